//! The kinds of plot that a panel can show.

use std::collections::BTreeMap;

use super::{Interval, Number, Quantity, Scale};
use crate::formula::{Followed, ParamId};
use crate::kind::{Maths, variants};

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
            /// This quantity runs up the y axis: any formula, a list of formulas, or one that each curve has.
            quantity: Quantity;
        },
        /// Any formula over the plane of two parameters, with a dot that drags both.
        Map "Map over two parameters" {
            /// This parameter runs along the x axis.
            x: P;
            /// This parameter runs up the y axis.
            y: P;
            /// This formula gives the colours, such as `"p.monotone"`.
            quantity: Followed;
            /// The legend calls the regions of some whole values this.
            names: RegionNames = RegionNames::new();
            /// The contours are at the values of a list, or at about this many round values.
            levels: Levels = Levels::default();
            /// This names the colour bar, in place of a short quantity.
            label: Option<String> as Maths = None;
            /// Whether a dot shows the parameters' present values.
            dot: bool = true;
        },
        /// The largest error against the number of points from the formula, on log axes.
        Convergence "Plot of the convergence" {
            /// The curve is fitted to each of these numbers of points.
            counts: Vec<usize> = vec![8, 16, 32, 64, 128];
        },
    }
}

/// What a legend calls the regions of a map, by the whole value that its quantity has in each.
pub type RegionNames = BTreeMap<i64, String>;

/// The values at which a map has contours.
#[derive(Clone, Debug, PartialEq)]
pub enum Levels {
    /// About this many round values, across those that the quantity has in the view.
    About(usize),
    At(Vec<Number>),
}

impl Default for Levels {
    fn default() -> Self {
        Self::About(10)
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
            Self::Basis | Self::Against { .. } | Self::Map { .. } | Self::Convergence { .. } => {
                false
            }
        }
    }

    /// The parameters that run along its axes, from x on.
    pub fn params(&self) -> Vec<&P> {
        match self {
            Self::Against { param, .. } => vec![param],
            Self::Map { x, y, .. } => vec![x, y],
            _ => Vec::new(),
        }
    }

    /// The formulas that it follows over those. A plot that has any shows them, and not each curve.
    pub fn formulas(&self) -> &[Followed] {
        match self {
            Self::Against {
                quantity: Quantity::Formulas(all),
                ..
            } => all,
            Self::Map { quantity, .. } => std::slice::from_ref(quantity),
            _ => &[],
        }
    }

    /// The same plot, with each of its parameters in turn given in another way.
    pub fn map<Q>(&self, mut convert: impl FnMut(&P) -> Q) -> Plot<Q> {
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
            Self::Map {
                x,
                y,
                quantity,
                names,
                levels,
                label,
                dot,
            } => Plot::Map {
                x: convert(x),
                y: convert(y),
                quantity: quantity.clone(),
                names: names.clone(),
                levels: levels.clone(),
                label: label.clone(),
                dot: *dot,
            },
            Self::Convergence { counts } => Plot::Convergence {
                counts: counts.clone(),
            },
        }
    }
}

impl<P: Copy> Swept<P> {
    pub fn interval(&self) -> Interval {
        Interval::new(self.range.0, self.range.1, self.scale)
    }

    pub fn map<Q>(&self, rename: impl FnOnce(P) -> Q) -> Swept<Q> {
        Swept {
            param: rename(self.param),
            range: self.range,
            scale: self.scale,
        }
    }
}
