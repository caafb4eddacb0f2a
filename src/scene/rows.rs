//! Which keys each mark and each step has, and in which order a text may give them without their names.

use super::keys::{Row, rows};
use super::{Act, Action, Geometry, Mark, MarkKind, Step};

/// Format 1 takes a mark's shared keys in this order. Any that are added to it come after these.
const SHARED_ORDER: [&str; 8] = [
    "name", "color", "label", "side", "panel", "width", "line", "each",
];

/// Lists the keys of a kind of mark: its own, and then those that it shares with other kinds.
pub fn of_mark(kind: &MarkKind) -> Vec<Row> {
    let (role, mut all) = (kind.role(), rows(kind.clone()));
    let mut shared = [rows(Mark::default()), rows(Geometry::default())].concat();
    let rank = |order: &[&str], row: &Row| order.iter().position(|&name| name == row.key.name);
    shared.sort_by_key(|row| rank(&SHARED_ORDER, row).unwrap_or(usize::MAX));
    all.extend(shared);
    if let Some(order) = role.text_keys {
        for row in all.iter_mut().filter(|row| row.key.name == "label") {
            (row.key.name, row.key.label, row.key.otherwise) = ("text", "Text", "");
            row.is_required = true;
        }
        all.retain(|row| rank(order, row).is_some());
        all.sort_by_key(|row| rank(order, row));
    }
    all
}

/// Puts the keys that time an action among its own, as in `Sweep("a", 3, seconds)`.
pub fn with_timing<T>(action: &Action, mut own: Vec<T>, mut timing: Vec<T>) -> Vec<T> {
    timing.truncate(action.pace() as usize);
    let place = own.len().min(2);
    own.splice(place..place, timing);
    own
}

pub fn of_step(step: &Step) -> Vec<Row> {
    match step {
        Step::Act(Act { action, .. }) => {
            with_timing(action, rows(action.clone()), rows(Act::default()))
        }
        _ => rows(step.clone()),
    }
}
