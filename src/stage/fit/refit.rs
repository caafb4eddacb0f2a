//! Finds the segments that a change reaches, and fits those alone.

use std::ops::{Deref, Range};
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::decide::{Refit, Wanted, decide};
use super::due::{Changes, Due};
use super::family::despawn_backwards;
use super::{Cause, Fit, FitError, Segment, SegmentOf, Segments, Spread};
use crate::curve::{Curve, Data, Fitter, Kind, Method, Reach};
use crate::measure::{Fits, MeasuredCurve};

/// A plane curve may cross its own picture about this many times. More is a solid blot, which
/// would take gigabytes to draw.
const MOST_CROSSINGS: f64 = 20_000.0;

/// For each curve that a change has reached, decides how much of it is stale, and fits that much.
pub fn refit(
    // Formulas read the fits that this writes, so the two take turns.
    mut stage: ParamSet<(Changes, Query<&mut Fit>)>,
    mut results: Results,
) {
    for due in stage.p0().due() {
        let _account = stage.p0().recipes.open_account(due.entity);
        for (member, &curve) in due.curves.iter().enumerate() {
            let wanted = stage.p0().wanted(&due, member);
            let mut fits = stage.p1();
            let Ok(mut fit) = fits.get_mut(curve) else {
                continue;
            };
            match wanted {
                Ok(wanted) => match decide(&fit, &wanted) {
                    Refit::Nothing => continue,
                    Refit::Spans(stale, fitter) => fit_spans(&mut fit, stale, fitter, wanted),
                    Refit::Whole => *fit = fit_whole(wanted, &due.fits).unwrap_or_else(failed),
                },
                Err(cause) => *fit = failed(cause),
            }
            fit.set = due.set.clone().ok();
            results.write_segments(curve, &fit);
        }
        results.write_summary(&due, &mut stage.p1());
    }
}

fn fit_spans(fit: &mut Fit, stale: Vec<Range<usize>>, fitter: Fitter, wanted: Wanted) {
    let (data, mut made) = (&wanted.points.data, Vec::new());
    let mut make = |spans: Range<usize>| {
        let fitted = fitter.fit(spans.clone(), &|index| data.at(index));
        fitted.map(|fitted| made.extend(spans.zip(fitted)))
    };
    (fit.gaps, fit.error) = (Vec::new(), None);
    for spans in &stale {
        if let Err(error) = make(spans.clone()) {
            // The rest of a local curve stays in sight while a drag makes part of it impossible.
            let is_local = fitter.method().reach() != Reach::Global;
            let fails = |&span: &usize| !is_local || make(span..span + 1).is_err();
            fit.gaps.extend(spans.clone().filter(fails));
            fit.error.get_or_insert(error.into());
        }
    }
    if let Some(curve) = &mut fit.curve {
        Arc::make_mut(curve).mend(fitter, (data, &wanted.moved.unwrap_or_default()), made);
    }
    fit.refitted = stale;
}

fn fit_whole(wanted: Wanted, fits: &Fits) -> Result<Fit, Cause> {
    let Wanted {
        method,
        settings,
        points,
        is_packed,
        ..
    } = wanted;
    let (data, known) = (&points.data, points.known.clone());
    refuse_tangle(method, data)?;
    let measured = |curve| Arc::new(MeasuredCurve::new(curve, known));
    let curve = if !is_packed {
        let fitter = Fitter::new(method, &settings, data.len(), &|index| data.at(index))?;
        measured(Curve::with_spans(fitter, points.data)?)
    } else if let Some(curve) = fits.find(method, &settings, &points) {
        curve
    } else {
        measured(Curve::fit(method, data, &settings)?)
    };
    Ok(Fit {
        refitted: curve.fitter().all_spans(),
        curve: Some(curve),
        is_packed,
        ..default()
    })
}

fn failed(cause: Cause) -> Fit {
    Fit {
        refitted: Vec::from_iter(Some(0..0)),
        error: Some(cause),
        ..default()
    }
}

/// Shows the app what has been fitted.
#[derive(SystemParam)]
pub struct Results<'w, 's> {
    lists: Query<'w, 's, &'static Segments>,
    segments: Query<'w, 's, &'static mut Segment>,
    errors: Query<'w, 's, (Option<&'static FitError>, Option<&'static Spread>)>,
    commands: Commands<'w, 's>,
}

impl Results<'_, '_> {
    /// Writes the segments that have been refitted, and spawns or despawns until each span has one.
    fn write_segments(&mut self, entity: Entity, fit: &Fit) {
        let entities: &[Entity] = self.lists.get(entity).map_or(&[], Deref::deref);
        despawn_backwards(
            entities.get(fit.segment_count()..).unwrap_or(&[]),
            &mut self.commands,
        );
        let Some(curve) = fit.curve.as_ref().filter(|_| !fit.is_packed) else {
            return;
        };
        let mut added = Vec::new();
        let refitted = fit.refitted.iter().cloned().flatten();
        for index in refitted.filter(|index| fit.gaps.binary_search(index).is_err()) {
            let span = curve.span_ref(index).into_owned();
            match entities
                .get(index)
                .map(|&entity| self.segments.get_mut(entity))
            {
                Some(Ok(mut segment)) => *segment = Segment { index, span },
                Some(Err(_)) => {}
                None => added.push((Segment { index, span }, SegmentOf(entity))),
            }
        }
        if !added.is_empty() {
            self.commands.spawn_batch(added);
        }
    }

    /// Gives a spline its set, and the first error of any of its members.
    fn write_summary(&mut self, due: &Due, fits: &mut Query<&mut Fit>) {
        if let Ok(mut own) = fits.get_mut(due.entity) {
            own.bypass_change_detection().set = due.set.clone().ok();
        }
        let (old, spread) = self.errors.get(due.entity).unwrap_or_default();
        let cause = due.set.clone().err().or_else(|| spread?.error.clone());
        let of_members = || {
            fits.iter_many(&due.curves)
                .find_map(|fit| fit.error.clone())
        };
        match cause.or_else(of_members).map(FitError) {
            same if same.as_ref() == old => {}
            Some(error) => _ = self.commands.entity(due.entity).insert(error),
            None => _ = self.commands.entity(due.entity).remove::<FitError>(),
        }
    }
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
