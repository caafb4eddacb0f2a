//! The overlay of the true curve.

use kurbo::Point;

use crate::draw::path::Swatch;
use crate::draw::plot::overlay::shape::{Needs, OverlayShape, Role, Scope};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::draw::{Line, LineStyle};

crate::kind::keys! {
    /// The formula that the points were taken from.
    pub struct Function "Formula" {}
    as Role::new("true curve", |paints| {
        let line = Line::solid(paints.look.theme.muted, paints.look.px(2.8));
        Swatch::Line(line.styled(LineStyle::Dashed))
    })
    .needing(Needs::Formula)
    .shared()
    .within(Scope::EveryPlot)
    .reaching(|fitted, plotter, _| {
        (0..=100).filter_map(|step| plotter.plot_known(fitted, f64::from(step) / 100.0)).collect()
    });
}

impl OverlayShape for Function {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (mut pen, count) = (on.curve.frame.pen(), on.curve.fitted.span_count());
        let place = |fraction: f64| {
            let point = on.curve.plotter.plot_known(on.curve.fitted, fraction);
            point.map_or(Point::new(f64::NAN, f64::NAN), |point| {
                on.curve.frame.canvas_from_data(point)
            })
        };
        if let Some(known) = on.curve.plotter.known {
            let part = [on.spans.start, on.spans.end].map(|end| end as f64 / count as f64);
            on.curve
                .trace_with(&mut pen, &known.span, part[0]..part[1], place);
        }
        paths.over.extend(on.stroked(pen.finish()));
    }
}
