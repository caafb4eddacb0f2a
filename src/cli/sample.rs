//! `fairline sample`.

use std::io::{self, Write};

use clap::ValueEnum;

use super::args::{Column, Sample};
use super::curves::{Curves, Member};
use super::output::{Failure, csv_text, warn};
use crate::curve::{self, Exact, Point, Short, Span};
use crate::table::{XKind, date_text};

pub fn run(args: &Sample, out: &mut dyn Write) -> Result<(), Failure> {
    let curves = Curves::load(&args.selection)?;
    let columns = match &args.columns[..] {
        [] if curves.are_several() => &[Column::Curve, Column::X, Column::Y][..],
        [] => &[Column::X, Column::Y],
        chosen => chosen,
    };
    // Whatever can be refused is refused before the first row.
    if !args.at.is_empty() && curves.are_several() {
        for member in curves.fit_quietly() {
            locate(&curves, &member?, &args.at)?;
        }
    }
    for (index, member) in curves.fit().enumerate() {
        let member = member?;
        let places = locate(&curves, &member, &args.at)?;
        if columns.contains(&Column::Date) && member.data.x_kind != XKind::DateTime {
            let text = "x is not a date, so there is no `date` column to print";
            return Err(curves.about(&member.name, text).into());
        }
        if index == 0 {
            let names = columns
                .iter()
                .filter_map(|column| column.to_possible_value());
            let names: Vec<String> = names.map(|name| name.get_name().into()).collect();
            writeln!(out, "{}", names.join(","))?;
        }
        let mut rows = Rows {
            out,
            columns,
            name: csv_text(&member.name),
        };
        for (&x, (index, span, t)) in args.at.iter().zip(places) {
            rows.write(index, &span, t, Point::new(x, span.point(t).y))?;
        }
        if args.at.is_empty() {
            let poles = rows.write_evenly(&member, args.per_span)?;
            if let Some(&x) = poles.first() {
                let text = format!(
                    "the curve has a pole at x = {}; do not join the rows across it",
                    Short(x)
                );
                warn(curves.about(&member.name, text));
            }
        }
    }
    Ok(())
}

/// The span at each x, with its index and the t there.
fn locate(curves: &Curves, member: &Member, xs: &[f64]) -> Result<Vec<(usize, Span, f64)>, String> {
    let place = |&x: &f64| {
        let (index, t) = member.curve.locate(x)?;
        let span = member.curve.span(index).expect("a located span exists");
        Ok((index, span, t))
    };
    xs.iter()
        .map(place)
        .collect::<Result<_, _>>()
        .map_err(|error| {
            let text = match error {
                curve::Error::OutOfRange { x, min, max }
                    if member.data.x_kind == XKind::DateTime =>
                {
                    let [x, min, max] = [x, min, max].map(date_text);
                    format!("{x} is outside the curve, which runs from {min} to {max}")
                }
                curve::Error::NotAGraph { .. } => {
                    format!("{error}; use --per-span instead of --at")
                }
                _ => error.to_string(),
            };
            curves.about(&member.name, text)
        })
}

/// Writes the rows of one curve.
struct Rows<'a> {
    out: &'a mut dyn Write,
    columns: &'a [Column],
    name: String,
}

impl Rows<'_> {
    /// Returns the x of each pole that it passed.
    fn write_evenly(&mut self, member: &Member, per_span: usize) -> io::Result<Vec<f64>> {
        let mut poles = Vec::new();
        for (index, span) in member.curve.spans().enumerate() {
            let is_last = index + 1 == member.curve.span_count();
            let span_poles = span.poles();
            poles.extend(span_poles.iter().map(|&t| span.point(t).x));
            for step in (0..per_span).chain(is_last.then_some(per_span)) {
                let t = step as f64 / per_span as f64;
                let point = span.point(t);
                // A row on a pole would hold nothing but rounding error.
                if point.is_finite()
                    && span_poles
                        .iter()
                        .all(|pole| (pole - t).abs() > 1e-15 || t == 0.0 || t == 1.0)
                {
                    self.write(index, &span, t, point)?;
                }
            }
        }
        Ok(poles)
    }

    fn write(&mut self, index: usize, span: &Span, t: f64, point: Point) -> io::Result<()> {
        let out = &mut *self.out;
        for (place, column) in self.columns.iter().enumerate() {
            if place > 0 {
                out.write_all(b",")?;
            }
            match column {
                Column::Curve => out.write_all(self.name.as_bytes()),
                Column::Span => write!(out, "{}", index + 1),
                Column::X => write!(out, "{}", Exact(point.x)),
                Column::Y => write!(out, "{}", Exact(point.y)),
                Column::Dx => write!(out, "{}", Exact(span.derivative(t).x)),
                Column::Dy => write!(out, "{}", Exact(span.derivative(t).y)),
                Column::Slope => write!(out, "{}", Exact(span.slope(t))),
                Column::Curvature => write!(out, "{}", Exact(span.curvature(t))),
                Column::Date => out.write_all(date_text(point.x).as_bytes()),
            }?;
        }
        out.write_all(b"\n")
    }
}
