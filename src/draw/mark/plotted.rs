//! Draws one repeat of a mark, and then its label.

use kurbo::{BezPath, Circle, Point, Rect, Shape, Vec2};

use super::outlines::{arrowhead, brace};
use super::placement::{Freedom, LabelRequest, nearest_in, part_within};
use super::region::Region;
use super::{Clearance, Instance, MarkKind, MarkStyle, Showing, Side};
use crate::draw::axis::{NumberKind, time_in_view};
use crate::draw::label::Paragraph;
use crate::draw::path::{Outline, Pen, Sink};
use crate::draw::plot::PlottedCurve;
use crate::draw::text::{Weight, starts_at_right};
use crate::draw::{Color, Frame, Line, LineStyle, Look, PaintedPath, Symbol};

/// The size of a plain label, and that of the label of any other mark.
const LABEL_SIZE: f64 = 23.0;
const MARK_LABEL_SIZE: f64 = 29.0;
const DOT_RADIUS: f64 = 8.5;
/// The way in which a label lies if nothing is in its way: up and to the right.
const USUAL_WAY: Vec2 = Vec2::new(0.707, -0.707);

/// The paths of marks, from back to front.
#[derive(Default)]
pub struct MarkPaths {
    /// These lie beneath the curves.
    pub areas: Vec<PaintedPath>,
    pub lines: Vec<PaintedPath>,
    /// These lie above the data points.
    pub dots: Vec<PaintedPath>,
}

/// One repeat of a mark, as a panel shows it.
#[derive(Clone, Copy)]
pub struct PlottedMark<'a> {
    pub kind: &'a MarkKind,
    pub instance: &'a Instance,
    pub style: MarkStyle,
    pub showing: Showing,
    /// Its places are given by the numbers on this frame's axes.
    pub frame: Frame,
    /// Where the two axes meet.
    pub origin: Point,
    /// How the numbers of the x axis are read.
    pub x_kind: NumberKind,
    /// The dots in its panel, which an arrow stops short of.
    pub dots: &'a [Circle],
    pub look: Look,
}

impl PlottedMark<'_> {
    pub fn color(&self) -> Color {
        self.look.theme.color(self.style.color)
    }

    fn place(&self, index: usize) -> Point {
        self.frame.canvas_from_data(self.instance.points[index])
    }

    /// The places of its first two points, or where the line between them runs off a log axis.
    fn ends(&self) -> [Point; 2] {
        let line = self
            .frame
            .line(self.instance.points[0], self.instance.points[1]);
        [line.p0, line.p1]
    }

    fn is_in_view(&self, place: Point) -> bool {
        self.frame.rect.inflate(0.5, 0.5).contains(place)
    }

    fn pen(&self) -> Pen {
        Pen::new(self.frame.rect.inflate(1.0, 1.0))
    }

    /// A width or a radius that is usually this many pixels.
    pub fn size(&self, usual: f64) -> f64 {
        self.look.px(usual) * self.style.width * (1.0 + 0.7 * self.showing.pulse)
    }

    fn line(&self, usual_width: f64) -> Line {
        let line = Line::solid(self.color(), self.size(usual_width));
        line.styled(self.style.line).faded(self.showing.strength())
    }

    /// A line, on a glow while it is indicated.
    fn stroke(&self, path: BezPath, usual_width: f64, paths: &mut Vec<PaintedPath>) {
        let line = self.line(usual_width);
        paths.extend(
            line.glow(self.showing.pulse, self.look)
                .and_then(|glow| glow.paint(path.clone())),
        );
        paths.extend(line.paint(path));
    }

    fn fill(&self, area: BezPath) -> Option<PaintedPath> {
        let opacity =
            (0.32 + 0.3 * self.showing.pulse) * self.showing.strength() * self.showing.drawn;
        (!area.is_empty()).then(|| PaintedPath::fill(area, self.color().faded(opacity)))
    }

    /// Draws any mark that is made of its own points alone.
    pub fn draw(&self, paths: &mut MarkPaths) {
        if !(0..self.instance.points.len()).all(|index| self.place(index).is_finite()) {
            return;
        }
        match *self.kind {
            MarkKind::Label { has_dot: true } => self.dot(6.8, paths),
            MarkKind::Dot => self.dot(DOT_RADIUS, paths),
            MarkKind::Line { is_extended } => {
                let mut pen = self.pen();
                if let Some(line) = self.segment(is_extended) {
                    pen.line(line.p0, line.p1);
                }
                self.stroke(pen.finish(), 3.8, &mut paths.lines);
            }
            MarkKind::Arrow if self.instance.points.len() == 2 => {
                let [tail, tip] = self.ends();
                let hiding = self
                    .dots
                    .iter()
                    .map(|dot| dot.radius - dot.center.distance(tip));
                let hidden = (hiding.fold(0.0, f64::max) / tail.distance(tip)).min(0.4);
                self.arrow(
                    tail,
                    tail.lerp(tip, self.showing.drawn * (1.0 - hidden)),
                    &mut paths.lines,
                );
            }
            MarkKind::Brace => self.brace(paths),
            MarkKind::Guides => self.guides(paths),
            MarkKind::Shape => self.shape(paths),
            _ => {}
        }
    }

    /// The disc that it covers with its rim, if it is a dot.
    pub fn disc(&self) -> Option<Circle> {
        let radius = (self.size(DOT_RADIUS) + self.look.px(2.0)) * self.showing.presence();
        (*self.kind == MarkKind::Dot).then(|| Circle::new(self.place(0), radius))
    }

    fn dot(&self, usual_radius: f64, paths: &mut MarkPaths) {
        let Some(place) = self.frame.place(self.instance.points[0]) else {
            return;
        };
        let (radius, strength) = (
            self.size(usual_radius) * self.showing.drawn,
            self.showing.strength(),
        );
        let aura = self
            .showing
            .pulse
            .max(if self.style.is_handle { 0.5 } else { 0.0 });
        if aura > 0.0 {
            let disc = Circle::new(place, radius * (1.0 + 2.2 * aura)).to_path(0.1);
            paths
                .dots
                .push(PaintedPath::fill(disc, self.color().faded(0.2 * strength)));
        }
        (paths.dots).extend(Symbol::dot(radius, self.color()).paths(&[place], strength, self.look));
    }

    /// As much of a line as has been drawn. A whole line grows from between its two points.
    fn segment(&self, is_extended: bool) -> Option<kurbo::Line> {
        let ([from, to], drawn) = (self.ends(), self.showing.drawn);
        if !is_extended {
            return Some(kurbo::Line::new(from, from.lerp(to, drawn)));
        }
        let (way, middle, rect) = ((to - from).normalize(), from.midpoint(to), self.frame.rect);
        let reach =
            way * drawn * (middle.distance(rect.center()) + rect.size().to_vec2().length() / 2.0);
        way.is_finite()
            .then(|| kurbo::Line::new(middle - reach, middle + reach))
    }

    fn arrow(&self, tail: Point, tip: Point, paths: &mut Vec<PaintedPath>) {
        let (length, way) = (tail.distance(tip), (tip - tail).normalize());
        if !way.is_finite() {
            return;
        }
        let head = (self.size(5.0) + self.look.px(14.0)).min(0.6 * length);
        let mut pen = self.pen();
        pen.line(tail, tip - way * (0.7 * head));
        self.stroke(pen.finish(), 3.6, paths);
        // A head that points along the panel's edge stays whole. One that crosses it is cut there.
        let margin = if self.is_in_view(tip) { head } else { 0.0 };
        let mut outline = Outline::new(self.frame.rect.inflate(margin, margin));
        for corner in arrowhead(tip, way, head) {
            outline.push(corner);
        }
        let (head, color) = (
            outline.finish(),
            self.color().faded(self.showing.strength()),
        );
        paths.extend((!head.is_empty()).then(|| PaintedPath::fill(head, color)));
    }

    /// The way from a brace's line to its back, and how far from the line its two ends and its tip are.
    fn brace_reach(&self) -> (Vec2, f64, f64) {
        let [from, to] = self.ends();
        let right = Some((to - from).normalize().turn_90()).filter(|way| way.is_finite());
        let mut way = right.unwrap_or(USUAL_WAY);
        if self
            .style
            .side
            .is_some_and(|side| side.way().dot(way) < 0.0)
        {
            way = -way;
        }
        let clear = self.look.px(6.0);
        let tip = clear + self.look.px(20.0).min(0.6 * from.distance(to));
        // It changes sides rather than leave the panel.
        let room = self.frame.rect.inflate(clear, clear);
        let fits = |way: Vec2| room.contains(from.midpoint(to) + way * tip);
        if !fits(way) && fits(-way) {
            way = -way;
        }
        (way, clear, tip)
    }

    fn brace(&self, paths: &mut MarkPaths) {
        let (way, clear, tip) = self.brace_reach();
        let ends = self.ends();
        let [from, to] = ends.map(|end| ends[0].midpoint(ends[1]).lerp(end, self.showing.drawn));
        // The brace itself is always solid, so a broken line is asked for along the length that it measures.
        if self.style.line != LineStyle::Solid {
            let mut pen = self.pen();
            pen.line(from, to);
            paths.lines.extend(self.line(2.4).paint(pen.finish()));
        }
        // A brace with an end out of view would say nothing true about its length.
        let room = self
            .frame
            .rect
            .inflate(self.look.px(4.0), self.look.px(4.0));
        if room.contains(from) && room.contains(to) && from.distance(to) > 0.5 {
            let outline = brace(from + way * clear, to + way * clear, way * (tip - clear));
            let solid = Self {
                style: MarkStyle {
                    line: LineStyle::Solid,
                    ..self.style
                },
                ..*self
            };
            solid.stroke(outline, 3.0, &mut paths.lines);
        }
    }

    /// Where the guides of a point meet the x axis and the y axis.
    fn feet(&self) -> [Point; 2] {
        let place = self.place(0);
        [
            Point::new(place.x, self.origin.y),
            Point::new(self.origin.x, place.y),
        ]
    }

    fn guides(&self, paths: &mut MarkPaths) {
        let (place, mut pen) = (self.place(0), self.pen());
        for foot in self.feet() {
            pen.line(place, place.lerp(foot, self.showing.drawn));
        }
        let line = if self.style.line == LineStyle::Solid {
            LineStyle::Dashed
        } else {
            self.style.line
        };
        let dashed = Self {
            style: MarkStyle { line, ..self.style },
            ..*self
        };
        dashed.stroke(pen.finish(), 2.6, &mut paths.lines);
        self.dot(7.0, paths);
    }

    fn shape(&self, paths: &mut MarkPaths) {
        let (mut outline, mut pen) = (Outline::new(self.frame.rect), self.pen());
        let corners = &self.instance.points;
        for (index, &corner) in corners.iter().enumerate() {
            let side = self
                .frame
                .line(corner, corners[(index + 1) % corners.len()]);
            outline.push(self.place(index));
            outline.line(side.p0, side.p1);
            pen.line(side.p0, side.p1);
        }
        let area = outline.finish();
        // The edges of thin strips would fill them.
        let thinnest = area.bounding_box().size().min_side() / self.look.unit;
        // Paper beneath it keeps its colour from turning to mud on a region.
        let paper = self
            .look
            .theme
            .background
            .faded(0.65 * self.showing.strength() * self.showing.drawn);
        paths
            .areas
            .extend((!area.is_empty()).then(|| PaintedPath::fill(area.clone(), paper)));
        paths.areas.extend(self.fill(area));
        let edge = self
            .line((thinnest / 6.0).clamp(0.8, 2.6))
            .faded(self.showing.drawn);
        paths.areas.extend(edge.paint(pen.finish()));
    }

    /// Draws a region, given those of its edges that are curves. Gives the places where a label suits it.
    pub fn region(&self, curves: [Option<PlottedCurve>; 2], paths: &mut MarkPaths) -> Vec<Point> {
        let &[first_level, second_level, from, to] = &self.instance.numbers[..] else {
            return Vec::new();
        };
        let (levels, drawn) = ([first_level, second_level], self.showing.drawn);
        let Some(region) = Region::new(curves, levels, (from, to), drawn, &self.frame) else {
            return Vec::new();
        };
        let whole = Self {
            showing: Showing {
                drawn: 1.0,
                ..self.showing
            },
            ..*self
        };
        paths.areas.extend(whole.fill(region.area()));
        region.middle().into_iter().collect()
    }

    /// Where its label may go. An area that is drawn from curves gives a place `within` it.
    fn request(&self, text: &str, within: &[Point]) -> Option<LabelRequest> {
        let px = |pixels| self.look.px(pixels);
        let in_view = |index: usize| self.frame.place(self.instance.points[index]);
        let beside = |line: kurbo::Line, shares: &[f64]| -> Option<Vec<_>> {
            let (enters, leaves) = part_within(line, self.frame.rect)?;
            let up = (line.p1 - line.p0).normalize().turn_90();
            let up = if up.is_finite() {
                up * -up.y.signum()
            } else {
                USUAL_WAY
            };
            let at = |share: &f64| line.p0.lerp(line.p1, enters + (leaves - enters) * share);
            Some(
                shares
                    .iter()
                    .map(at)
                    .flat_map(|place| [(place, up), (place, -up)])
                    .collect(),
            )
        };
        let (anchors, gap) = match *self.kind {
            MarkKind::Label { .. } => (vec![(in_view(0)?, USUAL_WAY)], px(14.0)),
            MarkKind::Dot | MarkKind::Guides => {
                let radius = px(DOT_RADIUS)
                    * self.style.width
                    * if self.style.is_handle { 1.6 } else { 1.0 };
                (vec![(in_view(0)?, USUAL_WAY)], radius + px(5.0))
            }
            MarkKind::Line { is_extended } => {
                let whole = Self {
                    showing: Showing::WHOLE,
                    ..*self
                }
                .segment(is_extended)?;
                let shares = if is_extended {
                    [0.85, 0.15, 0.7, 0.3]
                } else {
                    [0.5, 0.7, 0.3, 0.85]
                };
                (beside(whole, &shares)?, px(9.0))
            }
            MarkKind::Arrow if self.instance.points.len() == 1 => {
                (vec![(in_view(0)?, USUAL_WAY)], px(74.0))
            }
            MarkKind::Arrow => {
                let [tail, tip] = self.ends();
                let mut anchors = beside(kurbo::Line::new(tail, tip), &[0.5])?;
                // Words belong at the tail of a pointer, and a symbol beside the middle of a vector.
                let is_symbol = text.starts_with('$') && text.trim_end().ends_with('$');
                let back = Some((tail - tip).normalize())
                    .filter(|way| way.is_finite() && self.is_in_view(tail));
                anchors.splice(
                    if is_symbol { 2..2 } else { 0..0 },
                    back.map(|back| (tail, back)),
                );
                (anchors, px(8.0))
            }
            MarkKind::Brace => {
                let (way, clear, tip) = self.brace_reach();
                let [from, to] = self.ends();
                let middle =
                    (self.is_in_view(from) && self.is_in_view(to)).then(|| from.midpoint(to))?;
                // With no room at the brace's tip, the label goes across the length that it names.
                let across = (middle - way * clear, -way);
                (vec![(middle + way * tip, way), across], px(5.0))
            }
            MarkKind::Shape => {
                let count = self.instance.points.len();
                let corner = |index: usize| match self.frame.lacks(self.instance.points[index]) {
                    true => nearest_in(self.frame.rect, self.place(index)),
                    false => self.place(index),
                };
                let sum = (0..count).fold(Vec2::ZERO, |sum, index| sum + corner(index).to_vec2());
                let middle = Some((sum / count as f64).to_point())
                    .filter(|&middle| self.frame.rect.contains(middle));
                (vec![(middle?, Vec2::ZERO)], 0.0)
            }
            _ => (vec![(*within.first()?, Vec2::ZERO)], 0.0),
        };
        let has_leader = *self.kind == MarkKind::Arrow && self.instance.points.len() == 1;
        let mut request = LabelRequest {
            anchors,
            gap,
            has_leader,
            freedom: match self.kind {
                MarkKind::Brace => Freedom::Beyond,
                _ if gap == 0.0 => Freedom::Fixed,
                _ => Freedom::Free,
            },
        };
        if let Some(side) = self.style.side.filter(|_| *self.kind != MarkKind::Brace) {
            request.anchors[0].1 = side.way();
            request.freedom = Freedom::Fixed;
            // A pointer needs room for its arrow, even if that is on the other side.
            if has_leader {
                request.anchors.push((request.anchors[0].0, -side.way()));
                request.freedom = Freedom::Beyond;
            }
        }
        Some(request)
    }

    /// Its label, and for guides their two values. It gets the room of `widest`, and so keeps still as
    /// `text` changes.
    pub fn labels(
        &self,
        [text, widest]: [&str; 2],
        within: &[Point],
        clearance: &mut Clearance,
    ) -> Vec<PaintedPath> {
        let mut paths = Vec::new();
        if let (MarkKind::Guides, Some(_)) = (
            self.kind,
            self.instance
                .points
                .first()
                .and_then(|&at| self.frame.place(at)),
        ) {
            let (at, place) = (self.instance.points[0], self.place(0));
            let [x, y] = self.frame.written(at);
            let x = time_in_view(at.x, self.x_kind, self.frame.view.x).unwrap_or(x);
            for (foot, value) in self.feet().into_iter().zip([x, y]) {
                let inwards = Some((place - foot).normalize())
                    .filter(|way| way.is_finite())
                    .unwrap_or(USUAL_WAY);
                let aside = if inwards.x == 0.0 {
                    Side::Right
                } else {
                    Side::Above
                }
                .way();
                let anchors = vec![(foot, (inwards + aside).normalize())];
                let request = LabelRequest {
                    anchors,
                    gap: self.look.px(7.0),
                    freedom: Freedom::Free,
                    has_leader: false,
                };
                paths.extend(self.text([&value, &value], LABEL_SIZE, &request, clearance));
            }
        }
        let is_pointer = *self.kind == MarkKind::Arrow && self.instance.points.len() == 1;
        if let Some(request) = self
            .request(text, within)
            .filter(|_| is_pointer || !text.is_empty() && self.name_strength() > 0.0)
        {
            let size = if let MarkKind::Label { .. } = self.kind {
                LABEL_SIZE
            } else {
                MARK_LABEL_SIZE
            };
            paths.extend(self.text([text, widest], size, &request, clearance));
        }
        paths
    }

    fn text(
        &self,
        [text, widest]: [&str; 2],
        size: f64,
        request: &LabelRequest,
        clearance: &mut Clearance,
    ) -> Vec<PaintedPath> {
        let look = self.look;
        let share = if let MarkKind::Label { .. } = self.kind {
            0.9
        } else {
            0.45
        };
        let paragraph = |source: &str| {
            Paragraph::new(
                source,
                look.px(size),
                Weight::Regular,
                self.frame.rect.width() * share,
                3,
            )
        };
        let lines = paragraph(text);
        let own = lines.size();
        let room = if widest == text {
            own
        } else {
            paragraph(widest).size()
        };
        let (area, anchor) = clearance.place(
            request,
            kurbo::Size::new(room.width.max(own.width), room.height.max(own.height)),
        );
        let mut paths = Vec::new();
        if request.has_leader {
            let tail = nearest_in(area.inflate(look.px(5.0), look.px(1.0)), anchor);
            let tip = anchor + (tail - anchor).normalize() * look.px(11.0);
            self.arrow(tail, tail.lerp(tip, self.showing.drawn), &mut paths);
            clearance.avoid(&paths, 1.0);
        }
        let strength = if request.has_leader {
            self.showing.strength() * (3.0 * self.showing.drawn).min(1.0)
        } else {
            self.showing.late_strength() * self.name_strength()
        };
        let along = if starts_at_right(text) { 1.0 } else { 0.0 };
        let block = Rect::from_origin_size(area.origin(), (own.width, area.height()));
        let mut words = lines.paths(block, along, self.ink().faded(strength), look.theme);
        let swell = kurbo::Affine::scale_about(1.0 + 0.2 * self.showing.pulse, block.center());
        words
            .iter_mut()
            .filter(|_| self.showing.pulse > 0.0)
            .for_each(|word| word.path.apply_affine(swell));
        // An area shows through the letters' gaps, where a rim would make a hole in it.
        paths.extend(match self.kind {
            MarkKind::Shape | MarkKind::Region { .. } => words,
            _ => look.with_halo(words, strength),
        });
        paths
    }

    /// The name of a length fades as that length shrinks to nothing.
    fn name_strength(&self) -> f64 {
        match (self.kind, self.instance.points.len()) {
            (MarkKind::Brace | MarkKind::Arrow, 2) => {
                let [from, to] = self.ends();
                (from.distance(to) / self.look.px(8.0) - 0.5).clamp(0.0, 1.0)
            }
            _ => 1.0,
        }
    }

    /// The colour of its label. On an area of its own colour, that would not be read.
    fn ink(&self) -> Color {
        match self.kind {
            MarkKind::Shape | MarkKind::Region { .. } => self.color().mix(self.look.theme.ink, 0.6),
            _ => self.color(),
        }
    }
}
