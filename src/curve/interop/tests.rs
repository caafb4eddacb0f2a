use kurbo::{ParamCurveNearest, Shape};

use crate::curve::{Curve, Data, DataPoint, Extrapolation, Method, Point, Settings, methods};

fn arch() -> Data {
    Data::from_iter([(0.0, 0.0), (1.0, 2.0), (3.0, 3.0), (4.0, 2.5)])
}

#[test]
fn points_convert_both_ways() {
    let point = Point::new(0.5, -3.0);
    assert_eq!(glam::Vec2::from(point), glam::vec2(0.5, -3.0));
    assert_eq!(kurbo::Point::from(point), kurbo::Point::new(0.5, -3.0));
    assert_eq!(
        mint::Point2::<f64>::from(point),
        mint::Point2::from([0.5, -3.0])
    );
    assert_eq!(
        Data::from_iter([glam::dvec2(0.5, -3.0)]),
        Data::from_iter([point])
    );
}

#[test]
fn kurbo_measures_the_same_curve() {
    for method in Method::all() {
        let curve = Curve::fit(method, &arch(), &Settings::new()).unwrap();
        let path = curve.to_bez_path(1e-6).unwrap();
        assert!(
            (path.perimeter(1e-10) - curve.length().unwrap()).abs() < 1e-5,
            "{method}"
        );
        for place in curve.samples(9) {
            let is_near = |segment: kurbo::PathSeg| {
                segment.nearest(place.point.into(), 1e-9).distance_sq < 1e-12
            };
            assert!(path.segments().any(is_near), "{method} at {place:?}");
        }
    }
    let cubic = Curve::fit(&methods::PCHIP, &arch(), &Settings::new()).unwrap();
    assert_eq!(cubic.to_bez_path(1e-9).unwrap().segments().count(), 3);
}

#[test]
fn a_saved_curve_loads_as_it_was() {
    let mut data = arch();
    data.set(1, DataPoint::new(1.0, 2.0).with_slope(0.5));
    let settings = methods::RationalTrig::new()
        .alpha([1.0, 2.0, 3.0])
        .through((0.5, 1.0));
    let curve = Curve::new(&data, settings)
        .unwrap()
        .with_extrapolation(Extrapolation::Flat);
    let loaded: Curve = serde_json::from_str(&serde_json::to_string(&curve).unwrap()).unwrap();
    assert!(loaded.spans().eq(curve.spans()));
    assert_eq!(
        (loaded.data(), loaded.settings(), loaded.value_at(9.0)),
        (&data, curve.settings(), Ok(2.5))
    );
}

#[test]
fn a_bad_saved_curve_is_refused_with_the_cause() {
    for (text, cause) in [
        (r#"{"method": "pchp", "data": []}"#, "did you mean `pchip`?"),
        (
            r#"{"method": "pchip", "data": [{"x": 0, "y": 0}]}"#,
            "at least 2 points",
        ),
        (
            r#"{"method": "pchip", "data": [{"x": 0, "y": 0, "slop": 1}]}"#,
            "unknown field `slop`",
        ),
    ] {
        let error = serde_json::from_str::<Curve>(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
