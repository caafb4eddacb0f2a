//! Sharing the rows out among the curves: by a column of groups, or by blocks.

use std::mem::take;

use super::blocks;
use crate::table::body::{Body, Groups};
use crate::table::limits::MAX_GROUPS;
use crate::table::message::not_among;
use crate::table::{Error, Key, Options, Warning};

/// Stands in [`Parts::of_row`] for a row that no curve takes.
pub const NO_PART: u32 = u32::MAX;

/// The curves that the rows are shared out among.
#[derive(Default)]
pub struct Parts {
    /// The curves have no names if the table is one curve.
    pub names: Vec<String>,
    /// Each row has an index into `names`. The list is empty if the one curve takes every row.
    pub of_row: Vec<u32>,
    /// The header or the title on this line turned out to name the first block.
    pub heading_line: Option<usize>,
    /// The first row holds counts, so what stands above it is a title and no header.
    pub has_counts: bool,
}

/// Shares out the rows. `shared` is x and the first y. Curves that have no x in common cannot be blocks.
pub fn find(
    body: &mut Body,
    shared: Option<(&[f64], &[f64])>,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Parts, Error> {
    let shared = shared.filter(|_| body.groups.is_none());
    let counted = shared.and_then(|(xs, ys)| blocks::counted_starts(xs, ys));
    let has_counts = counted.is_some();
    let starts = counted
        .or_else(|| blocks::starts(shared?.0, &body.lines, options.repeats.is_some()))
        .unwrap_or_default();
    if has_counts {
        warnings.extend(body.left_out(&body.lines[..1], "as the counts of the rows under it"));
    } else {
        warnings.extend(shared.and_then(|(xs, ys)| blocks::doubtful_counts(body, xs, ys)));
    }
    let has_headings = account_for_interruptions(body, &starts, warnings)?;

    let mut parts = match body.groups.take() {
        Some(groups) => of_groups(body, groups, warnings),
        None => of_blocks(body, &starts),
    };
    parts.has_counts = has_counts;
    if parts.names.is_empty() {
        return match &options.group {
            Some(_) if shared.is_some() => Err(Error::new(
                "a group was asked for, but the table has no blocks or pairs of columns, and no \
                 column of groups was named",
            )),
            _ => Ok(parts),
        };
    }
    let offering = |text: String| {
        Error::new(text).offer_each(Key::Group, &parts.names, "or the like to choose one")
    };
    let count = parts.names.len();
    match &options.group {
        Some(wanted) => parts.keep_only(wanted)?,
        None if count > MAX_GROUPS && !options.one_series => {
            return Err(offering(format!(
                "the table has {count} curves, and the limit is {MAX_GROUPS}"
            )));
        }
        None if count > 1 && options.one_series => {
            if has_headings || options.by.is_some() {
                return Err(offering(format!(
                    "the table has {count} curves, and a data set holds one"
                )));
            }
            warnings.push(offering(format!(
                "read the table's {count} blocks as one curve"
            )));
            parts.names.clear();
            parts.heading_line = None;
            parts
                .of_row
                .iter_mut()
                .filter(|part| **part != NO_PART)
                .for_each(|part| *part = 0);
        }
        None => {}
    }
    Ok(parts)
}

/// Lines of words among the data are headings if a block starts under them, and errors if not.
/// Returns whether a later block has a heading.
fn account_for_interruptions(
    body: &mut Body,
    starts: &[usize],
    warnings: &mut Vec<Warning>,
) -> Result<bool, Error> {
    let starts_block = |index: usize| starts.binary_search(&index).is_ok();
    let mut has_headings = false;
    for interruption in take(&mut body.interruptions) {
        if starts_block(interruption.index) {
            has_headings |= interruption.index > 0;
        } else if interruption.index == 0 && interruption.is_prose {
            warnings.extend(body.left_out(&interruption.lines, "as a note above the data"));
        } else {
            return Err(interruption.error);
        }
    }
    let mut headers = take(&mut body.headers);
    headers.retain(|line| !starts_block(body.lines.partition_point(|other| other < line)));
    warnings.extend(body.left_out(&headers, "as a repeat of the header"));
    Ok(has_headings)
}

fn of_groups(body: &Body, groups: Groups, warnings: &mut Vec<Warning>) -> Parts {
    let Groups {
        column,
        mut names,
        of_row,
        mut continued,
        ..
    } = groups;
    // Rows of totals at the end may have brought names of their own.
    names.truncate(of_row.iter().max().map_or(0, |&last| last as usize + 1));
    continued.retain(|line| body.lines.last().is_some_and(|last| line <= last));
    warnings.extend(body.layout.remark_on(&continued, |rows| {
        let column = body.layout.describe(column);
        format!("counted {rows} to the group above, with nothing in {column}")
    }));
    Parts {
        names,
        of_row,
        ..Parts::default()
    }
}

fn of_blocks(body: &Body, starts: &[usize]) -> Parts {
    if starts.is_empty() {
        return Parts::default();
    }
    let (names, heading_line) = blocks::names(body, starts);
    let block_of = |row: usize| {
        starts
            .partition_point(|&start| start <= row)
            .checked_sub(1)
            .map_or(NO_PART, |block| block as u32)
    };
    Parts {
        names,
        of_row: (0..body.lines.len()).map(block_of).collect(),
        heading_line: heading_line.map(|line| line as usize),
        has_counts: false,
    }
}

impl Parts {
    /// Drops all but one part, which is chosen by its name or else by its number from 1.
    fn keep_only(&mut self, wanted: &str) -> Result<(), Error> {
        let (names, folded) = (&self.names, wanted.trim().to_lowercase());
        let by_number = || {
            folded
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&index| index < names.len())
        };
        // A number that is missing among numbered groups must not choose another of them.
        let are_numbers = names.iter().any(|name| name.parse::<f64>().is_ok());
        let index = (names.iter().position(|name| name == wanted))
            .or_else(|| names.iter().position(|name| name.to_lowercase() == folded))
            .or_else(|| by_number().filter(|_| !are_numbers))
            .ok_or_else(|| not_among(Key::Group, "group", wanted, names))?;
        for part in &mut self.of_row {
            *part = if *part as usize == index { 0 } else { NO_PART };
        }
        self.names = vec![self.names.swap_remove(index)];
        Ok(())
    }
}
