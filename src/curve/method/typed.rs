//! Settings that are checked by the compiler.

use crate::curve::{Method, Settings, Value};

/// One method's settings as a type of their own, on which a wrong key or a value of the wrong kind does
/// not compile. Each of the [`methods`](crate::curve::methods) has one. Ranges are checked by the fit.
///
/// ```
/// use fairline::curve::{Curve, Data, Settings, methods::RationalTrig};
///
/// let data = Data::from_xy([0.0, 1.0], [0.0, 1.0])?;
/// let curve = Curve::new(&data, RationalTrig::new().alpha(2))?;
/// assert_eq!(curve.settings(), &Settings::new().with("alpha", 2));
/// # Ok::<(), fairline::curve::Error>(())
/// ```
///
/// ```compile_fail,E0599
/// fairline::curve::methods::RationalTrig::new().gamma(2);
/// ```
///
/// ```compile_fail,E0277
/// fairline::curve::methods::RationalTrig::new().alpha(true);
/// ```
pub trait TypedSettings: Into<Settings> {
    /// The method that they are for.
    const METHOD: &'static Method;
}

/// One number for the whole curve, or a list of numbers.
#[diagnostic::on_unimplemented(
    message = "this setting takes a number or a list of numbers, not `{Self}`"
)]
pub trait Numbers: Into<Value> {}

impl Numbers for f64 {}
impl Numbers for i32 {}
impl Numbers for Vec<f64> {}
impl Numbers for &[f64] {}
impl<const N: usize> Numbers for [f64; N] {}

/// Declares the typed settings of the `METHOD` in the same file. Each setter is `key(kind)`, where the
/// kind is `numbers`, `number`, `whole`, `list`, `flag`, `point` or `points`, or else `name(key = "word")`.
macro_rules! typed_settings {
    ($name:ident $(, $setter:ident($($kind:tt)+))* $(,)?) => {
        pub(super) mod typed {
            use $crate::curve::{Method, Settings, TypedSettings};

            #[doc = concat!("The [typed settings](TypedSettings) of ", stringify!($name), ".")]
            #[doc = "The `static` of the same name in [`methods`](crate::curve::methods) says what they mean."]
            #[derive(Clone, Debug, Default, PartialEq)]
            #[must_use]
            pub struct $name(Settings);

            impl $name {
                /// All defaults.
                pub fn new() -> Self {
                    Self::default()
                }

                $($crate::curve::method::typed::setter!($setter $($kind)+);)*
            }

            impl From<$name> for Settings {
                fn from(typed: $name) -> Self {
                    typed.0
                }
            }

            impl TypedSettings for $name {
                const METHOD: &'static Method = &super::METHOD;
            }
        }
    };
}

/// One setter of [`typed_settings`].
macro_rules! setter {
    ($name:ident $key:ident = $word:literal) => {
        #[doc = concat!("Sets `", stringify!($key), "` to `", $word, "`.")]
        pub fn $name(self) -> Self {
            Self(self.0.with(stringify!($key), $word))
        }
    };
    ($key:ident numbers) => {
        #[doc = concat!("Sets `", stringify!($key), "` to a number or a list.")]
        pub fn $key(self, value: impl $crate::curve::Numbers) -> Self {
            Self(self.0.with(stringify!($key), value))
        }
    };
    ($key:ident number) => {
        #[doc = concat!("Sets `", stringify!($key), "`.")]
        pub fn $key(self, value: impl Into<f64>) -> Self {
            Self(self.0.with(stringify!($key), value.into()))
        }
    };
    ($key:ident whole) => {
        #[doc = concat!("Sets `", stringify!($key), "`.")]
        pub fn $key(self, value: usize) -> Self {
            Self(self.0.with(stringify!($key), value as f64))
        }
    };
    ($key:ident list) => {
        #[doc = concat!("Sets `", stringify!($key), "` to a list.")]
        pub fn $key(self, values: impl Into<Vec<f64>>) -> Self {
            Self(self.0.with(stringify!($key), values.into()))
        }
    };
    ($key:ident flag) => {
        #[doc = concat!("Switches `", stringify!($key), "` on or off.")]
        pub fn $key(self, on: bool) -> Self {
            Self(self.0.with(stringify!($key), on))
        }
    };
    ($key:ident points) => {
        #[doc = concat!("Adds a point to `", stringify!($key), "`. Call it once for each.")]
        pub fn $key(mut self, point: impl Into<$crate::curve::Point>) -> Self {
            self.0.append(stringify!($key), point.into().into());
            self
        }
    };
    ($key:ident point) => {
        #[doc = concat!("Sets `", stringify!($key), "` to a point.")]
        pub fn $key(self, point: impl Into<$crate::curve::Point>) -> Self {
            Self(self.0.with(stringify!($key), point.into()))
        }
    };
}

pub(in crate::curve) use {setter, typed_settings};
