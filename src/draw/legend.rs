//! The key to the curves and overlays that are showing.

use kurbo::{Point, Rect, RoundedRect, Shape, Size};

use super::ink::{Line, Symbol, lines};
use super::layout::Page;
use super::live::{self, Readout};
use super::theme::companions;
use super::words::Words;
use super::{Color, Look, Mark, overlay, stroke};
use crate::scene::{CurveId, Moment, Scene, Text};

const SIZE: f64 = 22.0;
const ROW: f64 = 34.0;
const SWATCH: f64 = 32.0;
const SWATCH_GAP: f64 = 10.0;
const SPACING: f64 = 30.0;
/// The legend shrinks to keep within this many rows.
const MOST_ROWS: f64 = 3.0;

/// A small picture of what an entry names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Swatch {
    Line(Line),
    Area(Color),
    Symbol(Symbol),
    Ramp,
}

struct Entry {
    swatch: Swatch,
    /// What it says now, and at its widest.
    text: [String; 2],
    opacity: f64,
}

/// How much a curve shows, counting what morphs into it.
pub fn presence(moment: &Moment, curve: CurveId) -> f64 {
    let own = &moment.curves[curve.0];
    let leaving = own.morph.map_or(0.0, |(_, progress)| progress);
    let arriving = moment.curves.iter().filter_map(|other| {
        other
            .morph
            .filter(|(into, _)| *into == curve)
            .map(|(_, progress)| progress * other.opacity)
    });
    arriving.fold(
        own.opacity * (1.0 - leaving) * (own.drawn.min(own.grown) * 5.0).min(1.0),
        f64::max,
    )
}

fn entries(scene: &Scene, moment: &Moment, readout: Readout, look: Look) -> Vec<Entry> {
    let mut curves = Vec::new();
    let mut overlays: Vec<Entry> = Vec::new();
    for curve in (0..scene.curves.len()).map(CurveId) {
        let (spec, opacity) = (&scene.curves[curve.0], presence(moment, curve));
        if let Some(label) = spec
            .label
            .clone()
            .or_else(|| default_label(scene, curve))
            .filter(|label| !label.to_string().is_empty())
        {
            let swatch = if spec.family.is_some() && spec.color.is_none() {
                Swatch::Ramp
            } else {
                Swatch::Line(stroke::line(scene, curve, look))
            };
            curves.push(Entry {
                swatch,
                text: [
                    live::fill(&label, scene, readout),
                    live::widest(&label, scene),
                ],
                opacity,
            });
        }
        for &(shown, strength) in &moment.curves[curve.0].overlays {
            let (name, swatch) = overlay::key(scene, curve, shown, look);
            let opacity = strength * overlay::opacity(moment, curve, shown);
            match overlays.iter_mut().find(|entry| entry.text[0] == name) {
                Some(entry) if opacity > entry.opacity => {
                    (entry.swatch, entry.opacity) = (swatch, opacity)
                }
                Some(_) => {}
                None => overlays.push(Entry {
                    swatch,
                    text: [name.to_owned(), name.to_owned()],
                    opacity,
                }),
            }
        }
    }
    curves
        .into_iter()
        .chain(overlays)
        .filter(|entry| entry.opacity > 0.0)
        .collect()
}

/// A curve is named unasked only where it shares a panel: by its method, if that tells it apart.
fn default_label(scene: &Scene, curve: CurveId) -> Option<Text> {
    let spec = &scene.curves[curve.0];
    let mut others = companions(scene, curve)
        .filter(|(_, other)| other.family.is_none())
        .peekable();
    others.peek().filter(|_| spec.family.is_none())?;
    let by_method = others.all(|(_, other)| other.method != spec.method);
    Some(Text::plain(if by_method {
        spec.method.name()
    } else {
        &spec.name
    }))
}

/// Where each entry starts, and the size of them all. One that is fading gives up its place
/// smoothly, once it is too faint to collide.
fn flow(entries: &[Entry], width: f64, look: Look) -> (Vec<Point>, Size) {
    let (mut at, mut size, mut places) = (Point::ZERO, Size::ZERO, Vec::new());
    for entry in entries {
        let length = (look.px(SWATCH + SWATCH_GAP)
            + Words::regular(&entry.text[1], look.px(SIZE)).width())
        .min(width);
        let share = (entry.opacity * 2.0).min(1.0);
        if at.x > 0.0 && at.x + length * share > width {
            at = Point::new(0.0, at.y + look.px(ROW));
        }
        places.push(at);
        size = Size::new(size.width.max(at.x + length * share), at.y + look.px(ROW));
        at.x += (length + look.px(SPACING)) * share;
    }
    (places, size)
}

/// The most room that the legend takes at any time.
pub fn room(scene: &Scene, width: f64, look: Look) -> Size {
    let times = scene.key_times();
    let middles = times.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
    let size_at = |seconds: f64| {
        flow(
            &entries(scene, &scene.moment(seconds), &|_| None, look),
            width,
            look,
        )
        .1
    };
    let sizes = times
        .iter()
        .copied()
        .chain(middles)
        .chain([0.0])
        .take(2000)
        .map(size_at);
    let most = sizes.fold(Size::ZERO, Size::max);
    Size::new(most.width, most.height.min(look.px(ROW * MOST_ROWS)))
}

pub fn legend(scene: &Scene, moment: &Moment, readout: Readout, page: &Page) -> Vec<Mark> {
    let (area, mut look) = (page.legend, page.look);
    let entries = entries(scene, moment, readout, look);
    let (mut places, mut size) = flow(&entries, area.width(), look);
    while size.height > area.height() + 0.5 && look.unit > page.look.unit / 8.0 {
        look = look.scaled(0.9);
        (places, size) = flow(&entries, area.width(), look);
    }
    let corner = match page.legend_beside_title {
        true => Point::new(area.x1 - size.width, area.center().y - size.height / 2.0),
        false => area.origin(),
    };
    let mut marks = Vec::new();
    for (entry, place) in entries.iter().zip(places) {
        let opacity = (entry.opacity * 2.0 - 1.0).max(0.0);
        if opacity > 0.0 {
            let start = corner + (place.x, place.y + look.px(ROW / 2.0));
            let indent = look.px(SWATCH + SWATCH_GAP);
            marks.extend(entry.swatch.marks(start, opacity, look));
            let words = Words::regular(&entry.text[0], look.px(SIZE)).within(area.width() - indent);
            marks.push(words.mark(start + (indent, 0.0), 0.0, look.theme.ink.faded(opacity)));
        }
    }
    marks
}

impl Swatch {
    fn marks(self, start: Point, opacity: f64, look: Look) -> Vec<Mark> {
        let along = |fraction: f64| start + (look.px(2.0 + fraction * (SWATCH - 4.0)), 0.0);
        match self {
            Self::Line(line) => Line {
                width: line.width.min(look.px(7.0)),
                ..line
            }
            .faded(opacity)
            .mark(lines([(along(0.0), along(1.0))]))
            .into_iter()
            .collect(),
            Self::Area(color) => {
                let patch = Rect::from_center_size(along(0.5), (look.px(SWATCH), look.px(18.0)));
                let stronger = Color {
                    a: color.a.saturating_mul(2),
                    ..color
                };
                vec![Mark::fill(
                    RoundedRect::from_rect(patch, look.px(4.0)).to_path(0.05),
                    stronger.faded(opacity),
                )]
            }
            Self::Symbol(symbol) => symbol.marks(&[along(0.75)], opacity, look),
            Self::Ramp => {
                let strand = |fraction: f64| {
                    let lift = (0.0, look.px(7.0 - 14.0 * fraction));
                    Line::solid(look.theme.ramp(fraction), look.px(2.2))
                        .faded(opacity)
                        .mark(lines([(along(0.0) + lift, along(1.0) + lift)]))
                };
                [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]
                    .into_iter()
                    .filter_map(strand)
                    .collect()
            }
        }
    }
}
