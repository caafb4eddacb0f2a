//! What the plane methods share. Most of it serves `quartic` and `geometric-cubic`:
//!
//! `run` gathers the points round a data point, `tangent` and `joint` find its tangent and
//! curvature, and `plan` cuts each span into the convex `arc`s of a `layout`.

mod arc;
mod joint;
mod layout;
pub mod legs;
mod metric;
mod plan;
mod run;
mod tangent;
#[cfg(test)]
mod tests;

pub use arc::Arc;
pub use layout::Layout;
pub use plan::{Style, corner_note, lay_out};

use super::bezier::Bezier;
use super::error::listed;
use super::parameter::Preset;
use super::scheme::Site;
use super::{Parameter, Point, Span};

/// How many points beyond its own two a span's [`Layout`] depends on, on each side.
pub const REACH: usize = run::RADIUS as usize;

pub const CLOSED: Parameter = Parameter {
    key: "closed",
    summary: "Join the last point smoothly to the first",
    preset: Preset::Flag(false),
    ..Parameter::BASE
};

/// The steps into, across and out of a span. An open end is reflected, so its step repeats.
pub fn steps(site: Site<'_>) -> [Point; 3] {
    let [from, to] = site.ends().map(|point| point.position());
    let own = to - from;
    let before = site.point(-1).map_or(own, |point| from - point.position());
    let after = site.point(2).map_or(own, |point| point.position() - to);
    [before, own, after]
}

/// The straight span.
pub fn chord(site: Site<'_>) -> Span {
    let [from, to] = site.ends().map(|point| point.position());
    Span::plane(from, to, [Bezier::from_legs(1.0, [to - from])])
}

/// "span 2", or "spans 1, 3, 4, 5, 8 and 12 more", counting from 1. `None` if there are none.
pub fn numbered(noun: &str, mut indices: impl Iterator<Item = usize>) -> Option<String> {
    let mut names: Vec<String> = indices
        .by_ref()
        .take(5)
        .map(|index| (index + 1).to_string())
        .collect();
    match indices.count() {
        0 => {}
        more => names.push(format!("{more} more")),
    }
    let plural = if names.len() == 1 { "" } else { "s" };
    (!names.is_empty()).then(|| format!("{noun}{plural} {}", listed(names, "and")))
}
