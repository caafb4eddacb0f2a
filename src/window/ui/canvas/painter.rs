//! Painting with egui over the stage's picture.

use bevy_egui::egui::{self, Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind};
use kurbo::PathEl;

use crate::draw::Paint;
use crate::session::feedback::Cues;
use crate::window::ui::style::{self, Palette};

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
    pub fn paint(&self, cues: &Cues) {
        for painted in &cues.paths {
            let color = style::color(painted.color);
            for (places, is_closed) in self.polylines(&painted.path) {
                self.painter.add(match painted.paint {
                    Paint::Fill => {
                        Shape::convex_polygon(places, color, (0.0, Color32::TRANSPARENT))
                    }
                    Paint::Stroke { width } if is_closed => {
                        Shape::closed_line(places, Stroke::new(width as f32, color))
                    }
                    Paint::Stroke { width } => {
                        Shape::line(places, Stroke::new(width as f32, color))
                    }
                });
            }
        }
    }

    /// Draws a frame round something that is selected, or that a click would select.
    pub fn outline(&self, rect: Rect, strength: f32) {
        let pen = Stroke::new(1.5, self.palette.accent.gamma_multiply(strength));
        self.painter.rect_stroke(rect, 5, pen, StrokeKind::Middle);
    }

    /// Each stretch of a path as straight lines in the window, and whether it is closed.
    fn polylines(&self, path: &kurbo::BezPath) -> Vec<(Vec<Pos2>, bool)> {
        let mut lines: Vec<(Vec<Pos2>, bool)> = Vec::new();
        kurbo::flatten(path, 0.05, |element| match (element, lines.last_mut()) {
            (PathEl::MoveTo(to), _) => {
                lines.push((vec![self.placement.window_from_canvas(to)], false))
            }
            (PathEl::LineTo(to), Some((places, _))) => {
                places.push(self.placement.window_from_canvas(to))
            }
            (PathEl::ClosePath, Some((places, is_closed))) => {
                if places.first() == places.last() {
                    places.pop();
                }
                *is_closed = true;
            }
            _ => {}
        });
        lines
    }
}
