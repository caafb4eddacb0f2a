//! The one plugin that an app adds.

use bevy::prelude::*;

use crate::stage;

/// Fits, sweeps and draws the [`stage`]'s components in your own app.
///
/// With `DefaultPlugins` and a `Camera2d`, splines are drawn as meshes. With no renderer, as under
/// `MinimalPlugins`, they are only fitted. Add it before anything of Fairline's is spawned.
#[derive(Clone, Copy, Debug, Default)]
pub struct FairlinePlugin;

impl Plugin for FairlinePlugin {
    fn build(&self, app: &mut App) {
        app.add_plugins((
            stage::plugin,
            stage::reflection::plugin,
            stage::written::plugin,
        ));
        #[cfg(feature = "plugin")]
        app.add_plugins(crate::mesh::plugin).add_systems(
            stage::FairlineUpdate,
            (warn_of_errors, warn_of_mistakes).after(stage::FairlineSystems::Mesh),
        );
        #[cfg(feature = "scenes")]
        app.add_plugins(crate::playback::plugin)
            .add_plugins(crate::playback::assets::plugin)
            .add_message::<crate::playback::MilestoneReached>()
            .register_type::<crate::playback::ScenePlayer>();
    }

    // Bevy's `AssetPlugin` may have been added after this one.
    #[cfg(feature = "scenes")]
    fn finish(&self, app: &mut App) {
        crate::playback::assets::register_loader(app);
    }
}

/// Logs why a spline is not drawn, once each time that it stops being fitted, and each mistake in a formula.
#[cfg(feature = "plugin")]
fn warn_of_errors(
    failed: Query<(NameOrEntity, &stage::FitError), Added<stage::FitError>>,
    unread: Query<(NameOrEntity, &stage::FormulaError), Changed<stage::FormulaError>>,
) {
    for (entity, error) in unread.iter().filter(|(_, error)| !error.is_knock_on()) {
        warn!(
            "the `{}` of entity {entity} is not drawn: {error}",
            error.component
        );
    }
    for (spline, error) in &failed {
        warn!("spline {spline} cannot be fitted: {error}");
    }
}

/// Logs the mistakes that would otherwise show only as something missing from the picture.
#[cfg(feature = "plugin")]
fn warn_of_mistakes(
    loose_points: Query<
        NameOrEntity,
        (
            Added<stage::DataPoint>,
            With<ChildOf>,
            Without<stage::PointOf>,
        ),
    >,
    parts: Query<(NameOrEntity, &stage::InFigure), Changed<stage::InFigure>>,
    panels: Query<(NameOrEntity, &stage::Panel), Changed<stage::Panel>>,
    kinds: Query<(Has<stage::Figure>, Has<stage::Spline>)>,
) {
    for point in &loose_points {
        warn!("point {point} has `ChildOf`, but it takes `PointOf` to put it in a set");
    }
    for (part, &stage::InFigure(figure)) in &parts {
        if !matches!(kinds.get(figure), Ok((true, _))) {
            warn!("{part} is `InFigure` of entity {figure}, which has no `Figure`");
        }
    }
    for (name, panel) in &panels {
        for &shown in panel.splines.iter().flatten() {
            if !matches!(kinds.get(shown), Ok((_, true))) {
                warn!("panel {name} is showing entity {shown}, which has no `Spline`");
            }
        }
    }
}
