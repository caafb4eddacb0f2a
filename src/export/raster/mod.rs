//! Pictures to pixels, on the CPU.
//!
//! Vello turns each path into its coverage of the pixels, and paths are then blended in order with
//! integer arithmetic. A pixel depends only on the paths that cover it, so repainting a part of a
//! frame gives exactly what painting it afresh would.

mod coverage;
mod image;
mod painter;
mod region;
#[cfg(test)]
pub(super) mod samples;

use std::sync::mpsc;
use std::thread;

pub use image::Image;
pub(super) use image::{Pixel, over, premultiplied, straight};
pub(super) use painter::Painter;
pub(super) use region::Region;

use super::{Error, Size};
use crate::draw::Picture;
use coverage::{Coverage, Scanner};

/// Paints one picture. A transparent image leaves out the background.
pub fn rasterize(picture: &Picture, transparent: bool) -> Image {
    let size = Size::of_canvas(picture.size);
    let mut image = Image::filled(size, backdrop(picture, transparent));
    let (mut scanner, everywhere) = (Scanner::new(size), Region::all(size));
    for painted in picture.layers.iter().flat_map(|layer| layer.iter()) {
        scanner.scan(painted).paint(&mut image, &everywhere);
    }
    image
}

/// Gives the image that [`rasterize`] would, sooner. A second thread takes the image's memory from the
/// system while the picture is drawn, and then blends each path while the next is scanned.
pub(super) fn draw_and_rasterize(
    size: Size,
    transparent: bool,
    draw: impl FnOnce() -> Result<Picture, Error>,
) -> Result<Image, Error> {
    const MOST_WAITING_PATHS: usize = 64;
    thread::scope(|scope| {
        // Zeros would leave the memory untouched.
        let blank = scope.spawn(|| Image::filled(size, [255; 4]));
        let picture = draw()?;
        let backdrop = backdrop(&picture, transparent);
        let (sender, scanned) = mpsc::sync_channel::<Coverage>(MOST_WAITING_PATHS);
        let painter = scope.spawn(move || {
            let (mut image, everywhere) = (blank.join()?, Region::all(size));
            image.fill(backdrop);
            (scanned.iter()).for_each(|path| path.paint(&mut image, &everywhere));
            Ok(image)
        });
        let mut scanner = Scanner::new(size);
        let mut paths = picture.layers.iter().flat_map(|layer| layer.iter());
        _ = paths.try_for_each(move |path| sender.send(scanner.scan(path)));
        Ok(painter.join().flatten().expect("painting does not panic"))
    })
}

/// What lies under the first path.
fn backdrop(picture: &Picture, transparent: bool) -> Pixel {
    if transparent {
        [0; 4]
    } else {
        premultiplied(picture.background)
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use kurbo::{Circle, Line, Rect, Shape};

    use super::samples::picture;
    use super::*;
    use crate::draw::{Color, PaintedPath};

    const RED: Color = Color::hex(0xff0000);

    fn inked_area(painted: PaintedPath) -> f64 {
        let image = rasterize(&picture(101, 67, vec![[painted].into()]), true);
        image
            .pixels()
            .iter()
            .map(|pixel| f64::from(pixel[3]) / 255.0)
            .sum()
    }

    #[test]
    fn two_threads_paint_what_one_does() {
        let picture = &samples::restless(101, 67, 1)[0];
        for transparent in [false, true] {
            let image = draw_and_rasterize(Size::new(101, 67), transparent, || Ok(picture.clone()));
            assert!(image.unwrap() == rasterize(picture, transparent));
        }
    }

    #[test]
    fn a_disc_inks_its_area() {
        let disc = Circle::new((50.3, 33.1), 20.0).to_path(1e-4);
        let area = inked_area(PaintedPath::fill(disc, RED));
        assert!((area / (PI * 400.0) - 1.0).abs() < 0.003, "{area}");
    }

    #[test]
    fn a_stroke_has_round_caps() {
        let line = Line::new((20.0, 10.0), (60.0, 40.0)).to_path(0.1);
        let area = inked_area(PaintedPath::stroke(line, 8.0, RED));
        assert!(
            (area / (50.0 * 8.0 + PI * 16.0) - 1.0).abs() < 0.005,
            "{area}"
        );
    }

    #[test]
    fn a_mark_beyond_every_edge_fills_an_image_of_odd_size() {
        let cover = Rect::new(-9.0, -9.0, 500.0, 500.0).to_path(0.1);
        assert_eq!(inked_area(PaintedPath::fill(cover, RED)), 101.0 * 67.0);
    }

    #[test]
    fn a_tint_blends_in_srgb_and_keeps_its_colour_when_transparent() {
        let tint = PaintedPath::fill(Rect::new(0.0, 0.0, 8.0, 8.0).to_path(0.1), RED.faded(0.2));
        let picture = picture(9, 9, vec![[tint].into()]);
        assert_eq!(rasterize(&picture, false).rgba()[..4], [255, 204, 204, 255]);
        assert_eq!(rasterize(&picture, true).rgba()[..4], [255, 0, 0, 51]);
    }
}
