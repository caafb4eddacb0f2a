//! Dragging the curve itself, or its inflection, while the method solves for a parameter.

use crate::curve::{Adjustment, Kind, Point};
use crate::draw::Frame;
use crate::playback::FitId;
use crate::scene::{CurveId, Edit, Number, ParamId, Setting};
use crate::session::focus::{Focus, Inflection};
use crate::session::intent::Intent;
use crate::session::notice::Notice;
use crate::session::numbers::{brief, significant};
use crate::session::screen::{CurvePlace, OnScreen};

/// A solved value is rounded to this many digits, which is too fine to move anything on the screen.
const DIGITS: usize = 6;

pub fn can_pull(screen: &OnScreen, fit: FitId) -> bool {
    screen.spec(fit.curve).method.controls_value()
}

/// The scene's parameter that gives a key its value in one span, if one does.
fn param_of(screen: &OnScreen, curve: CurveId, key: &str, span: usize) -> Option<ParamId> {
    match screen.spec(curve).setting(key)? {
        Setting::Number(Number::Param(id)) => Some(*id),
        Setting::List(list) => match list.get(span)? {
            Number::Param(id) => Some(*id),
            _ => None,
        },
        _ => None,
    }
}

/// Gives one span a value of its own.
pub fn set_in_span(screen: &OnScreen, fit: FitId, key: &str, span: usize, value: f64) -> Intent {
    match screen.ask(fit, |fitter, points| {
        fitter.with_span_value(key, span, value, points)
    }) {
        Ok(settings) => Intent::Edit(Edit::SetSettings(fit.curve, settings)),
        Err(reason) => Intent::refuse(reason),
    }
}

fn adjust(screen: &OnScreen, fit: FitId, to: &Adjustment) -> Intent {
    let value = significant(to.value, DIGITS);
    match param_of(screen, fit.curve, to.key, to.span) {
        Some(param) => Intent::Edit(Edit::SetParam(param, value)),
        None => set_in_span(screen, fit, to.key, to.span, value),
    }
}

/// `x`, moved if need be to lie strictly inside a span.
fn inside(screen: &OnScreen, on: CurvePlace, x: f64) -> f64 {
    screen.span(on.fit, on.span).map_or(x, |span| {
        let (start, end) = (span.start().x, span.end().x);
        let margin = (end - start) / 200.0;
        x.max(start + margin).min(end - margin)
    })
}

/// Solves for the parameter that takes the grabbed span through `target`, or as near as it can go.
pub fn pull(screen: &OnScreen, on: CurvePlace, mut target: Point, intents: &mut Vec<Intent>) {
    if screen.spec(on.fit.curve).method.kind() == Kind::Graph {
        target.x = inside(screen, on, target.x);
    }
    let solved = screen.ask(on.fit, |fitter, points| {
        fitter.pass_through(on.span, target, points)
    });
    let mut solved = match solved {
        Ok(solved) => solved,
        Err(reason) => return intents.push(Intent::refuse(reason)),
    };
    let mut focus = Focus::on(Some(on.fit.curve));
    match param_of(screen, on.fit.curve, solved.key, on.span) {
        Some(id) => {
            let param = &screen.scene().params[id.0];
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
        None => focus.span = Some(on.span).filter(|_| screen.live.span_count(on.fit) > 1),
    }
    if on.fit.member.is_some() {
        focus = screen.focus.cleared();
    }
    intents.extend([Intent::Focus(focus), adjust(screen, on.fit, &solved)]);
    intents.extend(solved.limit.map(Intent::refuse));
}

/// The members of a family that have an inflection at one place.
pub struct Roots {
    fit: FitId,
    all: Vec<Adjustment>,
    /// Which of them is nearest to the curve as it is.
    pub current: usize,
}

impl Roots {
    pub fn at(screen: &OnScreen, place: Inflection) -> Result<Self, String> {
        let fit = screen.fit_of(place.curve);
        let all = screen.ask(fit, |fitter, points| {
            fitter.inflect_at(place.span, place.x, points)
        })?;
        let span = screen.span(fit, place.span);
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

    /// Those of the selected inflection, with its place and the frame that shows it.
    pub fn in_focus(screen: &OnScreen) -> Option<(Self, Inflection, Frame)> {
        let place = screen.focus.inflection?;
        let (_, frame) = screen.frames_of(screen.spec(place.curve).data).next()?;
        Some((Self::at(screen, place).ok()?, place, frame))
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn point(&self) -> Point {
        self.all[self.current].point
    }

    /// Turns the curve into the member `steps` on from the present one, wrapping at the ends.
    pub fn step(&self, screen: &OnScreen, steps: isize) -> Intent {
        let index = (self.current as isize + steps).rem_euclid(self.count() as isize);
        adjust(screen, self.fit, &self.all[index as usize])
    }
}

/// Moves an inflection to `x`, by the least change of the parameter.
pub fn place_inflection(screen: &OnScreen, on: CurvePlace, x: f64, intents: &mut Vec<Intent>) {
    let place = Inflection {
        curve: on.fit.curve,
        span: on.span,
        x: inside(screen, on, x),
    };
    match Roots::at(screen, place) {
        Ok(roots) => {
            let focus = Focus {
                inflection: Some(place),
                ..Focus::on(Some(place.curve))
            };
            intents.extend([roots.step(screen, 0), Intent::Focus(focus)]);
        }
        Err(reason) => intents.push(Intent::Tell(Notice::Refusal(reason))),
    }
}
