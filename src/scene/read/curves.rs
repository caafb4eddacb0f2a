//! Curves: their methods, families and overlays.

use super::value::Fields;
use super::{Parsed, Reader};
use crate::curve::{self, Method, Parameter, Value};
use crate::scene::from_table::default_method;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{
    ColorSpec, CurveSpec, DataId, Family, Number, Overlay, Setting, Source, limits, words,
};

const KEYS: &[&str] = &[
    "name", "data", "method", "family", "show", "label", "color", "width", "line", "dots",
];
const FAMILY_KEYS: &[&str] = &["over", "count", "range", "values"];
const MAX_WIDTH: f64 = 20.0;

impl Reader<'_> {
    pub(super) fn curves(&mut self, scene: &Fields<'_>) -> Parsed<()> {
        let nodes = scene.optional("curves", |node| node.short_list("curves", limits::ITEMS))?;
        if nodes.is_none() {
            for index in 0..self.scene.data.len() {
                let method = self.usual_method(DataId(index), scene.node)?;
                let curve = CurveSpec::new(&self.scene.data[index].name, DataId(index), method);
                self.notes.without_method.push(curve.name.clone());
                self.scene.curves.push(curve);
            }
        }
        let nodes = nodes.unwrap_or_default();
        for node in &nodes {
            let curve = self.curve_spec(node, &nodes)?;
            if node.tag().is_none() && node.get("method").is_none() {
                self.notes.without_method.push(curve.name.clone());
            }
            self.scene.curves.push(curve);
        }
        self.sort_graphs(&nodes)?;
        self.choose_ranges();
        // Labels and families come last: a label may name any curve, and a family needs its
        // parameter's range.
        for (index, node) in nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.tag().is_none())
        {
            self.scene.curves[index].label = node.get("label").map(|n| self.text(n)).transpose()?;
            if let Some(node) = node.get("family") {
                self.scene.curves[index].family = Some(self.family(node)?);
                if let Some(text) = self.scene.too_many_spans() {
                    return Err(node.fault(text).help("use fewer members or fewer points"));
                }
            }
        }
        Ok(())
    }

    /// Reads one curve. If it has no name, it gets one that no curve in `all` has.
    fn curve_spec(&self, node: &Node, all: &[&Node]) -> Parsed<CurveSpec> {
        let taken = |name: &str| {
            let mut given = all
                .iter()
                .filter_map(|node| node.get("name")?.string().ok());
            self.scene.curve_named(name).is_some() || given.any(|given| given == name)
        };
        let unused = |name: &str| words::unique(name, taken);
        if node.tag().is_some() {
            let (method, settings) = self.method(node)?;
            let curve = CurveSpec::new(unused(method.name()), self.data(None, node)?, method);
            return Ok(CurveSpec { settings, ..curve });
        }
        let fields = node.fields("a curve", KEYS)?;
        let data = self.data(fields.get("data"), node)?;
        let (method, settings) = match fields.get("method") {
            Some(method) => self.method(method)?,
            None => (self.usual_method(data, node)?, Vec::new()),
        };
        let name = fields.optional("name", |node| self.new_name(node))?;
        let width = fields.optional("width", |node| match node.number()? {
            width if width > 0.0 && width <= MAX_WIDTH => Ok(width),
            _ => Err(node.fault(format!(
                "`width` is a multiple of the usual, above 0 and up to {MAX_WIDTH}"
            ))),
        })?;
        Ok(CurveSpec {
            settings,
            show: fields
                .optional("show", |node| self.overlays(node))?
                .unwrap_or_default(),
            color: fields.optional("color", color)?,
            width,
            line: fields.word("line", words::LINES)?,
            dots: fields.flag("dots", true)?,
            ..CurveSpec::new(name.unwrap_or_else(|| unused(method.name())), data, method)
        })
    }

    /// A name for a curve or a label, which steps must be able to tell apart.
    pub(super) fn new_name(&self, node: &Node) -> Parsed<String> {
        let name = node.string()?;
        if self.scene.target_named(name).is_some() {
            return Err(node.fault(format!(
                "there is already a curve or a label named `{name}`"
            )));
        }
        Ok(name.to_owned())
    }

    fn usual_method(&self, data: DataId, node: &Node) -> Parsed<&'static Method> {
        default_method([&*self.scene.data[data.0].points])
            .map_err(|error| node.fault(error.to_string()))
    }

    fn method(&self, node: &Node) -> Parsed<(&'static Method, Vec<(&'static str, Setting)>)> {
        let names: Vec<_> = Method::all()
            .iter()
            .map(|m| words::capitalised(m.name()))
            .collect();
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        let method = Method::all()[node.choice("method", &names)?];
        let keys: Vec<_> = method.parameters().iter().map(Parameter::key).collect();
        // Keys are always named, so that a method is free to gain more.
        if let Some(item) = node.items().iter().find(|item| item.key.is_none())
            && let Some(key) = keys.first()
        {
            return Err(item
                .value
                .fault("a method's values need their keys")
                .help(format!("write `{key}: …`")));
        }
        let fields = node.arguments(&keys)?;
        let mut settings = Vec::new();
        for parameter in method.parameters() {
            if let Some(node) = fields.get(parameter.key()) {
                settings.push((parameter.key(), self.setting(parameter, node)?));
            }
        }
        Ok((method, settings))
    }

    fn setting(&self, parameter: &Parameter, node: &Node) -> Parsed<Setting> {
        let capitalised: Vec<_> = parameter
            .words()
            .iter()
            .map(|w| words::capitalised(w))
            .collect();
        let known: Vec<_> = capitalised.iter().map(String::as_str).collect();
        let is_word = |text: &str| known.iter().any(|word| word.eq_ignore_ascii_case(text));
        let is_param = |name: &str| self.scene.param_named(name).is_some();
        let word = || {
            let word = parameter.words()
                [node.choice(&format!("`{}` setting", parameter.key()), &known)?];
            node.arguments(&[])
                .map(|_| Setting::Fixed(Value::Word(word.into())))
        };
        let pair = |node: &Node| {
            let [x, y] = node.pair_nodes()?;
            Ok([self.number(x)?, self.number(y)?])
        };
        let setting = match &node.kind {
            Kind::Flag(flag) => Setting::Fixed(Value::Flag(*flag)),
            Kind::List(_) if parameter.is_pair() && parameter.takes_several() => {
                Setting::pairs(node.list()?.map(pair).collect::<Parsed<_>>()?)
            }
            Kind::List(_) => Setting::list(
                node.list()?
                    .map(|n| self.number(n))
                    .collect::<Parsed<_>>()?,
            ),
            Kind::Record(name, _) if name.is_empty() => {
                let [x, y] = pair(node)?;
                Setting::pair(x, y)
            }
            Kind::Record(name, _) if !known.is_empty() && !is_param(name) => word()?,
            Kind::Text(text) if is_word(text) && !is_param(text) => word()?,
            _ => Setting::number(self.number(node)?),
        };
        if let Setting::Fixed(value) = &setting {
            parameter
                .validate(value)
                .map_err(|error| node.fault(error.to_string()))?;
        }
        Ok(setting)
    }

    /// Sorts each data set that a graph uses, unless that would change a plane curve.
    fn sort_graphs(&mut self, nodes: &[&Node]) -> Parsed<()> {
        for index in 0..self.scene.data.len() {
            let user = |kind| {
                let mut curves = self.scene.curves.iter();
                curves.position(|curve| curve.data == DataId(index) && curve.method.kind() == kind)
            };
            let (Some(graph), plane) = (user(curve::Kind::Graph), user(curve::Kind::Plane)) else {
                continue;
            };
            let set = &mut self.scene.data[index];
            let Some(order) = set.function().is_none().then(|| set.sort_by_x()).flatten() else {
                continue;
            };
            if set.source == Source::Points {
                self.notes.orders.insert(DataId(index), order);
            }
            if let Some((plane, node)) = plane.and_then(|plane| Some((plane, nodes.get(plane)?))) {
                let [graph, plane] = [graph, plane].map(|index| &self.scene.curves[index].name);
                return Err(node
                    .fault(format!("`{plane}` takes its points in the order given, but the graph `{graph}` needs them sorted by x"))
                    .help("put the points in order of x, or give each curve a data set of its own"));
            }
        }
        Ok(())
    }

    fn family(&mut self, node: &Node) -> Parsed<Family> {
        if let Kind::Text(_) = node.kind {
            let over = self.param(node)?;
            let param = &self.scene.params[over.0];
            let values = param.scale.spread(param.range, words::USUAL_MEMBERS);
            return Ok(Family { over, values });
        }
        let fields = node.fields("a family", FAMILY_KEYS)?;
        let over = self.param(fields.required("over")?)?;
        if let Some(list) = fields.get("values") {
            fields.forbid(&["count", "range"], "does not go with `values`")?;
            let mut values = Vec::new();
            for node in list.short_list("members", limits::MEMBERS)? {
                let value = node.number()?;
                self.allow_on_scale(over, value, node)?;
                values.push(value);
            }
            if values.is_empty() {
                return Err(list.fault("a family needs at least one value"));
            }
            return Ok(Family { over, values });
        }
        let count = fields.optional("count", |node| {
            node.whole_number("a family's `count`", 2, limits::MEMBERS)
        })?;
        let range = fields.optional("range", |node| {
            let range = node.range()?;
            self.allow_on_scale(over, range.0, node).map(|()| range)
        })?;
        let param = &self.scene.params[over.0];
        let values = param.scale.spread(
            range.unwrap_or(param.range),
            count.unwrap_or(words::USUAL_MEMBERS),
        );
        Ok(Family { over, values })
    }

    pub(super) fn overlays(&self, node: &Node) -> Parsed<Vec<Overlay>> {
        node.one_or_more(|node| {
            let index = node.choice("overlay", &words::names(words::OVERLAYS))?;
            let Overlay::Circle(middle) = words::OVERLAYS[index].1 else {
                return node.word("overlay", words::OVERLAYS);
            };
            let at =
                node.arguments(&["at"])?
                    .optional("at", |node| match self.number(node)? {
                        Number::Fixed(at) if !(0.0..=1.0).contains(&at) => Err(node.fault(
                            "a circle's place runs from 0 at the curve's start to 1 at its end",
                        )),
                        at => Ok(at),
                    })?;
            Ok(Overlay::Circle(at.unwrap_or(middle)))
        })
    }
}

pub(super) fn color(node: &Node) -> Parsed<ColorSpec> {
    let hex = match &node.kind {
        Kind::Text(text) => text.strip_prefix('#'),
        _ => None,
    };
    let Some(hex) = hex else {
        return node.word("color", words::COLORS);
    };
    ColorSpec::from_hex(hex)
        .ok_or_else(|| node.fault("a color has six hexadecimal digits, as in \"#d55e00\""))
}
