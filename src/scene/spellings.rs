//! The spellings that a key may name, where its type alone does not say how it is written.

/// A share of a row or a column.
pub struct Share;
/// An index, which a file counts from 1.
pub struct Ordinal;
/// The length of a step.
pub struct Seconds;
/// How often something runs.
pub struct Times;
/// The range of an axis, which may fall, and may be given in dates.
pub struct EitherWay;
/// A name that no other curve, label or mark has.
pub struct NewName;
pub use crate::kind::Maths;
/// A value for the parameter that the same step names.
pub struct ParamValue;
/// A rising range of x in the panel that the same step names.
pub struct ViewOfX;
/// A rising range of y in that panel.
pub struct ViewOfY;
/// The place that a data point moves to.
pub struct Destination;
/// A point of the data set that the same step names, counted from 1.
pub struct PointNumber;
/// A curve that is no family, and so can turn into another.
pub struct Morphing;
/// Curves that are families.
pub struct Families;
/// Curves, marks or panels.
pub struct OrPanels;
/// A list that keeps its brackets even around one entry.
pub struct Listed;
