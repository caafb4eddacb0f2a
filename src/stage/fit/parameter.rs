//! Shape parameters, and the sweeps that move them.

use std::ops::RangeInclusive;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::measure::Scale;

/// A number that the settings of any splines can follow, and so can formulas, marks and captions.
///
/// Give its entity to [`Spline::with`](super::Spline::with), or to the `with` of one of those. When the number
/// changes, the spans that use it are refitted, and no others.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, Default, PartialEq)]
pub struct ShapeParameter(pub f64);

/// Moves the [`ShapeParameter`] of its entity through a range and back, over and over.
///
/// It begins at the range's start, whatever value the parameter had, and slows down at both ends.
/// It goes by Bevy's `Time`. Remove it to stop the parameter where it is.
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[require(ShapeParameter)]
pub struct Sweep {
    pub(crate) range: (f64, f64),
    pub(crate) scale: Scale,
    seconds: f64,
    runs_once: bool,
    elapsed: f64,
}

impl Sweep {
    /// A sweep by equal differences.
    pub fn linear(range: RangeInclusive<f64>) -> Self {
        Self {
            range: range.into_inner(),
            scale: Scale::Linear,
            seconds: 3.0,
            runs_once: false,
            elapsed: 0.0,
        }
    }

    /// A sweep by equal ratios. It is linear unless both ends of the range are above zero.
    pub fn log(range: RangeInclusive<f64>) -> Self {
        Self {
            scale: Scale::Log,
            ..Self::linear(range)
        }
    }

    /// Sets how long it takes from one end to the other. The default is 3 seconds.
    #[must_use]
    pub fn seconds(self, seconds: f64) -> Self {
        Self { seconds, ..self }
    }

    /// Makes it stop at the end of its range.
    #[must_use]
    pub fn once(mut self) -> Self {
        self.runs_once = true;
        self
    }

    /// The range that it moves through.
    pub fn range(&self) -> RangeInclusive<f64> {
        self.range.0..=self.range.1
    }

    /// How long it takes from one end to the other.
    pub fn get_seconds(&self) -> f64 {
        self.seconds
    }

    /// The value a share of the way through its range.
    pub(crate) fn at(&self, share: f64) -> f64 {
        self.scale.between(self.range.0, self.range.1, share)
    }

    fn value(&self) -> f64 {
        let trips = if self.seconds > 0.0 {
            self.elapsed / self.seconds
        } else {
            1.0
        };
        let t = match self.runs_once {
            true => trips.min(1.0),
            false => 1.0 - (trips % 2.0 - 1.0).abs(),
        };
        self.at(t * t * (3.0 - 2.0 * t))
    }
}

pub fn sweep(time: Option<Res<Time>>, mut sweeps: Query<(&mut Sweep, &mut ShapeParameter)>) {
    let step = time.map_or(0.0, |time| time.delta_secs_f64());
    for (mut sweep, mut parameter) in &mut sweeps {
        // `Changed<Sweep>` is kept for a change of range, which a family over it has to follow.
        sweep.bypass_change_detection().elapsed += step;
        parameter.set_if_neq(ShapeParameter(sweep.value()));
    }
}

/// Reads shape parameters by their entities.
#[derive(SystemParam)]
pub struct Parameters<'w, 's> {
    values: Query<'w, 's, Ref<'static, ShapeParameter>>,
}

impl Parameters<'_, '_> {
    pub fn get(&self, entity: Entity) -> Option<f64> {
        self.values.get(entity).ok().map(|parameter| parameter.0)
    }

    /// An entity that is no parameter gives NaN, which nothing draws and no method takes.
    pub fn value(&self, entity: Entity) -> f64 {
        self.get(entity).unwrap_or(f64::NAN)
    }

    /// Whether it has changed since the system that asks last ran.
    pub fn has_changed(&self, entity: Entity) -> bool {
        self.values
            .get(entity)
            .is_ok_and(|value| value.is_changed())
    }

    pub fn any_has_changed(&self) -> bool {
        self.values.iter().any(|value| value.is_changed())
    }
}
