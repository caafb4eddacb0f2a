//! The key to the curves and overlays that are showing.

use kurbo::{Point, Rect, RoundedRect, Shape, Size};

use crate::draw::label::{Template, TextLine};
use crate::draw::path::{Line, Swatch, lines};
use crate::draw::plot::{CurveStyle, overlay};
use crate::draw::{Look, PaintedPath};
use crate::measure::Overlay;

const SIZE: f64 = 22.0;
const ROW: f64 = 34.0;
const SWATCH: f64 = 32.0;
const SWATCH_GAP: f64 = 10.0;
const SPACING: f64 = 30.0;
/// The legend shrinks to keep within this many rows.
const MOST_ROWS: f64 = 3.0;

/// What an entry pictures: a curve, or one of its overlays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LegendKey {
    pub curve: CurveStyle,
    pub overlay: Option<Overlay>,
}

/// One line of the key. `S` names where the numbers in its text come from.
#[derive(Clone, Debug, PartialEq)]
pub struct LegendEntry<S> {
    pub key: LegendKey,
    pub text: Template<S>,
    pub opacity: f64,
}

impl LegendKey {
    fn swatch(&self, look: Look) -> Swatch {
        match self.overlay {
            Some(overlay) => overlay::swatch(overlay, &self.curve, look),
            None if self.curve.has_ramp() => Swatch::Ramp,
            None => Swatch::Line(self.curve.line(look)),
        }
    }
}

/// Where each entry starts, and the size of them all. One that is fading gives up its place
/// smoothly, once it is too faint to collide.
fn flow<S>(entries: &[LegendEntry<S>], width: f64, look: Look) -> (Vec<Point>, Size) {
    let (mut at, mut size, mut places) = (Point::ZERO, Size::ZERO, Vec::new());
    for entry in entries {
        let length = (look.px(SWATCH + SWATCH_GAP)
            + TextLine::regular(&entry.text.widest(), look.px(SIZE)).width())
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

/// The room that the largest of some legends takes.
pub(super) fn room<S>(legends: &[Vec<LegendEntry<S>>], width: f64, look: Look) -> Size {
    let sizes = legends.iter().map(|entries| flow(entries, width, look).1);
    let most = sizes.fold(Size::ZERO, Size::max);
    Size::new(most.width, most.height.min(look.px(ROW * MOST_ROWS)))
}

/// The entries, shrunk if need be to fit `area`. Beside a title they keep to its right end.
pub fn legend<S>(
    entries: &[LegendEntry<S>],
    value_of: impl Fn(&S) -> Option<f64>,
    area: Rect,
    is_beside_title: bool,
    full_size: Look,
) -> Vec<PaintedPath> {
    let mut look = full_size;
    let (mut places, mut size) = flow(entries, area.width(), look);
    while size.height > area.height() + 0.5 && look.unit > full_size.unit / 8.0 {
        look = look.scaled(0.9);
        (places, size) = flow(entries, area.width(), look);
    }
    let corner = match is_beside_title {
        true => Point::new(area.x1 - size.width, area.center().y - size.height / 2.0),
        false => area.origin(),
    };
    let mut paths = Vec::new();
    for (entry, place) in entries.iter().zip(places) {
        let opacity = (entry.opacity * 2.0 - 1.0).max(0.0);
        if opacity > 0.0 {
            let start = corner + (place.x, place.y + look.px(ROW / 2.0));
            let indent = look.px(SWATCH + SWATCH_GAP);
            paths.extend(entry.key.swatch(full_size).paths(start, opacity, look));
            let words = TextLine::regular(&entry.text.fill(&value_of), look.px(SIZE))
                .within(area.width() - indent);
            let ink = look.theme.ink.faded(opacity);
            paths.extend(words.paths(start + (indent, 0.0), 0.0, ink, look.theme));
        }
    }
    paths
}

impl Swatch {
    fn paths(self, start: Point, opacity: f64, look: Look) -> Vec<PaintedPath> {
        let along = |fraction: f64| start + (look.px(2.0 + fraction * (SWATCH - 4.0)), 0.0);
        match self {
            Self::Line(line) => Line {
                width: line.width.min(look.px(7.0)),
                ..line
            }
            .faded(opacity)
            .paint(lines([(along(0.0), along(1.0))]))
            .into_iter()
            .collect(),
            Self::Area { fill, edge } => {
                let size = (look.px(SWATCH - 2.0), look.px(18.0));
                let patch = Rect::from_center_size(along(0.5), size);
                let patch = RoundedRect::from_rect(patch, look.px(4.0)).to_path(0.05);
                let edge = Line {
                    width: edge.width.min(look.px(2.4)),
                    ..edge
                };
                let inside = PaintedPath::fill(patch.clone(), fill.faded(opacity));
                [inside]
                    .into_iter()
                    .chain(edge.faded(opacity).paint(patch))
                    .collect()
            }
            Self::Symbol(symbol) => symbol.paths(&[along(0.75)], opacity, look),
            Self::Ramp => {
                let strand = |fraction: f64| {
                    let lift = (0.0, look.px(7.0 - 14.0 * fraction));
                    Line::solid(look.theme.ramp(fraction), look.px(2.2))
                        .faded(opacity)
                        .paint(lines([(along(0.0) + lift, along(1.0) + lift)]))
                };
                [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0]
                    .into_iter()
                    .filter_map(strand)
                    .collect()
            }
        }
    }
}
