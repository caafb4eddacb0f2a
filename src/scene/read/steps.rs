//! The steps of the timeline.

use super::panels::drawable;
use super::value::Fields;
use super::{Parsed, Reader, find};
use crate::scene::syntax::Node;
use crate::scene::{
    Act, Action, CurveId, Mark, MarkId, Number, Scale, Step, Sweep, Target, Timeline, keys, limits,
    rows,
};

impl Reader<'_> {
    pub fn timeline(&mut self, node: &Node) -> Parsed<()> {
        let timeline = Timeline::new(self.steps(node)?);
        let (seconds, most) = (timeline.schedule.duration, limits::SECONDS);
        let text = format!("the timeline lasts {seconds} seconds, and the most is {most}");
        node.require(seconds <= most, text)?;
        self.scene.timeline = timeline;
        Ok(())
    }

    pub fn steps(&mut self, node: &Node) -> Parsed<Vec<Step>> {
        let mut count = 0_usize;
        let mut steps = Vec::new();
        for node in node.list()? {
            let step = self.step(node)?;
            count = count.saturating_add(step.unrolled_count());
            if count > limits::STEPS {
                let most = limits::STEPS;
                return Err(node.fault(format!(
                    "a timeline has at most {most} steps, with every repeat counted"
                )));
            }
            steps.push(step);
        }
        Ok(steps)
    }

    fn step(&mut self, node: &Node) -> Parsed<Step> {
        let blank = node.kind_among("step", Step::of_every_kind(), |step| step.kind().word)?;
        let keys = keys::names(&rows::of_step(&blank));
        let fields = node.arguments(&keys)?;
        let Step::Act(Act { action, .. }) = blank else {
            if let Step::Together(_) = blank
                && let Some(pause) =
                    (fields.required("steps")?.list()?).find(|step| step.tag() == Some("Pause"))
            {
                let fault = pause.fault("a pause cannot run together with other steps");
                return Err(fault.help("put it before or after the `Together`"));
            }
            return self.read_keys(blank, &fields, &[]);
        };
        let mut action = self.read_keys(action, &fields, &[])?;
        self.settle_action(&mut action, &fields)?;
        self.notes.actions.push(node.span.clone());
        self.read_keys(Step::from(action), &fields, &[])
    }

    /// Does what no single key can: it checks keys against one another, and finds the defaults that depend
    /// on the scene.
    fn settle_action(&self, action: &mut Action, fields: &Fields<'_>) -> Parsed<()> {
        match action {
            Action::Morph { from, to } if from == to => {
                Err(fields.node.fault("a curve cannot turn into itself"))
            }
            Action::Sweep(sweep) => self.settle_sweep(sweep, fields),
            _ => Ok(()),
        }
    }

    /// A camera's range rises, whichever way its axis runs. The axis is 0 for x and 1 for y.
    pub fn camera_range(
        &self,
        node: &Node,
        fields: &Fields<'_>,
        axis: usize,
    ) -> Parsed<[Number; 2]> {
        let id = fields.optional("panel", |node| self.panel(node))?;
        let panel = &self.scene.panels[id.unwrap_or_default().0];
        let range = self.range_of_numbers(node, Self::date_constant_or_number)?;
        if let Some(fixed) = range[0].fixed().zip(range[1].fixed()) {
            drawable(node, fixed, [&panel.x, &panel.y][axis].scale)?;
        }
        Ok(range)
    }

    pub fn family_curve(&self, node: &Node) -> Parsed<CurveId> {
        let id = self.curve(node)?;
        let curve = &self.scene.curves[id.0];
        if curve.family.is_none() {
            let text = format!("`{}` is one curve, and only a family can grow", curve.name);
            return Err(node.fault(text).help("use `Draw`, or give it a `family`"));
        }
        Ok(id)
    }

    pub fn morphing(&self, node: &Node) -> Parsed<CurveId> {
        let id = self.curve(node)?;
        let curve = &self.scene.curves[id.0];
        if curve.family.is_some() {
            let text = format!("`{}` is a family, and only one curve can morph", curve.name);
            return Err(node.fault(text).help("use `FadeOut` and `FadeIn`"));
        }
        Ok(id)
    }

    pub fn equation(&self, node: &Node) -> Parsed<MarkId> {
        let equations = self
            .scene
            .marks_by_id()
            .filter(|(_, mark)| mark.is_equation());
        let named = equations.map(|(id, mark)| (id, mark.name.as_ref()));
        find(node, "equation", named)
    }

    /// Of two things with one name, a curve or a mark is meant before a panel.
    pub fn targets(&self, node: &Node, takes_panels: bool) -> Parsed<Vec<Target>> {
        let scene = &self.scene;
        let named = scene
            .targets()
            .map(|target| (target, scene.name_of(target)));
        let named = named.filter(|(target, _)| takes_panels || !matches!(target, Target::Panel(_)));
        let noun = match () {
            () if takes_panels && scene.panels.iter().any(|panel| panel.name.is_some()) => {
                "curve, mark or panel"
            }
            () if scene.marks.is_empty() => "curve",
            () if scene.marks.iter().all(Mark::is_label) => "curve or label",
            () => "curve or mark",
        };
        node.one_or_more(|node| find(node, noun, named.clone()))
    }

    fn settle_sweep(&self, sweep: &mut Sweep, fields: &Fields<'_>) -> Parsed<()> {
        let param = &self.scene.params[sweep.param.0];
        if fields.get("to").is_none() {
            sweep.to = Number::Fixed(param.snapped(param.range.1));
        }
        // Where an earlier step has changed the value, the sweep's start is not known here.
        let changed = !self.notes.actions.is_empty();
        let start = sweep
            .from
            .as_ref()
            .map_or((!changed).then_some(param.value), Number::fixed);
        let ends = [start, sweep.to.fixed()];
        let is_positive = ends.into_iter().flatten().all(|end| end > 0.0);
        let rule = "a sweep on a log scale must start and end above 0";
        fields
            .node
            .require(sweep.scale != Some(Scale::Log) || is_positive, rule)
    }

    pub fn point_number(&self, node: &Node, fields: &Fields<'_>) -> Parsed<usize> {
        let data = self.data(fields.get("data"), fields.node)?;
        let set = &self.scene.data[data.0];
        let count = match set.rule() {
            Some(rule) if rule.makes_all() && !rule.inputs().is_empty() => limits::FORMULA_POINTS,
            _ => set.points.len(),
        };
        Ok(node.whole_number(&self.names, "`point`", 1, count)? - 1)
    }

    pub fn seconds(&self, node: &Node) -> Parsed<f64> {
        match self.constant(node)? {
            seconds if (0.0..=limits::SECONDS).contains(&seconds) => Ok(seconds),
            _ => Err(node.fault(format!("`seconds` must be from 0 to {}", limits::SECONDS))),
        }
    }
}
