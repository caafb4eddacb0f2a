//! A method with its settings, and the points that it is applied to.

use std::sync::Arc;

use bevy::prelude::*;

use super::Links;
use super::segment::Fit;
use crate::curve::{Method, Value};
use crate::formula::Input;
use crate::measure::{Setting, Tuning};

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
#[derive(Component, Clone, Debug, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[component(map_entities)]
#[require(Fit)]
pub struct Spline {
    pub(crate) tuning: Tuning,
    pub(crate) links: Arc<Links>,
}

/// Splines are equal if they follow the same entities, whatever indices they know those by.
impl PartialEq for Spline {
    fn eq(&self, other: &Self) -> bool {
        if self.has_formulas() || other.has_formulas() {
            return (&self.tuning, &self.links) == (&other.tuning, &other.links);
        }
        let (own, others) = (&self.tuning.settings, &other.tuning.settings);
        self.method() == other.method()
            && own.len() == others.len()
            && own.iter().zip(others).all(|(a, b)| {
                a.0 == b.0
                    && match (self.followed(&a.1), other.followed(&b.1)) {
                        (None, None) => a.1 == b.1,
                        (a, b) => a == b,
                    }
            })
    }
}

impl Spline {
    /// A spline with the method's defaults. The methods are in [`methods`](crate::curve::methods).
    pub fn new(method: &'static Method) -> Self {
        Self {
            tuning: Tuning {
                method,
                settings: Vec::new(),
                rule: None,
            },
            links: Arc::default(),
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
        let setting = match source.into().0 {
            ParameterOrValue::Parameter(entity) => {
                Setting::param(Arc::make_mut(&mut self.links).list(entity))
            }
            ParameterOrValue::Value(value) => Setting::Fixed(value),
        };
        self.tuning.settings.retain(|(other, _)| *other != key);
        self.tuning.settings.push((key, setting));
    }

    /// Changes the method. The settings stay, but for those whose keys the new method lacks.
    pub fn set_method(&mut self, method: &'static Method) {
        self.tuning.rule.take_if(|rule| rule.method() != method);
        self.tuning.method = method;
        self.tuning
            .settings
            .retain(|(key, _)| method.parameter(key).is_ok());
    }

    /// The method that it is fitted by.
    pub fn method(&self) -> &'static Method {
        self.tuning.method
    }

    /// What one of the method's keys has been given. It is `None` for a key that has its default, and
    /// for one that a scene gives by a formula.
    pub fn get(&self, key: &str) -> Option<SettingSource> {
        match &self.tuning.settings.iter().find(|entry| entry.0 == key)?.1 {
            Setting::Fixed(value) => Some(value.clone().into()),
            other => self.followed(other).map(SettingSource::from),
        }
    }

    /// The parameter that one of its settings is, if it is no more than that.
    pub(crate) fn followed(&self, setting: &Setting) -> Option<Entity> {
        self.links.entity(&Input::Param(setting.as_param()?))
    }

    /// Whether it has more than fixed values and bare parameters.
    pub(crate) fn has_formulas(&self) -> bool {
        let is_plain = |setting: &Setting| {
            matches!(setting, Setting::Fixed(_)) || setting.as_param().is_some()
        };
        self.tuning.rule.is_some() || !self.tuning.settings.iter().all(|entry| is_plain(&entry.1))
    }
}

/// Where a setting of a [`Spline`] gets its value.
///
/// It converts from the `Entity` of a [`ShapeParameter`](super::ShapeParameter), and from all that
/// a [`Value`] does: a number, a `bool`, a word, or a `Vec` with a number for each span.
#[derive(Clone, Debug, PartialEq)]
pub struct SettingSource(ParameterOrValue);

#[derive(Clone, Debug, PartialEq)]
enum ParameterOrValue {
    Parameter(Entity),
    Value(Value),
}

impl SettingSource {
    /// Its value, if that is fixed.
    pub fn value(&self) -> Option<&Value> {
        match &self.0 {
            ParameterOrValue::Value(value) => Some(value),
            ParameterOrValue::Parameter(_) => None,
        }
    }

    /// The entity of the parameter that it follows, if it does.
    pub fn parameter(&self) -> Option<Entity> {
        match self.0 {
            ParameterOrValue::Parameter(entity) => Some(entity),
            ParameterOrValue::Value(_) => None,
        }
    }
}

impl From<Entity> for SettingSource {
    fn from(parameter: Entity) -> Self {
        Self(ParameterOrValue::Parameter(parameter))
    }
}

impl<V: Into<Value>> From<V> for SettingSource {
    fn from(value: V) -> Self {
        Self(ParameterOrValue::Value(value.into()))
    }
}

/// The entity of the [`PointSet`](super::PointSet) that a [`Spline`] is fitted to.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
pub struct Through(#[entities] pub Entity);
