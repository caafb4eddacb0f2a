//! SVG through librsvg, and PDF through Poppler.

use super::*;

fn rsvg(folder: &Folder, input: &str) -> Pixels {
    folder.run(&format!("render {input} {SIZE} -o a.svg")).ok();
    run_program(folder, "rsvg-convert a.svg -o svg.png");
    Pixels::decode(&folder.read("svg.png"))
}

fn page(folder: &Folder, program: &str, number: usize) -> Pixels {
    let options = format!("-png -r 144 -f {number} -l {number} -singlefile");
    run_program(folder, &format!("{program} {options} a.pdf page"));
    Pixels::decode(&folder.read("page.png"))
}

#[test]
#[ignore = "needs rsvg-convert"]
fn an_svg_looks_like_the_png() {
    let folder = lesson();
    for input in [
        "lesson.ron",
        "lesson.ron --time 0.7 --theme dark",
        "akima.csv --transparent",
    ] {
        rsvg(&folder, input).assert_matches(&png(&folder, input));
    }
    assert_eq!(rsvg(&folder, "akima.csv --transparent").corner(), [0; 4]);
    rsvg(&folder, "lesson.ron --set alpha=5").assert_differs(&png(&folder, "lesson.ron"));
}

#[test]
#[ignore = "needs Poppler"]
fn a_pdf_has_a_vector_page_for_each_pause_that_looks_like_the_png() {
    let folder = lesson();
    folder
        .run(&format!("render lesson.ron {SIZE} -o a.pdf"))
        .ok();
    let info = run_program(&folder, "pdfinfo a.pdf")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    for fact in [
        "Pages: 3 ",
        "480 x 270 pts",
        "Title: Größe, κλίση, кривая: (dy)/(dx)",
    ] {
        assert!(info.contains(fact), "{info}");
    }
    assert_eq!(
        run_program(&folder, "pdfimages -list a.pdf")
            .lines()
            .count(),
        2,
        "only a header"
    );
    let first = page(&folder, "pdftoppm", 1);
    first.assert_matches(&png(&folder, "lesson.ron --time 1.5"));
    let last = page(&folder, "pdftoppm", 3);
    last.assert_matches(&png(&folder, "lesson.ron"));
    last.assert_differs(&first);

    let outline = run_program(&folder, "pdftohtml -xml -stdout -q a.pdf");
    assert!(
        outline.contains(r#"<item page="1">One α</item>"#),
        "{outline}"
    );
    assert!(
        outline.contains(r#"<item page="2">Δύο</item>"#),
        "{outline}"
    );
}

#[test]
#[ignore = "needs Poppler"]
fn a_pdf_can_be_transparent() {
    let folder = lesson();
    folder
        .run(&format!("render akima.csv --transparent {SIZE} -o a.pdf"))
        .ok();
    let page = page(&folder, "pdftocairo -transp", 1);
    assert_eq!(page.corner(), [0; 4]);
    page.assert_matches(&png(&folder, "akima.csv --transparent"));
}

#[test]
#[ignore = "needs rsvg-convert and Poppler"]
fn coloured_and_right_to_left_text_is_drawn_alike_and_can_be_found() {
    for (text, words) in [
        (
            r"sum $\\textcolor{p}{abc}\\textcolor{red}{def}$ ends",
            "sum abcdef ends",
        ),
        ("שלום עולם", "שלום עולם"),
    ] {
        let folder = scene_with_text(text);
        folder.run(&format!("render text.ron {SIZE} -o a.pdf")).ok();
        let found = run_program(&folder, "pdftotext -f 2 a.pdf -");
        // It is the title, the legend's entry and the caption.
        assert_eq!(found.matches(words).count(), 3, "{found}");
        let ours = png(&folder, "text.ron");
        page(&folder, "pdftoppm", 2).assert_matches(&ours);
        rsvg(&folder, "text.ron").assert_matches(&ours);
    }
}

#[test]
#[ignore = "needs rsvg-convert, Poppler and a Chinese font"]
fn text_in_any_script_is_drawn_and_can_be_found() {
    for text in ["Łódź, việt, Καμπύλη, Кривая", "保形插值曲线", HOSTILE] {
        let folder = scene_with_text(text);
        let run = folder.run(&format!("render text.ron {SIZE} -o a.pdf")).ok();
        assert!(!run.stderr.contains("font"), "{}", run.stderr);
        let found = run_program(&folder, "pdftotext a.pdf -");
        assert!(found.contains(text), "{found}");
        let fonts = run_program(&folder, "pdffonts a.pdf");
        let fonts: Vec<Vec<&str>> = fonts
            .lines()
            .skip(2)
            .map(|line| line.split_whitespace().take(5).collect())
            .collect();
        assert_eq!(fonts, [["Blank", "CID", "TrueType", "Identity-H", "yes"]]);
        let ours = png(&folder, "text.ron");
        page(&folder, "pdftoppm", 2).assert_matches(&ours);
        rsvg(&folder, "text.ron").assert_matches(&ours);
    }
}
