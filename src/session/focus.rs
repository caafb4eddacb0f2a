//! What is selected.

use bevy::prelude::*;

use crate::playback::{FitId, SceneEntities, ScenePlayer};
use crate::scene::{CurveId, Part, PointId, Scene};
use crate::stage::Highlight;

/// A place at which the user has asked for an inflection.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Inflection {
    pub curve: CurveId,
    pub span: usize,
    pub x: f64,
}

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub struct Focus {
    /// The curve that the panels are about.
    pub curve: Option<CurveId>,
    /// The span of that curve that sliders change. Without one, they change the whole curve.
    pub span: Option<usize>,
    pub point: Option<PointId>,
    pub member: Option<FitId>,
    pub inflection: Option<Inflection>,
    /// The part of the scene whose keys the sidebar shows.
    pub part: Option<Part>,
    /// Whether that part's words are being typed on the canvas.
    pub is_writing: bool,
}

impl Focus {
    pub fn on(curve: Option<CurveId>) -> Self {
        Self {
            curve,
            ..Self::default()
        }
    }

    /// The same curve, with nothing picked out on it.
    pub fn cleared(self) -> Self {
        Self::on(self.curve)
    }

    pub fn with_part(self, part: Part) -> Self {
        let curve = match part {
            Part::Curve(id) => Some(id),
            _ => self.curve,
        };
        Self {
            part: Some(part),
            ..Self::on(curve)
        }
    }

    /// Selects a part, and opens its words for typing.
    pub fn writing(self, part: Part) -> Self {
        Self {
            is_writing: true,
            ..self.with_part(part)
        }
    }

    /// Selects a point, and a curve through it if the present one is not.
    pub fn with_point(self, point: PointId, scene: &Scene, seconds: f64) -> Self {
        let passes = |id: &CurveId| {
            scene
                .curves
                .get(id.0)
                .is_some_and(|c| c.data == Some(point.data))
        };
        let curve = self.curve.filter(passes);
        Self {
            point: Some(point),
            ..Self::on(curve.or_else(|| by_prominence(scene, seconds).find(passes)))
        }
    }

    /// The same selection, without whatever `scene` no longer has.
    fn within(self, scene: &Scene, seconds: f64) -> Self {
        let exists = |id: &CurveId| id.0 < scene.curves.len();
        let is_member = |key: &FitId| {
            let family = scene.family_of(key.curve);
            family
                .zip(key.member)
                .is_some_and(|(f, i)| i < f.values.len())
        };
        let part = self.part.filter(|&part| scene.has(part));
        Self {
            part,
            is_writing: self.is_writing && part.is_some_and(|part| scene.text_key(part).is_some()),
            curve: self
                .curve
                .filter(exists)
                .or_else(|| by_prominence(scene, seconds).next()),
            span: self
                .span
                .filter(|_| self.curve.as_ref().is_some_and(exists)),
            point: self.point.filter(|point| point.data.0 < scene.data.len()),
            member: self.member.filter(is_member),
            inflection: self.inflection.filter(|place| exists(&place.curve)),
        }
    }
}

/// The curves, with visible ones before hidden ones, then auxiliary ones last, and single ones before families.
fn by_prominence(scene: &Scene, seconds: f64) -> impl Iterator<Item = CurveId> {
    let moment = scene.moment(seconds);
    let mut curves: Vec<_> = scene.curve_ids().collect();
    curves.sort_by_key(|&id| {
        (
            moment.presence(id) == 0.0,
            scene.curves[id.0].is_auxiliary(),
            scene.curves[id.0].family.is_some(),
        )
    });
    curves.into_iter()
}

/// Keeps the selection valid, and has the figure show it.
pub fn highlight(
    figure: Single<(&ScenePlayer, &SceneEntities, &mut Highlight)>,
    mut focus: ResMut<Focus>,
    mut last_seconds: Local<f64>,
) {
    let (player, entities, mut highlight) = figure.into_inner();
    let (scene, seconds) = (player.scene(), player.seconds());
    let mut valid = focus.within(scene, seconds);
    // The panels follow a lesson from one curve to the next.
    let is_hidden = |curve| entities.moment.presence(curve) == 0.0;
    if std::mem::replace(&mut *last_seconds, seconds) != seconds
        && valid.curve.is_some_and(is_hidden)
    {
        let (part, is_writing) = (valid.part, valid.is_writing);
        valid = Focus {
            part,
            is_writing,
            ..default()
        }
        .within(scene, seconds);
    }
    focus.set_if_neq(valid);
    highlight.set_if_neq(Highlight {
        reach_of: valid
            .point
            .map(|point| (entities.data[point.data.0], point.index)),
        member: (valid.member).and_then(|fit| Some((entities.curves[fit.curve.0], fit.member?))),
        ..*highlight
    });
}
