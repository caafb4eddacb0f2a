//! The measured shape of each curve, as `fairline check` gives it, kept up to date.

use std::collections::HashMap;

use bevy::prelude::*;

use super::files::Files;
use crate::curve::{Report, Turning};
use crate::measure::fairer;
use crate::playback::FitId;
use crate::scene::CurveId;
use crate::session::screen::OnScreen;

/// Measuring reads every span, so curves longer than this wait until nothing is moving.
const LIVE_SPANS: usize = 400;
/// Curves longer than this would stall the window even then.
const MOST_SPANS: usize = 20_000;
/// Finding a range that keeps the shape fits each span about a hundred times.
const LIVE_RANGE_SPANS: usize = 12;
const MOST_RANGE_SPANS: usize = 300;

pub struct Verdict {
    pub fit: FitId,
    pub report: Report,
    pub turning: Turning,
    /// The method's remarks on this data.
    pub notes: Vec<String>,
    /// Whether `fair-cubic` would bend far less than the default method, which the curve has.
    pub has_fairer_method: bool,
    /// Whether the curve has changed since.
    pub is_stale: bool,
}

/// The values of each key of one curve that keep the data's shape.
#[derive(Default)]
struct ShapeRanges {
    of: Option<(FitId, Option<usize>)>,
    ranges: HashMap<&'static str, (f64, f64)>,
    is_stale: bool,
}

#[derive(Resource, Default)]
pub struct Verdicts {
    curves: HashMap<CurveId, Verdict>,
    shape: ShapeRanges,
}

impl Verdicts {
    /// A curve has no verdict if it has no fit, or is too long to measure here.
    pub fn of(&self, curve: CurveId) -> Option<&Verdict> {
        self.curves.get(&curve)
    }

    /// The least and the greatest value of a key of the curve in focus that keep the data's shape.
    pub fn shape_range(&self, key: &str) -> Option<(f64, f64)> {
        self.shape.ranges.get(key).copied()
    }
}

pub fn measure(
    screen: OnScreen,
    files: Res<Files>,
    mut verdicts: ResMut<Verdicts>,
    mut last_revision: Local<u64>,
    mut was_moving: Local<bool>,
) {
    let is_moving = screen.history.is_in_gesture() || screen.playback.is_playing();
    let has_stopped = std::mem::replace(&mut *was_moving, is_moving) && !is_moving;
    let was_refitted = |fit: FitId| screen.live.was_refitted(fit);
    let failed: Vec<CurveId> = screen.live.problems().into_iter().map(|p| p.0).collect();
    let spans_of = |fit: FitId| match failed.contains(&fit.curve) {
        true => 0,
        false => screen.live.span_count(fit),
    };
    let revision = screen.live.entities().revision;
    let is_restructured = std::mem::replace(&mut *last_revision, revision) != revision;

    verdicts.curves.retain(|&curve, verdict| {
        curve.0 < screen.scene().curves.len()
            && verdict.fit == screen.fit_of(curve)
            && (1..=MOST_SPANS).contains(&spans_of(verdict.fit))
    });
    for curve in screen.scene().curve_ids() {
        let fit = screen.fit_of(curve);
        let old = verdicts.curves.get_mut(&curve);
        let is_stale = old.is_none_or(|old| {
            old.is_stale |= is_restructured
                || was_refitted(fit)
                || has_stopped && spans_of(fit) < fairer::MOST_POINTS;
            old.is_stale
        });
        let most = if is_moving { LIVE_SPANS } else { MOST_SPANS };
        if is_stale && (1..=most).contains(&spans_of(fit)) {
            let old = verdicts.curves.get(&curve).map(|old| old.has_fairer_method);
            let verdict = verdict_of(&screen, fit).map(|verdict| Verdict {
                // A note that came and went during a drag would shift the controls below it.
                has_fairer_method: files.chose_method_of(screen.spec(curve))
                    && old
                        .filter(|_| is_moving)
                        .unwrap_or_else(|| has_fairer_method(&screen, fit)),
                ..verdict
            });
            verdicts
                .curves
                .extend(verdict.map(|verdict| (curve, verdict)));
        }
    }

    let shape = &mut verdicts.shape;
    let wanted = screen
        .focus
        .curve
        .map(|c| (screen.fit_of(c), screen.span_in_focus()));
    if shape.of != wanted {
        (shape.of, shape.is_stale) = (wanted, true);
        shape.ranges.clear();
    }
    let Some((fit, span)) = wanted else { return };
    shape.is_stale |= is_restructured || (was_refitted(fit) && !screen.playback.is_playing());
    let spans = span.map_or(0..spans_of(fit), |span| span..span + 1);
    let most = if is_moving {
        LIVE_RANGE_SPANS
    } else {
        MOST_RANGE_SPANS
    };
    if shape.is_stale && (spans.len() <= most || !is_moving) {
        let can_search = (1..=most).contains(&spans.len()) && spans_of(fit) <= MOST_SPANS;
        let parameters = screen.spec(fit.curve).method.parameters().iter();
        // A key that follows one of the scene's parameters is set by that one's slider.
        let slider_of = |key| {
            let id = screen.spec(fit.curve).setting(key)?.as_param();
            Some(screen.scene().params[id.filter(|_| span.is_none())?.0].range)
        };
        let range_of = |key| {
            screen.ask(fit, |f, points| {
                Ok(f.shape_range(key, slider_of(key), spans.clone(), points))
            })
        };
        shape.ranges = parameters
            .filter(|_| can_search)
            .filter_map(|p| Some((p.key(), range_of(p.key()).ok()??.into_inner())))
            .collect();
        shape.is_stale = false;
    }
}

fn verdict_of(screen: &OnScreen, fit: FitId) -> Option<Verdict> {
    let report = screen.live.report(fit)?;
    let spans = (0..screen.live.span_count(fit)).filter_map(|index| screen.span(fit, index));
    Some(Verdict {
        fit,
        turning: Turning::of(screen.spec(fit.curve).method, &report, spans),
        report,
        notes: screen
            .ask(fit, |fitter, points| Ok(fitter.notes(points)))
            .ok()?,
        has_fairer_method: false,
        is_stale: false,
    })
}

fn has_fairer_method(screen: &OnScreen, fit: FitId) -> bool {
    let count = screen.live.span_count(fit) + 1;
    count <= fairer::MOST_POINTS
        && screen
            .ask(fit, |_, points| {
                Ok(fairer::is_far_fairer(&(0..count).map(points).collect()))
            })
            .unwrap_or(false)
}
