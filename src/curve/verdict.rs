//! What a report means for a curve of some method, for the window and `check` to say alike.

use std::f64::consts::PI;

use super::{Kind, Method, Report, Span};

/// Which way a curve turns. [`Report::is_convex`] holds for all but the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turning {
    Straight,
    /// A graph that only bends upwards.
    Convex,
    /// A graph that only bends downwards.
    Concave,
    /// A plane curve, which has no up or down, that turns only left or only right.
    OneWay,
    /// It turns both ways, or is broken.
    Neither,
}

impl Turning {
    /// `spans` are those that the report was measured on.
    pub fn of(method: &Method, report: &Report, mut spans: impl Iterator<Item = Span>) -> Self {
        if !report.is_convex() {
            return Self::Neither;
        }
        // A cusp turns by half a circle, which is neither left nor right.
        let corner = report.corners.iter().find(|c| c.angle.abs() < PI);
        let is_left = spans
            .find_map(|span| Some(span.bends().first()?.positive))
            .or(corner.map(|corner| corner.angle > 0.0));
        match (method.kind, is_left) {
            (_, None) if report.corners.is_empty() => Self::Straight,
            (Kind::Graph, Some(true)) => Self::Convex,
            (Kind::Graph, Some(false)) => Self::Concave,
            _ => Self::OneWay,
        }
    }
}

impl Method {
    /// Why overshoot says nothing of this method, if so. It tells how a curve behaves between data
    /// points that it joins, and these methods join none.
    pub(crate) fn why_overshoot_is_moot(&self) -> Option<&'static str> {
        match self.kind {
            _ if self.name == "formula" => Some("a formula has no data points"),
            _ if self.promises.interpolates => None,
            Kind::Graph => Some("the curve only passes near its points"),
            Kind::Plane => Some("the points are control points"),
        }
    }
}
