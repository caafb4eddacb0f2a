//! The values that a method names for each span, and that a curve's settings may replace.

use std::sync::{Arc, Mutex};

use smallvec::SmallVec;

use crate::curve::method::context::SpanContext;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::settings::resolved::{PerSpan, ResolvedSettings};
use crate::curve::settings::rule::{Functions, Rule};
use crate::curve::{Bounds, Error, Method, Parameter, Span};

pub const USE_IF: &str = "give that case a value of its own with `if`";

/// The numbers that are held still on a span.
pub type Held = SmallVec<[Rounded; 12]>;
/// The same without the bounds on their errors.
pub type Numbers = SmallVec<[f64; 12]>;

pub fn numbers(held: &[Rounded]) -> Numbers {
    held.iter().map(|number| number.value).collect()
}

/// The description of a kind of method, with a parameter for each of these names.
///
/// A description lasts for good, so each is made only once. Formulas are no part of it.
pub fn with_keys(kind: &Method, keys: &[&str]) -> &'static Method {
    static MADE: Mutex<Vec<&'static Method>> = Mutex::new(Vec::new());
    let mut made = MADE.lock().unwrap_or_else(|poison| poison.into_inner());
    let is_it = |made: &&&Method| {
        (made.name, made.reach) == (kind.name, kind.reach) && made.keys().eq(keys.iter().copied())
    };
    if let Some(method) = made.iter().find(is_it) {
        return method;
    }
    let parameter = |key: &&str| {
        let key = &*String::from(*key).leak();
        Parameter {
            key,
            summary: "a value of each span, which the method's formula gives unless it is set",
            symbol: if key.len() == 1 { key } else { "" },
            default: DefaultValue::Word("formula"),
            words: &["formula"],
            bounds: Some(Bounds::ANY),
            per_span: true,
            ..Parameter::BASE
        }
    };
    let method = Box::leak(Box::new(Method {
        parameters: Vec::from_iter(keys.iter().map(parameter)).leak(),
        ..*kind
    }));
    made.push(method);
    method
}

/// The key and the formula of each value of a method, with any numbers that a curve sets in its place.
#[derive(Clone)]
pub struct SpanValues(Vec<(&'static str, Arc<dyn Functions>, Option<PerSpan>)>);

impl SpanValues {
    pub fn new(rule: &Rule, settings: ResolvedSettings<'_>) -> Self {
        let all = settings.parameters.iter().zip(rule.values.clone());
        Self((all.map(|(own, formula)| (own.key, formula, settings.per_span(own.key)))).collect())
    }

    /// All that a span's formulas read: what is `known` of it, its number, that of the last span, and
    /// then the values.
    pub fn held(&self, context: SpanContext<'_>, known: &[Rounded]) -> Result<Held, Error> {
        let (mut held, span) = (Held::from_slice(known), context.index + 1);
        held.extend([span, context.span_count()].map(|number| Rounded::exact(number as f64)));
        for (key, formula, setting) in &self.0 {
            let mut found = [Rounded::default()];
            match setting {
                Some(numbers) => found[0] = Rounded::written(numbers.at(context.index)),
                None => formula.rounded(0, Rounded::exact(0.0), &held, &mut found),
            }
            held.push(match found {
                [found] if found.is_known() => found,
                // A bound that says nothing would hide every sign on the span.
                [found] if found.value.is_finite() => Rounded::written(found.value),
                _ => {
                    let reason = format!("`{key}` has no finite value on span {span}; {USE_IF}");
                    return Err(context.unfit(reason, None));
                }
            });
        }
        Ok(held)
    }

    /// Lists the values among a span's parameters.
    pub fn report(&self, span: Span, held: &[Rounded]) -> Span {
        let all = self.0.iter().zip(&held[held.len() - self.0.len()..]);
        all.fold(span, |span, (own, found)| {
            span.with_parameter(own.0, found.value)
        })
    }
}
