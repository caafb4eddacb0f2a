//! Text to rows of cells.
//!
//! This is RFC 4180 with what typed tables add: comments, aligned columns, spaces before a quote,
//! and any mix of line ends. A CSV library would also let an unclosed quote swallow the rows after
//! it in silence.

use std::borrow::Cow;

use memchr::{memchr, memchr2, memchr3};

use super::decode::line_ends;
use super::plain;
use crate::table::cell::row::{Row, Rows};
use crate::table::cell::value::{Cell, trim};
use crate::table::cell::words;
use crate::table::{Error, limits};

/// The mark or the space that parts the cells of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// One ASCII character.
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
    /// A tab or at least two spaces, so that a cell may hold single ones.
    Gaps,
}

impl Split {
    pub fn is_aligned(self) -> bool {
        matches!(self, Self::Spaces | Self::Gaps)
    }
}

/// The rows of a text.
#[derive(Clone)]
pub struct Lines<'a> {
    text: &'a str,
    split: Split,
    at: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    /// Starts after the first `skip` lines.
    pub fn new(text: &'a str, split: Split, skip: usize) -> Self {
        let mut lines = Self {
            text,
            split,
            at: 0,
            line: 1,
        };
        while lines.line <= skip && lines.at < text.len() {
            lines.at = lines.line_end();
            lines.pass_line_end();
        }
        lines
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn line_end(&self) -> usize {
        memchr2(b'\n', b'\r', self.rest()).map_or(self.text.len(), |length| self.at + length)
    }

    fn at_line_end(&self) -> bool {
        matches!(self.rest(), [] | [b'\n' | b'\r', ..])
    }

    fn pass_line_end(&mut self) {
        self.at += match self.rest() {
            // Python's `csv` writes the first of these on Windows.
            [b'\r', b'\r', b'\n', ..] => 3,
            [b'\r', b'\n', ..] => 2,
            [] => 0,
            _ => 1,
        };
        self.line += 1;
    }

    fn pass_spaces(&mut self) {
        while let [byte @ (b' ' | b'\t'), ..] = *self.rest()
            && self.split != Split::Byte(byte)
        {
            self.at += 1;
        }
    }

    /// The byte at which a cell without quotes would end.
    fn cell_end(&self) -> usize {
        let rest = self.rest();
        let ends = |at: usize| match rest[at] {
            b'\n' | b'\r' | b'\t' => true,
            b' ' => self.split == Split::Spaces || rest.get(at + 1) == Some(&b' '),
            _ => false,
        };
        let length = match self.split {
            Split::Byte(delimiter) => memchr3(delimiter, b'\n', b'\r', rest),
            Split::Spaces | Split::Gaps => (0..rest.len()).find(|&at| ends(at)),
        };
        self.at + length.unwrap_or(rest.len())
    }

    fn bare_cell(&mut self) -> Cow<'a, str> {
        let start = self.at;
        self.at = self.cell_end();
        Cow::Borrowed(trim(&self.text[start..self.at]))
    }

    /// Reads from an opening quote to the end of the cell.
    fn quoted_cell(&mut self) -> Result<Cow<'a, str>, Error> {
        let unclosed = |line| {
            Error::new("a quote (\") opens here and is never closed; close it or delete it")
                .at(line)
        };
        let open = self.at;
        let mut doubled = false;
        loop {
            self.at += 1;
            self.at += memchr(b'"', self.rest()).ok_or_else(|| unclosed(self.line))? + 1;
            if !self.rest().starts_with(b"\"") {
                break;
            }
            doubled = true;
        }
        let inner = &self.text[open + 1..self.at - 1];
        let breaks = line_ends(inner);
        if !trim(&self.bare_cell()).is_empty() {
            if breaks > 0 {
                return Err(unclosed(self.line));
            }
            // The quotes were part of the text, as in: "Big" pipe.
            return Ok(Cow::Borrowed(trim(&self.text[open..self.at])));
        }
        self.line += breaks;
        Ok(match doubled {
            true => Cow::Owned(trim(inner).replace("\"\"", "\"")),
            false => Cow::Borrowed(trim(inner)),
        })
    }

    /// Reads the cells up to the end of the row.
    fn cells(&mut self, row: &mut Row<'a>) -> Result<(), Error> {
        loop {
            self.pass_spaces();
            if self.split.is_aligned() && self.at_line_end() {
                return Ok(());
            }
            if row.cells.len() > limits::MAX_COLUMNS {
                return Ok(());
            }
            let text = match self.rest() {
                [b'"', ..] => self.quoted_cell()?,
                _ => self.bare_cell(),
            };
            row.cells.push(Cell::Text(text));
            if self.at_line_end() {
                return Ok(());
            }
            self.at += 1;
        }
    }

    /// The length of the mark that makes this line a comment, if it is one.
    fn comment_mark(&self) -> Option<usize> {
        let run = |mark: u8| self.rest().iter().take_while(|&&byte| byte == mark).count();
        match *self.rest() {
            [b'#', ..] if words::is_spreadsheet_error(&self.clone().bare_cell()) => None,
            [mark @ (b'#' | b'%' | b'!'), ..] => Some(run(mark)),
            [mark @ b'/', b'/', ..] | [mark @ b'`', b'`', b'`', ..] => Some(run(mark)),
            _ => None,
        }
    }
}

impl<'a> Rows<'a> for Lines<'a> {
    fn next_plain(&mut self, takes_point: &[bool], numbers: &mut [f64]) -> Option<usize> {
        let delimiter = match self.split {
            Split::Byte(delimiter @ (b',' | b';' | b'\t' | b'|')) => delimiter,
            Split::Spaces => b' ',
            _ => return None,
        };
        self.at += plain::row(self.rest(), delimiter, takes_point, numbers)?;
        self.line += 1;
        Some(self.line - 1)
    }

    fn next_into(&mut self, row: &mut Row<'a>) -> Result<bool, Error> {
        while self.at < self.text.len() {
            let start = self.at;
            row.line = self.line;
            row.cells.clear();
            self.pass_spaces();
            let mark = self.comment_mark();
            row.is_comment = mark.is_some();
            if let Some(length) = mark {
                // A comment is prose: its quotes need not pair up, and it ends with its line.
                let end = self.line_end();
                let mut comment = Self::new(&self.text[self.at + length..end], self.split, 0);
                if comment.cells(row).is_err() {
                    row.cells.clear();
                }
                self.at = end;
            } else {
                self.cells(row)?;
                if row.cells.len() > limits::MAX_COLUMNS {
                    return Err(limits::too_many_columns(row.line));
                }
            }
            row.raw = &self.text[start..self.at];
            self.pass_line_end();
            if !row.cells.iter().all(is_blank_or_rule) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// Rules such as `|---|:---:|` are drawn under headers.
fn is_blank_or_rule(cell: &Cell) -> bool {
    let is_rule = |text: &str| text.len() >= 3 && text.bytes().all(|b| b"-=_:+| ".contains(&b));
    matches!(cell, Cell::Text(text) if text.is_empty() || is_rule(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(text: &str, split: Split) -> Vec<(usize, Vec<String>)> {
        let (mut lines, mut row, mut all) = (Lines::new(text, split, 0), Row::default(), vec![]);
        while lines.next_into(&mut row).unwrap() {
            all.push((
                row.line,
                row.cells.iter().map(|c| c.text().into()).collect(),
            ));
        }
        all
    }

    #[test]
    fn lines_are_counted_through_quotes_and_every_line_end() {
        let found = rows("a\r\n\"b\nb\"\rc\n\nd\r\r\ne", Split::Byte(b','));
        let lines: Vec<usize> = found.iter().map(|(line, _)| *line).collect();
        assert_eq!(lines, [1, 2, 4, 6, 7]);
    }

    #[test]
    fn quotes_as_people_type_them() {
        let found = rows("1, \"a, b\" ,5\" pipe,\"Big\" pipe", Split::Byte(b','));
        assert_eq!(found[0].1, ["1", "a, b", "5\" pipe", "\"Big\" pipe"]);
        assert_eq!(rows(" \"a b\"  c d", Split::Spaces)[0].1, ["a b", "c", "d"]);
        assert_eq!(rows(" \"a b\"  c d ", Split::Gaps)[0].1, ["a b", "c d"]);
    }

    #[test]
    fn reads_whatever_the_csv_crate_writes() {
        let mut rng = fastrand::Rng::with_seed(2);
        for _ in 0..500 {
            let mut cell = || -> String {
                let inner = (0..rng.usize(..5)).map(|_| rng.choice(b"a\",; \n\r").unwrap());
                format!("<{}>", inner.map(|&b| char::from(b)).collect::<String>())
            };
            let written: Vec<Vec<String>> = (0..3).map(|_| vec![cell(), cell()]).collect();
            let mut writer = csv::Writer::from_writer(Vec::new());
            for row in &written {
                writer.write_record(row).unwrap();
            }
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            let read = rows(&text, Split::Byte(b','))
                .into_iter()
                .map(|(_, cells)| cells);
            assert_eq!(read.collect::<Vec<_>>(), written);
        }
    }
}
