//! Computed data sets and hidden curves, as the commands see them.

use super::run;
use crate::support::assert_close;

/// Euler's method for y′ = y, whose last step is (1 + 1/n)ⁿ.
const EULER: &str = r#"params: {"n": (value: 4, range: (0, 5000), step: 1)},
    define: {"Y(k)": "if(k == 0, 1, Y(k - 1)*(1 + 1/n))"},
    data: {"d": (each: ("k", 0, "n"), point: "(k/max(n, 1), Y(k))")},"#;

#[test]
fn a_computed_set_is_sampled_like_any_other() {
    let keys = format!("{EULER} curves: [Pchip]");
    for n in [1, 4, 5000] {
        let rows = run(&keys, &format!("sample --at 1 --set n={n}")).rows();
        assert_close(&rows[0], &[1.0, (1.0 + 1.0 / f64::from(n)).powi(n)], 1e-11);
    }
    assert_eq!(run(&keys, "check --json").report()["continuity"], "C1");
    assert!(
        run(&keys, "sample --set n=0")
            .stderr
            .contains("at least 2 points")
    );
}

#[test]
fn each_member_of_a_family_has_its_own_count() {
    let keys =
        format!(r#"{EULER} curves: [(method: Linear, family: (over: "n", values: [1, 2]))]"#);
    let printed = run(&keys, "sample --at 1").ok().stdout;
    let last = |line: &str| line.rsplit(',').next().unwrap().parse().unwrap();
    let heights: Vec<f64> = printed.lines().skip(1).map(last).collect();
    assert_eq!(heights, [2.0, 2.25]);
}

#[test]
fn commands_pass_over_a_hidden_curve_unless_it_is_named() {
    let keys = r#"curves: [(name: "h", y: "3*x", over: (0, 1), hidden: true), (y: "h.y(x) + 1", over: (0, 1))]"#;
    assert_eq!(run(keys, "sample --at 1").rows(), [[1.0, 4.0]]);
    assert_eq!(run(keys, "sample --at 1 --curve h").rows(), [[1.0, 3.0]]);
}
