//! The solution of a differential equation, as one or two functions of its variable.
//!
//! Its derivatives come from the equation itself, so they are as smooth across a node as anywhere else.

use std::any::Any;
use std::sync::Arc;

use super::stepping::{Ending, Equation, Node};
use crate::curve::geometry::analytic::Behaviour;
use crate::curve::numeric::rounded::{Rounded, simplest_near};
use crate::curve::settings::rule::Functions;
use crate::curve::wording::Short;
use crate::curve::{Axis, Point};

/// A stretch of this many steps holds at most about a quarter of a wave.
const CALM_STEPS: usize = 32;

#[derive(Debug)]
pub struct Solved {
    rates: Arc<dyn Functions>,
    start: f64,
    /// In rising order of the variable.
    nodes: Vec<Node>,
    /// From here on a path lies so close to its end that its turns cannot be told from rounding.
    rest: Option<f64>,
    /// Why and where it stops short, before its start or after it.
    endings: Vec<(Ending, f64)>,
}

impl Solved {
    /// Solves from a start, each way that is needed to cover a range.
    pub fn new(rates: Arc<dyn Functions>, start: (f64, Point), over: (f64, f64)) -> Self {
        let ends = [over.0.min(start.0), over.1.max(start.0)];
        let [(mut nodes, before), (later, after)] =
            ends.map(|end| Equation(&*rates).follow(start, end));
        nodes.reverse();
        nodes.extend(&later[1..]);
        let last = nodes[nodes.len() - 1].state;
        let is_away = |node: &&Node| node.state.distance(last) > 1e-10 * last.length() + 1e-90;
        let rest = nodes
            .iter()
            .rev()
            .take_while(|node| !is_away(node))
            .skip(1)
            .last();
        let rest = rest.filter(|_| rates.count() == 2).map(|node| node.at);
        Self {
            rates,
            start: start.0,
            nodes,
            rest,
            endings: before.into_iter().chain(after).collect(),
        }
    }

    /// The range of the variable that it has reached.
    pub fn reached(&self) -> (f64, f64) {
        (self.nodes[0].at, self.nodes[self.nodes.len() - 1].at)
    }

    pub fn runs_away(&self) -> bool {
        self.endings.iter().any(|end| end.0 == Ending::RunsAway)
    }

    /// Says where and why it stops short.
    pub fn notes(&self) -> Vec<String> {
        let is_graph = self.count() == 1;
        let variable = if is_graph { "x" } else { "t" };
        let note = |&(ending, at): &(Ending, f64)| {
            let why = match ending {
                Ending::RunsAway => "it runs away".into(),
                Ending::Steepens if is_graph => "its tangent is vertical".into(),
                Ending::Steepens => "its speed has no bound".into(),
                Ending::NoValue => "the formula has no value".into(),
                Ending::Slides => {
                    "the formula jumps, and each side sends it back to the other".into()
                }
                Ending::Forks => "the formula is not smooth, and no one way leads on".into(),
                Ending::TooSlow(step) => format!(
                    "steps of {step:.0e} are too short to go on with: the equation is stiff, or the range is too long"
                ),
            };
            // The last digits of a place near 0 are those of the way there.
            let at = Short(simplest_near(at, 1e-8 * (at - self.start).abs()));
            format!("the solution ends at {variable} = {at}, where {why}")
        };
        let mut notes = Vec::from_iter(self.endings.iter().map(note));
        notes.dedup();
        notes
    }

    fn nodes_before(&self, at: f64) -> usize {
        self.nodes.partition_point(|node| node.at < at)
    }

    /// The unknowns at a place, and a bound on the part of their error that is not smooth.
    fn state(&self, at: f64) -> Rounded<Point> {
        let next = self.nodes_before(at).min(self.nodes.len() - 1);
        let (before, after) = (&self.nodes[next.saturating_sub(1)], &self.nodes[next]);
        Rounded {
            value: match self.start < after.at {
                true => after.on_step(before, at),
                false if next == 0 => after.state,
                false => before.on_step(after, at),
            },
            error: before.error.max(after.error),
        }
    }
}

impl Functions for Solved {
    fn count(&self) -> usize {
        self.rates.count()
    }

    fn derivatives(&self, order: usize, at: f64, _: &[f64], out: &mut [f64]) {
        let Point { x, y } = self.state(at).value;
        match order {
            0 => out.copy_from_slice(&[x, y][..out.len()]),
            _ => self.rates.derivatives(order - 1, at, &[x, y], out),
        }
    }

    fn rounded(&self, order: usize, at: Rounded, _: &[Rounded], out: &mut [Rounded]) {
        let state = self.state(at.value);
        let state = [Axis::X, Axis::Y].map(|axis| state.along(axis));
        match order {
            0 => out.copy_from_slice(&state[..out.len()]),
            _ => self.rates.rounded(order - 1, at, &state, out),
        }
        if order > 0 && self.rest.is_some_and(|rest| at.value > rest) {
            (out.iter_mut()).for_each(|rate| rate.error += rate.value.abs());
        }
    }

    fn behaviour(&self, from: f64, to: f64, _: &[f64]) -> Behaviour {
        let states = [from, from.midpoint(to), to].map(|at| self.state(at).value);
        let mut found = self.rates.behaviour_along(from, to, states);
        found.is_busy |= self.nodes_before(to) > self.nodes_before(from) + CALM_STEPS;
        found
    }

    fn cost(&self) -> usize {
        self.rates.cost() + 40
    }

    fn equals(&self, other: &dyn Any) -> bool {
        (other.downcast_ref::<Self>())
            .is_some_and(|other| *self.rates == *other.rates && self.nodes == other.nodes)
    }
}
