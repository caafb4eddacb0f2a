//! All that a timeline has changed at one time.

use std::collections::BTreeMap;

use crate::curve::Point;
use crate::draw::styling::Styles;
use crate::scene::{Camera, CurveId, DataId, Overlay, Showing, Text};

/// The state of a scene at one time.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Moment {
    /// One for each of the scene's params.
    pub params: Vec<f64>,
    /// One for each of the scene's curves.
    pub curves: Vec<CurveMoment>,
    /// One for each of the scene's marks.
    pub marks: Vec<MarkMoment>,
    /// How much each of the scene's panels is there, from 0 to 1.
    pub panels: Vec<f64>,
    /// One for each of the scene's panels.
    pub cameras: Vec<Camera>,
    /// The points that are away from their places in the data, by set and index.
    pub moved: BTreeMap<(DataId, usize), Point>,
    /// The caption and its opacity. One fades out before the next fades in.
    pub caption: Option<(Text, f64)>,
}

/// The state of one curve at one time.
#[derive(Clone, Debug, PartialEq)]
pub struct CurveMoment {
    pub showing: Showing,
    /// How much of the family has appeared, from 0 to 1.
    pub grown: f64,

    /// The curve that it is turning into, and how far it has got, from 0 to 1.
    pub morph: Option<(CurveId, f64)>,
    /// The overlays that show, each with its opacity.
    pub overlays: Vec<(Overlay, f64)>,
    /// The timeline leaves these plain, and `Scene::styled` works them out.
    pub styles: Styles,
}

/// The state of one mark at one time.
#[derive(Clone, Debug, PartialEq)]
pub struct MarkMoment {
    pub showing: Showing,
    /// What an equation says, if a step has rewritten it.
    pub text: Option<Text>,
    /// What it is being rewritten as, and how far that has got, from 0 to 1.
    pub becoming: Option<(Text, f64)>,
}

impl Moment {
    /// One in which only the parameters are known, and no point has been moved.
    pub fn of_params(params: Vec<f64>) -> Self {
        Self {
            params,
            ..Self::default()
        }
    }

    /// How much a curve shows, counting any curve that is turning into it.
    pub fn presence(&self, curve: CurveId) -> f64 {
        let own = &self.curves[curve.0];
        let leaving = own.morph.map_or(0.0, |(_, progress)| progress);
        let arriving = self.curves.iter().filter_map(|other| {
            let (_, progress) = other.morph.filter(|(into, _)| *into == curve)?;
            Some(progress * other.showing.opacity)
        });
        let begun = (own.showing.drawn.min(own.grown) * 5.0).min(1.0);
        arriving.fold(own.showing.opacity * (1.0 - leaving) * begun, f64::max)
    }

    /// How strongly a curve and its overlays are painted. One that another turns into shares its light.
    pub fn brightness(&self, curve: CurveId) -> f64 {
        let CurveMoment { showing, morph, .. } = &self.curves[curve.0];
        let target = morph.map_or(0.0, |(into, _)| self.curves[into.0].showing.brightness);
        showing.brightness.max(showing.pulse).max(target)
    }

    /// A curve's overlays, each with its opacity. One that lies on the curve waits until the curve
    /// is nearly whole.
    pub fn overlays(&self, curve: CurveId) -> impl Iterator<Item = (Overlay, f64)> {
        let (own, shown) = (&self.curves[curve.0], self.presence(curve));
        let last_part = |progress: f64| (progress * 5.0 - 4.0).max(0.0);
        own.overlays.iter().map(move |(overlay, strength)| {
            let with_curve = match own.morph {
                _ if !overlay.role().waits_for_curve => shown,
                None if own.showing.opacity > 0.0 => {
                    shown * last_part(own.showing.drawn.min(own.grown))
                }
                _ => last_part(shown),
            };
            (overlay.clone(), strength * with_curve)
        })
    }

    /// The points of a set that are away from their places, by index.
    pub fn moved_in(&self, data: DataId) -> impl Iterator<Item = (usize, Point)> + Clone {
        let moved = self.moved.range((data, 0)..=(data, usize::MAX));
        moved.map(|(&(_, index), &place)| (index, place))
    }
}
