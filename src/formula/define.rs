//! Reads definitions, and refuses any that go round in a circle.

use super::expand::Expander;

use super::syntax::Head;
use super::{Definitions, Fault, FaultKind, Names, parse, spelling};

const NO_CIRCLES: &str = "a definition cannot use itself; for a repeated step, use `sum` or `prod`";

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
        for index in all.order()? {
            let tree = &all.trees[index];
            all.trees[index].inputs = all.inputs_of(tree);
            // What a function may do depends on what it is given, so it is tried where it is called.
            if all.heads[index].arguments.is_empty() {
                Expander::new(&all, None)
                    .expand(&all.trees[index].root)
                    .map_err(blame(index, false))?;
            }
        }
        Ok(all)
    }

    /// The indices, with each after all that it uses.
    fn order(&self) -> Result<Vec<usize>, DefinitionFault> {
        let (mut order, mut is_placed) = (Vec::new(), vec![false; self.trees.len()]);
        for first in 0..self.trees.len() {
            let mut path = vec![first];
            while let Some(&index) = path.last().filter(|&&index| !is_placed[index]) {
                let mut uses = self.trees[index].uses.iter();
                let Some((next, span)) = uses.find(|used| !is_placed[used.0]) else {
                    is_placed[index] = true;
                    order.extend(path.pop());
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
        Ok(order)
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
