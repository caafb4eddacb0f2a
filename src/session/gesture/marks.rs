//! Making a mark from the places that were clicked, and moving the ends of one.

use kurbo::Point;

use super::anchor::{Anchor, along, anchor_at, can_be_named};
use super::points::tidy_at;
use crate::curve::{self, Kind};
use crate::draw::Frame;
use crate::scene::{Action, CurveId, Edit, Form, MarkId, MarkKind, PanelId, Part, Target};
use crate::session::focus::Focus;
use crate::session::intent::Intent;
use crate::session::screen::OnScreen;

/// A kind of mark that can be put on the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stamp {
    Arrow,
    Label,
    Dot,
    /// A dot that a new parameter moves along a curve.
    SlidingDot,
    Line,
    Brace,
    Guides,
    Shape,
    Region,
    Inset,
}

impl Stamp {
    pub const ALL: [Self; 10] = [
        Self::Arrow,
        Self::Label,
        Self::Dot,
        Self::SlidingDot,
        Self::Line,
        Self::Brace,
        Self::Guides,
        Self::Shape,
        Self::Region,
        Self::Inset,
    ];

    /// Its name, and how it is placed.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Arrow => (
                "Arrow",
                "Click what the arrow should point at, or drag from its tail to its tip.",
            ),
            Self::Label => ("Label", "Click where the label should stand."),
            Self::Dot => ("Dot", "Click where the dot should be."),
            Self::SlidingDot => (
                "Sliding dot",
                "Click on a curve. The dot gets a slider, and can be dragged along.",
            ),
            Self::Line => ("Line", "Click its two ends, or drag from one to the other."),
            Self::Brace => (
                "Brace",
                "Click the two ends of the length, or drag from one to the other.",
            ),
            Self::Guides => (
                "Guides to the axes",
                "Click the place whose x and y should be shown.",
            ),
            Self::Shape => (
                "Filled shape",
                "Click each corner, and then the first again.",
            ),
            Self::Region => (
                "Area under a graph",
                "Click where the area starts and ends, or drag across it.",
            ),
            Self::Inset => (
                "Magnified inset",
                "Click two opposite corners of the box to magnify, or drag it out.",
            ),
        }
    }

    /// Whether this many places are enough for it. A shape ends only when it is closed.
    pub fn is_placed_by(self, count: usize) -> bool {
        match self {
            Self::Arrow | Self::Label | Self::Dot | Self::SlidingDot | Self::Guides => count >= 1,
            Self::Line | Self::Brace | Self::Region | Self::Inset => count >= 2,
            Self::Shape => false,
        }
    }

    /// The edit that adds this mark at some places of a panel.
    pub fn edit(
        self,
        screen: &OnScreen,
        panel: PanelId,
        anchors: &[Anchor],
    ) -> Result<Edit, &'static str> {
        let ([first, .., last] | [first @ last]) = anchors else {
            return Err("Click on the picture first.");
        };
        let at = ("at", last.form.clone());
        let ends = || vec![("from", first.form.clone()), ("to", last.form.clone())];
        let mut slider = None;
        let (name, mut keys) = match self {
            Self::Arrow if anchors.len() == 1 => (
                "Arrow",
                vec![("to", last.form.clone()), ("label", "here".into())],
            ),
            Self::Arrow => ("Arrow", ends()),
            Self::Line => ("Line", ends()),
            Self::Brace => ("Brace", ends()),
            Self::Label => ("", vec![("text", "Label".into()), at]),
            Self::Dot => ("Dot", vec![at]),
            Self::Guides => ("Guides", vec![at]),
            Self::Shape => (
                "Shape",
                vec![("points", Form::list(anchors.iter().map(|a| a.form.clone())))],
            ),
            Self::SlidingDot => {
                let (name, param, at) = sliding(screen, last)
                    .ok_or("A sliding dot must be put on a curve, away from its points.")?;
                let drag = ("drag", name.as_str().into());
                slider = Some((name, param));
                (
                    "Dot",
                    vec![("at", at), drag, ("color", Form::word("Orange"))],
                )
            }
            Self::Region => ("Region", area(screen, panel, [first, last])?),
            Self::Inset => {
                let [a, b] = [first, last].map(|anchor| tidy(screen, panel, anchor));
                let range = |a: f64, b: f64| Form::from((a.min(b), a.max(b)));
                (
                    "Inset",
                    vec![("x", range(a.x, b.x)), ("y", range(a.y, b.y))],
                )
            }
        };
        keys.push(("panel", (panel.0 + 1).into()));
        Ok(Edit::AddMark(Form::of(name, keys), slider))
    }
}

/// Where an anchor is now, with no more digits than a pixel resolves.
fn tidy(screen: &OnScreen, panel: PanelId, anchor: &Anchor) -> curve::Point {
    screen.frame(panel).map_or(anchor.point, |frame| {
        tidy_at(&frame.of_axes(), anchor.place)
    })
}

/// The keys of the area under a graph between two anchors, which shows its value.
fn area(
    screen: &OnScreen,
    panel: PanelId,
    mut ends: [&Anchor; 2],
) -> Result<Vec<(&'static str, Form)>, &'static str> {
    ends.sort_by(|a, b| a.point.x.total_cmp(&b.point.x));
    let graph = graph_for(screen, panel, ends).ok_or("An area needs a graph to lie under.")?;
    let name = screen.spec(graph).name.as_str();
    let [start, end] = ends.map(|anchor| match anchor.form.items().next() {
        Some(x) => x.clone(),
        None if anchor.on.is_none() => format!("{}.x", anchor.form.to_typed()).as_str().into(),
        None => tidy(screen, panel, anchor).x.into(),
    });
    let value = format!(
        "@{{{name}.area({}, {}):.2}}",
        start.to_typed(),
        end.to_typed()
    );
    let label = can_be_named(screen.scene(), name).then_some(value.as_str());
    Ok(vec![
        ("between", Form::pair(name, 0.0)),
        ("over", Form::pair(start, end)),
        ("label", label.into()),
    ])
}

/// The name and the keys of a parameter that runs along a curve, and the place on the curve that it gives.
fn sliding(screen: &OnScreen, anchor: &Anchor) -> Option<(String, Form, Form)> {
    let (on, scene) = (anchor.on?, screen.scene());
    let (curve, last) = (
        &screen.spec(on.fit.curve).name,
        screen.live.span_count(on.fit) - 1,
    );
    let first = screen.span(on.fit, 0)?;
    let name = scene.unused_param_name("s");
    let (value, range, at) = match first.kind() {
        Kind::Graph => (
            anchor.form.items().next()?.clone(),
            (first.start().x, screen.span(on.fit, last)?.end().x),
            Form::pair(name.as_str(), format!("{curve}.y({name})").as_str()),
        ),
        _ => (
            along(screen, on).into(),
            (0.0, 1.0),
            format!("{curve}.at({name})").as_str().into(),
        ),
    };
    Some((
        name,
        Form::of("", [("value", value), ("range", range.into())]),
        at,
    ))
}

/// The graph that was clicked on, or else the selected one, or else any.
fn graph_for(screen: &OnScreen, panel: PanelId, anchors: [&Anchor; 2]) -> Option<CurveId> {
    let shown = screen.curves_in(panel);
    let clicked = anchors
        .iter()
        .filter_map(|anchor| Some(anchor.on?.fit.curve));
    let mut candidates = clicked
        .chain(screen.focus.curve)
        .chain(shown.iter().copied());
    candidates.find(|id| {
        let spec = screen.spec(*id);
        shown.contains(id) && spec.family.is_none() && spec.method.kind() == Kind::Graph
    })
}

/// Draws on the arrow that is about to be added, and selects it, to type its label if it `has_label`.
pub fn drawing_on(screen: &OnScreen, has_label: bool) -> [Intent; 2] {
    let id = MarkId(screen.scene().marks.len());
    let focus = Focus {
        is_writing: has_label,
        ..screen.focus.with_part(Part::Mark(id))
    };
    [
        Intent::AddStep(Action::Draw(vec![Target::Mark(id)]).into()),
        Intent::Focus(focus),
    ]
}

/// The selected mark, and how many of its places can be dragged.
pub fn ends_of_selection(screen: &OnScreen) -> Option<(MarkId, usize)> {
    let Part::Mark(id) = screen.focus.part? else {
        return None;
    };
    let mark = screen.scene().marks.get(id.0)?;
    (mark.drag.is_none() && mark.geometry.each.is_none())
        .then_some((id, mark.geometry.points.len()))
}

/// Takes one of a mark's places to wherever a click there would put it.
pub fn drag_end(
    screen: &OnScreen,
    frame: &Frame,
    id: MarkId,
    nth: usize,
    place: Point,
) -> Option<Edit> {
    let mark = screen.scene().marks.get(id.0)?;
    let form = anchor_at(screen, mark.panel, frame, place, Some(id)).form;
    let (key, value) = match (&mark.geometry.kind, mark.geometry.points.len() - nth) {
        (MarkKind::Shape, _) => {
            let written = screen.scene().written(Part::Mark(id));
            let mut corners: Vec<_> = written.get("points")?.items().cloned().collect();
            *corners.get_mut(nth)? = form;
            ("points", Form::list(corners))
        }
        (MarkKind::Dot | MarkKind::Guides | MarkKind::Label { .. }, _) => ("at", form),
        (_, 1) => ("to", form),
        _ => ("from", form),
    };
    Some(Edit::Set(Part::Mark(id), key, value))
}
