//! The functions of one number.

/// A function of one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Unary {
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Exp,
    Ln,
    Log10,
    Log2,
    Sqrt,
    Cbrt,
    Abs,
    Sign,
    Floor,
    Ceil,
    Round,
    Factorial,
    Negate,
    /// 1 above zero, and otherwise 0. Every comparison comes to this or to [`Self::IsZero`].
    IsPositive,
    IsZero,
}

impl Unary {
    /// Those that a formula can call.
    pub const NAMED: [(&str, Self); 21] = [
        ("sin", Self::Sin),
        ("cos", Self::Cos),
        ("tan", Self::Tan),
        ("asin", Self::Asin),
        ("acos", Self::Acos),
        ("atan", Self::Atan),
        ("sinh", Self::Sinh),
        ("cosh", Self::Cosh),
        ("tanh", Self::Tanh),
        ("exp", Self::Exp),
        ("ln", Self::Ln),
        ("log10", Self::Log10),
        ("log2", Self::Log2),
        ("sqrt", Self::Sqrt),
        ("cbrt", Self::Cbrt),
        ("abs", Self::Abs),
        ("sign", Self::Sign),
        ("floor", Self::Floor),
        ("ceil", Self::Ceil),
        ("round", Self::Round),
        ("factorial", Self::Factorial),
    ];

    #[inline]
    pub fn of(self, u: f64) -> f64 {
        match self {
            Self::Sin => u.sin(),
            Self::Cos => u.cos(),
            Self::Tan => u.tan(),
            Self::Asin => u.asin(),
            Self::Acos => u.acos(),
            Self::Atan => u.atan(),
            Self::Sinh => u.sinh(),
            Self::Cosh => u.cosh(),
            Self::Tanh => u.tanh(),
            Self::Exp => u.exp(),
            Self::Ln => u.ln(),
            Self::Log10 => u.log10(),
            Self::Log2 => u.log2(),
            Self::Sqrt => u.sqrt(),
            Self::Cbrt => u.cbrt(),
            Self::Abs => u.abs(),
            Self::Sign if u == 0.0 => 0.0,
            Self::Sign => u.signum(),
            Self::Floor => u.floor(),
            Self::Ceil => u.ceil(),
            Self::Round => u.round(),
            Self::Factorial => factorial(u),
            Self::Negate => -u,
            Self::IsPositive | Self::IsZero if u.is_nan() => u,
            Self::IsPositive => f64::from(u > 0.0),
            Self::IsZero => f64::from(u == 0.0),
        }
    }
}

/// The whole number that this is, but for rounding.
pub(super) fn whole(number: f64) -> Option<f64> {
    Some(number.round()).filter(|whole| (whole - number).abs() <= 1e-9)
}

fn factorial(n: f64) -> f64 {
    match whole(n) {
        // Anything beyond 170! is too large to hold.
        Some(n) if n >= 0.0 => (1..=n.min(171.0) as u32).map(f64::from).product(),
        _ => f64::NAN,
    }
}

/// The binomial coefficient, for any n and a whole k.
pub(super) fn choose(n: f64, k: f64) -> f64 {
    let Some(mut k) = whole(k) else {
        return f64::NAN;
    };
    if n >= 0.0 && n.fract() == 0.0 {
        k = k.min(n - k);
    }
    match k {
        ..0.0 => 0.0,
        ..=1_100.0 => (0..k as u32)
            .map(f64::from)
            .fold(1.0, |product, i| product * (n - i) / (i + 1.0)),
        _ => f64::NAN,
    }
}
