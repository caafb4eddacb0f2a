//! Plain values, and records with known keys.

use crate::formula::{self, Input, Names, Values};
use crate::scene::syntax::{Item, Kind, Node};
use crate::scene::words::{self, Words};
use crate::scene::{Formula, Number, error::Fault, limits, spelling};

pub type Parsed<T> = Result<T, Fault>;

impl Node {
    /// The error "expected `wanted`, but found …" for this value.
    pub fn expected(&self, wanted: &str) -> Fault {
        let found = match &self.kind {
            Kind::Number(_) => "a number".into(),
            Kind::Flag(flag) => format!("`{flag}`"),
            Kind::Text(_) => "a text".into(),
            Kind::List(_) => "a list in `[ ]`".into(),
            Kind::Map(_) => "a map in `{ }`".into(),
            Kind::Record(name, _) if !name.is_empty() => format!("`{name}`"),
            Kind::Record(_, items) if items.len() == 1 => "1 value in `( )`".into(),
            Kind::Record(_, items) => format!("{} values in `( )`", items.len()),
        };
        self.fault(format!("expected {wanted}, but found {found}"))
    }

    /// Refuses this value with a message, unless a condition holds.
    pub fn require(&self, holds: bool, message: impl Into<String>) -> Parsed<()> {
        holds.then_some(()).ok_or_else(|| self.fault(message))
    }

    /// A number, or a formula in quotes that never changes, such as "2*pi".
    pub fn number(&self, names: &Names) -> Parsed<f64> {
        match &self.kind {
            Kind::Number(number) => Ok(*number),
            Kind::Text(source) => {
                let formula = unchanging(source, names).map_or_else(
                    || Formula::parse(source, formula::Kind::Number, &[], names),
                    Ok,
                );
                let formula = formula.map_err(|fault| self.formula_fault(fault))?;
                if let Some(input) = formula.inputs().first() {
                    let name = match input {
                        Input::Param(id) | Input::Varied(id) => &*names.params[id.0],
                        Input::Data(name) | Input::Curve(name) => name,
                    };
                    return Err(self
                        .fault(format!(
                            "this number cannot change, but it follows `{name}`"
                        ))
                        .help("use only numbers, and definitions that are made of numbers"));
                }
                formula
                    .finite_number(&Values::default())
                    .map_err(|fault| self.formula_fault(fault))
            }
            Kind::Record(name, _) if Formula::constant(name).is_ok() => Err(self
                .expected("a number")
                .help(format!("put it in quotes: \"{name}\""))),
            _ => Err(self.expected("a number")),
        }
    }

    /// A whole number from `least` to `most`. An error calls it `what`.
    pub fn whole_number(
        &self,
        names: &Names,
        what: &str,
        least: usize,
        most: usize,
    ) -> Parsed<usize> {
        let number = self.number(names)?;
        if number.fract() == 0.0 && (least as f64..=most as f64).contains(&number) {
            return Ok(number as usize);
        }
        Err(self.fault(format!(
            "{what} must be a whole number from {least} to {most}"
        )))
    }

    /// Refuses the number that was read here for a key, if it is fixed and no multiple up to `most`.
    pub fn as_multiple(&self, key: &str, number: Number, most: f64) -> Parsed<Number> {
        let rule = format!("`{key}` is a multiple of the usual, above 0 and up to {most}");
        let holds = (number.fixed()).is_none_or(|times| times > 0.0 && times <= most);
        self.require(holds, rule).map(|()| number)
    }

    /// Refuses it with a `rule`, if it is fixed and lies outside 0 to 1.
    pub fn as_fraction(&self, number: Number, rule: &str) -> Parsed<Number> {
        let holds = number.fixed().is_none_or(|at| (0.0..=1.0).contains(&at));
        self.require(holds, rule).map(|()| number)
    }

    pub fn flag(&self) -> Parsed<bool> {
        match self.kind {
            Kind::Flag(flag) => Ok(flag),
            _ => Err(self.expected("`true` or `false`")),
        }
    }

    pub fn string(&self) -> Parsed<&str> {
        match &self.kind {
            Kind::Text(text) if text.chars().count() > limits::TEXT_LENGTH => Err(self.fault(
                format!("a text has at most {} characters", limits::TEXT_LENGTH),
            )),
            Kind::Text(text) => Ok(text),
            Kind::Record(name, items) if !name.is_empty() && items.is_empty() => Err(self
                .expected("a text in quotes")
                .help(format!("write \"{name}\""))),
            _ => Err(self.expected("a text in quotes")),
        }
    }

    pub fn owned_string(&self) -> Parsed<String> {
        self.string().map(str::to_owned)
    }

    /// The two values of `(a, b)`.
    pub fn pair_nodes(&self) -> Parsed<[&Self; 2]> {
        match (&self.kind, self.items()) {
            (Kind::Record(name, _), [a, b]) if name.is_empty() && a.key.is_none() => {
                Ok([&a.value, &b.value])
            }
            _ => Err(self.expected("a pair such as `(0, 1)`")),
        }
    }

    /// A pair whose first number is the smaller.
    pub fn range(&self, names: &Names) -> Parsed<(f64, f64)> {
        let [low, high] = self.pair_nodes()?;
        self.rising((low.number(names)?, high.number(names)?))
    }

    pub fn rising(&self, (low, high): (f64, f64)) -> Parsed<(f64, f64)> {
        if low >= high {
            return Err(self
                .fault("a range must rise")
                .help("write the smaller number first"));
        }
        let is_narrow = (high - low).is_finite();
        self.require(is_narrow, "this range is too wide to compute with")?;
        Ok((low, high))
    }

    pub fn list(&self) -> Parsed<impl ExactSizeIterator<Item = &Self>> {
        match &self.kind {
            Kind::List(items) => Ok(items.iter().map(|item| &item.value)),
            _ => Err(self.expected("a list in `[ ]`")),
        }
    }

    /// A list of at most `most` entries. An error calls them `plural`.
    pub fn short_list(&self, plural: &str, most: usize) -> Parsed<Vec<&Self>> {
        let list = self.list()?;
        self.at_most(plural, most)?;
        Ok(list.collect())
    }

    pub fn at_most(&self, plural: &str, most: usize) -> Parsed<()> {
        let count = self.items().len();
        let text = format!("there are {count} {plural}, and the most is {most}");
        self.require(count <= most, text)
    }

    /// The entries of a list, or a single value that stands for a list of one.
    pub fn one_or_more<T>(&self, read: impl FnMut(&Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        match self.kind {
            Kind::List(_) => self
                .short_list("entries", limits::ITEMS)?
                .into_iter()
                .map(read)
                .collect(),
            _ => [self].into_iter().map(read).collect(),
        }
    }

    /// The entries of `{"name": value}`. An error calls them `plural`.
    pub fn named_entries(&self, plural: &str) -> Parsed<Vec<(&str, &Self)>> {
        let Kind::Map(items) = &self.kind else {
            return Err(self.expected(&format!("the {plural} by name, as in `{{\"name\": …}}`")));
        };
        self.at_most(plural, limits::ITEMS)?;
        refuse_repeats(items)?;
        Ok(items
            .iter()
            .filter_map(|item| Some((item.name()?, &item.value)))
            .collect())
    }

    /// The name of `Name` or `Name(…)`.
    pub fn tag(&self) -> Option<&str> {
        match &self.kind {
            Kind::Record(name, _) if !name.is_empty() => Some(name),
            _ => None,
        }
    }

    /// The index of this value's name in `known`. An error calls it a `noun`.
    pub fn choice(&self, noun: &str, known: &[impl AsRef<str>]) -> Parsed<usize> {
        if let Some(index) = known
            .iter()
            .position(|name| Some(name.as_ref()) == self.tag())
        {
            return Ok(index);
        }
        let advice = |given: &str| spelling::advice(given, "choices", known);
        Err(match (&self.kind, self.tag()) {
            (_, Some(tag)) => {
                let span = self.span.start..self.span.start + tag.len();
                Fault::new(span, format!("there is no {noun} `{tag}`")).help(advice(tag))
            }
            (Kind::Text(text), _) => self
                .fault(format!("the {noun} is written without quotes"))
                .help(advice(text)),
            _ => self
                .expected(&format!("the name of the {noun}"))
                .help(advice("")),
        })
    }

    /// The one of `kinds` that this value names. An error calls it a `noun`.
    pub fn kind_among<K>(
        &self,
        noun: &str,
        mut kinds: Vec<K>,
        word: fn(&K) -> &'static str,
    ) -> Parsed<K> {
        let words: Vec<_> = kinds.iter().map(word).collect();
        Ok(kinds.swap_remove(self.choice(noun, &words)?))
    }

    /// The meaning in `words` of a bare name, such as `Log`.
    pub fn word<T: Clone>(&self, noun: &str, words: Words<T>) -> Parsed<T> {
        let index = self.choice(noun, &words::names(words))?;
        self.arguments(&[])?;
        Ok(words[index].1.clone())
    }

    /// The values of `Name(…)`, by their keys or else in the order of `keys`.
    pub fn arguments<'a>(&'a self, keys: &'a [&'a str]) -> Parsed<Fields<'a>> {
        let owner = format!("`{}`", self.tag().unwrap_or_default());
        if let Some(extra) = self
            .items()
            .get(keys.len())
            .filter(|item| item.key.is_none())
        {
            return Err(extra.value.fault(match keys {
                [] => format!("{owner} takes no values"),
                ["steps"] => format!("{owner} takes one list: put `[ ]` round the steps"),
                _ => format!("{owner} takes only `{}`", keys.join("`, `")),
            }));
        }
        if let [Item { key: None, value }] = self.items()
            && matches!(&value.kind, Kind::Record(name, items) if name.is_empty() && items.iter().any(|item| item.key.is_some()))
        {
            return Err(value
                .fault("the brackets are doubled")
                .help("take one pair away"));
        }
        Fields::new(self, owner, keys)
    }

    /// The values of `(key: value, …)`. An error calls the record `owner`.
    pub fn fields<'a>(&'a self, owner: &str, keys: &'a [&'a str]) -> Parsed<Fields<'a>> {
        let named = self.items().iter().all(|item| item.key.is_some());
        if !matches!(&self.kind, Kind::Record(name, _) if name.is_empty() && named) {
            return Err(self.expected(&format!("{owner}, as in `({}: …)`", keys[0])));
        }
        Fields::new(self, owner.to_owned(), keys)
    }
}

/// A number's formula, if it reads nothing that can change. No parameter hides a constant from it, so
/// "2*e" is fixed whatever the parameters are called.
pub fn unchanging(source: &str, names: &Names) -> Option<Formula> {
    let formula = Formula::parse(source, formula::Kind::Number, &[], &names.without_inputs());
    formula.ok().filter(|formula| formula.inputs().is_empty())
}

fn refuse_repeats(items: &[Item]) -> Parsed<()> {
    for (index, item) in items.iter().enumerate() {
        if let Some(key) = &item.key
            && items[..index]
                .iter()
                .any(|earlier| earlier.name() == item.name())
        {
            return Err(Fault::new(
                key.span.clone(),
                format!("`{}` is given twice", key.name),
            ));
        }
    }
    Ok(())
}

/// A record whose keys are all known.
pub struct Fields<'a> {
    pub node: &'a Node,
    owner: String,
    keys: &'a [&'a str],
}

impl<'a> Fields<'a> {
    pub fn new(node: &'a Node, owner: String, keys: &'a [&'a str]) -> Parsed<Self> {
        for key in node.items().iter().filter_map(|item| item.key.as_deref()) {
            if !keys.contains(&key.name.as_str()) {
                let fault = Fault::new(
                    key.span.clone(),
                    format!("{owner} has no key `{}`", key.name),
                );
                return Err(fault.help(match keys {
                    [] => "it takes none".into(),
                    _ => spelling::advice(&key.name, "keys", keys),
                }));
            }
        }
        refuse_repeats(node.items())?;
        Ok(Self { node, owner, keys })
    }

    pub fn get(&self, key: &str) -> Option<&'a Node> {
        let unnamed = || {
            let item = self
                .node
                .items()
                .get(self.keys.iter().position(|&known| known == key)?)?;
            item.key.is_none().then_some(&item.value)
        };
        self.node.get(key).or_else(unnamed)
    }

    pub fn required(&self, key: &str) -> Parsed<&'a Node> {
        self.get(key)
            .ok_or_else(|| self.node.fault(format!("{} needs `{key}`", self.owner)))
    }

    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&'a Node) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        self.get(key).map(read).transpose()
    }

    pub fn word<T: Clone + Default>(&self, key: &str, words: Words<T>) -> Parsed<T> {
        Ok(self
            .optional(key, |node| node.word(key, words))?
            .unwrap_or_default())
    }

    pub fn flag(&self, key: &str, usual: bool) -> Parsed<bool> {
        Ok(self.optional(key, Node::flag)?.unwrap_or(usual))
    }

    /// Fails if any of `keys` is given. The message is the key and then `reason`.
    pub fn forbid(&self, keys: &[&str], reason: &str) -> Parsed<()> {
        let mut given = self
            .node
            .items()
            .iter()
            .filter_map(|item| item.key.as_deref());
        match given.find(|key| keys.contains(&key.name.as_str())) {
            Some(key) => Err(Fault::new(
                key.span.clone(),
                format!("`{}` {reason}", key.name),
            )),
            None => Ok(()),
        }
    }
}
