//! The parser's complaints in plain words, with the likely fix.

use ratex_parser::ParseError;

use super::super::TextError;
use super::super::source::Formula;
use super::prepared::Prepared;
use crate::formula::spelling;

const UNDEFINED: &str = "Undefined control sequence: ";

/// The commands that a misspelling is most likely to mean.
const COMMON: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa \
    lambda mu nu xi pi rho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi \
    Pi Sigma Phi Psi Omega frac dfrac tfrac sqrt sum prod int lim max min sin cos tan arctan log \
    ln exp infty partial nabla cdot cdots ldots dots times pm le leq ge geq ne neq approx equiv \
    sim in subset to rightarrow leftarrow Rightarrow mapsto left right text mbox textcolor color textbf mathrm mathbf \
    mathbb mathcal boldsymbol operatorname hat bar vec dot ddot tilde overline underline prime \
    circ quad qquad binom begin end langle rangle forall exists displaystyle";

/// Catches what LaTeX would accept in silence, and draw as something other than was meant.
pub fn check_characters(source: &str, formula: &Formula) -> Result<(), TextError> {
    let latex = &source[formula.latex.clone()];
    let mut escaped = false;
    for (index, character) in latex.char_indices() {
        let error = |problem: String| TextError::new(source, formula.latex.start + index, problem);
        if character == '%' && !escaped {
            let error = error("% starts a comment, which hides the rest of the formula".into());
            return Err(error.with_fix(r"write \% for a percent sign"));
        }
        escaped = character == '\\' && !escaped;
        let (initial, name) = match character {
            '\t' => ('t', "a tab"),
            '\n' => ('n', "a line break"),
            '\r' => ('r', "a carriage return"),
            _ if character.is_control() => {
                let error = error("a control character stands in the maths".into());
                return Err(error.with_fix(r#"write the text as a raw string: r"…""#));
            }
            _ => continue,
        };
        // In a string that is not raw, "\theta" is a tab and "heta".
        let letters = latex[index + 1..]
            .chars()
            .take_while(char::is_ascii_alphabetic);
        let command: String = ['\\', initial].into_iter().chain(letters).collect();
        if command.len() > 2 && is_defined(&command) {
            let error = error(format!(r"the \{initial} of {command} was read as {name}"));
            return Err(error.with_fix(r#"write the text as a raw string: r"…""#));
        }
    }
    Ok(())
}

fn is_defined(command: &str) -> bool {
    !ratex_parser::parse(command).is_err_and(|error| error.message.starts_with(UNDEFINED))
}

/// Puts an error of the parser in plain words, and finds its place in `source`. The parser's errors have
/// no kinds, so only their messages tell them apart.
pub fn explain(
    source: &str,
    formula: &Formula,
    prepared: &Prepared,
    error: &ParseError,
) -> TextError {
    let at = match &error.loc {
        Some(place) => formula.latex.start + prepared.written_offset(place.start),
        None => formula.whole.start,
    };
    let say = |problem: &str, fix: &str| TextError::new(source, at, problem).with_fix(fix);
    let message = error.message.as_str();
    let lower = message.to_lowercase();
    let has = |words: &str| lower.contains(words);
    if let Some(command) = message.strip_prefix(UNDEFINED) {
        say(
            &format!("LaTeX has no command {command}"),
            &suggestion(command),
        )
    } else if has("recursion limit") {
        say(
            "this formula nests more than 32 levels deep",
            "write it with fewer groups",
        )
    } else if has("too many expansions") || has("budget") || has("limit exceeded") {
        say(
            "this formula expands too far",
            "check for a macro that uses itself",
        )
    } else if has("double superscript") {
        say(
            "two superscripts follow each other",
            "group them, as in x^{a^b}",
        )
    } else if has("double subscript") {
        say(
            "two subscripts follow each other",
            "group them, as in x_{a_b}",
        )
    } else if has("expected group after") {
        say(
            "a ^ or _ has nothing after it",
            r"write it as in x^{2}, or \_ for an underscore",
        )
    } else if has(r"expected \right") || has(r"expected '\right'") {
        say(r"a \left has no \right", r"add one; \right. draws nothing")
    } else if has(r"got '\right'") {
        say(r"a \right has no \left", r"add one; \left. draws nothing")
    } else if has("end of input") || has("expected group as") {
        say(
            "a command lacks an argument",
            r"give each in braces, as in \frac{a}{b}",
        )
    } else if has("got '&'") || has("got '#'") {
        say(
            "& and # have a meaning in LaTeX",
            r"write \& or \# for the sign",
        )
    } else {
        TextError::new(source, at, format!("bad LaTeX: {message}"))
    }
}

fn suggestion(command: &str) -> String {
    let name = command.trim_start_matches('\\');
    if spelling::is_function_elsewhere(name) {
        return format!(r"write \operatorname{{{name}}}");
    }
    let distance = |known: &&str| strsim::damerau_levenshtein(name, known);
    let nearest = COMMON.split(' ').min_by_key(distance);
    let nearest = nearest.filter(|known| distance(known) <= name.len().div_ceil(3).min(2));
    let prefixes = COMMON.split(' ').filter(|known| name.starts_with(known));
    let prefix = prefixes.max_by_key(|known| known.len());
    match (nearest, prefix) {
        (Some(known), Some(prefix)) if known == prefix => {
            format!(
                r"did you mean \{known}, or \{known} {}?",
                &name[known.len()..]
            )
        }
        (Some(known), _) => format!(r"did you mean \{known}?"),
        _ => "the commands are those of KaTeX, and no package can be loaded".into(),
    }
}
