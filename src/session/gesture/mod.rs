//! What the pointer does on the canvas, as plain functions from its events to intents.

pub mod anchor;
mod dots;
pub mod handles;
pub mod marks;
pub mod points;
pub mod shaping;
mod target;
mod tool;

use kurbo::{Point, Vec2};

use super::screen::OnScreen;
use crate::curve;
use crate::draw::Frame;
use crate::scene::{Edit, MarkId, PanelId, Part};
use crate::session::focus::{Focus, Inflection};
use crate::session::intent::Intent;
pub use target::{Target, target_at, text_at};
pub use tool::Tool;

/// A press that moves less than this many pixels is a click.
const CLICK_RADIUS: f64 = 3.0;

/// What the pointer did. Positions are in pixels of the canvas.
#[derive(Clone, Copy, Debug)]
pub enum PointerEvent {
    Press(Point),
    /// Starts a pan, whatever is under the pointer.
    PressToPan(Point),
    Move {
        to: Point,
        /// Whether to keep to one axis.
        is_straight: bool,
    },
    Release,
    DoubleClick(Point),
    Zoom {
        about: Point,
        factor: Vec2,
    },
}

#[derive(Default)]
pub struct Pointer {
    pub tool: Tool,
    /// Whether the mark that the tool places is drawn on as a step, even at the timeline's start.
    pub draws_on: bool,
    /// The text that is being clicked.
    pressed_text: Option<Part>,
    drag: Option<Drag>,
    /// Where the pointer was at the last zoom, and the point that it zoomed on.
    zooming: Option<(Point, curve::Point)>,
}

#[derive(Clone, Copy)]
pub struct Drag {
    pub panel: PanelId,
    pub target: Target,
    /// The panel as it was at the press.
    frame: Frame,
    pub start: Point,
    /// Where the target was at the press. It moves by as much as the pointer, so it does not jump.
    anchor: Point,
    pub has_moved: bool,
    /// Whether it only pans, whatever the tool.
    is_pan: bool,
    /// Where the pointer is, while it draws out a mark.
    end: Point,
}

/// What a press would take hold of, which depends on the tool.
pub fn target_for(tool: &Tool, screen: &OnScreen, panel: PanelId, at: Point) -> Target {
    match (tool, target_at(screen, panel, at)) {
        (Tool::Select, target) | (Tool::Points { .. }, target @ Target::Point(_)) => target,
        _ => Target::Background,
    }
}

impl Pointer {
    pub fn drag(&self) -> Option<&Drag> {
        self.drag.as_ref()
    }

    /// Lets go of whatever is held, as when a dialog has come between.
    pub fn let_go(&mut self) {
        (self.drag, self.pressed_text) = (None, None);
    }

    /// The text that a click at a place would open for typing, and its box.
    pub fn text_at(&self, screen: &OnScreen, at: Point) -> Option<(Part, kurbo::Rect)> {
        let is_claimed = screen
            .panel_at(at)
            .is_some_and(|(panel, frame)| match self.tool {
                Tool::Select => target_at(screen, panel, at).is_small(),
                _ => frame.rect.contains(at),
            });
        text_at(screen, at).filter(|_| !is_claimed && !screen.playback.is_presenting())
    }

    pub fn handle(&mut self, event: PointerEvent, screen: &OnScreen, intents: &mut Vec<Intent>) {
        // An undo or a reload can take away what is being dragged.
        self.drag.take_if(|drag| !drag.target.exists(screen));
        match event {
            PointerEvent::Press(at) => {
                self.drag = Drag::begin(screen, at, |panel| {
                    target_for(&self.tool, screen, panel, at)
                });
                self.pressed_text = self.text_at(screen, at).map(|(part, _)| part);
                if let Some(Target::Point(point)) = self.drag.map(|drag| drag.target)
                    && self.tool == Tool::Select
                {
                    intents.push(Intent::Focus(screen.selecting(point)));
                }
            }
            PointerEvent::PressToPan(at) => {
                self.drag = Drag::begin(screen, at, |_| Target::Background);
                self.drag.iter_mut().for_each(|drag| drag.is_pan = true);
            }
            PointerEvent::Move { to, is_straight } => match &mut self.drag {
                Some(drag) if matches!(self.tool, Tool::Mark(..)) && !drag.is_pan => drag.end = to,
                Some(drag) => drag.move_to(to, is_straight, screen, intents),
                None => {}
            },
            PointerEvent::Release => {
                let (drag, text) = (self.drag.take(), self.pressed_text.take());
                match (drag, text) {
                    (Some(drag), _) if drag.has_moved || drag.is_pan => {}
                    (
                        Some(Drag {
                            target: Target::Dot(dot, _),
                            frame,
                            anchor,
                            ..
                        }),
                        _,
                    ) if is_of_a_plot(screen, dot) => {
                        intents.extend(dots::drag(screen, &frame, dot, 0, anchor));
                    }
                    (_, Some(part)) => intents.push(Intent::Focus(screen.focus.writing(part))),
                    (Some(drag), _) if self.tool == Tool::Select => {
                        click(drag.target, screen, intents)
                    }
                    (Some(drag), _) => {
                        let is_drawn_out = drag.end.distance(drag.start) > 3.0 * CLICK_RADIUS;
                        let ends = [drag.start, if is_drawn_out { drag.end } else { drag.start }];
                        intents.extend(self.tool.use_at(screen, drag.panel, &drag.frame, ends));
                        if self.draws_on
                            && !screen.recorder.is_on
                            && screen.seconds() == 0.0
                            && matches!(intents.last(), Some(Intent::Edit(Edit::AddMark(..))))
                        {
                            intents.extend(marks::drawing_on(screen, ends[0] == ends[1]));
                        }
                    }
                    (None, None) => {}
                }
            }
            PointerEvent::DoubleClick(at) => {
                if self.tool == Tool::Select
                    && self.text_at(screen, at).is_none()
                    && screen.focus.part.is_none()
                {
                    intents.extend(points::add(screen, at));
                }
            }
            PointerEvent::Zoom { about, factor } => {
                if let (None, Some((panel, frame))) = (self.drag, screen.panel_at(about)) {
                    let centre = self.zoom_centre(screen, panel, &frame, about);
                    intents.push(Intent::Look(panel, frame.zoomed(centre, factor)));
                }
            }
        }
    }

    /// The place to zoom about. Zooming magnifies an error of one pixel until it fills the view,
    /// and longer tick labels shift the axes meanwhile. So a run of zooms keeps to one point in
    /// data coordinates, which is a data point if one is near the pointer.
    fn zoom_centre(
        &mut self,
        screen: &OnScreen,
        panel: PanelId,
        frame: &Frame,
        at: Point,
    ) -> Point {
        let is_same_run = |&(last, point): &(Point, curve::Point)| {
            last.distance(at) <= CLICK_RADIUS && frame.canvas_from_data(point).distance(at) < 120.0
        };
        let afresh = || {
            let near = screen.live.nearest_point(panel, at, 8.0);
            let near = near.and_then(|(data, index)| screen.live.point(data, index));
            (
                at,
                near.map_or(frame.data_from_canvas(at), |point| point.position()),
            )
        };
        let run = self.zooming.filter(is_same_run).unwrap_or_else(afresh);
        self.zooming = Some(run);
        Some(frame.canvas_from_data(run.1))
            .filter(|centre| centre.is_finite())
            .unwrap_or(at)
    }
}

impl Drag {
    fn begin(screen: &OnScreen, start: Point, target: impl Fn(PanelId) -> Target) -> Option<Self> {
        let (panel, frame) = screen.panel_at(start)?;
        let target = target(panel);
        Some(Self {
            panel,
            target,
            frame,
            start,
            anchor: (target.place(screen, &frame))
                .filter(|_| !matches!(target, Target::Dot(dot, _) if is_of_a_plot(screen, dot)))
                .unwrap_or(start),
            has_moved: false,
            is_pan: false,
            end: start,
        })
    }

    fn move_to(
        &mut self,
        to: Point,
        is_straight: bool,
        screen: &OnScreen,
        intents: &mut Vec<Intent>,
    ) {
        let mut shift = to - self.start;
        self.has_moved |= shift.length() > CLICK_RADIUS;
        if !self.has_moved {
            return;
        }
        if is_straight {
            let is_across = shift.x.abs() > shift.y.abs();
            *(if is_across {
                &mut shift.y
            } else {
                &mut shift.x
            }) = 0.0;
        }
        let (frame, place) = (&self.frame, self.anchor + shift);
        match self.target {
            Target::Point(point) => points::drag(screen, frame, point, place, intents),
            Target::Dot(mark, nth) => intents.extend(dots::drag(screen, frame, mark, nth, place)),
            Target::Start(curve) => dots::drag_start(screen, frame, curve, place, intents),
            Target::MarkEnd(mark, nth) => {
                intents.extend(marks::drag_end(screen, frame, mark, nth, place).map(Intent::Edit))
            }
            Target::Handle(handle) => intents.extend(handle.drag(screen, frame, place)),
            Target::Inflection(on) => {
                let x = points::tidy_at(frame, place).x;
                shaping::place_inflection(screen, on, x, intents);
            }
            Target::Curve(on) if shaping::can_pull(screen, on.fit) => {
                shaping::pull(screen, on, points::tidy_at(frame, place), intents);
            }
            Target::Curve(_) | Target::Mark(_) | Target::Background => {
                intents.push(Intent::Look(self.panel, frame.panned(shift)));
            }
        }
    }
}

/// Whether a dot is that of a map or a graph over parameters, which goes straight to the pointer.
fn is_of_a_plot(screen: &OnScreen, dot: MarkId) -> bool {
    screen.scene().marks[dot.0].is_implied
}

fn click(target: Target, screen: &OnScreen, intents: &mut Vec<Intent>) {
    let focus = match target {
        Target::Point(_) | Target::Handle(_) => return,
        Target::Dot(..) | Target::MarkEnd(..) | Target::Mark(_)
            if screen.playback.is_presenting() =>
        {
            return;
        }
        Target::Dot(mark, _) | Target::MarkEnd(mark, _) | Target::Mark(mark) => {
            screen.focus.with_part(Part::Mark(mark))
        }
        Target::Start(curve) => Focus::on(Some(curve)),
        Target::Background => screen.focus.cleared(),
        Target::Inflection(on) => Focus {
            inflection: screen.span(on.fit, on.span).map(|span| Inflection {
                curve: on.fit.curve,
                span: on.span,
                x: span.point(on.t).x,
            }),
            ..Focus::on(Some(on.fit.curve))
        },
        Target::Curve(on) => match screen.spec(on.fit.curve).family.as_ref().zip(on.fit.member) {
            Some((family, member)) => {
                let value = family.values[member];
                intents.push(Intent::Edit(Edit::SetParam(family.over, value)));
                Focus {
                    member: Some(on.fit),
                    ..screen.focus.cleared()
                }
            }
            // The first click selects a curve, and the next one of its spans.
            None => {
                let spec = screen.spec(on.fit.curve);
                let has_spans = screen.live.span_count(on.fit) > 1
                    && spec.method.parameters().iter().any(|p| p.per_span());
                let is_again = screen.focus.curve == Some(on.fit.curve);
                Focus {
                    span: (has_spans && is_again).then_some(on.span),
                    ..Focus::on(Some(on.fit.curve))
                }
            }
        },
    };
    intents.push(Intent::Focus(focus));
}
