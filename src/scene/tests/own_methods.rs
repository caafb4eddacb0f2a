//! Edits keep the values of a method of one's own in step.

use super::*;
use crate::curve::DataPoint;

const SCENE: &str = r#"Scene(
    params: {"i": (value: 1, range: (0, 9)), "b": (value: 2, range: (0, 9))},
    define: {"before": "1"},
    data: {"d": [(0, 0), (1, 1), (2, 4), (3, 9)]},
    methods: {"own": Hermite(y: "lerp(y0, y1, t)", slopes: "before*d[4].x", let: {"s": "r + d[4].y", "r": "i"})},
    curves: [(name: "p", method: "own", with: {"s": [1, "b", "d[4].y"]})],
)"#;

fn edited(text: &str, edit: Edit) -> Result<String, Refusal> {
    let document = open(text);
    let scene = (edit.agreed()).made_to(&document.scene, &document.scene.param_values(), None)?;
    Ok(text_for(Some(&document), &scene, Path::new("s.ron")).unwrap())
}

fn point(index: usize) -> PointId {
    let data = DataId(0);
    PointId { data, index }
}

#[test]
fn lists_and_references_follow_a_point_that_comes_or_goes() {
    let added = (SCENE.replace("d[4]", "d[5]"))
        .replace("(2, 4)", "(1.5, 2), (2, 4)")
        .replace(r#"[1, "b""#, r#"[1, "b", "b""#);
    let add = Edit::AddPoint(point(2), DataPoint::new(1.5, 2.0));
    assert_eq!(edited(SCENE, add).unwrap(), added);
    assert_eq!(edited(&added, Edit::RemovePoint(point(2))).unwrap(), SCENE);
}

#[test]
fn a_list_grows_once_for_each_stride_of_a_blend() {
    let mut scene = open(
        r#"Scene(data: {"d": [(0, 0), (1, 1), (2, 4), (3, 9), (4, 0)]},
        methods: {"own": Blend(basis: ["(1 - t)^2", "2*t*(1 - t)", "t^2"], stride: 2, let: {"r": 1})},
        curves: [(method: "own", with: {"r": [5, 6]})])"#,
    )
    .scene;
    for x in [5.0, 6.0] {
        let count = scene.data[0].points.len();
        (scene.insert_point(DataId(0), count, DataPoint::new(x, 0.0))).unwrap();
    }
    let expected = Setting::Fixed([5.0, 6.0, 6.0].into());
    assert_eq!(scene.curves[0].setting("r"), Some(&expected));
    assert!(scene.fit(CurveId(0), &scene.start()).is_ok());
}

#[test]
fn what_a_method_or_its_settings_read_cannot_be_deleted() {
    let params = [0, 1].map(|index| Part::Param(ParamId(index)));
    for part in params.into_iter().chain([Part::Definition(0)]) {
        let refusal = edited(SCENE, Edit::Remove(part)).unwrap_err();
        assert!(refusal.reason.contains("still uses it"), "{part:?}");
    }
}

#[test]
fn a_value_is_set_and_fanned_out_like_any_key() {
    let set = edited(SCENE, Edit::SetKey(CurveId(0), "r", Some(7.into()))).unwrap();
    let setting = |text: &str, curve: usize| open(text).scene.curves[curve].setting("r").cloned();
    assert_eq!(setting(&set, 0), Some(Setting::Fixed(7.into())));
    assert!(
        set.contains(r#"let: {"s": "r + d[4].y", "r": "i"}"#),
        "{set}"
    );
    let fanned = edited(&set, Edit::SetFan(Knob::Key(CurveId(0), "r", 7.0), true)).unwrap();
    assert_eq!(setting(&fanned, 1), Some(Setting::param(ParamId(2))));
    let unset = edited(&set, Edit::SetKey(CurveId(0), "r", None)).unwrap();
    assert_eq!(unset, SCENE);
}

#[test]
fn basis_functions_keep_the_values_of_the_curves_own_data() {
    // Every value is 2 here, and none could be worked out on a 1 among zeros.
    let scene = open(
        r#"Scene(data: {"d": [(0, 0), (1, 1), (2, 2), (3, 3)]}, curves: [(method: "own")],
        methods: {"own": Hermite(y: "lerp(y0, y1, t^s)", let: {"r": "1/chord", "s": "r + 1/chord"})})"#,
    )
    .scene;
    let basis = crate::measure::Basis::of(&scene.recipe(CurveId(0), &scene.start())).unwrap();
    let second = basis.of_values().swap_remove(1).unwrap();
    assert_eq!(second.value_at(0.5), Ok(0.25));
    assert!(basis.is_linear());
}

#[test]
fn values_in_any_order_agree_with_their_formulas_or_make_a_circle() {
    let mut counts = [0; 2];
    for seed in 0..300 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let uses = [(); 5].map(|()| Vec::from_iter((0..5).filter(|_| rng.f64() < 0.15)));
        let values = uses.iter().enumerate().map(|(nth, used)| {
            let terms: String = used.iter().map(|other| format!(" + v{other}")).collect();
            format!(r#""v{nth}": "i{terms}","#)
        });
        let loaded = load(&format!(
            r#"Scene(data: {{"d": [(0, 0), (1, 1)]}}, curves: [(method: "own")],
            methods: {{"own": Blend(basis: ["1 - t", "t"], let: {{{}}})}})"#,
            String::from_iter(values)
        ));
        // Without a circle, five rounds of substitution settle every value.
        let round = |all: [f64; 5]| {
            (uses.each_ref()).map(|used| 1.0 + used.iter().map(|&nth| all[nth]).sum::<f64>())
        };
        let expected = (0..5).fold([0.0; 5], |all, _| round(all));
        counts[usize::from(loaded.is_ok())] += 1;
        if round(expected) != expected {
            assert!(loaded.unwrap_err().to_string().contains("circle"));
            continue;
        }
        let scene = loaded.unwrap().scene;
        let span = scene.fit(CurveId(0), &scene.start()).unwrap().0.span(0);
        let found = [0, 1, 2, 3, 4].map(|nth| span.as_ref()?.parameter(&format!("v{nth}")));
        assert_eq!(found, expected.map(Some), "{seed}");
    }
    assert!(counts.iter().all(|&count| count > 30), "{counts:?}");
}

#[test]
fn a_basis_holds_the_shape_parameters_but_lets_the_coefficients_follow_the_data() {
    let scene = open(
        r#"Scene(data: {"d": (points: [(0, 1), (1, 2)], slopes: [2, 2])}, curves: [(method: "m")],
        methods: {"m": Hermite(let: {"r": "1 + (m0 + m1)/chord", "U": "r*y0 + h*m0", "V": "r*y1 - h*m1"},
            y: "(y0*(1-t)^3 + U*t*(1-t)^2 + V*t^2*(1-t) + y1*t^3) / (1 + (r - 3)*t*(1-t))")})"#,
    )
    .scene;
    let basis = crate::measure::Basis::of(&scene.recipe(CurveId(0), &scene.start())).unwrap();
    // With r = 5, the first function at t = 1/4 is (27 + 5·9)/64 over 1 + 2·3/16.
    let first = basis.of_values()[0]
        .clone()
        .unwrap()
        .value_at(0.25)
        .unwrap();
    assert!(
        basis.is_linear() && (first - 9.0 / 11.0).abs() < 1e-12,
        "{first}"
    );
}
