//! Writes the components that depend on the document alone, and not on the time.

use bevy::prelude::*;

use super::Reframe;
use super::entities::{Put, SceneEntities};
use crate::curve::Method;
use crate::draw::label::Template;
use crate::measure::View;
use crate::scene::{self, Axis, CurveId, DataId, MarkKind, PanelId, Plot, Scene, Target, Text};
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
    let template = |text: &Text| entities.template(scene, text);
    commands.entity(figure).put(Outline {
        theme: scene.theme,
        columns: scene.columns,
        texts: scene.page_texts(&|value| entities.readout(value)),
        logarithms: scene.fit_log,
    });
    for (param, &entity) in scene.params.iter().zip(&entities.params) {
        commands.entity(entity).put(Name::new(param.name.clone()));
    }
    for (set, &entity) in scene.data.iter().zip(&entities.data) {
        commands.entity(entity).put(Name::new(set.name.clone()));
    }

    for ((id, spec), &entity) in scene.curves_by_id().zip(&entities.curves) {
        let (tuning, links) = (scene.tuning(spec), entities.links.clone());
        let mut curve = commands.entity(entity);
        curve.put(Directed).put(Name::new(spec.name.clone()));
        curve.put(Spline { tuning, links });
        // A curve that is its formula is its own set of no points.
        if spec.data.is_none() {
            curve.try_insert_if_new(PointSet::default());
        }
        curve.put(Through(spec.data.map_or(entity, |id| entities.data[id.0])));
        curve.put(Style(scene.curve_style(id)));
        curve.put(Shading(scene.color_scale(id.into())));
        curve.put_or_remove(spec.family.as_ref().map(|family| {
            let param = &scene.params[family.over.0];
            let members = Family::at(entities.param(family.over), family.values.iter().copied());
            members.with_bar(param.scale, scene.colored(&param.title()))
        }));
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
        panel.splines = (written.curves.is_some()
            || scene.curve_ids().any(|id| !scene.shows(written, id)))
        .then(|| shown.map(|id| entities.curves[id.0]).collect());
        panel.title = (written.title.as_ref().map(template))
            .or_else(|| scene.member_title(written).map(Template::literal));
        panel.axes_style = written.axes;
        panel.axes = written.axis_choices();
        panel.equal = written.equal;
        panel.size = written.size;
        commands.entity(entity).put(Directed).put(panel);
    }

    for ((id, mark), &entity) in scene.marks_by_id().zip(&entities.marks) {
        let mut entity = commands.entity(entity);
        if let Some(name) = &mark.name {
            entity.put(Name::new(name.clone()));
        }
        entity.put(Shading(scene.color_scale(Target::Mark(id))));
        entity.put_or_remove(mark.is_table().then(|| TableCells {
            headers: mark.headers.iter().map(template).collect(),
            columns: mark.columns.iter().map(template).collect(),
        }));
        if mark.is_displayed() {
            entity.try_remove::<PanelMark>();
        } else {
            let (style, label) = scene.look_of(mark);
            entity.try_remove::<Equation>().put(PanelMark {
                geometry: entities.links.attach(mark.geometry.clone()),
                panel: entities.panels[mark.panel.0],
                style,
                label: label.as_ref().map(template),
            });
        }
    }
}

/// The view that each panel has been given, and what the panel was showing then.
#[derive(Default)]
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
    for ((id, mark), &entity) in scene.marks_by_id().zip(&entities.marks) {
        if let MarkKind::Inset(inset) = &mark.geometry.kind {
            let corner = inset.corner.unwrap_or_else(|| corner_of(id));
            commands.entity(entity).put(InsetCorner(corner));
        }
    }
    for (home, &entity) in homes.iter().zip(&entities.panels) {
        commands.entity(entity).put(home.clone());
    }
}
