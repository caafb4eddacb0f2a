use super::*;
use crate::curve::{Curve, Method, Settings};
use crate::table::{self, Options};

fn scene(csv: &str, how: TableScene) -> Result<(Scene, Vec<String>), Error> {
    Scene::from_table(
        table::read_bytes("t.csv", csv.as_bytes(), &how.options).unwrap(),
        how,
    )
}

fn by(method: &str) -> TableScene {
    TableScene {
        path: Some("t.csv".into()),
        method: Method::named(method).ok(),
        ..TableScene::default()
    }
}

#[test]
fn the_order_of_x_chooses_the_method() {
    let (falling, notes) = scene("x,y\n2,1\n1,5\n0,2\n", TableScene::default()).unwrap();
    assert_eq!(
        (falling.curves[0].method.name(), notes.len()),
        ("shape-cubic", 0)
    );
    assert_eq!(falling.data[0].points.ys(), [2.0, 5.0, 1.0]);

    let (path, notes) = scene("x,y\n0,1\n2,5\n1,2\n", TableScene::default()).unwrap();
    assert_eq!(
        (path.curves[0].method.name(), path.data[0].points.xs()),
        ("quartic", &[0.0, 2.0, 1.0][..])
    );
    assert!(notes[0].contains("line 4") && notes[0].contains("--method shape-cubic"));
}

#[test]
fn a_failed_fit_names_the_lines_of_the_file() {
    let (scene, _) = scene("x,y\n5,0\n1,1\n\n0,2\n5,3\n", by("pchip")).unwrap();
    let error = Curve::fit(
        scene.curves[0].method,
        &scene.data[0].points,
        &Settings::new(),
    )
    .err()
    .unwrap();
    assert!(
        scene
            .explain(CurveId(0), &error)
            .starts_with("t.csv, lines 2 and 6: ")
    );
}

#[test]
fn several_columns_get_a_legend_in_their_own_words() {
    let options = Options {
        y: vec!["2".into(), "3".into()],
        ..Options::default()
    };
    let (scene, _) = scene(
        "$ in,$a$,@{b}\n0,1,2\n1,2,3\n",
        TableScene {
            options,
            ..by("linear")
        },
    )
    .unwrap();
    let labels: Vec<_> = scene.texts().iter().map(|text| text.to_string()).collect();
    assert_eq!(labels, [r"\$a\$", "@{b}"]);
    assert_eq!(scene.data[0].x_label.as_deref(), Some(r"\$ in"));
}

#[test]
fn settings_and_log_axes_are_checked() {
    let csv = "x,y\n1,1\n2,0\n";
    let settings = Settings::new().with("weigth", 0.5);
    let error = scene(
        csv,
        TableScene {
            settings,
            ..by("shape-cubic")
        },
    )
    .unwrap_err();
    assert!(error.to_string().contains("`weight`"));
    let y = Axis {
        scale: Some(Scale::Log),
        ..Axis::default()
    };
    let error = scene(csv, TableScene { y, ..by("linear") }).unwrap_err();
    assert!(error.to_string().starts_with("t.csv: line 3 has y = 0"));
}
