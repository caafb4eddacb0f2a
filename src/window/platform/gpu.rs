//! Chooses a graphics adapter, and asks what it can do.

use std::panic::{self, AssertUnwindSafe};

use bevy::render::render_resource::TextureFormat;
use bevy::render::renderer::{RenderAdapter, initialize_renderer};
use bevy::render::settings::{
    Backends, InstanceFlags, RenderCreation, RenderResources, WgpuSettings,
};
use bevy::tasks::block_on;

/// Panics if there is no adapter, as Bevy does.
pub fn choose() -> RenderCreation {
    let settings = WgpuSettings {
        instance_flags: InstanceFlags::empty().with_env(),
        ..WgpuSettings::default()
    };
    match settings.backends {
        // Only Windows has two back ends to choose from, Vulkan and DirectX 12.
        Some(backends) if cfg!(windows) => best_of(backends, &settings).into(),
        _ => settings.into(),
    }
}

/// Bevy's own choice, unless that cannot multisample and another back end's adapter can.
fn best_of(backends: Backends, settings: &WgpuSettings) -> RenderResources {
    let start = |backends| block_on(initialize_renderer(backends, None, settings));
    let first = start(backends);
    let RenderResources(_, _, info, adapter, ..) = &first;
    if can_multisample(adapter) {
        return first;
    }
    let others = backends.difference(info.backend.into());
    panic::catch_unwind(AssertUnwindSafe(|| start(others)))
        .ok()
        .filter(|RenderResources(_, _, _, adapter, ..)| can_multisample(adapter))
        .unwrap_or(first)
}

/// Whether the canvas's colour and depth can both have four samples a pixel.
pub fn can_multisample(adapter: &RenderAdapter) -> bool {
    [TextureFormat::Rgba8Unorm, TextureFormat::Depth32Float]
        .into_iter()
        .map(|format| adapter.get_texture_format_features(format))
        .all(|features| features.flags.sample_count_supported(4))
}
