//! Curves and methods that are given by formulas, and so are not among [`Method::all`](super::Method::all).
//!
//! Each kind has one static description. The formulas travel beside the settings, as a [`Rule`].

mod blend;
mod formula;
mod hermite;
mod solved;
mod stepping;
mod traced;

pub use blend::BLEND;
pub use formula::{GRAPH_FORMULA, PLANE_FORMULA, formula_span};
pub use hermite::{HERMITE_VARIABLES, hermite_with};

use super::Error;
use super::settings::resolved::ResolvedSettings;
use super::settings::rule::Rule;

/// The error for a fit that was not given the formulas that its method needs.
fn no_rule() -> Error {
    Error::query("this method is made from formulas, which only a scene can give it")
}

fn rule(settings: ResolvedSettings<'_>) -> Result<&Rule, Error> {
    settings.rule().ok_or_else(no_rule)
}
