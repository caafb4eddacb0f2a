//! How large a formula may be.

/// The characters of one formula.
pub const CHARACTERS: usize = 2_000;
/// How deep brackets may lie within brackets.
pub const NESTING: usize = 48;
/// How deep operations may lie within operations, once every definition is written out.
pub const DEPTH: usize = 200;
/// The terms of one sum or product, and the steps of a recurrence.
pub const TERMS: usize = 10_000;
/// The numbers in one list, with those of any lists or points in it.
pub const ENTRIES: usize = 1_000;
/// The steps that it takes to write out every definition, sum and derivative, and to read every curve.
pub const STEPS: usize = 400_000;
/// The same for a formula that runs a recurrence, integrates or solves.
pub const LONG_STEPS: usize = 4_000_000;
/// The steps of a recurrence that only a variable can end, as in `X(floor(x))`.
pub const UNDECIDED_CALLS: usize = 256;
/// The operations that are then left for each point of a curve.
pub const OPERATIONS: usize = 20_000;
/// The operations that integrals, roots and extremes may add to those.
pub const SOLVING: usize = 500_000;
/// This many of those operations take as long as one step.
pub const OPERATIONS_IN_A_STEP: usize = 16;
/// The primes on a function's name.
pub const PRIMES: usize = 6;
/// The operations for each point of a formula in x and y, over all the repeats of its mark.
pub const PLANE_OPERATIONS: usize = 200_000;
/// The operations that tracing such a mark in one view may take.
pub const PLANE_WORK: usize = 200_000_000;
/// The comparisons in a condition on x and y, once every definition is written out.
pub const COMPARISONS: usize = 100;
/// How many searches and integrals over parameters may lie within one another, if they fit curves again.
pub const NESTED_TRIALS: usize = 2;
/// The same, counting each `with` and each derivative too.
pub const NESTED_FITS: usize = 8;
/// Each value that one of those tries counts as this many steps.
pub const STEPS_IN_A_TRIAL: usize = 10;
