//! Writes out lists, such as `[1, 2, 5]`, and what is asked of them.

use std::rc::Rc;

use super::expand::{Expanded, Expander, wrong_kind};
use super::limits::ENTRIES;
use super::syntax::{Expression, Fault, Operator};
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
            if written.len() * entry.size() > ENTRIES {
                let text = format!("a list holds at most {ENTRIES} numbers");
                return Err(Fault::new(&expression.span, text));
            }
            entries.push(entry);
        }
        Ok(Term::List(entries.into()))
    }

    pub fn entries(&mut self, list: &Expression) -> Expanded<Rc<[Term]>> {
        match self.expand(list)? {
            Term::List(entries) => Ok(entries),
            other => Err(wrong_kind(&list.span, &other, "a list")),
        }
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
        let mut found = entries[0].map(&mut |_| unknown);
        for (nth, entry) in (1..).zip(&*entries) {
            let nth = self.recorder.constant(f64::from(nth));
            let is_it = self.compare(Operator::Equal, slot, nth);
            let chosen = entry.zip(&found, &mut |yes, no| self.recorder.select(is_it, yes, no));
            found = chosen.unwrap_or(found);
        }
        Ok(found)
    }
}
