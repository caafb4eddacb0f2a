//! Lays out the canvas, and draws all that is not a curve: axes, texts and studies.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::animate::{Changes, Now};
use super::layers::{Depth, Painter, Stratum};
use super::readings::Readings;
use super::{Canvas, Script};
use crate::curve::Method;
use crate::draw::{self, Cell, Frame, Home, Look, Page, Study, View, titles};
use crate::scene::{self, Axis, CurveId, DataId, Moment, Panel, PanelId, Plot, Scene};

/// The user's pan and zoom of each panel. One that is absent follows the scene.
#[derive(Resource, Default, PartialEq)]
pub struct Views(pub Vec<Option<View>>);

/// Asks for views to be fitted to their content again. Otherwise they stay put through every edit
/// that does not change what a panel is for.
#[derive(Resource, Clone, Copy, Default, PartialEq, Eq)]
pub enum Reframe {
    #[default]
    Nothing,
    /// The slope, curvature and other plots that are derived from the curves.
    DerivedPlots,
    Everything,
}

/// Where everything lies on the canvas.
#[derive(Resource, Default, PartialEq)]
pub struct Layout {
    pub panels: Vec<Frame>,
    pub(super) cells: Vec<Cell>,
    pub(super) homes: Vec<Home>,
    page: Option<Page>,
}

/// What a panel is for.
#[derive(PartialEq)]
pub struct Purpose {
    plot: Plot,
    axes: [Axis; 2],
    equal: Option<bool>,
    derived_from: Vec<(&'static Method, DataId)>,
}

impl Purpose {
    fn of(scene: &Scene, panel: &Panel) -> Self {
        let source = |curve: CurveId| (scene.curves[curve.0].method, scene.curves[curve.0].data);
        Self {
            plot: panel.plot.clone(),
            axes: [panel.x.clone(), panel.y.clone()],
            equal: panel.equal,
            derived_from: scene
                .curves_in(panel)
                .filter(|_| panel.plot != Plot::Curves)
                .map(source)
                .collect(),
        }
    }
}

pub fn lay_out(
    script: Res<Script>,
    canvas: Res<Canvas>,
    now: Res<Now>,
    views: Res<Views>,
    mut reframe: ResMut<Reframe>,
    mut layout: ResMut<Layout>,
    mut purposes: Local<Vec<Purpose>>,
    mut cameras: Local<Vec<scene::Camera>>,
) {
    let scene = &script.0;
    let asked = reframe.replace_if_neq(Reframe::Nothing).unwrap_or_default();
    let replanned = script.is_changed() || asked != Reframe::Nothing;
    if !(replanned || canvas.is_changed() || views.is_changed() || *cameras != now.0.cameras) {
        return;
    }
    cameras.clone_from(&now.0.cameras);
    let homes = if replanned {
        let before = std::mem::replace(
            &mut *purposes,
            scene
                .panels
                .iter()
                .map(|panel| Purpose::of(scene, panel))
                .collect(),
        );
        let stays = |panel: PanelId| match asked {
            Reframe::Nothing => true,
            Reframe::DerivedPlots => scene.panels[panel.0].plot == Plot::Curves,
            Reframe::Everything => false,
        };
        draw::homes(scene, &|panel| {
            layout
                .homes
                .get(panel.0)
                .filter(|_| stays(panel) && before.get(panel.0) == purposes.get(panel.0))
                .cloned()
        })
    } else {
        layout.homes.clone()
    };
    let page = layout
        .page
        .clone()
        .filter(|_| !replanned && !canvas.is_changed());
    let page =
        page.unwrap_or_else(|| Page::new(scene, canvas.size, Look::new(canvas.theme, canvas.size)));
    let (panels, cells) = draw::arrange(scene, &page, &homes, &cameras, &views.0)
        .into_iter()
        .unzip();
    layout.set_if_neq(Layout {
        panels,
        cells,
        homes,
        page: Some(page),
    });
}

pub fn draw_axes(script: Res<Script>, layout: Res<Layout>, mut painter: Painter) {
    if layout.is_changed() || script.is_changed() {
        let panels = layout.panels.iter().zip(&layout.cells).enumerate();
        for (panel, (frame, cell)) in panels.filter(|(panel, _)| !script.0.panels[*panel].hide_axes)
        {
            painter.paint(
                Depth::new(Stratum::Axes, panel, 0),
                draw::axes::axes(frame, &cell.x, &cell.y, cell.bounds, cell.look),
            );
        }
        painter.sweep(|depth| depth.stratum == Stratum::Axes);
    }
}

/// The study of each curve in each panel that has them, with the inputs that it was made from.
type Studies = BTreeMap<(usize, CurveId), (Moment, Option<Study>)>;

pub fn draw_texts(
    script: Res<Script>,
    now: Res<Now>,
    layout: Res<Layout>,
    readings: Res<Readings>,
    changes: Res<Changes>,
    mut studies: Local<Studies>,
    mut painter: Painter,
) {
    let (scene, moment) = (&script.0, &now.0);
    let studied = studies.len();
    studies
        .retain(|(_, curve), _| !script.is_changed() && !changes.touch(scene.curves[curve.0].data));
    let is_due = script.is_changed()
        || now.is_changed()
        || layout.is_changed()
        || readings.is_changed()
        || studies.len() != studied;
    let Some(page) = layout.page.as_ref().filter(|_| is_due) else {
        return;
    };
    let readout = &|value: &scene::Live| readings.get(value, &moment.params);

    painter.paint(
        Depth::new(Stratum::Title, 0, 0),
        titles::title(scene, readout, page),
    );
    painter.paint(
        Depth::new(Stratum::Legend, 0, 0),
        draw::legend(scene, moment, readout, page),
    );
    painter.paint(
        Depth::new(Stratum::Caption, 0, 0),
        titles::caption(scene, moment, readout, page),
    );
    for (index, (panel, (frame, cell))) in scene
        .panels
        .iter()
        .zip(layout.panels.iter().zip(&layout.cells))
        .enumerate()
    {
        let mut paint = |stratum: Stratum, item: usize, marks| {
            painter.paint(Depth::new(stratum, index, item), marks)
        };
        if let Some(title) = &panel.title {
            paint(
                Stratum::Title,
                1,
                titles::panel_title(scene, title, readout, cell),
            );
        }
        if let Some(bar) = &cell.colorbar {
            paint(
                Stratum::Colorbar,
                0,
                bar.marks(cell.bounds.x1, bar.opacity(scene, panel, moment), cell.look),
            );
            paint(
                Stratum::Legend,
                1,
                bar.pointer(scene, panel, moment, cell.look),
            );
        }
        let mut taken = Vec::new();
        for (item, label) in scene
            .labels
            .iter()
            .enumerate()
            .filter(|(_, label)| label.panel.0 == index)
        {
            let marks = titles::label(
                scene,
                label,
                &moment.params,
                moment.labels[item],
                readout,
                frame,
                cell.look,
                &mut taken,
            );
            paint(Stratum::Labels, item, marks);
        }
        for curve in scene
            .curves_in(panel)
            .filter(|&curve| !panel.plot.follows_the_curve() && draw::presence(moment, curve) > 0.0)
        {
            let inputs = Study::inputs(scene, &panel.plot, curve, moment);
            if studies
                .get(&(index, curve))
                .is_none_or(|(made_from, _)| *made_from != inputs)
            {
                let study = Study::new(scene, &panel.plot, curve, &inputs);
                studies.insert((index, curve), (inputs, study));
            }
            if let Some((_, Some(study))) = studies.get(&(index, curve)) {
                paint(
                    Stratum::Studies,
                    curve.0,
                    study.marks(scene, panel, curve, moment, frame, cell.look, &mut taken),
                );
            }
        }
    }
    use Stratum::{Colorbar, Labels, Legend, Title};
    painter.sweep(|depth| {
        matches!(
            depth.stratum,
            Title | Legend | Colorbar | Labels | Stratum::Studies
        )
    });
}
