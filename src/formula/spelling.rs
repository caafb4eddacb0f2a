//! Help with a name that is not known.

use super::syntax::Builtin;
use crate::curve::nearest;

/// The names that built-in functions have elsewhere.
const OTHER_NAMES: [(&str, &str); 13] = [
    ("sine", "sin"),
    ("cosine", "cos"),
    ("tangent tg", "tan"),
    ("arcsin", "asin"),
    ("arccos", "acos"),
    ("arctan arctg", "atan"),
    ("sgn signum", "sign"),
    ("ceiling", "ceil"),
    ("cotan ctg", "cot"),
    ("cosec", "csc"),
    ("arsinh arcsinh", "asinh"),
    ("arcosh arccosh", "acosh"),
    ("artanh arctanh", "atanh"),
];

/// Well-known functions that are not built in, and how each is written.
const WRITTEN_OUT: [(&str, &str); 8] = [
    ("coth", "1/tanh(x)"),
    ("sech", "1/cosh(x)"),
    ("csch cosech", "1/sinh(x)"),
    ("erfc", "1 - erf(x)"),
    ("asec arcsec", "acos(1/x)"),
    ("acsc arccsc", "asin(1/x)"),
    ("pow power", "x^y"),
    ("frac fract", "x - floor(x)"),
];

/// More of them, which have no short formula, or no one meaning.
const NOT_BUILT_IN: &str = "acot arccot acoth asech acsch sinc Si Ci lgamma digamma cis cas sqr int mid mix mag mad mode cor cov std prob det tri";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|one| one.eq_ignore_ascii_case(name))
}

fn entry(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    Some(table.iter().find(|entry| is_among(entry.0, name))?.1)
}

/// Whether this is a well-known function, and so no misspelling, though it is not built in.
pub fn is_function_elsewhere(name: &str) -> bool {
    is_among(NOT_BUILT_IN, name)
        || entry(&WRITTEN_OUT, name)
            .or(entry(&OTHER_NAMES, name))
            .is_some()
}

/// Help with a call of a function that is not among the `known`. The names of different functions
/// are often one letter apart, so a likeness alone earns no hint.
pub(super) fn function_advice(given: &str, known: &[&str]) -> String {
    if let Some(formula) = entry(&WRITTEN_OUT, given) {
        return format!("write it out, as in `{formula}`");
    }
    let is_built_in = |name: &str| Builtin::all().any(|builtin| builtin.1 == name);
    let may_be_slip = |near: &&str| {
        let squeezed = |name: &str| {
            let mut letters: Vec<char> = name.to_lowercase().replace('_', "").chars().collect();
            letters.dedup();
            String::from_iter(letters)
        };
        let digits = |name: &str| name.replace(|c: char| !c.is_ascii_digit(), "");
        // A short name with more added, as `sind` and `exp2` are, is a variant of that function.
        let is_variant = (Builtin::all().map(|builtin| builtin.1))
            .any(|name| name.len() <= 4 && squeezed(given).contains(name));
        squeezed(given) == squeezed(near)
            || !is_built_in(near)
            || !(is_variant || digits(given) != digits(near) || is_function_elsewhere(given))
    };
    let meant = entry(&OTHER_NAMES, given)
        .or_else(|| nearest(given, known.iter().copied()).filter(may_be_slip));
    hint_or_choices(meant, "functions", known)
}

/// The likely spelling of `given`, or else the choices. `plural` says what they are.
pub fn advice(given: &str, plural: &str, known: &[impl AsRef<str>]) -> String {
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    hint_or_choices(nearest(given, known.iter().copied()), plural, &known)
}

fn hint_or_choices(meant: Option<&str>, plural: &str, known: &[&str]) -> String {
    const SHOWN: usize = 56;
    if let Some(name) = meant {
        return format!("did you mean `{name}`?");
    }
    let names: Vec<_> = known.iter().take(SHOWN).map(|n| format!("`{n}`")).collect();
    match known.len() {
        0 => format!("there are no {plural} here"),
        1..=SHOWN => format!("the {plural} are {}", names.join(", ")),
        _ => format!("the {plural} are {}, …", names.join(", ")),
    }
}

/// Such as "`a` uses `b`, which uses `a`".
pub fn circle(names: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 8;
    let mut quoted: Vec<_> = (names.iter().take(SHOWN))
        .map(|name| format!("`{}`", name.as_ref()))
        .collect();
    if names.len() > SHOWN {
        quoted.push(format!("{} more", names.len() - SHOWN));
    }
    quoted.extend(quoted.first().cloned());
    quoted.join(", which uses ").replacen(", which", "", 1)
}
