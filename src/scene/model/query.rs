//! What can be asked of a scene and its parts.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::curve::{self, Data, Method, Parameter, Point, Settings, Value};
use crate::measure::{Recipe, Swept, displace};
use crate::scene::{
    Action, CurveId, CurveSpec, DataId, DataSet, Function, LineStyle, Moment, Overlay, Panel,
    Param, ParamId, Plot, Scale, Scene, Setting, Source, Target, Text, XKind,
};

impl Scene {
    /// The length of the timeline, in seconds.
    pub fn duration(&self) -> f64 {
        self.timeline.duration()
    }

    pub fn pauses(&self) -> Vec<f64> {
        self.timeline.pauses().to_vec()
    }

    pub fn chapters(&self) -> Vec<(f64, String)> {
        self.timeline.chapters().to_vec()
    }

    /// The times, in order, at which a step starts, ends or first turns back.
    pub fn key_times(&self) -> Vec<f64> {
        let mut times = vec![0.0, self.duration()];
        for event in self.timeline.events() {
            let legs = match event.act.action {
                Action::Sweep(sweep) => sweep.times * if sweep.back { 2 } else { 1 },
                Action::Move(step) if step.back => 2,
                _ => 1,
            };
            times.extend([event.start, event.end]);
            if legs > 1 {
                times.push(event.start + (event.end - event.start) / legs as f64);
            }
        }
        times.sort_by(f64::total_cmp);
        times.dedup();
        times
    }

    pub fn captions(&self) -> Vec<&Text> {
        (self.timeline.actions().into_iter())
            .filter_map(|action| match action {
                Action::Say(text) if !text.is_empty() => Some(text),
                _ => None,
            })
            .collect()
    }

    /// Every title, legend entry, label and caption.
    pub fn texts(&self) -> Vec<&Text> {
        (self.title.iter())
            .chain(self.curves.iter().filter_map(|curve| curve.label.as_ref()))
            .chain(self.panels.iter().filter_map(|panel| panel.title.as_ref()))
            .chain(self.labels.iter().map(|label| &label.text))
            .chain(self.captions())
            .collect()
    }

    /// The value of each parameter before any step of the timeline.
    pub fn param_values(&self) -> Vec<f64> {
        self.params.iter().map(|param| param.value).collect()
    }

    pub fn param_names(&self) -> Vec<&str> {
        self.params
            .iter()
            .map(|param| param.name.as_str())
            .collect()
    }

    pub fn curve_names(&self) -> Vec<&str> {
        self.curves
            .iter()
            .map(|curve| curve.name.as_str())
            .collect()
    }

    pub fn param_named(&self, name: &str) -> Option<ParamId> {
        self.params
            .iter()
            .position(|param| param.name == name)
            .map(ParamId)
    }

    pub fn curve_named(&self, name: &str) -> Option<CurveId> {
        self.curves
            .iter()
            .position(|curve| curve.name == name)
            .map(CurveId)
    }

    /// The curve or label with this name.
    pub(in crate::scene) fn target_named(&self, name: &str) -> Option<Target> {
        let label = || {
            self.labels
                .iter()
                .position(|label| label.name.as_deref() == Some(name))
        };
        (self.curve_named(name).map(Target::Curve)).or_else(|| label().map(Target::Label))
    }

    /// Whether a parameter changes a curve's shape, through its method or its data.
    pub fn steers(&self, param: ParamId, curve: &CurveSpec) -> bool {
        curve
            .settings
            .iter()
            .any(|(_, setting)| setting.uses(param))
            || self.data[curve.data.0]
                .function()
                .is_some_and(|function| function.uses(param))
    }

    /// The points of a data set at a moment, with the timeline's moves, as a method is given them.
    pub fn data_at(&self, id: DataId, moment: &Moment) -> Result<Data, String> {
        let mut points = Data::clone(&*self.data[id.0].points_at(&moment.params)?);
        displace(&mut points, moment.moved_in(id));
        Ok(self.fit_log.take_data(&points))
    }

    /// All that it takes to fit a curve at a moment.
    pub fn recipe(&self, curve: CurveId, moment: &Moment) -> Recipe {
        let spec = &self.curves[curve.0];
        let set = &self.data[spec.data.0];
        let settings = spec.settings.iter();
        Recipe {
            method: spec.method,
            settings: settings
                .map(|(key, setting)| (key.to_string(), setting.clone()))
                .collect(),
            family: spec.family.clone(),
            points: self.fit_log.take_data(&set.points),
            function: match &set.source {
                Source::Function(function) => Some(function.clone()),
                _ => None,
            },
            moved: (moment.moved_in(spec.data))
                .map(|(index, to)| (index, self.fit_log.take(to)))
                .collect(),
            params: moment.params.clone(),
        }
    }

    /// A panel's plot, with the range of any parameter along its x axis.
    pub fn plot_of(&self, panel: &Panel) -> Plot<Swept> {
        panel.plot.map(|&param| {
            let Param { range, scale, .. } = self.params[param.0];
            Swept {
                param,
                range,
                scale,
            }
        })
    }
}

impl Param {
    /// A parameter whose range holds `value` and suits the method keys that it is to steer.
    pub fn suggested(name: &str, value: f64, steered: &[&Parameter]) -> Self {
        let valid = |value: f64| {
            let mut bounds = steered.iter().filter_map(|key| key.bounds());
            value.is_finite() && bounds.all(|bounds| bounds.contains(value))
        };
        let slider = (steered.iter())
            .filter_map(|key| key.slider().map(RangeInclusive::into_inner))
            .find(|&(low, high)| valid(low) && valid(high) && (value >= 0.0 || low < 0.0));
        let logarithmic = value > 0.0 && steered.iter().any(|key| key.scale() == curve::Scale::Log);
        let (a, b) = slider.unwrap_or(match value {
            0.0 => (-1.0, 1.0),
            _ if logarithmic => (value / 10.0, value * 10.0),
            _ => (value / 2.0, value * 2.0),
        });
        let [a, b] = [a, b].map(|end| if valid(end) { end } else { value });
        let range = (a.min(b).min(value), a.max(b).max(value));
        Self {
            name: name.to_owned(),
            value,
            range: if range.0 < range.1 {
                range
            } else {
                (value - 1.0, value + 1.0)
            },
            scale: if logarithmic && range.0 > 0.0 {
                Scale::Log
            } else {
                Scale::Linear
            },
            label: None,
        }
    }

    /// Makes the range hold a value.
    pub fn widen_to(&mut self, value: f64) {
        self.range = (self.range.0.min(value), self.range.1.max(value));
        if value <= 0.0 {
            self.scale = Scale::Linear;
        }
    }

    /// Why it cannot take a value, if it cannot.
    pub(in crate::scene) fn refusal(&self, value: f64) -> Option<String> {
        let (low, high) = self.range;
        (!(low..=high).contains(&value)).then(|| {
            let [value, low, high] = [value, low, high].map(Value::Number);
            format!(
                "{value} is outside the range of `{}`, which is {low} to {high}",
                self.name
            )
        })
    }

    /// The value a part `t` of the way along its range.
    pub fn at_fraction(&self, t: f64) -> f64 {
        self.scale.between(self.range.0, self.range.1, t)
    }

    /// How far along its range a value lies: 0 at the start and 1 at the end.
    pub fn fraction_of(&self, value: f64) -> f64 {
        let scaled = |value: f64| match self.scale {
            Scale::Linear => value / 2.0,
            Scale::Log => value.max(f64::MIN_POSITIVE).log10(),
        };
        let (low, high) = (scaled(self.range.0), scaled(self.range.1));
        if low == high {
            0.5
        } else {
            (scaled(value) - low) / (high - low)
        }
    }
}

impl CurveSpec {
    /// One curve, with the method's defaults and no overlays.
    pub fn new(name: impl Into<String>, data: DataId, method: &'static Method) -> Self {
        Self {
            name: name.into(),
            data,
            method,
            settings: Vec::new(),
            family: None,
            show: Vec::new(),
            label: None,
            color: None,
            width: None,
            line: LineStyle::default(),
            dots: true,
        }
    }

    pub fn settings_at(&self, params: &[f64]) -> Settings {
        (self.settings.iter()).fold(Settings::new(), |all, (key, setting)| {
            all.with(*key, setting.at(params))
        })
    }

    /// What it gives one of its method's keys, if anything.
    pub fn setting(&self, key: &str) -> Option<&Setting> {
        let found = self.settings.iter().find(|(own, _)| *own == key);
        found.map(|(_, setting)| setting)
    }
}

impl DataSet {
    pub fn new(name: impl Into<String>, points: Data) -> Self {
        Self {
            name: name.into(),
            points: Arc::new(points),
            source: Source::Points,
            x_label: None,
            y_label: None,
            x_kind: XKind::default(),
        }
    }

    /// The points, for editing by hand. From then on they belong to no file or formula.
    pub fn points_mut(&mut self) -> &mut Data {
        self.source = Source::Points;
        Arc::make_mut(&mut self.points)
    }

    /// The formula that the points come from.
    pub fn function(&self) -> Option<&Function> {
        match &self.source {
            Source::Function(function) => Some(function),
            Source::Points | Source::File(_) => None,
        }
    }

    /// The points, sampled afresh if they come from a formula that uses parameters.
    pub fn points_at(&self, params: &[f64]) -> Result<Arc<Data>, String> {
        match self.function().filter(|function| function.varies()) {
            Some(function) => (function.sample(function.count_at(params), params)).map(Arc::new),
            None => Ok(Arc::clone(&self.points)),
        }
    }

    pub(in crate::scene) fn position_at(&self, index: usize, params: &[f64]) -> Option<Point> {
        let Some(function) = self.function().filter(|function| function.varies()) else {
            return Some(self.points.get(index)?.position());
        };
        let count = function.count_at(params) + usize::from(function.closes(params));
        (index < count).then(|| function.jet(function.place(index, count), params)[0])
    }
}

impl Overlay {
    /// Whether it has anything to show with this method and data.
    pub fn applies_to(self, method: &Method, data: &DataSet) -> bool {
        self.guide()
            .is_none_or(|guide| method.guides().contains(&guide))
            && (self != Self::Function || data.function().is_some())
    }
}
