//! LaTeX formulas, parsed and laid out by RaTeX.

mod diagnose;
mod outline;
mod plain_text;
mod prepared;
mod spacing;
mod unicode;

use std::collections::HashMap;
use std::sync::Arc;

use ratex_layout::LayoutOptions;
use ratex_parser::ParseNode;
use ratex_types::math_style::MathStyle;

use super::source::Formula;
use super::{TextError, TypeStyle, Typeface, Typeset, Weight};
use prepared::Prepared;
use unicode::Primes;

/// The widest or tallest formula, in em.
const MAX_EXTENT: f64 = 2_000.0;
/// The most glyphs and rules in a formula, which macros can multiply.
const MAX_ITEMS: usize = 4_000;
/// RaTeX recurses through up to 32 levels of nesting, which in an unoptimised build can overflow a
/// thread's usual stack.
const STACK_BYTES: usize = 32 << 20;

/// Commands of LaTeX that KaTeX lacks, and what each is set as.
const LATEX_COMMANDS: [(&str, &str); 4] = [
    (r"\mbox", r"\text"),
    (r"\ensuremath", r"\TextOrMath{$#1$}{#1}"),
    (
        r"\textsuperscript",
        r"\TextOrMath{$^{\text{#1}}$}{^{\text{#1}}}",
    ),
    (
        r"\textsubscript",
        r"\TextOrMath{$_{\text{#1}}$}{_{\text{#1}}}",
    ),
];

/// Sets one `formula` of `source`.
pub fn set(source: &str, formula: &Formula, style: TypeStyle) -> Result<Typeset, TextError> {
    if style.typeface == Typeface::Sans {
        return set_beside_inter(source, formula, style.weight);
    }
    // As in LaTeX, it has the size of the prose.
    let mut line = set_beside_inter(source, formula, Weight::Regular)?;
    line.path
        .apply_affine(kurbo::Affine::scale(1.0 / outline::SCALE));
    line.width /= outline::SCALE;
    Ok(line)
}

fn set_beside_inter(source: &str, formula: &Formula, weight: Weight) -> Result<Typeset, TextError> {
    let refusal = |problem| TextError::new(source, formula.whole.start, problem);
    let set_with = |primes| {
        let prepared = Prepared::new(&source[formula.latex.clone()], primes);
        let mut parser = ratex_parser::Parser::new(&prepared.latex);
        for (command, meaning) in LATEX_COMMANDS {
            parser.gullet.set_text_macro(command, meaning);
        }
        for (name, meaning) in &prepared.macros {
            parser.gullet.set_text_macro(name, meaning);
        }
        let explain = |error| diagnose::explain(source, formula, &prepared, &error);
        let mut nodes = parser.parse().map_err(explain)?;
        spacing::color_each_symbol(&mut nodes);
        lay_out(&nodes, &prepared, formula.display, weight).ok_or_else(|| {
            refusal("this formula is too large to draw")
                .with_fix("shorten it, or check the lengths in it")
        })
    };
    let work = || {
        diagnose::check_characters(source, formula)?;
        set_with(Primes::Attached).or_else(|_| set_with(Primes::Apart))
    };
    // A browser has no threads to give.
    if cfg!(target_family = "wasm") {
        return work();
    }
    let outcome = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn_scoped(scope, work).ok()?.join().ok()
    });
    outcome.unwrap_or_else(|| Err(refusal("this formula could not be laid out")))
}

/// Lays a formula out and draws it, unless it is too large.
fn lay_out(
    nodes: &[ParseNode],
    prepared: &Prepared,
    display: bool,
    weight: Weight,
) -> Option<Typeset> {
    let style = if display {
        MathStyle::Display
    } else {
        MathStyle::Text
    };
    let with_sizes = |fallback| {
        let options = LayoutOptions::default().with_style(style);
        let tree = ratex_layout::layout_with_fallback_metrics(nodes, &options, Arc::new(fallback));
        ratex_layout::validate_layout(&tree).ok()?;
        let list = ratex_layout::to_display_list(&tree);
        (list.items.len() <= MAX_ITEMS).then_some((tree, list))
    };
    let (mut tree, mut list) = with_sizes(HashMap::new())?;
    // Which characters the maths fonts lack is known only after a layout. If there are any, lay out
    // again with their sizes in the prose fonts.
    let fallback = outline::fallback_metrics(&list, prepared, weight);
    if !fallback.is_empty() {
        (tree, list) = with_sizes(fallback)?;
    }
    let mut line = outline::draw(&list, prepared, weight);
    let read = plain_text::read(&tree);
    line.words = read.chars().map(|c| prepared.spelling(c)).collect();
    let bounds = line.path.control_box();
    let extents = [line.width, bounds.x0, bounds.x1, bounds.y0, bounds.y1];
    let fits = extents.iter().all(|extent| extent.abs() <= MAX_EXTENT);
    (fits && line.path.is_finite()).then_some(line)
}
