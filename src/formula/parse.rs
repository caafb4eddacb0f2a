//! Reading a formula, by recursive descent.

use std::borrow::Borrow;
use std::collections::BTreeSet;
use std::f64::consts::{E, PI, TAU};
use std::ops::Range;
use std::sync::Arc;

use super::members::{CURVE_FUNCTIONS, CurveFunction};
use super::syntax::{
    Binder, Builtin, Construct, Expression, Fault, FaultKind, Head, Input, Member, Mention,
    Mentioned, Operator, OverParameter, ParamId, Tree,
};
use super::{Name, Names, limits, spelling};
use crate::curve::counted;

pub(super) const CONSTANTS: [(&str, f64); 5] = [
    ("pi", PI),
    ("π", PI),
    ("tau", TAU),
    ("e", E),
    ("inf", f64::INFINITY),
];

/// The raised digits, from 0 up.
pub(super) const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Each way to write a prime, and how many derivatives it takes.
const PRIMES: [(char, usize); 6] = [('\'', 1), ('’', 1), ('′', 1), ('″', 2), ('‴', 3), ('⁗', 4)];

/// The operators of each rank, from the loosest. Within a rank, a longer spelling comes first.
const RANKS: [&[(&str, Operator)]; 5] = [
    &[("or", Operator::Or)],
    &[("and", Operator::And)],
    &[
        ("<=", Operator::AtMost),
        ("≤", Operator::AtMost),
        (">=", Operator::AtLeast),
        ("≥", Operator::AtLeast),
        ("==", Operator::Equal),
        ("!=", Operator::Unequal),
        ("≠", Operator::Unequal),
        ("<", Operator::Less),
        (">", Operator::Greater),
    ],
    &[
        ("+", Operator::Add),
        ("-", Operator::Subtract),
        ("−", Operator::Subtract),
    ],
    &[
        ("*", Operator::Multiply),
        ("·", Operator::Multiply),
        ("×", Operator::Multiply),
        ("/", Operator::Divide),
    ],
];

type Parsed<T = Expression> = Result<T, Fault>;

pub(super) fn parse(
    source: &str,
    variables: &[&str],
    names: &Names,
    heads: &[Head],
) -> Parsed<Tree> {
    if source.chars().count() > limits::CHARACTERS {
        let text = format!("a formula has at most {} characters", limits::CHARACTERS);
        return Err(Fault::new(&(0..source.len()), text).help("give its parts names in `define`"));
    }
    let mut parser = Parser {
        source,
        at: 0,
        locals: variables.to_vec(),
        names,
        heads,
        depth: 0,
        inputs: BTreeSet::new(),
        mentions: Vec::new(),
        uses: Vec::new(),
        locals_read: BTreeSet::new(),
        is_costly: false,
    };
    let root = parser.rank(0)?;
    if !parser.rest().is_empty() {
        return Err(parser.unexpected("an operator"));
    }
    let read = parser.locals_read.range(..variables.len());
    Ok(Tree {
        root,
        variables: read.map(|&index| variables[index].into()).collect(),
        inputs: parser.inputs,
        mentions: parser.mentions,
        uses: parser.uses,
        is_costly: parser.is_costly,
    })
}

pub(super) fn is_in_name(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '_'
}

fn is_in_number(c: char) -> bool {
    c.is_ascii_digit() || c == '.'
}

/// Whether a formula could spell this as one name.
pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit()) && text.chars().all(is_in_name)
}

struct Parser<'a> {
    source: &'a str,
    /// How many bytes have been read.
    at: usize,
    locals: Vec<&'a str>,
    locals_read: BTreeSet<usize>,
    names: &'a Names,
    heads: &'a [Head],
    depth: usize,
    inputs: BTreeSet<Input>,
    mentions: Vec<Mention>,
    uses: Vec<(usize, Range<usize>)>,
    is_costly: bool,
}

impl<'a> Parser<'a> {
    /// What is still to be read, from the next thing that is not a space.
    fn rest(&self) -> &'a str {
        self.source[self.at..].trim_start()
    }

    /// Where that starts.
    fn next(&self) -> usize {
        self.source.len() - self.rest().len()
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_word = token.starts_with(char::is_alphabetic);
        let after = self.rest().strip_prefix(token);
        let is_there = after.is_some_and(|after| !(is_word && after.starts_with(is_in_name)));
        if is_there {
            self.at = self.next() + token.len();
        }
        is_there
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at = self.next() + taken.len();
        taken
    }

    fn since(&self, start: usize, form: Construct) -> Expression {
        Expression {
            form,
            span: start..self.at,
        }
    }

    fn unexpected(&self, wanted: &str) -> Fault {
        let next: String = self.rest().trim_end().chars().take(12).collect();
        let Some(first) = next.chars().next() else {
            let text = format!("the formula ends where it needs {wanted}");
            return Fault::new(&(self.at..self.at), text);
        };
        let span = self.next()..self.next() + first.len_utf8();
        let mut text = format!("the formula needs {wanted} at `{next}`");
        let help = match first {
            '⁻' | 'ⁿ' | '⁺' | '⁽' => "write a power as `x^(-n)`",
            _ if first.is_alphanumeric() || first == '(' => {
                text = format!("the formula needs an operator before `{next}`");
                "write a product as `2*x`"
            }
            '=' => "write only the right-hand side, or compare with `==`",
            ',' => "a point needs brackets, as in `(x, y)`, and a decimal has a point, as in `0.5`",
            '!' => "write `factorial(n)`",
            '|' => "write `abs(x)`, or `or` between two tests",
            '&' => "write `and` between two tests",
            '%' => "write `mod(a, b)`",
            '\\' | '{' | '[' => "a formula is not LaTeX, and has round brackets: write `(1 + x)/2`",
            '\'' => "a prime goes on a function from `define`, as in `f'(x)`",
            _ => return Fault::new(&span, text),
        };
        Fault::new(&span, text).help(help)
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        match self.eat(token) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("`{token}`"))),
        }
    }

    fn rank(&mut self, rank: usize) -> Parsed {
        let Some(operators) = RANKS.get(rank) else {
            return self.signed();
        };
        let start = self.next();
        let first = self.rank(rank + 1)?;
        let mut rest = Vec::new();
        while let Some(&(_, operator)) = operators.iter().find(|(token, _)| self.eat(token)) {
            rest.push((operator, self.rank(rank + 1)?));
        }
        Ok(match rest.is_empty() {
            true => first,
            false => self.since(start, Construct::Chain(Box::new(first), rest)),
        })
    }

    /// A power binds more tightly than a sign, and from the right: `-2^3^2` is −(2^(3^2)).
    fn signed(&mut self) -> Parsed {
        let start = self.next();
        self.depth += 1;
        if self.depth > limits::NESTING {
            let text = format!("a formula nests at most {} deep", limits::NESTING);
            return Err(Fault::new(&(start..start), text));
        }
        let expression = if self.eat("-") || self.eat("−") {
            let form = Construct::Negate(Box::new(self.signed()?));
            self.since(start, form)
        } else if self.eat("+") {
            self.signed()?
        } else {
            let base = self.with_coordinate()?;
            let base = self.with_raised_power(base);
            if self.eat("^") || self.eat("**") {
                let form =
                    Construct::Chain(Box::new(base), vec![(Operator::Power, self.signed()?)]);
                self.since(start, form)
            } else {
                base
            }
        };
        self.depth -= 1;
        Ok(expression)
    }

    /// Takes a power that is written in raised digits, as in `x²` and `x⁻¹`, if one comes next.
    fn with_raised_power(&mut self, base: Expression) -> Expression {
        let (start, rest) = (self.at, &self.source[self.at..]);
        let digits = rest.strip_prefix('⁻').unwrap_or(rest);
        let after = digits.trim_start_matches(RAISED);
        if after.len() == digits.len() {
            return base;
        }
        let values = digits
            .chars()
            .map_while(|c| RAISED.iter().position(|&raised| raised == c));
        let size = values.fold(0.0, |size, digit| 10.0 * size + digit as f64);
        self.at = self.source.len() - after.len();
        let power = if digits.len() < rest.len() {
            -size
        } else {
            size
        };
        let power = (Operator::Power, self.since(start, Construct::Number(power)));
        self.since(
            base.span.start,
            Construct::Chain(Box::new(base), vec![power]),
        )
    }

    fn with_coordinate(&mut self) -> Parsed {
        let start = self.next();
        let mut atom = self.atom()?;
        // Each entry that is taken nests the tree once more.
        let mut room = self.depth..limits::NESTING;
        while self.rest().starts_with('[')
            && !matches!(atom.form, Construct::Number(_))
            && room.next().is_some()
        {
            let parts = Box::new([atom, self.index()?]);
            atom = self.since(start, Construct::Entry(parts));
        }
        if matches!(atom.form, Construct::Number(_)) || !self.eat(".") {
            return Ok(atom);
        }
        if let Construct::Member(member) = &atom.form
            && !CurveFunction::named(&member.name).is_some_and(|function| function.gives_point)
        {
            return Err(member.is_no_point(&atom.span));
        }
        if self.eat("count") {
            return Ok(self.since(start, Construct::Size(Box::new(atom))));
        }
        let part = self.next();
        match ["x", "y"].iter().position(|name| self.eat(name)) {
            Some(axis) => Ok(self.since(start, Construct::Coordinate(Box::new(atom), axis))),
            None => {
                self.take_while(is_in_name);
                let fault = Fault::new(&(part..self.at), "a point has only `.x` and `.y`");
                Err(fault.help("its distance from the origin is `length(P)`"))
            }
        }
    }

    fn atom(&mut self) -> Parsed {
        let start = self.next();
        if self.eat("(") {
            let first = self.rank(0)?;
            if !self.eat(",") {
                return self.expect(")").map(|()| first);
            }
            let pair = Box::new([first, self.rank(0)?]);
            self.expect(")")?;
            return Ok(self.since(start, Construct::Pair(pair)));
        }
        if self.eat("[") {
            let entries = self.up_to("]")?;
            return Ok(self.since(start, Construct::List(entries)));
        }
        let is_count = |after: &str| {
            after
                .strip_prefix(".count")
                .is_some_and(|rest| !rest.starts_with(is_in_name))
        };
        let form = if let Some(set) = self.take_name(&self.names.sets, is_count) {
            self.expect(".count")?;
            self.inputs.insert(Input::Data(set.clone()));
            self.mention(Mentioned::Count(set.clone()), start..self.at);
            Construct::Count(set)
        } else if let Some(curve) = self.curve() {
            self.mention(Mentioned::Curve(curve.clone()), start..self.at);
            self.member(curve)?
        } else if let Some(set) = self.take_name(&self.names.sets, |after| after.starts_with('[')) {
            self.inputs.insert(Input::Data(set.clone()));
            let index = self.index()?;
            self.mention(
                Mentioned::Point(set.clone(), written_index(&index)),
                start..self.at,
            );
            Construct::DataPoint(set, Box::new(index))
        } else if self.rest().starts_with(is_in_number) {
            self.number()?
        } else if self.rest().starts_with(is_in_name) {
            let name = self.take_while(is_in_name);
            self.named(name, start..self.at)?
        } else {
            return Err(self.unexpected("a number or a name"));
        };
        Ok(self.since(start, form))
    }

    /// Takes the longest of these names that comes next and is followed as `fits` asks. Such a name may
    /// hold any character, as `shape-cubic` does.
    fn take_name(&mut self, names: &[String], fits: impl Fn(&str) -> bool) -> Option<Name> {
        let is_next = |name: &&String| {
            let after = self
                .rest()
                .strip_prefix(name.as_str())
                .filter(|_| !name.is_empty());
            // After a name such as `2024`, anything but a measure is read as part of a number or a product.
            let is_measure = |after: &str| {
                let word = after.strip_prefix('.').unwrap_or_default();
                let rest = word.trim_start_matches(is_in_name);
                word.len() - rest.len() > 2
                    && word.chars().take(2).all(char::is_alphabetic)
                    && !rest.starts_with('(')
            };
            after.is_some_and(|after| {
                fits(after)
                    && (!name.starts_with(|c: char| c.is_ascii_digit()) || is_measure(after))
            })
        };
        let name = names.iter().filter(is_next).max_by_key(|name| name.len())?;
        self.at = self.next() + name.len();
        Some(name.as_str().into())
    }

    /// Takes the name of a curve that something is asked of. `P.y` is a point's, and `P.y(1)` a curve's.
    fn curve(&mut self) -> Option<Name> {
        self.take_name(&self.names.curves, |after| {
            after.strip_prefix('.').is_some_and(|member| {
                let name = member.split(|c| !is_in_name(c)).next().unwrap_or_default();
                let is_call = member[name.len()..].trim_start().starts_with('(');
                is_name(name) && (is_call || !matches!(name, "x" | "y"))
            })
        })
    }

    fn mention(&mut self, of: Mentioned, bytes: Range<usize>) {
        self.mentions.push(Mention { of, bytes });
    }

    fn index(&mut self) -> Parsed {
        self.expect("[")?;
        let index = self.rank(0)?;
        self.expect("]").map(|()| index)
    }

    fn member(&mut self, curve: Name) -> Parsed<Construct> {
        self.inputs.insert(Input::Curve(curve.clone()));
        self.expect(".")?;
        let name = self.take_while(is_in_name).to_owned();
        let span = self.at - name.len()..self.at;
        let index = (self.rest().starts_with('[').then(|| self.index())).transpose()?;
        if let Some(index) = &index
            && let Some(nth) = written_index(index)
        {
            self.mention(Mentioned::Span(curve.clone(), nth), index.span.clone());
        }
        let mut arguments = Vec::new();
        if self.eat("(") {
            let mut has_more = !self.rest().starts_with(')');
            while has_more {
                let before = self.at;
                let word = self.take_while(is_in_name);
                let has_key = is_name(word) && !self.rest().starts_with("==") && self.eat("=");
                if !has_key {
                    self.at = before;
                }
                arguments.push((has_key.then(|| word.to_owned()), self.rank(0)?));
                has_more = self.eat(",");
            }
            self.expect(")")?;
        }
        if !arguments.is_empty() && CurveFunction::named(&name).is_none() {
            let known = CURVE_FUNCTIONS.each_ref().map(|function| function.name);
            let advice = spelling::advice(&name, "functions", &known);
            let text = format!("a curve has no function `{name}`");
            return Err(Fault::new(&span, text).help(advice));
        }
        Ok(Construct::Member(Box::new(Member {
            wants_distance: name == "inflection" && self.eat(".distance"),
            curve,
            name,
            index,
            arguments,
        })))
    }

    fn number(&mut self) -> Parsed<Construct> {
        let start = self.next();
        self.at = start + number_length(&self.source[start..]);
        let text = &self.source[start..self.at];
        (text.parse().map(Construct::Number))
            .map_err(|_| Fault::new(&(start..self.at), format!("`{text}` is not a number")))
    }

    /// A name that has just been read, with whatever belongs to it.
    fn named(&mut self, name: &'a str, span: Range<usize>) -> Parsed<Construct> {
        let order = |c: char| Some(PRIMES.iter().find(|prime| prime.0 == c)?.1);
        let primes: usize = self.source[self.at..].chars().map_while(order).sum();
        if primes > 0 {
            self.take_while(|c| order(c).is_some());
        }
        if self.eat("(") {
            return self.call(name, primes, span);
        }
        if primes > 0 {
            let fault = Fault::new(&span, "a derivative is taken at some place");
            return Err(fault.help(format!("write `{name}'(x)`")));
        }
        let may_be_list =
            self.locals.contains(&name) || self.heads.iter().any(|head| head.is(name, false));
        if self.rest().starts_with('[') && !may_be_list {
            let advice = spelling::advice(name, "data sets", &self.names.sets);
            return Err(
                Fault::new(&span, format!("there is no data set named `{name}`")).help(advice),
            );
        }
        let form = self
            .value(name, &span)
            .ok_or_else(|| self.unknown(name, &span))?;
        if matches!(form, Construct::Local(_))
            && !self.names.may_hide
            && self.names.params.iter().any(|known| known == name)
        {
            let text = format!(
                "`{name}` is this formula's own variable, and hides the parameter `{name}`"
            );
            return Err(Fault::new(&span, text).help("give the parameter another name"));
        }
        Ok(form)
    }

    /// What a name means when it is not called.
    fn value(&mut self, name: &str, span: &Range<usize>) -> Option<Construct> {
        if let Some(index) = self.locals.iter().rposition(|&local| local == name) {
            self.locals_read.insert(index);
            return Some(Construct::Local(index));
        }
        if let Some(id) = self.names.params.iter().position(|param| param == name) {
            self.inputs.insert(Input::Param(ParamId(id)));
            return Some(Construct::Param(ParamId(id)));
        }
        if let Some(index) = self.definition(name, false, span) {
            return Some(Construct::Defined(index, 0, Vec::new()));
        }
        let constant = CONSTANTS.iter().find(|constant| constant.0 == name)?;
        Some(Construct::Number(constant.1))
    }

    fn definition(&mut self, name: &str, is_function: bool, span: &Range<usize>) -> Option<usize> {
        let index = self
            .heads
            .iter()
            .position(|head| head.is(name, is_function))?;
        if self.uses.iter().all(|used| used.0 != index) {
            self.uses.push((index, span.clone()));
        }
        Some(index)
    }

    fn function_names(&self) -> Vec<&'a str> {
        let defined = self.heads.iter().filter(|head| !head.arguments.is_empty());
        (defined.map(|head| head.name.as_str()))
            .chain(Builtin::all().map(|builtin| builtin.1))
            .chain(Binder::ALL.map(|binder| binder.1))
            .collect()
    }

    fn value_names(&self) -> Vec<&'a str> {
        let defined = self.heads.iter().filter(|head| head.arguments.is_empty());
        (self.locals.iter().copied().filter(|name| !name.is_empty()))
            .chain(self.names.params.iter().map(String::as_str))
            .chain(defined.map(|head| head.name.as_str()))
            .chain(["pi", "tau", "e"])
            .collect()
    }

    fn unknown(&self, name: &str, span: &Range<usize>) -> Fault {
        let fault = |text: String| Fault::new(span, text);
        if self.function_names().contains(&name) {
            if let Some(advice) = power_advice(name, self.rest()) {
                let text = format!("a power cannot stand between `{name}` and its brackets");
                return fault(text).help(advice);
            }
            return fault(format!("`{name}` needs brackets")).help(format!("write `{name}(…)`"));
        }
        // As in `sech x` and `coth^2(x)`.
        let past_power = (self.rest()).trim_start_matches(|c: char| c == '^' || c.is_ascii_digit());
        let has_argument = past_power.starts_with(|c| is_in_name(c) || c == '(');
        if has_argument && spelling::is_function_elsewhere(name) {
            let advice = spelling::function_advice(name, &self.function_names());
            return fault(format!("there is no function `{name}`")).help(advice);
        }
        if self.names.curves.iter().any(|known| known == name) {
            return fault(format!("`{name}` is a curve, and not a number")).help(format!(
                "write `{name}.y(x)` for its height, or `{name}.at(0.5)` for a point such as its middle"
            ));
        }
        if self.names.sets.iter().any(|known| known == name) {
            return fault(format!("`{name}` is a data set, and not a number")).help(format!(
                "write `{name}[1]` for its first point, or `{name}.count` for their number"
            ));
        }
        let asks_a_curve = self.rest().strip_prefix('.').is_some_and(|member| {
            member.starts_with("y(")
                || !["x", "y"].contains(&member.split(|c| !is_in_name(c)).next().unwrap_or("x"))
        });
        if asks_a_curve {
            let advice = spelling::advice(name, "curves", &self.names.curves);
            return fault(format!("there is no curve named `{name}`")).help(advice);
        }
        let known = self.value_names();
        let advice = match run_together(name, &known, &known) {
            Some((a, b)) => format!("write a product as `{a}*{b}`"),
            None if name == "not" => {
                "turn the comparison round, or write `p.convex == 0`".to_owned()
            }
            None if self.rest().starts_with('=') && !self.rest().starts_with("==") => {
                "write only the right-hand side".to_owned()
            }
            None if ["theta", "θ", "phi", "φ"].contains(&name) && self.locals.contains(&"t") => {
                "the angle is called `t`".to_owned()
            }
            None => match run_together(name, &self.function_names(), &known) {
                Some((function, argument)) if function.len() > 1 => {
                    format!("write `{function}({argument})`")
                }
                _ => spelling::advice(name, "names that it may use", &known),
            },
        };
        fault(format!("the formula has an unknown name `{name}`"))
            .help(advice)
            .of_kind(FaultKind::UnknownName)
    }

    /// A call, from after its opening bracket.
    fn call(&mut self, name: &'a str, primes: usize, span: Range<usize>) -> Parsed<Construct> {
        let fault = |text: String| Fault::new(&span, text);
        if primes > limits::PRIMES {
            return Err(fault(format!(
                "a function takes at most {} primes",
                limits::PRIMES
            )));
        }
        if let Some(index) = self.definition(name, true, &span) {
            let arguments = self.arguments(name, &self.heads[index].arguments, &span)?;
            return Ok(Construct::Defined(index, primes, arguments));
        }
        if primes > 0 && self.function_names().contains(&name) {
            return Err(fault("only a function from `define` takes a prime".into())
                .help(format!("define `f(x)` as `{name}(x)`, and write `f'(x)`")));
        }
        if let Some(&(binder, _, example)) = Binder::ALL.iter().find(|binder| binder.1 == name) {
            return self.binder(name, binder, example, &span);
        }
        if let Some((builtin, _, wanted)) = Builtin::all().find(|builtin| builtin.1 == name) {
            let arguments = self.arguments(name, wanted, &span)?;
            return Ok(Construct::Call(builtin, arguments));
        }
        Err(if name == "log" {
            fault("`log` could have any base".into()).help("write `ln`, `log10` or `log2`")
        } else if self.value(name, &span).is_some() {
            fault(format!("`{name}` is not a function"))
                .help(format!("write a product as `{name}*(…)`"))
        } else if self.names.curves.iter().any(|known| known == name) {
            fault(format!("`{name}` is a curve, and not a function"))
                .help(format!("write `{name}.y(…)`"))
        } else {
            let functions = self.function_names();
            let advice = match run_together(name, &self.value_names(), &functions) {
                Some((factor, function)) if !spelling::is_function_elsewhere(name) => {
                    format!("write a product as `{factor}*{function}(…)`")
                }
                _ => spelling::function_advice(name, &functions),
            };
            fault(format!("there is no function `{name}`")).help(advice)
        })
    }

    /// Takes expressions with commas between them, and then a closing bracket.
    fn up_to(&mut self, bracket: &str) -> Parsed<Vec<Expression>> {
        let mut all = vec![self.rank(0)?];
        while self.eat(",") {
            all.push(self.rank(0)?);
        }
        self.expect(bracket).map(|()| all)
    }

    fn arguments(
        &mut self,
        name: &str,
        wanted: &[impl Borrow<str>],
        span: &Range<usize>,
    ) -> Parsed<Vec<Expression>> {
        let arguments = self.up_to(")")?;
        if arguments.len() == wanted.len() {
            return Ok(arguments);
        }
        let (values, given) = (counted(wanted.len(), "value"), arguments.len());
        let text = format!("`{name}` takes {values}, and is given {given}");
        Err(Fault::new(&(span.start..self.at), text)
            .help(format!("write `{name}({})`", wanted.join(", "))))
    }

    fn binder(
        &mut self,
        name: &str,
        binder: Binder,
        example: &str,
        span: &Range<usize>,
    ) -> Parsed<Construct> {
        let usage = format!("write `{name}({example})`");
        let comma = |parser: &mut Self| {
            parser.expect(",").map_err(|fault| Fault {
                help: fault.help.clone().or(Some(usage.clone())),
                ..fault
            })
        };
        let index = self.take_while(is_in_name);
        if !is_name(index) || !self.eat(",") {
            let noun = if matches!(binder, Binder::Series(_)) {
                "index"
            } else {
                "variable"
            };
            let text = format!("`{name}` starts with the name of its {noun}");
            return Err(Fault::new(span, text).help(usage));
        }
        let first = self.rank(0)?;
        comma(self)?;
        let last = (!matches!(binder, Binder::Derivative | Binder::With)).then(|| {
            let last = self.rank(0)?;
            comma(self).map(|()| last)
        });
        let last = last.transpose()?;
        // A variable that is a parameter is read as that parameter, so its local has no name.
        let param = self.names.params.iter().position(|known| known == index);
        let is_hidden = matches!(binder, Binder::Series(_)) || self.locals.contains(&index);
        let param = param.filter(|_| !is_hidden).map(ParamId);
        if binder == Binder::With && param.is_none() {
            let text = format!("`with` gives a parameter another value, and `{index}` is none");
            return Err(Fault::new(span, text).help(usage));
        }
        self.locals.push(param.map_or(index, |_| ""));
        let term = self.rank(0)?;
        self.locals.pop();
        self.expect(")")?;

        self.is_costly |= matches!(binder, Binder::Problem(_)) || param.is_some();
        if let Some(param) = param {
            self.inputs.insert(Input::Varied(param));
            let places = [first].into_iter().chain(last).collect();
            let asked = OverParameter {
                binder,
                param,
                places,
                term,
            };
            return Ok(Construct::OverParameter(Arc::new(asked)));
        }
        Ok(match (binder, last) {
            (Binder::Series(operator), Some(last)) => {
                Construct::Series(operator, Box::new([first, last, term]))
            }

            (Binder::Problem(problem), Some(last)) => {
                Construct::Problem(problem, Box::new([first, last, term]))
            }
            _ => Construct::Derivative(Box::new([first, term])),
        })
    }
}

impl Member {
    /// The fault in taking it for a point. Whether it is a number is known only once the curve is fitted.
    pub(super) fn is_no_point(&self, span: &Range<usize>) -> Fault {
        let Self { curve, name, .. } = self;
        Fault::new(span, format!("a curve has no point `{name}`")).help(format!(
            "its points are `{curve}.at(u)` and `{curve}.inflection(…)`"
        ))
    }
}

/// The index, from 0, that stands in square brackets as a plain number.
fn written_index(index: &Expression) -> Option<usize> {
    match index.form {
        Construct::Number(number) if number >= 1.0 && number.fract() == 0.0 => {
            Some(number as usize - 1)
        }
        _ => None,
    }
}

/// The two names that `name` is made of, if it is one of `firsts` and then one of `seconds`.
fn run_together<'a>(
    name: &'a str,
    firsts: &[&str],
    seconds: &[&str],
) -> Option<(&'a str, &'a str)> {
    let mut halves = name.char_indices().skip(1).map(|(at, _)| name.split_at(at));
    halves.find(|(first, second)| firsts.contains(first) && seconds.contains(second))
}

/// What to write, if a function's name has a power `after` it, as in `sin^2(x)`.
fn power_advice(name: &str, after: &str) -> Option<String> {
    let power = (after.strip_prefix('^').or(after.strip_prefix("**")))
        .or(after.starts_with(['²', '³', '⁴', '⁻']).then_some(after))?;
    // A power of −1 there most often means the inverse.
    let is_negative = (power.trim_start_matches([' ', '(', '{'])).starts_with(['-', '−', '⁻']);
    Some(match name {
        "sin" | "cos" | "tan" if is_negative => {
            format!("write `a{name}(x)` for the inverse, or `1/{name}(x)` for the reciprocal")
        }
        _ if is_negative => {
            format!("the reciprocal is `1/{name}(x)`, and an inverse must be written out")
        }
        _ => format!("put it after them, as in `{name}(x)^2`"),
    })
}

/// How many bytes the number takes that `text` starts with.
pub(super) fn number_length(text: &str) -> usize {
    let rest = text.trim_start_matches(is_in_number);
    let exponent = (rest.strip_prefix(['e', 'E']))
        .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    let rest = exponent.map_or(rest, |digits| {
        digits.trim_start_matches(|c: char| c.is_ascii_digit())
    });
    text.len() - rest.len()
}
