// Stands in for bevy_egui's shader, with the same bindings. egui's colours are premultiplied in
// sRGB and must be blended there: in linear light every soft edge gets a dark fringe.

struct ClipFromPoints {
    scale: vec2<f32>,
    shift: vec2<f32>,
}

struct Corner {
    @builtin(position) clip: vec4<f32>,
    @location(0) tint: vec4<f32>,
    @location(1) uv: vec2<f32>,
}

@group(0) @binding(0) var<uniform> clip_from_points: ClipFromPoints;
@group(1) @binding(0) var picture: texture_2d<f32>;
@group(1) @binding(1) var picture_sampler: sampler;

@vertex
fn vs_main(
    @location(0) place: vec2<f32>,
    @location(1) uv: vec2<f32>,
    @location(2) tint: vec4<f32>,
) -> Corner {
    let clip = place * clip_from_points.scale + clip_from_points.shift;
    return Corner(vec4(clip, 0.0, 1.0), tint, uv);
}

@fragment
fn fs_main(corner: Corner) -> @location(0) vec4<f32> {
    let texel = textureSample(picture, picture_sampler, corner.uv);
    // A tint that is white but has no alpha marks the canvas, whose texels are sRGB as they stand.
    if corner.tint.r > 0.99 && corner.tint.a < 0.01 {
        return vec4(texel.rgb, 1.0);
    }
    // The sampler has decoded any other to linear light.
    let curved = 1.055 * pow(texel.rgb, vec3(1.0 / 2.4)) - 0.055;
    let srgb = select(curved, 12.92 * texel.rgb, texel.rgb <= vec3(0.0031308));
    return vec4(srgb, texel.a) * corner.tint;
}
