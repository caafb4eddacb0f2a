use std::sync::Arc;

use super::functions::Unary;
use super::*;
use crate::curve::{Data, Functions, Point};

mod lists;
mod recurrences;
mod seeded;
mod solving;

/// The parameters `k` = 3 and `sum` = 10, three points named `d`, and some definitions.
fn names(definitions: &[(&str, &str)]) -> Result<Names, Fault> {
    let mut names = Names {
        params: vec!["k".into(), "sum".into()],
        sets: vec!["d".into()],
        ..Names::default()
    };
    let written: Vec<_> = (definitions.iter())
        .map(|&(head, body)| (head.to_owned(), body.to_owned()))
        .collect();
    names.definitions = Arc::new(Definitions::new(&written, &names).map_err(|found| found.fault)?);
    Ok(names)
}

const DEFINED: &[(&str, &str)] = &[
    ("Q", "P + (k, 1)"),
    ("P", "(1, 2)"),
    ("f(x)", "x^3"),
    ("g(x, n)", "sum(j, 0, n, x^j)"),
    ("slope(x)", "f'(x)"),
    ("mid(A, B)", "(A + B) / 2"),
    ("turn(t)", "(cos(t), sin(t))"),
];

fn values() -> Values {
    let mut values = Values::of_params(vec![3.0, 10.0]);
    let points = Data::from_iter([(0.0, 5.0), (1.0, 7.0), (4.0, 11.0)]);
    values.sets.insert("d".into(), Ok(points));
    values
}

fn program(source: &str) -> Result<Program, Fault> {
    let formula = Formula::parse(source, Kind::Number, &["x"], &names(DEFINED)?)?;
    Formula::program(&[formula], &values(), (-10.0, 10.0))
}

#[track_caller]
fn jet(source: &str, x: f64) -> [f64; 3] {
    let mut jets = [[0.0; 3]];
    program(source).unwrap().jets(x, &[], &mut jets);
    jets[0]
}

#[track_caller]
fn refusal(source: &str) -> String {
    program(source).unwrap_err().to_string()
}

#[track_caller]
fn assert_values(cases: &[(&str, f64)]) {
    for &(source, value) in cases {
        let found = jet(source, 2.0)[0];
        assert!(
            (found - value).abs() <= 1e-15 * value.abs(),
            "{source} is {found}"
        );
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    for (source, value) in [
        ("1 + 2*3", 7.0),
        ("-x^2", -4.0),
        ("2^3^2", 512.0),
        ("2**-1", 0.5),
        ("8/4/2", 1.0),
        ("1 - 2 - 3", -4.0),
        ("k*(x − 1.5e1)", -39.0),
        ("max(x, k) + min(x, k)", 5.0),
        ("cos(pi)", -1.0),
    ] {
        assert_eq!(jet(source, 2.0)[0], value, "{source}");
    }
}

#[test]
fn choices_sums_and_counting_functions_have_their_usual_values() {
    assert_values(&[
        ("if(x < 2, 1, 5) + if(x <= 2, 10, 50)", 15.0),
        ("if(x > 1 and x >= 3 or k == 3, 1, 0)", 1.0),
        ("if(x != 2 or 1 > 2, 1, 7)", 7.0),
        ("if(1 < x < 3, 1, 0) + if(0 < x < 1, 10, 0)", 1.0),
        ("sum(j, 1, 100, j)", 5050.0),
        ("prod(j, 1, 5, j) + factorial(5)", 240.0),
        ("sum(j, 1, 0, 1/0) + prod(j, 3, 2, 0)", 1.0),
        ("sum(i, 1, k, sum(j, 1, i, j))", 10.0),
        ("sum(j, 1, x, 1/j)", 1.5),
        ("sum + sum(j, 1, 2, sum)", 30.0),
        ("choose(52, 5)", 2_598_960.0),
        ("choose(3, 4) + choose(-1, 3) + choose(x, 2) + 5", 5.0),
        ("mod(-7, 3) + round(2.5)", 5.0),
        ("atan2(1, -1)", 0.75 * std::f64::consts::PI),
    ]);
}

#[test]
fn points_and_definitions_work_in_any_order() {
    assert_values(&[
        ("Q.x + 10*Q.y", 34.0),
        ("length(Q - P - (0, -3))", 5.0),
        ("lerp(P, Q, 0.5).x + lerp(0, 10, 0.25)", 5.0),
        ("mid(P, 3*P).y", 4.0),
        ("d[2].y + d[k].x + d[x - 1].y", 16.0),
        ("sum(j, 1, 3, d[j]).y", 23.0),
        ("if(k > 5, d[9].y, 1)", 1.0),
        ("g(x, k)", 15.0),
    ]);
    let formula = Formula::parse("-Q/2", Kind::Point, &[], &names(DEFINED).unwrap()).unwrap();
    assert_eq!(formula.point(&values()), Ok(Point::new(-2.0, -1.5)));
    assert_eq!(formula.inputs(), [Input::Param(ParamId(0))]);
}

#[test]
fn derivatives_match_closed_forms() {
    assert_eq!(jet("x^3", -2.0), [-8.0, 12.0, -12.0]);
    assert_eq!(jet("x^2 + x^1 + x^0", 0.0), [1.0, 1.0, 2.0]);
    assert_eq!(jet("1/(1 + x^2)", 1.0), [0.5, -0.5, 0.5]);
    assert_eq!(jet("x^x", 1.0), [1.0, 1.0, 2.0]);
    assert_eq!(jet("sqrt(0) + sin(k*x)", 0.0), [0.0, 3.0, 0.0]);
    assert_eq!(jet("choose(x, 2)", 3.0), [3.0, 2.5, 1.0]);
    assert_eq!(jet("atan2(x, 1)", 1.0)[1..], [0.5, -0.5]);
}

#[test]
fn a_prime_is_a_function_like_any_other() {
    assert_eq!(jet("f'(x)", 2.0), [12.0, 12.0, 6.0]);
    assert_eq!(jet("f''(x^2)", 2.0), [24.0, 24.0, 12.0]);
    assert_eq!(jet("slope'(x) + f'''(0) + f''''(x)", 2.0), [18.0, 6.0, 0.0]);
    assert_eq!(jet("f′(x) + f″(x) + f‴(x)", 2.0)[0], 30.0);
    // The prime is on the first argument, even where the others are the same number.
    assert_eq!(jet("g'(x, 3)", 2.0), [17.0, 14.0, 6.0]);
    assert_eq!(jet("sum(j, 1, f'(1), j)", 0.0)[0], 6.0);
    assert_eq!(jet("turn'(x).y", 0.0), [1.0, 0.0, -1.0]);
}

#[test]
fn every_function_agrees_with_its_differences() {
    for (name, _) in Unary::NAMED
        .iter()
        .filter(|named| named.1 != Unary::Factorial)
    {
        let start = if *name == "acosh" { 1.2 } else { 0.2 };
        let source = format!("{name}({start} + x*x)");
        let (x, h) = (0.6, 1e-4);
        let [before, here, after] = [x - h, x, x + h].map(|x| jet(&source, x));
        let first = (after[0] - before[0]) / (2.0 * h);
        let second = (after[0] - 2.0 * here[0] + before[0]) / (h * h);
        assert!((here[1] - first).abs() < 1e-6, "{name}");
        assert!((here[2] - second).abs() < 1e-5, "{name}");
    }
}

#[test]
fn mistakes_are_placed_and_get_the_likely_fix() {
    for (source, part, fix) in [
        ("2x", "x", "`2*x`"),
        ("k(x + 1)", "k", "`k*(…)`"),
        ("1 + sine(x)", "sine", "did you mean `sin`?"),
        ("log(x)", "log", "`ln`"),
        ("sin(t)", "t", "`x`"),
        ("sin(x", "", "needs `)`"),
        ("", "", "ends"),
        ("kx + 1", "kx", "`k*x`"),
        ("x⁻ⁿ + 1", "⁻", "`x^(-n)`"),
        ("y = x^2", "y", "only the right-hand side"),
        ("0,5*x", ",", "`0.5`"),
        ("k!", "!", "`factorial(n)`"),
        ("if(x = 1, 2, 3)", "=", "`==`"),
        ("1 + max(x)", "max(x)", "`max(a, b)`"),
        ("2*(P + 1)", "P + 1", "`.x` or `.y`"),
        ("sin(P)", "P", "`.x` or `.y`"),
        ("P.z", "z", "`.x` and `.y`"),
        ("3*(x < 1)", "x < 1", "`if(x < 0, 1, 0)`"),
        ("if(x, 1, 2)", "x", "`x < 0`"),
        ("sin'(x)", "sin", "`f'(x)`"),
        ("1 + f(P)", "f(P)", "in `f(x)`"),
        ("d[0].x", "0", "count from 1"),
        ("e[1].x", "e", "`d`"),
        ("factorial(k/2)", "k/2", "`step: 1`"),
        ("sum(1, 5, x)", "sum", "`sum(k, 1, n, 1/k)`"),
        ("sum(k, 1, 5, k*x)", "k", "hides the parameter"),
    ] {
        let fault = program(source).unwrap_err();
        assert_eq!(&source[fault.span.clone()], part, "{fault}");
        assert!(fault.to_string().contains(fix), "{source}: {fault}");
    }
}

#[test]
fn no_hint_leads_to_another_function() {
    for (source, words) in [
        (
            "coth(x)",
            "no function `coth`; write it out, as in `1/tanh(x)`",
        ),
        ("arcsinh(x)", "did you mean `asinh`?"),
        (
            "xsin(x)",
            "no function `xsin`; write a product as `x*sin(…)`",
        ),
        ("sech x", "no function `sech`"),
        ("coth^2(x)", "no function `coth`"),
        ("sinx", "write `sin(x)`"),
        ("sin^2(x)", "`sin(x)^2`"),
        ("cos²(x)", "`cos(x)^2`"),
        ("sin^-1(x)", "`asin(x)` for the inverse"),
    ] {
        assert!(refusal(source).contains(words), "{}", refusal(source));
    }
    for name in "sinc sind acot erfi exp2 expm1 log3 log1p sqr cis lgamma digamma rand".split(' ') {
        let refusal = refusal(&format!("{name}(x)"));
        assert!(refusal.contains("; the functions are"), "{refusal}");
    }
    for (typed, meant) in [
        ("cso", "cos"),
        ("Sin", "sin"),
        ("sinn", "sin"),
        ("sqt", "sqrt"),
        ("flor", "floor"),
        ("factorail", "factorial"),
        ("arctan", "atan"),
        ("log_2", "log2"),
        ("slop", "slope"),
    ] {
        let refusal = refusal(&format!("{typed}(x)"));
        assert!(refusal.ends_with(&format!("mean `{meant}`?")), "{refusal}");
    }
}

#[test]
fn a_function_that_is_written_out_is_the_one_that_was_asked_for() {
    let x: f64 = 0.6;
    for (name, at, value) in [
        ("coth", x, 1.0 / x.tanh()),
        ("sech", x, 1.0 / x.cosh()),
        ("csch", x, 1.0 / x.sinh()),
        ("arcsec", 1.0 / x.cos(), x),
        ("arccsc", 1.0 / x.sin(), x),
    ] {
        let advice = refusal(&format!("{name}(x)"));
        let formula = advice.rsplit('`').nth(1).unwrap();
        assert!((jet(formula, at)[0] - value).abs() < 1e-14, "{advice}");
    }
}

#[test]
fn what_no_curve_has_is_named() {
    let names = Names {
        curves: vec!["b".into()],
        ..Names::default()
    };
    for (source, words) in [
        ("b.min.x", "a curve has no point `min`"),
        ("b.slop(x)", "no function `slop`; did you mean `slope`?"),
    ] {
        let fault = Formula::parse(source, Kind::Number, &["x"], &names).unwrap_err();
        assert!(fault.to_string().contains(words), "{fault}");
    }
}

#[test]
fn a_circle_of_definitions_is_named() {
    let refusal = |all: &[_]| names(all).err().unwrap().to_string();
    let circle = refusal(&[("z", "a"), ("a", "b + 1"), ("b", "c(2)"), ("c(x)", "a*x")]);
    assert!(
        circle.contains("`a` uses `b`, which uses `c`, which uses `a`"),
        "{circle}"
    );
    assert!(refusal(&[("f(n)", "n*f(n - 1)")]).contains("`f` uses `f`"));
    assert!(refusal(&[("f", "x^2")]).contains("\"f(x)\""));
    assert!(refusal(&[("k", "1")]).contains("already a parameter"));
    assert!(refusal(&[("f(x, x)", "1")]).contains("two arguments"));
    assert!(refusal(&[("2a", "1")]).contains("cannot be the name"));
}

#[test]
fn endless_work_is_refused() {
    assert!(refusal(&"(".repeat(500)).contains("nests at most"));
    assert!(refusal(&"-".repeat(500)).contains("nests at most"));
    assert!(refusal(&"x+".repeat(5_000)).contains("characters"));
    assert_eq!(jet(&format!("{}x", "x+".repeat(899)), 1.0)[0], 900.0);
    assert!(refusal("sum(j, 0, 1e300, j)").contains("the most is 10000"));
    assert!(refusal("sum(j, 0, 1/0, j)").contains("the most is 10000"));
    assert!(refusal("sum(j, 0, x^9, j)").contains("the most is 10000"));
    assert!(refusal("sum(i, 1, 9999, sum(j, 1, 9999, i*j))").contains("steps"));
    assert!(refusal("sum(j, 1, 9999, sin(j*x)/j)").contains("operations"));

    let chain = |body: &dyn Fn(usize) -> String, length: usize| {
        let mut all: Vec<_> = (1..=length)
            .map(|n| (format!("f{n}(x)"), body(n - 1)))
            .collect();
        all.push(("f0(x)".into(), "sin(x)".into()));
        let all: Vec<_> = all.iter().map(|(head, body)| (&**head, &**body)).collect();
        let names = names(&all).unwrap();
        Formula::parse(&format!("f{length}(x)"), Kind::Number, &["x"], &names)
            .unwrap_err()
            .text
    };
    assert!(chain(&|n| format!("f{n}(x) + 1"), 900).contains("nests at most"));
    assert!(chain(&|n| format!("if(x < 0, 0, f{n}(x))"), 900).contains("nests at most"));
    assert!(chain(&|n| format!("integral(u, 0, x, f{n}(u))"), 900).contains("nests at most"));
    assert!(chain(&|n| format!("f{n}(f{n}(x))"), 60).contains("steps"));
    assert!(chain(&|n| format!("f{n}''''''(x*sin(x))"), 20).contains("steps"));
}

#[test]
fn random_tokens_never_panic() {
    let tokens = [
        "x", "k", "sin", "max", "(", ")", ",", "^", "**", "*", "/", "-", "−", "1", ".", "e", "1e",
        "π", " ", "²", "0", "P", ".x", "d[", "]", "f", "'", "f(x)", "<", "==", " and ", "if(",
        "sum(j,", "j",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let (names, values) = (names(DEFINED).unwrap(), values());
    let mut accepted = 0;
    for _ in 0..20_000 {
        let length = rng.usize(1..9);
        let source: String = (0..length)
            .map(|_| tokens[rng.usize(..tokens.len())])
            .collect();
        let formula = Formula::parse(&source, Kind::Number, &["x"], &names);
        match formula.and_then(|formula| Formula::program(&[formula], &values, (0.0, 1.0))) {
            Ok(program) => {
                program.jets(0.5, &[], &mut [[0.0; 3]]);
                program.behaviour(0.0, 1.0, &[]);
                accepted += 1;
            }
            Err(fault) => assert!(
                source.get(fault.span.clone()).is_some(),
                "{source}: {fault:?}"
            ),
        }
    }
    assert!(accepted > 500);
}
