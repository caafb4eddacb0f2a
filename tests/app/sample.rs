//! `sample` and `pieces`.

use crate::support::{Folder, assert_close};

/// The data of Liu, Wei, Liu and Yang's examples.
const ENDS: &str = "x,y,slope\n0,4,-0.75\n1,1,-0.25\n";

pub const FAN: &str = r#"Scene(
    version: 1,
    params: {"alpha": (value: 1, range: (0.5, 2), scale: Log)},
    data: {"ends": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])},
    curves: [
        (name: "fan", data: "ends", method: RationalTrig(alpha: "alpha"), family: (over: "alpha", count: 3)),
        (name: "p", data: "ends", method: RationalTrig(alpha: "alpha")),
    ],
    timeline: [Sweep(param: "alpha", to: 2, seconds: 1)],
)"#;

/// P(0.25) of the rational trigonometric spline on [`ENDS`], with α = 2.
const P_QUARTER: f64 = 3.647_306_289;

#[test]
fn the_trigonometric_spline_has_its_known_value() {
    let run = Folder::new().pipe(
        ENDS,
        "sample - --method rational-trig --set alpha=2 --at 0.25",
    );
    assert_close(&run.values(), &[P_QUARTER], 1e-9);
}

#[test]
fn slopes_are_not_ignored_in_silence() {
    let folder = Folder::new();
    folder
        .pipe(ENDS, "sample -")
        .ok()
        .says(&["does not use the table's slopes", "--method rational-trig"]);
    assert_eq!(
        folder
            .pipe(ENDS, "sample - --method rational-trig")
            .ok()
            .stderr,
        ""
    );
}

#[test]
fn rows_run_from_each_spans_start_and_then_give_the_last_point() {
    let arguments =
        "sample - --method linear --per-span 2 --columns span,x,y,dx,dy,slope,curvature";
    let run = Folder::new().pipe("x,y\n0,0\n2,1\n3,-1e-7", arguments).ok();
    let expected = "span,x,y,dx,dy,slope,curvature\n\
        1,0,0,2,1,0.5,0\n\
        1,1,0.5,2,1,0.5,0\n\
        2,2,1,1,-1.0000001,-1.0000001,0\n";
    assert!(run.stdout.starts_with(expected), "{}", run.stdout);
    assert!(
        run.stdout
            .ends_with("\n2,3,-1e-7,1,-1.0000001,-1.0000001,0\n"),
        "{}",
        run.stdout
    );
    assert_eq!((run.stdout.lines().count(), &*run.stderr), (6, ""));
}

#[test]
fn akimas_data_never_dips_by_default() {
    let ys = Folder::new().run("sample akima.csv").values();
    assert_eq!(ys.len(), 10 * 20 + 1);
    assert!(ys.is_sorted());
}

#[test]
fn places_may_be_negative_and_in_any_order() {
    let run = Folder::new().pipe(
        "-2,4\n0,0\n2,4",
        "sample - --method linear --at -1,0,-2 --columns span,x,y",
    );
    assert_eq!(run.ok().stdout, "span,x,y\n1,-1,2\n2,0,0\n1,-2,4\n");
}

#[test]
fn at_works_on_a_plane_curve_only_if_its_x_is_monotone() {
    let folder = Folder::new();
    let line = folder.pipe(
        "3,6\n2,4\n1,2\n0,0",
        "sample - --method catmull-rom --at 0.5",
    );
    assert_close(&line.values(), &[1.0], 1e-12);
    folder
        .pipe("0,0\n2,1\n1,2", "sample - --at 1")
        .refused(&["not a graph", "--per-span"]);
}

#[test]
fn members_of_a_family_are_named_from_one() {
    let folder = Folder::new();
    folder.write("fan.ron", FAN);
    let all = folder.run("sample fan.ron --at 0").ok().stdout;
    assert_eq!(
        all,
        "curve,x,y\nfan[1],0,4\nfan[2],0,4\nfan[3],0,4\np,0,4\n"
    );
    assert_close(
        &folder
            .run("sample fan.ron --curve fan[3] --at 0.25")
            .values(),
        &[P_QUARTER],
        1e-9,
    );
    assert_eq!(
        folder
            .run("sample fan.ron --curve fan --at 0")
            .ok()
            .stdout
            .lines()
            .count(),
        4
    );
    folder
        .run("sample fan.ron --curve fan[4]")
        .refused(&["`fan[1]` to `fan[3]`"]);
    folder
        .run("sample fan.ron --curve fam")
        .refused(&["did you mean `fan`?"]);
}

#[test]
fn a_scene_is_sampled_at_its_end_or_at_a_time_or_with_a_parameter_set() {
    let folder = Folder::new();
    folder.write("fan.ron", FAN);
    let value = |options: &str| {
        folder
            .run(&format!("sample fan.ron --at 0.25 {options}"))
            .values()
    };
    assert_close(&value("--curve p"), &[P_QUARTER], 1e-9);
    assert_eq!(value("--curve p --time 0"), value("--curve fan[2]"));
    assert_eq!(value("--curve p --set alpha=0.5"), value("--curve fan[1]"));
}

#[test]
fn a_name_that_starts_like_a_formula_stays_text() {
    let table = "t,=1+1,@b\n0,1,2\n1,3,4";
    let folder = Folder::new();
    let run = folder.pipe(table, "sample - --y 2 --y 3 --at 0").ok();
    assert_eq!(run.stdout, "curve,x,y\n'=1+1,0,1\n'@b,0,2\n");
    assert!(
        folder
            .pipe(table, "pieces - --y 2 --y 3")
            .ok()
            .stdout
            .contains("\n'=1+1,1,1,")
    );
}

#[test]
fn a_pole_is_remarked_on_and_gives_no_row() {
    let run = Folder::new().pipe(
        ENDS,
        "sample - --method rational-trig --set alpha=-1 --per-span 4",
    );
    let rows = run.says(&["pole at x = 0.5"]).rows();
    assert_eq!(
        rows.iter().map(|row| row[0]).collect::<Vec<_>>(),
        [0.0, 0.25, 0.75, 1.0]
    );
}

/// The points on which SciPy's values in these tests were taken.
const UNEVEN: &str = "0,2\n1.2,2.1\n2,1\n5,0\n10,0\n11,3\n11.5,7\n14,6";

const HOURLY: &str = "time,level\n2024-01-01 00:00,0\n2024-01-01 03:00,6";

#[test]
fn an_x_outside_needs_extrapolation() {
    let run = |flags: &str| {
        Folder::new().pipe(
            UNEVEN,
            &format!("sample - --method pchip --at -1.5,17 {flags}"),
        )
    };
    run("").refused(&["x = -1.5 is outside", "--extrapolate"]);
    run("--extrapolate cubic").refused(&["flat, linear, natural"]);
    for (how, expected) in [
        ("flat", [2.0, 6.0]),
        ("linear", [1.625, 2.4]),
        ("natural", [0.9609375, -3.648]),
    ] {
        assert_close(
            &run(&format!("--extrapolate {how}")).values(),
            &expected,
            1e-12,
        );
    }
    let rows = run("--extrapolate linear --columns span,dx,dy,slope,curvature").rows();
    assert_close(&rows[1], &[7.0, 2.5, -3.0, -1.2, 0.0], 1e-12);
    let areas = run("--extrapolate natural --columns area").values();
    assert_close(&[areas[1] - areas[0]], &[34.78922272726979], 1e-11);
}

#[test]
fn solving_gives_a_row_for_each_root_and_explains_the_rest() {
    let run = |flags: &str| {
        Folder::new().pipe(
            UNEVEN,
            &format!("sample - --method pchip --columns x {flags}"),
        )
    };
    assert_close(
        &run("--solve 1.5").values(),
        &[1.6576783816471226, 10.656280449090255],
        1e-12,
    );
    assert_eq!(run("--solve 1.5 --extrapolate natural").values().len(), 4);
    let level = run("--solve -1,0,7").says(&[
        "never has y = -1",
        "stays at y = 0 on the stretch from x = 5 to 10",
    ]);
    assert_eq!(level.values(), [5.0, 10.0, 11.5]);
    run("--solve nan").refused(&["--solve", "finite number"]);
    run("--solve 1 --at 2").refused(&["cannot be used with"]);
}

#[test]
fn steps_are_numbers_or_on_dates_durations() {
    let folder = Folder::new();
    let run = |table, flags: &str| folder.pipe(table, &format!("sample - --method linear {flags}"));
    assert_eq!(
        run("0,0\n0.3,3", "--step 0.1 --columns x").ok().stdout,
        "x\n0\n0.1\n0.2\n0.3\n"
    );
    let hourly = run(HOURLY, "--step 1h30min --columns date,y").ok().stdout;
    assert!(
        hourly.lines().count() == 4
            && hourly.contains("2024-01-01T01:30")
            && hourly.contains(",3\n"),
        "{hourly}"
    );
    run(HOURLY, "--step 2").refused(&["needs a unit", "2h"]);
    run(HOURLY, "--step 1mo").refused(&["differ in length"]);
    run(UNEVEN, "--step 1h").refused(&["not a date"]);
    run(UNEVEN, "--step -1").refused(&["above 0"]);
    folder
        .pipe("0,0\n2,1\n1,2", "sample - --step 1")
        .refused(&["not a graph", "--by-length"]);
}

#[test]
fn too_many_rows_are_refused_with_the_limit() {
    for flag in [
        "--per-span 99999999999999",
        "--per-span 99999999999999999999999",
        "--by-length 99999999999999",
        "--step 1e-300",
    ] {
        Folder::new()
            .run(&format!("sample akima.csv {flag}"))
            .refused(&["the limit is 1000000000 rows"]);
    }
}

#[test]
fn area_and_length_run_from_the_start() {
    let folder = Folder::new();
    let rows = folder
        .pipe(
            "0,0\n3,4\n8,4",
            "sample - --method linear --by-length 5 --columns x,area,length",
        )
        .rows();
    let expected = [
        [0.0, 0.0, 0.0],
        [1.5, 1.5, 2.5],
        [3.0, 6.0, 5.0],
        [5.5, 16.0, 7.5],
        [8.0, 26.0, 10.0],
    ];
    assert_close(&rows.concat(), &expected.concat(), 1e-12);
    folder
        .pipe(
            ENDS,
            "sample - --method rational-trig --set alpha=-1 --columns x,area",
        )
        .refused(&["pole at x = 0.5", "`area`"]);
    folder
        .run("sample akima.csv --by-length 1")
        .refused(&["at least 2"]);
}

#[test]
fn the_weights_choose_among_inflections() {
    // Figure 5(b) of the paper. The roots of P″ are from SciPy's `brentq` on formula (1).
    let run = |flags: &str| {
        Folder::new().pipe(
            ENDS,
            &format!("sample - --method rational-trig --set alpha=100 {flags}"),
        )
    };
    assert_close(
        &run("--inflection-near 0:2.5 --weights 0,1").rows()[0],
        &[0.96327505, 1.69716796],
        1e-7,
    );
    assert_close(
        &run("--inflection-near 0:2.5 --weights 1,0").rows()[0],
        &[0.42799716, 3.79946571],
        1e-7,
    );
    run("--inflection-near 0:2.5 --weights 0,0").refused(&["not both 0"]);
    run("--weights 0,1").refused(&["--inflection-near"]);
}

#[test]
fn a_forced_corner_gets_a_note_that_names_a_method_with_none() {
    let run = |flags: &str| {
        Folder::new()
            .pipe("0,2\n1,1\n2,0\n3,1\n4,2", &format!("sample - {flags}"))
            .ok()
    };
    run("").says(&["corner at point 3", "`pchip`"]);
    assert_eq!(run("--method pchip").stderr, "");
}

#[test]
fn a_note_offers_fair_cubic_only_where_the_default_bends_far_more() {
    let folder = Folder::new();
    for table in ["akima.csv", "rpn14.csv"] {
        folder
            .run(&format!("sample {table}"))
            .ok()
            .says(&["note: ", "`--method fair-cubic`"]);
    }
    folder.write("unnamed.ron", r#"Scene(data: {"d": (file: "rpn14.csv")})"#);
    folder
        .run("sample unnamed.ron")
        .ok()
        .says(&["`method: FairCubic`"]);
    folder.write(
        "named.ron",
        r#"Scene(data: {"d": (file: "rpn14.csv")}, curves: [ShapeCubic])"#,
    );
    for input in [
        "titanium.csv",
        "rpn14.csv --method shape-cubic",
        "rpn14.csv --set weight=0.4",
        "named.ron",
    ] {
        assert_eq!(folder.run(&format!("sample {input}")).ok().stderr, "");
    }
}

#[test]
fn several_spans_are_steered_from_flags_and_from_a_scene() {
    let folder = Folder::new();
    let run = |flags: &str| {
        folder.pipe(
            "0,0\n1,1\n2,3",
            &format!("sample - --method rational-trig --at 0.5,1.5 {flags}"),
        )
    };
    folder.write(
        "two.ron",
        r#"Scene(
            params: {"height": (value: 2.2, range: (1.8, 2.3))},
            data: {"d": [(0, 0), (1, 1), (2, 3)]},
            curves: [RationalTrig(through: [(0.5, 0.6), (1.5, "height")])],
        )"#,
    );
    for run in [
        run("--set through=0.5:0.6,1.5:2.2"),
        run("--set through=0.5:0.6 --set through=1.5:2.2"),
        folder.run("sample two.ron --at 0.5,1.5"),
    ] {
        assert_eq!(run.stderr, "");
        assert_close(&run.values(), &[0.6, 2.2], 1e-14);
    }
    run("--set through=0.4:0.5 --set through=0.5:0.6")
        .ok()
        .says(&["more than one value on span 1"]);
    run("--set alpha=2 --set alpha=3")
        .ok()
        .says(&["alpha=3 replaces the earlier alpha=2"]);
}

#[test]
fn a_root_is_chosen_from_flags_and_from_a_scene() {
    let folder = Folder::new();
    let alpha = |report: serde_json::Value| report["spans"][0]["alpha"].as_f64().unwrap();
    let [low, middle, high] = ["low", "middle", "high"].map(|root| {
        let flags =
            format!("check - --json --method rational-trig --set inflection=0.3 --set root={root}");
        alpha(folder.pipe(ENDS, &flags).report())
    });
    assert!(low < middle && middle < high);
    folder.write(
        "high.ron",
        FAN.replace(
            r#"RationalTrig(alpha: "alpha"))"#,
            "RationalTrig(inflection: 0.3, root: High))",
        ),
    );
    assert_eq!(
        alpha(folder.run("check high.ron --json --curve p").report()),
        high
    );
}

#[test]
fn pieces_are_bezier_points_or_coefficients() {
    // The cubic through these is x³, whose Bézier ordinates on [0, 1] are 0, 0, 0, 1.
    let cube = "0,0\n1,1\n2,8\n3,27";
    let folder = Folder::new();
    let run = folder.pipe(cube, "pieces - --method polynomial").ok();
    assert!(
        run.stdout
            .starts_with("span,piece,t0,t1,index,x,y\n1,1,0,1,0,0,0\n")
    );
    assert_close(&run.values()[..4], &[0.0, 0.0, 0.0, 1.0], 1e-12);
    // About x = 1 it is 1 + 3u + 3u² + u³.
    let rows = folder
        .pipe(cube, "pieces - --method polynomial --coefficients")
        .rows();
    assert_close(&rows[5], &[2.0, 1.0, 1.0, 2.0, 1.0, 3.0], 1e-12);
    assert_close(&rows[7], &[2.0, 1.0, 1.0, 2.0, 3.0, 1.0], 1e-12);

    folder
        .pipe(ENDS, "pieces - --method rational-trig")
        .refused(&["add --coefficients"]);
    folder
        .pipe(cube, "pieces - --method quartic --coefficients")
        .refused(&["plane curve"]);
}

#[test]
fn weights_make_an_exact_arc_that_has_no_polynomial_pieces() {
    let (folder, corner) = (Folder::new(), "1,0\n1,1\n0,1");
    // The weights 1, 1 and 2 give a quarter of the unit circle.
    let rows = folder
        .pipe(corner, "sample - --method bezier --set weights=1,1,2")
        .rows();
    let radii: Vec<f64> = rows.iter().map(|row| row[0].hypot(row[1])).collect();
    assert_close(&radii, &[1.0; 21], 1e-15);
    // Only the last span is weighted.
    folder
        .pipe(
            corner,
            "pieces - --method nurbs --set degree=1 --set weights=1,1,2",
        )
        .refused(&["not made of polynomials", "`fairline sample`"]);
}
