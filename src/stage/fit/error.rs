//! Why a spline cannot be fitted.

use bevy::prelude::*;

use crate::curve;

/// Why a [`Spline`](super::Spline) cannot be fitted. It is on the spline's entity for as long as
/// that holds, and its `Display` says what is wrong.
///
/// If a move spoils only some spans of a local method, as when a point of a graph passes its
/// neighbour, the others are still fitted and drawn. After any other error the whole curve is gone.
#[derive(Component, Clone, Debug, PartialEq, Reflect, thiserror::Error)]
#[reflect(opaque, Component, Clone, Debug, PartialEq)]
#[error(transparent)]
pub struct FitError(pub(crate) Cause);

impl FitError {
    /// The method's own error, if it was the method that refused its points or its settings.
    pub fn curve_error(&self) -> Option<&curve::Error> {
        match &self.0 {
            Cause::Method(error) => Some(error),
            _ => None,
        }
    }

    /// The message, which calls the curve by its `name` where it speaks of it.
    pub(crate) fn naming(&self, name: &str) -> String {
        match self.0 {
            Cause::Tangle { points, crossings } => {
                format!("curve `{name}` {}", tangles(points, crossings))
            }
            _ => self.to_string(),
        }
    }
}

fn tangles(points: usize, crossings: f64) -> String {
    format!(
        "joins its {points} points in the order given, which crosses the picture more than \
         {crossings} times; a graph method such as shape-cubic sorts them by x"
    )
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Cause {
    #[error(transparent)]
    Method(#[from] curve::Error),
    #[error("{0}")]
    Formula(String),
    #[error("the spline needs `Through`, with the entity of a `PointSet`")]
    NoThrough,
    #[error("the spline is `Through` entity {0}, which has no `PointSet`")]
    NoSet(Entity),
    #[error("the spline follows entity {0}, which has no `ShapeParameter`")]
    NoParameter(Entity),
    #[error("{0}")]
    Family(&'static str),
    #[error("the curve {}", tangles(*.points, *.crossings))]
    Tangle { points: usize, crossings: f64 },
}
