//! Whether a panel's axes can show its points.

use crate::scene::{Axis, DataSet, Panel, PanelId, Scale, Scene};

impl Scene {
    /// Why the axes of a panel of curves cannot show their points, if they cannot.
    pub(in crate::scene) fn unfit_for_axes(&self, id: PanelId) -> Option<String> {
        let panel = &self.panels[id.0];
        let mut sets = self
            .curves_in(panel)
            .map(|curve| self.data_of(&self.curves[curve.0]));
        Some(sets.find_map(|set| unfit_for_panel(panel, set))?.1)
    }
}

/// The name of a panel's first axis that cannot show a set's points, and the reason.
pub(super) fn unfit_for_panel(panel: &Panel, set: &DataSet) -> Option<(&'static str, String)> {
    let axes = [
        (&panel.x, "x", set.points.xs()),
        (&panel.y, "y", set.points.ys()),
    ];
    let mut axes = axes.into_iter();
    axes.find_map(|(axis, name, values)| Some((name, unfit_for_axis(axis, name, values, set)?)))
}

/// Why an axis cannot show these values. A log axis refuses values up to 0, unless it has been
/// given a range that leaves them out.
fn unfit_for_axis(axis: &Axis, name: &str, values: &[f64], set: &DataSet) -> Option<String> {
    if axis.scale != Some(Scale::Log) {
        return None;
    }
    if let Some((low, high)) = axis.range {
        return (low.min(high) <= 0.0)
            .then(|| format!("the range of a logarithmic {name} axis must lie above 0"));
    }
    let index = values.iter().position(|&value| value <= 0.0)?;
    let place = set.place_of(index);
    Some(format!(
        "{place} has {name} = {}, which a logarithmic axis cannot show; give the axis a range \
         above 0 to leave it out",
        values[index]
    ))
}
