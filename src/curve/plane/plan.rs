//! From points, and whatever tangents and curvatures come with them, to convex pieces that meet
//! with the same tangent and curvature.

use super::chord::Chord;
use super::estimate;
use super::joint::Joint;
use super::layout::{Layout, PieceKind, SpanFrame};
use super::stencil::{self, Side, Stencil};
use super::tangent::TangentOrigin;
use crate::curve::method::context::SpanContext;
use crate::curve::wording::numbered;
use crate::curve::{Error, Point};

/// Given data that no curve through the points can honour.
struct Contradiction {
    /// The span's first (0) or last (1) point.
    end: usize,
    reason: &'static str,
}

/// A span's pieces, with their final curvatures.
pub fn lay_out(context: SpanContext<'_>, kind: PieceKind) -> Result<Layout, Error> {
    let layout = plan(context, kind).map_err(|Contradiction { end, reason }| Error::Unfit {
        points: vec![context.end_indices()[end]],
        reason: format!("{reason}; `catmull-rom` uses the points alone"),
        alternative: None,
    })?;
    // Beside a step some 1e150 times its size, a span's curvature has no floating-point value.
    Ok(if layout.arcs().iter().all(|arc| arc.is_computable()) {
        layout
    } else {
        Layout::Straight
    })
}

/// Names the points at which no one tangent serves both spans.
pub fn corner_note(first: SpanContext<'_>) -> Option<String> {
    let is_corner = |index: &usize| {
        let context = first.at(*index);
        let [from, to] = context.ends().map(|point| point.position());
        let (stencil, k) = Stencil::around(context, Side::Leaving, false);
        let has_stopped = k == 0 && context.point(-stencil::RADIUS).is_some();
        from != to
            && (has_stopped
                || estimate::tangent(&stencil, k, Side::Leaving).source == TangentOrigin::Corner)
    };
    let points = numbered("point", (0..first.span_count()).filter(is_corner))?;
    Some(format!(
        "the curve is free to turn a corner at {points}, where two straight runs meet, or the points stop or double back; `catmull-rom` has no corner where runs meet"
    ))
}

fn plan(context: SpanContext<'_>, kind: PieceKind) -> Result<Layout, Contradiction> {
    let ends = context.ends();
    if let Some(end) = ends
        .iter()
        .position(|point| point.tangent == Some(Point::ZERO))
    {
        return Err(Contradiction {
            end,
            reason: "its tangent is (0, 0), which has no direction",
        });
    }
    if ends[0].position() == ends[1].position() {
        return Ok(Layout::Straight);
    }
    let fades = matches!(kind, PieceKind::Quartic { .. });
    match Stencil::shared(context, fades) {
        Some((stencil, first)) => plan_between([(&stencil, first), (&stencil, first + 1)], kind),
        None => {
            let (first, last) = (
                Stencil::around(context, Side::Leaving, fades),
                Stencil::around(context, Side::Arriving, fades),
            );
            plan_between([(&first.0, first.1), (&last.0, last.1)], kind)
        }
    }
}

/// Plans the span between two nodes, each with the stencil that it is seen in.
fn plan_between(
    [first, last]: [(&Stencil, usize); 2],
    kind: PieceKind,
) -> Result<Layout, Contradiction> {
    let joints = [
        Joint::at(first.0, first.1, Side::Leaving, kind),
        Joint::at(last.0, last.1, Side::Arriving, kind),
    ];
    for (end, (stencil, k)) in [first, last].into_iter().enumerate() {
        check_tangent(stencil.chords_at(k), &joints[end])
            .map_err(|reason| Contradiction { end, reason })?;
    }
    let frame = SpanFrame::new(first.0, first.1, [joints[0].tangent, joints[1].tangent]);
    cut(&frame, &joints, kind)
}

fn check_tangent(chords: &[Chord], joint: &Joint) -> Result<(), &'static str> {
    if !joint.tangent.is_given() {
        return Ok(());
    }
    let cosines = || {
        chords
            .iter()
            .map(|chord| chord.direction.dot(joint.tangent.direction))
    };
    // An end may set off at any angle up to 150°, as a loop of a letter does.
    let limit = if chords.len() == 1 { -0.866 } else { 0.0 };
    let along_reverse = cosines()
        .zip(joint.tangent.sines())
        .any(|(cosine, sine)| cosine < 0.0 && sine == 0.0);
    if along_reverse || cosines().all(|cosine| cosine < limit) {
        return Err(
            "its tangent points backwards, against the order of the points; reverse it or leave it out",
        );
    }
    Ok(())
}

/// Chooses how many arcs a span has, and gives them the curvatures of its joints.
fn cut(frame: &SpanFrame, joints: &[Joint; 2], kind: PieceKind) -> Result<Layout, Contradiction> {
    let tolerance = kind.tolerance();
    let curvatures = joints.map(|joint| joint.curvature);
    let natural = frame.natural(tolerance);
    let against = |end: &usize| {
        let way = natural.arc_at(*end).map_or(0.0, |arc| arc.sine.signum());
        joints[*end]
            .given
            .is_some_and(|given| given != 0.0 && given * way <= 0.0)
    };
    if let Some(end) = (0..2).find(against) {
        let asked = joints.map(|joint| joint.given.unwrap_or(joint.curvature));
        let Some(layout) = frame.inflected_near(end, asked) else {
            return Err(Contradiction {
                end,
                reason: against_reason(&natural, asked[end]),
            });
        };
        // Under a tolerance the joint has given up that curvature, and the span is simply convex.
        if tolerance.is_none() {
            return Ok(layout.with_curvatures(curvatures));
        }
    }

    let Some(mut single) = frame.single() else {
        return Ok(natural.with_curvatures(curvatures));
    };
    single.exact = tolerance.is_some() || joints.iter().all(|joint| joint.given.is_some());
    let single = Layout::Single(single).with_curvatures(curvatures);
    let arc = single.arcs()[0];
    let all_given = joints
        .iter()
        .all(|joint| joint.tangent.is_given() && joint.given.is_some());
    let whole = match (kind, tolerance) {
        (PieceKind::Cubic, _) => true,
        // Theorem 5 needs curvature to raise, and there is none beside a straight run.
        (_, Some(tolerance)) => {
            let needed = 2.0 * arc.load_within(tolerance) * (1.0 - 1e-9);
            arc.loads[0] + arc.loads[1] >= needed
                && (arc.loads != [0.0; 2] || arc.height() <= tolerance)
                && !frame.overhangs(tolerance)
        }
        // Full data gets the paper's one piece, unless C is so far off that it would be a spike.
        _ if all_given => !(frame.nearly_reverses() && arc.loads[0].min(arc.loads[1]) > 25.0),
        _ => matches!(natural, Layout::Single(_)),
    };
    if whole {
        return Ok(single);
    }
    let (split, progress) = (
        frame.split(tolerance).with_curvatures(curvatures),
        frame.split_progress(),
    );
    Ok(match split {
        Layout::Split(halves)
            if progress < 1.0 && tolerance.is_none() && !all_given && arc.is_computable() =>
        {
            Layout::Splitting {
                whole: arc,
                halves,
                progress,
            }
        }
        _ => split,
    })
}

fn against_reason(layout: &Layout, curvature: f64) -> &'static str {
    match layout {
        Layout::Straight => {
            "it has a curvature, but the curve is straight beside it; make the curvature 0 or give a tangent"
        }
        _ if curvature > 0.0 => {
            "its curvature is positive, for a left turn, but the points and tangents turn right there; change its sign or leave it out"
        }
        _ => {
            "its curvature is negative, for a right turn, but the points and tangents turn left there; change its sign or leave it out"
        }
    }
}
