//! The plots that are made from many fits.

use kurbo::{BezPath, ParamCurve, Rect, Vec2};

use super::{CurveStyle, PlottedCurve};
use crate::curve::{Curve, Point, least_by};
use crate::draw::label::TextLine;
use crate::draw::label::number::fixed;
use crate::draw::path::lines;
use crate::draw::{Color, Frame, Line, LineStyle, Look, PaintedPath, Symbol};
use crate::measure::{Plotter, Study};

/// More basis functions than this are not named.
const MOST_NAMED: usize = 8;

/// The study of a curve, or of one member of a family.
pub struct StudiedMember {
    pub index: usize,
    pub study: Study,
    /// The colour that tells it from others in its panel. Without one, basis functions differ in colour.
    pub color: Option<Color>,
}

/// The study of one curve or family, as one panel shows it.
#[derive(Clone, Copy)]
pub struct PlottedStudy<'a> {
    pub plotter: Plotter<'a>,
    pub frame: &'a Frame,
    pub look: Look,
    /// The curve's own colour and dashes.
    pub line: Line,
    pub style: CurveStyle,
    pub opacity: f64,
    /// The present value of the parameter along the x axis, if there is one.
    pub cursor: Option<f64>,
}

impl PlottedStudy<'_> {
    /// `taken` holds the labels that are in the panel already, and gains any that this adds.
    pub fn paths(&self, members: &[StudiedMember], taken: &mut Vec<Rect>) -> Vec<PaintedPath> {
        let mut paths = Vec::from_iter(self.cursor.and_then(|x| self.upright_line(x)));
        // The members of a family are drawn as finely as its curves are.
        let size = match members.len() {
            1 => 1.0,
            _ => self.line.width / self.look.px(3.4),
        };
        for member in members {
            let mut own = *self;
            own.line.style = self.style.line_of(member.index, self.look).style;
            own.line.color = member.color.unwrap_or(self.line.color);
            paths.extend(own.member(member, size));
        }
        let label = order_label(members, self.frame, self.look, taken);
        let color = self.line.color.faded(self.opacity);
        paths.extend(label.map(|(words, at)| words.paint(at, 0.0, color)));
        paths
    }

    /// `size` is a multiple of the usual width of its lines and dots.
    fn member(&self, member: &StudiedMember, size: f64) -> Vec<PaintedPath> {
        let mut paths = Vec::new();
        match &member.study {
            Study::Basis { values, slopes } => {
                for (curves, style) in [
                    (slopes, LineStyle::Dashed),
                    (values, self.basis_style(member)),
                ] {
                    for (index, curve) in curves.iter().enumerate() {
                        let color = member.color.unwrap_or(self.look.theme.series(index));
                        let line = self.solid(color, 3.0 * size).styled(style);
                        paths.extend(
                            curve
                                .as_ref()
                                .and_then(|curve| line.paint(self.path_of(curve))),
                        );
                    }
                }
                if self.look.theme.dashes && member.color.is_none() && values.len() <= MOST_NAMED {
                    let all = values.iter().enumerate();
                    paths.extend(
                        all.filter_map(|(index, curve)| self.name_of(index, curve.as_ref()?)),
                    );
                }
            }
            Study::Against(branches) => {
                let x = self.cursor.unwrap_or(f64::NAN);
                let crossing = |pair: &[Point]| {
                    (pair[0].x <= x && x <= pair[1].x && pair[0].x < pair[1].x)
                        .then(|| pair[0].lerp(pair[1], (x - pair[0].x) / (pair[1].x - pair[0].x)))
                };
                let crossings = branches
                    .iter()
                    .filter_map(|branch| branch.windows(2).find_map(crossing));
                paths.extend(self.broken_lines(branches, size));
                paths.extend(self.dots(crossings, size));
            }
            Study::Convergence { errors, .. } => {
                paths.extend(self.broken_lines(std::slice::from_ref(errors), size));
                paths.extend(self.dots(errors.iter().copied(), size));
            }
        }
        paths
    }

    /// In grey, a basis function is told by its name, which stands over its peak.
    fn name_of(&self, index: usize, function: &Curve) -> Option<PaintedPath> {
        let path = self.path_of(function);
        let places = path
            .segments()
            .flat_map(|part| (0..8).map(move |step| part.eval(f64::from(step) / 7.0)));
        let peak = least_by(places, |place| place.y)?;
        let words = TextLine::regular(&format!("$b_{index}$"), 19.0, self.look);
        let room = self.frame.rect.inflate(-words.width(), 0.0);
        let at = kurbo::Point::new(
            peak.x.min(room.x1).max(room.x0),
            peak.y - self.look.text_px(13.0),
        );
        let at = self.frame.rect.contains(peak).then_some(at)?;
        Some(words.paint(at, 0.5, self.look.theme.ink.faded(self.opacity)))
    }

    /// Functions that have their curve's colour have its dashes too, as the legend shows them.
    fn basis_style(&self, member: &StudiedMember) -> LineStyle {
        member.color.map_or(LineStyle::Solid, |_| self.line.style)
    }

    fn path_of(&self, fitted: &Curve) -> BezPath {
        let plotted = PlottedCurve {
            fitted,
            plotter: self.plotter,
            frame: self.frame,
        };
        plotted.path(0..fitted.span_count(), 1.0)
    }

    fn solid(&self, color: Color, width: f64) -> Line {
        Line::solid(color, self.look.px(width)).faded(self.opacity)
    }

    fn upright_line(&self, x: f64) -> Option<PaintedPath> {
        let (rect, at) = (
            self.frame.rect,
            self.frame.canvas_from_data(Point::new(x, 1.0)).x,
        );
        let ends = (rect.x0..=rect.x1)
            .contains(&at)
            .then_some(((at, rect.y0).into(), (at, rect.y1).into()));
        self.solid(self.look.theme.axis, 1.5).paint(lines(ends))
    }

    fn broken_lines(&self, branches: &[Vec<Point>], size: f64) -> Option<PaintedPath> {
        let mut pen = self.frame.pen();
        for branch in branches {
            self.frame.join(&mut pen, branch);
        }
        self.solid(self.line.color, 3.4 * size)
            .styled(self.line.style)
            .paint(pen.finish())
    }

    fn dots(&self, points: impl Iterator<Item = Point>, size: f64) -> Vec<PaintedPath> {
        let dot = Symbol::dot(self.look.px(6.0 * size), self.line.color);
        dot.paths(&self.frame.places(points), self.opacity, self.look)
    }
}

/// The order of convergence, or the range of a family's orders, and a free place for it beside the
/// end of the middle line.
fn order_label(
    members: &[StudiedMember],
    frame: &Frame,
    look: Look,
    taken: &mut Vec<Rect>,
) -> Option<(TextLine, kurbo::Point)> {
    let of_member = |member: &StudiedMember| match &member.study {
        Study::Convergence { errors, order } => order.zip(frame.place(*errors.last()?)),
        _ => None,
    };
    let (mut orders, mut ends): (Vec<_>, Vec<_>) = members.iter().filter_map(of_member).unzip();
    orders.sort_by(f64::total_cmp);
    ends.sort_by(|a, b| a.y.total_cmp(&b.y));
    let end = *ends.get(ends.len() / 2)? + Vec2::new(look.px(12.0), 0.0);
    let mut range = vec![fixed(*orders.first()?, 1), fixed(*orders.last()?, 1)];
    range.dedup();
    let (range, room) = (range.join(" to "), frame.rect.x1 - end.x + look.px(8.0));
    let mut words = TextLine::regular(&format!("order {range}"), 21.0, look);
    if look.is_on_paper && words.width() > room {
        words = TextLine::regular(&range, 21.0, look);
    }
    let words = words.within(room);
    let is_free = |at: &kurbo::Point| {
        let area = words.bounds(*at, 0.0).inflate(0.0, -look.px(3.0));
        area.y1 <= frame.rect.y1 + look.px(4.0) && taken.iter().all(|other| !other.overlaps(area))
    };
    let shifts = (0..40).flat_map(|step| [step, -step]);
    let at = shifts
        .map(|step| end + Vec2::new(0.0, look.px(3.0) * f64::from(step)))
        .find(is_free)?;
    taken.push(words.bounds(at, 0.0));
    Some((words, at))
}
