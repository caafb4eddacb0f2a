//! Random formulas that compute. `FAIRLINE_SEEDS=100000` makes a fuzzing run of it.

use fastrand::Rng;

use super::*;
use crate::curve::Rounded;

fn random_formula(rng: &mut Rng, depth: usize, locals: &[&str]) -> String {
    const NUMBERS: [&str; 12] = [
        "0", "1", "2", "3", "-1", "0.5", "pi", "k", "1e-9", "1e300", "inf", "d.count",
    ];
    if depth == 0 {
        let choices = if rng.bool() { locals } else { &NUMBERS };
        return (*rng.choice(choices).unwrap_or(&"1")).to_owned();
    }
    let mut part = |locals: &[&str]| {
        let depth = rng.usize(..depth);
        random_formula(rng, depth, locals)
    };
    let [a, b, c] = [(); 3].map(|()| part(locals));
    let term = part(&[locals, &["u", "u"]].concat());
    match rng.u8(..12) {
        0..3 => format!(
            "({a} {} {b})",
            rng.choice(["+", "-", "*", "/", "^"]).unwrap()
        ),
        3..6 => format!("{}({a})", rng.choice(Unary::NAMED).unwrap().0),
        6 => format!(
            "if({a} {} {b}, {c}, {b})",
            rng.choice(["<", "==", ">="]).unwrap()
        ),
        7 => format!("X{}({a}, {b})", rng.choice(["", "'"]).unwrap()),
        8 if rng.bool() => format!("Y({a})"),
        8 => format!("derivative(u, {a}, [{b}, {term}])[{c}]"),
        _ => {
            let binder = rng.choice([
                "integral", "root", "maximum", "minimum", "argmax", "argmin", "sum",
            ]);
            format!("{}(u, {a}, {b}, {term})", binder.unwrap())
        }
    }
}

#[test]
fn any_formula_gives_a_value_or_a_message() {
    let seeds = std::env::var("FAIRLINE_SEEDS").map_or(150, |count| count.parse().unwrap());
    let mut drawn = 0;
    for seed in 0..seeds {
        let rng = &mut Rng::with_seed(seed);
        let [first, step] = [(); 2].map(|()| random_formula(rng, 2, &["x", "n"]));
        let x = format!("if(n <= 0, {first}, X({step}, n - 1))");
        let y = format!(
            "if(n < 1, 1, Y(n - 1) + {})",
            random_formula(rng, 1, &["n"])
        );
        let source = random_formula(rng, 4, &["x"]);
        let run = || -> Result<(), Fault> {
            let names = names(&[("X(x, n)", &x), ("Y(n)", &y)])?;
            let formula = Formula::parse(&source, Kind::Number, &["x"], &names)?;
            let program = Formula::program(&[formula], &values(), (-2.0, 3.0))?;
            for at in [-2.0, 0.0, 0.7] {
                program.jets(at, &[], &mut [[0.0; 3]]);
                program.rounded(1, Rounded::written(at), &[], &mut [Rounded::default()]);
                program.behaviour(at, at + 0.5, &[]);
            }
            Ok(())
        };
        let started = std::time::Instant::now();
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(run));
        if started.elapsed().as_secs() > 1 {
            println!(
                "seed {seed} took {:?}: {source}, with X = {x} and Y = {y}",
                started.elapsed()
            );
        }
        match outcome.unwrap_or_else(|_| panic!("seed {seed}: {source}, with X = {x} and Y = {y}"))
        {
            Ok(()) => drawn += 1,
            Err(fault) => assert!(
                !fault.text.is_empty() && fault.kind != FaultKind::PutOff,
                "seed {seed}"
            ),
        }
    }
    assert!(drawn > seeds / 3, "only {drawn} could be worked out");
}
