//! What lies under the pointer.

use kurbo::{Point, Rect};

use super::handles::{self, Handle};
use super::marks::ends_of_selection;
use crate::draw::Frame;
use crate::scene::{AxesStyle, CurveId, MarkId, Overlay, PanelId, Part, PointId};
use crate::session::screen::{CurvePlace, OnScreen, PointerKind};

/// How near a mouse must be to a dot, and to a line, in pixels.
const DOT_RADIUS: f64 = 12.0;
const LINE_RADIUS: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Handle(Handle),
    Point(PointId),
    /// A dot that moves a parameter, and which of its repeats.
    Dot(MarkId, usize),
    /// The point that a solution starts from.
    Start(CurveId),
    /// One of the places of the selected mark.
    MarkEnd(MarkId, usize),
    Mark(MarkId),
    /// An inflection point, on a curve whose method can move it.
    Inflection(CurvePlace),
    Curve(CurvePlace),
    Background,
}

impl Target {
    /// Where it is on the canvas.
    pub fn place(self, screen: &OnScreen, frame: &Frame) -> Option<Point> {
        let of_mark = |mark, repeat: usize, nth: usize| {
            let points = screen.live.places_of(mark).get(repeat)?.points();
            frame.of_axes().place(*points.get(nth)?)
        };
        let point = match self {
            Self::Handle(handle) => return handle.place(screen, frame),
            Self::Point(id) => screen.point(id)?.position(),
            Self::Start(curve) => return frame.of_axes().place(screen.live.start(curve)?),
            Self::Inflection(on) | Self::Curve(on) => {
                let point = screen.span(on.fit, on.span)?.point(on.t);
                return screen.frame_for(on.fit.curve, frame).place(point);
            }
            Self::Dot(mark, nth) => return of_mark(mark, nth, 0),
            Self::MarkEnd(mark, nth) => return of_mark(mark, 0, nth),
            Self::Mark(_) | Self::Background => return None,
        };
        frame.place(point)
    }

    /// Whether it is a dot or a handle, which wins over any text that lies under it.
    pub fn is_small(self) -> bool {
        !matches!(self, Self::Curve(_) | Self::Mark(_) | Self::Background)
    }

    pub fn exists(self, screen: &OnScreen) -> bool {
        let has_curve = |curve: CurveId| curve.0 < screen.scene().curves.len();
        match self {
            Self::Handle(handle) => has_curve(handle.curve) && screen.point(handle.point).is_some(),
            Self::Point(id) => screen.point(id).is_some(),
            Self::Start(curve) => has_curve(curve) && screen.spec(curve).dotted_start().is_some(),
            Self::Inflection(on) | Self::Curve(on) => {
                has_curve(on.fit.curve) && screen.span(on.fit, on.span).is_some()
            }
            Self::Dot(mark, _) => {
                (screen.scene().marks.get(mark.0)).is_some_and(|mark| mark.drag().is_some())
            }
            Self::MarkEnd(mark, nth) => (screen.scene().marks.get(mark.0))
                .is_some_and(|mark| nth < mark.geometry.point_keys().len()),
            Self::Mark(mark) => mark.0 < screen.scene().marks.len(),
            Self::Background => true,
        }
    }
}

/// The nearest data point, handle or inflection within reach, or else the nearest curve.
pub fn target_at(screen: &OnScreen, panel: PanelId, at: Point) -> Target {
    let curves = screen.curves_in(panel);
    let Some(frame) = screen.frame(panel) else {
        return Target::Background;
    };
    let [dot_radius, line_radius] =
        [DOT_RADIUS, LINE_RADIUS].map(|radius| radius * screen.pointer_kind.reach());
    let point = screen.live.nearest_point(panel, at, dot_radius);
    let point = point.map(|(data, index)| Target::Point(PointId { data, index }));
    let handles = handles::of_selection(screen).into_iter();
    let handles = handles.filter(|handle| curves.contains(&handle.curve));
    let x = frame.data_from_canvas(at).x;
    let inflections = curves.iter().flat_map(|&c| inflections_near(screen, c, x));

    let marks = screen.scene().marks_by_id();
    let marks = marks.filter(|(_, mark)| mark.panel == panel && mark.drag().is_some());
    let marks = marks.flat_map(|(id, _)| {
        (0..screen.live.places_of(id).len()).map(move |nth| Target::Dot(id, nth))
    });

    let ends =
        ends_of_selection(screen).filter(|(id, _)| screen.scene().marks[id.0].panel == panel);
    let ends = ends
        .into_iter()
        .flat_map(|(id, count)| (0..count).map(move |nth| Target::MarkEnd(id, nth)));

    let starts = (curves.iter()).filter(|&&curve| super::dots::can_drag_start(screen, curve));
    let dots = ends
        .chain(marks)
        .chain(point)
        .chain(starts.map(|&curve| Target::Start(curve)))
        .chain(handles.map(Target::Handle));
    let nearest = dots
        .chain(inflections.map(Target::Inflection))
        .filter_map(|dot| Some((dot, dot.place(screen, &frame)?.distance(at))))
        .filter(|(_, distance)| *distance <= dot_radius)
        .min_by(|a, b| a.1.total_cmp(&b.1));
    let curve = || {
        screen
            .live
            .nearest_on_curve(panel, at, line_radius)
            .map(Target::Curve)
    };
    // An area or a map lies under curves, and all other marks over them.
    let mark = screen.live.mark_at(at, line_radius / 2.0);
    let mark = mark.filter(|id| !screen.scene().marks[id.0].is_implied);
    // A mouse takes hold of a plot's own dot anywhere on that plot. A finger must be left room to scroll by.
    let mut all = screen
        .scene()
        .marks_by_id()
        .filter(|_| *screen.pointer_kind == PointerKind::Mouse);
    let own_dot =
        all.find(|(_, mark)| mark.panel == panel && mark.is_implied && mark.drag().is_some());
    let is_area = |id: &MarkId| {
        let mark = &screen.scene().marks[id.0];
        mark.role().is_area || mark.geometry.fills_view()
    };
    (nearest.map(|(dot, _)| dot))
        .or(mark
            .filter(|id| !is_area(id) && !screen.playback.is_presenting())
            .map(Target::Mark))
        .or_else(curve)
        .or(mark.map(Target::Mark))
        .or(own_dot.map(|(id, _)| Target::Dot(id, 0)))
        .unwrap_or(Target::Background)
}

/// The text at a place on the canvas, and its box. The numbers beside an axis count as its name.
pub fn text_at(screen: &OnScreen, at: Point) -> Option<(Part, Rect)> {
    let texts = screen.live.texts();
    let named = texts
        .iter()
        .find(|(_, bounds)| bounds.inflate(8.0, 8.0).contains(at));
    named.copied().or_else(|| {
        let mut panels = screen.live.layout().panels.iter().enumerate();
        panels.find_map(|(index, panel)| {
            let (cell, frame) = (panel.cell.bounds, panel.frame.rect);
            let below = Rect::new(frame.x0, frame.y1 + 6.0, frame.x1, cell.y1);
            let left = Rect::new(cell.x0, frame.y0, frame.x0 - 6.0, frame.y1);
            let axis = [below, left]
                .iter()
                .position(|margin| margin.contains(at))?;
            let part = Part::Axis(PanelId(index), axis);
            let name = texts.iter().find(|text| text.0 == part).copied();
            Some(name.unwrap_or((part, [below, left][axis])))
                .filter(|_| panel.cell.opacity > 0.0 && panel.cell.axes.style == AxesStyle::Edges)
        })
    })
}

/// The marked inflections that can be dragged, in the span over `x`.
fn inflections_near(screen: &OnScreen, curve: CurveId, x: f64) -> Vec<CurvePlace> {
    let spec = screen.spec(curve);
    if !spec.method.controls_inflection()
        || spec.family.is_some()
        || !screen.live.is_visible(curve)
        || !screen.shows(curve, |overlay| matches!(overlay, Overlay::Inflections(_)))
    {
        return Vec::new();
    }
    let fit = screen.fit_of(curve);
    let span = screen.live.spans_before(fit, x).saturating_sub(1);
    let places = screen
        .span(fit, span)
        .into_iter()
        .flat_map(|s| s.inflections());
    places.map(|t| CurvePlace { fit, span, t }).collect()
}
