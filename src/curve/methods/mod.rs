//! The methods. A new one is a file in this folder and a line in the list below.

mod fang_fu;

use super::Method;

/// Declares each module, and lists the `METHOD` that it describes.
macro_rules! methods {
    ($($module:ident,)*) => {
        $(mod $module;)*
        pub(super) static ALL: &[&Method] = &[$(&$module::METHOD),*];
    };
}

methods! {
    rational_trig,
    shape_quadratic,
    shape_cubic,
    alpha_spline,
    quartic,
    linear,
    polynomial,
    natural_cubic,
    pchip,
    akima,
    makima,
    steffen,
    catmull_rom,
    b_spline,
    geometric_cubic,
}
