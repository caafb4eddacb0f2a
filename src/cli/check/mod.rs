//! `fairline check`.

mod json;
mod measured;
mod text;

use std::io::Write;

use super::args::Check;
use super::curves::{Curves, Member};
use super::logarithms;
use super::output::{Failure, tell, warn};
use crate::curve::{Axis, Crossings, Deviation, Span, min_max};
use crate::formula::{Kind, Names};
use crate::measure::KnownCurve;
use crate::scene::{Formula, Scene};
use measured::Measured;

pub fn run(args: &Check, out: &mut dyn Write) -> Result<(), Failure> {
    let curves = Curves::load(&args.selection)?;
    if args.against.is_some() && curves.logarithms().any() {
        return Err(Failure::of(
            "--against cannot measure a fit in logarithms; sample that densely, and check the rows that you get",
        ));
    }
    logarithms::warn_of(curves.logarithms());
    let names = Names {
        may_hide: true,
        ..curves.scene.names()
    };
    let against = (args.against.as_deref())
        .map(|source| Formula::parse(source, Kind::Number, &["x"], &names))
        .transpose()
        .map_err(|error| format!("--against: {error}"))?;

    let mut unmet = Vec::new();
    let mut written = Ok(());
    for (index, member) in curves.fit().enumerate() {
        let member = member?;
        for doubt in member.doubts(Span::doubts_of_shape) {
            warn(curves.about(&member.name, doubt));
        }
        let report = member.curve.report();
        // Most long data runs on in x, and needs no search.
        let crossings = match report.reversals.iter().any(|back| back.axis == Axis::X) {
            true => member.curve.crossings(),
            false => Crossings::default(),
        };
        if crossings.is_partial {
            let doubt = "the curve is too tangled for all its crossings to be found";
            warn(curves.about(&member.name, doubt));
        }
        let measured = Measured {
            cusps: member.curve.cusps(&report),
            report,
            crossings,
            error: error(&curves.scene, &member, against.as_ref())?,
            member,
        };
        unmet.extend(
            args.require
                .iter()
                .filter_map(|&wanted| measured.complaint(wanted)),
        );
        // A reader that leaves early must not change the verdict.
        written = written.and_then(|()| match args.json {
            true => json::write(out, &measured, index == 0),
            false => text::write(out, &measured, index == 0),
        });
    }
    if args.json {
        written = written.and_then(|()| json::finish(out));
    }
    let written = written.and_then(|()| out.flush()).map_err(Failure::from);
    unmet.iter().for_each(|complaint| tell("failed", complaint));
    match written {
        Ok(()) | Err(Failure::ClosedPipe) if !unmet.is_empty() => Err(Failure::Unmet),
        written => written,
    }
}

/// The error against `--against`, or else against the formula that the data came from.
fn error(
    scene: &Scene,
    member: &Member,
    against: Option<&Formula>,
) -> Result<Option<(String, Deviation)>, String> {
    let Member { curve, moment, .. } = member;
    let Some(formula) = against else {
        let known = member.data.function().zip(member.known.as_ref());
        return Ok(known.map(|(function, known)| (function.curve.source(), known.deviation(curve))));
    };
    // A curve that is no graph reaches farthest in x between its ends, so samples find its range.
    let over = match curve.domain() {
        Ok(domain) => domain.into_inner(),
        Err(_) => min_max(curve.samples(16).map(|sample| sample.point.x)),
    };
    let values = scene.values(formula.inputs().to_vec(), moment);
    let program = Formula::program(std::slice::from_ref(formula), &values, over);
    let program = program.map_err(|fault| format!("--against: {fault}"))?;
    let known = KnownCurve::new(program.into(), over);
    Ok(Some((formula.source().to_owned(), known.deviation(curve))))
}
