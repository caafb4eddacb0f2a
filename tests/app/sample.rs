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
