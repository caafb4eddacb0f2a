//! Whether each mark can be worked out and drawn.

use super::problem::{Checked, Location};
use crate::scene::{MarkId, MarkKind, Scene};

/// A mark that repeats is counted at about this many times.
const MOST_MOMENTS: usize = 16;

impl Scene {
    pub(super) fn check_marks(&self) -> Checked {
        let times = self.key_times();
        let times = times
            .iter()
            .rev()
            .step_by(times.len().div_ceil(MOST_MOMENTS));
        let later: Vec<_> = times
            .filter(|_| !self.marks.is_empty())
            .map(|&seconds| self.moment(seconds))
            .collect();
        let start = self.start();
        for (index, mark) in self.marks.iter().enumerate() {
            let (list, nth) = self.listing_of(MarkId(index));
            let (geometry, place) = match mark.is_implied {
                true => (&mark.geometry, Location::at("panels").index(mark.panel.0)),
                false => (&mark.geometry, Location::at(list).index(nth)),
            };
            if let Some(followed) = geometry.followed() {
                self.check_followed(&followed, &place)?;
            }
            let later = later.iter().filter(|_| geometry.each.is_some());
            let inputs = geometry.inputs_with(&mark.indexed_formulas());
            let moments = [&start].into_iter().chain(later);
            for moment in moments
                .filter(|moment| !mark.is_implied && !self.awaits_points(inputs.clone(), moment))
            {
                (self.instances_with_texts(mark, moment))
                    .map_err(|fault| place.formula_problem("", fault))?;
            }
            let panel = &self.panels[mark.panel.0];
            let needs_curves =
                !geometry.curves().is_empty() || matches!(geometry.kind, MarkKind::Inset(_));
            if needs_curves && !panel.plot.follows_the_curve() {
                return Err(place.problem(
                    "this mark needs a panel that shows curves, or their slope, curvature or error",
                ));
            }
            let is_region = matches!(geometry.kind, MarkKind::Region(_));
            let edges = geometry.curves().into_iter().filter(|_| is_region);
            for id in edges.filter_map(|name| self.curve_named(&name)) {
                if let Ok((curve, _)) = self.fit(id, &start)
                    && let Err(error) = curve.domain()
                {
                    let name = &self.curves[id.0].name;
                    return Err(place
                        .problem(format!(
                            "a region lies between graphs, but `{name}` is none: {error}"
                        ))
                        .help("to fill an outline, use `Shape`"));
                }
            }
        }
        Ok(())
    }
}
