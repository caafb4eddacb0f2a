//! The overlay that shows where a curve breaks the shape of its data, and by how much.

use std::ops::Range;

use kurbo::{BezPath, Point};

use crate::curve::{self, Kind, Span};
use crate::draw::Line;
use crate::draw::path::{Outline, Sink};
use crate::draw::plot::overlay::shape::{Needs, OverlayShape, Role, Scope};
use crate::draw::plot::overlay::{OverlayPaths, PlottedOverlay};
use crate::measure::Ordinate;

crate::kind::keys! {
    /// The stretches that go against the data's shape, and the area by which they do, in the warning colour.
    pub struct Breaks "Shape breaks" {}
    as Role::new("against the data's shape", |paints| {
        // In grey, only its width tells it from the curve.
let widening = if paints.look.theme.dashes { 2.0 } else { 1.1 };
paints.area(paints.look.theme.warning, 0.38, paints.line.width * widening)
    })
    .needing(Needs::Points)
    .within(Scope::EveryPlot);
}

impl OverlayShape for Breaks {
    fn draw(&self, on: &PlottedOverlay, paths: &mut OverlayPaths) {
        let (curve, ordinate) = (&on.curve, on.curve.plotter.ordinate);
        let (mut stretches, mut levels, mut area) =
            (curve.frame.pen(), curve.frame.pen(), BezPath::new());
        for index in on.spans.clone() {
            let (span, mut parts) = (curve.fitted.span_ref(index), curve.fitted.breaks(index));
            let areas = match ordinate {
                // Beside a pole the area has no end.
                _ if parts.is_empty() || !span.poles().is_empty() => Vec::new(),
                Ordinate::Position => excursions(&span, &parts),
                Ordinate::Slope if span.kind() == Kind::Graph => {
                    parts = retreats(&span);
                    parts.clone()
                }
                _ => Vec::new(),
            };
            for part in parts {
                curve.trace(&mut stretches, &span, index, part);
            }
            for part in areas {
                let [from, to] = [part.start, part.end].map(|t| {
                    let place = curve.place(&span, index, t);
                    match ordinate {
                        Ordinate::Slope => Point::new(place.x, curve.frame.down(0.0)),
                        _ => place,
                    }
                });
                let mut outline = Outline::new(curve.frame.rect);
                outline.push(from);
                curve.trace(&mut outline, &span, index, part);
                outline.push(to);
                area.extend(outline.finish());
                levels.line(from, to);
            }
        }
        paths.under.extend(on.filled(area));
        let level = Line::solid(on.color(), on.look.px(1.8)).faded(on.opacity);
        paths.under.extend(level.paint(levels.finish()));
        paths.over.extend(on.stroked(stretches.finish()));
    }
}

/// The stretches of t from where a span passes a level that it should not, to where it is back at
/// that level. The level is the value of an end, or the furthest that it had got before it turned.
fn excursions(span: &Span, breaks: &[Range<f64>]) -> Vec<Range<f64>> {
    let (first, last) = (span.point(0.0), span.point(1.0));
    let mut excursions: Vec<Range<f64>> = Vec::new();
    for part in breaks {
        if excursions
            .last()
            .is_some_and(|earlier| earlier.end >= part.end)
        {
            continue;
        }
        let (start, end) = (span.point(part.start), span.point(part.end));
        // A break that ends short of where it began has ground to make up, in y or else in x.
        let coordinates: [fn(curve::Point) -> f64; 2] = [|point| point.y, |point| point.x];
        let is_short = |along: fn(curve::Point) -> f64, point: curve::Point| {
            let whole = along(last) - along(first);
            (along(start) - along(point)) / whole > 1e-9 && whole != 0.0
        };
        let mut back = part.end;
        if let Some(along) = coordinates.into_iter().find(|&along| is_short(along, end)) {
            // The span only advances between breaks, so it is back before one of them, or by its end.
            let mut turns = breaks
                .iter()
                .map(|later| later.start)
                .filter(|&t| t > part.end);
            let past = (turns.find(|&t| !is_short(along, span.point(t)))).unwrap_or(1.0);
            [back, _] = curve::narrowed([back, past], 48, |t| is_short(along, span.point(t)));
        }
        excursions.push(part.start..back);
    }
    excursions
}

/// The stretches of t on which a graph's slope has the wrong sign. The area between such a slope and
/// zero is how far the graph goes back.
fn retreats(span: &Span) -> Vec<Range<f64>> {
    let rise = |from: f64, to: f64| span.point(to).y - span.point(from).y;
    let turns = [vec![0.0], span.extremes(), vec![1.0]].concat();
    let runs = turns.windows(2).map(|pair| pair[0]..pair[1]);
    runs.filter(|run| rise(run.start, run.end) * rise(0.0, 1.0) <= 0.0)
        .collect()
}

#[cfg(test)]
mod tests {
    use kurbo::{PathEl, Rect, Shape};

    use super::*;
    use crate::curve::{Curve, Data, DataPoint, Method, Settings, SlopeRule, methods};
    use crate::draw::Look;
    use crate::draw::path::Swatch;
    use crate::draw::plot::PlottedCurve;
    use crate::draw::{Frame, ThemeName};
    use crate::measure::{Abscissa, Interval, Plotter, Scale, View};

    struct GivenSlopes;

    impl SlopeRule for GivenSlopes {
        fn new(_: &Settings) -> Self {
            Self
        }

        fn slopes(&self, data: &Data, slopes: &mut [f64]) {
            for (slope, point) in slopes.iter_mut().zip(data.iter()) {
                *slope = point.slope.unwrap();
            }
        }
    }

    static HERMITE: Method =
        Method::from_slopes::<GivenSlopes>("hermite", "Takes the data's slopes");

    /// Hands over a curve in a panel where a unit is 100 pixels each way.
    fn plotted<T>(curve: &Curve, ordinate: Ordinate, then: impl FnOnce(PlottedCurve) -> T) -> T {
        let [x, y] = [Interval::new(-10.0, 10.0, Scale::Linear); 2];
        let view = View { x, y, equal: false };
        then(PlottedCurve {
            fitted: curve,
            plotter: Plotter {
                ordinate,
                abscissa: Abscissa::X,
                known: None,
            },
            frame: &Frame::new(Rect::new(0.0, 0.0, 2000.0, 2000.0), view),
        })
    }

    /// The area that is filled for the cubic from (0, 0) to (1, `rise`) with these end slopes.
    fn area_of_breaks(rise: f64, [first, last]: [f64; 2], ordinate: Ordinate) -> f64 {
        let ends = [
            DataPoint::new(0.0, 0.0).with_slope(first),
            DataPoint::new(1.0, rise).with_slope(last),
        ];
        let cubic = Curve::fit(&HERMITE, &Data::from_iter(ends), &Settings::new()).unwrap();
        let look = Look::new(ThemeName::Light, (1280.0, 720.0).into());
        let (fill, mut paths) = (look.theme.warning, OverlayPaths::default());
        plotted(&cubic, ordinate, |curve| {
            let swatch = Swatch::Area {
                fill,
                edge: Line::solid(fill, 1.0),
            };
            let on = PlottedOverlay {
                curve,
                spans: 0..1,
                swatch,
                is_refined: false,
                writes_numbers: true,
                opacity: 1.0,
                look,
            };
            Breaks {}.draw(&on, &mut paths);
        });
        let fills = paths
            .under
            .iter()
            .filter(|painted| painted.paint == crate::draw::Paint::Fill);
        let pieces = fills.flat_map(|painted| painted.path.subpaths());
        pieces.map(|piece| piece.area().abs() / 1e4).sum()
    }

    #[test]
    fn a_break_is_filled_to_the_level_that_it_passed() {
        for (rise, slopes, ordinate, expected) in [
            // y = x rises as its ends do.
            (1.0, [1.0, 1.0], Ordinate::Position, 0.0),
            // y = 4x(1 − x) stands over two level ends.
            (0.0, [4.0, -4.0], Ordinate::Position, 2.0 / 3.0),
            // y = 4x² − 3x is under 0 until x = 3/4, and has fallen by 9/16 at x = 3/8.
            (1.0, [-3.0, 5.0], Ordinate::Position, 9.0 / 32.0),
            (1.0, [-3.0, 5.0], Ordinate::Slope, 9.0 / 16.0),
            // Upside down and backwards, it is under its last value instead.
            (-1.0, [-5.0, 3.0], Ordinate::Position, 9.0 / 32.0),
            // With u = 2x − 1, y = 1/2 + u³ − u/2 stays between its ends but turns at u = −1/√6.
            // It is back at that height at u = 2/√6, and the integral between is 3/32.
            (1.0, [5.0, 5.0], Ordinate::Position, 3.0 / 32.0),
        ] {
            let area = area_of_breaks(rise, slopes, ordinate);
            assert!((area - expected).abs() < 2e-3, "{slopes:?}: {area}");
        }
    }

    #[test]
    fn a_jump_in_slope_is_a_gap_even_during_a_morph() {
        let through = |points: &[(f64, f64)]| {
            let data = Data::from_iter(points.iter().copied());
            Curve::fit(&methods::LINEAR, &data, &Settings::new()).unwrap()
        };
        let bent = through(&[(0.0, 0.0), (1.0, 1.0), (2.0, 2.0), (3.0, 0.0)]);
        let straight = through(&[(0.0, 0.0), (3.0, 3.0)]);
        let still = plotted(&bent, Ordinate::Slope, |bent| bent.path(0..3, 1.0));
        let morphing = plotted(&straight, Ordinate::Slope, |straight| {
            plotted(&bent, Ordinate::Slope, |bent| {
                straight.morphed_path(0..1, &bent, 0.5)
            })
        });
        for path in [still, morphing] {
            let starts = path
                .iter()
                .filter(|element| matches!(element, PathEl::MoveTo(_)));
            assert_eq!(starts.count(), 2);
            // Two level lines, three units long in all, leave no length for an upright one.
            assert!((path.perimeter(1e-6) - 300.0).abs() < 1e-3);
        }
    }
}
