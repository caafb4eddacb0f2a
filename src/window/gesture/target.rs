//! What lies under the pointer.

use kurbo::Point;

use super::handles::{self, Handle};
use crate::draw::Frame;
use crate::playback::FitId;
use crate::scene::PointId;
use crate::scene::{CurveId, MarkId, Overlay, PanelId};
use crate::window::screen::{CurvePlace, OnScreen};

/// How near the pointer must be to a dot, and to a line, in pixels.
const DOT_RADIUS: f64 = 12.0;
const LINE_RADIUS: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Handle(Handle),
    Point(PointId),
    /// A dot that moves a parameter, and which of its repeats.
    Dot(MarkId, usize),
    /// An inflection point, on a curve whose method can move it.
    Inflection(CurvePlace),
    Curve(CurvePlace),
    Background,
}

impl Target {
    /// Where it is on the canvas.
    pub fn place(self, screen: &OnScreen, frame: &Frame) -> Option<Point> {
        let point = match self {
            Self::Handle(handle) => return handle.place(screen, frame),
            Self::Point(id) => screen.point(id)?.position(),
            Self::Inflection(on) | Self::Curve(on) => screen.span(on.fit, on.span)?.point(on.t),
            Self::Dot(mark, nth) => {
                return frame
                    .of_axes()
                    .place(*screen.live.places_of(mark).get(nth)?.points.first()?);
            }
            Self::Background => return None,
        };
        frame.place(point)
    }

    pub fn exists(self, screen: &OnScreen) -> bool {
        let has_curve = |curve: CurveId| curve.0 < screen.scene().curves.len();
        match self {
            Self::Handle(handle) => has_curve(handle.curve) && screen.point(handle.point).is_some(),
            Self::Point(id) => screen.point(id).is_some(),
            Self::Inflection(on) | Self::Curve(on) => {
                has_curve(on.fit.curve) && screen.span(on.fit, on.span).is_some()
            }
            Self::Dot(mark, _) => {
                (screen.scene().marks.get(mark.0)).is_some_and(|mark| mark.drag.is_some())
            }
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
    let point = screen.live.nearest_point(panel, at, DOT_RADIUS);
    let point = point.map(|(data, index)| Target::Point(PointId { data, index }));
    let handles = handles::of_selection(screen).into_iter();
    let handles = handles.filter(|handle| curves.contains(&handle.curve));
    let x = frame.data_from_canvas(at).x;
    let inflections = curves.iter().flat_map(|&c| inflections_near(screen, c, x));

    let marks = (0..).map(MarkId).zip(&screen.scene().marks);
    let marks = marks.filter(|(_, mark)| mark.panel == panel && mark.drag.is_some());
    let marks = marks.flat_map(|(id, _)| {
        (0..screen.live.places_of(id).len()).map(move |nth| Target::Dot(id, nth))
    });

    let dots = marks.chain(point).chain(handles.map(Target::Handle));
    let nearest = dots
        .chain(inflections.map(Target::Inflection))
        .filter_map(|dot| Some((dot, dot.place(screen, &frame)?.distance(at))))
        .filter(|(_, distance)| *distance <= DOT_RADIUS)
        .min_by(|a, b| a.1.total_cmp(&b.1));
    let curve = || {
        let (fit, span, t) = screen.live.nearest_on_curve(panel, at, LINE_RADIUS)?;
        Some(Target::Curve(CurvePlace { fit, span, t }))
    };
    nearest
        .map(|(dot, _)| dot)
        .or_else(curve)
        .unwrap_or(Target::Background)
}

/// The marked inflections that can be dragged, in the span over `x`.
fn inflections_near(screen: &OnScreen, curve: CurveId, x: f64) -> Vec<CurvePlace> {
    let spec = screen.spec(curve);
    if !spec.method.controls_inflection()
        || spec.family.is_some()
        || !screen.live.is_visible(curve)
        || !screen.shows(curve, |overlay| *overlay == Overlay::Inflections)
    {
        return Vec::new();
    }
    let fit = FitId {
        curve,
        member: None,
    };
    let span = screen.live.spans_before(fit, x).saturating_sub(1);
    let places = screen
        .span(fit, span)
        .into_iter()
        .flat_map(|s| s.inflections());
    places.map(|t| CurvePlace { fit, span, t }).collect()
}
