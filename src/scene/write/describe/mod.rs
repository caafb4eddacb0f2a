//! A scene as forms: the inverse of reading.

mod data;
mod marks;
mod methods;
mod steps;

use std::f64::consts::PI;
use std::path::Path;

use super::form::{Entry, Form, Shape, quoted};
use crate::scene::words::{self, Words};
use crate::scene::{
    AxesStyle, Axis, ColorSpec, CurveId, CurveSpec, DataId, Family, Number, Overlay, Panel,
    PanelId, Param, ParamId, Plot, Position, Quantity, Scene, Text,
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
    Entry::new(key, Form::group(Shape::List, items.iter().map(form))).implied_if(items.is_empty())
}

impl Describer<'_> {
    pub fn scene(&self) -> Form {
        let scene = self.scene;
        let lone = match scene.panels.as_slice() {
            [panel] if !self.lists_panels => {
                let bare = (&panel.name, &panel.title, &panel.plot, &panel.curves);
                (bare == (&None, &None, &Plot::Curves, &None)).then_some(panel)
            }
            _ => None,
        };
        let params = scene
            .params
            .iter()
            .map(|param| Entry::new(&quoted(&param.name), self.param(param)));
        let data = scene
            .data
            .iter()
            .map(|set| Entry::new(&quoted(&set.name), self.data_set(set)));
        let (labels, marks): (Vec<_>, Vec<_>) =
            scene.marks.iter().partition(|mark| mark.is_label());
        let written = scene.definitions.written();
        let definitions =
            (written.iter()).map(|(head, body)| Entry::new(&quoted(head), body.as_str()));
        let own = (scene.methods.iter())
            .map(|method| Entry::new(&quoted(&method.name), self.own_method(method)));
        let mut entries = vec![
            Entry::new("version", words::VERSION),
            Entry::new("title", self.text(scene.title.as_ref())),
            word("theme", words::THEMES, &scene.theme),
            Entry::new("params", Form::map(params)).implied_if(scene.params.is_empty()),
            Entry::new("define", Form::map(definitions)).implied_if(written.is_empty()),
            Entry::new("data", Form::map(data)).implied_if(scene.data.is_empty()),
            Entry::new("methods", Form::map(own)).implied_if(scene.methods.is_empty()),
            list("curves", &scene.curves, |curve| self.curve(curve))
                .implied_if(scene.data.is_empty() && scene.curves.is_empty()),
            Entry::new(
                "fit_log",
                scene
                    .fit_log
                    .any()
                    .then(|| scene.fit_log.to_string())
                    .as_deref(),
            ),
        ];
        entries.extend(lone.into_iter().flat_map(|panel| self.axes(panel)));
        entries.extend([
            list(
                "panels",
                if lone.is_some() { &[] } else { &scene.panels },
                |panel| self.panel(panel),
            ),
            Entry::new("columns", scene.columns),
            list("labels", &labels, |label| self.label(label)),
            list("marks", &marks, |mark| self.mark(mark)),
            list("timeline", scene.timeline.steps(), |step| self.step(step)),
        ]);
        Form::named("Scene", 0, entries)
    }

    fn text(&self, text: Option<&Text>) -> Form {
        text.map(|text| text.source(self.scene)).as_deref().into()
    }

    fn param_name(&self, id: ParamId) -> Form {
        self.scene.params[id.0].name.as_str().into()
    }

    fn curve_name(&self, id: CurveId) -> Form {
        self.scene.curves[id.0].name.as_str().into()
    }

    fn data_name(&self, id: DataId) -> Entry {
        Entry::new("data", self.scene.data[id.0].name.as_str())
            .implied_if(self.scene.data.len() == 1)
    }

    fn panel_name(&self, id: PanelId) -> Entry {
        let name = self.scene.panels[id.0].name.as_deref();
        Entry::new("panel", name.map_or((id.0 + 1).into(), Form::from)).implied_if(id.0 == 0)
    }

    fn number(&self, number: &Number) -> Form {
        match number {
            Number::Fixed(value) => self.constant(*value),
            Number::Param(id) => self.param_name(*id),
            Number::Formula(formula) => formula.source().into(),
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

    fn range(&self, (start, end): (f64, f64)) -> Form {
        Form::group(Shape::Pair, [start, end].map(|end| self.constant(end)))
    }

    fn pair(&self, numbers: &[Number; 2]) -> Form {
        Form::group(
            Shape::Pair,
            numbers.iter().map(|number| self.number(number)),
        )
    }

    fn position(&self, position: &Position) -> Form {
        match position {
            Position::Pair(numbers) => self.pair(numbers),
            Position::Formula(formula) => formula.source().into(),
        }
    }

    fn curve(&self, curve: &CurveSpec) -> Form {
        let mut entries = vec![Entry::new("name", curve.name.as_str())];
        entries.extend(curve.data.map(|id| self.data_name(id)));
        entries.extend(self.method(curve));
        entries.extend([
            Entry::new(
                "family",
                curve.family.as_ref().map(|family| self.family(family)),
            ),
            list("show", &curve.show, |overlay| self.overlay(overlay)),
            Entry::new("label", self.text(curve.label.as_ref())),
            Entry::new("color", curve.color.map(color)),
            Entry::new("width", curve.width),
            word("line", words::LINES, &curve.line),
            flag("dots", curve.dots, true),
            flag("auxiliary", curve.auxiliary, false),
        ]);
        Form::record(entries)
    }

    fn family(&self, family: &Family) -> Form {
        let (param, values) = (&self.scene.params[family.over.0], &family.values);
        let range = match values[..] {
            [low, .., high] if low < high => Some((low, high)),
            _ => None,
        };
        let range = range.filter(|&range| param.spread(range, values.len()) == *values);
        let listed = range
            .is_none()
            .then(|| Form::group(Shape::List, values.iter().copied()));
        Form::record(vec![
            Entry::new("over", self.param_name(family.over)),
            Entry::new("count", range.map(|_| values.len())),
            Entry::new("range", range).implied_if(range == Some(param.range)),
            Entry::new("values", listed),
        ])
    }

    fn overlay(&self, overlay: &Overlay) -> Form {
        let name = words::word_for(words::OVERLAYS, overlay);
        let Some(at) = overlay.place() else {
            return Form::word(name);
        };
        let usual = words::OVERLAYS.contains(&(name, overlay.clone()));
        Form::named(
            name,
            1,
            vec![Entry::new("at", self.number(at)).implied_if(usual)],
        )
    }

    fn panel(&self, panel: &Panel) -> Form {
        let curves = (panel.curves.as_ref())
            .map(|curves| Form::group(Shape::List, curves.iter().map(|&id| self.curve_name(id))));
        let mut entries = vec![
            Entry::new("name", panel.name.as_deref()),
            Entry::new("title", self.text(panel.title.as_ref())),
            Entry::new("plot", self.plot(&panel.plot)),
            Entry::new("curves", curves),
        ];
        entries.extend(self.axes(panel));
        Form::record(entries)
    }

    fn plot(&self, plot: &Plot) -> Form {
        match plot {
            Plot::Against { param, quantity } => {
                let param = Entry::new("param", self.param_name(*param));
                Form::named(
                    "Against",
                    0,
                    vec![param, Entry::new("quantity", self::quantity(quantity))],
                )
            }
            Plot::Convergence { counts } => Form::named(
                "Convergence",
                0,
                vec![list("counts", counts, |&count| count.into())],
            ),
            _ => Form::word(words::word_for(words::PLOTS, plot)),
        }
    }

    fn param(&self, param: &Param) -> Form {
        Form::record(vec![
            Entry::new("value", param.value),
            Entry::new("range", self.range(param.range)),
            word("scale", words::SCALES, &param.scale),
            Entry::new("step", param.step),
            Entry::new("label", param.label.as_deref()),
        ])
    }

    fn axes(&self, panel: &Panel) -> [Entry; 4] {
        let axis = |key: &str, axis: &Axis| {
            let form = Form::record(vec![
                Entry::new("range", axis.range.map(|range| self.range(range))),
                Entry::new("label", axis.label.as_deref()),
                Entry::new(
                    "scale",
                    axis.scale
                        .map(|scale| Form::word(words::word_for(words::SCALES, &scale))),
                ),
                Entry::new(
                    "ticks",
                    axis.ticks
                        .map(|ticks| Form::word(words::word_for(words::TICKS, &ticks))),
                ),
            ]);
            Entry::new(key, (*axis != Axis::default()).then_some(form))
        };
        [
            axis("x_axis", &panel.x),
            axis("y_axis", &panel.y),
            Entry::new("equal", panel.equal),
            match panel.axes {
                AxesStyle::Origin => word("axes", words::AXES, &panel.axes),
                style => flag("axes", style == AxesStyle::Edges, true),
            },
        ]
    }
}

fn quantity(quantity: &Quantity) -> Form {
    match quantity {
        Quantity::ValueAt(x) => Form::named("ValueAt", 1, vec![Entry::new("x", *x)]),
        Quantity::NearestInflection(choice, _) => {
            let entries = choice.entries().map(|(key, value)| Entry::new(key, value));
            Form::named("NearestInflection", 0, entries.collect())
        }
        Quantity::SpanParameter { key, span } => Form::named(
            "SpanParameter",
            0,
            vec![
                Entry::new("key", key.as_str()),
                Entry::new("span", span + 1),
            ],
        ),
        _ => Form::word(words::word_for(words::QUANTITIES, quantity)),
    }
}

fn color(color: ColorSpec) -> Form {
    match color {
        ColorSpec::Rgb([r, g, b]) => format!("#{r:02x}{g:02x}{b:02x}").as_str().into(),
        _ => Form::word(words::word_for(words::COLORS, &color)),
    }
}
