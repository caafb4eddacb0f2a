//! The report in words: whether each property holds, and if not, where and by how much.

use std::io::{self, Write};

use super::measured::Measured;
use crate::cli::output::Visible;
use crate::cli::requirement::Requirement;
use crate::curve::{
    Axis, Continuity, Jump, Point, Reversal, Short, SingularityKind, Turning, methods,
};

/// The places of one kind that are listed before "and 7 more".
const MOST_PLACES: usize = 4;

pub(super) fn write(out: &mut dyn Write, measured: &Measured, first: bool) -> io::Result<()> {
    let Measured {
        member,
        report,
        error,
    } = measured;
    let mut out = Visible(out);
    let varied = member
        .varied
        .map(|(name, value)| format!(", {name} = {}", Short(value)));
    writeln!(
        out,
        "{}{}: {}{}, {}",
        if first { "" } else { "\n" },
        member.name,
        member.spec.method_name(),
        varied.unwrap_or_default(),
        match member.spec.formula() {
            Some(formula) => formula.source(),
            None => format!("{} points", member.curve.data().len()),
        }
    )?;
    let mut line = |term: &str, text: String| writeln!(out, "  {term:12} {text}");
    let verdict = |wanted| {
        measured
            .breach(wanted)
            .map_or("yes".into(), |why| format!("no: {why}"))
    };
    if let Some(lambda) = measured.smoothing() {
        line("lambda", Short(lambda).to_string())?;
    }
    line("monotone", verdict(Requirement::Monotone))?;
    let method = member.curve.method();
    match Turning::of(method, report, member.curve.spans()) {
        Turning::Concave => line("concave", "yes".into())?,
        Turning::Straight => line("convex", "yes: it is straight".into())?,
        _ => line("convex", verdict(Requirement::Convex))?,
    }
    let overshoot = match method.why_overshoot_is_moot() {
        Some(why) => Some(format!("does not apply: {why}")),
        None => measured.breach(Requirement::NoOvershoot),
    };
    line("overshoot", overshoot.unwrap_or("none".into()))?;
    line("continuity", measured.continuity())?;
    line("extremes", measured.places(&report.extremes))?;
    line("inflections", measured.places(&report.inflections))?;
    let corners: Vec<Point> = report.corners.iter().map(|corner| corner.at).collect();
    line("corners", measured.places(&corners))?;
    if !report.pinches.is_empty() {
        line("pinches", measured.places(&report.pinches))?;
    }
    if !report.poles.is_empty() {
        line(
            "poles",
            few(report.poles.iter().map(|&x| member.fault_text(x))),
        )?;
    }
    let (jumps, gaps) = (
        member.faults(SingularityKind::Jump),
        member.faults(SingularityKind::Gap),
    );
    if !jumps.is_empty() {
        line(
            "jumps",
            few(jumps.iter().map(|jump| member.fault_text(jump[0]))),
        )?;
    }
    if !gaps.is_empty() {
        let stretch = |&[from, to]: &[f64; 2]| {
            format!("from {} to {}", member.fault_text(from), member.x_text(to))
        };
        line("no value", few(gaps.iter().map(stretch)))?;
    }
    if let Some((known, error)) = error {
        let place = measured.place(error.at);
        let is_distance = (member.data.function()).is_some_and(|function| {
            !function.curve.is_graph() && function.curve.source() == *known
        });
        line(
            "error",
            match error.amount.is_finite() {
                true if is_distance => format!(
                    "a distance of at most {} from {known}, at {place}",
                    Short(error.amount)
                ),
                true => format!("at most {} from {known}, at {place}", Short(error.amount)),
                false => format!(
                    "unbounded: the curve or {known} has no value at {} = {}",
                    if is_distance { "t" } else { "x" },
                    member.x_text(error.at.x)
                ),
            },
        )?;
    }
    Ok(())
}

impl Measured<'_> {
    /// The λ of a smoothing spline, which it may have chosen for itself.
    fn smoothing(&self) -> Option<f64> {
        let curve = &self.member.curve;
        (curve.method() == &methods::SMOOTHING_SPLINE)
            .then(|| curve.span(0)?.parameter("lambda"))?
    }

    /// What to tell someone whose requirement fails.
    pub(super) fn complaint(&self, wanted: Requirement) -> Option<String> {
        let is_moot = self.member.curve.method().why_overshoot_is_moot().is_some();
        let verdict = match wanted {
            Requirement::NoOvershoot if is_moot => "fails no-overshoot".into(),
            Requirement::NoOvershoot => "overshoots".into(),
            _ => format!("is not {}", wanted.name()),
        };
        let (name, method) = (&self.member.name, self.member.spec.method_name());
        Some(format!(
            "`{name}` ({method}) {verdict}: {}",
            self.breach(wanted)?
        ))
    }

    /// Where and by how much a property fails, if it does.
    fn breach(&self, wanted: Requirement) -> Option<String> {
        let report = &self.report;
        // A curve that only ends at a pole, as a logarithm does, is unbroken, and may keep its shape.
        if let Some(&x) = report.poles.first()
            && (report.crosses_pole() || wanted == Requirement::NoOvershoot)
        {
            return Some(format!("it has a pole at {}", self.member.fault_text(x)));
        }
        match wanted {
            Requirement::Monotone => {
                let worst = report
                    .reversals
                    .iter()
                    .max_by(|a, b| a.amount.total_cmp(&b.amount))?;
                Some(match report.reversals.len() {
                    1 => self.reversal(worst),
                    count => format!("{}, the largest of {count} reversals", self.reversal(worst)),
                })
            }
            Requirement::Convex => {
                let place = self.place(report.counter_turn?);
                let has_jumps = !self.member.faults(SingularityKind::Jump).is_empty();
                let is_cause = |tear: &Jump| has_jumps || Some(tear.at) == report.counter_turn;
                Some(match report.jump(Continuity::C0).filter(is_cause) {
                    Some(tear) => self.jump(tear),
                    None => format!("it turns both ways, and first changes at {place}"),
                })
            }
            Requirement::NoOvershoot => report.overshoot.map(|worst| {
                let (amount, place) = (Short(worst.amount), self.place(worst.at));
                format!(
                    "{amount} beyond the ends of span {}, at {place}",
                    worst.span + 1
                )
            }),
            Requirement::Continuity(continuity) => Some(self.jump(report.jump(continuity)?)),
        }
    }

    fn reversal(&self, reversal: &Reversal) -> String {
        let Reversal { axis, from, to, .. } = *reversal;
        let (name, rises) = match axis {
            Axis::X => ("x", to.x > from.x),
            Axis::Y => ("y", to.y > from.y),
        };
        format!(
            "{name} {} by {} from {} in span {} to {}",
            if rises { "rises" } else { "falls" },
            Short(reversal.amount),
            self.place(from),
            reversal.span + 1,
            self.place(to)
        )
    }

    /// The continuity that holds, and what stops the next one.
    fn continuity(&self) -> String {
        if self.report.jump(Continuity::C0).is_some()
            && let Some(why) = self.breach(Requirement::Continuity(Continuity::C0))
        {
            return format!("none: {why}");
        }
        let holds = self.report.continuity();
        let next = Continuity::ALL.iter().copied().find(|&next| next > holds);
        match next.and_then(|next| Some((next, self.breach(Requirement::Continuity(next))?))) {
            Some((next, why)) => format!("{holds}; not {next}: {why}"),
            None => holds.to_string(),
        }
    }

    /// A jump may be reported for a higher continuity than the one that it measures, so this
    /// describes the lowest that fails with it.
    fn jump(&self, jump: Jump) -> String {
        if let Some(tear) = self.report.jump(Continuity::C0) {
            let (amount, place) = (Short(tear.amount), self.place(tear.at));
            let has = |kind| !self.member.faults(kind).is_empty();
            return match has(SingularityKind::Gap) && !has(SingularityKind::Jump) {
                true => format!("the curve has a gap after {place}"),
                false => format!("the curve jumps by {amount} at {place}"),
            };
        }
        let lower: &[Continuity] = match jump.continuity {
            Continuity::C1 | Continuity::G2 => &[Continuity::G1],
            Continuity::C2 => &[Continuity::G1, Continuity::C1],
            _ => &[],
        };
        let jump = lower
            .iter()
            .find_map(|&lower| self.report.jump(lower))
            .unwrap_or(jump);
        let (what, amount) = match jump.continuity {
            Continuity::C0 | Continuity::G1 => ("direction", degrees(jump.amount)),
            Continuity::C1 => ("first derivative", Short(jump.amount).to_string()),
            Continuity::G2 => ("curvature", Short(jump.amount).to_string()),
            Continuity::C2 => ("second derivative", Short(jump.amount).to_string()),
        };
        match jump.amount.is_finite() {
            true => format!("the {what} jumps by {amount} at {}", self.place(jump.at)),
            false => format!("the {what} has no finite limit at {}", self.place(jump.at)),
        }
    }

    fn place(&self, point: Point) -> String {
        format!("({}, {})", self.member.x_text(point.x), Short(point.y))
    }

    fn places(&self, points: &[Point]) -> String {
        few(points.iter().map(|&point| self.place(point)))
    }
}

fn few(items: impl ExactSizeIterator<Item = String>) -> String {
    let count = items.len();
    let shown = items.take(MOST_PLACES).collect::<Vec<_>>().join(", ");
    match count {
        0 => "none".into(),
        1..=MOST_PLACES => shown,
        _ => format!("{shown} and {} more", count - MOST_PLACES),
    }
}

fn degrees(radians: f64) -> String {
    format!("{}°", Short(radians.to_degrees()))
}
