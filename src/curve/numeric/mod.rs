//! Numerical tools that know nothing of curves or methods.

pub mod bernstein;
pub mod branchless;
pub mod double_double;
pub mod lanes;
pub mod linear_systems;
pub mod lists;
pub mod newton;
pub mod powers;
pub mod quadrature;
pub mod roots;
pub mod rounded;
pub mod series;
pub mod signs;
