//! The one walk over all that a scene names, in its keys, its formulas and its texts.
//!
//! It walks the scene's description, in which each value says what it holds. So it finds whatever can be
//! saved, and a new kind of mark or step has nothing to add here.

use std::ops::Range;

use super::check::{Location, PathStep};
use super::write::{self, Form, Held, Shape};
use super::{
    CurveId, DataId, Formula, Input, LiveValue, MarkId, Quantity, Scene, Target, Text, TextPart,
};
use crate::draw::text::color_names;
use crate::formula::{Mention, Mentioned};

/// Something that a scene can name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Referent {
    Thing(Target),
    Data(DataId),
    /// A point of a set, with its index unless a formula works that out.
    Point(DataId, Option<usize>),
    /// The span of this index, as in `p.alpha[2]`.
    Span(CurveId, usize),
}

/// What holds a reference, and so what is lost if that can no longer be followed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Holder {
    Mark(MarkId),
    Step,
    /// A live value would become a dash.
    LiveValue,
    /// The words would be set in plain ink.
    Color,
    /// The scene cannot do without its definitions, data, methods and curves.
    Groundwork,
}

#[derive(Clone, Debug)]
pub struct Reference {
    pub to: Referent,
    pub holder: Holder,
    /// Whether the thing's values are read. A step or a panel only lists it.
    pub is_read: bool,
    /// The formula or the name in which it stands.
    pub source: String,
    bytes: Range<usize>,
}

/// What becomes of a reference.
#[derive(Clone, Debug, PartialEq)]
pub enum Fate {
    Stays,
    Becomes(Form),
    Goes,
}

/// Shows `visit` each value under `form` that holds something, with the way to it. A value that it gives
/// back takes that one's place. `Form::Absent` takes away the nearest list entry that holds it.
fn walk(
    form: &mut Form,
    path: &mut Vec<PathStep>,
    visit: &mut dyn FnMut(&[PathStep], &Held) -> Option<Form>,
) -> bool {
    if let Some(held) = form.held() {
        if let Some(new) = visit(path, held) {
            *form = new;
        }
        return *form != Form::Absent;
    }
    let Form::Group(group) = form else {
        return true;
    };
    let (mut index, had_entries) = (0, !group.entries.is_empty());
    let (shape, mut is_whole) = (&group.shape, true);
    group.entries.retain_mut(|entry| {
        path.push(match shape {
            Shape::Record { .. } => PathStep::Key(entry.key.to_string().into()),
            _ => PathStep::Index(index),
        });
        index += 1;
        let stays = walk(&mut entry.form, path, visit);
        path.pop();
        // A focus on nothing ends the one before, as this one would have.
        let is_focus = matches!(shape, Shape::Record { name, .. } if &**name == "Focus");
        is_whole &= stays || is_focus;
        stays || is_focus
    });
    let is_emptied = had_entries && group.entries.is_empty();
    match (&group.shape, path.last().and_then(PathStep::key)) {
        (Shape::OneOrMore, _) | (Shape::List, Some("steps")) => !is_emptied,
        (Shape::List, Some("curves" | "labels" | "marks" | "timeline")) => true,
        _ => is_whole,
    }
}

impl Scene {
    /// Gathers what `pick` finds in each value of the scene.
    fn gather<T>(&self, mut pick: impl FnMut(&[PathStep], &Held) -> Vec<T>) -> Vec<T> {
        let mut found = Vec::new();
        let mut visit = |path: &[PathStep], held: &Held| {
            found.extend(pick(path, held));
            None
        };
        walk(&mut write::outline(self), &mut Vec::new(), &mut visit);
        found
    }

    /// Every title, legend entry, label, equation and caption.
    pub fn texts(&self) -> Vec<Text> {
        self.gather(|_, held| match held {
            Held::Text(text) => vec![text.clone()],
            _ => Vec::new(),
        })
    }

    /// The same and the names of the axes and the sliders, each with its place.
    pub(super) fn placed_texts(&self) -> Vec<(Location, Text)> {
        let placed = self.timeline.placed();
        let acts = placed.iter().filter(|step| step.step.action().is_some());
        let acts: Vec<_> = acts.map(|step| &step.indices[..]).collect();
        self.gather(|path, held| {
            let text = match held {
                Held::Text(text) => text.clone(),
                Held::Maths(text) => Text::with_maths(text),
                _ => return Vec::new(),
            };
            let indices: Vec<_> = path.iter().filter_map(PathStep::index).collect();
            let place = match (path[0].key(), acts.binary_search(&&indices[..])) {
                (Some("timeline"), Ok(action)) => Location::Action(action),
                _ => Location::Path(path.to_vec()),
            };
            vec![(place, text)]
        })
    }

    /// Every formula but the definitions.
    pub fn formulas(&self) -> Vec<Formula> {
        self.gather(|_, held| match held {
            Held::Formula(formula) => vec![formula.clone()],
            Held::Text(text) => text.formulas().cloned().collect(),
            _ => Vec::new(),
        })
    }

    pub(super) fn references(&self) -> Vec<Reference> {
        self.gather(|path, held| {
            let stretches = self.stretches(path, held).into_iter();
            stretches.flat_map(|stretch| stretch.1).collect()
        })
    }

    /// Whether a formula, a mark or a text reads a data set or a curve.
    pub fn is_read(&self, input: &Input) -> bool {
        let is_it = |reference: &Reference| match (reference.to, input) {
            (Referent::Thing(Target::Curve(id)), Input::Curve(name)) => {
                self.curves[id.0].name == **name
            }
            (Referent::Point(id, _) | Referent::Data(id), Input::Data(name)) => {
                self.data[id.0].name == **name
            }
            _ => false,
        };
        (self.references().iter()).any(|reference| reference.is_read && is_it(reference))
    }

    /// Gives each reference in a description of this scene its fate.
    pub(super) fn redirect_in(&self, description: &mut Form, fate: &dyn Fn(&Reference) -> Fate) {
        walk(description, &mut Vec::new(), &mut |path, held| {
            let mut whole = String::new();
            for (mut text, references) in self.stretches(path, held) {
                for reference in references.iter().rev() {
                    let bytes = reference.bytes.clone();
                    match (fate(reference), reference.holder) {
                        (Fate::Stays, _) => {}
                        (Fate::Becomes(form), _) if held.is_name() => return Some(form),
                        (Fate::Becomes(form), _) => text.replace_range(bytes, &form.to_typed()),
                        (Fate::Goes, Holder::Color) => text.replace_range(bytes, "ink"),
                        (Fate::Goes, Holder::LiveValue) => {
                            text = "-".to_owned();
                            break;
                        }
                        (Fate::Goes, _) => return Some(Form::Absent),
                    }
                }
                whole += &text;
            }
            (!held.is_name()).then(|| whole.as_str().into())
        });
    }

    /// Cuts a value into stretches of text, each with the references that stand in it, in order. A live
    /// value is a stretch of its own, and any value that is no text is one stretch.
    fn stretches(&self, path: &[PathStep], held: &Held) -> Vec<(String, Vec<Reference>)> {
        let nth = path.get(1).and_then(PathStep::index).unwrap_or(0);
        let holder = match path[0].key() {
            Some("labels") => Holder::Mark(MarkId(nth)),
            Some("marks") => Holder::Mark(MarkId(self.label_count() + nth)),
            Some("timeline") => Holder::Step,
            _ => Holder::Groundwork,
        };
        let stretch = |text: &str, holder, found: Vec<(Referent, Range<usize>)>| {
            let reference = |(to, bytes)| Reference {
                to,
                holder,
                is_read: !matches!(held, Held::Listed(_) | Held::Data(_)),
                source: text.to_owned(),
                bytes,
            };
            (text.to_owned(), found.into_iter().map(reference).collect())
        };
        let of_formula = |source: &str, mentions: &[Mention]| {
            stretch(source, holder, self.mentioned(mentions, 0))
        };
        let of_words = |words: &str| {
            let named = |bytes: Range<usize>| {
                let thing = self.target_named(&words[bytes.clone()])?;
                Some((Referent::Thing(thing), bytes))
            };
            let found = color_names(words).into_iter().filter_map(named);
            stretch(words, Holder::Color, found.collect())
        };
        let of_part = |part: &TextPart| {
            let parts = vec![part.clone()];
            let source = Text { parts }.source(self);
            match part {
                TextPart::Literal(_) => of_words(&source),
                TextPart::Live { value, .. } => {
                    stretch(&source, Holder::LiveValue, self.live_referents(value))
                }
            }
        };
        let of_name =
            |to: Option<Referent>| stretch("", holder, Vec::from_iter(to.map(|to| (to, 0..0))));
        vec![match held {
            Held::Text(text) => return text.parts.iter().map(of_part).collect(),
            Held::Maths(words) => of_words(words),
            Held::Formula(formula) => of_formula(formula.source(), formula.mentions()),
            Held::Definition(index) => of_formula(
                &self.definitions.written()[*index].1,
                self.definitions.mentions(*index),
            ),
            Held::Curve(name) => of_name(self.target_named(name).map(Referent::Thing)),
            Held::Points(name) => of_name(self.set_named(name).map(|id| Referent::Point(id, None))),
            Held::Listed(thing) => of_name(Some(Referent::Thing(*thing))),
            Held::Data(id) => of_name(Some(Referent::Data(*id))),
        }]
    }

    /// Finds what a live value names, and where in its text, which starts with `@{`.
    fn live_referents(&self, value: &LiveValue) -> Vec<(Referent, Range<usize>)> {
        const START: usize = "@{".len();
        match value {
            LiveValue::Param(_) => Vec::new(),
            LiveValue::Formula(formula, _) => self.mentioned(formula.mentions(), START),
            LiveValue::Measure(id, quantity) => {
                let end = START + self.curves[id.0].name.len();
                let mut found = vec![(Referent::Thing(Target::Curve(*id)), START..end)];
                if let Quantity::SpanParameter { key, span } = quantity {
                    let start = end + format!(".{key}[").len();
                    let number = start..start + (span + 1).to_string().len();
                    found.push((Referent::Span(*id, *span), number));
                }
                found
            }
        }
    }

    /// Looks up what a formula names. The formula starts at `offset` in some text.
    fn mentioned(&self, mentions: &[Mention], offset: usize) -> Vec<(Referent, Range<usize>)> {
        let look_up = |Mention { of, bytes }: &Mention| {
            let referent = match of {
                Mentioned::Curve(name) => Referent::Thing(self.curve_named(name)?.into()),
                Mentioned::Span(name, index) => Referent::Span(self.curve_named(name)?, *index),
                Mentioned::Count(name) => Referent::Data(self.set_named(name)?),
                Mentioned::Point(name, index) => Referent::Point(self.set_named(name)?, *index),
            };
            Some((referent, offset + bytes.start..offset + bytes.end))
        };
        mentions.iter().filter_map(look_up).collect()
    }
}
