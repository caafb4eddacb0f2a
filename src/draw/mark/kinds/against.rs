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

impl Against {
    /// The graph of its quantity, once that has been given its other inputs. It is remembered for each range.
    pub fn graph(&self, quantity: &Followed, across: Interval) -> Arc<[Vec<Point>]> {
        let kept = (self.graphs).find(|own| (&own.0, own.1) == (quantity, across));
        kept.map(|(.., graph)| graph).unwrap_or_else(|| {
            let graph = Arc::<[_]>::from(graph_of(quantity, across));
            (self.graphs).keep((quantity.clone(), across, graph.clone()), 100_000);
            graph
        })
    }
}

impl MarkShape for Against {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let (frame, graph) = (&mark.frame, self.graph(&self.quantity, mark.frame.view.x));
        let on_canvas = |line: &Vec<Point>| {
            Vec::from_iter(line.iter().map(|&point| frame.canvas_from_data(point)))
        };
        let lines = Vec::from_iter(graph.iter().map(on_canvas));
        mark.stroke(mark.growing(&lines), 3.4, &mut paths.lines);
        mark.label_beside(&lines)
    }
}
