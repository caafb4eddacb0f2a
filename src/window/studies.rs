//! Where the curve in focus keeps its shape, and its best member. Each takes many fits, and so is found on a thread.

use std::collections::BTreeMap;

use bevy::prelude::*;

use super::background::Background;
use super::files::Files;
use super::wake::Waker;
use crate::curve::{self, narrowed};
use crate::draw::Frame;
use crate::draw::contour::Chart;
use crate::formula::{Followed, Grid, GridAxis};
use crate::measure::{Interval, Levels};
use crate::playback::ScenePlayer;
use crate::scene::{CurveId, Edit, Knob, Param, ParamId, PointId};
use crate::session::intent::{Intent, Intents};
use crate::session::notice::Notice;
use crate::session::numbers::brief;
use crate::session::screen::OnScreen;
use crate::stage::{Hurry, Layout, Leeway};
use crate::work::{Deadline, in_parallel};

/// A curve of more spans than this is not studied unless that is asked for.
const MOST_SPANS: usize = 300;
/// A slider's track is sampled in this many steps.
const STEPS: usize = 96;

/// Something that a curve should be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Goal {
    /// It completes "Keeps it …".
    pub name: &'static str,
    /// What a condition says of a curve, after its name and a dot.
    condition: &'static str,
}

pub const GOALS: [Goal; 5] = [
    Goal {
        name: "like its data",
        condition: "breaks == 0",
    },
    Goal {
        name: "monotone",
        condition: "monotone",
    },
    Goal {
        name: "convex",
        condition: "convex",
    },
    Goal {
        name: "free of loops",
        condition: "loops == 0",
    },
    Goal {
        name: "positive",
        condition: "min >= 0",
    },
];

/// The condition that a curve meets all of some goals, if there are any.
pub fn condition(curve: &str, goals: &[Goal]) -> Option<String> {
    let each = goals
        .iter()
        .map(|goal| format!("{curve}.{}", goal.condition));
    (!goals.is_empty()).then(|| Vec::from_iter(each).join(" and "))
}

pub fn described(goals: &[Goal]) -> String {
    curve::listed(goals.iter().map(|goal| goal.name.to_owned()), "and")
}

/// The stretches of a slider on which a condition holds.
pub type Stretches = Vec<(f64, f64)>;

#[derive(Resource, Default)]
pub struct Studies {
    /// The goals that the user has chosen, by the visit to a scene and the name of the curve that they are for.
    choices: BTreeMap<(u64, String), Vec<Goal>>,
    /// Those of the curve in focus.
    chosen: Option<Vec<Goal>>,
    /// The selected point with its curve, and the goals which that met when it was selected.
    point: Option<(PointId, CurveId, Vec<Goal>)>,
    stretches: Background<Vec<(Knob, Followed, Param)>, Vec<(Knob, Stretches)>>,
    leeway: Background<(Followed, Frame), Vec<Vec<curve::Point>>>,
    search: Background<Search, Option<(Vec<f64>, f64)>>,
}

/// A formula to be made least, with the ranges of its parameters, and the words for when it has no value.
#[derive(Clone, PartialEq)]
pub struct Search {
    pub cost: Followed,
    pub params: Vec<Param>,
    pub failure: String,
}

impl Studies {
    /// The goals that the user has chosen for the curve in focus, if any.
    pub fn chosen(&self) -> Option<&[Goal]> {
        self.chosen.as_deref()
    }

    pub fn choose(curve: String, goals: Vec<Goal>) -> Intent {
        Intent::Host(Box::new(move |world| {
            let visit = world.resource::<Files>().visits;
            world
                .resource_mut::<Self>()
                .choices
                .insert((visit, curve), goals);
        }))
    }

    /// The goals that the green stretches of a curve's sliders stand for.
    pub fn of_sliders(&self, screen: &OnScreen, curve: CurveId) -> &[Goal] {
        let spec = screen.spec(curve);
        let usual =
            &GOALS[..usize::from(spec.data.is_some() && spec.method.promises().interpolates)];
        self.chosen().unwrap_or(usual)
    }

    /// The goals that the area round the selected point stands for, if it has one.
    pub fn of_point(&self) -> Option<&[Goal]> {
        self.leeway.wanted.as_ref()?;
        self.chosen().or(Some(&self.point.as_ref()?.2))
    }

    /// A key is told by its name, whatever value the knob has.
    pub fn stretches(&self, knob: Knob) -> Option<&Stretches> {
        let mut all = self.stretches.result.iter().flatten();
        all.find(|(own, _)| own.is_same(knob))
            .map(|(_, found)| found)
    }

    pub fn search(search: Search) -> Intent {
        Intent::Host(Box::new(|world| {
            world.resource_mut::<Self>().search.wanted = Some(search)
        }))
    }

    pub fn is_searching(&self) -> bool {
        self.search.wanted.is_some()
    }
}

/// The sliders that move a curve: the scene's parameters, and then those of its method's keys that follow none.
pub fn knobs(screen: &OnScreen, curve: CurveId) -> Vec<Knob> {
    let (scene, spec) = (screen.scene(), screen.spec(curve));
    let params = (0..scene.params.len())
        .map(ParamId)
        .filter(|&id| scene.steers(id, spec));
    let first_span = screen.span(screen.fit_of(curve), 0);
    let key = |parameter: &curve::Parameter| {
        let key = parameter.slider().map(|_| parameter.key())?;
        let given = match spec.setting(key).map(|setting| setting.at(&default())) {
            _ if spec
                .setting(key)
                .is_some_and(|setting| !setting.inputs().is_empty()) =>
            {
                return None;
            }
            given => given.and_then(Result::ok).or(parameter.default())?,
        };
        let value = match given {
            curve::Value::Number(number) => number,
            _ => first_span.as_ref()?.parameter(key)?,
        };
        Some(Knob::Key(curve, key, value))
    };
    (params.map(Knob::Param))
        .chain(spec.method.parameters().iter().filter_map(key))
        .collect()
}

pub fn follow_focus(
    screen: OnScreen,
    (files, waker): (Res<Files>, Res<Waker>),
    mut studies: ResMut<Studies>,
    mut leeway: Single<&mut Leeway>,
    mut intents: ResMut<Intents>,
    player: Single<Ref<ScenePlayer>>,
    (layout, hurry): (Single<Ref<Layout>>, Single<&Hurry>),
) {
    // Only an intent of the user's has changed the resource, since this system does so unseen.
    let is_due = studies.is_changed()
        || screen.focus.is_changed()
        || player.is_changed()
        || layout.is_changed();
    let studies = studies.bypass_change_detection();
    let key = (screen.focus.curve).map(|curve| (files.visits, screen.spec(curve).name.clone()));
    studies.chosen = key.and_then(|key| studies.choices.get(&key).cloned());
    if is_due && !screen.playback.is_playing() {
        let is_short = |&curve: &CurveId| {
            studies.chosen.is_some() || screen.live.span_count(screen.fit_of(curve)) <= MOST_SPANS
        };
        let curve = screen
            .focus
            .curve
            .filter(|&curve| is_short(&curve) && screen.live.is_visible(curve));
        studies.stretches.wanted =
            curve.and_then(|curve| sliders_to_study(&screen, curve, studies));
        studies.leeway.wanted = curve.and_then(|curve| point_to_study(&screen, curve, studies));
    }
    studies
        .leeway
        .wanted
        .take_if(|_| screen.playback.is_playing() || screen.playback.is_presenting());
    studies.search.wanted.take_if(|_| player.is_changed());
    studies.stretches.keep_up(&files, &waker, |all| {
        Vec::from_iter(
            all.iter()
                .map(|(knob, holds, param)| (*knob, stretches(holds, param))),
        )
    });
    studies
        .leeway
        .keep_up(&files, &waker, |(holds, frame)| outlines(holds, frame));
    studies.search.keep_up(&files, &waker, least);
    let found = studies.leeway.result.as_deref().unwrap_or_default();
    let has_new_leeway = leeway.0 != found;
    if has_new_leeway {
        leeway.0 = found.to_vec();
    }
    if has_new_leeway || hurry.is_rough && files.allowance.halt.is_none() {
        waker.wake();
    }
    if let Some((found, search)) = studies
        .search
        .result
        .take()
        .and_then(|found| Some((found, studies.search.wanted.take()?)))
    {
        intents.0.extend(go_to(found, &search));
        waker.wake();
    }
}

fn sliders_to_study(
    screen: &OnScreen,
    curve: CurveId,
    studies: &Studies,
) -> Option<Vec<(Knob, Followed, Param)>> {
    let (spec, moment) = (screen.spec(curve), screen.live.player().moment());
    let holds = condition(&spec.name, studies.of_sliders(screen, curve))?;
    let follow = |knob: Knob| {
        // The method itself knows where its own keys keep the data's shape.
        let is_key = |id| {
            spec.settings
                .iter()
                .any(|(_, setting)| setting.as_param() == Some(id))
        };
        (studies.chosen.is_some() || matches!(knob, Knob::Param(id) if !is_key(id)))
            .then_some(())?;
        let (holds, param) = screen.scene().follow_knob(&holds, knob, &moment)?;
        Some((
            knob,
            holds,
            Param {
                value: 0.0,
                ..param
            },
        ))
    };
    Some(
        knobs(screen, curve)
            .into_iter()
            .filter_map(follow)
            .collect(),
    )
    .filter(|all: &Vec<_>| !all.is_empty())
}

fn point_to_study(
    screen: &OnScreen,
    curve: CurveId,
    studies: &mut Studies,
) -> Option<(Followed, Frame)> {
    let (scene, spec, moment) = (
        screen.scene(),
        screen.spec(curve),
        screen.live.player().moment(),
    );
    let id = screen
        .focus
        .point
        .filter(|point| spec.data == Some(point.data));
    if studies
        .point
        .take_if(|own| (Some(own.0), own.1) != (id, curve))
        .is_some()
    {
        studies.leeway.result = None;
    }
    let id = id?;
    // A point is asked to keep what its curve had when it was selected, so the area stays while it is dragged out.
    let (.., met) = studies.point.get_or_insert_with(|| {
        let is_met = |goal: &Goal| {
            let holds = condition(&spec.name, &[*goal])
                .and_then(|own| scene.follow(&own, Vec::new(), moment.clone()));
            holds.is_some_and(|holds| holds.at(&[]) == 1.0)
        };
        let ranks = match spec.method.kind() {
            curve::Kind::Graph => [&GOALS[1..3], &GOALS[..1]],
            _ => [&GOALS[1..4], &[]],
        };
        let mut met = ranks
            .into_iter()
            .map(|rank| Vec::from_iter(rank.iter().copied().filter(is_met)));
        (
            id,
            curve,
            met.find(|met| !met.is_empty()).unwrap_or_default(),
        )
    });
    let holds = condition(&spec.name, studies.chosen.as_ref().unwrap_or(met))?;
    let mut frame = screen.frames_of(id.data).next()?.1;
    if scene.is_graph(id.data) {
        // A graph's point stays between its neighbours, so only that strip is sampled.
        let (view, x_of) = (frame.view.x, |index| {
            Some(
                frame
                    .logarithms
                    .raise(screen.live.position(id.data, index)?)
                    .x,
            )
        });
        let from = id
            .index
            .checked_sub(1)
            .and_then(x_of)
            .map_or(view.min, |x| x.max(view.min));
        let to = x_of(id.index + 1).map_or(view.max, |x| x.min(view.max));
        (from < to).then_some(())?;
        frame.view.x = Interval::new(from, to, view.scale);
    }
    Some((scene.follow_point(&holds, id, &moment)?, frame.of_axes()))
}

fn stretches(holds: &Followed, param: &Param) -> Stretches {
    let share = |step: usize| step as f64 / STEPS as f64;
    let holds_at = |share: f64| holds.at(&[param.at_fraction(share)]) == 1.0;
    let samples = in_parallel(STEPS + 1, |step| holds_at(share(step)));
    let edge = |step: usize| {
        let ends = narrowed([share(step - 1), share(step)], 20, |at| {
            holds_at(at) != samples[step]
        });
        param.at_fraction(ends[usize::from(samples[step])])
    };
    let inner = (1..=STEPS)
        .filter(|&step| samples[step] != samples[step - 1])
        .map(edge);
    let (first, last) = (
        samples[0].then_some(param.range.0),
        samples[STEPS].then_some(param.range.1),
    );
    let edges = Vec::from_iter(first.into_iter().chain(inner).chain(last));
    edges
        .chunks_exact(2)
        .map(|ends| (ends[0], ends[1]))
        .collect()
}

/// The outlines of where a condition holds in a frame, by the numbers on its axes.
fn outlines(holds: &Followed, frame: &Frame) -> Vec<Vec<curve::Point>> {
    let (mut chart, choose) = (Chart::new(*frame), |values| {
        Levels::default().for_measure(values)
    });
    chart.sharpen(&|at| holds.at(&[at.x, at.y]), &choose, Deadline::NONE);
    let in_data = |outline: Vec<_>| {
        outline
            .into_iter()
            .map(|place| frame.data_from_canvas(place))
            .collect()
    };
    chart
        .contour(0.5)
        .into_outlines()
        .into_iter()
        .map(in_data)
        .collect()
}

fn least(Search { cost, params, .. }: &Search) -> Option<(Vec<f64>, f64)> {
    let axis = |param: &Param| GridAxis {
        values: param.spread(param.range, Grid::usual_count(params.len())),
        is_free: param.step.is_none(),
    };
    Grid(params.iter().map(axis).collect()).least(&|place| cost.at(place))
}

fn go_to(found: Option<(Vec<f64>, f64)>, search: &Search) -> Vec<Intent> {
    let Some((place, _)) = found else {
        return vec![Intent::refuse(&search.failure)];
    };
    let set = |(&id, &value): (&ParamId, &f64)| Intent::Edit(Edit::SetParam(id, value));
    let named = |(param, &value): (&Param, &f64)| format!("{} = {}", param.name, brief(value, 4));
    let names = curve::listed(search.params.iter().zip(&place).map(named), "and");
    let news = Intent::Tell(Notice::News(format!("The best member has {names}.")));
    (search.cost.over.iter().zip(&place).map(set))
        .chain([Intent::Commit, news])
        .collect()
}
