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
