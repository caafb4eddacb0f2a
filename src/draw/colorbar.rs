//! The colours of a family's members, and the bar that explains them.

use kurbo::{Point, Rect, Shape};

use super::axes::{Naming, Ruler};
use super::ink::{Line, lines};
use super::pen::polygon;
use super::{Color, Interval, Look, Mark, Theme, curve_color};
use crate::scene::{CurveId, Family, Moment, Panel, ParamId, Scale, Scene};

const GAP: f64 = 34.0;
const BAR: f64 = 14.0;
const LABEL_GAP: f64 = 12.0;
/// Above the bar, for the parameter's name.
const HEAD: f64 = 40.0;
const SLICES: u32 = 128;

/// The values that a family's colours stand for.
pub fn family_range(scene: &Scene, family: &Family) -> Interval {
    let (min, max) = family
        .values
        .iter()
        .fold((f64::MAX, f64::MIN), |(min, max), &value| {
            (min.min(value), max.max(value))
        });
    Interval::new(
        min,
        max,
        if min > 0.0 {
            scene.params[family.over.0].scale
        } else {
            Scale::Linear
        },
    )
}

/// The colour of the member of a family that has this value.
pub fn member_color(
    scene: &Scene,
    curve: CurveId,
    range: Interval,
    value: f64,
    theme: &Theme,
) -> Color {
    scene.curves[curve.0].color.map_or_else(
        || theme.ramp(range.fraction_of(value)),
        |color| theme.color(color),
    )
}

/// A bar at the right of a panel, for the first family in it that is coloured by its parameter.
#[derive(Clone, Debug, PartialEq)]
pub struct Colorbar {
    param: ParamId,
    range: Interval,
    ruler: Ruler,
    bar: Rect,
}

impl Colorbar {
    pub fn new(
        scene: &Scene,
        panel: &Panel,
        plot: Rect,
        cell_height: f64,
        look: Look,
    ) -> Option<Self> {
        let family = families(scene, panel)
            .map(|(_, family)| family)
            .find(|family| family.values.len() > 1)?;
        let range = family_range(scene, family);
        let naming = Naming {
            label: scene.params[family.over.0].title(),
            ..Naming::default()
        };
        let left = (plot.x1 + look.px(GAP)).round();
        let top = (plot.y0 + look.px(HEAD)).min(plot.y1 - 1.0).round();
        Some(Self {
            param: family.over,
            range,
            ruler: Ruler::upright(range, &naming, cell_height * 0.7, look),
            bar: Rect::new(left, top, left + look.px(BAR).round().max(1.0), plot.y1),
        })
    }

    /// The room that a panel's bar takes, if it has one.
    pub fn width(scene: &Scene, panel: &Panel, cell_height: f64, look: Look) -> f64 {
        let labels = |bar: Self| {
            let title = bar
                .ruler
                .title(look)
                .map_or(0.0, |title| title.width().min(look.px(130.0)));
            (look.px(BAR + LABEL_GAP) + bar.ruler.label_width(look)).max(title)
        };
        Self::new(scene, panel, Rect::ZERO, cell_height, look)
            .map_or(0.0, |bar| look.px(GAP) + labels(bar))
    }

    /// The bar shows as much as the most visible of its families.
    pub fn opacity(&self, scene: &Scene, panel: &Panel, moment: &Moment) -> f64 {
        let shown = |curve: CurveId| super::legend::presence(moment, curve);
        families(scene, panel)
            .filter(|(_, family)| family.over == self.param)
            .map(|(curve, _)| shown(curve))
            .fold(0.0, f64::max)
    }

    pub fn marks(&self, right: f64, opacity: f64, look: Look) -> Vec<Mark> {
        let (bar, theme) = (self.bar, look.theme);
        if opacity <= 0.0 {
            return Vec::new();
        }
        // Slices end on whole pixels, so that no seam shows between them.
        let edge =
            |slice: u32| (bar.y1 - bar.height() * f64::from(slice) / f64::from(SLICES)).round();
        let slice = |slice: u32| {
            let color = theme.ramp((f64::from(slice) + 0.5) / f64::from(SLICES));
            // Opaque slices overlap as well, for viewers that scale the picture.
            let top = if opacity >= 1.0 {
                edge((slice + 2).min(SLICES))
            } else {
                edge(slice + 1)
            };
            Mark::fill(
                Rect::new(bar.x0, top, bar.x1, edge(slice)).to_path(0.1),
                color.faded(opacity),
            )
        };
        let mut marks: Vec<Mark> = (0..SLICES)
            .filter(|&index| edge(index) != edge(index + 1))
            .map(slice)
            .collect();
        let mut notches = Vec::new();
        for (value, words) in self.ruler.labels(look) {
            let y = self.height_of(value);
            notches.push((
                Point::new(bar.x1 + look.px(2.0), y),
                Point::new(bar.x1 + look.px(6.0), y),
            ));
            marks.push(words.mark(
                Point::new(bar.x1 + look.px(LABEL_GAP), y),
                0.0,
                theme.muted.faded(opacity),
            ));
        }
        marks.extend(
            Line::solid(theme.axis, look.px(1.2))
                .faded(opacity)
                .mark(lines(notches)),
        );
        if let Some(title) = self.ruler.title(look) {
            let anchor = Point::new(bar.x0, bar.y0 - look.px(HEAD - 11.0));
            marks.push(title.within(right - bar.x0 + look.px(20.0)).mark(
                anchor,
                0.0,
                theme.ink.faded(opacity),
            ));
        }
        marks
    }

    /// A pointer at the parameter's value, if a single curve in the panel follows it.
    pub fn pointer(&self, scene: &Scene, panel: &Panel, moment: &Moment, look: Look) -> Vec<Mark> {
        let follows = |curve: &CurveId| {
            scene.curves[curve.0].family.is_none()
                && scene.steers(self.param, &scene.curves[curve.0])
        };
        let value = moment.params[self.param.0];
        let Some(curve) = scene.curves_in(panel).find(follows) else {
            return Vec::new();
        };
        let opacity = self.opacity(scene, panel, moment) * super::legend::presence(moment, curve);
        if opacity <= 0.0 || !(-1e-9..=1.0 + 1e-9).contains(&self.range.fraction_of(value)) {
            return Vec::new();
        }
        let (x, y) = (self.bar.x0 - look.px(3.0), self.height_of(value));
        let corners = [(0.0, 0.0), (-14.0, -8.0), (-14.0, 8.0)]
            .map(|(dx, dy)| Point::new(x + look.px(dx), y + look.px(dy)));
        vec![Mark::fill(
            polygon(corners),
            curve_color(scene, curve, look.theme).faded(opacity),
        )]
    }

    fn height_of(&self, value: f64) -> f64 {
        self.bar.y1 - self.range.fraction_of(value) * self.bar.height()
    }
}

fn families<'a>(scene: &'a Scene, panel: &'a Panel) -> impl Iterator<Item = (CurveId, &'a Family)> {
    let coloured = |curve: CurveId| {
        Some((
            curve,
            scene.curves[curve.0]
                .family
                .as_ref()
                .filter(|_| scene.curves[curve.0].color.is_none())?,
        ))
    };
    scene
        .curves_in(panel)
        .filter(|_| panel.plot.follows_the_curve())
        .filter_map(coloured)
}
