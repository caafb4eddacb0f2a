//! A tile: the share of a curve or of a family that is one drawing.

use std::ops::Range;

use bevy::color::ColorToPacked;
use bevy::prelude::*;

use super::plots::Plots;
use crate::draw::inputs::Follows;
use crate::draw::plot::overlay::{Overlay, OverlayPaths, PlottedOverlay};
use crate::draw::plot::{PlottedCurve, dot_symbol, rimmed_line};
use crate::draw::{Color, Line, PaintedPath, Symbol};
use crate::measure::Plot;
use crate::stage::figure::PanelLayout;
use crate::stage::fit::{FitView, Linked};

/// The radius of the dot at the start of a solution.
const START_RADIUS: f64 = 7.5;

/// How many spans or points share a drawing: few enough to redraw at once, and enough that a long
/// curve has at most a few hundred meshes.
pub fn chunk_length(count: usize) -> usize {
    count.div_ceil(512).max(64)
}

/// How a spline is cut into tiles: its members into groups, and their spans into chunks.
#[derive(Clone, Copy, PartialEq)]
pub struct Tiling {
    pub members: usize,
    pub spans: usize,
}

impl Tiling {
    pub fn of(spline: Entity, plots: &Plots) -> Self {
        let members = plots.curves.of(&spline);
        let spans = members
            .iter()
            .map(|&member| plots.curves.span_count(member));
        Self {
            members: members.len(),
            spans: spans.max().unwrap_or(0),
        }
    }

    /// Each tile, as its group and its chunk.
    pub fn all_tiles(self) -> impl Iterator<Item = (usize, usize)> {
        let groups = 0..self.members.div_ceil(self.members_in_group());
        groups.flat_map(move |group| self.chunks(0..self.spans).map(move |chunk| (group, chunk)))
    }

    pub fn members_in_group(self) -> usize {
        (64 / self.spans.max(1))
            .max(self.members.div_ceil(256))
            .max(1)
    }

    /// The chunks that hold some spans.
    pub fn chunks(self, spans: Range<usize>) -> Range<usize> {
        let length = chunk_length(self.spans);
        spans.start / length..spans.end.min(self.spans).div_ceil(length)
    }

    /// The most spans in one tile.
    pub fn tile_size(self) -> usize {
        self.members_in_group().min(self.members) * chunk_length(self.spans).min(self.spans)
    }
}

/// One chunk of one group of members, in one panel.
#[derive(Clone, Copy)]
pub struct Tile<'a> {
    pub panel: &'a PanelLayout,
    pub spline: Entity,
    pub tiling: Tiling,
    pub group: usize,
    pub chunk: usize,
    /// Whether the line needs a rim, to stand out from a family behind it.
    pub is_rimmed: bool,
}

#[derive(Default)]
pub struct TilePaths {
    pub lines: Vec<PaintedPath>,
    pub overlays: OverlayPaths,
}

impl Tile<'_> {
    pub fn draw(self, plots: &Plots) -> TilePaths {
        let mut paths = TilePaths::default();
        let Some((style, appearance)) = plots.look(self.spline) else {
            return paths;
        };
        let (look, showing) = (self.panel.cell.look, appearance.showing);
        // Inserted knots may give each member a polygon of its own.
        let shares_points = appearance.overlays.is_empty()
            || !(plots.recipes.has_points_per_member(self.spline) || style.is_refined);

        let only = plots.only_member(self.panel, self.spline);
        let leader = only.unwrap_or(appearance.styles.first_shown());

        let length = chunk_length(self.tiling.spans);
        let first = self.group * self.tiling.members_in_group();
        for member in first..(first + self.tiling.members_in_group()).min(self.tiling.members) {
            if crate::work::is_stopped() {
                break;
            }
            let (mut line, styled) = (style.line_of(member, look), appearance.styles.of(member));
            if styled.opacity == 0.0 {
                continue;
            }
            line.width *= styled.width;
            line.color = plots
                .color(self.spline, member, look.theme)
                .unwrap_or(line.color);
            let shown = appearance.overlays.iter().filter(|(shown, opacity)| {
                opacity * showing.brightness > 0.0
                    && (member == leader || !(shares_points && shown.value.role().is_shared))
            });
            let now = |(Linked { value, links }, opacity): &(Linked<Overlay>, f64)| {
                let seen = plots.recipes.seen_by(self.spline, member);
                let now = value.now(&plots.recipes.values(links, value.inputs(), seen))?;
                Some((now, opacity * showing.brightness * styled.opacity))
            };
            let overlays: Vec<_> = shown.filter_map(now).collect();
            let drawn = showing
                .drawn
                .min(growth(appearance.grown, member, self.tiling.members));
            plots.plot(self.panel, self.spline, member, |curve, view| {
                if style.has_dots && self.panel.plot == Plot::Curves {
                    let dots = self.dots(plots, &curve, view, line.color);
                    paths.overlays.symbols.extend(dots.into_iter().flatten());
                }
                for spans in view.fitted_runs(self.chunk * length..(self.chunk + 1) * length) {
                    if showing.opacity > 0.0 {
                        let (path, line) = (appearance.morph)
                            .and_then(|morph| {
                                self.morphed(plots, morph, member, &curve, spans.clone(), line)
                            })
                            .unwrap_or_else(|| (curve.path(spans.clone(), drawn), line));
                        let mut line = line.faded(showing.opacity * showing.brightness);
                        line.width *= 1.0 + 0.7 * showing.pulse;
                        let glow = line.glow(showing.pulse, look).filter(|_| !style.is_family);
                        paths
                            .overlays
                            .under
                            .extend(glow.and_then(|glow| glow.paint(path.clone())));
                        paths
                            .lines
                            .extend(rimmed_line(path, line, self.is_rimmed, look));
                    }
                    for &(ref overlay, opacity) in &overlays {
                        let on = PlottedOverlay {
                            curve,
                            spans: spans.clone(),
                            is_refined: false,
                            swatch: overlay.swatch_on(style, look),
                            writes_numbers: only.is_some()
                                || member == 0
                                || member + 1 == self.tiling.members,
                            opacity,
                            look,
                        };
                        overlay.draw_on(&on, &mut paths.overlays);
                    }
                }
            });
        }
        paths
    }

    /// The dots that belong to a curve and not to a set: the start of a solution, or the points
    /// of a member that has its own.
    fn dots(
        self,
        plots: &Plots,
        curve: &PlottedCurve,
        view: &FitView,
        color: Color,
    ) -> Option<Vec<PaintedPath>> {
        let ((style, appearance), look) = (plots.look(self.spline)?, self.panel.cell.look);
        let opacity = appearance.showing.opacity * appearance.showing.brightness;
        let (dot, places) = if self.chunk == 0
            && plots.has_own_points(self.panel, self.spline)
            && view.course().is_none()
        {
            let (data, frame) = (view.data(), &self.panel.frame);
            let places = (0..data.len()).filter_map(|i| frame.place(data.at(i).position()));
            (
                dot_symbol(data, data.len(), false, look.theme.ink, frame, look)?,
                places.collect(),
            )
        } else {
            let start = view.course().filter(|_| !style.is_family)?.start?;
            (
                Symbol::dot(look.px(START_RADIUS), color),
                vec![curve.frame.place(start)?],
            )
        };
        Some(Vec::from_iter(dot.paths(&places, opacity, look)))
    }

    /// The path and the line of a member on its way to becoming another spline.
    fn morphed(
        self,
        plots: &Plots,
        (into, progress): (Entity, f64),
        member: usize,
        from: &PlottedCurve,
        spans: Range<usize>,
        line: Line,
    ) -> Option<(kurbo::BezPath, Line)> {
        let style = plots.look(into)?.0;
        let target = style.line(self.panel.cell.look);
        let line = Line {
            color: match style.is_family && self.tiling.members > 1 {
                true => line.color,
                false => around_the_hues(line.color, target.color, progress),
            },
            width: line.width + (target.width - line.width) * progress,
            style: if progress < 0.5 {
                line.style
            } else {
                target.style
            },
        };
        let twin = member * plots.curves.of(&into).len() / self.tiling.members;
        plots.plot(self.panel, into, twin, |to, view| {
            view.is_whole()
                .then(|| (from.morphed_path(spans, &to, progress), line))
        })?
    }
}

/// The colour a fraction of the way round the wheel of hues from one to another. The straight way
/// between two opposite colours, such as orange and blue, would pass through grey.
fn around_the_hues(from: Color, to: Color, fraction: f64) -> Color {
    let [from, to] =
        [from, to].map(|Color { r, g, b, a }| Oklcha::from(Srgba::rgba_u8(r, g, b, a)));
    // A colour that is nearly grey has no hue to start from.
    let mixed: Srgba = if from.chroma.min(to.chroma) < 0.05 {
        Oklaba::from(from).mix(&to.into(), fraction as f32).into()
    } else {
        from.mix(&to, fraction as f32).into()
    };
    let [r, g, b, a] = mixed.to_u8_array();
    Color { r, g, b, a }
}

/// How much of a member is drawn on, as its family grows. Each starts a little after the one before.
fn growth(grown: f64, member: usize, members: usize) -> f64 {
    const OWN_SHARE: f64 = 0.35;
    let start = (1.0 - OWN_SHARE) * member as f64 / members as f64;
    if grown >= 1.0 {
        1.0
    } else {
        ((grown - start) / OWN_SHARE).clamp(0.0, 1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_morph_from_orange_to_blue_stays_colourful() {
        let (orange, blue) = (Color::hex(0xe8910c), Color::hex(0x0a6ebd));
        let at = |step: u8| around_the_hues(orange, blue, f64::from(step) / 20.0);
        assert_eq!((at(0), at(20)), (orange, blue));
        for Color { r, g, b, .. } in (0..=20).map(at) {
            assert!(r.max(g).max(b) - r.min(g).min(b) > 80, "{r} {g} {b}");
        }
    }
}
