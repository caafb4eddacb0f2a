//! Chooses the view of a panel, so that it holds all that the panel will ever show.

use std::collections::HashSet;

use super::extent::{Extent, extents};
use super::{
    Abscissa, Interval, Logarithms, Ordinate, OverlayExtent, Plot, Plotter, Recipe, Rule, Scale,
    Swept, View,
};
use crate::curve::{Kind, Point};

/// A study takes hundreds of fits, so only this many of a curve's states are studied.
const MOST_STUDIES: usize = 16;

/// What has been decided about an axis. Whatever is absent is chosen to suit the plot.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct AxisChoice {
    pub range: Option<(f64, f64)>,
    pub scale: Option<Scale>,
}

impl AxisChoice {
    /// Whether its numbers fall to the right, or upwards.
    pub fn is_reversed(self) -> bool {
        self.range.is_some_and(|(start, end)| start > end)
    }
}

/// A curve and its overlays at one time.
pub type CurveState = (Recipe, Vec<OverlayExtent>);

/// All that a panel has to show.
pub struct PanelContent {
    pub plot: Plot<Swept>,
    pub abscissa: Abscissa,
    /// The coordinates of its curves that are logarithms.
    pub logarithms: Logarithms,
    pub axes: [AxisChoice; 2],
    /// Whether a unit is as long in x as in y; chosen from the content if absent.
    pub equal: Option<bool>,
    /// For each curve, the states that it passes through.
    pub curves: Vec<Vec<CurveState>>,
    /// Other places that must be in view.
    pub places: Vec<Point>,
    /// The values of the formulas that it follows over a parameter.
    pub heights: Vec<f64>,
    /// Whether to leave room for the teeth of a curvature comb.
    pub has_comb: bool,
    /// Whether to leave room for texts beside the outermost points, or over basis functions.
    pub has_labels: bool,
}

impl PanelContent {
    /// The view that holds it all, with a margin.
    pub fn view(&self) -> View {
        let (plot, mut axes) = (&self.plot, self.axes);
        // A formula is followed across the view, which so holds just the ranges of its parameters.
        for (axis, swept) in axes
            .iter_mut()
            .zip(plot.params())
            .filter(|_| !plot.formulas().is_empty())
        {
            axis.range.get_or_insert(swept.range);
        }
        let [x_axis, y_axis] = axes;
        let usual = match plot {
            Plot::Against { param, .. } => [param.scale, Scale::Linear],
            Plot::Map { x, y, .. } => [x.scale, y.scale],
            Plot::Convergence { .. } => [Scale::Log; 2],
            _ => [Scale::Linear; 2],
        };
        let scales = [
            x_axis.scale.unwrap_or(usual[0]),
            y_axis.scale.unwrap_or(usual[1]),
        ];
        let both_given = x_axis.range.is_some() && y_axis.range.is_some();
        let of_curves = if both_given {
            scales.map(Extent::new)
        } else {
            self.extent(scales)
        };
        let [mut x, mut y] = of_curves;
        y.add_bulk(self.heights.iter().copied(), 0.03, 2.0);
        x.add(self.places.iter().map(|place| place.x));
        y.add(self.places.iter().map(|place| place.y));
        y.add((*plot == Plot::Basis && self.has_labels).then_some(1.14 * y.max));

        let is_plane = *plot == Plot::Curves && self.abscissa != Abscissa::X;
        let near_zero = !is_plane && y.min > 0.0 && y.min < (y.max - y.min) / 4.0;
        if near_zero || matches!(plot, Plot::Slope | Plot::Curvature | Plot::Error) {
            y.add([0.0]);
        }
        let room = match (*plot == Plot::Curves && self.has_comb, is_plane) {
            (false, _) if *plot == Plot::Curves && self.has_labels => 0.06,
            (false, _) => 0.0,
            (true, true) => 0.14,
            (true, false) => 0.07,
        };
        let interval = |axis: AxisChoice, extent: Extent, share: f64| {
            axis.range.map_or(extent.padded(share), |(min, max)| {
                Interval::new(min, max, extent.scale)
            })
        };
        let mut view = View {
            x: interval(x_axis, x, 0.035 + room / 2.0),
            y: interval(y_axis, y, 0.06 + room),
            equal: false,
        };
        // The orders of convergence are written after the lines' ends.
        if x_axis.range.is_none() && matches!(plot, Plot::Convergence { .. }) {
            view.x = view.x.part(0.0, 1.26);
        }
        // Where the data stays well above zero, the view needs no margin below the axis.
        let clears_zero = near_zero && of_curves[1].min > (y.max - y.min) / 25.0;
        if y_axis.range.is_none() && clears_zero && room == 0.0 && y.scale == Scale::Linear {
            view.y.min = view.y.min.max(0.0);
        }

        // A shape in the plane keeps its proportions, unless its axes plainly measure different things.
        let aspect = (view.x.max - view.x.min) / (view.y.max - view.y.min);
        let mut states = self.curves.iter().flatten();
        let is_shape = is_plane
            && states.all(|(recipe, _)| recipe.method().kind() == Kind::Plane)
            && (0.25..6.0).contains(&aspect);
        view.equal = self.equal.unwrap_or(is_shape && !both_given) && scales == [Scale::Linear; 2];
        view
    }

    fn extent(&self, scales: [Scale; 2]) -> [Extent; 2] {
        let plotter = Plotter {
            ordinate: Ordinate::of(&self.plot, scales[1]),
            abscissa: self.abscissa,
            known: None,
        };
        let most = if self.plot.follows_the_curve() {
            usize::MAX
        } else {
            MOST_STUDIES
        };
        let [mut x, mut y] = scales.map(Extent::new);
        // A graph with no range is taken over the range of the axis, or else over that of the other curves.
        let fills_the_view = |states: &&Vec<CurveState>| {
            let rule = states
                .first()
                .and_then(|state| state.0.curve.tuning.rule.as_ref());
            rule.is_some_and(Rule::fills_the_view)
        };
        let (unranged, ranged): (Vec<_>, Vec<_>) = self.curves.iter().partition(fills_the_view);
        let is_over_x = self.plot.follows_the_curve()
            && (self.plot == Plot::Curves || self.abscissa == Abscissa::X);
        let mut across = None;
        for (nth, states) in ranged.iter().chain(&unranged).enumerate() {
            if nth == ranged.len() && is_over_x {
                across = (self.axes[0].range).or((x.min < x.max).then_some((x.min, x.max)));
            }
            let mut seen = HashSet::new();
            let distinct = (states.iter())
                .map(|(recipe, overlays)| (recipe.clone().reduced_for(&self.plot), overlays))
                .filter(|(Recipe { curve, scope, .. }, overlays)| {
                    let moved: Vec<_> = curve.points.moved.iter().chain(scope.moved()).collect();

                    let params = &scope.params;
                    seen.insert(format!("{params:?}{moved:?}{overlays:?}"))
                });
            for (mut recipe, overlays) in distinct.take(most) {
                if let Some((rule, range)) = recipe.curve.tuning.rule.as_mut().zip(across) {
                    rule.set_axis(range);
                }
                for [in_x, in_y] in extents(
                    &recipe,
                    overlays,
                    &self.plot,
                    plotter,
                    scales,
                    self.logarithms,
                ) {
                    x.add([in_x.min, in_x.max]);
                    y.add([in_y.min, in_y.max]);
                }
            }
        }
        [x, y]
    }
}
