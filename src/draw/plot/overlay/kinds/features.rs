//! The overlays that mark where a curve peaks, turns or has a corner.

use crate::draw::path::SymbolShape;
use crate::draw::plot::overlay::shape::{OverlayShape, Role};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};

crate::kind::keys! {
    /// The peaks and the troughs.
    pub struct Extremes "Extremes" {}
    as Role::new("extremes", |paints| paints.symbol(SymbolShape::Triangle, 8.0, paints.own, true));

    /// The points where the curve stops bending one way and starts to bend the other.
    pub struct Inflections "Inflections" {}
    as Role::new("inflections", |paints| match paints.is_family {
        true => paints.symbol(SymbolShape::Diamond, 6.6, paints.look.theme.ink, false),
        false => paints.symbol(SymbolShape::Diamond, 8.5, paints.own, true),
    });

    /// The points where the direction jumps.
    pub struct Corners "Corners" {}
    as Role::new("corners", |paints| paints.ring(SymbolShape::Square, 9.0, paints.look.theme.warning));
}

impl OverlayShape for Extremes {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        paths.symbols.extend(on.symbols(on.report().extremes));
    }
}

impl OverlayShape for Inflections {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let places = on.curve.fitted.inflections_on(on.spans.clone());
        paths.symbols.extend(on.symbols(places));
    }
}

impl OverlayShape for Corners {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let corners = on.report().corners;
        paths
            .symbols
            .extend(on.symbols(corners.iter().map(|corner| corner.at)));
    }
}
