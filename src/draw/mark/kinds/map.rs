//! The map of a quantity over the plane or over two parameters: flat regions, or bands between labelled contours.

use std::sync::{Arc, Mutex};

use kurbo::{BezPath, Shape};

use crate::curve::{Short, to_figures};
use crate::draw::contour::{self, Chart};
use crate::draw::inputs::{HasSlots, Slot};
use crate::draw::mark::label::SMALL;
use crate::draw::mark::relief::Relief;
use crate::draw::mark::traced::{Memo, middle_of};
use crate::draw::mark::{Clicks, LabelPlace, MarkPaths, MarkShape, PlottedMark, Role};
use crate::draw::path::{SymbolShape, lines};
use crate::draw::{Color, ColorSpec, Frame, Line, PaintedPath};
use crate::formula::{Bivariate, Followed, ParamId, Surface};
use crate::measure::{Levels, RegionNames};
use crate::work::{Deadline, Recent, locked};

/// A chart takes about as much memory as this many points, so that eight are remembered.
const POINTS_IN_A_CHART: usize = 300_000;

crate::kind::keys! {
    /// Colours by the value of a quantity: a region for each of a few whole values, or else labelled contours.
    /// Its label names its colour bar.
    pub struct Map "Contour map" {
        /// This is a formula in `x` and `y`, or else any formula that those two parameters reach.
        quantity: Mapped, "Quantity";
        /// The contours are at the values of a list, or at about this many round values that suit the view.
        levels: Levels = Levels::default(), "Levels";
        /// Whether there are colours and a colour bar, besides the lines.
        fill: bool = true, "Fill with colour";
        /// The legend calls the regions of some whole values this, as in `{0: "turns back", 1: "monotone"}`.
        names: RegionNames = RegionNames::new();
        /// This parameter runs along the x axis.
        x: Option<ParamId> = None, "" or "the plane's own x";
        /// This parameter runs up the y axis.
        y: Option<ParamId> = None, "" or "the plane's own y";
    }
    and {
        traced: Memo<Relief>;
        charts: Recent<(Followed, Levels, [Frame; 2], Arc<Mutex<Charted>>)>;
    }
    as Role::new("map", Clicks::AtLeast(1), "Click the panel, and then type a formula in x and y.")
        .starting_with("quantity", "x^2 - y^2");
}

/// What a map shows.
#[derive(Clone, Debug, PartialEq)]
pub enum Mapped {
    OverPlane(Bivariate),
    OverParameters(Followed),
}

impl Default for Mapped {
    fn default() -> Self {
        Self::OverPlane(Bivariate::default())
    }
}

impl HasSlots for Mapped {
    fn slots(&mut self, found: &mut dyn FnMut(Slot)) {
        match self {
            Self::OverPlane(formula) => formula.slots(found),
            Self::OverParameters(formula) => formula.slots(found),
        }
    }
}

/// A chart, and the picture of its last pass.
#[derive(Debug)]
pub struct Charted(Chart, Arc<Relief>);

impl MarkShape for Map {
    fn draw(&self, mark: &PlottedMark, paths: &mut MarkPaths) -> Option<LabelPlace> {
        let relief = match &self.quantity {
            Mapped::OverPlane(formula) => {
                let quantity = formula.surface()?;
                self.traced.get(mark, || self.trace(quantity, mark))
            }
            Mapped::OverParameters(quantity) => self.chart(quantity, mark, paths),
        };
        let (theme, showing) = (mark.look.theme, mark.showing);
        let opacity = showing.strength() * showing.drawn;
        let colors =
            Vec::from_iter((0..relief.areas.len()).map(|nth| self.color(nth, &relief, mark)));
        // The grid would be lost among the hatching.
        let blank =
            (self.fill && !relief.hatching.is_empty()).then(|| mark.frame.rect.to_path(0.1));
        (paths.areas)
            .extend(blank.map(|all| PaintedPath::fill(all, theme.background.faded(opacity))));
        for (nth, color) in colors.iter().enumerate().filter(|_| self.fill) {
            // Opaque areas lie on top of one another, so no seam can show. Others must not overlap.
            let band: BezPath = if opacity < 1.0 {
                relief.band(nth)
            } else {
                relief.areas[nth].clone()
            };
            (paths.areas)
                .extend((!band.is_empty()).then(|| PaintedPath::fill(band, color.faded(opacity))));
        }
        let hatch =
            Line::solid(theme.muted.mix(theme.background, 0.55), mark.look.px(1.2)).faded(opacity);
        paths
            .areas
            .extend(hatch.paint(lines(relief.hatching.iter().copied())));
        // A pale or blank region would run into the page.
        let border = (self.x.is_some()).then(|| mark.frame.rect.to_path(0.1));
        (paths.areas).extend(border.and_then(|border| hatch.paint(border)));
        let (width, strength, ink) = match self.fill {
            true => (1.4, 0.5, mark.color().mix(theme.ink, 0.7)),
            false => (2.2, 0.8, mark.color()),
        };
        let line = Line {
            color: ink.faded(strength * showing.strength()),
            ..mark.line(width)
        };
        paths.areas.extend(line.paint(mark.growing(&relief.lines)));
        let ink = ink.faded(showing.late_strength());
        (paths.areas).extend(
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
        let label = self
            .notes(&relief, mark, paths)
            .fold(label, |label, note| mark.noting(label, note));
        mark.warning_if(relief.is_rough, label)
    }

    fn has_colorbar(&self) -> bool {
        self.fill && self.names.is_empty()
    }
}

impl Map {
    /// The place of a named region among the theme's fills, and how many of those there are. One that is named alone
    /// passes over the palest.
    pub fn shade_of(&self, nth: usize) -> (usize, usize) {
        match self.names.len() {
            1 => (1, 2),
            count => (nth, count),
        }
    }

    fn trace(&self, quantity: &Surface, mark: &PlottedMark) -> Relief {
        let (frame, value) = (&mark.frame, |at| quantity.value(at));
        // An inset has its panel's levels, so that one colour bar serves both.
        let bands = (self.levels).in_view(&|at| value(at).value, &mark.surroundings.panel_frame());
        let all = [&[f64::NEG_INFINITY][..], &bands.levels].concat();
        let found = contour::trace(&value, &all, frame, quantity.allowance());
        let value_at = |place| value(frame.data_from_canvas(place)).value;
        Relief {
            is_rough: found.is_rough,
            ..Relief::new(&found.each, bands, &value_at, None, mark)
        }
    }

    /// Sharpens the chart of this view for as long as there is time, and gives its picture so far.
    fn chart(&self, quantity: &Followed, mark: &PlottedMark, paths: &mut MarkPaths) -> Arc<Relief> {
        let frames = [mark.frame, mark.surroundings.panel_frame()];
        let kept = |frames| {
            let found = (self.charts)
                .find(|own| (&own.0, &own.1, own.2) == (quantity, &self.levels, frames));
            found.map(|own| own.3)
        };
        let charted = kept(frames).unwrap_or_else(|| {
            // The last picture of this view stands until there is a new one.
            let last = self.charts.find(|own| own.2 == frames);
            let last = last.map(|own| locked(&own.3).1.clone()).unwrap_or_default();
            let new = Arc::new(Mutex::new(Charted(Chart::new(mark.frame), last)));
            let entry = (quantity.clone(), self.levels.clone(), frames, new.clone());
            self.charts.keep(entry, POINTS_IN_A_CHART);
            new
        });
        // An inset is drawn whole, in the bands of its panel.
        let of_panel = kept([frames[1]; 2]).filter(|_| frames[0] != frames[1]);
        let of_panel = of_panel.and_then(|panel| locked(&panel).0.bands().cloned());
        let deadline = of_panel
            .as_ref()
            .map_or(mark.surroundings.deadline(), |_| Deadline::NONE);
        let choose = |values| {
            of_panel
                .clone()
                .unwrap_or_else(|| self.levels.for_measure(values))
        };
        let Charted(chart, relief) = &mut *locked(&charted);
        if chart.sharpen(&|at| quantity.at(&[at.x, at.y]), &choose, deadline) {
            let mut new = Relief::of_chart(chart, mark);
            if new.areas.iter().all(BezPath::is_empty) {
                let middle = mark.frame.data_from_canvas(mark.frame.rect.center());
                new.trouble = quantity
                    .try_at(&[middle.x, middle.y])
                    .err()
                    .map(|fault| fault.text);
            }
            *relief = Arc::new(new);
        }
        paths.is_unfinished |= !chart.is_sharp();
        relief.clone()
    }

    /// Marks the least value, and gives the words that the map writes of its own accord.
    fn notes(
        &self,
        relief: &Relief,
        mark: &PlottedMark,
        paths: &mut MarkPaths,
    ) -> impl Iterator<Item = (String, LabelPlace)> {
        let small = |place| LabelPlace {
            size: SMALL,
            width: 0.9,
            ..place
        };
        let mut notes = Vec::new();
        if let Some((place, value)) = relief.least {
            mark.symbol(place, (SymbolShape::Diamond, true), 7.0, paths);
            let beside = LabelPlace::beside(place, mark.look.px(12.0));
            // The search is too short to tell what is left of a least of 0.
            let mut levels = relief.bands.levels.iter();
            let is_zero = levels.all(|level| *level == 0.0 || value.abs() < 1e-4 * level.abs());
            let value = if is_zero && !relief.bands.levels.is_empty() {
                0.0
            } else {
                value
            };
            let note = format!("least: {}", Short(to_figures(value, 4)));
            // A map on paper has no room for it among its contours' numbers.
            notes.extend((!mark.look.is_on_paper).then(|| (note, small(beside))));
        }
        if mark.surroundings.colorbar().is_none() && self.names.is_empty() {
            for nth in 0..relief.bands.classes.len() {
                let middle = middle_of(&relief.band(nth)).map(LabelPlace::on_area);
                notes.extend(middle.map(|middle| (relief.numbers[nth].clone(), small(middle))));
            }
        }
        let middle = small(LabelPlace::centred(mark.frame.rect.center()));
        notes.extend((relief.trouble.iter()).map(|text| {
            (
                format!(
                    "There is nothing to map here: {}.",
                    text.replace('$', r"\$")
                ),
                middle.clone(),
            )
        }));
        notes.into_iter()
    }

    /// The colours are pale enough for curves and texts to be read on them. A map that has been given a colour
    /// has shades of that.
    fn color(&self, nth: usize, relief: &Relief, mark: &PlottedMark) -> Color {
        let (theme, classes) = (mark.look.theme, &relief.bands.classes);
        let share = nth as f64 / relief.bands.levels.len().max(1) as f64;
        match (classes.get(nth), mark.style.color) {
            (Some(&class), _) if !self.names.is_empty() => {
                let named = self.names.keys().position(|&own| own == class as i64);
                let shade = named.map(|nth| self.shade_of(nth));
                shade.map_or(theme.background, |(nth, count)| {
                    theme.class_fill(nth, count)
                })
            }
            // A count from 0 has the same colour in any view.
            (Some(&class), ColorSpec::Ink)
                if classes.iter().all(|class| (0.0..6.0).contains(class)) =>
            {
                theme.class_fill(class as usize, classes[classes.len() - 1] as usize + 1)
            }
            (Some(_), ColorSpec::Ink) => theme.class_fill(nth, classes.len()),
            (None, ColorSpec::Ink) => theme.background.mix(theme.ramp(share), 0.48),
            _ => theme.background.mix(mark.color(), 0.05 + 0.6 * share),
        }
    }
}
