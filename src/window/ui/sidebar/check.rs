//! The verdicts of `check`: in a line on each curve's card, and in full on the Check tab.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{Color32, FontId, RichText, TextFormat, Ui};

use super::heading::heading_ui;
use crate::curve::{Axis, Continuity, Point, Report, Turning};
use crate::scene::{CurveSpec, XKind};
use crate::session::numbers::{self, brief};
use crate::session::wording;
use crate::window::ui::Session;
use crate::window::ui::style::Palette;
use crate::window::ui::widgets::{self, note_ui};
use crate::window::verdicts::Verdict;

pub fn continuity_name(continuity: Continuity) -> String {
    continuity
        .name()
        .replace('0', "⁰")
        .replace('1', "¹")
        .replace('2', "²")
}

/// Whether a curve has one property, such as being monotone.
struct Finding {
    holds: bool,
    /// Data may turn or bend as it likes, so only some failures are the method's fault.
    is_fault: bool,
    name: &'static str,
    detail: Option<String>,
}

impl Finding {
    /// The words that state the finding, and their colour.
    fn title(&self, palette: &Palette) -> (String, Color32) {
        let (mark, color) = match (self.holds, self.is_fault) {
            (true, _) => ("✓ ", palette.good),
            (false, true) => ("✗ ", palette.warning),
            (false, false) => ("", palette.muted),
        };
        (format!("{mark}{}", self.name).replace(' ', "\u{a0}"), color)
    }
}

fn place(point: Point, x_kind: XKind) -> String {
    format!(
        "({},\u{a0}{})",
        numbers::brief_x(point.x, x_kind),
        brief(point.y, 4)
    )
}

/// The properties that say something of this curve.
fn findings(verdict: &Verdict, spec: &CurveSpec, x_kind: XKind) -> Vec<Finding> {
    let report = &verdict.report;
    let turning = turning(verdict, x_kind);
    // A loop cannot be monotone, and must rise above its highest points to be round.
    if spec.is_closed() {
        return vec![turning];
    }
    let mut findings = vec![monotony(report, x_kind), turning];
    if spec.method.why_overshoot_is_moot().is_none() {
        findings.push(overshoot(report, x_kind));
    }
    findings
}

fn monotony(report: &Report, x_kind: XKind) -> Finding {
    let reversals = report.reversals.iter();
    let worst = reversals.max_by(|a, b| a.amount.total_cmp(&b.amount));
    let holds = report.is_monotone();
    Finding {
        holds,
        is_fault: false,
        name: if holds { "monotone" } else { "not monotone" },
        detail: worst.map(|worst| {
            let axis = if worst.axis == Axis::X { "x" } else { "y" };
            format!(
                "{axis} turns back by {}, from {} to {}.",
                brief(worst.amount, 3),
                place(worst.from, x_kind),
                place(worst.to, x_kind)
            )
        }),
    }
}

fn turning(verdict: &Verdict, x_kind: XKind) -> Finding {
    let is_broken = verdict.report.jump(Continuity::C0).is_some();
    Finding {
        holds: verdict.turning != Turning::Neither,
        is_fault: false,
        name: match verdict.turning {
            Turning::Straight => "straight",
            Turning::Convex | Turning::OneWay => "convex",
            Turning::Concave => "concave",
            Turning::Neither => "not convex",
        },
        detail: match verdict.report.counter_turn {
            Some(_) if is_broken => None,
            Some(at) => Some(format!(
                "It starts to turn the other way at {}.",
                place(at, x_kind)
            )),
            None => (verdict.turning == Turning::OneWay)
                .then(|| "It never turns both left and right.".to_owned()),
        },
    }
}

fn overshoot(report: &Report, x_kind: XKind) -> Finding {
    let holds = report.overshoot.is_none();
    Finding {
        holds,
        // It is a fault only in a curve that runs across the picture, as a graph does.
        is_fault: report.reversals.iter().all(|turn| turn.axis == Axis::Y),
        name: if holds { "no overshoot" } else { "overshoots" },
        detail: report.overshoot.map(|worst| {
            let (span, amount) = (worst.span + 1, brief(worst.amount, 3));
            format!(
                "Span {span} leaves the range of its ends by {amount}, at {}.",
                place(worst.at, x_kind)
            )
        }),
    }
}

fn continuity_title(report: &Report) -> String {
    match report.jump(Continuity::C0) {
        Some(_) => "not\u{a0}continuous".to_owned(),
        None => continuity_name(report.continuity()),
    }
}

pub fn summary_ui(ui: &mut Ui, verdict: Option<&Verdict>, spec: &CurveSpec) {
    let Some(verdict) = verdict else { return };
    let palette = Palette::of(ui);
    let mut job = LayoutJob::default();
    let mut write = |(text, color): (String, Color32)| {
        let color = if verdict.is_stale {
            palette.hovered
        } else {
            color
        };
        let gap = if job.is_empty() { "" } else { "  " };
        job.append(
            &format!("{gap}{text}"),
            0.0,
            TextFormat::simple(FontId::proportional(11.5), color),
        );
    };
    write((continuity_title(&verdict.report), palette.ink));
    for finding in findings(verdict, spec, XKind::Number) {
        write(finding.title(&palette));
    }
    ui.label(job);
}

pub fn check_ui(ui: &mut Ui, session: &mut Session) {
    if session.screen.scene().fit_log.any() {
        note_ui(
            ui,
            "The curves are fitted in logarithms, so these places and amounts are those of the logarithms.",
        );
    }
    let screen = session.screen;
    ui.add_space(6.0);
    note_ui(
        ui,
        "Measured on each curve as it is drawn, not taken from what its method promises.",
    );
    let problems = screen.live.problems();
    for curve in screen
        .scene()
        .curve_ids()
        .filter(|&curve| screen.live.is_visible(curve))
    {
        widgets::card(ui).show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.horizontal(|ui| heading_ui(ui, screen, curve));
            let (scene, spec) = (screen.scene(), screen.spec(curve));
            if let Some((member, family)) = screen.fit_of(curve).member.zip(spec.family.as_ref()) {
                let (number, name) = (member + 1, &scene.params[family.over.0].name);
                let value = brief(family.values[member], 4);
                let note =
                    format!("Member {number}, with {name} = {value}. Click another to measure it.");
                note_ui(ui, &note);
            }
            if let Some((from, to)) = screen.live.borrowed_range(screen.fit_of(curve)) {
                let [from, to] = [from, to].map(|end| brief(end, 4));
                note_ui(
                    ui,
                    &format!("It has no range, and is measured from x = {from} to {to}."),
                );
            }
            if let Some((_, reason)) = problems.iter().find(|problem| problem.0 == curve) {
                widgets::warning_ui(ui, &wording::sentence(reason));
            } else if let Some(verdict) = session.verdicts.of(curve) {
                let x_kind = scene.data_of(spec).x_kind;
                ui.add_enabled_ui(!verdict.is_stale, |ui| report_ui(ui, verdict, spec, x_kind));
            } else {
                let note =
                    "It is too long to measure as you work. Run “fairline check” on the file.";
                note_ui(ui, note);
            }
        });
    }
}

fn report_ui(ui: &mut Ui, verdict: &Verdict, spec: &CurveSpec, x_kind: XKind) {
    let (palette, report) = (Palette::of(ui), &verdict.report);
    for finding in findings(verdict, spec, x_kind) {
        let (title, color) = finding.title(&palette);
        ui.label(RichText::new(title).color(color));
        if let Some(detail) = &finding.detail {
            note_ui(ui, detail);
        }
    }
    if let Some(why) = spec.method.why_overshoot_is_moot() {
        note_ui(ui, &format!("Overshoot does not apply, since {why}."));
    }
    ui.add_space(4.0);
    let meaning = match report.continuity() {
        Continuity::C0 if report.crosses_pole() => "it has a pole",
        Continuity::C0 if report.jump(Continuity::C0).is_some() => "it has a jump or a gap",
        Continuity::C0 => "it has a corner",
        Continuity::G1 => "the direction is continuous",
        Continuity::C1 => "the first derivative is continuous",
        Continuity::G2 => "the curvature is continuous",
        Continuity::C2 => "the second derivative is continuous",
    };
    ui.label(format!("{}: {meaning}", continuity_title(report)));
    let corners: Vec<_> = report.corners.iter().map(|corner| corner.at).collect();
    for (one, many, places) in [
        ("inflection", "inflections", &report.inflections),
        ("extreme", "extremes", &report.extremes),
        ("corner", "corners", &corners),
        ("pinch", "pinches", &report.pinches),
    ] {
        const MOST: usize = 4;
        if !places.is_empty() {
            let noun = if places.len() == 1 { one } else { many };
            ui.label(format!("{} {noun}", places.len()));
            let listed = places.iter().take(MOST).map(|&at| place(at, x_kind));
            let more = (places.len() > MOST).then(|| "…".to_owned());
            note_ui(ui, &Vec::from_iter(listed.chain(more)).join(", "));
        }
    }
}
