//! The slopes of `fair-cubic` at the data points.
//!
//! The *turn* at a point is the change of slope from one chord to the next. The two spans there share
//! it, and the part that a span takes is its *lean*: how far its slope is from its chord's.

use crate::curve::method::chords::{Chord, is_collinear, may_be_collinear};
use crate::curve::method::hermite::Slopes;
use crate::curve::numeric::branchless::{clamp_between, lesser, same_sign, select};
use crate::curve::numeric::lanes::{Columns, LANES, vectorised};

/// The polygon's turn at an inner point.
#[derive(Clone, Copy)]
struct Turn {
    before: Chord,
    after: Chord,
    /// The change of slope, which is exactly 0 if the three points are in line but for rounding.
    change: f64,
    /// The sizes of the leans, before and after the point, of the parabola through the three points.
    /// They are h·|c| in (1), found without c, which could overflow.
    leans: [f64; 2],
}

impl Turn {
    /// The turn between two chords, as if they were not in line.
    #[inline(always)]
    fn between(before: Chord, after: Chord) -> Self {
        let (change, width) = (after.slope - before.slope, before.width + after.width);
        let lean = |chord: Chord| change.abs() * (chord.width / width);
        Self {
            before,
            after,
            change,
            leans: [lean(before), lean(after)],
        }
    }

    /// The turn at point `i`, or `None` at an end of the data and beyond.
    fn at(xs: &[f64], ys: &[f64], i: usize) -> Option<Self> {
        let around = i.checked_sub(1)?..i + 2;
        let (x, y) = (xs.get(around.clone())?, &ys[around]);
        let turn = Self::between(Chord::at(x, y, 0), Chord::at(x, y, 1));
        Some(
            if is_collinear(x, y, [turn.before.slope, turn.after.slope]) {
                Self {
                    change: 0.0,
                    leans: [0.0; 2],
                    ..turn
                }
            } else {
                turn
            },
        )
    }

    /// Stands for the turn that an end span lacks at its outer end. With it, (1) gives the weight of
    /// an end span: that of the parabola through this turn, with no limit from a far turn.
    fn beyond(self) -> Self {
        Self {
            change: f64::INFINITY,
            leans: [self.leans[1], self.leans[0]],
            ..self
        }
    }

    /// The slopes that arrive at and leave this point, (1) and (2).
    #[inline(always)]
    fn slopes(&self, previous: &Self, next: &Self) -> [f64; 2] {
        let weight = |chord: Chord, near: f64, far: f64, far_turn: f64| {
            lesser(
                (2.0 * near + far) * (1.0 / 3.0),
                2.0 * lesser(chord.slope.abs(), far_turn.abs()),
            )
        };
        let left = weight(
            self.before,
            self.leans[0],
            previous.leans[1],
            previous.change,
        );
        let right = weight(self.after, self.leans[1], next.leans[0], next.change);
        let (d0, d1) = (self.before.slope, self.after.slope);
        // Starting from the chord with the smaller lean keeps a lean of 0 exact.
        let lean = self.change * (lesser(left, right) / (left + right));
        let shared = select(left <= right, d0 + lean, d1 - lean);
        let keeps_chords = (self.change == 0.0) | (left + right == 0.0);
        let slope = |chord| select(same_sign(d0, d1), select(keeps_chords, chord, shared), 0.0);
        [slope(d0), slope(d1)]
    }
}

/// The slopes at two or more points.
pub fn at_points(xs: &[f64], ys: &[f64]) -> Slopes {
    let (first_chord, last) = (Chord::at(xs, ys, 0), xs.len() - 1);
    if last == 1 {
        return Slopes::smooth(vec![first_chord.slope; 2]);
    }
    let mut slopes = Slopes::smooth(vec![0.0; xs.len()]);
    let turn_at = |i: usize| Turn::at(xs, ys, i);
    let mut batch = Batch::default();
    for first in (1..last).step_by(Batch::POINTS) {
        if vectorised(
            #[inline(always)]
            || batch.fill(xs, ys, first),
        ) {
            let [arriving, leaving] =
                [0, 1].map(|side| &batch.slopes.column(side)[..Batch::POINTS]);
            slopes.set_many(first, arriving, leaving);
            continue;
        }
        let mut turns = [first - 1, first].map(turn_at);
        for point in first..last.min(first + Batch::POINTS) {
            let ([previous, Some(turn)], next) = (turns, turn_at(point + 1)) else {
                break;
            };
            let [before, after] = [previous, next].map(|other| other.unwrap_or(turn.beyond()));
            let [arriving, leaving] = turn.slopes(&before, &after);
            slopes.set(point, arriving, leaving);
            turns = [Some(turn), next];
        }
    }

    let start = end_slope(turn_at, slopes.arriving()[1]);
    slopes.set(0, start, start);
    // The last span is the first span of the same points taken from right to left.
    let backwards = |i: usize| {
        let turn = turn_at(last.checked_sub(i)?)?;
        Some(Turn {
            before: turn.after,
            after: turn.before,
            change: -turn.change,
            ..turn
        })
    };
    let end = end_slope(backwards, slopes.leaving[last - 1]);
    slopes.set(last, end, end);
    slopes
}

/// The slope at the first point, (3), given the slope at the second. It is that of the cubic through
/// four points, limited so that the span is one cubic with no inflection, and does not turn back.
fn end_slope(turn_at: impl Fn(usize) -> Option<Turn>, inner_slope: f64) -> f64 {
    let Some(near) = turn_at(1) else {
        return inner_slope;
    };
    let (chord, two_widths) = (near.before, near.before.width + near.after.width);
    let parabola = near.change * (chord.width / two_widths);
    let cubic = turn_at(2).map_or(parabola, |far| {
        let far_parabola = far.change * (chord.width / (far.before.width + far.after.width));
        let share = two_widths / (two_widths + far.after.width);
        Some(parabola + (parabola - far_parabola) * share)
            .filter(|lean| !lean.is_nan())
            .unwrap_or(parabola)
    });
    let inner_lean = inner_slope - chord.slope;
    let slope = chord.slope - clamp_between(cubic, 0.5 * inner_lean, 1.25 * inner_lean);
    if same_sign(slope, chord.slope) {
        slope
    } else {
        0.0
    }
}

/// Finds the slopes at many points at once, by the same arithmetic in vectorised loops.
#[derive(Default)]
struct Batch {
    chords: Columns<2>,
    turns: Columns<3>,
    slopes: Columns<2>,
}

impl Batch {
    /// These points need three more chords than their number, and the chords fill the lanes.
    const POINTS: usize = LANES - 3;

    /// Finds the slopes from point `first` on. It returns false, and leaves them to be found one by
    /// one, near an end of the data and where points may be in line.
    #[inline(always)]
    fn fill(&mut self, xs: &[f64], ys: &[f64], first: usize) -> bool {
        let around = |all| {
            <[f64]>::first_chunk::<{ LANES + 1 }>(<[f64]>::get(all, first.checked_sub(2)?..)?)
        };
        let (Some(xs), Some(ys)) = (around(xs), around(ys)) else {
            return false;
        };
        let Self {
            chords,
            turns,
            slopes,
        } = self;
        chords.fill(LANES, |lane| {
            let chord = Chord::at(xs, ys, lane);
            [chord.width, chord.slope]
        });
        let chord = |lane| {
            let [width, slope] = chords.at(lane);
            Chord { width, slope }
        };
        let may_be_straight = |lane| may_be_collinear([chord(lane).slope, chord(lane + 1).slope]);
        if (0..LANES - 1).fold(false, |any, lane| any | may_be_straight(lane)) {
            return false;
        }
        turns.fill(LANES - 1, |lane| {
            let turn = Turn::between(chord(lane), chord(lane + 1));
            [turn.change, turn.leans[0], turn.leans[1]]
        });
        let turn = |lane| {
            let [change, left, right] = turns.at(lane);
            Turn {
                before: chord(lane),
                after: chord(lane + 1),
                change,
                leans: [left, right],
            }
        };
        slopes.fill(
            Self::POINTS,
            #[inline(always)]
            |lane| turn(lane + 1).slopes(&turn(lane), &turn(lane + 2)),
        );
        true
    }
}
