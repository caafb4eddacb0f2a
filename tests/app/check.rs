//! `check`.

use serde_json::{Value, json};

use crate::sample::FAN;
use crate::support::{Folder, assert_close};

fn of_spans(report: &Value, key: &str) -> Vec<Value> {
    report["spans"]
        .as_array()
        .unwrap()
        .iter()
        .map(|span| span[key].clone())
        .collect()
}

#[test]
fn the_natural_spline_fails_on_akimas_data_where_the_shape_cubic_holds() {
    let folder = Folder::new();
    let natural = folder.run("check akima.csv --method natural-cubic --require monotone");
    assert_eq!(natural.code, Some(1));
    // From the roots of the derivative of SciPy's CubicSpline(x, y, bc_type="natural").
    let natural = natural.says(&[
        "is not monotone",
        "y falls by 6.43121 from (8.67586, 11.0413) in span 6 to (10.1508, 4.61007)",
    ]);
    assert!(
        natural.stdout.contains("monotone     no: y falls"),
        "{}",
        natural.stdout
    );

    let shaped = folder.run("check akima.csv --method shape-cubic --require monotone,no-overshoot");
    assert_eq!(shaped.ok().stderr, "");
}

#[test]
fn each_requirement_can_fail() {
    let folder = Folder::new();
    for (options, complaint) in [
        ("--method pchip --require convex", "is not convex"),
        (
            "--method natural-cubic --require no-overshoot",
            "overshoots",
        ),
        (
            "--method linear --require g1",
            "is not G1: the direction jumps",
        ),
        (
            "--method pchip --require C1,C2",
            "is not C2: the second derivative jumps",
        ),
    ] {
        let run = folder
            .run(&format!("check akima.csv --json {options}"))
            .says(&[complaint]);
        assert_eq!((run.code, run.stderr.lines().count()), (Some(1), 1));
        assert!(serde_json::from_str::<Value>(&run.stdout).is_ok());
    }
    folder
        .run("check akima.csv --method natural-cubic --require C0,G1,C1,G2,C2")
        .ok();
    folder
        .run("check akima.csv --require monotonic")
        .refused(&["did you mean `monotone`?"]);
}

#[test]
fn the_json_of_a_polygon() {
    let report = Folder::new()
        .pipe("0,0\n1,2\n2,1", "check - --method linear --json")
        .report();
    let expected = json!({
        "name": "y", "method": "linear", "monotone": false, "convex": true, "continuity": "C0",
        "overshoot": 0.0, "overshoot_at": null,
        "reversals": [{"axis": "y", "from": [1.0, 2.0], "to": [2.0, 1.0], "amount": 1.0}],
        "extremes": [[1.0, 2.0]], "inflections": [], "corners": [[1.0, 2.0]], "pinches": [],
        "cusps": [], "crossings": [], "poles": [], "spans": [{"monotone": true}, {"monotone": true}],
    });
    assert_eq!(report, expected);
}

#[test]
fn crossings_and_cusps_are_listed_and_a_loop_can_be_refused() {
    let folder = Folder::new();
    let (table, command) = ("0,0\n4,4\n4,0\n0,4\n1,3", "check - --method polyline");
    let report = folder.pipe(table, &format!("{command} --json")).report();
    assert_eq!(report["crossings"], json!([[2.0, 2.0]]));
    assert_eq!(report["cusps"], json!([[0.0, 4.0]]));
    let run = folder.pipe(table, &format!("{command} --require loop-free,positive"));
    assert!(
        run.stdout
            .contains("cusps        (0, 4)\n  crossings    (2, 2)\n")
    );
    let run = run.says(&["is not loop-free: it crosses itself at (2, 2)"]);
    assert_eq!((run.code, run.stderr.lines().count()), (Some(1), 1));
    let run = folder.run("check akima.csv --require loop-free").ok();
    assert!(!run.stdout.contains("crossings"));
}

#[test]
fn positive_allows_zero_and_any_fit_in_logarithms() {
    let check = |table: &str, options: &str| {
        let command = format!("check - --require positive --method polynomial {options}");
        Folder::new().pipe(table, command.trim())
    };
    // These lie on (x − 0.3)², and on x² − 1.
    check("0,0.09\n0.1,0.04\n0.7,0.16", "").ok();
    let run = check("-2,3\n1,0\n2,3", "");
    assert_eq!(
        run.says(&["is not positive: y falls to -1 at x = "]).code,
        Some(1)
    );
    assert_eq!(check("1,0.1\n2,0.01", "--fit-log y").code, Some(0));
}

#[test]
fn the_alpha_bound_is_sharp() {
    let folder = Folder::new();
    let check = |alpha: &str| {
        let options = format!("--method alpha-spline --set alpha={alpha} --json");
        folder
            .run(&format!("check alpha-example.csv {options}"))
            .report()
    };
    let local = check("local");
    let bounds: Vec<f64> = of_spans(&local, "alpha_min")
        .iter()
        .map(|v| v.as_f64().unwrap())
        .collect();
    // Pan and Wang's bounds.
    assert_close(&bounds, &[0.74133, 0.271812, 0.668093, 0.338794], 1e-5);
    assert_eq!(local["monotone"], true);

    for span in 0..4 {
        let lowered = |index| bounds[index] - if index == span { 1e-6 } else { 0.0 };
        let below = check(
            &[0, 1, 2, 3]
                .map(|index| lowered(index).to_string())
                .join(","),
        );
        assert_eq!(
            of_spans(&below, "monotone"),
            [0, 1, 2, 3].map(|index| index != span)
        );
        assert_eq!(below["monotone"], false);
    }
    assert_eq!(
        of_spans(&check("0.34"), "monotone"),
        [false, true, false, true]
    );
}

#[test]
fn the_error_is_measured_against_a_formula() {
    let folder = Folder::new();
    // A chord of x² of width h is h²/4 above it in the middle.
    let given = folder
        .pipe(
            "0,0\n1,-1\n3,-9",
            "check - --method linear --against -x^2 --json",
        )
        .report();
    let number = |value: &Value| value.as_f64().unwrap();
    assert_close(
        &[number(&given["error"]), number(&given["error_at"][0])],
        &[1.0, 2.0],
        1e-6,
    );

    let scene = |data: &str| {
        let curves = r#"curves: [(name: "p", data: "d", method: Linear)]"#;
        format!(r#"Scene(version: 1, data: {{"d": {data}}}, {curves})"#)
    };
    folder.write(
        "square.ron",
        scene(r#"(function: "x^2", over: (0, 2), count: 5)"#),
    );
    assert_close(
        &[number(
            &folder.run("check square.ron --json").report()["error"],
        )],
        &[0.0625],
        1e-12,
    );
    assert!(
        folder
            .run("check square.ron")
            .ok()
            .stdout
            .contains("at most 0.0625 from x^2")
    );
    folder
        .run("check akima.csv --against sni(x)")
        .refused(&["--against", "sin"]);
}

#[test]
fn every_member_of_a_family_is_reported() {
    let run = Folder::new()
        .write("fan.ron", FAN)
        .run("check fan.ron --json")
        .ok();
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    let names: Vec<_> = report["curves"]
        .as_array()
        .unwrap()
        .iter()
        .map(|c| &c["name"])
        .collect();
    assert_eq!(names, ["fan[1]", "fan[2]", "fan[3]", "p"]);
    assert_eq!(report["curves"][0]["spans"][0]["alpha"], 0.5);
}

#[test]
fn a_pole_fails_every_requirement_and_is_valid_json() {
    let folder = Folder::new();
    let arguments = "check - --method rational-trig --set alpha=-1";
    let report = folder
        .pipe("0,4\n1,1", &format!("{arguments} --json"))
        .report();
    assert_eq!(
        (&report["overshoot"], &report["monotone"]),
        (&Value::Null, &json!(false))
    );
    let run = folder.pipe("0,4\n1,1", &format!("{arguments} --require C0"));
    assert_eq!(run.says(&["pole at x = 0.5"]).code, Some(1));
}

#[test]
fn a_smoothing_spline_reports_its_lambda() {
    let command = "check akima.csv --method smoothing-spline --set lambda=2.5";
    let folder = Folder::new();
    assert!(
        folder
            .run(command)
            .ok()
            .stdout
            .contains("lambda       2.5\n")
    );
    let report = folder.run(&format!("{command} --json")).report();
    assert_eq!(report["spans"][0]["lambda"], 2.5);
}

#[test]
fn verdicts_suit_the_method() {
    let (folder, arch) = (Folder::new(), "0,0\n1,2\n2,2\n3,0");
    for (method, lines) in [
        (
            "bezier",
            [
                "convex       yes\n",
                "overshoot    does not apply: the points are control",
            ],
        ),
        (
            "least-squares",
            [
                "yes: it is straight\n",
                "overshoot    does not apply: the curve only",
            ],
        ),
        ("linear", ["concave      yes\n", "overshoot    none\n"]),
        (
            "natural-cubic",
            ["concave      yes\n", "overshoot    0.3 beyond"],
        ),
    ] {
        let command = format!("check - --method {method} --require convex");
        let report = folder.pipe(arch, &command).ok().stdout;
        assert!(lines.iter().all(|line| report.contains(line)), "{report}");
    }
    // The arch's top is at three quarters of its control points' height, and scripts still learn that.
    let command = "check - --method bezier";
    let json = folder.pipe(arch, &format!("{command} --json")).report();
    assert_eq!(
        (&json["overshoot"], &json["convex"]),
        (&json!(1.5), &json!(true))
    );
    let run = folder.pipe(arch, &format!("{command} --require no-overshoot"));
    assert_eq!(run.says(&["fails no-overshoot: 1.5 beyond"]).code, Some(1));
}

fn graph_of(formula: &str) -> String {
    format!(r#"Scene(curves: [(name: "p", y: "{formula}", over: (0, 3))])"#)
}

#[test]
fn a_formulas_verdicts_are_true_at_poles_and_jumps() {
    let folder = Folder::new();
    for (formula, line) in [
        (
            "(x - 1)^2",
            "convex       yes\n  overshoot    does not apply",
        ),
        ("ln(x)", "monotone     yes\n  concave      yes\n"),
        (
            "sqrt(sin(3*x))",
            "continuity   none: the curve has a gap after",
        ),
        ("floor(x)", "convex       no: the curve jumps by 1"),
        ("1/(x - 1)", "continuity   none: it has a pole at x = 1"),
    ] {
        let run = folder.write("f.ron", graph_of(formula)).run("check f.ron");
        assert!(run.stdout.contains(line), "{}", run.stdout);
    }
}

#[test]
fn pieces_gives_a_true_reason_for_refusing_a_typed_cubic() {
    Folder::new()
        .write("f.ron", graph_of("x^3 - x"))
        .run("pieces f.ron")
        .refused(&["is typed as a formula"]);
}

#[test]
fn control_characters_are_spelt_out_in_words_and_kept_in_data() {
    let (folder, name) = (Folder::new(), "a\u{1b}[2J\u{7}\u{9b}b");
    let curves = r#"Scene(curves: [(name: "a\u{1b}[2J\u{7}\u{9b}b", y: "x^2", over: (-1, 1)), (y: "x", over: (0, 1))])"#;
    folder.write("f.ron", curves);
    let run = folder.run("check f.ron --require monotone");
    for words in [run.stdout, run.stderr] {
        assert!(words.contains(r"a\u001b[2J\u0007\u009bb"), "{words:?}");
    }
    for command in ["check a\u{1b}.csv", "check f.ron --require \u{7}\u{9b}"] {
        let words = folder.run(command).stderr.replace('\n', "");
        assert!(
            words.contains(r"\u00") && !words.contains(char::is_control),
            "{words:?}"
        );
    }
    assert_eq!(folder.run("check f.ron --json").report()["name"], name);
    assert!(folder.run("sample f.ron").ok().stdout.contains(name));
}
