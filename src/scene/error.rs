//! What is wrong with a scene, and where.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::formula::{self, FaultKind};

/// A fault in a scene file, with its place and, where there is one, the likely fix.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub file: String,
    pub place: Option<Box<Place>>,
    pub text: String,
    pub help: Option<String>,
}

/// A place in a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// The line, counted from 1.
    pub line: usize,
    /// The column in characters, counted from 1.
    pub column: usize,
    /// The line, or the part of a long one that matters.
    excerpt: String,
    /// The columns of the excerpt to underline.
    underline: Range<usize>,
}

/// A fault whose file is not yet known. Its place is some bytes of that file, or a part of the scene.
#[derive(Clone, Debug)]
pub struct Fault<Place = Range<usize>> {
    pub place: Place,
    pub text: String,
    pub help: Option<String>,
    /// The formula that is at fault, and the bytes of it that are.
    pub formula: Option<(Arc<str>, Range<usize>)>,
    pub kind: FaultKind,
}

impl<Place> Fault<Place> {
    pub fn new(place: Place, text: impl Into<String>) -> Self {
        Self {
            place,
            text: text.into(),
            help: None,
            formula: None,
            kind: FaultKind::Other,
        }
    }

    /// A mistake in a formula that is written at this place, or that the place leads to.
    pub fn in_formula(place: Place, fault: formula::Fault) -> Self {
        Self {
            place,
            text: fault.text,
            help: fault.help,
            formula: Some((fault.source, fault.span)),
            kind: fault.kind,
        }
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl Fault {
    /// The bytes to underline. A formula that is written with escapes is not found, and keeps the span.
    fn narrowed(&self, file: &str) -> Option<Range<usize>> {
        let (source, part) = self
            .formula
            .as_ref()
            .filter(|formula| !formula.0.is_empty())?;
        let find = |span: Range<usize>, opening: &str, closing: &str| {
            let at = file
                .get(span.clone())?
                .find(&format!("{opening}{source}{closing}"))?;
            Some(span.start + at + opening.len())
        };
        let near = |opening, closing| find(self.place.clone(), opening, closing);
        let start = (near("\"", "\"").or_else(|| near("@{", "")))
            .or_else(|| find(0..file.len(), "\"", "\""))
            .or_else(|| near("", ""))?;
        Some(start + part.start..start + part.end)
    }

    pub fn in_file(self, file: &str, source: &str) -> Error {
        Error {
            file: file.to_owned(),
            place: Some(Box::new(Place::new(
                source,
                self.narrowed(source).unwrap_or(self.place),
            ))),
            text: self.text,
            help: self.help,
        }
    }
}

impl Error {
    pub(super) fn new(file: &str, text: impl Into<String>) -> Self {
        Self {
            file: file.to_owned(),
            place: None,
            text: text.into(),
            help: None,
        }
    }

    pub(super) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

/// How many columns of a terminal a text fills, near enough to aim a caret.
fn columns(text: &str) -> usize {
    let wide = |c| matches!(c, '\u{2e80}'..='\u{d7a3}' | '\u{ff00}'..='\u{ff60}');
    text.chars().map(|c| 1 + usize::from(wide(c))).sum()
}

impl Place {
    fn new(source: &str, span: Range<usize>) -> Self {
        const BEFORE: usize = 80;
        const AFTER: usize = 60;
        let start = source.floor_char_boundary(span.start);
        let (before, after) = source.split_at(start);
        let head = before.rsplit('\n').next().unwrap_or_default();
        let tail = after.lines().next().unwrap_or_default();
        let column = head.chars().count() + 1;

        let printable = |c: char| if c.is_control() { ' ' } else { c };
        let head = head.trim_start();
        let hidden = head.chars().count().saturating_sub(BEFORE);
        let mut excerpt = String::from(if hidden > 0 { "…" } else { "" });
        excerpt.extend(head.chars().skip(hidden).map(printable));
        let from = columns(&excerpt);
        let shown = tail
            .char_indices()
            .nth(AFTER)
            .map_or(tail, |(end, _)| &tail[..end]);
        excerpt.extend(shown.chars().map(printable));
        if shown.len() < tail.len() {
            excerpt.push('…');
        }
        let marked = &shown[..shown.floor_char_boundary(span.len())];
        Self {
            line: before.matches('\n').count() + 1,
            column,
            excerpt,
            underline: from..from + columns(marked).max(1),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(place) = &self.place else {
            if !self.file.is_empty() {
                write!(f, "{}: ", self.file)?;
            }
            f.write_str(&self.text)?;
            let joint = if self.text.ends_with('?') {
                "\nhelp: "
            } else {
                "; "
            };
            return self
                .help
                .iter()
                .try_for_each(|help| write!(f, "{joint}{help}"));
        };
        let Place {
            line,
            column,
            excerpt,
            underline,
        } = &**place;
        let margin = " ".repeat(line.to_string().len());
        writeln!(f, "{}:{line}:{column}: {}", self.file, self.text)?;
        writeln!(f, " {line} | {}", excerpt.trim_end())?;
        let (gap, carets) = (" ".repeat(underline.start), "^".repeat(underline.len()));
        write!(f, " {margin} | {gap}{carets}")?;
        self.help
            .iter()
            .try_for_each(|help| write!(f, "\n {margin} = help: {help}"))
    }
}

impl std::error::Error for Error {}
