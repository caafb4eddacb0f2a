//! Cuts a function's range into stretches that hide no wave, spike or break.

use std::ops::ControlFlow;

use smallvec::SmallVec;

use super::effort;
use crate::curve::{Behaviour, Functions, Rounded, simplest_near};

/// A value with a bound on its error takes as long as this many plain ones.
const ROUNDED_COST: usize = 4;

/// A function of one number, whose every value is counted as effort.
pub struct Function<'a> {
    function: &'a dyn Functions,
    held: SmallVec<[f64; 4]>,
    pub rounded_held: &'a [Rounded],
    cost: usize,
    /// Places near 0 are not told apart more finely than this.
    finest: f64,
}

/// A part of a range, whose ends are in the order in which they are met.
#[derive(Clone, Copy)]
pub enum Stretch {
    Calm(f64, f64),
    /// It is as narrow as can be, and may hold a corner, a jump, a pole or an edge of the domain.
    Break(f64, f64),
}

impl<'a> Function<'a> {
    pub fn new(function: &'a dyn Functions, held: &'a [Rounded], width: f64) -> Self {
        Self {
            function,
            held: held.iter().map(|number| number.value).collect(),
            rounded_held: held,
            cost: function.cost() + 2,
            finest: 1e-18 * if width.is_finite() { width.abs() } else { 1.0 },
        }
    }

    pub fn value(&self, at: f64) -> f64 {
        let mut value = [f64::NAN];
        effort::spend(self.cost);
        if !effort::is_used_up() {
            self.function.derivatives(0, at, &self.held, &mut value);
        }
        value[0]
    }

    /// The derivative of this order, with a bound on its error.
    pub fn rounded(&self, order: usize, at: Rounded) -> Rounded {
        let mut value = [Rounded::exact(f64::NAN)];
        effort::spend(ROUNDED_COST * (order + 1) * self.cost);
        if !effort::is_used_up() {
            self.function
                .rounded(order, at, self.rounded_held, &mut value);
        }
        value[0]
    }

    pub fn behaviour(&self, from: f64, to: f64) -> Behaviour {
        effort::spend(3 * self.cost);
        if effort::is_used_up() {
            return Behaviour::default();
        }
        let mut found = self
            .function
            .behaviour(from.min(to), from.max(to), &self.held);
        found.may_break |= found.skips_join;
        found
    }

    /// The width of the narrowest stretch at a place.
    pub fn resolution(&self, at: f64) -> f64 {
        (4.0 * f64::EPSILON * at.abs())
            .max(self.finest)
            .max(f64::MIN_POSITIVE)
    }

    pub fn is_narrow(&self, from: f64, to: f64) -> bool {
        (to - from).abs() <= self.resolution(to)
    }

    /// The roundest place that a break between these two may have.
    pub fn place_of_break(&self, from: f64, to: f64) -> Rounded {
        let error = 2.0 * self.resolution(to);
        Rounded {
            value: simplest_near(from.midpoint(to), error),
            error,
        }
    }

    /// Hands `visit` each stretch in turn, until it has had enough.
    pub fn walk<T>(
        &self,
        mut from: f64,
        to: f64,
        visit: &mut dyn FnMut(Stretch) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let behaviour = self.behaviour(from, to);
        if behaviour.is_busy && !self.is_narrow(from, to) {
            let middle = from.midpoint(to);
            self.walk(from, middle, visit)?;
            return self.walk(middle, to, visit);
        }
        while behaviour.may_break
            && let Some((before, after)) = self.first_break(from, to)
        {
            if from != before {
                visit(Stretch::Calm(from, before))?;
            }
            visit(Stretch::Break(before, after))?;
            from = after;
        }
        visit(Stretch::Calm(from, to))
    }

    /// Gives the two sides of each break, in order. Far breaks of an endless range are not looked for.
    pub fn breaks(&self, from: f64, to: f64) -> Vec<[f64; 2]> {
        const FAR: f64 = 1e3;
        let [from, to] = [from, to].map(|end| {
            if end.is_infinite() {
                FAR.copysign(end)
            } else {
                end
            }
        });
        let mut breaks = Vec::<[f64; 2]>::new();
        let _ = self.walk::<()>(from, to, &mut |stretch| {
            // Rounding may spread one break over several stretches.
            match (stretch, breaks.last_mut()) {
                (Stretch::Calm(..), _) => {}
                (Stretch::Break(before, after), Some([_, last]))
                    if (before - *last).abs() <= 64.0 * self.resolution(before) =>
                {
                    *last = after
                }
                (Stretch::Break(before, after), _) => breaks.push([before, after]),
            }
            ControlFlow::Continue(())
        });
        breaks
    }

    pub fn jumps(&self, from: f64, to: f64) -> Rounded {
        let step = |sides: [f64; 2]| {
            let [before, after] = sides.map(|side| self.rounded(0, Rounded::exact(side)));
            after - before
        };
        let steps = self
            .breaks(from, to)
            .into_iter()
            .map(step)
            .filter(|step| step.value.is_finite());
        steps.fold(Rounded::exact(0.0), |sum, step| sum + step)
    }

    fn first_break(&self, from: f64, to: f64) -> Option<(f64, f64)> {
        let found = Some(self.behaviour(from, to)).filter(|found| found.may_break && from != to)?;
        if self.is_narrow(from, to) {
            return Some((from, to));
        }
        // Cutting close to each side of a join saves fifty halvings.
        let beside = |join: f64| {
            [-0.4, 0.4].map(|side| join + (to - from).signum() * side * self.resolution(join))
        };
        let mut sides = found.join.into_iter().flat_map(beside);
        let cut = sides.find(|&side| from.min(to) < side && side < from.max(to));
        let cut = cut.unwrap_or(from.midpoint(to));
        (self.first_break(from, cut)).or_else(|| self.first_break(cut, to))
    }
}
