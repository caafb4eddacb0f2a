//! The areas, the lines and the numbers of a map in one view.

use kurbo::{BezPath, Point};

use super::PlottedMark;
use super::levels::written;
use super::numerals::{Numeral, numerals};
use super::traced::parts_where;
use crate::draw::contour::{Bands, Chart, Contour};

#[derive(Debug, Default)]
pub struct Relief {
    pub(super) bands: Bands,
    /// The number of each class, or else of each level, as it is written.
    pub(super) numbers: Vec<String>,
    /// Where the quantity has a value, and then where it is above each level.
    pub(super) areas: Vec<BezPath>,
    /// These have gaps for the numerals.
    pub(super) lines: Vec<Vec<Point>>,
    pub(super) numerals: Vec<Numeral>,
    /// These strokes cover where a measure has no value.
    pub(super) hatching: Vec<(Point, Point)>,
    /// The place and the value of a measure's least.
    pub(super) least: Option<(Point, f64)>,
    /// Why a measure has no value anywhere.
    pub(super) trouble: Option<String>,
    pub(super) is_rough: bool,
}

impl Relief {
    /// There is a contour at −∞, and then one at each level.
    pub(super) fn new(
        contours: &[Contour],
        bands: Bands,
        value_at: &dyn Fn(Point) -> f64,
        least: Option<(Point, f64)>,
        mark: &PlottedMark,
    ) -> Self {
        let has_classes = !bands.classes.is_empty();
        let numbers = written(if has_classes {
            &bands.classes
        } else {
            &bands.levels
        });
        let numbered = if has_classes { &[] } else { &contours[1..] };
        let band = |place| bands.of(value_at(place));
        let numerals = numerals(numbered, &numbers, &band, least.map(|own| own.0), mark);
        let is_clear = |place| !numerals.iter().any(|numeral| numeral.covers(place));
        Self {
            areas: contours
                .iter()
                .map(|own| own.area(mark.frame.rect))
                .collect(),
            lines: (contours[1..]
                .iter()
                .flat_map(|own| parts_where(&own.lines, &is_clear)))
            .collect(),
            bands,
            numbers,
            numerals,
            least,
            ..Self::default()
        }
    }

    pub(super) fn of_chart(chart: &Chart, mark: &PlottedMark) -> Self {
        let bands = chart.bands().cloned().unwrap_or_default();
        let levels = [f64::NEG_INFINITY].iter().chain(&bands.levels);
        let contours = Vec::from_iter(levels.map(|&level| chart.contour(level)));
        let least = (chart.least()).map(|(at, value)| (mark.frame.canvas_from_data(at), value));
        Self {
            hatching: contours[0].hatching(mark.frame.rect, mark.look.px(13.0)),

            ..Self::new(
                &contours,
                bands,
                &|place| chart.value_near(place),
                least,
                mark,
            )
        }
    }

    /// One of its areas, without the next.
    pub(super) fn band(&self, nth: usize) -> BezPath {
        let hole = self
            .areas
            .get(nth + 1)
            .into_iter()
            .flat_map(BezPath::reverse_subpaths);
        self.areas[nth].iter().chain(hole).collect()
    }
}
