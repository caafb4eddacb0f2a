//! Each mistake is reported at its place, with the likely fix.

use super::*;

/// `§` marks where the message must point.
#[track_caller]
fn refused(marked: &str, phrases: &[&str]) {
    let (before, after) = marked.split_once('§').unwrap();
    let error = load(&format!("{before}{after}"))
        .err()
        .unwrap_or_else(|| panic!("accepted: {marked}"));
    let line = before.matches('\n').count() + 1;
    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
    let message = error.to_string();
    assert!(
        message.starts_with(&format!("test.ron:{line}:{column}: ")),
        "not at {line}:{column}\n{message}"
    );
    for phrase in phrases {
        assert!(message.contains(phrase), "no {phrase:?} in\n{message}");
    }
}

#[track_caller]
fn refused_key(keys: &str, phrases: &[&str]) {
    refused(&format!("Scene({SETTING}\n{keys})"), phrases);
}

#[track_caller]
fn refused_step(steps: &str, phrases: &[&str]) {
    refused(&with_timeline(steps), phrases);
}

#[test]
fn a_message_shows_the_line() {
    let error = load("Scene(\n  data: {\"d\": []},\n  curves: [Pchp],\n)").unwrap_err();
    let expected = "test.ron:3:12: there is no method `Pchp`
 3 | curves: [Pchp],
   |          ^^^^
   = help: did you mean `Pchip`?";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn syntax() {
    refused_key("curves: [§shape-cubic]", &["`ShapeCubic`"]);
    refused_step("Wait(§2s)", &["no units"]);
    refused_step("Sweep(§(param: \"a\"))", &["doubled"]);
    refused("Scene(title: Hello§ world)", &["quotes round a text"]);
    refused("§", &["no scene"]);
    refused("Scene(title: §“Hello”)", &["curly quote", "straight"]);
    refused("Scene(title: \"Hello§”,\n theme: Dark)", &["curly quote"]);
    refused(
        "Scene(title: \"Hello§”,\n data: {\"d\": []})",
        &["curly quote"],
    );
    refused(
        "Scene(title: §\"Hello,\n data: {\"d\": []})",
        &["no closing quote"],
    );
    refused("Scene(data: {§“d”: []})", &["curly quote"]);
    refused("Scene(title: §'Hello')", &["double quotes"]);
    refused("Scene(title: \"a\"§\n theme: Dark)", &["comma is missing"]);
    refused(
        "Scene(data: {\"d\": [(0, 0)§ (1, 1)]})",
        &["comma is missing"],
    );
    refused(
        "Scene(data: {\"d\": [(0, 0), (1, 1§]})",
        &["does not match the `(` on line 1"],
    );
    refused("Scene§(\n title: \"a\",\n", &["never closed"]);
    refused("Scene(title: \"a\"), §theme: Dark)", &["ended before"]);
    refused("Scene(title: §, theme: Dark)", &["value is missing"]);
    refused("Scene(version: 1, title §= \"a\")", &["`key: value`"]);
    refused("Scene(title §= \"a\")", &["`key: value`"]);
    refused("Scene(\n §# note\n title: \"a\")", &["`//`"]);
    refused("Scene(§/* note\n title: \"a\")", &["never closed"]);
    refused("Scene(title: §Some(\"a\"))", &["by itself"]);
    refused("Scene(x_axis: (0, 2§*pi))", &["\"2*pi\""]);
    refused("Scene(x_axis: (§−1, 2))", &["minus"]);
    refused("Scene(x_axis: §0..1)", &["`(0, 1)`"]);
    refused("Scene(x_axis: (0, §1e999))", &["not finite"]);
    refused("Scene(params: {§alpha: 1})", &["double quotes"]);
    refused_step(
        "Draw(\"p\", seconds§: 2)",
        &["Draw(curve: \"p\", seconds: 2)"],
    );
}

#[test]
fn latex_between_plain_quotes() {
    refused(r#"Scene(title: "$§\alpha$")"#, &["put an r"]);
    refused(r#"Scene(title: §"$\theta$")"#, &["put an r"]);
    refused(r#"Scene(title: §"$\nu$")"#, &["put an r"]);
    open(r#"Scene(title: "costs \\$5\nand $\\nu$\nmore")"#);
}

#[test]
fn versions() {
    refused(
        "Scene(hologram: true, version: §2)",
        &["version 2", "newer Fairline"],
    );
    refused("Scene(version: §0)", &["`version: 1`"]);
}

#[test]
fn misspelt_names() {
    refused("Scene(§titel: \"a\")", &["`title`?"]);
    refused("Scene(title: \"a\", §title: \"b\")", &["twice"]);
    refused_key(
        "curves: [(method: §\"shape-cubic\")]",
        &["without quotes", "`ShapeCubic`?"],
    );
    refused_key("curves: [RationalTrig(§alpah: 1)]", &["`alpha`?"]);
    refused_key("curves: [RationalTrig(alpha: §a)]", &["write \"a\""]);
    refused_key(
        "curves: [RationalTrig(alpha: §\"b\")]",
        &["no parameter named `b`", "`a`"],
    );
    refused_key("curves: [AlphaSpline(alpha: §Locl)]", &["`Local`?"]);
    refused_key("curves: [(data: §\"e\")]", &["no data set named `e`"]);
    refused_key("curves: [(show: [§Inflection])]", &["`Inflections`?"]);
    refused_key("curves: [(§colour: Red)]", &["`color`?"]);
    refused_key("curves: [(name: \"p\"), (name: §\"p\")]", &["already"]);
    refused_key("title: \"@{§alpha}\"", &["no parameter named `alpha`"]);
    refused_key("title: §\"@{d.overshot}\"", &["`overshoot`?"]);
    refused_step("§Drew(\"p\")", &["`Draw`?"]);
    refused_step("Draw(§\"fann\")", &["`fan`?"]);
    refused_step("Sweep(param: §\"b\", to: 1)", &["no parameter named `b`"]);
}

#[test]
fn values_out_of_range() {
    refused_key("curves: [ShapeCubic(weight: §1.5)]", &["(0, 1)", "1.5"]);
    refused_key(
        "curves: [RationalTrig(alpha: §[1, 2, 3])]",
        &["3 values", "2 spans"],
    );
    refused_key("x_axis: (range: §(0, 1), scale: Log)", &["above 0"]);
    refused_key("y_axis: §(scale: Log)", &["point 1 has y = 0"]);
    refused_key("x_axis: §(1, 1)", &["must differ"]);
    refused_key("timeline: [Camera(x: §(1, 0))]", &["must rise"]);
    refused(
        "Scene(params: {\"a\": (value: §5, range: (0, 1))})",
        &["outside", "0 to 1"],
    );
    refused(
        "Scene(params: {\"a\": (range: §(0, 1), scale: Log)})",
        &["above 0"],
    );
    refused_step("Sweep(param: \"a\", to: §1000)", &["0.01 to 100", "widen"]);
    refused_step("Set(\"a\", §-1)", &["log scale"]);
    refused_step("Wait(§-1)", &["`seconds`"]);
}

#[test]
fn parameters_that_would_leave_a_methods_range() {
    let scene = |param: &str, rest: &str| {
        format!(
            r#"Scene(params: {{"w": {param}}}, data: {{"d": [(0, 0), (1, 1), (2, 4)]}}, {rest})"#
        )
    };
    let curve = r#"curves: [ShapeCubic(weight: "w")]"#;
    refused(
        &scene("(value: 0.5, range: §(0.1, 2))", curve),
        &["`weight` must be", "not 2"],
    );
    refused(&scene("§3", curve), &["not 3"]);
    refused(
        &scene(
            "0.5",
            &format!(r#"{curve}, timeline: [Wait, §Sweep("w", 1.5)]"#),
        ),
        &["not 1.5"],
    );
    let family =
        r#"curves: [(method: ShapeCubic(weight: "w"), family: §(over: "w", values: [0.5, 7]))]"#;
    refused(&scene("0.5", family), &["not 7"]);
    refused(
        &scene(
            "(value: 1, range: §(-1, 1))",
            r#"curves: [RationalTrig(alpha: "w")]"#,
        ),
        &["not 0"],
    );
}

#[test]
fn data_that_cannot_serve() {
    refused(
        r#"Scene(data: {"d": [(1, 1), (2, 4), §(1, 2), (0, 0)]}, curves: [Pchip])"#,
        &["x = 1"],
    );
    let data = |set: &str| format!("Scene(data: {{\"d\": {set}}}, curves: [Pchip])");
    refused(
        &data("[(0, 0), (1, 1), §(1, 2)]"),
        &["points 2 and 3", "quartic"],
    );
    refused(
        &data("(points: [(0, 0), (1, 1)], slopes: §[1])"),
        &["2 points but 1 slopes"],
    );
    refused(
        &data("(points: [(0, 0), (1, 1)], slopes: {3: §1})"),
        &["no point 3"],
    );
    refused(
        &data("(points: [], §over: (0, 1))"),
        &["does not go with `points`"],
    );
    refused(
        &data("(file: §\"nowhere.csv\")"),
        &["nowhere.csv", "scene's own folder"],
    );
    refused(
        &data("(file: §\"akima.csv\", y: \"z\")"),
        &["akima.csv", "z"],
    );
    refused(
        &data("(function: \"§1/x\", over: (0, 1))"),
        &["no finite value at x = 0"],
    );
    refused(&data("(function: \"2§x\", over: (0, 1))"), &["`2*x`"]);
    refused(
        "Scene(data: {\"d\": [(0, 0)]}, curves: [§Pchip])",
        &["at least 2 points"],
    );
    refused(
        "Scene(data: {\"d\": [(1, 0), (0, 1)]}, curves: [Pchip, §Quartic])",
        &["of its own"],
    );
    refused(
        r#"Scene(data: {"d": (function: ("cos(t)", "t"), over: (0, 3))}, curves: [§Pchip])"#,
        &["does not rise"],
    );
}

#[test]
fn things_that_would_show_nothing() {
    refused_key("panels: [§Error]", &["no formula"]);
    refused_key("panels: [(plot: §Convergence)]", &["no formula"]);
    refused_key("title: §\"@{d.error}\"", &["no formula"]);
    refused_key("title: §\"@{d.y(9)}\"", &["outside the curve"]);
    refused_key(
        "curves: [(method: Pchip, show: [Knots, §Band])]",
        &["`RationalTrig`"],
    );
    refused_key(
        "curves: [(method: RationalTrig, family: §\"a\")]",
        &["`alpha: \"a\"`"],
    );
    refused_key("panels: [Curves], §equal: true", &["move it into a panel"]);
    refused_step("Grow(§\"p\")", &["only a family"]);
    refused_step("Together([Wait, §Pause])", &["pause"]);
}

#[test]
fn a_point_of_a_graph_stays_between_its_neighbours() {
    refused_step("Wait, §Move(point: 2, to: (3, 1))", &["point 2 to point 3"]);
    refused_step(
        "§Move(point: 2, to: (2, 1), back: true)",
        &["point 2 to point 3"],
    );
    refused_step("Move(point: §4, to: (3, 1))", &["1 to 3"]);
    open(&with_timeline(
        "Together([Move(2, (3, 1)), Move(3, (4, 1))])",
    ));
}

#[test]
fn bad_latex_is_found_wherever_it_is() {
    let bad = r#"§r"$\bad$""#;
    refused(&format!("Scene(title: {bad})"), &["bad LaTeX"]);
    refused(
        &format!("Scene(params: {{\"a\": (value: 1, label: {bad})}})"),
        &["bad LaTeX"],
    );
    for keys in [
        "x_axis: ?",
        "y_axis: (label: ?)",
        "curves: [Pchip, (label: ?)]",
        "panels: [Slope, (title: ?)]",
        "labels: [(at: (0, 0), text: ?)]",
    ] {
        refused_key(&keys.replace('?', bad), &["bad LaTeX"]);
    }
    refused_step(
        r#"Repeat(2, [Wait]), Together([Wait, §Say(r"$\bad$")])"#,
        &["bad LaTeX"],
    );
}

#[test]
fn limits_are_met_and_then_refused() {
    let family = |count| {
        format!(
            r#"curves: [(method: RationalTrig(alpha: "a"), family: (over: "a", count: {count}))]"#
        )
    };
    open(&format!("Scene({SETTING} {})", family("10000")));
    refused_key(&family("§1e9"), &["20000"]);
    refused(
        r#"Scene(params: {"a": 1}, data: {"d": (function: "x", over: (0, 1), count: 1000)},
        curves: [(method: RationalTrig(alpha: "a"), family: §(over: "a", count: 10000))])"#,
        &["9990000 spans"],
    );
    refused(
        r#"Scene(data: {"d": (function: "x", over: (0, 1), count: §1e12)})"#,
        &["1000000"],
    );
    assert_eq!(
        open(&with_timeline("Repeat(3600, [Wait])"))
            .scene
            .duration(),
        3600.0
    );
    refused(
        "Scene(timeline: §[Repeat(5, [Wait(3600)])])",
        &["18000 seconds"],
    );
    refused_step(
        "Repeat(1000, [§Repeat(1000, [Repeat(1000, [])])])",
        &["20000 steps"],
    );
    let deep = load(&format!(
        "Scene(timeline: {})",
        "[Sequence(".repeat(100_000)
    ))
    .unwrap_err();
    assert!(deep.text.contains("nest at most 48"), "{deep}");
    assert!(deep.to_string().len() < 500);

    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file()
        .set_len(limits::FILE_BYTES as u64 + 1)
        .unwrap();
    assert!(
        Document::open(file.path())
            .unwrap_err()
            .text
            .contains("64 MiB")
    );
}

#[test]
fn the_keys_of_overlays_and_a_panels_size() {
    let shown = |overlay: &str| format!("curves: [(method: Nurbs, show: [{overlay}])]");
    refused_key(&shown("Comb(scale: §0)"), &["above 0"]);
    refused_key(&shown("Numbers(from: §0.5)"), &["whole number"]);
    refused_key(&shown(r#"Numbers(letter: §r"\bad")"#), &["bad LaTeX"]);
    refused_key("panels: [(size: §0), Slope]", &["share"]);
}
