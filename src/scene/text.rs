//! Texts with maths and live values.

use std::fmt::{self, Write};

use super::{CurveId, ParamId, Quantity, Scene, spelling};

/// A title, label or caption.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    pub parts: Vec<TextPart>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TextPart {
    /// Text with `$maths$`. A stretch of maths may run on past a live value.
    Literal(String),
    /// Written `@{alpha}`, `@{alpha:.3}` or `@{p.error}`.
    Live {
        value: Live,
        decimals: Option<usize>,
    },
}

/// A number that changes while a text is shown.
#[derive(Clone, Debug, PartialEq)]
pub enum Live {
    Param(ParamId),
    Measure(CurveId, Quantity),
}

const MOST_DECIMALS: usize = 15;

/// Keeps the dollar signs of a user's own words from starting maths.
pub fn escape_maths(plain: &str) -> String {
    plain.replace('$', r"\$")
}

impl Text {
    /// Words to be shown just as they are.
    pub fn plain(text: &str) -> Self {
        Self::with_maths(&escape_maths(text))
    }

    /// Text with `$maths$` and no live values.
    pub fn with_maths(text: &str) -> Self {
        let parts = (!text.is_empty()).then(|| TextPart::Literal(text.to_owned()));
        Self {
            parts: parts.into_iter().collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.parts.is_empty()
    }

    /// Reads a text whose live values name the parameters and curves of `scene`.
    pub fn parse(source: &str, scene: &Scene) -> Result<Self, String> {
        let mut parts = Vec::new();
        let mut literal = String::new();
        let mut rest = source;
        while let Some((before, after)) = rest.split_once("@{") {
            literal.push_str(before);
            let Some((inside, after)) = after.split_once('}') else {
                return Err("a live value opens with `@{` and is never closed with `}`".into());
            };
            rest = after;
            if inside == "@" {
                literal.push('@');
                continue;
            }
            if !literal.is_empty() {
                parts.push(TextPart::Literal(std::mem::take(&mut literal)));
            }
            parts.push(live_part(inside.trim(), scene)?);
        }
        literal.push_str(rest);
        if !literal.is_empty() {
            parts.push(TextPart::Literal(literal));
        }
        Ok(Self { parts })
    }

    /// The text as it is written in a file: the inverse of [`Text::parse`].
    pub fn source(&self, scene: &Scene) -> String {
        let mut source = String::new();
        for part in &self.parts {
            match part {
                TextPart::Literal(text) => source.push_str(&text.replace("@{", "@{@}{")),
                TextPart::Live { value, decimals } => {
                    let format = decimals.map_or(String::new(), |n| format!(":.{n}"));
                    let _ = write!(source, "@{{{}{format}}}", value.source(scene));
                }
            }
        }
        source
    }

    /// The text with `$maths$`, and `stand_in` for every live value.
    pub fn filled_with(&self, stand_in: &str) -> String {
        self.parts
            .iter()
            .map(|part| match part {
                TextPart::Literal(text) => text.as_str(),
                TextPart::Live { .. } => stand_in,
            })
            .collect()
    }

    pub fn live_values(&self) -> impl Iterator<Item = &Live> {
        self.parts.iter().filter_map(|part| match part {
            TextPart::Literal(_) => None,
            TextPart::Live { value, .. } => Some(value),
        })
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.filled_with("…"))
    }
}

impl Live {
    fn source(&self, scene: &Scene) -> String {
        match self {
            Self::Param(id) => scene.params[id.0].name.clone(),
            Self::Measure(id, quantity) => {
                let curve = &scene.curves[id.0].name;
                match quantity {
                    Quantity::ValueAt(x) => format!("{curve}.y({x})"),
                    Quantity::Overshoot => format!("{curve}.overshoot"),
                    Quantity::Error => format!("{curve}.error"),
                    Quantity::Inflections => format!("{curve}.inflections"),
                    Quantity::SpanParameter { key, span } => format!("{curve}.{key}[{}]", span + 1),
                }
            }
        }
    }
}

fn live_part(inside: &str, scene: &Scene) -> Result<TextPart, String> {
    let formatted = inside.rsplit_once(':').and_then(|(name, format)| {
        let decimals: usize = format.trim().strip_prefix('.')?.parse().ok()?;
        Some((name.trim(), Some(decimals)))
    });
    let (name, decimals) = formatted.unwrap_or((inside, None));
    if decimals.is_some_and(|decimals| decimals > MOST_DECIMALS) {
        return Err(format!("a live value has at most {MOST_DECIMALS} decimals"));
    }
    let value = live_value(name, scene)?;
    Ok(TextPart::Live { value, decimals })
}

fn live_value(name: &str, scene: &Scene) -> Result<Live, String> {
    if let Some(id) = scene.param_named(name) {
        return Ok(Live::Param(id));
    }
    // A curve's name may itself hold a dot, so take the longest that fits.
    let measured = name
        .rmatch_indices('.')
        .find_map(|(dot, _)| Some((scene.curve_named(&name[..dot])?, &name[dot + 1..])));
    if let Some((curve, quantity)) = measured {
        return Ok(Live::Measure(curve, live_quantity(quantity)?));
    }
    if let Some((value, _)) = name.split_once(':') {
        return Err(format!(
            "`@{{{name}}}` has an unknown format; write `@{{{value}:.2}}` for two decimals"
        ));
    }
    Err(match name.split_once('.') {
        Some((curve, _)) => {
            let advice = spelling::advice(curve, "curves", &scene.curve_names());
            format!("there is no curve named `{curve}`; {advice}")
        }
        None => {
            let advice = spelling::advice(name, "parameters", &scene.param_names());
            format!("there is no parameter named `{name}`; {advice}")
        }
    })
}

fn live_quantity(text: &str) -> Result<Quantity, String> {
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
