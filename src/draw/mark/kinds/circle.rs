//! The circle, and its arcs and sectors.

use std::f64::consts::TAU;

use crate::curve::Point;
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};
use crate::draw::path::{Outline, Sink, trace};
use crate::measure::{Number, Position};

crate::kind::keys! {
    /// A circle in the axes' own units, or an arc of one.
    pub struct Circle "Circle" {
        /// This is its centre.
        at: Position, "Centre";
        /// It has this radius.
        radius: Number = Number::Fixed(1.0), "Radius";
        /// It is only the arc from one angle to another.
        over: Option<[Number; 2]> = None, "Angles" or "a whole turn";
        /// Whether the disc, or the arc's sector, is tinted.
        fill: bool = false, "Fill";
    }
    as Role::new("circle", Clicks::AtLeast(1), "Click its centre.");
}

impl Circle {
    /// The point that lies some share of the way round.
    fn point(&self, share: f64) -> Point {
        let [from, to] =
            (self.over.as_ref()).map_or([0.0, TAU], |ends| ends.each_ref().map(Number::now));
        let (sin, cos) = (from + share * (to - from).clamp(-TAU, TAU)).sin_cos();
        self.at.now() + Point::new(cos, sin) * self.radius.now().abs()
    }
}

impl MarkShape for Circle {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let place = |share| mark.frame.canvas_from_data(self.point(share));
        let centre = mark.frame.canvas_from_data(self.at.now());
        let trace_rim = |sink: &mut dyn Sink| {
            let at = |eighth: u32| mark.showing.drawn * f64::from(eighth) / 8.0;
            (0..8).for_each(|eighth| trace(sink, &place, at(eighth), at(eighth + 1)));
        };
        if self.fill {
            let mut outline = Outline::new(mark.frame.rect);
            if self.over.is_some() || mark.showing.drawn < 1.0 {
                outline.push(centre);
            }
            trace_rim(&mut outline);
            paths.areas.extend(mark.fill(outline.finish(), 1.0));
        }
        let mut pen = mark.frame.pen();
        trace_rim(&mut pen);
        mark.stroke(pen.finish(), 3.0, &mut paths.lines);
        let shares = match self.over {
            Some(_) => [0.5, 0.3, 0.7, 0.9],
            None => [0.125, 0.375, 0.875, 0.625],
        };
        let anchors = shares.map(|share| (place(share), (place(share) - centre).normalize()));
        let anchors = Vec::from_iter(anchors.into_iter().filter(|anchor| anchor.1.is_finite()));
        (!anchors.is_empty()).then(|| LabelPlace::near(anchors, mark.look.px(8.0)))
    }

    fn extent(&self) -> Vec<Point> {
        (0..=16)
            .map(|nth| self.point(f64::from(nth) / 16.0))
            .collect()
    }
}
