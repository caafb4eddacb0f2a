use std::sync::atomic::AtomicBool;

use super::super::{Options, Size};
use super::*;
use crate::scene::Document;

/// A family whose every member moves in every frame.
const RESTLESS: &str = r#"Scene(
    version: 1,
    params: {"a": (value: 1, range: (0.1, 10), scale: Log), "k": (value: 1, range: (1, 3))},
    data: {"d": (function: "sin(k * x)", over: (0, 6), count: 9)},
    curves: [(name: "fan", data: "d", method: RationalTrig(alpha: "a"), family: (over: "a", count: 6))],
    timeline: [Sweep(param: "k", to: 3, seconds: 2)],
)"#;

fn export(scene: &str, budget: Budget) -> Result<(String, Vec<String>), Error> {
    let document = Document::parse("a.ron", scene, "".as_ref()).unwrap();
    let (options, cancel) = (Options::default(), AtomicBool::new(false));
    let mut progress = |_| {};
    let mut job = Job::new(
        &document.scene,
        &options,
        Size::new(960, 540),
        &mut progress,
        &cancel,
    );
    let mut page = Vec::new();
    write_within(budget, &mut job, 30.0, &mut page)?;
    Ok((String::from_utf8(page).unwrap(), job.warnings))
}

#[test]
fn a_parameter_that_changes_nothing_gets_no_slider() {
    let (page, warnings) = export(RESTLESS, BUDGET).unwrap();
    assert!(page.contains(r#"id="param1""#) && !page.contains(r#"id="param0""#));
    assert_eq!(warnings, [""; 0]);
}

#[test]
fn a_spent_budget_makes_the_page_coarser_and_says_so() {
    let (full, _) = export(RESTLESS, BUDGET).unwrap();
    let (coarse, warnings) = export(
        RESTLESS,
        Budget {
            whole: 20_000,
            sliders: 0,
            ..BUDGET
        },
    )
    .unwrap();
    assert!(
        coarse.len() < full.len() / 2,
        "{} of {}",
        coarse.len(),
        full.len()
    );
    assert!(coarse.contains(r#"id="param1""#));
    assert!(warnings[0].contains("frames a second") && warnings[1].contains("coarse steps"));
}

#[test]
fn a_page_that_cannot_be_made_small_is_refused() {
    let error = export(
        RESTLESS,
        Budget {
            refusal: 1_000,
            ..BUDGET
        },
    )
    .unwrap_err();
    assert!(error.to_string().contains("too much in it for a web page"));
    let pauses = format!("timeline: [{}", "Wait(0.1), Pause, ".repeat(2_000));
    let error = export(&RESTLESS.replace("timeline: [", &pauses), BUDGET).unwrap_err();
    assert!(error.to_string().contains("fewer pauses"));
}

#[test]
fn the_transcript_has_the_values_that_each_caption_starts_with() {
    let scene = r#"Scene(
        params: {"k": (value: 1, range: (-3, 3))},
        data: {"d": [(0, 0), (2, 5)]},
        curves: [(name: "p", method: Linear)],
        timeline: [Say("k is @{k:.0}", 0.5), Set("k", -2), Say(r"$k = @{k:.1}$, y is @{p.y(1)}", 0.5)],
    )"#;
    let (page, _) = export(scene, BUDGET).unwrap();
    for line in ["<span>k is 1</span>", "<span>k = −2.0, y is 2.50</span>"] {
        assert!(page.contains(line), "{line}");
    }
}
