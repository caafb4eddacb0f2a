//! Changes to a scene's structure that keep its ids and its timeline in step.

use super::Refusal;
use crate::curve::{Kind, Method};
use crate::kind::Kinds;
use crate::scene::references::{Fate, Holder, Referent};
use crate::scene::{
    Action, CurveId, CurveSpec, DataId, Form, Formula, Overlay, Param, ParamId, Scene, Target,
    limits, words,
};

impl Scene {
    /// Adds a parameter, with a number after its name if that is taken.
    pub fn add_param(&mut self, mut param: Param) -> ParamId {
        param.name = self.unused_param_name(&param.name);
        self.params.push(param);
        ParamId(self.params.len() - 1)
    }

    pub fn unused_param_name(&self, name: &str) -> String {
        // A parameter would hide a constant of the same name from the formulas that use it.
        let formulas = self.formulas();
        let defined = self
            .definitions
            .written()
            .iter()
            .flat_map(|(head, body)| [&**head, body]);

        let sources = formulas.iter().map(Formula::source).chain(defined);
        let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
        let used: Vec<_> = sources.flat_map(|source| source.split(is_gap)).collect();
        words::unique(name, |name| {
            let is_value = (self.methods.iter()).any(|own| own.description.parameter(name).is_ok());
            self.param_named(name).is_some() || used.contains(&name) || is_value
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
    pub fn add_curve(&mut self, mut curve: CurveSpec) -> Result<CurveId, Refusal> {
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
        self.put_in_order(id).map(|()| id)
    }

    /// Gives a curve another method, and drops whatever belonged to the old one.
    pub fn set_method(&mut self, id: CurveId, method: &'static Method) -> Result<(), Refusal> {
        if self.curves[id.0].method == method {
            return Ok(());
        }
        // A text can no longer show a parameter that the old method gave a span.
        self.redirect(
            &|reference| match (reference.to, reference.holder) {
                (Referent::Span(curve, _), Holder::LiveValue) if curve == id => Fate::Goes,
                _ => Fate::Stays,
            },
            None,
        )?;
        let curve = &mut self.curves[id.0];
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
        self.draw_what_cannot_grow();
        self.put_in_order(id)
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
    pub(in crate::scene) fn put_in_order(&mut self, id: CurveId) -> Result<(), Refusal> {
        let curve = &self.curves[id.0];
        let Some(mut data) = curve.data else {
            return Ok(());
        };
        let is_graph = |curve: &CurveSpec| curve.method.kind() == Kind::Graph;
        if !is_graph(curve) || self.data[data.0].points.xs().is_sorted() {
            return Ok(());
        }
        if !self.curves_through(data).all(is_graph) {
            let mut copy = self.data[data.0].clone();
            copy.name = words::unique(&copy.name, |name| self.set_named(name).is_some());
            data = DataId(self.data.len());
            self.data.push(copy);
            self.curves[id.0].data = Some(data);
        }
        let set = &mut self.data[data.0];
        if set.rule().is_some() {
            set.points_mut();
        }
        let order = set.sort_by_x().unwrap_or_default();
        let sorted = |point| order.iter().position(|&former| former == point);
        self.renumber(data, &sorted, Form::Absent)
    }

    /// Shows or hides an overlay throughout, whatever steps did so before.
    pub fn set_overlay(&mut self, id: CurveId, overlay: Overlay, shown: bool) {
        let other = |listed: &Overlay| !listed.is_same_kind(&overlay);
        let show = &mut self.curves[id.0].show;
        if !shown {
            show.retain(other);
        } else if show.iter().all(other) {
            show.push(overlay.clone());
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
}
