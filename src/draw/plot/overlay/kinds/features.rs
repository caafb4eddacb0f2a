//! The overlays that mark where a curve peaks, turns or has a corner.

use crate::draw::path::{Swatch, SymbolShape};
use crate::draw::plot::overlay::shape::{OverlayShape, Paints, Role};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};

crate::kind::keys! {
    /// The peaks and the troughs.
    pub struct Extremes "Extremes" {}

    /// The points where the curve stops bending one way and starts to bend the other.
    pub struct Inflections "Inflections" {}

    /// The points where the direction jumps.
    pub struct Corners "Corners" {}
}

impl OverlayShape for Extremes {
    fn role(&self) -> Role {
        Role::named("extremes")
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        paints.symbol(SymbolShape::Triangle, 8.0, paints.own, true)
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        paths.symbols.extend(on.symbols(on.report().extremes));
    }
}

impl OverlayShape for Inflections {
    fn role(&self) -> Role {
        Role::named("inflections")
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        match paints.is_family {
            true => paints.symbol(SymbolShape::Diamond, 6.6, paints.look.theme.ink, false),
            false => paints.symbol(SymbolShape::Diamond, 8.5, paints.own, true),
        }
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let places = on.curve.fitted.inflections(on.spans.clone());
        paths.symbols.extend(on.symbols(places));
    }
}

impl OverlayShape for Corners {
    fn role(&self) -> Role {
        Role::named("corners")
    }

    fn swatch(&self, paints: &Paints) -> Swatch {
        paints.ring(SymbolShape::Square, 9.0, paints.look.theme.warning)
    }

    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let corners = on.report().corners;
        paths
            .symbols
            .extend(on.symbols(corners.iter().map(|corner| corner.at)));
    }
}
