//! The tools that add something to the picture wherever it is clicked.

use kurbo::Point;

use super::anchor::{Anchor, anchor_at};
use super::marks::Stamp;
use super::points;
use crate::curve::{Kind, Value};
use crate::draw::Frame;
use crate::draw::mark::Clicks;
use crate::scene::{CurveId, DataId, Edit, PanelId, PointId, Source};
use crate::session::intent::Intent;
use crate::session::screen::OnScreen;

/// A click this near the first corner closes an outline or a shape, in pixels.
const CLOSING_RADIUS: f64 = 14.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Tool {
    /// Clicks select, and add nothing.
    #[default]
    Select,
    /// Each click adds a point: to a graph in the order of x, and to an outline at its end.
    Points {
        is_outline: bool,
        /// Whether the next click starts a curve, even if the selected one could take the point.
        starts_afresh: bool,
    },
    /// A mark, and the places in a panel that it has been given so far.
    Mark(Stamp, Option<(PanelId, Vec<Anchor>)>),
}

impl Tool {
    pub fn points(is_outline: bool) -> Self {
        Self::Points {
            is_outline,
            starts_afresh: false,
        }
    }

    /// Its name, and what to do with it.
    pub fn words(&self) -> Option<(&'static str, &'static str)> {
        match *self {
            Self::Select => None,
            Self::Points { is_outline, .. } => Some(match is_outline {
                false => (
                    "Placing points",
                    "Click on the picture to place the points of a graph.",
                ),
                true => (
                    "Tracing an outline",
                    "Click each point in turn. Click the first again to close the outline.",
                ),
            }),
            Self::Mark(ref stamp, _) => Some(stamp.words()),
        }
    }

    /// The curve and the points that the next click adds to, unless it starts new ones.
    pub fn curve(&self, screen: &OnScreen) -> Option<(CurveId, DataId)> {
        let Self::Points {
            is_outline,
            starts_afresh: false,
        } = *self
        else {
            return None;
        };
        let id = screen.focus.curve?;
        let (spec, data) = (screen.spec(id), screen.spec(id).data?);
        let suits = is_outline == (spec.method.kind() == Kind::Plane)
            && !spec.is_closed()
            && screen.scene().data[data.0].source == Source::Points
            && screen.scene().is_graph(data) != is_outline;
        suits.then_some((id, data))
    }

    /// Takes a click, or for a mark, a drag from `start` to `end`.
    pub fn use_at(
        &mut self,
        screen: &OnScreen,
        panel: PanelId,
        frame: &Frame,
        [start, end]: [Point; 2],
    ) -> Option<Intent> {
        match self {
            Self::Select => None,
            &mut Self::Points { is_outline, .. } => {
                self.place_point(screen, panel, frame, start, is_outline)
            }
            Self::Mark(stamp, so_far) => {
                let stamp = stamp.clone();
                so_far.take_if(|(begun_in, _)| *begun_in != panel);
                let (_, anchors) = so_far.get_or_insert((panel, Vec::new()));
                let closes = anchors.len() >= 3 && anchors[0].place.distance(end) <= CLOSING_RADIUS;
                let places = if start == end || stamp.clicks() == Clicks::UntilClosed {
                    &[end][..]
                } else {
                    &[start, end]
                };
                for &place in places.iter().filter(|_| !closes) {
                    let anchor = anchor_at(screen, panel, frame, place, None);
                    if anchors.last().is_none_or(|last| last.form != anchor.form) {
                        anchors.push(anchor);
                    }
                }
                if !(closes
                    || matches!(stamp.clicks(), Clicks::AtLeast(least) if anchors.len() >= least))
                {
                    return None;
                }
                let edit = stamp.edit(screen, panel, anchors);
                *self = if edit.is_ok() {
                    Self::Select
                } else {
                    Self::Mark(stamp, None)
                };
                Some(edit.map_or_else(Intent::refuse, Intent::Edit))
            }
        }
    }

    fn place_point(
        &mut self,
        screen: &OnScreen,
        panel: PanelId,
        frame: &Frame,
        at: Point,
        is_outline: bool,
    ) -> Option<Intent> {
        if screen.scene().panels.get(panel.0)?.plot != crate::scene::Plot::Curves {
            return Some(Intent::refuse(
                "Points go in a panel of curves, and not on a plot that is worked out from them.",
            ));
        }
        let point = Some(points::tidy_at(frame, at)).filter(|point| point.is_finite())?;
        let Some((curve, data)) = self
            .curve(screen)
            .filter(|(id, _)| screen.curves_in(panel).contains(id))
        else {
            *self = Self::points(is_outline);
            return Some(Intent::Edit(Edit::StartCurve {
                panel,
                first: point.into(),
                is_outline,
            }));
        };
        if !is_outline {
            return points::add(screen, at);
        }
        let count = screen.live.point_count(data);
        let distance_to = |index: usize| {
            Some(
                frame
                    .canvas_from_data(screen.live.position(data, index)?)
                    .distance(at),
            )
        };
        if count >= 3 && distance_to(0)? <= CLOSING_RADIUS {
            *self = Self::Select;
            return Some(Intent::Edit(Edit::SetKey(
                curve,
                "closed",
                Some(Value::Flag(true)),
            )));
        }
        // The second click of a double click adds nothing.
        let is_repeat = count
            .checked_sub(1)
            .and_then(distance_to)
            .is_some_and(|distance| distance < 6.0);
        (!is_repeat)
            .then(|| Intent::Edit(Edit::AddPoint(PointId { data, index: count }, point.into())))
    }
}
