//! Conversions to and from the types of other crates, each behind the Cargo feature of its name.

#[cfg(feature = "glam")]
mod glam;
#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "mint")]
mod mint;
#[cfg(any(feature = "glam", feature = "kurbo", feature = "mint"))]
mod points;
#[cfg(feature = "serde")]
mod serde;
#[cfg(all(
    test,
    feature = "glam",
    feature = "kurbo",
    feature = "mint",
    feature = "serde"
))]
mod tests;
