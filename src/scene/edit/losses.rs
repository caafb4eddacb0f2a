//! What an edit would take with it, besides the thing that the user pointed at.

use std::path::Path;

use crate::curve::{self, Kind};
use crate::scene::references::{Holder, Reference, Referent};
use crate::scene::write::step_in_brief;
use crate::scene::{Action, CurveSpec, Mark, ParamId, PointId, Scene, Text};

/// "1 step" or "3 steps", if there are any.
fn counted(count: usize, noun: &str) -> Option<String> {
    (count > 0).then(|| curve::counted(count, noun))
}

/// The first few of `old` that `new` lacks, after a colon.
fn named(old: Vec<String>, mut new: Vec<String>) -> String {
    const MOST: usize = 3;
    let mut is_kept = |name: &String| {
        new.iter()
            .position(|other| other == name)
            .map(|at| new.remove(at))
            .is_some()
    };
    let gone: Vec<_> = old.into_iter().filter(|name| !is_kept(name)).collect();
    let more = if gone.len() > MOST { " and more" } else { "" };
    match gone.is_empty() {
        true => String::new(),
        false => format!(": {}{more}", gone[..gone.len().min(MOST)].join(", ")),
    }
}

fn steps_of(scene: &Scene) -> Vec<String> {
    let words = |action| step_in_brief(scene, action);
    scene.timeline.actions().into_iter().map(words).collect()
}

fn marks_of(scene: &Scene) -> Vec<String> {
    let name = |mark: &Mark| match (&mark.name, &mark.text) {
        (Some(name), _) => name.clone(),
        (None, Some(text)) => format!("{} “{text}”", mark.role().noun),
        (None, None) => mark.role().noun.to_owned(),
    };
    scene.written_marks().iter().map(name).collect()
}

/// What an edit does to one point, which may change the numbers of the others.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Renumbering {
    Added,
    Removed,
    Reordered,
}

/// A sentence for each formula that can no longer follow the point that it meant.
fn of_points(old: &Scene, point: PointId, how: Renumbering) -> Vec<String> {
    const MOST: usize = 3;
    let is_appended =
        how == Renumbering::Added && point.index == old.data[point.data.0].points.len();
    let is_removed = |index| how == Renumbering::Removed && index == point.index;
    let sentence = |Reference {
                        to, holder, source, ..
                    }| match (to, holder) {
        (Referent::Point(data, _), _) if data != point.data => None,
        (Referent::Point(_, None), _) if !is_appended => Some(format!(
            "`{source}` works out the number of a point, and so may now read another."
        )),
        (Referent::Point(_, Some(index)), Holder::Groundwork) if is_removed(index) => Some(
            format!("`{source}` reads this point. It will keep the place where the point was."),
        ),
        (Referent::Point(_, Some(index)), Holder::LiveValue) if is_removed(index) => Some(format!(
            "`{source}` reads this point, and will become a dash."
        )),
        _ => None,
    };
    let mut sentences = Vec::from_iter(old.references().into_iter().filter_map(sentence));
    sentences.dedup();
    if sentences.len() > MOST {
        let more = sentences.len() - (MOST - 1);
        sentences.splice(
            MOST - 1..,
            [format!("{more} more formulas will change likewise.")],
        );
    }
    sentences
}

/// A sentence for each thing that `old` has and `new` lacks. `marks_meant` of the marks were meant to go.
pub(super) fn losses(
    old: &Scene,
    new: &Scene,
    marks_meant: usize,
    renumbering: Option<(PointId, Renumbering)>,
) -> Vec<String> {
    let lost = |count: &dyn Fn(&Scene) -> usize| count(old).saturating_sub(count(new));
    let steps = lost(&|scene| {
        let actions = scene.timeline.actions().into_iter();
        actions.filter(|action| **action != Action::Wait).count()
    });
    let marks = lost(&|scene| scene.written_marks().len()).saturating_sub(marks_meant);
    let dashes = lost(&|scene| {
        let mut texts = scene.captions();
        texts.extend(&scene.title);
        texts.into_iter().flat_map(Text::live_values).count()
    });
    let mut losses = Vec::new();
    if let Some(steps) = counted(steps, "step") {
        let names = named(steps_of(old), steps_of(new));
        losses.push(format!("The timeline will lose {steps}{names}."));
    }
    if let Some(marks) = counted(marks, "mark") {
        let names = named(marks_of(old), marks_of(new));
        losses.push(format!("{marks} will be deleted too{names}."));
    }
    losses.extend(match renumbering {
        Some((point, how)) => of_points(old, point, how),
        None => Vec::from_iter(
            counted(dashes, "live value")
                .map(|values| format!("{values} in the title or the captions will become a dash.")),
        ),
    });
    for set in &old.data {
        match (new.data.iter().find(|other| other.name == set.name), set.function()) {
            (None, _) => losses.extend(
                counted(set.points.len(), "point").map(|points| format!("Its {points} will go with it.")),
            ),
            (Some(now), Some(function)) if now.function().is_none() => losses.push(format!(
                "These points are taken from the formula {}. They will become plain points, and the \
                 formula will be dropped.",
                function.curve.source()
            )),
            (Some(now), _) if now.file().is_none() => losses.extend(set.file().map(|path| {
                format!(
                    "These points are read from {}. They will be copied into the scene, which will \
                     then no longer follow that file.",
                    Path::new(path.file_name().unwrap_or_default()).display()
                )
            })),
            _ => {}
        }
    }
    if old.curves.len() == new.curves.len() {
        for (was, is) in old.curves.iter().zip(&new.curves) {
            losses.extend(of_curve([old, new], [was, is]));
        }
    }
    losses
}

fn of_curve([old, new]: [&Scene; 2], [was, is]: [&CurveSpec; 2]) -> Vec<String> {
    let mut losses = Vec::new();
    let name = &was.name;
    for (index, param) in old.params.iter().enumerate() {
        let still_steers = || {
            new.param_named(&param.name)
                .is_some_and(|id| new.steers(id, is))
        };
        if old.steers(ParamId(index), was) && !still_steers() {
            losses.push(format!(
                "The slider {} will no longer steer {name}.",
                param.name
            ));
        }
    }
    let in_order = |scene: &Scene, curve| scene.data_of(curve).points.xs().is_sorted();
    if is.method.kind() == Kind::Graph
        && was.data == is.data
        && !in_order(old, was)
        && in_order(new, is)
    {
        losses.push("A graph takes its points in order of x, so they will be sorted.".to_owned());
    }
    if was.method != is.method && was.is_closed() && !is.is_closed() {
        losses.push(format!("{name} will no longer be closed."));
    }
    let has_knots = |curve: &CurveSpec| curve.setting("knots").is_some();
    if old.data_of(was).points.len() != new.data_of(is).points.len()
        && has_knots(was)
        && !has_knots(is)
    {
        losses.push(format!(
            "The knots that are listed for {name} will be dropped."
        ));
    }
    losses
}
