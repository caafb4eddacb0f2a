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
fn mangled_texts() {
    let scene = open(&with_timeline("")).scene;
    let mut parsed = 0;
    for seed in 0..5_000 {
        let source = mangled(
            "é @{a:.3} $@{p.y(0.5)}$ @{p.alpha[2]:.1} @{@}{",
            &mut Rng::with_seed(seed),
        );
        if let Ok(text) = Text::parse(&source, &scene) {
            assert_eq!(
                Text::parse(&text.source(&scene), &scene),
                Ok(text),
                "{source}"
            );
            parsed += 1;
        }
    }
    assert!(parsed > 500, "{parsed}");
}
