//! The colour and the line of each curve.

use crate::draw::axis::ramp_for;
use crate::draw::plot::CurveStyle;
use crate::draw::{LineStyle, Theme, text};
use crate::scene::{ColorSpec, CurveId, CurveSpec, Family, ParamId, Scene, Text, ThemeName};

/// What the colours of a family stand for: a parameter, from its least value to its greatest, and the
/// method and the label that set it apart from another family.
type ColorKey<'a> = (ParamId, [Option<f64>; 2], &'a str, Option<&'a Text>);

/// Counts some curves that are seen together.
#[derive(Default)]
struct Company<'a> {
    /// The curves that are no families, in order.
    singles: Vec<CurveId>,
    /// The number of families that are coloured by their values, and each different key that they have.
    ramps: usize,
    keys: Vec<ColorKey<'a>>,
    /// How many patterns of dashes each of those keys takes.
    turns: Vec<usize>,
}

impl Scene {
    /// A curve's family, if that is drawn as one. Members that stand apart look like single curves.
    fn fan(&self, curve: CurveId) -> Option<&Family> {
        self.family_of(curve).filter(|_| !self.is_split(curve))
    }

    fn color_key(&self, curve: CurveId) -> Option<ColorKey<'_>> {
        let (spec, family) = (&self.curves[curve.0], self.fan(curve)?);
        let key = (
            family.over,
            family.ends,
            spec.method_name(),
            spec.label.as_ref(),
        );
        (spec.styling.color.is_none() && !spec.hidden).then_some(key)
    }

    fn company(&self, curves: impl Iterator<Item = CurveId>) -> Company<'_> {
        let mut company = Company::default();
        for curve in curves {
            let (spec, key) = (&self.curves[curve.0], self.color_key(curve));
            company
                .singles
                .extend((self.fan(curve).is_none() && !spec.hidden).then_some(curve));
            company.ramps += usize::from(key.is_some());
            if let Some(key) = key.filter(|key| !company.keys.contains(key)) {
                company.keys.push(key);
                company.turns.push(
                    self.named_family(spec)
                        .map_or(1, |family| family.values.len()),
                );
            }
        }
        company
    }

    /// Those of some curves that only colour would tell apart, from the boldest. One that has a colour and an empty
    /// label is named in some other way.
    fn needing_dashes(&self, curves: &[CurveId]) -> Vec<CurveId> {
        let mut curves = Vec::from_iter(curves.iter().copied().filter(|curve| {
            let spec = &self.curves[curve.0];
            let is_unlisted = spec.label.as_ref().is_some_and(Text::is_empty);
            spec.line == LineStyle::Solid && !(is_unlisted && spec.styling.color.is_some())
        }));
        let width = |curve: &CurveId| self.curves[curve.0].styling.fixed_width();
        curves.sort_by(|a, b| width(b).total_cmp(&width(a)));
        curves
    }

    /// Whether a family shares a panel with one whose colours stand for something else.
    pub(super) fn has_rival(&self, curve: CurveId) -> bool {
        let mut panels = self.panels.iter().filter(|panel| panel.shows(curve));
        self.color_key(curve).is_some_and(|own| {
            panels.any(|panel| {
                self.curves_in(panel)
                    .filter_map(|other| self.color_key(other))
                    .any(|key| key != own)
            })
        })
    }

    pub fn curve_style(&self, curve: CurveId) -> CurveStyle {
        self.curve_styles()(curve)
    }

    /// Gives the style of any curve, having looked through them all only once.
    pub(super) fn curve_styles(&self) -> impl Fn(CurveId) -> CurveStyle {
        let all = self.company(self.curve_ids());
        let panels = Vec::from_iter(
            self.panels
                .iter()
                .map(|panel| (panel, self.company(self.curves_in(panel)))),
        );
        let dashed = self.needing_dashes(&all.singles);
        // Curves of an animation come and go, so they do not crowd one another.
        let is_in_crowd = self.duration() == 0.0
            && (self.panels.iter()).any(|panel| self.curves_in(panel).nth(3).is_some());
        move |curve| {
            let (spec, key) = (&self.curves[curve.0], self.color_key(curve));
            let own =
                || (panels.iter()).filter_map(|(panel, own)| panel.shows(curve).then_some(own));
            // A curve that has nothing to be told apart from takes the palette's first colour.
            let stands_alone = own()
                .flat_map(|own| &own.singles)
                .all(|&other| other == curve)
                && spec.label.as_ref().is_none_or(Text::is_empty);
            let members = self.fan(curve).map(|family| family.values.len());
            let points = self.data_of(spec).points.len();
            CurveStyle {
                // Whatever is drawn with a curve that is coloured by a value is in ink.
                color: (spec.styling.color_by())
                    .map_or(spec.styling.plain_color(), |_| Some(ColorSpec::Ink)),
                series: match &key {
                    Some(key) => ramp_for(&key, own().flat_map(|own| &own.keys), all.keys.iter()),
                    None if stands_alone => 0,
                    None => all.singles.partition_point(|&other| other < curve),
                },
                turn: match &key {
                    Some(key) => {
                        let names_members = self.named_family(spec).is_some();
                        let turn = |own: &Company| {
                            let earlier = own
                                .keys
                                .iter()
                                .zip(&own.turns)
                                .take_while(|(other, _)| *other != key);
                            let singles = if names_members && !own.singles.is_empty() {
                                dashed.len().max(1)
                            } else {
                                0
                            };
                            singles + earlier.map(|(_, turns)| turns).sum::<usize>()
                        };
                        own().map(turn).max().unwrap_or(0)
                    }
                    None if stands_alone => 0,
                    None => dashed.iter().position(|&other| other == curve).unwrap_or(0),
                },
                is_family: members.is_some(),
                names_members: self.named_family(spec).is_some(),
                is_beside_ramp: own().any(|own| own.ramps > usize::from(key.is_some())),
                width: CurveStyle::usual_width(points, members, is_in_crowd)
                    * spec.styling.fixed_width(),
                line: spec.line,
                has_dots: spec.dots,
                is_refined: spec.setting("insert").is_some(),
            }
        }
    }

    /// The things whose names a formula may use for their colours. Of two with one name, the first
    /// is meant.
    pub fn named_colors(&self) -> Vec<(&str, ColorSpec)> {
        self.colors_of(|_| true)
    }

    fn colors_of(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<(&str, ColorSpec)> {
        let style_of = self.curve_styles();
        let curves = self.curves_by_id();
        let curves = curves.filter(|(_, curve)| is_wanted(&curve.name));
        let curves = curves.map(|(id, curve)| (curve.name.as_str(), color_of(style_of(id))));
        let marks = (self.marks.iter())
            .filter_map(|mark| Some((mark.name.as_deref()?, mark.style().color)));
        curves.chain(marks).collect()
    }

    /// A text with `$maths$`, or a piece of one, that no longer needs the scene to tell its colours.
    pub fn colored(&self, source: &str) -> String {
        match source.contains("color") {
            true => {
                text::with_standard_colors(source, &self.colors_of(|name| source.contains(name)))
            }
            false => source.to_owned(),
        }
    }

    /// The other curves in the panels that show a curve.
    pub(super) fn companions(&self, curve: CurveId) -> impl Iterator<Item = &CurveSpec> {
        let panels = self.panels.iter().filter(move |panel| panel.shows(curve));
        let others = panels.flat_map(|panel| {
            let all = 0..panel.curves.as_ref().map_or(self.curves.len(), |_| 0);
            all.map(CurveId)
                .chain(panel.curves.iter().flatten().copied())
        });
        (others.filter(move |&other| other != curve && !self.curves[other.0].hidden))
            .map(|other| &self.curves[other.0])
    }
}

/// A curve's colour, by its name if it has one, so that it follows the theme.
fn color_of(style: CurveStyle) -> ColorSpec {
    let theme = Theme::named(ThemeName::Light);
    let drawn = style.color(theme);
    let mut named = ColorSpec::NAMED.iter().map(|&(_, color)| color);
    (style.color)
        .or_else(|| named.find(|&color| theme.color(color) == drawn))
        .unwrap_or(ColorSpec::Rgb([drawn.r, drawn.g, drawn.b]))
}
