//! The kinds of plot that a panel can show.

use super::{Quantity, Scale};
use crate::formula::ParamId;
use crate::kind::variants;

variants! {
    /// What a panel shows of its curves. `P` is how a parameter is given.
    pub enum Plot<P = ParamId> {
        /// The curves themselves.
        Curves "Plot of the curves",
        /// The slope along each curve, with a gap wherever it jumps.
        Slope "Plot of the slope",
        /// The curvature along each curve, with a gap wherever it jumps.
        Curvature "Plot of the curvature",
        /// How far each curve is from the formula of its data.
        Error "Plot of the error",
        /// The curve's response to a unit value or slope at each point. A `Nurbs` is plotted over its
        /// knots' own values.
        Basis "Plot of the basis",
        /// A quantity, as a parameter runs over its range.
        Against "Plot against a parameter" {
            /// This parameter runs along the x axis.
            param: P;
            /// This quantity runs up the y axis.
            quantity: Quantity;
        },
        /// The largest error against the number of points from the formula, on log axes.
        Convergence "Plot of the convergence" {
            /// The curve is fitted to each of these numbers of points.
            counts: Vec<usize> = vec![8, 16, 32, 64, 128];
        },
    }
}

// The macro that declares the enum cannot mark one variant as the default.
#[allow(clippy::derivable_impls)]
impl<P> Default for Plot<P> {
    fn default() -> Self {
        Self::Curves
    }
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
        match self {
            Self::Curves | Self::Slope | Self::Curvature | Self::Error => true,
            Self::Basis | Self::Against { .. } | Self::Convergence { .. } => false,
        }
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
