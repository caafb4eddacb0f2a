//! The real window, which sleeps until there is something to do.

use std::panic::{self, AssertUnwindSafe};

use bevy::asset::AssetEventSystems;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::pipelined_rendering::PipelinedRenderingPlugin;
use bevy::window::{
    CursorOptions, Monitor, MonitorSelection, PrimaryWindow, WindowCloseRequested, WindowFocused,
    WindowMode, WindowResizeConstraints, WindowResized,
};
use bevy::winit::{EventLoopProxyWrapper, UpdateMode, WinitSettings, WinitUserEvent};
use bevy_egui::{
    EguiContext, EguiGlobalSettings, EguiInputSet, EguiInputSystemSettings, EguiOutput, EguiPlugin,
    EguiPostUpdateSet, EguiPreUpdateSet, EguiPrimaryContextPass, PrimaryEguiContext, egui,
};

use super::{camera, events, gpu, icon, survival};
use crate::session::history::History;
use crate::session::intent::Intents;
use crate::session::transport::Playback;
use crate::stage::{FairlineSystems, FairlineUpdate, Flashes};
use crate::window::files::{Files, Request};
use crate::window::ui;
use crate::window::wake::Waker;

const WITHOUT_A_WINDOW: &str =
    "help: `fairline render INPUT -o FILE` makes pictures and animations without a window";

const GET_A_DRIVER: &str = match cfg!(target_os = "linux") {
    true => "on Debian and Ubuntu, install mesa-vulkan-drivers",
    false => "a newer graphics driver may help",
};

/// The packages of the libraries that winit loads as it starts, for X11 and for Wayland.
const LIBRARY_PACKAGES: &str =
    "libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 libwayland-client0";

/// The reason why there is no window.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "there is no display to open a window on: neither DISPLAY nor WAYLAND_DISPLAY is set\n\
         {WITHOUT_A_WINDOW}"
    )]
    NoDisplay,
    #[error("the display cannot be reached; check DISPLAY or WAYLAND_DISPLAY\n{WITHOUT_A_WINDOW}")]
    DeadDisplay,
    #[error(
        "the window needs the system library {0}, which could not be loaded; on Debian and Ubuntu, \
         install {LIBRARY_PACKAGES}\n{WITHOUT_A_WINDOW}"
    )]
    NoLibrary(String),
    #[error(
        "the window needs a graphics adapter with Vulkan, Metal or DirectX 12, and none was found \
         ({GET_A_DRIVER})\n{WITHOUT_A_WINDOW}"
    )]
    NoGpu,
    #[error("the window failed: {0}\n{WITHOUT_A_WINDOW}")]
    Failed(String),
}

/// An app with a window and a GPU.
pub fn open() -> Result<App, Error> {
    if cfg!(all(unix, not(target_os = "macos")))
        && ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
            .iter()
            .all(|name| std::env::var_os(name).is_none_or(|value| value.is_empty()))
    {
        return Err(Error::NoDisplay);
    }
    // Bevy reports a dead display or a missing GPU only by a panic. They cannot be probed first,
    // as a process may make just one event loop.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let app = panic::catch_unwind(AssertUnwindSafe(app_with_window));
    panic::set_hook(hook);
    let mut app = app.map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied());
        explain(text.unwrap_or("the cause is unknown"))
    })?;
    app.add_plugins(plugin);
    Ok(app)
}

fn explain(panic: &str) -> Error {
    let mut words = panic.split([' ', '"', ':', '/']);
    let library = words.find(|word| word.starts_with("lib") && word.contains(".so"));
    let library = library.or(panic
        .contains("NoWaylandLib")
        .then_some("libwayland-client.so"));
    if panic.contains("GPU") {
        Error::NoGpu
    } else if let Some(library) = library {
        Error::NoLibrary(library.trim_end_matches('.').to_owned())
    } else if panic.contains("event loop") {
        Error::DeadDisplay
    } else {
        Error::Failed(panic.to_owned())
    }
}

fn app_with_window() -> App {
    let window = Window {
        title: "Fairline".into(),
        name: Some("fairline".into()),
        resolution: (1280, 760).into(),
        resize_constraints: WindowResizeConstraints {
            min_width: 720.0,
            min_height: 450.0,
            ..default()
        },
        ..default()
    };
    let plugins = DefaultPlugins
        .set(task_pools())
        .set(WindowPlugin {
            primary_window: Some(window),
            close_when_requested: false,
            ..default()
        })
        .set(RenderPlugin {
            render_creation: gpu::choose(),
            ..default()
        })
        .set(LogPlugin {
            filter: "off,bevy_render=error,fairline=warn".into(),
            level: bevy::log::Level::ERROR,
            ..default()
        })
        // Pipelining would show each frame one frame late, and the last one not until the next
        // input.
        .disable::<PipelinedRenderingPlugin>()
        // Bevy's handler only asks the app to exit, which a sleeping window would not notice.
        .disable::<bevy::app::TerminalCtrlCHandlerPlugin>();
    let mut app = App::new();
    app.add_plugins(plugins).add_plugins(EguiPlugin {
        bindless_mode_array_size: None,
    });
    app
}

fn plugin(app: &mut App) {
    let proxy = (**app.world().resource::<EventLoopProxyWrapper>()).clone();
    // Sending fails only once the window has closed, when there is nothing left to wake.
    let waker = Waker::new(move || _ = proxy.send_event(WinitUserEvent::WakeUp));
    let on_input = UpdateMode::reactive_low_power(std::time::Duration::from_secs(3600));
    app.insert_resource(waker)
        .insert_resource(WinitSettings {
            focused_mode: on_input,
            unfocused_mode: on_input,
        })
        .insert_resource(EguiGlobalSettings {
            auto_create_primary_context: false,
            input_system_settings: EguiInputSystemSettings {
                run_write_keyboard_input_messages_system: false,
                ..default()
            },
            ..default()
        })
        .add_plugins(camera::plugin)
        .add_systems(
            PreUpdate,
            (
                events::send_to_egui,
                ask_before_closing,
                look_at_disk_on_focus,
            )
                .after(EguiInputSet::WriteEguiEvents)
                .before(EguiPreUpdateSet::BeginPass),
        )
        .add_systems(Update, (shrink_to_monitor, icon::give_to_new_windows))
        .add_systems(FairlineUpdate, follow_session.after(FairlineSystems::Mesh))
        .add_systems(EguiPrimaryContextPass, run_ui)
        // Or a font atlas that has just been replaced would reach the GPU a frame late, and that frame
        // would be drawn without the panels.
        .configure_sets(
            PostUpdate,
            EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems),
        )
        .add_systems(
            PostUpdate,
            hide_pointer.after(EguiPostUpdateSet::ProcessOutput),
        )
        .add_plugins(survival::plugin);
}

fn run_ui(world: &mut World) {
    let mut contexts = world.query_filtered::<&mut EguiContext, With<PrimaryEguiContext>>();
    let Ok(mut context) = contexts.single_mut(world) else {
        return;
    };
    let ctx = context.get_mut().clone();
    let builder = egui::UiBuilder::new()
        .layer_id(egui::LayerId::background())
        .max_rect(ctx.viewport_rect());
    ui::window_ui(&mut egui::Ui::new(ctx, "window".into(), builder), world);
}

/// bevy_egui shows the usual pointer where egui asks for none.
fn hide_pointer(
    output: Single<&EguiOutput>,
    mut cursor: Single<&mut CursorOptions, With<PrimaryWindow>>,
) {
    let is_visible = output.platform_output.cursor_icon != egui::CursorIcon::None;
    if cursor.visible != is_visible {
        cursor.visible = is_visible;
    }
}

fn ask_before_closing(
    mut requests: MessageReader<WindowCloseRequested>,
    mut intents: ResMut<Intents>,
) {
    if requests.read().count() > 0 {
        intents.0.push(Request::Quit.into());
    }
}

fn look_at_disk_on_focus(
    mut changes: MessageReader<WindowFocused>,
    mut files: ResMut<Files>,
    waker: Res<Waker>,
) {
    if changes.read().last().is_some_and(|change| change.focused) {
        files.look_at_disk(&waker);
    }
}

/// Fills the screen with the window once, if no screen has room for it with its title bar and a task bar.
fn shrink_to_monitor(
    monitors: Query<&Monitor>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    mut is_done: Local<bool>,
) {
    let sizes = monitors
        .iter()
        .map(|m| m.physical_size().as_vec2() / m.scale_factor as f32);
    if let Some(room) = sizes.reduce(Vec2::max)
        && !std::mem::replace(&mut *is_done, true)
        && (window.size() + Vec2::new(0.0, 80.0)).cmpgt(room).any()
    {
        let size = window.size().min(room);
        window.resolution.set(size.x, size.y);
        window.set_maximized(true);
    }
}

fn follow_session(
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    files: Res<Files>,
    history: Res<History>,
    playback: Res<Playback>,
    flashes: Single<&Flashes>,
    mut resizes: MessageReader<WindowResized>,
    waker: Res<Waker>,
) {
    let title = match files.name() {
        Some(name) if files.has_unsaved_work(&history) => format!("{name} (edited) - Fairline"),
        Some(name) => format!("{name} - Fairline"),
        None => "Fairline".to_owned(),
    };
    if window.title != title {
        window.title = title;
    }
    let mode = if playback.is_presenting() {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    if window.mode != mode {
        window.mode = mode;
    }
    // egui learns a new size only in the next frame.
    if flashes.are_fading() || resizes.read().count() > 0 {
        waker.wake();
    }
}

/// Bevy's own split keeps half of a small machine for input and output, of which we have none.
pub fn task_pools() -> TaskPoolPlugin {
    let mut plugin = TaskPoolPlugin::default();
    plugin.task_pool_options.compute.min_threads = bevy::tasks::available_parallelism();
    plugin
}
