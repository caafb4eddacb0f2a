//! The quartic follows a dragged point without jumps.

use super::*;

fn xy(xs: &[f64], ys: &[f64]) -> Data {
    Data::from_xy(xs, ys).unwrap()
}

/// How far apart two curves' spans are, as the farthest that a sample of one is from the other.
fn gap(a: &Curve, b: &Curve) -> f64 {
    let from_line = |point: Point, line: &[Point]| {
        let along = line[1] - line[0];
        let share = (point - line[0]).dot(along) / along.dot(along).max(1e-300);
        let miss = point - line[0].lerp(line[1], share.clamp(0.0, 1.0));
        miss.dot(miss)
    };
    let one_way = |a: &[Point], b: &[Point]| {
        let nearest = |point: &Point| {
            b.windows(2)
                .map(|line| from_line(*point, line))
                .fold(f64::MAX, f64::min)
        };
        a.iter().map(nearest).fold(0.0, f64::max).sqrt()
    };
    let (a, b) = (samples(a), samples(b));
    let spans = a.chunks(21).zip(b.chunks(21));
    spans
        .map(|(a, b)| one_way(a, b).max(one_way(b, a)))
        .fold(0.0, f64::max)
}

fn moved(data: &Data, index: usize, by: Point) -> Data {
    let mut moved = data.clone();
    moved.set(index, (data.at(index).position() + by).into());
    moved
}

#[test]
fn a_square_stays_a_square_as_a_midpoint_leaves_its_side() {
    let square = xy(
        &[0.0, 1.0, 2.0, 2.0, 2.0, 1.0, 0.0, 0.0],
        &[0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0, 1.0],
    );
    let before = fit("quartic", &square, "closed=true");
    for push in [1e-9, 1e-6, 1e-3, -1e-9, -1e-3] {
        let after = fit(
            "quartic",
            &moved(&square, 1, Point::new(0.0, push)),
            "closed=true",
        );
        assert!(gap(&before, &after) < 5.0 * push.abs(), "pushed by {push}");
    }
}

#[test]
fn a_hairpin_closes_as_the_points_come_to_double_back() {
    let spike = xy(
        &[-1.0, 0.0, 3.0, 1.0, 1.5, 3.0],
        &[2.0, 0.0, 0.0, 0.0, -2.0, -3.0],
    );
    let before = fit("quartic", &spike, "");
    for push in [1e-9, -1e-9] {
        let after = fit("quartic", &moved(&spike, 3, Point::new(0.0, push)), "");
        assert!(gap(&before, &after) < 1e-6, "pushed by {push}");
    }
}

/// The step of a drag in which the curve moves most is halved again and again. A jump would not shrink.
#[test]
fn no_random_drag_passes_a_jump() {
    for seed in 0..rounds(40) {
        let mut rng = Rng::with_seed(seed);
        let data: Data = (0..5).map(|_| (rng.f64(), rng.f64())).collect();
        let (index, to) = (rng.usize(..5), Point::new(rng.f64(), rng.f64()));
        let settings = format!("closed={}", seed % 2 == 0);
        let way = to - data.at(index).position();
        let at = |share: f64| {
            (
                share,
                fit("quartic", &moved(&data, index, way * share), &settings),
            )
        };
        let mut frames: Vec<_> = (0..=40).map(|step| at(f64::from(step) / 40.0)).collect();
        for _ in 0..20 {
            let steps = frames
                .windows(2)
                .map(|pair| (gap(&pair[0].1, &pair[1].1), pair));
            let (_, worst) = steps.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            frames = vec![
                worst[0].clone(),
                at(0.5 * (worst[0].0 + worst[1].0)),
                worst[1].clone(),
            ];
        }
        let left = gap(&frames[0].1, &frames[2].1);
        assert!(
            left < 3e-3,
            "seed {seed} jumps by {left} at {}",
            frames[1].0
        );
    }
}

/// An arc of 100° is a little too long for one piece.
#[test]
fn a_span_that_is_part_way_split_is_g2_and_can_be_steered() {
    let on_circle = |degrees: f64| (degrees.to_radians().cos(), degrees.to_radians().sin());
    let data: Data = [0.0, 100.0, 170.0, 230.0, 290.0]
        .map(on_circle)
        .into_iter()
        .collect();
    for gamma in [0.05, 2.0 / 3.0, 1.0] {
        let curve = fit("quartic", &data, &format!("closed=true gamma={gamma}"));
        assert_eq!(curve.span(0).unwrap().pieces().len(), 2);
        assert!(is_g2(&curve) && curve.report().is_convex());
    }
    let target = fit("quartic", &data, "closed=true gamma=0.9")
        .span(0)
        .unwrap()
        .point(0.4);
    let adjustment = fit("quartic", &data, "closed=true")
        .pass_through(0, target)
        .unwrap();
    assert_near(adjustment.value, 0.9, 1e-9);
}
