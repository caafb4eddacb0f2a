//! Which keys each mark and each step has, and in which order a text may give them without their names.

use super::keys::{Row, rows};
use super::{Act, Action, CurveSpec, Geometry, Mark, MarkKind, Step, Styling};

/// Format 1 takes a mark's shared keys in this order. Any that are added to it come after these.
const SHARED_ORDER: [&str; 8] = [
    "name", "color", "label", "side", "panel", "width", "line", "each",
];

/// A mark declares these keys, since they hold texts, but only a table has them.
pub const TABLE_KEYS: [&str; 2] = ["headers", "columns"];

/// Lists the keys that a curve declares, and those of its styling.
pub fn of_curve() -> Vec<Row> {
    with_styling(rows(CurveSpec::default()), rows(Styling::default()))
}

/// Puts the keys of a styling among those of a curve or a mark. They follow the first four, which in either
/// say what it is called and where it stands.
pub fn with_styling<T>(mut own: Vec<T>, styling: Vec<T>) -> Vec<T> {
    own.splice(4..4, styling);
    own
}

/// Lists the keys of a kind of mark: its own, and then those that it shares with other kinds.
pub fn of_mark(kind: &MarkKind) -> Vec<Row> {
    let (role, mut all) = (kind.role(), rows(kind.clone()));
    let mut shared = [
        rows(Mark::default()),
        rows(Geometry::default()),
        rows(Styling::default()),
    ]
    .concat();
    let rank = |order: &[&str], row: &Row| order.iter().position(|&name| name == row.key.name);
    shared.sort_by_key(|row| rank(&SHARED_ORDER, row).unwrap_or(usize::MAX));
    all.extend(shared);
    all.sort_by_key(|row| role.later_keys.contains(&row.key.name));
    if let Some(order) = role.text_keys {
        for row in all.iter_mut().filter(|row| row.key.name == "label") {
            (row.key.name, row.key.label, row.key.otherwise) = ("text", "Text", "");
            row.is_required = true;
        }
        all.retain(|row| rank(order, row).is_some());
        all.sort_by_key(|row| rank(order, row));
    } else {
        all.retain(|row| !TABLE_KEYS.contains(&row.key.name));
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
