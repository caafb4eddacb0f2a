use super::*;
use crate::curve::{Curve, Method, Settings};
use crate::table::{self, Key, Options};

fn scene(csv: &str, how: TableScene) -> Result<(Scene, Vec<String>), Error> {
    scene_with(csv, &Options::default(), how)
}

fn scene_with(
    csv: &str,
    options: &Options,
    how: TableScene,
) -> Result<(Scene, Vec<String>), Error> {
    Scene::from_table(
        table::read_bytes("t.csv", csv.as_bytes(), options).unwrap(),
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
    let (scene, _) = scene_with("$ in,$a$,@{b}\n0,1,2\n1,2,3\n", &options, by("linear")).unwrap();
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

#[test]
fn each_curve_of_a_table_is_saved_with_the_keys_that_find_it_again() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/tables");
    let given = |key, values: &[&str]| {
        let mut options = Options::default();
        let values: Vec<String> = values.iter().map(|&value| value.into()).collect();
        options.set(key, &values).unwrap();
        options
    };
    for (name, options, written) in [
        (
            "long-form.csv",
            given(Key::By, &["plant"]),
            r#"group: "ivy""#,
        ),
        ("blocks.dat", Options::default(), r#"group: "fast""#),
        ("xy-pairs.csv", Options::default(), r#"group: "warm""#),
        (
            "wide.csv",
            given(Key::Row, &["South", "East"]),
            r#"row: "East""#,
        ),
        (
            "replicates.csv",
            given(Key::Repeats, &["median"]),
            r#"repeats: "median""#,
        ),
        (
            "sentinel.csv",
            given(Key::Missing, &["-99.99", "M"]),
            r#"missing: ["-99.99", "M"]"#,
        ),
        (
            "year-month.csv",
            given(Key::X, &["year,month"]),
            r#"x: "year,month""#,
        ),
    ] {
        let path = folder.join(name);
        let table = table::read_path(&path, &options).unwrap();
        let how = TableScene {
            path: Some(path),
            ..TableScene::default()
        };
        let (scene, _) = Scene::from_table(table, how).unwrap();
        let text = text_for(None, &scene, &folder.join("a.ron")).unwrap();
        assert!(text.contains(written), "{text}");
        let again = Document::parse("a.ron", &text, &folder).unwrap().scene;
        let points = |scene: &Scene| {
            scene
                .data
                .iter()
                .map(|set| set.points.clone())
                .collect::<Vec<_>>()
        };
        assert_eq!(points(&again), points(&scene), "{text}");
    }
}
