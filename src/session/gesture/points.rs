//! Moving and adding data points.

use kurbo::Vec2;

use crate::curve::{DataPoint, Point};
use crate::draw::Frame;
use crate::scene::{DataId, Edit, PointId};
use crate::session::intent::Intent;
use crate::session::numbers;
use crate::session::screen::OnScreen;

/// The point at a place on the canvas, with no more digits than a pixel resolves.
pub fn tidy_at(frame: &Frame, place: kurbo::Point) -> Point {
    let axes = frame.of_axes();
    let point = axes.data_from_canvas(place);
    let pixel = axes.data_from_canvas(place + Vec2::new(1.0, 1.0)) - point;
    frame.logarithms.take(Point::new(
        numbers::tidy(point.x, pixel.x),
        numbers::tidy(point.y, pixel.y),
    ))
}

/// The nearest place that is not outside a frame.
pub fn within(frame: &Frame, place: kurbo::Point) -> kurbo::Point {
    let kurbo::Rect { x0, y0, x1, y1 } = frame.rect;
    kurbo::Point::new(place.x.min(x1).max(x0), place.y.min(y1).max(y0))
}

/// The x of the points before and after this one, which bound it in a graph. A plane curve has no
/// such bounds.
fn neighbours(screen: &OnScreen, id: PointId) -> (Option<f64>, Option<f64>) {
    let x_of = |index: Option<usize>| Some(screen.live.point(id.data, index?)?.x);
    match screen.scene().is_graph(id.data) {
        true => (x_of(id.index.checked_sub(1)), x_of(id.index.checked_add(1))),
        false => (None, None),
    }
}

/// Moves a point to a place on the canvas, within its panel. In a graph it cannot pass a neighbour.
pub fn drag(
    screen: &OnScreen,
    frame: &Frame,
    id: PointId,
    place: kurbo::Point,
    intents: &mut Vec<Intent>,
) {
    let Some(old) = screen.point(id) else { return };
    let place = within(frame, place);
    let was_at = frame.canvas_from_data(old.position());
    let wanted = tidy_at(frame, place);
    let mut new = old;
    // A coordinate that has not moved keeps all its digits.
    if (place.x - was_at.x).abs() >= 0.5 || was_at.x.is_nan() {
        new.x = wanted.x;
    }
    if (place.y - was_at.y).abs() >= 0.5 || was_at.y.is_nan() {
        new.y = wanted.y;
    }

    let (left, right) = neighbours(screen, id);
    let is_free = |x: f64| left.is_none_or(|left| x > left) && right.is_none_or(|right| x < right);
    // A point that shares its x with a neighbour is still free to move up and down.
    let wall = [(left, 1.0), (right, -1.0)]
        .into_iter()
        .find_map(|(wall, side)| Some((wall.filter(|wall| (new.x - wall) * side <= 0.0)?, side)))
        .filter(|_| new.x != old.x);
    if let Some((wall, side)) = wall {
        let beside = frame.canvas_from_data(Point::new(wall, new.y))
            + Vec2::new(2.0 * side * frame.diagonal().x.signum(), 0.0);
        new.x = Some(tidy_at(frame, beside).x)
            .filter(|&x| is_free(x))
            .unwrap_or(old.x);
    }
    if new != old && new.position().is_finite() {
        intents.push(Intent::Edit(Edit::MovePoint(id, new)));
    }
    if wall.is_some() {
        let reason = "A graph has one y for each x, so a point cannot pass its neighbour.";
        intents.push(Intent::refuse(reason));
    }
}

/// Moves a point by some pixels of the first panel that shows it.
pub fn nudge(screen: &OnScreen, id: PointId, pixels: Vec2, intents: &mut Vec<Intent>) {
    let Some(point) = screen.point(id) else {
        return;
    };
    let mut frames = screen.frames_of(id.data);
    match frames.find_map(|(_, frame)| Some((frame, frame.place(point.position())?))) {
        Some((frame, place)) => drag(screen, &frame, id, place + pixels, intents),
        None => intents.push(Intent::refuse(
            "The point is out of view. Press F to see it.",
        )),
    }
}

/// Gives a point the values typed for it. In a graph, it takes its place in the order of x.
pub fn retype(screen: &OnScreen, id: PointId, new: DataPoint) -> Vec<Intent> {
    let mut intents = reorder(screen, id, new);
    intents.extend(reveal(screen, id.data, new));
    intents
}

/// Asks for the axes to be fitted again, if the point would be out of view.
fn reveal(screen: &OnScreen, data: DataId, point: DataPoint) -> Option<Intent> {
    let mut frames = screen.frames_of(data);
    frames
        .all(|(_, frame)| frame.place(point.position()).is_none())
        .then_some(Intent::Reframe)
}

fn reorder(screen: &OnScreen, id: PointId, new: DataPoint) -> Vec<Intent> {
    let (left, right) = neighbours(screen, id);
    let is_between =
        left.is_none_or(|left| new.x > left) && right.is_none_or(|right| new.x < right);
    if is_between || screen.point(id).is_some_and(|old| old.x == new.x) {
        return vec![Intent::Edit(Edit::MovePoint(id, new))];
    }
    match index_in_graph(screen, id.data, new.x) {
        Ok(index) => {
            let index = index - usize::from(index > id.index);
            vec![Intent::Edit(Edit::ReorderPoint(id, index, new))]
        }
        Err(refusal) => vec![Intent::refuse(refusal)],
    }
}

fn index_in_graph(screen: &OnScreen, data: DataId, x: f64) -> Result<usize, String> {
    let index = screen.live.points_before(data, x);
    match screen.live.point(data, index) {
        Some(other) if other.x == x => Err(format!(
            "Point {} already has x = {}, and a graph has one y for each x.",
            index + 1,
            numbers::exact(x)
        )),
        _ => Ok(index),
    }
}

/// Adds a point at a place on the canvas, to the data of the curve in focus if the panel shows it.
pub fn add(screen: &OnScreen, place: kurbo::Point) -> Option<Intent> {
    let (panel, frame) = screen.panel_at(place)?;
    let curves = screen.curves_in(panel);
    let curve = screen.focus.curve.filter(|curve| curves.contains(curve));
    let data = curve
        .iter()
        .chain(&curves)
        .find_map(|&curve| screen.spec(curve).data)?;
    if screen.live.nearest_point(panel, place, 6.0).is_some() {
        return None;
    }
    let point = Some(tidy_at(&frame, place)).filter(|point| point.is_finite())?;
    let index = match screen.scene().is_graph(data) {
        true => index_in_graph(screen, data, point.x),
        false => Ok(least_detour(screen, &frame, data, place)),
    };
    Some(match index {
        Ok(index) => Intent::Edit(Edit::AddPoint(PointId { data, index }, point.into())),
        Err(refusal) => Intent::refuse(refusal),
    })
}

/// The index in a plane curve's points at which a new one lengthens their polygon least.
fn least_detour(screen: &OnScreen, frame: &Frame, data: DataId, new: kurbo::Point) -> usize {
    let at = |index: usize| Some(frame.canvas_from_data(screen.live.position(data, index)?));
    let detour = |index: usize| match (index.checked_sub(1).and_then(at), at(index)) {
        (Some(a), Some(b)) => a.distance(new) + new.distance(b) - a.distance(b),
        (Some(end), None) | (None, Some(end)) => end.distance(new),
        (None, None) => 0.0,
    };
    let places = (0..=screen.live.point_count(data)).rev();
    let best = places
        .map(|i| (i, detour(i)))
        .min_by(|a, b| a.1.total_cmp(&b.1));
    best.map_or(0, |(index, _)| index)
}

/// Adds a point after the last, one more step in the same direction.
pub fn append(screen: &OnScreen, data: DataId) -> Vec<Intent> {
    let index = screen.live.point_count(data);
    let back = |steps| screen.live.position(data, index.checked_sub(steps)?);
    let point = match (back(2), back(1)) {
        (Some(before), Some(last)) => last + (last - before),
        (_, Some(last)) => last + Point::new(1.0, 0.0),
        _ => Point::ZERO,
    };
    let point = DataPoint::new(
        numbers::significant(point.x, 14),
        numbers::significant(point.y, 14),
    );
    if !point.position().is_finite() || back(1).is_some_and(|last| last == point.position()) {
        return vec![Intent::refuse(
            "There is no room after the last point. Double-click to place one.",
        )];
    }
    let add = Intent::Edit(Edit::AddPoint(PointId { data, index }, point));
    std::iter::once(add)
        .chain(reveal(screen, data, point))
        .collect()
}
