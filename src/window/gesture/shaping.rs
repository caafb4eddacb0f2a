//! Dragging the curve itself, or its inflection, while the method solves for a parameter.

use crate::curve::{Adjustment, Kind, Point};
use crate::scene::{CurveId, Number, ParamId, Setting};
use crate::stage::FitKey;
use crate::window::edit::Edit;
use crate::window::focus::{Focus, Inflection};
use crate::window::intent::{Intent, Notice};
use crate::window::numbers::{brief, significant};
use crate::window::sight::{CurvePlace, Sight};

/// A solved value is rounded to this many digits, which is too fine to move anything on the screen.
const DIGITS: usize = 6;

pub fn can_pull(sight: &Sight, fit: FitKey) -> bool {
    sight.spec(fit.curve).method.controls_value()
}

/// The scene's parameter that gives a key its value in one span, if one does.
fn param_of(sight: &Sight, curve: CurveId, key: &str, span: usize) -> Option<ParamId> {
    match sight.spec(curve).setting(key)? {
        Setting::Param(id) => Some(*id),
        Setting::List(list) => match list.get(span)? {
            Number::Param(id) => Some(*id),
            Number::Fixed(_) => None,
        },
        _ => None,
    }
}

/// Gives one span a value of its own.
pub fn set_in_span(sight: &Sight, fit: FitKey, key: &str, span: usize, value: f64) -> Intent {
    match sight.ask(fit, |fitter, points| {
        fitter.with_span_value(key, span, value, points)
    }) {
        Ok(settings) => Intent::Edit(Edit::SetSettings(fit.curve, settings)),
        Err(reason) => Intent::refuse(reason),
    }
}

fn adjust(sight: &Sight, fit: FitKey, to: &Adjustment) -> Intent {
    let value = significant(to.value, DIGITS);
    match param_of(sight, fit.curve, to.key, to.span) {
        Some(param) => Intent::Edit(Edit::SetParam(param, value)),
        None => set_in_span(sight, fit, to.key, to.span, value),
    }
}

/// `x`, moved if need be to lie strictly inside a span.
fn inside(sight: &Sight, on: CurvePlace, x: f64) -> f64 {
    sight.span(on.fit, on.span).map_or(x, |span| {
        let (start, end) = (span.start().x, span.end().x);
        let margin = (end - start) / 200.0;
        x.max(start + margin).min(end - margin)
    })
}

/// Solves for the parameter that takes the grabbed span through `target`, or as near as it can go.
pub fn pull(sight: &Sight, on: CurvePlace, mut target: Point, intents: &mut Vec<Intent>) {
    if sight.spec(on.fit.curve).method.kind() == Kind::Graph {
        target.x = inside(sight, on, target.x);
    }
    let solved = sight.ask(on.fit, |fitter, points| {
        fitter.pass_through(on.span, target, points)
    });
    let mut solved = match solved {
        Ok(solved) => solved,
        Err(reason) => return intents.push(Intent::refuse(reason)),
    };
    let mut focus = Focus::on(Some(on.fit.curve));
    match param_of(sight, on.fit.curve, solved.key, on.span) {
        Some(id) => {
            let param = &sight.scene().params[id.0];
            let (from, to) = param.range;
            let value = solved.value.max(from.min(to)).min(from.max(to));
            if value != solved.value {
                solved.value = value;
                let (name, end) = (&param.name, brief(value, 4));
                let reason =
                    format!("{name} has reached {end}, the end of its range in this scene");
                solved.limit.get_or_insert(reason);
            }
        }
        None => focus.span = Some(on.span).filter(|_| sight.live.span_count(on.fit) > 1),
    }
    if on.fit.member.is_some() {
        focus = sight.focus.cleared();
    }
    intents.extend([Intent::Focus(focus), adjust(sight, on.fit, &solved)]);
    intents.extend(solved.limit.map(Intent::refuse));
}

/// The members of a family that have an inflection at one place.
pub struct Roots {
    fit: FitKey,
    all: Vec<Adjustment>,
    /// Which of them is nearest to the curve as it is.
    pub current: usize,
}

impl Roots {
    pub fn at(sight: &Sight, place: Inflection) -> Result<Self, String> {
        let fit = sight.fit_of(place.curve);
        let all = sight.ask(fit, |fitter, points| {
            fitter.inflect_at(place.span, place.x, points)
        })?;
        let span = sight.span(fit, place.span);
        let distance = |root: &Adjustment| {
            let now = span.as_ref().and_then(|span| span.parameter(root.key));
            (root.value / now.unwrap_or(1.0)).abs().ln().abs()
        };
        let nearest =
            (0..all.len()).min_by(|&a, &b| distance(&all[a]).total_cmp(&distance(&all[b])));
        let none = || format!("No member has an inflection at x = {}.", brief(place.x, 4));
        let current = nearest.ok_or_else(none)?;
        Ok(Self { fit, all, current })
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn point(&self) -> Point {
        self.all[self.current].point
    }

    /// Turns the curve into the member `steps` on from the present one, wrapping at the ends.
    pub fn step(&self, sight: &Sight, steps: isize) -> Intent {
        let index = (self.current as isize + steps).rem_euclid(self.count() as isize);
        adjust(sight, self.fit, &self.all[index as usize])
    }
}

/// Moves an inflection to `x`, by the least change of the parameter.
pub fn place_inflection(sight: &Sight, on: CurvePlace, x: f64, intents: &mut Vec<Intent>) {
    let place = Inflection {
        curve: on.fit.curve,
        span: on.span,
        x: inside(sight, on, x),
    };
    match Roots::at(sight, place) {
        Ok(roots) => {
            let focus = Focus {
                inflection: Some(place),
                ..Focus::on(Some(place.curve))
            };
            intents.extend([roots.step(sight, 0), Intent::Focus(focus)]);
        }
        Err(reason) => intents.push(Intent::Tell(Notice::Refusal(reason))),
    }
}
