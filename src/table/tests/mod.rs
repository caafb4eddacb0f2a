//! Whole files, as people have them.

mod hints;
mod kinds;
mod layouts;
mod limits;
mod mangled;
mod spellings;
mod traps;
mod workbooks;

use super::{Key, Options, Table, read_bytes};
use hints::follow_hints;

/// What most of these files hold.
const POINTS: [(f64, f64); 3] = [(0.0, 10.5), (2.0, -3.25), (5.0, 1234.5)];

#[track_caller]
fn read_with(bytes: impl AsRef<[u8]>, options: &Options) -> Table {
    let bytes = bytes.as_ref();
    let reading = read_bytes("t.csv", bytes, options);
    follow_hints(bytes, options, &reading);
    let table =
        reading.unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes)));
    // A saved scene reads each series again by its own options.
    for series in table.series.iter().take(3) {
        let alone = read_bytes("t.csv", bytes, &series.options).unwrap().series;
        assert_eq!((alone.len(), &alone[0].data), (1, &series.data));
    }
    table
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Table {
    read_with(bytes, &Options::default())
}

fn points(table: &Table) -> Vec<(f64, f64)> {
    table.series[0].data.iter().map(|p| (p.x, p.y)).collect()
}

fn labels(table: &Table) -> [&str; 2] {
    [&table.x_label, &table.y_label].map(|label| label.as_deref().unwrap_or(""))
}

fn columns(x: &str, y: &[&str]) -> Options {
    Options {
        x: Some(x.into()),
        y: y.iter().map(|&y| y.into()).collect(),
        ..Options::default()
    }
}

/// The options that these flags would give.
fn given(flags: &[(Key, &str)]) -> Options {
    let mut options = Options::default();
    for &(key, value) in flags {
        let values = [options.get(key), vec![value.to_owned()]].concat();
        options.set(key, &values).unwrap();
    }
    options
}

/// The file gives [`POINTS`] and no warning.
#[track_caller]
fn assert_clean(text: &str) -> Table {
    let table = read(text);
    assert_eq!(points(&table), POINTS, "{text}");
    assert_eq!(table.warnings, [], "{text}");
    table
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "no {part:?} in: {message}");
    }
}

#[track_caller]
fn assert_warns(table: &Table, parts: &[&str]) {
    let warnings: Vec<String> = table.warnings.iter().map(ToString::to_string).collect();
    assert_mentions(&warnings.join("\n"), parts);
}

#[track_caller]
fn assert_refused_with(bytes: impl AsRef<[u8]>, options: &Options, parts: &[&str]) {
    let reading = read_bytes("t.csv", bytes.as_ref(), options);
    follow_hints(bytes.as_ref(), options, &reading);
    match reading {
        Ok(table) => panic!("expected {parts:?}, but read {table:?}"),
        Err(error) => assert_mentions(&error.to_string(), parts),
    }
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, parts: &[&str]) {
    assert_refused_with(bytes, &Options::default(), parts);
}
