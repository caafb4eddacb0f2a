//! The key to the curves and overlays that are showing.

use std::collections::{BTreeMap, HashMap};
use std::hash::{Hash, Hasher};

use kurbo::{Point, Rect, RoundedRect, Shape, Size};

use crate::draw::label::{Template, TextLine};
use crate::draw::path::{Line, Swatch, lines};
use crate::draw::plot::CurveStyle;
use crate::draw::plot::overlay::Overlay;
use crate::draw::{Look, PaintedPath};

const SIZE: f64 = 22.0;
const ROW: f64 = 34.0;
const SWATCH: f64 = 32.0;
const SWATCH_GAP: f64 = 10.0;
const SPACING: f64 = 30.0;
/// The legend shrinks to keep within this many rows.
const MOST_ROWS: f64 = 3.0;

/// What an entry pictures: a curve, one of its overlays, or a region of a map.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LegendKey {
    /// For a region of a map, which has no curve, its index and the number of named regions.
    pub region: Option<(usize, usize)>,
    pub curve: CurveStyle,
    pub overlay: Option<Overlay>,
    /// For one member of a family, its index and the number of members.
    pub member: Option<(usize, usize)>,
}

/// One line of the key. `S` names where the numbers in its text come from.
#[derive(Clone, Debug, PartialEq)]
pub struct LegendEntry<S> {
    pub key: LegendKey,
    pub text: Template<S>,
    pub opacity: f64,
}

impl LegendKey {
    fn swatch(&self, look: Look) -> Swatch {
        if let Some((nth, count)) = self.region {
            let (fill, edge) = (
                look.theme.class_fill(nth, count),
                Line::solid(look.theme.axis, look.px(1.2)),
            );
            return Swatch::Area { fill, edge };
        }
        match &self.overlay {
            Some(overlay) => overlay.swatch_on(&self.curve, look),
            None if let Some((member, count)) = self.member => Swatch::Line(Line {
                color: look.theme.member(self.curve.series, member, count),
                width: look.px(self
                    .curve
                    .width
                    .max(if look.theme.dashes { 0.0 } else { 4.0 })),
                ..self.curve.line_of(member, look)
            }),
            None if self.curve.has_ramp() => Swatch::Ramp(self.curve.line(look).style),
            None => Swatch::Line(self.curve.line(look)),
        }
    }
}

/// What tells an entry from the others while it comes and goes.
#[derive(Clone, Debug, PartialEq)]
struct Identity {
    widest: String,
    /// An overlay is listed once, whichever curves have it, so it has none.
    curve: Option<CurveStyle>,
    /// How many entries before it are just the same.
    twins: usize,
}

impl Eq for Identity {}

impl Hash for Identity {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.widest, self.twins).hash(state);
    }
}

fn identities<S>(entries: &[LegendEntry<S>]) -> Vec<Identity> {
    let mut seen = HashMap::new();
    let identity = |LegendEntry { key, text, .. }: &LegendEntry<S>| {
        let first = Identity {
            widest: text.widest(),
            curve: key.overlay.is_none().then_some(key.curve),
            twins: 0,
        };
        let count = seen.entry(first.clone()).or_insert(0);
        let twins = std::mem::replace(count, *count + 1);
        Identity { twins, ..first }
    };
    entries.iter().map(identity).collect()
}

/// An entry's claim to a place: its opacity in each of the legend's states that has it, by the state's index.
type Claim = BTreeMap<usize, f64>;

/// Whether two entries ever show together.
fn are_rivals(a: &Claim, b: &Claim) -> bool {
    a.iter()
        .any(|(state, own)| b.get(state).is_some_and(|other| own + other > 1.001))
}

/// An entry shows only while it is more than half there. So one can take the place of another that
/// fades out as it fades in.
fn shown_opacity<S>(entry: &LegendEntry<S>) -> f64 {
    (entry.opacity * 2.0 - 1.0).max(0.0)
}

/// A place for every entry that a legend will ever have, which it keeps while others come and go.
/// Entries that never show together may have the same place.
#[derive(Clone, Debug, PartialEq)]
pub struct LegendPlaces {
    /// Each place is measured from the corner at which the legend starts.
    places: HashMap<Identity, Rect>,
    /// Whether it starts at the right, and so grows towards a title on its left.
    from_right: bool,
    /// The look at its size.
    pub(super) look: Look,
}

impl LegendPlaces {
    /// Places the entries of each state in `legends`, and shrinks them until they fit in `room`.
    fn new<S>(legends: &[Vec<LegendEntry<S>>], room: Size, from_right: bool, look: Look) -> Self {
        let (mut all, mut indices) = (Vec::new(), HashMap::new());
        for (state, entries) in legends.iter().enumerate() {
            let mut listed: Vec<_> = identities(entries).into_iter().zip(entries).collect();
            if from_right {
                listed.reverse();
            }
            for (identity, entry) in listed {
                let index = *indices.entry(identity.clone()).or_insert_with(|| {
                    all.push((identity, Claim::new()));
                    all.len() - 1
                });
                all[index].1.insert(state, entry.opacity);
            }
        }
        let mut shrunk = look;
        loop {
            let is_least = shrunk.unit <= look.unit / 8.0;
            let height = if is_least { f64::INFINITY } else { room.height };
            if let Some(places) = pack(&all, Size::new(room.width, height), shrunk) {
                return Self {
                    places,
                    from_right,
                    look: shrunk,
                };
            }
            shrunk = shrunk.scaled(0.9);
        }
    }

    /// Rows of their own, at most `width` wide.
    pub(super) fn in_rows<S>(legends: &[Vec<LegendEntry<S>>], width: f64, look: Look) -> Self {
        let rows = MOST_ROWS * if look.is_on_paper { 2.0 } else { 1.0 };
        let room = Size::new(width, rows * row_height(look));
        Self::new(legends, room, false, look)
    }

    /// One row that ends at the right, however wide that makes it.
    pub(super) fn beside_title<S>(legends: &[Vec<LegendEntry<S>>], look: Look) -> Self {
        Self::new(legends, Size::new(f64::INFINITY, f64::INFINITY), true, look)
    }

    pub(super) fn size(&self) -> Size {
        let corner = |place: &Rect| Size::new(place.x1, place.y1);
        self.places.values().map(corner).fold(Size::ZERO, Size::max)
    }

    /// How far across `area` a place starts.
    fn left_of(&self, place: Rect, area: Rect) -> f64 {
        match self.from_right {
            true => area.x1 - place.x1,
            false => area.x0 + place.x0,
        }
    }

    /// The entries that show, each with its place, unless one has none or two would collide.
    fn of<'a, S>(&self, entries: &'a [LegendEntry<S>]) -> Option<Vec<(&'a LegendEntry<S>, Rect)>> {
        let mut placed: Vec<(_, Rect)> = Vec::new();
        for (entry, identity) in entries.iter().zip(identities(entries)) {
            if shown_opacity(entry) > 0.0 {
                let place = *self.places.get(&identity)?;
                if placed.iter().any(|&(_, other)| collide(place, other, 0.0)) {
                    return None;
                }
                placed.push((entry, place));
            }
        }
        Some(placed)
    }

    /// Whether an entry that now says `text` stops short of the margin, and of the others' places.
    fn holds(&self, text: &str, place: Rect, all: impl Iterator<Item = Rect>, area: Rect) -> bool {
        let left = self.left_of(place, area);
        let in_row = all.filter(|other| other.y0 == place.y0);
        let later = (in_row.map(|other| self.left_of(other, area))).filter(|&other| other > left);
        let right = later.fold(area.x1, |right, other| {
            right.min(other - self.look.px(SWATCH_GAP))
        });
        left + length(text, area.width(), self.look) <= right + 0.5
    }

    /// The entries, in `area`.
    pub fn paths<S>(
        &self,
        entries: &[LegendEntry<S>],
        value_of: impl Fn(&S) -> Option<f64>,
        area: Rect,
        full_size: Look,
    ) -> Vec<PaintedPath> {
        let foreseen = self.of(entries).filter(|placed| {
            let places = || placed.iter().map(|&(_, place)| place);
            placed.iter().all(|(entry, place)| {
                entry.text.sources().next().is_none()
                    || self.holds(&entry.text.fill(&value_of), *place, places(), area)
            })
        });
        let as_they_are;
        let (placed, look) = match foreseen {
            Some(placed) => (placed, self.look),
            // Only so many states of a long timeline are foreseen, and a live value may outgrow its
            // place. The entries are then placed afresh.
            None => {
                let now = |entry: &LegendEntry<S>, opacity| LegendEntry {
                    key: entry.key.clone(),
                    text: Template::<S>::literal(entry.text.fill(&value_of)),
                    opacity,
                };
                let all = entries.iter().map(|entry| now(entry, 1.0));
                let alone = Self::new(&[all.collect()], area.size(), self.from_right, full_size);
                as_they_are = Vec::from_iter(entries.iter().map(|entry| now(entry, entry.opacity)));
                (alone.of(&as_they_are).unwrap_or_default(), alone.look)
            }
        };
        let bottoms = placed.iter().map(|(_, place)| place.y1);
        let rows = bottoms.fold(self.size().height, f64::max);
        let top = area.center().y - rows / 2.0;
        let indent = look.px(swatch_length(look) + SWATCH_GAP);
        let mut paths = Vec::new();
        for (entry, place) in placed {
            let start = Point::new(self.left_of(place, area), top + place.center().y);
            let opacity = shown_opacity(entry);
            let (swatch, ramp) = (entry.key.swatch(full_size), entry.key.curve.series);
            paths.extend(swatch.paths(ramp, start, opacity, look));
            let words = TextLine::regular(&entry.text.fill(&value_of), SIZE, look)
                .within(area.width() - indent);
            let ink = look.theme.ink.faded(opacity);
            paths.extend(words.paths(start + (indent, 0.0), 0.0, ink, look.theme));
        }
        paths
    }
}

fn row_height(look: Look) -> f64 {
    look.px(ROW).max(1.25 * look.font_size(SIZE))
}

/// The length of a swatch, at 1280 by 720. It is longer if it has a pattern of dashes to show.
fn swatch_length(look: Look) -> f64 {
    SWATCH * if look.theme.dashes { 1.9 } else { 1.0 }
}

/// The length of an entry with its swatch, in a legend that is `width` wide.
fn length(text: &str, width: f64, look: Look) -> f64 {
    let words = TextLine::regular(text, SIZE, look);
    (look.px(swatch_length(look) + SWATCH_GAP) + words.width()).min(width)
}

/// Whether two places are in one row, with less than `gap` between them.
fn collide(a: Rect, b: Rect, gap: f64) -> bool {
    (a.y0 - b.y0).abs() < a.height() / 2.0 && a.x0 < b.x1 + gap && b.x0 < a.x1 + gap
}

/// Gives each entry the first place that is clear of its rivals. Those that show most choose first,
/// so that the legend seldom has a hole. It gives up as soon as they outgrow the `room`.
fn pack(claims: &[(Identity, Claim)], room: Size, look: Look) -> Option<HashMap<Identity, Rect>> {
    let presences = Vec::from_iter(claims.iter().map(|(_, claim)| claim.values().sum::<f64>()));
    let mut order: Vec<usize> = (0..claims.len()).collect();
    order.sort_by(|&a, &b| presences[b].total_cmp(&presences[a]));
    // The places are kept in reading order, so that the search for each goes through them only once.
    let mut taken: Vec<(Rect, usize)> = Vec::new();
    let gap = look.px(SPACING);
    let mut last_member: Option<(Rect, usize)> = None;
    for index in order {
        let (identity, claim) = &claims[index];
        let length = length(&identity.widest, room.width, look);
        let mut place = Rect::new(0.0, 0.0, length, row_height(look));
        // The members of a family keep their order, and a second family starts a row.
        let is_member = identity.curve.is_some_and(|curve| curve.names_members);
        if let Some((last, holder)) = last_member
            && is_member
            && are_rivals(claim, &claims[holder].1)
        {
            let is_kin = claims[holder].0.curve == identity.curve;
            place = place.with_origin(if is_kin {
                last.origin()
            } else {
                (0.0, last.y1).into()
            });
        }
        let mut ahead = &taken[..];
        loop {
            let is_behind = |other: Rect| {
                other.y0 < place.y0 || other.y0 == place.y0 && other.x1 + gap / 2.0 <= place.x0
            };
            ahead = &ahead[ahead.iter().take_while(|other| is_behind(other.0)).count()..];
            let near = (ahead.iter())
                .take_while(|(other, _)| other.y0 == place.y0 && other.x0 < place.x1 + gap);
            let rivals = near.filter(|&&(other, holder)| {
                collide(place, other, gap / 2.0) && are_rivals(claim, &claims[holder].1)
            });
            let Some((rival, _)) = rivals.min_by_key(|(_, holder)| holder) else {
                break;
            };
            place = place.with_origin(match rival.x1 + gap + length <= room.width {
                true => (rival.x1 + gap, place.y0),
                false => (0.0, place.y1),
            });
        }
        if place.y1 > room.height + 0.5 {
            return None;
        }
        let after =
            taken.partition_point(|(other, _)| (other.y0, other.x0) <= (place.y0, place.x0));
        taken.insert(after, (place, index));
        last_member = is_member.then_some((place, index)).or(last_member);
    }
    let named = |(place, index): (Rect, usize)| (claims[index].0.clone(), place);
    Some(taken.into_iter().map(named).collect())
}

impl Swatch {
    fn paths(self, ramp: usize, start: Point, opacity: f64, look: Look) -> Vec<PaintedPath> {
        let along =
            |fraction: f64| start + (look.px(2.0 + fraction * (swatch_length(look) - 4.0)), 0.0);
        let paint = |mut line: Line, most_width: f64, path| {
            line.width = line.width.min(look.px(most_width));
            line.faded(opacity).paint(path)
        };
        match self {
            Self::Line(line) => Vec::from_iter(paint(line, 7.0, lines([(along(0.0), along(1.0))]))),
            Self::Area { fill, edge } => {
                let size = (look.px(SWATCH - 2.0), look.px(18.0));
                let patch = Rect::from_center_size(along(0.5), size);
                let patch = RoundedRect::from_rect(patch, look.px(4.0)).to_path(0.05);
                let mut paths = vec![PaintedPath::fill(patch.clone(), fill.faded(opacity))];
                paths.extend(paint(edge, 2.4, patch));
                paths
            }
            Self::Symbol(symbol) => symbol.paths(&[along(0.75)], opacity, look),
            Self::Ramp(style) => {
                let strand = |fraction: f64| {
                    let lift = (0.0, look.px(7.0 - 14.0 * fraction));
                    Line::solid(look.theme.nth_ramp(ramp, fraction), look.px(2.2))
                        .styled(style)
                        .faded(opacity)
                        .paint(lines([(along(0.0) + lift, along(1.0) + lift)]))
                };
                let fractions = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0];
                fractions.into_iter().filter_map(strand).collect()
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::{LineStyle, ThemeName};

    const AREA: Rect = Rect::new(0.0, 0.0, 1000.0, ROW);

    /// A state of the legend, from the opacities of four curves.
    fn state(opacities: [f64; 4]) -> Vec<LegendEntry<()>> {
        let curve = CurveStyle {
            color: None,
            series: 0,
            is_family: false,
            names_members: false,
            turn: 0,
            is_beside_ramp: false,
            width: 4.0,
            line: LineStyle::Solid,
            has_dots: true,
            is_refined: false,
        };
        let entry = |(name, opacity)| LegendEntry {
            key: LegendKey {
                region: None,
                curve,
                overlay: None,
                member: None,
            },
            text: Template::literal(name),
            opacity,
        };
        let all = ["H first", "H second", "H third, which is longer", "H last"]
            .into_iter()
            .zip(opacities);
        all.filter(|&(_, opacity)| opacity > 0.0)
            .map(entry)
            .collect()
    }

    /// The box of each text that shows.
    fn texts(places: &LegendPlaces, opacities: [f64; 4]) -> Vec<Rect> {
        let paths = places.paths(&state(opacities), |_| None, AREA, places.look);
        let texts = paths.iter().filter(|painted| painted.text.is_some());
        texts.map(|painted| painted.path.bounding_box()).collect()
    }

    #[test]
    fn an_entry_keeps_its_place_while_others_come_and_go() {
        let look = Look::new(ThemeName::Light, (1280.0, 720.0).into());
        let timeline = [
            [1.0, 1.0, 0.0, 1.0],
            [0.0, 1.0, 0.0, 1.0],
            [0.0, 0.5, 0.5, 1.0],
            [0.0, 0.0, 1.0, 1.0],
        ];
        let legends = timeline.map(state);
        for places in [
            LegendPlaces::in_rows(&legends, AREA.width(), look),
            LegendPlaces::beside_title(&legends, look),
        ] {
            let last = texts(&places, timeline[0])[2];
            for opacities in timeline.into_iter().chain([[0.3, 1.0, 0.0, 1.0]]) {
                assert!(texts(&places, opacities).contains(&last), "{opacities:?}");
            }
            // The last state here was not foreseen.
            for opacities in [timeline[0], [1.0; 4]] {
                let mut all = texts(&places, opacities);
                all.sort_by(|a, b| a.x0.total_cmp(&b.x0));
                assert!(
                    all.len() >= 3 && all.is_sorted_by(|a, b| a.x1 < b.x0),
                    "{all:?}"
                );
                assert!(all.iter().all(|&text| AREA.contains_rect(text)), "{all:?}");
            }
        }
    }

    #[test]
    fn an_entry_takes_the_place_of_one_that_it_fades_into() {
        let look = Look::new(ThemeName::Light, (1280.0, 720.0).into());
        let timeline = [
            [1.0, 0.0, 0.0, 0.0],
            [0.5, 0.5, 0.0, 0.0],
            [0.0, 1.0, 0.0, 0.0],
        ];
        let places = LegendPlaces::in_rows(&timeline.map(state), AREA.width(), look);
        assert_eq!(
            texts(&places, timeline[0])[0].x0,
            texts(&places, timeline[2])[0].x0
        );
    }
}
