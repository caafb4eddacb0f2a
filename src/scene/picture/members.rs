//! The names of a family's members, in the legend and above their own panels.

use crate::draw::label::number::FIGURE_SPACE;
use crate::draw::plot::CurveStyle;
use crate::formula::Values;
use crate::measure::Family;
use crate::scene::{CurveSpec, Input, LiveValue, Panel, ParamId, Scene, Text, TextPart};

/// The colours of more members than this cannot be told apart.
const MOST_NAMED: usize = 10;

/// Whether a live value follows one parameter and nothing else.
fn follows_only(value: &LiveValue, param: ParamId) -> bool {
    match value.formula() {
        Some(formula) => formula.inputs() == [Input::Param(param)],
        None => *value == LiveValue::Param(param),
    }
}

impl Scene {
    /// A curve's family, if that is small, is coloured by its values, and has a label that shows
    /// those and no others.
    pub(super) fn named_family<'a>(&self, curve: &'a CurveSpec) -> Option<&'a Family> {
        let (family, label) = (curve.family.as_ref()?, curve.label.as_ref()?);
        let shows_values = label.is_live()
            && label
                .live_values()
                .all(|value| follows_only(value, family.over));
        (shows_values && curve.styling.color.is_none() && family.values.len() <= MOST_NAMED)
            .then_some(family)
    }

    /// The title of a panel that shows one member: the legend's name for that, or else its value.
    pub fn member_title(&self, panel: &Panel) -> Option<String> {
        let (curve, family) = self.family_with_member(panel)?;
        let (value, digits) = (LiveValue::Param(family.over), None);
        let name = TextPart::Literal(format!("{} = ", self.params[family.over.0].title()));
        let usual = Text {
            parts: vec![name, TextPart::Live { value, digits }],
        };
        let label = self.named_family(curve).and(curve.label.as_ref());
        let mut titles = self.member_labels(label.unwrap_or(&usual), family);
        Some(titles.nth(panel.member?)?.1)
    }

    /// Gives each member's place on the ramp, and the label with that member's value written in.
    pub(super) fn member_labels(
        &self,
        label: &Text,
        family: &Family,
    ) -> impl Iterator<Item = (f64, String)> {
        let template = self.template(label, &LiveValue::clone);
        family.values.iter().enumerate().map(move |(member, &own)| {
            let values = Values::of_params(vec![own; self.params.len()]);
            let value_of = |value: &LiveValue| match value {
                LiveValue::Formula(formula, axis) => {
                    Some(formula.coordinates(&values).ok()?[*axis])
                }
                _ => Some(own),
            };
            (
                CurveStyle::named_share(member, family.values.len()),
                template.fill(value_of).replace(FIGURE_SPACE, ""),
            )
        })
    }
}
