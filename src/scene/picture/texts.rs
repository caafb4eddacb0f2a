//! How live values are written, and what the legend lists.

use crate::curve::methods;
use crate::draw::label::{Field, Notation, Template, TemplatePart};
use crate::draw::page::{LegendEntry, LegendKey, PageTexts};

use crate::formula::{Evaluator, Kind, Values};
use crate::measure::{MEASURES, MeasureKind};
use crate::scene::{
    Action, CurveId, Formula, Input, LiveValue, MarkId, Moment, Quantity, Scale, Scene, Text,
    TextPart,
};

/// The legend is measured at no more than this many times.
const MOST_LEGENDS: usize = 2000;

impl Scene {
    /// A text with a format for each live value. `source` names where each value will come from.
    pub fn template<S>(&self, text: &Text, source: &impl Fn(&LiveValue) -> S) -> Template<S> {
        let part = |part: &TextPart| match part {
            TextPart::Literal(literal) => vec![TemplatePart::Literal(self.colored(literal))],
            TextPart::Live { value, digits } => {
                let point = value
                    .formula()
                    .filter(|formula| formula.kind() == Kind::Point);
                TemplatePart::of_value(point.is_some(), |axis| {
                    let value = point.map_or(value.clone(), |point| {
                        LiveValue::Formula(point.clone(), axis)
                    });
                    let (notation, widest) = self.usual_format(&value);
                    let notation = digits.map_or(notation, Notation::from);
                    TemplatePart::Field(source(&value), Field { notation, widest })
                })
            }
        };
        Template(text.parts.iter().flat_map(part).collect())
    }

    /// How a value is written unless the text says, and the numbers that take the most room.
    fn usual_format(&self, value: &LiveValue) -> (Notation, [f64; 2]) {
        match value {
            LiveValue::Param(id) => {
                let param = &self.params[id.0];
                let (min, max) = param.range;
                let by_range = (2.0 - (max - min).abs().log10().floor()).clamp(0.0, 12.0) as usize;
                let notation = match param.scale {
                    _ if self.counts_points(*id) => Notation::Decimals(0),
                    _ if let Some(step) = param.step => {
                        Notation::Decimals(decimals_of(step).max(decimals_of(min)))
                    }
                    Scale::Linear => Notation::Decimals(by_range),
                    Scale::Log => Notation::Significant,
                };
                (notation, [min, max])
            }
            LiveValue::Measure(_, Quantity::Inflections) => (Notation::Decimals(0), [0.0; 2]),
            LiveValue::Measure(_, Quantity::Error) => (Notation::Significant, [1e-5; 2]),
            LiveValue::Measure(..) => (Notation::Significant, [0.1; 2]),
            LiveValue::Formula(formula, axis) => self.formula_format(formula, *axis),
        }
    }

    /// A formula is tried along its parameters' ranges. It is written as a whole number if it always is one.
    fn formula_format(&self, formula: &Formula, axis: usize) -> (Notation, [f64; 2]) {
        let inputs = formula.inputs();
        if let ([Input::Curve(curve)], Some((of, name))) =
            (inputs, formula.source().split_once('.'))
            && **curve == *of
            && (MEASURES.iter()).any(|row| (row.0, row.1) == (name, MeasureKind::Whole))
        {
            return (Notation::Decimals(0), [0.0; 2]);
        }
        if !inputs.iter().all(|input| matches!(input, Input::Param(_))) {
            return (Notation::Significant, [0.1; 2]);
        }
        let trials =
            [(0.0, 1.0), (0.377, 2.0), (0.713, 3.0), (1.0, 7.0)].map(|(fraction, index)| {
                let params = self.params.iter().map(|param| param.at_fraction(fraction));
                // The indices differ, so that a ratio of two does not seem whole.
                let indices = [index, 3.0 * index + 1.0, 2.0 * index + 3.0, index + 4.0];
                let values = Values::of_params(params.collect());
                let value = Evaluator::new(&values).coordinates(formula, &indices);
                value.map_or(f64::NAN, |value| value[axis])
            });
        let finite = || trials.into_iter().filter(|value| value.is_finite());
        let widest = [f64::min, f64::max].map(|pick| finite().reduce(pick).unwrap_or(0.1));
        match finite().count() == trials.len() && finite().all(|value| value.fract() == 0.0) {
            true => (Notation::Decimals(0), widest),
            false => (Notation::Significant, widest),
        }
    }

    /// Every text that the timeline will show around the panels.
    pub fn page_texts<S: PartialEq>(&self, source: &impl Fn(&LiveValue) -> S) -> PageTexts<S> {
        let keys = self.key_times();
        let middles = keys.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0);
        let times = keys.iter().copied().chain(middles).take(MOST_LEGENDS);
        let mut legends: Vec<_> = times
            .map(|seconds| self.legend(&self.moment(seconds), source))
            .collect();
        legends.dedup();
        let template = |text: &Text| self.template(text, source);
        let tables = self.marks_by_id().filter(|(_, mark)| mark.is_table());
        let places = self.equation_places().into_iter();
        let wordings = |id: MarkId| {
            let rewritings = self
                .timeline
                .actions()
                .into_iter()
                .filter_map(Action::rewriting);
            let later = rewritings.filter_map(move |(of, text)| (of == id).then_some(text));
            (self.marks[id.0].text.iter().chain(later)).map(template)
        };
        PageTexts {
            title: self.title.as_ref().map(template),
            legends,
            captions: self.captions().into_iter().map(template).collect(),
            equations: places
                .map(|ids| ids.into_iter().flat_map(wordings).collect())
                .collect(),
            tables: tables.map(|(id, _)| self.foreseen_table(id)).collect(),
        }
    }

    /// The named curves that show at a moment, and then each kind of overlay once.
    pub fn legend<S: PartialEq>(
        &self,
        moment: &Moment,
        source: &impl Fn(&LiveValue) -> S,
    ) -> Vec<LegendEntry<S>> {
        let (mut curves, mut overlays) = (Vec::new(), Vec::<LegendEntry<S>>::new());
        let style_of = self.curve_styles();
        for curve in self.curve_ids().filter(|id| !self.curves[id.0].hidden) {
            let key = |overlay| LegendKey {
                region: None,
                curve: style_of(curve),
                overlay,
                member: None,
            };
            // A curve whose panels have all left the page leaves the legend with them.
            let panels = self.panels.iter().zip(&moment.panels);
            let own = panels.filter(|(panel, _)| panel.shows(curve));
            let on_page = own.map(|(_, &presence)| presence).reduce(f64::max);
            let strength = moment.brightness(curve).max(0.45) * on_page.unwrap_or(1.0);
            let opacity = moment.presence(curve) * strength;
            if let Some(names) = self.member_names(curve) {
                let count = names.len();
                for (member, name) in names.into_iter().enumerate() {
                    let key = LegendKey {
                        member: Some((member, count)),
                        ..key(None)
                    };
                    let text = Template::literal(name);
                    // Families that share their colours share their entries too.
                    let is_twin = |other: &&mut LegendEntry<S>| {
                        (
                            other.key.member,
                            other.key.curve.series,
                            other.key.curve.turn,
                        ) == (key.member, key.curve.series, key.curve.turn)
                            && other.text == text
                    };
                    match curves.iter_mut().find(is_twin) {
                        Some(twin) => twin.opacity = twin.opacity.max(opacity),
                        None => curves.push(LegendEntry { key, text, opacity }),
                    }
                }
            } else if let Some(label) = self
                .label_of(curve)
                .filter(|label| !label.to_string().is_empty())
            {
                let (mut key, text) = (key(None), self.template(&label, source));
                // A colour that stands for a value is pictured as a family's colours are.
                if self.curves[curve.0].styling.color_by().is_some() {
                    (key.curve.color, key.curve.is_family, key.curve.series) = (None, true, 0);
                }
                curves.push(LegendEntry { key, text, opacity });
            }
            for (shown, opacity) in moment.overlays(curve) {
                let opacity = opacity * strength;
                let has_own_knots = !self.curves[curve.0].method.promises().interpolates;
                let name = shown.role().names[usize::from(has_own_knots)];
                if name.is_empty() {
                    continue;
                }
                let text = Template::literal(name);
                let entry = LegendEntry {
                    key: key(Some(shown.at(&Default::default()))),
                    text,
                    opacity,
                };
                match overlays.iter_mut().find(|other| other.text == entry.text) {
                    Some(fainter) if fainter.opacity < opacity => *fainter = entry,
                    Some(_) => {}
                    None => overlays.push(entry),
                }
            }
        }
        curves
            .into_iter()
            .chain(overlays)
            .chain(self.region_entries(moment))
            .filter(|entry| entry.opacity > 0.0)
            .collect()
    }

    /// What the legend calls a curve.
    pub fn label_of(&self, curve: CurveId) -> Option<Text> {
        (self.curves[curve.0].label.clone()).or_else(|| self.usual_label(curve))
    }

    /// A curve with no label is listed only if it shares a panel with another of its kind. It then goes by its
    /// method, if that tells it apart, and else by its name.
    pub fn usual_label(&self, curve: CurveId) -> Option<Text> {
        let spec = &self.curves[curve.0];
        let mut others = self
            .companions(curve)
            .filter(|other| other.family.is_some() == spec.family.is_some())
            .peekable();
        others
            .peek()
            .filter(|_| spec.family.is_none() || self.has_rival(curve))?;
        // That a curve is a polyline says nothing of what it stands for.
        let by_method = spec.method != &methods::POLYLINE
            && others.all(|other| other.method_name() != spec.method_name());
        let is_unnamed = spec.name.trim_end_matches(char::is_numeric) == spec.method_name();
        Some(Text::plain(&match spec.formula() {
            Some(formula) if is_unnamed => formula.source(),
            None if by_method => spec.method_name().to_owned(),
            _ => spec.name.clone(),
        }))
    }
}

/// How many decimals it takes to write a number, up to 12.
fn decimals_of(number: f64) -> usize {
    let is_exact = |&decimals: &usize| format!("{number:.decimals$}").parse() == Ok(number);
    (0..4)
        .find(is_exact)
        .unwrap_or((3.0 - number.abs().log10().floor()).clamp(3.0, 12.0) as usize)
}
