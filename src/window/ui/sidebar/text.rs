//! The Source tab: the scene as it would be saved, to read and to type in.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{
    self, FontId, Id, Margin, ScrollArea, TextBuffer, TextEdit, TextFormat, Ui, WidgetInfo,
    WidgetType,
};

use crate::scene::{Scene, Source, Token, tokens};
use crate::session::intent::Intent;
use crate::session::wording;
use crate::window::ui::session::{Session, ShownText};
use crate::window::ui::style::{self, Palette};
use crate::window::ui::widgets;

/// The text of more points than this is too long to lay out in every frame.
const MOST_POINTS: usize = 20_000;
/// The text of more points than this waits until a drag has ended.
const MOST_POINTS_LIVE: usize = 500;
/// After a rest of this many seconds, the next key starts a new step of the history.
const REST: f64 = 1.5;

fn written_points(scene: &Scene) -> usize {
    let written = scene.data.iter().filter(|set| match &set.source {
        Source::File(table) => table.path.is_none(),
        source => !matches!(source, Source::Rule(rule) if rule.makes_all()),
    });
    written.map(|set| set.points.len()).sum()
}

pub fn text_ui(ui: &mut Ui, session: &mut Session) {
    let (screen, history) = (session.screen, &session.screen.history);
    if written_points(screen.scene()) > MOST_POINTS {
        return widgets::note_ui(
            ui,
            "This scene has too many points for its text to be shown here.",
        );
    }
    let lengths = screen.scene().data.iter().map(|set| set.points.len());
    let is_slow = lengths.sum::<usize>() > MOST_POINTS_LIVE;
    let (home, may_wait) = (
        session.files.home(),
        is_slow && ui.input(|i| i.pointer.any_down()),
    );
    let is_stale = |shown: &mut ShownText| {
        (shown.revision != history.revision() && !may_wait) || shown.home != home
    };
    session.state.text.take_if(is_stale);
    let shown = session.state.text.get_or_insert_with(|| ShownText {
        text: history.text().to_show(screen.scene(), &home),
        revision: history.revision(),
        home: home.clone(),
    });
    let mut text = match &shown.text {
        Ok(text) => text.clone(),
        Err(reason) => return widgets::warning_ui(ui, &wording::sentence(reason)),
    };

    let broken = history.text().broken.as_deref();
    let frame = egui::Frame::new().inner_margin(Margin::symmetric(0, 6));
    egui::Panel::bottom("mistake")
        .resizable(false)
        .show_separator_line(false)
        .frame(frame)
        .show(ui, |ui| match broken {
            Some(broken) => {
                let line = broken.line.map(|line| format!("Line {line}: "));
                widgets::warning_ui(
                    ui,
                    &wording::sentence(&(line.unwrap_or_default() + &broken.mistake)),
                );
                widgets::note_ui(ui, "The picture is the last good one.");
            }
            None => widgets::note_ui(
                ui,
                "The picture follows as you type, and the text follows the picture.",
            ),
        });

    let id = Id::new("scene text");
    _ = session.state.drafts.take(id);
    let palette = Palette::of(ui);
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
        let mut job = coloured(
            text.as_str(),
            broken.and_then(|broken| broken.line),
            palette,
        );
        job.wrap.max_width = width;
        ui.painter().layout_job(job)
    };
    let room = ui.available_size();
    let scrolled = ScrollArea::vertical()
        .id_salt("text")
        .auto_shrink(false)
        .show(ui, |ui| {
            let edit = TextEdit::multiline(&mut text)
                .id(id)
                .code_editor()
                .margin(Margin {
                    left: 34,
                    ..Margin::same(8)
                })
                .desired_width(f32::INFINITY);
            let shown = edit.min_size(room).layouter(&mut layouter).show(ui);
            paint_line_numbers(ui, &shown.galley, shown.galley_pos);
            shown.response.response
        });
    let response = scrolled.inner;
    response.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, "The scene’s text"));
    let last_key = &mut session.state.last_key_in_text;
    if response.changed() {
        if last_key
            .replace(ui.time())
            .is_none_or(|last| ui.time() - last > REST)
        {
            session.ask(Intent::Commit);
        }
        session.ask(Intent::Retype(text, home));
    } else if !response.has_focus() && last_key.take().is_some() {
        session.after_typing(Intent::Commit);
    }
}

fn paint_line_numbers(ui: &Ui, text: &egui::Galley, corner: egui::Pos2) {
    let (mut line, mut starts_a_line) = (0, true);
    for row in &text.rows {
        line += usize::from(starts_a_line);
        let place = row.rect().translate(corner.to_vec2());
        if std::mem::replace(&mut starts_a_line, row.ends_with_newline)
            && ui.clip_rect().y_range().intersects(place.y_range())
        {
            let (at, font) = (
                egui::pos2(corner.x - 8.0, place.min.y + 1.0),
                FontId::monospace(10.5),
            );
            ui.painter().text(
                at,
                egui::Align2::RIGHT_TOP,
                line,
                font,
                Palette::of(ui).muted.gamma_multiply(0.7),
            );
        }
    }
}

/// The text with its comments faint, its strings in colour, and the line of a mistake marked.
fn coloured(text: &str, wrong_line: Option<usize>, palette: Palette) -> LayoutJob {
    let in_color = |ink| TextFormat::simple(FontId::monospace(style::SMALL), ink);
    let mut stretches = Vec::new();
    let mut done = 0;
    for (token, bytes) in tokens(text) {
        let ink = if token == Token::Comment {
            palette.muted
        } else {
            palette.accent
        };
        stretches.extend([
            (&text[done..bytes.start], palette.ink),
            (&text[bytes.clone()], ink),
        ]);
        done = bytes.end;
    }
    stretches.push((&text[done..], palette.ink));
    let (mut job, mut line) = (LayoutJob::default(), 1);
    for (stretch, ink) in stretches {
        for piece in stretch.split_inclusive('\n') {
            let mut format = in_color(ink);
            format.line_height = Some(17.0);
            if wrong_line == Some(line) {
                format.background = palette.warning.gamma_multiply(0.22);
            }
            job.append(piece, 0.0, format);
            line += usize::from(piece.ends_with('\n'));
        }
    }
    if job.sections.is_empty() {
        job.append("", 0.0, in_color(palette.ink));
    }
    job
}
