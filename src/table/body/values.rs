//! Reading one column, while its cells narrow down how it is spelt.
//!
//! 1,234 and 01/02/2024 have more than one reading. A column keeps every reading of such a cell
//! until another cell, such as 1,5 or 31/01/2024, rules the others out.

use crate::table::cell::value::{Cell, CellKind};
use crate::table::cell::{clock, date, number, words};
use crate::table::layout::Layout;
use crate::table::message::excerpt;
use crate::table::options::ROW_KEY;
use crate::table::text::split::Split;
use crate::table::{DateOrder, Decimal, Error, Key, Options, Warning};

/// One value for each spelling: the marks of [`Decimal::ALL`] or the orders of [`DateOrder::ALL`].
type Readings = [Option<f64>; 3];

/// The longest cell, in bytes, that is offered as a word for "no value".
const LONGEST_OFFER: usize = 80;

/// The cause of a cell that reads `###`, and its cure.
pub const TOO_NARROW: &str = "what a spreadsheet shows where a column is too narrow; widen the column, and save or copy it again";

/// A cell, kept for a message.
#[derive(Clone)]
struct Witness {
    line: usize,
    text: String,
}

/// The values of one column. A missing one is NaN.
#[derive(Default)]
pub struct Values {
    pub column: usize,
    /// The column as a message names it.
    pub described: String,
    pub values: Vec<f64>,
    /// The column was chosen although most of it is not numbers.
    pub holds_text: bool,
    /// The column is x, for which the rows' numbers could stand in.
    pub is_x: bool,
    /// The column is part of a date, so a month's name stands for its number.
    pub reads_months: bool,
    /// The indices of the numbers that had a mark after them, as in `14.9*`.
    pub flagged: Vec<usize>,
    /// The indices of the formulas that have no result.
    pub uncalculated: Vec<usize>,
    kind: CellKind,
    /// The words that the user says stand for no value.
    missing: Vec<String>,
    /// The spellings that every cell so far allows.
    allowed: [bool; 3],
    /// The cell that last ruled a spelling out.
    decisive: Option<Witness>,
    /// The cells that have several readings, by index.
    doubts: Vec<(usize, [f64; 3])>,
    first_doubt: Option<(Witness, Readings)>,
    /// The count of the cells that had a percent sign, and the first of them.
    percents: Option<(usize, Witness)>,
}

impl Values {
    pub fn new(layout: &Layout, column: usize, kind: CellKind, options: &Options) -> Self {
        let allowed = match kind {
            CellKind::Date => {
                DateOrder::ALL.map(|order| options.date_order.is_none_or(|o| o == order))
            }
            _ => {
                let [point, comma] =
                    Decimal::ALL.map(|mark| options.decimal.is_none_or(|m| m == mark));
                [point, comma, false]
            }
        };
        Self {
            column,
            described: layout.describe(column),
            missing: options.missing.clone(),
            kind,
            allowed,
            ..Self::default()
        }
    }

    /// Reads the next cell. After an error the column is as it was.
    #[inline]
    pub fn push(&mut self, cell: &Cell, line: usize) -> Result<(), Error> {
        let value = match (cell, self.kind) {
            (Cell::Text(text), CellKind::Number)
                if (self.allowed == [true, false, false] || !text.contains('.'))
                    && let Ok(value) = text.parse::<f64>()
                    && value.is_finite() =>
            {
                value
            }
            _ if self.missing.iter().any(|word| *word == cell.text()) => f64::NAN,
            (Cell::Uncalculated, _) => {
                self.uncalculated.push(self.values.len());
                f64::NAN
            }
            (Cell::Text(text), _) => self.read_text(text, line)?,
            (&Cell::Number(value), CellKind::Number)
            | (&Cell::Date(value), CellKind::Date)
            | (&Cell::Clock(value), CellKind::Clock)
                if value.is_finite() =>
            {
                value
            }
            // A sheet may hold the date 20240131 as a number.
            (Cell::Number(_), CellKind::Date) => self.read_text(&cell.text(), line)?,
            _ => return Err(self.bad_cell(&cell.text(), line)),
        };
        self.values.push(value);
        Ok(())
    }

    fn read_text(&mut self, text: &str, line: usize) -> Result<f64, Error> {
        let readings = match self.kind {
            CellKind::Date => match date::parse(text) {
                Some(date::Reading::Sure(value)) => return Ok(value),
                Some(date::Reading::ByOrder(readings)) => readings,
                None => [date::parse_compact(text); 3],
            },
            CellKind::Clock => [clock::parse(text); 3],
            _ => {
                // Once the mark is settled, the other reading matters only to word an error.
                let settled = self
                    .decimal()
                    .and_then(|mark| Some((mark, number::parse(text, mark)?)));
                let [point, comma] = Decimal::ALL.map(|mark| match settled {
                    Some((settled, value)) => (settled == mark).then_some(value),
                    None => number::parse(text, mark),
                });
                [point, comma, None].map(|value| value.filter(|value| value.is_finite()))
            }
        };
        let witness = || Witness {
            line,
            text: text.to_owned(),
        };
        let left: Readings = std::array::from_fn(|i| readings[i].filter(|_| self.allowed[i]));
        let Some(value) = left.into_iter().flatten().next() else {
            return match readings {
                _ if words::is_missing(text) => Ok(f64::NAN),
                [None, None, None] => self.read_unusual(text, line),
                _ => Err(self.conflict(text, line)),
            };
        };
        if left.map(|reading| reading.is_some()) != self.allowed {
            self.allowed = left.map(|reading| reading.is_some());
            self.decisive = Some(witness());
        }
        if left.into_iter().flatten().any(|other| other != value) {
            self.doubts
                .push((self.values.len(), left.map(|r| r.unwrap_or(value))));
            self.first_doubt.get_or_insert_with(|| (witness(), left));
        }
        if text.ends_with(['%', '％']) {
            self.percents.get_or_insert_with(|| (0, witness())).0 += 1;
        }
        Ok(value)
    }

    /// Reads a cell that is not a plain value: a month's name, or a number with a flag after it.
    fn read_unusual(&mut self, text: &str, line: usize) -> Result<f64, Error> {
        if let Some(number) = date::period_number(text).filter(|_| self.reads_months) {
            return Ok(number);
        }
        let bare = number::without_flag(text);
        if self.kind == CellKind::Number && bare != text {
            if words::is_missing(bare) && !bare.is_empty() {
                return Ok(f64::NAN);
            }
            if number::parse_either(bare).is_some_and(f64::is_finite)
                && let Ok(value) = self.read_text(bare, line)
            {
                self.flagged.push(self.values.len());
                return Ok(value);
            }
        }
        Err(self.bad_cell(text, line))
    }

    /// Empties the cells whose number the user says stands for no value. It follows
    /// [`settle`](Self::settle), since -99,9 and -99.90 are the same number.
    pub fn drop_missing(&mut self) {
        let numbers = self
            .missing
            .iter()
            .filter_map(|text| number::parse_either(text));
        for missing in numbers.filter(|_| self.kind == CellKind::Number) {
            for value in self.values.iter_mut().filter(|value| **value == missing) {
                *value = f64::NAN;
            }
        }
    }

    /// The decimal mark, if a cell of this column showed it.
    pub fn decimal(&self) -> Option<Decimal> {
        match (self.kind, self.allowed) {
            (CellKind::Number, [true, false, _]) => Some(Decimal::Point),
            (CellKind::Number, [false, true, _]) => Some(Decimal::Comma),
            _ => None,
        }
    }

    /// Doubts the cell that showed a decimal comma, if one did and no option had said so.
    pub fn comma_may_part_values(&self) -> Option<Warning> {
        let cell = (self.decisive.as_ref()).filter(|_| self.decimal() == Some(Decimal::Comma))?;
        let text = format!(
            "{} in {} was read as one number, though other cells have a decimal point; if it is \
             two, part all the columns with the same mark",
            excerpt(&cell.text),
            self.described
        );
        Some(Warning::new(text).at(cell.line))
    }

    pub fn holds_numbers(&self) -> bool {
        self.kind == CellKind::Number
    }

    pub fn is_percent(&self) -> bool {
        self.percents.is_some()
    }

    /// Settles the cells in doubt. `elsewhere` is the decimal mark that other columns show.
    pub fn settle(
        &mut self,
        elsewhere: Option<Decimal>,
        split: Option<Split>,
        warnings: &mut Vec<Warning>,
    ) -> Result<(), Error> {
        if let Some((count, first)) = &self.percents
            && *count
                < self
                    .values
                    .iter()
                    .filter(|v| !v.is_nan() && **v != 0.0)
                    .count()
        {
            let text = format!(
                "only some of {} has a percent sign; the sign is dropped from {}, and the value \
                 is not divided by 100",
                self.described,
                excerpt(&first.text)
            );
            warnings.push(Warning::new(text).at(first.line));
        }
        let Some((cell, readings)) = &self.first_doubt else {
            return Ok(());
        };
        let (spelling, remark) = match (self.kind, self.allowed) {
            (_, [true, false, false]) => (Some(0), false),
            (_, [false, true, false]) => (Some(1), false),
            (_, [false, false, true]) => (Some(2), false),
            // Few people put a year of two digits first.
            (CellKind::Date, [day_first, month_first, _]) if day_first != month_first => {
                (Some(usize::from(month_first)), true)
            }
            (CellKind::Date, _) => (None, true),
            _ => {
                let (mark, sure) = likely_decimal(&cell.text, elsewhere, split);
                (mark.map(|mark| usize::from(mark == Decimal::Comma)), !sure)
            }
        };
        if remark {
            let message = self.ambiguity(cell, readings, spelling);
            if spelling.is_none() {
                return Err(message);
            }
            warnings.push(message);
        }
        for &(index, readings) in &self.doubts {
            self.values[index] = readings[spelling.unwrap_or(0)];
        }
        Ok(())
    }

    /// Forgets the values from `len` on.
    pub fn truncate(&mut self, len: usize) {
        self.values.truncate(len);
        while self.doubts.pop_if(|(index, _)| *index >= len).is_some() {}
        while self.flagged.pop_if(|index| *index >= len).is_some() {}
        while self.uncalculated.pop_if(|index| *index >= len).is_some() {}
        if self.doubts.is_empty() {
            self.first_doubt = None;
        }
    }

    fn ambiguity(&self, cell: &Witness, readings: &Readings, taken: Option<usize>) -> Error {
        let show = |value: f64| match self.kind {
            CellKind::Date => date::date_text(value),
            _ => value.to_string(),
        };
        let subject = format!("{} in {}", excerpt(&cell.text), self.described);
        let mut message = Error::new(match taken.and_then(|spelling| readings[spelling]) {
            Some(value) => format!("{subject} is ambiguous, and was read as {}", show(value)),
            None => format!("{subject} is ambiguous, and no other row settles it"),
        });
        for (spelling, reading) in readings.iter().enumerate() {
            if let Some(value) = reading.filter(|_| self.allowed[spelling]) {
                let effect = format!("for {}", show(value));
                message = match self.kind {
                    CellKind::Date => {
                        message.offer(Key::DateOrder, DateOrder::ALL[spelling].name(), effect)
                    }
                    _ => message.offer(Key::Decimal, Decimal::ALL[spelling].name(), effect),
                };
            }
        }
        message.at(cell.line)
    }

    /// A cell that is well formed, but not in the way of the others.
    fn conflict(&self, text: &str, line: usize) -> Error {
        let (cell, column) = (excerpt(text), &self.described);
        let what = match self.kind {
            CellKind::Date => "order of day and month",
            _ => "decimal mark",
        };
        Error::new(match &self.decisive {
            Some(other) => format!(
                "{cell} in {column} has another {what} than {} in row {}; write them alike",
                excerpt(&other.text),
                other.line
            ),
            None => format!("{cell} in {column} does not have the {what} that was asked for"),
        })
        .at(line)
    }

    fn bad_cell(&self, text: &str, line: usize) -> Error {
        let refusal = |fault: &str| {
            Error::new(format!("{} in {} {fault}", excerpt(text), self.described)).at(line)
        };
        if let Some(fault) = date::zone_fault(text) {
            return refusal(&fault);
        }
        if words::is_too_wide_to_show(text) {
            return refusal(&format!("is {TOO_NARROW}"));
        }
        let infinite = text.contains('∞')
            || text.parse().is_ok_and(f64::is_infinite)
            || number::parse(text, Decimal::Point).is_some_and(f64::is_infinite);
        let fault = match self.kind {
            CellKind::Date => "is not a date, such as 2024-01-31 or 2024-01-31 13:45",
            CellKind::Clock => "is not a time, such as 13:45 or 13:45:10",
            _ if infinite => "is not a finite number",
            _ => "is not a number",
        };
        let mended = text.replace(['O', 'o'], "0").replace(['l', 'I'], "1");
        // A cell with digits in it, such as `1k`, holds a value, which no advice may drop.
        let has_digits = text.contains(char::is_numeric);
        let fix = match mended.parse::<f64>() {
            Ok(_) if mended != text && has_digits => {
                format!("did you mean {mended}?")
            }
            _ if self.holds_text => {
                "a curve needs bare numbers, or for x whole dates such as 2024-01-31".into()
            }
            _ if has_digits && self.holds_numbers() && !infinite => {
                "write it as a bare number, such as 1500 for 1.5k".into()
            }
            _ if has_digits => "correct it".into(),
            _ => "correct it, or empty the cell".into(),
        };
        let error = refusal(&format!("{fault}; {fix}"));
        let can_be_typed = text.len() <= LONGEST_OFFER && !text.contains(char::is_control);
        match self.holds_text {
            true if self.is_x && Cell::Text(text.into()).is_wordy() => {
                error.offer(Key::X, ROW_KEY, "to number the rows 1, 2, 3")
            }
            // Leaving out one cell after another would not turn a column of words into numbers.
            false if can_be_typed && !has_digits => {
                error.offer(Key::Missing, text, "to leave out the rows that have it")
            }
            _ => error,
        }
    }
}

/// The decimal mark of a column whose every mark has three digits after it, and whether that is
/// sure enough to go unsaid.
fn likely_decimal(
    text: &str,
    elsewhere: Option<Decimal>,
    split: Option<Split>,
) -> (Option<Decimal>, bool) {
    let has_point = text.contains(['.', '．']);
    match split {
        _ if elsewhere.is_some() => (elsewhere, true),
        // The countries that use these currencies part thousands with a comma.
        _ if text.contains(['$', '£', '¥', '₹']) && !has_point && !text.contains("R$") => {
            (Some(Decimal::Point), false)
        }
        // A file has semicolons between its cells because its numbers have commas in them.
        Some(Split::Byte(b';')) if has_point => (None, false),
        Some(Split::Byte(b';')) => (Some(Decimal::Comma), false),
        // Tabs and sheets come from spreadsheets in any language, so a point is only likely.
        Some(Split::Byte(b'\t')) | None if has_point => (Some(Decimal::Point), false),
        _ if has_point => (Some(Decimal::Point), true),
        _ => (None, false),
    }
}
