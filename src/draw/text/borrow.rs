//! Takes from the system's fonts what some lines need, so that they can be set again without them.

use std::collections::BTreeSet;
use std::sync::Arc;

use unicode_segmentation::UnicodeSegmentation;

use super::carried::{Carried, Lettering};
use super::line::{FontRun, Typeset};
use super::prose::{Font, font_for, set_run};

/// Each letter that the lines took from the system, since a line may be broken anywhere. Where
/// letters join or are kerned, their whole run comes too.
pub fn letterings(lines: impl IntoIterator<Item = Arc<Typeset>>) -> Vec<Lettering> {
    let runs: BTreeSet<_> = lines
        .into_iter()
        .flat_map(|line| line.from_system.clone())
        .collect();
    let letters: BTreeSet<_> = (runs.iter())
        .flat_map(|run| {
            run.text.graphemes(true).map(|letter| FontRun {
                text: letter.to_owned(),
                ..*run
            })
        })
        .collect();
    let mut letterings: Vec<_> = letters
        .iter()
        .filter_map(|run| Some(lettering(run, &shaped(run)?)))
        .collect();
    let apart = Carried::new(letterings.clone());
    let words = runs
        .difference(&letters)
        .filter_map(|run| Some((run, shaped(run)?)));
    let (plain, joined): (Vec<_>, Vec<_>) = words.partition(|(run, whole)| {
        let mut spelt = Typeset::default();
        apart.set(&mut spelt, &run.text, run.weight, run.is_reversed);
        is_alike(whole, &spelt)
    });
    // A plain run with a joined one inside it would be set from that, unless it came whole.
    let holds_joined = |run: &FontRun| {
        joined
            .iter()
            .any(|(other, _)| run.text.contains(&other.text))
    };
    let wholes = joined
        .iter()
        .chain(plain.iter().filter(|(run, _)| holds_joined(run)));
    letterings.extend(wholes.map(|(run, whole)| lettering(run, whole)));
    letterings
}

fn shaped(run: &FontRun) -> Option<Typeset> {
    let Font::Installed(face) = font_for(run.text.graphemes(true).next()?, run.weight) else {
        return None;
    };
    let mut line = Typeset::default();
    set_run(&mut line, face, &run.text, run.is_reversed);
    Some(line)
}

fn lettering(run: &FontRun, line: &Typeset) -> Lettering {
    Lettering {
        run: run.clone(),
        glyphs: line.by_glyph().map(|(_, glyph)| glyph).collect(),
        width: line.width,
    }
}

fn is_alike(a: &Typeset, b: &Typeset) -> bool {
    const SAME: f64 = 1e-6;
    let mut pairs = a.path.iter().zip(&b.path);
    (a.width - b.width).abs() < SAME
        && a.glyphs == b.glyphs
        && pairs.all(|(a, b)| match (a.end_point(), b.end_point()) {
            (Some(a), Some(b)) => a.distance(b) < SAME,
            (a, b) => a == b,
        })
}
