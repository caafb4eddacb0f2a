//! Going between the coordinates of the data and those of Bevy's world.

use bevy::ecs::system::SystemParam;
use bevy::math::DVec2;
use bevy::prelude::*;

use super::{Figure, Layout};
use crate::curve::Point;
use crate::draw::Frame;
use crate::measure::Plot;

/// A system parameter that converts between a panel's axes and Bevy's world, to put a sprite on a
/// curve or to drag a point.
///
/// Each method takes the entity of a [`Panel`](super::Panel), or that of a spline, which stands for
/// the first panel that draws it as it is. It gives `None` until that has been drawn once. It can
/// share a system with queries that change points and `Transform`s.
#[derive(SystemParam)]
pub struct Coordinates<'w, 's> {
    inner: Access<'w, 's>,
}

#[derive(SystemParam)]
pub struct Access<'w, 's> {
    figures: Query<'w, 's, (&'static Figure, &'static Layout, &'static GlobalTransform)>,
}

impl Coordinates<'_, '_> {
    /// Where a point of the data's plane is drawn. It may lie outside the panel.
    pub fn world_from_data(&self, drawn: Entity, point: impl Into<Point>) -> Option<Vec2> {
        let (frame, top_left, transform) = self.find(drawn)?;
        let place = frame.canvas_from_data(point.into());
        let local = top_left + DVec2::new(place.x, -place.y);
        let world = transform.transform_point(local.as_vec2().extend(0.0));
        Some(world.truncate()).filter(|world| world.is_finite())
    }

    /// The point of the data's plane that is drawn at a place in the world.
    pub fn data_from_world(&self, drawn: Entity, world: Vec2) -> Option<Point> {
        let (frame, top_left, transform) = self.find(drawn)?;
        let world = world.extend(transform.translation().z);
        let local = transform.affine().inverse().transform_point3(world);
        let place = local.truncate().as_dvec2() - top_left;
        Some(frame.data_from_canvas((place.x, -place.y).into())).filter(|point| point.is_finite())
    }

    fn find(&self, drawn: Entity) -> Option<(Frame, DVec2, &GlobalTransform)> {
        self.inner
            .figures
            .iter()
            .find_map(|(figure, layout, transform)| {
                let mut panels = layout.panels.iter();
                let panel = panels
                    .find(|p| p.entity == drawn || p.plot == Plot::Curves && p.shows(drawn))?;
                Some((panel.frame, figure.top_left(), transform))
            })
    }
}
