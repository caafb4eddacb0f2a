//! PNG stills and numbered frames.

use std::path::Path;
use std::{io, thread};

use png::{BitDepth, ColorType, Encoder, PixelDimensions, Unit, chunk::IDAT};
use zlib_rs::adler32::{adler32, adler32_combine};
use zlib_rs::{Deflate, DeflateFlush};

use super::atomic::DraftFolder;
use super::error::check_stop;
use super::format::Numbering;
use super::plan::Clip;
use super::raster::{Image, Pixel, straight};
use super::{Error, Job, inputs};

/// Higher levels cost more time than drawing the picture does.
const COMPRESSION_LEVEL: i32 = 3;
/// Each thread compresses a strip of rows. The cores are not counted, so that every machine writes the same file.
const MOST_STRIPS: usize = 4;
const LEAST_PIXELS_IN_STRIP: usize = 1 << 18;
/// What a zlib stream has before its blocks, and the empty block that ends them.
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
const LAST_BLOCK: [u8; 2] = [3, 0];
const POINTS_PER_METRE: f64 = 72.0 / 0.0254;

/// The bytes of a PNG file. It has an alpha channel only if `transparent`.
pub fn encode(image: &Image, transparent: bool, points_per_pixel: f64) -> io::Result<Vec<u8>> {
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
    let density = (POINTS_PER_METRE / points_per_pixel).round() as u32;
    encoder.set_pixel_dims(Some(PixelDimensions {
        xppu: density,
        yppu: density,
        unit: Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;

    let (pixels, width) = (image.pixels(), size.width as usize);
    let share = (pixels.len().div_ceil(MOST_STRIPS)).max(LEAST_PIXELS_IN_STRIP);
    let strips = pixels.chunks(share.next_multiple_of(width));
    let mut checksum = 1;
    thread::scope(|scope| {
        let start = |strip| scope.spawn(move || compress(strip, width, color));
        writer.write_chunk(IDAT, &ZLIB_HEADER)?;
        for thread in Vec::from_iter(strips.map(start)) {
            let (blocks, own_checksum, length) = thread.join().expect("compressing does not panic");
            checksum = adler32_combine(checksum, own_checksum, length);
            writer.write_chunk(IDAT, &blocks)?;
        }
        writer.write_chunk(IDAT, &[&LAST_BLOCK[..], &checksum.to_be_bytes()].concat())
    })?;
    writer.finish()?;
    Ok(bytes)
}

/// Some rows as deflate blocks that others can follow, with the checksum and the length of what they hold.
fn compress(pixels: &[Pixel], width: usize, color: ColorType) -> (Vec<u8>, u32, u64) {
    let mut deflate = Deflate::new(COMPRESSION_LEVEL, false, 15);
    let (mut blocks, mut buffer, mut checksum) = (Vec::new(), [0; 1 << 14], 1);
    let mut feed = |mut input: &[u8], flush| loop {
        let (read, written) = (deflate.total_in(), deflate.total_out());
        (deflate.compress(input, &mut buffer, flush)).expect("any bytes can be compressed");
        input = &input[(deflate.total_in() - read) as usize..];
        let output = &buffer[..(deflate.total_out() - written) as usize];
        blocks.extend_from_slice(output);
        if output.len() < buffer.len() {
            break;
        }
    };
    // A line starts with 0, for no filter. PNG's filters suit photographs, and not lines on a plain background.
    let mut line = vec![0; 1 + width * 4];
    for row in pixels.chunks(width) {
        if color == ColorType::Rgba {
            for (bytes, &pixel) in line[1..].as_chunks_mut().0.iter_mut().zip(row) {
                *bytes = straight(pixel);
            }
        } else {
            // Whole pixels are the quickest to copy, and each covers the alpha of the one before.
            for (x, pixel) in row.iter().enumerate() {
                line[1 + 3 * x..5 + 3 * x].copy_from_slice(pixel);
            }
        }
        let line = &line[..1 + width * color.samples()];
        checksum = adler32(checksum, line);
        feed(line, DeflateFlush::NoFlush);
    }
    feed(&[], DeflateFlush::SyncFlush);
    (blocks, checksum, deflate.total_in())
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
    let (transparent, scale) = (job.options.transparent, job.options.points_per_pixel());
    let mut bytes = Vec::new();
    job.play(clip, &mut |number, image, changed| {
        if !changed.is_empty() {
            bytes = encode(image, transparent, scale)?;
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
        // The larger size has three strips, of which the last is short.
        let sizes = [(37, 23), (901, 603)];
        for ((width, height), transparent) in sizes
            .into_iter()
            .flat_map(|size| [(size, false), (size, true)])
        {
            let image = rasterize(&restless(width, height, 1)[0], transparent);
            let bytes =
                encode(&image, transparent, super::super::options::POINTS_PER_PIXEL).unwrap();
            let mut decoder = png::Decoder::new(io::Cursor::new(bytes));
            decoder.ignore_checksums(false);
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
            reader.finish().unwrap();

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
