//! The manual's tables of kinds and keys are written from their declarations.
//!
//! `FAIRLINE_UPDATE_DOCS=1 cargo test reference_tables` writes them again.

use super::*;
use crate::curve::Method;
use crate::draw::plot::overlay::Needs;
use crate::draw::styling::ColorBy;
use crate::kind::{About, Keyed, Kinds};
use crate::scene::keys::{Listing, Writing};
use crate::scene::write::Describer;

fn table(header: &[&str], lines: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: &[String]| format!("| {} |\n", cells.join(" | ")).replace("|  |", "| |");
    let header: Vec<_> = header.iter().map(|&cell| cell.to_owned()).collect();
    let rule = format!("|{}\n", "---|".repeat(header.len()));
    let lines = lines.into_iter().map(|cells| line(&cells));
    [line(&header), rule].into_iter().chain(lines).collect()
}

fn quoted(words: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    let words: Vec<_> = words.into_iter().map(|word| format!("`{word}`")).collect();
    words.join(", ")
}

/// For each key, its name, its help and its default.
fn key_lines<K>(blank: &K) -> Vec<Vec<String>>
where
    K: Clone + Keyed<Listing> + for<'d> Keyed<Writing<'d>>,
{
    let text = format!(r#"Scene({SETTING} marks: [Equation(name: "e", text: "x")])"#);
    let describer = Describer {
        scene: &open(&text).scene,
        folder: Path::new(""),
        lists_panels: true,
        abridges: true,
    };
    let line = |(row, entry): (Row, write::Entry)| {
        let default = match entry.form {
            _ if !row.key.otherwise.is_empty() => row.key.otherwise.to_owned(),
            _ if row.is_required => String::new(),
            Form::Absent => "none".to_owned(),
            form => quoted([form.print("", 0)]),
        };
        let choices = match row.value_type {
            Type::Choice(words) => format!(": {}.", quoted(words.iter().filter(|w| !w.is_empty()))),
            _ => ".".to_owned(),
        };
        let (first, rest) =
            (row.key.help.split_once(". ")).unwrap_or((row.key.help.trim_end_matches('.'), ""));
        let help = format!("{first}{choices} {rest}");
        vec![quoted([row.key.name]), help.trim_end().to_owned(), default]
    };
    let rows = keys::rows(blank.clone()).into_iter();
    rows.zip(describer.entries(blank)).map(line).collect()
}

fn keys_table(lines: Vec<Vec<String>>) -> String {
    table(&["key", "meaning", "default"], lines)
}

/// A kind's word and its help, and then each of its keys with the help and the default of that.
fn kind_line(about: About, keys: Vec<Vec<String>>) -> Vec<String> {
    let key = |line: Vec<String>| match line[2].as_str() {
        "" => format!("{}: {}", line[0], line[1]),
        default => format!("{} (default: {default}): {}", line[0], line[1]),
    };
    let keys: Vec<_> = keys.into_iter().map(key).collect();
    vec![
        quoted([about.word]),
        about.help.to_owned(),
        keys.join("<br>"),
    ]
}

fn overlay_line(overlay: Overlay) -> Vec<String> {
    let able = |has: &dyn Fn(&Method) -> bool| {
        let methods = Method::all().iter().filter(|method| has(method));
        quoted(methods.map(|method| words::capitalised(method.name())))
    };
    let mut line = kind_line(overlay.about(), key_lines(&overlay));
    line.push(match overlay.role().needs {
        Needs::Nothing => String::new(),
        Needs::Points => "curves with points".to_owned(),
        Needs::Graph => "graphs with points".to_owned(),
        Needs::Formula => "data from a formula".to_owned(),
        Needs::Construction => able(&Method::has_construction),
        Needs::Guide(guide) => able(&|method| method.guides().contains(&guide)),
    });
    line
}

fn step_line(step: Step) -> Vec<String> {
    let Some(action) = step.action() else {
        return [
            kind_line(step.kind(), key_lines(&step)),
            vec![String::new()],
        ]
        .concat();
    };
    let mut line = kind_line(step.kind(), key_lines(action));
    line.push(match action {
        Action::Say(_) => "by its length".to_owned(),
        _ => action.usual_seconds().to_string(),
    });
    line
}

fn generated(name: &str) -> String {
    let marks = MarkKind::all().into_iter();
    let (labels, marks): (Vec<_>, Vec<_>) =
        marks.partition(|kind| matches!(kind, MarkKind::Label(_)));
    let mut shared = [key_lines(&Mark::default()), key_lines(&Geometry::default())].concat();
    let is_of_tables =
        |line: &mut Vec<String>| rows::TABLE_KEYS.contains(&line[0].trim_matches('`'));
    let of_tables: Vec<_> = shared.extract_if(.., is_of_tables).collect();
    let own_lines = |kind: &MarkKind| match kind {
        MarkKind::Table(_) => of_tables.clone(),
        _ => key_lines(kind),
    };
    match name {
        "a parameter" => keys_table(key_lines(&Param::default())),
        "a curve" => keys_table(key_lines(&CurveSpec::default())),
        "styling" => keys_table(key_lines(&Styling::default())),
        "a colour by value" => keys_table(key_lines(&ColorBy::default())),
        "a panel" => keys_table(key_lines(&Panel::default())),
        "an axis" => keys_table(key_lines(&Axis::default())),
        "every mark" => keys_table(shared),
        "a label" => keys_table(key_lines(&labels[0])),
        "timing" => keys_table(key_lines(&Act::default())),
        "marks" => table(
            &["mark", "shows", "its own keys"],
            marks
                .iter()
                .map(|kind| kind_line(kind.about(), own_lines(kind))),
        ),
        "overlays" => table(
            &["overlay", "shows", "keys", "is for"],
            Overlay::all().into_iter().map(overlay_line),
        ),
        "plots" => table(
            &["plot", "shows", "keys"],
            <Plot>::all()
                .iter()
                .map(|plot| kind_line(plot.about(), key_lines(plot))),
        ),
        "steps" => table(
            &["step", "does", "its own keys", "seconds"],
            Step::of_every_kind().into_iter().map(step_line),
        ),
        _ => panic!("there is no table of {name}"),
    }
}

#[test]
fn the_reference_has_every_kind_and_key() {
    const OPENING: &str = "<!-- This table is written from the declarations: ";
    let path = folder("../docs/scene-reference.md");
    let text = std::fs::read_to_string(&path)
        .unwrap()
        .replace("\r\n", "\n");
    let mut sections = text.split(OPENING);
    let mut wanted = sections.next().unwrap().to_owned();
    for section in sections {
        let (name, rest) = section.split_once(" -->\n").unwrap();
        let after = rest
            .split_inclusive('\n')
            .skip_while(|line| line.starts_with('|'));
        wanted += &format!(
            "{OPENING}{name} -->\n{}{}",
            generated(name),
            String::from_iter(after)
        );
    }
    assert_eq!(text.matches(OPENING).count(), 13);
    if std::env::var_os("FAIRLINE_UPDATE_DOCS").is_some() {
        return std::fs::write(path, wanted).unwrap();
    }
    assert!(
        text == wanted,
        "the reference is out of date; run this test with FAIRLINE_UPDATE_DOCS=1"
    );
}
