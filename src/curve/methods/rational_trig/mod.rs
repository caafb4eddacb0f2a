//! The quadratic rational trigonometric spline of Liu, Wei, Liu and Yang (2016).

mod family;

use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::trig::Trig;
use crate::curve::method::chords;
use crate::curve::method::context::SpanContext;
use crate::curve::method::hermite::{self, Hermite, Slopes, SpanEnds};
use crate::curve::method::scheme::Scheme;
use crate::curve::method::typed::typed_settings;
use crate::curve::numeric::lists::least_by;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::settings::resolved::{PerSpan, ResolvedSettings};
use crate::curve::wording::{Exact, Short, numbered};
use crate::curve::{
    Adjustment, Bounds, Data, Error, Guide, GuideKind, Method, Parameter, Point, Promises, Reach,
    Scale, Span,
};
use family::{ALPHA, Family};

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
/// `alpha`; or, for the spans that hold them, `through` some points or an `inflection` at some values
/// of x, with `root` to choose among the α that give one.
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
        lines: false,
        ..Promises::MONOTONE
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
            several: true,
            pair: true,
            solves: Some("alpha"),
            ..Parameter::BASE
        },
        Parameter {
            key: "inflection",
            summary: "Solves for the alpha that puts an inflection at this x",
            several: true,
            symbol: "x^*",
            bounds: Some(Bounds::ANY),
            solves: Some("alpha"),
            ..Parameter::BASE
        },
        Parameter {
            key: "root",
            summary: "Which alpha `inflection` takes, of up to three: the one `near` 1, or the `low`, `middle` or `high` one",
            default: DefaultValue::Word("near"),
            words: &["near", "low", "middle", "high"],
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

typed_settings!(
    RationalTrig,
    alpha(numbers),
    through(points),
    inflection(numbers),
    root_near(root = "near"),
    root_low(root = "low"),
    root_middle(root = "middle"),
    root_high(root = "high"),
);

/// The steepest estimated slope, as a multiple of a chord beside it. Up to π(1 + √2)/4 = 1.896, U and
/// V do not meet, and so every member is monotone.
const STEEPEST: f64 = 1.8;

struct RationalTrig {
    alpha: PerSpan,
    through: Vec<Point>,
    inflections: Vec<f64>,
    root: Root,
}

/// Which α to take, of those that put an inflection at one x.
#[derive(Clone, Copy)]
enum Root {
    /// The nearest to 1 on a log scale.
    Near,
    Low,
    Middle,
    High,
}

impl Root {
    /// `alphas` are in rising order.
    fn choose(self, alphas: &[f64], x: f64) -> Result<f64, Error> {
        let refuse = |key, reason: String| Err(Error::setting(key, reason));
        match (self, alphas) {
            (_, []) => refuse(
                "inflection",
                format!("no positive alpha puts an inflection at x = {}", Exact(x)),
            ),
            (Self::Near, [first, ..]) => {
                let nearest = least_by(alphas.iter().copied(), |alpha| alpha.ln().abs());
                Ok(nearest.unwrap_or(*first))
            }
            (Self::Low, [alpha, ..])
            | (Self::High, [.., alpha])
            | (Self::Middle, [alpha] | [_, alpha, _, ..]) => Ok(*alpha),
            (Self::Middle, [low, high]) => refuse(
                "root",
                format!(
                    "only alpha = {} and {} put an inflection at x = {}, so there is no middle root; take `low` or `high`",
                    Short(*low),
                    Short(*high),
                    Exact(x)
                ),
            ),
        }
    }
}

fn build(settings: ResolvedSettings<'_>) -> Result<Box<dyn Scheme>, Error> {
    Ok(Box::new(RationalTrig {
        alpha: settings.numbers("alpha"),
        through: settings.points("through"),
        inflections: settings.list("inflection").unwrap_or_default(),
        root: match settings.word("root").as_deref() {
            Some("low") => Root::Low,
            Some("middle") => Root::Middle,
            Some("high") => Root::High,
            _ => Root::Near,
        },
    }))
}

impl Scheme for RationalTrig {
    fn guides(&self, _context: SpanContext<'_>, span: &Span) -> Vec<Guide> {
        let SpanFormula::Trig(member) = span.form else {
            return Vec::new();
        };
        let (start, end) = (span.start(), span.end());
        // U ends short of the right-hand point, and V starts short of the left-hand one.
        let limit = |alpha: f64| Trig { alpha, ..member };
        let upper_end = Point::new(end.x, start.y + 0.5 * member.a);
        let lower_start = Point::new(start.x, end.y - 0.5 * member.b);
        let upper = Span::trig(start, upper_end, limit(f64::INFINITY));
        let lower = Span::trig(lower_start, end, limit(0.0));
        let asymptote = member
            .pole()
            .map(|pole| Guide::Asymptote { x: span.x_at(pole) });
        [Guide::Band(Box::new([upper, lower]))]
            .into_iter()
            .chain(asymptote)
            .collect()
    }

    fn notes(&self, first: SpanContext<'_>) -> Vec<String> {
        let through: Vec<f64> = self.through.iter().map(|point| point.x).collect();
        let note = |(key, xs): (&str, &Vec<f64>)| {
            let is_crowded = |span: &usize| {
                let ends = first.at(*span).ends().map(|point| point.x);
                xs.iter()
                    .filter(|x| span_holds(*span, first.span_count(), ends, **x))
                    .count()
                    > 1
            };
            let spans = (xs.len() > 1)
                .then(|| numbered("span", (0..first.span_count()).filter(is_crowded)))??;
            Some(format!(
                "`{key}` has more than one value on {spans}; a span has only one alpha, so the last of them is used"
            ))
        };
        [("through", &through), ("inflection", &self.inflections)]
            .into_iter()
            .filter_map(note)
            .collect()
    }

    fn pass_through(&self, context: SpanContext<'_>, target: Point) -> Result<Adjustment, Error> {
        let family = Family(hermite::ends_at(self, context)?);
        family.through(target).map_err(Error::control)
    }

    fn inflect_at(&self, context: SpanContext<'_>, x: f64) -> Result<Vec<Adjustment>, Error> {
        let family = Family(hermite::ends_at(self, context)?);
        family.inflecting_at(x).map_err(Error::control)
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
        let holds = |x: f64| span_holds(ends.index, span_count, [ends.start.x, ends.end.x], x);
        let refuse = |key| move |reason: String| Error::setting(key, reason);
        let family = Family(ends);
        let alpha = match (
            self.through.iter().copied().rfind(|point| holds(point.x)),
            self.inflections.iter().copied().rfind(|x| holds(*x)),
        ) {
            (None, None) => self.alpha.at(ends.index),
            (Some(target), None) => {
                let solved = family.through(target).map_err(refuse("through"))?;
                if let Some(limit) = solved.limit {
                    return Err(Error::setting("through", limit));
                }
                solved.value
            }
            (None, Some(x)) => {
                let roots = family.inflecting_at(x).map_err(refuse("inflection"))?;
                let alphas: Vec<f64> = roots.iter().map(|root| root.value).collect();
                self.root.choose(&alphas, x)?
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
        !self.through.is_empty() || !self.inflections.is_empty()
    }
}

/// Whether a control at x acts on the span between these two values of x. One beyond the curve is
/// given to the span at that end, so that it is refused and not ignored.
fn span_holds(span: usize, span_count: usize, [start, end]: [f64; 2], x: f64) -> bool {
    (start <= x || span == 0) && (x < end || span + 1 == span_count)
}
