//! Curves and methods that are given by formulas, and so are not among [`Method::all`](super::Method::all).
//!
//! A description tells only the kind, and the names of its values. The formulas travel beside the settings, as a [`Rule`].

mod blend;
mod formula;
mod hermite;
mod solved;
mod stepping;
mod traced;
mod values;

pub use blend::{BLEND_VARIABLES, blend_with};
pub use formula::{GRAPH_FORMULA, PLANE_FORMULA, formula_span};
pub use hermite::{HERMITE_VARIABLES, SLOPE_VARIABLES, hermite_with};

use super::Error;
use super::settings::resolved::ResolvedSettings;
use super::settings::rule::Rule;

/// The names that a formula sees: its variable, and then what is held still.
pub struct Variables {
    pub fixed: &'static [&'static str],
    /// These follow, and give way to anything else of the same name.
    pub yielding: &'static [&'static str],
}

/// The error for a fit that was not given the formulas that its method needs.
fn no_rule() -> Error {
    Error::query("this method is made from formulas, which only a scene can give it")
}

fn rule(settings: ResolvedSettings<'_>) -> Result<&Rule, Error> {
    settings.rule().ok_or_else(no_rule)
}
