//! The monotone α-B-spline of Pan and Wang (2003). Equation numbers are theirs.

use super::b_spline;
use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::lists::largest_size;
use crate::curve::plane::steps;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::settings::resolved::PerSpan;
use crate::curve::wording::{Short, numbered};
use crate::curve::{
    Axis, Bounds, Continuity, Error, Guide, GuideKind, Kind, Method, Parameter, Point, Promises,
    Reach, Span,
};

/// A blend of the points' B-spline with a polygon, which interpolates with no system to solve.
///
/// # Interpolation
/// Passes through every point, for any α.
/// # Continuity
/// C² with one α, and G¹ with one α a span. A span with α = 1 is its chord, and may end in corners.
/// # Shape guarantee
/// A span whose four points are monotone is monotone exactly when α is at least its `alpha_min`.
/// # Locality
/// A span depends on four points, and with `alpha=global` on the largest `alpha_min`.
/// # Parameters
/// `alpha`.
///
/// ```
/// # use fairline::curve::*;
/// let data = Data::from_xy([0.0, 1.0, 2.0, 3.0], [0.0, 0.1, 5.0, 5.1])?;
/// let curve = Curve::fit(Method::named("alpha-spline")?, &data, &Settings::new())?;
/// assert!(curve.report().is_monotone());
/// assert_eq!(curve.report().continuity(), Continuity::C2);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "alpha-spline",
    summary: "The α-B-spline of Pan and Wang: a B-spline tightened just enough to be monotone",
    kind: Kind::Plane,
    promises: Promises {
        continuity: Continuity::C2,
        forced_corners: true,
        monotone: true,
        ..Promises::BASE
    },
    parameters: &[Parameter {
        key: "alpha",
        summary: "Tension, from round at 0 to the polygon at 1; `global` is the least that keeps every span monotone, and `local` each span's own least",
        symbol: r"\alpha",
        default: DefaultValue::Word("global"),
        bounds: Some(Bounds::closed(0.0, 1.0)),
        slider: Some((0.0, 1.0)),
        words: &["global", "local"],
        per_span: true,
        ..Parameter::BASE
    }],
    reach: Reach::Local(1),
    guides: &[GuideKind::BSpline, GuideKind::SingularPolygon],
    build: |settings| {
        Ok(Box::new(match settings.per_span("alpha") {
            Some(given) => Alpha::Given(given),
            None if settings.word("alpha").as_deref() == Some("local") => Alpha::Local,
            None => Alpha::Global,
        }))
    },
    ..Method::BASE
};

typed_settings!(
    AlphaSpline,
    alpha(numbers),
    alpha_global(alpha = "global"),
    alpha_local(alpha = "local"),
);

enum Alpha {
    Global,
    Local,
    Given(PerSpan),
}

impl Scheme for Alpha {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        let [from, to] = context.ends().map(|point| point.position());
        let steps = steps(context);
        let alpha = match self {
            Self::Global => context.global,
            Self::Local => local_alpha(steps),
            Self::Given(alphas) => alphas.at(context.index),
        };
        let span = Span::plane(from, to, pieces(steps, alpha)).with_parameter("alpha", alpha);
        Ok(match alpha_min(steps) {
            Some(least) => span.with_parameter("alpha_min", least),
            None => span,
        })
    }

    fn has_global(&self) -> bool {
        matches!(self, Self::Global)
    }

    fn global_needed(&self, context: SpanContext<'_>) -> f64 {
        alpha_min(steps(context)).unwrap_or(0.0)
    }

    fn guides(&self, context: SpanContext<'_>, span: &Span) -> Vec<Guide> {
        let alpha = span.parameter("alpha").unwrap_or(0.0);
        let [before, own, after] = steps(context);
        // (1.9), which at α = 0 puts the vertices at infinity.
        let vertex = |point: Point, bend: Point| point - bend / 6.0 * ((1.0 - alpha) / alpha);
        let side = vec![
            vertex(span.start(), own - before),
            vertex(span.end(), after - own),
        ];
        let mut guides = vec![Guide::BSpline(Box::new(b_spline::span(context)))];
        if side.iter().all(|vertex| vertex.is_finite()) {
            guides.push(Guide::SingularPolygon(side));
        }
        guides
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        let bounds =
            || (0..first.span_count()).map(|index| (index, alpha_min(steps(first.at(index)))));
        let spans_where = |test: &dyn Fn(usize, Option<f64>) -> bool| {
            numbered(
                "span",
                bounds()
                    .filter(|(index, least)| test(*index, *least))
                    .map(|(index, _)| index),
            )
        };
        let setting = match self {
            Self::Global => spans_where(&|_, least| least == Some(1.0)).map(|spans| {
                format!(
                    "one α for the whole curve has to be 1, which gives the polygon, because of a flat step beside a moving one at {spans}; `alpha=local` gives each span its own α and rounds the others"
                )
            }),
            Self::Local => numbered("point", (1..first.span_count()).filter(|point| has_corner(first, *point))).map(|points| {
                format!("the data forces a corner at {points}, where a flat step meets a moving one; `pchip` has no corners, and keeps a graph monotone")
            }),
            Self::Given(alphas) => {
                spans_where(&|index, least| least.is_some_and(|least| alphas.at(index) < least)).map(|spans| {
                    let enough = bounds().filter_map(|(_, least)| least).fold(0.0, f64::max);
                    format!("α is too small to keep {spans} monotone; `alpha=global` takes the least that is enough, about {}", Short(enough))
                })
            }
        };
        let silent = spans_where(&|_, least| least.is_none()).map(|spans| {
            format!("the points around {spans} are not monotone, so `alpha-spline` promises no shape there")
        });
        setting.into_iter().chain(silent).collect()
    }
}

/// The three cubics of (1.10). Their legs are the Bézier ordinates of the derivative, found in
/// cases (A) to (C) of section 2, over 54.
fn pieces([a, b, c]: [Point; 3], alpha: f64) -> [Bezier; 3] {
    let beta = 1.0 - alpha;
    let [ba, bb, bc] = [a, b, c].map(|step| step * (beta / 54.0));
    let first_knot = b / 6.0 - (ba + 10.0 * bb + 7.0 * bc) / 6.0;
    let middle = b / 3.0 - (7.0 * ba + 22.0 * bb + 7.0 * bc) / 3.0;
    let second_knot = b / 6.0 - (7.0 * ba + 10.0 * bb + bc) / 6.0;
    [
        [3.0 * (ba + bb), 2.0 * (ba + 2.0 * bb), first_knot],
        [first_knot, middle, second_knot],
        [second_knot, 2.0 * (2.0 * bb + bc), 3.0 * (bb + bc)],
    ]
    .map(|legs| Bezier::from_legs(1.0 / 3.0, legs))
}

/// A span's own α. Where only one coordinate is monotone, as x is in a table, that one is kept so.
fn local_alpha(steps: [Point; 3]) -> f64 {
    axis_bounds(steps).into_iter().flatten().fold(0.0, f64::max)
}

/// Whether `alpha=local` has a corner at an inner point: the polygon turns there, and one of the two
/// spans has α = 1 and so is its chord.
fn has_corner(context: SpanContext<'_>, point: usize) -> bool {
    let [before, after] = [point - 1, point].map(|span| steps(context.at(span)));
    let turns = before[1]
        .unit()
        .zip(after[1].unit())
        .is_some_and(|(a, b)| a != b);
    turns && local_alpha(before).max(local_alpha(after)) == 1.0
}

/// The least α at which the span is monotone, (2.21), if its four points are.
fn alpha_min(steps: [Point; 3]) -> Option<f64> {
    let [x, y] = axis_bounds(steps);
    Some(x?.max(y?))
}

fn axis_bounds(steps: [Point; 3]) -> [Option<f64>; 2] {
    [Axis::X, Axis::Y].map(|axis| bound(steps.map(|step| step.along(axis))))
}

/// The least α for one coordinate, (2.11) and (2.19), if its three steps go one way.
fn bound(steps: [f64; 3]) -> Option<f64> {
    if steps.iter().any(|step| *step > 0.0) && steps.iter().any(|step| *step < 0.0) {
        return None;
    }
    let largest = largest_size(steps);
    if largest == 0.0 {
        return Some(0.0);
    }
    let [p, q, r] = steps.map(|step| step.abs() / largest);
    let beta_1 = 54.0 * q / (p + 10.0 * q + 7.0 * r);
    let beta_2 = 54.0 * q / (7.0 * p + 10.0 * q + r);
    let root = ((p + 8.0 * q + r).powi(2) + 4.0 * (4.0 * p * q + 3.0 * p * r + 4.0 * q * r)).sqrt();
    let beta_5 = 18.0 * q * (8.0 * (p + r) + 26.0 * q + root)
        / (21.0 * (p * p + r * r) + 204.0 * q * q + 128.0 * q * (p + r) + 38.0 * p * r);
    let beta = beta_1.min(beta_2).min(beta_5).min(1.0);
    // Round α up. Beside a huge step, an α too small by its last bit would give a visible reversal.
    let alpha = 1.0 - beta;
    Some(if 1.0 - alpha > beta {
        alpha.next_up()
    } else {
        alpha
    })
}
