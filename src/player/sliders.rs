//! The sliders under the picture.

use serde::Serialize;

use crate::curve::{Parameter, Value};
use crate::scene::{CurveId, Edit, Param, ParamId, Scene, Setting, Source};
use crate::session::numbers::brief;
use crate::session::screen::OnScreen;
use crate::session::wording;

/// This many presses of an arrow key cross a slider that has no steps of its own.
const NUDGES: f64 = 100.0;

pub struct Slider {
    /// Its name, its label and its range.
    pub range: Param,
    subject: Subject,
}

enum Subject {
    Param(ParamId),
    /// A key of the method that every curve has.
    Key(&'static Parameter),
}

/// A slider as the reader sees it.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SliderState {
    /// The slider's place along its track, from 0 to 1.
    pub at: f64,
    pub text: String,
    /// Its value, if the reader has given it one.
    pub chosen: Option<f64>,
}

impl Slider {
    /// The names of a scene's parameters. A table has none, and gets the keys of its method.
    pub fn names_for(scene: &Scene) -> Vec<String> {
        let is_table = scene.params.is_empty()
            && scene.curves.iter().all(|curve| {
                curve.method == scene.curves[0].method
                    && curve.rule.is_none()
                    && matches!(scene.data_of(curve).source, Source::File(_))
            });
        let mut names = scene.param_names();
        if let Some(curve) = scene.curves.first().filter(|_| is_table) {
            for key in curve.method.parameters() {
                let is_in_use = key.default().is_some() || curve.setting(key.key()).is_some();
                names.extend((is_in_use && key.slider().is_some()).then_some(key.key()));
            }
        }
        names.into_iter().map(str::to_owned).collect()
    }

    pub fn named(scene: &Scene, name: &str) -> Option<Self> {
        if let Some(id) = scene.param_named(name) {
            let mut range = scene.params[id.0].clone();
            range.step = range.step.or(scene.counts_points(id).then_some(1.0));
            return Some(Self {
                range,
                subject: Subject::Param(id),
            });
        }
        let key = scene.curves.first()?.method.parameter(name).ok()?;
        let value = match value_of(scene, key) {
            Some(Value::Number(number)) => number,
            _ => *key.slider()?.start(),
        };
        let mut range = Param::suggested(name, value, &[key]);
        range.label = Some(match wording::spells_its_key(key) {
            true => key.title(),
            false => format!("{name} {}", key.title()),
        });
        range.step = range.step.or(key.is_whole().then_some(1.0));
        Some(Self {
            range,
            subject: Subject::Key(key),
        })
    }

    /// Whether the timeline moves it too.
    pub fn is_driven(&self, scene: &Scene) -> bool {
        matches!(self.subject, Subject::Param(id) if scene.drives(id))
    }

    /// The edits that give it a value, or the nearest that it can have.
    pub fn edits(&self, scene: &Scene, value: f64) -> Vec<Edit> {
        let (low, high) = self.range.range;
        let value = self.range.snapped(value.max(low).min(high));
        match self.subject {
            Subject::Param(id) => vec![Edit::SetParam(id, value)],
            Subject::Key(key) => (0..scene.curves.len())
                .map(|index| Edit::SetKey(CurveId(index), key.key(), Some(value.into())))
                .collect(),
        }
    }

    /// The place on its track that some presses of an arrow key lead to.
    pub fn nudge_from(&self, at: f64, steps: f64) -> f64 {
        let small = at + steps / NUDGES;
        let Some(step) = self.range.step else {
            return small.clamp(0.0, 1.0);
        };
        let whole = self
            .range
            .fraction_of(self.range.at_fraction(at) + steps * step);
        let further = if steps > 0.0 {
            small.max(whole)
        } else {
            small.min(whole)
        };
        further.clamp(0.0, 1.0)
    }

    /// The slider as it shows now. `original` is the scene before the reader changed anything.
    pub fn state(&self, screen: &OnScreen, original: &Scene) -> SliderState {
        let showing = |value: f64, is_chosen: bool| SliderState {
            at: self.range.fraction_of(value).clamp(0.0, 1.0),
            text: brief(value, 4).replace('-', "−"),
            chosen: is_chosen.then_some(value),
        };
        match self.subject {
            Subject::Param(id) => showing(
                screen.live.param(id),
                screen.live.player().overrides.params.contains_key(&id),
            ),
            Subject::Key(key) => match value_of(screen.scene(), key) {
                Some(Value::Number(number)) => {
                    showing(number, value_of(original, key) != Some(number.into()))
                }
                other => {
                    let fitted = screen.span(screen.fit_of(CurveId(0)), 0);
                    let fitted = fitted.and_then(|span| span.parameter(key.key()));
                    SliderState {
                        at: fitted.map_or(0.5, |value| showing(value, false).at),
                        text: match other {
                            Some(Value::List(_)) | None => "varies".to_owned(),
                            Some(word) => word.to_string(),
                        },
                        chosen: None,
                    }
                }
            },
        }
    }
}

/// The first curve's value for a key, unless the method solves for that.
fn value_of(scene: &Scene, key: &Parameter) -> Option<Value> {
    let curve = scene.curves.first()?;
    match curve.setting(key.key()) {
        _ if curve.solves_for(key.key()) => None,
        Some(Setting::Fixed(value)) => Some(value.clone()),
        Some(_) => None,
        None => key.default(),
    }
}
