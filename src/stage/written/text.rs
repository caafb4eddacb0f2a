//! Reading a text with maths and live values.

use super::bindings::Vocabulary;
use super::error::Mistake;
use crate::draw::label::{Field, Notation, Template, TemplatePart};
use crate::draw::text::typesets;
use crate::formula::{Fault, Formula, Kind, split_live};
use crate::stage::figure::Readout;

/// `index` is the name of the number of a repeat, if the text is the label of a repeated mark.
pub fn template(
    source: &str,
    index: Option<&str>,
    vocabulary: &Vocabulary,
) -> Result<Template<Readout>, Mistake> {
    let parts = split_live(
        source,
        |words| vec![TemplatePart::Literal(words)],
        |value, digits| {
            Fault::if_formatted(value)?;
            let formula = Formula::of_either_kind(value, index.as_slice(), &vocabulary.names)?;
            // The number of a repeat has no value yet.
            if index.is_none() {
                vocabulary.try_out(&formula)?;
            }
            let notation = match digits {
                Some(digits) => digits.into(),
                None if index == Some(value) => Notation::Decimals(0),
                None => Notation::Significant,
            };
            let widest = [0.1; 2];
            let field = |axis| {
                let readout = Readout::Formula(vocabulary.links.attach(formula.clone()), axis);
                TemplatePart::Field(readout, Field { notation, widest })
            };
            Ok(TemplatePart::of_value(formula.kind() == Kind::Point, field))
        },
    )?;
    let template = Template(parts.concat());
    let text = source.to_owned();
    typesets(&template.widest()).map_err(|cause| Mistake::Text { text, cause })?;
    Ok(template)
}
