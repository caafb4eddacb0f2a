//! The constructions that can be shown with a curve.

use super::Number;
use crate::curve::GuideKind;

/// Something drawn with a curve, to show why it has its shape. `N` is how a place along
/// the curve is given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Overlay<N = Number> {
    /// The data points joined by straight lines.
    Polygon,
    ControlPolygon,
    /// The joins between the pieces of a span, and between spans that meet at no data point.
    Knots,
    Tangents,
    BSpline,
    SingularPolygon,
    Band,
    Pinches,
    Asymptotes,
    Comb,
    /// The osculating circle, at a place from 0 at the curve's start to 1 at its end.
    Circle(N),
    Tube,
    Extremes,
    Inflections,
    Corners,
    /// Stretches that break the data's shape, in the warning colour.
    Breaks,
    /// The formula that the data came from.
    Function,
    /// P₁, P₂, … beside the data points.
    Numbers,
    /// De Casteljau's or de Boor's construction of the point at a place along the curve.
    Casteljau(N),
    /// An upright line from each data point to the curve.
    Residuals,
    /// A dot at a place along the curve, with its tangent, and at the same place on each derived plot.
    Cursor(N),
}

impl<N> Overlay<N> {
    /// The guide that a method must have for this to show anything.
    pub fn guide(&self) -> Option<GuideKind> {
        match self {
            Self::Band | Self::Pinches => Some(GuideKind::Band),
            Self::BSpline => Some(GuideKind::BSpline),
            Self::SingularPolygon => Some(GuideKind::SingularPolygon),
            Self::Asymptotes => Some(GuideKind::Asymptote),
            Self::Tube => Some(GuideKind::Tube),
            _ => None,
        }
    }

    /// Whether it is the same for all members of a family that have the same points, and so is drawn only once.
    pub fn is_shared(&self) -> bool {
        use Overlay::{BSpline, Band, Function, Numbers, Pinches, Polygon};
        matches!(
            self,
            Polygon | BSpline | Band | Pinches | Function | Numbers
        )
    }

    /// Where along the curve it is, if it is at one place.
    pub fn place(&self) -> Option<&N> {
        match self {
            Self::Circle(place) | Self::Casteljau(place) | Self::Cursor(place) => Some(place),
            _ => None,
        }
    }

    /// The same overlay, with its place given in another way.
    pub fn map<M>(&self, convert: impl FnOnce(&N) -> M) -> Overlay<M> {
        match self {
            Self::Circle(place) => Overlay::Circle(convert(place)),
            Self::Casteljau(place) => Overlay::Casteljau(convert(place)),
            Self::Cursor(place) => Overlay::Cursor(convert(place)),
            Self::Numbers => Overlay::Numbers,
            Self::Residuals => Overlay::Residuals,
            Self::Polygon => Overlay::Polygon,
            Self::ControlPolygon => Overlay::ControlPolygon,
            Self::Knots => Overlay::Knots,
            Self::Tangents => Overlay::Tangents,
            Self::BSpline => Overlay::BSpline,
            Self::SingularPolygon => Overlay::SingularPolygon,
            Self::Band => Overlay::Band,
            Self::Pinches => Overlay::Pinches,
            Self::Asymptotes => Overlay::Asymptotes,
            Self::Comb => Overlay::Comb,
            Self::Tube => Overlay::Tube,
            Self::Extremes => Overlay::Extremes,
            Self::Inflections => Overlay::Inflections,
            Self::Corners => Overlay::Corners,
            Self::Breaks => Overlay::Breaks,
            Self::Function => Overlay::Function,
        }
    }
}
