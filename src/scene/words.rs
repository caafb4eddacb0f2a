//! The names that a scene file uses, which reading and writing share.

use super::{
    AxesStyle, ColorSpec, Corner, Ease, LineStyle, NumberKind, Quantity, Scale, Side, Spacing,
    ThemeName, XKind,
};
use crate::draw::SymbolShape;

/// The newest format that this release reads, and the one that it writes.
pub const VERSION: usize = 1;

/// The members of a family that gives no count.
pub const USUAL_MEMBERS: usize = 15;
/// The points taken from a formula that gives no count.
pub const USUAL_COUNT: usize = 9;

/// A scene with no `panels` may give these keys of its one panel itself.
pub const LONE_KEYS: [&str; 4] = ["x_axis", "y_axis", "equal", "axes"];
/// This word stands for a data set in an abridged text, which is never saved.
pub const KEPT: &str = "Kept";

pub type Words<T> = &'static [(&'static str, T)];

/// Lists variants of an enum, each under its own name.
macro_rules! variants_of {
    ($type:ident: $($variant:ident),+) => {
        &[$((stringify!($variant), $type::$variant)),+]
    };
}

pub const THEMES: Words<ThemeName> = variants_of!(ThemeName: Light, Dark, Print, Gray);

pub const SCALES: Words<Scale> = variants_of!(Scale: Linear, Log);

pub const X_KINDS: Words<XKind> = &[
    ("Number", XKind::Number),
    ("Date", XKind::DateTime),
    ("Clock", XKind::Clock),
];

pub const LINES: Words<LineStyle> = variants_of!(LineStyle: Solid, Dashed, Dotted);

pub const SYMBOLS: Words<SymbolShape> =
    variants_of!(SymbolShape: Circle, Square, Diamond, Triangle);

pub const COLORS: Words<ColorSpec> = ColorSpec::NAMED;

pub const TICKS: Words<NumberKind> = variants_of!(NumberKind: Pi, Bare);

/// The styles of axes that are neither `true` nor `false`.
pub const AXES: Words<AxesStyle> = &[("Origin", AxesStyle::Origin)];

pub const SIDES: Words<Side> = variants_of!(Side: Right, Left, Above, Below, Center);

pub const EASES: Words<Ease> = variants_of!(Ease: Smooth, Linear, In, Out);

pub const SPACINGS: Words<Spacing> = variants_of!(Spacing: Even, Chebyshev);

/// The quantities that take no values.
pub const QUANTITIES: Words<Quantity> = variants_of!(Quantity: Overshoot, Error, Inflections);

pub const CORNERS: Words<Corner> = variants_of!(Corner: TopLeft, TopRight, BottomLeft, BottomRight);

/// The word for a value's variant.
pub fn word_for<T>(words: Words<T>, value: &T) -> &'static str {
    let variant = std::mem::discriminant(value);
    let mut entries = words.iter();
    entries
        .find(|(_, other)| std::mem::discriminant(other) == variant)
        .map_or("", |entry| entry.0)
}

pub fn names<T>(words: Words<T>) -> Vec<&'static str> {
    words.iter().map(|entry| entry.0).collect()
}

/// How a scene writes a name from the command line: `shape-cubic` is `ShapeCubic`.
pub fn capitalised(name: &str) -> String {
    name.split(['-', '_'])
        .flat_map(|word| {
            let mut letters = word.chars();
            letters
                .next()
                .map(|first| first.to_ascii_uppercase())
                .into_iter()
                .chain(letters)
        })
        .collect()
}

/// `name`, or the first of `name2`, `name3` and so on that is not `taken`.
pub fn unique(name: &str, taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2_usize..).map(|number| format!("{name}{number}"));
    std::iter::once(name.to_owned())
        .chain(numbered)
        .find(|name| !taken(name))
        .unwrap_or_default()
}
