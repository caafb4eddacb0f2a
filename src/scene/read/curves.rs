//! Curves: their methods, families and overlays.

use std::rc::Rc;
use std::sync::Arc;

use super::value::Fields;
use super::{Parsed, Reader};
use crate::curve::{self, Method};
use crate::draw::plot::overlay::Multiple;
use crate::scene::from_table::default_method;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{
    ColorSpec, CurveSpec, DataId, Family, Number, Rule, Source, Styling, keys, limits, rows, words,
};
use crate::table::Wording;

/// The keys that say what a curve is made from. They follow its name.
const MAKING_KEYS: [&str; 11] = [
    "data", "method", "with", "y", "xy", "r", "slope", "through", "velocity", "from", "over",
];
const FAMILY_KEYS: &[&str] = &["over", "count", "range", "values"];

impl Reader<'_> {
    pub fn curves(&mut self, scene: &Fields<'_>) -> Parsed<()> {
        self.settle_points_that_read_no_curve(scene)?;
        let nodes = scene.optional("curves", |node| node.short_list("curves", limits::ITEMS))?;
        if nodes.is_none() {
            // The corners of a shape are no curve's points.
            let marks = scene.get("marks").map_or(&[][..], Node::items).iter();
            let shaped =
                Vec::from_iter(marks.filter_map(|mark| mark.value.get("points")?.string().ok()));
            for index in 0..self.scene.data.len() {
                if shaped.contains(&self.scene.data[index].name.as_str()) {
                    continue;
                }
                let method = self.usual_method(DataId(index));
                let curve = CurveSpec::new(&self.scene.data[index].name, DataId(index), method);
                self.notes.without_method.push(curve.name.clone());
                self.scene.curves.push(curve);
            }
        }
        let nodes = nodes.unwrap_or_default();
        for node in &nodes {
            let curve = self.curve_spec(node, &nodes)?;
            if node.tag().is_none() && node.get("method").is_none() && curve.rule.is_none() {
                self.notes.without_method.push(curve.name.clone());
            }
            self.scene.curves.push(curve);
        }
        self.names = Rc::new(self.scene.names());
        self.refuse_circles(scene)?;
        self.sort_graphs(&nodes)?;
        let unread = self.scene.unread_columns(Wording::SceneKeys);
        self.notes.warnings.extend(unread);
        // Points may be taken from a graph that has its range from its panel.
        if (self.scene.curves.iter().flat_map(|curve| &curve.rule)).any(Rule::fills_the_view) {
            self.panels(scene)?;
        }
        self.settle_points(scene)?;
        self.scene.panels.clear();
        self.choose_ranges();
        let (mut spans, most) = (0, limits::FAMILY_SPANS);
        // Labels and families come last: a label may name any curve, and a family needs its
        // parameter's range.
        for (index, node) in nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.tag().is_none())
        {
            self.scene.curves[index].label = node.get("label").map(|n| self.text(n)).transpose()?;
            if let Some(node) = node.get("family") {
                let _account = self.scene.curves[index].account().open();
                let family = self.family(node)?;
                spans += self.spans_of(&self.scene.curves[index], &family);
                if spans > most {
                    let text = format!(
                        "the members of the families have {spans} spans in all, and the most is {most}"
                    );
                    return Err(node.fault(text).help("use fewer members or fewer points"));
                }
                self.scene.curves[index].family = Some(family);
            }
        }
        Ok(())
    }

    /// Counts the spans of all the members of a family, whose parameter may say how many points each has.
    fn spans_of(&self, curve: &CurveSpec, family: &Family) -> usize {
        let (set, mut moment) = (self.scene.data_of(curve), self.scene.start());
        let spans = |&value: &f64| {
            moment.params[family.over.0] = value;
            let count = set.function().and_then(|function| {
                let values = self.scene.values(function.count.inputs(), &moment);
                function.count_at(&values).ok()
            });
            count.unwrap_or(set.points.len()).saturating_sub(1)
        };
        family.values.iter().map(spans).sum()
    }

    /// Reads one curve. If it has no name, it gets one that no curve in `all` has.
    fn curve_spec(&mut self, node: &Node, all: &[&Node]) -> Parsed<CurveSpec> {
        let taken = |name: &str| {
            let mut given = all
                .iter()
                .filter_map(|node| node.get("name")?.string().ok());
            self.scene.curve_named(name).is_some() || given.any(|given| given == name)
        };
        let unused = |name: &str| words::unique(name, taken);
        if node.tag().is_some() || matches!(node.kind, Kind::Text(_)) {
            let curve = self.curve_of_method(node)?;
            return Ok(CurveSpec {
                name: unused(curve.method_name()),
                data: Some(self.data(None, node)?),
                ..curve
            });
        }
        let mut keys = keys::names(&rows::of_curve());
        keys.splice(1..1, MAKING_KEYS);
        let fields = node.fields("a curve", &keys)?;
        let mut curve = match self.curve_formula(&fields)? {
            Some(formula) => CurveSpec::of_rule("", Rule::Formula(Arc::new(formula))),
            None => {
                let data = self.data(fields.get("data"), node)?;
                let curve = match fields.get("method") {
                    Some(method) => self.curve_of_method(method)?,
                    None => CurveSpec::new("", None, self.usual_method(data)),
                };
                CurveSpec {
                    data: Some(data),
                    ..curve
                }
            }
        };
        fields.optional("with", |node| self.own_settings(&mut curve, node))?;
        let name = fields.optional("name", |node| self.new_name(node))?;
        let name = name.unwrap_or_else(|| unused(curve.method_name()));
        let styling = Box::new(self.read_keys(Styling::default(), &fields, &[])?);
        self.read_keys(
            CurveSpec {
                name,
                styling,
                ..curve
            },
            &fields,
            &["name", "family", "label"],
        )
    }

    /// A name for a curve, a label or a mark, which steps must be able to tell apart.
    pub fn new_name(&self, node: &Node) -> Parsed<String> {
        let name = node.string()?;
        let text = format!("there is already a curve, a label or a mark named `{name}`");
        node.require(self.scene.target_named(name).is_none(), text)?;
        Ok(name.to_owned())
    }

    fn usual_method(&self, data: DataId) -> &'static Method {
        let set = &self.scene.data[data.0];
        match set.function() {
            // Points that are taken from another curve are not known yet.
            Some(own) if set.points.is_empty() && !own.curve.is_graph() => &curve::methods::QUARTIC,
            _ => default_method([&*set.points]),
        }
    }

    /// Sorts each data set that a graph uses, unless that would change a plane curve.
    fn sort_graphs(&mut self, nodes: &[&Node]) -> Parsed<()> {
        for index in 0..self.scene.data.len() {
            let user = |kind| {
                let mut curves = self.scene.ids_through(DataId(index)).map(|id| id.0);
                curves.find(|&curve| self.scene.curves[curve].method.kind() == kind)
            };
            let (Some(graph), plane) = (user(curve::Kind::Graph), user(curve::Kind::Plane)) else {
                continue;
            };
            let set = &mut self.scene.data[index];
            let Some(order) = set.rule().is_none().then(|| set.sort_by_x()).flatten() else {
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

    pub fn family(&mut self, node: &Node) -> Parsed<Family> {
        if let Kind::Text(_) = node.kind {
            let over = self.param(node)?;
            let param = &self.scene.params[over.0];
            let values = param.members(param.range, words::USUAL_MEMBERS);
            return Ok(Family::new(over, values));
        }
        let fields = node.fields("a family", FAMILY_KEYS)?;
        let over = self.param(fields.required("over")?)?;
        if let Some(list) = fields.get("values") {
            fields.forbid(&["count", "range"], "does not go with `values`")?;
            let mut values = Vec::new();
            for node in list.short_list("members", limits::MEMBERS)? {
                let value = self.constant(node)?;
                self.allow_on_scale(over, value, node)?;
                values.push(value);
            }
            list.require(!values.is_empty(), "a family needs at least one value")?;
            return Ok(Family::new(over, values));
        }
        let count = fields.optional("count", |node| {
            node.whole_number(&self.names, "a family's `count`", 2, limits::MEMBERS)
        })?;
        let range = fields.optional("range", |node| {
            let range = node.range(&self.names)?;
            self.allow_on_scale(over, range.0, node).map(|()| range)
        })?;
        let param = &self.scene.params[over.0];
        let range = range.unwrap_or(param.range);
        let values = match count {
            Some(count) => param.spread(range, count),
            None => param.members(range, words::USUAL_MEMBERS),
        };
        Ok(Family::new(over, values))
    }

    pub fn multiple(&self, node: &Node) -> Parsed<Number> {
        node.as_multiple("scale", self.number(node)?, Multiple::MOST)
    }

    pub fn place_along(&self, node: &Node) -> Parsed<Number> {
        let rule = "an overlay's place runs from 0 at the curve's start to 1 at its end";
        node.as_fraction(self.number(node)?, rule)
    }
}

impl Node {
    pub fn color(&self) -> Parsed<ColorSpec> {
        let hex = match &self.kind {
            Kind::Text(text) => text.strip_prefix('#'),
            _ => None,
        };
        let Some(hex) = hex else {
            return self.word("color", words::COLORS);
        };
        ColorSpec::from_hex(hex)
            .ok_or_else(|| self.fault("a color has six hexadecimal digits, as in \"#d55e00\""))
    }
}
