//! Painting with egui over the stage's picture.

use bevy_egui::egui::{self, Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, vec2};

use crate::curve::Point;
use crate::draw::Frame;
use crate::window::ui::style::Palette;

/// Converts between the window's coordinates and the canvas's.
#[derive(Clone, Copy)]
pub struct Placement(pub Rect);

impl Placement {
    pub fn canvas_from_window(self, place: Pos2) -> kurbo::Point {
        let offset = place - self.0.min;
        kurbo::Point::new(offset.x.into(), offset.y.into())
    }

    pub fn window_rect(self, rect: kurbo::Rect) -> Rect {
        let [min, max] = [(rect.x0, rect.y0), (rect.x1, rect.y1)];
        Rect::from_min_max(
            self.window_from_canvas(min.into()),
            self.window_from_canvas(max.into()),
        )
    }

    pub fn window_from_canvas(self, place: kurbo::Point) -> Pos2 {
        self.0.min + egui::vec2(place.x as f32, place.y as f32)
    }
}

/// Paints in the canvas's own coordinates.
pub struct CanvasPainter {
    pub painter: Painter,
    pub placement: Placement,
    pub palette: Palette,
}

impl CanvasPainter {
    pub fn ring(&self, at: kurbo::Point, radius: f32) {
        let at = self.placement.window_from_canvas(at);
        self.painter
            .circle_stroke(at, radius, Stroke::new(2.0, self.palette.accent));
    }

    pub fn dot(&self, at: kurbo::Point, radius: f32, fill: Color32, edge: Color32) {
        let at = self.placement.window_from_canvas(at);
        self.painter
            .circle(at, radius, fill, Stroke::new(1.5, edge));
    }

    pub fn square(&self, at: kurbo::Point, radius: f32) {
        let centre = self.placement.window_from_canvas(at);
        let square = Rect::from_center_size(centre, vec2(radius, radius) * 2.0);
        let pen = Stroke::new(1.5, self.palette.accent);
        self.painter
            .rect(square, 1, self.palette.paper, pen, StrokeKind::Middle);
    }

    pub fn vertical_line(&self, frame: &Frame, x: f64) {
        let x = frame.canvas_from_data(Point::new(x, 1.0)).x;
        if (frame.rect.x0..=frame.rect.x1).contains(&x) {
            let ends = [frame.rect.y0, frame.rect.y1];
            let ends = ends.map(|y| self.placement.window_from_canvas((x, y).into()));
            let pen = Stroke::new(1.0, self.palette.accent);
            self.painter
                .extend(Shape::dashed_line(&ends, pen, 4.0, 4.0));
        }
    }
}
