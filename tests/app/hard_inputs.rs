//! Inputs on which other interpolation software has failed, through the command line.

use fairline::curve::{Kind, Method};

use crate::support::{Folder, Run, assert_close};

fn sample(table: &str, method: &str, options: &str) -> Run {
    Folder::new().pipe(table, &format!("sample - --method {method} {options}"))
}

/// The names of the methods that pass `test`, of which there must be `at_least` so many.
#[track_caller]
fn methods(at_least: usize, test: fn(&Method) -> bool) -> Vec<&'static str> {
    let chosen = Method::all().iter().filter(|method| test(method));
    let names: Vec<_> = chosen.map(|method| method.name()).collect();
    assert!(names.len() >= at_least, "{names:?}");
    names
}

#[test]
fn two_points() {
    for method in methods(15, |_| true) {
        let rows = sample("0,0\n1,1", method, "").rows();
        let is_line = rows.iter().all(|row| (row[0] - row[1]).abs() < 1e-12);
        assert!(
            rows.len() == 21 && (is_line || method == "rational-trig"),
            "{method}"
        );
    }
}

#[test]
fn uneven_spacing() {
    let run = sample("0,2\n1.2,2.1\n2,1\n5,0\n10,0\n11,3", "pchip", "--at 2.5");
    assert_close(&run.values(), &[0.714_763_623_953_731], 1e-14);
}

#[test]
fn published_values() {
    let run = Folder::new().run("sample rpn14.csv --method pchip --at 9.191,10.392,11.593");
    assert_close(&run.values(), &[0.4640, 0.9645, 0.9965], 1e-4);
}

#[test]
fn flat_run() {
    let (mut fitted, mut monotone) = (0, 0);
    for method in Method::all() {
        let run = sample("0,1\n1,2\n2,1\n3,1\n4,1", method.name(), "");
        if method.kind() == Kind::Plane && run.code == Some(2) {
            run.refused(&["point", "can take this data"]);
            continue;
        }
        fitted += 1;
        let rows = run.rows();
        assert!(
            rows.iter().flatten().all(|value| value.is_finite()),
            "{method}"
        );
        if method.kind() == Kind::Graph && method.promises().monotone {
            assert!(
                rows.iter().all(|row| row[0] < 2.0 || row[1] == 1.0),
                "{method}"
            );
            monotone += 1;
        }
    }
    assert!(fitted >= 14 && monotone >= 6, "{fitted} and {monotone}");
}

#[test]
fn epoch_times_as_x() {
    let table = |start: u32| {
        let rows = (0..)
            .zip([1.07, 1.6, 1.0, 0.31])
            .map(|(i, y)| format!("{},{y}\n", start + 3600 * i));
        rows.collect::<String>()
    };
    for method in methods(10, |method| method.kind() == Kind::Graph) {
        let [near, far] =
            [0, 1_499_173_200].map(|start| sample(&table(start), method, "").values());
        assert_close(&far, &near, 1e-12);
    }
}

#[test]
fn repeated_x() {
    let table = "x,y\n0,200\n100,150\n100,50\n200,0";
    let interpolates =
        |method: &Method| method.kind() == Kind::Graph && method.promises().interpolates;
    for method in methods(10, interpolates) {
        sample(table, method, "").refused(&[
            "lines 3 and 4",
            "x = 100",
            "`quartic`",
            "`least-squares`",
        ]);
    }
    for method in ["least-squares", "smoothing-spline"] {
        assert_close(
            &sample(table, method, "--at 50,100").values(),
            &[150.0, 100.0],
            1e-12,
        );
    }
    let mut fitted = 0;
    for method in methods(5, |method| method.kind() == Kind::Plane) {
        let run = sample(table, method, "");
        if method == "geometric-cubic" && run.code == Some(2) {
            run.refused(&["line", "can take this data"]);
        } else {
            assert!(
                run.rows().iter().flatten().all(|value| value.is_finite()),
                "{method}"
            );
            fitted += 1;
        }
    }
    assert!(fitted >= 4, "{fitted}");
}

#[test]
fn missing_value() {
    let run = sample("x,y\n1,1\n2,NaN\n3,3\n4,4\n5,5", "pchip", "--at 2");
    assert_close(&run.says(&["warning", "row 3"]).values(), &[2.0], 1e-12);
}

#[test]
fn falling_x() {
    assert_close(
        &sample("2,0.2\n1,0.1", "linear", "--at 1.5").values(),
        &[0.15],
        1e-15,
    );
}

#[test]
fn outside_the_data() {
    sample("0,0\n1,1\n2,4\n3,9", "pchip", "--at 1,50").refused(&["x = 50", "from x = 0 to 3"]);
}

#[test]
fn one_huge_value() {
    let table = |last: f64| {
        let ys = [
            0.0, 1.0, 1.5, 4.0, 4.5, 7.0, 9.0, 9.5, 12.0, 13.0, 15.0, last,
        ];
        ys.iter()
            .enumerate()
            .map(|(x, y)| format!("{x},{y:e}\n"))
            .collect::<String>()
    };
    let local = |m: &Method| m.kind() == Kind::Graph && m.reach() != fairline::curve::Reach::Global;
    for method in methods(8, local) {
        let [usual, huge] =
            [16.0, 1e200].map(|y| sample(&table(y), method, "--at 0.5,1.5,2.5").values());
        assert_eq!(usual, huge, "{method}");
    }
}

#[test]
fn extreme_numbers_give_a_curve_or_a_message() {
    let tables = [
        "0,1e308\n1,-1e308\n2,1e308",
        "-1e308,0\n0,1\n1e308,0",
        "0,0\n5e-324,1\n1,5e-324",
        "1,1\n1,1\n1,1",
    ];
    let folder = Folder::new();
    for method in methods(15, |_| true) {
        for table in tables {
            let options = "--per-span 3 --columns x,y,dx,dy,slope,curvature";
            let run = folder.pipe(table, &format!("sample - --method {method} {options}"));
            assert!(
                matches!(run.code, Some(0 | 2)) && !run.stdout.contains("NaN"),
                "{method}: {run:?}"
            );
        }
    }
}
