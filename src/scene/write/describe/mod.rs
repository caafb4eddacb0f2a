//! A scene as forms: the inverse of reading.

mod data;
mod kinds;
mod methods;

use std::f64::consts::PI;
use std::path::Path;

use super::form::{Entry, Form, Held};

use crate::scene::words::{self, Words};
use crate::scene::{
    AxesStyle, Axis, ColorSpec, CurveSpec, DataId, Family, Number, ParamId, Plot, Position,
    Quantity, Scene, Text,
};

pub struct Describer<'a> {
    pub scene: &'a Scene,
    /// The folder that paths are written relative to.
    pub folder: &'a Path,
    /// Whether to write `panels` even for a single plain one.
    pub lists_panels: bool,
    /// Whether to leave out the data sets that have no formulas, which may be long or slow to read.
    pub abridges: bool,
}

/// A key whose value is a word, implied if that is the default.
fn word<T: Default + PartialEq>(key: &str, words: Words<T>, value: &T) -> Entry {
    Entry::new(key, Form::word(words::word_for(words, value))).implied_if(*value == T::default())
}

fn flag(key: &str, value: bool, usual: bool) -> Entry {
    Entry::new(key, value).implied_if(value == usual)
}

fn list<T>(key: &str, items: &[T], form: impl Fn(&T) -> Form) -> Entry {
    Entry::new(key, Form::list(items.iter().map(form))).implied_if(items.is_empty())
}

fn map(key: &str, named: impl ExactSizeIterator<Item = (impl AsRef<str>, Form)>) -> Entry {
    let is_empty = named.len() == 0;
    let entries = named.map(|(name, form)| Entry::named(name.as_ref(), form));
    Entry::new(key, Form::map(entries)).implied_if(is_empty)
}

impl Describer<'_> {
    pub fn scene(&self) -> Form {
        let scene = self.scene;
        // The scene's own keys can stand for one plain panel, or for one such for each member.
        let lone = scene.panels.first().filter(|panel| {
            let bare = (&panel.name, &panel.title, &panel.plot, &panel.curves);
            let is_all = match panel.member {
                Some(_) => scene.panels == scene.panel_for_each_member(panel),
                None => scene.panels.len() == 1,
            };
            bare == (&None, &None, &Plot::Curves, &None)
                && panel.size.is_none()
                && is_all
                && !self.lists_panels
        });

        let (labels, marks): (Vec<_>, Vec<_>) = scene
            .written_marks()
            .iter()
            .partition(|mark| mark.is_label());
        let params = scene
            .params
            .iter()
            .map(|own| (&own.name, Form::record(self.entries(own))));
        let definitions = (scene.definitions.written().iter().enumerate())
            .map(|(index, (head, body))| (head, Form::holding(body, Held::Definition(index))));
        let data = scene.data.iter().map(|set| (&set.name, self.data_set(set)));
        let methods = scene
            .methods
            .iter()
            .map(|own| (&own.name, self.own_method(own)));
        let fit_log = scene.fit_log.any().then(|| scene.fit_log.to_string());

        let mut entries = vec![
            Entry::new("version", words::VERSION),
            Entry::new("title", scene.title.as_ref().map(|title| self.text(title))),
            word("theme", words::THEMES, &scene.theme),
            map("params", params),
            map("define", definitions),
            map("data", data),
            map("methods", methods),
            list("curves", &scene.curves, |curve| self.curve(curve))
                .implied_if(scene.data.is_empty() && scene.curves.is_empty()),
            Entry::new("fit_log", fit_log.as_deref()),
        ];
        let of_lone = lone.into_iter().flat_map(|panel| self.entries(panel));
        entries.extend(of_lone.filter(|entry| words::LONE_KEYS.contains(&&*entry.key)));
        entries.extend([
            match lone.and_then(|panel| panel.member) {
                Some(_) => Entry::new("panels", Form::word("Members")),
                None => list(
                    "panels",
                    if lone.is_some() { &[] } else { &scene.panels },
                    |panel| Form::record(self.entries(panel)),
                ),
            },
            Entry::new("columns", scene.columns),
            list("labels", &labels, |label| self.mark(label)),
            list("marks", &marks, |mark| self.mark(mark)),
            list("timeline", scene.timeline.steps(), |step| self.step(step)),
        ]);
        Form::named("Scene", 0, entries)
    }

    pub fn text(&self, text: &Text) -> Form {
        Form::holding(&text.source(self.scene), Held::Text(text.clone()))
    }

    pub fn param_name(&self, id: ParamId) -> Form {
        self.scene.params[id.0].name.as_str().into()
    }

    pub fn data_name(&self, id: DataId) -> Form {
        Form::holding(&self.scene.data[id.0].name, Held::Data(id))
    }

    pub fn number(&self, number: &Number) -> Form {
        match number {
            Number::Fixed(value) => self.constant(*value),
            Number::Param(id) => self.param_name(*id),
            Number::Formula(formula) => formula.into(),
        }
    }

    /// A number, as a person would write it: `"2*pi"` for 6.283185307179586.
    fn constant(&self, value: f64) -> Form {
        let mut defined = self.scene.definitions.written().iter();
        let is_hidden =
            self.scene.param_named("pi").is_some() || defined.any(|(head, _)| head == "pi");
        let fraction = [1.0, 2.0, 3.0, 4.0, 6.0].into_iter().find_map(|below| {
            let above = (value * below / PI).round();
            ((1.0..=100.0).contains(&above.abs()) && above * PI / below == value)
                .then_some((above, below))
        });
        let Some((above, below)) = fraction.filter(|_| !is_hidden) else {
            return value.into();
        };
        let times = match above {
            1.0 => String::new(),
            -1.0 => "-".to_owned(),
            _ => format!("{above}*"),
        };
        let over = if below == 1.0 {
            String::new()
        } else {
            format!("/{below}")
        };
        format!("{times}pi{over}").as_str().into()
    }

    pub fn range(&self, (start, end): (f64, f64)) -> Form {
        Form::pair(self.constant(start), self.constant(end))
    }

    pub fn pair(&self, [first, second]: &[Number; 2]) -> Form {
        Form::pair(self.number(first), self.number(second))
    }

    pub fn position(&self, position: &Position) -> Form {
        match position {
            Position::Pair(numbers) => self.pair(numbers),
            Position::Formula(formula) => formula.into(),
        }
    }

    fn curve(&self, curve: &CurveSpec) -> Form {
        let is_only_set = self.scene.data.len() == 1;
        let data = curve
            .data
            .map(|id| Entry::new("data", self.data_name(id)).implied_if(is_only_set));
        let mut entries = self.curve_keys(curve);
        entries.splice(1..1, data.into_iter().chain(self.method(curve)));
        Form::record(entries)
    }

    pub fn family(&self, family: &Family) -> Form {
        let (param, values) = (&self.scene.params[family.over.0], &family.values);
        let range = match values[..] {
            [low, .., high] if low < high => Some((low, high)),
            _ => None,
        };
        let range = range.filter(|&range| param.spread(range, values.len()) == *values);
        let listed = range.is_none().then(|| Form::list(values.iter().copied()));
        Form::record(vec![
            Entry::new("over", self.param_name(family.over)),
            Entry::new("count", range.map(|_| values.len())),
            Entry::new("range", range).implied_if(range == Some(param.range)),
            Entry::new("values", listed),
        ])
    }

    pub fn axis(&self, axis: &Axis) -> Form {
        (*axis != Axis::default())
            .then(|| Form::record(self.entries(axis)))
            .into()
    }
}

impl From<&Quantity> for Form {
    fn from(quantity: &Quantity) -> Self {
        match quantity {
            Quantity::ValueAt(x) => Self::named("ValueAt", 1, vec![Entry::new("x", *x)]),
            Quantity::NearestInflection(choice, _) => {
                let entries = choice.entries().map(|(key, value)| Entry::new(key, value));
                Self::named("NearestInflection", 0, entries.collect())
            }
            Quantity::SpanParameter { key, span } => {
                let keys = [("key", key.as_str().into()), ("span", (span + 1).into())];
                Self::of("SpanParameter", keys)
            }
            Quantity::Formulas(all) => {
                Self::one_or_more(all.iter().map(|own| (&own.formula).into()))
            }
            _ => Self::word(words::word_for(words::QUANTITIES, quantity)),
        }
    }
}

impl From<ColorSpec> for Form {
    fn from(color: ColorSpec) -> Self {
        match color {
            ColorSpec::Rgb([r, g, b]) => format!("#{r:02x}{g:02x}{b:02x}").as_str().into(),
            _ => Self::word(words::word_for(words::COLORS, &color)),
        }
    }
}

impl From<AxesStyle> for Form {
    fn from(style: AxesStyle) -> Self {
        match style {
            AxesStyle::Origin => Self::word(words::word_for(words::AXES, &style)),
            _ => (style == AxesStyle::Edges).into(),
        }
    }
}
