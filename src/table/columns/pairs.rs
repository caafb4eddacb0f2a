//! Tables in which every curve has its own x beside its y, as digitisers and spectrometers write.

use std::collections::HashSet;

use super::names::{fold, without_unit};
use crate::table::cell::row::Sampled;
use crate::table::cell::words;
use crate::table::layout::{Layout, is_constant};

#[derive(Clone, Debug)]
pub struct Pair {
    pub x: usize,
    pub y: usize,
    /// No two pairs share a name.
    pub name: String,
}

/// The pairs, if there are several and the columns of values are nothing else.
pub fn find(layout: &Layout, body: &[Sampled]) -> Vec<Pair> {
    let columns: Vec<usize> = layout.value_columns().collect();
    let (pairs, rest) = columns.as_chunks::<2>();
    let Some(header) = layout
        .header
        .as_ref()
        .filter(|_| pairs.len() >= 2 && rest.is_empty())
    else {
        return Vec::new();
    };
    let x_name = stem(layout.name(pairs[0][0]));
    // Units repeat over any columns, so they are no sign of pairs.
    if words::is_unit(&x_name) {
        return Vec::new();
    }
    let repeats_x = |&[x, y]: &[usize; 2]| {
        !x_name.is_empty()
            && stem(layout.name(x)) == x_name
            && stem(layout.name(y)) != x_name
            && (x_name == "x" || !is_constant(body, x))
    };
    let shared = |&[x, y]: &[usize; 2]| {
        beside(layout.name(x), "x")
            .filter(|name| Some(name) == beside(layout.name(y), "y").as_ref())
    };
    let is_pair = |pair: &[usize; 2]| {
        pair[0] + 1 == pair[1]
            && layout.kind(pair[0]) == layout.kind(pairs[0][0])
            && (repeats_x(pair) || shared(pair).is_some())
    };
    if !pairs.iter().all(is_pair) {
        return Vec::new();
    }

    let group = |&[x, y]: &[usize; 2]| {
        [x, y]
            .iter()
            .filter_map(|&c| header.groups.get(c))
            .find(|name| !name.is_empty())
            .cloned()
    };
    let own =
        |&[_, y]: &[usize; 2]| Some(layout.name(y).to_owned()).filter(|name| !name.is_empty());
    let ways: [&dyn Fn(&[usize; 2]) -> Option<String>; 3] = [&group, &shared, &own];
    let names = ways.iter().find_map(|name_of| {
        let names: Vec<String> = pairs.iter().map(name_of).collect::<Option<_>>()?;
        (names.iter().collect::<HashSet<_>>().len() == names.len()).then_some(names)
    });
    let names = names.unwrap_or_else(|| {
        (1..=pairs.len())
            .map(|number| format!("pair {number}"))
            .collect()
    });
    pairs
        .iter()
        .zip(names)
        .map(|(&[x, y], name)| Pair { x, y, name })
        .collect()
}

/// A name without the number that tells its copies apart, as in `x2` or pandas' `time.1`. Other
/// numbered names, such as `temp2`, are more often channels that share one x.
fn stem(name: &str) -> String {
    let name = fold(without_unit(name));
    let bare = name.trim_end_matches(|c: char| c.is_ascii_digit());
    match bare.strip_suffix('.') {
        Some(bare) => fold(without_unit(bare)),
        None if ["x", "t", "time"].contains(&bare) => bare.to_owned(),
        None => name,
    }
}

/// The rest of a name that has `letter` as a word: "cold", for `x_cold` or `cold X`.
fn beside(name: &str, letter: &str) -> Option<String> {
    let words = without_unit(name)
        .split([' ', '_', '-', '.'])
        .filter(|word| !word.is_empty());
    let (letters, rest): (Vec<&str>, Vec<&str>) =
        words.partition(|word| word.eq_ignore_ascii_case(letter));
    (letters.len() == 1 && !rest.is_empty()).then(|| rest.join(" "))
}
