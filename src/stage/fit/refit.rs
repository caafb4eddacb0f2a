//! Finds the segments that a change reaches, and fits those alone.

use std::ops::{Deref, Range};

use bevy::prelude::*;

use super::family::despawn_backwards;
use super::{
    Cause, Columns, Fit, FitError, MOST_ENTITIES, Members, Recipes, Sampling, Segment, SegmentOf,
    Segments, Spline, Spread, Through,
};
use crate::curve::{self, Curve, Data, Fitter, Kind, Method, Reach, merged};
use crate::formula::{Fault, Input};

/// A plane curve may cross its own picture about this many times. More is a solid blot, which
/// would take gigabytes to draw.
const MOST_CROSSINGS: f64 = 20_000.0;

pub fn refit(
    splines: Query<(
        Entity,
        Ref<Spline>,
        Option<Ref<Through>>,
        Option<Ref<Spread>>,
        Option<&Members>,
        Option<&FitError>,
    )>,
    sets: Query<(&Columns, Option<Ref<Sampling>>)>,
    recipes: Recipes,
    mut fits: Query<(&mut Fit, Option<&Segments>)>,
    mut segments: Query<&mut Segment>,
    mut commands: Commands,
) {
    for (entity, spline, through, spread, members, old_error) in &splines {
        let curves: &[Entity] = match &spread {
            Some(_) => members.map_or(&[], Deref::deref),
            None => std::slice::from_ref(&entity),
        };
        // A family's members have their own values of its parameter.
        let aside = spread.as_ref().map(|spread| spread.parameter);
        let (parameters, inputs) = (&recipes.parameters, spline.tuning.inputs());
        let missing = (inputs
            .iter()
            .filter(|input| matches!(input, Input::Param(_))))
        .filter_map(|input| spline.links.entity(input))
        .find(|&input| Some(input) != aside && parameters.get(input).is_none());
        let set = through
            .as_ref()
            .and_then(|through| Some((through.0, sets.get(through.0).ok()?)));
        let (set, (columns, sampling)) = match (set, missing) {
            (Some(set), None) => set,
            (_, missing) => {
                let no_points = through.map_or(Cause::NoThrough, |through| Cause::NoSet(through.0));
                let error = FitError(missing.map_or(no_points, Cause::NoParameter));
                if old_error != Some(&error) {
                    let mut fits = fits.iter_many_mut(curves);
                    while let Some((mut fit, segments)) = fits.fetch_next() {
                        despawn_backwards(segments.map_or(&[], Deref::deref), &mut commands);
                        *fit = Fit {
                            refitted: Vec::from_iter(Some(0..0)),
                            ..default()
                        };
                    }
                    commands.entity(entity).insert(error);
                }
                continue;
            }
        };

        let own_sampling = sampling.as_ref().filter(|points| {
            aside.is_some_and(|own| {
                recipes
                    .reach(&points.links, points.recipe.inputs())
                    .contains(&own)
            })
        });
        let is_retuned = spline.is_changed()
            || through.as_ref().is_some_and(Ref::is_changed)
            || spread.as_ref().is_some_and(Ref::is_changed)
            || sampling.as_ref().is_some_and(Ref::is_changed)
            || old_error
                .is_some_and(|error| matches!(error.0, Cause::NoSet(_) | Cause::NoParameter(_)))
            || recipes.any_has_changed(&spline.links, inputs.clone(), aside)
            || own_sampling.is_some_and(|points| {
                recipes.any_has_changed(&points.links, points.recipe.inputs(), aside)
            });
        // A member with points of its own does not care how the shared sample has moved.
        if !is_retuned && (own_sampling.is_some() || !columns.has_changed()) {
            continue;
        }

        let _account = recipes.open_account(entity);
        if spread.is_some()
            && let Ok((mut own, _)) = fits.get_mut(entity)
        {
            own.bypass_change_detection().set = Some(set);
        }
        let is_packed = columns.is_packed
            || own_sampling.is_some()
            || columns.data.len() * curves.len() > MOST_ENTITIES;
        let mut error = spread.as_ref().and_then(|spread| spread.error.clone());
        for (member, &curve) in curves.iter().enumerate() {
            let Ok((mut fit, entities)) = fits.get_mut(curve) else {
                continue;
            };
            let value_of =
                Spread::seen_by(spread.as_deref(), member, |input| parameters.value(input));
            // A curve whose formulas have failed has no settings to go on from.
            let is_due = is_retuned || matches!(fit.error, Some(Cause::Formula(_)));
            let values = || recipes.values(&spline.links, inputs.clone(), &value_of);
            let (settings, fault) = match is_due.then(|| spline.tuning.settings(&values())) {
                Some(Err(fault)) => (None, Some(fault)),
                other => (
                    other
                        .and_then(Result::ok)
                        .filter(|new| *new != fit.settings),
                    None,
                ),
            };
            let entities: &[Entity] = entities.map_or(&[], Deref::deref);
            let is_comparable = fit.set == Some(set)
                && fault.is_none()
                && settings
                    .as_ref()
                    .is_none_or(|new| new.rule() == fit.settings.rule())
                && !columns.is_replaced
                && own_sampling.is_none()
                && is_packed == fit.packed.is_some()
                && fit
                    .fitter
                    .as_ref()
                    .is_some_and(|old| old.method() == spline.method());
            if !is_comparable || settings.is_some() || !columns.moved.is_empty() {
                let has_new_settings = settings.is_some();
                if let Some(settings) = settings {
                    fit.settings = settings;
                }
                let stale = (is_comparable && !is_packed)
                    .then(|| stale_spans(&mut fit, has_new_settings, columns))
                    .flatten()
                    .filter(|_| {
                        fit.fitter
                            .as_ref()
                            .is_some_and(|new| new.span_count() == entities.len())
                    });
                let mut store = SegmentStore {
                    curve,
                    entities,
                    segments: &mut segments,
                    commands: &mut commands,
                };
                if let Some(stale) = stale {
                    fit_stale_spans(&mut fit, stale, &columns.data, &mut store);
                } else {
                    // Sampling an empty set again finds the reason that it is empty.
                    let data = match (fault, &sampling) {
                        (Some(fault), _) => Err(fault),
                        (_, Some(points)) if own_sampling.is_some() || columns.data.is_empty() => {
                            let inputs = points.recipe.inputs();
                            (points.recipe).data(&recipes.values(&points.links, inputs, &value_of))
                        }
                        _ => Ok(columns.data.clone()),
                    };
                    fit.set = Some(set);
                    fit_whole(&mut fit, spline.method(), data, is_packed, &mut store);
                }
            }
            error = error.or_else(|| fit.error.clone());
        }
        match error.map(FitError) {
            same if same.as_ref() == old_error => {}
            Some(error) => _ = commands.entity(entity).insert(error),
            None => _ = commands.entity(entity).remove::<FitError>(),
        }
    }
}

/// The segment entities of one curve.
struct SegmentStore<'a, 'w, 's, 'd, 'cw, 'cs> {
    curve: Entity,
    entities: &'a [Entity],
    segments: &'a mut Query<'w, 's, &'d mut Segment>,
    commands: &'a mut Commands<'cw, 'cs>,
}

impl SegmentStore<'_, '_, '_, '_, '_, '_> {
    /// Writes spans from index `first` on, and spawns the entities that are missing.
    fn write(&mut self, first: usize, spans: Vec<curve::Span>) {
        let mut new = (first..)
            .zip(spans)
            .map(|(index, span)| Segment { index, span });
        for (&entity, segment) in self.entities[first..].iter().zip(&mut new) {
            if let Ok(mut old) = self.segments.get_mut(entity) {
                *old = segment;
            }
        }
        let added: Vec<_> = new
            .map(|segment| (segment, SegmentOf(self.curve)))
            .collect();
        if !added.is_empty() {
            self.commands.spawn_batch(added);
        }
    }
}

/// Brings the fitter up to date, and gives the spans that differ from what it made before. It gives
/// nothing if the curve has to be fitted afresh, which will then report whatever is wrong.
fn stale_spans(
    fit: &mut Fit,
    has_new_settings: bool,
    columns: &Columns,
) -> Option<Vec<Range<usize>>> {
    let points = |index: usize| columns.data.at(index);
    let old = fit.fitter.take()?;
    let mut new = match has_new_settings {
        true => Fitter::new(old.method(), &fit.settings, columns.data.len(), &points).ok()?,
        false => old.clone(),
    };
    let moved = columns.moved.iter();
    let reached = merged(moved.flat_map(|&point| new.spans_reached(point)).collect());
    let stale = match new.update_global(&reached, &points).ok()? {
        true => new.all_spans(),
        false => {
            let gaps = fit.gaps.iter().map(|&gap| gap..gap + 1);
            merged(
                new.spans_changed(&old)
                    .into_iter()
                    .chain(reached)
                    .chain(gaps)
                    .collect(),
            )
        }
    };
    fit.fitter = Some(new);
    Some(stale)
}

fn fit_stale_spans(fit: &mut Fit, stale: Vec<Range<usize>>, data: &Data, store: &mut SegmentStore) {
    let Some(fitter) = &fit.fitter else { return };
    let mut refit = |spans: Range<usize>| {
        let fitted = fitter.fit(spans.clone(), &|index| data.at(index));
        fitted.map(|fitted| store.write(spans.start, fitted))
    };
    (fit.gaps, fit.error) = (Vec::new(), None);
    for spans in &stale {
        if let Err(error) = refit(spans.clone()) {
            // The rest of a local curve stays in sight while a drag makes part of it impossible.
            let is_local = fitter.method().reach() != Reach::Global;
            let fails = |&span: &usize| !is_local || refit(span..span + 1).is_err();
            fit.gaps.extend(spans.clone().filter(fails));
            fit.error.get_or_insert(error.into());
        }
    }
    fit.refitted = stale;
}

fn fit_whole(
    fit: &mut Fit,
    method: &'static Method,
    data: Result<Data, Fault>,
    is_packed: bool,
    store: &mut SegmentStore,
) {
    let data = data.map_err(|fault| Cause::Formula(fault.into()));
    let fitted = data.and_then(|data| {
        refuse_tangle(method, &data)?;
        if is_packed {
            let curve = Curve::fit(method, &data, &fit.settings)?;
            return Ok((
                Some(curve.fitter().clone()),
                Some(Box::new(curve)),
                Vec::new(),
            ));
        }
        let points = |index: usize| data.at(index);
        let fitter = Fitter::new(method, &fit.settings, data.len(), &points)?;
        let spans = fitter.fit(0..fitter.span_count(), &points)?;
        Ok((Some(fitter), None, spans))
    });
    fit.error = fitted.as_ref().err().cloned();
    let spans;
    (fit.fitter, fit.packed, spans) = fitted.unwrap_or_default();
    despawn_backwards(
        store.entities.get(spans.len()..).unwrap_or(&[]),
        store.commands,
    );
    store.write(0, spans);
    fit.gaps.clear();
    fit.refitted = Vec::from_iter(Some(0..fit.fitter.as_ref().map_or(0, Fitter::span_count)));
}

fn refuse_tangle(method: &Method, data: &Data) -> Result<(), Cause> {
    let crossings = |xs: &[f64]| {
        let min = xs.iter().copied().fold(f64::MAX, f64::min);
        let max = xs.iter().copied().fold(f64::MIN, f64::max);
        xs.windows(2)
            .map(|pair| (pair[1] - pair[0]).abs() / (max - min))
            .sum::<f64>()
    };
    match method.kind() == Kind::Plane && crossings(data.xs()) > MOST_CROSSINGS {
        true => Err(Cause::Tangle {
            points: data.len(),
            crossings: MOST_CROSSINGS,
        }),
        false => Ok(()),
    }
}
