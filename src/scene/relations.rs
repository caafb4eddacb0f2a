//! Which parts of a scene show, or depend on, which others.

use super::{CurveId, Panel, Param, Plot, Scene, Text};

impl Scene {
    /// The curves that a panel shows, in the scene's order.
    pub fn curves_in<'a>(&self, panel: &'a Panel) -> impl Iterator<Item = CurveId> + use<'a> {
        let is_shown = |curve: &CurveId| {
            panel
                .curves
                .as_ref()
                .is_none_or(|curves| curves.contains(curve))
        };
        (0..self.curves.len()).map(CurveId).filter(is_shown)
    }
}

impl Param {
    /// What it is called in a picture, as text with `$maths$`.
    pub fn title(&self) -> String {
        self.label
            .clone()
            .unwrap_or_else(|| Text::plain(&self.name).to_string())
    }
}

impl Plot {
    /// Whether it has a point for each place on the curve, and so is drawn span by span.
    pub fn follows_the_curve(&self) -> bool {
        matches!(
            self,
            Self::Curves | Self::Slope | Self::Curvature | Self::Error
        )
    }
}
