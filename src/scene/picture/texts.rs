//! How live values are written, and what the legend lists.

use crate::draw::label::{Field, Notation, Template, TemplatePart};
use crate::draw::page::{LegendEntry, LegendKey, PageTexts};
use crate::draw::plot::overlay;
use crate::scene::{CurveId, LiveValue, Moment, Quantity, Scale, Scene, Text, TextPart};

/// The legend is measured at no more than this many times.
const MOST_LEGENDS: usize = 2000;

impl Scene {
    /// A text with a format for each live value. `source` names where each value will come from.
    pub fn template<S>(&self, text: &Text, source: &impl Fn(&LiveValue) -> S) -> Template<S> {
        let part = |part: &TextPart| match part {
            TextPart::Literal(literal) => TemplatePart::Literal(self.colored(literal)),
            TextPart::Live { value, decimals } => {
                let (notation, widest) = self.usual_format(value);
                let notation = decimals.map_or(notation, Notation::Decimals);
                TemplatePart::Field(source(value), Field { notation, widest })
            }
        };
        Template(text.parts.iter().map(part).collect())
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
                    Scale::Linear => Notation::Decimals(by_range),
                    Scale::Log => Notation::Significant,
                };
                (notation, [min, max])
            }
            LiveValue::Measure(_, Quantity::Inflections) => (Notation::Decimals(0), [0.0; 2]),
            LiveValue::Measure(_, Quantity::Error) => (Notation::Significant, [1e-5; 2]),
            LiveValue::Measure(..) => (Notation::Significant, [0.1; 2]),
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
        let captions = self.captions().into_iter();
        PageTexts {
            title: self
                .title
                .as_ref()
                .map(|title| self.template(title, source)),
            legends,
            captions: captions
                .map(|caption| self.template(caption, source))
                .collect(),
        }
    }

    /// The named curves that show at a moment, and then each kind of overlay once.
    pub fn legend<S: PartialEq>(
        &self,
        moment: &Moment,
        source: &impl Fn(&LiveValue) -> S,
    ) -> Vec<LegendEntry<S>> {
        let (mut curves, mut overlays) = (Vec::new(), Vec::<LegendEntry<S>>::new());
        for curve in (0..self.curves.len()).map(CurveId) {
            let key = |overlay| LegendKey {
                curve: self.curve_style(curve),
                overlay,
            };
            let label = self.curves[curve.0]
                .label
                .clone()
                .or_else(|| self.usual_label(curve));
            if let Some(label) = label.filter(|label| !label.to_string().is_empty()) {
                let (text, opacity) = (self.template(&label, source), moment.presence(curve));
                curves.push(LegendEntry {
                    key: key(None),
                    text,
                    opacity,
                });
            }
            for (shown, opacity) in moment.overlays(curve) {
                let text = Template::literal(overlay::name(shown));
                let entry = LegendEntry {
                    key: key(Some(shown)),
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
            .filter(|entry| entry.opacity > 0.0)
            .collect()
    }

    /// A curve with no label is listed only if it shares a panel with another. It then goes by its
    /// method, if that tells it apart, and else by its name.
    fn usual_label(&self, curve: CurveId) -> Option<Text> {
        let spec = &self.curves[curve.0];
        let mut others = self
            .companions(curve)
            .filter(|other| other.family.is_none())
            .peekable();
        others.peek().filter(|_| spec.family.is_none())?;
        let by_method = others.all(|other| other.method != spec.method);
        Some(Text::plain(if by_method {
            spec.method.name()
        } else {
            &spec.name
        }))
    }
}
