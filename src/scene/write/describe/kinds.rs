//! Marks, steps, overlays and plots as forms, from the keys that they declare.

use super::Describer;
use crate::draw::inputs::Corners;
use crate::draw::mark::kinds::Edge;
use crate::kind::{Keyed, Kinds};
use crate::measure::RegionNames;
use crate::scene::keys::Writing;
use crate::scene::write::form::{Entry, Form, Held, Shape};
use crate::scene::{Coloring, CurveSpec, Each, Mark, Side, Step, Target, rows};

/// `Word(…)`, in which the first `unnamed` values read well without their keys, or else `Word`.
fn named(word: &str, unnamed: usize, entries: Vec<Entry>) -> Form {
    match entries.is_empty() {
        true => Form::word(word),
        false => Form::named(word, unnamed, entries),
    }
}

impl Describer<'_> {
    pub fn kind<K>(&self, kind: &K, unnamed: usize) -> Form
    where
        K: Kinds + Clone + for<'d> Keyed<Writing<'d>>,
    {
        named(kind.about().word, unnamed, self.entries(kind))
    }

    pub fn step(&self, step: &Step) -> Form {
        let Step::Act(act) = step else {
            return self.kind(step, 2);
        };
        let (own, mut timing) = (self.entries(&act.action), self.entries(act));
        timing[0].implied = act.seconds == act.action.usual_seconds();
        let unnamed = if own.len() > 2 { 0 } else { own.len().max(1) };
        let entries = rows::with_timing(&act.action, own, timing);
        named(step.kind().word, unnamed, entries)
    }

    pub fn curve_keys(&self, curve: &CurveSpec) -> Vec<Entry> {
        rows::with_styling(self.entries(curve), self.entries(&*curve.styling))
    }

    /// A mark starts with its name and its repeats, and then has its own keys.
    pub fn mark(&self, mark: &Mark) -> Form {
        let geometry = &*mark.geometry;
        let mut entries = rows::with_styling(self.entries(mark), self.entries(&geometry.styling));
        entries[1].key = mark.role().text_key().into();
        let own = [self.entries(geometry), self.entries(&geometry.kind)];
        entries.splice(1..1, own.concat());
        if let Some(order) = mark.role().text_keys {
            let rank = |entry: &Entry| order.iter().position(|&key| key == &*entry.key);
            entries.retain(|entry| rank(entry).is_some());
            entries[1..].sort_by_key(rank);
        } else {
            entries.retain(|entry| !rows::TABLE_KEYS.contains(&&*entry.key));
        }
        if !mark.is_label() {
            return Form::named(geometry.kind.about().word, 0, entries);
        }
        for side in entries.iter_mut().filter(|entry| &*entry.key == "side") {
            side.implied = mark.side == Some(Side::default());
        }
        Form::record(entries)
    }

    pub fn each(&self, each: &Each) -> Form {
        Form::one_or_more(each.0.iter().map(|index| {
            let [first, last] = index.range.each_ref().map(|end| self.number(end));
            Form::group(Shape::Pair, [index.name.as_str().into(), first, last])
        }))
    }

    pub fn coloring(&self, color: &Coloring) -> Form {
        match color {
            Coloring::Plain(color) => (*color).into(),
            Coloring::By(color) => Form::record(self.entries(color)),
        }
    }

    pub fn region_names(&self, names: &RegionNames) -> Form {
        Form::map(
            names
                .iter()
                .map(|(value, name)| Entry::new(&value.to_string(), Form::maths(name))),
        )
    }

    pub fn corners(&self, corners: &Corners) -> Form {
        match corners {
            Corners::Listed(all) => Form::list(all.iter().map(|corner| self.position(corner))),
            Corners::Of(name) => Form::holding(name, Held::Points(name.clone())),
        }
    }

    pub fn edge(&self, edge: &Edge) -> Form {
        match edge {
            Edge::Curve(name) => Form::holding(name, Held::Curve(name.clone())),
            Edge::Level(level) => self.number(level),
        }
    }

    /// What steps call a thing. A panel with no name goes by its number.
    pub fn name(&self, thing: Target) -> Form {
        let name: Form = match (thing, self.scene.name_of(thing)) {
            (Target::Panel(id), None) => (id.0 + 1).into(),
            (_, name) => name.map(String::as_str).into(),
        };
        name.with(Held::Listed(thing))
    }

    pub fn targets(&self, things: &[Target]) -> Form {
        Form::one_or_more(things.iter().map(|&thing| self.name(thing)))
    }
}
