//! The plots that are made from many fits.

use kurbo::{Rect, Vec2};

use super::PlottedCurve;
use crate::curve::{Curve, Point};
use crate::draw::label::TextLine;
use crate::draw::label::number::fixed;
use crate::draw::path::{Pen, lines};
use crate::draw::{Color, Frame, Line, LineStyle, Look, PaintedPath, Symbol};
use crate::measure::{Plotter, Study};

/// The study of one curve, as one panel shows it.
pub struct PlottedStudy<'a> {
    pub plotter: Plotter<'a>,
    pub frame: &'a Frame,
    pub look: Look,
    /// The curve's own colour and dashes.
    pub line: Line,
    pub opacity: f64,
    /// The present value of the parameter along the x axis, if there is one.
    pub cursor: Option<f64>,
}

impl PlottedStudy<'_> {
    /// `taken` holds the labels that are in the panel already, and gains any that this adds.
    pub fn paths(&self, study: &Study, taken: &mut Vec<Rect>) -> Vec<PaintedPath> {
        let mut paths = Vec::new();
        match study {
            Study::Basis { values, slopes } => {
                paths.extend(self.basis(slopes, LineStyle::Dashed));
                paths.extend(self.basis(values, LineStyle::Solid));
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
                paths.extend(self.upright_line(x));
                paths.extend(self.broken_lines(branches));
                paths.extend(self.dots(crossings));
            }
            Study::Convergence(points) => {
                paths.extend(self.broken_lines(std::slice::from_ref(points)));
                paths.extend(self.dots(points.iter().copied()));
                let label = order_label(points, self.frame, self.look, taken);
                paths.extend(
                    label.map(|(words, at)| {
                        words.paint(at, 0.0, self.line.color.faded(self.opacity))
                    }),
                );
            }
        }
        paths
    }

    fn basis(&self, curves: &[Curve], style: LineStyle) -> impl Iterator<Item = PaintedPath> {
        curves
            .iter()
            .enumerate()
            .filter_map(move |(index, fitted)| {
                let plotted = PlottedCurve {
                    fitted,
                    plotter: self.plotter,
                    frame: self.frame,
                };
                self.solid(self.look.theme.series(index), 3.0)
                    .styled(style)
                    .paint(plotted.path(0..fitted.span_count(), 1.0))
            })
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

    fn broken_lines(&self, branches: &[Vec<Point>]) -> Option<PaintedPath> {
        let mut pen = Pen::new(self.frame.rect.inflate(1.0, 1.0));
        for branch in branches {
            pen.polyline(
                branch
                    .iter()
                    .map(|&point| self.frame.canvas_from_data(point)),
            );
        }
        self.solid(self.line.color, 3.4)
            .styled(self.line.style)
            .paint(pen.finish())
    }

    fn dots(&self, points: impl Iterator<Item = Point>) -> Vec<PaintedPath> {
        let places: Vec<_> = points.filter_map(|point| self.frame.place(point)).collect();
        Symbol::dot(self.look.px(6.0), self.line.color).paths(&places, self.opacity, self.look)
    }
}

/// The order of convergence over the last step that rounding has not spoilt, and a free place for it.
fn order_label(
    points: &[Point],
    frame: &Frame,
    look: Look,
    taken: &mut Vec<Rect>,
) -> Option<(TextLine, kurbo::Point)> {
    let floor = points.first()?.y * 1e-12;
    let pair = points
        .windows(2)
        .rfind(|pair| pair[1].y > floor.max(1e-14 * frame.view.y.max.min(1.0)))?;
    let order = -(pair[1].y / pair[0].y).ln() / (pair[1].x / pair[0].x).ln();
    let end =
        frame.place(*points.last()?).filter(|_| order.is_finite())? + Vec2::new(look.px(12.0), 0.0);
    let words = TextLine::regular(&format!("order {}", fixed(order, 1)), look.px(21.0));
    let words = words.within(frame.rect.x1 - end.x + look.px(8.0));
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
