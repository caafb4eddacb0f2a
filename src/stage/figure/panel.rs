//! Panels: the pairs of axes in a figure.

use std::ops::RangeInclusive;

use bevy::ecs::component::{Mutable, StorageType};
use bevy::prelude::*;

use super::Readout;
use crate::draw::axis::AxesStyle;
use crate::draw::label::Template;
use crate::draw::page::HomeView;
use crate::measure::{AxisChoice, Camera, Plot, Scale, Swept, View};

/// One pair of axes in a [`Figure`](super::Figure). A figure that has none is given
/// [`Panel::curves`], and several share its room in the order in which they were spawned. Panels of
/// the slope or the curvature stand beneath a first panel of curves, and share its range of x.
///
/// An axis with no range is fitted to the curves and the marks, with room for their sweeps. It then stays still
/// while points move, so give it a range if they will go far. It is fitted again when points,
/// splines or marks come or go, and when the panel or a formula is changed.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands) {
///     commands.spawn(Panel::curves().x_range(0.0..=10.0).y_label("height (m)"));
///     commands.spawn(Panel::slope());
/// }
/// ```
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[component(map_entities)]
#[require(Viewpoint)]
pub struct Panel {
    pub(crate) plot: Plot<Swept<Entity>>,
    /// The splines that it shows. If absent, it shows all of its figure's.
    pub(crate) splines: Option<Vec<Entity>>,
    pub(crate) title: Option<Template<Readout>>,
    pub(crate) axes_style: AxesStyle,
    pub(crate) axes: [AxisChoice; 2],
    pub(super) names: [Option<String>; 2],
    pub(crate) equal: Option<bool>,
    pub(crate) size: Option<f64>,
}

impl Panel {
    pub(crate) fn of(plot: Plot<Swept<Entity>>) -> Self {
        Self {
            plot,
            splines: None,
            title: None,
            axes_style: AxesStyle::Edges,
            axes: default(),
            names: default(),
            equal: None,
            size: None,
        }
    }

    /// A panel that shows the curves themselves, and their points.
    pub fn curves() -> Self {
        Self::of(Plot::Curves)
    }

    /// A panel that shows the slope of each curve.
    pub fn slope() -> Self {
        Self::of(Plot::Slope)
    }

    /// A panel that shows the curvature of each curve.
    pub fn curvature() -> Self {
        Self::of(Plot::Curvature)
    }

    /// Makes it show only these splines, and not all of its figure's.
    #[must_use]
    pub fn showing(mut self, splines: impl IntoIterator<Item = Entity>) -> Self {
        self.splines = Some(splines.into_iter().collect());
        self
    }

    /// Sets the range of the x axis. One that falls reverses the axis.
    #[must_use]
    pub fn x_range(mut self, range: RangeInclusive<f64>) -> Self {
        self.axes[0].range = Some(range.into_inner());
        self
    }

    /// Sets the range of the y axis. One that falls reverses the axis.
    #[must_use]
    pub fn y_range(mut self, range: RangeInclusive<f64>) -> Self {
        self.axes[1].range = Some(range.into_inner());
        self
    }

    /// Makes the x axis logarithmic.
    #[must_use]
    pub fn x_log(mut self) -> Self {
        self.axes[0].scale = Some(Scale::Log);
        self
    }

    /// Makes the y axis logarithmic.
    #[must_use]
    pub fn y_log(mut self) -> Self {
        self.axes[1].scale = Some(Scale::Log);
        self
    }

    /// Labels the x axis. In the label, `$…$` is LaTeX.
    #[must_use]
    pub fn x_label(mut self, label: impl Into<String>) -> Self {
        self.names[0] = Some(label.into());
        self
    }

    /// Labels the y axis. In the label, `$…$` is LaTeX.
    #[must_use]
    pub fn y_label(mut self, label: impl Into<String>) -> Self {
        self.names[1] = Some(label.into());
        self
    }

    /// Makes a unit as long in x as in y. That widens one of the ranges. If that range was given,
    /// and the axes show, the panel shrinks instead.
    #[must_use]
    pub fn equal_units(mut self) -> Self {
        self.equal = Some(true);
        self
    }

    /// Leaves out the grid, the ticks and the names of the axes. A curve in the plane then has
    /// [equal units](Self::equal_units), unless both ranges are given.
    #[must_use]
    pub fn without_axes(mut self) -> Self {
        self.axes_style = AxesStyle::Hidden;
        self
    }

    /// The range that the x axis has been given, if any.
    pub fn get_x_range(&self) -> Option<RangeInclusive<f64>> {
        self.axes[0].range.map(|(start, end)| start..=end)
    }

    /// The range that the y axis has been given, if any.
    pub fn get_y_range(&self) -> Option<RangeInclusive<f64>> {
        self.axes[1].range.map(|(start, end)| start..=end)
    }

    pub(crate) fn shows(&self, spline: Entity) -> bool {
        self.splines
            .as_ref()
            .is_none_or(|splines| splines.contains(&spline))
    }
}

// `draw` knows nothing of Bevy, so a panel's home view becomes a component here.
impl Component for HomeView {
    const STORAGE_TYPE: StorageType = StorageType::Table;
    type Mutability = Mutable;
}

/// How far a panel has been taken from its [`HomeView`].
#[derive(Component, Clone, Copy, Default, PartialEq)]
pub struct Viewpoint {
    pub camera: Camera,
    /// The view that the user has panned or zoomed to, which wins over the camera's.
    pub chosen: Option<View>,
    /// How far the panel has gone from its figure: 0 while it is there, and 1 once it has left.
    pub absence: f64,
}
