//! Every method, for code that knows which it wants. [`Method::named`] finds one at run time.
//!
//! ```
//! use fairline::curve::{Method, methods};
//!
//! assert_eq!(Method::named("shape-cubic"), Ok(&methods::SHAPE_CUBIC));
//! ```

mod fang_fu;

use super::Method;

/// Declares each module, and exports and lists the `METHOD` that it describes.
macro_rules! methods {
    ($($name:ident: $module:ident,)*) => {
        $(
            mod $module;
            pub use $module::METHOD as $name;
        )*
        pub(super) static ALL: &[&Method] = &[$(&$name),*];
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
}
