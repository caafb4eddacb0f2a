//! Families: one spline at many values of a parameter.

use std::ops::Deref;

use bevy::prelude::*;

use super::{Cause, Charged, Fit, Segments, Spline, Sweep};
use crate::draw::axis::ColorScale;
use crate::measure::{Interval, Scale};
use crate::{curve, work};

/// Turns the [`Spline`] of its entity into many curves, which differ in one parameter.
///
/// Fairline spawns a [`Member`] for each value, and the members have the segments. They ignore the
/// parameter's own value. To show that too, spawn the same spline again without a family.
///
/// Members are coloured by their values, with a bar that explains the colours. The bar has the
/// parameter's `Name`, in which `$…$` is LaTeX, or else the symbol of the key that follows it.
/// Families in one panel that differ in their parameter or its range each get a hue and a bar.
#[derive(Component, Clone, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
pub struct Family {
    #[entities]
    parameter: Entity,
    values: Values,
    /// The scale and the name of the colour bar, unless they are to be chosen.
    bar: Option<(Scale, String)>,
}

#[derive(Clone, Debug, PartialEq, Reflect)]
enum Values {
    Count(usize),
    Listed(Vec<f64>),
}

impl Family {
    /// A family of `count` members, up to 20,000. Their values are spread evenly over the parameter's
    /// [`Sweep`], if it has one, and else over the [usual range](curve::Parameter::slider) of the
    /// spline's key.
    pub fn over(parameter: Entity, count: usize) -> Self {
        Self {
            parameter,
            values: Values::Count(count),
            bar: None,
        }
    }

    /// A family with one member at each of these values.
    pub fn at(parameter: Entity, values: impl IntoIterator<Item = f64>) -> Self {
        Self {
            parameter,
            values: Values::Listed(values.into_iter().collect()),
            bar: None,
        }
    }

    /// The entity of the parameter in which its members differ.
    pub fn parameter(&self) -> Entity {
        self.parameter
    }

    pub(crate) fn with_bar(mut self, scale: Scale, name: String) -> Self {
        self.bar = Some((scale, name));
        self
    }

    fn spread(&self, spline: &Spline, sweep: Option<&Sweep>, name: Option<&Name>) -> Spread {
        let key = (spline.tuning.settings.iter())
            .find(|(_, setting)| spline.followed(setting) == Some(self.parameter))
            .and_then(|(key, _)| spline.method().parameter(key).ok());
        let usual = key.and_then(|key| {
            let is_log = key.scale() == curve::Scale::Log;
            Some((
                key.slider()?.into_inner(),
                if is_log { Scale::Log } else { Scale::Linear },
            ))
        });
        let range = sweep.map(|sweep| (sweep.range, sweep.scale)).or(usual);
        let values = match (&self.values, range) {
            _ if key.is_none() && self.bar.is_none() && !spline.has_formulas() => {
                Err("no key of the spline's method follows the parameter of its `Family`")
            }
            (Values::Count(20_001..), _) => Err("`Family::over` makes at most 20,000 members"),
            (Values::Listed(values), _) => Ok(values.clone()),
            (Values::Count(count), Some((range, scale))) => Ok(scale.spread(range, *count)),
            (Values::Count(_), None) => {
                Err("the family has no range; give its parameter a `Sweep`, or use `Family::at`")
            }
        };
        let (error, values) = (values.as_ref().err().copied(), values.unwrap_or_default());
        let (scale, name) = self.bar.clone().unwrap_or_else(|| {
            let of_key = key.map(curve::Parameter::title);
            let scale = range.map_or(Scale::Linear, |(_, scale)| scale);
            (
                scale,
                name.map(Name::to_string).or(of_key).unwrap_or_default(),
            )
        });
        Spread {
            parameter: self.parameter,
            colors: ColorScale::of(&values, scale, name),
            values,
            error: error.map(Cause::Family),
        }
    }
}

/// The values that a [`Family`] has come to.
#[derive(Component, PartialEq)]
pub struct Spread {
    pub parameter: Entity,
    pub values: Vec<f64>,
    pub colors: ColorScale,
    /// Why it has no values, if it should have.
    pub error: Option<Cause>,
}

impl Spread {
    /// What its colours stand for. Families that have the same key share a colour bar.
    pub fn key(&self) -> (Entity, Interval) {
        (self.parameter, self.colors.range)
    }
}

/// One curve of a [`Family`]. Its entity has [`Segments`], as a spline's does.
#[derive(Component, Clone, Copy, Debug, PartialEq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[require(Fit)]
pub struct Member {
    value: f64,
}

impl Member {
    /// The value that the family's parameter has for this member.
    pub fn value(&self) -> f64 {
        self.value
    }
}

/// The entity of the [`Family`] that a [`Member`] belongs to.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component, Clone, Debug, PartialEq)]
#[relationship(relationship_target = Members)]
pub struct MemberOf(pub Entity);

/// The [`Member`]s of a family, in the order of its values. They are despawned with it.
///
/// It derefs to a slice of entities.
#[derive(Component, Debug, Reflect)]
#[reflect(Component, Debug)]
#[relationship_target(relationship = MemberOf, linked_spawn)]
pub struct Members(Vec<Entity>);
derefs_to_entities!(Members);

/// Despawns related entities from the last to the first. Bevy searches a relationship from its
/// end, so any other order would take quadratic time.
pub(super) fn despawn_backwards(entities: &[Entity], commands: &mut Commands) {
    for &entity in entities.iter().rev() {
        commands.entity(entity).try_despawn();
    }
}

/// Gives each family one member for each of its values, and takes them from a spline that is no
/// longer a family.
pub fn spawn_members(
    mut splines: Query<(
        Entity,
        &mut Spline,
        Option<Ref<Family>>,
        Option<&Spread>,
        Option<Ref<Members>>,
        Option<&Segments>,
        Option<&Charged>,
    )>,
    parameters: Query<(Option<Ref<Sweep>>, Option<&Name>)>,
    mut commands: Commands,
) {
    for (entity, mut spline, family, old, members, segments, charged) in &mut splines {
        let existing: &[Entity] = members.as_deref().map_or(&[], Deref::deref);
        let Some(family) = family else {
            if old.is_some() {
                despawn_backwards(existing, &mut commands);
                commands.entity(entity).remove::<Spread>();
                spline.set_changed();
            }
            continue;
        };
        let (sweep, name) = parameters.get(family.parameter).unwrap_or_default();
        let is_whole = old.is_some_and(|old| old.values.len() == existing.len());
        if is_whole
            && !(family.is_changed()
                || spline.is_changed()
                || sweep.as_ref().is_some_and(Ref::is_changed))
        {
            continue;
        }
        let _account = charged.map(|charged| charged.0.open());
        let spread = family.spread(&spline, sweep.as_deref(), name);
        if is_whole && old == Some(&spread) {
            continue;
        }
        let mut values = spread.values.iter().map(|&value| Member { value });
        for (&entity, member) in existing.iter().zip(&mut values) {
            commands.entity(entity).insert(member);
        }
        let added = Vec::from_iter(values.map(|member| (member, MemberOf(entity))));
        commands.spawn_batch(added.into_iter().take_while(|_| !work::is_stopped()));
        despawn_backwards(
            existing.get(spread.values.len()..).unwrap_or(&[]),
            &mut commands,
        );
        despawn_backwards(segments.map_or(&[], Deref::deref), &mut commands);
        commands.entity(entity).insert((spread, Fit::default()));
    }
}
