//! The cursor, which ties a place on a curve to the same place on its slope or its curvature.

use kurbo::{Point, Vec2};

use crate::curve;
use crate::draw::label::TextLine;
use crate::draw::path::{Sink, SymbolShape};
use crate::draw::plot::overlay::shape::{Along, OverlayShape, Role, Scope};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::draw::{Line, LineStyle, Symbol};
use crate::measure::{Abscissa, Number, Ordinate};

crate::kind::keys! {
    /// A dot and its tangent at one place, and the same place on the slope and the curvature.
    pub struct Cursor "Cursor" {
        /// The dot stands at this place on the curve.
        at: Number as Along = Number::Fixed(0.5);
    }
    as Role::new("", |paints| paints.symbol(SymbolShape::Circle, 10.0, paints.own, false))
        .within(Scope::EveryPlot);
}

impl OverlayShape for Cursor {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (plotted, look) = (&on.curve, on.look);
        let (index, t) = plotted.fitted.locate_fraction(self.at.now());
        if !on.spans.contains(&index) {
            return;
        }
        let (span, frame) = (plotted.fitted.span_ref(index), plotted.frame);
        let (place, rect) = (plotted.place(&span, index, t), frame.rect);
        let stroke = |line: Line, from: Point, to: Point| {
            let mut pen = plotted.frame.pen();
            pen.line(from, to);
            line.faded(on.opacity).paint(pen.finish())
        };
        let is_derived = plotted.plotter.ordinate != Ordinate::Position;
        if is_derived || plotted.plotter.abscissa == Abscissa::X {
            let upright = Line::solid(look.theme.muted, look.px(1.8)).styled(LineStyle::Dashed);
            (paths.under).extend(stroke(
                upright,
                (place.x, rect.y0).into(),
                (place.x, rect.y1).into(),
            ));
        }
        let bold = Line::solid(look.theme.ink, look.px(3.2));
        if is_derived {
            paths
                .over
                .extend(stroke(bold, (place.x, frame.down(0.0)).into(), place));
        } else if plotted.has_tangent(index, t) {
            let reach = plotted.heading(&span, t).normalize() * look.px(80.0);
            paths
                .over
                .extend(stroke(bold, place - reach, place + reach));
        }
        if !frame.shows(place) {
            return;
        }
        let dot = Symbol::dot(look.px(9.0), on.color());
        paths.symbols.extend(dot.paths(&[place], on.opacity, look));
        if is_derived && on.writes_numbers {
            let value = plotted.plotter.plot(&span, index, plotted.fitted, t).y;
            let [_, number] = frame.written(curve::Point::new(0.0, value));
            let words = TextLine::regular(&number, 26.0, look);
            // The number stands off the end of the bold line, on the side where the plot falls away from it.
            let [before, after] =
                [t - 0.01, t + 0.01].map(|t| plotted.place(&span, index, t.clamp(0.0, 1.0)));
            let is_left_free = (after.y < before.y) == (value >= 0.0);
            let reach = words.width() + look.px(20.0);
            let along =
                f64::from(place.x + reach > rect.x1 || is_left_free && place.x - reach > rect.x0);
            let lift = if value < 0.0 { 22.0 } else { -22.0 };
            let mut at = place + Vec2::new(look.px(14.0 - 28.0 * along), look.px(lift));
            at.y =
                at.y.max(rect.y0 + look.px(12.0))
                    .min(rect.y1 - look.px(12.0));
            let text = words.paint(at, along, look.theme.ink.faded(on.opacity));
            paths.symbols.extend(look.with_halo(vec![text], on.opacity));
        }
    }
}
