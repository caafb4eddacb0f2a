//! Interpolation methods, their parameters, and the analysis of fitted curves.
