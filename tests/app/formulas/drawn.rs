//! Draws formulas at random whose roots, extremes and areas are known in closed form.

use std::f64::consts::{E, FRAC_1_SQRT_2, LN_2, PI, SQRT_2};

use fastrand::Rng;

#[derive(Debug)]
pub struct Drawn {
    pub formula: String,
    pub over: (f64, f64),
    pub roots: Vec<f64>,
    pub extremes: Vec<f64>,
    /// How far from the true place a root or an extreme may be found, beyond its last digits.
    pub tolerance: f64,
    /// Two values of x, the area between them, and how far out that may be.
    pub area: [f64; 4],
}

/// A function of u that does what is of interest where u is about 1.
struct Shape {
    formula: &'static str,
    /// The range on which it has values that can be held.
    limits: (f64, f64),
    roots: Vec<f64>,
    extremes: Vec<f64>,
    antiderivative: fn(f64) -> f64,
}

fn shapes() -> Vec<Shape> {
    const ANY: (f64, f64) = (-1e9, 1e9);
    const POSITIVE: (f64, f64) = (1e-9, 1e9);
    let shape = |formula, limits, roots: &[f64], extremes: &[f64], antiderivative| Shape {
        formula,
        limits,
        roots: roots.to_vec(),
        extremes: extremes.to_vec(),
        antiderivative,
    };
    let waves = |shift: f64| Vec::from_iter((-200..200).map(|k| (f64::from(k) - shift) * PI));
    let slope = |u: f64| LN_2 * u.exp2() - 2.0 * u;
    let half = SQRT_2.acosh();
    vec![
        shape(
            "2^U - U^2",
            (-1e9, 600.0),
            &[bisect(-1.0, 0.0, |u| u.exp2() - u * u), 2.0, 4.0],
            &[bisect(0.0, 1.0, slope), bisect(3.0, 4.0, slope)],
            (|u| u.exp2() / LN_2 - u.powi(3) / 3.0) as fn(f64) -> f64,
        ),
        shape(
            "U*exp(-U^2)",
            ANY,
            &[0.0],
            &[-FRAC_1_SQRT_2, FRAC_1_SQRT_2],
            |u| -(-u * u).exp() / 2.0,
        ),
        shape(
            "1/cosh(U)^2 - 0.5",
            (-300.0, 300.0),
            &[-half, half],
            &[0.0],
            |u| u.tanh() - u / 2.0,
        ),
        shape("1/(1 + U^2) - 0.5", ANY, &[-1.0, 1.0], &[0.0], |u| {
            u.atan() - u / 2.0
        }),
        shape("1/(1 + exp(-U)) - 0.5", ANY, &[0.0], &[], |u| {
            u.exp().ln_1p() - u / 2.0
        }),
        shape(
            "(U^2 - 1)*exp(U)",
            (-1e9, 400.0),
            &[-1.0, 1.0],
            &[-1.0 - SQRT_2, SQRT_2 - 1.0],
            |u| (u - 1.0).powi(2) * u.exp(),
        ),
        shape("cosh(U) - 1", (-400.0, 400.0), &[0.0], &[0.0], |u| {
            u.sinh() - u
        }),
        shape(
            "U^5 - 5*U^3 + 4*U",
            ANY,
            &[-2.0, -1.0, 0.0, 1.0, 2.0],
            &quintic_extremes(),
            |u| u.powi(6) / 6.0 - 1.25 * u.powi(4) + 2.0 * u * u,
        ),
        shape(
            "exp(U)*sin(U)",
            (-400.0, 400.0),
            &waves(0.0),
            &waves(0.25),
            |u| u.exp() * (u.sin() - u.cos()) / 2.0,
        ),
        shape("ln(U)/U", POSITIVE, &[1.0], &[E], |u| u.ln().powi(2) / 2.0),
        shape("U*ln(U)", POSITIVE, &[1.0], &[1.0 / E], |u| {
            u * u * (2.0 * u.ln() - 1.0) / 4.0
        }),
        shape("U + 1/U - 2.5", POSITIVE, &[0.5, 2.0], &[1.0], |u| {
            u * u / 2.0 + u.ln() - 2.5 * u
        }),
        shape("sqrt(U) - U", ANY, &[0.0, 1.0], &[0.25], |u| {
            u.powf(1.5) / 1.5 - u * u / 2.0
        }),
        shape("sqrt(1 - U^2)", (-4.0, 4.0), &[-1.0, 1.0], &[0.0], |u| {
            (u * (1.0 - u * u).sqrt() + u.asin()) / 2.0
        }),
        shape("abs(U)^3 + abs(U) - 2", ANY, &[-1.0, 1.0], &[0.0], |u| {
            u * u.abs() * (u * u / 4.0 + 0.5) - 2.0 * u
        }),
        shape(
            "exp(abs(U)) - 2",
            (-400.0, 400.0),
            &[-LN_2, LN_2],
            &[0.0],
            |u| u.signum() * u.abs().exp_m1() - 2.0 * u,
        ),
    ]
}

/// The roots of 5u⁴ − 15u² + 4.
fn quintic_extremes() -> [f64; 4] {
    let [inner, outer] = [-1.0, 1.0].map(|sign| (1.5 + sign * 1.45_f64.sqrt()).sqrt());
    [-outer, -inner, inner, outer]
}

fn bisect(mut low: f64, mut high: f64, f: impl Fn(f64) -> f64) -> f64 {
    let starts_positive = f(low) > 0.0;
    for _ in 0..200 {
        let middle = low.midpoint(high);
        *(if (f(middle) > 0.0) == starts_positive {
            &mut low
        } else {
            &mut high
        }) = middle;
    }
    low
}

/// A number of three digits between two powers of ten, each order of magnitude as likely as the next.
fn magnitude(rng: &mut Rng, low: f64, high: f64) -> f64 {
    let number = 10_f64.powf(low + (high - low) * rng.f64());
    format!("{number:.2e}").parse().unwrap()
}

fn sign(rng: &mut Rng) -> f64 {
    if rng.bool() { 1.0 } else { -1.0 }
}

pub fn draw(seed: u64) -> Drawn {
    let rng = &mut Rng::with_seed(seed);
    if rng.usize(..5) == 0 {
        polynomial(rng)
    } else {
        stretched_shape(rng)
    }
}

/// A shape that has been stretched both ways and moved along x.
fn stretched_shape(rng: &mut Rng) -> Drawn {
    let shape = rng.choice(shapes()).unwrap();
    let (height, scale) = (
        sign(rng) * magnitude(rng, -40.0, 40.0),
        magnitude(rng, -8.0, 8.0),
    );
    let (low, high) = shape.limits;
    let is_moved = low < 0.0 && rng.bool();
    let centre = if is_moved {
        sign(rng) * scale * magnitude(rng, -1.0, 4.0)
    } else {
        0.0
    };
    let u = format!("((x - {centre:e})/{scale:e})");
    let x = |u: f64| centre + scale * u;

    let from = match low < 0.0 {
        true => -magnitude(rng, -2.0, (-low).log10()) * 1.0007,
        false => magnitude(rng, low.log10(), -1.0),
    };
    let to = magnitude(rng, -0.5, high.log10()) * 1.0007;
    let within = |places: &[f64]| {
        let inside = places.iter().filter(|&&u| from < u && u < to);
        inside.map(|&u| x(u)).collect()
    };
    let [a, b] = [
        0.1 + 0.05 * rng.f64(),
        0.2 + rng.f64() * (to.min(1.0) - 0.2),
    ];
    let area = ((shape.antiderivative)(b) - (shape.antiderivative)(a)) * height * scale;
    Drawn {
        formula: format!("{height:e}*({})", shape.formula.replace('U', &u)),
        over: (x(from), x(to)),
        roots: within(&shape.roots),
        extremes: within(&shape.extremes),
        // A corner or an edge is placed to about fourteen digits of the range.
        tolerance: scale * (1e-9 + 1e-14 * (to - from)),
        area: [x(a), x(b), area, 1e-9 * (height * scale).abs()],
    }
}

/// A product of up to five factors, whose roots lie orders of magnitude apart.
fn polynomial(rng: &mut Rng) -> Drawn {
    let middle = rng.f64() * 16.0 - 8.0;
    let roots =
        (0..rng.usize(2..=5)).map(|_| sign(rng) * magnitude(rng, middle - 4.0, middle + 4.0));
    let mut roots: Vec<f64> = roots.collect();
    roots.sort_by(f64::total_cmp);
    roots.dedup();
    let (first, last) = (roots[0], roots[roots.len() - 1]);
    let [before, after] = [(); 2].map(|()| first.abs().max(last.abs()) * magnitude(rng, -2.0, 4.0));
    // The slope over the value is the sum of these reciprocals, which falls from root to root.
    let extreme = |pair: &[f64]| {
        bisect(pair[0].next_up(), pair[1], |x| {
            roots.iter().map(|root| 1.0 / (x - root)).sum()
        })
    };
    // Boole's rule is exact up to the fifth degree.
    let (a, b) = (first, if first < last { roots[1] } else { last + after });
    let value = |x: f64| roots.iter().map(|root| x - root).product::<f64>();
    let terms = [7.0, 32.0, 12.0, 32.0, 7.0].into_iter().zip(0..);
    let sum: f64 = terms
        .map(|(weight, k)| weight * value(a + (b - a) * f64::from(k) / 4.0))
        .sum();
    let area = sum * (b - a) / 90.0;
    let factors: Vec<String> = roots.iter().map(|root| format!("(x - {root:e})")).collect();
    Drawn {
        formula: factors.join("*"),
        over: (first - before, last + after),
        extremes: roots.windows(2).map(extreme).collect(),
        tolerance: 1e-12 * 10_f64.powf(middle - 4.0),
        area: [a, b, area, 1e-9 * area.abs()],
        roots,
    }
}

impl Drawn {
    pub fn is_at(&self, found: f64, expected: f64) -> bool {
        (found - expected).abs() <= self.tolerance + 1e-11 * expected.abs()
    }

    /// Whether these are just the expected places.
    pub fn are_at(&self, found: &[f64], expected: &[f64]) -> bool {
        let mut pairs = found.iter().zip(expected);
        found.len() == expected.len() && pairs.all(|(a, b)| self.is_at(*a, *b))
    }
}
