//! Finding what parts the cells of a text.

use super::split::{Lines, Split};
use crate::table::cell::number;
use crate::table::cell::row::{Sampled, data_rows, sample};
use crate::table::cell::value::{CellKind, trim};
use crate::table::message::excerpt;
use crate::table::{Decimal, Delimiter, Error, Key, Options};

/// The ways to split are in order of trust, since a comma or a space also occurs inside numbers.
const CANDIDATES: [Split; 6] = [
    Split::Byte(b'\t'),
    Split::Byte(b';'),
    Split::Byte(b'|'),
    Split::Byte(b','),
    Split::Spaces,
    Split::Gaps,
];

/// Finds how to split a text, and how many of its lines to pass over.
pub fn find(text: &str, options: &Options) -> Result<(Split, usize), Error> {
    let declared = declared_by_excel(text);
    let skip = options.skip.max(usize::from(declared.is_some()));
    let split = match (options.delimiter, declared) {
        (Some(Delimiter::Byte(byte)), _) | (None, Some(byte)) => Split::Byte(byte),
        (Some(Delimiter::Spaces), _) => best(text, skip, &[Split::Spaces, Split::Gaps], options)?,
        (None, None) => match best(text, skip, &CANDIDATES, options)? {
            Split::Byte(b',') if options.numbers_rows() => comma_or_none(text, skip, options)?,
            split => split,
        },
    };
    Ok((split, skip))
}

/// Where one column is enough for a table, a line such as `1,5` may be one number or two. Only a
/// header that has a comma too, or an option, tells which.
fn comma_or_none(text: &str, skip: usize, options: &Options) -> Result<Split, Error> {
    let comma = Split::Byte(b',');
    let head = sample(&mut Lines::new(text, comma, skip), &options.missing)?;
    let rows = || data_rows(&head);
    let mark = [Decimal::Comma, Decimal::Point].into_iter().find(|&mark| {
        options.decimal.is_none_or(|given| given == mark)
            && rows().all(|sampled| number::parse(trim(sampled.row.raw), mark).is_some())
    });
    match rows().next().zip(mark) {
        None => Ok(comma),
        Some(_) if Trial::new(comma, &head).fits_header => Ok(comma),
        Some(_) if options.decimal.is_some() => Ok(Split::Gaps),
        Some((Sampled { row, .. }, mark)) => {
            let text = format!("{} may be one number or several", excerpt(row.raw.trim()));
            Err((Error::new(text).at(row.line))
                .offer(Key::Decimal, mark, "for one number")
                .offer(Key::Delimiter, "comma", "for several"))
        }
    }
}

/// The delimiter that a first line such as `sep=;` declares.
fn declared_by_excel(text: &str) -> Option<u8> {
    match text.trim_start_matches('"').as_bytes() {
        [b's', b'e', b'p', b'=', byte, b'"' | b'\r' | b'\n', ..] if byte.is_ascii() => Some(*byte),
        _ => None,
    }
}

/// A measure of how well one way of splitting explains the top of a text.
struct Trial {
    split: Split,
    /// This many rows have two values or more.
    data_rows: usize,
    /// This many rows have two cells or more.
    split_rows: usize,
    /// The row above the data is as wide as the data.
    fits_header: bool,
    /// The row above the first value has several cells, and most rows with a value have as many.
    /// Unlike `fits_header`, this holds where all but one of the columns cannot be read.
    splits_like_header: bool,
    /// That row is not split at all, yet a time is split off from every row under it.
    splits_off_times: bool,
    /// From the first value on, most rows are a value and nothing else.
    is_one_column: bool,
    /// The data rows are all as wide.
    regular: bool,
    /// The middle data row has this many cells.
    usual_width: usize,
    /// Some row that starts as a number does was not split at all.
    has_unsplit_row: bool,
    /// This many digits ended up in text.
    stray_digits: usize,
    /// The commas, semicolons and bars that ended up in text.
    stray_marks: Vec<u8>,
    /// Every data row starts with a date or a time, and has only numbers after it.
    is_log: bool,
}

impl Trial {
    fn new(split: Split, head: &[Sampled]) -> Self {
        let rows = || head.iter().filter(|sampled| !sampled.row.is_comment);
        let widths: Vec<usize> = data_rows(head)
            .map(|sampled| sampled.row.cells.len())
            .collect();
        let header = rows().take_while(|sampled| !sampled.is_data()).last();
        let first = data_rows(head).next();
        let texts = (rows().skip_while(|sampled| !sampled.is_data()))
            .flat_map(|sampled| sampled.row.cells.iter().zip(&sampled.kinds))
            .filter(|(_, kind)| **kind == CellKind::Text);
        let with_values = || rows().filter(|sampled| sampled.value_count > 0);
        let above = (rows().take_while(|sampled| sampled.value_count == 0).last())
            .map(|sampled| &sampled.row);
        let under_heading = rows().skip_while(|sampled| sampled.value_count == 0);
        let are_most = |width: usize| {
            let as_wide = with_values().filter(|sampled| sampled.row.cells.len() == width);
            2 * as_wide.count() > with_values().count()
        };
        let is_stray = |&mark: &u8| {
            texts
                .clone()
                .any(|(cell, _)| cell.text().contains(char::from(mark)))
        };
        Self {
            split,
            splits_like_header: above
                .is_some_and(|row| row.filled().count() >= 2 && are_most(row.cells.len())),
            splits_off_times: above.is_some_and(|row| row.cells.len() == 1)
                && with_values().all(|sampled| sampled.kinds.contains(&CellKind::Clock)),
            is_one_column: are_most(1) && 2 * with_values().count() >= under_heading.count(),
            data_rows: widths.len(),
            split_rows: rows().filter(|sampled| sampled.row.cells.len() > 1).count(),
            fits_header: header.zip(first).is_some_and(|(header, first)| {
                let widths = first.row.filled_width()..=first.row.cells.len();
                widths.contains(&header.row.filled_width())
            }),
            regular: widths.iter().all(|&width| width == widths[0]),
            is_log: data_rows(head).all(|sampled| {
                matches!(sampled.kind(0), CellKind::Date | CellKind::Clock)
                    && !sampled.kinds.contains(&CellKind::Text)
            }),
            usual_width: widths.get(widths.len() / 2).copied().unwrap_or(0),
            has_unsplit_row: rows()
                .any(|s| s.kinds == [CellKind::Text] && !s.row.cell(0).is_wordy()),
            stray_marks: (*b",;|").into_iter().filter(is_stray).collect(),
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
        // The name over a single column may have spaces or commas in it.
        let is_one_column = |trial: &Trial| trial.split == Split::Gaps && trial.is_one_column;
        if trials.iter().any(is_one_column) && !trials.iter().any(|trial| trial.splits_like_header)
        {
            return Ok(Split::Gaps);
        }
        // Nothing works, so choose whatever will give the most helpful error.
        let splits_most = (trials.iter().rev())
            .max_by_key(|t| (t.split_rows > 0 && !t.split.is_aligned(), t.split_rows));
        let fallback = splits_most.map_or(Split::Spaces, |trial| trial.split);
        return failure.map_or(Ok(fallback), Err);
    }
    let spaces = trials.iter().find(|trial| trial.split == Split::Spaces);
    // Spaces find values inside a cell that cannot be read, such as a date with its time and zone.
    let beats_spaces = |trial: &&Trial| match (trial.split, spaces) {
        (Split::Byte(mark @ (b',' | b';' | b'|')), Some(spaces)) if trial.splits_like_header => {
            spaces.stray_marks.contains(&mark) || spaces.splits_off_times
        }
        _ => false,
    };
    let by_header = trials.iter().find(beats_spaces).map(|trial| trial.split);

    let likely = || trials.iter().filter(|trial| 2 * trial.data_rows >= most);
    let spaces = likely().find(|trial| trial.split == Split::Spaces);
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
                    && !spaces.stray_marks.contains(&b',')
                    && spaces.stray_digits <= trial.stray_digits
                    && spaces.data_rows >= trial.data_rows
            }
            // Wide numbers that leave a single space between them.
            Split::Gaps => spaces.regular && (!trial.regular || trial.data_rows < spaces.data_rows),
            _ => false,
        })
    };
    let worthy = || likely().filter(|trial| !beaten_by_spaces(trial));
    // A title may have as many words as the data has columns by chance. So a header that fits
    // chooses among marks, or among kinds of space, but never spaces over a mark.
    let first = worthy().next().map_or(Split::Spaces, |trial| trial.split);
    let fitting = worthy().find(|t| t.fits_header && t.split.is_aligned() == first.is_aligned());
    let split = fitting.map_or(first, |trial| trial.split);
    Ok(by_header.filter(|_| split.is_aligned()).unwrap_or(split))
}

/// Offers a punctuation mark that parts a line into two values or more, if there is one. It is for a
/// text in which none of the usual delimiters does.
pub fn offer_unusual_delimiter(error: Error, line: &str) -> Error {
    let parts_it = |&mark: &char| {
        let is_value = |cell: &&str| CellKind::of(trim(cell)).is_value();
        line.split(mark).filter(is_value).count() >= 2
    };
    let mark = ":/&=~^_@*!\\".chars().find(parts_it);
    error.offer_each(Key::Delimiter, mark, "if that mark parts them")
}
