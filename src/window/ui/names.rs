//! What the panels call the things and the steps of a scene.

use crate::scene::{Action, Number, Overlay, Scene, Step, Target, Text};
use crate::session::numbers::brief;
use crate::session::wording::plain;

/// Every overlay, with its name and what it shows.
pub const OVERLAYS: [(Overlay, &str, &str); 21] = [
    (
        Overlay::Breaks,
        "Shape breaks",
        "Stretches that go against the data’s shape, in the warning colour.",
    ),
    (
        Overlay::Band,
        "Band",
        "The region that the members of the family fill.",
    ),
    (
        Overlay::Inflections,
        "Inflections",
        "Where the curve stops bending one way and starts to bend the other.",
    ),
    (Overlay::Extremes, "Extremes", "The peaks and the troughs."),
    (
        Overlay::Pinches,
        "Pinches",
        "Points that every member passes through, whatever its parameter.",
    ),
    (
        Overlay::Asymptotes,
        "Asymptotes",
        "The poles that a negative parameter brings.",
    ),
    (
        Overlay::ControlPolygon,
        "Control polygon",
        "The Bézier control points. The curve stays within their hull.",
    ),
    (
        Overlay::Knots,
        "Knots",
        "The joins between the pieces of a span.",
    ),
    (
        Overlay::BSpline,
        "B-spline",
        "The smooth curve that the method blends with a polygon.",
    ),
    (
        Overlay::SingularPolygon,
        "Singular polygon",
        "The polygon that pulls the B-spline on to the points.",
    ),
    (
        Overlay::Tube,
        "Tolerance tube",
        "How far each span may stray from its chord, once a tolerance is set.",
    ),
    (
        Overlay::Tangents,
        "Tangents",
        "The curve’s direction at each point.",
    ),
    (
        Overlay::Comb,
        "Curvature comb",
        "Teeth as long as the curvature. A step in the comb is a jump in it.",
    ),
    (
        Overlay::Circle(Number::Fixed(0.4)),
        "Osculating circle",
        "The circle that fits the curve best at one place.",
    ),
    (Overlay::Corners, "Corners", "Where the direction jumps."),
    (
        Overlay::Polygon,
        "Data polygon",
        "The points joined by straight lines.",
    ),
    (
        Overlay::Cursor(Number::Fixed(0.4)),
        "Cursor",
        "One place on the curve, and the same on its slope and its curvature.",
    ),
    (Overlay::Numbers, "Numbers", "The number of each point."),
    (
        Overlay::Casteljau(Number::Fixed(0.4)),
        "Construction",
        "How cutting the polygon’s corners, again and again, finds one point of the curve.",
    ),
    (
        Overlay::Residuals,
        "Residuals",
        "How far each point lies above or below the curve.",
    ),
    (
        Overlay::Function,
        "Formula",
        "The function that the points were taken from.",
    ),
];

pub fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

fn words(text: &Text) -> String {
    plain(&text.to_string())
}

pub fn of_target(scene: &Scene, target: Target) -> String {
    match target {
        Target::Curve(id) => scene.curves[id.0].name.clone(),
        Target::Panel(id) => {
            (scene.panels[id.0].name.clone()).unwrap_or_else(|| format!("panel {}", id.0 + 1))
        }
        Target::Mark(id) => {
            let (mark, noun) = (&scene.marks[id.0], scene.marks[id.0].geometry.kind.noun());
            let label = mark
                .text
                .as_ref()
                .map(|text| words(text).chars().take(24).collect::<String>());
            (mark.name.clone())
                .or_else(|| Some(format!("{noun} “{}”", label?)))
                .unwrap_or_else(|| noun.to_owned())
        }
    }
}

/// The kind of a step, and what it is about.
pub fn of_step(scene: &Scene, step: &Step) -> (&'static str, String) {
    let action = match step {
        Step::Act(act) => &act.action,
        Step::Pause => return ("Pause", String::new()),
        Step::Chapter(title) => return ("Chapter", plain(title)),
        Step::Together(steps) => return ("Together", format!("{} steps", steps.len())),
        Step::Sequence(steps) => return ("In turn", format!("{} steps", steps.len())),
        Step::Repeat { times, .. } => return ("Repeat", format!("{times} times")),
    };
    let list = |names: &mut dyn Iterator<Item = String>| names.collect::<Vec<_>>().join(", ");
    let all =
        |targets: &[Target]| list(&mut targets.iter().map(|&target| of_target(scene, target)));
    let overlays = |shown: &[Overlay]| {
        let known = OVERLAYS
            .into_iter()
            .filter(|known| shown.iter().any(|o| o.map(|_| ()) == known.0.map(|_| ())));
        list(&mut known.map(|(_, name, _)| name.to_lowercase()))
    };
    let curve = |id| of_target(scene, Target::Curve(id));
    let setting = |id: crate::scene::ParamId, to: &Number| {
        let name = plain(&scene.params[id.0].title());
        to.fixed()
            .map_or(name.clone(), |to| format!("{name} to {}", brief(to, 3)))
    };
    match action {
        Action::Say(text) if text.is_empty() => ("No caption", String::new()),
        Action::Say(text) => ("Caption", words(text)),
        Action::Draw(targets) => ("Draw", all(targets)),
        Action::Grow(curves) => ("Grow", list(&mut curves.iter().copied().map(curve))),
        Action::FadeIn(targets) => ("Fade in", all(targets)),
        Action::FadeOut(targets) => ("Fade out", all(targets)),
        Action::Show(_, shown) => ("Show", overlays(shown)),
        Action::Hide(_, shown) => ("Hide", overlays(shown)),
        Action::Sweep(sweep) => (
            "Sweep",
            setting(sweep.param, &sweep.to) + if sweep.back { " and back" } else { "" },
        ),
        Action::Set(id, to) => ("Set", setting(*id, to)),
        Action::Move(step) => ("Move", format!("point {}", step.point + 1)),
        Action::Morph { from, to } => ("Turn", format!("{} into {}", curve(*from), curve(*to))),
        Action::Camera(..) => ("View", String::new()),
        Action::Focus(targets) if targets.is_empty() => ("Undim", String::new()),
        Action::Focus(targets) => ("Dim all but", all(targets)),
        Action::Indicate(targets) => ("Point out", all(targets)),
        Action::Rewrite(_, text) => ("Rewrite", words(text)),
        Action::Wait => ("Wait", String::new()),
    }
}
