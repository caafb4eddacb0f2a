//! The map of a quantity in x and y, in bands of colour between labelled contours.

use kurbo::{BezPath, Point};

use crate::draw::contour;
use crate::draw::mark::levels::{Levels, written};
use crate::draw::mark::numerals::{Numeral, numerals};
use crate::draw::mark::traced::{Memo, parts_where};
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};
use crate::draw::{Color, ColorSpec, PaintedPath};
use crate::formula::{Bivariate, Surface};

crate::kind::keys! {
    /// Colours by the value of a quantity, with labelled contours. Its label names its colour bar.
    pub struct Map "Contour map" {
        /// This is a formula in `x` and `y`.
        quantity: Bivariate, "Quantity";
        /// The contours are at the values of a list, or at about this many round values that suit the view.
        levels: Levels = Levels::default(), "Levels";
        /// Whether there are colours and a colour bar, besides the lines.
        fill: bool = true, "Fill with colour";
    } and {
        traced: Memo<Relief>;
    }
    as Role::new("map", Clicks::AtLeast(1), "Click the panel, and then type a formula in x and y.")
        .starting_with("quantity", "x^2 - y^2");
}

/// A map in one view.
#[derive(Debug)]
pub struct Relief {
    /// The number of each level, as it is written.
    numbers: Vec<String>,
    /// Where the quantity has a value, and then where it is above each level.
    areas: Vec<BezPath>,
    /// These have gaps for the numerals.
    lines: Vec<Vec<Point>>,
    numerals: Vec<Numeral>,
    is_rough: bool,
}

impl MarkShape for Map {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let quantity = self.quantity.surface()?;
        let relief = self.traced.get(mark, || self.relief(quantity, mark));
        let (theme, showing) = (mark.look.theme, mark.showing);
        let opacity = showing.strength() * showing.drawn;
        let colors =
            Vec::from_iter((0..relief.areas.len()).map(|nth| band_color(nth, &relief, mark)));
        for (nth, (area, color)) in relief.areas.iter().zip(&colors).enumerate() {
            // Opaque areas lie on top of one another, so no seam can show. Others must not overlap.
            let hole = relief.areas.get(nth + 1).filter(|_| opacity < 1.0);
            let band: BezPath = area
                .iter()
                .chain(hole.into_iter().flat_map(BezPath::reverse_subpaths))
                .collect();
            paths
                .areas
                .extend((!area.is_empty()).then(|| PaintedPath::fill(band, color.faded(opacity))));
        }
        let (width, strength, ink) = match self.fill {
            true => (1.4, 0.5, mark.color().mix(theme.ink, 0.7)),
            false => (2.2, 0.8, mark.color()),
        };
        let line = crate::draw::Line {
            color: ink.faded(strength * showing.strength()),
            ..mark.line(width)
        };
        paths.areas.extend(line.paint(mark.growing(&relief.lines)));
        let ink = ink.faded(showing.late_strength());
        paths.areas.extend(
            relief
                .numerals
                .iter()
                .map(|numeral| numeral.paint(ink, mark.look)),
        );
        let label = match mark.surroundings.colorbar() {
            Some(bar) => {
                paths
                    .areas
                    .extend(bar.bands(&colors, &relief.numbers, mark.text, opacity));
                None
            }
            None => mark.label_beside(&relief.lines),
        };
        mark.warning_if(relief.is_rough, label)
    }

    fn has_colorbar(&self) -> bool {
        self.fill
    }
}

impl Map {
    fn relief(&self, quantity: &Surface, mark: &PlottedMark) -> Relief {
        let (frame, value) = (&mark.frame, |at| quantity.value(at));
        // An inset has its panel's levels, so that one colour bar serves both.
        let levels = (self.levels).values(&|at| value(at).value, &mark.surroundings.panel_frame());
        let lowest = self.fill.then_some(f64::NEG_INFINITY);
        let all = Vec::from_iter(lowest.into_iter().chain(levels.iter().copied()));
        let found = contour::trace(&value, &all, frame, quantity.allowance());
        let filled = found.each.iter().filter(|_| self.fill);
        let areas = filled.map(|contour| contour.area(frame.rect)).collect();
        let (own, numbers) = (&found.each[all.len() - levels.len()..], written(&levels));
        let band = |place| {
            let value = value(frame.data_from_canvas(place)).value;
            levels.partition_point(|&level| level < value)
        };
        let numerals = numerals(own, &numbers, &band, mark);
        let is_clear = |place| !numerals.iter().any(|numeral| numeral.covers(place));
        Relief {
            lines: own
                .iter()
                .flat_map(|contour| parts_where(&contour.lines, &is_clear))
                .collect(),
            numbers,
            areas,
            numerals,
            is_rough: found.is_rough,
        }
    }
}

/// The colours are pale enough for curves and texts to be read on them. A map that has been given a colour
/// has shades of that.
fn band_color(nth: usize, relief: &Relief, mark: &PlottedMark) -> Color {
    let (theme, share) = (
        mark.look.theme,
        nth as f64 / relief.numbers.len().max(1) as f64,
    );
    match mark.style.color {
        ColorSpec::Ink => theme.background.mix(theme.ramp(share), 0.48),
        _ => theme.background.mix(mark.color(), 0.05 + 0.6 * share),
    }
}
