//! Whether a video's file is as long as its own headers say.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;

use super::Codec;

/// The kind of one of a file's outermost parts, and its length with its header.
type PartHeader = ([u8; 4], u64);

const EBML_HEADER: [u8; 4] = [0x1A, 0x45, 0xDF, 0xA3];
const SEGMENT: [u8; 4] = [0x18, 0x53, 0x80, 0x67];

/// Whether the parts that a player needs are there, and the last ends just where the file does.
/// An encoder fills in their lengths last, so a file that was cut short at any moment fails.
pub fn is_whole(codec: Codec, path: &Path) -> io::Result<bool> {
    let mut file = File::open(path)?;
    let (mut lacking, read_part): (_, fn(&mut File) -> io::Result<PartHeader>) = match codec {
        Codec::H264 => (vec![*b"moov", *b"mdat"], mp4_box),
        Codec::Vp9 => (vec![EBML_HEADER, SEGMENT], webm_element),
    };
    let (mut at, end) = (0, file.metadata()?.len());
    while at < end {
        file.seek(SeekFrom::Start(at))?;
        match read_part(&mut file) {
            Ok((kind, length)) if (1..=end - at).contains(&length) => {
                lacking.retain(|needed| *needed != kind);
                at += length;
            }
            Err(error) if error.kind() != ErrorKind::UnexpectedEof => return Err(error),
            _ => return Ok(false),
        }
    }
    Ok(lacking.is_empty())
}

/// A box starts with its length and its kind. A length of 1 means that the true one follows.
fn mp4_box(file: &mut File) -> io::Result<PartHeader> {
    let (length, kind) = (u32::from_be_bytes(next(file)?), next(file)?);
    Ok(match length {
        1 => (kind, u64::from_be_bytes(next(file)?)),
        _ => (kind, length.into()),
    })
}

/// An element starts with its kind and the length of its contents. That number has as many more
/// bytes as it has leading zeros, and a set bit parts the zeros from its value.
fn webm_element(file: &mut File) -> io::Result<PartHeader> {
    let (kind, [first]) = (next(file)?, next(file)?);
    let more = first.leading_zeros();
    let mut length = u64::from(first) & (0x7F >> more);
    for _ in 0..more {
        length = length << 8 | u64::from(u8::from_be_bytes(next(file)?));
    }
    Ok((kind, length.saturating_add(5 + u64::from(more))))
}

fn next<const N: usize>(file: &mut File) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_cut_anywhere_is_not_whole() {
        let mp4 = b"\0\0\0\x08ftyp\0\0\0\x0Amoov..\0\0\0\x01mdat\0\0\0\0\0\0\0\x13...";
        let webm = b"\x1A\x45\xDF\xA3\x82..\x18\x53\x80\x67\x01\0\0\0\0\0\0\x03...";
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("video");
        for (codec, bytes) in [(Codec::H264, &mp4[..]), (Codec::Vp9, webm)] {
            for length in 0..=bytes.len() {
                std::fs::write(&path, &bytes[..length]).unwrap();
                assert_eq!(is_whole(codec, &path).unwrap(), length == bytes.len());
            }
        }
    }
}
