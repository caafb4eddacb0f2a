//! The area between two graphs or levels, or in which a condition holds.

use crate::curve::Point;
use crate::draw::ColorSpec;
use crate::draw::inputs::{HasSlots, Slot};
use crate::draw::mark::traced::{Locus, Memo};
use crate::draw::mark::{
    Clicks, LabelPlace, MarkPaths, MarkShape, OfCondition, PlottedMark, Role, region,
};
use crate::draw::plot::PlottedCurve;
use crate::formula::{Bivariate, Name, Surface};
use crate::measure::Number;

crate::kind::keys! {
    /// The area `between` two edges, with a gap wherever a graph has one, or else the area `where` a condition holds.
    pub struct Region "Area under a graph" {
        /// The edges are two graphs, as in `("f", "g")`, or a graph and a level, as in `("f", 0)`.
        between: Option<[Edge; 2]> = None;
        /// The area lies over this range of x.
        over: Option<[Number; 2]> = None, "Over" or "all of the graphs";
        /// The area has this colour where its first edge is the lower.
        below: Option<ColorSpec> = None, "Below" or "its `color`";
        /// This is a condition on `x` and `y`, such as `"y < x and x^2 + y^2 < 4"`. Its area has a line along its edge.
        condition("where"): Option<Bivariate> as OfCondition = None, "Where";
    } and {
        traced: Memo<Locus>;
    }
    as Role::new("area", Clicks::AtLeast(2), "Click where the area starts and ends, or drag across it.")
        .area()
        .one_of(&["between", "where"])
        .with_later(&["below", "where"]);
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

impl HasSlots for ColorSpec {}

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

impl Region {
    fn draw_where(
        &self,
        condition: &Surface,
        mark: &PlottedMark,
        paths: &mut MarkPaths,
    ) -> Option<LabelPlace> {
        let locus = Locus::of(condition, mark, &self.traced);
        paths
            .areas
            .extend(mark.fill(locus.area.clone(), mark.showing.drawn));
        mark.stroke(mark.growing(&locus.lines), 2.4, &mut paths.areas);
        let middle = (!mark.text.is_empty()).then(|| locus.middle()).flatten();
        mark.warning_if(locus.is_rough, middle.map(LabelPlace::on_area))
    }

    fn draw_between(
        &self,
        edges: &[Edge; 2],
        mark: &PlottedMark,
        paths: &mut MarkPaths,
    ) -> Option<LabelPlace> {
        let levels = edges.each_ref().map(Edge::level);
        let over = match &self.over {
            Some([from, to]) => (from.now(), to.now()),
            None => (f64::NEG_INFINITY, f64::INFINITY),
        };
        let (drawn, mut found) = (mark.showing.drawn, None);
        edges[0].plot(mark, &mut |first| {
            edges[1].plot(mark, &mut |second| {
                found = region::Region::new([first, second], levels, over, drawn, &mark.frame);
            });
        });
        let region = found?;
        if let Some(color) = self.below {
            let mut below = *mark;
            below.style.color = color;
            let mut areas = region.areas_by_order();
            areas.rotate_left(usize::from(mark.frame.reversed[1]));
            (paths.areas).extend(
                [mark, &below]
                    .into_iter()
                    .zip(areas)
                    .filter_map(|(mark, area)| mark.fill(area, 1.0)),
            );
        } else {
            paths.areas.extend(mark.fill(region.area(), 1.0));
        }
        region.middle().map(LabelPlace::on_area)
    }
}

impl MarkShape for Region {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        match &self.between {
            Some(edges) => self.draw_between(edges, mark, paths),
            None => self.draw_where(self.condition.as_ref()?.surface()?, mark, paths),
        }
    }

    fn extent(&self) -> Vec<Point> {
        let at_level = |edge: &Edge| Point::new(f64::NAN, edge.level());
        let levels = self.between.iter().flatten().map(at_level);
        let condition = self.condition.as_ref().and_then(Bivariate::surface);
        levels
            .chain(condition.into_iter().flat_map(Locus::extent))
            .collect()
    }
}
