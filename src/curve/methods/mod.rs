//! The methods. A new one is a file in this folder and a line in the list below.

use super::Method;

/// Declares each module, and lists the `METHOD` that it describes.
macro_rules! methods {
    ($($module:ident,)*) => {
        $(mod $module;)*
        pub(super) static ALL: &[&Method] = &[$(&$module::METHOD),*];
    };
}

methods! {
    linear,
    pchip,
    alpha_spline,
    quartic,
    geometric_cubic,
    catmull_rom,
    b_spline,
}
