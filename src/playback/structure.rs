//! Writes the components that depend on the document alone, and not on the time.

use bevy::prelude::*;

use super::Reframe;
use super::entities::{SceneEntities, put};
use crate::curve::Method;
use crate::measure::View;
use crate::scene::{self, Axis, CurveId, DataId, MarkId, MarkKind, PanelId, Plot, Scene, Target};
use crate::stage::{
    Directed, Equation, Family, InsetCorner, Outline, Panel, PanelMark, PointSet, Shading, Spline,
    Style, TableCells, Through,
};

pub(super) fn write(
    scene: &Scene,
    figure: Entity,
    entities: &SceneEntities,
    commands: &mut Commands,
) {
    let readout = |value: &scene::LiveValue| entities.readout(value);
    let texts = scene.page_texts(&readout);
    put(
        commands,
        figure,
        Outline {
            theme: scene.theme,
            columns: scene.columns,
            texts,
            logarithms: scene.fit_log,
        },
    );
    for (param, &entity) in scene.params.iter().zip(&entities.params) {
        put(commands, entity, Name::new(param.name.clone()));
    }
    for (set, &entity) in scene.data.iter().zip(&entities.data) {
        put(commands, entity, Name::new(set.name.clone()));
    }
    for (index, (spec, &entity)) in scene.curves.iter().zip(&entities.curves).enumerate() {
        put(commands, entity, Directed);
        put(commands, entity, Name::new(spec.name.clone()));
        let (tuning, links) = (scene.tuning(spec), entities.links.clone());
        put(commands, entity, Spline { tuning, links });
        // A curve that is its formula is its own set of no points.
        if spec.data.is_none() {
            commands
                .entity(entity)
                .try_insert_if_new(PointSet::default());
        }
        put(
            commands,
            entity,
            Through(spec.data.map_or(entity, |id| entities.data[id.0])),
        );
        put(commands, entity, Style(scene.curve_style(CurveId(index))));
        put(
            commands,
            entity,
            Shading(scene.color_scale(CurveId(index).into())),
        );
        if let Some(family) = &spec.family {
            let param = &scene.params[family.over.0];
            let members = Family::at(entities.param(family.over), family.values.iter().copied());
            put(
                commands,
                entity,
                members.with_bar(param.scale, scene.colored(&param.title())),
            );
        } else {
            commands.entity(entity).try_remove::<Family>();
        }
    }
    for (written, &entity) in scene.panels.iter().zip(&entities.panels) {
        let plot = scene
            .plot_of(written)
            .map(|swept| swept.map(|id| entities.param(id)));
        let mut panel = Panel::of(plot);
        let listed = written
            .curves
            .clone()
            .unwrap_or_else(|| scene.curve_ids().collect());
        let shown = listed.into_iter().filter(|&id| scene.shows(written, id));
        panel.splines = (written.curves.is_some() || scene.curves.iter().any(|curve| curve.hidden))
            .then(|| shown.map(|id| entities.curves[id.0]).collect());
        panel.title = written
            .title
            .as_ref()
            .map(|title| scene.template(title, &readout));
        panel.axes_style = written.axes;
        panel.axes = written.axis_choices();
        panel.equal = written.equal;
        panel.size = written.size;
        put(commands, entity, Directed);
        put(commands, entity, panel);
    }
    for ((id, mark), &entity) in (0..).map(MarkId).zip(&scene.marks).zip(&entities.marks) {
        let template = |text| scene.template(text, &readout);
        if let Some(name) = &mark.name {
            put(commands, entity, Name::new(name.clone()));
        }
        put(
            commands,
            entity,
            Shading(scene.color_scale(Target::Mark(id))),
        );
        if mark.is_table() {
            let [headers, columns] =
                [&mark.headers, &mark.columns].map(|texts| texts.iter().map(template).collect());
            put(commands, entity, TableCells { headers, columns });
        } else {
            commands.entity(entity).try_remove::<TableCells>();
        }
        if mark.is_displayed() {
            commands.entity(entity).try_remove::<PanelMark>();
        } else {
            let mark = PanelMark {
                geometry: entities.linked(mark.geometry.clone()),
                panel: entities.panels[mark.panel.0],
                style: mark.style(),
                label: mark.text.as_ref().map(template),
            };
            commands.entity(entity).try_remove::<Equation>();
            put(commands, entity, mark);
        }
    }
}

/// The view that each panel has been given, and what the panel was showing then.
#[derive(Component, Default)]
pub(super) struct KeptViews(Vec<(Subject, View)>);

/// What a panel is about. Its view is fitted again if this changes.
#[derive(PartialEq)]
struct Subject {
    plot: Plot,
    axes: [Axis; 2],
    equal: Option<bool>,
    derived_from: Vec<(&'static Method, Option<DataId>)>,
}

impl Subject {
    fn of(scene: &Scene, panel: &scene::Panel) -> Self {
        let source = |curve: CurveId| (scene.curves[curve.0].method, scene.curves[curve.0].data);
        let curves = scene
            .curves_in(panel)
            .filter(|_| panel.plot != Plot::Curves);
        Self {
            plot: panel.plot.clone(),
            axes: [&panel.x, &panel.y].map(|axis| Axis {
                label: None,
                ..axis.clone()
            }),
            equal: panel.equal,
            derived_from: curves.map(source).collect(),
        }
    }
}

pub(super) fn write_views(
    scene: &Scene,
    reframe: Reframe,
    known: &[View],
    kept: &mut KeptViews,
    entities: &SceneEntities,
    commands: &mut Commands,
) {
    let subjects: Vec<_> = scene
        .panels
        .iter()
        .map(|panel| Subject::of(scene, panel))
        .collect();
    let homes = scene.home_views(|PanelId(index)| {
        let stays = match reframe {
            Reframe::Nothing => true,
            Reframe::DerivedPlots => subjects[index].plot == Plot::Curves,
            Reframe::Everything => false,
        };
        let old = kept
            .0
            .get(index)
            .filter(|(subject, _)| stays && *subject == subjects[index]);
        known.get(index).or(old.map(|(_, view)| view)).copied()
    });
    kept.0 = subjects
        .into_iter()
        .zip(homes.iter().map(|home| home.view))
        .collect();
    let mut corner_of = scene.inset_corners(&homes);
    for ((id, mark), &entity) in (0..).map(MarkId).zip(&scene.marks).zip(&entities.marks) {
        if let MarkKind::Inset(inset) = &mark.geometry.kind {
            let corner = inset.corner.unwrap_or_else(|| corner_of(id));
            put(commands, entity, InsetCorner(corner));
        }
    }
    for (home, &entity) in homes.iter().zip(&entities.panels) {
        put(commands, entity, home.clone());
    }
}
