//! A scene as forms: the inverse of reading.

use std::path::Path;

use super::form::{Entry, Form, Shape, quoted};
use super::relative_path;
use crate::curve::{Data, DataPoint, Value};
use crate::scene::words::{self, Words};
use crate::scene::{
    Act, Action, Axis, ColorSpec, CurveId, CurveSpec, DataId, DataSet, Family, Function, Label,
    Number, Overlay, Panel, PanelId, Param, ParamId, Plot, Quantity, Scene, Setting, Source, Step,
    TableSource, Target, Text,
};
use crate::table::{Decimal, Delimiter};

pub struct Describer<'a> {
    pub scene: &'a Scene,
    /// What paths are to be relative to.
    pub folder: &'a Path,
    /// Whether to write `panels` even for a single plain one.
    pub lists_panels: bool,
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
        let plain = Panel::default();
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
            .map(|param| Entry::new(&quoted(&param.name), self::param(param)));
        let data = scene
            .data
            .iter()
            .map(|set| Entry::new(&quoted(&set.name), self.data_set(set)));
        let mut entries = vec![
            Entry::new("version", words::VERSION),
            Entry::new("title", self.text(scene.title.as_ref())),
            word("theme", words::THEMES, &scene.theme),
            Entry::new("params", Form::map(params)).implied_if(scene.params.is_empty()),
            Entry::new("data", Form::map(data)).implied_if(scene.data.is_empty()),
            list("curves", &scene.curves, |curve| self.curve(curve))
                .implied_if(scene.data.is_empty()),
        ];
        entries.extend(axes(lone.unwrap_or(&plain)));
        entries.extend([
            list(
                "panels",
                if lone.is_some() { &[] } else { &scene.panels },
                |panel| self.panel(panel),
            ),
            Entry::new("columns", scene.columns),
            list("labels", &scene.labels, |label| self.label(label)),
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

    fn number(&self, number: Number) -> Form {
        match number {
            Number::Fixed(value) => value.into(),
            Number::Param(id) => self.param_name(id),
        }
    }

    fn data_set(&self, set: &DataSet) -> Form {
        let mut entries = match &set.source {
            Source::Points => points(&set.points),
            Source::File(table) => self.table(table),
            Source::Function(function) => self.function(function),
        };
        entries.extend([
            Entry::new("x_label", set.x_label.as_deref()),
            Entry::new("y_label", set.y_label.as_deref()),
            word("x_is", words::X_KINDS, &set.x_kind),
        ]);
        Form::record(entries)
    }

    fn table(&self, table: &TableSource) -> Vec<Entry> {
        let options = &table.options;
        let path = table
            .path
            .as_deref()
            .map(|path| relative_path(path, self.folder));
        let delimiter = options.delimiter.map(|delimiter| match delimiter {
            Delimiter::Spaces => "space".into(),
            Delimiter::Byte(b'\t') => "tab".into(),
            Delimiter::Byte(byte) => char::from(byte).to_string(),
        });
        let decimal = options.decimal.map(|decimal| match decimal {
            Decimal::Point => "point",
            Decimal::Comma => "comma",
        });
        vec![
            Entry::new("file", path.as_deref()),
            Entry::new("x", options.x.as_deref()),
            Entry::new("y", options.y.first().map(String::as_str)),
            Entry::new("sheet", options.sheet.as_deref()),
            Entry::new("skip", options.skip).implied_if(options.skip == 0),
            Entry::new("delimiter", delimiter.as_deref()),
            Entry::new("decimal", decimal),
            Entry::new(
                "encoding",
                options.encoding.map(|e| e.to_string()).as_deref(),
            ),
            Entry::new(
                "date_order",
                options.date_order.map(|order| order.to_string()).as_deref(),
            ),
        ]
    }

    fn function(&self, function: &Function) -> Vec<Entry> {
        let formula = match &function.x {
            Some(x) => Form::group(Shape::Pair, [x.source(), function.y.source()]),
            None => function.y.source().into(),
        };
        vec![
            Entry::new("function", formula),
            Entry::new("over", function.over),
            Entry::new("count", self.number(function.count)),
            flag("derivatives", function.derivatives, true),
        ]
    }

    fn curve(&self, curve: &CurveSpec) -> Form {
        let settings = curve.method.parameters().iter().map(|parameter| {
            let setting = curve
                .settings
                .iter()
                .find(|(key, _)| *key == parameter.key());
            Entry::new(
                parameter.key(),
                setting.map(|(_, setting)| self.setting(setting)),
            )
        });
        let method = Form::named(
            &words::capitalised(curve.method.name()),
            0,
            settings.collect(),
        );
        Form::record(vec![
            Entry::new("name", curve.name.as_str()),
            self.data_name(curve.data),
            Entry::new("method", method),
            Entry::new(
                "family",
                curve.family.as_ref().map(|family| self.family(family)),
            ),
            list("show", &curve.show, |&overlay| self.overlay(overlay)),
            Entry::new("label", self.text(curve.label.as_ref())),
            Entry::new("color", curve.color.map(color)),
            Entry::new("width", curve.width),
            word("line", words::LINES, &curve.line),
            flag("dots", curve.dots, true),
        ])
    }

    fn setting(&self, setting: &Setting) -> Form {
        match setting {
            Setting::Fixed(Value::Number(number)) => (*number).into(),
            Setting::Fixed(Value::List(numbers)) => {
                Form::group(Shape::List, numbers.iter().copied())
            }
            Setting::Fixed(Value::Flag(flag)) => (*flag).into(),
            Setting::Fixed(Value::Word(word)) => Form::word(&words::capitalised(word)),
            Setting::Fixed(Value::Pair(x, y)) => (*x, *y).into(),
            Setting::Param(id) => self.param_name(*id),
            Setting::List(numbers) => {
                Form::group(Shape::List, numbers.iter().map(|&n| self.number(n)))
            }
            Setting::Pair(x, y) => Form::group(Shape::Pair, [self.number(*x), self.number(*y)]),
        }
    }

    fn family(&self, family: &Family) -> Form {
        let (param, values) = (&self.scene.params[family.over.0], &family.values);
        let range = match values[..] {
            [low, .., high] if low < high => Some((low, high)),
            _ => None,
        };
        let range = range.filter(|&range| param.scale.spread(range, values.len()) == *values);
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

    fn overlay(&self, overlay: Overlay) -> Form {
        let name = words::word_for(words::OVERLAYS, &overlay);
        let Overlay::Circle(at) = overlay else {
            return Form::word(name);
        };
        let usual = words::OVERLAYS.contains(&(name, overlay));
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
        entries.extend(axes(panel));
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

    fn label(&self, label: &Label) -> Form {
        Form::record(vec![
            Entry::new("name", label.name.as_deref()),
            Entry::new("text", self.text(Some(&label.text))),
            Entry::new(
                "at",
                Form::group(
                    Shape::Pair,
                    [label.at.0, label.at.1].map(|n| self.number(n)),
                ),
            ),
            self.panel_name(label.panel),
            word("side", words::SIDES, &label.side),
            Entry::new("color", label.color.map(color)),
            flag("dot", label.dot, false),
        ])
    }

    fn step(&self, step: &Step) -> Form {
        let steps = || list("steps", step.children(), |step| self.step(step)).implied_if(false);
        match step {
            Step::Act(act) => self.act(act),
            Step::Pause => Form::word("Pause"),
            Step::Chapter(title) => {
                Form::named("Chapter", 1, vec![Entry::new("title", title.as_str())])
            }
            Step::Together(_) => Form::named("Together", 1, vec![steps()]),
            Step::Sequence(_) => Form::named("Sequence", 1, vec![steps()]),
            Step::Repeat { times, .. } => {
                Form::named("Repeat", 2, vec![Entry::new("times", *times), steps()])
            }
        }
    }

    fn act(&self, act: &Act) -> Form {
        let (name, unnamed, mut given) = self.action(&act.action);
        let usual = act.seconds == act.action.usual_seconds();
        given.extend([
            Entry::new("seconds", act.seconds).implied_if(usual),
            word("ease", words::EASES, &act.ease),
        ]);
        // Values without keys are matched by their places, so keep to the order that is read.
        let keys = words::STEPS
            .iter()
            .find(|step| step.0 == name)
            .map_or(&[][..], |step| step.1);
        let entries = keys
            .iter()
            .filter_map(|&key| given.iter().find(|entry| &*entry.key == key));
        Form::named(name, unnamed, entries.cloned().collect())
    }

    /// The step's name, how many of its values read well without keys, and those values.
    fn action(&self, action: &Action) -> (&'static str, usize, Vec<Entry>) {
        let curves = |ids: &[CurveId]| {
            vec![Entry::new(
                "curve",
                Form::group(Shape::OneOrMore, ids.iter().map(|&id| self.curve_name(id))),
            )]
        };
        let targets = |targets: &[Target]| {
            let names = targets.iter().map(|&target| match target {
                Target::Curve(id) => self.curve_name(id),
                Target::Label(index) => self.scene.labels[index].name.as_deref().into(),
            });
            vec![Entry::new("what", Form::group(Shape::OneOrMore, names))]
        };
        let overlays = |id: &CurveId, overlays: &[Overlay]| {
            let overlays = Form::group(Shape::OneOrMore, overlays.iter().map(|&o| self.overlay(o)));
            vec![
                Entry::new("curve", self.curve_name(*id)),
                Entry::new("overlay", overlays),
            ]
        };
        match action {
            Action::Draw(ids) => ("Draw", 1, curves(ids)),
            Action::Grow(ids) => ("Grow", 1, curves(ids)),
            Action::FadeIn(what) => ("FadeIn", 1, targets(what)),
            Action::FadeOut(what) => ("FadeOut", 1, targets(what)),
            Action::Show(id, what) => ("Show", 2, overlays(id, what)),
            Action::Hide(id, what) => ("Hide", 2, overlays(id, what)),
            Action::Sweep(sweep) => {
                let entries = vec![
                    Entry::new("param", self.param_name(sweep.param)),
                    Entry::new("from", sweep.from),
                    Entry::new("to", sweep.to),
                    Entry::new(
                        "scale",
                        sweep
                            .scale
                            .map(|s| Form::word(words::word_for(words::SCALES, &s))),
                    ),
                    flag("back", sweep.back, false),
                    Entry::new("times", sweep.times).implied_if(sweep.times == 1),
                ];
                ("Sweep", 0, entries)
            }
            Action::Set(id, to) => (
                "Set",
                2,
                vec![
                    Entry::new("param", self.param_name(*id)),
                    Entry::new("to", *to),
                ],
            ),
            Action::Move(step) => {
                let entries = vec![
                    Entry::new("point", step.point + 1),
                    Entry::new("to", (step.to.x, step.to.y)),
                    self.data_name(step.data),
                    flag("back", step.back, false),
                ];
                ("Move", 0, entries)
            }
            Action::Morph { from, to } => (
                "Morph",
                2,
                vec![
                    Entry::new("from", self.curve_name(*from)),
                    Entry::new("to", self.curve_name(*to)),
                ],
            ),
            Action::Camera(id, view) => (
                "Camera",
                0,
                vec![
                    Entry::new("x", view.x),
                    Entry::new("y", view.y),
                    self.panel_name(*id),
                ],
            ),
            Action::Say(text) => ("Say", 1, vec![Entry::new("text", self.text(Some(text)))]),
            Action::Wait => ("Wait", 1, Vec::new()),
        }
    }
}

fn param(param: &Param) -> Form {
    Form::record(vec![
        Entry::new("value", param.value),
        Entry::new("range", param.range),
        word("scale", words::SCALES, &param.scale),
        Entry::new("label", param.label.as_deref()),
    ])
}

fn points(data: &Data) -> Vec<Entry> {
    // A list if every point has a value, and otherwise a map from the points that do.
    let column = |key: &str, value: fn(DataPoint) -> Option<Form>| {
        let given: Vec<_> = (1_usize..)
            .zip(data.iter())
            .filter_map(|(n, p)| Some((n, value(p)?)))
            .collect();
        let form = match given.len() {
            0 => Form::Absent,
            count if count == data.len() => {
                Form::group(Shape::List, given.into_iter().map(|entry| entry.1))
            }
            _ => Form::map(
                given
                    .into_iter()
                    .map(|(number, form)| Entry::new(&number.to_string(), form)),
            ),
        };
        Entry::new(key, form)
    };
    vec![
        Entry::new(
            "points",
            Form::group(Shape::List, data.iter().map(|point| (point.x, point.y))),
        ),
        column("slopes", |point| point.slope.map(Form::from)),
        column("tangents", |point| {
            point.tangent.map(|tangent| (tangent.x, tangent.y).into())
        }),
        column("curvatures", |point| point.curvature.map(Form::from)),
    ]
}

fn axes(panel: &Panel) -> [Entry; 3] {
    let axis = |key: &str, axis: &Axis| {
        let form = Form::record(vec![
            Entry::new("range", axis.range),
            Entry::new("label", axis.label.as_deref()),
            Entry::new(
                "scale",
                axis.scale
                    .map(|scale| Form::word(words::word_for(words::SCALES, &scale))),
            ),
        ]);
        Entry::new(key, (*axis != Axis::default()).then_some(form))
    };
    [
        axis("x_axis", &panel.x),
        axis("y_axis", &panel.y),
        Entry::new("equal", panel.equal),
    ]
}

fn quantity(quantity: &Quantity) -> Form {
    match quantity {
        Quantity::ValueAt(x) => Form::named("ValueAt", 1, vec![Entry::new("x", *x)]),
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
