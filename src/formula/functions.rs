//! The functions of one number.

/// Declares each function once: its variant, the name that a formula calls it by if it has one, and its value.
macro_rules! unary_functions {
    (of $u:ident: $($(#[$doc:meta])* $variant:ident $($name:literal)? => $value:expr,)+) => {
        /// A function of one number.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(super) enum Unary {
            $($(#[$doc])* $variant,)+
        }

        impl Unary {
            /// Those that a formula can call.
            pub const NAMED: &[(&str, Self)] = &[$($(($name, Self::$variant),)?)+];

            #[inline]
            pub fn of(self, $u: f64) -> f64 {
                match self {
                    $(Self::$variant => $value,)+
                }
            }
        }
    };
}

unary_functions! {
    of u:
    Sin "sin" => u.sin(),
    Cos "cos" => u.cos(),
    Tan "tan" => u.tan(),
    Asin "asin" => u.asin(),
    Acos "acos" => u.acos(),
    Atan "atan" => u.atan(),
    Sinh "sinh" => u.sinh(),
    Cosh "cosh" => u.cosh(),
    Tanh "tanh" => u.tanh(),
    Asinh "asinh" => libm::asinh(u),
    Acosh "acosh" => libm::acosh(u),
    Atanh "atanh" => libm::atanh(u),
    Exp "exp" => u.exp(),
    Ln "ln" => u.ln(),
    Log10 "log10" => u.log10(),
    Log2 "log2" => u.log2(),
    Sqrt "sqrt" => u.sqrt(),
    Cbrt "cbrt" => u.cbrt(),
    Abs "abs" => u.abs(),
    Sign "sign" => if u == 0.0 { 0.0 } else { u.signum() },
    Floor "floor" => u.floor(),
    Ceil "ceil" => u.ceil(),
    Round "round" => u.round(),
    Factorial "factorial" => factorial(u),
    Gamma "gamma" => libm::tgamma(u),
    Erf "erf" => libm::erf(u),
    Negate => -u,
    /// This changes no value, but caps the bound on its error between the steps of a recurrence.
    Settle => u,
    /// 1 above zero, and otherwise 0. Every comparison comes to this or to [`Self::IsZero`].
    IsPositive => if u.is_nan() { u } else { f64::from(u > 0.0) },
    IsZero => if u.is_nan() { u } else { f64::from(u == 0.0) },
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

/// The derivative of order n + 1 of ln Γ, from which the derivatives of Γ are made.
pub(super) fn polygamma(n: f64, x: f64) -> f64 {
    /// The Bernoulli numbers B₂, B₄ and so on.
    const BERNOULLI: [f64; 6] = [
        1.0 / 6.0,
        -1.0 / 30.0,
        1.0 / 42.0,
        -1.0 / 30.0,
        5.0 / 66.0,
        -691.0 / 2730.0,
    ];
    // Γ is too small to hold below −190.
    if x.is_nan() || x < -200.0 {
        return f64::NAN;
    }
    // Γ(x + 1) = xΓ(x) leads up to where the asymptotic series is exact to rounding.
    let steps = (25.0 + n - x).ceil().max(0.0);
    let passed: f64 = (0..steps as u32)
        .map(|step| (x + f64::from(step)).powf(-n - 1.0))
        .sum();
    let x = x + steps;
    let leading = if n == 0.0 {
        -x.ln()
    } else {
        factorial(n - 1.0) / x.powf(n)
    };
    let term = |(k, bernoulli): (u32, f64)| {
        let k = f64::from(2 * k);
        bernoulli * factorial(k + n - 1.0) / factorial(k) / x.powf(k + n)
    };
    let series: f64 = (1..).zip(BERNOULLI).map(term).sum();
    let size = leading + factorial(n) * (0.5 / x.powf(n + 1.0) + passed) + series;
    if n % 2.0 == 0.0 { -size } else { size }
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
