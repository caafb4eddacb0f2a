//! Writes out lists, such as `[1, 2, 5]`, and what is asked of them.

use std::sync::Arc;

use super::expand::{Expanded, Expander, wrong_kind};
use super::limits::ENTRIES;
use super::syntax::{Expression, Fault, Operator};
use super::tape::Binary;
use super::term::Term;
use crate::curve::Short;

impl Expander<'_> {
    pub fn list(&mut self, written: &[Expression]) -> Expanded {
        let mut entries = Vec::<Term>::new();
        for expression in written {
            let entry = self.quantity(expression)?;
            let first = entries.first().unwrap_or(&entry);
            if first.zip(&entry, &mut |own, _| own).is_none() {
                let text = format!(
                    "this is {}, but the list starts with {}",
                    entry.noun(),
                    first.noun()
                );
                return Err(Fault::new(&expression.span, text));
            }
            if written.len() * entry.size().max(1) > ENTRIES {
                let text = format!("a list holds at most {ENTRIES} numbers");
                return Err(Fault::new(&expression.span, text));
            }
            entries.push(entry);
        }
        Ok(Term::List(entries.into()))
    }

    pub fn entries(&mut self, list: &Expression) -> Expanded<Arc<[Term]>> {
        match self.expand(list)? {
            Term::List(entries) => Ok(entries),
            other => Err(wrong_kind(&list.span, &other, "a list")),
        }
    }

    /// Multiplies a matrix, which is a list of its rows, by a point, a list or another matrix.
    pub fn matrix_product(&mut self, rows: &[Term], right: &Term) -> Option<Term> {
        let factors = match right {
            Term::Point(slots) => slots.map(Term::Number).into(),
            Term::List(entries) => entries.clone(),
            _ => return None,
        };
        let mut combination = |row: &Term| {
            let Term::List(weights) = row else {
                return None;
            };
            self.recorder.work += right.size();
            let mut total = None::<Term>;
            for (weight, factor) in std::iter::zip(&**weights, &*factors) {
                let &Term::Number(weight) = weight else {
                    return None;
                };
                let part =
                    factor.map(&mut |slot| self.recorder.binary(Binary::Multiply, weight, slot));
                total = match total {
                    Some(total) => {
                        total.zip(&part, &mut |a, b| self.recorder.binary(Binary::Add, a, b))
                    }
                    None => Some(part),
                };
            }
            total.filter(|total| {
                weights.len() == factors.len() && rows.len() * total.size() <= ENTRIES
            })
        };
        let products: Arc<[Term]> = rows.iter().map(&mut combination).collect::<Option<_>>()?;
        Some(match (right, &*products) {
            (Term::Point(_), &[Term::Number(x), Term::Number(y)]) => Term::Point([x, y]),
            _ => Term::List(products),
        })
    }

    /// The entry that has a number, counting from 1.
    pub fn entry(&mut self, [list, number]: &[Expression; 2]) -> Expanded {
        let (entries, slot) = (self.entries(list)?, self.whole_number(number, "a list")?);
        // A trial tries every branch, also one whose entry is not there.
        let asked = self
            .recorder
            .value(slot)
            .filter(|asked| !asked.is_nan() && self.values.is_some());
        if let Some(asked) = asked.map(f64::round) {
            let entry = (asked >= 1.0)
                .then(|| entries.get(asked as usize - 1))
                .flatten();
            return entry.cloned().ok_or_else(|| {
                Fault::new(
                    &number.span,
                    format!("the list has no entry {}", Short(asked)),
                )
                .help(format!(
                    "entries count from 1, and there are {}",
                    entries.len()
                ))
            });
        }
        let unknown = self.unknown();
        let mut found = entries
            .first()
            .map_or(Term::Number(unknown), |first| first.map(&mut |_| unknown));
        for (nth, entry) in (1..).zip(&*entries) {
            let nth = self.recorder.constant(f64::from(nth));
            let is_it = self.compare(Operator::Equal, slot, nth);
            let chosen = entry.zip(&found, &mut |yes, no| self.recorder.select(is_it, yes, no));
            found = chosen.unwrap_or(found);
        }
        Ok(found)
    }
}
