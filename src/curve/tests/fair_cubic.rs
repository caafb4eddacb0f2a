//! `fair-cubic` against values from an independent prototype in Python, and against its guarantees.

use fastrand::Rng;

use super::samples::{self, Shape, Texture};
use super::shape_splines::check_promises;
use super::{akima_data, assert_near, assert_ran, fit, series, steps, table, xy};
use crate::curve::{Curve, Data, DataPoint};

fn fair(data: &Data) -> Curve {
    fit("fair-cubic", data, "")
}

#[test]
fn it_has_the_prototypes_values() {
    let kinked = series(&[0.0, 1.0, 2.01, 3.0, 0.0]);
    let cases: [(Data, &[(f64, f64)]); 5] = [
        (
            akima_data(),
            &[
                (8.5, 10.17574900),
                (10.0, 11.15730337),
                (11.5, 31.32484371),
                (13.0, 55.4540669),
                (14.5, 70.25),
            ],
        ),
        (
            table(include_str!("../../../tests/data/rpn14.csv")),
            &[
                (8.14, 0.01730804559),
                (9.6, 0.7080588943),
                (11.0, 0.9978081135),
            ],
        ),
        (
            table(include_str!("../../../tests/data/titanium.csv")),
            &[
                (600.0, 0.6268125),
                (890.0, 2.078271968),
                (900.0, 2.160590634),
            ],
        ),
        (kinked.clone(), &[(1.5, 1.504673492), (2.99, 2.998377284)]),
        (
            xy(&[1.0, 2.0, 4.0, 5.0], &[1.0, 4.0, 16.0, 25.0]),
            &[(1.5, 2.25), (3.0, 9.0)],
        ),
    ];
    for (data, values) in cases {
        for (x, y) in values {
            assert_near(fair(&data).value_at(*x).unwrap(), *y, 5e-10 * y);
        }
    }
    assert_near(fair(&akima_data()).slope_at(13.0).unwrap(), 1.25, 1e-14);
    assert_near(
        fair(&akima_data()).slope_at(11.0).unwrap(),
        10.3730315,
        5e-8,
    );
    let pieces = fair(&kinked).span(1).unwrap().pieces();
    assert_eq!(pieces.len(), 3);
    for (piece, share) in pieces.iter().zip([0.3229, 0.5512, 0.1259]) {
        assert_near(piece.range.end - piece.range.start, share, 5e-5);
    }
}

#[test]
fn it_bends_as_little_as_the_prototype() {
    // The prototype's energy and peak curvature, over those of SciPy's PCHIP.
    for (csv, energy, peak) in [
        (include_str!("../../../tests/data/akima.csv"), 0.64, 0.18),
        (include_str!("../../../tests/data/rpn14.csv"), 0.96, 0.96),
        (include_str!("../../../tests/data/titanium.csv"), 0.71, 0.90),
    ] {
        let [ours, pchip] =
            ["fair-cubic", "pchip"].map(|name| fit(name, &table(csv), "").bending(400).unwrap());
        assert_near(ours.energy / pchip.energy, energy, 0.005);
        assert_near(ours.peak_curvature / pchip.peak_curvature, peak, 0.005);
    }
    // y = x² has y″ = 2, which is also its curvature at 0.
    let parabola = fair(&xy(&[0.0, 0.5, 1.0], &[0.0, 0.25, 1.0]))
        .bending(2000)
        .unwrap();
    assert_near(parabola.energy, 4.0, 2e-3);
    assert_near(parabola.peak_curvature, 2.0, 1e-5);
}

fn small_integers(random: &mut Rng) -> Data {
    let count = random.usize(3..10);
    series(
        &(0..count)
            .map(|_| f64::from(random.i32(0..5)))
            .collect::<Vec<_>>(),
    )
}

#[test]
fn it_keeps_the_shape_and_has_only_forced_corners() {
    for seed in 0..samples::rounds(2000) {
        let data = small_integers(&mut Rng::with_seed(seed));
        check_promises(&fair(&data), &data, true);
    }
    for (seed, (texture, data)) in (0..).zip(samples::of_shape(Shape::Any, 1000)) {
        let exact = samples::plain(&mut Rng::with_seed(seed), Shape::Any, texture);
        check_promises(&fair(&data), &exact, true);
    }
}

/// Small integers are full of runs, flats and peaks, which are where a rule changes its case.
#[test]
fn a_tiny_move_of_a_point_moves_the_curve_by_a_tiny_amount() {
    let largest_move = |name| {
        let mut largest: f64 = 0.0;
        for seed in 0..samples::rounds(400) {
            let mut random = Rng::with_seed(seed);
            let data = small_integers(&mut random);
            let xs: Vec<f64> = steps(200).map(|t| t * (data.len() - 1) as f64).collect();
            let before = fit(name, &data, "").values_at(&xs).unwrap();
            for nudge in [-1e-9, 1e-9] {
                let (mut moved, index) = (data.clone(), random.usize(..data.len()));
                moved.set(
                    index,
                    DataPoint::new(index as f64, data.ys()[index] + nudge),
                );
                let after = fit(name, &moved, "").values_at(&xs).unwrap();
                largest = before
                    .iter()
                    .zip(after)
                    .fold(largest, |most, (a, b)| most.max((a - b).abs()));
            }
        }
        largest
    };
    assert!(largest_move("fair-cubic") < 3e-8);
    assert!(
        largest_move("shape-cubic") > 1e-2,
        "the test cannot see a jump"
    );
}

#[test]
fn it_converges_at_third_order_on_uneven_points() {
    let error = |spans: usize| {
        let xs = steps(spans)
            .enumerate()
            .map(|(i, x)| x + 0.3 * (i % 2) as f64 / spans as f64);
        fair(&xs.map(|x| (x, x.exp())).collect())
            .error_against(f64::exp)
            .amount
    };
    assert!(error(32) / error(128) > 4.0_f64.powf(2.9));
}

/// A long fit finds slopes in batches, and a refit of a few spans finds them one by one.
#[test]
fn batches_give_the_same_bits_as_single_points() {
    let mut corners = 0;
    for seed in 0..samples::rounds(12) {
        let mut random = Rng::with_seed(seed);
        let mut data = Data::from_iter([(0.0, 0.0)]);
        while data.len() < 400 {
            let texture = if random.u8(..30) == 0 {
                Texture::SmallIntegers
            } else {
                Texture::Generic
            };
            let part = samples::plain(&mut random, Shape::Any, texture);
            let shift = data.at(data.len() - 1).position() - part.at(0).position();
            part.iter()
                .skip(1)
                .for_each(|point| data.push((point.position() + shift).into()));
        }
        let whole = fair(&data);
        let mut refitted = whole.clone();
        for index in (0..data.len()).step_by(5) {
            refitted.move_point(index, data.at(index)).unwrap();
        }
        assert!(whole.spans().eq(refitted.spans()), "seed {seed}");
        corners += whole.report().corners.len();
    }
    assert_ran(corners, 3, "data with corners");
}

#[test]
fn a_note_names_each_corner_and_a_method_with_none() {
    let mut noted = 0;
    for seed in 0..500 {
        let data = small_integers(&mut Rng::with_seed(seed));
        for name in ["fair-cubic", "shape-cubic", "shape-quadratic"] {
            let curve = fit(name, &data, "");
            let (corners, notes) = (curve.report().corners, curve.notes());
            assert_eq!(corners.is_empty(), notes.is_empty(), "{name} on {data:?}");
            if let [corner] = corners[..] {
                assert!(
                    notes[0].contains(&format!("at point {},", corner.span + 1))
                        && notes[0].contains("`pchip`")
                );
                assert!(fit("pchip", &data, "").report().corners.is_empty());
                noted += 1;
            }
        }
    }
    assert_ran(noted, 100, "the note");
}
