//! Formulas, curves from formulas and methods of one's own, through the command line.

mod breaks;
mod computing;
mod drawn;
mod kinks;
mod lists;
mod logarithms;
mod magnitudes;
mod methods;
mod names;
mod samples;
mod solutions;
mod unranged;
mod values;

use crate::support::{Folder, Run};

/// Runs a command, with any options, on a scene that has these keys.
fn run(keys: &str, command: &str) -> Run {
    let folder = Folder::new();
    folder.write("s.ron", format!("Scene({keys})"));
    let (name, options) = command.split_once(' ').unwrap_or((command, ""));
    folder.run(&format!("{name} s.ron {options}"))
}

/// The keys of a scene whose one curve, `p`, is a graph.
fn graph(formula: &str, (from, to): (f64, f64)) -> String {
    format!(r#"curves: [(name: "p", y: "{formula}", over: ({from:?}, {to:?}))]"#)
}

/// Every number in a list, or in a list of places.
fn numbers(value: &serde_json::Value) -> Vec<f64> {
    match value.as_array() {
        Some(list) => list.iter().flat_map(numbers).collect(),
        None => vec![value.as_f64().unwrap()],
    }
}
