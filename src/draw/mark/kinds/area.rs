//! The area between two graphs, or between a graph and a level.

use crate::curve::Point;
use crate::draw::inputs::{HasSlots, Slot};
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role, region};
use crate::draw::plot::PlottedCurve;
use crate::formula::Name;
use crate::measure::Number;

crate::kind::keys! {
    /// The area between two edges. It has a gap wherever a graph has one.
    pub struct Region "Area under a graph" {
        /// The edges are two graphs, as in `("f", "g")`, or a graph and a level, as in `("f", 0)`.
        between: [Edge; 2];
        /// The area lies over this range of x.
        over: Option<[Number; 2]> = None, "Over" or "all of the graphs";
    }
    as Role::new("area", Clicks::AtLeast(2), "Click where the area starts and ends, or drag across it.")
        .area()
        .without_lines();
}

/// One side of a region.
#[derive(Clone, Debug, PartialEq)]
pub enum Edge {
    Curve(Name),
    Level(Number),
}

impl Default for Edge {
    fn default() -> Self {
        Self::Level(Number::default())
    }
}

impl HasSlots for Edge {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        match self {
            Self::Curve(name) => name.slots(found),
            Self::Level(level) => level.slots(found),
        }
    }
}

impl Edge {
    fn level(&self) -> f64 {
        match self {
            Self::Curve(_) => f64::NAN,
            Self::Level(level) => level.now(),
        }
    }

    /// Hands `draw` the edge's curve, or none for a level.
    fn plot(&self, mark: &PlottedMark, draw: &mut dyn FnMut(Option<PlottedCurve>)) {
        match self {
            Self::Curve(name) => mark.surroundings.plot(name, &mut |curve| draw(Some(curve))),
            Self::Level(_) => draw(None),
        }
    }
}

impl MarkShape for Region {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let levels = self.between.each_ref().map(Edge::level);
        let over = match &self.over {
            Some([from, to]) => (from.now(), to.now()),
            None => (f64::NEG_INFINITY, f64::INFINITY),
        };
        let (drawn, mut found) = (mark.showing.drawn, None);
        self.between[0].plot(mark, &mut |first| {
            self.between[1].plot(mark, &mut |second| {
                found = region::Region::new([first, second], levels, over, drawn, &mark.frame);
            });
        });
        let region = found?;
        paths.areas.extend(mark.fill(region.area(), 1.0));
        region.middle().map(LabelPlace::on_area)
    }

    fn extent(&self) -> Vec<Point> {
        let at_level = |edge: &Edge| Point::new(f64::NAN, edge.level());
        self.between.iter().map(at_level).collect()
    }
}
