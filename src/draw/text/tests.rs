use kurbo::{Point, Shape};

use super::Weight::{Bold, Regular};
use super::line::{ASCENT, DESCENT};
use super::*;
use crate::draw::ColorSpec;

fn set(source: &str) -> Arc<Typeset> {
    typeset(source, Regular).unwrap()
}

fn error_message(source: &str) -> String {
    typeset(source, Regular).unwrap_err().to_string()
}

#[test]
fn a_capital_stands_on_the_baseline_with_y_down() {
    let line = set("H");
    let ink = line.path.bounding_box();
    assert!(
        ink.y1.abs() < 1e-9 && (ink.y0 + CAP_HEIGHT).abs() < 1e-3,
        "{ink:?}"
    );
    assert!(0.0 < ink.x0 && ink.x1 < line.width);
    assert!(set("$H$").path.bounding_box().y1.abs() < 0.01);
    assert!(literal("H", Bold).path.area() > 1.2 * line.path.area());
}

#[test]
fn plain_lines_share_their_height_and_tall_maths_gets_more() {
    for source in ["", "x", "Slope, jolly good"] {
        assert_eq!((set(source).ascent, set(source).descent), (ASCENT, DESCENT));
    }
    let (inline, display) = (set(r"$\frac{a}{b}$"), set(r"$$\frac{a}{b}$$"));
    assert!(DESCENT < inline.descent && inline.descent < display.descent);
}

#[test]
fn a_changing_number_keeps_its_width() {
    for pattern in ["α = #.## m", r"$\alpha = #.##$", "−#,#%"] {
        let width = |digit: char| set(&pattern.replace('#', &digit.to_string())).width;
        for digit in "123456789\u{2007}".chars() {
            assert!(
                (width(digit) - width('0')).abs() < 1e-9,
                "{pattern} {digit}"
            );
        }
    }
    assert!((set("$x=\u{2007}-1$").width - set("$x=-11$").width).abs() < 1e-9);
}

#[test]
fn letters_are_kerned_and_accents_composed() {
    assert!(set("AV").width < set("A").width + set("V").width - 0.02);
    assert_eq!(set("e\u{301}").path, set("é").path);
}

#[test]
fn european_scripts_and_maths_signs_are_embedded() {
    for weight in [Regular, Bold] {
        let inter = face::Face::inter(weight);
        for letter in "ŁéñőßșệΩάλφαЖїщёx₀²→≤≈−×°µ€".chars() {
            assert!(inter.glyph(letter).is_some(), "{letter}");
        }
    }
    assert_eq!(
        set(r"x ∈ A, $\text{скорость é}\ \mathbb{R} \ne α$").missing,
        []
    );
}

#[test]
fn foreign_letters_in_maths_get_their_own_room() {
    let alone = set("ж").width;
    assert!((set(r"$\text{жж}$").width - 2.0 * alone).abs() < 1e-6);
}

#[test]
#[ignore = "needs a Chinese font, such as Noto Sans CJK"]
fn chinese_comes_from_the_system() {
    for source in ["保形插值", r"$\text{保形插值}$"] {
        let line = set(source);
        assert_eq!(line.missing, []);
        assert!((line.width - 4.0).abs() < 0.01, "{}", line.width);
    }
    assert!(system_font('保').is_some());
}

#[test]
fn a_character_in_no_font_is_boxed_and_named() {
    for source in ["a\u{3FFFD}\u{3FFFD}", "$\\text{\u{3FFFD}}$"] {
        assert_eq!(set(source).missing, ['\u{3FFFD}']);
    }
    assert!(set("\u{3FFFD}").path.area() > 0.0);
    let warning = missing_font_warning(&['曲', '线']);
    assert!(warning.contains("曲 (U+66F2)") && warning.contains("Noto Sans CJK"));
}

#[test]
fn overlapping_ink_leaves_no_hole() {
    // A rule, a TrueType glyph and a PostScript glyph, all wound the same way.
    for source in [r"$\rule{1em}{1em}$", r"$\blacksquare$", "■"] {
        let path = &set(source).path;
        let centre: Point = path.bounding_box().center();
        assert_eq!(path.winding(centre), 1, "{source}");
    }
}

#[test]
fn typed_signs_are_set_as_their_latex_is() {
    for (typed, latex) in [
        (
            "f′(x) + f″(x) + f‴(x) + f⁗(x)",
            "f'(x) + f''(x) + f'''(x) + f''''(x)",
        ),
        ("f′′(x_1′) f′^2 f’(x)", "f''(x_1') f'^2 f'(x)"),
        ("f^′ + g^{″}", "f' + g''"),
        ("x²′", "x^2{{}'}"),
        ("a·b ⋅ c", r"a \cdot b \cdot c"),
        ("θ\u{307} + β\u{302}_1", r"\dot{θ} + \hat{β}_1"),
        ("\\frac v\u{20D7} 2", r"\frac{\vec{v}}{2}"),
        ("a ∈\u{338} B", r"a \mathrel{\not∈} B"),
    ] {
        let [typed_path, path] =
            [typed, latex].map(|maths| set(&format!("${maths}$")).path.clone());
        assert!(typed_path == path, "{typed}");
    }
    for words in ["′", "θ\u{302}"] {
        let width = set(&format!(r"$\text{{{words}}}$")).width;
        assert!((width - set(words).width).abs() < 1e-6, "{words}");
    }
    assert_eq!(words(r"$f′ \text{it’s}$"), "f′it’s");
    assert!(error_message(r"$f′ \alpah$").contains("at character 5"));
    assert!(error_message(r"$\sech x$").ends_with(r"write \operatorname{sech}"));
}

#[test]
fn dollar_signs_can_be_text() {
    assert_eq!(set(r"\$5 or \$6").path, literal("$5 or $6", Regular).path);
}

#[test]
fn maths_reads_as_plain_text() {
    for (source, expected) in [
        (r"Let $\alpha=2$, $\text{if $x$}$", "Let α = 2, if x"),
        (r"$\frac{a+b}{2}$", "(a+b)/2"),
        (r"$f'(x_i^{10})$", "f′(x_i^10)"),
        (r"$\sqrt{2x}\ne\left(y\right)$", "√(2x) ≠ (y)"),
    ] {
        assert_eq!(words(source), expected);
    }
}

#[test]
fn bad_latex_is_placed_and_explained() {
    assert_eq!(
        error_message(r"Größe $\alpah$"),
        r#"LaTeX has no command \alpah, at character 8 of "Größe $\alpah$"; did you mean \alpha?"#
    );
    for (source, expected) in [
        ("costs $5", r"write \$ for a dollar sign"),
        (r"$\frac{a}{b$", "{ is never closed, at character 10"),
        ("$a}$", "} closes nothing, at character 3"),
        ("$\theta$", r"the \t of \theta was read as a tab"),
        ("$x \ne 1$", "raw string"),
        ("$\rho$", "raw string"),
        ("$5%$", r"write \%"),
        ("$x^$", "nothing after it"),
        ("$x^a^b$", "two superscripts"),
        (r"$\frac{a}$", "lacks an argument"),
        (r"$\left( x$", r"has no \right"),
        (r"$x \right)$", r"has no \left"),
        ("$a & b$", r"write \&"),
        (r"$\sinx$", r"\sin x"),
        ("$\u{2007}\u{2007}\\oops$", "at character 4"),
    ] {
        let message = error_message(source);
        assert!(message.contains(expected), "{source}: {message}");
    }
    assert_eq!(set("$a +\n\tb$").path, set("$a+b$").path);
}

#[test]
fn limits_are_refused_in_words() {
    let nested = |open: &str, depth| format!("${}x{}$", open.repeat(depth), "}".repeat(depth));
    for open in ["{", r"\sqrt{", r"\frac1{", "x^{", r"\hat{"] {
        assert!(typeset(&nested(open, 30), Regular).is_ok(), "{open}");
        assert!(
            error_message(&nested(open, 400)).contains("32 levels"),
            "{open}"
        );
    }
    for (source, expected) in [
        (r"$\def\a{\a}\a$", "expands too far"),
        (r"$\def\a{\a\a}\a$", "expands too far"),
        (r"$\def\a#1{\a{#1#1}}\a x$", "expands too far"),
        (r"$\rule{99999em}{1em}$", "too large"),
        (&"x".repeat(MAX_CHARACTERS + 1), "longer than 4000"),
    ] {
        let message = error_message(source);
        assert!(message.contains(expected), "{source}: {message}");
    }
    assert!(
        literal(&" ".repeat(1_000_000), Regular)
            .words
            .ends_with('…')
    );
}

#[test]
fn mangled_latex_is_set_or_refused() {
    let seeds = [
        r"Let $\alpha_i = \frac{\sqrt[3]{x^2}}{\left|\sum_{k=0}^n k\right|}$ cost \$5",
        r"$$\begin{cases} \hat a & \text{é $b$} \\ \overbrace{c}^{d} & \kern2em\cancel e \end{cases}$$",
        r"$\def\f#1{#1'}\f{x} \xrightarrow{ж} \begin{array}{c:c} 1 & 2 \\ \hdashline \end{array}$",
        "של (a \\$1) \u{2067}$\\color{red} \\text{خط 2}^\\textcolor{אב}{ב+ג}$\u{202E} مع \u{600}$x$",
    ];
    let mut random = fastrand::Rng::with_seed(7);
    let (mut drawn, mut refused) = (0, 0);
    for round in 0..400 {
        let mut letters: Vec<char> = seeds[round % seeds.len()].chars().collect();
        for _ in 0..random.usize(1..4) {
            let (at, other) = (random.usize(..letters.len()), random.usize(..letters.len()));
            match random.u8(..4) {
                0 => drop(letters.remove(at)),
                1 => letters.swap(at, other),
                2 => letters.insert(at, letters[other]),
                _ => letters.insert(
                    at,
                    random
                        .choice(['\0', '\n', '\u{301}', '\u{2007}', '9'])
                        .unwrap(),
                ),
            }
        }
        let source = String::from_iter(letters);
        assert!(!wrap(&source, Regular, 8.0).is_empty());
        match typeset(&source, Regular) {
            Ok(line) => {
                assert!(line.path.is_finite() && line.width.is_finite(), "{source}");
                drawn += 1;
            }
            Err(error) => {
                assert!(
                    !error.to_string().contains("could not be laid out"),
                    "{source}"
                );
                refused += 1;
            }
        }
    }
    assert!(
        drawn > 40 && refused > 40,
        "{drawn} drawn, {refused} refused"
    );
}

#[test]
fn lines_are_balanced_and_maths_stays_whole() {
    let source = "word word word word word word";
    let almost = set(source).width - 0.1;
    assert_eq!(wrap(source, Regular, almost), ["word word word"; 2]);
    assert_eq!(wrap(source, Regular, f64::INFINITY), [source]);
    assert_eq!(
        wrap("so $a + b$, then", Regular, 0.0),
        ["so", "$a + b$,", "then"]
    );
    assert_eq!(
        wrap("one\r\n\ntwo $a\n+b$", Regular, 99.0),
        ["one", "", "two $a\n+b$"]
    );
    assert_eq!(wrap("曲线，（好）", Regular, 0.0), ["曲", "线，", "（好）"]);
    assert_eq!(wrap(r"a $\oops$ b", Regular, 0.0), [r"a $\oops$ b"]);
}

/// Each colour of a line, and how many separate outlines have it.
fn colors(source: &str) -> Vec<(Option<ColorSpec>, usize)> {
    let paths = set(source).by_color().into_iter();
    paths
        .map(|(color, path)| (color, path.subpaths().count()))
        .collect()
}

#[test]
fn a_term_takes_the_colour_that_is_named() {
    use ColorSpec::{Ink, Orange, Red, Rgb};
    // Each of these letters is one outline, and so is a fraction's bar.
    assert_eq!(
        colors(r"x $\textcolor{red}{\frac{c}{v}} {\color{Orange} z} w \textcolor{RED}{s}$ l"),
        [(None, 3), (Some(Red), 4), (Some(Orange), 1)]
    );
    assert_eq!(
        colors(r"$\textcolor{red}{c}_v \color{orange} \textcolor{red}{c}^{zw}$"),
        [(None, 1), (Some(Red), 2), (Some(Orange), 2)]
    );
    for (latex, expected) in [
        (r"\textcolor{#d55e00}{c}", Some(Rgb([0xd5, 0x5e, 0]))),
        (r"\textcolor { #000 }{c}", Some(Rgb([0; 3]))),
        (r"\color[RGB]{10,20,30} c", Some(Rgb([10, 20, 30]))),
        (r"\color{red}\textcolor{black}{c}", Some(Ink)),
        (r"\def\hot#1{\textcolor{orange}{#1}}\hot c", Some(Orange)),
        (r"\textcolor{no such-name}{c}", None),
    ] {
        assert_eq!(colors(&format!("${latex}$")), [(expected, 1)], "{latex}");
    }
}

#[test]
fn colour_moves_nothing_and_is_not_read_aloud() {
    for (colored, plain) in [
        (
            r"$\frac{a \color{red} + b}{2} \color{blue} = -c$",
            r"$\frac{a + b}{2} = -c$",
        ),
        (
            r"$$\textcolor{red}{\sum}_{k=0}^n k$$",
            r"$$\sum_{k=0}^n k$$",
        ),
        (r"$y = \textcolor{red}{a} x^2$", "$y = a x^2$"),
        (
            r"$\textcolor{red}{\alpha}_i + {\color{blue} b}^2$",
            r"$\alpha_i + {b}^2$",
        ),
        (
            r"$a \textcolor{red}{+} b \textcolor{blue}{=} c$",
            "$a + b = c$",
        ),
    ] {
        let (colored, plain) = (set(colored), set(plain));
        assert_eq!(colored.words, plain.words);
        assert!(
            (colored.width - plain.width).abs() < 1e-9,
            "{}",
            plain.words
        );
    }
}

#[test]
fn a_thing_in_the_picture_lends_its_colour_before_any_other_of_that_name() {
    let named = [
        ("shape-cubic2", ColorSpec::Sky),
        ("red", ColorSpec::Rgb([1, 2, 3])),
    ];
    let source = r"$\textcolor{shape-cubic2}{c} \color{red} v$";
    assert_eq!(check_colors(source, &named), Ok(()));
    assert_eq!(
        colors(&with_standard_colors(source, &named)),
        named.map(|(_, color)| (Some(color), 1))
    );
    for (source, expected) in [
        (
            r"é $\color{shape-cubic} x$",
            "`shape-cubic`, at character 11",
        ),
        (r"$\color{shape-cubic} x$", "did you mean `shape-cubic2`?"),
        (r"$\textcolor{Ornage}{x}$", "did you mean `Orange`?"),
        (r"$\textcolor{#12345}{x}$", "six hexadecimal digits"),
    ] {
        let message = check_colors(source, &named).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    assert!(error_message(r"$\color{p}\color{midnightblue}\oops$").contains("at character 31"));
}

#[test]
fn latex_for_text_within_maths_is_set_as_it_is_in_a_document() {
    for (source, same) in [
        (r"$x^2 \mbox{ for $x$ } > 0$", r"$x^2 \text{ for $x$ } > 0$"),
        (r"$a\ensuremath{b}\mbox{\ensuremath{c}}$", r"$ab\text{$c$}$"),
        (
            r"$n\textsuperscript{th} + x\textsubscript{max}$",
            r"$n^{\text{th}} + x_{\text{max}}$",
        ),
    ] {
        assert_eq!(set(source), set(same));
    }
}

/// Asserts that a line looks like `pieces`, each set by itself and put to the right of the last.
#[track_caller]
fn assert_stands_as(source: &str, pieces: &[&str]) {
    let mut expected = Typeset::default();
    for piece in pieces {
        expected.append(&set(piece));
    }
    let ends = |line: &Typeset| Vec::from_iter(line.path.iter().filter_map(|el| el.end_point()));
    let (found, expected) = (ends(&set(source)), ends(&expected));
    // Kerning between the pieces moves them a little.
    let agree = found
        .iter()
        .zip(&expected)
        .all(|(a, b)| a.distance(*b) < 0.15);
    assert!(
        agree && found.len() == expected.len(),
        "{source} is not {pieces:?}"
    );
}

#[test]
fn right_to_left_text_starts_at_the_right_and_maths_moves_as_one_piece() {
    assert_stands_as("שלב 1 מתוך 35", &["35", " ", "מתוך", " ", "1", " ", "שלב"]);
    assert_stands_as("אב", &["ב", "א"]);
    assert_stands_as("$a - b$ של $c$!", &["!", "$c$", " ", "של", " ", "$a - b$"]);
    assert_stands_as("see של 12 מה now", &["see ", "מה", " 12 ", "של", " now"]);
    assert_stands_as("خط (x y) 7", &["7", " (", "x y", ") ", "خط"]);
    assert_stands_as("א [ב", &["ב", "]", " ", "א"]);
    assert_stands_as(r"$\text{שלב 1}$", &["1", " ", "שלב"]);
    assert_eq!(words(r"שלב $x = \text{אב 2}$ (3)"), "שלב x = אב 2 (3)");
    assert!(starts_at_right("$x$ 1 של a") && !starts_at_right(r"$\text{של}$ a של"));
}

#[test]
fn a_paragraph_is_broken_before_its_lines_are_ordered() {
    let lines = wrap("אב (cd ef) 1!", Regular, set("אב (cd").width + 0.1);
    assert_eq!(
        Vec::from_iter(lines.iter().map(|line| words(line))),
        ["אב (cd", "ef) 1!"]
    );
    assert_stands_as(&lines[0], &["cd", ")", " ", "אב"]);
    // This line has no Hebrew, but it is still part of a Hebrew sentence.
    assert_stands_as(&lines[1], &["!", "1", " ", "(", "ef"]);
    let lines = wrap(r"אב \$5 $x$", Regular, 0.0);
    assert_eq!(
        Vec::from_iter(lines.iter().map(|line| words(line))),
        ["אב", "$5", "x"]
    );
}

#[test]
fn serif_prose_has_the_widths_of_computer_modern() {
    let (typeface, weight) = (Typeface::Serif, Weight::Regular);
    let set = |source: &str| typeset(source, TypeStyle { typeface, weight }).unwrap();
    // These are the widths that cmr10 and cmmi10 give. An accent takes no room.
    for (source, width) in [
        ("10", 1.0),
        ("$10$", 1.0),
        ("e", 0.444),
        ("é", 0.444),
        ("π", 0.606),
    ] {
        assert!(
            (set(source).width - width).abs() < 0.002,
            "{source}: {}",
            set(source).width
        );
    }
    for source in [
        "Bézier",
        "10⁻³ µm²",
        "x₁ α·β",
        "e\u{301}\u{20D7} ÿ ŉ ⁲ }{ ж",
    ] {
        assert_eq!(set(source).words, source);
    }
}
