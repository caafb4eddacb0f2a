//! How large a scene may be. Each limit is checked before the memory is taken.

pub use crate::formula::limits::NESTING;
pub use crate::measure::FORMULA_POINTS;

/// The bytes of a scene file.
pub const FILE_BYTES: usize = 64 << 20;
/// The characters of a title, a label or a caption.
pub const TEXT_LENGTH: usize = 2_000;
/// The points taken from all of a scene's formulas.
pub const ALL_FORMULA_POINTS: usize = 4 * FORMULA_POINTS;
/// The fits of a convergence plot, and the points of each.
pub const CONVERGENCE_COUNTS: usize = 64;
pub const CONVERGENCE_POINTS: usize = 10_000;
/// The points of one data set that a saved scene writes out.
pub const WRITTEN_POINTS: usize = 1_000_000;
/// Parameters, definitions, data sets, methods, curves, labels and marks, each.
pub const ITEMS: usize = 1_000;
/// The data sets and curves that one of them reads, itself or through others.
pub const READ_BY_ONE: usize = 64;
/// The functions of a `Blend`.
pub const BASIS_FUNCTIONS: usize = 32;
/// The values in the `let` of one method.
pub const SPAN_VALUES: usize = 32;
/// The indices of one `each`.
pub const INDICES: usize = 4;
/// The columns of a `Table`.
pub const COLUMNS: usize = 16;
pub const PANELS: usize = 16;
/// The members of a family.
pub const MEMBERS: usize = 20_000;
/// The spans of all the members of all families.
pub const FAMILY_SPANS: usize = 2_000_000;
/// The steps of a timeline, with every repeat counted.
pub const STEPS: usize = 20_000;
/// The length of a timeline: four hours.
pub const SECONDS: f64 = 14_400.0;
