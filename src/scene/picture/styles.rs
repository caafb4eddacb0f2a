//! The colour and the line of each curve.

use crate::draw::plot::CurveStyle;
use crate::scene::{CurveId, CurveSpec, Scene, Text};

impl Scene {
    pub fn curve_style(&self, curve: CurveId) -> CurveStyle {
        let spec = &self.curves[curve.0];
        let is_single = |spec: &CurveSpec| spec.family.is_none();
        // A curve that has nothing to be told apart from takes the palette's first colour.
        let stands_alone = !self.companions(curve).any(is_single)
            && spec.label.as_ref().is_none_or(Text::is_empty);
        let earlier = self.curves[..curve.0].iter().filter(|spec| is_single(spec));
        // Curves of an animation come and go, so they do not crowd one another.
        let is_in_crowd = self.duration() == 0.0
            && self
                .panels
                .iter()
                .any(|panel| self.curves_in(panel).count() > 3);
        let members = spec.family.as_ref().map(|family| family.values.len());
        let points = self.data[spec.data.0].points.len();
        CurveStyle {
            color: spec.color,
            series: if stands_alone { 0 } else { earlier.count() },
            is_family: members.is_some(),
            is_beside_ramp: (self.companions(curve))
                .any(|other| !is_single(other) && other.color.is_none()),
            width: CurveStyle::usual_width(points, members, is_in_crowd)
                * spec.width.unwrap_or(1.0),
            line: spec.line,
            has_dots: spec.dots,
        }
    }

    /// The other curves in the panels that show a curve.
    pub(super) fn companions(&self, curve: CurveId) -> impl Iterator<Item = &CurveSpec> {
        let panels = self.panels.iter().filter(move |panel| panel.shows(curve));
        let others = panels
            .flat_map(|panel| self.curves_in(panel))
            .filter(move |&other| other != curve);
        others.map(|other| &self.curves[other.0])
    }
}
