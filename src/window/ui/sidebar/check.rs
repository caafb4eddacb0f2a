//! The verdicts of `check`: in a line on each curve's card, and in full on the Check tab.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{Color32, FontId, RichText, TextFormat, Ui};

use super::heading::heading_ui;
use crate::curve::{Axis, Continuity, Point, Report};
use crate::scene::XKind;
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
    /// What to say if it holds, and if not.
    names: [&'static str; 2],
    detail: String,
}

impl Finding {
    fn color(&self, palette: &Palette) -> Color32 {
        match (self.holds, self.is_fault) {
            (true, _) => palette.good,
            (false, true) => palette.warning,
            (false, false) => palette.muted,
        }
    }

    fn title(&self) -> String {
        let mark = match (self.holds, self.is_fault) {
            (true, _) => "✓ ",
            (false, true) => "✗ ",
            (false, false) => "",
        };
        format!("{mark}{}", self.names[usize::from(!self.holds)]).replace(' ', "\u{a0}")
    }
}

fn place(point: Point, x_kind: XKind) -> String {
    format!(
        "({},\u{a0}{})",
        numbers::brief_x(point.x, x_kind),
        brief(point.y, 4)
    )
}

fn findings(report: &Report, x_kind: XKind) -> [Finding; 3] {
    let place = |point| place(point, x_kind);
    let worst = report
        .reversals
        .iter()
        .max_by(|a, b| a.amount.total_cmp(&b.amount));
    let reversal = worst.map(|worst| {
        let axis = if worst.axis == Axis::X { "x" } else { "y" };
        format!(
            "{axis} turns back by {}, from {} to {}.",
            brief(worst.amount, 3),
            place(worst.from),
            place(worst.to)
        )
    });
    let overshoot = report.overshoot.map(|worst| {
        let (span, amount) = (worst.span + 1, brief(worst.amount, 3));
        format!(
            "Span {span} leaves the range of its ends by {amount}, at {}.",
            place(worst.at)
        )
    });
    let counter_turn = report
        .counter_turn
        .map(|at| format!("It starts to turn the other way at {}.", place(at)));
    let finding = |names, holds, is_fault, detail: Option<String>| Finding {
        holds,
        is_fault,
        names,
        detail: detail.unwrap_or_default(),
    };
    // Overshoot is a fault only in a graph. A loop must rise above its highest points to be round.
    let is_graph = report
        .reversals
        .iter()
        .all(|reversal| reversal.axis == Axis::Y);
    [
        finding(
            ["monotone", "not monotone"],
            report.is_monotone(),
            false,
            reversal,
        ),
        finding(
            ["convex", "not convex"],
            report.is_convex(),
            false,
            counter_turn,
        ),
        finding(
            ["no overshoot", "overshoots"],
            overshoot.is_none(),
            is_graph,
            overshoot,
        ),
    ]
}

pub fn summary_ui(ui: &mut Ui, verdict: Option<&Verdict>, is_closed: bool) {
    let Some(verdict) = verdict else { return };
    let palette = Palette::of(ui);
    let mut job = LayoutJob::default();
    let mut write = |text: String, color: Color32| {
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
    write(continuity_name(verdict.report.continuity()), palette.ink);
    // A loop cannot be monotone, and must rise above its highest points to be round.
    let shown = if is_closed { 1..2 } else { 0..3 };
    for finding in &findings(&verdict.report, XKind::Number)[shown] {
        write(finding.title(), finding.color(&palette));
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
    let problems = screen.problems();
    for curve in screen
        .curves()
        .filter(|&curve| screen.live.is_visible(curve))
    {
        widgets::card(ui).show(ui, |ui| {
            ui.take_available_width();
            ui.spacing_mut().item_spacing.y = 3.0;
            ui.horizontal(|ui| heading_ui(ui, screen, curve));
            let x_kind = screen.scene().data_of(screen.spec(curve)).x_kind;
            if let Some((member, family)) = screen
                .fit_of(curve)
                .member
                .zip(screen.spec(curve).family.as_ref())
            {
                let (name, value) = (
                    &screen.scene().params[family.over.0].name,
                    brief(family.values[member], 4),
                );
                note_ui(
                    ui,
                    &format!(
                        "Member {}, with {name} = {value}. Click another to measure it.",
                        member + 1
                    ),
                );
            }
            match (
                session.verdicts.of(curve),
                problems.iter().find(|problem| problem.0 == curve),
            ) {
                (_, Some((_, reason))) => widgets::warning_ui(ui, &wording::sentence(reason)),
                (Some(verdict), _) => {
                    _ = ui.add_enabled_ui(!verdict.is_stale, |ui| {
                        report_ui(ui, &verdict.report, x_kind)
                    })
                }
                (None, _) => note_ui(
                    ui,
                    "It is too long to measure as you work. Run “fairline check” on the file.",
                ),
            }
        });
    }
}

fn report_ui(ui: &mut Ui, report: &Report, x_kind: XKind) {
    let palette = Palette::of(ui);
    for finding in findings(report, x_kind) {
        ui.label(RichText::new(finding.title()).color(finding.color(&palette)));
        if !finding.detail.is_empty() {
            note_ui(ui, &finding.detail);
        }
    }
    ui.add_space(4.0);
    let continuity = report.continuity();
    let meaning = match continuity {
        Continuity::C0 if !report.poles.is_empty() => "it has a pole",
        Continuity::C0 => "it has a corner",
        Continuity::G1 => "the direction is continuous",
        Continuity::C1 => "the first derivative is continuous",
        Continuity::G2 => "the curvature is continuous",
        Continuity::C2 => "the second derivative is continuous",
    };
    ui.label(format!("{}: {meaning}", continuity_name(continuity)));
    let corners: Vec<_> = report.corners.iter().map(|corner| corner.at).collect();
    for (one, many, places) in [
        ("inflection", "inflections", &report.inflections),
        ("extreme", "extremes", &report.extremes),
        ("corner", "corners", &corners),
        ("pinch", "pinches", &report.pinches),
    ] {
        const MOST: usize = 4;
        if !places.is_empty() {
            ui.label(format!(
                "{} {}",
                places.len(),
                if places.len() == 1 { one } else { many }
            ));
            let listed: Vec<_> = places
                .iter()
                .take(MOST)
                .map(|&at| place(at, x_kind))
                .collect();
            note_ui(
                ui,
                &(listed.join(", ") + if places.len() > MOST { ", …" } else { "" }),
            );
        }
    }
}
