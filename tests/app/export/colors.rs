//! Terms of a formula in the colours of what they stand for.

use super::pixels;
use crate::support::Folder;

/// The curve `q` is second in the palette, so it is orange. It is never drawn.
const SCENE: &str = r#"Scene(
    params: {"k": 2},
    data: {"d": [(0, 0), (1, 1), (2, 4)]},
    curves: [(name: "p", method: Pchip), (name: "q", method: Linear, dots: false)],
    KEY,
    timeline: [Wait(0.2), Draw("q", 0.2)],
)"#;
const TERM: &str = r#"r"a $\textcolor{q}{\blacksquare} = 1$""#;
const THEMES: [(&str, [u8; 4]); 2] = [
    ("light", [0xe8, 0x91, 0x0c, 255]),
    ("dark", [0xf7, 0xac, 0x35, 255]),
];

fn folder(key: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.ron", SCENE.replace("KEY", &key.replace("TERM", TERM)));
    folder
}

#[test]
fn a_term_has_its_curves_colour_in_any_text_and_any_theme() {
    let orange_pixels = |key: &str, (theme, orange): (&str, [u8; 4])| {
        let folder = folder(key);
        let options = format!("--time 0 --size 960x540 --theme {theme}");
        folder.run(&format!("render a.ron -o a.png {options}")).ok();
        let all = pixels(&folder.read("a.png"));
        all.into_iter().filter(|&pixel| pixel == orange).count()
    };
    assert_eq!(orange_pixels(r#"title: r"$\blacksquare$""#, THEMES[0]), 0);
    for (key, theme) in [
        "title: TERM",
        r#"title: r"$\textcolor{q}{@{k} \blacksquare}$""#,
        "x_axis: TERM",
        "y_axis: TERM",
        "panels: [(title: TERM)]",
        "labels: [(text: TERM, at: (1, 3))]",
    ]
    .into_iter()
    .zip(THEMES.into_iter().cycle())
    {
        assert!(orange_pixels(key, theme) > 50, "{key}");
    }
}

#[test]
fn a_line_in_several_colours_is_found_once_and_whole() {
    let folder = folder("title: TERM");
    folder.run("render a.ron -o a.svg --time 0").ok();
    let svg = String::from_utf8(folder.read("a.svg")).unwrap();
    assert_eq!(svg.matches(">a ■ = 1</text>").count(), 1);
    assert_eq!(svg.matches(r##"<path fill="#e8910c""##).count(), 1);
}

#[test]
fn an_unknown_colour_gets_a_warning() {
    let folder = folder(r#"x_axis: r"$\color{Grean} x$""#);
    let warning = folder.run("render a.ron -o a.png").ok().stderr;
    for part in ["warning", "`Grean`", "did you mean `Green`?"] {
        assert!(warning.contains(part), "{warning}");
    }
    let run = folder.run(r"render akima.csv -o a.png --title $\color{Grean}x$");
    assert!(run.ok().stderr.contains("did you mean `Green`?"));
}
