//! PNG stills and numbered frames.

use std::io::{self, Write};
use std::path::Path;

use png::{BitDepth, ColorType, DeflateCompression, Encoder, Filter, PixelDimensions, Unit};

use super::atomic::DraftFolder;
use super::error::check_stop;
use super::format::Numbering;
use super::options::POINTS_PER_PIXEL;
use super::plan::Clip;
use super::raster::{Image, straight};
use super::{Error, Job, inputs};

/// Higher levels cost more time than drawing the picture does.
const COMPRESSION_LEVEL: u8 = 3;
const POINTS_PER_METRE: f64 = 72.0 / 0.0254;

/// The bytes of a PNG file. It has an alpha channel only if `transparent`.
pub fn encode(image: &Image, transparent: bool) -> io::Result<Vec<u8>> {
    let size = image.size();
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, size.width, size.height);
    let color = if transparent {
        ColorType::Rgba
    } else {
        ColorType::Rgb
    };
    encoder.set_color(color);
    encoder.set_depth(BitDepth::Eight);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    // A document then gives the picture the same size as its PDF.
    let density = (POINTS_PER_METRE / POINTS_PER_PIXEL).round() as u32;
    encoder.set_pixel_dims(Some(PixelDimensions {
        xppu: density,
        yppu: density,
        unit: Unit::Meter,
    }));
    encoder.set_deflate_compression(DeflateCompression::Level(COMPRESSION_LEVEL));
    // PNG's filters suit photographs. Lines on a plain background compress better without one.
    encoder.set_filter(Filter::NoFilter);

    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(1 << 16)?;
    let mut line = vec![0; size.width as usize * color.samples()];
    for row in image.pixels().chunks(size.width as usize) {
        if transparent {
            for (bytes, &pixel) in line.as_chunks_mut().0.iter_mut().zip(row) {
                *bytes = straight(pixel);
            }
        } else {
            for (bytes, &[r, g, b, _]) in line.as_chunks_mut().0.iter_mut().zip(row) {
                *bytes = [r, g, b];
            }
        }
        stream.write_all(&line)?;
    }
    stream.finish()?;
    writer.finish()?;
    Ok(bytes)
}

/// Writes a file for each frame. The files stay drafts until the last is drawn, so a failure
/// replaces none of the old ones.
pub fn write_frames(job: &mut Job, clip: &Clip, pattern: &Path) -> Result<(), Error> {
    let numbering = Numbering::of(pattern)
        .ok_or_else(|| Error::output(pattern, "the name has no %d for the frame's number"))?;
    let frames = (clip.frames.clone()).map(|number| pattern.with_file_name(numbering.name(number)));
    inputs::spare(job.scene, job.options, frames)?;
    job.outcome
        .warnings
        .extend(numbering.doubt(clip.frames.start));
    let drafts = DraftFolder::beside(pattern)?;
    let transparent = job.options.transparent;
    let mut bytes = Vec::new();
    job.play(clip, &mut |number, image, changed| {
        if !changed.is_empty() {
            bytes = encode(image, transparent)?;
        }
        Ok(drafts.write(&numbering.name(number), &bytes)?)
    })?;
    check_stop()?;
    Ok(drafts.commit(clip.frames.clone().map(|number| numbering.name(number)))?)
}

#[cfg(test)]
mod tests {
    use super::super::raster::{rasterize, samples::restless};
    use super::*;

    #[test]
    fn a_decoder_reads_back_every_pixel() {
        for transparent in [false, true] {
            let image = rasterize(&restless(37, 23, 1)[0], transparent);
            let bytes = encode(&image, transparent).unwrap();
            let mut decoder = png::Decoder::new(io::Cursor::new(bytes));
            decoder.set_transformations(png::Transformations::IDENTITY);
            let mut reader = decoder.read_info().unwrap();
            // 144 pixels to the inch.
            let density = reader.info().pixel_dims.unwrap();
            assert_eq!(
                (density.xppu, density.yppu, density.unit),
                (5669, 5669, Unit::Meter)
            );
            let mut decoded = vec![0; reader.output_buffer_size().unwrap()];
            reader.next_frame(&mut decoded).unwrap();

            let channels = if transparent { 4 } else { 3 };
            let rgba = image.rgba();
            let expected: Vec<u8> = rgba
                .chunks(4)
                .flat_map(|p| &p[..channels])
                .copied()
                .collect();
            assert_eq!(decoded, expected);
        }
    }
}
