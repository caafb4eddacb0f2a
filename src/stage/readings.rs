//! Measures the quantities that texts show, again only when their curves are refitted.

use bevy::prelude::*;

use super::refit::params_of;
use super::{Live, Refitted, StageSet};
use crate::draw::{Truth, measure};
use crate::scene::{self, CurveId, Quantity};

pub fn plugin(app: &mut App) {
    app.init_resource::<Readings>()
        .add_systems(Update, analyse.in_set(StageSet::Analyse));
}

#[derive(Resource, Default)]
pub struct Readings(Vec<(CurveId, Quantity, Option<f64>)>);

impl Readings {
    /// The value of something that a visible text shows.
    pub fn get(&self, value: &scene::Live, params: &[f64]) -> Option<f64> {
        match value {
            scene::Live::Param(param) => Some(params[param.0]),
            scene::Live::Measure(curve, quantity) => self.find(*curve, quantity)?,
        }
    }

    fn find(&self, curve: CurveId, quantity: &Quantity) -> Option<Option<f64>> {
        self.0
            .iter()
            .find(|reading| reading.0 == curve && reading.1 == *quantity)
            .map(|reading| reading.2)
    }
}

fn analyse(live: Live, refitted: Res<Refitted>, mut readings: ResMut<Readings>) {
    if !live.script.is_changed() && !live.now.is_changed() && refitted.0.is_empty() {
        return;
    }
    let (scene, moment) = (&live.script.0, &live.now.0);
    let is_current = |reading: &(CurveId, Quantity, Option<f64>)| {
        !live.script.is_changed() && refitted.0.iter().all(|(key, _)| key.curve != reading.0)
    };
    if !readings.0.iter().all(is_current) {
        readings.0.retain(is_current);
    }
    let captions = scene.captions();
    let lasting = scene
        .texts()
        .into_iter()
        .filter(|text| !captions.iter().any(|caption| std::ptr::eq(*caption, *text)));
    for value in lasting
        .chain(moment.caption.iter().map(|caption| &caption.0))
        .flat_map(|text| text.live_values())
    {
        if let scene::Live::Measure(curve, quantity) = value
            && readings.find(*curve, quantity).is_none()
        {
            let value = live.fits(*curve).next().and_then(|key| {
                let params = params_of(scene, key, &moment.params);
                let truth = Truth::of(scene, *curve, &params);
                measure(
                    &live.view(key).filter(|view| view.is_whole())?,
                    quantity,
                    truth,
                )
            });
            readings.0.push((*curve, quantity.clone(), value));
        }
    }
}
