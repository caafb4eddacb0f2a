//! The quadratic rational trigonometric spline of Liu, Wei, Liu and Yang (2016).

use crate::curve::geometry::span::Form;
use crate::curve::geometry::trig::{self, Trig};
use crate::curve::method::chords;
use crate::curve::method::context::SpanContext;
use crate::curve::method::hermite::{self, Hermite, Slopes, SpanEnds};
use crate::curve::method::scheme::Scheme;
use crate::curve::numeric::roots;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::settings::resolved::{PerSpan, ResolvedSettings};
use crate::curve::wording::{Exact, Short};
use crate::curve::{
    Adjustment, Bounds, Continuity, Data, Error, Guide, GuideKind, Method, Parameter, Point,
    Promises, Reach, Scale, Span,
};

/// A family of curves through the same values and slopes, with one α for each span.
///
/// # Interpolation
/// Passes through every point, with its slope if it has one. It does not reproduce lines.
/// # Continuity
/// C¹. A negative α puts a pole in its span.
/// # Shape guarantee
/// With the slopes that it estimates, no span leaves the range of its ends for any positive α. With
/// slopes that the data gives, a span stays in its [band](Guide::Band).
/// # Locality
/// A span depends on four points, or on two if they have slopes.
/// # Parameters
/// `alpha`; or, for the span that holds it, `through` a point or `inflection` at an x.
///
/// ```
/// # use fairline::curve::*;
/// let ends = [DataPoint::new(0.0, 4.0).with_slope(-0.75), DataPoint::new(1.0, 1.0).with_slope(-0.25)];
/// let settings = Settings::new().with("through", (0.5, 2.5));
/// let curve = Curve::fit(Method::named("rational-trig")?, &Data::from_iter(ends), &settings)?;
/// assert!((curve.value_at(0.5)? - 2.5).abs() < 1e-12);
/// assert_eq!(curve.inflect_at(0.3)?.len(), 3);
/// # Ok::<(), Error>(())
/// ```
pub static METHOD: Method = Method {
    name: "rational-trig",
    summary: "A family through the same values and slopes; it keeps the shape where it estimates the slopes",
    promises: Promises {
        continuity: Continuity::C1,
        monotone: true,
        no_overshoot: true,
        lines: false,
        ..Promises::BASE
    },
    parameters: &[
        Parameter {
            key: "alpha",
            summary: "Larger values hold a span to its left end for longer; a negative one makes a pole",
            symbol: r"\alpha",
            default: DefaultValue::Number(1.0),
            bounds: Some(ALPHA),
            slider: Some((1e-3, 1e3)),
            scale: Scale::Log,
            per_span: true,
            ..Parameter::BASE
        },
        Parameter {
            key: "through",
            summary: "Solves for the alpha that takes the span through this point",
            pair: true,
            solves: Some("alpha"),
            ..Parameter::BASE
        },
        Parameter {
            key: "inflection",
            summary: "Solves for the alpha, nearest 1, that puts an inflection at this x",
            symbol: "x^*",
            bounds: Some(Bounds::ANY),
            solves: Some("alpha"),
            ..Parameter::BASE
        },
    ],
    reach: Reach::Local(1),
    uses_slopes: true,
    guides: &[GuideKind::Band, GuideKind::Asymptote],
    controls_value: true,
    controls_inflection: true,
    build,
    ..Method::BASE
};

/// With an α beyond these sizes, a span makes its whole change between two neighbouring values of t.
const ALPHA: Bounds = Bounds {
    either_sign: true,
    ..Bounds::closed(1e-24, 1e24)
};

/// The steepest estimated slope, as a multiple of a chord beside it. Up to π(1 + √2)/4 = 1.896, U and
/// V do not meet, and so every member is monotone.
const STEEPEST: f64 = 1.8;

/// How far inside its band's edge, as a share of the band, value control stops.
const EDGE: f64 = 1e-4;

struct RationalTrig {
    alpha: PerSpan,
    through: Option<Point>,
    inflection: Option<f64>,
}

fn build(settings: ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error> {
    Ok(Box::new(RationalTrig {
        alpha: settings.numbers("alpha"),
        through: settings.pair("through"),
        inflection: settings.number("inflection"),
    }))
}

impl Scheme for RationalTrig {
    fn guides(&self, _context: SpanContext<'_>, span: &Span) -> Vec<Guide> {
        let Form::Trig(member) = span.form else {
            return Vec::new();
        };
        let (start, end) = (span.start(), span.end());
        // U ends short of the right-hand point, and V starts short of the left-hand one.
        let upper = Span::trig(
            start,
            Point::new(end.x, start.y + 0.5 * member.a),
            Trig {
                alpha: f64::INFINITY,
                ..member
            },
        );
        let lower = Span::trig(
            Point::new(start.x, end.y - 0.5 * member.b),
            end,
            Trig {
                alpha: 0.0,
                ..member
            },
        );
        let asymptote = member
            .pole()
            .map(|pole| Guide::Asymptote { x: span.x_at(pole) });
        [Guide::Band(Box::new([upper, lower]))]
            .into_iter()
            .chain(asymptote)
            .collect()
    }

    fn pass_through(&self, context: SpanContext<'_>, target: Point) -> Result<Adjustment, Error> {
        self.family(context)?
            .through(target)
            .map_err(|reason| Error::Control { reason })
    }

    fn inflect_at(&self, context: SpanContext<'_>, x: f64) -> Result<Vec<Adjustment>, Error> {
        self.family(context)?
            .inflecting_at(x)
            .map_err(|reason| Error::Control { reason })
    }

    fn hermite(&self) -> Option<&dyn Hermite> {
        Some(self)
    }
}

impl Hermite for RationalTrig {
    fn slopes(&self, data: &Data, _first: usize) -> Slopes {
        let mut slopes = super::pchip::slopes(data);
        for (index, chord) in chords::chord_slopes(data).enumerate() {
            for slope in &mut slopes[index..index + 2] {
                *slope = slope.abs().min(STEEPEST * chord.abs()).copysign(*slope);
            }
        }
        if data.has_slopes() {
            for (slope, point) in slopes.iter_mut().zip(data.iter()) {
                *slope = point.slope.unwrap_or(*slope);
            }
        }
        Slopes::smooth(slopes)
    }

    fn build(&self, ends: SpanEnds, span_count: usize) -> Result<Span, Error> {
        // An x beyond the curve is given to the span at that end, so that it is refused and not ignored.
        let holds = |x: f64| {
            (ends.start.x <= x || ends.index == 0)
                && (x < ends.end.x || ends.index + 1 == span_count)
        };
        let refuse = |key| move |reason| Error::Setting { key, reason };
        let family = Family(ends);
        let alpha = match (
            self.through.filter(|point| holds(point.x)),
            self.inflection.filter(|x| holds(*x)),
        ) {
            (None, None) => self.alpha.at(ends.index),
            (Some(target), None) => {
                let solved = family.through(target).map_err(refuse("through"))?;
                solved
                    .limit
                    .map_or(Ok(solved.value), Err)
                    .map_err(refuse("through"))?
            }
            (None, Some(x)) => {
                let alphas = family
                    .inflecting_at(x)
                    .map_err(refuse("inflection"))?
                    .into_iter()
                    .map(|root| root.value);
                let nearest = alphas.min_by(|a, b| a.ln().abs().total_cmp(&b.ln().abs()));
                nearest.ok_or_else(|| {
                    refuse("inflection")(format!(
                        "no positive alpha puts an inflection at x = {}",
                        Exact(x)
                    ))
                })?
            }
            (Some(_), Some(_)) => {
                let reason = format!(
                    "`through` already settles the one alpha of span {}; drop one of them",
                    ends.index + 1
                );
                return Err(refuse("inflection")(reason));
            }
        };
        Ok(family.member(alpha).with_parameter("alpha", alpha))
    }

    fn can_fail(&self) -> bool {
        self.through.is_some() || self.inflection.is_some()
    }
}

impl RationalTrig {
    fn family(&self, context: SpanContext<'_>) -> Result<Family, Error> {
        hermite::ends_at(self, METHOD.reach, context).map(Family)
    }
}

/// All the spans with the same ends and slopes. Its errors are bare sentences, since only the caller
/// knows which setting to blame.
struct Family(SpanEnds);

impl Family {
    fn formula(&self, alpha: f64) -> Trig {
        let chord = self.0.end - self.0.start;
        Trig::new(chord.x, chord.y, self.0.slopes, alpha)
    }

    fn member(&self, alpha: f64) -> Span {
        Span::trig(self.0.start, self.0.end, self.formula(alpha))
    }

    fn adjustment(&self, alpha: f64, t: f64, limit: Option<String>) -> Adjustment {
        Adjustment {
            key: "alpha",
            span: self.0.index,
            value: alpha,
            point: self.member(alpha).point(t),
            limit,
        }
    }

    /// The t of an x strictly inside the span.
    fn inside(&self, x: f64) -> Result<f64, String> {
        let SpanEnds {
            index, start, end, ..
        } = self.0;
        let t = (x - start.x) / (end.x - start.x);
        if 0.0 < t && t < 1.0 {
            Ok(t)
        } else if t == 0.0 || t == 1.0 {
            let point = index + 1 + usize::from(t == 1.0);
            Err(format!(
                "x = {} is at point {point}, which alpha does not move; choose an x between two points",
                Exact(x)
            ))
        } else {
            Err(format!(
                "x = {} is outside span {}, which runs from x = {} to {}",
                Exact(x),
                index + 1,
                Exact(start.x),
                Exact(end.x)
            ))
        }
    }

    /// Value control, (11): α = S²(M − V) / (C²(U − M)).
    fn through(&self, target: Point) -> Result<Adjustment, String> {
        let t = self.inside(target.x)?;
        let (s, c) = trig::sin_cos(t);
        let [u, v] = self.formula(1.0).limits(s, c).map(|limit| limit[0]);
        let base = self.0.start.y;
        if (u - v).abs() <= 1e-9 * self.member(1.0).extent().y {
            let pinch = Point::new(target.x, base + u);
            return Err(format!(
                "{pinch} is a pinch point: every alpha passes through it, so none can move the curve there"
            ));
        }
        let m = target.y - base;
        let alpha = (s / c).powi(2) * (m - v) / (u - m);
        if alpha > 0.0 && ALPHA.contains(alpha) {
            return Ok(self.adjustment(alpha, t, None));
        }
        let odds = if (m - u).abs() < (m - v).abs() {
            1.0 / EDGE
        } else {
            EDGE
        };
        let limit = format!(
            "{target} is outside the band: at that x, a positive alpha reaches only y between {} and {}",
            Short(base + u.min(v)),
            Short(base + u.max(v)),
        );
        Ok(self.adjustment(
            ((s / c).powi(2) * odds).clamp(ALPHA.min, ALPHA.max),
            t,
            Some(limit),
        ))
    }

    /// Inflection control, theorem 3: the positive roots of (13) at which P″ changes sign.
    fn inflecting_at(&self, x: f64) -> Result<Vec<Adjustment>, String> {
        let t = self.inside(x)?;
        let (s, c) = trig::sin_cos(t);
        let [u, v] = self.formula(1.0).limits(s, c);
        // (13) in β = αC²/S², the ratio of U's weight to V's, which is as well scaled at any x.
        let (cc, ss) = (c * c, s * s);
        let (tilt, gap) = (
            4.0 * (v[1] - u[1]) / (s * c),
            2.0 * (v[0] - u[0]) / (ss * cc),
        );
        let cubic = [
            v[2],
            u[2] + 2.0 * v[2] + tilt - gap * (3.0 * cc + ss),
            2.0 * u[2] + v[2] + tilt + gap * (cc + 3.0 * ss),
            u[2],
        ];
        let alphas = positive_roots(cubic).into_iter().map(|beta| beta * ss / cc);
        let inflecting =
            alphas.filter(|alpha| ALPHA.contains(*alpha) && self.changes_sign(*alpha, t));
        Ok(inflecting
            .map(|alpha| self.adjustment(alpha, t, None))
            .collect())
    }

    /// Whether P″ has opposite signs at the nearest places beside t where it is more than noise.
    fn changes_sign(&self, alpha: f64, t: f64) -> bool {
        let formula = self.formula(alpha);
        let is_positive = |t: f64| {
            let (value, noise) = formula.with_noise(t, 2);
            (value.abs() > noise).then_some(value > 0.0)
        };
        let steps = [1e-7, 1e-5, 1e-3].map(|step| step * t.min(1.0 - t));
        steps
            .iter()
            .find_map(|step| Some(is_positive(t - step)? != is_positive(t + step)?))
            .unwrap_or(false)
    }
}

/// The positive roots of a cubic, given in rising powers. They can lie many decades apart, so each
/// is bracketed between the turning points and found on a log scale.
fn positive_roots(cubic: [f64; 4]) -> Vec<f64> {
    const LOG_LIMIT: f64 = 100.0;
    let size = cubic
        .iter()
        .fold(f64::MIN_POSITIVE, |size, term| size.max(term.abs()));
    let [c0, c1, c2, c3] = cubic.map(|term| term / size);
    let q = -(c2 + (c2 * c2 - 3.0 * c3 * c1).sqrt().copysign(c2));
    let turns = [q / (3.0 * c3), c1 / q].map(f64::ln);
    let mut grid: Vec<f64> = turns
        .into_iter()
        .filter(|turn| turn.abs() < LOG_LIMIT)
        .chain([-LOG_LIMIT, LOG_LIMIT])
        .collect();
    grid.sort_by(f64::total_cmp);
    let runs = roots::of_function(&grid, &|log| {
        let beta = log.exp();
        (c0 + beta * (c1 + beta * (c2 + beta * c3)), 0.0)
    });
    roots::changes(&runs).map(f64::exp).collect()
}
