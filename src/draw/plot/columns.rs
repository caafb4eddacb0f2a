//! Drawing spans that are narrower than a pixel.

use kurbo::Point;

use crate::draw::path::Sink;

/// Takes a stream of points, and draws only the highest and lowest in each column of pixels.
#[derive(Default)]
pub struct PixelColumns {
    drawn_to: Option<Point>,
    column: Option<Column>,
}

struct Column {
    x: f64,
    /// The highest and the lowest point, in the order in which they came.
    extremes: [Point; 2],
    last: Point,
}

impl PixelColumns {
    pub fn add(&mut self, point: Point, pen: &mut (impl Sink + ?Sized)) {
        match &mut self.column {
            _ if !point.is_finite() => {}
            Some(column) if (point.x - column.x).abs() < 1.0 => {
                let [first, second] = column.extremes;
                let (top, bottom) = if first.y < second.y {
                    (first, second)
                } else {
                    (second, first)
                };
                if point.y < top.y {
                    column.extremes = [bottom, point];
                } else if point.y > bottom.y {
                    column.extremes = [top, point];
                }
                column.last = point;
            }
            _ => {
                let extremes = self
                    .column
                    .replace(Column {
                        x: point.x,
                        extremes: [point; 2],
                        last: point,
                    })
                    .map(|column| column.extremes);
                self.draw(extremes.unwrap_or([point; 2]), pen);
            }
        }
    }

    fn draw(&mut self, points: impl IntoIterator<Item = Point>, pen: &mut (impl Sink + ?Sized)) {
        for point in points {
            if let Some(from) = self.drawn_to.replace(point) {
                pen.line(from, point);
            }
        }
    }

    pub fn finish(&mut self, pen: &mut (impl Sink + ?Sized)) {
        if let Some(Column {
            extremes: [first, second],
            last,
            ..
        }) = self.column.take()
        {
            self.draw([first, second, last], pen);
        }
        self.drawn_to = None;
    }
}
