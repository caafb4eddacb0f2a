//! The LaTeX for typed signs and accents that RaTeX would draw falsely, or drop.

use std::ops::Range;

/// Each sign, and how many primes it stands for. Phones and word processors turn ' into the last.
const PRIMES: [(char, usize); 5] = [('′', 1), ('″', 2), ('‴', 3), ('⁗', 4), ('’', 1)];

const SIGNS: [(char, &str); 4] = [
    ('·', r"\cdot"),
    ('⋅', r"\cdot"),
    ('⁄', "/"),
    ('‵', r"{{}^\backprime}"),
];

/// Each combining mark, and its LaTeX, in which `#` is the letter that bears it.
const ACCENTS: [(char, &str); 15] = [
    ('\u{300}', r"\grave{#}"),
    ('\u{301}', r"\acute{#}"),
    ('\u{302}', r"\hat{#}"),
    ('\u{303}', r"\tilde{#}"),
    ('\u{304}', r"\bar{#}"),
    ('\u{306}', r"\breve{#}"),
    ('\u{307}', r"\dot{#}"),
    ('\u{308}', r"\ddot{#}"),
    ('\u{30A}', r"\mathring{#}"),
    ('\u{30C}', r"\check{#}"),
    ('\u{305}', r"\overline{#}"),
    ('\u{332}', r"\underline{#}"),
    ('\u{338}', r"\mathrel{\not#}"),
    ('\u{20D7}', r"\vec{#}"),
    ('\u{20DB}', r"\dddot{#}"),
];

/// The way in which primes are set.
#[derive(Clone, Copy)]
pub enum Primes {
    /// Primes are the superscript of what they follow, just as `'` is.
    Attached,
    /// Primes stand alone, which leaves room for another superscript, as in `x²′`.
    Apart,
}

/// Some typed characters, and what to set in their place. `None` has a font of prose draw them.
pub struct Respelling {
    pub bytes: Range<usize>,
    pub in_maths: Option<String>,
    /// The replacement within `\text{…}`.
    pub in_text: Option<String>,
}

pub fn respellings(written: &str, primes: Primes) -> Vec<Respelling> {
    let mut found: Vec<Respelling> = Vec::new();
    for (at, character) in written.char_indices() {
        if found.last().is_none_or(|last| last.bytes.end <= at) {
            found.extend(
                (run_of_primes(written, at, primes))
                    .or_else(|| accented(written, at, character))
                    .or_else(|| sign(at, character)),
            );
        }
    }
    found
}

fn looked_up<T: Copy>(table: &[(char, T)], character: char) -> Option<T> {
    Some(table.iter().find(|entry| entry.0 == character)?.1)
}

/// The start of `text` that holds only wanted characters.
fn leading(text: &str, is_wanted: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !is_wanted(c)).unwrap_or(text.len())]
}

fn sign(at: usize, character: char) -> Option<Respelling> {
    Some(Respelling {
        bytes: at..at + character.len_utf8(),
        in_maths: Some(looked_up(&SIGNS, character)?.to_owned()),
        in_text: Some(character.to_string()),
    })
}

fn run_of_primes(written: &str, at: usize, primes: Primes) -> Option<Respelling> {
    let (before, rest) = written.split_at(at);
    let run = leading(rest, |c| looked_up(&PRIMES, c).is_some());
    if run.is_empty() || run == "’" && before.contains('‘') {
        return None;
    }
    let count = run.chars().filter_map(|c| looked_up(&PRIMES, c)).sum();
    let ticks = "'".repeat(count);
    let is_raised_already = before.trim_end_matches(['{', ' ']).ends_with('^');
    Some(Respelling {
        bytes: at..at + run.len(),
        in_maths: Some(match primes {
            _ if is_raised_already => format!("{{{}}}", r"\prime".repeat(count)),
            Primes::Attached => ticks,
            Primes::Apart => format!("{{{{}}{ticks}}}"),
        }),
        // The maths fonts' own prime is large and low, since it is meant to be a superscript.
        in_text: (!run.contains('′')).then(|| run.to_owned()),
    })
}

fn accented(written: &str, at: usize, letter: char) -> Option<Respelling> {
    let (before, after) = (&written[..at], &written[at + letter.len_utf8()..]);
    let is_mark = |c| matches!(c, '\u{300}'..='\u{36F}' | '\u{20D0}'..='\u{20F0}');
    let marks = leading(after, is_mark);
    let is_syntax = r"\{}$^_&#%~ ".contains(letter)
        || letter.is_ascii()
            && (before.trim_end_matches(|c: char| c.is_ascii_alphabetic())).ends_with('\\');
    // RaTeX itself puts the usual accents on Latin letters.
    let is_usual = |c| matches!(c, '\u{300}'..='\u{304}' | '\u{306}'..='\u{308}' | '\u{30A}'..='\u{30C}' | '\u{327}');
    if marks.is_empty() || is_syntax || letter.is_ascii_alphabetic() && marks.chars().all(is_usual)
    {
        return None;
    }
    Some(Respelling {
        bytes: at..at + letter.len_utf8() + marks.len(),
        in_maths: marks.chars().try_fold(letter.to_string(), |bearer, mark| {
            Some(looked_up(&ACCENTS, mark)?.replace('#', &bearer))
        }),
        in_text: None,
    })
}
