//! Whatever is typed, reading ends in a scene that works or in a message that has a place.

use fastrand::Rng;

use super::*;

const SCRAPS: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ":",
    "\"",
    "r\"",
    "r#\"",
    "\\",
    "'",
    "'a'",
    "b\"a\"",
    "//",
    "/*",
    "*/",
    "\n",
    "\r",
    "#![enable(implicit_some)]",
    "r#",
    "..",
    "-",
    "0",
    "-1",
    "1e308",
    "1e-320",
    "0x1f",
    "NaN",
    "None",
    "Some(",
    "()",
    "true",
    "“",
    "é",
    "曲",
    "\u{0}",
    "\u{a0}",
    "@{",
    "$",
    "Pause",
    "\"p\"",
    "\"alpha\"",
];

fn mangled(text: &str, rng: &mut Rng) -> String {
    let mut text = text.to_owned();
    for _ in 0..rng.usize(1..3) {
        let mut start = text.floor_char_boundary(rng.usize(..=text.len()));
        let mut end = text.floor_char_boundary(start + rng.usize(..6));
        let mut scrap = rng.choice(SCRAPS).unwrap().to_string();
        match rng.u8(..6) {
            0 => scrap.clear(),
            1 => end = start,
            2 => scrap = text[start..end].repeat(2),
            // Another number keeps the syntax whole, and so reaches the later checks.
            3 | 4 => {
                start += text[start..]
                    .find(|c: char| c.is_ascii_digit())
                    .unwrap_or(0);
                end = text.ceil_char_boundary(start + 1);
                scrap = rng
                    .choice(["0", "-1", "2", "99", "1e300", "1e-300"])
                    .unwrap()
                    .into();
            }
            _ => {}
        }
        text.replace_range(start..end, &scrap);
    }
    text
}

#[test]
fn mangled_scenes() {
    let read = |name| std::fs::read_to_string(folder("format-1").join(name)).unwrap();
    let steps = r#"Draw("p"), /* é */ Say(r"$@{a:.2}$"), Repeat(2, [Sweep("a", 3, 1), Pause]), Move(2, (1, 2)), Camera(x: (0, 1))"#;
    let (mut opened, mut refused_by_check, mut resaved) = (0, 0, 0);
    for (text, rounds) in [
        (read("everything.ron"), 100),
        (read("short.ron"), 1_500),
        (with_timeline(steps), 1_500),
    ] {
        for seed in 0..rounds {
            let text = mangled(&text, &mut Rng::with_seed(seed));
            match Document::parse("m.ron", &text, &folder("format-1")) {
                Err(error) => assert!(
                    error.to_string().starts_with("m.ron:") && error.place.is_some(),
                    "{error}"
                ),
                Ok(document) => {
                    opened += 1;
                    let scene = &document.scene;
                    if let Err(error) = document.check(scene, &typesets) {
                        assert!(error.place.is_some(), "{error}");
                        refused_by_check += 1;
                    }
                    let moment = scene.moment(scene.duration() * 0.7);
                    assert!(
                        moment.params.iter().all(|value| value.is_finite()),
                        "{text}"
                    );
                    if seed % 4 == 0 {
                        let saved =
                            text_for(Some(&document), scene, &folder("format-1").join("m.ron"));
                        assert_eq!(saved.as_ref(), Ok(&text));
                        resaved += 1;
                    }
                }
            }
        }
    }
    assert!(opened > 300, "{opened}");
    assert!(refused_by_check >= 3, "{refused_by_check}");
    assert!(resaved > 40, "{resaved}");
}

#[test]
fn a_range_that_runs_into_a_bracket_is_refused() {
    for text in ["...0are(.a", "..1a(é", "Scene(title: 0..1(end: 2))"] {
        let error = load(text).err().unwrap();
        assert!(error.to_string().contains("a scene has no `..`"), "{error}");
    }
}

#[test]
fn mangled_texts() {
    let scene = open(&with_timeline("")).scene;
    let mut parsed = 0;
    for seed in 0..5_000 {
        let source = mangled(
            "é @{a:.3} $@{p.y(0.5)}$ @{p.alpha[2]:.1} @{@}{",
            &mut Rng::with_seed(seed),
        );
        if let Ok(text) = Text::parse(&source, &[], &scene) {
            assert_eq!(
                Text::parse(&text.source(&scene), &[], &scene),
                Ok(text),
                "{source}"
            );
            parsed += 1;
        }
    }
    assert!(parsed > 500, "{parsed}");
}

/// Pieces of formulas, most of which leave one readable, and so reach its working out.
const OPERANDS: &[&str] = &[
    "0",
    "(-1)",
    "1e300",
    "1e-300",
    "(1/0)",
    "(0/0)",
    "x",
    "t",
    "n",
    "pi",
    "(1, 2)",
    "tan(9*t)",
    "floor(x)",
    "sqrt(-x)",
    "(1/x)",
    "ln(t)",
    "P[9].x",
    "p.length",
    "p.y(x)",
    "p.area(0, x)",
    "f'(x)",
    "sum(j, 1, 9, j)",
    "if(t < 0.5, 0, 1)",
];

/// Puts another operand in the place of a digit, or in front of a bracket, somewhere in a string.
fn with_another_operand(text: &str, rng: &mut Rng) -> String {
    let mut is_quoted = false;
    let places = text.char_indices().filter(|&(_, c)| {
        is_quoted ^= c == '"';
        is_quoted && (c.is_ascii_digit() || c == ')')
    });
    let Some((at, old)) = rng.choice(places.collect::<Vec<_>>()) else {
        return mangled(text, rng);
    };
    let operand = rng.choice(OPERANDS).unwrap();
    let new = match old {
        ')' => format!(" {} {operand})", rng.choice(['+', '*', '/', '^']).unwrap()),
        _ => operand.to_string(),
    };
    format!("{}{new}{}", &text[..at], &text[at + 1..])
}

#[test]
fn mangled_scenes_with_formulas() {
    let names = "bernstein casteljau chaikin end-conditions epicycloid local-control nurbs-circle \
                 overfitting own-basis projectile runge taylor tension \
                 area-between riemann secant unrolled-sine";
    let (mut refused, mut measured) = (0, 0);
    for name in names.split(' ') {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("scenes/{name}.ron"));
        let whole = std::fs::read_to_string(path).unwrap();
        for seed in 0..30 {
            let mut rng = Rng::with_seed(seed);
            let text = match seed % 3 {
                0 => mangled(&whole, &mut rng),
                _ => with_another_operand(&whole, &mut rng),
            };
            match load(&text) {
                Err(error) => {
                    assert!(error.place.is_some(), "{error}");
                    refused += 1;
                }
                Ok(document) => {
                    let scene = &document.scene;
                    let saved = text_for(Some(&document), scene, &folder("data").join("test.ron"));
                    assert_eq!(saved.as_ref(), Ok(&text));
                    let moment = scene.moment(scene.duration() * 0.7);
                    if let Ok((curve, _)) = scene.fit(CurveId(0), &moment) {
                        let amounts = curve.report().reversals.into_iter().map(|r| r.amount);
                        assert_eq!(
                            amounts.filter(|amount| amount.is_nan()).count(),
                            0,
                            "{text}"
                        );
                        measured += 1;
                    }
                }
            }
        }
    }
    assert!(refused > 100 && measured > 75, "{refused} {measured}");
}
