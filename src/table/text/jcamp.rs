//! JCAMP-DX, the format of many spectra. Its labels start with `##`, so they pass for comments, and
//! its numbers for a table. They are one only if each line holds one point, which is not scaled.

use super::decode::line_ends;
use crate::table::Error;
use crate::table::message::excerpt;

const FIX: &str = "export the spectrum as CSV, or as plain x,y pairs";

pub fn refuse_packed_and_scaled(text: &str) -> Result<(), Error> {
    if memchr::memmem::find(text.as_bytes(), b"##").is_none() {
        return Ok(());
    }
    // The label of the data that is under way, such as `##XYDATA=(X++(Y..Y))`.
    let mut data_label = None;
    let (mut scaled, mut at) = (None, 0);
    for whole_line in text.split_inclusive(['\n', '\r']) {
        let refusal = |fault: String| {
            let line = 1 + line_ends(&text[..at]);
            Error::new(format!("this is {fault}; {FIX}")).at(line)
        };
        let line = whole_line.split("$$").next().unwrap_or_default().trim();
        if let Some((name, value)) = line
            .strip_prefix("##")
            .and_then(|rest| rest.split_once('='))
        {
            let name = name.to_uppercase().replace([' ', '-', '_'], "");
            let holds_data = ["XYDATA", "XYPOINTS", "PEAKTABLE", "DATATABLE"].contains(&&*name);
            data_label = holds_data.then_some(line);
            if ["XFACTOR", "YFACTOR", "FACTOR"].contains(&&*name)
                && scaled.is_none()
                && scales(value)
            {
                scaled = Some(refusal(format!(
                    "JCAMP-DX in a scaled form, which is not read: its numbers are to be multiplied by {}",
                    excerpt(line)
                )));
            }
        } else if let Some(label) = data_label.filter(|label| is_packed(line, label)) {
            return Err(refusal(format!(
                "JCAMP-DX in a packed form, which is not read: under {}, a line holds several points",
                excerpt(label)
            )));
        }
        at += whole_line.len();
    }
    scaled.map_or(Ok(()), Err)
}

/// Whether some factor of a list is not 1.
fn scales(factors: &str) -> bool {
    // Some instruments write a decimal comma, and then the digits after it are no factor.
    let is_one = |factor: &str| factor.trim().parse() == Ok(1.0);
    !is_one(&factors.replacen(',', ".", 1))
        && !factors
            .split(',')
            .all(|factor| is_one(factor) || factor.trim().is_empty())
}

/// Whether a line of data is more than one point, or has letters for digits.
fn is_packed(line: &str, label: &str) -> bool {
    let mut cells = line
        .split([' ', '\t', ',', ';'])
        .filter(|cell| !cell.is_empty());
    // A peak may also have a width or a multiplicity.
    let most = if label.contains("XYW") || label.contains("XYM") {
        3
    } else {
        2
    };
    let is_compressed = |cell: &str| cell != "?" && cell.parse::<f64>().is_err();
    line.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
        && (cells.clone().count() > most || (label.contains("++") && cells.any(is_compressed)))
}
