//! Choosing the columns that make the curves.

use std::collections::HashSet;

use super::calendar::{self, DateUnit, Parts};
use super::names::{self, fold, list_key, matching};
use super::pairs::{self, Pair};
use super::remarks;
use crate::table::cell::row::Sampled;
use crate::table::cell::value::CellKind;
use crate::table::cell::words;
use crate::table::layout::{Layout, ROW_NUMBERS, counts_rows, is_constant};
use crate::table::message::not_among;
use crate::table::options::ROW_KEY;
use crate::table::text::dialect::offer_unusual_delimiter;
use crate::table::{Error, Key, Options, Warning};

/// Column indices, from 0.
#[derive(Debug, Default)]
pub struct Columns {
    /// The x column, or the first of several.
    pub x: usize,
    /// The columns of x, if it is a date that is spread over several.
    pub date_parts: Parts,
    pub ys: Vec<usize>,
    /// One for each y, if each has an x of its own.
    pub pairs: Vec<Pair>,
    /// The column that says which group a row is in.
    pub by: Option<usize>,
    pub derivatives: Derivatives,
}

/// The optional columns, which belong to the table's own x and y.
#[derive(Debug, Default)]
pub struct Derivatives {
    pub slope: Option<usize>,
    pub tangent: Option<(usize, usize)>,
    pub curvature: Option<usize>,
}

impl Derivatives {
    pub fn all(&self) -> impl Iterator<Item = usize> {
        let (tx, ty) = self.tangent.unzip();
        [self.slope, tx, ty, self.curvature].into_iter().flatten()
    }
}

impl Columns {
    pub fn choose(
        layout: &Layout,
        body: &[Sampled],
        options: &Options,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, Error> {
        if let Some(columns) = Self::of_pairs(layout, body, options, warnings)? {
            return Ok(columns);
        }
        let by = match &options.by {
            Some(by) => Some(names::find(layout, by, Key::By)?),
            None => None,
        };
        let given_xs = match &options.x {
            Some(x) => names::find_each(layout, x, Key::X)?,
            None => Vec::new(),
        };
        let mut date_parts = match given_xs.len() {
            0 | 1 => Parts::new(),
            _ => calendar::given(layout, body, &given_xs)?,
        };
        let given_x = date_parts
            .first()
            .map(|&(_, column)| column)
            .or(given_xs.first().copied());
        let given_ys = given_ys(layout, options)?;
        if given_x == Some(ROW_NUMBERS) && given_ys.contains(&ROW_NUMBERS) {
            let text = format!("{ROW_KEY} can be x or y, but not both");
            return Err(Error::new(text));
        }

        let mut choice = Choice::new(layout, body, by);
        if given_x.is_none() {
            choice.set_aside_codes();
        }
        let own = choice.complete(None, Vec::new()).ok();
        // The rest of a date is no y, whether the user has listed its columns or has yet to.
        let likely_x = given_x.or(own.as_ref().map(|(x, _)| *x));
        let rest_of_date = match likely_x.and_then(|x| calendar::likely(layout, body, x)) {
            Some(likely) if date_parts.is_empty() && calendar::has_repeats(body, &likely[..1]) => {
                likely
            }
            _ => date_parts.clone(),
        };
        for (_, column) in rest_of_date {
            if Some(column) != likely_x {
                choice.set_aside(column);
            }
        }
        let (x, ys) = choice.complete(given_x, given_ys.clone())?;
        if date_parts.is_empty()
            && let Some(time) = choice.time_after(x).filter(|time| !ys.contains(time))
        {
            date_parts = vec![(DateUnit::Date, x), (DateUnit::Time, time)];
        }
        let mut columns = Self {
            x,
            date_parts,
            ys,
            by,
            ..Self::default()
        };
        columns.remark(&choice, given_x.is_some(), !given_ys.is_empty(), warnings);
        if own.is_some_and(|(x, ys)| x == columns.x && ys == columns.ys) {
            columns.derivatives = columns.find_derivatives(layout)?;
        }
        Ok(columns)
    }

    /// The chosen pairs, if the table has pairs and the options do not ask for something else.
    fn of_pairs(
        layout: &Layout,
        body: &[Sampled],
        options: &Options,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Self>, Error> {
        let all = pairs::find(layout, body);
        if all.is_empty() || options.by.is_some() {
            return Ok(None);
        }
        let named = |name: &str| {
            all.iter()
                .find(|pair| pair.name == name)
                .or_else(|| all.iter().find(|pair| fold(&pair.name) == fold(name)))
        };
        let with = |name: &str, key, column: fn(&Pair) -> usize| {
            let found = names::find(layout, name, key).ok()?;
            all.iter().find(|pair| column(pair) == found)
        };
        let names: Vec<&str> = all.iter().map(|pair| &*pair.name).collect();
        let pairs: Option<Vec<&Pair>> = match (&options.group, &options.x, &options.y[..]) {
            (Some(group), ..) => {
                let missing = || not_among(Key::Group, "group", group, &names);
                Some(vec![named(group).ok_or_else(missing)?])
            }
            (None, None, []) if options.one_series => {
                let warning = Warning::new("took the first of several pairs of columns");
                let others = names[1..].iter().copied();
                warnings.push(warning.offer_each(Key::Group, others, "or the like for another"));
                Some(vec![&all[0]])
            }
            (None, None, []) => Some(all.iter().collect()),
            (None, None, ys) => (ys.iter().flat_map(|y| {
                if named(y).is_some() {
                    vec![&y[..]]
                } else {
                    y.split(',').collect()
                }
            }))
            .map(|y| with(y, Key::Y, |pair| pair.y).or_else(|| named(y)))
            .collect(),
            (None, Some(x), []) => with(x, Key::X, |pair| pair.x).map(|pair| vec![pair]),
            (None, Some(_), _) => None,
        };
        Ok(pairs.map(|mut pairs| {
            let mut seen = HashSet::new();
            pairs.retain(|pair| seen.insert(pair.y));
            Self {
                x: pairs[0].x,
                ys: pairs.iter().map(|pair| pair.y).collect(),
                pairs: pairs.into_iter().cloned().collect(),
                ..Self::default()
            }
        }))
    }

    /// Whether a column gives x, y or the groups.
    pub fn uses(&self, column: usize) -> bool {
        column == self.x
            || self.by == Some(column)
            || self.ys.contains(&column)
            || self.date_parts.iter().any(|&(_, part)| part == column)
    }

    /// Warns of each choice that neither the user nor the header made.
    fn remark(
        &self,
        choice: &Choice,
        is_x_given: bool,
        is_y_given: bool,
        warnings: &mut Vec<Warning>,
    ) {
        let Choice { layout, body, .. } = *choice;
        let (x, y) = (self.x, self.ys[0]);
        let time = calendar::possible_time(layout, body, x);
        if let Some(time) = time.filter(|&time| self.date_parts.is_empty() && !self.uses(time)) {
            let text = format!(
                "x is the date alone, without the time in {}",
                layout.describe(time)
            );
            let both = list_key(layout, [x, time].into_iter());
            warnings.push(Warning::new(text).offer(Key::X, both, "to add it"));
        }

        if let Some(times) = choice
            .times_before_x()
            .filter(|&times| !is_x_given && !self.uses(times))
        {
            let text = format!(
                "took x from {}, and passed over the times in {}",
                layout.describe(x),
                layout.describe(times)
            );
            let column = names::key(layout, times);
            warnings.push(Warning::new(text).offer(Key::X, column, "to have them as x"));
        }
        if !is_y_given && calendar::time_after(layout, body, x) == Some(y) {
            warnings.extend(remarks::time_as_y(layout, body, y));
        }

        let named_x = named(layout, "x");
        let is_x_named = is_x_given || named_x == Some(x);
        let is_y_named = is_y_given || named(layout, "y").is_some();
        let mut others = choice.free(|column| self.uses(column)).peekable();
        let is_x_plain = is_x_named
            || (named_x.is_none_or(|column| self.uses(column))
                && (layout.kind(x) == CellKind::Date
                    || others.peek().is_none_or(|&other| x < other)));
        if !(is_y_named && is_x_plain) {
            let option = if is_y_named { Key::X } else { Key::Y };
            warnings.extend(remarks::guessed(layout, (x, y), others, option));
        }

        let last_guess = match (is_x_named, is_y_named) {
            (true, true) => 0,
            (false, true) => x,
            (_, false) if x == ROW_NUMBERS => y,
            (_, false) => x.max(y),
        };
        let mut passed = (0..last_guess).filter(|&column| !self.uses(column));
        warnings.extend(passed.find_map(|column| remarks::passed_over(layout, body, column)));
    }

    fn find_derivatives(&self, layout: &Layout) -> Result<Derivatives, Error> {
        let [slope, tx, ty, curvature] =
            DERIVATIVES.map(|name| named(layout, name).filter(|&column| !self.uses(column)));
        if let (Some(column), None) | (None, Some(column)) = (tx, ty) {
            let column = layout.describe(column);
            let text = format!(
                "a tangent needs both tx and ty, but there is only {column}; add the other, or rename this one"
            );
            return Err(layout.at_header(Error::new(text)));
        }
        Ok(Derivatives {
            slope,
            tangent: tx.zip(ty),
            curvature,
        })
    }
}

const DERIVATIVES: [&str; 4] = ["slope", "tx", "ty", "curvature"];

fn named(layout: &Layout, name: &str) -> Option<usize> {
    matching(layout, name).first().copied()
}

fn given_ys(layout: &Layout, options: &Options) -> Result<Vec<usize>, Error> {
    let mut ys = Vec::new();
    for y in &options.y {
        for column in names::find_each(layout, y, Key::Y)? {
            if !ys.contains(&column) {
                ys.push(column);
            }
        }
    }
    Ok(ys)
}

/// The columns that may be taken without being asked for.
struct Choice<'a> {
    layout: &'a Layout,
    body: &'a [Sampled<'a>],
    numeric: Vec<usize>,
}

impl<'a> Choice<'a> {
    fn new(layout: &'a Layout, body: &'a [Sampled<'a>], by: Option<usize>) -> Self {
        let numeric = layout.value_columns().collect();
        let mut choice = Self {
            layout,
            body,
            numeric,
        };
        let derivatives = DERIVATIVES.iter().filter_map(|name| named(layout, name));
        let row_numbers = has_row_numbers(layout, body).then_some(0);
        for column in by.into_iter().chain(derivatives).chain(row_numbers) {
            choice.set_aside(column);
        }
        choice
    }

    /// The columns of values that are neither set aside nor taken.
    fn free(&self, is_taken: impl Fn(usize) -> bool) -> impl Iterator<Item = usize> {
        self.numeric.iter().copied().filter(move |&c| !is_taken(c))
    }

    /// Archives start each row with the number of the station, which could never be x.
    fn set_aside_codes(&mut self) {
        let Self { layout, body, .. } = *self;
        let is_code = |&column: &usize| layout.header.is_some() && is_constant(body, column);
        if self
            .complete(None, Vec::new())
            .is_ok_and(|(x, _)| is_code(&x))
        {
            for column in layout.value_columns().take_while(is_code) {
                self.set_aside(column);
            }
        }
    }

    /// Keeps a column from being taken, unless x or y would then have none.
    fn set_aside(&mut self, column: usize) {
        if self.numeric.len() > 2 {
            self.numeric.retain(|&other| other != column);
        }
    }

    /// Fills in what the user left open: by name if a column has it, or else by position.
    fn complete(&self, x: Option<usize>, ys: Vec<usize>) -> Result<(usize, Vec<usize>), Error> {
        let layout = self.layout;
        let named = |name| named(layout, name);
        // In a table of `t` and `x`, as in mechanics, `x` is a position that depends on the time.
        let times = (self.times_before_x())
            .filter(|times| x.is_none() && named("y").is_none() && !ys.contains(times));
        let x = x.or(times);
        let ys = match named("y").or(times.and(named("x"))) {
            Some(y) if ys.is_empty() && x != Some(y) => vec![y],
            _ => ys,
        };
        let free = |skip: &[usize]| Vec::from_iter(self.free(|column| skip.contains(&column)));
        // Taking a column of text makes the error name a cell of it.
        let any_other = |skip: &[usize]| {
            (0..layout.kinds.len()).find(|c| {
                let filled = layout.kind(*c) != CellKind::Missing || !layout.name(*c).is_empty();
                filled && !skip.contains(c)
            })
        };
        let x = x.or(named("x").filter(|x| !ys.contains(x))).or_else(|| {
            let free = free(&ys);
            let date = free
                .iter()
                .take(2)
                .find(|&&c| layout.kind(c) == CellKind::Date);
            let enough = !ys.is_empty() || free.len() > 1;
            (date.or(free.first().filter(|_| enough)).copied()).or_else(|| any_other(&ys))
        });
        let x = x.ok_or_else(|| self.too_few_columns())?;
        if !ys.is_empty() {
            return Ok((x, ys));
        }
        let taken = [x, self.time_after(x).unwrap_or(x)];
        let free = free(&taken);
        let numbers = || free.iter().filter(|&&c| layout.kind(c) == CellKind::Number);
        let after_date = numbers().find(|&&c| c > x && layout.kind(x) == CellKind::Date);
        let y = (after_date.or(numbers().next()).or(free.first()).copied())
            .or_else(|| any_other(&taken));
        Ok((x, vec![y.ok_or_else(|| self.too_few_columns())?]))
    }

    /// The first column of times that stands before the one named `x`.
    fn times_before_x(&self) -> Option<usize> {
        let Self { layout, body, .. } = *self;
        let x = named(layout, "x").filter(|&x| layout.kind(x) == CellKind::Number)?;
        let mut earlier = self.free(|column| column >= x);
        earlier.find(|&column| {
            let has_times = layout.kind(column) != CellKind::Number
                || layout
                    .label(column)
                    .is_some_and(|label| words::is_time_header(&label));
            has_times && !is_constant(body, column)
        })
    }

    /// The time of day for a date, unless it is the only column left to be y.
    fn time_after(&self, x: usize) -> Option<usize> {
        let time = calendar::time_after(self.layout, self.body, x)?;
        let mut others = self.free(|column| column == x || column == time);
        others.next().and(Some(time))
    }

    fn too_few_columns(&self) -> Error {
        let text = "a curve needs two columns, x and y, but this table has one";
        let line = self.body.last().map_or("", |last| last.row.raw);
        let error = offer_unusual_delimiter(self.layout.at_header(Error::new(text)), line);
        let has_dates = self.layout.kinds.contains(&CellKind::Date);
        let key = if has_dates { Key::Y } else { Key::X };
        error.offer(key, ROW_KEY, "to number the rows 1, 2, 3")
    }
}

fn has_row_numbers(layout: &Layout, body: &[Sampled]) -> bool {
    let unnamed = matches!(layout.name(0), "" | "#" | "Unnamed: 0");
    layout.header.is_some() && unnamed && counts_rows(body, 0)
}
