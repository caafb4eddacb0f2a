//! Choosing the columns that make the curves.

use crate::curve::nearest;
use crate::table::cell::date;
use crate::table::cell::row::{Kind, Row, Sampled};
use crate::table::layout::header::{Layout, counts_rows};
use crate::table::message::{MOST, excerpt, listed};
use crate::table::{Error, Key, Options, Warning};

/// Column indices, from 0.
#[derive(Debug)]
pub struct Columns {
    pub x: usize,
    /// The time of day, when it stands in a column of its own after the date.
    pub time: Option<usize>,
    pub ys: Vec<usize>,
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
        let named = |name| matching(layout, name).first().copied();
        let reserved = ["slope", "tx", "ty", "curvature"].map(named);
        let mut numeric: Vec<usize> = (0..layout.kinds.len())
            .filter(|&column| layout.kind(column).is_value())
            .collect();
        let mut set_aside = |column| {
            if numeric.len() > 2 {
                numeric.retain(|&other| other != column);
            }
        };
        reserved.into_iter().flatten().for_each(&mut set_aside);
        if has_row_numbers(layout, body) {
            set_aside(0);
        }

        let given_x = options.x.as_deref().map(|x| find(layout, x, Key::X));
        let given_x = given_x.transpose()?;
        let mut given_ys = Vec::new();
        for y in &options.y {
            for column in find_each(layout, y)? {
                if !given_ys.contains(&column) {
                    given_ys.push(column);
                }
            }
        }
        let choice = Choice { layout, numeric };
        let (x, ys) = choice.complete(given_x, given_ys.clone())?;
        let time = choice.time_after(x).filter(|time| !ys.contains(time));

        let chosen_y = !given_ys.is_empty() || named("y").is_some();
        let chosen_x = given_x.or(named("x")).is_some() || layout.kind(x) == Kind::Date;
        let unused = |c: &&usize| **c != x && Some(**c) != time && !ys.contains(c);
        let mut others = choice.numeric.iter().filter(unused);
        if let Some(&other) = others.next()
            && !(chosen_y && (chosen_x || x < other))
        {
            let others = others.take(MOST).map(|&column| key(layout, column));
            warnings.push(guessed(layout, x, ys[0], other, chosen_y).or_else(others));
        }

        let last_guess = if chosen_y {
            given_x.or(named("x")).map_or(x, |_| 0)
        } else {
            x.max(ys[0])
        };
        warnings.extend((0..last_guess).find_map(|column| passed_over(layout, body, column)));

        let [slope, tx, ty, curvature] = reserved.map(|c| c.filter(|c| *c != x && !ys.contains(c)));
        let derivatives = match (tx, ty) {
            _ if choice.complete(None, Vec::new()).ok() != Some((x, ys.clone())) => {
                Derivatives::default()
            }
            (Some(column), None) | (None, Some(column)) => {
                let column = layout.describe(column);
                let text = format!("a tangent needs both tx and ty, but there is only {column}");
                return Err(at_header(Error::new(text), layout));
            }
            _ => Derivatives {
                slope,
                tangent: tx.zip(ty),
                curvature,
            },
        };
        Ok(Self {
            x,
            time,
            ys,
            derivatives,
        })
    }
}

/// The columns that may be taken without being asked for.
struct Choice<'a> {
    layout: &'a Layout,
    numeric: Vec<usize>,
}

impl Choice<'_> {
    /// Fills in what the user left open: by name if a column has it, or else by position.
    fn complete(&self, x: Option<usize>, ys: Vec<usize>) -> Result<(usize, Vec<usize>), Error> {
        let layout = self.layout;
        let named = |name| matching(layout, name).first().copied();
        let ys = match named("y") {
            Some(y) if ys.is_empty() && x != Some(y) => vec![y],
            _ => ys,
        };
        let free = |skip: &[usize]| -> Vec<usize> {
            self.numeric
                .iter()
                .copied()
                .filter(|c| !skip.contains(c))
                .collect()
        };
        // Taking a column of text makes the error name a cell of it.
        let any_other = |skip: &[usize]| {
            (0..layout.kinds.len()).find(|c| {
                let filled = layout.kind(*c) != Kind::Missing || !layout.name(*c).is_empty();
                filled && !skip.contains(c)
            })
        };
        let x = x.or(named("x").filter(|x| !ys.contains(x))).or_else(|| {
            let free = free(&ys);
            let date = free.iter().take(2).find(|&&c| layout.kind(c) == Kind::Date);
            let enough = !ys.is_empty() || free.len() > 1;
            (date.or(free.first().filter(|_| enough)).copied()).or_else(|| any_other(&ys))
        });
        let x = x.ok_or_else(|| too_few_columns(layout))?;
        if !ys.is_empty() {
            return Ok((x, ys));
        }
        let taken = [x, self.time_after(x).unwrap_or(x)];
        let free = free(&taken);
        let numbers = || free.iter().filter(|&&c| layout.kind(c) == Kind::Number);
        let after_date = numbers().find(|&&c| c > x && layout.kind(x) == Kind::Date);
        let y = (after_date.or(numbers().next()).or(free.first()).copied())
            .or_else(|| any_other(&taken));
        Ok((x, vec![y.ok_or_else(|| too_few_columns(layout))?]))
    }

    fn time_after(&self, x: usize) -> Option<usize> {
        let kinds = (self.layout.kind(x), self.layout.kind(x + 1));
        let name = self.layout.name(x + 1).to_lowercase();
        let is_time = [
            "", "time", "hour", "zeit", "uhrzeit", "heure", "hora", "ora", "时间",
        ];
        let is_time = is_time.contains(&without_unit(&name));
        (kinds == (Kind::Date, Kind::Clock) && is_time && self.numeric.len() > 2).then_some(x + 1)
    }
}

/// Remarks on a column that its author may think of as numbers or dates: `5 kg`, or formulas that
/// were saved without their results.
fn passed_over(layout: &Layout, body: &[Sampled], column: usize) -> Option<Warning> {
    if layout.kind(column) == Kind::Missing && !layout.name(column).is_empty() {
        let text = format!(
            "passed over {}, which starts with no values",
            layout.describe(column)
        );
        return Some(Warning::new(text));
    }
    let mut rows = body
        .iter()
        .filter(|sampled| sampled.is_data())
        .map(|sampled| &sampled.row);
    let is_near_miss = |row: &Row| {
        let text = row.cell(column).text();
        let first_word = text.split(|c: char| !c.is_alphabetic()).next();
        text.trim_start_matches(['-', '−', '+', '<', '>', '~', '('])
            .starts_with(char::is_numeric)
            || first_word.is_some_and(date::is_month)
    };
    if layout.kind(column) != Kind::Text
        || 2 * rows.clone().filter(|row| is_near_miss(row)).count() <= rows.clone().count()
    {
        return None;
    }
    let row = rows.find(|row| is_near_miss(row) && row.cell(column).kind() == Kind::Text)?;
    let text = format!(
        "passed over {}, since {} is neither a bare number nor a whole date",
        layout.describe(column),
        excerpt(&row.cell(column).text())
    );
    Some(Warning::new(text).at(row.line))
}

fn has_row_numbers(layout: &Layout, body: &[Sampled]) -> bool {
    let unnamed = matches!(layout.name(0), "" | "#" | "Unnamed: 0");
    layout.header.is_some() && unnamed && counts_rows(body, 0)
}

/// The columns that answer to a name, by the strictest comparison that finds any.
fn matching(layout: &Layout, name: &str) -> Vec<usize> {
    let Some(header) = &layout.header else {
        return Vec::new();
    };
    let folded = fold(name);
    let grouped = |c: usize| Some(format!("{} {}", header.groups.get(c)?, layout.name(c)));
    let tests: [&dyn Fn(usize) -> bool; 4] = [
        &|c| layout.name(c) == name,
        &|c| fold(layout.name(c)) == folded,
        &|c| fold(without_unit(layout.name(c))) == folded,
        &|c| {
            let aliases = [layout.label(c), grouped(c), header.groups.get(c).cloned()];
            aliases.iter().flatten().any(|alias| fold(alias) == folded)
        },
    ];
    let found = tests
        .iter()
        .map(|test| (0..header.names.len()).filter(|&c| test(c)).collect());
    found
        .into_iter()
        .find(|columns: &Vec<usize>| !columns.is_empty())
        .unwrap_or_default()
}

/// A name without its letter case or its spaces.
fn fold(name: &str) -> String {
    name.to_lowercase()
        .replace(|c: char| c.is_whitespace() || c == '_', "")
}

fn without_unit(name: &str) -> &str {
    match name.find(['(', '[']) {
        Some(unit) if unit > 0 && name.ends_with([')', ']']) => name[..unit].trim_end(),
        _ => name,
    }
}

/// Finds the y columns of one option, which may list several with commas.
fn find_each(layout: &Layout, names: &str) -> Result<Vec<usize>, Error> {
    if !matching(layout, names).is_empty() {
        return Ok(vec![find(layout, names, Key::Y)?]);
    }
    names
        .split(',')
        .map(|name| find(layout, name, Key::Y))
        .collect()
}

/// Finds a column by its name or its number.
fn find(layout: &Layout, name: &str, key: Key) -> Result<usize, Error> {
    let name = name.trim();
    let count = layout.kinds.len().max(layout.width);
    let error = match (&matching(layout, name)[..], name.parse::<usize>()) {
        (&[column], _) => return Ok(column),
        ([], Ok(number)) if (1..=count).contains(&number) => return Ok(number - 1),
        (&[first, second, ..], _) => {
            let (first, second) = ((first + 1).to_string(), (second + 1).to_string());
            Error::new(format!(
                "columns {first} and {second} are both {}",
                excerpt(name)
            ))
            .offer(key, first, "for the first")
            .offer(key, second, "for the second")
        }
        ([], Ok(_)) => Error::new(format!(
            "there is no column {name}; the columns are numbered from 1 to {count}"
        )),
        ([], Err(_)) if layout.header.is_none() => Error::new(format!(
            "there is no column {}, since the table has no header",
            excerpt(name)
        ))
        .offer(
            key,
            if key == Key::X { "1" } else { "2" },
            "to choose by number",
        ),
        ([], Err(_)) => {
            let names = || {
                (0..count)
                    .map(|c| layout.name(c))
                    .filter(|name| !name.is_empty())
            };
            let error = Error::new(format!(
                "there is no column {}; the columns are {}",
                excerpt(name),
                listed(names().map(excerpt))
            ));
            match nearest(name, names()) {
                Some(near) => error.offer(key, near, "if you meant that"),
                None => error,
            }
        }
    };
    Err(at_header(error, layout))
}

fn guessed(layout: &Layout, x: usize, y: usize, other: usize, chosen_y: bool) -> Warning {
    let text = format!(
        "took x from {} and y from {}, of more columns with numbers",
        layout.describe(x),
        layout.describe(y)
    );
    let option = if chosen_y { Key::X } else { Key::Y };
    Warning::new(text).offer(option, key(layout, other), "or the like to choose")
}

/// What chooses a column: its header, unless that is absent or shared, and then its number.
pub fn key(layout: &Layout, column: usize) -> String {
    match layout.name(column) {
        name if !name.is_empty() && matching(layout, name) == [column] => name.to_owned(),
        _ => (column + 1).to_string(),
    }
}

fn too_few_columns(layout: &Layout) -> Error {
    let error = Error::new("a curve needs two columns, x and y, but this table has one");
    at_header(error, layout).offer(Key::Delimiter, ":", "or the like if a mark parts them")
}

fn at_header(error: Error, layout: &Layout) -> Error {
    match &layout.header {
        Some(header) => error.at(header.line),
        None => error,
    }
}
