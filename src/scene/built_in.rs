//! The scenes that come with the program.

/// A scene that opens by name.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn {
    pub name: &'static str,
    pub summary: &'static str,
    pub text: &'static str,
}

/// Each name is that of a file in `scenes/`.
macro_rules! scenes {
    ($($name:literal: $summary:literal,)*) => {
        &[$(BuiltIn {
            name: $name,
            summary: $summary,
            text: include_str!(concat!("../../scenes/", $name, ".ron")),
        }),*]
    };
}

pub static BUILT_IN: &[BuiltIn] = scenes! {
    "trig-family": "One parameter fills a band with curves that never cross",
};
