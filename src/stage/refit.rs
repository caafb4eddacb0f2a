//! Marks the segments that a change reaches, and fits those alone.

use std::ops::Range;

use bevy::prelude::*;

use super::animate::{Changes, Now};
use super::cast::{Cast, Fit, FitKey, Knot, MOST_ENTITIES, Segment, Segments, ShapeParameter};
use super::{Script, StageSet};
use crate::curve::{self, Curve, Data, DataPoint, Fitter, Kind, Reach, merged};
use crate::scene::{CurveId, CurveSpec, Moment, ParamId, Scene};

pub fn plugin(app: &mut App) {
    app.init_resource::<Due>()
        .init_resource::<Refitted>()
        .add_systems(
            Update,
            (
                mark_stale.in_set(StageSet::MarkStale),
                refit.in_set(StageSet::Refit),
            ),
        );
}

/// The spans that were fitted in this frame. A fit that lost all its spans has an empty range.
#[derive(Resource, Default)]
pub struct Refitted(pub Vec<(FitKey, Range<usize>)>);

/// The fits that have something stale.
#[derive(Resource, Default)]
struct Due(Vec<Entity>);

/// Whether each member of a family takes its own points from a formula.
fn has_own_points(scene: &Scene, spec: &CurveSpec) -> bool {
    spec.family
        .as_ref()
        .zip(scene.data[spec.data.0].function())
        .is_some_and(|(family, function)| function.uses(family.over))
}

/// The parameters as a fit sees them: a member has its own value of its family's.
pub fn params_of(scene: &Scene, key: FitKey, params: &[f64]) -> Vec<f64> {
    let mut params = params.to_vec();
    if let Some((family, member)) = scene.curves[key.curve.0].family.as_ref().zip(key.member) {
        params[family.over.0] = family.values[member];
    }
    params
}

fn mark_stale(
    script: Res<Script>,
    cast: Res<Cast>,
    changes: Res<Changes>,
    parameters: Query<Ref<ShapeParameter>>,
    knots: Query<&Knot>,
    mut fits: Query<&mut Fit>,
    mut due: ResMut<Due>,
) {
    let scene = &script.0;
    for (spec, role) in scene.curves.iter().zip(&cast.curves) {
        let own_points = has_own_points(scene, spec);
        let reaches = |param: ParamId| {
            spec.family
                .as_ref()
                .is_none_or(|family| family.over != param)
                && scene.steers(param, spec)
        };
        let retuned = script.is_changed()
            || parameters
                .iter_many(&cast.params)
                .enumerate()
                .any(|(param, value)| value.is_changed() && reaches(ParamId(param)));
        if !retuned && !changes.touch(spec.data) {
            continue;
        }
        let params: Vec<f64> = parameters
            .iter_many(&cast.params)
            .map(|value| value.0)
            .collect();
        let moved: Vec<usize> = changes
            .moved
            .iter()
            .filter(|moved| moved.0 == spec.data)
            .map(|moved| moved.1)
            .collect();
        let set = &cast.data[spec.data.0];
        let points = |index: usize| set.at(index, &knots);
        let mut members = fits.iter_many_mut(&role.fits);
        while let Some(mut fit) = members.fetch_next() {
            let settings = retuned
                .then(|| spec.settings_at(&params_of(scene, fit.key, &params)))
                .filter(|settings| *settings != fit.settings);
            let start_over =
                own_points || changes.replaced.contains(&spec.data) || fit.fitter.is_none();
            if settings.is_none() && moved.is_empty() && !start_over {
                continue;
            }
            let old = fit.fitter.take().filter(|_| !start_over);
            let is_retuned = settings.is_some();
            if let Some(settings) = settings {
                fit.settings = settings;
            }
            // With no fitter, the refit starts from nothing, and reports whatever is wrong.
            if let Some(old) = old {
                let new = if is_retuned {
                    Fitter::new(spec.method, &fit.settings, set.len(), &points).ok()
                } else {
                    Some(old.clone())
                };
                if let Some((fitter, stale)) =
                    new.and_then(|new| stale_spans(new, &old, &moved, &fit.gaps, &points))
                {
                    (fit.fitter, fit.stale) = (Some(fitter), stale);
                }
            }
            due.0.push(role.fits[fit.key.member.unwrap_or(0)]);
        }
    }
}

/// The fitter brought up to date, and the spans that differ from what `old` made.
fn stale_spans(
    mut new: Fitter,
    old: &Fitter,
    moved: &[usize],
    gaps: &[usize],
    points: &dyn Fn(usize) -> DataPoint,
) -> Option<(Fitter, Vec<Range<usize>>)> {
    let reached = merged(
        moved
            .iter()
            .flat_map(|&point| new.spans_reached(point))
            .collect(),
    );
    let stale = match new.update_global(&reached, points).ok()? {
        true => new.all_spans(),
        false => merged(
            new.spans_changed(old)
                .into_iter()
                .chain(reached)
                .chain(gaps.iter().map(|&gap| gap..gap + 1))
                .collect(),
        ),
    };
    (new.span_count() == old.span_count()).then_some((new, stale))
}

fn refit(
    script: Res<Script>,
    now: Res<Now>,
    cast: Res<Cast>,
    knots: Query<&Knot>,
    mut fits: Query<&mut Fit>,
    mut segments: Query<&mut Segment>,
    mut due: ResMut<Due>,
    mut refitted: ResMut<Refitted>,
    mut commands: Commands,
) {
    refitted.0.clear();
    let scene = &script.0;
    for entity in due.0.drain(..) {
        let Ok(fit) = fits.get_mut(entity).map(Mut::into_inner) else {
            continue;
        };
        let (key, spec) = (fit.key, &scene.curves[fit.key.curve.0]);
        let set = &cast.data[spec.data.0];
        let points = |index: usize| set.at(index, &knots);
        let explain = |error: curve::Error| scene.explain(key.curve, &error);
        let stale = std::mem::take(&mut fit.stale);
        (fit.gaps, fit.problem) = (Vec::new(), None);

        if let (Some(fitter), Segments::Entities(entities)) = (&fit.fitter, &fit.segments) {
            let mut fit_spans = |spans: Range<usize>| {
                for (&entity, span) in entities[spans.clone()]
                    .iter()
                    .zip(fitter.fit(spans, &points)?)
                {
                    if let Ok(mut segment) = segments.get_mut(entity) {
                        segment.0 = span;
                    }
                }
                Ok::<(), curve::Error>(())
            };
            for spans in stale {
                if let Err(error) = fit_spans(spans.clone()) {
                    // The rest of a local curve stays in sight while a drag makes part of it impossible.
                    let is_local = spec.method.reach() != Reach::Global;
                    fit.gaps.extend(
                        spans
                            .clone()
                            .filter(|&span| !is_local || fit_spans(span..span + 1).is_err()),
                    );
                    fit.problem.get_or_insert_with(|| explain(error));
                }
                refitted.0.push((key, spans));
            }
            continue;
        }

        fit.segments
            .take_entities()
            .into_iter()
            .for_each(|entity| commands.entity(entity).despawn());
        let own_points = has_own_points(scene, spec);
        let data = match own_points || set.len() == 0 {
            true => scene
                .data_at(
                    spec.data,
                    &Moment {
                        params: params_of(scene, key, &now.0.params),
                        ..now.0.clone()
                    },
                )
                .map(|data| Data::clone(&data)),
            false => Ok(set.to_data(&knots)),
        };
        let fresh = data.and_then(|data| {
            refuse_tangle(scene, key.curve, &data)?;
            if own_points || data.len() * cast.curves[key.curve.0].fits.len() > MOST_ENTITIES {
                let curve = Curve::fit(spec.method, &data, &fit.settings).map_err(explain)?;
                return Ok((curve.fitter().clone(), Segments::Packed(Box::new(curve))));
            }
            let points = |index: usize| data.at(index);
            let fitter =
                Fitter::new(spec.method, &fit.settings, data.len(), &points).map_err(explain)?;
            let spans = fitter
                .fit(0..fitter.span_count(), &points)
                .map_err(explain)?;
            let entities = spans
                .into_iter()
                .map(|span| commands.spawn(Segment(span)).id());
            Ok((fitter, Segments::Entities(entities.collect())))
        });
        match fresh {
            Ok((fitter, segments)) => (fit.fitter, fit.segments) = (Some(fitter), segments),
            Err(problem) => (fit.fitter, fit.problem) = (None, Some(problem)),
        }
        refitted.0.push((key, 0..fit.segments.len()));
    }
}

/// A plane curve may cross its own picture about this many times. More is a solid blot, which
/// would take gigabytes to draw.
const MOST_CROSSINGS: f64 = 20_000.0;

fn refuse_tangle(scene: &Scene, curve: CurveId, data: &Data) -> Result<(), String> {
    let crossings = |values: &[f64]| {
        let (min, max) = values
            .iter()
            .fold((f64::MAX, f64::MIN), |(min, max), &value| {
                (min.min(value), max.max(value))
            });
        values
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).abs() / (max - min))
            .sum::<f64>()
    };
    let spec = &scene.curves[curve.0];
    if spec.method.kind() == Kind::Plane && crossings(data.xs()) > MOST_CROSSINGS {
        return Err(format!(
            "curve `{}` joins its {} points in the order given, which crosses the picture more than {MOST_CROSSINGS} times; a graph method such as shape-cubic sorts them by x",
            spec.name,
            data.len()
        ));
    }
    Ok(())
}
