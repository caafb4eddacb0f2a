//! The columns of `sample`, as CSV.

use std::fmt;
use std::io::{self, Write};

use clap::ValueEnum;

use super::places::first_pole;
use crate::cli::args::Column;
use crate::cli::curves::Member;
use crate::cli::output::{Failure, warn};
use crate::curve::{Curve, DataPoint, Error, Exact, Point, Sample, Span};
use crate::scene::Logarithms;
use crate::table::{XKind, csv_text, date_text};

/// Refuses a column that this curve does not have.
pub fn check(columns: &[Column], member: &Member) -> Result<(), String> {
    if columns.contains(&Column::Date) && member.data.x_kind != XKind::DateTime {
        return Err("x is not a date, so there is no `date` column to print".into());
    }
    if let Some(total) = columns
        .iter()
        .find(|column| matches!(column, Column::Area | Column::Length))
        && let Some(x) = first_pole(&member.curve)
    {
        return Err(format!(
            "the curve has a pole at x = {}, so it has no finite `{total}`",
            member.x_text(x)
        ));
    }
    Ok(())
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().unwrap_or_default().get_name())
    }
}

pub fn write_header(out: &mut dyn Write, columns: &[Column]) -> io::Result<()> {
    let names: Vec<_> = columns.iter().map(Column::to_string).collect();
    writeln!(out, "{}", names.join(","))
}

pub fn write(
    out: &mut dyn Write,
    columns: &[Column],
    member: &Member,
    samples: impl Iterator<Item = Sample>,
) -> Result<(), Failure> {
    let (curve, name) = (&member.curve, csv_text(&member.name));
    let mut motion = MotionReader { curve, last: None };
    let (mut row, mut has_warned) = (Vec::new(), false);
    for sample in samples {
        // A row is written whole or not at all.
        row.clear();
        let point = member.logarithms.raise_tidily(sample.point);
        if member.logarithms.any() && !point.is_finite() {
            let x = member.x_text(sample.point.x);
            return Err(format!("at x = {x} the curve is too large for a number to hold").into());
        }
        let mut motion = || {
            motion
                .at(&sample)
                .map(|motion| motion.raised(member.logarithms, sample.point))
        };
        for (place, column) in columns.iter().enumerate() {
            let comma = if place > 0 { "," } else { "" };
            let number = match column {
                Column::Curve => {
                    write!(row, "{comma}{name}")?;
                    continue;
                }
                Column::Date => {
                    write!(row, "{comma}{}", date_text(sample.point.x))?;
                    continue;
                }
                Column::Span => Ok((sample.span + 1) as f64),
                Column::X => Ok(point.x),
                Column::Y => Ok(point.y),
                Column::Dx => motion().map(|motion| motion.velocity.x),
                Column::Dy => motion().map(|motion| motion.velocity.y),
                Column::Slope => motion().map(|motion| motion.slope),
                Column::Curvature => motion().map(|motion| motion.curvature),
                Column::Area => curve.area_to(&sample),
                Column::Length => curve.length_to(&sample),
            };
            let cell = || format!("`{column}` at x = {}", member.x_text(sample.point.x));
            let number = number.map_err(|error| format!("there is no {}: {error}", cell()))?;
            row.extend(comma.bytes());
            if !number.is_nan() {
                write!(row, "{}", Exact(number))?;
            } else if !std::mem::replace(&mut has_warned, true) {
                warn(format!(
                    "the curve has no {}, so that cell is empty",
                    cell()
                ));
            }
        }
        row.push(b'\n');
        out.write_all(&row)?;
    }
    Ok(())
}

/// The derivatives at one place.
struct Motion {
    velocity: Point,
    slope: f64,
    curvature: f64,
}

impl Motion {
    /// The derivatives of the plain numbers, if these are of their logarithms at `point`.
    fn raised(self, logarithms: Logarithms, point: Point) -> Self {
        if !logarithms.any() {
            return self;
        }
        let mut taken = DataPoint::new(point.x, point.y);
        taken.tangent = Some(self.velocity);
        // An upright curve is as upright in plain numbers.
        taken.slope = Some(self.slope).filter(|slope| slope.is_finite());
        taken.curvature = Some(self.curvature).filter(|curvature| curvature.is_finite());
        let raised = logarithms.raise_point(taken);
        Self {
            velocity: raised.tangent.unwrap_or(self.velocity),
            slope: raised.slope.unwrap_or(self.slope),
            curvature: raised.curvature.unwrap_or(self.curvature),
        }
    }
}

/// Finds derivatives. It keeps the last span that it built, since the next row is usually on it too.
struct MotionReader<'a> {
    curve: &'a Curve,
    last: Option<(usize, Span)>,
}

impl MotionReader<'_> {
    fn at(&mut self, sample: &Sample) -> Result<Motion, Error> {
        let (index, t, point) = (sample.span, sample.t, sample.point);
        self.last.take_if(|(last, _)| *last != index);
        let build = || self.curve.span(index).expect("a sample's span exists");
        let (_, span) = self.last.get_or_insert_with(|| (index, build()));
        if (0.0..=1.0).contains(&t) {
            return Ok(Motion {
                velocity: span.derivative(t),
                slope: span.slope(t),
                curvature: span.curvature_by_x(0, t),
            });
        }
        // Beyond an end, x goes on at the end span's mean speed.
        let (width, slope) = (span.end().x - span.start().x, self.curve.slope_at(point.x)?);
        let bend = self.curve.second_derivative_at(point.x)?;
        Ok(Motion {
            velocity: Point::new(width, width * slope),
            slope,
            curvature: width.signum() * bend / slope.hypot(1.0).powi(3),
        })
    }
}
