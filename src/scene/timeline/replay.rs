//! The state of a scene at a time, found by replaying its timeline.

use super::schedule::Event;
use crate::curve::Point;
use crate::formula::Values;
use crate::kind::Kinds;
use crate::scene::{
    Action, Camera, CurveId, CurveMoment, Ease, Framing, Input, MarkId, MarkMoment, Moment, Move,
    Number, Overlay, Scale, Scene, Showing, Sweep, Target, Text,
};

/// The seconds in which a caption fades out, and in which the next fades in.
const CAPTION_FADE: f64 = 0.25;

/// The brightness of whatever is out of focus.
const DIM: f64 = 0.3;

/// A blend that is exact at both ends, and wherever `from` and `to` are the same.
fn mix(from: f64, to: f64, t: f64) -> f64 {
    Scale::Linear.between(from, to, t)
}

/// How far along its way a change is, when it runs `times` times and perhaps `back`.
fn journey(t: f64, back: bool, times: usize, ease: Ease) -> f64 {
    let lap = if t < 1.0 {
        (t * times as f64).fract()
    } else {
        1.0
    };
    ease.at(if back {
        1.0 - (2.0 * lap - 1.0).abs()
    } else {
        lap
    })
}

impl Scene {
    /// All that the timeline has changed by this time. Past the end, it is the end.
    pub fn moment(&self, seconds: f64) -> Moment {
        self.moment_from(self.param_values(), seconds)
    }

    /// The same, if the parameters had started from these values.
    pub fn moment_from(&self, params: Vec<f64>, seconds: f64) -> Moment {
        self.replay(params, seconds, None)
    }

    /// What a step finds when it starts.
    pub(in crate::scene) fn moment_before(&self, event: &Event) -> Moment {
        self.replay(self.param_values(), event.start, Some(event))
    }

    fn replay(&self, params: Vec<f64>, seconds: f64, until: Option<&Event>) -> Moment {
        let seconds = seconds.max(0.0);
        let over = seconds >= self.duration();
        let mut replay = Replay {
            scene: self,
            moment: self.opening(params),

            caption: None,
        };
        let is_due = |event: &&Event| {
            event.start <= seconds && until.is_none_or(|last| !std::ptr::eq(*event, last))
        };
        for event in self.timeline.events().iter().take_while(is_due) {
            if event.start < seconds || !event.after_pause || over || until.is_some() {
                replay.apply(event, seconds);
            }
        }
        let mut moment = replay.moment;

        moment.caption = replay
            .caption
            .map(|(text, opacity)| (text.clone(), opacity));
        for curve in &mut moment.curves {
            curve.overlays.retain(|&(_, opacity)| opacity > 0.0);
        }
        moment
    }

    /// The state before any step: whatever a step brings in is hidden until then.
    fn opening(&self, params: Vec<f64>) -> Moment {
        let curves = self.curves.iter().map(|curve| CurveMoment {
            opacity: 1.0,
            drawn: 1.0,
            grown: 1.0,
            brightness: 1.0,
            pulse: 0.0,
            morph: None,
            styles: Default::default(),
            overlays: curve
                .show
                .iter()
                .map(|overlay| (overlay.clone(), 1.0))
                .collect(),
        });
        let mut moment = Moment {
            params,
            curves: curves.collect(),
            marks: vec![
                MarkMoment {
                    showing: Showing::WHOLE,
                    text: None,
                    becoming: None
                };
                self.marks.len()
            ],
            panels: vec![1.0; self.panels.len()],
            cameras: vec![Camera::default(); self.panels.len()],
            ..Moment::default()
        };
        // The steps are taken backwards, so that the first to touch a thing decides how it starts.
        for event in self.timeline.events().iter().rev() {
            match &event.act.action {
                Action::Grow(curves) => {
                    curves
                        .iter()
                        .for_each(|id| moment.curves[id.0].opacity = 0.0);
                }
                Action::Draw(targets) | Action::FadeIn(targets) => {
                    targets.iter().for_each(|&t| *moment.opacity(t) = 0.0)
                }
                Action::FadeOut(targets) => targets.iter().for_each(|&t| *moment.opacity(t) = 1.0),
                Action::Morph { from, to } => {
                    moment.curves[from.0].opacity = 1.0;
                    moment.curves[to.0].opacity = 0.0;
                }
                Action::Show(id, overlays) => {
                    let listed = moment.curves[id.0].overlays.iter_mut();
                    listed
                        .filter(|(o, _)| overlays.contains(o))
                        .for_each(|o| o.1 = 0.0);
                }
                Action::Hide(id, kinds) => {
                    moment
                        .overlays_like(*id, kinds)
                        .for_each(|opacity| *opacity = 1.0);
                }
                _ => {}
            }
        }
        moment
    }
}

impl Moment {
    fn opacity(&mut self, target: Target) -> &mut f64 {
        match target {
            Target::Curve(id) => &mut self.curves[id.0].opacity,
            Target::Mark(id) => &mut self.marks[id.0].showing.opacity,
            Target::Panel(id) => &mut self.panels[id.0],
        }
    }

    /// Dims all but `targets`, or brightens everything if there are none.
    fn focus(&mut self, targets: &[Target], progress: f64) {
        let curves = (0..)
            .map(CurveId)
            .map(Target::Curve)
            .zip(self.curves.iter_mut().map(|curve| &mut curve.brightness));
        let marks = (0..).map(MarkId).map(Target::Mark).zip(
            self.marks
                .iter_mut()
                .map(|mark| &mut mark.showing.brightness),
        );
        for (target, brightness) in curves.chain(marks) {
            let is_lit = targets.is_empty() || targets.contains(&target);
            *brightness = mix(*brightness, if is_lit { 1.0 } else { DIM }, progress);
        }
    }

    fn overlays_like(&mut self, id: CurveId, kinds: &[Overlay]) -> impl Iterator<Item = &mut f64> {
        (self.curves[id.0].overlays.iter_mut())
            .filter(|(overlay, _)| kinds.iter().any(|kind| kind.is_same_kind(overlay)))
            .map(|(_, opacity)| opacity)
    }

    fn fade(&mut self, targets: &[Target], to: f64, progress: f64) {
        for &target in targets {
            let opacity = self.opacity(target);
            *opacity = mix(*opacity, to, progress);
        }
    }
}

struct Replay<'a> {
    scene: &'a Scene,
    moment: Moment,
    caption: Option<(&'a Text, f64)>,
}

impl<'a> Replay<'a> {
    fn apply(&mut self, event: &'a Event, seconds: f64) {
        let t = if seconds < event.end {
            (seconds - event.start) / (event.end - event.start)
        } else {
            1.0
        };
        let ease = event.act.ease;
        let progress = ease.at(t);
        let moment = &mut self.moment;
        match &event.act.action {
            Action::Draw(targets) => {
                for &target in targets {
                    *moment.opacity(target) = 1.0;
                    match target {
                        Target::Curve(id) => moment.curves[id.0].drawn = progress,
                        Target::Mark(id) => moment.marks[id.0].showing.drawn = progress,
                        Target::Panel(id) => moment.panels[id.0] = progress,
                    }
                }
            }
            Action::Focus(targets) => moment.focus(targets, progress),
            Action::Indicate(targets) => {
                let pulse = journey(t, true, 1, ease);
                for &target in targets {
                    match target {
                        Target::Curve(id) => moment.curves[id.0].pulse = pulse,
                        Target::Mark(id) => moment.marks[id.0].showing.pulse = pulse,
                        Target::Panel(_) => {}
                    }
                }
            }
            Action::Rewrite(id, text) => {
                let mark = &mut moment.marks[id.0];
                mark.becoming = (t < 1.0).then(|| (text.clone(), progress));
                if t >= 1.0 {
                    mark.text = Some(text.clone());
                }
            }
            Action::Grow(curves) => {
                for id in curves {
                    let curve = &mut moment.curves[id.0];
                    (curve.opacity, curve.grown) = (1.0, progress);
                }
            }
            Action::FadeIn(targets) => moment.fade(targets, 1.0, progress),
            Action::FadeOut(targets) => moment.fade(targets, 0.0, progress),
            Action::Show(id, overlays) => {
                let shown = &mut moment.curves[id.0].overlays;
                for overlay in overlays {
                    match shown.iter_mut().find(|(other, _)| other == overlay) {
                        Some((_, opacity)) => *opacity = mix(*opacity, 1.0, progress),
                        None => shown.push((overlay.clone(), progress)),
                    }
                }
            }
            Action::Hide(id, kinds) => {
                for opacity in moment.overlays_like(*id, kinds) {
                    *opacity = mix(*opacity, 0.0, progress);
                }
            }
            Action::Sweep(sweep) => self.sweep(sweep, journey(t, sweep.back, sweep.times, ease)),
            Action::Set(id, value) => {
                if let Some(value) = self.number(value) {
                    self.moment.params[id.0] = self.scene.params[id.0].snapped(value);
                }
            }
            Action::Move(step) => self.move_point(step, journey(t, step.back, 1, ease)),
            Action::Morph { from, to } => {
                let done = t >= 1.0;
                moment.curves[from.0].morph = (!done).then_some((*to, progress));
                moment.curves[from.0].opacity = if done { 0.0 } else { 1.0 };
                moment.curves[to.0].opacity = if done { 1.0 } else { 0.0 };
            }
            Action::Camera { x, y, panel } => {
                let [x, y] = [x, y].map(|range| {
                    let [low, high] = range.as_ref()?.each_ref().map(|end| self.number(end));
                    low.zip(high).filter(|(low, high)| low < high)
                });
                let (camera, framing) = (&mut self.moment.cameras[panel.0], &Framing { x, y });
                *camera = Camera {
                    from: if t < 1.0 { camera.to } else { *framing },
                    to: *framing,
                    progress,
                };
            }
            Action::Say(text) => self.say(text, t, event.end - event.start),
            Action::Wait => {}
        }
    }

    /// A step's formulas read what the steps before it have left.
    fn values(&self, inputs: Vec<Input>) -> Values {
        match inputs.is_empty() {
            true => Values::default(),
            false => self.scene.values(inputs, &self.moment),
        }
    }

    /// A step whose formula has no value does nothing. The scene's check reports it.
    fn number(&self, number: &Number) -> Option<f64> {
        number.at(&self.values(number.inputs())).ok()
    }

    fn sweep(&mut self, sweep: &Sweep, progress: f64) {
        let (param, now) = (
            &self.scene.params[sweep.param.0],
            self.moment.params[sweep.param.0],
        );
        let from = sweep
            .from
            .as_ref()
            .map_or(Some(now), |from| self.number(from));
        if let Some((from, to)) = from.zip(self.number(&sweep.to)) {
            let value = sweep
                .scale
                .unwrap_or(param.scale)
                .between(from, to, progress);
            self.moment.params[sweep.param.0] = param.snapped(value);
        }
    }

    fn move_point(&mut self, step: &Move, progress: f64) {
        let Ok(to) = step.to.at(&self.values(step.to.inputs())) else {
            return;
        };
        let earlier = self.moment.moved.remove(&(step.data, step.point));
        let Some(home) = self.scene.home_of(step.data, step.point, &self.moment) else {
            return;
        };
        let from = earlier.unwrap_or(home);
        let place = Point::new(mix(from.x, to.x, progress), mix(from.y, to.y, progress));
        if place != home {
            self.moment.moved.insert((step.data, step.point), place);
        }
    }

    /// `t` is the part of the step's `seconds` that has passed.
    fn say(&mut self, text: &'a Text, t: f64, seconds: f64) {
        let mut fades = if t < 1.0 {
            t * (seconds / CAPTION_FADE).max(2.0)
        } else {
            f64::INFINITY
        };
        if let Some((_, opacity)) = &mut self.caption {
            if fades < 1.0 {
                *opacity *= 1.0 - Ease::Smooth.at(fades);
                return;
            }
            fades -= 1.0;
        }
        self.caption = (!text.is_empty()).then(|| (text, Ease::Smooth.at(fades.min(1.0))));
    }
}
