//! Animates a text glyph by glyph: writing it on, and turning it into another.

use std::iter::zip;

use kurbo::{BezPath, PathEl, Point, Shape, Vec2};

use crate::draw::Color;

/// Texts with more pairs of glyphs than this only fade into one another, since matching would be slow.
const MOST_PAIRS: usize = 90_000;

/// One letter, sign or rule, in its place on the canvas.
#[derive(Clone, Debug, PartialEq)]
pub struct Glyph {
    pub outline: BezPath,
    pub color: Color,
}

impl Glyph {
    fn faded(self, opacity: f64) -> Self {
        Self {
            color: self.color.faded(opacity),
            ..self
        }
    }

    /// The ends of its outline's strokes, as fractions of its own box. They are the same for one
    /// letter at any size, and for all fraction bars.
    fn form(&self) -> Vec<Vec2> {
        let bounds = self.outline.control_box();
        let within = |point: Point| {
            let offset = point - bounds.origin();
            Vec2::new(offset.x / bounds.width(), offset.y / bounds.height())
        };
        let ends = self.outline.iter().map(|element| element.end_point());
        ends.map(|end| end.map_or(Vec2::ZERO, within)).collect()
    }

    /// Part of the way to a glyph of the same form.
    fn towards(&self, other: &Self, t: f64) -> Self {
        use PathEl::{CurveTo, LineTo, MoveTo, QuadTo};
        let blend = |elements| match elements {
            (MoveTo(a), MoveTo(b)) => MoveTo(a.lerp(b, t)),
            (LineTo(a), LineTo(b)) => LineTo(a.lerp(b, t)),
            (QuadTo(a, c), QuadTo(b, d)) => QuadTo(a.lerp(b, t), c.lerp(d, t)),
            (CurveTo(a, c, e), CurveTo(b, d, f)) => {
                CurveTo(a.lerp(b, t), c.lerp(d, t), e.lerp(f, t))
            }
            (own, _) => own,
        };
        Self {
            outline: zip(&self.outline, &other.outline).map(blend).collect(),
            color: self.color.mix(other.color, t),
        }
    }
}

/// Glyphs that appear one after another, as `progress` goes from 0 to 1.
pub fn written(glyphs: Vec<Glyph>, progress: f64) -> Vec<Glyph> {
    /// How many glyphs are fading in at once.
    const AT_ONCE: f64 = 4.0;
    let reached = progress * (glyphs.len() as f64 + AT_ONCE);
    let fade = |(nth, glyph): (usize, Glyph)| glyph.faded((reached - nth as f64) / AT_ONCE);
    glyphs.into_iter().enumerate().map(fade).collect()
}

/// One text on its way to another. What both have slides to its new place. The rest of the old one
/// fades out first, and the rest of the new one fades in last.
pub fn rewritten(old: Vec<Glyph>, new: Vec<Glyph>, progress: f64) -> Vec<Glyph> {
    let sources = sources(&old, &new);
    let stage = |from: f64, to: f64| ((progress - from) / (to - from)).clamp(0.0, 1.0);
    let slid = stage(0.08, 0.92);
    let leaving = (old.iter().enumerate())
        .filter(|&(index, _)| !sources.contains(&Some(index)))
        .map(|(_, glyph)| glyph.clone().faded(1.0 - stage(0.0, 0.2)));
    let arriving = zip(new, &sources).map(|(glyph, source)| match source {
        Some(index) => old[*index].towards(&glyph, slid * slid * (3.0 - 2.0 * slid)),
        None => glyph.faded(stage(0.8, 1.0)),
    });
    leaving.chain(arriving).collect()
}

/// For each new glyph, the old one that becomes it. The longest runs that both texts have are
/// matched first, so that a term moves as one piece.
fn sources(old: &[Glyph], new: &[Glyph]) -> Vec<Option<usize>> {
    let mut sources = vec![None; new.len()];
    if old.len() * new.len() > MOST_PAIRS {
        return sources;
    }
    let [old_forms, new_forms] =
        [old, new].map(|text| Vec::from_iter(text.iter().map(Glyph::form)));
    let is_alike = |i: usize, j: usize| {
        let (a, b) = (&old_forms[i], &new_forms[j]);
        a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| (a - b).hypot2() < 1e-8)
    };
    // Each run that cannot be made longer, as its length and where it starts in each text.
    let mut runs = Vec::new();
    for (i, j) in (0..old.len()).flat_map(|i| (0..new.len()).map(move |j| (i, j))) {
        if is_alike(i, j) && (i == 0 || j == 0 || !is_alike(i - 1, j - 1)) {
            let pairs = (i..old.len()).zip(j..new.len());
            runs.push((pairs.take_while(|&(i, j)| is_alike(i, j)).count(), i, j));
        }
    }
    let distance = |&(_, i, j): &(usize, usize, usize)| {
        let [from, to] = [&old[i], &new[j]].map(|glyph| glyph.outline.bounding_box().center());
        from.distance(to) as u64
    };
    runs.sort_by_cached_key(|run| (std::cmp::Reverse(run.0), distance(run)));
    let mut is_taken = vec![false; old.len()];
    for (length, i, j) in runs {
        for (i, j) in (i..i + length).zip(j..) {
            // A lone glyph of another colour stands for something else.
            let is_meant = length > 1 || old[i].color == new[j].color;
            if is_meant && !is_taken[i] && sources[j].is_none() {
                (is_taken[i], sources[j]) = (true, Some(i));
            }
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::label::TextLine;
    use crate::draw::{Theme, ThemeName};

    fn glyphs(source: &str) -> Vec<Glyph> {
        let theme = Theme::named(ThemeName::default());
        TextLine::new(source, 40.0, crate::draw::text::Weight::Regular.into()).glyphs(
            Point::ZERO,
            theme.ink,
            theme,
        )
    }

    #[test]
    fn terms_that_change_sides_keep_their_glyphs() {
        let found = sources(&glyphs("$ab + c = xy$"), &glyphs("$xy - c = ab$"));
        assert_eq!(
            found,
            [Some(5), Some(6), None, Some(3), Some(4), Some(0), Some(1)]
        );
    }

    #[test]
    fn a_letter_is_known_at_another_size() {
        assert_eq!(
            sources(&glyphs("$n x$"), &glyphs("$x^n$")),
            [Some(1), Some(0)]
        );
    }

    #[test]
    fn half_way_only_the_shared_glyphs_show_and_they_are_half_way() {
        let (old, new) = (glyphs("$a + q$"), glyphs("$q = 12$"));
        let middle = |glyph: &Glyph| glyph.outline.bounding_box().center();
        let expected = middle(&old[2]).midpoint(middle(&new[0]));
        let mut shown = rewritten(old, new, 0.5);
        shown.retain(|glyph| glyph.color.a > 0);
        assert_eq!(shown.len(), 1);
        assert!(middle(&shown[0]).distance(expected) < 1e-6);
    }
}
