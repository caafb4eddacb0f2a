//! `fairline methods` and `fairline scenes`.

use std::io::{self, Write};

use super::output::Failure;
use crate::curve::{Method, Parameter, Value, nearest};
use crate::scene::BUILT_IN;

pub fn methods(only: Option<&Method>, out: &mut dyn Write) -> Result<(), Failure> {
    let chosen = only.as_ref().map_or(Method::all(), std::slice::from_ref);
    for (index, method) in chosen.iter().enumerate() {
        let gap = if index > 0 { "\n" } else { "" };
        writeln!(out, "{gap}{method} ({})", method.kind())?;
        entry(out, "", method.summary())?;
        entry(out, "promises", &method.promises().to_string())?;
        entry(out, "reach", &method.reach().to_string())?;
        let columns = [
            (method.uses_slopes(), "slope"),
            (method.uses_tangents(), "tx, ty"),
            (method.uses_curvatures(), "curvature"),
        ];
        let columns: Vec<&str> = columns.iter().filter(|c| c.0).map(|c| c.1).collect();
        if !columns.is_empty() {
            entry(out, "also reads", &columns.join(", "))?;
        }
        if let Some(most) = method.max_points() {
            entry(out, "limit", &format!("{most} points"))?;
        }
        for parameter in method.parameters() {
            entry(
                out,
                &format!("--set {}", parameter.key()),
                &describe(parameter),
            )?;
        }
    }
    Ok(())
}

fn describe(parameter: &Parameter) -> String {
    let list = if parameter.per_span() {
        ", or a list with one for each span"
    } else if parameter.takes_several() && parameter.solves().is_some() {
        ", or several with commas between, each on a span of its own"
    } else if parameter.takes_several() {
        ", or several with commas between"
    } else {
        ""
    };
    let default = match parameter.default() {
        Some(Value::Number(number)) => format!(" Default: {}.", crate::curve::Short(number)),
        Some(value) => format!(" Default: {value}."),
        None => String::new(),
    };
    let summary = parameter.summary().trim_end_matches('.');
    format!("{summary}. Takes {}{list}.{default}", parameter.expected())
}

/// A term and its text, wrapped beside it.
fn entry(out: &mut dyn Write, term: &str, text: &str) -> io::Result<()> {
    const WIDTH: usize = 96;
    let indent = if term.is_empty() { 1 } else { 19 };
    let mut line = format!("{:indent$}", format!("  {term}").trim_end());
    for word in text.split(' ') {
        if line.chars().count() + 1 + word.chars().count() > WIDTH {
            writeln!(out, "{line}")?;
            line = " ".repeat(indent);
        }
        line.push(' ');
        line.push_str(word);
    }
    writeln!(out, "{line}")
}

pub fn scenes(name: Option<&str>, out: &mut dyn Write) -> Result<(), Failure> {
    let names = || BUILT_IN.iter().map(|scene| scene.name);
    let Some(name) = name else {
        let width = names().map(str::len).max().unwrap_or(0);
        for scene in BUILT_IN {
            writeln!(out, "{:width$}  {}", scene.name, scene.summary)?;
        }
        return Ok(());
    };
    if let Some(scene) = BUILT_IN.iter().find(|scene| scene.name == name) {
        return Ok(out.write_all(scene.text.as_bytes())?);
    }
    let fix = match nearest(name, names()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => "`fairline scenes` lists them".into(),
    };
    Err(format!("there is no built-in scene `{name}`; {fix}").into())
}
