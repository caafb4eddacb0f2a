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
            showing: Showing::WHOLE,
            grown: 1.0,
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
                Action::Grow(curves) => curves.iter().for_each(|&id| moment.set_opacity(id, 0.0)),
                Action::Draw(targets) | Action::FadeIn(targets) => moment.fade(targets, 0.0, 1.0),
                Action::FadeOut(targets) => moment.fade(targets, 1.0, 1.0),
                Action::Morph { from, to } => {
                    moment.set_opacity(*from, 1.0);
                    moment.set_opacity(*to, 0.0);
                }
                Action::Show(id, overlays) => {
                    let listed = moment.curves[id.0].overlays.iter_mut();
                    listed
                        .filter(|(o, _)| overlays.contains(o))
                        .for_each(|o| o.1 = 0.0);
                }
                Action::Hide(id, kinds) => moment.fade_overlays(*id, kinds, 1.0, 1.0),
                _ => {}
            }
        }
        moment
    }
}

impl Moment {
    /// How each curve and each mark shows.
    fn showings(&mut self) -> impl Iterator<Item = (Target, &mut Showing)> {
        let curves = self.curves.iter_mut().enumerate();
        let marks = self.marks.iter_mut().enumerate();
        (curves.map(|(index, curve)| (Target::Curve(CurveId(index)), &mut curve.showing)))
            .chain(marks.map(|(index, mark)| (Target::Mark(MarkId(index)), &mut mark.showing)))
    }

    /// Changes how some things show. A panel has only an opacity.
    fn restyle(&mut self, targets: &[Target], change: impl Fn(&mut Showing)) {
        for &target in targets {
            match target {
                Target::Curve(id) => change(&mut self.curves[id.0].showing),
                Target::Mark(id) => change(&mut self.marks[id.0].showing),
                Target::Panel(id) => {
                    let mut showing = Showing::WHOLE;
                    showing.opacity = self.panels[id.0];
                    change(&mut showing);
                    self.panels[id.0] = showing.opacity * showing.drawn;
                }
            }
        }
    }

    fn set_opacity(&mut self, id: CurveId, opacity: f64) {
        self.curves[id.0].showing.opacity = opacity;
    }

    /// Dims all but `targets`, or brightens everything if there are none.
    fn focus(&mut self, targets: &[Target], progress: f64) {
        for (target, Showing { brightness, .. }) in self.showings() {
            let is_lit = targets.is_empty() || targets.contains(&target);
            *brightness = mix(*brightness, if is_lit { 1.0 } else { DIM }, progress);
        }
    }

    fn fade_overlays(&mut self, id: CurveId, kinds: &[Overlay], to: f64, progress: f64) {
        for (overlay, opacity) in &mut self.curves[id.0].overlays {
            if kinds.iter().any(|kind| kind.is_same_kind(overlay)) {
                *opacity = mix(*opacity, to, progress);
            }
        }
    }

    fn fade(&mut self, targets: &[Target], to: f64, progress: f64) {
        self.restyle(targets, |own| own.opacity = mix(own.opacity, to, progress));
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
                moment.restyle(targets, |own| (own.opacity, own.drawn) = (1.0, progress));
            }
            Action::Focus(targets) => moment.focus(targets, progress),
            Action::Indicate(targets) => {
                moment.restyle(targets, |own| own.pulse = journey(t, true, 1, ease));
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
                    (curve.showing.opacity, curve.grown) = (1.0, progress);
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
            Action::Hide(id, kinds) => moment.fade_overlays(*id, kinds, 0.0, progress),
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
                moment.set_opacity(*from, if done { 0.0 } else { 1.0 });
                moment.set_opacity(*to, if done { 1.0 } else { 0.0 });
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
