//! What a panel asks of a page: its view, its proportions and its texts.

use kurbo::{Rect, Size};

use crate::draw::axis::{AxesStyle, AxisName, ColorScale};
use crate::measure::{Abscissa, Camera, Logarithms, View};

/// What a panel shows until a camera or the user moves it, and what its axes are called.
#[derive(Clone, Debug, PartialEq)]
pub struct HomeView {
    pub view: View,
    /// Every view at which a camera will stop. The margins have room for the ticks of them all.
    pub stops: Vec<View>,
    /// The one member of each family that it shows, if it does not show them all.
    pub member: Option<usize>,
    /// The panel whose range of x it shares, by its place among the panels.
    pub follows: Option<usize>,
    /// Whether x, and whether y, runs the other way.
    pub reversed: [bool; 2],
    /// The coordinates of its curves that are logarithms.
    pub logarithms: Logarithms,
    pub abscissa: Abscissa,
    pub x: AxisName,
    pub y: AxisName,
}

/// All that decides where a panel lies.
pub struct PanelPlan<'a> {
    pub home: &'a HomeView,
    /// Whether a unit is as long in x as in y.
    pub equal: bool,
    /// Whether the range of x, and whether that of y, was given.
    pub is_given: [bool; 2],
    pub camera: Camera,
    /// The view that the user has panned or zoomed to.
    pub chosen: Option<View>,
    /// Its title, as wide as that gets.
    pub title: Option<String>,
    /// What each of its colour bars stands for.
    pub colors: Vec<&'a ColorScale>,
    pub axes: AxesStyle,
    /// Whether it shows the curves themselves, and not something derived from them.
    pub shows_curves: bool,
    /// Its share of its row or its column, if that is given.
    pub size: Option<f64>,
    /// How far it has come onto the page, from 0 to 1.
    pub presence: f64,
}

impl PanelPlan<'_> {
    /// What it shows unless the user has panned or zoomed.
    fn scripted_view(&self) -> View {
        View {
            equal: self.equal,
            ..self.home.view.through(self.camera)
        }
    }

    pub(super) fn view_in(&self, rect: Rect) -> View {
        let view = self.chosen.unwrap_or(self.scripted_view());
        // A frame that has been cut to its view must not widen that by a rounding error.
        let is_cut_to_fit = (rect.width() / rect.height() / aspect(view) - 1.0).abs() < 1e-9;
        match is_cut_to_fit {
            true => view,
            false => view.filling(rect.size().into()),
        }
    }

    /// The height that is blank above a picture with no axes, which has equal units in `room`.
    pub(super) fn blank_above(&self, room: Size) -> f64 {
        /// Labels may reach this share of its height beyond a picture's view.
        const REACH: f64 = 0.06;
        if !self.equal || self.axes != AxesStyle::Hidden {
            return 0.0;
        }
        let stops = self.home.stops.iter().copied().map(aspect);
        let height = room.width / stops.fold(aspect(self.home.view), f64::min);
        ((room.height - height.max(LEAST_FRAME)) / 2.0 - REACH * height).max(0.0)
    }

    /// How much of `room` its frame gives up, where equal units would widen a range that was given.
    /// The user's pan and zoom have no say, so the frame keeps still under the pointer.
    pub(super) fn slack_in(&self, room: Size) -> Size {
        // With no axes there is no range to be read, and labels and lines would end at an unseen edge.
        if !self.equal || self.axes == AxesStyle::Hidden {
            return Size::ZERO;
        }
        let aspect = aspect(self.scripted_view());
        let slack = |axis: usize, length: f64, needed: f64| match self.is_given[axis] {
            true => (length - needed.max(LEAST_FRAME)).max(0.0),
            false => 0.0,
        };
        Size::new(
            slack(0, room.width, room.height * aspect),
            slack(1, room.height, room.width / aspect),
        )
    }
}

/// How many times as wide as high a view is, with equal units.
pub(super) fn aspect(View { x, y, .. }: View) -> f64 {
    (x.max - x.min) / (y.max - y.min)
}

/// The least width and height of a frame, in pixels.
pub(super) const LEAST_FRAME: f64 = 2.0;
