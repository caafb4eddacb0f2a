//! `fairline study`: its tables, its search and its messages.

use crate::support::{Folder, Run, assert_close};

/// Its cubic `p` has the end slopes `a` and `b`, and bends by 4(A² + AB + B²), where A = a − 1 and B = b − 1.
const CUBIC: &str = include_str!("../scenes/fritsch-carlson.ron");

fn study(options: &str) -> Run {
    let folder = Folder::new();
    folder.write("s.ron", CUBIC);
    folder.run(&format!("study s.ron {options}"))
}

#[test]
fn a_table_has_a_row_for_each_combination_and_the_last_changes_fastest() {
    let run = study("--vary a=0..4:3 --vary b=1,2 --show p.monotone --show p.bending --digits 9");
    let rows =
        "a,b,p.monotone,p.bending\n0,1,1,4\n0,2,1,4\n2,1,1,4\n2,2,1,12\n4,1,1,36\n4,2,0,52\n";
    assert_eq!(run.ok().stdout, rows);
    assert_eq!(study("--vary a=0..1:11 --show a*b").rows()[3][0], 0.3);
    assert_eq!(
        study("--vary a=1..100:3:log --show a").values(),
        [1.0, 10.0, 100.0]
    );
    assert_eq!(
        study("--vary b=0..6:7 --show b --where p.monotone").values(),
        [0.0, 1.0, 2.0, 3.0]
    );
}

#[test]
fn with_nothing_varied_there_is_one_row_at_the_end_of_the_timeline() {
    assert_eq!(study("--show a --show b").rows(), [[3.0, 4.5]]);
    assert_eq!(
        study("--show a --show b --time 0 --set b=2").rows(),
        [[1.0, 2.0]]
    );
}

#[test]
fn a_table_for_a_paper_keeps_its_formulas_as_text() {
    let table = |format| {
        study(&format!(
            "--vary a=1,2 --show a^2/3 --show b*a*1e-9 --format {format}"
        ))
        .ok()
        .stdout
    };
    assert_eq!(
        table("markdown"),
        "| a | a^2/3 | b\\*a\\*1e-9 |\n|--:|--:|--:|\n| 1 | 0.3333 | 4.500e-9 |\n| 2 | 1.333 | 9.000e-9 |\n"
    );
    let headed = study("--show a --show b --heading $E_n$ --heading 5% --format latex");
    assert!(
        headed
            .ok()
            .stdout
            .contains(r"$E_n$ & \texttt{5\symbol{37}} \\")
    );
    let latex = table("latex");
    assert!(
        latex.contains(r"$a$ & \texttt{a\symbol{94}2/3} &"),
        "{latex}"
    );
    assert!(
        latex.contains(r"$2$ & $1.333$ & $9.000\times10^{-9}$ \\"),
        "{latex}"
    );
}

#[test]
fn a_search_finds_the_best_row_also_on_the_edge_of_what_is_allowed() {
    let root = 3_f64.sqrt();
    for (goal, expected) in [
        ("--minimize p.bending", [1.0, 1.0, 0.0]),
        ("--minimize p.bending --where a>=2", [2.0, 0.5, 3.0]),
        // These lie on Fritsch and Carlson's ellipse.
        ("--maximize a+b --where p.monotone", [3.0, 3.0, 6.0]),
        ("--maximize a --where p.monotone", [4.0, 1.0, 4.0]),
        (
            "--maximize 2*a+b --where p.monotone",
            [2.0 + root, 2.0, 6.0 + 2.0 * root],
        ),
        ("--minimize a+b --where p.monotone", [0.0; 3]),
    ] {
        let rows = study(&format!("--vary a --vary b {goal}")).rows();
        assert_close(&rows.concat(), &expected, 1e-4);
    }
    let rows = Folder::new()
        .run("study least-energy --vary r --minimize p.energy --show p.monotone")
        .rows();
    assert_close(&rows[0][..1], &[4.91494], 1e-5);
}

#[test]
fn a_search_samples_the_whole_range_and_says_when_the_best_is_at_an_end() {
    // The deepest of its hollows is the last, and the scene's own value lies in another.
    let wavy = study("--vary a=0..21 --minimize sin(3*a)-a/100").rows();
    let last = (10.0 * std::f64::consts::TAU - (1_f64 / 300.0).acos()) / 3.0;
    assert_close(&wavy[0][..1], &[last], 1e-5);
    study("--vary a=2..3 --minimize p.bending")
        .ok()
        .says(&["`a` is at an end of its range"]);
}

#[test]
fn on_a_table_the_methods_settings_are_the_parameters() {
    let folder = Folder::new();
    folder.write("t.csv", include_str!("../data/alpha-example.csv"));
    let run = folder
        .run("study t.csv --method alpha-spline --vary alpha --minimize alpha --where p.monotone");
    assert_close(&run.values(), &[0.74133], 1e-5);
    folder
        .run("study t.csv --method alpha-spline --vary alfa --show p.length")
        .refused(&["alpha"]);
}

#[test]
fn a_fault_at_the_scenes_own_values_spares_the_rows_that_have_none() {
    assert_eq!(study("--vary b=1,2 --show [5,7][b]").values(), [5.0, 7.0]);
}

#[test]
fn an_error_that_touches_zero_on_every_span_has_its_greatest_value() {
    let folder = Folder::new();
    folder.write("s.ron", r#"Scene(params: {"n": (value: 4, range: (2, 64), step: 1)},
        define: {"h": "pi/n", "C(s)": "(cos(s), sin(s))", "Q(j, r)": "C(j*h) + r*h*C'(j*h)/3"},
        data: {"P": (each: ("k", 0, "3*n"), point: "Q(round(k/3), k - 3*round(k/3))")},
        methods: {"cubic": Blend(basis: ["(1-t)^3", "3*t*(1-t)^2", "3*t^2*(1-t)", "t^3"], stride: 3)},
        curves: [(name: "p", method: "cubic")])"#);
    let run =
        folder.run("study s.ron --vary n=4,16,64 --show maximum(u,0,1,abs(length(p.at(u))-1))");
    // A cubic Hermite arc is furthest from its circle in the middle.
    let half_steps = [8.0, 32.0, 128.0].map(|parts| std::f64::consts::PI / parts);
    assert_close(
        &run.values(),
        &half_steps.map(|x| 1.0 - x.cos() - x * x.sin() / 2.0),
        1e-13,
    );
}

#[test]
fn each_failure_says_why() {
    study("--vary a=0..1:2000 --vary b=0..1:2000 --show p.length")
        .refused(&["the limit is 1000000"]);
    study("--vary a --show p.error").refused(&["--show p.error", "formula"]);
    study("--vary a=-3..-1 --minimize sqrt(a)").refused(&["no value", "at a = "]);
    study("--vary c --show a").refused(&["no parameter `c`"]);
    study("--vary a --vary a --show a").refused(&["twice"]);
    study("--vary a").refused(&["--show"]);
    study("--minimize a").refused(&["--vary"]);
    let run = study("--vary a=5..6 --minimize p.energy --where p.monotone")
        .says(&["nothing meets `p.monotone`"]);
    assert_eq!((run.code, &*run.stdout), (Some(1), ""));
    let run = study("--vary a=-1,4 --show sqrt(a)")
        .ok()
        .says(&["empty in 1 cell", "at a = "]);
    assert_eq!(run.stdout, "a,sqrt(a)\n-1,\n4,2\n");
}
