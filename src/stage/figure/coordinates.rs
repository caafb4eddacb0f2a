//! Going between the coordinates of the data and those of Bevy's world.

use bevy::ecs::system::SystemParam;
use bevy::math::DVec2;
use bevy::prelude::*;

use super::{Layout, PanelLayout};
use crate::curve::{DataPoint, Point};
use crate::draw::Frame;
use crate::measure::Plot;
use crate::stage::fit::{Columns, Fit, Points};

/// A system parameter that converts between a panel's axes and Bevy's world, to put a sprite on a
/// curve or to drag a point.
///
/// Each method's `drawn` says which panel is meant. It is the entity of a [`Panel`](super::Panel), or
/// that of a figure, a spline or a set, which stands for the first [`Panel::curves`](super::Panel::curves)
/// that has it. Nothing is found until that has been drawn once.
///
/// It can share a system with queries that change points and `Transform`s.
#[derive(SystemParam)]
pub struct Coordinates<'w, 's> {
    inner: Access<'w, 's>,
}

#[derive(SystemParam)]
pub struct Access<'w, 's> {
    figures: Query<'w, 's, (Entity, &'static Layout, &'static GlobalTransform)>,
    fits: Query<'w, 's, &'static Fit>,
    sets: Query<'w, 's, (&'static Columns, &'static Points)>,
}

impl Coordinates<'_, '_> {
    /// Where a point of the data's plane is drawn. It may lie outside the panel.
    pub fn world_from_data(&self, drawn: Entity, point: impl Into<Point>) -> Option<Vec2> {
        let (frame, top_left, transform) = self.find(drawn)?;
        let point = Some(point.into()).filter(|&point| !frame.lacks(point))?;
        let place = frame.canvas_from_data(point);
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

    /// Whether a place in the world lies inside the panel, and not in its margins or beyond.
    pub fn contains(&self, drawn: Entity, world: Vec2) -> bool {
        let point = self.data_from_world(drawn, world);
        (self.find(drawn).zip(point))
            .is_some_and(|((frame, ..), point)| frame.place(point).is_some())
    }

    /// The entity of the point of a set that is drawn nearest to a place in the world, if one is
    /// within `radius` of it.
    pub fn nearest_point(&self, set: Entity, world: Vec2, radius: f32) -> Option<Entity> {
        let (columns, entities) = self.inner.sets.get(set).ok()?;
        let distance = |(point, &entity): (DataPoint, &Entity)| {
            Some((
                self.world_from_data(set, point.position())?.distance(world),
                entity,
            ))
        };
        let near = columns
            .data
            .iter()
            .zip(&entities[..])
            .filter_map(distance)
            .filter(|near| near.0 <= radius);
        near.min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, entity)| entity)
    }

    fn find(&self, drawn: Entity) -> Option<(Frame, DVec2, &GlobalTransform)> {
        let is_through = |spline| {
            self.inner
                .fits
                .get(spline)
                .is_ok_and(|fit| fit.set == Some(drawn))
        };
        let has = |panel: &PanelLayout| panel.shows(drawn) || panel.entities().any(is_through);
        self.inner
            .figures
            .iter()
            .find_map(|(figure, layout, transform)| {
                let is_meant = |panel: &&PanelLayout| {
                    panel.entity == drawn
                        || panel.plot == Plot::Curves && (figure == drawn || has(panel))
                };
                Some((
                    layout.panels.iter().find(is_meant)?.frame,
                    layout.top_left,
                    transform,
                ))
            })
    }
}
