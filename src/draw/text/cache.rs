//! A cache of typeset lines. It is bounded, since a video can show a new number in every frame.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex};

use super::{TypeStyle, Typeset};
use crate::work::locked;

/// Whether `$` starts maths.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Markup {
    None,
    Latex,
}

type Key = (String, TypeStyle, Markup);

/// One generation holds this many path elements, which comes to about 5 MB.
const CAPACITY: usize = 100_000;

/// When the young generation fills, it replaces the old one. A line that is used moves back to the
/// young one, so only unused lines are dropped.
#[derive(Default)]
struct Cache {
    young: HashMap<Key, Arc<Typeset>>,
    old: HashMap<Key, Arc<Typeset>>,
    young_size: usize,
}

impl Cache {
    fn get(&mut self, key: &Key) -> Option<Arc<Typeset>> {
        if let Some(line) = self.young.get(key) {
            return Some(line.clone());
        }
        let (key, line) = self.old.remove_entry(key)?;
        self.insert(key, line.clone());
        Some(line)
    }

    fn insert(&mut self, key: Key, line: Arc<Typeset>) {
        if self.young_size > CAPACITY {
            self.old = std::mem::take(&mut self.young);
            self.young_size = 0;
        }
        self.young_size += line.path.elements().len() + key.0.len() + 1;
        self.young.insert(key, line);
    }
}

/// The line from the cache, or else from `set`.
pub fn get_or_set<E>(
    source: &str,
    style: TypeStyle,
    markup: Markup,
    set: impl FnOnce() -> Result<Typeset, E>,
) -> Result<Arc<Typeset>, E> {
    static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);
    let key = (source.to_owned(), style, markup);
    if let Some(line) = locked(&CACHE).get(&key) {
        return Ok(line);
    }
    let line = Arc::new(set()?);
    locked(&CACHE).insert(key, line.clone());
    Ok(line)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_in_use_outlives_a_stream_of_others_which_are_dropped() {
        let key = |n: usize| {
            (
                format!("{n:0>999}"),
                super::super::Weight::Regular.into(),
                Markup::None,
            )
        };
        let mut cache = Cache::default();
        cache.insert(key(0), Arc::default());
        for n in 1..2_000 {
            cache.insert(key(n), Arc::default());
            assert!(cache.get(&key(0)).is_some());
        }
        assert!(cache.young.len() + cache.old.len() <= 2 * (CAPACITY / 1_000 + 1));
    }
}
