//! Every kind of overlay.

use super::shape::{OverlayShape, Role};

crate::kind::kinds! {
    /// Something that is drawn with a curve, to show why it has its shape. A new kind is a file here and
    /// a line below.
    pub enum Overlay: dyn OverlayShape {
        points::Polygon,
        pieces::ControlPolygon,
        ::Knots,
        guides::Tangents,
        ::BSpline,
        ::SingularPolygon,
        ::Band,
        ::Pinches,
        ::Asymptotes,
        bend::Comb,
        ::Circle,
        ::Tube,
        features::Extremes,
        ::Inflections,
        ::Corners,
        breaks::Breaks,
        function::Function,
        ::Numbers,
        ::Casteljau,
        ::Residuals,
        cursor::Cursor,
        hull::Hull,
        direction::Arrows,
    }
}
