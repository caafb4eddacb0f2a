//! Dragging a dot, which moves its parameter to wherever brings the dot nearest the pointer.

use kurbo::Point;

use crate::draw::Frame;
use crate::scene::{Edit, MarkId};
use crate::session::intent::Intent;
use crate::session::numbers;
use crate::session::screen::OnScreen;

/// How many even steps of the parameter's range are tried, before the best is refined.
const STEPS: u32 = 48;
/// A jump across the whole range must bring the dot this many pixels nearer. Where the dot's path
/// crosses itself, that keeps it to the branch that it is on.
const RELUCTANCE: f64 = 60.0;

pub fn drag(
    screen: &OnScreen,
    frame: &Frame,
    id: MarkId,
    nth: usize,
    pointer: Point,
) -> Option<Intent> {
    let (scene, frame) = (screen.scene(), frame.of_axes());
    let mark = scene.marks.get(id.0)?;
    let (param_id, mut moment) = (mark.drag()?, screen.live.player().moment());
    let param = &scene.params[param_id.0];
    let now = param.fraction_of(screen.live.param(param_id));
    let mut miss = |fraction: f64| {
        moment.params[param_id.0] = param.at_fraction(fraction);
        let instance = scene.instances(mark, &moment).into_iter().nth(nth);
        let distance = instance.map(|instance| {
            frame
                .canvas_from_data(instance.points()[0])
                .distance(pointer)
        });
        distance
            .filter(|distance| distance.is_finite())
            .unwrap_or(f64::INFINITY)
    };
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
    Some(Intent::Edit(Edit::SetParam(
        param_id,
        value.clamp(param.range.0, param.range.1),
    )))
}
