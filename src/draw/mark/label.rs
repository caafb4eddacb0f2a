//! Where a mark would like its label, and the drawing of that label once it has room.

use kurbo::{Line, Point, Rect, Size, Vec2};

use super::placement::{Freedom, LabelRequest, nearest_in, part_within};
use super::{Clearance, PlottedMark};
use crate::draw::PaintedPath;
use crate::draw::label::Paragraph;
use crate::draw::text::{Weight, starts_at_right};

/// The size of a plain label, and that of the label of any other mark.
pub(super) const SMALL: f64 = 23.0;
pub(super) const LARGE: f64 = 29.0;
/// A label lies this way if nothing is there: up and to the right.
pub(super) const USUAL_WAY: Vec2 = Vec2::new(0.707, -0.707);

/// Where a mark's label may go, and how it is set.
#[derive(Clone)]
pub struct LabelPlace {
    pub(super) request: LabelRequest,
    pub(super) size: f64,
    /// The text wraps at this share of the panel's width.
    pub(super) width: f64,
    /// It is 1 unless the label fades with what it names.
    pub(super) strength: f64,
    /// Whether the text lies on an area of the mark's colour.
    pub(super) is_on_area: bool,
    /// Numbers that the mark writes of its own accord. They find room before the label does.
    pub(super) values: Vec<(String, Self)>,
}

impl LabelPlace {
    /// The label may stand `gap` from any of these places, the best first.
    pub(super) fn near(anchors: Vec<(Point, Vec2)>, gap: f64) -> Self {
        Self {
            request: LabelRequest {
                anchors,
                gap,
                freedom: Freedom::Free,
                has_leader: false,
            },
            size: LARGE,
            width: 0.45,
            strength: 1.0,
            is_on_area: false,
            values: Vec::new(),
        }
    }

    pub(super) fn beside(place: Point, gap: f64) -> Self {
        Self::near(vec![(place, USUAL_WAY)], gap)
    }

    pub(super) fn centred(place: Point) -> Self {
        let mut label = Self::near(vec![(place, Vec2::ZERO)], 0.0);
        label.request.freedom = Freedom::Fixed;
        label
    }

    pub(super) fn on_area(place: Point) -> Self {
        Self {
            is_on_area: true,
            ..Self::centred(place)
        }
    }

    /// The label may stand on either side of a line, at these shares of the part that is in view.
    pub(super) fn along(line: Line, shares: &[f64], gap: f64, mark: &PlottedMark) -> Option<Self> {
        let (enters, leaves) = part_within(line, mark.frame.rect)?;
        let up = Some((line.p1 - line.p0).normalize().turn_90()).filter(|up| up.is_finite());
        let up = up.map_or(USUAL_WAY, |up| up * -up.y.signum());
        let at = |share: &f64| line.p0.lerp(line.p1, enters + (leaves - enters) * share);
        let anchors = shares.iter().map(at).flat_map(|at| [(at, up), (at, -up)]);
        Some(Self::near(anchors.collect(), mark.look.px(gap)))
    }

    /// The name of a length fades as that length shrinks to nothing.
    pub(super) fn naming_length(self, [from, to]: [Point; 2], mark: &PlottedMark) -> Self {
        let strength = (from.distance(to) / mark.look.px(8.0) - 0.5).clamp(0.0, 1.0);
        Self { strength, ..self }
    }

    /// Keeps the label to the side that the scene gives, and says whether anything is left to draw.
    pub fn settled(mut self, mark: &PlottedMark) -> Option<Self> {
        let request = &mut self.request;
        // A brace has already turned to that side.
        if let Some(side) = (mark.style.side).filter(|_| request.freedom != Freedom::Beyond) {
            request.anchors[0].1 = side.way();
            request.freedom = Freedom::Fixed;
            // A pointer needs room for its arrow, even if that is on the other side.
            if request.has_leader {
                request.anchors.push((request.anchors[0].0, -side.way()));
                request.freedom = Freedom::Beyond;
            }
        }
        (self.shows(mark.text) || !self.values.is_empty()).then_some(self)
    }

    /// Whether it looks among the panel's lines for a free place.
    pub fn is_searching(&self) -> bool {
        self.request.freedom == Freedom::Free || !self.values.is_empty()
    }

    fn shows(&self, text: &str) -> bool {
        self.request.has_leader || !text.is_empty() && self.strength > 0.0
    }

    /// Draws the label. It gets the room of `widest`, and so keeps still as its live values change.
    pub fn draw(&self, mark: &PlottedMark, widest: &str, room: &mut Clearance) -> Vec<PaintedPath> {
        let mut paths = Vec::new();
        for (value, place) in &self.values {
            paths.extend(place.text(mark, [value, value], room));
        }
        if self.shows(mark.text) {
            paths.extend(self.text(mark, [mark.text, widest], room));
        }
        paths
    }

    fn text(
        &self,
        mark: &PlottedMark,
        [text, widest]: [&str; 2],
        clearance: &mut Clearance,
    ) -> Vec<PaintedPath> {
        let (look, showing) = (mark.look, mark.showing);
        let (size, style) = (look.font_size(self.size), look.style(Weight::Regular));
        // A panel on paper is only a few words wide.
        let share = if look.is_on_paper {
            self.width.max(0.9)
        } else {
            self.width
        };
        let width = mark.frame.rect.width() * share;
        let paragraph = |source: &str| Paragraph::new(source, size, style, width, 3);
        let lines = paragraph(text);
        let own = lines.size();
        let room = match widest == text {
            true => own,
            false => paragraph(widest).size(),
        };
        let room = Size::new(room.width.max(own.width), room.height.max(own.height));
        let (area, anchor) = clearance.place(&self.request, room);
        let mut paths = Vec::new();
        let mut strength = showing.late_strength() * self.strength;
        if self.request.has_leader {
            let tail = nearest_in(area.inflate(look.px(5.0), look.px(1.0)), anchor);
            let tip = anchor + (tail - anchor).normalize() * look.px(11.0);
            mark.arrow(tail, tail.lerp(tip, showing.drawn), &mut paths);
            clearance.avoid(&paths, 1.0);
            strength = showing.strength() * (3.0 * showing.drawn).min(1.0);
        }
        // On an area of its own colour, the text could not be read.
        let ink = match self.is_on_area {
            true if mark.style.tint > 0.6 => look.theme.legible_on(mark.color()),
            true => mark.color().mix(look.theme.ink, 0.6),
            false => mark.color(),
        };
        let along = if starts_at_right(text) { 1.0 } else { 0.0 };
        let block = Rect::from_origin_size(area.origin(), (own.width, area.height()));
        let mut words = lines.paths(block, along, ink.faded(strength), look.theme);
        let swell = kurbo::Affine::scale_about(1.0 + 0.2 * showing.pulse, block.center());
        for word in words.iter_mut().filter(|_| showing.pulse > 0.0) {
            word.path.apply_affine(swell);
        }
        // An area shows through the letters' gaps, where a rim would make a hole in it.
        paths.extend(match self.is_on_area {
            true => words,
            false => look.with_halo(words, strength),
        });
        paths
    }
}
