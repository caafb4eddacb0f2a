//! Adding and removing whole parts, and setting their keys.

use super::part::Part;
use super::refusal::Refusal;
use super::rewrite::GONE;
use crate::curve::{DataPoint, methods};
use crate::scene::write::{Entry, Form};
use crate::scene::{
    Action, CurveSpec, DataId, DataSet, Family, Number, PanelId, ParamId, Scene, Target, words,
};

impl Scene {
    pub(super) fn with_key(&self, part: Part, key: &str, value: Form) -> Result<Self, Refusal> {
        match (part, key) {
            (Part::Curve(id), "name") => self.with_curve_named(id, &value.to_typed()),
            (Part::Curve(id), "over" | "through" | "from") => self.rewritten(|description| {
                let mut curves = self.with_its_fans(id).into_iter();
                curves.try_for_each(|curve| description.set(curve, key, value.clone()))
            }),
            (Part::Param(id), "range" | "step") => self.with_limits(id, key, value),
            (Part::Mark(id), _) => self.rewritten(|description| {
                let rivals = self.marks.get(id.0).ok_or(GONE)?.role().alternatives;
                for rival in rivals
                    .iter()
                    .filter(|_| rivals.contains(&key) && value != Form::Absent)
                {
                    description.set(part, rival, Form::Absent)?;
                }
                description.set(part, key, value)
            }),
            _ => self.rewritten(|description| description.set(part, key, value)),
        }
    }

    /// Gives a parameter another range or step. Its value, and those that the timeline gives it, move to
    /// the nearest that it can then take. A sweep to one end goes to the new end.
    fn with_limits(&self, id: ParamId, key: &str, value: Form) -> Result<Self, Refusal> {
        let old = self.params.get(id.0).ok_or(GONE)?;
        // Alone and without a value, the parameter is read whatever the rest of the scene needs of it.
        let alone = Self {
            params: vec![old.clone()],
            ..Self::default()
        }
        .rewritten(|description| {
            description.set(Part::Param(ParamId(0)), "value", Form::Absent)?;
            description.set(Part::Param(ParamId(0)), key, value)
        })?;
        let mut new = alone.params[0].clone();
        let within = |value: f64| alone.params[0].snapped(value.clamp(new.range.0, new.range.1));
        let follow = |number: &mut Number| {
            if let Number::Fixed(value) = number {
                *value = within(match *value {
                    end if end == old.range.0 => new.range.0,
                    end if end == old.snapped(old.range.1) => new.range.1,
                    other => other,
                });
            }
        };
        let mut scene = self.clone();
        scene.timeline.retain(&mut |act| {
            match &mut act.action {
                Action::Sweep(sweep) if sweep.param == id => {
                    sweep
                        .from
                        .iter_mut()
                        .chain([&mut sweep.to])
                        .for_each(follow);
                }
                Action::Set(param, to) if *param == id => follow(to),
                _ => {}
            }
            true
        });
        let families = scene
            .curves
            .iter_mut()
            .filter_map(|curve| curve.family.as_mut());
        for family in families.filter(|family| family.over == id) {
            if family.values == old.spread(old.range, family.values.len()) {
                *family = Family::new(family.over, new.members(new.range, family.values.len()));
            }
        }
        new.value = within(old.value);
        scene.params[id.0] = new;
        let scene = scene.rewritten(|_| Ok(()))?;
        scene.fault_since(self).map_or(Ok(scene), Err)
    }

    /// Adds a mark or a label, and first the parameter that it slides by, if it has one.
    pub(super) fn with_mark(
        &self,
        mark: Form,
        slider: Option<(String, Form)>,
    ) -> Result<Self, Refusal> {
        self.rewritten(|description| {
            let params = description.list("params")?;
            params.extend(slider.map(|(name, param)| Entry::named(&name, param)));
            let is_label = mark.get("text").is_some() && mark.get("at").is_some();
            let list = description.list(if is_label { "labels" } else { "marks" })?;
            list.push(Entry::new("", mark));
            Ok(())
        })
    }

    /// Adds a curve whose only point so far is `first`.
    pub(super) fn start_curve(
        &mut self,
        panel: PanelId,
        first: DataPoint,
        is_outline: bool,
    ) -> Result<(), Refusal> {
        let (set, curve, method) = match is_outline {
            true => ("corners", "outline", &methods::QUARTIC),
            false => ("points", "curve", &methods::SHAPE_CUBIC),
        };
        let name = words::unique(set, |name| self.set_named(name).is_some());
        self.data
            .push(DataSet::new(name, [first].into_iter().collect()));
        self.add_curve(CurveSpec::new(curve, DataId(self.data.len() - 1), method))?;
        self.show_last_curve(Some(panel));
        Ok(())
    }

    /// Counts the variables that the formulas of its methods read.
    fn variables_read(&self) -> usize {
        let formulas = self.methods.iter().flat_map(|own| own.all_formulas());
        formulas.map(|formula| formula.variables_read().len()).sum()
    }

    /// The scene without a part, and without whatever was only about that part.
    pub(super) fn without(&self, part: Part) -> Result<Self, Refusal> {
        self.way_to(part).ok_or(GONE)?;
        let mut scene = self.clone();
        match part {
            Part::Curve(id) => {
                scene.remove(id.into())?;
                let is_unused = |&data: &DataId| scene.curves_through(data).next().is_none();
                if let Some(data) = self.curves[id.0].data.filter(is_unused) {
                    // The points stay if something else still reads them.
                    _ = scene.remove_data(data);
                }
            }
            Part::Mark(id) => scene.remove(Target::Mark(id))?,
            Part::Panel(id) => scene.remove(Target::Panel(id))?,
            Part::Step(id) => scene.timeline = self.timeline.without(id),
            Part::Param(_) | Part::Definition(_) | Part::Method(_) => {
                (scene.timeline)
                    .retain(&mut |act| act.action.param().map(Part::Param) != Some(part));
                let without = scene.rewritten(|description| description.remove(part));
                // A method would take a name such as `chord` for its own, once nothing else had it.
                let is_captured = |new: &Self| new.variables_read() > self.variables_read();
                return (without.ok().filter(|new| !is_captured(new)))
                    .ok_or("Something in the scene still uses it, so it must stay.".into());
            }
            Part::Scene | Part::Family(_) | Part::Overlay(..) | Part::Axis(..) => {
                return Err("That cannot be deleted.".into());
            }
        }
        Ok(scene)
    }
}
