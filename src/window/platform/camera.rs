//! Draws the figure's meshes into a texture, which the panels show as the canvas.
//!
//! With a texture of its own the canvas can be multisampled, and a frame that only moves a tooltip
//! leaves it alone. Both cameras blend in sRGB, as exports do.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use bevy::asset::RenderAssetUsages;
use bevy::camera::visibility::RenderLayers;
use bevy::camera::{CompositingSpace, Hdr, RenderTarget, ScalingMode};
use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::image::ToExtents;
use bevy::prelude::*;
use bevy::render::render_resource::{
    PipelineCache, TextureDimension, TextureFormat, TextureUsages,
};
use bevy::render::renderer::{RenderAdapter, RenderAdapterInfo, RenderDevice};
use bevy::render::{Render, RenderApp, RenderSystems};
use bevy_egui::{EguiTextureHandle, EguiUserTextures, PrimaryEguiContext};

use super::gpu;
use crate::draw::Theme;
use crate::mesh::{Blending, Density};
use crate::playback::ScenePlayer;
use crate::stage::{Drawing, FairlineUpdate, Figure, Layout};
use crate::window::files::Files;
use crate::window::halting;
use crate::window::ui::CanvasTexture;
use crate::window::wake::Waker;

/// The picture must rest this long before a software renderer draws it finely.
const REST: Duration = Duration::from_millis(300);

/// Whether a shader is still compiling, so that the last frame may lack something.
#[derive(Resource, Clone, Default)]
struct Compiling(Arc<AtomicBool>);

#[derive(Component)]
struct CanvasCamera {
    changed_at: Instant,
    /// The texture's size in pixels.
    pixels: UVec2,
    /// A new mesh or camera can take a frame to reach the GPU, so each change is drawn twice.
    owes_a_frame: bool,
}

pub fn plugin(app: &mut App) {
    let (compiling, waker) = (
        Compiling::default(),
        app.world().resource::<Waker>().clone(),
    );
    app.insert_resource(compiling.clone())
        .add_systems(Startup, spawn_cameras)
        .insert_resource(Blending::Srgb)
        .add_systems(FairlineUpdate, aim.after(halting::end_frame));
    let await_shaders = move |pipelines: Res<PipelineCache>| {
        if pipelines.waiting_pipelines().next().is_some() {
            compiling.0.store(true, Ordering::Relaxed);
            waker.wake();
        }
    };
    if let Some(render) = app.get_sub_app_mut(RenderApp) {
        render.add_systems(Render, await_shaders.in_set(RenderSystems::Cleanup));
    }
}

fn spawn_cameras(
    mut commands: Commands,
    mut shaders: ResMut<Assets<Shader>>,
    adapter: Res<RenderAdapter>,
) {
    commands.spawn((
        CanvasCamera {
            changed_at: Instant::now(),
            pixels: UVec2::ZERO,
            owes_a_frame: true,
        },
        Camera2d,
        Camera {
            order: -1,
            ..default()
        },
        RenderTarget::Image(Handle::<Image>::default().into()),
        Tonemapping::None,
        match gpu::can_multisample(&adapter) {
            true => Msaa::Sample4,
            false => Msaa::Off,
        },
    ));
    let shader = Shader::from_wgsl(include_str!("panels.wgsl"), "panels.wgsl");
    // It fails only for a freed handle, and this one is a constant.
    let _ = shaders.insert(&bevy_egui::render::EGUI_SHADER_HANDLE, shader);
    commands.spawn((
        PrimaryEguiContext,
        Camera2d,
        // The one format in which both bevy_egui draws and sRGB values can be blended as they are.
        Hdr,
        CompositingSpace::Srgb,
        Tonemapping::None,
        Msaa::Off,
        RenderLayers::none(),
    ));
}

fn aim(
    camera: Single<(
        &mut CanvasCamera,
        &mut Camera,
        &mut RenderTarget,
        &mut Projection,
        &mut Transform,
    )>,
    figure: Single<(&Figure, &ScenePlayer, Ref<Layout>)>,
    density: Res<Density>,
    files: Res<Files>,
    redrawn: Query<(), Changed<Drawing>>,
    (adapter, device): (Res<RenderAdapterInfo>, Res<RenderDevice>),
    (compiling, waker): (Res<Compiling>, Res<Waker>),
    mut erased: RemovedComponents<Drawing>,
    mut images: ResMut<Assets<Image>>,
    mut textures: ResMut<EguiUserTextures>,
    mut shown: ResMut<CanvasTexture>,
) {
    let (mut state, mut camera, mut target, mut projection, mut transform) = camera.into_inner();
    // The texture keeps the last picture for as long as nothing is drawn into it.
    if files.allowance.halt.is_some() {
        camera.is_active = false;
        return;
    }
    let (figure, player, layout) = figure.into_inner();
    transform.set_if_neq(Transform::from_translation(
        figure.top_left().as_vec2().extend(0.0),
    ));
    let has_changed = erased.read().count() > 0
        || !redrawn.is_empty()
        || layout.is_changed()
        || density.is_changed();
    if has_changed {
        state.changed_at = Instant::now();
    }
    // Four samples a pixel leave small text ragged on an ordinary screen, so it gets sixteen.
    let size = Vec2::new(figure.size.width as f32, figure.size.height as f32);
    let on_screen = (size * density.0).round().as_uvec2().max(UVec2::ONE);
    let most = device.limits().max_texture_dimension_2d;
    let wants_finer = density.0 < 1.75 && 2 * on_screen.max_element() <= most;
    // Bevy does not name wgpu's `DeviceType`.
    let is_software = format!("{:?}", adapter.device_type) == "Cpu";
    let must_wait = wants_finer && is_software && state.changed_at.elapsed() < REST;
    let pixels = on_screen * if wants_finer && !must_wait { 2 } else { 1 };

    let is_resized = pixels != state.pixels || density.is_changed();
    if is_resized {
        state.pixels = pixels;
        let image = images.add(blank(pixels));
        if let Some(old) = target.as_image() {
            textures.remove_image(old);
        }
        let size = on_screen.as_vec2() / density.0;
        let id = textures.add_image(EguiTextureHandle::Weak(image.id()));
        shown.0 = Some((id, <[f32; 2]>::from(size).into()));
        *target = RenderTarget::Image(image.into());
        *projection = Projection::Orthographic(OrthographicProjection {
            viewport_origin: Vec2::Y,
            scaling_mode: ScalingMode::Fixed {
                width: size.x,
                height: size.y,
            },
            ..OrthographicProjection::default_2d()
        });
    }
    let paper = Theme::named(player.scene().theme).background;
    camera.clear_color = Color::from(Blending::Srgb.vertex_color(paper)).into();
    let is_new = compiling.0.swap(false, Ordering::Relaxed) || has_changed;
    camera.is_active = std::mem::replace(&mut state.owes_a_frame, is_new) || is_new || is_resized;
    if is_new || must_wait {
        waker.wake();
    }
}

fn blank(pixels: UVec2) -> Image {
    let (format, usage) = (TextureFormat::Rgba8Unorm, RenderAssetUsages::default());
    let mut image = Image::new_uninit(pixels.to_extents(), TextureDimension::D2, format, usage);
    image.texture_descriptor.usage |= TextureUsages::RENDER_ATTACHMENT;
    image
}
