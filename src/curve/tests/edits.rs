//! Locality: an edit reaches only the spans that it should, and ends at a fresh fit.

use std::cell::Cell;
use std::ops::Range;

use fastrand::Rng;

use super::samples::{self, Shape, Texture};
use super::{assert_ran, assert_says, fit, method, series, settings};
use crate::curve::fit::fitter::Fitter;
use crate::curve::{Curve, Data, DataPoint, Method, Reach, Settings, Span};

/// The defaults, and each flag, word and slider changed in turn.
fn variants(method: &Method) -> Vec<Settings> {
    let mut variants = vec![Settings::new()];
    for parameter in method.parameters() {
        let flags = [true, false]
            .into_iter()
            .filter(|_| parameter.is_flag())
            .map(Into::into);
        let words = parameter.words().iter().map(|word| (*word).into());
        let number = parameter
            .slider()
            .map(|range| (0.7 * range.start() + 0.3 * range.end()).into());
        let values = flags
            .chain(words)
            .chain(number)
            .filter(|value| Some(value) != parameter.default().as_ref());
        variants.extend(values.map(|value| Settings::new().with(parameter.key(), value)));
    }
    variants.retain(|settings| method.validate(settings).is_ok());
    variants
}

fn spans(curve: &Curve) -> Vec<Span> {
    curve.spans().collect()
}

fn flat(ranges: Vec<Range<usize>>) -> Vec<usize> {
    ranges.into_iter().flatten().collect()
}

/// A convex arc, which every method takes.
fn arc(count: usize) -> Data {
    let angle = |index| 3.0 * index as f64 / count as f64;
    (0..count)
        .map(|index| (-angle(index).cos(), angle(index).sin()))
        .collect()
}

#[test]
fn any_run_of_moves_ends_at_a_fresh_fit() {
    for method in Method::all() {
        let mut moves = 0;
        for settings in variants(method) {
            for seed in 0..samples::rounds(if method.may_not_exist { 120 } else { 6 }) {
                let mut random = Rng::with_seed(seed);
                let count = random.usize(3..18);
                let mut data: Data = (0..count)
                    .map(|x| (x as f64, f64::from(random.i32(0..3))))
                    .collect();
                let Ok(mut curve) = Curve::fit(method, &data, &settings) else {
                    continue;
                };
                for _ in 0..8 {
                    let index = random.usize(..count);
                    let nudge = if random.bool() {
                        0.0
                    } else {
                        0.8 * random.f64() - 0.4
                    };
                    let point =
                        DataPoint::new(index as f64 + nudge, f64::from(random.i32(0..3)) - nudge);
                    let (before, mut moved) = (spans(&curve), data.clone());
                    moved.set(index, point);
                    match (
                        curve.move_point(index, point),
                        Curve::fit(method, &moved, &settings),
                    ) {
                        (Ok(refitted), Ok(fresh)) => {
                            let (after, refitted) = (spans(&curve), flat(refitted));
                            assert_eq!(after, spans(&fresh), "{method} {settings:?} on {moved:?}");
                            let kept = |span: &usize| {
                                refitted.contains(span) || before[*span] == after[*span]
                            };
                            assert!(
                                (0..after.len()).all(|span| kept(&span)),
                                "{method} {settings:?} reached too far from {index} on {moved:?}"
                            );
                            data = moved;
                            moves += 1;
                        }
                        (Err(error), Err(fresh)) => {
                            assert_eq!((error, spans(&curve)), (fresh, before))
                        }
                        (moved, fresh) => {
                            panic!("{method}: the move gave {moved:?}, and a fresh fit {fresh:?}")
                        }
                    }
                }
            }
        }
        assert_ran(moves, 10, method);
    }
}

#[test]
fn a_range_of_spans_reads_only_its_points_and_matches_the_whole_fit() {
    for method in Method::all() {
        let mut ranges = 0;
        for settings in variants(method) {
            for seed in 0..samples::rounds(9) {
                let mut random = Rng::with_seed(seed);
                let texture =
                    [Texture::SmallIntegers, Texture::Generic, Texture::Uneven][seed as usize % 3];
                let data = if seed == 0 {
                    arc(30)
                } else {
                    samples::plain(&mut random, Shape::Any, texture)
                };
                let Ok(curve) = Curve::fit(method, &data, &settings) else {
                    continue;
                };
                let fitter =
                    Fitter::new(method, &settings, data.len(), &|index| data.at(index)).unwrap();
                let start = random.usize(..curve.span_count());
                let range = start..curve.span_count().min(start + random.usize(1..4));
                let needed = flat(fitter.points_needed(range.clone()));
                let guarded = |index| {
                    assert!(
                        needed.contains(&index),
                        "{method} read point {index} for spans {range:?}"
                    );
                    data.at(index)
                };
                assert_eq!(
                    fitter.fit(range.clone(), &guarded).unwrap(),
                    spans(&curve)[range.clone()],
                    "{method} {settings:?}"
                );
                ranges += 1;
            }
        }
        assert_ran(ranges, 4, method);
    }
}

#[test]
fn a_move_reports_exactly_its_reach() {
    let reached = |name, text, index| {
        let data = arc(20);
        flat(
            fit(name, &data, text)
                .move_point(index, data.at(index))
                .unwrap(),
        )
    };
    assert_eq!(reached("linear", "", 10), [9, 10]);
    assert_eq!(reached("pchip", "", 10), [8, 9, 10, 11]);
    assert_eq!(reached("pchip", "", 0), [0, 1]);
    assert_eq!(reached("shape-cubic", "", 19), [16, 17, 18]);
    assert_eq!(reached("natural-cubic", "", 3).len(), 19);
    assert_eq!(reached("catmull-rom", "closed=true", 0), [0, 1, 18, 19]);
    assert_eq!(reached("catmull-rom", "closed=true", 19), [0, 17, 18, 19]);
}

#[test]
fn an_edit_reads_as_many_points_of_a_long_curve_as_of_a_short_one() {
    for method in Method::all()
        .iter()
        .filter(|method| method.reach() != Reach::Global)
    {
        let reads = [100, 3000].map(|count| {
            let (mut data, reads) = (arc(100), Cell::new(0));
            (100..count).for_each(|index| {
                data.push(DataPoint::new(index as f64, -((index * index) as f64)))
            });
            let points = |index| {
                reads.set(reads.get() + 1);
                data.at(index)
            };
            let mut fitter = Fitter::new(method, &Settings::new(), count, &points).unwrap();
            reads.set(0);
            let stale = fitter.spans_reached(25);
            assert!(!fitter.update_global(&stale, &points).unwrap());
            fitter.fit(stale[0].clone(), &points).unwrap();
            reads.get()
        });
        assert_eq!(reads[0], reads[1], "{method}");
    }
}

#[test]
fn a_global_quantity_refits_everything_only_when_it_changes() {
    let mut ys: Vec<f64> = (0..30).map(f64::from).collect();
    ys[5] = 5.99;
    let mut curve = fit("alpha-spline", &series(&ys), "");
    let mut refitted =
        |index: usize, y| flat(curve.move_point(index, (index as f64, y)).unwrap()).len();
    assert_eq!(refitted(20, 20.1), 4);
    assert_eq!(refitted(20, 20.999), 29);
    assert_eq!(refitted(20, 20.0), 29);
    assert_eq!(refitted(20, 20.1), 4);
}

#[test]
fn one_entry_of_a_list_reaches_only_its_spans() {
    let data = arc(16);
    let points = &|index| data.at(index);
    let mut lists = 0;
    for method in Method::all() {
        for parameter in method
            .parameters()
            .iter()
            .filter(|parameter| parameter.per_span())
        {
            let Some(slider) = parameter.slider() else {
                continue;
            };
            let value = |share: f64| slider.start() + share * (slider.end() - slider.start());
            let Ok(old) = Fitter::new(
                method,
                &Settings::new().with(parameter.key(), value(0.5)),
                16,
                points,
            ) else {
                continue;
            };
            lists += 1;
            for span in [0, 7, 14] {
                let edited = old
                    .with_span_value(parameter.key(), span, value(0.4), points)
                    .unwrap();
                let new = Fitter::new(method, &edited, 16, points).unwrap();
                let changed = flat(new.spans_changed(&old));
                assert!(
                    changed.contains(&span) && changed.len() <= 2,
                    "{method}: {changed:?}"
                );
                let [old, new] = [&old, &new].map(|fitter| fitter.fit(0..15, points).unwrap());
                assert!(
                    (0..15).all(|span| changed.contains(&span) || old[span] == new[span]),
                    "{method} {}",
                    parameter.key()
                );
            }
        }
    }
    assert_ran(lists, 12, "editing a list");
    let shape = |text| Fitter::new(method("shape-cubic"), &settings(text), 16, points).unwrap();
    assert_eq!(
        flat(shape("monotone=false").spans_changed(&shape(""))).len(),
        15
    );
    assert!(shape("weight=0.5").spans_changed(&shape("")).is_empty());
}

#[test]
fn a_closed_curve_may_repeat_its_first_point() {
    let square = Data::from_iter([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]);
    let repeated = square.iter().chain(square.get(0)).collect();
    let mut curve = fit("catmull-rom", &repeated, "closed=true");
    assert_eq!(
        spans(&curve),
        spans(&fit("catmull-rom", &square, "closed=true"))
    );
    assert_eq!(
        flat(curve.move_point(4, (-0.5, 0.5)).unwrap()),
        [0, 1, 2, 3, 4]
    );
    assert_eq!(
        spans(&curve),
        spans(&fit("catmull-rom", curve.data(), "closed=true"))
    );
}

#[test]
fn a_refused_move_leaves_the_curve_as_it_was() {
    let mut curve = fit("shape-cubic", &series(&[0.0, 1.0, 3.0, 4.0]), "");
    let before = spans(&curve);
    assert_says(
        &curve.move_point(1, (2.5, 0.0)).unwrap_err(),
        &["point 3 lies to the left of point 2", "`quartic`"],
    );
    assert_eq!(
        curve.move_point(1, (2.0, 0.0)).unwrap_err().points(),
        [1, 2]
    );
    assert_eq!(
        curve.move_point(1, (1.0, f64::NAN)).unwrap_err().points(),
        [1]
    );
    assert_says(
        &curve.move_point(4, (9.0, 0.0)).unwrap_err(),
        &["no point 5"],
    );
    assert_eq!(spans(&curve), before);
}

#[test]
fn data_edits_keep_each_point_with_its_slope() {
    let sloped = DataPoint::new(5.0, 1.0).with_slope(2.0);
    let mut data = series(&[0.0, 1.0]);
    let shared = data.clone();
    data.insert(1, sloped);
    data.insert(0, DataPoint::new(9.0, 9.0));
    assert_eq!(data.sort_by_x(), Some(vec![1, 3, 2, 0]));
    assert_eq!(data.remove(2), sloped);
    data.remove(2);
    assert_eq!(data, shared);
    assert!(!data.has_slopes());
}
