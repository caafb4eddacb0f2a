//! Keeps the app alive through what would otherwise end it with no question about unsaved edits.

use bevy::prelude::*;
use bevy::render::error_handler::{ErrorType, RenderError, RenderErrorHandler, RenderErrorPolicy};
use bevy::window::OnMonitor;

/// The GPU may refuse this many frames before the window gives up. One that is refused again and again
/// would flicker.
const MOST_REFUSED_FRAMES: u32 = 5;

#[derive(Resource, Default)]
struct RefusedFrames(u32);

pub fn plugin(app: &mut App) {
    app.add_observer(part_from_monitor)
        .insert_resource(RenderErrorHandler(on_render_error));
}

/// Bevy despawns a window together with the monitor that it is on, as when a projector is unplugged.
fn part_from_monitor(event: On<Insert, OnMonitor>, mut commands: Commands) {
    commands.entity(event.entity).try_remove::<OnMonitor>();
}

fn on_render_error(error: &RenderError, world: &mut World, _: &mut World) -> RenderErrorPolicy {
    let mut refused = world.get_resource_or_init::<RefusedFrames>();
    refused.0 += 1;
    if error.ty == ErrorType::Validation && refused.0 <= MOST_REFUSED_FRAMES {
        return RenderErrorPolicy::Ignore;
    }
    // Nothing can be asked without a picture, but the recovery copy outlasts the app.
    world.write_message(AppExit::error());
    RenderErrorPolicy::StopRendering
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_window_outlives_its_monitor() {
        let survives = |app: &mut App| {
            let world = app.world_mut();
            let monitor = world.spawn_empty().id();
            let window = world.spawn((Window::default(), OnMonitor(monitor))).id();
            world.flush();
            world.despawn(monitor);
            world.get_entity(window).is_ok()
        };
        assert!(!survives(&mut App::new()), "Bevy no longer needs this");
        assert!(survives(App::new().add_plugins(plugin)));
    }

    #[test]
    fn one_refused_frame_does_not_end_the_app_but_a_lost_device_does() {
        let exit_after = |ty| {
            let (mut app, description) = (App::new(), String::new());
            on_render_error(
                &RenderError {
                    ty,
                    description,
                    source: None,
                },
                app.world_mut(),
                &mut World::new(),
            );
            app.should_exit()
        };
        assert_eq!(exit_after(ErrorType::Validation), None);
        assert_eq!(exit_after(ErrorType::DeviceLost), Some(AppExit::error()));
    }
}
