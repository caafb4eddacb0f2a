//! The steps of the timeline.

use super::panels::drawable;
use super::value::Fields;
use super::{Parsed, Reader, find};
use crate::scene::syntax::Node;
use crate::scene::{
    Act, Action, CurveId, Mark, MarkId, Move, Number, PanelId, Scale, Step, Sweep, Target, Text,
    Timeline, limits, words,
};

impl Reader<'_> {
    pub(super) fn timeline(&mut self, node: &Node) -> Parsed<()> {
        let timeline = Timeline::new(self.steps(node)?);
        if timeline.duration() > limits::SECONDS {
            let (seconds, most) = (timeline.duration(), limits::SECONDS);
            return Err(node.fault(format!(
                "the timeline lasts {seconds} seconds, and the most is {most}"
            )));
        }
        self.scene.timeline = timeline;
        Ok(())
    }

    fn steps(&mut self, node: &Node) -> Parsed<Vec<Step>> {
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
        let (name, keys) = words::STEPS[node.choice("step", &words::names(words::STEPS))?];
        let fields = node.arguments(keys)?;
        Ok(match name {
            "Pause" => Step::Pause,
            "Chapter" => Step::Chapter(fields.required("title")?.owned_string()?),
            "Sequence" => Step::Sequence(self.steps(fields.required("steps")?)?),
            "Together" => {
                let steps = fields.required("steps")?;
                if let Some(pause) = steps.list()?.find(|step| step.tag() == Some("Pause")) {
                    let fault = pause.fault("a pause cannot run together with other steps");
                    return Err(fault.help("put it before or after the `Together`"));
                }
                Step::Together(self.steps(steps)?)
            }
            "Repeat" => Step::Repeat {
                times: fields.required("times")?.whole_number(
                    &self.names,
                    "`times`",
                    1,
                    limits::STEPS,
                )?,
                steps: self.steps(fields.required("steps")?)?,
            },
            _ => {
                let action = self.action(name, &fields)?;
                self.notes.actions.push(node.span.clone());
                Step::Act(Act {
                    seconds: fields
                        .optional("seconds", |node| self.seconds(node))?
                        .unwrap_or(action.usual_seconds()),
                    ease: fields.word("ease", words::EASES)?,
                    action,
                })
            }
        })
    }

    fn action(&mut self, name: &str, fields: &Fields<'_>) -> Parsed<Action> {
        Ok(match name {
            "Draw" => Action::Draw(self.targets(fields.required("curve")?, false)?),
            "Focus" => Action::Focus(
                fields
                    .optional("what", |node| self.targets(node, false))?
                    .unwrap_or_default(),
            ),
            "Indicate" => Action::Indicate(self.targets(fields.required("what")?, false)?),
            "Rewrite" => Action::Rewrite(
                self.equation(fields.required("equation")?)?,
                self.text(fields.required("text")?)?,
            ),
            "Grow" => Action::Grow(
                fields
                    .required("curve")?
                    .one_or_more(|node| self.family_curve(node))?,
            ),
            "FadeIn" => Action::FadeIn(self.targets(fields.required("what")?, true)?),
            "FadeOut" => Action::FadeOut(self.targets(fields.required("what")?, true)?),
            "Show" | "Hide" => {
                let curve = self.curve(fields.required("curve")?)?;
                let overlays = self.overlays(fields.required("overlay")?)?;
                if name == "Show" {
                    Action::Show(curve, overlays)
                } else {
                    Action::Hide(curve, overlays)
                }
            }
            "Sweep" => Action::Sweep(self.sweep(fields)?),
            "Set" => {
                let param = self.param(fields.required("param")?)?;
                Action::Set(param, self.value_of(param, fields.required("to")?)?)
            }
            "Move" => Action::Move(self.move_step(fields)?),
            "Morph" => {
                let from = self.single_curve(fields.required("from")?)?;
                let to = self.single_curve(fields.required("to")?)?;
                if from == to {
                    return Err(fields.node.fault("a curve cannot turn into itself"));
                }
                Action::Morph { from, to }
            }
            "Camera" => {
                let id = self.panel(fields)?;
                let panel = &self.scene.panels[id.0];
                // A camera's range rises, whichever way its axis runs.
                let range = |key, scale| {
                    fields.optional(key, |node| {
                        let range = self.range_of_numbers(node, Self::date_constant_or_number)?;
                        let fixed = range[0].fixed().zip(range[1].fixed());
                        fixed
                            .map(|fixed| drawable(node, fixed, scale))
                            .transpose()
                            .map(|_| range)
                    })
                };
                Action::Camera(
                    id,
                    Box::new([range("x", panel.x.scale)?, range("y", panel.y.scale)?]),
                )
            }
            "Say" => Action::Say(
                fields
                    .optional("text", |n| self.text(n))?
                    .unwrap_or(Text::default()),
            ),
            _ => Action::Wait,
        })
    }

    fn family_curve(&self, node: &Node) -> Parsed<CurveId> {
        let id = self.curve(node)?;
        let curve = &self.scene.curves[id.0];
        if curve.family.is_none() {
            let text = format!("`{}` is one curve, and only a family can grow", curve.name);
            return Err(node.fault(text).help("use `Draw`, or give it a `family`"));
        }
        Ok(id)
    }

    fn single_curve(&self, node: &Node) -> Parsed<CurveId> {
        let id = self.curve(node)?;
        let curve = &self.scene.curves[id.0];
        if curve.family.is_some() {
            let text = format!("`{}` is a family, and only one curve can morph", curve.name);
            return Err(node.fault(text).help("use `FadeOut` and `FadeIn`"));
        }
        Ok(id)
    }

    fn equation(&self, node: &Node) -> Parsed<MarkId> {
        let equations = self
            .scene
            .marks
            .iter()
            .enumerate()
            .filter(|(_, mark)| mark.is_equation());
        let (ids, names): (Vec<_>, Vec<_>) = equations
            .filter_map(|(index, mark)| Some((MarkId(index), mark.name.as_deref()?)))
            .unzip();
        Ok(ids[find(node, "equation", &names)?])
    }

    /// Of two things with one name, a curve or a mark is meant before a panel.
    fn targets(&self, node: &Node, takes_panels: bool) -> Parsed<Vec<Target>> {
        let scene = &self.scene;
        let curves = (0..)
            .map(CurveId)
            .map(Target::Curve)
            .zip(scene.curves.iter().map(|curve| Some(&curve.name)));
        let marks = (0..)
            .map(MarkId)
            .map(Target::Mark)
            .zip(scene.marks.iter().map(|mark| mark.name.as_ref()));
        let panels = (0..)
            .map(PanelId)
            .map(Target::Panel)
            .zip(scene.panels.iter().map(|panel| panel.name.as_ref()));
        let named = curves.chain(marks).chain(panels.filter(|_| takes_panels));
        let (targets, names): (Vec<_>, Vec<_>) = named
            .filter_map(|(target, name)| Some((target, name?.as_str())))
            .unzip();
        let noun = match targets.last() {
            Some(Target::Panel(_)) => "curve, mark or panel",
            _ if scene.marks.is_empty() => "curve",
            _ if scene.marks.iter().all(Mark::is_label) => "curve or label",
            _ => "curve or mark",
        };
        node.one_or_more(|node| Ok(targets[find(node, noun, &names)?]))
    }

    fn sweep(&mut self, fields: &Fields<'_>) -> Parsed<Sweep> {
        let param = self.param(fields.required("param")?)?;
        let from = fields.optional("from", |node| self.value_of(param, node))?;
        let to = fields.optional("to", |node| self.value_of(param, node))?;
        let (value, range) = (
            self.scene.params[param.0].value,
            self.scene.params[param.0].range,
        );
        let sweep = Sweep {
            param,
            from,
            to: to.unwrap_or(Number::Fixed(self.scene.params[param.0].snapped(range.1))),
            scale: fields.optional("scale", |node| node.word("scale", words::SCALES))?,
            back: fields.flag("back", false)?,
            times: fields
                .optional("times", |n| {
                    n.whole_number(&self.names, "`times`", 1, limits::STEPS)
                })?
                .unwrap_or(1),
        };
        // Where an earlier step has changed the value, the sweep's start is not known here.
        let changed = !self.notes.actions.is_empty();
        let start = sweep
            .from
            .as_ref()
            .map_or((!changed).then_some(value), Number::fixed);
        if sweep.scale == Some(Scale::Log)
            && [start, sweep.to.fixed()]
                .into_iter()
                .flatten()
                .any(|end| end <= 0.0)
        {
            return Err(fields
                .node
                .fault("a sweep on a log scale must start and end above 0"));
        }
        Ok(sweep)
    }

    fn move_step(&self, fields: &Fields<'_>) -> Parsed<Move> {
        let data = self.data(fields.get("data"), fields.node)?;
        let set = &self.scene.data[data.0];
        let count = match set.function() {
            Some(function) if !function.inputs().is_empty() => limits::FORMULA_POINTS,
            _ => set.points.len(),
        };
        Ok(Move {
            data,
            point: fields
                .required("point")?
                .whole_number(&self.names, "`point`", 1, count)?
                - 1,
            to: self.position(
                fields.required("to")?,
                [Self::date_constant_or_number, Self::constant_or_number],
            )?,
            back: fields.flag("back", false)?,
        })
    }

    fn seconds(&self, node: &Node) -> Parsed<f64> {
        match self.constant(node)? {
            seconds if (0.0..=limits::SECONDS).contains(&seconds) => Ok(seconds),
            _ => Err(node.fault(format!("`seconds` must be from 0 to {}", limits::SECONDS))),
        }
    }
}
