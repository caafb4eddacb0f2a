//! The ticks of an axis, and how its numbers are read.

/// One tick. A minor one has no label.
#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub value: f64,
    pub label: Option<String>,
}

/// The ticks of one axis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ticks {
    pub ticks: Vec<Tick>,
    /// What the labels leave out, such as a common offset or the year.
    pub note: Option<String>,
}

/// How the numbers along an axis are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NumberKind {
    #[default]
    Number,
    /// Whole numbers only.
    Count,
    /// Seconds since 1970.
    Date,
    /// Seconds, shown as hours and minutes.
    Clock,
    /// Multiples and fractions of π.
    Pi,
}
