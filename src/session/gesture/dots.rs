//! Dragging a dot, which moves its parameters to wherever brings it nearest the pointer, or a solution's start.

use kurbo::Point;

use super::points;
use crate::curve;
use crate::draw::Frame;
use crate::formula::{Mention, Mentioned, Values};
use crate::scene::{
    CurveFormula, CurveId, Edit, Input, MarkId, Moment, Param, ParamId, Part, PointId, Position,
};
use crate::session::intent::Intent;
use crate::session::numbers;
use crate::session::screen::OnScreen;

/// How many even steps of the parameter's range are tried, before the best is refined.
const STEPS: u32 = 48;
/// A jump across the whole range must bring the dot this many pixels nearer. Where the dot's path
/// crosses itself, that keeps it to the branch that it is on.
const RELUCTANCE: f64 = 60.0;
/// Two parameters take turns at most this often.
const MOST_TURNS: usize = 40;

pub fn drag(screen: &OnScreen, frame: &Frame, id: MarkId, nth: usize, to: Point) -> Vec<Intent> {
    let scene = screen.scene();
    let Some(mark) = scene.marks.get(id.0) else {
        return Vec::new();
    };
    if mark.is_implied {
        let at = points::tidy_at(&frame.of_axes(), points::within(frame, to));
        let set = |(&id, value): (&ParamId, f64)| {
            let (low, high) = scene.params[id.0].range;
            Intent::Edit(Edit::SetParam(id, value.clamp(low, high)))
        };
        return mark
            .drag()
            .into_iter()
            .flatten()
            .zip([at.x, at.y])
            .map(set)
            .collect();
    }
    let place = |moment: &Moment| Some(scene.instances(mark, moment).get(nth)?.points()[0]);
    steer(screen, frame, mark.drag().unwrap_or_default(), &place, to)
}

/// What dragging the start of a solution changes.
enum Grip {
    /// The start is two plain numbers, under this key.
    Key(&'static str),
    Point(PointId),
    Params(Vec<ParamId>),
}

fn grip_of_start(screen: &OnScreen, curve: CurveId) -> Option<Grip> {
    let (scene, spec) = (screen.scene(), screen.spec(curve));
    let start = spec
        .dotted_start()
        .filter(|_| screen.live.is_visible(curve))?;
    if let Position::Formula(formula) = start
        && let [Mention { of, bytes }] = formula.mentions()
        && let Mentioned::Point(name, Some(index)) = of
        && bytes.len() == formula.source().trim().len()
    {
        let data = scene.set_named(name)?;
        let index = *index;
        return Some(Grip::Point(PointId { data, index }));
    }
    let param = |input: Input| match input {
        Input::Param(id) => Some(id),
        _ => None,
    };
    let params: Vec<_> = start
        .inputs()
        .into_iter()
        .map(param)
        .collect::<Option<_>>()?;
    match params.len() {
        0 => CurveFormula::start_key(spec.formula()?.key()).map(Grip::Key),
        1 | 2 => Some(Grip::Params(params)),
        _ => None,
    }
}

pub fn can_drag_start(screen: &OnScreen, curve: CurveId) -> bool {
    grip_of_start(screen, curve).is_some()
}

/// Moves the start of a solution, by changing whatever places it.
pub fn drag_start(
    screen: &OnScreen,
    frame: &Frame,
    curve: CurveId,
    to: Point,
    intents: &mut Vec<Intent>,
) {
    let place = |moment: &Moment| {
        let start = screen.spec(curve).dotted_start()?;
        start.at(&Values::of_params(moment.params.clone())).ok()
    };
    match grip_of_start(screen, curve) {
        Some(Grip::Key(key)) => {
            let to = points::tidy_at(&frame.of_axes(), points::within(frame, to));
            let edit = Edit::Set(Part::Curve(curve), key, (to.x, to.y).into());
            intents.push(Intent::Edit(edit));
        }
        Some(Grip::Point(id)) => points::drag(screen, frame, id, to, intents),
        Some(Grip::Params(ids)) => intents.extend(steer(screen, frame, &ids, &place, to)),
        None => {}
    }
}

/// Sets one or two parameters so that the `place` that they give is nearest the pointer. Two take turns,
/// until neither moves.
fn steer(
    screen: &OnScreen,
    frame: &Frame,
    ids: &[ParamId],
    place: &dyn Fn(&Moment) -> Option<curve::Point>,
    pointer: Point,
) -> Vec<Intent> {
    let (frame, mut moment) = (frame.of_axes(), screen.live.player().moment());
    for (turn, &id) in ids.iter().cycle().enumerate().take(MOST_TURNS) {
        let (param, before) = (&screen.scene().params[id.0], moment.params[id.0]);
        let mut miss = |fraction: f64| {
            moment.params[id.0] = param.at_fraction(fraction);
            let distance = place(&moment).map(|at| frame.canvas_from_data(at).distance(pointer));
            (distance.filter(|distance| distance.is_finite())).unwrap_or(f64::INFINITY)
        };
        let best = best_value(param, param.fraction_of(screen.live.param(id)), &mut miss);
        moment.params[id.0] = best.unwrap_or(before);
        if ids.len() == 1 || turn > 0 && moment.params[id.0] == before {
            break;
        }
    }
    let set = |&id: &ParamId| Intent::Edit(Edit::SetParam(id, moment.params[id.0]));
    ids.iter().map(set).collect()
}

/// The value with the least `miss`, which is given a fraction of the range, as `now` is.
fn best_value(param: &Param, now: f64, miss: &mut dyn FnMut(f64) -> f64) -> Option<f64> {
    let trials = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS));
    let costs = trials.map(|fraction| {
        (
            miss(fraction) + RELUCTANCE * (fraction - now).abs(),
            fraction,
        )
    });
    let (_, mut best) = costs
        .filter(|trial| trial.0.is_finite())
        .min_by(|a, b| a.0.total_cmp(&b.0))?;
    let (mut least, mut step) = (miss(best), 2.0 / f64::from(STEPS));
    // It is refined until a step moves the dot by less than a pixel.
    for _ in 0..24 {
        step /= 2.0;
        let beside = [best - step, best + step]
            .map(|trial| trial.clamp(0.0, 1.0))
            .map(|trial| (miss(trial), trial));
        let is_fine = beside.iter().all(|trial| (trial.0 - least).abs() < 0.05);
        (least, best) =
            beside.into_iter().fold(
                (least, best),
                |best, trial| if trial.0 < best.0 { trial } else { best },
            );
        if is_fine && param.step.is_none() {
            break;
        }
    }
    let exact = param.at_fraction(best);
    let fineness = (param.range.1 - param.range.0) * step.min(1e-3);
    let value = match param.step {
        None if 0.0 < best && best < 1.0 => {
            numbers::tidy(exact, fineness.min(1e-3 * exact.abs()).max(1e-3 * fineness))
        }
        _ => exact,
    };
    Some(value.clamp(param.range.0, param.range.1))
}
