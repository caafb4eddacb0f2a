//! A method with its settings, and the points that it is applied to.

use bevy::prelude::*;

use super::segment::Fit;
use crate::curve::{Method, Settings, Value};
use crate::measure::Setting;

/// A curve that is fitted by a method, [`Through`] a set of points.
///
/// Fairline gives its entity [`Segments`](super::Segments), or a [`FitError`](super::FitError) that
/// says why it cannot.
///
/// ```
/// # use bevy::prelude::*;
/// # use fairline::prelude::*;
/// fn setup(mut commands: Commands) {
///     let alpha = commands.spawn(ShapeParameter(1.0)).id();
///     let points = commands.spawn(PointSet::from([(0.0, 4.0), (1.0, 1.0), (2.0, 0.5)])).id();
///     // One curve follows the parameter, and the other keeps its value.
///     commands.spawn((Spline::new(&methods::RATIONAL_TRIG).with("alpha", alpha), Through(points)));
///     commands.spawn((Spline::new(&methods::RATIONAL_TRIG).with("alpha", 8.0), Through(points)));
/// }
/// ```
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(opaque, Component, Clone, Debug, PartialEq)]
#[require(Fit)]
pub struct Spline {
    pub(crate) method: &'static Method,
    pub(crate) settings: Vec<(String, Setting<Entity>)>,
}

impl Spline {
    /// A spline with the method's defaults. The methods are in [`methods`](crate::curve::methods).
    pub fn new(method: &'static Method) -> Self {
        Self {
            method,
            settings: Vec::new(),
        }
    }

    /// Gives one of the method's keys a value, or the entity of a
    /// [`ShapeParameter`](super::ShapeParameter) to follow. [`Method::parameters`] lists the keys.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, source: impl Into<SettingSource>) -> Self {
        self.set(key, source);
        self
    }

    /// The same as [`Self::with`], for a spline that has been spawned.
    pub fn set(&mut self, key: impl Into<String>, source: impl Into<SettingSource>) {
        let key = key.into();
        self.settings.retain(|(other, _)| *other != key);
        self.settings.push((key, source.into().0));
    }

    /// Changes the method. The settings stay, but for those whose keys the new method lacks.
    pub fn set_method(&mut self, method: &'static Method) {
        self.method = method;
        self.settings
            .retain(|(key, _)| method.parameter(key).is_ok());
    }

    /// The method that it is fitted by.
    pub fn method(&self) -> &'static Method {
        self.method
    }

    /// The parameters that its settings follow.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = Entity> {
        self.settings
            .iter()
            .flat_map(|(_, setting)| setting.params())
    }

    pub(crate) fn settings_at(&self, value_of: impl Fn(Entity) -> f64) -> Settings {
        let settings = self.settings.iter();
        settings
            .map(|(key, setting)| (key, setting.value(&value_of)))
            .collect()
    }
}

/// Where a setting of a [`Spline`] gets its value.
///
/// It converts from the `Entity` of a [`ShapeParameter`](super::ShapeParameter), and from all that
/// a [`Value`] does: a number, a `bool`, a word, or a `Vec` with a number for each span.
#[derive(Clone, Debug, PartialEq)]
pub struct SettingSource(Setting<Entity>);

impl From<Entity> for SettingSource {
    fn from(parameter: Entity) -> Self {
        Self(Setting::Param(parameter))
    }
}

impl<V: Into<Value>> From<V> for SettingSource {
    fn from(value: V) -> Self {
        Self(Setting::Fixed(value.into()))
    }
}

/// The entity of the [`PointSet`](super::PointSet) that a [`Spline`] is fitted to.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
pub struct Through(#[entities] pub Entity);
