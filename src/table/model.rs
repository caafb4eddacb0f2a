//! What reading a table gives.

use super::{Options, Remedy, Warning, Wording};
use crate::curve::Data;

/// The numbers of a table, and what it says about them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table {
    /// The line of text above the header, if there is one.
    pub title: Option<String>,
    /// The x column's header, with its unit. Plain text, so a `$` is a dollar.
    pub x_label: Option<String>,
    /// The y column's header, with its unit, if the series share it.
    pub y_label: Option<String>,
    pub x_kind: XKind,
    /// One for each y column and each group of rows. There is at least one, and each has at least one point.
    pub series: Vec<Series>,
    pub warnings: Vec<Warning>,
    /// A table has a disorder if the x of some series does not run strictly one way.
    pub disorder: Option<Disorder>,
}

/// Advice on a table that is not a graph as it stands. That is no fault in an outline,
/// so the caller, who knows the method, decides whether to say so.
#[derive(Clone, Debug, PartialEq)]
pub struct Disorder {
    /// Some x occurs twice, so sorting the rows would not make a graph of them.
    pub has_repeats: bool,
    /// Offers the options that would make graphs of the table. With repeats, there is at least one.
    pub advice: Warning,
}

impl Disorder {
    /// The advice to add to the refusal of a method that draws graphs.
    pub fn repeats_help(&self, wording: Wording) -> Option<String> {
        self.advice.help(wording).filter(|_| self.has_repeats)
    }
}

/// The kind of quantity that the x values stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum XKind {
    #[default]
    Number,
    /// Seconds since 1970 began, in UTC.
    DateTime,
    /// A time of day or a duration, written as 13:45:10 and held as seconds.
    Clock,
}

/// One y column against x.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series {
    /// The name of its group, or its column's header, or `y`. No two series share a name.
    pub name: String,
    /// The name with its unit, for a legend.
    pub label: String,
    /// The options that read this series alone.
    pub options: Options,
    /// Finite points in the order of the file, or by x once repeats are merged.
    pub data: Data,
    /// The line of each point in the file, from 1.
    pub rows: Vec<u32>,
}

impl Table {
    /// The other ways to read it that its warnings suggest. `options` are those that it was read with.
    pub fn remedies(&self, options: &Options) -> Vec<Remedy> {
        let advice = self.disorder.iter().map(|disorder| &disorder.advice);
        advice
            .chain(&self.warnings)
            .flat_map(|message| message.remedies(options))
            .collect()
    }
}
