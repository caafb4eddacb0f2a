//! Reads each written component when it changes, or when what it names does.

use std::any::TypeId;
use std::marker::PhantomData;
use std::sync::Arc;

use bevy::ecs::entity::EntityHashSet;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::FormulaCurve;
use super::bindings::{Bindings, Stage, Vocabulary, Written};
use super::error::{FormulaError, Mistake};
use crate::formula::Names;
use crate::stage::fit::{Columns, Links, ShapeParameter, Spline};

/// How a component of type `C` on the same entity was last read.
#[derive(Component)]
pub struct LastReading<C> {
    /// The links that it was read with, unless it had a mistake.
    links: Option<Arc<Links>>,
    component: PhantomData<C>,
}

/// A component with a mistake is read in every frame, since a change elsewhere may have mended it.
pub fn read<C: Written>(
    written: Query<(
        Entity,
        Ref<C>,
        Option<&LastReading<C>>,
        Option<&FormulaError>,
    )>,
    removed: Query<(Entity, Option<&FormulaError>), (With<LastReading<C>>, Without<C>)>,
    lookup: Lookup,
    mut commands: Commands,
) {
    let is_curve = TypeId::of::<C>() == TypeId::of::<FormulaCurve>();
    for (entity, component, last, error) in &written {
        let vocabulary = lookup.vocabulary(component.bindings(), is_curve.then_some(entity));
        let old_links = last.and_then(|last| last.links.as_ref());
        if !component.is_changed()
            && vocabulary
                .as_ref()
                .is_ok_and(|new| Some(&new.links) == old_links)
        {
            continue;
        }
        let mut entity = commands.entity(entity);
        let read =
            vocabulary.and_then(|known| component.read(&mut entity, &known).map(|()| known.links));
        report::<C>(&mut entity, read.as_ref().err(), error);
        if read.is_err() && (old_links.is_some() || last.is_none()) {
            C::withdraw(&mut entity);
        }
        entity.try_insert(LastReading::<C> {
            links: read.ok(),
            component: PhantomData,
        });
    }
    for (entity, error) in &removed {
        let mut entity = commands.entity(entity);
        C::withdraw(entity.try_remove::<LastReading<C>>());
        report::<C>(&mut entity, None, error);
    }
}

/// Keeps an entity's error true to its component of type `C`, unless it tells of another component.
fn report<C: TypePath>(
    entity: &mut EntityCommands,
    mistake: Option<&Mistake>,
    old: Option<&FormulaError>,
) {
    let component = C::short_type_path();
    if old.is_some_and(|old| old.component != component) || old.map(|old| &old.mistake) == mistake {
        return;
    }
    match mistake.cloned() {
        Some(mistake) => entity.try_insert(FormulaError { mistake, component }),
        None => entity.try_remove::<FormulaError>(),
    };
}

/// Finds out what kind of thing each named entity is.
#[derive(SystemParam)]
pub struct Lookup<'w, 's> {
    stage: Stage<'w, 's>,
    kinds: Query<'w, 's, (Has<ShapeParameter>, Has<Columns>, Has<Spline>)>,
    formulas: Query<
        'w,
        's,
        (
            &'static FormulaCurve,
            Option<&'static LastReading<FormulaCurve>>,
        ),
    >,
}

impl<'w, 's> Lookup<'w, 's> {
    /// `curve` is the entity of the formula's own curve, if it is one, to which no name may lead back.
    fn vocabulary(
        &self,
        bindings: &Bindings,
        curve: Option<Entity>,
    ) -> Result<Vocabulary<'_, 'w, 's>, Mistake> {
        let (mut params, mut links) = (Vec::new(), Links::default());
        for (name, &entity) in &bindings.0 {
            let (is_parameter, is_set, is_spline) = self.kinds.get(entity).unwrap_or_default();
            let formula = self.formulas.get(entity).ok();
            if is_parameter {
                params.push(name.clone());
                links.params.push(entity);
            } else if curve.is_some_and(|curve| self.leads_to(entity, curve)) {
                return Err(Mistake::Circle(name.clone()));
            } else if formula
                .and_then(|(_, last)| last)
                .is_some_and(|last| last.links.is_none())
            {
                return Err(Mistake::FaultyCurve(name.clone()));
            } else if !(is_set || is_spline || formula.is_some()) {
                return Err(Mistake::NothingToRead(name.clone(), entity));
            } else {
                // A spline may be on the entity of its own points.
                links.curves.extend(
                    (is_spline || formula.is_some()).then(|| (name.as_str().into(), entity)),
                );
                links
                    .sets
                    .extend((is_set && formula.is_none()).then(|| (name.as_str().into(), entity)));
            }
        }
        let names = Names {
            params,
            sets: links.sets.keys().map(ToString::to_string).collect(),
            curves: links.curves.keys().map(ToString::to_string).collect(),
            ..default()
        };
        Ok(Vocabulary {
            names,
            links: Arc::new(links),
            stage: &self.stage,
        })
    }

    /// Whether an entity is a curve, or is a formula that names it, perhaps by way of others.
    fn leads_to(&self, start: Entity, curve: Entity) -> bool {
        let (mut seen, mut waiting) = (EntityHashSet::new(), vec![start]);
        while let Some(entity) = waiting.pop() {
            let is_parameter = self.kinds.get(entity).is_ok_and(|kinds| kinds.0);
            if !is_parameter
                && seen.insert(entity)
                && let Ok((formula, _)) = self.formulas.get(entity)
            {
                waiting.extend(formula.bindings().0.values());
            }
        }
        seen.contains(&curve)
    }
}
