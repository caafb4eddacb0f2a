//! What is kept track of while a formula is written out.

use super::recorder::QuickMap;
use super::tape::Slot;
use super::term::Term;

/// What has been written out so far.
#[derive(Default)]
pub(super) struct Memory {
    /// The definitions, by their primes and arguments, and whether recurrences were only guessed at.
    pub defined: QuickMap<(usize, usize, Vec<Term>, bool), Term>,
    /// The steps of recurrences, by their definition and arguments.
    pub calls: QuickMap<Call, Term>,
    /// The variables that were made within recurrences, by their place in a formula and its locals.
    pub bound: QuickMap<(usize, Vec<Term>), Slot>,
    /// How many variables the tape has, counting those of derivatives and integrals.
    pub variables: usize,
}

/// The index of a definition, and its arguments.
pub(super) type Call = (usize, Vec<Term>);

/// A call that has begun and not yet ended.
pub(super) struct OpenCall {
    pub call: Call,
    /// How many calls of the same definition it lies within.
    pub steps: usize,
    /// How many of those steps only a variable can end.
    pub undecided_steps: usize,
    /// The value of [`Recursion::undecided_choices`] where it was made.
    pub undecided_choices: usize,
}

#[derive(Default)]
pub(super) struct Recursion {
    /// The outermost comes first.
    pub open: Vec<OpenCall>,
    /// The depth of the outermost call, to which every call that is put off returns.
    pub base_depth: Option<usize>,
    /// How many choices that follow a variable lie around the present expression.
    pub undecided_choices: usize,
    /// While this is set, a recurrence is not run, and only tells whether it gives a number or a point.
    pub is_guessing: bool,
    /// What each such call gives.
    pub guesses: QuickMap<Call, Term>,
    /// The calls whose kind is being found, from the outermost.
    pub unsure: Vec<Call>,
    /// The last definition of which a call was left unwritten, since only a variable could end it.
    pub cut_short: Option<usize>,
}
