//! What the marks that fill the view share: their memory of each view, and the lines of their contours.

use std::sync::{Arc, Mutex, OnceLock};

use kurbo::{BezPath, ParamCurveNearest, Point, Rect, Shape};

use super::label::SMALL;
use super::{LabelPlace, PlottedMark};
use crate::curve::{self, bisect, greatest_by, least_by};
use crate::draw::Frame;
use crate::draw::contour;
use crate::formula::{Sample, Surface};
use crate::measure::{Interval, Scale, View};
use crate::work::locked;

#[cfg(all(test, feature = "scenes"))]
thread_local! {
    /// How often this thread has traced a mark.
    pub static TRACED: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// What has been traced for the latest few views, such as a panel's and its insets'. A mark is copied whenever
/// its formulas are worked out anew, so a copy remembers nothing.
#[derive(Debug)]
pub struct Memo<T>(Mutex<Vec<([Frame; 2], Arc<T>)>>);

impl<T> Memo<T> {
    const MOST_VIEWS: usize = 4;

    pub(super) fn get(&self, mark: &PlottedMark, trace: impl FnOnce() -> T) -> Arc<T> {
        let key = [mark.frame, mark.surroundings.panel_frame()];
        let mut known = locked(&self.0);
        if let Some((_, traced)) = known.iter().find(|(frames, _)| *frames == key) {
            return traced.clone();
        }
        #[cfg(all(test, feature = "scenes"))]
        TRACED.set(TRACED.get() + 1);
        let traced = Arc::new(trace());
        known.retain(|(frames, _)| frames[1] == key[1]);
        if known.len() == Self::MOST_VIEWS {
            known.pop();
        }
        known.extend((!crate::work::is_stopped()).then(|| (key, traced.clone())));
        traced
    }
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Clone for Memo<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl<T> PartialEq for Memo<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// Where a condition holds, in one view.
#[derive(Debug, Default)]
pub struct Locus {
    /// These are the curves of its equations, and the edges of its area.
    pub lines: Vec<Vec<Point>>,
    pub area: BezPath,
    pub is_rough: bool,
    middle: OnceLock<Option<Point>>,
}

impl Locus {
    pub(super) fn new(condition: &Surface, frame: &Frame, allowance: usize) -> Self {
        let (count, is_plain) = (condition.equation_count(), condition.is_one_equation());
        let (allowance, mut locus) = (
            allowance / (count + usize::from(!is_plain)),
            Self::default(),
        );
        let mut trace = |function: &dyn Fn(curve::Point) -> Sample| {
            let mut found = contour::trace(function, &[0.0], frame, allowance);
            locus.is_rough |= found.is_rough;
            found.each.remove(0)
        };
        for equation in 0..count {
            let lines = trace(&|at| condition.difference(equation, at)).lines;
            let holds = |place| {
                condition
                    .margin(Some(equation), frame.data_from_canvas(place))
                    .value
                    > 0.0
            };
            locus.lines.extend(if is_plain {
                lines
            } else {
                parts_where(&lines, &holds)
            });
        }
        if !is_plain {
            let edge = trace(&|at| condition.margin(None, at));
            locus.area = edge.area(frame.rect);
            locus.lines.extend(edge.lines);
        }
        locus
    }

    /// The locus in a mark's view, which is traced only if `memo` does not have it.
    pub(super) fn of(condition: &Surface, mark: &PlottedMark, memo: &Memo<Self>) -> Arc<Self> {
        let trace = || Self::new(condition, &mark.frame, condition.allowance());
        memo.get(mark, trace)
    }

    /// The place for a label on its area.
    pub(super) fn middle(&self) -> Option<Point> {
        *self.middle.get_or_init(|| middle_of(&self.area))
    }

    /// Two opposite corners of the box round all of a condition's lines, if those stay near the origin.
    pub(super) fn extent(condition: &Surface) -> Vec<curve::Point> {
        let rect = Rect::new(0.0, 0.0, 160.0, 160.0);
        let within = |reach: f64| {
            let axis = Interval::new(-reach, reach, Scale::Linear);
            let frame = Frame::new(
                rect,
                View {
                    x: axis,
                    y: axis,
                    equal: true,
                },
            );
            let locus = Self::new(condition, &frame, condition.allowance() / 200);
            let places = locus.lines.iter().flatten();
            let bounds = places
                .map(|&place| Rect::from_points(place, place))
                .reduce(|a, b| a.union(b))?;
            let corners = [bounds.origin(), (bounds.x1, bounds.y1).into()];
            (rect.inset(-4.0).contains_rect(bounds) && bounds.size().max_side() > 0.02).then(|| {
                corners
                    .map(|corner| frame.data_from_canvas(corner))
                    .to_vec()
            })
        };
        [6.0, 60.0, 1500.0]
            .into_iter()
            .find_map(within)
            .unwrap_or_default()
    }
}

/// The place in an area that is about as far from its edges as can be.
pub(super) fn middle_of(area: &BezPath) -> Option<Point> {
    let (bounds, shares) = (area.bounding_box(), Scale::Linear.spread((0.05, 0.95), 15));
    let place = |across: f64, down: f64| {
        bounds.origin() + (across * bounds.width(), down * bounds.height())
    };
    let places = shares
        .iter()
        .flat_map(|&down| shares.iter().map(move |&across| place(across, down)));
    let room = |place: Point| {
        let gaps = area
            .segments()
            .map(|side| side.nearest(place, 0.1).distance_sq);
        gaps.fold(f64::INFINITY, f64::min).sqrt() - place.distance(bounds.center()) / 50.0
    };
    let inside = places.filter(|&place| area.contains(place));
    Some(greatest_by(inside.map(|place| (room(place), place)), |trial| trial.0)?.1)
}

/// The stretches of some lines on which something holds.
pub(super) fn parts_where(lines: &[Vec<Point>], holds: &dyn Fn(Point) -> bool) -> Vec<Vec<Point>> {
    let mut parts: Vec<Vec<Point>> = Vec::new();
    for line in lines {
        let mut part = Vec::from_iter(holds(line[0]).then_some(line[0]));
        for (chord, end) in line
            .windows(2)
            .flat_map(|chord| [(chord, 0.5), (chord, 1.0)])
        {
            let (at, is_in) = (|share| chord[0].lerp(chord[1], share), !part.is_empty());
            if holds(at(end)) != is_in {
                part.push(at(bisect(end - 0.5, end, &|share| {
                    holds(at(share)) == is_in
                })));
                parts.extend(is_in.then(|| std::mem::take(&mut part)));
            }
            part.extend((end == 1.0 && !part.is_empty()).then_some(chord[1]));
        }
        parts.extend((part.len() > 1).then_some(part));
    }
    parts
}

pub(super) fn length(line: &[Point]) -> f64 {
    line.windows(2)
        .map(|chord| chord[0].distance(chord[1]))
        .sum()
}

/// The point at some distance along a line, and how many of its corners come before that.
pub(super) fn along(line: &[Point], mut distance: f64) -> (Point, usize) {
    for (nth, chord) in line.windows(2).enumerate() {
        let length = chord[0].distance(chord[1]);
        if distance < length {
            return (chord[0].lerp(chord[1], distance / length), nth + 1);
        }
        distance -= length;
    }
    (line[line.len() - 1], line.len())
}

impl PlottedMark<'_> {
    /// As much of each line as has been drawn on.
    pub(super) fn growing(&self, lines: &[Vec<Point>]) -> BezPath {
        let mut pen = self.frame.pen();
        for line in lines {
            let (end, count) = match self.showing.drawn {
                1.0.. => along(line, f64::INFINITY),
                drawn => along(line, drawn * length(line)),
            };
            pen.polyline(line[..count].iter().copied().chain([end]));
        }
        pen.finish()
    }

    /// A label may stand on either side of the longest of some lines.
    pub(super) fn label_beside(&self, lines: &[Vec<Point>]) -> Option<LabelPlace> {
        let longest = greatest_by(lines, |line| length(line))?;
        let (whole, mut anchors) = (length(longest), Vec::new());
        for share in [0.6, 0.4, 0.8, 0.2, 0.7, 0.3, 0.5, 0.9, 0.1] {
            let [place, next] = [0.0, 1.0].map(|more| along(longest, share * whole + more).0);
            let aside = (next - place).normalize().turn_90();
            let up = if aside.y > 0.0 { -aside } else { aside };
            anchors.extend(
                [(place, up), (place, -up)]
                    .into_iter()
                    .filter(|_| up.is_finite()),
            );
        }
        (!anchors.is_empty()).then(|| LabelPlace::near(anchors, self.look.px(9.0)))
    }

    /// The place for the label of a mark that lies everywhere alike.
    pub(super) fn label_in_corner(&self) -> LabelPlace {
        let corner = self.frame.rect.origin() + (self.look.px(12.0), self.look.px(12.0));
        LabelPlace::near(vec![(corner, (0.707, 0.707).into())], 0.0)
    }

    /// Adds a warning to a mark's label, if its contours are rough.
    pub(super) fn warning_if(
        &self,
        is_rough: bool,
        label: Option<LabelPlace>,
    ) -> Option<LabelPlace> {
        if !is_rough {
            return label;
        }

        let foot = (
            self.frame.rect.center().x,
            self.frame.rect.y1 - self.look.px(24.0),
        );
        let place = LabelPlace {
            size: SMALL,
            width: 0.9,
            ..LabelPlace::centred(foot.into())
        };
        let warning = "Only roughly drawn: there is too much to trace in this view.";
        self.noting(label, (warning.to_owned(), place))
    }

    /// Adds some words of a mark's own to its label, which it may not have.
    pub(super) fn noting(
        &self,
        label: Option<LabelPlace>,
        note: (String, LabelPlace),
    ) -> Option<LabelPlace> {
        let unseen = || LabelPlace {
            strength: 0.0,
            ..self.label_in_corner()
        };
        let mut label = label.unwrap_or_else(unseen);
        label.values.push(note);
        Some(label)
    }
}

/// Of some numbers from 1 to 10 times any power of ten, the one that is nearest to `wanted`.
pub(super) fn round_step(wanted: f64, rounds: &[f64]) -> f64 {
    let power = 10_f64.powf(wanted.log10().floor());
    let miss = |step: &f64| (step / wanted).ln().abs();
    least_by(rounds.iter().map(|round| round * power), miss).unwrap_or(wanted)
}

#[cfg(test)]
mod tests;
