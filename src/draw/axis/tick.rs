//! The ticks of an axis, and how its numbers are read.

/// One tick. A minor one has no label.
#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub value: f64,
    pub label: Option<String>,
}

impl Tick {
    pub fn new(value: f64, label: impl Into<Option<String>>) -> Self {
        let label = label.into();
        Self { value, label }
    }
}

/// The ticks of one axis.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ticks {
    pub ticks: Vec<Tick>,
    /// The note says what the labels leave out, such as a common offset or the year.
    pub note: Option<String>,
}

impl Ticks {
    pub fn new(ticks: impl IntoIterator<Item = Tick>, note: Option<String>) -> Self {
        let ticks = ticks.into_iter().collect();
        Self { ticks, note }
    }

    /// The value and the label of each tick that has one.
    pub fn labels(&self) -> impl Iterator<Item = (f64, &str)> {
        (self.ticks.iter()).filter_map(|tick| Some((tick.value, tick.label.as_deref()?)))
    }
}

/// The way in which the numbers along an axis are read.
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
    /// There are no ticks, as in a sketch.
    Bare,
}
