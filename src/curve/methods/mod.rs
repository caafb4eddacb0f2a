//! Every method, for code that knows which it wants. [`Method::named`] finds one at run time. Each
//! `static` is a method, and the struct of the same name is its [typed settings](super::TypedSettings).
//!
//! ```
//! use fairline::curve::{Method, methods};
//!
//! assert_eq!(Method::named("shape-cubic"), Ok(&methods::SHAPE_CUBIC));
//! ```

mod fang_fu;

use super::wording::nearest;
use super::{Error, Method};

/// Declares each module, and exports and lists the `METHOD` that it describes, with its typed settings.
macro_rules! methods {
    ($($name:ident: $module:ident,)*) => {
        $(
            mod $module;
            pub use $module::METHOD as $name;
            pub use $module::typed::*;
        )*
        static ALL: &[&Method] = &[$(&$name),*];
    };
}

// A new method is a file in this folder and a line here.
methods! {
    RATIONAL_TRIG: rational_trig,
    SHAPE_QUADRATIC: shape_quadratic,
    SHAPE_CUBIC: shape_cubic,
    ALPHA_SPLINE: alpha_spline,
    QUARTIC: quartic,
    LINEAR: linear,
    POLYNOMIAL: polynomial,
    NATURAL_CUBIC: natural_cubic,
    PCHIP: pchip,
    AKIMA: akima,
    MAKIMA: makima,
    STEFFEN: steffen,
    CATMULL_ROM: catmull_rom,
    B_SPLINE: b_spline,
    GEOMETRIC_CUBIC: geometric_cubic,
    FAIR_CUBIC: fair_cubic,
    CUBIC_SPLINE: cubic_spline,
    LEAST_SQUARES: least_squares,
    SMOOTHING_SPLINE: smoothing_spline,
    BEZIER: bezier,
    NURBS: nurbs,
    SUBDIVISION: subdivision,
    POLYLINE: polyline,
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/methods/syllabus.md")]
struct SyllabusManual;

impl Method {
    /// Every method.
    pub fn all() -> &'static [&'static Self] {
        ALL
    }

    /// The method with this name, such as `shape-cubic`.
    ///
    /// # Errors
    /// If there is none. The error suggests the nearest name.
    pub fn named(name: &str) -> Result<&'static Self, Error> {
        let mut all = Self::all().iter().copied();
        all.find(|method| method.name == name)
            .ok_or_else(|| Error::UnknownMethod {
                name: name.into(),
                suggestion: nearest(name, Self::all().iter().map(|method| method.name)),
                known: Self::names(|_| true),
            })
    }

    /// The names of the methods that pass a test, for a message to suggest.
    pub(in crate::curve) fn names(test: fn(&Self) -> bool) -> Vec<&'static str> {
        let able = ALL.iter().filter(|method| test(method));
        able.map(|method| method.name).collect()
    }
}
