//! The parts of a scene that can be pointed at, and where each is written.

use std::borrow::Cow;

use crate::scene::check::PathStep;
use crate::scene::{
    Axis, CurveId, Form, MarkId, Panel, PanelId, Param, ParamId, Plot, Row, Scene, StepId, Target,
    Type, keys, rows,
};

/// Something in a scene that has keys of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The scene itself, which has the title.
    Scene,
    Param(ParamId),
    Definition(usize),
    /// A method of the scene's own.
    Method(usize),
    Curve(CurveId),
    Family(CurveId),
    /// One of the overlays that a curve lists.
    Overlay(CurveId, usize),
    Panel(PanelId),
    /// A panel's x axis, which is 0, or its y axis, which is 1.
    Axis(PanelId, usize),
    Mark(MarkId),
    Step(StepId),
}

impl From<Target> for Part {
    fn from(thing: Target) -> Self {
        match thing {
            Target::Curve(id) => Self::Curve(id),
            Target::Mark(id) => Self::Mark(id),
            Target::Panel(id) => Self::Panel(id),
        }
    }
}

impl Scene {
    pub fn has(&self, part: Part) -> bool {
        self.way_to(part).is_some()
    }

    /// Lists the keys that a part declares.
    pub fn rows(&self, part: Part) -> Vec<Row> {
        match part {
            Part::Param(_) => keys::rows(Param::default()),
            Part::Curve(_) => rows::of_curve(),
            Part::Overlay(id, nth) if self.has(part) => {
                keys::rows(self.curves[id.0].show[nth].clone())
            }
            Part::Panel(_) => keys::rows(Panel::default()),
            Part::Axis(..) => keys::rows(Axis::default()),
            Part::Mark(id) if let Some(mark) = self.marks.get(id.0) => {
                rows::of_mark(&mark.geometry.kind)
            }
            Part::Step(id) if let Some(placed) = self.timeline.placed().get(id.0) => {
                rows::of_step(placed.step)
            }
            _ => Vec::new(),
        }
    }

    /// The key of the words that a part puts in the picture.
    pub fn text_key(&self, part: Part) -> Option<&'static str> {
        if part == Part::Scene {
            return Some("title");
        }
        let mut rows = self.rows(part).into_iter();
        let is_text = |row: &Row| row.value_type == Type::Words && row.key.name != "name";
        Some(rows.find(is_text)?.key.name)
    }

    /// The words that a part has under a key. An axis with no name of its own has that of its data.
    pub fn words_of(&self, part: Part, key: &str) -> String {
        let of_data = || {
            let Part::Axis(id, axis) = part else {
                return None;
            };
            let panel = self
                .panels
                .get(id.0)
                .filter(|panel| axis == 0 || panel.plot == Plot::Curves)?;
            let set = self.first_set_in(panel)?;
            [&set.x_label, &set.y_label][axis].clone()
        };
        match self.written(part).get(key) {
            None | Some(Form::Absent) => of_data().unwrap_or_default(),
            Some(words) => words.to_typed(),
        }
    }

    /// The way to a part through the scene's tidy text, if the scene has that part.
    pub(super) fn way_to(&self, part: Part) -> Option<Vec<PathStep>> {
        use PathStep::{Index, Key};
        let entry = |key, index, count| {
            (index < count).then(|| vec![Key(Cow::Borrowed(key)), Index(index)])
        };
        let within = |part, key| Some([self.way_to(part)?, vec![Key(Cow::Borrowed(key))]].concat());
        match part {
            Part::Scene => Some(Vec::new()),
            Part::Param(id) => entry("params", id.0, self.params.len()),
            Part::Definition(index) => entry("define", index, self.definitions.written().len()),
            Part::Method(index) => entry("methods", index, self.methods.len()),
            Part::Curve(id) => entry("curves", id.0, self.curves.len()),
            Part::Family(id) => {
                self.family_of(id)?;
                within(Part::Curve(id), "family")
            }
            Part::Overlay(id, nth) => {
                let own = entry("show", nth, self.curves.get(id.0)?.show.len())?;
                Some([self.way_to(Part::Curve(id))?, own].concat())
            }
            Part::Panel(id) => entry("panels", id.0, self.panels.len()),
            Part::Axis(id, axis) => within(Part::Panel(id), ["x_axis", "y_axis"].get(axis)?),
            Part::Mark(id) => {
                let (list, nth) = self.listing_of(id);
                (id.0 < self.written_marks().len()).then(|| vec![Key(list.into()), Index(nth)])
            }
            Part::Step(id) => {
                let indices = self.timeline.placed().into_iter().nth(id.0)?.indices;
                let keys = std::iter::once("timeline").chain(std::iter::repeat("steps"));
                let turns = keys
                    .zip(indices)
                    .map(|(key, index)| [Key(key.into()), Index(index)]);
                Some(turns.flatten().collect())
            }
        }
    }
}
