//! From rows to a [`Table`]: the region, the header, the columns, the body, and then the series.

use super::body::{self, Body, TOO_NARROW};
use super::cell::row::{SAMPLE_ROWS, Sampled};
use super::cell::value::{Cell, CellKind};
use super::columns::{self, Columns};
use super::layout::preamble::{MainTable, main_table};
use super::layout::{self, Layout, sideways, wide};
use super::message::excerpt;
use super::series::{self, disorder};
use super::source::{Region, RowSource};
use super::text::decode::offer_code_pages;
use super::text::dialect::offer_unusual_delimiter;
use super::{Error, Key, Options, Table, Warning, XKind, limits};

/// Reads from the top. If that fails above the main table, it reads that table or offers to.
pub fn read(source: RowSource, options: &Options) -> Result<Table, Error> {
    let error = match read_region(source, options) {
        Ok(table) => return Ok(table),
        Err(error) => error,
    };
    let is_above = |main: &MainTable| error.line.is_none_or(|line| line <= main.first_row);
    let Some(main) = find_main_table(source, options).filter(is_above) else {
        return Err(error);
    };
    let mut below = options.clone();
    below.skip = main.skip;
    match read_region(source, &below) {
        Ok(mut table) if main.is_evident => {
            if main.needs_warning {
                let text =
                    "passed over the lines above this one, which are not like the table under them";
                table
                    .warnings
                    .insert(0, Warning::new(text).at(main.skip + 1));
            }
            // A scene that is saved from this must find the table again if the preamble grows.
            for series in &mut table.series {
                series.options.skip = options.skip;
            }
            Ok(table)
        }
        Err(other) if main.is_evident && main.has_header => Err(other),
        Err(other) if other.has_cause_of(&error) => Err(error),
        _ => {
            let effect = format!("if the table starts at line {}", main.skip + 1);
            Err(error.offer(Key::Skip, main.skip, effect).preferred())
        }
    }
}

/// Looks at one sample after another, since a preamble may be longer than one.
fn find_main_table(source: RowSource, options: &Options) -> Option<MainTable> {
    const MOST_SAMPLES: usize = 20;
    /// Each sample starts this many rows before the end of the last, and a run as long is a table.
    const OVERLAP: usize = 50;
    let mut options = options.clone();
    for nth in 0..MOST_SAMPLES {
        let head = source.region(&options).ok()?.head;
        let main = main_table(&head);
        if head.len() < SAMPLE_ROWS || main.as_ref().is_some_and(|main| main.length >= OVERLAP) {
            return main.map(|main| MainTable {
                needs_warning: main.needs_warning || nth > 0,
                ..main
            });
        }
        options.skip = head[SAMPLE_ROWS - 2 * OVERLAP].row.line;
    }
    None
}

/// Reads the table that starts after the lines that `options` skip.
fn read_region(source: RowSource, options: &Options) -> Result<Table, Error> {
    let region = source.region(options)?;
    let head = &region.head;
    if head.iter().all(|sampled| sampled.row.is_comment) {
        return Err(Error::new("the table is empty"));
    }
    let mut warnings = Vec::new();
    if let Some(grid) = sideways::upright(head).filter(|_| options.row.is_empty()) {
        let text = "read the table sideways, with a point in each column; \"row\" in other \
                    messages means that column";
        warnings.push(Warning::new(text));
        let turned = region.turned(&grid, options)?;
        let layout = layout::find(&turned.head, turned.split, &mut warnings);
        return read_upright(turned, &layout, options, warnings).map_err(Error::turned);
    }

    let layout = layout::find(head, region.split, &mut warnings);
    if layout.value_columns().next().is_none() {
        return Err(no_numbers(head));
    }
    if !options.row.is_empty() {
        return read_wide(region, &layout, options);
    }
    if options.x.is_none() && options.y.is_empty() && options.by.is_none() {
        warnings.extend(wide::doubt(&layout, head)?);
    }
    read_upright(region, &layout, options, warnings)
}

/// Reads the chosen rows of a wide table.
fn read_wide(mut region: Region, layout: &Layout, options: &Options) -> Result<Table, Error> {
    if options.x.is_some() || !options.y.is_empty() || options.by.is_some() {
        return Err(Error::new(
            "a row takes its x from the header, so choose either rows or columns",
        ));
    }
    let (grid, header) = wide::upright(&mut region, layout, &options.row)?;
    let width = header.names.len();
    let by_number = Options {
        x: Some("#1".into()),
        y: (2..=width).map(|column| format!("#{column}")).collect(),
        ..options.clone()
    };
    let turned = region.turned(&grid, options)?;
    let layout = Layout::of_turned(header, &turned.head, layout.title.clone());
    let mut table = read_upright(turned, &layout, &by_number, Vec::new()).map_err(Error::turned)?;
    for (series, row) in table.series.iter_mut().zip(&options.row) {
        series.options = Options {
            row: vec![row.clone()],
            one_series: true,
            ..options.clone()
        };
    }
    table.warnings = table.warnings.into_iter().map(Warning::turned).collect();
    Ok(table)
}

/// Reads a table that has a point in each row.
fn read_upright(
    mut region: Region,
    layout: &Layout,
    options: &Options,
    mut warnings: Vec<Warning>,
) -> Result<Table, Error> {
    let (above, sampled) = region.head.split_at(layout.start);
    let chosen = Columns::choose(layout, sampled, options, &mut warnings)?;
    limits::check_points(region.most_rows, chosen.ys.len())?;
    let x_kind = match chosen.date_parts[..] {
        [] => columns::x_kind(layout, sampled, chosen.x, options, &mut warnings),
        _ => CellKind::Date,
    };

    let mut body = Body::new(layout, &chosen, x_kind, &region, options);
    for sampled in above {
        body.set_aside(&sampled.row);
    }
    for sampled in sampled {
        body.push(&sampled.row)?;
    }
    body.push_all(&mut *region.rest)?;
    body.finish(&mut warnings)?;
    body::settle(&mut body, sampled, &mut warnings)?;
    body.number_rows(&mut warnings);

    let x_kind = match x_kind {
        CellKind::Date => XKind::DateTime,
        CellKind::Clock => XKind::Clock,
        _ => XKind::Number,
    };
    let mut table = series::build(&mut body, &chosen, x_kind, options, warnings)?;
    table.disorder =
        disorder::diagnose(&table.series, layout, sampled, &chosen, &mut *region.again);
    if region.is_encoding_guessed {
        table.warnings.extend(doubtful_label(layout, &table));
    }
    Ok(table)
}

fn no_numbers(head: &[Sampled]) -> Error {
    if let Some(hidden) = head.iter().find(|s| s.row.starts_too_wide_to_show()) {
        let text = format!("this row starts with ###, which is {TOO_NARROW}");
        return Error::new(text).at(hidden.row.line);
    }
    let mut rows = head.iter().map(|s| &s.row).filter(|row| !row.is_comment);
    match (rows.next(), rows.next()) {
        (_, Some(row)) => {
            let first = row.filled().next().map(Cell::text).unwrap_or_default();
            let text = format!(
                "found no numbers: {} is not one; a table has a column of x and a column of y",
                excerpt(&first)
            );
            offer_unusual_delimiter(Error::new(text).at(row.line), row.raw)
        }
        _ => Error::new("the table has no rows of numbers under its first line"),
    }
}

/// Warns of the first label that a wrong code page would have spoilt.
fn doubtful_label(layout: &Layout, table: &Table) -> Option<Warning> {
    let line = layout.header.as_ref().map_or(1, |header| header.line);
    let labels = table
        .x_label
        .iter()
        .chain(&table.y_label)
        .chain(table.series.iter().map(|series| &series.label));
    let title = layout.title.iter().map(|(title, line)| (title, *line));
    let (label, line) = title
        .chain(labels.map(|label| (label, line)))
        .find(|(label, _)| !label.is_ascii())?;
    let text = format!("the file is not UTF-8, so {} is a guess", excerpt(label));
    Some(offer_code_pages(Warning::new(text).at(line)))
}
