//! The table of a study, for a program or for a paper.

use std::io::{self, Write};

use clap::ValueEnum;
use smallvec::SmallVec;

use crate::curve::{Exact, to_figures};
use crate::scene::{Param, title_for};
use crate::table::csv_text;
use crate::work::in_parallel;

/// A table for a paper has this many significant digits, unless it is asked for others.
const USUAL_DIGITS: u8 = 4;

pub type Row = SmallVec<[f64; 4]>;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Csv,
    Latex,
    Markdown,
}

impl Format {
    /// A cell that is NaN has no value.
    pub fn write(
        self,
        out: &mut dyn Write,
        headers: Vec<String>,
        rows: &[Row],
        digits: Option<u8>,
    ) -> io::Result<()> {
        let line = |cells: Vec<String>| match self {
            Self::Csv => cells.join(",") + "\n",
            Self::Latex => cells.join(" & ") + " \\\\\n",
            Self::Markdown => format!("| {} |\n", cells.join(" | ")),
        };
        let (count, header) = (headers.len(), line(headers));
        let (head, foot) = match self {
            Self::Csv => (header, ""),
            Self::Latex => {
                let columns = "r".repeat(count);
                (
                    format!("\\begin{{tabular}}{{{columns}}}\n\\hline\n{header}\\hline\n"),
                    "\\hline\n\\end{tabular}\n",
                )
            }
            Self::Markdown => (header + &"|--:".repeat(count) + "|\n", ""),
        };
        let figures = usize::from(digits.unwrap_or(USUAL_DIGITS));
        let column = |nth: usize| Notation::suiting(rows.iter().map(|row| row[nth]), figures);
        let notations = Vec::from_iter((0..count).filter(|_| self != Self::Csv).map(column));
        let cell = |(nth, &value): (usize, &f64)| match self {
            Self::Csv if value.is_nan() => String::new(),
            Self::Csv => Exact(digits.map_or(value, |_| to_figures(value, figures))).to_string(),
            _ if value.is_nan() => "--".to_owned(),
            _ => self.typeset(&notations[nth].write(value + 0.0, figures)),
        };
        let blocks = Vec::from_iter(rows.chunks(256));
        let body = in_parallel(blocks.len(), |nth| {
            let row = |row: &Row| line(row.iter().enumerate().map(cell).collect());
            String::from_iter(blocks[nth].iter().map(row))
        });
        let mut all = [&*head]
            .into_iter()
            .chain(body.iter().map(String::as_str))
            .chain([foot]);
        all.try_for_each(|text| out.write_all(text.as_bytes()))
    }

    /// LaTeX takes a parameter's label, if that is all maths.
    pub fn header_of(self, param: &Param) -> String {
        let label = param
            .label
            .clone()
            .filter(|label| self == Self::Latex && is_maths(label));
        label.unwrap_or_else(|| self.header(&param.name))
    }

    /// A heading that is all maths stays so, and any other is text.
    pub fn heading(self, text: &str) -> String {
        match self != Self::Csv && is_maths(text) {
            true => text.to_owned(),
            false => self.header(text),
        }
    }

    /// A name or a formula, as text.
    pub fn header(self, text: &str) -> String {
        let escaped = |special: &str, escape: fn(char) -> String| {
            let one = |c: char| match c {
                _ if special.contains(c) => escape(c),
                _ if c.is_control() => " ".to_owned(),
                _ => c.to_string(),
            };
            String::from_iter(text.chars().map(one))
        };
        match self {
            Self::Csv => csv_text(text),

            Self::Latex if text.chars().all(|c| c.is_ascii_alphabetic() || c == ' ') => {
                title_for(text)
            }
            Self::Latex => format!(
                "\\texttt{{{}}}",
                escaped("\\{}$&#%_^~<>|\"", |c| format!(
                    "\\symbol{{{}}}",
                    u32::from(c)
                ))
            ),
            Self::Markdown => escaped("\\`*_[]<>|~$&", |c| format!("\\{c}")),
        }
    }

    fn typeset(self, number: &str) -> String {
        match (self, number.split_once('e')) {
            (Self::Latex, Some((digits, power))) => format!("${digits}\\times10^{{{power}}}$"),
            (Self::Latex, None) => format!("${number}$"),
            _ => number.to_owned(),
        }
    }
}

fn is_maths(text: &str) -> bool {
    let inner = text
        .strip_prefix('$')
        .and_then(|rest| rest.strip_suffix('$'));
    inner.is_some_and(|inner| !inner.contains('$'))
}

/// How all the numbers of one column are written.
enum Notation {
    /// Each is whole, or has no more digits than are shown.
    Short,
    Decimal,
    Scientific,
}

impl Notation {
    fn suiting(values: impl Iterator<Item = f64> + Clone, figures: usize) -> Self {
        let mut values = values.filter(|value| value.is_normal());
        let is_plain = |value: f64| (1e-3..1e5).contains(&value.abs());
        let is_short = |value: f64| {
            value.fract() == 0.0 && value.abs() < 1e9
                || is_plain(value) && to_figures(value, figures) == value
        };
        match () {
            () if values.clone().all(is_short) => Self::Short,
            () if values.all(is_plain) => Self::Decimal,
            () => Self::Scientific,
        }
    }

    fn write(&self, value: f64, figures: usize) -> String {
        let power = to_figures(value, figures).abs().log10().floor();
        match self {
            Self::Decimal if value != 0.0 => {
                format!("{value:.*}", (figures as f64 - 1.0 - power) as usize)
            }
            Self::Scientific if value != 0.0 => format!("{value:.*e}", figures - 1),
            _ => value.to_string(),
        }
    }
}
