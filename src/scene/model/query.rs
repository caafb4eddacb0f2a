//! What can be asked of a scene and its parts.

use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;

use crate::curve::{self, Data, Method, Parameter, Value};
use crate::formula::Steps;
use crate::measure::{Swept, Tuning};
use crate::scene::{
    Action, CurveFormula, CurveId, CurveSpec, DataId, DataSet, Function, Input, Mark, MarkId,
    MarkKind, Overlay, Panel, PanelId, Param, ParamId, Plot, PointRule, Position, Rule, Scale,
    Scene, Setting, Source, Target, Text, XKind,
};

impl Scene {
    /// The length of the timeline, in seconds.
    pub fn duration(&self) -> f64 {
        self.timeline.schedule.duration
    }

    pub fn pauses(&self) -> Vec<f64> {
        self.timeline.schedule.pauses.to_vec()
    }

    pub fn chapters(&self) -> Vec<(f64, String)> {
        self.timeline.schedule.chapters.to_vec()
    }

    /// The times, in order, at which a step starts, ends or first turns back.
    pub fn key_times(&self) -> Vec<f64> {
        let mut times = vec![0.0, self.duration()];
        for event in self.timeline.events() {
            let legs = match &event.act.action {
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

    /// The same scene with no title and no captions. Its timeline keeps its length.
    pub fn bare(&self) -> Self {
        let mut scene = self.clone();
        scene.title = None;
        scene.timeline.retain(&mut |act| {
            if let Action::Say(text) = &mut act.action {
                *text = Text::default();
            }
            true
        });
        scene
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

    /// The curves, the marks and the panels, in that order.
    pub fn targets(&self) -> impl Iterator<Item = Target> + Clone {
        let marks = (0..self.written_marks().len())
            .map(MarkId)
            .map(Target::Mark);
        let panels = (0..self.panels.len()).map(PanelId).map(Target::Panel);
        let curves = self.curve_ids().map(Target::Curve);
        curves.chain(marks).chain(panels)
    }

    /// A mark or a panel may have no name.
    pub fn name_of(&self, target: Target) -> Option<&String> {
        match target {
            Target::Curve(id) => Some(&self.curves[id.0].name),
            Target::Mark(id) => self.marks[id.0].name.as_ref(),
            Target::Panel(id) => self.panels[id.0].name.as_ref(),
        }
    }

    /// The curve, label or mark with this name.
    pub(in crate::scene) fn target_named(&self, name: &str) -> Option<Target> {
        let mark = || (self.marks.iter()).position(|mark| mark.name.as_deref() == Some(name));
        (self.curve_named(name).map(Target::Curve)).or_else(|| mark().map(MarkId).map(Target::Mark))
    }

    /// A panel's plot, with the range of any parameter along an axis.
    pub fn plot_of(&self, panel: &Panel) -> Plot<Swept> {
        let mut axes = [&panel.x, &panel.y].into_iter();
        panel.plot.map(|&param| {
            let axis = axes.next().unwrap_or(&panel.x);
            let Param {
                mut range,
                mut scale,
                ..
            } = self.params[param.0];
            // Even steps would be far too long at the low end of a log axis.
            if axis.scale == Some(Scale::Log) {
                scale = Scale::Log;
                if let Some((start, end)) = axis.range.filter(|_| range.0 <= 0.0) {
                    range.0 = start.min(end).min(range.1);
                }
            }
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
            step: steered
                .iter()
                .any(|key| key.is_whole())
                .then_some(1.0)
                .filter(|_| value.fract() == 0.0 && range.0.fract() == 0.0),
            label: None,
        }
    }

    /// The nearest value that it can take, if it moves in steps.
    pub fn snapped(&self, value: f64) -> f64 {
        let Some(step) = self.step else {
            return value;
        };
        let (low, high) = self.range;
        let mut steps = ((value - low) / step).round();
        if value <= high {
            steps = steps.min(((high - low) / step + 1e-9).floor());
        }
        // Three steps of 0.1 come to 0.3.
        let snapped = low + steps * step;
        let tidy = format!("{snapped:.12e}").parse().unwrap_or(snapped);
        if snapped.abs() < 1e-9 * step {
            0.0
        } else {
            tidy
        }
    }

    /// Its steps, if it counts things. A study keeps to those, and goes between any others.
    pub fn whole_steps(&self) -> Option<Steps> {
        let [start, size] = [self.range.0, self.step?];
        let steps = Steps {
            start: start as i64,
            size: size as i64,
        };
        (steps.start as f64 == start && steps.size as f64 == size).then_some(steps)
    }

    /// `count` values over a range, evenly on its scale. If it moves in steps, no value comes twice.
    pub fn spread(&self, range: (f64, f64), count: usize) -> Vec<f64> {
        let mut values = self.scale.spread(range, count);
        if self.step.is_some() {
            values
                .iter_mut()
                .for_each(|value| *value = self.snapped(*value));
            values.dedup();
        }
        values
    }

    /// The members of a family that gives no count: one for each step if those are few, or else `usual`.
    pub fn members(&self, range: (f64, f64), usual: usize) -> Vec<f64> {
        const MOST_STEPS: f64 = 40.0;
        match self
            .step
            .map(|step| (step, ((range.1 - range.0) / step + 1e-9).floor()))
        {
            Some((step, steps)) if steps <= MOST_STEPS => (0..=steps as u32)
                .map(|nth| self.snapped(range.0 + f64::from(nth) * step))
                .collect(),
            _ => self.spread(range, usual),
        }
    }

    /// Makes the range hold a value.
    pub fn widen_to(&mut self, value: f64) {
        let lowest = self.snapped(value.min(self.range.0));
        self.range = (self.range.0.min(lowest), self.range.1.max(value));
        if value <= 0.0 {
            self.scale = Scale::Linear;
        }
    }

    /// Why it cannot take a value, if it cannot.
    pub(in crate::scene) fn refusal(&self, value: f64) -> Option<String> {
        let (low, high) = self.range;
        if let Some(step) = self.step.filter(|_| (low..=high).contains(&value)) {
            return ((self.snapped(value) - value).abs() > 1e-6 * step).then(|| {
                let [value, step, low] = [value, step, low].map(Value::Number);
                format!(
                    "`{}` moves in steps of {step} from {low}, so it cannot be {value}",
                    self.name
                )
            });
        }
        (!(low..=high).contains(&value)).then(|| {
            let [value, low, high] = [value, low, high].map(Value::Number);
            format!(
                "{value} is outside the range of `{}`, which is {low} to {high}",
                self.name
            )
        })
    }

    /// What to do about a value that it refuses. `outside` is the advice if the value is out of range.
    pub(in crate::scene) fn advice(&self, value: f64, outside: &str) -> String {
        match (self.range.0..=self.range.1).contains(&value) {
            true => format!("the nearest step is {}", self.snapped(value)),
            false => outside.to_owned(),
        }
    }

    /// The value a part `t` of the way along its range.
    pub fn at_fraction(&self, t: f64) -> f64 {
        self.snapped(self.scale.between(self.range.0, self.range.1, t))
    }

    /// A value that is well away from `value`, and likely to give another picture. It is no end or
    /// middle of the range if it can help it, since a whole or half turn of an angle may change nothing.
    pub fn other_than(&self, value: f64) -> f64 {
        let fractions = if self.fraction_of(value) < 0.5 {
            [0.77, 1.0]
        } else {
            [0.19, 0.0]
        };
        let [inner, end] = fractions.map(|at| self.at_fraction(at));
        if inner == value { end } else { inner }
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

impl Mark {
    /// Whether it is one of a scene's `labels`.
    pub fn is_label(&self) -> bool {
        matches!(self.geometry.kind, MarkKind::Label(_))
    }

    pub fn is_equation(&self) -> bool {
        matches!(self.geometry.kind, MarkKind::Equation(_))
    }

    pub fn is_table(&self) -> bool {
        matches!(self.geometry.kind, MarkKind::Table(_))
    }

    /// Whether it stands beside the panels, and not in one.
    pub fn is_displayed(&self) -> bool {
        self.is_equation() || self.is_table()
    }

    pub fn role(&self) -> crate::draw::mark::Role {
        self.geometry.kind.role()
    }

    /// The parameters that dragging it moves, if it is such a dot.
    pub fn drag(&self) -> Option<&[ParamId]> {
        match &self.geometry.kind {
            MarkKind::Dot(dot) if !dot.drag.is_empty() => Some(&dot.drag),
            _ => None,
        }
    }
}

impl CurveSpec {
    /// One curve, with the method's defaults and no overlays.
    pub fn new(
        name: impl Into<String>,
        data: impl Into<Option<DataId>>,
        method: &'static Method,
    ) -> Self {
        Self {
            name: name.into(),
            data: data.into(),
            method,
            ..Self::default()
        }
    }

    /// One curve of a method that is made from formulas, with no data so far.
    pub fn of_rule(name: impl Into<String>, rule: Rule) -> Self {
        let curve = Self::new(name, None, rule.method());
        Self {
            rule: Some(rule),
            ..curve
        }
    }

    /// The name of its method, which for one that the scene defines is the scene's own.
    pub fn method_name(&self) -> &str {
        match &self.rule {
            Some(Rule::Own(method)) => &method.name,
            _ => self.method.name(),
        }
    }

    /// The formula that it is, if it has no points.
    pub fn formula(&self) -> Option<&CurveFormula> {
        match &self.rule {
            Some(Rule::Formula(formula)) => Some(formula),
            _ => None,
        }
    }

    /// The start of a single solution, if that is shown as a dot.
    pub fn dotted_start(&self) -> Option<&Position> {
        let start = self.formula()?.start.as_ref();
        start.filter(|_| self.dots && self.family.is_none())
    }

    pub fn tuning(&self) -> Tuning {
        let settings = self.settings.iter();
        Tuning {
            method: self.method,
            settings: settings
                .map(|(key, setting)| (key.to_string(), setting.clone()))
                .collect(),
            rule: self.rule.clone(),
        }
    }

    /// Whether commands pass over it unless it is named.
    pub fn is_auxiliary(&self) -> bool {
        self.auxiliary || self.hidden
    }

    /// Whether it has been told to end where it starts.
    pub fn is_closed(&self) -> bool {
        self.setting("closed") == Some(&Setting::Fixed(Value::Flag(true)))
    }

    /// Whether another of its settings has the method solve for this key.
    pub fn solves_for(&self, key: &str) -> bool {
        let mut given = self
            .settings
            .iter()
            .filter_map(|(other, _)| self.method.parameter(other).ok());
        given.any(|other| other.solves() == Some(key))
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

    /// The file that the points are read from.
    pub fn file(&self) -> Option<&Path> {
        match &self.source {
            Source::File(table) => table.path.as_deref(),
            _ => None,
        }
    }

    /// The formula that the points are sampled from.
    pub fn function(&self) -> Option<&Function> {
        match &self.source {
            Source::Rule(PointRule::Sample(function)) => Some(function),
            _ => None,
        }
    }

    /// Whether it is one point that is worked out for each of some indices.
    pub fn is_computed(&self) -> bool {
        matches!(self.source, Source::Rule(PointRule::Repeat(_)))
    }

    /// Whether a method refuses it only because its count, which may change, is too small just now. Its
    /// points then show with no curve, and that is no fault.
    pub fn is_too_short_for_now(&self, error: &curve::Error) -> bool {
        let is_too_short = matches!(error, curve::Error::TooFewPoints { .. });
        is_too_short && self.is_computed() && !self.inputs().is_empty()
    }

    /// The formulas behind its points, if there are any.
    pub fn rule(&self) -> Option<PointRule> {
        match &self.source {
            Source::Rule(rule) => Some(rule.clone()),
            _ => None,
        }
    }

    /// What those formulas read.
    pub fn inputs(&self) -> Vec<Input> {
        self.rule().map_or_else(Vec::new, |rule| rule.inputs())
    }
}

impl Overlay {
    /// Whether it has anything to show with this method and data.
    pub fn applies_to(&self, method: &Method, data: &DataSet) -> bool {
        let needs = self.role().needs;
        needs.is_met(method, !data.points.is_empty(), data.function().is_some())
    }
}
