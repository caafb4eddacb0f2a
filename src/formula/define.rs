//! Reads definitions, finds the recurrences among them, and refuses a circle that nothing ends.

use std::collections::BTreeSet;

use super::expand::Expander;

use super::syntax::Head;
use super::{Definitions, Fault, FaultKind, Names, parse, spelling};

const NO_CIRCLES: &str =
    "only a function may use itself, as `X(k)` does in `if(k == 0, 1, 2*X(k - 1))`";

/// A mistake in the definition of this index.
#[derive(Debug)]
pub struct DefinitionFault {
    pub index: usize,
    pub fault: Fault,
}

impl Definitions {
    /// Reads each head and its formula. The definitions that `names` has already are not seen.
    pub fn new(written: &[(String, String)], names: &Names) -> Result<Self, DefinitionFault> {
        let blame = |index: usize, is_in_head| {
            let text = [&written[index].1, &written[index].0][usize::from(is_in_head)];
            move |fault: Fault| DefinitionFault {
                index,
                fault: fault.within(text),
            }
        };
        let mut heads: Vec<Head> = Vec::new();
        for (index, (text, _)) in written.iter().enumerate() {
            heads.push(head(text, &heads, names).map_err(blame(index, true))?);
        }
        let mut trees = Vec::new();
        for (index, (head, (_, source))) in heads.iter().zip(written).enumerate() {
            let arguments: Vec<&str> = head.arguments.iter().map(String::as_str).collect();
            let tree = parse::parse(source, &arguments, names, &heads);
            trees.push(
                tree.map_err(|fault| with_argument(fault, head, source))
                    .map_err(blame(index, false))?,
            );
        }
        let mut all = Self {
            written: written.to_vec(),
            heads,
            trees,
        };
        all.refuse_circles()?;
        let reached: Vec<_> = (0..written.len())
            .map(|index| all.reached_from(index))
            .collect();
        // Each comes after all that it uses, but for those that use it in turn.
        let mut order = Vec::from_iter(0..written.len());
        order.sort_by_cached_key(|&index| {
            reached[index].len() + usize::from(!reached[index].contains(&index))
        });
        for &index in &order {
            let used = || reached[index].iter().map(|&used| &all.trees[used]);
            let inputs = BTreeSet::from_iter(used().flat_map(|tree| &tree.inputs));
            let inputs = Vec::from_iter(inputs.into_iter().cloned());
            let is_recurrence = reached[index].contains(&index);
            all.trees[index].is_costly |= is_recurrence || used().any(|tree| tree.is_costly);
            all.trees[index].inputs.extend(inputs);
            all.heads[index].is_recurrence = is_recurrence;
        }
        for index in order {
            all.try_out(index).map_err(blame(index, false))?;
        }
        Ok(all)
    }

    /// What a function may do depends on what it is given, so it is tried where it is called. But no
    /// argument can end a circle that has no case to end it.
    fn try_out(&self, index: usize) -> Result<(), Fault> {
        let Head {
            arguments,
            is_recurrence,
            ..
        } = &self.heads[index];
        if !arguments.is_empty() && !is_recurrence {
            return Ok(());
        }
        let mut trial = Expander::new(self, None).with_constants(arguments.len(), &[]);
        match trial.expand(&self.trees[index].root) {
            Err(fault) if arguments.is_empty() || fault.kind == FaultKind::Circular => Err(fault),
            _ => Ok(()),
        }
    }

    /// The definitions that one uses, directly or not.
    fn reached_from(&self, first: usize) -> Vec<usize> {
        let (mut reached, mut is_reached) = (Vec::new(), vec![false; self.trees.len()]);
        let mut waiting = vec![first];
        while let Some(index) = waiting.pop() {
            for &(used, _) in &self.trees[index].uses {
                if !std::mem::replace(&mut is_reached[used], true) {
                    reached.push(used);
                    waiting.push(used);
                }
            }
        }
        reached
    }

    /// Refuses a circle of definitions that have no arguments.
    fn refuse_circles(&self) -> Result<(), DefinitionFault> {
        let mut is_placed =
            Vec::from_iter(self.heads.iter().map(|head| !head.arguments.is_empty()));
        for first in 0..self.trees.len() {
            let mut path = vec![first];
            while let Some(&index) = path.last().filter(|&&index| !is_placed[index]) {
                let mut uses = self.trees[index].uses.iter();
                let Some((next, span)) = uses.find(|used| !is_placed[used.0]) else {
                    is_placed[index] = true;
                    path.pop();
                    continue;
                };
                if let Some(start) = path.iter().position(|earlier| earlier == next) {
                    let name = |&index: &usize| self.heads[index].name.as_str();
                    let names = Vec::from_iter(path[start..].iter().map(name));
                    let circle = spelling::circle(&names);
                    let text = format!("these definitions go round in a circle: {circle}");
                    let fault = Fault::new(span, text)
                        .help(NO_CIRCLES)
                        .within(&self.written[index].1);
                    return Err(DefinitionFault { index, fault });
                }
                path.push(*next);
            }
        }
        Ok(())
    }
}

fn head(text: &str, earlier: &[Head], names: &Names) -> Result<Head, Fault> {
    let fault = |what: String| Fault::new(&(0..text.len()), what);
    let call = text.trim().strip_suffix(')');
    let (name, arguments) = match call.and_then(|call| call.split_once('(')) {
        Some((name, arguments)) => (name.trim(), arguments.split(',').map(str::trim).collect()),
        None => (text.trim(), Vec::new()),
    };
    if !parse::is_name(name) || !arguments.iter().copied().all(parse::is_name) {
        return Err(
            fault(format!("{text:?} cannot be the name of a definition"))
                .help("write a name such as `m`, or a function such as `f(x)` or `g(x, y)`"),
        );
    }
    if let Some(twice) =
        (1..arguments.len()).find(|&nth| arguments[..nth].contains(&arguments[nth]))
    {
        return Err(fault(format!(
            "`{name}` has two arguments named `{}`",
            arguments[twice]
        )));
    }
    if arguments.is_empty() && names.params.iter().any(|known| known == name) {
        return Err(fault(format!(
            "there is already a parameter named `{name}`"
        )));
    }
    if earlier
        .iter()
        .any(|head| head.is(name, !arguments.is_empty()))
    {
        return Err(fault(format!("`{name}` is defined twice")));
    }
    Ok(Head {
        name: name.to_owned(),
        arguments: arguments.into_iter().map(str::to_owned).collect(),
        is_recurrence: false,
    })
}

/// A definition sees no `x` or `t` but its own, so one that uses either was meant to be a function.
fn with_argument(fault: Fault, head: &Head, source: &str) -> Fault {
    match source.get(fault.span.clone()) {
        Some(variable @ ("x" | "t"))
            if head.arguments.is_empty() && fault.kind == FaultKind::UnknownName =>
        {
            fault.help(format!(
                "make it a function, by naming it \"{}({variable})\"",
                head.name
            ))
        }
        _ => fault,
    }
}
