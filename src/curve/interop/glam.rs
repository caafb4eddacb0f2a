//! The vectors of `glam`, which are also Bevy's.

use super::points::convert_points;

convert_points!(glam::DVec2: f64, glam::Vec2: f32);
