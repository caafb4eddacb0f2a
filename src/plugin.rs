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
        app.add_plugins((stage::plugin, stage::register_types));
        #[cfg(feature = "plugin")]
        app.add_plugins(crate::mesh::plugin).add_systems(
            stage::FairlineUpdate,
            warn_of_errors.after(stage::FairlineSystems::Mesh),
        );
        #[cfg(feature = "scenes")]
        app.add_plugins(crate::playback::plugin)
            .register_type::<crate::playback::ScenePlayer>();
    }
}

/// Logs why a spline is not drawn, once each time that it stops being fitted.
#[cfg(feature = "plugin")]
fn warn_of_errors(failed: Query<(NameOrEntity, &stage::FitError), Added<stage::FitError>>) {
    for (spline, error) in &failed {
        warn!("spline {spline} cannot be fitted: {error}");
    }
}
