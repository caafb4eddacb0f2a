//! Products as they are written by hand, such as `2x` and `a sin(bx)`, given the `*` that a formula needs.

use super::parse::{CONSTANTS, RAISED, is_in_name, number_length};
use super::syntax::{Binder, Builtin};
use super::{Names, spelling};

/// The longest run of letters that is taken for a product, as `abx` is.
const MOST_FACTORS: usize = 3;

impl Names {
    /// `source` with a `*` wherever two factors stand side by side.
    pub fn with_products(&self, source: &str, variables: &[&str]) -> String {
        let (mut written, mut rest) = (String::new(), source);
        let mut follows_a_factor = false;
        while let Some(first) = rest.chars().next() {
            let length = match first {
                '0'..='9' => number_length(rest),
                _ if is_in_name(first) => rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()),
                _ => first.len_utf8(),
            };
            let (token, after) = rest.split_at(length);
            let is_word = is_in_name(first) && !matches!(token, "and" | "or");
            if follows_a_factor && (is_word && !first.is_ascii_digit() || first == '(') {
                written.truncate(written.trim_end().len());
                written.push('*');
            }
            let is_member = written.ends_with('.');
            let is_called = after.trim_start().starts_with(['(', '\'']);
            let factors = match is_word && !is_member && !after.starts_with(['.', '[']) {
                true => self.factors(token, is_called, variables),
                false => vec![token],
            };
            written.push_str(&factors.join("*"));
            if !first.is_whitespace() {
                let last = factors[factors.len() - 1];
                let is_value = first.is_ascii_digit()
                    || !is_called
                    || !is_member && !self.has_function(last) && self.is_factor(last, variables);
                follows_a_factor = is_word && is_value && !self.has_function(last)
                    || matches!(first, ')' | ']')
                    || follows_a_factor && (first == '⁻' || RAISED.contains(&first));
            }
            rest = after;
        }
        written
    }

    /// A name as the factors that it stands for. One that means something is left whole.
    fn factors<'a>(&self, name: &'a str, is_called: bool, variables: &[&str]) -> Vec<&'a str> {
        if self.has_function(name) || self.is_factor(name, variables) {
            return vec![name];
        }
        let mut splits = name.char_indices().skip(1).map(|(at, _)| name.split_at(at));
        let called = splits.find(|(_, function)| is_called && self.has_function(function));
        if let Some((before, function)) = called
            && self.is_factor(before, variables)
        {
            return vec![before, function];
        }
        let letters: Vec<_> = name.split_inclusive(|_| true).collect();
        let is_product = letters.len() <= MOST_FACTORS
            && name.chars().all(char::is_alphabetic)
            && letters.iter().any(|letter| variables.contains(letter));
        if is_product { letters } else { vec![name] }
    }

    /// Whether a name has a value, or is a single letter, which could be given one.
    fn is_factor(&self, name: &str, variables: &[&str]) -> bool {
        name.chars().count() == 1
            || variables.contains(&name)
            || self.has_value(name)
            || CONSTANTS.iter().any(|constant| constant.0 == name)
    }

    /// Whether a name is a function's. One that is not built in, such as `sgn`, counts too, so that it is
    /// refused by name and not taken for s·g·n.
    fn has_function(&self, name: &str) -> bool {
        let mut defined = self.definitions.heads.iter();
        Builtin::all().any(|builtin| builtin.1 == name)
            || spelling::is_function_elsewhere(name) && !self.is_factor(name, &[])
            || Binder::ALL.iter().any(|binder| binder.1 == name)
            || defined.any(|head| head.is(name, true))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factors_side_by_side_get_a_star() {
        for (by_hand, formula) in [
            ("2x^2 - 3x", "2*x^2 - 3*x"),
            ("a sin(bx)", "a*sin(b*x)"),
            ("xsin(2pi x)", "x*sin(2*pi*x)"),
            ("(x - 1)(x + 1)", "(x - 1)*(x + 1)"),
            ("a(x - h)^2 + 2(x)", "a*(x - h)^2 + 2*(x)"),
        ] {
            assert_eq!(Names::default().with_products(by_hand, &["x"]), formula);
        }
    }

    #[test]
    fn what_already_means_something_is_left_alone() {
        for source in [
            "2e3*exp(-1.5e-3*x)",
            "asin(max(x, 0))",
            "if(x < 0 and x > -1, 1, 2)",
            "p.y(x) + d[2].x",
            "speed*sinn(x)",
            "sin x",
            "cot(x) + asinh(x) + sec x",
            "1 2",
        ] {
            assert_eq!(Names::default().with_products(source, &["x", "t"]), source);
        }
    }
}
