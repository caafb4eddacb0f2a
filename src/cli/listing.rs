//! `fairline methods` and `fairline scenes`.

use std::io::{self, Write};

use super::output::Failure;
use crate::curve::{Method, Parameter, Value, nearest};
use crate::scene::BUILT_IN;

pub fn methods(only: Option<&Method>, out: &mut dyn Write) -> Result<(), Failure> {
    let chosen = Method::all()
        .iter()
        .filter(|&&method| only.is_none_or(|only| only == method));
    for (index, method) in chosen.enumerate() {
        writeln!(
            out,
            "{}{method} ({})",
            if index > 0 { "\n" } else { "" },
            method.kind()
        )?;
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
    } else if parameter.takes_several() {
        ", or several with commas between, each on a span of its own"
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
    let Some(name) = name else {
        let width = BUILT_IN
            .iter()
            .map(|scene| scene.name.len())
            .max()
            .unwrap_or(0);
        for scene in BUILT_IN {
            writeln!(out, "{:width$}  {}", scene.name, scene.summary)?;
        }
        return Ok(());
    };
    let scene = BUILT_IN
        .iter()
        .find(|scene| scene.name == name)
        .ok_or_else(|| {
            let fix = match nearest(name, BUILT_IN.iter().map(|scene| scene.name)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "`fairline scenes` lists them".into(),
            };
            format!("there is no built-in scene `{name}`; {fix}")
        })?;
    Ok(out.write_all(scene.text.as_bytes())?)
}
