//! Reading and writing the live values in a text, such as `@{alpha}`.

use std::fmt::Write;

use super::{
    Formula, InflectionChoice, InflectionPart, LiveValue, Quantity, Scene, Text, TextPart, spelling,
};
use crate::formula::{Fault, FaultKind, split_live};
use crate::measure::MEASURES;

impl Text {
    /// Reads a text whose live values name the parts of `scene`, or the `indices` of a repeated mark.
    pub fn parse(source: &str, indices: &[&str], scene: &Scene) -> Result<Self, Fault> {
        let parts = split_live(source, TextPart::Literal, |name, digits| {
            live_value(name, indices, scene).map(|value| TextPart::Live { value, digits })
        })?;
        Ok(Self { parts })
    }

    /// The text as it is written in a file: the inverse of [`Text::parse`].
    pub fn source(&self, scene: &Scene) -> String {
        let mut source = String::new();
        for part in &self.parts {
            match part {
                TextPart::Literal(text) => source.push_str(&text.replace("@{", "@{@}{")),
                TextPart::Live { value, digits } => {
                    let format = digits.map_or(String::new(), |digits| format!(":{digits}"));
                    let _ = write!(source, "@{{{}{format}}}", value.source(scene));
                }
            }
        }
        source
    }
}

impl LiveValue {
    fn source(&self, scene: &Scene) -> String {
        match self {
            Self::Param(id) => scene.params[id.0].name.clone(),
            Self::Formula(formula, _) => formula.source().to_owned(),
            Self::Measure(id, quantity) => {
                let curve = &scene.curves[id.0].name;
                match quantity {
                    Quantity::ValueAt(x) => format!("{curve}.y({x})"),
                    Quantity::Formulas(_) => String::new(),
                    Quantity::Overshoot => format!("{curve}.overshoot"),
                    Quantity::Error => format!("{curve}.error"),
                    Quantity::Inflections => format!("{curve}.inflections"),
                    Quantity::NearestInflection(choice, part) => {
                        format!("{curve}.{choice}.{}", part.name())
                    }
                    Quantity::SpanParameter { key, span } => format!("{curve}.{key}[{}]", span + 1),
                }
            }
        }
    }
}

/// The name of a parameter, or of a curve and a quantity, may hold any character. So those are tried
/// before a formula is.
fn live_value(name: &str, indices: &[&str], scene: &Scene) -> Result<LiveValue, Fault> {
    if let Some(id) = scene.param_named(name) {
        return Ok(LiveValue::Param(id));
    }
    // A curve's name may itself hold a dot, so take the longest that fits.
    let measured = name.rmatch_indices('.').find_map(|(dot, _)| {
        let quantity = Some(&name[dot + 1..]).filter(|part| !["x", "y", "count"].contains(part))?;
        Some((scene.curve_named(&name[..dot])?, live_quantity(quantity)))
    });
    if let Some((curve, Ok(quantity))) = measured {
        return Ok(LiveValue::Measure(curve, quantity));
    }
    Fault::if_formatted(name)?;
    let formula = Formula::of_either_kind(name, indices, &scene.names());
    formula
        .map(|formula| LiveValue::Formula(formula, 0))
        .map_err(|fault| match measured {
            Some((_, Err(text))) if name.contains(".inflection(") && !name.ends_with(')') => {
                Fault::whole(text)
            }
            _ if fault.span.len() == name.len()
                && fault.kind == FaultKind::UnknownName
                && scene.definitions.written().is_empty() =>
            {
                Fault {
                    text: format!("there is no parameter named `{name}`"),
                    help: Some(spelling::advice(name, "parameters", &scene.param_names())),
                    kind: FaultKind::Other,
                    ..fault
                }
            }
            _ => fault,
        })
}

fn live_quantity(text: &str) -> Result<Quantity, String> {
    if let Some((arguments, rest)) = text
        .strip_prefix("inflection(")
        .and_then(|call| call.split_once(')'))
    {
        let mut parts = InflectionPart::ALL.into_iter();
        let part = parts.find(|part| rest.strip_prefix('.') == Some(part.name()));
        let part = part.ok_or("an inflection is shown by its `.x`, its `.y` or its `.distance`")?;
        return Ok(Quantity::NearestInflection(
            InflectionChoice::parse(arguments)?,
            part,
        ));
    }
    let between = |open: char, close: char| text.strip_suffix(close)?.split_once(open);
    let is_key =
        |key: &str| !key.is_empty() && key.chars().all(|c| c.is_alphanumeric() || c == '_');
    let span_parameter = |key: &str, span| Quantity::SpanParameter {
        key: key.to_owned(),
        span,
    };
    let quantity = match (text, between('(', ')'), between('[', ']')) {
        ("overshoot", ..) => Some(Quantity::Overshoot),
        ("error", ..) => Some(Quantity::Error),
        ("inflections", ..) => Some(Quantity::Inflections),
        // The other measures are read as formulas.
        _ if MEASURES.iter().any(|row| row.0 == text) => None,
        (_, Some(("y", x)), _) => (x.trim().parse().ok())
            .filter(|x: &f64| x.is_finite())
            .map(Quantity::ValueAt),
        (_, _, Some((key, span))) if is_key(key) => (span.trim().parse().ok())
            .and_then(|span: usize| span.checked_sub(1))
            .map(|span| span_parameter(key, span)),
        _ => is_key(text).then(|| span_parameter(text, 0)),
    };
    quantity.ok_or_else(|| {
        format!(
            "`{text}` cannot be measured; a curve has `error`, `overshoot`, `inflections`, a value \
             such as `y(0.5)`, and parameters such as `alpha[2]`, whose spans count from 1"
        )
    })
}
