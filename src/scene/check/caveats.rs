//! Warnings of plots and overlays that do not show quite what they seem to.

use crate::curve::Kind;
use crate::measure::{Abscissa, MOST_STUDIED_MEMBERS, fits_at_counts};
use crate::scene::overlays::Inflections;
use crate::scene::{Action, CurveId, Overlay, Panel, Plot, Scale, Scene};

impl Scene {
    pub(in crate::scene) fn caveats(&self) -> Vec<String> {
        let mut caveats = Vec::new();
        for (number, panel) in (1..).zip(&self.panels) {
            for curve in self.curves_in(panel) {
                let found = [
                    self.omitted_members(panel, curve),
                    self.caveat(panel, curve),
                ];
                let name = &self.curves[curve.0].name;
                let sentence = |text| format!("in panel {number}, `{name}` {text}");
                caveats.extend(found.into_iter().flatten().map(sentence));
            }
        }
        caveats
    }

    fn omitted_members(&self, panel: &Panel, curve: CurveId) -> Option<String> {
        let family = self.curves[curve.0].family.as_ref()?;
        let shows_all = panel.plot.follows_the_curve()
            || matches!(panel.plot, Plot::Against { param, .. } if param == family.over);
        let count = family.values.len();
        (!shows_all && count > MOST_STUDIED_MEMBERS).then(|| {
            format!("has {count} members, and the plot shows {MOST_STUDIED_MEMBERS}, evenly chosen")
        })
    }

    fn caveat(&self, panel: &Panel, curve: CurveId) -> Option<String> {
        let recipe = |curve| self.recipe(curve, &self.start());
        match &panel.plot {
            Plot::Basis if self.lacks_basis(curve) => Some(
                "is no weighted sum of its points, so it has no basis functions; the plot shows what its method makes of a 1 among zeros".into(),
            ),
            Plot::Basis if self.curves[curve.0].method.kind() == Kind::Graph => {
                let recipes: Vec<_> = self.curves_in(panel).map(recipe).collect();
                (Abscissa::of(&panel.plot, recipes.iter()) != Abscissa::X).then(|| {
                    "shares an axis with a plane curve, which gives each span the same width; give it a panel of its own to see its basis over x".into()
                })
            }
            Plot::Convergence { counts } => {
                let recipe = recipe(curve);
                fits_at_counts(&recipe, counts).find_map(|(count, fit)| {
                    let reason = fit.err()?;
                    Some(format!("cannot be fitted to {count} points, so the plot leaves that count out: {reason}"))
                })
            }
            Plot::Curves if self.fit_log.any() && self.ever_shows(curve, Inflections {}.into()) => {
                let [x, y] = [&panel.x, &panel.y].map(|axis| axis.scale == Some(Scale::Log));
                ((x, y) != (self.fit_log.x, self.fit_log.y)).then(|| {
                    "has the `Inflections` of its logarithms, which these axes do not show; give `scale: Log` to the axes in `fit_log`".into()
                })
            }
            _ => None,
        }
    }

    /// Whether a curve has an overlay from the start, or at some step.
    pub(super) fn ever_shows(&self, curve: CurveId, overlay: Overlay) -> bool {
        let overlay = &overlay;
        let shows = |action: &Action| matches!(action, Action::Show(of, overlays) if *of == curve && overlays.contains(overlay));
        self.curves[curve.0].show.contains(overlay)
            || self.timeline.actions().into_iter().any(shows)
    }
}
