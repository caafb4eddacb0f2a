//! Changes to a scene's structure that keep its ids and its timeline in step.

use std::mem::discriminant;

use crate::curve::{Kind, Method};
use crate::scene::{
    Action, CurveId, CurveSpec, DataId, Formula, Input, LiveValue, Mark, MarkId, Overlay, Panel,
    PanelId, Param, ParamId, Quantity, Scene, Target, Text, TextPart, limits, words,
};

/// Shifts an index after the entry at `removed` has gone. Returns false if it named that entry.
pub(super) fn survives(index: &mut usize, removed: usize) -> bool {
    let survives = *index != removed;
    *index -= usize::from(*index > removed);
    survives
}

impl Scene {
    /// Adds a parameter, with a number after its name if that is taken.
    pub fn add_param(&mut self, mut param: Param) -> ParamId {
        param.name = self.unused_param_name(&param.name);
        self.params.push(param);
        ParamId(self.params.len() - 1)
    }

    pub fn unused_param_name(&self, name: &str) -> String {
        // A parameter would hide a constant of the same name from the formulas that use it.
        let defined = self
            .definitions
            .written()
            .iter()
            .flat_map(|(head, body)| [&**head, body]);
        let sources: Vec<&str> = self
            .formulas()
            .into_iter()
            .map(Formula::source)
            .chain(defined)
            .collect();
        let in_formula = |name: &str| {
            let mut words = sources
                .iter()
                .flat_map(|source| source.split(|c: char| !c.is_alphanumeric() && c != '_'));
            words.any(|word| word == name)
        };
        words::unique(name, |name| {
            self.param_named(name).is_some() || in_formula(name)
        })
    }

    /// Why a file could not hold this scene, if edits have made it too large.
    pub fn past_a_limit(&self) -> Option<String> {
        let counts = [
            ("curves", self.curves.len(), limits::ITEMS),
            ("parameters", self.params.len(), limits::ITEMS),
            ("data sets", self.data.len(), limits::ITEMS),
            (
                "seconds in its timeline",
                self.duration().ceil() as usize,
                limits::SECONDS as usize,
            ),
            ("panels", self.panels.len(), limits::PANELS),
        ];
        let (what, _, most) = counts.into_iter().find(|(_, count, most)| count > most)?;
        Some(format!("a scene has at most {most} {what}"))
    }

    /// Adds a curve, with a number after its name if that is taken. Panels that list their curves
    /// get it if they show its data.
    pub fn add_curve(&mut self, mut curve: CurveSpec) -> CurveId {
        let id = CurveId(self.curves.len());
        curve.name = words::unique(&curve.name, |name| self.target_named(name).is_some());
        for panel in &mut self.panels {
            let suits = panel.plot.follows_the_curve();
            if let Some(listed) = panel.curves.as_mut().filter(|_| suits)
                && listed
                    .iter()
                    .any(|other| self.curves[other.0].data == curve.data)
            {
                listed.push(id);
            }
        }
        self.curves.push(curve);
        self.put_in_order(id);
        id
    }

    /// Removes a curve, with the steps about it and the marks on it. Its live values become dashes. It
    /// stays if anything else is made from it.
    pub fn remove_curve(&mut self, id: CurveId) -> Result<(), String> {
        let name = &self.curves[id.0].name;
        let input = Input::Curve(name.as_str().into());
        let mut working = self.working_formulas().into_iter();
        if let Some(formula) = working.find(|formula| formula.inputs().contains(&input)) {
            return Err(format!(
                "The formula `{}` reads {name}, so that curve must stay.",
                formula.source()
            ));
        }
        if self.definitions.inputs().any(|read| *read == input) {
            return Err(format!(
                "One of the scene's definitions reads {name}, so that curve must stay."
            ));
        }
        self.curves.remove(id.0);
        let keep = |curve: &mut CurveId| survives(&mut curve.0, id.0);
        for listed in self
            .panels
            .iter_mut()
            .filter_map(|panel| panel.curves.as_mut())
        {
            listed.retain_mut(keep);
        }
        self.retain_marks(|_, mark| {
            let mut edges = mark.geometry.edges();
            !mark.geometry.inputs().contains(&input)
                && !edges.any(|edge| Input::Curve(edge.clone()) == input)
        });
        self.retain_targets(&|target| match target {
            Target::Curve(curve) => keep(curve),
            _ => true,
        });
        self.retain_live_values(&|live| match live {
            LiveValue::Measure(curve, _) => keep(curve),
            LiveValue::Formula(formula, _) => !formula.inputs().contains(&input),
            LiveValue::Param(_) => true,
        });
        self.timeline.retain(&mut |act| match &mut act.action {
            Action::Grow(curves) => {
                curves.retain_mut(keep);
                !curves.is_empty()
            }
            Action::Show(curve, _) | Action::Hide(curve, _) => keep(curve),
            Action::Morph { from, to } => keep(from) && keep(to),
            _ => true,
        });
        Ok(())
    }

    /// Gives a curve another method, and drops whatever belonged to the old one.
    pub fn set_method(&mut self, id: CurveId, method: &'static Method) {
        let curve = &mut self.curves[id.0];
        if curve.method == method {
            return;
        }
        // But for `closed`, a key of the same name means something else in another method.
        let stays = |key: &str| key == "closed" && method.parameter(key).is_ok();
        curve.settings.retain(|(key, _)| stays(key));
        (curve.method, curve.rule) = (method, None);
        let curve = &self.curves[id.0];
        let keeps_family =
            (curve.family.as_ref()).is_some_and(|family| self.steers(family.over, curve));
        let set = &self.data_of(curve).clone();
        let curve = &mut self.curves[id.0];
        curve.family.take_if(|_| !keeps_family);
        let applies = |overlay: &Overlay| overlay.applies_to(method, set);
        curve.show.retain(applies);
        self.timeline.retain(&mut |act| match &mut act.action {
            Action::Show(curve, overlays) | Action::Hide(curve, overlays) if *curve == id => {
                overlays.retain(applies);
                !overlays.is_empty()
            }
            _ => true,
        });
        self.retain_live_values(&|live| {
            !matches!(live, LiveValue::Measure(curve, Quantity::SpanParameter { .. }) if *curve == id)
        });
        self.draw_what_cannot_grow();
        self.put_in_order(id);
    }

    /// Turns a `Grow` into a `Draw` where a curve is no longer a family.
    pub(in crate::scene) fn draw_what_cannot_grow(&mut self) {
        self.timeline.retain(&mut |act| {
            if let Action::Grow(curves) = &mut act.action
                && curves.iter().any(|id| self.curves[id.0].family.is_none())
            {
                act.action = Action::Draw(curves.drain(..).map(Target::Curve).collect());
            }
            true
        });
    }

    /// Sorts a graph's points. If a plane curve shares them, the graph gets a copy of its own.
    pub(in crate::scene) fn put_in_order(&mut self, id: CurveId) {
        let curve = &self.curves[id.0];
        let Some(mut data) = curve.data else { return };
        let is_graph = |curve: &CurveSpec| curve.method.kind() == Kind::Graph;
        if !is_graph(curve) || self.data[data.0].points.xs().is_sorted() {
            return;
        }
        if self
            .curves
            .iter()
            .any(|other| other.data == Some(data) && !is_graph(other))
        {
            let mut copy = self.data[data.0].clone();
            copy.name = words::unique(&copy.name, |name| {
                self.data.iter().any(|set| set.name == name)
            });
            data = DataId(self.data.len());
            self.data.push(copy);
            self.curves[id.0].data = Some(data);
        }
        let set = &mut self.data[data.0];
        if set.rule().is_some() {
            set.points_mut();
        }
        let order = set.sort_by_x().unwrap_or_default();
        self.renumber(data, &|point| {
            order.iter().position(|&former| former == point)
        });
    }

    /// Shows or hides an overlay throughout, whatever steps did so before.
    pub fn set_overlay(&mut self, id: CurveId, overlay: Overlay, shown: bool) {
        let kind = discriminant(&overlay);
        let other = |listed: &Overlay| discriminant(listed) != kind;
        let show = &mut self.curves[id.0].show;
        if !shown {
            show.retain(other);
        } else if show.iter().all(other) {
            show.push(overlay);
        }
        self.timeline.retain(&mut |act| {
            if let Action::Show(curve, overlays) | Action::Hide(curve, overlays) = &mut act.action
                && *curve == id
            {
                overlays.retain(other);
                // The step keeps its time, so that the rest of the lesson stays where it was.
                if overlays.is_empty() {
                    act.action = Action::Wait;
                    act.ease = Default::default();
                }
            }
            true
        });
    }

    pub fn add_panel(&mut self, panel: Panel) -> PanelId {
        self.panels.push(panel);
        PanelId(self.panels.len() - 1)
    }

    /// Removes a panel, with its marks and the steps about it. The last one gives way to a plain one.
    pub fn remove_panel(&mut self, id: PanelId) {
        self.panels.remove(id.0);
        if self.panels.is_empty() {
            self.panels.push(Panel::default());
        }
        // An equation stands beside all the panels, and belongs to none.
        self.retain_marks(|_, mark| mark.is_equation() || survives(&mut mark.panel.0, id.0));
        self.retain_targets(&|target| match target {
            Target::Panel(panel) => survives(&mut panel.0, id.0),
            _ => true,
        });
        self.timeline.retain(&mut |act| match &mut act.action {
            Action::Camera(panel, _) => survives(&mut panel.0, id.0),
            _ => true,
        });
    }

    /// Removes the marks that `keep` refuses, and the steps that are only about them.
    pub(super) fn retain_marks(&mut self, mut keep: impl FnMut(MarkId, &mut Mark) -> bool) {
        let indices = (0..self.marks.len()).rev();
        let gone: Vec<_> = indices
            .filter(|&index| !keep(MarkId(index), &mut self.marks[index]))
            .collect();
        for &index in &gone {
            self.marks.remove(index);
        }
        let stays = |id: &mut MarkId| gone.iter().all(|&removed| survives(&mut id.0, removed));
        self.retain_targets(&|target| match target {
            Target::Mark(id) => stays(id),
            _ => true,
        });
        self.timeline.retain(&mut |act| match &mut act.action {
            Action::Rewrite(id, _) => stays(id),
            _ => true,
        });
    }

    /// Lets `keep` change each target of a step, and drops the steps that are left with none.
    fn retain_targets(&mut self, keep: &dyn Fn(&mut Target) -> bool) {
        self.timeline.retain(&mut |act| {
            // A focus on nothing ends the one before, as this one would have.
            let is_focus = matches!(act.action, Action::Focus(_));
            act.action.targets_mut().is_none_or(|targets| {
                targets.retain_mut(keep);
                is_focus || !targets.is_empty()
            })
        });
    }

    /// Lets `keep` change each live value, and puts a dash for those that it refuses.
    fn retain_live_values(&mut self, keep: &dyn Fn(&mut LiveValue) -> bool) {
        let mend = |text: &mut Text| {
            for mut part in std::mem::take(&mut text.parts) {
                if let TextPart::Live { value, .. } = &mut part
                    && !keep(value)
                {
                    part = TextPart::Literal("-".into());
                }
                match (text.parts.last_mut(), part) {
                    (Some(TextPart::Literal(before)), TextPart::Literal(after)) => {
                        before.push_str(&after)
                    }
                    (_, part) => text.parts.push(part),
                }
            }
        };
        (self.title.iter_mut())
            .chain(
                self.curves
                    .iter_mut()
                    .filter_map(|curve| curve.label.as_mut()),
            )
            .chain(
                self.panels
                    .iter_mut()
                    .filter_map(|panel| panel.title.as_mut()),
            )
            .chain(self.marks.iter_mut().filter_map(|mark| mark.text.as_mut()))
            .for_each(mend);
        self.timeline.retain(&mut |act| {
            if let Action::Say(text) | Action::Rewrite(_, text) = &mut act.action {
                mend(text);
            }
            true
        });
    }
}
