//! Labels and marks, and the types of value that only their keys have.

use std::sync::Arc;

use super::formulas::date;
use super::value::Fields;
use super::{Parsed, Reader};
use crate::draw::inputs::{Corners, Follows};
use crate::draw::mark::MOST_LEVELS;
use crate::draw::mark::kinds::{Edge, Label};
use crate::formula::{self, Bivariate, Name};
use crate::kind::Kinds;
use crate::measure::{Index, Levels};
use crate::scene::syntax::{Kind, Node};
use crate::scene::{
    Condition, CurveSpec, Each, Formula, Geometry, Input, Mark, MarkKind, Number, Position,
    Styling, Text, keys, limits, rows, spelling,
};

impl Reader<'_> {
    pub fn labels(&mut self, node: &Node) -> Parsed<()> {
        let kind = MarkKind::from(Label::default());
        let keys = keys::names(&rows::of_mark(&kind));
        for node in node.short_list("labels", limits::ITEMS)? {
            let mut label = self.mark(kind.clone(), &node.fields("a label", &keys)?)?;
            label.side.get_or_insert_default();
            self.scene.marks.push(label);
        }
        Ok(())
    }

    pub fn marks(&mut self, node: &Node) -> Parsed<()> {
        let mut kinds = MarkKind::all();
        kinds.retain(|kind| !matches!(kind, MarkKind::Label(_)));
        for node in node.short_list("marks", limits::ITEMS)? {
            let kind = node.kind_among("mark", kinds.clone(), |kind| kind.about().word)?;
            let keys = keys::names(&rows::of_mark(&kind));
            let mark = self.mark(kind, &node.arguments(&keys)?)?;
            self.scene.marks.push(mark);
        }
        Ok(())
    }

    fn mark(&mut self, kind: MarkKind, fields: &Fields<'_>) -> Parsed<Mark> {
        if let MarkKind::Inset(_) = kind {
            let reason = "does not go with an inset, which has one corner to stand in";
            fields.forbid(&["each"], reason)?;
        }
        if let [one, other] = *kind.role().alternatives {
            let text = format!("`{}` takes either `{one}` or `{other}`", kind.about().word);
            match (fields.get(one), fields.get(other)) {
                (Some(_), Some(node)) => return Err(node.fault(text + ", and not both")),
                (None, None) => return Err(fields.node.fault(text + ", and has neither")),
                _ => {}
            }
        }
        if matches!(kind, MarkKind::Against(_))
            || fields.get("x").is_some() && matches!(kind, MarkKind::Map(_))
        {
            fields.forbid(
                &["each"],
                "does not go with a formula that is followed over parameters",
            )?;
        }
        if fields.get("where").is_some() {
            fields.forbid(
                &["over", "below"],
                "goes with `between`, and not with `where`",
            )?;
        }
        let mut geometry = self.read_keys(Geometry::default(), fields, &[])?;

        geometry.kind = self.read_keys(kind, fields, &[])?;
        geometry.styling = self.read_keys(Styling::default(), fields, &[])?;
        let mut mark = self.read_keys(Mark::default(), fields, &["headers"])?;
        mark.geometry = Arc::new(geometry);
        if mark.role().text_keys.is_some() && !mark.is_table() {
            mark.text = Some(self.text(fields.required("text")?)?);
        }
        self.indices.clear();
        if mark.is_table() {
            mark.headers = self.headers(fields, mark.columns.len())?;
        }
        let is_idle = |id: &&_| {
            !(self.scene.reach(mark.geometry.kind.inputs())).contains(&Input::Param(**id))
        };
        if let Some(id) = mark.drag().into_iter().flatten().find(is_idle) {
            let name = &self.scene.params[id.0].name;
            let text =
                format!("this dot does not move with `{name}`, so dragging it could not set that");
            let help = format!("use `{name}` in its `at`");
            return Err(fields.required("drag")?.fault(text).help(help));
        }
        Ok(mark)
    }

    /// The headers of a table that has this many columns.
    fn headers(&self, fields: &Fields<'_>, columns: usize) -> Parsed<Vec<Text>> {
        let list = fields.required("columns")?;
        list.require(columns > 0, "a table needs a column, as in `[\"@{k}\"]`")?;
        let Some(list) = fields.get("headers") else {
            return Ok(Vec::new());
        };
        match list.list()?.len() {
            count if count != 0 && count != columns => Err(list
                .fault(format!("`headers` has {count} and `columns` has {columns}"))
                .help("give a header to each column, even if it is \"\"")),
            _ => list.list()?.map(|node| self.text(node)).collect(),
        }
    }

    /// Reads one index or a list of them. The formulas that are read next may use them.
    pub fn each(&mut self, node: &Node) -> Parsed<Each> {
        let parts = Vec::from_iter(node.items().iter().map(|item| &item.value));
        let indices = match parts.first().map(|first| &first.kind) {
            Some(Kind::Record(name, _)) if name.is_empty() => parts,
            _ => vec![node],
        };
        if indices.len() > limits::INDICES {
            return Err(node.fault(format!("`each` has at most {} indices", limits::INDICES)));
        }
        let indices = indices.into_iter().map(|node| self.index(node));
        indices.collect::<Parsed<_>>().map(Each)
    }

    fn index(&mut self, node: &Node) -> Parsed<Index> {
        let (Kind::Record(..), [name, first, last]) = (&node.kind, node.items()) else {
            return Err(
                node.expected("a name with its first and last values, as in `(\"k\", 1, \"n\")`")
            );
        };
        let (node, name) = (&name.value, name.value.string()?);
        if !name.starts_with(char::is_alphabetic)
            || !name
                .chars()
                .all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
        {
            return Err(node
                .fault(format!("{name:?} cannot be the name of an index"))
                .help("use a letter, such as \"k\""));
        }
        if self.scene.param_named(name).is_some() {
            return Err(node
                .fault(format!("this index would hide the parameter `{name}`"))
                .help("give one of them another name"));
        }
        if self.indices.iter().any(|earlier| earlier == name) {
            return Err(node.fault(format!("there is already an index named `{name}`")));
        }
        let end = |node| match self.indices.is_empty() {
            true => self.number(node),
            false => self.mark_number(node),
        };
        let (name, range) = (name.to_owned(), [end(&first.value)?, end(&last.value)?]);
        self.indices.push(name.clone());
        Ok(Index { name, range })
    }

    pub fn condition(&self, node: &Node) -> Parsed<Condition> {
        if !matches!(node.kind, Kind::Text(_)) {
            return Err(node.expected("a condition in quotes, such as \"a > 0\""));
        }
        self.indexed(node, formula::Kind::Test).map(Condition)
    }

    /// A formula in x and y, which may use the indices of a repeated mark.
    pub fn bivariate(&self, node: &Node, kind: formula::Kind) -> Parsed<Bivariate> {
        Bivariate::parse(node.string()?, kind, &self.index_names(), &self.names)
            .map_err(|fault| node.formula_fault(fault))
    }

    pub fn levels(&self, node: &Node) -> Parsed<Levels> {
        if !matches!(node.kind, Kind::List(_)) {
            let count = node.whole_number(&self.names, "a number of levels", 1, MOST_LEVELS / 2);
            return count.map(Levels::About).map_err(|fault| {
                fault.help("for contours at given values, write a list such as `[0, 0.5]`")
            });
        }
        let levels = node.short_list("levels", MOST_LEVELS)?.into_iter();
        levels
            .map(|node| self.mark_number(node))
            .collect::<Parsed<_>>()
            .map(Levels::At)
    }

    pub fn corners(&self, list: &Node) -> Parsed<Corners> {
        if let Kind::Text(name) = &list.kind {
            return self
                .data(Some(list), list)
                .map(|_| Corners::Of(name.as_str().into()));
        }
        let corners = list.short_list("corners", limits::ITEMS)?;
        if corners.len() < 3 {
            let fault = list.fault("a shape needs three or more corners");
            return Err(fault.help("for two points, use `Line`"));
        }
        let corners = corners.into_iter().map(|node| self.mark_position(node));
        corners.collect::<Parsed<_>>().map(Corners::Listed)
    }

    /// The name of a curve that a mark is drawn from.
    pub fn single_curve(&self, node: &Node) -> Parsed<Name> {
        let CurveSpec { name, family, .. } = &self.scene.curves[self.curve(node)?.0];
        let text = format!("`{name}` is a family, and this mark needs a single curve");
        node.require(family.is_none(), text)?;
        Ok(name.as_str().into())
    }

    pub fn edges(&self, node: &Node) -> Parsed<[Edge; 2]> {
        let [first, second] = node.pair_nodes()?;
        Ok([self.edge(first)?, self.edge(second)?])
    }

    fn edge(&self, node: &Node) -> Parsed<Edge> {
        let Kind::Text(name) = &node.kind else {
            return self.mark_number(node).map(Edge::Level);
        };
        match self.scene.curve_named(name) {
            Some(id) if self.scene.curves[id.0].family.is_some() => Err(node.fault(format!(
                "`{name}` is a family, and a region lies between single curves"
            ))),
            Some(_) => Ok(Edge::Curve(name.as_str().into())),
            None => match self.mark_number(node) {
                Err(_) if name.chars().all(|c| c.is_alphanumeric() || c == '_') => Err(node
                    .fault(format!("`{name}` is neither a curve nor a number"))
                    .help(spelling::advice(name, "curves", &self.scene.curve_names()))),
                level => level.map(Edge::Level),
            },
        }
    }

    pub fn mark_range(&self, node: &Node) -> Parsed<[Number; 2]> {
        self.range_of_numbers(node, Self::mark_number)
    }

    /// A number that may use the index of a repeated mark.
    pub fn mark_number(&self, node: &Node) -> Parsed<Number> {
        match (&self.indices[..], &node.kind) {
            ([_, ..], Kind::Text(text))
                if date(node).is_none() && self.scene.param_named(text).is_none() =>
            {
                self.indexed(node, formula::Kind::Number)
                    .map(Number::Formula)
            }
            _ => self.date_or_number(node),
        }
    }

    fn indexed(&self, node: &Node, kind: formula::Kind) -> Parsed<Formula> {
        Formula::parse_indexed(node.string()?, kind, &self.index_names(), &self.names)
            .map_err(|fault| node.formula_fault(fault))
    }

    pub fn mark_position(&self, node: &Node) -> Parsed<Position> {
        if let Kind::Text(_) = node.kind {
            return self
                .indexed(node, formula::Kind::Point)
                .map(Position::Formula);
        }
        self.position(node, [Self::mark_number; 2])
    }
}
