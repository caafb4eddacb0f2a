use super::jet::FUNCTIONS;
use super::*;

fn jet(source: &str, x: f64) -> Jet {
    Formula::parse(source, Some("x"), &["k"])
        .unwrap()
        .jet(x, &[3.0])
}

fn refusal(source: &str) -> String {
    Formula::parse(source, Some("x"), &["k"]).unwrap_err()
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
        assert_eq!(jet(source, 2.0).value, value, "{source}");
    }
}

#[test]
fn derivatives_match_closed_forms() {
    assert_eq!(jet("x^3", -2.0), Jet::new(-8.0, 12.0, -12.0));
    assert_eq!(jet("x^2 + x^1 + x^0", 0.0), Jet::new(1.0, 1.0, 2.0));
    assert_eq!(jet("1/(1 + x^2)", 1.0), Jet::new(0.5, -0.5, 0.5));
    assert_eq!(jet("x^x", 1.0), Jet::new(1.0, 1.0, 2.0));
    assert_eq!(jet("sqrt(0) + sin(k*x)", 0.0), Jet::new(0.0, 3.0, 0.0));
}

#[test]
fn every_function_agrees_with_its_differences() {
    for (name, _) in &FUNCTIONS {
        let source = format!("{name}(0.2 + x*x)");
        let (x, h) = (0.6, 1e-4);
        let [before, here, after] = [x - h, x, x + h].map(|x| jet(&source, x));
        let first = (after.value - before.value) / (2.0 * h);
        let second = (after.value - 2.0 * here.value + before.value) / (h * h);
        assert!((here.first - first).abs() < 1e-6, "{name}");
        assert!((here.second - second).abs() < 1e-5, "{name}");
    }
}

#[test]
fn mistakes_get_the_likely_fix() {
    assert!(refusal("2x").contains("`2*x`"));
    assert!(refusal("k(x + 1)").contains("`k*(…)`"));
    assert!(refusal("sine(x)").contains("did you mean `sin`?"));
    assert!(refusal("log(x)").contains("`ln`"));
    assert!(refusal("sin(t)").contains("`x`"));
    assert!(refusal("sin(x").contains("needs `)`"));
    assert!(refusal("").contains("ends"));
}

#[test]
fn deep_and_long_formulas_are_refused() {
    assert!(refusal(&"(".repeat(500)).contains("nests at most"));
    assert!(refusal(&"-".repeat(500)).contains("nests at most"));
    assert!(refusal(&"x+".repeat(5_000)).contains("characters"));
    assert_eq!(jet(&format!("{}x", "x+".repeat(899)), 1.0).value, 900.0);
}

#[test]
fn random_tokens_never_panic() {
    let tokens = [
        "x", "k", "sin", "max", "(", ")", ",", "^", "**", "*", "/", "-", "−", "1", ".", "e", "1e",
        "π", " ", "²", "0",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let length = rng.usize(1..9);
        let source: String = (0..length)
            .map(|_| tokens[rng.usize(..tokens.len())])
            .collect();
        if let Ok(formula) = Formula::parse(&source, Some("x"), &["k"]) {
            formula.jet(0.5, &[1.0]);
            accepted += 1;
        }
    }
    assert!(accepted > 500);
}
