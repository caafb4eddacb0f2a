//! Reading a formula, by recursive descent.

use std::f64::consts::{E, PI, TAU};

use super::jet::FUNCTIONS;
use super::program::{Binary, Op, ParamId};
use super::spelling;

/// How deep brackets may lie within brackets.
pub const NESTING: usize = 48;
/// The most characters in a formula.
const MOST_CHARACTERS: usize = 2_000;

const CONSTANTS: [(&str, f64); 4] = [("pi", PI), ("π", PI), ("tau", TAU), ("e", E)];
const PAIR_FUNCTIONS: [(&str, Binary); 2] = [("min", Binary::Min), ("max", Binary::Max)];

pub(super) fn program(
    source: &str,
    variable: Option<&str>,
    params: &[&str],
) -> Result<Vec<Op>, String> {
    if source.chars().count() > MOST_CHARACTERS {
        return Err(format!(
            "a formula has at most {MOST_CHARACTERS} characters"
        ));
    }
    let mut parser = Parser {
        rest: source,
        variable,
        params,
        depth: 0,
        program: Vec::new(),
    };
    parser.sum()?;
    if parser.rest.trim().is_empty() {
        Ok(parser.program)
    } else {
        Err(parser.unexpected("an operator"))
    }
}

struct Parser<'a> {
    rest: &'a str,
    variable: Option<&'a str>,
    params: &'a [&'a str],
    depth: usize,
    program: Vec<Op>,
}

impl<'a> Parser<'a> {
    /// Takes the first of `tokens` that comes next.
    fn eat(&mut self, tokens: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let rest = tokens
            .iter()
            .find_map(|token| self.rest.strip_prefix(token));
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len());
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn unexpected(&self, wanted: &str) -> String {
        let next: String = self.rest.trim().chars().take(12).collect();
        match next.chars().next() {
            None => format!("the formula ends where it needs {wanted}"),
            Some(c) if c.is_alphanumeric() || c == '(' => {
                format!("the formula needs an operator before `{next}`; write a product as `2*x`")
            }
            Some(_) => format!("the formula needs {wanted} at `{next}`"),
        }
    }

    fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.eat(&[token]) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{token}`")))
        }
    }

    fn sum(&mut self) -> Result<(), String> {
        self.product()?;
        loop {
            let binary = if self.eat(&["+"]) {
                Binary::Add
            } else if self.eat(&["-", "−"]) {
                Binary::Subtract
            } else {
                return Ok(());
            };
            self.product()?;
            self.program.push(Op::Binary(binary));
        }
    }

    fn product(&mut self) -> Result<(), String> {
        self.signed()?;
        loop {
            let binary = if self.eat(&["*", "·", "×"]) {
                Binary::Multiply
            } else if self.eat(&["/"]) {
                Binary::Divide
            } else {
                return Ok(());
            };
            self.signed()?;
            self.program.push(Op::Binary(binary));
        }
    }

    /// A power binds more tightly than a sign, and from the right: `-2^3^2` is −(2^(3^2)).
    fn signed(&mut self) -> Result<(), String> {
        self.depth += 1;
        if self.depth > NESTING {
            return Err(format!("a formula nests at most {NESTING} deep"));
        }
        if self.eat(&["-", "−"]) {
            self.signed()?;
            self.program.push(Op::Negate);
        } else if self.eat(&["+"]) {
            self.signed()?;
        } else {
            self.atom()?;
            if self.eat(&["^", "**"]) {
                self.signed()?;
                self.program.push(Op::Binary(Binary::Power));
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn atom(&mut self) -> Result<(), String> {
        if self.eat(&["("]) {
            self.sum()?;
            return self.expect(")");
        }
        let op = match self.rest.chars().next() {
            Some('0'..='9' | '.') => self.number()?,
            Some(c) if c.is_alphabetic() || c == '_' => {
                let name = self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
                if self.eat(&["("]) {
                    self.call(name)?
                } else {
                    self.named(name)?
                }
            }
            _ => return Err(self.unexpected("a number or a name")),
        };
        self.program.push(op);
        Ok(())
    }

    fn number(&mut self) -> Result<Op, String> {
        let start = self.rest;
        self.take_while(|c| c.is_ascii_digit() || c == '.');
        let exponent = (self.rest.strip_prefix(['e', 'E']))
            .map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest))
            .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        if let Some(digits) = exponent {
            self.rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        let text = &start[..start.len() - self.rest.len()];
        (text.parse().map(Op::Constant)).map_err(|_| format!("`{text}` is not a number"))
    }

    fn call(&mut self, name: &str) -> Result<Op, String> {
        let op = if let Some(index) = FUNCTIONS.iter().position(|f| f.0 == name) {
            Op::Call(index)
        } else if let Some(&(_, binary)) = PAIR_FUNCTIONS.iter().find(|f| f.0 == name) {
            self.sum()?;
            self.expect(",")?;
            Op::Binary(binary)
        } else if name == "log" {
            return Err("`log` could have any base; write `ln`, `log10` or `log2`".into());
        } else if self.named(name).is_ok() {
            return Err(format!(
                "`{name}` is not a function; write a product as `{name}*(…)`"
            ));
        } else {
            let pairs = PAIR_FUNCTIONS.iter().map(|f| f.0);
            let known: Vec<_> = FUNCTIONS.iter().map(|f| f.0).chain(pairs).collect();
            let advice = spelling::advice(name, "functions", &known);
            return Err(format!("there is no function `{name}`; {advice}"));
        };
        self.sum()?;
        self.expect(")")?;
        Ok(op)
    }

    fn named(&self, name: &str) -> Result<Op, String> {
        if self.variable == Some(name) {
            return Ok(Op::Variable);
        }
        if let Some(index) = self.params.iter().position(|&param| param == name) {
            return Ok(Op::Param(ParamId(index)));
        }
        if let Some(&(_, value)) = CONSTANTS.iter().find(|constant| constant.0 == name) {
            return Ok(Op::Constant(value));
        }
        if FUNCTIONS.iter().any(|function| function.0 == name) {
            return Err(format!("`{name}` needs brackets; write `{name}(…)`"));
        }
        let mut known: Vec<_> = self.variable.into_iter().collect();
        known.extend(self.params.iter().chain(&["pi", "tau", "e"]));
        let advice = spelling::advice(name, "names that it may use", &known);
        Err(format!(
            "the formula has an unknown name `{name}`; {advice}"
        ))
    }
}
