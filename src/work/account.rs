//! Which part of a scene is being worked on, and which has taken the most memory.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The memory that has been taken for one part, such as a curve or a mark.
#[derive(Default)]
pub struct Account {
    bytes: AtomicIsize,
    /// How many threads are at work on the part.
    workers: AtomicIsize,
}

/// The accounts by kind of part, and then by name. The allocator can take no lock, so none is ever freed.
type Accounts = BTreeMap<&'static str, BTreeMap<String, &'static Account>>;

/// Takes a lock, even if the work that held it ended in a panic.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn accounts() -> MutexGuard<'static, Accounts> {
    static ACCOUNTS: Mutex<Accounts> = Mutex::new(BTreeMap::new());
    locked(&ACCOUNTS)
}

thread_local! {
    static OPEN: Cell<Option<&'static Account>> = const { Cell::new(None) };
}

impl Account {
    /// The account of the part that a message calls "`kind` `name`".
    pub fn of(kind: &'static str, name: String) -> &'static Self {
        let mut accounts = accounts();
        let entry = accounts.entry(kind).or_default().entry(name);
        entry.or_insert_with(|| Box::leak(Box::default()))
    }

    /// Charges what this thread allocates to the account, until the result is dropped.
    #[must_use]
    pub fn open(&'static self) -> impl Drop + use<> {
        struct Outer(Option<&'static Account>);
        impl Drop for Outer {
            fn drop(&mut self) {
                Account::switch_to(self.0);
            }
        }
        Outer(Self::switch_to(Some(self)))
    }

    fn switch_to(new: Option<&'static Self>) -> Option<&'static Self> {
        new.map(|new| new.workers.fetch_add(1, Relaxed));
        (OPEN.replace(new)).inspect(|old| _ = old.workers.fetch_sub(1, Relaxed))
    }

    pub(super) fn charge_the_open_one(bytes: isize) {
        if let Some(account) = OPEN.get() {
            account.bytes.fetch_add(bytes, Relaxed);
        }
    }

    /// Starts every account afresh, as a new frame does. What a frame frees is credited to no part, so
    /// one that is often redrawn would otherwise come to look large.
    pub fn clear_all() {
        for account in accounts().values().flat_map(BTreeMap::values) {
            account.bytes.store(0, Relaxed);
        }
    }

    /// The name of a part that is being worked on.
    pub fn busy() -> Option<String> {
        accounts().iter().find_map(|(kind, parts)| {
            let (name, _) = parts.iter().find(|part| part.1.workers.load(Relaxed) > 0)?;
            Some(format!("{kind} {name}"))
        })
    }

    /// Names the kind of part that has taken the most, by the largest of that kind.
    pub(super) fn costliest() -> Option<String> {
        let bytes = |account: &&Self| account.bytes.load(Relaxed);
        let total = |parts: &BTreeMap<_, _>| parts.values().map(bytes).sum::<isize>();
        let accounts = accounts();
        let (kind, parts) = accounts.iter().max_by_key(|(_, parts)| total(parts))?;
        let most = parts.values().map(bytes).max().filter(|&most| most > 0)?;
        // Parts that are alike differ a little from run to run, and the name must not.
        let (name, _) = parts.iter().find(|part| bytes(part.1) > most / 5 * 4)?;
        Some(match most > total(parts) / 3 * 2 {
            true => format!("{kind} {name}"),
            false => format!("{kind} {name} and others like it"),
        })
    }
}
