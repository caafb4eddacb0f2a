//! Help with a name that is not known.

use crate::curve::nearest;

/// The likely spelling of `given`, or else the choices. `plural` says what they are.
pub fn advice(given: &str, plural: &str, known: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 24;
    let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
    if let Some(name) = nearest(given, known.iter().copied()) {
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
