//! Finding what parts the cells of a text.

use super::split::{Lines, Split};
use crate::table::cell::row::{Sampled, sample};
use crate::table::cell::value::{Cell, Kind, trim};
use crate::table::{Delimiter, Error, Options};

/// In order of trust: a comma or a space also occurs inside numbers.
const CANDIDATES: [Split; 6] = [
    Split::Byte(b'\t'),
    Split::Byte(b';'),
    Split::Byte(b'|'),
    Split::Byte(b','),
    Split::Spaces,
    Split::Gaps,
];

/// How to split a text, and how many of its lines to pass over.
pub fn find(text: &str, options: &Options) -> Result<(Split, usize), Error> {
    let declared = declared_by_excel(text);
    let skip = options.skip.max(usize::from(declared.is_some()));
    let split = match (options.delimiter, declared) {
        (Some(Delimiter::Byte(byte)), _) | (None, Some(byte)) => Split::Byte(byte),
        (Some(Delimiter::Spaces), _) => best(text, skip, &[Split::Spaces, Split::Gaps], options)?,
        (None, None) => best(text, skip, &CANDIDATES, options)?,
    };
    Ok((split, skip))
}

/// A first line such as `sep=;`.
fn declared_by_excel(text: &str) -> Option<u8> {
    match text.trim_start_matches('"').as_bytes() {
        [b's', b'e', b'p', b'=', byte, b'"' | b'\r' | b'\n', ..] if byte.is_ascii() => Some(*byte),
        _ => None,
    }
}

/// How well one way of splitting explains the top of a text.
struct Trial {
    split: Split,
    /// Rows with two values or more.
    data_rows: usize,
    /// Rows with two cells or more.
    split_rows: usize,
    /// The row above the data is as wide as the data.
    fits_header: bool,
    /// The data rows are all as wide.
    regular: bool,
    /// How many cells the middle data row has.
    usual_width: usize,
    /// Some row that starts as a number does was not split at all.
    has_unsplit_row: bool,
    /// Digits that ended up in text.
    stray_digits: usize,
    /// A comma ended up in text.
    stray_commas: bool,
    /// Every data row starts with a date or a time, and has only numbers after it.
    is_log: bool,
}

impl Trial {
    fn new(split: Split, head: &[Sampled]) -> Self {
        let rows = || head.iter().filter(|sampled| !sampled.row.is_comment);
        let widths: Vec<usize> = (rows().filter(|sampled| sampled.is_data()))
            .map(|sampled| sampled.row.cells.len())
            .collect();
        let header = rows().take_while(|sampled| !sampled.is_data()).last();
        let first = rows().find(|sampled| sampled.is_data());
        let texts = (rows().skip_while(|sampled| !sampled.is_data()))
            .flat_map(|sampled| sampled.row.cells.iter().zip(&sampled.kinds))
            .filter(|(_, kind)| **kind == Kind::Text);
        Self {
            split,
            data_rows: widths.len(),
            split_rows: rows().filter(|sampled| sampled.row.cells.len() > 1).count(),
            fits_header: header.zip(first).is_some_and(|(header, first)| {
                let widths = first.row.filled_width()..=first.row.cells.len();
                widths.contains(&header.row.filled_width())
            }),
            regular: widths.iter().all(|&width| width == widths[0]),
            is_log: rows().filter(|sampled| sampled.is_data()).all(|sampled| {
                matches!(sampled.kind(0), Kind::Date | Kind::Clock)
                    && !sampled.kinds.contains(&Kind::Text)
            }),
            usual_width: widths.get(widths.len() / 2).copied().unwrap_or(0),
            has_unsplit_row: rows().any(|s| s.kinds == [Kind::Text] && !s.row.cell(0).is_wordy()),
            stray_commas: texts.clone().any(|(cell, _)| cell.text().contains(',')),
            stray_digits: texts
                .map(|(cell, _)| cell.text().bytes().filter(u8::is_ascii_digit).count())
                .sum(),
        }
    }
}

fn best(text: &str, skip: usize, candidates: &[Split], options: &Options) -> Result<Split, Error> {
    let mut trials = Vec::new();
    let mut failure = None;
    for &split in candidates {
        match sample(&mut Lines::new(text, split, skip), &options.missing) {
            Ok(head) => trials.push(Trial::new(split, &head)),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    let most = trials.iter().map(|t| t.data_rows).max().unwrap_or(0);
    if most == 0 {
        // Nothing works, so choose whatever will give the most helpful error.
        let splits_most = (trials.iter().rev())
            .max_by_key(|t| (t.split_rows > 0 && !t.split.is_aligned(), t.split_rows));
        let fallback = splits_most.map_or(Split::Spaces, |trial| trial.split);
        return failure.map_or(Ok(fallback), Err);
    }
    trials.retain(|trial| 2 * trial.data_rows >= most);

    let spaces = trials.iter().find(|trial| trial.split == Split::Spaces);
    let beaten_by_spaces = |trial: &Trial| {
        spaces.is_some_and(|spaces| match trial.split {
            // A few rows have a single space where the others have a tab or several spaces.
            Split::Byte(b'\t') | Split::Gaps
                if trial.has_unsplit_row
                    && trial.data_rows < spaces.data_rows
                    && trial.usual_width == spaces.usual_width =>
            {
                true
            }
            // Columns lined up with more than one tab.
            Split::Byte(b'\t') => !trial.regular && spaces.regular,
            // Commas inside the numbers of aligned columns.
            Split::Byte(b',') => {
                !trial.fits_header
                    // Spaces would take the `06:00:00,1` of a log for a time with a fraction.
                    && !trial.is_log
                    && !spaces.stray_commas
                    && spaces.stray_digits <= trial.stray_digits
                    && spaces.data_rows >= trial.data_rows
            }
            // Wide numbers that leave a single space between them.
            Split::Gaps => spaces.regular && (!trial.regular || trial.data_rows < spaces.data_rows),
            _ => false,
        })
    };
    let worthy = || trials.iter().filter(|trial| !beaten_by_spaces(trial));
    // A title may have as many words as the data has columns by chance. So a header that fits
    // chooses among marks, or among kinds of space, but never spaces over a mark.
    let first = worthy().next().map_or(Split::Spaces, |trial| trial.split);
    let fitting = worthy().find(|t| t.fits_header && t.split.is_aligned() == first.is_aligned());
    Ok(fitting.map_or(first, |trial| trial.split))
}

/// A punctuation mark that parts a line into two values or more, for a text in which none of the
/// usual delimiters does.
pub fn unusual_delimiter(line: &str) -> Option<char> {
    let parts_it = |&mark: &char| {
        let is_value = |cell: &&str| Cell::Text(trim(cell).into()).kind().is_value();
        line.split(mark).filter(is_value).count() >= 2
    };
    ":/&=~^_@*!\\".chars().find(parts_it)
}
