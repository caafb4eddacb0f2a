//! The report in words: whether each property holds, and if not, where and by how much.

use std::io::{self, Write};

use super::measured::Measured;
use crate::cli::output::Visible;
use crate::cli::requirement::Requirement;
use crate::curve::{
    Axis, Continuity, Jump, Point, Reversal, Short, SingularityKind, Turning, greatest_by, methods,
};

/// The places of one kind that are listed before "and 7 more".
const MOST_PLACES: usize = 4;

pub(super) fn write(out: &mut dyn Write, measured: &Measured, first: bool) -> io::Result<()> {
    let Measured { member, report, .. } = measured;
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
            None => crate::curve::counted(member.curve.data().len(), "point"),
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
    let (jumps, gaps) = (
        member.faults(SingularityKind::Jump),
        member.faults(SingularityKind::Gap),
    );
    let stretch = |&[from, to]: &[f64; 2]| {
        format!("from {} to {}", member.fault_text(from), member.x_text(to))
    };
    let rare = [
        ("cusps", measured.some_places(&measured.cusps)),
        (
            "crossings",
            measured.some_places(&measured.crossings.places),
        ),
        ("pinches", measured.some_places(&report.pinches)),
        ("poles", few(&report.poles, |&x| member.fault_text(x))),
        ("jumps", few(&jumps, |jump| member.fault_text(jump[0]))),
        ("no value", few(&gaps, stretch)),
    ];
    for (term, places) in rare {
        places.map_or(Ok(()), |places| line(term, places))?;
    }
    if let Some((known, error)) = &measured.error {
        let place = measured.place(error.at);
        let is_distance = (member.data.function()).is_some_and(|function| {
            !function.curve.is_graph() && function.curve.source() == *known
        });
        let (distance, variable) = if is_distance {
            ("a distance of ", "t")
        } else {
            ("", "x")
        };
        let (amount, at) = (Short(error.amount), member.x_text(error.at.x));
        let text = match error.amount.is_finite() {
            true => format!("{distance}at most {amount} from {known}, at {place}"),
            false => format!("unbounded: the curve or {known} has no value at {variable} = {at}"),
        };
        line("error", text)?;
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
        let why = self.breach(wanted)?;
        Some(format!("`{name}` ({method}) {verdict}: {why}"))
    }

    /// Where and by how much a property fails, if it does.
    fn breach(&self, wanted: Requirement) -> Option<String> {
        let report = &self.report;
        // A curve that only ends at a pole, as a logarithm does, is unbroken, and may keep its shape.
        if let Some(&x) = report.poles.first()
            && !matches!(wanted, Requirement::LoopFree | Requirement::Positive)
            && (report.crosses_pole() || wanted == Requirement::NoOvershoot)
        {
            return Some(format!("it has a pole at {}", self.member.fault_text(x)));
        }
        match wanted {
            Requirement::Monotone => {
                let worst = greatest_by(&report.reversals, |reversal| reversal.amount)?;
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
            Requirement::LoopFree => match self.some_places(&self.crossings.places) {
                Some(places) => Some(format!("it crosses itself at {places}")),
                None => (self.crossings.is_partial).then(|| "it is too tangled to tell".into()),
            },
            Requirement::Positive => {
                let [lowest, _] = self.member.curve.lowest_and_highest();
                let x = self.member.x_text(lowest.x);
                (lowest.y < 0.0 && !self.member.logarithms.y).then(|| match lowest.y.is_finite() {
                    true => format!("y falls to {} at x = {x}", Short(lowest.y)),
                    false => format!("y falls without bound at x = {x}"),
                })
            }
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
        let (what, amount, unit) = match jump.continuity {
            Continuity::C0 | Continuity::G1 => ("direction", jump.amount.to_degrees(), "°"),
            Continuity::C1 => ("first derivative", jump.amount, ""),
            Continuity::G2 => ("curvature", jump.amount, ""),
            Continuity::C2 => ("second derivative", jump.amount, ""),
        };
        let place = self.place(jump.at);
        match jump.amount.is_finite() {
            true => format!("the {what} jumps by {}{unit} at {place}", Short(amount)),
            false => format!("the {what} has no finite limit at {place}"),
        }
    }

    fn place(&self, point: Point) -> String {
        format!("({}, {})", self.member.x_text(point.x), Short(point.y))
    }

    fn places(&self, points: &[Point]) -> String {
        self.some_places(points).unwrap_or("none".into())
    }

    fn some_places(&self, points: &[Point]) -> Option<String> {
        few(points, |&point| self.place(point))
    }
}

/// The first few items in words, if there are any.
fn few<T>(items: &[T], words: impl Fn(&T) -> String) -> Option<String> {
    let shown = Vec::from_iter(items.iter().take(MOST_PLACES).map(words)).join(", ");
    match items.len() {
        0 => None,
        1..=MOST_PLACES => Some(shown),
        count => Some(format!("{shown} and {} more", count - MOST_PLACES)),
    }
}
