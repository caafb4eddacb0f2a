//! Matches the entries of an edited list with those that it had before.

use super::form::{Entry, Form};

/// Beyond this many comparisons, a changed stretch is matched by position alone.
const MOST_COMPARISONS: usize = 4_000_000;
/// Of more entries than this that have changed, none is followed to another place.
const MOST_MOVED: usize = 200;

/// For each of `new`, its index in `old` if it has one.
pub fn align(old: &[Entry], new: &[Entry]) -> Vec<Option<usize>> {
    let head = old.iter().zip(new).take_while(|(a, b)| same(a, b)).count();
    let ends = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = ends.take_while(|(a, b)| same(a, b)).count();
    let middle = longest_common(&old[head..old.len() - tail], &new[head..new.len() - tail]);
    let anchors = (0..head)
        .map(|index| (index, index))
        .chain(middle.into_iter().map(|(a, b)| (head + a, head + b)))
        .chain(
            (0..=tail)
                .rev()
                .map(|back| (old.len() - back, new.len() - back)),
        );

    let anchors: Vec<_> = anchors.collect();
    let moved = moved(old, new, &anchors);
    let mut places = Vec::with_capacity(new.len() + 1);
    let mut next = 0;
    for (a, b) in anchors {
        // Between two matches, an old entry with no key or name is taken to have been edited into
        // the new one, so that it keeps its comments.
        while places.len() < b {
            if let Some(&(former, _)) = moved.iter().find(|pair| pair.1 == places.len()) {
                places.push(Some(former));
                continue;
            }
            while moved.iter().any(|pair| pair.0 == next) {
                next += 1;
            }
            let changed = next < a && identity(&old[next]).is_none();
            places.push(changed.then_some(next));
            next += usize::from(changed);
        }
        places.push(Some(a));
        next = a + 1;
    }
    places.truncate(new.len());
    places
}

/// The pairs of indices of entries that are the same, but out of the order that `anchors` keep.
fn moved(old: &[Entry], new: &[Entry], anchors: &[(usize, usize)]) -> Vec<(usize, usize)> {
    let loose = |count: usize, side: fn(&(usize, usize)) -> usize| -> Vec<usize> {
        let is_loose = |index: &usize| anchors.binary_search_by_key(index, side).is_err();
        (0..count).filter(is_loose).collect()
    };
    let (mut gone, come) = (
        loose(old.len(), |pair| pair.0),
        loose(new.len(), |pair| pair.1),
    );
    if gone.len().max(come.len()) > MOST_MOVED {
        return Vec::new();
    }
    let pair = |b: usize| {
        let found = gone.iter().position(|&a| same(&old[a], &new[b]))?;
        Some((gone.remove(found), b))
    };
    come.into_iter().filter_map(pair).collect()
}

/// An entry's key or its `name`.
fn identity(entry: &Entry) -> Option<&str> {
    if !entry.key.is_empty() {
        return Some(&entry.key);
    }
    let Form::Group(group) = &entry.form else {
        return None;
    };
    match &group
        .entries
        .first()
        .filter(|first| &*first.key == "name")?
        .form
    {
        Form::Atom(name, _) => Some(name),
        _ => None,
    }
}

fn same(a: &Entry, b: &Entry) -> bool {
    identity(a).map_or_else(|| a == b, |name| Some(name) == identity(b))
}

/// The pairs of indices of a longest common subsequence.
fn longest_common(old: &[Entry], new: &[Entry]) -> Vec<(usize, usize)> {
    if old.len().saturating_mul(new.len()) > MOST_COMPARISONS {
        return Vec::new();
    }
    let mut lengths = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
    for a in (0..old.len()).rev() {
        for b in (0..new.len()).rev() {
            lengths[a][b] = if same(&old[a], &new[b]) {
                lengths[a + 1][b + 1] + 1
            } else {
                lengths[a + 1][b].max(lengths[a][b + 1])
            };
        }
    }
    let (mut a, mut b, mut pairs) = (0, 0, Vec::new());
    while a < old.len() && b < new.len() {
        if same(&old[a], &new[b]) {
            pairs.push((a, b));
            (a, b) = (a + 1, b + 1);
        } else if lengths[a + 1][b] >= lengths[a][b + 1] {
            a += 1;
        } else {
            b += 1;
        }
    }
    pairs
}
