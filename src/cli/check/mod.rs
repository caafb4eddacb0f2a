//! `fairline check`.

mod json;
mod measured;
mod text;

use std::io::Write;

use super::args::Check;
use super::curves::{Curves, Member};
use super::logarithms;
use super::output::{Failure, tell};
use crate::curve::Deviation;
use crate::scene::Formula;
use measured::Measured;

pub fn run(args: &Check, out: &mut dyn Write) -> Result<(), Failure> {
    let curves = Curves::load(&args.selection)?;
    if args.against.is_some() && curves.scene.fit_log.any() {
        return Err(Failure::of(
            "--against cannot measure a fit in logarithms; sample that densely, and check the rows that you get",
        ));
    }
    logarithms::warn_of(curves.scene.fit_log);
    let against = (args.against.as_deref())
        .map(|source| Formula::parse(source, Some("x"), &curves.scene.param_names()))
        .transpose()
        .map_err(|error| format!("--against: {error}"))?;

    let mut unmet = Vec::new();
    let mut written = Ok(());
    for (index, member) in curves.fit().enumerate() {
        let member = member?;
        let measured = Measured {
            report: member.curve.report(),
            error: error(&member, against.as_ref()),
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
fn error(member: &Member, against: Option<&Formula>) -> Option<(String, Deviation)> {
    let Member { curve, params, .. } = member;
    let graph = |y: &Formula| {
        (
            y.source().to_owned(),
            curve.error_against(|x| y.jet(x, params).value),
        )
    };
    if let Some(formula) = against {
        return Some(graph(formula));
    }
    let function = member.data.function()?;
    let Some(x) = &function.x else {
        return Some(graph(&function.y));
    };
    let deviation = curve.distance_from(
        |t| function.jet(t, params)[0],
        |index| function.place(index, curve.data().len()),
    );
    Some((
        format!("({}, {})", x.source(), function.y.source()),
        deviation,
    ))
}
