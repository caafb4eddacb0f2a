//! The cues and the card for what is selected, pointed at or dragged.

use kurbo::Point;

use super::cues::Cues;
use super::readout::Card;
use crate::curve::{Guide, Kind};
use crate::draw::{Frame, Theme};
use crate::scene::PanelId;
use crate::session::gesture::handles::{self, Grip};
use crate::session::gesture::shaping::{self, Roots};
use crate::session::gesture::{Drag, Target, target_at};
use crate::session::screen::{CurvePlace, OnScreen};
use crate::session::viewing;

const RING_RADIUS: f64 = 11.0;

pub struct Feedback {
    /// The thing that is held, or else the one under the pointer.
    pub target: Option<Target>,
    pub cues: Cues,
    pub card: Option<Card>,
}

impl Feedback {
    pub fn new(
        screen: &OnScreen,
        theme: &'static Theme,
        drag: Option<Drag>,
        pointer: Option<Point>,
    ) -> Self {
        let drag = drag.filter(|drag| drag.target.exists(screen));
        let hovered = || {
            let at = pointer.filter(|_| !screen.playback.is_playing())?;
            let (panel, _) = screen.panel_at(at)?;
            Some((panel, target_at(screen, panel, at)))
        };
        let active = drag.map(|drag| (drag.panel, drag.target)).or_else(hovered);
        let target = active.map(|(_, target)| target);
        let mut cues = Cues::new(theme);
        show_selected_point(&mut cues, screen, target);
        show_inflection(&mut cues, screen);
        let card = active.and_then(|(panel, target)| {
            let frame = screen.frame(panel)?;
            if let Some(at) = pointer.filter(|_| screen.curves_in(panel).is_empty()) {
                return read_from_derived_plot(
                    &mut cues,
                    screen,
                    panel,
                    frame.data_from_canvas(at).x,
                );
            }
            let is_dragging = drag.is_some_and(|drag| drag.has_moved);
            let target = match target {
                Target::Curve(on) if is_dragging => {
                    show_band(&mut cues, screen, &frame, on);
                    dragged_place(screen, on, &frame, pointer)
                }
                Target::Inflection(_) if is_dragging => Target::Background,
                other => other,
            };
            read(&mut cues, screen, panel, target)
        });
        Self { target, cues, card }
    }
}

/// Marks a target, and the same x in the slope and curvature plots, and reads it out.
fn read(cues: &mut Cues, screen: &OnScreen, panel: PanelId, target: Target) -> Option<Card> {
    let frame = screen.frame(panel)?;
    let card = Card::of(screen, panel, &frame, target)?;
    let at = Point::from(card.beside);
    match target {
        Target::Point(_) | Target::Inflection(_) | Target::Dot(..) | Target::Start(_) => {
            cues.ring(at, RING_RADIUS)
        }
        Target::Curve(_) => cues.bead(at),
        _ => {}
    }
    let x = frame.data_from_canvas(at).x;
    let linked = viewing::linked(&screen.scene().panels, screen.live.layout(), panel);
    (linked.into_iter())
        .filter(|&panel| screen.curves_in(panel).is_empty())
        .filter_map(|panel| screen.frame(panel))
        .for_each(|frame| cues.vertical_line(&frame, x));
    Some(card)
}

/// From a slope or curvature plot, finds the same x on the curve in focus and reads it out there.
fn read_from_derived_plot(
    cues: &mut Cues,
    screen: &OnScreen,
    panel: PanelId,
    x: f64,
) -> Option<Card> {
    let curve = screen.focus.curve?;
    let linked = viewing::linked(&screen.scene().panels, screen.live.layout(), panel);
    let curve_panel =
        (linked.into_iter()).find(|&other| screen.curves_in(other).contains(&curve))?;
    let target = Target::Curve(screen.place_over(screen.fit_of(curve), x)?);
    read(cues, screen, curve_panel, target)
}

/// Shows the limits between which a span can be dragged.
fn show_band(cues: &mut Cues, screen: &OnScreen, frame: &Frame, on: CurvePlace) {
    let Some(span) = screen.span(on.fit, on.span) else {
        return;
    };
    let guides = screen.ask(on.fit, |fitter, points| {
        Ok(fitter.guides(on.span, &span, points))
    });
    for guide in guides.unwrap_or_default() {
        let Guide::Band(limits) = guide else { continue };
        for limit in limits.iter() {
            let places =
                (0..=64).map(|step| frame.canvas_from_data(limit.point(f64::from(step) / 64.0)));
            // Zoomed in much further, these samples would make a crude polygon.
            let near = frame.rect.inflate(4000.0, 4000.0);
            if places.clone().all(|place| near.contains(place)) {
                cues.dashed_line(places, frame.rect);
            }
        }
    }
}

/// The place to read out while a curve is dragged: at the pointer's x on a graph, and otherwise the
/// middle of the span.
fn dragged_place(
    screen: &OnScreen,
    on: CurvePlace,
    frame: &Frame,
    pointer: Option<Point>,
) -> Target {
    let span = screen
        .span(on.fit, on.span)
        .filter(|_| shaping::can_pull(screen, on.fit));
    match span.zip(pointer).filter(|_| on.fit.member.is_none()) {
        Some((span, pointer)) if span.kind() == Kind::Graph => {
            let x = frame.data_from_canvas(pointer).x;
            let t = (x - span.start().x) / (span.end().x - span.start().x);
            Target::Curve(CurvePlace {
                t: t.clamp(0.0, 1.0),
                ..on
            })
        }
        Some(_) => Target::Curve(CurvePlace { t: 0.5, ..on }),
        None => Target::Background,
    }
}

/// Rings the selected point, and shows its handles.
fn show_selected_point(cues: &mut Cues, screen: &OnScreen, active: Option<Target>) {
    let Some((id, point)) = (screen.focus.point).and_then(|id| Some((id, screen.point(id)?)))
    else {
        return;
    };
    for (panel, frame) in screen.frames_of(id.data) {
        let handles = handles::of_selection(screen).into_iter();
        for handle in handles.filter(|handle| screen.curves_in(panel).contains(&handle.curve)) {
            let Some(arm) = handle.arm(screen, &frame) else {
                continue;
            };
            let is_active = active == Some(Target::Handle(handle));
            let radius = if is_active { 7.0 } else { 5.0 };
            let (end, room) = (
                arm[arm.len() - 1],
                frame.rect.inflate(RING_RADIUS, RING_RADIUS),
            );
            if handle.grip == Grip::Curvature {
                cues.dashed_line(arm, room);
                cues.square(end, radius + 0.5);
            } else {
                cues.line(arm, room);
                cues.dot(end, radius, cues.theme.background, cues.theme.accent);
            }
        }
        if let Some(place) = frame.place(point.position()) {
            cues.ring(place, RING_RADIUS);
        }
    }
}

/// Marks where an inflection was asked for.
fn show_inflection(cues: &mut Cues, screen: &OnScreen) {
    if let Some((roots, place, frame)) = Roots::in_focus(screen) {
        cues.vertical_line(&frame, place.x);
        if let Some(at) = frame.place(roots.point()) {
            cues.ring(at, RING_RADIUS);
        }
    }
}
