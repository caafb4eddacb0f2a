//! From rows to a [`Table`]: the steps in order.

use std::mem::take;

use super::body::rows::Body;
use super::body::values::Values;
use super::cell::grid::Grid;
use super::cell::row::{Cell, Kind, Rows, Sampled, sample};
use super::cell::{date, number, words};
use super::columns::choice::{self, Columns};
use super::layout::header::Layout;
use super::message::{excerpt, rows_text};
use super::text::decode::offer_code_pages;
use super::text::split::Split;
use super::{DateOrder, Decimal, Error, Options, Series, Table, Warning, XKind, limits};
use crate::curve::{Data, DataPoint, Point};

/// What is known of the file that the rows come from.
#[derive(Clone, Copy)]
pub struct Source {
    /// How a text was split. A sheet has none.
    pub split: Option<Split>,
    /// At least as many as it has rows.
    pub lines: usize,
    /// Its code page is a guess.
    pub guessed_encoding: bool,
}

pub fn read<'a>(
    rows: &mut dyn Rows<'a>,
    source: Source,
    options: &Options,
) -> Result<Table, Error> {
    let head = sample(rows)?;
    if let Some(grid) = turned(&head) {
        let source = Source {
            split: source.split.filter(|split| !split.is_aligned()),
            lines: grid.row_count(),
            ..source
        };
        let mut rows = grid.rows(0);
        let mut table =
            read_upright(&sample(&mut rows)?, &mut rows, source, options).map_err(Error::turned)?;
        let text = "read the table sideways, with a point in each column; \"row\" in other \
                    messages means that column";
        table.warnings.insert(0, Warning::new(text));
        return Ok(table);
    }
    read_upright(&head, rows, source, options)
}

/// A table typed sideways, as on a blackboard: a row of x over a row of y, each after its name.
fn turned<'a>(head: &[Sampled<'a>]) -> Option<Grid<'a>> {
    let rows: Vec<&Sampled> = head.iter().filter(|sampled| sampled.is_data()).collect();
    let named = |index: usize, name| rows[index].row.cell(0).text().eq_ignore_ascii_case(name);
    let headed = head
        .iter()
        .any(|s| !s.is_data() && !s.row.is_comment && s.row.cells.len() > 3);
    let sideways = (2..=8).contains(&rows.len())
        && !headed
        && rows.iter().all(|sampled| {
            sampled.kind(0) == Kind::Text && !sampled.kinds[1..].contains(&Kind::Text)
        })
        && (named(0, "x") || (rows.len() == 2 && rows[0].value_count() > 2));
    sideways.then(|| {
        let mut grid = Grid::default();
        for column in 0..rows.iter().map(|s| s.row.cells.len()).max().unwrap_or(0) {
            for (index, sampled) in rows.iter().enumerate() {
                grid.push(
                    column as u32,
                    index as u32,
                    sampled.row.cell(column).clone(),
                );
            }
        }
        grid
    })
}

fn read_upright<'a>(
    head: &[Sampled<'a>],
    rows: &mut dyn Rows<'a>,
    source: Source,
    options: &Options,
) -> Result<Table, Error> {
    let mut warnings = Vec::new();
    if head.iter().all(|sampled| sampled.row.is_comment) {
        return Err(Error::new("the table is empty"));
    }
    let layout = Layout::find(head, source.split, &mut warnings);
    let sampled = &head[layout.start..];
    if !layout.kinds.iter().any(|kind| kind.is_value()) {
        return Err(no_numbers(head));
    }
    let chosen = Columns::choose(&layout, sampled, options, &mut warnings)?;
    limits::check_points(source.lines, chosen.ys.len())?;
    let x_kind = x_kind(&layout, sampled, chosen.x, options, &mut warnings);

    let mut body = Body::new(
        &layout,
        &chosen,
        x_kind,
        source.split,
        options,
        source.lines,
    );
    sampled
        .iter()
        .try_for_each(|sampled| body.push(&sampled.row))?;
    body.push_all(rows)?;
    body.finish(&mut warnings);
    let decimal = shown_decimal(&body.columns, &layout, sampled);
    for values in &mut body.columns {
        values.settle(decimal, source.split, &mut warnings)?;
    }

    let label = |values: &Values| match (layout.label(values.column), values.is_percent()) {
        (Some(label), true) if !label.contains('%') => Some(format!("{label} (%)")),
        (label, _) => label,
    };
    let first_y = 1 + usize::from(chosen.time.is_some());
    let mut series: Vec<Series> = Vec::new();
    let mut whole = take_whole(&mut body);
    for y in &body.columns[first_y..first_y + chosen.ys.len()] {
        let number = y.column + 1;
        let (name, label) = match (layout.name(y.column), chosen.ys.len()) {
            ("", 1) => ("y".into(), None),
            ("", _) => (format!("column {number}"), None),
            (name, _) if series.iter().all(|other| other.name != name) => (name.into(), label(y)),
            (name, _) => (format!("{name} (column {number})"), None),
        };
        let (data, rows) = match whole.take() {
            Some(whole) => whole,
            None => points(&body, &chosen, y, &mut warnings)?,
        };
        let column = choice::key(&layout, y.column);
        series.push(Series {
            label: label.unwrap_or_else(|| name.clone()),
            name,
            column,
            data,
            rows,
        });
    }
    let mut table = Table {
        title: layout.title.as_ref().map(|(title, _)| title.clone()),
        x_label: label(&body.columns[0]),
        y_label: label(&body.columns[first_y]).filter(|_| series.len() == 1),
        x_kind: match x_kind {
            Kind::Date => XKind::DateTime,
            Kind::Clock => XKind::Clock,
            _ => XKind::Number,
        },
        series,
        warnings,
    };
    if source.guessed_encoding {
        table
            .warnings
            .extend(doubtful_label(&layout, &body.columns));
    }
    Ok(table)
}

fn no_numbers(head: &[Sampled]) -> Error {
    let mut rows = head.iter().map(|s| &s.row).filter(|row| !row.is_comment);
    match (rows.next(), rows.next()) {
        (_, Some(row)) => {
            let first = row.filled().next().map(Cell::text).unwrap_or_default();
            let text = format!(
                "found no numbers: {} is not one; a table has a column of x and a column of y",
                excerpt(&first)
            );
            Error::new(text).at(row.line)
        }
        _ => Error::new("the table has no rows of numbers under its first line"),
    }
}

/// What x holds. A number such as 20240131 is a date only if the header or an option says so.
fn x_kind(
    layout: &Layout,
    sampled: &[Sampled],
    x: usize,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Kind {
    let kind = layout.kind(x);
    if matches!(kind, Kind::Date | Kind::Clock) {
        return kind;
    }
    let cells = || {
        sampled
            .iter()
            .filter(|s| s.is_data())
            .map(|s| s.row.cell(x).text())
    };
    let said = words::is_date_header(layout.name(x)) || options.date_order == Some(DateOrder::Ymd);
    let Some(first) = sampled.iter().find(|s| s.is_data()).filter(|_| said) else {
        return Kind::Number;
    };
    if cells().all(|text| date::parse_compact(&text).is_some()) {
        return Kind::Date;
    }
    // The years 1954 to 2091.
    if cells().all(|text| text.parse().is_ok_and(|day: f64| (2e4..7e4).contains(&day))) {
        let text = format!(
            "{} in {} looks like a spreadsheet's count of days, and was read as a plain number; \
             to see dates, format the column as dates and save it again",
            excerpt(&first.row.cell(x).text()),
            layout.describe(x)
        );
        warnings.push(Warning::new(text).at(first.row.line));
    }
    Kind::Number
}

/// The decimal mark of the whole file, if its numbers show one and agree on it.
fn shown_decimal(read: &[Values], layout: &Layout, sampled: &[Sampled]) -> Option<Decimal> {
    let mut marks: Vec<Decimal> = read.iter().filter_map(Values::decimal).collect();
    for Sampled { row, kinds } in sampled.iter().filter(|sampled| sampled.is_data()) {
        for (column, cell) in row.cells.iter().enumerate() {
            if let Cell::Text(text) = cell
                && (kinds[column], layout.kind(column)) == (Kind::Number, Kind::Number)
            {
                let fails = |mark| number::parse(text, mark).is_none();
                marks.extend(fails(Decimal::Comma).then_some(Decimal::Point));
                marks.extend(fails(Decimal::Point).then_some(Decimal::Comma));
            }
        }
    }
    marks.dedup();
    marks.first().copied().filter(|_| marks.len() == 1)
}

/// Moves out a lone x and y with no gaps, which saves a copy of the largest tables.
fn take_whole(body: &mut Body) -> Option<(Data, Vec<u32>)> {
    let [x, y] = &mut body.columns[..] else {
        return None;
    };
    if body.lines.is_empty() || x.values.iter().chain(&y.values).any(|value| value.is_nan()) {
        return None;
    }
    let data = Data::from_xy(take(&mut x.values), take(&mut y.values)).ok()?;
    Some((data, take(&mut body.lines)))
}

/// The rows that have both an x and this y, and their lines.
fn points(
    body: &Body,
    chosen: &Columns,
    y: &Values,
    warnings: &mut Vec<Warning>,
) -> Result<(Data, Vec<u32>), Error> {
    let column = |index: Option<usize>| {
        let values = body.columns.iter().find(|v| Some(v.column) == index);
        values.map(|values| &values.values[..])
    };
    let (x, time) = (&body.columns[0], column(chosen.time));
    let derivatives = &chosen.derivatives;
    let (slope, curvature) = (column(derivatives.slope), column(derivatives.curvature));
    let (tx, ty) = derivatives.tangent.unzip();
    let (tx, ty) = (column(tx), column(ty));

    let mut rows = Vec::with_capacity(body.lines.len());
    let (mut without_x, mut without_y, mut half_tangent) = (Vec::new(), Vec::new(), None);
    let point = |(index, &line): (usize, &u32)| {
        let given = |values: Option<&[f64]>| Some(values?[index]).filter(|v| !v.is_nan());
        let at = x.values[index] + time.map_or(0.0, |time| time[index]);
        let mut point = DataPoint::new(at, y.values[index]);
        if point.x.is_nan() || point.y.is_nan() {
            let left_out = if point.x.is_nan() {
                &mut without_x
            } else {
                &mut without_y
            };
            left_out.push(line);
            return None;
        }
        if given(tx).is_some() != given(ty).is_some() {
            half_tangent.get_or_insert(line);
        }
        point.slope = given(slope);
        point.tangent = given(tx).zip(given(ty)).map(|(x, y)| Point::new(x, y));
        point.curvature = given(curvature);
        rows.push(line);
        Some(point)
    };
    let data = body.lines.iter().enumerate().filter_map(point).collect();

    if let Some(line) = half_tangent {
        let text = "a tangent needs both tx and ty; fill in the other, or empty both";
        return Err(Error::new(text).at(line as usize));
    }
    if rows.is_empty() {
        let (x, y) = (&x.described, &y.described);
        return Err(Error::new(format!(
            "no row has a value in both {x} and {y}"
        )));
    }
    for (lines, values) in [(without_x, x), (without_y, y)] {
        if let Some(&first) = lines.first() {
            let text = format!(
                "left out {}, with no value in {}",
                rows_text(&lines),
                values.described
            );
            let warning = Warning::new(text).at(first as usize);
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
    }
    Ok((data, rows))
}

/// The first label that a wrong code page would have spoilt.
fn doubtful_label(layout: &Layout, read: &[Values]) -> Option<Warning> {
    let line = layout.header.as_ref().map_or(1, |header| header.line);
    let labels = read
        .iter()
        .filter_map(|v| Some((layout.label(v.column)?, line)));
    let (label, line) =
        (layout.title.clone().into_iter().chain(labels)).find(|l| !l.0.is_ascii())?;
    let text = format!("the file is not UTF-8, so {} is a guess", excerpt(&label));
    Some(offer_code_pages(Warning::new(text).at(line)))
}
