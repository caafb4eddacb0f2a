//! The polygon that some rounds of subdivision make of the points.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::plane::{CLOSED, chord};
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::{Bounds, Error, Kind, Method, Parameter, Point, Promises, Reach, Span};

/// The polygon after some rounds of subdivision, each of which doubles the number of its sides. An
/// open polygon is reflected in its end points, and so keeps them.
///
/// # Interpolation
/// `chaikin` passes through the first and last points, and only near the others. `four-point` passes
/// through every point.
/// # Continuity
/// C⁰: it is a polygon. Both schemes tend to a C¹ curve.
/// # Shape guarantee
/// With `chaikin`, monotone points give a monotone polygon, and convex points a convex one.
/// # Locality
/// A span depends on four points with `chaikin`, and on six with `four-point`.
/// # Parameters
/// `scheme` is `chaikin`, which cuts each corner a quarter of the way along its sides, or
/// `four-point`, which adds the middle of the cubic through each four points. `rounds`, from 0 to 8,
/// is 3 by default. There is also `closed`.
///
/// ```
/// # use fairline::curve::*;
/// let peak = Data::from_xy([0.0, 4.0, 8.0], [0.0, 4.0, 0.0])?;
/// let cut = Curve::new(&peak, methods::Subdivision::new().rounds(1))?;
/// assert_eq!(cut.value_at(4.0)?, 3.0);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "subdivision",
    summary: "The polygon after some rounds of Chaikin's corner cutting, or of the four-point scheme",
    kind: Kind::Plane,
    promises: Promises {
        interpolates: false,
        monotone: true,
        convex: true,
        ..Promises::BASE
    },
    parameters: &[
        Parameter {
            key: "rounds",
            summary: "How often the sides are doubled: 0 leaves the polygon as it is",
            symbol: "k",
            default: DefaultValue::Number(3.0),
            bounds: Some(Bounds::closed(0.0, 8.0)),
            slider: Some((0.0, 6.0)),
            whole: true,
            ..Parameter::BASE
        },
        Parameter {
            key: "scheme",
            summary: "`chaikin` cuts the corners, and `four-point` keeps the points and adds more",
            default: DefaultValue::Word("chaikin"),
            words: &["chaikin", "four-point"],
            ..Parameter::BASE
        },
        CLOSED,
    ],
    reach: Reach::Local(2),
    build: |settings| {
        Ok(Box::new(Subdivision {
            cuts_corners: settings.word("scheme").as_deref() == Some("chaikin"),
            rounds: settings.whole("rounds"),
        }))
    },
    ..Method::BASE
};

typed_settings!(
    Subdivision,
    rounds(whole),
    scheme_chaikin(scheme = "chaikin"),
    scheme_four_point(scheme = "four-point"),
    closed(flag),
);

struct Subdivision {
    cuts_corners: bool,
    rounds: usize,
}

impl Scheme for Subdivision {
    fn span(&self, context: SpanContext<'_>) -> Result<Span, Error> {
        Ok(match self.rounds {
            0 => chord(context),
            rounds if self.cuts_corners => chaikin(context, rounds),
            rounds => four_point(context, rounds),
        })
    }
}

/// The side of the data's polygon that is `offset` on from the span's own, as a vector.
fn side(context: SpanContext<'_>, offset: isize) -> Point {
    if let (Some(from), Some(to)) = (context.point(offset), context.point(offset + 1)) {
        return to.position() - from.position();
    }
    // Beyond an open end, the sides repeat in the opposite order.
    let (own, count) = (context.index as isize, context.span_count() as isize);
    let mirror = if own + offset < 0 { -1 } else { 2 * count - 1 };
    side(context, mirror - (own + offset) - own)
}

/// The span runs from the middle of the cut across one corner to the middle of the next cut. Later
/// rounds leave those two places where they are.
fn chaikin(context: SpanContext<'_>, rounds: usize) -> Span {
    let [before, own, after] = [-1, 0, 1].map(|offset| side(context, offset));
    let mut sides = vec![(before + own) * 0.25, own * 0.5, (own + after) * 0.25];
    for _ in 1..rounds {
        let cut = |pair: &[Point]| [pair[0] * 0.5, (pair[0] + pair[1]) * 0.25];
        let last = sides[sides.len() - 1] * 0.5;
        sides = sides.windows(2).flat_map(cut).chain([last]).collect();
    }
    let last = sides.len() - 1;
    let pieces = sides.into_iter().enumerate().map(|(index, side)| {
        let share = if index == 0 || index == last {
            0.5
        } else {
            1.0
        };
        Bezier::from_legs(share / last as f64, [side * share])
    });
    let [from, to] = context.ends().map(|point| point.position());
    Span::plane(
        from + (own - before) / 8.0,
        to + (after - own) / 8.0,
        pieces,
    )
}

/// Each round keeps two sides beyond each end of the span, which is all that the next one needs.
fn four_point(context: SpanContext<'_>, rounds: usize) -> Span {
    let mut sides: Vec<Point> = (-2..=2).map(|offset| side(context, offset)).collect();
    for _ in 0..rounds {
        let split = |three: &[Point]| {
            let (half, bulge) = (three[1] * 0.5, (three[0] - three[2]) / 16.0);
            [half + bulge, half - bulge]
        };
        sides = sides.windows(3).flat_map(split).collect();
    }
    let own = &sides[2..sides.len() - 2];
    let pieces = (own.iter()).map(|side| Bezier::from_legs(1.0 / own.len() as f64, [*side]));
    let [from, to] = context.ends().map(|point| point.position());
    Span::plane(from, to, pieces)
}
