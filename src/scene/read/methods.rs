//! The method of a curve, and its settings.

use super::{Parsed, Reader, find};
use crate::curve::{Method, Parameter, Value};
use crate::scene::error::Fault;
use crate::scene::syntax::{Kind, Node};
use crate::scene::{CurveSpec, Rule, Setting, spelling, words};

impl Reader<'_> {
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

    /// Reads a curve's `with`, which sets the values that a method of the scene's own names.
    pub(super) fn own_settings(&self, curve: &mut CurveSpec, node: &Node) -> Parsed<()> {
        let Some(Rule::Own(method)) = &curve.rule else {
            return Err(node.fault("`with` goes with a method of one's own").help(
                "a built-in method takes its keys in brackets, as in `RationalTrig(alpha: 2)`",
            ));
        };
        let (name, keys) = (&method.name, Vec::from_iter(curve.method.keys()));
        for ((key, _), item) in node.named_entries("values")?.iter().zip(node.items()) {
            if !keys.contains(key) {
                let help = match keys.is_empty() {
                    true => "name it in the method's `let`".to_owned(),
                    false => spelling::advice(key, "values", &keys),
                };
                let text = format!("the method `{name}` has no value `{key}`");
                return Err(Fault::new(item.span(), text).help(help));
            }
        }
        curve.settings = self.settings(curve.method, node)?;
        Ok(())
    }

    /// The settings that a record or a map gives by their keys, in the method's order.
    fn settings(&self, method: &Method, node: &Node) -> Parsed<Vec<(&'static str, Setting)>> {
        let given =
            (method.parameters().iter()).filter_map(|own| Some((own, node.get(own.key())?)));
        given
            .map(|(own, node)| Ok((own.key(), self.setting(own, node)?)))
            .collect()
    }

    pub(super) fn built_in_method(
        &self,
        node: &Node,
    ) -> Parsed<(&'static Method, Vec<(&'static str, Setting)>)> {
        let names = Method::all().iter().map(|m| words::capitalised(m.name()));
        let names: Vec<_> = names.collect();
        let method = Method::all()[node.choice("method", &names)?];
        let keys = Vec::from_iter(method.keys());
        // Keys are always named, so that a method is free to gain more.
        if let Some(item) = node.items().iter().find(|item| item.key.is_none())
            && let Some(key) = keys.first()
        {
            return Err(item
                .value
                .fault("a method's values need their keys")
                .help(format!("write `{key}: …`")));
        }
        node.arguments(&keys).map_err(|fault| {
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
        Ok((method, self.settings(method, node)?))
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
