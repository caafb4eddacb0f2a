//! The colour and the line of each curve.

use crate::draw::axis::ramp_for;
use crate::draw::plot::CurveStyle;
use crate::draw::{Theme, text};
use crate::scene::{ColorSpec, CurveId, CurveSpec, ParamId, Scene, Text, ThemeName};

/// What the colours of a family stand for: a parameter, from its least value to its greatest.
fn color_key(curve: &CurveSpec) -> Option<(ParamId, [Option<f64>; 2])> {
    let family = curve.family.as_ref().filter(|_| curve.color.is_none())?;
    let ends = [f64::min, f64::max].map(|pick| family.values.iter().copied().reduce(pick));
    Some((family.over, ends))
}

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
        let points = self.data_of(spec).points.len();
        CurveStyle {
            color: spec.color,
            series: match color_key(spec) {
                Some(key) => ramp_for(
                    &key,
                    self.companions(curve).filter_map(color_key),
                    self.curves.iter().filter_map(color_key),
                ),
                None if stands_alone => 0,
                None => earlier.count(),
            },
            is_family: members.is_some(),
            is_beside_ramp: (self.companions(curve))
                .any(|other| !is_single(other) && other.color.is_none()),
            width: CurveStyle::usual_width(points, members, is_in_crowd)
                * spec.width.unwrap_or(1.0),
            line: spec.line,
            has_dots: spec.dots,
        }
    }

    /// The things whose names a formula may use for their colours. Of two with one name, the first
    /// is meant.
    pub fn named_colors(&self) -> Vec<(&str, ColorSpec)> {
        let curves = self.curves.iter().enumerate();
        let curves =
            curves.map(|(index, curve)| (curve.name.as_str(), self.curve_color(CurveId(index))));
        let marks = (self.marks.iter())
            .filter_map(|mark| Some((mark.name.as_deref()?, mark.style().color)));
        curves.chain(marks).collect()
    }

    /// A text with `$maths$`, or a piece of one, that no longer needs the scene to tell its colours.
    pub fn colored(&self, source: &str) -> String {
        match source.contains("color") {
            true => text::with_standard_colors(source, &self.named_colors()),
            false => source.to_owned(),
        }
    }

    /// A curve's colour, by its name if it has one, so that it follows the theme.
    fn curve_color(&self, curve: CurveId) -> ColorSpec {
        let (style, theme) = (self.curve_style(curve), Theme::named(ThemeName::Light));
        let drawn = style.color(theme);
        let mut named = ColorSpec::NAMED.iter().map(|&(_, color)| color);
        (style.color)
            .or_else(|| named.find(|&color| theme.color(color) == drawn))
            .unwrap_or(ColorSpec::Rgb([drawn.r, drawn.g, drawn.b]))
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
