//! Saving and loading with `serde`. The plain types derive it where they are declared.

use std::borrow::Cow;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::curve::{Curve, Data, DataPoint, Extrapolation, Method, Settings};

/// As a list of its points.
impl Serialize for Data {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Data {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::<DataPoint>::deserialize(deserializer).map(Self::from_iter)
    }
}

/// As its name.
impl Serialize for Method {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// Finds one of [`Method::all`] by its name.
impl<'de> Deserialize<'de> for &'static Method {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Method::named(&String::deserialize(deserializer)?).map_err(D::Error::custom)
    }
}

/// All that it takes to fit a curve again.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Curve", deny_unknown_fields)]
struct SavedCurve<'a> {
    method: &'static Method,
    #[serde(default)]
    settings: Cow<'a, Settings>,
    #[serde(default)]
    extrapolation: Option<Extrapolation>,
    data: Data,
}

/// As its method, settings, extrapolation and data.
impl Serialize for Curve {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let saved = SavedCurve {
            method: self.method(),
            settings: Cow::Borrowed(self.settings()),
            extrapolation: self.extrapolation(),
            data: self.data().clone(),
        };
        saved.serialize(serializer)
    }
}

/// Fits the curve again, so that bad data is refused as [`Curve::fit`] would refuse it.
impl<'de> Deserialize<'de> for Curve {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = SavedCurve::deserialize(deserializer)?;
        let curve =
            Self::fit(saved.method, &saved.data, &saved.settings).map_err(D::Error::custom)?;
        Ok(curve.with_extrapolation(saved.extrapolation))
    }
}
