//! Decides how much of a curve has to be fitted again: nothing, some spans, or the whole.

use std::ops::Range;
use std::sync::Arc;

use super::Fit;
use crate::curve::{Fitter, Method, Settings, merged};
use crate::measure::Points;

/// All that a curve should now be fitted from.
pub struct Wanted {
    pub method: &'static Method,
    pub settings: Arc<Settings>,
    pub points: Points,
    /// The points that have moved since its last fit. It is absent if these are other points altogether.
    pub moved: Option<Vec<usize>>,
    /// Whether its spans should have no entities.
    pub is_packed: bool,
}

pub enum Refit {
    Nothing,
    /// These spans are stale, and this fitter will make the new ones.
    Spans(Vec<Range<usize>>, Fitter),
    Whole,
}

pub fn decide(fit: &Fit, wanted: &Wanted) -> Refit {
    let (Some(curve), Some(moved)) = (&fit.curve, &wanted.moved) else {
        return Refit::Whole;
    };
    let old = curve.fitter();
    let is_another_curve = old.method() != wanted.method
        || old.settings.rule() != wanted.settings.rule()
        || curve.known != wanted.points.known
        || fit.is_packed != wanted.is_packed;
    if is_another_curve {
        return Refit::Whole;
    }
    let is_retuned =
        !Arc::ptr_eq(&old.settings, &wanted.settings) && old.settings != wanted.settings;
    if moved.is_empty() && !is_retuned {
        return Refit::Nothing;
    }
    if wanted.is_packed {
        return Refit::Whole;
    }

    // If the method refuses the change, a whole fit will say why.
    let data = &wanted.points.data;
    let points = |index: usize| data.at(index);
    let new = match is_retuned {
        true => Fitter::new(wanted.method, &wanted.settings, data.len(), &points),
        false => Ok(old.clone()),
    };
    let Ok(mut new) = new else {
        return Refit::Whole;
    };
    let reached = moved.iter().flat_map(|&point| new.spans_reached(point));
    let mut stale = merged(reached.collect());
    // A method may choose one number for the whole curve, and a change in that reaches every span.
    match new.update_global(&stale, &points) {
        Ok(false) => stale.extend(new.spans_changed(old)),
        Ok(true) => stale = new.all_spans(),
        Err(_) => return Refit::Whole,
    }
    if new.span_count() != old.span_count() {
        return Refit::Whole;
    }
    // The spans that could not be fitted before get another try.
    stale.extend(fit.gaps.iter().map(|&gap| gap..gap + 1));
    Refit::Spans(merged(stale), new)
}
