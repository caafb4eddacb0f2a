//! Figures for a paper: true sizes, text in points, serif letters, bare pictures and grey.

use super::*;

/// The text of a scene's SVG.
fn svg(scene: &str, options: &str) -> String {
    let folder = Folder::new();
    folder.write("a.ron", scene);
    folder.run(&format!("render a.ron -o a.svg {options}")).ok();
    String::from_utf8(folder.read("a.svg")).unwrap()
}

/// Each line of text in an SVG, with the height of its ink in pixels.
fn lines(svg: &str) -> Vec<(&str, f64)> {
    let texts = svg.lines().filter_map(|line| {
        let (tag, words) = line.strip_suffix("</text>")?.split_once('>')?;
        let height = tag.split_once("font-size=\"")?.1.split_once('"')?.0;
        Some((words, height.parse().unwrap()))
    });
    texts.collect()
}

#[test]
fn every_still_has_the_size_that_was_asked_for() {
    let folder = folder();
    for name in ["a.pdf", "a.svg", "a.png"] {
        let command = format!("render sweep.ron --size 3.5x2.5in -o {name}");
        folder.run(&command).ok();
    }
    let text = |name| String::from_utf8_lossy(&folder.read(name)).into_owned();
    assert!(text("a.pdf").contains("/MediaBox [0 0 252 180]"));
    assert!(text("a.svg").contains(r#"width="88.9mm" height="63.5mm""#));
    let png = png::Decoder::new(Cursor::new(folder.read("a.png")));
    let png = png.read_info().unwrap();
    assert_eq!(png.info().size(), (2100, 1500));
    // 600 pixels to the inch are this many to the metre.
    assert_eq!(png.info().pixel_dims.unwrap().xppu, 23_622);
}

#[test]
fn ticks_have_their_size_in_points_on_any_page_with_any_number_of_panels() {
    // The digit 1 of Computer Modern is 0.666 em high.
    for (panels, size, points) in [
        ("Curves", "85x60mm", 8.0),
        ("Curves, Curves, Curves, Curves", "85x60mm", 8.0),
        ("Curves, Curves", "17x9cm", 10.5),
    ] {
        let scene = format!(r#"Scene(curves: [(y: "x", over: (-1, 3))], panels: [{panels}])"#);
        let options = format!("--size {size} --font serif --font-size {points}pt");
        let svg = svg(&scene, &options);
        let is_one = |line: &(&str, f64)| line.0 == "1";
        let (_, height) = lines(&svg).into_iter().find(is_one).unwrap();
        let found = height / 0.666 * 72.0 / 600.0;
        assert!((found - points).abs() < 0.01, "{found} for {points}");
    }
}

#[test]
fn no_built_in_scene_is_cut_off_in_a_column() {
    let folder = Folder::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/scenes")).unwrap() {
        let path = file.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let options = "--size 3.5x2.5in --font serif --transparent --bare";
        (folder.run(&format!("render {name} -o a.png {options}"))).ok();
        let pixels = pixels(&folder.read("a.png"));
        let rows = Vec::from_iter(pixels.chunks(2100));
        let sides = rows.iter().flat_map(|row| [&row[0], &row[2099]]);
        let mut edge = sides.chain(rows[0]).chain(rows[1499]);
        assert!(edge.all(|pixel| pixel[3] == 0), "{name}");
    }
}

#[test]
fn a_bare_picture_is_that_of_a_scene_with_no_title_and_no_captions() {
    let plain = r#"curves: [(y: "x^2", over: (0, 1))]"#;
    let worded = format!(r#"Scene(title: "Up", {plain}, timeline: [Say("It rises.")])"#);
    assert_eq!(svg(&worded, "--bare"), svg(&format!("Scene({plain})"), ""));

    let folder = Folder::new();
    folder.write("a.ron", &worded);
    for (options, has_caption) in [("", true), ("--bare --font serif", false)] {
        (folder.run(&format!("render a.ron -o a.html {options}"))).ok();
        let page = String::from_utf8(folder.read("a.html")).unwrap();
        assert_eq!(page.contains("It rises."), has_caption);
        assert!(page.contains(r#"class="timed""#));
    }
}

#[test]
fn two_small_families_name_each_member_in_order() {
    let scene = r#"Scene(
        params: {"a": (value: 1, range: (0, 9))},
        curves: [
            (label: "up", y: "a*x", over: (0, 1), family: (over: "a", values: [0.5, 2])),
            (label: "down", y: "-a*x", over: (0, 1), family: (over: "a", values: [0.5, 2])),
        ],
    )"#;
    let svg = svg(scene, "");
    let all = lines(&svg).into_iter().map(|line| line.0);
    let names = Vec::from_iter(all.filter(|words| words.contains('=')));
    assert_eq!(names, ["up: a = 0.5", "a = 2", "down: a = 0.5", "a = 2"]);
}

#[test]
fn eight_members_in_print_have_eight_patterns() {
    let scene = r#"Scene(
        params: {"a": (value: 1, range: (1, 8), step: 1)},
        curves: [(y: "a", over: (0, 1), family: "a")],
        axes: false,
    )"#;
    let svg = svg(scene, "--theme print");
    // The members are equally long, and come before their swatches.
    let strokes = svg.lines().filter(|line| line.contains("stroke-width"));
    let dashes = strokes.take(8).map(|line| line.matches('M').count());
    assert_eq!(std::collections::BTreeSet::from_iter(dashes).len(), 8);
}

#[test]
fn options_that_do_not_suit_one_another_are_explained() {
    let folder = folder();
    for (options, cause) in [
        ("-o a.gif --size 85x60mm", "cannot apply to GIF"),
        ("-o a.html --size 85x60mm", "cannot apply to HTML"),
        ("-o a.pdf --font-size 8pt", "needs a size on paper"),
        ("-o a.pdf --size 85x60mm --font-size 80", "at most 21.2pt"),
        ("-o a.pdf --size 85x60mm --font-size 0pt", "such as 8pt"),
        ("-o a.pdf --size 85x60mm --font-size nan", "such as 8pt"),
        ("-o a.pdf --size 85x60km", "such as 85x60mm"),
        ("-o a.pdf --size 0x60mm", "from 10 to 1300 mm"),
    ] {
        (folder.run(&format!("render sweep.ron {options}"))).refused(&[cause]);
    }
    let crowded = folder.run("render compare-methods -o a.pdf --size 50x40mm");
    crowded.ok().says(&["too small for all that is on it"]);
}
