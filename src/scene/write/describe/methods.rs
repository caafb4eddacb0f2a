//! Methods, their settings and their formulas, as forms.

use super::{Describer, flag, map};
use crate::curve::{Value, methods};
use crate::scene::write::form::{Entry, Form};
use crate::scene::{CurveFormula, CurveSpec, OwnKind, OwnMethod, Rule, Setting, Slopes, words};

impl Describer<'_> {
    /// The keys that say how a curve is made.
    pub(super) fn method(&self, curve: &CurveSpec) -> Vec<Entry> {
        let method = match &curve.rule {
            Some(Rule::Formula(formula)) => {
                let [own, over] = self.curve_formula(formula.key(), formula);
                let start = CurveFormula::start_key(formula.key()).zip(formula.start.as_ref());
                let start = start.map(|(key, start)| Entry::new(key, self.position(start)));
                return [own].into_iter().chain(start).chain([over]).collect();
            }
            Some(Rule::Own(method)) => {
                let given = (curve.settings.iter()).map(|(key, own)| (*key, self.setting(own)));
                let with = map("with", given);
                return vec![Entry::new("method", method.name.as_str()), with];
            }
            None => {
                let keys = curve.method.parameters().iter().map(|own| own.key());
                let setting = |key| (key, curve.setting(key).map(|own| self.setting(own)).into());
                Form::of(&words::capitalised(curve.method.name()), keys.map(setting))
            }
        };
        vec![Entry::new("method", method)]
    }

    pub(super) fn curve_formula(&self, key: &str, curve: &CurveFormula) -> [Entry; 2] {
        let formula = match &curve.formulas[..] {
            [x, y] => Form::pair(x, y),
            all => (&all[0]).into(),
        };
        [
            Entry::new(key, formula),
            Entry::new("over", curve.range().map(|range| self.pair(range))),
        ]
    }

    fn setting(&self, setting: &Setting) -> Form {
        match setting {
            Setting::Fixed(Value::Number(number)) => (*number).into(),
            Setting::Fixed(Value::List(numbers)) => Form::list(numbers.iter().copied()),
            Setting::Fixed(Value::Flag(flag)) => (*flag).into(),
            Setting::Fixed(Value::Word(word)) => Form::word(&words::capitalised(word)),
            Setting::Fixed(Value::Pair(x, y)) => (*x, *y).into(),
            Setting::Fixed(Value::Pairs(pairs)) => Form::list(pairs.iter().copied()),
            Setting::Number(number) => self.number(number),
            Setting::List(numbers) => Form::list(numbers.iter().map(|n| self.number(n))),
            Setting::Point(position) => self.position(position),
            Setting::Points(positions) => Form::list(positions.iter().map(|p| self.position(p))),
        }
    }

    pub(super) fn own_method(&self, method: &OwnMethod) -> Form {
        let values = method.description.keys().zip(&method.values);
        let values = map("let", values.map(|(key, formula)| (key, formula.into())));
        match &method.kind {
            OwnKind::Hermite(slopes) => {
                let is_usual = *slopes == Slopes::Method(&methods::FAIR_CUBIC);
                let slopes = match slopes {
                    Slopes::Method(method) => Form::word(&words::capitalised(method.name())),
                    Slopes::Formula(formula) => formula.into(),
                };
                let entries = vec![
                    Entry::new("y", &method.formulas[0]),
                    Entry::new("slopes", slopes).implied_if(is_usual),
                    values,
                ];
                Form::named("Hermite", 0, entries)
            }
            &OwnKind::Blend { stride, closed } => {
                let entries = vec![
                    Entry::new("basis", Form::list(&method.formulas)),
                    Entry::new("stride", stride).implied_if(stride == 1),
                    flag("closed", closed, false),
                    values,
                ];
                Form::named("Blend", 0, entries)
            }
        }
    }
}
