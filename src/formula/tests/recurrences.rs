use super::*;

fn number_with(definitions: &[(&str, &str)], source: &str) -> Result<f64, Fault> {
    Formula::parse(source, Kind::Number, &[], &names(definitions)?)?.number(&values())
}

fn jet_with(definitions: &[(&str, &str)], source: &str, x: f64) -> Result<[f64; 3], Fault> {
    let formula = Formula::parse(source, Kind::Number, &["x"], &names(definitions)?)?;
    let mut jets = [[0.0; 3]];
    Formula::program(&[formula], &values(), (0.0, x))?.jets(x, &[], &mut jets);
    Ok(jets[0])
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance * expected.abs().max(1.0),
        "{found} is not {expected}"
    );
}

const FIBONACCI: (&str, &str) = ("F(n)", "if(n < 2, n, F(n - 1) + F(n - 2))");

#[test]
fn each_step_is_worked_out_once() {
    assert_eq!(
        number_with(&[FIBONACCI], "F(70)"),
        Ok(190_392_490_709_135.0)
    );
    let pascal = [(
        "C(n, r)",
        "if(r == 0 or r == n, 1, C(n - 1, r - 1) + C(n - 1, r))",
    )];
    assert_eq!(number_with(&pascal, "C(40, 20)"), Ok(137_846_528_820.0));
}

#[test]
fn ten_thousand_steps_run_on_a_small_stack() {
    let run = || {
        let euler = [("Y(n)", "if(n == 0, 1, Y(n - 1) + Y(n - 1)/10000)")];
        assert_near(
            number_with(&euler, "Y(10000)").unwrap(),
            1.0001_f64.powi(10_000),
            1e-11,
        );
        let carried = [("S(total, n)", "if(n == 0, total, S(total + n, n - 1))")];
        assert_eq!(number_with(&carried, "S(0, 10000)"), Ok(50_005_000.0));
    };
    let thread = std::thread::Builder::new().stack_size(1 << 20).spawn(run);
    thread.unwrap().join().unwrap();
}

#[test]
fn runge_and_kutta_circle_through_points_and_several_definitions() {
    let definitions = [
        ("h", "40/10000"),
        ("V(Z)", "(-Z.y, Z.x)"),
        ("A(n)", "V(Z(n))"),
        ("B(n)", "V(Z(n) + h/2*A(n))"),
        ("C(n)", "V(Z(n) + h/2*B(n))"),
        ("D(n)", "V(Z(n) + h*C(n))"),
        (
            "Z(n)",
            "if(n > 0, Z(n - 1) + h/6*(A(n - 1) + 2*B(n - 1) + 2*C(n - 1) + D(n - 1)), (1, 0))",
        ),
    ];
    assert_near(
        number_with(&definitions, "Z(10000).y").unwrap(),
        40_f64.sin(),
        1e-9,
    );
}

#[test]
fn a_step_may_take_a_derivative_or_solve_an_equation() {
    let newton = [
        ("f(x)", "x^2 - 2"),
        ("X(n)", "if(n == 0, 1, X(n - 1) - f(X(n - 1))/f'(X(n - 1)))"),
    ];
    assert_near(number_with(&newton, "X(2)").unwrap(), 17.0 / 12.0, 1e-15);
    assert_near(number_with(&newton, "X(500)").unwrap(), 2_f64.sqrt(), 1e-15);
    let backward = [("Y(n)", "if(n == 0, 1, root(u, 0, 2, u - Y(n - 1) + u/100))")];
    assert_near(
        number_with(&backward, "Y(100)").unwrap(),
        1.01_f64.powi(-100),
        1e-12,
    );
    let derivatives = [("D(x, n)", "if(n == 0, exp(2*x), D'(x, n - 1))")];
    assert_eq!(number_with(&derivatives, "D(0, 10)"), Ok(1024.0));
}

#[test]
fn an_empty_sum_ends_a_recurrence() {
    assert_eq!(
        number_with(&[("B(n)", "1 + sum(j, 0, n - 1, B(j))")], "B(20)"),
        Ok(1_048_576.0)
    );
}

#[test]
fn a_recurrence_in_a_variable_has_derivatives() {
    let chebyshev = [(
        "T(x, n)",
        "if(n == 0, 1, if(n == 1, x, 2*x*T(x, n - 1) - T(x, n - 2)))",
    )];
    let angle = 0.3_f64.acos();
    let [value, slope, _] = jet_with(&chebyshev, "T(x, 60)", 0.3).unwrap();
    assert_near(value, (60.0 * angle).cos(), 1e-13);
    assert_near(slope, 60.0 * (60.0 * angle).sin() / angle.sin(), 1e-12);
    assert_near(
        number_with(&chebyshev, "T'(0.3, 60)").unwrap(),
        slope,
        1e-13,
    );

    let cox_de_boor = [(
        "N(i, p, x)",
        "if(p == 0, if(i <= x < i + 1, 1, 0), (x - i)/p*N(i, p - 1, x) + (i + p + 1 - x)/p*N(i + 1, p - 1, x))",
    )];
    let found = jet_with(&cox_de_boor, "N(0, 3, x)", 2.0).unwrap();
    for (found, expected) in found.into_iter().zip([2.0 / 3.0, 0.0, -2.0]) {
        assert_near(found, expected, 1e-15);
    }
}

#[test]
fn a_variable_may_decide_the_number_of_steps() {
    assert_eq!(
        jet_with(&[FIBONACCI], "F(floor(x))", 30.5),
        Ok([832_040.0, 0.0, 0.0])
    );
    let periodic = [("W(x)", "if(x < 1, x^2, W(x - 1))")];
    assert_eq!(jet_with(&periodic, "W(x)", 200.5), Ok([0.25, 1.0, 2.0]));
    let too_far = jet_with(&periodic, "W(x)", 300.5).unwrap_err().to_string();
    assert!(
        too_far.starts_with("at 300.5, `W` has not ended after 256 steps"),
        "{too_far}"
    );
    let halvings = [("H(x, n)", "if(x < 1 or n == 500, n, H(x/2, n + 1))")];
    assert_eq!(
        jet_with(&halvings, "H(x, 0)", 2_f64.powi(300)),
        Ok([301.0, 0.0, 0.0])
    );
}

#[test]
fn an_endless_recurrence_is_refused() {
    let refusal =
        |definitions: &[_], source| number_with(definitions, source).unwrap_err().to_string();
    assert!(
        refusal(&[("X(n)", "X(n - 1) + 1")], "1")
            .starts_with("no case ends this circle of definitions: `X` uses `X`")
    );
    assert!(refusal(&[("a", "f(1)"), ("f(x)", "a + x")], "1").contains("no case ends this circle"));
    assert!(refusal(&[("a", "if(k > 0, b, 1)"), ("b", "a")], "1").contains("go round in a circle"));
    let down = [("X(n)", "if(n == 0, 1, X(n - 1))")];
    assert!(refusal(&down, "X(2.5)").starts_with(
        "`X` has not ended after 10000 steps, which is the limit, and has come to n = -9998.5"
    ));
    assert!(refusal(&down, "X(10001)").contains("10000 steps"));
    assert!(number_with(&down, "X(sqrt(-1))").unwrap().is_nan());
    let mixed = [("X(n)", "if(n == 0, (0, 0), X(n - 1) + 1)")];
    assert!(
        refusal(&mixed, "X(3).x").starts_with("in `X(n)`, a point cannot be added to a number")
    );
}

#[test]
fn a_long_iteration_is_not_taken_for_rounding_noise() {
    // A bound on rounding that was carried through these steps would grow threefold with each.
    let halving = [("X(n)", "if(n == 0, 1, 2*X(n - 1) - 1.5*X(n - 1) + 0.1)")];
    for steps in 10..45 {
        let found = number_with(&halving, &format!("X({steps}) - 0.2")).unwrap();
        assert_near(found / 0.5_f64.powi(steps), 0.8, 0.01);
    }
}

#[test]
fn a_list_remembers_its_earlier_steps_and_reads_what_its_steps_read() {
    let names = names(&[("X(n)", "if(n == 0, 0, Y(n - 1))"), ("Y(n)", "X(n) + k")]).unwrap();
    let formula = Formula::parse_indexed("X(i)", Kind::Number, &["i"], &names).unwrap();
    assert_eq!(formula.inputs(), [Input::Param(ParamId(0))]);
    // The last step is past the limit of one call, and so can only be reached from those before it.
    let values = values();
    let mut evaluator = Evaluator::new(&values);
    for index in [6_000.0, 12_000.0] {
        assert_eq!(
            evaluator.coordinates(&formula, &[index]).unwrap()[0],
            3.0 * index
        );
    }
}
