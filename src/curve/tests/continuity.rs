//! Every method is as smooth as it promises, judged only by differences of sampled points. Neither
//! the report nor a span's own derivatives take part, so a fault in those cannot hide one here.

use fastrand::Rng;

use super::samples::{self, Shape, Texture};
use super::{assert_ran, fit, fit_if_it_exists, series};
use crate::curve::{Continuity, Curve, Kind, Method, Point, Span};

/// The first two derivatives on one side of a join, by the whole curve's parameter.
struct Derivatives {
    first: Point,
    second: Point,
    /// The size of a second derivative that would bend the piece as much as it moves.
    second_scale: f64,
}

impl Derivatives {
    /// From five samples that start at `t` and go into a piece `width` wide, backwards if that is
    /// negative. The one-sided formulas are exact for a quartic.
    fn sampled(method: &Method, span: &Span, t: f64, width: f64) -> Self {
        let step = 2e-3 * width;
        let difference = |weights: [f64; 4]| {
            let samples = (1..).map(|k| span.offset(t + f64::from(k) * step) - span.offset(t));
            let terms = samples.zip(weights).map(|(sample, weight)| sample * weight);
            terms.fold(Point::ZERO, |sum, term| sum + term) / 12.0
        };
        let chord = span.end() - span.start();
        let duration = match method.kind() {
            Kind::Graph => chord.x,
            Kind::Plane if method.name() == "catmull-rom" => chord.length().sqrt(),
            Kind::Plane => 1.0,
        };
        let time = step * duration;
        let first = difference([48.0, -36.0, 16.0, -3.0]) / time;
        Self {
            first,
            second: difference([-104.0, 114.0, -56.0, 11.0]) / (time * time),
            second_scale: first.length() / (width * duration).abs(),
        }
    }

    fn curvature(&self) -> f64 {
        self.first.cross(self.second) / self.first.length().powi(3)
    }
}

fn holds(continuity: Continuity, before: &Derivatives, after: &Derivatives) -> bool {
    const TOLERANCE: f64 = 1e-4;
    let [a, b] = [before, after].map(|side| side.first.unit().unwrap());
    let same_direction = a.distance(b) <= TOLERANCE;
    let same_velocity = before.first.distance(after.first) <= TOLERANCE * before.first.length();
    let size = |side: &Derivatives| side.second.length() + side.second_scale;
    let bend = |side: &Derivatives| size(side) / side.first.length().powi(2);
    match continuity {
        Continuity::C0 => true,
        Continuity::G1 => same_direction,
        Continuity::C1 => same_velocity,
        Continuity::G2 => {
            let jump = (before.curvature() - after.curvature()).abs();
            same_direction && jump <= TOLERANCE * (bend(before) + bend(after))
        }
        Continuity::C2 => {
            let jump = before.second.distance(after.second);
            same_velocity && jump <= TOLERANCE * (size(before) + size(after))
        }
    }
}

/// Whether a continuity holds at each join, at the data points and the inserted knots alike. A join
/// beside a piece too narrow to take differences in is left out.
fn joins(curve: &Curve, continuity: Continuity) -> Vec<bool> {
    let mut sides = Vec::new();
    for span in curve.spans() {
        for piece in span.pieces() {
            let width = piece.range.end - piece.range.start;
            let side = |t, width| Derivatives::sampled(curve.method(), &span, t, width);
            let both = || {
                [
                    side(piece.range.start, width),
                    side(piece.range.end, -width),
                ]
            };
            sides.push((width > 1e-2).then(both));
        }
    }
    let join = |pair: &[Option<[Derivatives; 2]>]| {
        Some(holds(
            continuity,
            &pair[0].as_ref()?[1],
            &pair[1].as_ref()?[0],
        ))
    };
    sides.windows(2).filter_map(join).collect()
}

#[test]
fn sampled_differences_agree_across_every_join() {
    for method in Method::all() {
        let mut tested = 0;
        for seed in 0..samples::rounds(180) {
            // Generic data has no straight runs, and so forces no corners.
            let shape = [Shape::Any, Shape::Monotone, Shape::Convex][seed as usize % 3];
            let data = samples::plain(&mut Rng::with_seed(seed), shape, Texture::Generic);
            let Some(curve) = fit_if_it_exists(method, &data) else {
                continue;
            };
            let arrivals = curve.spans().map(|span| span.point(1.0 - 1e-12));
            for (arrival, next) in arrivals.zip(curve.spans().skip(1)) {
                assert!(
                    arrival.distance(next.point(1e-12)) < 1e-6,
                    "{method} on {data:?}"
                );
            }
            let joins = joins(&curve, method.promises().continuity);
            assert!(!joins.contains(&false), "{method} on {data:?}: {joins:?}");
            tested += joins.len();
        }
        // A curve of one piece has no join.
        if method.name() != "bezier" {
            assert_ran(tested, 150, method);
        }
    }
}

#[test]
fn sampled_differences_find_the_jumps_that_are_there() {
    let data = series(&[0.0, 1.0, 3.0, 3.5, 7.0]);
    for (name, continuity) in [
        ("linear", Continuity::G1),
        ("quartic", Continuity::C1),
        ("catmull-rom", Continuity::G2),
        ("pchip", Continuity::C2),
    ] {
        assert!(
            joins(&fit(name, &data, ""), continuity).contains(&false),
            "{name}"
        );
    }
}
