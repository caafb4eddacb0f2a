//! Help with a name that is not known.

use crate::curve::nearest;

/// The likely spelling of `given`, or else the choices. `plural` says what they are.
pub fn advice(given: &str, plural: &str, known: &[&str]) -> String {
    const SHOWN: usize = 24;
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
