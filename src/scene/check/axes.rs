//! Whether a panel's axes can show its points.

use crate::scene::{Axis, DataSet, PanelId, Scale, Scene};

impl Scene {
    /// Why the axes of a panel of curves cannot show their points, if they cannot.
    pub(in crate::scene) fn unfit_for_axes(&self, id: PanelId) -> Option<String> {
        let panel = &self.panels[id.0];
        self.curves_in(panel).find_map(|curve| {
            let set = self.data_of(&self.curves[curve.0]);
            unfit_for_axis(&panel.x, "x", set.points.xs(), set)
                .or_else(|| unfit_for_axis(&panel.y, "y", set.points.ys(), set))
        })
    }
}

/// Why an axis cannot show these values. A log axis refuses values up to 0, unless it has been
/// given a range that leaves them out.
pub(super) fn unfit_for_axis(
    axis: &Axis,
    name: &str,
    values: &[f64],
    set: &DataSet,
) -> Option<String> {
    if axis.scale != Some(Scale::Log) {
        return None;
    }
    if let Some((low, high)) = axis.range {
        return (low.min(high) <= 0.0)
            .then(|| format!("the range of a logarithmic {name} axis must lie above 0"));
    }
    let index = values.iter().position(|&value| value <= 0.0)?;
    let place = set
        .lines_of(&[index])
        .unwrap_or(format!("point {}", index + 1));
    Some(format!(
        "{place} has {name} = {}, which a logarithmic axis cannot show; give the axis a range \
         above 0 to leave it out",
        values[index]
    ))
}
