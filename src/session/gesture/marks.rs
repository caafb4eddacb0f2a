//! Making a mark from the places that were clicked, and moving the ends of one.

use kurbo::Point;

use super::anchor::{Anchor, REACH, along, anchor_at, can_be_named};
use super::points::tidy_at;
use crate::curve::{self, Kind};
use crate::draw::Frame;
use crate::draw::mark::Clicks;
use crate::kind::Kinds;
use crate::scene::{
    Action, CurveId, Edit, Form, MarkId, MarkKind, PanelId, Part, Target, Type, keys_of_mark,
};
use crate::session::focus::Focus;
use crate::session::intent::Intent;
use crate::session::screen::{CurvePlace, OnScreen};

/// Something that can be put on the picture.
#[derive(Clone, Debug, PartialEq)]
pub enum Stamp {
    /// A mark of this kind, whose keys the clicks will fill.
    Kind(MarkKind),
    /// A dot that a new parameter moves along a curve.
    SlidingDot,
}

impl Stamp {
    pub fn of(kind: impl Into<MarkKind>) -> Self {
        Self::Kind(kind.into())
    }

    pub fn all() -> Vec<Self> {
        let mut all = Vec::new();
        for kind in MarkKind::all()
            .into_iter()
            .filter(|kind| kind.role().clicks != Clicks::None)
        {
            let sliding = matches!(kind, MarkKind::Dot(_)).then_some(Self::SlidingDot);
            all.extend([Self::Kind(kind)].into_iter().chain(sliding));
        }
        all
    }

    /// Its name, and how it is placed.
    pub fn words(&self) -> (&'static str, &'static str) {
        match self {
            Self::Kind(kind) => (kind.about().label, kind.role().instructions),
            Self::SlidingDot => (
                "Sliding dot",
                "Click on a curve. The dot gets a slider, and can be dragged along.",
            ),
        }
    }

    pub fn clicks(&self) -> Clicks {
        match self {
            Self::Kind(kind) => kind.role().clicks,
            Self::SlidingDot => Clicks::AtLeast(1),
        }
    }

    /// The edit that adds this mark at some places of a panel.
    pub fn edit(
        &self,
        screen: &OnScreen,
        panel: PanelId,
        anchors: &[Anchor],
    ) -> Result<Edit, &'static str> {
        let last = anchors.last().ok_or("Click on the picture first.")?;
        let (word, mut keys, slider) = match self {
            Self::Kind(kind) => {
                let keys = clicked_keys(kind, screen, panel, anchors)?;
                let is_label = matches!(kind, MarkKind::Label(_));
                (if is_label { "" } else { kind.about().word }, keys, None)
            }
            Self::SlidingDot => {
                let (name, param, at) = sliding(screen, last)
                    .ok_or("A sliding dot must be put on a curve, away from its points.")?;
                let drag = ("drag", name.as_str().into());
                let keys = vec![("at", at), drag, ("color", Form::word("Orange"))];
                ("Dot", keys, Some((name, param)))
            }
        };
        keys.push(("panel", (panel.0 + 1).into()));
        Ok(Edit::AddMark(Form::of(word, keys), slider))
    }
}

/// Fills each key of a kind of mark from one or more clicks, in the way that suits the key's type.
fn clicked_keys(
    kind: &MarkKind,
    screen: &OnScreen,
    panel: PanelId,
    anchors: &[Anchor],
) -> Result<Vec<(&'static str, Form)>, &'static str> {
    const OFF_THE_CURVES: &str = "This mark must be put on a curve.";
    let (ends, is_one_click) = (
        [&anchors[0], &anchors[anchors.len() - 1]],
        anchors.len() == 1,
    );
    let on_curve = || -> Result<CurvePlace, &'static str> {
        let near = screen.live.nearest_on_curve(panel, ends[1].place, REACH);
        near.filter(|on| on.fit.member.is_none())
            .ok_or(OFF_THE_CURVES)
    };
    let mut places = anchors.iter().map(|anchor| anchor.form.clone());
    let mut keys = Vec::new();
    for row in keys_of_mark(kind) {
        let value = match row.value_type {
            Type::Point if row.is_required || !is_one_click => places.next().into(),
            Type::Points => Form::list(&mut places),
            Type::Edges => return Ok(area(screen, panel, ends)),
            Type::Range => {
                let [a, b] = ends.map(|anchor| tidy(screen, panel, anchor));
                let (a, b) = if row.key.name == "y" {
                    (a.y, b.y)
                } else {
                    (a.x, b.x)
                };
                (a.min(b), a.max(b)).into()
            }
            Type::Bivariate => match kind.role().first_formula {
                Some((key, formula)) if key == row.key.name => formula.into(),
                _ => continue,
            },
            Type::Curve => screen.spec(on_curve()?.fit.curve).name.as_str().into(),
            Type::Place => match screen.spec(on_curve()?.fit.curve).method.kind() {
                Kind::Graph => tidy(screen, panel, ends[1]).x.into(),
                _ => along(screen, on_curve()?).into(),
            },
            Type::Words if is_one_click && row.key.name == kind.role().text_key() => {
                kind.role().first_words.into()
            }
            _ => continue,
        };
        keys.push((row.key.name, value));
    }
    Ok(keys)
}

/// Where an anchor is now, with no more digits than a pixel resolves.
fn tidy(screen: &OnScreen, panel: PanelId, anchor: &Anchor) -> curve::Point {
    screen.frame(panel).map_or(anchor.point, |frame| {
        tidy_at(&frame.of_axes(), anchor.place)
    })
}

/// The keys of the area under a graph between two anchors, which shows its value. With no graph, it is the box
/// between them.
fn area(screen: &OnScreen, panel: PanelId, mut ends: [&Anchor; 2]) -> Vec<(&'static str, Form)> {
    ends.sort_by(|a, b| a.point.x.total_cmp(&b.point.x));
    let Some(graph) = graph_for(screen, panel, ends) else {
        let [a, b] = ends.map(|anchor| tidy(screen, panel, anchor));
        let (low, high) = (a.y.min(b.y), a.y.max(b.y));
        let condition = format!("{} < x < {} and {low} < y < {high}", a.x, b.x);
        return vec![("where", condition.as_str().into())];
    };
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
    let label = can_be_named(name).then_some(value.as_str());
    vec![
        ("between", Form::pair(name, 0.0)),
        ("over", Form::pair(start, end)),
        ("label", label.into()),
    ]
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
    let spec = screen.spec(on.fit.curve);
    let logarithms = spec.data.map(|_| scene.fit_log).unwrap_or_default();
    let ends = [first.start(), screen.span(on.fit, last)?.end()];
    let (value, range, at) = match first.kind() {
        Kind::Graph => (
            anchor.form.items().next()?.clone(),
            <(f64, f64)>::from(ends.map(|end| logarithms.raise_tidily(end).x)),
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
    (mark.drag().is_none() && mark.geometry.each.is_none())
        .then_some((id, mark.geometry.point_keys().len()))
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
    let keys = mark.geometry.point_keys();
    let key = *keys.get(nth)?;
    let mut value = form;
    // A key that has several points keeps the others.
    if keys.iter().filter(|&&other| other == key).count() > 1 {
        let written = screen.scene().written(Part::Mark(id));
        let mut corners: Vec<_> = written.get(key)?.items().cloned().collect();
        *corners.get_mut(nth - keys.iter().position(|&other| other == key)?)? = value;
        value = Form::list(corners);
    }
    Some(Edit::Set(Part::Mark(id), key, value))
}
