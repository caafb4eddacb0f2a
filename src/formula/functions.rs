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
