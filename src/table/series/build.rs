//! Making the series of a table from its columns.

use std::collections::HashSet;
use std::mem::take;

use super::parts::{self, NO_PART, Parts};
use super::{repeats, times};
use crate::curve::{Data, DataPoint, Point};
use crate::table::body::{Body, Values};
use crate::table::columns::Columns;
use crate::table::columns::names::{key, matching};
use crate::table::layout::ROW_NUMBERS;
use crate::table::message::{excerpt, listed};
use crate::table::{Error, Options, Series, Table, Warning, XKind};

/// The table, but for what can be done about its order.
pub fn build(
    body: &mut Body,
    chosen: &Columns,
    x_kind: XKind,
    options: &Options,
    mut warnings: Vec<Warning>,
) -> Result<Table, Error> {
    let mut columns = take(&mut body.columns);
    let (xs, rest) = columns.split_at_mut(body.x_count);
    let (ys, derivatives) = rest.split_at_mut(chosen.ys.len());
    if !chosen.date_parts.is_empty() {
        xs[0].values = times::combine(&chosen.date_parts, xs, &body.lines)?;
        xs[0].described = xs
            .iter()
            .map(|part| part.described.as_str())
            .collect::<Vec<_>>()
            .join(" or ");
    }
    let shared = chosen
        .pairs
        .is_empty()
        .then(|| (&xs[0].values[..], &ys[0].values[..]));
    let parts = parts::find(body, shared, options, &mut warnings)?;
    let mut table = labelled_table(body, chosen, &parts, &xs[0], ys);
    table.x_kind = x_kind;

    let mut names = HashSet::new();
    let is_whole = ys.len() == 1 && derivatives.is_empty() && parts.of_row.is_empty();
    for (index, y) in ys.iter_mut().enumerate() {
        let x = &mut xs[if chosen.pairs.is_empty() { 0 } else { index }];
        let all_points = match is_whole
            .then(|| take_whole(x, y, &mut body.lines))
            .flatten()
        {
            Some(whole) => vec![whole],
            None => points(body, chosen, &parts, (x, y, derivatives), &mut warnings)?,
        };
        for (part, (data, rows)) in all_points.into_iter().enumerate() {
            let mut series = named_series(body, chosen, (index, y), parts.names.get(part), options);
            if !names.insert(series.name.clone()) {
                series.name = format!("{} (column {})", series.name, y.column + 1);
                series.label = series.name.clone();
            }
            table.series.push(Series {
                data,
                rows,
                ..series
            });
        }
    }

    for series in &mut table.series {
        let remark = match (options.repeats, x_kind) {
            (None, XKind::Clock) => times::pass_midnight(series),
            (_, XKind::DateTime) => times::too_close(series),
            _ => None,
        };
        warnings.extend(
            remark.filter(|remark| !warnings.iter().any(|other| other.has_cause_of(remark))),
        );
        if let Some(repeats) = options.repeats {
            (series.data, series.rows) = repeats::merge(&series.data, &series.rows, repeats);
        }
    }
    if parts.names.len() > 1 {
        drop_short_series(&mut table.series, &mut warnings)?;
    }
    Ok(Table { warnings, ..table })
}

/// A table with its title and the labels of its axes, and no series yet.
fn labelled_table(
    body: &Body,
    chosen: &Columns,
    parts: &Parts,
    x: &Values,
    ys: &[Values],
) -> Table {
    let layout = body.layout;
    let title = layout
        .title
        .as_ref()
        .filter(|(_, line)| Some(*line) != parts.heading_line);
    let title = title.map(|(title, _)| title.clone());
    let mut table = Table {
        title,
        ..Table::default()
    };
    match &layout.header {
        Some(header) if Some(header.line) == parts.heading_line => {}
        Some(header) if parts.has_counts => {
            table.title = table.title.or(Some(header.names.join(" ")))
        }
        _ => {
            let y_label = label(body, &ys[0]);
            let is_shared = ys.len() == 1
                || (!chosen.pairs.is_empty() && ys.iter().all(|y| label(body, y) == y_label));
            let starts_with_year = !chosen.date_parts.is_empty() && x.holds_numbers();
            table.x_label = match starts_with_year {
                true => Some("date".into()),
                false => label(body, x),
            };
            table.y_label = y_label.filter(|_| is_shared);
        }
    }
    table
}

/// A column's header with its unit, which may be a percent sign in its cells.
fn label(body: &Body, values: &Values) -> Option<String> {
    match body.layout.label(values.column) {
        Some(label) if values.is_percent() && !label.contains('%') => Some(format!("{label} (%)")),
        label => label,
    }
}

/// A series with no points yet, for the y column at `index` and one part of the rows.
fn named_series(
    body: &Body,
    chosen: &Columns,
    (index, y): (usize, &Values),
    part: Option<&String>,
    options: &Options,
) -> Series {
    let layout = body.layout;
    let are_several = chosen.ys.len() > 1;
    let mut options = Options {
        one_series: true,
        ..options.clone()
    };
    let mut name = match layout.name(y.column) {
        _ if y.column == ROW_NUMBERS => "row".into(),
        "" if are_several => format!("column {}", y.column + 1),
        "" => "y".into(),
        name => name.into(),
    };
    let mut label = label(body, y).unwrap_or_else(|| name.clone());
    if let Some(pair) = chosen.pairs.get(index) {
        // One pair that was chosen by its columns goes by their header, as any other column does.
        if are_several || options.group.is_some() {
            (options.x, options.y) = (None, Vec::new());
            options.group = Some(pair.name.clone());
            (name, label) = (pair.name.clone(), pair.name.clone());
        }
    } else if are_several {
        options.y = vec![key(layout, y.column)];
        // Once this y is read alone, one of the others could be taken for x.
        let named_x = matching(layout, "x");
        if chosen
            .ys
            .iter()
            .any(|y| *y < chosen.x || named_x.contains(y))
        {
            options.x.get_or_insert_with(|| key(layout, chosen.x));
        }
    }
    if let Some(part) = part {
        options.group = Some(part.clone());
        let by = chosen
            .by
            .map(|by| layout.name(by))
            .filter(|by| !by.is_empty() && part.parse::<f64>().is_ok());
        let group = by.map_or(part.clone(), |by| format!("{by} = {part}"));
        (name, label) = match are_several {
            true => (format!("{part}: {name}"), format!("{group}: {label}")),
            false => (part.clone(), group),
        };
    }
    Series {
        name,
        label,
        options,
        ..Series::default()
    }
}

/// Moves out an x and a y that have no gaps, which saves a copy of the largest tables.
fn take_whole(x: &mut Values, y: &mut Values, lines: &mut Vec<u32>) -> Option<(Data, Vec<u32>)> {
    if lines.is_empty() || x.values.iter().chain(&y.values).any(|value| value.is_nan()) {
        return None;
    }
    let data = Data::from_xy(take(&mut x.values), take(&mut y.values)).ok()?;
    Some((data, take(lines)))
}

/// Gathers for each part the points of the rows that have both an x and this y, and their lines.
fn points(
    body: &Body,
    chosen: &Columns,
    parts: &Parts,
    (x, y, derivatives): (&Values, &Values, &[Values]),
    warnings: &mut Vec<Warning>,
) -> Result<Vec<(Data, Vec<u32>)>, Error> {
    let (tx, ty) = chosen.derivatives.tangent.unzip();
    let (slope, curvature) = (chosen.derivatives.slope, chosen.derivatives.curvature);
    let column = |index| derivatives.iter().find(|read| Some(read.column) == index);
    let [slope, tx, ty, curvature] = [slope, tx, ty, curvature].map(column);
    // The pairs of a table are seldom all as long, so the empty rows under a short one are no gap.
    let is_empty = |index: usize| x.values[index].is_nan() && y.values[index].is_nan();
    let padding = (0..body.lines.len())
        .rev()
        .take_while(|&index| !chosen.pairs.is_empty() && is_empty(index));
    let lines = &body.lines[..body.lines.len() - padding.count()];

    let mut all = vec![(Data::new(), Vec::new()); parts.names.len().max(1)];
    let (mut without_x, mut without_y) = (Vec::new(), Vec::new());
    for (index, &line) in lines.iter().enumerate() {
        let given = |values: Option<&Values>| Some(values?.values[index]).filter(|v| !v.is_nan());
        let part = parts.of_row.get(index).copied().unwrap_or(0);
        let mut point = DataPoint::new(x.values[index], y.values[index]);
        if part == NO_PART {
            continue;
        } else if point.x.is_nan() {
            without_x.push(line);
        } else if point.y.is_nan() {
            without_y.push(line);
        } else if given(tx).is_some() != given(ty).is_some() {
            let text = "a tangent needs both tx and ty; fill in the other, or empty both";
            return Err(Error::new(text).at(line as usize));
        } else {
            point.slope = given(slope);
            point.tangent = given(tx).zip(given(ty)).map(|(x, y)| Point::new(x, y));
            point.curvature = given(curvature);
            let (data, rows) = &mut all[part as usize];
            data.push(point);
            rows.push(line);
        }
    }

    if all.iter().all(|(_, rows)| rows.is_empty()) {
        let (x, y) = (&x.described, &y.described);
        return Err(Error::new(format!(
            "no row has a value in both {x} and {y}"
        )));
    }
    for (lines, values) in [(without_x, x), (without_y, y)] {
        let text = |rows| format!("left out {rows}, with no value in {}", values.described);
        let warning = body.layout.remark_on(&lines, text);
        warnings.extend(warning.filter(|warning| !warnings.contains(warning)));
    }
    Ok(all)
}

/// Leaves out the groups that have too few points for a curve, so that they do not stop the others.
fn drop_short_series(all: &mut Vec<Series>, warnings: &mut Vec<Warning>) -> Result<(), Error> {
    let (long, short): (Vec<_>, Vec<_>) = take(all)
        .into_iter()
        .partition(|series| series.data.len() >= 2);
    if long.is_empty() {
        return Err(Error::new(
            "no group has the two points that a curve needs; choose a column in which the names recur",
        ));
    }
    if !short.is_empty() {
        let names = listed(short.iter().map(|series| excerpt(&series.name)));
        warnings.push(Warning::new(format!(
            "left out {names}, with fewer than two points"
        )));
    }
    *all = long;
    Ok(())
}
