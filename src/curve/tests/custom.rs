//! Methods written with the public interface alone.

use super::{assert_near, assert_says, fit, series, uneven_data, xy};
use crate::curve::{
    Continuity, Curve, Data, Kind, Method, Neighbours, Parameter, PieceRule, Point, Reach,
    Settings, SlopeRule,
};

/// Slopes by central differences, times a parameter.
struct Cardinal(f64);

impl SlopeRule for Cardinal {
    fn new(settings: &Settings) -> Self {
        Self(settings.number("scale").unwrap())
    }

    fn slopes(&self, data: &Data, slopes: &mut [f64]) {
        for (i, slope) in slopes.iter_mut().enumerate() {
            let (a, b) = (i.saturating_sub(1), (i + 1).min(data.len() - 1));
            *slope = self.0 * (data.ys()[b] - data.ys()[a]) / (data.xs()[b] - data.xs()[a]);
        }
    }
}

static CARDINAL: Method = Method::from_slopes::<Cardinal>("cardinal", "Central differences")
    .with_parameters(&[Parameter::number(
        "scale",
        "Multiplies the slopes",
        1.0,
        0.0..=2.0,
    )])
    .with_reach(Reach::Local(1));

/// The closed uniform cubic B-spline, from its Bézier points.
struct Loop;

impl PieceRule for Loop {
    const KIND: Kind = Kind::Plane;

    fn new(_: &Settings) -> Self {
        Self
    }

    fn pieces(&self, points: &Neighbours<'_>) -> Result<Vec<Vec<Point>>, String> {
        assert_eq!(
            [points.get(-2), points.get(3)],
            [None; 2],
            "beyond its reach"
        );
        let [a, b, c, d] = [-1, 0, 1, 2].map(|offset| points.get(offset).unwrap().position());
        Ok(vec![vec![
            (a + b * 4.0 + c) / 6.0,
            b.lerp(c, 1.0 / 3.0),
            b.lerp(c, 2.0 / 3.0),
            (b + c * 4.0 + d) / 6.0,
        ]])
    }

    fn is_closed(&self) -> bool {
        true
    }
}

static LOOP: Method =
    Method::from_pieces::<Loop>("loop", "A closed B-spline").with_reach(Reach::Local(1));

/// Two lines across the span from (0, 0) to (4, 4), or one of the mistakes that a rule can make.
struct Faulty(f64);

impl PieceRule for Faulty {
    const KIND: Kind = Kind::Graph;

    fn new(settings: &Settings) -> Self {
        Self(settings.number("fault").unwrap())
    }

    fn pieces(&self, points: &Neighbours<'_>) -> Result<Vec<Vec<Point>>, String> {
        let ([a, b], knot) = (
            points.ends().map(|end| end.position()),
            Point::new(1.0, 3.0),
        );
        Ok(match self.0 as u8 {
            0 => vec![vec![a, knot], vec![knot, b]],
            1 => vec![vec![a]],
            2 => vec![vec![a, b * f64::NAN]],
            3 => vec![vec![a, knot], vec![knot * 2.0, b]],
            4 => vec![vec![a, knot, b]],
            5 => vec![vec![a, knot]],
            _ => return Err("it is too steep".into()),
        })
    }
}

static FAULTY: Method = Method::from_pieces::<Faulty>("faulty", "Makes mistakes")
    .with_parameters(&[Parameter::number("fault", "Which mistake", 0.0, 0.0..=6.0)]);

#[test]
fn a_slope_rule_gets_checked_settings_and_local_refits() {
    let squares = series(&[0.0, 1.0, 4.0, 9.0, 16.0, 25.0, 36.0]);
    let with = |settings: Settings| Curve::fit(&CARDINAL, &squares, &settings);
    let mut curve = with(Settings::new()).unwrap();
    assert_near(curve.value_at(2.5).unwrap(), 6.25, 1e-14);
    assert_eq!(
        with(Settings::new().with("scale", 2))
            .unwrap()
            .slope_at(3.0),
        Ok(12.0)
    );
    assert_says(
        &with(Settings::new().with("scale", 3)).unwrap_err(),
        &["`scale` must be a number in [0, 2]"],
    );
    assert_says(
        &with(Settings::new().with("scael", 1)).unwrap_err(),
        &["did you mean `scale`?"],
    );
    assert!(
        curve
            .move_point(3, (3.0, 0.0))
            .unwrap()
            .into_iter()
            .flatten()
            .eq(1..5)
    );
    assert!(
        curve
            .spans()
            .eq(Curve::fit(&CARDINAL, curve.data(), &Settings::new())
                .unwrap()
                .spans())
    );
}

#[test]
fn a_piece_rule_draws_the_same_b_spline_as_ours() {
    let own = Curve::fit(&LOOP, &uneven_data(), &Settings::new()).unwrap();
    let ours = fit("b-spline", &uneven_data(), "closed=true");
    assert_eq!(
        (own.span_count(), own.report().continuity()),
        (8, Continuity::C2)
    );
    for (own, ours) in own.samples(5).zip(ours.samples(5)) {
        assert_near(own.point.distance(ours.point), 0.0, 1e-13);
    }
}

#[test]
fn a_rules_mistakes_are_errors_that_name_the_span() {
    let with = |fault: i32| {
        Curve::fit(
            &FAULTY,
            &xy(&[0.0, 4.0], &[0.0, 4.0]),
            &Settings::new().with("fault", fault),
        )
    };
    assert_eq!(with(0).unwrap().values_at(&[0.5, 2.5]), Ok(vec![1.5, 3.5]));
    let causes = [
        "fewer than two",
        "not finite",
        "do not meet",
        "equal steps",
        "one point's x",
        "too steep",
    ];
    for (fault, cause) in (1..).zip(causes) {
        assert_says(&with(fault).unwrap_err(), &["points 1 and 2", cause]);
    }
}
