//! What is done in the same way for an overlay of any kind.

use super::shape::{Paints, Scope};
use super::{Overlay, OverlayPaths, PlottedOverlay};
use crate::curve::Curve;
use crate::draw::Look;
use crate::draw::inputs::{Follows, Slot};
use crate::draw::path::Swatch;
use crate::draw::plot::{CurveStyle, PlottedCurve};
use crate::formula::{Evaluator, Values};
use crate::measure::{Number, Ordinate};

impl Overlay {
    /// Where along the curve it is, if it is at one place.
    pub fn place(&self) -> Option<Number> {
        let mut places = self.gather(|key, slot| match (key.name, slot) {
            ("at", Slot::Number(number)) => Some(number.clone()),
            _ => None,
        });
        places.pop()
    }

    /// The same overlay at another place, if it has one.
    pub fn at(&self, place: &Number) -> Self {
        self.with_slots(|key, slot| {
            if let ("at", Slot::Number(number)) = (key.name, slot) {
                number.clone_from(place);
            }
        })
    }

    /// The overlay with a value in place of each formula, unless one of those has no finite value.
    pub fn now(&self, values: &Values) -> Option<Self> {
        let now = self.worked_out(&mut Evaluator::new(values), &[]).ok()??;
        (now.place().is_none_or(|place| place.now().is_finite())).then_some(now)
    }

    /// How it is painted on a curve of this style.
    pub fn swatch_on(&self, curve: &CurveStyle, look: Look) -> Swatch {
        (self.role().swatch)(&Paints {
            look,
            own: match curve.is_family {
                true => look.theme.muted,
                false => curve.color(look.theme),
            },
            line: curve.line(look),
            is_family: curve.is_family,
            is_refined: curve.is_refined,
            is_shared: self.role().is_shared,
        })
    }

    /// Draws it on some spans, if it belongs on their plot.
    pub fn draw_on(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let is_on_curves = on.curve.plotter.ordinate == Ordinate::Position;
        let is_crowded = || on.curve.pitch(on.spans.clone()) < 2.0 && on.spans.len() > 8;
        let shows = match self.role().scope {
            Scope::EveryPlot => true,
            Scope::Curves => is_on_curves,
            Scope::Spans => is_on_curves && !is_crowded(),
        };
        let refined = || (self.role().shows_refinement).then(|| on.curve.fitted.refined())?;
        match shows.then(refined) {
            Some(Some(refined)) => self.draw_refined(refined, on, paths),
            Some(None) => self.draw(on, paths),
            None => {}
        }
    }

    /// Draws it on the same stretch of the same curve, whose inserted knots have cut some spans.
    fn draw_refined(&self, refined: &Curve, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let fitted = on.curve.fitted;
        let same = |(index, t)| refined.same_place(fitted, index, t);
        let [(first, _), (last, _)] = [(on.spans.start, 0.0), (on.spans.end - 1, 1.0)].map(same);
        let moved = |at: Number| {
            let (index, t) = same(fitted.locate_fraction(at.now()));
            self.at(&Number::Fixed(
                (index as f64 + t) / refined.span_count() as f64,
            ))
        };
        let on = PlottedOverlay {
            curve: PlottedCurve {
                fitted: refined,
                ..on.curve
            },
            spans: first..last + 1,
            is_refined: true,
            ..*on
        };
        self.place()
            .map(moved)
            .as_ref()
            .unwrap_or(self)
            .draw(&on, paths);
    }
}
