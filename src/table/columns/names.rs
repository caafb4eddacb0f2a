//! Finding a column by its name or its number.

use crate::curve::nearest;
use crate::table::layout::{Layout, ROW_NUMBERS};
use crate::table::message::{excerpt, not_among};
use crate::table::options::ROW_KEY;
use crate::table::{Error, Key};

/// The columns that answer to a name, by the strictest comparison that finds any.
pub fn matching(layout: &Layout, name: &str) -> Vec<usize> {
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
pub fn fold(name: &str) -> String {
    name.to_lowercase()
        .replace(|c: char| c.is_whitespace() || c == '_', "")
}

pub fn without_unit(name: &str) -> &str {
    match name.find(['(', '[']) {
        Some(unit) if unit > 0 && name.ends_with([')', ']']) => name[..unit].trim_end(),
        _ => name,
    }
}

/// The columns that a user means by a name. Failing their names, any cell of the header will do.
fn answering(layout: &Layout, name: &str) -> Vec<usize> {
    let (found, folded) = (matching(layout, name), fold(name));
    let rows = layout.header.iter().flat_map(|header| &header.rows);
    // A number in another row of the header must not hide the column with that number.
    let mut by_row = rows
        .filter(|_| found.is_empty() && name.parse::<usize>().is_err())
        .map(|row| {
            (0..row.len())
                .filter(|&column| fold(&row[column]) == folded)
                .collect::<Vec<_>>()
        });
    by_row.rfind(|columns| !columns.is_empty()).unwrap_or(found)
}

/// Finds the columns of one option, which may list several with commas.
pub fn find_each(layout: &Layout, names: &str, key: Key) -> Result<Vec<usize>, Error> {
    if !answering(layout, names).is_empty() {
        return Ok(vec![find(layout, names, key)?]);
    }
    if names.trim().eq_ignore_ascii_case(ROW_KEY) {
        return Ok(vec![ROW_NUMBERS]);
    }
    names
        .split(',')
        .map(|name| find(layout, name, key))
        .collect()
}

/// Finds a column by its name, or else by its number, which may be written as `#2`.
pub fn find(layout: &Layout, name: &str, option: Key) -> Result<usize, Error> {
    let name = name.trim();
    let count = layout.kinds.len().max(layout.width);
    // What is offered must be able to serve: x and y need values, and groups are most often words.
    let likely = match option {
        Key::By => (0..count).find(|&column| !layout.kind(column).is_value()),
        Key::X if layout.value_columns().count() == 1 => Some(ROW_NUMBERS),
        Key::X => layout.value_columns().next(),
        _ => layout.value_columns().take(2).last(),
    };
    let likely = likely.map(|column| key(layout, column));
    let offering = |error: Error, effect| error.offer_each(option, &likely, effect);
    let error = match (
        &answering(layout, name)[..],
        name.trim_start_matches('#').parse::<usize>(),
    ) {
        (&[column], _) => return Ok(column),
        ([], Ok(number)) if (1..=count).contains(&number) => return Ok(number - 1),
        (&[first, second, ..], _) => {
            let text = format!(
                "columns {} and {} are both {}",
                first + 1,
                second + 1,
                excerpt(name)
            );
            Error::new(text)
                .offer(option, number_key(layout, first), "for the first")
                .offer(option, number_key(layout, second), "for the second")
        }
        ([], Ok(_)) => {
            let text =
                format!("there is no column {name}; the columns are numbered from 1 to {count}");
            offering(Error::new(text), "or the like")
        }
        ([], Err(_)) if name.eq_ignore_ascii_case(ROW_KEY) => Error::new(format!(
            "{ROW_KEY} numbers the rows, and can only be x or y by itself"
        )),
        ([], Err(_)) if layout.header.is_none() => {
            let text = format!(
                "there is no column {}, since the table has no header",
                excerpt(name)
            );
            offering(Error::new(text), "or the like to choose by number")
        }
        ([], Err(_)) => {
            let names = (0..count).map(|column| layout.name(column));
            let names: Vec<_> = names.filter(|name| !name.is_empty()).collect();
            let error = not_among(option, "column", name, &names).without_offers();
            let near =
                nearest(name, names).and_then(|near| matching(layout, near).first().copied());
            match near {
                Some(near) => error.offer(option, key(layout, near), "if you meant that"),
                None => offering(error, "or the like"),
            }
        }
    };
    Err(layout.at_header(error))
}

/// The value that chooses a column: its header, unless that is absent or shared, and then its number.
pub fn key(layout: &Layout, column: usize) -> String {
    match layout.name(column) {
        _ if column == ROW_NUMBERS => ROW_KEY.into(),
        name if !name.is_empty() && matching(layout, name) == [column] => name.to_owned(),
        _ => number_key(layout, column),
    }
}

/// A column's number, in a form that no header answers to.
fn number_key(layout: &Layout, column: usize) -> String {
    let number = (column + 1).to_string();
    if matching(layout, &number).is_empty() {
        number
    } else {
        format!("#{number}")
    }
}

/// The one value of an option that chooses several columns.
pub fn list_key(layout: &Layout, columns: impl Iterator<Item = usize>) -> String {
    let key = |column| {
        Some(key(layout, column))
            .filter(|key| !key.contains(','))
            .unwrap_or_else(|| number_key(layout, column))
    };
    columns.map(key).collect::<Vec<_>>().join(",")
}
