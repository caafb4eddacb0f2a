//! The slope field and the field of arrows.

use kurbo::{BezPath, Point, Vec2};

use crate::curve;
use crate::draw::mark::traced::{Memo, round_step};
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, OfVector, PlottedMark, Role};
use crate::draw::{ColorSpec, Frame};
use crate::formula::Bivariate;
use crate::measure::{Interval, Scale};

/// The strokes stand about this many pixels apart.
const SPACING: f64 = 42.0;
/// No more than this many stand along an axis.
const MOST_IN_A_ROW: f64 = 120.0;

crate::kind::keys! {
    /// A slope field, or a field of arrows, across the whole view. It takes either `slope` or `vector`.
    pub struct Field "Slope or vector field" {
        /// Short strokes have this slope at each `x` and `y`.
        slope: Option<Bivariate> = None, "Slope";
        /// Arrows point along this vector, such as `"(y, -sin(x))"`. A shorter vector has a shorter arrow.
        vector: Option<Bivariate> as OfVector = None, "Vector";
    } and {
        strokes: Memo<Vec<Stroke>>;
    }
    as Role::new("field", Clicks::AtLeast(1), "Click the panel, and then type a slope or a vector in x and y.")
        .one_of(&["slope", "vector"])
        .starting_with("slope", "x - y");
}

/// One stroke of a field, on the canvas.
#[derive(Debug)]
pub struct Stroke {
    middle: Point,
    /// This leads from its middle to its tip.
    half: Vec2,
}

impl MarkShape for Field {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let (rect, mut path) = (mark.frame.rect, BezPath::new());
        for &Stroke { middle, half } in self.strokes.get(mark, || self.strokes_in(mark)).iter() {
            // The strokes grow in a wave from the left.
            let grown =
                (3.0 * mark.showing.drawn - 2.0 * (middle.x - rect.x0) / rect.width()).min(1.0);
            if grown <= 0.0 {
                continue;
            }
            let (tail, tip) = (middle - half * grown, middle + half * grown);
            path.move_to(tail);
            path.line_to(tip);
            if self.vector.is_some() {
                let back = half * grown * (mark.size(7.0) / half.length()).min(0.9);
                path.move_to(tip - back + back.turn_90() * 0.5);
                path.line_to(tip);
                path.line_to(tip - back - back.turn_90() * 0.5);
            }
        }
        // A field is the ground for other things, so it lies beneath the curves, and its ink is faint.
        let strength = if mark.style.color == ColorSpec::Ink {
            0.5
        } else {
            0.85
        };
        paths
            .areas
            .extend(mark.line(1.8).faded(strength).paint(path));
        Some(mark.label_in_corner())
    }
}

impl Field {
    fn strokes_in(&self, mark: &PlottedMark) -> Vec<Stroke> {
        let Frame { rect, view, .. } = mark.frame;
        let (xs, across) = posts(view.x, rect.width(), mark.look.px(SPACING));
        let (ys, down) = posts(view.y, rect.height(), across);
        let reach = across.min(down) * if self.vector.is_some() { 0.4 } else { 0.31 };
        let mut strokes = Vec::new();
        for at in ys
            .iter()
            .flat_map(|&y| xs.iter().map(move |&x| curve::Point::new(x, y)))
        {
            let middle = mark.frame.canvas_from_data(at);
            if rect.inflate(-reach, -reach).contains(middle) && !crate::work::is_stopped() {
                let half = self
                    .way(at)
                    .map(|way| mark.frame.canvas_derivatives(at, way, way).0);
                let half =
                    half.filter(|half| half.normalize().is_finite() && half.hypot2().is_finite());
                strokes.extend(half.map(|half| Stroke { middle, half }));
            }
        }
        // The few fastest places, such as those beside a pole, do not set the scale.
        let mut speeds = Vec::from_iter(strokes.iter().map(|stroke| stroke.half.length()));
        speeds.sort_by(f64::total_cmp);
        let fast = speeds
            .get(speeds.len() * 9 / 10)
            .filter(|_| self.vector.is_some());
        for Stroke { half, .. } in &mut strokes {
            let share = fast.map_or(1.0, |fast| (half.length() / fast).sqrt().clamp(0.3, 1.0));
            *half = half.normalize() * reach * share;
        }
        strokes
    }

    /// The field's vector at a place, or one that has its slope.
    fn way(&self, at: curve::Point) -> Option<curve::Point> {
        if let Some(vector) = &self.vector {
            return Some(vector.surface()?.vector(at));
        }
        let slope = self.slope.as_ref()?.surface()?.value(at).value;
        Some(match slope.abs() > 1.0 {
            true => curve::Point::new(slope.recip(), 1.0),
            false => curve::Point::new(1.0, slope),
        })
    }
}

/// The numbers of an axis at which strokes stand, and the pixels between them, which are about as many as
/// `wanted`. They are multiples of a round step, so the strokes keep to their places as the view moves.
fn posts(axis: Interval, length: f64, wanted: f64) -> (Vec<f64>, f64) {
    let is_log = axis.scale == Scale::Log;
    let [from, to] = [axis.min, axis.max].map(|end| if is_log { end.log10() } else { end });
    let count = (length / wanted).clamp(1.0, MOST_IN_A_ROW);
    let step = round_step(
        (to - from) / count,
        &[1.0, 1.5, 2.0, 2.5, 4.0, 5.0, 7.5, 10.0],
    );
    let multiples =
        (0..2 * MOST_IN_A_ROW as u32).map(|nth| ((from / step).ceil() + f64::from(nth)) * step);
    let posts = multiples.take_while(|&post| post <= to);
    let posts = posts.map(|post| if is_log { 10_f64.powf(post) } else { post });
    (posts.collect(), length * step / (to - from))
}
