//! A share of a curve or a family that is drawn as one layer.

use std::ops::Range;

use super::live::FitView;
use super::refit::params_of;
use super::{FitKey, Live};
use crate::draw::colorbar::{family_range, member_color};
use crate::draw::overlay::{self, Overlaid, Overlayer};
use crate::draw::{self, Line, Mark, Plotter, Subject, Truth, stroke};
use crate::scene::CurveId;

/// The spans that share a layer, and so a mesh: few enough to redraw at once, and enough that a
/// long curve has at most a few hundred layers.
pub fn chunk_length(spans: usize) -> usize {
    spans.div_ceil(512).max(64)
}

/// How a curve's spans, or a family's, are shared among layers.
#[derive(Clone, Copy, PartialEq)]
pub struct Tiling {
    pub members: usize,
    pub spans: usize,
}

impl Tiling {
    pub fn members_in_group(self) -> usize {
        (64 / self.spans.max(1))
            .max(self.members.div_ceil(256))
            .max(1)
    }

    pub fn chunks(self, spans: Range<usize>) -> Range<usize> {
        spans.start / chunk_length(self.spans)
            ..spans.end.min(self.spans).div_ceil(chunk_length(self.spans))
    }
}

/// One chunk of one group of members, in one panel.
#[derive(Clone, Copy)]
pub struct Tile {
    pub panel: usize,
    pub curve: CurveId,
    pub tiling: Tiling,
    pub group: usize,
    pub chunk: usize,
}

#[derive(Default)]
pub struct TileMarks {
    pub lines: Vec<Mark>,
    pub overlaid: Overlaid,
}

/// A fit as a panel shows it.
pub fn subject<'a>(
    live: &'a Live,
    panel: usize,
    curve: CurveId,
    fitted: &'a FitView,
    params: &'a [f64],
) -> Subject<'a> {
    let scene = &live.script.0;
    let truth = Truth::of(scene, curve, params);
    let plotter = Plotter {
        panel: &scene.panels[panel],
        abscissa: live.layout.homes[panel].abscissa,
        truth,
    };
    Subject {
        fitted,
        plotter,
        frame: &live.layout.panels[panel],
    }
}

impl Tile {
    pub fn draw(self, live: &Live) -> TileMarks {
        let (scene, moment) = (&live.script.0, &live.now.0);
        let (spec, own, look) = (
            &scene.curves[self.curve.0],
            &moment.curves[self.curve.0],
            live.layout.cells[self.panel].look,
        );
        let line = stroke::line(scene, self.curve, look);
        let family = spec
            .family
            .as_ref()
            .map(|family| (family, family_range(scene, family)));
        let among_members = scene.curves_in(&scene.panels[self.panel]).any(|other| {
            scene.curves[other.0].family.is_some() && draw::presence(moment, other) > 0.0
        });
        let length = chunk_length(self.tiling.spans);
        let rimmed = among_members && family.is_none() && self.tiling.spans <= length;

        let mut marks = TileMarks::default();
        let first = self.group * self.tiling.members_in_group();
        for member in first..(first + self.tiling.members_in_group()).min(self.tiling.members) {
            let key = FitKey {
                curve: self.curve,
                member: family.and(Some(member)),
            };
            let Some(view) = live.view(key) else { continue };
            let params = params_of(scene, key, &moment.params);
            let subject = subject(live, self.panel, self.curve, &view, &params);
            let color = family.map_or(line.color, |(family, range)| {
                member_color(scene, self.curve, range, family.values[member], look.theme)
            });
            for spans in view.fitted_runs(self.chunk * length..(self.chunk + 1) * length) {
                if own.opacity > 0.0 {
                    let (path, line) = self
                        .morphed(
                            live,
                            member,
                            &subject,
                            spans.clone(),
                            Line { color, ..line },
                        )
                        .unwrap_or_else(|| {
                            let drawn =
                                own.drawn
                                    .min(growth(own.grown, member, self.tiling.members));
                            (subject.path(spans.clone(), drawn), Line { color, ..line })
                        });
                    marks.lines.extend(stroke::bold_marks(
                        path,
                        line.faded(own.opacity),
                        rimmed,
                        look,
                    ));
                }
                for &(shown, strength) in own
                    .overlays
                    .iter()
                    .filter(|shown| member == 0 || !overlay::is_shared(shown.0))
                {
                    let opacity = strength * overlay::opacity(moment, self.curve, shown);
                    if opacity > 0.0 {
                        let swatch = overlay::key(scene, self.curve, shown, look).1;
                        Overlayer {
                            subject,
                            spans: spans.clone(),
                            swatch,
                            opacity,
                            look,
                        }
                        .draw(shown, &params, &mut marks.overlaid);
                    }
                }
            }
        }
        marks
    }

    /// The path and line of a member on its way to becoming another curve, if it is.
    fn morphed(
        self,
        live: &Live,
        member: usize,
        from: &Subject,
        spans: Range<usize>,
        line: Line,
    ) -> Option<(kurbo::BezPath, Line)> {
        let (scene, moment) = (&live.script.0, &live.now.0);
        let (into, progress) = moment.curves[self.curve.0].morph?;
        let members = scene.curves[into.0]
            .family
            .as_ref()
            .map(|family| family.values.len());
        let key = FitKey {
            curve: into,
            member: members.map(|members| member * members / self.tiling.members),
        };
        let (view, params) = (
            live.view(key).filter(FitView::is_whole)?,
            params_of(scene, key, &moment.params),
        );
        let target = stroke::line(scene, into, live.layout.cells[self.panel].look);
        let line = Line {
            color: if members.is_some() && self.tiling.members > 1 {
                line.color
            } else {
                line.color.mix(target.color, progress)
            },
            width: line.width + (target.width - line.width) * progress,
            style: if progress < 0.5 {
                line.style
            } else {
                target.style
            },
        };
        Some((
            from.morphed_path(
                spans,
                &subject(live, self.panel, into, &view, &params),
                progress,
            ),
            line,
        ))
    }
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
