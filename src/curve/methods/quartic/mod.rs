//! The curvature-continuous convex quartic of Liu (2003). Equation numbers are that paper's.

mod parameters;
mod shape;
mod splitting;
mod tuning;

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::lists::least_by;
use crate::curve::plane::{self, Arc, Layout, PieceKind};
use crate::curve::wording::{Short, numbered};
use crate::curve::{
    Adjustment, Continuity, Error, Guide, GuideKind, Kind, Method, Point, Promises, Reach, Span,
};
use parameters::{DEFAULT_GAMMA, PARAMETERS, Quartic, Through};
use shape::Shape;
use splitting::PlacedQuartic;
use tuning::Target;

/// Convex quartic pieces with a given or estimated tangent and curvature at each point.
///
/// # Interpolation
/// Passes through every point, with any slope, tangent and curvature that the point has.
/// # Continuity
/// G², except where two straight runs meet or the points double back.
/// # Shape guarantee
/// Convex points give a convex curve, and collinear points a straight one. It has an inflection only
/// where the points change from turning one way to turning the other.
/// # Locality
/// A span depends on ten points, and a convex one on only its own two if they have tangents and
/// curvatures that one piece can take.
/// # Parameters
/// `gamma`, `closed`, `tolerance`, `through`, `root`, `sigma`, `tau` and `leg`.
///
/// ```
/// # use fairline::curve::*;
/// let square = Data::from_xy([1.0, 0.0, -1.0, 0.0], [0.0, 1.0, 0.0, -1.0])?;
/// let settings = Settings::new().with("closed", true);
/// let report = Curve::fit(Method::named("quartic")?, &square, &settings)?.report();
/// assert!(report.is_convex());
/// assert!(report.jump(Continuity::G2).is_none());
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "quartic",
    summary: "Liu's convex quartic, with continuous curvature through any points in the plane",
    kind: Kind::Plane,
    promises: Promises {
        continuity: Continuity::G2,
        forced_corners: true,
        convex: true,
        ..Promises::BASE
    },
    parameters: PARAMETERS,
    reach: Reach::Local(plane::REACH),
    uses_slopes: true,
    uses_tangents: true,
    uses_curvatures: true,
    guides: &[GuideKind::TangentPolygon, GuideKind::Tube],
    controls_value: true,
    build: |settings| Ok(Box::new(Quartic::read(settings)?)),
    ..Method::BASE
};

typed_settings!(
    Quartic,
    gamma(numbers),
    closed(flag),
    tolerance(number),
    through(point),
    through_arc(through = "arc"),
    root_near(root = "near"),
    root_far(root = "far"),
    sigma(numbers),
    tau(numbers),
    leg(numbers),
);

/// How near a span can come to the point in `through`: its triangle holds the point, or some γ also
/// reaches it. These are the span's [`Scheme::global_needed`], so that a span that cannot reach the
/// point fails only if no other span can.
const HOLDS_THE_POINT: f64 = 1.0;
const REACHES_THE_POINT: f64 = 2.0;

impl Scheme for Quartic {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let layout = self.layout(context)?;
        if let Some(Through::Point(point)) = self.through
            && context.global < HOLDS_THE_POINT
        {
            let reason = format!(
                "no span can pass through {point}; the point must lie between a span's chord and its two tangents"
            );
            return Err(Error::setting("through", reason));
        }
        let [from, to] = context.ends().map(|point| point.position());
        let gamma = self.gamma.at(context.index);
        let piece = |arc: &Arc, shape: &Shape| Bezier::from_legs(arc.width, shape.edges(arc));
        let span = match *layout.arcs() {
            [] => plane::chord(context).with_parameter("gamma", gamma),
            [arc] => {
                let (gamma, shape) = self.shape(context, &arc)?;
                let span = Span::plane(from, to, [piece(&arc, &shape)])
                    .with_parameter("gamma", gamma)
                    .with_parameter("sigma", shape.sigma)
                    .with_parameter("tau", shape.tau);
                span.with_parameter("l0", shape.legs[0])
                    .with_parameter("l1", shape.legs[1])
            }
            [a, .., b] => {
                let ((first, before), (second, after)) =
                    (self.shape(context, &a)?, self.shape(context, &b)?);
                let [(a, before), (b, after)] = self
                    .part_way_split(&layout, gamma)
                    .unwrap_or([(a, before), (b, after)]);
                Span::plane(from, to, [piece(&a, &before), piece(&b, &after)])
                    .with_parameter("gamma", if first == gamma { second } else { first })
                    .with_parameter("l0", before.legs[0])
                    .with_parameter("l1", after.legs[1])
            }
        };
        Ok(span)
    }

    fn has_global(&self) -> bool {
        matches!(self.through, Some(Through::Point(_)))
    }

    fn global_needed(&self, context: SpanContext<'_>) -> f64 {
        let Ok(layout) = self.layout(context) else {
            return HOLDS_THE_POINT;
        };
        let claim = |arc: &Arc| {
            let tuned = self.tune(context, arc, self.target(context, arc)?);
            Some(if tuned.is_ok() {
                REACHES_THE_POINT
            } else {
                HOLDS_THE_POINT
            })
        };
        layout.arcs().iter().filter_map(claim).fold(0.0, f64::max)
    }

    fn guides(&self, context: SpanContext<'_>, span: &Span) -> Vec<Guide> {
        let (from, to) = (span.start(), span.end());
        let layout = self.layout(context).unwrap_or(Layout::Straight);
        let mixed = self
            .part_way_split(&layout, self.gamma.at(context.index))
            .map(|pieces| pieces.map(|(arc, _)| arc));
        let arcs = mixed.as_ref().map_or(layout.arcs(), |arcs| arcs);
        let apexes = arcs.iter().map(|arc| from + arc.start + arc.sides[0]);
        let polygon = Guide::TangentPolygon([from].into_iter().chain(apexes).chain([to]).collect());
        let tube = self.tolerance.map(|half_width| Guide::Tube {
            from,
            to,
            half_width,
        });
        [polygon].into_iter().chain(tube).collect()
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        let outside = self.weights.as_ref().and_then(|[sigma, tau]| {
            numbered(
                "span",
                (0..first.span_count()).filter(|&span| sigma.at(span) + tau.at(span) > 1.0 + 1e-12),
            )
        });
        let outside = outside
            .map(|spans| format!("σ + τ is above 1 on {spans}, where the curve may not be convex"));
        outside
            .into_iter()
            .chain(plane::corner_note(first))
            .collect()
    }

    fn pass_through(&self, context: SpanContext<'_>, target: Point) -> Result<Adjustment, Error> {
        if self.tolerance.is_some() {
            return Err(Error::control(
                "`tolerance` holds γ at 1; change the tolerance to move the curve",
            ));
        }
        let from = context.ends()[0].position();
        let layout = self.layout(context)?;
        let aim = |arc: &Arc| Target::towards(arc, target - from);
        let arc = least_by(layout.arcs().iter().copied(), |arc| aim(arc).off_centre())
            .filter(|arc| !arc.exact || arc.loads != [0.0; 2])
            .ok_or_else(|| Error::control("γ has no effect on a span with no curvature at its ends; drag a point or a tangent"))?;
        // On a span that is part-way split, γ moves the arcs as well.
        let piece = |gamma: f64| {
            let mixed = self.part_way_split(&layout, gamma).into_iter().flatten();
            least_by(mixed, |(arc, _)| aim(arc).off_centre())
                .unwrap_or_else(|| (arc, self.trial(context, &arc, gamma)))
        };
        let miss = |gamma: f64| {
            let (arc, shape) = piece(gamma);
            aim(&arc).miss(&shape)
        };

        let (value, limit) = match tuning::largest_gamma(&miss) {
            Ok(gamma) => (gamma, None),
            Err(gamma) => (gamma, Some("no γ in (0, 1] takes the span farther; change a tangent or a curvature to go on".into())),
        };
        let (arc, shape) = piece(value);
        let point = from + aim(&arc).nearest_on(&arc, &shape);
        Ok(Adjustment {
            key: "gamma",
            span: context.index,
            value,
            point,
            limit,
        })
    }
}

impl Quartic {
    fn layout(&self, context: SpanContext<'_>) -> Result<Layout, Error> {
        let tolerance = self.tolerance;
        plane::lay_out(context, PieceKind::Quartic { tolerance })
    }

    /// The pieces of a span that only just needs splitting. `None` for any other span, and if the
    /// settings ask for particular pieces.
    fn part_way_split(&self, layout: &Layout, gamma: f64) -> Option<[PlacedQuartic; 2]> {
        let Layout::Splitting {
            whole,
            halves,
            progress,
        } = *layout
        else {
            return None;
        };
        let piece = |arc: Arc| (arc, self.closed_form(&arc, gamma));
        let is_free = self.through.is_none() && self.weights.is_none() && self.leg.is_none();
        let pieces =
            is_free.then(|| splitting::between(piece(whole), halves.map(piece), progress))?;
        pieces
            .iter()
            .all(|(arc, shape)| arc.is_computable() && shape.gamma().is_finite())
            .then_some(pieces)
    }

    /// An arc's control polygon, and the γ that was set or found for it.
    fn shape(&self, context: SpanContext<'_>, arc: &Arc) -> Result<(f64, Shape), Error> {
        let number = context.index + 1;
        let mut gamma = self.gamma.at(context.index);
        if let Some(target) = self.target(context, arc) {
            match self.tune(context, arc, target) {
                Ok(tuned) => gamma = tuned,
                Err(_) if context.global == REACHES_THE_POINT => {}
                Err(error) => return Err(error),
            }
        }
        let mut shape = self.closed_form(arc, gamma);
        if let Some(weights) = &self.weights {
            let [sigma, tau] = weights.each_ref().map(|weight| weight.at(context.index));
            shape = Shape::with_weights(arc.loads, sigma, tau).ok_or_else(|| {
                let (sigma, tau) = (Short(sigma), Short(tau));
                let reason = format!(
                    "with σ = {sigma} and τ = {tau}, no quartic has the curvatures at the ends of span {number}; use `gamma`, which always has a solution"
                );
                Error::setting("sigma", reason)
            })?;
            gamma = if shape.gamma() > 0.0 {
                shape.gamma().min(1.0)
            } else {
                gamma
            };
        }
        if let Some(leg) = &self.leg {
            shape = shape.with_free_leg(arc.loads, leg.at(context.index)).map_err(|least| {
                let reason = format!("span {number} needs a leg of at least {} to reach the curvature at its other end", Short(least));
                Error::setting("leg", reason)
            })?;
        }
        Ok((gamma, shape))
    }

    fn closed_form(&self, arc: &Arc, gamma: f64) -> Shape {
        let has_free_leg = self.leg.is_some() && (arc.loads[0] == 0.0) != (arc.loads[1] == 0.0);
        if arc.exact || has_free_leg {
            Shape::with_gamma(arc.loads, gamma)
        } else {
            Shape::eased(arc.loads, gamma)
        }
    }

    /// The control polygon for a γ that is being tried.
    fn trial(&self, context: SpanContext<'_>, arc: &Arc, gamma: f64) -> Shape {
        let shape = self.closed_form(arc, gamma);
        let leg = self.leg.as_ref().map(|leg| leg.at(context.index));
        leg.and_then(|leg| shape.with_free_leg(arc.loads, leg).ok())
            .unwrap_or(shape)
    }

    /// The point that `through` asks this arc to pass through, if any.
    fn target(&self, context: SpanContext<'_>, arc: &Arc) -> Option<Target> {
        match self.through? {
            Through::Point(point) => {
                Some(Target::towards(arc, point - context.ends()[0].position()))
                    .filter(Target::is_inside)
            }
            Through::Circle => arc
                .loads
                .iter()
                .all(|load| *load > 0.0)
                .then(|| Target::middle_of_circle(arc)),
        }
    }

    fn tune(&self, context: SpanContext<'_>, arc: &Arc, target: Target) -> Result<f64, Error> {
        let number = context.index + 1;
        let roots = tuning::gammas(&|gamma| target.miss(&self.trial(context, arc, gamma))).map_err(|gamma| {
            let from = context.ends()[0].position();
            let (wanted, best) = (from + target.offset(arc), from + target.nearest_on(arc, &self.trial(context, arc, gamma)));
            let reason = format!("no γ in (0, 1] takes span {number} through {wanted}; it gets as far as {best}, with γ = {}", Short(gamma));
            Error::setting("through", reason)
        })?;
        let near = least_by(roots.iter().copied(), |root| (root - DEFAULT_GAMMA).abs());
        let near = near.unwrap_or(DEFAULT_GAMMA);
        if !self.far_root {
            return Ok(near);
        }
        roots.into_iter().find(|root| *root != near).ok_or_else(|| {
            Error::setting(
                "root",
                format!(
                    "only γ = {} takes span {number} through its point, so there is no far root",
                    Short(near)
                ),
            )
        })
    }
}
