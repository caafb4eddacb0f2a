//! The user's pan and zoom.

use bevy::prelude::*;

use super::figure::FigureAccess;
use crate::measure::View;
use crate::playback::Reframe;
use crate::scene::{Panel, PanelId, Plot};
use crate::stage::Layout;

fn set(world: &mut World, panel: PanelId, view: Option<View>) {
    let views = &mut world.player_mut().views;
    views.resize(views.len().max(panel.0 + 1), None);
    views[panel.0] = view;
}

/// The other panels that show the same stretch of x as this one.
pub fn linked(panels: &[Panel], layout: &Layout, panel: PanelId) -> Vec<PanelId> {
    let x_of = |i: usize| {
        let is_along_x = !matches!(
            panels.get(i)?.plot,
            Plot::Against { .. } | Plot::Map { .. } | Plot::Convergence { .. }
        );
        Some(layout.panels.get(i).filter(|_| is_along_x)?.frame.view.x)
    };
    let x = x_of(panel.0);
    let others = (0..panels.len()).filter(|&i| i != panel.0 && x.is_some() && x_of(i) == x);
    others.map(PanelId).collect()
}

/// Shows `view` in a panel, and the same stretch of x in those linked to it.
pub fn look(world: &mut World, panel: PanelId, view: View) {
    let layout = world.layout();
    let linked = linked(&world.scene().panels, layout, panel);
    let along = |other: PanelId| View {
        x: view.x,
        equal: view.equal,
        ..layout.panels[other.0].frame.view
    };
    let changes: Vec<_> = linked.into_iter().map(|p| (p, along(p))).collect();
    for (panel, view) in changes.into_iter().chain([(panel, view)]) {
        set(world, panel, Some(view));
    }
}

/// Drops the user's pan and zoom, and fits every panel to its content.
pub fn fit(world: &mut World) {
    world.player_mut().views.clear();
    reframe(world);
}

/// Fits to their content the panels that the user has not panned or zoomed.
pub fn reframe(world: &mut World) {
    world.player_mut().reframe(Reframe::Everything);
}

/// Fits only the derived plots, such as the slope, whose heights follow from the curve.
pub fn reframe_derived(world: &mut World) {
    if world
        .scene()
        .panels
        .iter()
        .any(|panel| panel.plot != Plot::Curves)
    {
        world.player_mut().reframe(Reframe::DerivedPlots);
    }
}

/// Drops the view of each panel that no longer shows what it did.
pub fn follow_panels(world: &mut World, old: &[Panel]) {
    let panels = &world.scene().panels;
    let kind = |panel: &Panel| (panel.plot.clone(), panel.x.scale, panel.y.scale);
    let changed = (0..old.len()).filter(|&i| panels.get(i).map(kind) != Some(kind(&old[i])));
    for panel in changed.collect::<Vec<_>>() {
        set(world, PanelId(panel), None);
    }
}
