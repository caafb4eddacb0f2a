//! The graph of a formula against a parameter.

use std::sync::Arc;

use crate::curve::Point;
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};
use crate::formula::{Followed, ParamId};
use crate::measure::{Interval, graph_of};
use crate::work::Recent;

crate::kind::keys! {
    /// The graph of any formula, as a parameter runs along the x axis.
    pub struct Against "Graph against a parameter" {
        /// This parameter takes each x in view.
        param: ParamId;
        /// This formula runs up the y axis, such as `"p.energy"`.
        quantity: Followed, "Quantity";
    }
    and {
        graphs: Recent<(Followed, Interval, Arc<[Vec<Point>]>)>;
    }
    as Role::new("graph", Clicks::None, "");
}

impl MarkShape for Against {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let (frame, view) = (&mark.frame, mark.frame.view.x);
        let kept = (self.graphs).find(|(quantity, x, _)| (quantity, *x) == (&self.quantity, view));
        let graph = kept.map(|(.., graph)| graph).unwrap_or_else(|| {
            let graph = Arc::<[_]>::from(graph_of(&self.quantity, view));
            self.graphs
                .keep((self.quantity.clone(), view, graph.clone()), 100_000);
            graph
        });
        let on_canvas = |line: &Vec<Point>| {
            Vec::from_iter(line.iter().map(|&point| frame.canvas_from_data(point)))
        };
        let lines = Vec::from_iter(graph.iter().map(on_canvas));
        mark.stroke(mark.growing(&lines), 3.4, &mut paths.lines);
        mark.label_beside(&lines)
    }
}
