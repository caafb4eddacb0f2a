//! The kinds of plot that a panel can show.

use super::{Quantity, Scale};
use crate::formula::ParamId;

/// What a panel shows of its curves. `P` is how a parameter is given.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Plot<P = ParamId> {
    #[default]
    Curves,
    Slope,
    Curvature,
    /// How far each curve is from the formula of its data.
    Error,
    /// The curve's response to a unit value, or a unit slope, at each point.
    Basis,
    /// A quantity, up the y axis, as a parameter runs over its range.
    Against {
        param: P,
        quantity: Quantity,
    },
    /// The largest error against the number of points taken from the formula, on log axes.
    Convergence {
        counts: Vec<usize>,
    },
}

/// A parameter, with the range over which a plot runs it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Swept<P = ParamId> {
    pub param: P,
    pub range: (f64, f64),
    pub scale: Scale,
}

impl<P> Plot<P> {
    /// Whether it has a point for each place on the curve, and so is drawn span by span.
    pub fn follows_the_curve(&self) -> bool {
        matches!(
            self,
            Self::Curves | Self::Slope | Self::Curvature | Self::Error
        )
    }

    /// The same plot, with its parameter given in another way.
    pub fn map<Q>(&self, convert: impl FnOnce(&P) -> Q) -> Plot<Q> {
        match self {
            Self::Curves => Plot::Curves,
            Self::Slope => Plot::Slope,
            Self::Curvature => Plot::Curvature,
            Self::Error => Plot::Error,
            Self::Basis => Plot::Basis,
            Self::Against { param, quantity } => Plot::Against {
                param: convert(param),
                quantity: quantity.clone(),
            },
            Self::Convergence { counts } => Plot::Convergence {
                counts: counts.clone(),
            },
        }
    }
}

impl<P: Copy> Swept<P> {
    pub fn map<Q>(&self, rename: impl FnOnce(P) -> Q) -> Swept<Q> {
        Swept {
            param: rename(self.param),
            range: self.range,
            scale: self.scale,
        }
    }
}
