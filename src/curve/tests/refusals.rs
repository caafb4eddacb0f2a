//! Bad settings and bad data get a message that says what to do.

use super::{assert_says, fit, series, try_fit, xy};
use crate::curve::{Curve, Data, Method, Settings, Value};

#[test]
fn a_misspelt_method_suggests_the_nearest() {
    let cases = [
        ("shape-cubik", "shape-cubic"),
        ("PCHIP", "pchip"),
        ("RationalTrig", "rational-trig"),
        ("natural", "natural-cubic"),
        ("catmull", "catmull-rom"),
        ("stefan", "steffen"),
        ("Makmia", "makima"),
    ];
    for (typed, meant) in cases {
        assert_says(
            &Method::named(typed).unwrap_err(),
            &[typed, &format!("did you mean `{meant}`?")],
        );
    }
    for other in [
        "xyz",
        "Minimax",
        "quintic",
        "spline",
        "beta-spline",
        "rational-cubic",
    ] {
        assert_says(
            &Method::named(other).unwrap_err(),
            &["the methods are `rational-trig`, "],
        );
    }
}

#[test]
fn bad_settings_name_the_key_and_what_it_takes() {
    let cases: [(&str, &str, &[&str]); 10] = [
        (
            "rational-trig",
            "alpah=2",
            &["no parameter `alpah`", "did you mean `alpha`?"],
        ),
        (
            "shape-quadratic",
            "x=2",
            &["it takes `weight`, `monotone` and `lambda`"],
        ),
        ("pchip", "alpha=2", &["it takes none"]),
        (
            "rational-trig",
            "alpha=0",
            &["`alpha` must be a number of either sign from 1e-24 to 1e24 in size, not 0"],
        ),
        ("rational-trig", "alpha=1,2,3", &["3 values", "2 spans"]),
        ("rational-trig", "through=1", &["a point x:y"]),
        (
            "shape-cubic",
            "weight=1",
            &["`weight` must be a number in (0, 1), not 1"],
        ),
        ("shape-cubic", "weight=0.5,2", &["not 2 (for span 2)"]),
        ("shape-cubic", "monotone=yes", &["true or false, not `yes`"]),
        ("alpha-spline", "alpha=locl", &["did you mean `local`?"]),
    ];
    for (name, text, parts) in cases {
        let error = try_fit(name, &series(&[0.0, 1.0, 3.0]), text).unwrap_err();
        assert_says(&error, parts);
        assert_eq!(error.key(), text.split('=').next());
    }
}

#[test]
fn values_read_back_as_they_are_shown() {
    for text in [
        "0.1", "-1e-18", "1,2.5,3", "0.5:-2.5", "1:2,3:4", "true", "local",
    ] {
        assert_eq!(text.parse::<Value>().unwrap().to_string(), text);
    }
    for text in ["", "1,,2", "1:2:3", "1:2,3", "1e999", "1/0", "0.5x"] {
        assert_says(&text.parse::<Value>().unwrap_err(), &["cannot read"]);
    }
}

#[test]
fn too_few_points() {
    assert_eq!(fit("polyline", &series(&[1.0]), "").length(), Ok(0.0));
    assert_says(
        &try_fit("polyline", &series(&[]), "").unwrap_err(),
        &["at least 1 point,"],
    );
    for method in Method::all().iter().filter(|m| m.name() != "polyline") {
        for ys in [&[][..], &[1.0]] {
            assert_says(
                &Curve::fit(method, &series(ys), &Settings::new()).unwrap_err(),
                &["at least 2 points"],
            );
        }
    }
    assert_says(
        &try_fit("quartic", &series(&[0.0, 1.0]), "closed=true").unwrap_err(),
        &["closed curve needs at least 3"],
    );
    assert_says(
        &Data::from_xy([1.0, 2.0], [1.0]).unwrap_err(),
        &["2 values of x but 1 of y"],
    );
}

#[test]
fn errors_number_the_points_as_they_were_given() {
    let error = try_fit("pchip", &xy(&[5.0, 1.0, 3.0, 5.0], &[0.0; 4]), "").unwrap_err();
    assert_says(&error, &["points 1 and 4"]);
    let error = try_fit("pchip", &xy(&[1.0, 1e-300, 0.0], &[0.0, 1e100, 0.0]), "").unwrap_err();
    assert_says(&error, &["points 2 and 3", "too steep"]);
}

#[test]
fn a_repeated_letter_is_no_slip_for_another_letter() {
    let nearest = |word| crate::curve::wording::nearest(word, ["y", "to", "over"]);
    assert_eq!(["zzz", "zzzzzzzzzz"].map(nearest), [None; 2]);
    assert_eq!(["too", "ovver"].map(nearest), [Some("to"), Some("over")]);
}
