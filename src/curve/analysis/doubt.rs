//! Where a search on an analytic span gave up.

use std::fmt;
use std::ops::Range;

use crate::curve::wording::Short;
use crate::curve::{Axis, Kind, Span};

/// A stretch on which something may have been missed. It is shown as a sentence for a warning.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    /// The name of the variable that `from` and `to` are values of.
    variable: &'static str,
    pub from: f64,
    pub to: f64,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Cause {
    TooMuchDetail,
    /// It reads a curve of very many spans.
    TooManyJoins,
    /// Rounding hides the sign of a derivative.
    BlurredShape,
    /// Rounding hides whether it has this y.
    BlurredLevel(f64),
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (variable, from, to) = (self.variable, Short(self.from), Short(self.to));
        match from.to_string() == to.to_string() {
            true => write!(f, "near {variable} = {from}, ")?,
            false => write!(f, "between {variable} = {from} and {to}, ")?,
        }
        match self.cause {
            Cause::TooMuchDetail => f.write_str(
                "the curve has more detail than the search can follow, so some of its waves, roots and breaks are missed; give it a narrower range",
            ),
            Cause::TooManyJoins => f.write_str(
                "the formula reads a curve that has too many joins to search, so any corners and jumps at those joins are missed",
            ),
            Cause::BlurredShape => f.write_str(
                "rounding hides how the curve rises or bends, so its extremes and inflections there may be missed or misplaced",
            ),
            Cause::BlurredLevel(y) => write!(
                f,
                "the curve is nearer to y = {} in places than rounding can tell, so it may or may not reach that",
                Short(y)
            ),
        }
    }
}

impl Span {
    /// The stretch that its survey could not follow. That touches everything that is drawn or measured.
    pub(crate) fn doubt_of_survey(&self) -> Option<Doubt> {
        let survey = self.surveyed()?.survey();
        self.doubt([&survey.unresolved], Cause::TooMuchDetail)
    }

    /// All that is in doubt in its report.
    pub(crate) fn doubts_of_shape(&self) -> Vec<Doubt> {
        let Some(curve) = self.surveyed() else {
            return Vec::new();
        };
        let mut searches = vec![curve.rises(Axis::Y), curve.bends(self.kind)];
        searches.extend((self.kind == Kind::Plane).then(|| curve.rises(Axis::X)));
        let unresolved = searches.iter().map(|signs| &signs.unresolved);
        let blurred = searches.iter().map(|signs| &signs.blurred);
        let detail = (self.doubt_of_survey()).or(self.doubt(unresolved, Cause::TooMuchDetail));
        let joins = self.doubt([&curve.survey().unsearched], Cause::TooManyJoins);
        Vec::from_iter(
            detail
                .or(joins)
                .or(self.doubt(blurred, Cause::BlurredShape)),
        )
    }

    /// All that is in doubt about where it has this y.
    pub(crate) fn doubts_of_level(&self, y: f64) -> Vec<Doubt> {
        let Some(curve) = self.surveyed() else {
            return Vec::new();
        };
        let unresolved = [&curve.rises(Axis::Y).unresolved];
        let detail = (self.doubt_of_survey()).or(self.doubt(unresolved, Cause::TooMuchDetail));
        let blurred = self.doubt([&curve.level(y).blurred], Cause::BlurredLevel(y));
        detail.into_iter().chain(blurred).collect()
    }

    /// One doubt that takes in all these stretches of t.
    fn doubt<'a>(
        &self,
        stretches: impl IntoIterator<Item = &'a Option<Range<f64>>>,
        cause: Cause,
    ) -> Option<Doubt> {
        let ends = (stretches.into_iter().flatten()).map(|range| (range.start, range.end));
        let (from, to) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        Some(Doubt {
            variable: if self.kind == Kind::Graph { "x" } else { "t" },
            from: self.variable_at(from),
            to: self.variable_at(to),
            cause,
        })
    }
}
