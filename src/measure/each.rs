//! The whole numbers for which a mark or a point is repeated.

use super::Number;
use crate::curve::Short;
use crate::formula::{Evaluator, Fault, Input};

/// A name that stands for each whole number of a range in turn.
#[derive(Clone, Debug, PartialEq)]
pub struct Index {
    pub name: String,
    /// Its formulas may use the indices before it.
    pub range: [Number; 2],
}

/// Some indices, of which the last changes fastest. With none, a thing is there once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Each(pub Vec<Index>);

impl Each {
    pub fn names(&self) -> Vec<&str> {
        self.0.iter().map(|index| index.name.as_str()).collect()
    }

    pub fn inputs(&self) -> Vec<Input> {
        let ends = self.0.iter().flat_map(|index| &index.range);
        ends.flat_map(Number::inputs).collect()
    }

    /// Gives the values of the indices in each repeat. If there are more than `most`, the error calls
    /// what repeats a `noun`.
    pub fn repeats(
        &self,
        evaluator: &mut Evaluator,
        noun: &str,
        most: usize,
    ) -> Result<Vec<Vec<f64>>, Fault> {
        let mut repeats = vec![Vec::new()];
        for Index { range, .. } in &self.0 {
            let run = |outer: &Vec<f64>| {
                let first = (range[0].finite_in(evaluator, outer)? - 1e-9).ceil();
                let last = (range[1].finite_in(evaluator, outer)? + 1e-9).floor();
                Ok((first, (last - first + 1.0).max(0.0)))
            };
            let runs = repeats.iter().map(run).collect::<Result<Vec<_>, Fault>>()?;
            let count: f64 = runs.iter().map(|run| run.1).sum();
            if count > most as f64 {
                return Err(Fault::whole(format!(
                    "this {noun} repeats {} times, and the most is {most}",
                    Short(count)
                )));
            }
            let nested = repeats
                .iter()
                .zip(runs)
                .flat_map(|(outer, (first, count))| {
                    (0..count as u32)
                        .map(move |step| [outer, &[first + f64::from(step)][..]].concat())
                });
            repeats = nested.collect();
        }
        if let ([_], [first, .., last]) = (&self.0[..], &repeats[..]) {
            evaluator.expect_run((first[0], last[0]));
        }
        Ok(repeats)
    }

    /// Names one repeat in a message, as in "i = 2, j = 0".
    pub fn describe(&self, indices: &[f64]) -> String {
        let named = |(index, value): (&Index, &f64)| format!("{} = {}", index.name, value + 0.0);
        Vec::from_iter(self.0.iter().zip(indices).map(named)).join(", ")
    }
}
