//! Methods: those that a scene defines, and the settings of those that are built in.

use std::sync::Arc;

use super::{Parsed, Reader, find};
use crate::curve::own::HERMITE_VARIABLES;
use crate::curve::{self, Method, Parameter, Value, methods};
use crate::formula;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{CurveSpec, OwnKind, OwnMethod, Rule, Setting, limits, words};

impl Reader<'_> {
    pub(super) fn own_methods(&mut self, node: &Node) -> Parsed<()> {
        for (name, node) in node.named_entries("methods")? {
            let method = match node.choice("kind of method", &["Hermite", "Blend"])? {
                0 => self.hermite(name, node)?,
                _ => self.blend(name, node)?,
            };
            self.scene.methods.push(Arc::new(method));
        }
        Ok(())
    }

    fn hermite(&self, name: &str, node: &Node) -> Parsed<OwnMethod> {
        let fields = node.arguments(&["y", "slopes"])?;
        let slopes = fields.optional("slopes", |node| match self.built_in_method(node)? {
            (method, _) if method.kind() != curve::Kind::Graph => Err(node
                .fault("the slopes must come from a method that makes a graph")
                .help("use one such as `FairCubic`, `Pchip` or `NaturalCubic`")),
            (_, settings) if !settings.is_empty() => {
                Err(node.fault("the method that gives the slopes takes no settings here"))
            }
            (method, _) => Ok(method),
        })?;
        Ok(OwnMethod {
            name: name.to_owned(),
            formulas: vec![self.formula(
                fields.required("y")?,
                formula::Kind::Number,
                &HERMITE_VARIABLES,
            )?],
            kind: OwnKind::Hermite {
                slopes: slopes.unwrap_or(&methods::FAIR_CUBIC),
            },
        })
    }

    fn blend(&self, name: &str, node: &Node) -> Parsed<OwnMethod> {
        let fields = node.arguments(&["basis", "stride", "closed"])?;
        let list = fields.required("basis")?;
        let basis = list.short_list("basis functions", limits::BASIS_FUNCTIONS)?;
        let rule = "a blend needs two or more basis functions";
        list.require(basis.len() >= 2, rule)?;
        let stride = fields.optional("stride", |node| {
            node.whole_number(&self.names, "`stride`", 1, basis.len() - 1)
        })?;
        let formula = |node| self.formula(node, formula::Kind::Number, &["t"]);
        Ok(OwnMethod {
            name: name.to_owned(),
            formulas: basis.into_iter().map(formula).collect::<Parsed<_>>()?,
            kind: OwnKind::Blend {
                stride: stride.unwrap_or(1),
                closed: fields.flag("closed", false)?,
            },
        })
    }

    /// A curve that has this method, and so far no name and no data. One of the scene's own is named in
    /// quotes.
    pub(super) fn curve_of_method(&self, node: &Node) -> Parsed<CurveSpec> {
        let own = &self.scene.methods;
        if let Some(tag) = node.tag()
            && own.iter().any(|method| method.name == tag)
            && self.built_in_method(node).is_err()
        {
            return Err(node
                .fault("the name of a method of one's own needs quotes")
                .help(format!("write \"{tag}\"")));
        }
        if let (Kind::Text(_), [_, ..]) = (&node.kind, &own[..]) {
            let named = own.iter().map(|method| (method, Some(&method.name)));
            let method = find(node, "method", named)?;
            return Ok(CurveSpec::of_rule("", Rule::Own(method.clone())));
        }
        let (method, settings) = self.built_in_method(node)?;
        Ok(CurveSpec {
            settings,
            ..CurveSpec::new("", None, method)
        })
    }

    fn built_in_method(
        &self,
        node: &Node,
    ) -> Parsed<(&'static Method, Vec<(&'static str, Setting)>)> {
        let names = Method::all().iter().map(|m| words::capitalised(m.name()));
        let names: Vec<_> = names.collect();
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
        let fields = node.arguments(&keys).map_err(|fault| {
            let mut given = node
                .items()
                .iter()
                .filter_map(|item| Some(item.key.as_ref()?.name.as_str()));
            let owner = given.find(|key| !keys.contains(key)).and_then(|key| {
                let has_it = |other: &&&Method| {
                    other.kind() == method.kind()
                        && other.parameters().iter().any(|own| own.key() == key)
                };
                Some((
                    words::capitalised(Method::all().iter().find(has_it)?.name()),
                    key,
                ))
            });
            match (owner, fault.help.clone()) {
                (Some((other, key)), Some(help)) => {
                    fault.help(format!("{help}; `{other}` has `{key}`"))
                }
                _ => fault,
            }
        })?;
        let mut settings = Vec::new();
        for parameter in method.parameters() {
            if let Some(node) = fields.get(parameter.key()) {
                settings.push((parameter.key(), self.setting(parameter, node)?));
            }
        }
        Ok((method, settings))
    }

    fn setting(&self, parameter: &Parameter, node: &Node) -> Parsed<Setting> {
        let known = Vec::from_iter(parameter.words().iter().map(|w| words::capitalised(w)));
        let is_word = |text: &str| known.iter().any(|word| word.eq_ignore_ascii_case(text));
        let is_param = |name: &str| self.scene.param_named(name).is_some();
        let word = || {
            let word = parameter.words()
                [node.choice(&format!("`{}` setting", parameter.key()), &known)?];
            node.arguments(&[])
                .map(|_| Setting::Fixed(Value::Word(word.into())))
        };
        let pair = |node: &Node| self.position(node, [Self::number; 2]);
        let setting = match &node.kind {
            Kind::Flag(flag) => Setting::Fixed(Value::Flag(*flag)),
            Kind::List(_) if parameter.is_pair() && parameter.takes_several() => {
                Setting::points(node.list()?.map(pair).collect::<Parsed<_>>()?)
            }
            Kind::List(_) => Setting::list(
                node.list()?
                    .map(|n| self.number(n))
                    .collect::<Parsed<_>>()?,
            ),
            Kind::Record(name, _) if name.is_empty() => Setting::point(pair(node)?),
            Kind::Record(name, _) if !known.is_empty() && !is_param(name) => word()?,
            Kind::Text(text) if is_word(text) && !is_param(text) => word()?,
            Kind::Text(_) if parameter.is_pair() && self.number(node).is_err() => {
                Setting::point(pair(node)?)
            }
            _ => Setting::number(self.number(node)?),
        };
        if let Setting::Fixed(value) = &setting {
            parameter
                .validate(value)
                .map_err(|error| node.fault(error.to_string()))?;
        }
        Ok(setting)
    }
}
