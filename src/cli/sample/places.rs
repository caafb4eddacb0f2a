//! Which places on a curve `sample` prints.

use crate::cli::args;
use crate::cli::curves::Member;
use crate::cli::logarithms::{raise_x, take};
use crate::cli::parse::{MOST_ROWS, Step};
use crate::curve::{Curve, Error, Exact, GuideKind, Sample, Short, SingularityKind, Span};
use crate::table::XKind;

/// The places on one curve, and what the user should know about them.
pub struct Places<'a> {
    pub samples: Box<dyn Iterator<Item = Sample> + 'a>,
    pub warnings: Vec<String>,
}

impl<'a> Places<'a> {
    fn new(
        samples: impl IntoIterator<Item = Sample> + 'a,
        warnings: impl IntoIterator<Item = String>,
    ) -> Self {
        Self {
            samples: Box::new(samples.into_iter()),
            warnings: warnings.into_iter().collect(),
        }
    }
}

/// The places that the flags ask for, or why this curve does not have them.
pub fn choose<'a>(args: &args::Sample, member: &'a Member) -> Result<Places<'a>, String> {
    let curve = &member.curve;
    let explain = |flag: &'static str| move |error| explain(member, flag, error);
    if !args.at.is_empty() {
        let mut samples = Vec::new();
        for &x in &args.at {
            let x = take(member.logarithms.x, "--at", x)?;
            samples.push(curve.sample_at(x).map_err(explain("--at"))?);
        }
        Ok(Places::new(samples, None))
    } else if !args.solve.is_empty() {
        let level = |&y: &f64| Ok((y, take(member.logarithms.y, "--solve", y)?));
        let levels: Result<Vec<_>, String> = args.solve.iter().map(level).collect();
        solutions(member, &levels?).map_err(explain("--solve"))
    } else if let Some(step) = args.step {
        let step = step_size(member, step)?;
        if member.logarithms.x {
            return Ok(Places::new(plain_steps(member, step), pole_warning(member)));
        }
        let samples = curve.samples_by_x(step).map_err(explain("--step"))?;
        // Only a step that lands on a pole can fail, and the warning covers that.
        Ok(Places::new(samples.flatten(), pole_warning(member)))
    } else if let Some(count) = args.by_length {
        let samples = curve.samples_by_length(count);
        Ok(Places::new(samples.map_err(explain("--by-length"))?, None))
    } else if let Some(target) = args.inflection_near {
        let nearest = curve
            .nearest_inflection(target, args.weights.unwrap_or([1.0; 2]))
            .map_err(explain("--weights"))?;
        let mut warnings = member.doubts(Span::doubts_of_shape);
        if nearest.is_none() {
            warnings.push("the curve has no inflection".into());
        }
        Ok(Places::new(nearest, warnings))
    } else {
        // A formula is one span, however much it does.
        let usual = member.spec.formula().map_or(20, |_| 200);
        let samples = curve.samples(args.per_span.unwrap_or(usual));
        Ok(Places::new(samples, pole_warning(member)))
    }
}

/// The places at even steps of x, on a curve through its logarithms.
fn plain_steps<'a>(member: &'a Member, step: f64) -> impl Iterator<Item = Sample> + 'a {
    let xs = member.curve.data().xs();
    let (first, last) = (xs[0], xs[xs.len() - 1]);
    let [start, end] = [first, last].map(|x| raise_x(member.logarithms, x));
    // A last step that passes the end by only a rounding error lands on it.
    let steps = ((end - start).abs() / step * (1.0 + 1e-12)) as usize;
    (0..=steps).filter_map(move |k| {
        let x =
            (start + k as f64 * step.copysign(end - start)).clamp(start.min(end), start.max(end));
        member
            .curve
            .sample_at(x.log10().clamp(first.min(last), first.max(last)))
            .ok()
    })
}

/// Each level is a y as it was given and as the curve knows it.
///
/// A level stretch has endless solutions, so it gets a row at each end and a warning.
fn solutions<'a>(member: &Member, levels: &[(f64, f64)]) -> Result<Places<'a>, Error> {
    let (mut samples, mut warnings) = (Vec::new(), Vec::new());
    for &(y, level) in levels {
        let solutions = member.curve.solve(level)?;
        let doubts = member.doubts(|span| span.doubts_of_level(level));
        let is_sure = doubts.is_empty() && member.doubt_of_survey().is_none();
        warnings.extend(doubts);
        let mut stretches = solutions
            .iter()
            .filter_map(|solution| Some([solution.at, solution.until?]));
        if let Some(ends) = stretches.next() {
            let [from, to] = ends.map(|end| member.x_text(end.point.x));
            let others = match stretches.count() {
                0 => String::new(),
                count => format!(", and on {count} more"),
            };
            warnings.push(format!(
                "the curve stays at y = {} on the stretch from x = {from} to {to}{others}; such a stretch has a row at each end",
                Exact(y)
            ));
        } else if solutions.is_empty() && is_sure {
            warnings.push(format!("the curve never has y = {}", Exact(y)));
        }
        for solution in &solutions {
            samples.push(solution.at);
            samples.extend(solution.until);
        }
    }
    Ok(Places::new(samples, warnings))
}

/// The step in the units of x.
fn step_size(member: &Member, step: Step) -> Result<f64, String> {
    let size = match (step, member.data.x_kind) {
        (Step::Duration(_), XKind::Number) => {
            return Err(
                "--step is a duration, but x is not a date or a time; give a plain number".into(),
            );
        }
        (Step::Number(size), XKind::DateTime) => {
            let size = Exact(size);
            return Err(format!(
                "x is a date, so --step needs a unit, such as {size}d, {size}h or {size}s"
            ));
        }
        (Step::Number(size) | Step::Duration(size), _) => size,
    };
    let domain = member
        .curve
        .domain()
        .map_err(|error| explain(member, "--step", error))?;
    let [start, end] = [*domain.start(), *domain.end()].map(|x| raise_x(member.logarithms, x));
    let least = (end - start) / MOST_ROWS as f64;
    if size < least {
        return Err(format!(
            "--step is too small: the limit is {MOST_ROWS} rows, which on this curve is a step of {}",
            Short(least)
        ));
    }
    Ok(size)
}

/// The x of the curve's first pole.
pub fn first_pole(curve: &Curve) -> Option<f64> {
    // Most methods have none, and looking would build every span.
    if !curve.method().guides().contains(&GuideKind::Asymptote) {
        return None;
    }
    curve
        .spans()
        .find_map(|span| Some(span.point(*span.poles().first()?).x))
}

fn pole_warning(member: &Member) -> Option<String> {
    use SingularityKind::{Gap, Jump, Pole};
    let mut faults = [
        (Pole, "a pole at"),
        (Jump, "a jump at"),
        (Gap, "a gap from"),
    ]
    .into_iter();
    let of_formula =
        || faults.find_map(|(kind, what)| Some((what, member.faults(kind).first()?[0])));
    let (what, at) = first_pole(&member.curve)
        .map(|x| ("a pole at", x))
        .or_else(of_formula)?;
    let place = member.fault_text(at);
    Some(format!(
        "the curve has {what} {place}; do not join the rows across it"
    ))
}

/// Words an error in terms of the flag that led to it.
fn explain(member: &Member, flag: &str, error: Error) -> String {
    const GO_BEYOND: &str = "--extrapolate goes beyond it";
    match error {
        Error::OutOfRange { x, min, max }
            if member.data.x_kind == XKind::DateTime || member.logarithms.x =>
        {
            let [x, min, max] = [x, min, max].map(|x| member.x_text(x));
            format!("{x} is outside the curve, which runs from {min} to {max}; {GO_BEYOND}")
        }
        Error::OutOfRange { .. } => format!("{error}; {GO_BEYOND}"),
        Error::NotAGraph { .. } if member.curve.domain().is_ok() => {
            format!("--extrapolate: {error}; `flat` always works")
        }
        Error::NotAGraph { .. } if flag == "--solve" => format!("{error}; leave out --extrapolate"),
        Error::NotAGraph { .. } => {
            format!("{error}; use --per-span or --by-length instead of {flag}")
        }
        _ => format!("{flag}: {error}"),
    }
}
