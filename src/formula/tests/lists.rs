use super::*;

const LISTS: &[(&str, &str)] = &[
    ("a", "[2, 3, 5]"),
    ("A", "[[4, 1, 0], [1, 4, 1], [0, 1, 4]]"),
    ("total(v)", "sum(i, 1, v.count, v[i])"),
    // Jacobi's iteration for A·x = (5, 6, 5), whose solution is all ones.
    ("row(i, v)", "sum(j, 1, 3, A[i][j]*v[j])"),
    (
        "X(n)",
        "if(n == 0, [0, 0, 0], X(n - 1) + ([5, 6, 5] - [row(1, X(n - 1)), row(2, X(n - 1)), row(3, X(n - 1))])/4)",
    ),
];

fn at_two(source: &str) -> Result<[f64; 3], Fault> {
    let formula = Formula::parse(source, Kind::Number, &["x"], &names(LISTS)?)?;
    let mut jets = [[0.0; 3]];
    Formula::program(&[formula], &values(), (0.0, 3.0))?.jets(2.0, &[], &mut jets);
    Ok(jets[0])
}

#[test]
fn lists_have_entries_and_add_like_vectors() {
    for (source, expected) in [
        ("a[3] + a.count", [8.0, 0.0, 0.0]),
        ("total(2*a - [x, x, x^2])", [12.0, -6.0, -2.0]),
        ("A[2][k]", [1.0, 0.0, 0.0]),
        ("[(0, 1), (x, 7)][2].x²", [4.0, 4.0, 2.0]),
        ("A[floor(x)][2]*a[floor(x) + 1]", [20.0, 0.0, 0.0]),
        ("(A*a)[2] + (A*A)[1][3]", [20.0, 0.0, 0.0]),
        ("([[0, -1], [1, 0]]*(x, 3)).y", [2.0, 1.0, 0.0]),
        (
            "total(roots(u, -9, 9, (u - 1)^2*(u - 2)*abs(u - 4)))",
            [7.0, 0.0, 0.0],
        ),
        (
            "roots(u, 0, 10*pi, sin(u)).count + roots(u, -5, 5, tan(u)).count",
            [14.0, 0.0, 0.0],
        ),
        (
            "total(roots(u, 0, 1, u + 1)) + roots(u, 3, -3, u^2 - 4)[2]",
            [-2.0, 0.0, 0.0],
        ),
        ("X(1)[2]", [1.5, 0.0, 0.0]),
        ("X(60)[1]", [1.0, 0.0, 0.0]),
        ("if(k > 3, a[4], 0)", [0.0; 3]),
    ] {
        assert_eq!(at_two(source), Ok(expected), "{source}");
    }
    assert!(at_two("a[x + 5]").unwrap()[0].is_nan());
}

#[test]
fn mistakes_with_lists_are_named() {
    for (source, words) in [
        (
            "a[0]",
            "the list has no entry 0; entries count from 1, and there are 3",
        ),
        ("a[1.5]", "a list takes a whole number"),
        (
            "a",
            "this is a list of 3, where a number is needed; take one entry",
        ),
        (
            "(a + [1, 2])[1]",
            "a list of 3 cannot be added to a list of 2",
        ),
        (
            "[1, (2, 3)][1]",
            "this is a point, but the list starts with a number",
        ),
        (
            "(A*(1, 2)).x",
            "a list of 3 cannot be multiplied by a point",
        ),
        ("roots(u, 0, 1, u - x)[1]", "cannot change along a curve"),
        ("a[1][1]", "this is a number, where a list is needed"),
    ] {
        let refusal = at_two(source).unwrap_err().to_string();
        assert!(refusal.contains(words), "{refusal}");
    }
    let doubling = names(&[("L(n)", "if(n == 0, 1, [L(n - 1), L(n - 1)])")]).unwrap();
    assert!(Formula::parse("L(60)", Kind::Number, &[], &doubling).is_err());
}

#[test]
fn a_derivative_may_be_taken_of_any_formula_by_any_of_its_parts() {
    assert_eq!(at_two("derivative(u, x, u^3*x)"), Ok([24.0, 36.0, 36.0]));
    assert_eq!(
        at_two("derivative(u, 1, derivative(v, x, u^2*v^2))"),
        Ok([8.0, 4.0, 0.0])
    );
}
