//! The filled polygon.

use kurbo::{Shape as _, Vec2};

use crate::draw::PaintedPath;
use crate::draw::inputs::Corners;
use crate::draw::mark::placement::nearest_in;
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};
use crate::draw::path::{Outline, Sink};
use crate::measure::Position;

crate::kind::keys! {
    /// A filled polygon.
    pub struct Shape "Filled shape" {
        /// It has these corners, three or more, or those of the data set of this name.
        points: Corners;
    }
    as Role::new("shape", Clicks::UntilClosed, "Click each corner, and then the first again.").area();
}

impl MarkShape for Shape {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let Corners::Listed(points) = &self.points else {
            return None;
        };
        let (frame, showing, count) = (mark.frame, mark.showing, points.len());
        let (mut outline, mut pen, mut sum) =
            (Outline::new(frame.rect), mark.frame.pen(), Vec2::ZERO);
        for (index, corner) in points.iter().map(Position::now).enumerate() {
            let place = Some(frame.canvas_from_data(corner)).filter(|place| place.is_finite())?;
            let side = frame.line(corner, points[(index + 1) % count].now());
            outline.push(place);
            outline.line(side.p0, side.p1);
            pen.line(side.p0, side.p1);
            sum += match frame.lacks(corner) {
                true => nearest_in(frame.rect, place).to_vec2(),
                false => place.to_vec2(),
            };
        }
        let area = outline.finish();
        // The edges of thin strips would fill them.
        let thinnest = area.bounding_box().size().min_side() / mark.look.unit;
        let edge = mark.line((thinnest / 6.0).clamp(0.8, 2.6));
        // Paper beneath it keeps its colour from turning to mud on a region.
        let paper = (mark.look.theme.background).faded(0.65 * showing.strength() * showing.drawn);
        (paths.areas).extend((!area.is_empty()).then(|| PaintedPath::fill(area.clone(), paper)));
        paths.areas.extend(mark.fill(area, showing.drawn));
        (paths.areas).extend(edge.faded(showing.drawn).paint(pen.finish()));
        let middle = (sum / count as f64).to_point();
        (frame.rect.contains(middle)).then(|| LabelPlace::on_area(middle))
    }
}
