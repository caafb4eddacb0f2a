//! The polygon through the data, which every plane method starts from.

use crate::curve::geometry::bezier::Bezier;
use crate::curve::method::context::SpanContext;
use crate::curve::settings::parameter::DefaultValue;
use crate::curve::{Parameter, Point, Span};

pub const CLOSED: Parameter = Parameter {
    key: "closed",
    summary: "Join the last point smoothly to the first",
    default: DefaultValue::Flag(false),
    ..Parameter::BASE
};

/// The steps into, across and out of a span. An open end is reflected, so its step repeats.
pub fn steps(context: SpanContext<'_>) -> [Point; 3] {
    let [from, to] = context.ends().map(|point| point.position());
    let own = to - from;
    let before = context
        .point(-1)
        .map_or(own, |point| from - point.position());
    let after = context.point(2).map_or(own, |point| point.position() - to);
    [before, own, after]
}

/// The straight span.
pub fn chord(context: SpanContext<'_>) -> Span {
    let [from, to] = context.ends().map(|point| point.position());
    Span::plane(from, to, [Bezier::from_legs(1.0, [to - from])])
}
