//! The names of a family's members, in the legend and above their own panels.

use crate::draw::label::number::FIGURE_SPACE;
use crate::draw::mark::written;
use crate::formula::Values;
use crate::measure::Family;
use crate::scene::{CurveId, CurveSpec, Input, LiveValue, Panel, ParamId, Scene, Text, TextPart};

/// The colours of more members than this cannot be told apart.
const MOST_NAMED: usize = 10;
/// A family of up to this many names its members even if its label does not.
const MOST_NAMED_UNASKED: usize = 8;

/// Whether a live value follows one parameter and nothing else.
fn follows_only(value: &LiveValue, param: ParamId) -> bool {
    match value.formula() {
        Some(formula) => formula.inputs() == [Input::Param(param)],
        None => *value == LiveValue::Param(param),
    }
}

/// A family's label, if that shows the values of its members and no others.
fn label_with_values(curve: &CurveSpec) -> Option<&Text> {
    let (family, label) = (curve.family.as_ref()?, curve.label.as_ref()?);
    let shows_values =
        label.is_live() && (label.live_values()).all(|value| follows_only(value, family.over));
    (shows_values && curve.styling.color.is_none() && family.values.len() <= MOST_NAMED)
        .then_some(label)
}

impl Scene {
    /// A curve's family, if the legend names each member. An empty label asks for a colour bar instead.
    pub(super) fn named_family<'a>(&self, curve: &'a CurveSpec) -> Option<&'a Family> {
        let family = curve.family.as_ref()?;
        let is_plain = |label: &Text| !label.is_empty() && !label.is_live();
        let is_small = (2..=MOST_NAMED_UNASKED).contains(&family.values.len())
            && curve.styling.color.is_none()
            && curve.label.as_ref().is_none_or(is_plain);
        (is_small || label_with_values(curve).is_some()).then_some(family)
    }

    /// What the legend calls each member, if it names them. The titles of their panels name those that stand apart.
    pub(super) fn member_names(&self, id: CurveId) -> Option<Vec<String>> {
        let curve = &self.curves[id.0];
        let family = self.named_family(curve)?;
        match (label_with_values(curve), self.is_split(id)) {
            (Some(_), true) => Some(Vec::new()),
            (None, true) => None,
            (Some(label), false) => Some(self.member_labels(label, family).collect()),
            (None, false) => {
                let param = self.params[family.over.0].title();
                let name = |&value: &f64| format!("{param} = {}", written(&[value])[0]);
                let mut names = Vec::from_iter(family.values.iter().map(name));
                if let Some(label) = self.label_of(id) {
                    names[0] = format!("{label}: {}", names[0]);
                }
                Some(names.iter().map(|name| self.colored(name)).collect())
            }
        }
    }

    /// The title of a panel that shows one member: the legend's name for that, or else its value.
    pub fn member_title(&self, panel: &Panel) -> Option<String> {
        let (curve, family) = self.family_with_member(panel)?;
        let (value, digits) = (LiveValue::Param(family.over), None);
        let name = TextPart::Literal(format!("{} = ", self.params[family.over.0].title()));
        let usual = Text {
            parts: vec![name, TextPart::Live { value, digits }],
        };
        let label = label_with_values(curve).unwrap_or(&usual);
        self.member_labels(label, family).nth(panel.member?)
    }

    /// Gives the label with each member's value written in.
    pub(super) fn member_labels(
        &self,
        label: &Text,
        family: &Family,
    ) -> impl Iterator<Item = String> {
        let template = self.template(label, &LiveValue::clone);
        family.values.iter().map(move |&own| {
            let values = Values::of_params(vec![own; self.params.len()]);
            let value_of = |value: &LiveValue| match value {
                LiveValue::Formula(formula, axis) => {
                    Some(formula.coordinates(&values).ok()?[*axis])
                }
                _ => Some(own),
            };
            template.fill(value_of).replace(FIGURE_SPACE, "")
        })
    }
}
