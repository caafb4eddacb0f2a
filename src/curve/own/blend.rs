//! A plane curve whose every span is a sum of basis functions times points.

use std::any::Any;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::values::{Numbers, SpanValues, numbers, with_keys};
use super::{Variables, no_rule, rule};
use crate::curve::geometry::analytic::{Analytic, Behaviour};
use crate::curve::method::arrangement::Arrangement;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::numeric::lists::greatest_by;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::settings::resolved::ResolvedSettings;
use crate::curve::settings::rule::{Functions, RuleShape};
use crate::curve::wording::Short;
use crate::curve::{Continuity, Error, Kind, Method, Point, Promises, Reach, Span};

pub const BLEND_VARIABLES: Variables = Variables {
    fixed: &["t"],
    yielding: &["i", "last"],
};

/// The description of a blend with these values.
pub fn blend_with(keys: &[&str]) -> &'static Method {
    let kind = Method {
        name: "blend",
        summary: "Basis functions of one's own, each of which weighs one control point",
        kind: Kind::Plane,
        promises: Promises {
            interpolates: false,
            ..Promises::new(Continuity::C0)
        },
        reach: Reach::Local(0),
        build,
        ..Method::BASE
    };
    with_keys(&kind, keys)
}

fn build(settings: ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error> {
    let rule = rule(settings)?;
    let RuleShape::Blend { stride, closed } = rule.shape else {
        return Err(no_rule());
    };
    // Functions that read anything of their span have no value without it.
    let is_uniform = sums(&*rule.functions, &[]).all(|(_, sum)| !sum.is_nan());
    Ok(Box::new(Blend {
        uniform_sum: is_uniform.then(|| odd_sum(&*rule.functions, &[])),
        basis: rule.functions.clone(),
        values: SpanValues::new(rule, settings),
        stride,
        closed,
    }))
}

/// Some values of t, each with the sum of the functions there.
fn sums(basis: &dyn Functions, held: &[f64]) -> impl Iterator<Item = (f64, f64)> {
    let mut values = vec![0.0; basis.count()];
    (0..=20).map(move |step| {
        let t = f64::from(step) / 20.0;
        basis.derivatives(0, t, held, &mut values);
        (t, values.iter().sum::<f64>())
    })
}

/// The t and the sum at which the functions are farthest from summing to 1, unless they always do.
fn odd_sum(basis: &dyn Functions, held: &[f64]) -> Option<(f64, f64)> {
    let miss = |&(_, sum): &(f64, f64)| (sum - 1.0).abs();
    greatest_by(sums(basis, held).filter(|sum| miss(sum) > 1e-9), miss)
}

struct Blend {
    basis: Arc<dyn Functions>,
    stride: usize,
    closed: bool,
    values: SpanValues,
    /// The [`odd_sum`] of functions that are the same on every span.
    uniform_sum: Option<Option<(f64, f64)>>,
}

impl Blend {
    fn odd_sum(&self, held: &[f64]) -> Option<(f64, f64)> {
        (self.uniform_sum).unwrap_or_else(|| odd_sum(&*self.basis, held))
    }
}

impl Scheme for Blend {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let mut points = context.positions();
        let rounded_held = self.values.held(context, &[])?;
        let held = numbers(&rounded_held);
        // Functions that sum to 1 give the same curve from any origin, and a near one rounds least.
        let origin = match self.odd_sum(&held) {
            None => points[0],
            Some(_) => Point::ZERO,
        };
        let blur = (points.iter()).fold(Point::ZERO, |most, point| most.max(point.abs()))
            * (4.0 * f64::EPSILON);
        points.iter_mut().for_each(|point| *point -= origin);
        let basis = self.basis.clone();
        let span = Span::analytic(
            origin,
            BlendSpan {
                basis,
                points,
                blur,
                held,
                rounded_held: rounded_held.to_vec(),
            },
        );
        if !span.is_computable() {
            return Err(context.unfit("the method's basis functions have no finite value on this span, as when one divides by 0", None));
        }
        Ok(self.values.report(span, &rounded_held))
    }

    fn closed(&self, _settings: ResolvedSettings<'_>) -> bool {
        self.closed
    }

    fn fewest_points(&self) -> usize {
        self.basis.count()
    }

    fn arrangement(&self, _point_count: usize) -> Result<Arrangement, Error> {
        let (size, stride) = (self.basis.count(), self.stride);
        Ok(Arrangement::Sliding { size, stride })
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        let note = |(t, sum)| {
            format!(
                "the basis functions sum to {} at t = {}, and not to 1, so the curve's shape depends on where the origin is",
                Short(sum),
                Short(t)
            )
        };
        let held = |index| self.values.held(first.at(index), &[]).ok();
        let odd = (0..first.span_count()).find_map(|index| self.odd_sum(&numbers(&held(index)?)));
        odd.map(note).into_iter().collect()
    }
}

#[derive(Debug)]
struct BlendSpan {
    basis: Arc<dyn Functions>,
    points: Vec<Point>,
    /// How far rounding may have moved any of the points.
    blur: Point,
    held: Numbers,
    rounded_held: Vec<Rounded>,
}

impl Analytic for BlendSpan {
    fn derivative(&self, order: usize, t: f64) -> Point {
        let mut weights: SmallVec<[f64; 8]> = smallvec![0.0; self.points.len()];
        self.basis.derivatives(order, t, &self.held, &mut weights);
        let terms = self.points.iter().zip(weights);
        terms.fold(Point::ZERO, |sum, (&point, weight)| sum + point * weight)
    }

    fn rounded(&self, order: usize, t: Rounded) -> Rounded<Point> {
        let mut weights: SmallVec<[_; 8]> = smallvec![Rounded::exact(0.0); self.points.len()];
        self.basis
            .rounded(order, t, &self.rounded_held, &mut weights);
        let terms = self.points.iter().zip(weights);
        terms.fold(Rounded::default(), |sum, (&point, weight)| Rounded {
            value: sum.value + point * weight.value,
            error: sum.error + point.abs() * weight.error + self.blur * weight.value.abs(),
        })
    }

    fn behaviour(&self, from: f64, to: f64) -> Behaviour {
        self.basis.behaviour(from, to, &self.held)
    }

    fn cost(&self) -> usize {
        self.basis.cost()
    }

    fn equals(&self, other: &dyn Any) -> bool {
        (other.downcast_ref::<Self>()).is_some_and(|other| {
            (&self.points, &self.held) == (&other.points, &other.held)
                && *self.basis == *other.basis
        })
    }
}
