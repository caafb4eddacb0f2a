//! The curve that some data was sampled from, and how far a fit strays from it.

use std::sync::Arc;

use super::Logarithms;
use super::fitted::{lesser, polished, value_at};
use crate::curve::own::formula_span;
use crate::curve::{
    Curve, Deviation, Functions, Point, Rounded, SingularityKind, Span, in_order, least_by,
    of_square,
};
use crate::formula::Program;

/// Where the points of a sample are taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Spacing {
    #[default]
    Even,
    /// At the extremes of a Chebyshev polynomial, which crowd towards both ends and include them.
    Chebyshev,
}

impl Spacing {
    /// Where point `index` is taken, in a sample of `length` points over a range.
    pub fn place(self, (from, to): (f64, f64), index: usize, length: usize) -> f64 {
        let last = length.saturating_sub(1);
        match self {
            _ if index >= last => to,
            // Multiplying first keeps whole numbers whole.
            Self::Even => from + (to - from) * index as f64 / last as f64,
            Self::Chebyshev if index == 0 => from,
            // A sine is odd, so the points are symmetric to the last bit.
            Self::Chebyshev => {
                let turn = (index as f64 - last as f64 / 2.0) / last as f64;
                from.midpoint(to) + (to - from) / 2.0 * (std::f64::consts::PI * turn).sin()
            }
        }
    }
}

/// The formula that a curve's data came from, at the present values of all that it reads.
#[derive(Clone, Debug)]
pub struct KnownCurve {
    program: Arc<Program>,
    pub over: (f64, f64),
    spacing: Spacing,
    /// The whole of it, which knows where it breaks.
    pub span: Span,
}

impl PartialEq for KnownCurve {
    fn eq(&self, other: &Self) -> bool {
        (self.over, self.spacing) == (other.over, other.spacing)
            && self.program.equals(&*other.program)
    }
}

impl KnownCurve {
    pub fn new(program: Arc<Program>, over: (f64, f64)) -> Self {
        Self {
            span: formula_span(program.clone(), over),
            program,
            over,
            spacing: Spacing::Even,
        }
    }

    pub fn spaced(self, spacing: Spacing) -> Self {
        Self { spacing, ..self }
    }

    /// The same curve among the logarithms in which its points are fitted.
    pub fn taken(self, logarithms: Logarithms) -> Self {
        if !logarithms.any() {
            return self;
        }
        let over = match self.is_graph() && logarithms.x {
            true => (self.over.0.log10(), self.over.1.log10()),
            false => self.over,
        };
        let program = self.program.in_logarithms(logarithms.into());
        Self::new(Arc::new(program), over).spaced(self.spacing)
    }

    pub fn is_graph(&self) -> bool {
        self.program.count() == 1
    }

    /// The formula's variable at point `index` of a sample of `length` points.
    pub fn place(&self, index: usize, length: usize) -> f64 {
        self.spacing.place(self.over, index, length)
    }

    /// The position where the formula's variable, which for a graph is x, has this value. Where the formula
    /// only seems to fail, as sin(x)/x does at 0, it is the limit.
    pub fn point(&self, at: f64) -> Point {
        let mut values = [at; 2];
        (self.program).derivatives(0, at, &[], &mut values[usize::from(self.is_graph())..]);
        let t = (at - self.over.0) / (self.over.1 - self.over.0);
        match values {
            [x, y] if !(x.is_nan() || y.is_nan()) || !(0.0..=1.0).contains(&t) => Point::new(x, y),
            _ if self.is_graph() => Point::new(at, self.height(at)),
            _ => self.span.point(t),
        }
    }

    /// The same with its first and second derivatives.
    pub fn jet(&self, at: f64) -> [Point; 3] {
        let mut jets = [[at, 1.0, 0.0]; 2];
        (self.program).jets(at, &[], &mut jets[usize::from(self.is_graph())..]);
        [0, 1, 2].map(|order| Point::new(jets[0][order], jets[1][order]))
    }

    /// The formula's variable at some t of [`Self::span`].
    pub fn variable_at(&self, t: f64) -> f64 {
        self.over.0 + (self.over.1 - self.over.0) * t
    }

    /// A graph's y. Where the formula only seems to fail, as sin(x)/x does at 0, it is the limit.
    fn height(&self, x: f64) -> f64 {
        self.span
            .height(x, (x - self.over.0) / (self.over.1 - self.over.0))
    }

    /// How far a span's point at `t` lies above a graph, or to the left of a plane curve.
    pub fn error_at(&self, point: Point, fitted: &Curve, index: usize, t: f64) -> f64 {
        if self.is_graph() {
            return point.y - self.height(point.x);
        }
        let (mut along, reach) = self.first_guess(point, fitted, index, t);
        for _ in 0..6 {
            let [known, velocity, _] = self.jet(along);
            let step =
                (point - known).dot(velocity) / velocity.dot(velocity).max(f64::MIN_POSITIVE);
            along += step.clamp(-reach, reach);
        }
        let [known, velocity, _] = self.jet(along);
        velocity.unit().map_or(point.distance(known), |tangent| {
            tangent.cross(point - known)
        })
    }

    /// Roughly where a plane curve is nearest to a point of a fit, and how far off that may be.
    fn first_guess(&self, point: Point, fitted: &Curve, index: usize, t: f64) -> (f64, f64) {
        const TRIALS: usize = 96;
        if fitted.is_point_to_point() {
            let [from, to] = [index, index + 1].map(|at| self.place(at, fitted.span_count() + 1));
            return (from + (to - from) * t, (to - from).abs() / 2.0);
        }
        let trials = (0..=TRIALS).map(|trial| Spacing::Even.place(self.over, trial, TRIALS + 1));
        let nearest = least_by(trials, |&at| point.distance(self.point(at)));
        (
            nearest.unwrap_or(self.over.0),
            (self.over.1 - self.over.0) / TRIALS as f64,
        )
    }

    /// The formula's variable at the first place where it is unbounded, or has no value.
    pub fn first_failure(&self) -> Option<f64> {
        let mut all = self.span.singularities().iter();
        let failure =
            all.find(|s| matches!(s.kind, SingularityKind::Pole | SingularityKind::Gap))?;
        Some(self.span.variable_at(match failure.kind {
            SingularityKind::Pole => failure.place(),
            _ => failure.from,
        }))
    }

    /// The error that a fit has where the formula fails, if it does anywhere.
    fn unbounded_error(&self) -> Option<Deviation> {
        let at = Point::new(self.first_failure()?, 0.0);
        Some(Deviation {
            at,
            amount: f64::INFINITY,
        })
    }

    /// A graph's landmarks that lie on a span of a fit to it, as values of that span's t.
    pub fn landmarks_on(&self, span: &Span) -> impl Iterator<Item = f64> {
        let (start, width) = (span.start().x, span.end().x - span.start().x);
        let landmarks = self.span.landmarks().into_iter();
        landmarks
            .map(move |t| (self.variable_at(t) - start) / width)
            .filter(|t| (0.0..1.0).contains(t))
    }

    /// The largest error of a graph's fit on one span. It is often beside a jump or on a spike, which even
    /// samples would miss.
    fn graph_error(&self, span: &Span) -> Deviation {
        let (start, end) = (span.start().x, span.end().x);
        let jumps = (self.span.singularities().iter()).filter(|s| s.kind == SingularityKind::Jump);
        let sides = jumps.flat_map(|jump| [jump.from, jump.to].map(|t| self.span.point(t)));
        let beside = sides.filter(|side| (start.min(end)..=start.max(end)).contains(&side.x));
        let deviations = beside.map(|side| {
            let at = Point::new(side.x, value_at(span, side.x));
            Deviation {
                at,
                amount: (at.y - side.y).abs(),
            }
        });
        let spikes: Vec<f64> = self.landmarks_on(span).collect();
        deviations.fold(span.error_near(&|x| self.height(x), &spikes), worse)
    }

    /// The largest error of a fit, and where on the fit it is.
    pub fn deviation(&self, curve: &Curve) -> Deviation {
        if let Some(mut unbounded) = self.unbounded_error() {
            let y = curve
                .value_at(unbounded.at.x)
                .ok()
                .filter(|y| y.is_finite());
            unbounded.at.y = y.filter(|_| self.is_graph()).unwrap_or(0.0);
            return unbounded;
        }
        if !self.is_graph() {
            return curve.distance_from(
                |t| self.point(t),
                |index| self.place(index, curve.data().len()),
            );
        }
        let errors = curve.spans().map(|span| self.graph_error(&span));
        errors.reduce(worse).expect("a curve has a span")
    }

    /// The size of that error, found sooner and to fewer digits on a plane curve.
    pub fn largest_error(&self, fitted: &Curve) -> f64 {
        let of_span = |index: usize| {
            let span = fitted.span_ref(index);
            match self.is_graph() {
                true => self.graph_error(&span).amount,
                // The formula's derivatives find the nearest point far sooner than a search does.
                false => largest(&|t| self.error_at(span.point(t), fitted, index, t).abs()),
            }
        };
        match self.unbounded_error() {
            Some(unbounded) => unbounded.amount,
            None => (0..fitted.span_count()).map(of_span).fold(0.0, f64::max),
        }
    }

    /// The root mean square of the error, by x on a graph and by arc length on a plane curve.
    pub fn rms_error(&self, fitted: &Curve) -> f64 {
        if self.first_failure().is_some() || fitted.span_refs().any(|span| !span.poles().is_empty())
        {
            return f64::INFINITY;
        }
        let (mut squares, mut whole) = (0.0, 0.0);
        for (index, span) in fitted.span_refs().enumerate() {
            let rate = |t: f64| match self.is_graph() {
                true => span.derivative(t).x.abs(),
                false => span.derivative(t).length(),
            };
            let blur = span.error_by_t(0, 0.5).y;
            let weighted = |t: f64| Rounded {
                value: self.error_at(span.point(t), fitted, index, t) * rate(t).sqrt(),
                error: blur * rate(t).sqrt(),
            };
            let spikes = self.landmarks_on(&span).filter(|_| self.is_graph());
            for cut in in_order(span.landmarks().into_iter().chain(spikes)).windows(2) {
                squares += of_square(cut[0], cut[1], &weighted).value;
            }
            whole += if self.is_graph() {
                (span.end().x - span.start().x).abs()
            } else {
                span.length()
            };
        }
        (squares / whole).sqrt()
    }
}

fn worse(worst: Deviation, next: Deviation) -> Deviation {
    if next.amount > worst.amount {
        next
    } else {
        worst
    }
}

/// The largest value on 0..=1 of a function with only a few peaks.
fn largest(f: &dyn Fn(f64) -> f64) -> f64 {
    let trials = (0..=32).map(|step| f64::from(step) / 32.0);
    let best = trials.map(|t| (-f(t), t)).fold((-0.0, 0.0), lesser);
    -polished(&|t| -f(t), best, 1.0 / 32.0, 7).0
}
