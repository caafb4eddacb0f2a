//! The points and vectors of `mint`, which most graphics and algebra crates convert to.

use super::points::convert_points;

convert_points!(
    mint::Point2<f64>: f64,
    mint::Point2<f32>: f32,
    mint::Vector2<f64>: f64,
    mint::Vector2<f32>: f32
);
