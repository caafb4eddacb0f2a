//! The curve that one or two functions trace.

use std::any::Any;
use std::sync::Arc;

use super::values::{Held, Numbers, numbers};
use crate::curve::Point;
use crate::curve::geometry::analytic::{Analytic, Behaviour};
use crate::curve::numeric::rounded::Rounded;
use crate::curve::settings::rule::Functions;

/// The graph of one function, or the path of two.
#[derive(Debug)]
pub struct Traced {
    functions: Arc<dyn Functions>,
    over: (f64, f64),
    /// A graph's x is its variable times this.
    run: f64,
    /// The other numbers that the functions read.
    held: Numbers,
    /// The same numbers, each with how far rounding may have moved it.
    rounded_held: Held,
}

impl Traced {
    pub fn new(
        functions: Arc<dyn Functions>,
        over: (f64, f64),
        run: f64,
        held: &[Rounded],
    ) -> Self {
        Self {
            functions,
            over,
            run,
            held: numbers(held),
            rounded_held: held.into(),
        }
    }

    /// A graph's x for order 0, or else that derivative of it.
    fn own_derivative(&self, order: usize, at: f64) -> f64 {
        self.run * [at, 1.0, 0.0][order.min(2)]
    }
}

impl Analytic for Traced {
    fn over(&self) -> (f64, f64) {
        self.over
    }

    fn derivative(&self, order: usize, at: f64) -> Point {
        let mut values = [self.own_derivative(order, at); 2];
        let out = &mut values[2 - self.functions.count()..];
        self.functions.derivatives(order, at, &self.held, out);
        Point::new(values[0], values[1])
    }

    fn rounded(&self, order: usize, at: Rounded) -> Rounded<Point> {
        let mut values = [Rounded::exact(self.own_derivative(order, at.value)); 2];
        let out = &mut values[2 - self.functions.count()..];
        self.functions.rounded(order, at, &self.rounded_held, out);
        Rounded::point(values[0], values[1])
    }

    fn behaviour(&self, from: f64, to: f64) -> Behaviour {
        self.functions.behaviour(from, to, &self.held)
    }

    fn cost(&self) -> usize {
        self.functions.cost()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref::<Self>().is_some_and(|other| {
            self.over == other.over
                && self.held == other.held
                && *self.functions == *other.functions
        })
    }
}
