//! The colours that `\color` and `\textcolor` name.

use std::ops::Range;

use super::TextError;
use super::source::{Passage, parts};
use crate::draw::ColorSpec::{self, Blue, Gray, Green, Ink, Orange, Purple, Red, Rgb, Sky, Yellow};
use crate::formula::spelling;

/// Things in a picture, such as curves, whose names a formula may use for their colours.
pub type NamedColors<'a> = [(&'a str, ColorSpec)];

/// The names that LaTeX's `xcolor` and KaTeX have besides ours. Each stands for the theme's colour
/// of its hue, or else for a middle tone that can be read on any background.
const LATEX_NAMES: &[(ColorSpec, &str)] = &[
    (
        Blue,
        "navy navyblue royalblue midnightblue darkblue cerulean",
    ),
    (Orange, "burntorange darkorange yelloworange redorange"),
    (
        Green,
        "forestgreen olivegreen seagreen pinegreen darkgreen emerald",
    ),
    (Purple, "violet plum orchid royalpurple"),
    (Sky, "cyan aqua skyblue cornflowerblue turquoise"),
    (Yellow, "gold goldenrod"),
    (Red, "maroon brickred darkred crimson"),
    (Gray, "grey darkgray lightgray silver"),
    (Ink, "black white"),
    (Rgb([0xd6, 0x33, 0xb0]), "magenta fuchsia"),
    (Rgb([0xe0, 0x6c, 0x96]), "pink"),
    (Rgb([0xa8, 0x6c, 0x3a]), "brown"),
    (Rgb([0x14, 0x94, 0x9c]), "teal"),
    (Rgb([0x88, 0x8a, 0x1e]), "olive"),
    (Rgb([0x62, 0xa8, 0x12]), "lime limegreen"),
];

fn standard_names() -> impl Iterator<Item = (&'static str, ColorSpec)> {
    let latex = (LATEX_NAMES.iter())
        .flat_map(|&(color, names)| names.split(' ').map(move |name| (name, color)));
    ColorSpec::NAMED.iter().copied().chain(latex)
}

/// The colour that a name or some hexadecimal digits mean in any picture.
pub(super) fn standard(name: &str) -> Option<ColorSpec> {
    let digits = name.strip_prefix('#').or((name.len() == 6).then_some(name));
    let named = standard_names().find(|(known, _)| known.eq_ignore_ascii_case(name));
    (named.map(|(_, color)| color)).or_else(|| ColorSpec::from_hex(digits?.trim_start_matches('#')))
}

/// The bytes of each colour's name in some LaTeX. A colour in a model, as in `\color[rgb]{1,0,0}`,
/// has no name, and neither has one that a macro supplies.
pub fn names_in(latex: &str) -> Vec<Range<usize>> {
    let mut names = Vec::new();
    let mut rest = latex;
    while let Some((_, after)) = rest.split_once('\\') {
        rest = after.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let command = &after[..after.len() - rest.len()];
        if command.is_empty() {
            rest = rest.strip_prefix('\\').unwrap_or(rest);
        } else if matches!(command, "color" | "textcolor")
            && let Some(argument) = rest.trim_start().strip_prefix('{').map(str::trim_start)
            && let Some((name, after)) = argument.split_once('}')
            && !name.contains(['\\', '{'])
            && !matches!(name.trim_end().as_bytes(), [b'#', b'1'..=b'9'])
        {
            let start = latex.len() - argument.len();
            names.push(start..start + name.trim_end().len());
            rest = after;
        }
    }
    names
}

/// Finds the colours' names in a whole text. One whose dollar signs do not pair up has no names.
fn names_in_text(source: &str) -> impl Iterator<Item = Range<usize>> {
    let formulas = parts(source)
        .into_iter()
        .flatten()
        .filter_map(|part| match part {
            Passage::Maths(formula) => Some(formula.latex),
            Passage::Prose(_) => None,
        });
    formulas.flat_map(|latex| {
        let names = names_in(&source[latex.clone()]).into_iter();
        names.map(move |name| latex.start + name.start..latex.start + name.end)
    })
}

/// Finds a colour in `source` that is neither one of `named` nor a standard one.
pub fn check_colors(source: &str, named: &NamedColors) -> Result<(), TextError> {
    let own = || named.iter().map(|&(name, _)| name);
    let is_known = |name: &str| own().any(|own| own == name) || standard(name).is_some();
    let Some(bytes) = names_in_text(source).find(|bytes| !is_known(&source[bytes.clone()])) else {
        return Ok(());
    };
    let name = &source[bytes.clone()];
    let mut known: Vec<_> = own().collect();
    for (name, _) in standard_names() {
        known.push(name);
    }
    let fix = match name.starts_with('#') {
        true => "write six hexadecimal digits, as in #d55e00".to_owned(),
        false => spelling::advice(name, "colors", &known),
    };
    let problem = format!("there is no color named `{name}`");
    Err(TextError::new(source, bytes.start, problem).with_fix(fix))
}

/// Writes each of `named` as its standard colour, so that the text can be set with no more help.
/// `source` may be a piece of a text, which starts or ends within maths.
pub fn with_standard_colors(source: &str, named: &NamedColors) -> String {
    let mut text = source.to_owned();
    for bytes in names_in(source).into_iter().rev() {
        let found = named
            .iter()
            .find(|(name, _)| *name == &source[bytes.clone()]);
        match found {
            None => {}
            Some((_, Rgb([r, g, b]))) => {
                text.replace_range(bytes, &format!("#{r:02x}{g:02x}{b:02x}"))
            }
            Some((_, color)) => {
                let name = standard_names().find(|(_, other)| other == color);
                text.replace_range(bytes, name.map_or("", |(name, _)| name));
            }
        }
    }
    text
}
