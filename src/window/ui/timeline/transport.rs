//! Play, pause, and a scrubber that shows the chapters and the pauses.

use bevy_egui::egui::text::{LayoutJob, TextWrapping};
use bevy_egui::egui::{
    self, Align2, CursorIcon, FontId, Rangef, Rect, Sense, Stroke, Ui, WidgetInfo, pos2, vec2,
};

use crate::session::numbers::clock;
use crate::session::transport::{self, Transport};
use crate::session::wording;
use crate::window::ui::Session;
use crate::window::ui::style::{self, Palette};
use crate::window::ui::widgets::{self, Icon, icon_ui};

pub fn transport_ui(ui: &mut Ui, session: &mut Session) {
    let (screen, playback) = (session.screen, &session.screen.playback);
    ui.horizontal_centered(|ui| {
        ui.spacing_mut().item_spacing.x = 6.0;
        let (icon, label) = match playback.is_playing() {
            true => (Icon::Pause, "Pause"),
            false => (Icon::Play, "Play"),
        };
        let mut button = |icon, label, command: Transport| {
            session.on_click(icon_ui(ui, icon, label, false), command)
        };
        button(
            Icon::Back,
            "Back to the previous pause",
            Transport::Previous,
        );
        button(icon, label, Transport::PlayOrPause);
        button(Icon::Forward, "On to the next pause", Transport::Next);
        let loop_width = if playback.is_presenting() { 0.0 } else { 32.0 };
        scrubber_ui(
            ui,
            (ui.available_width() - 104.0 - loop_width).max(40.0),
            session,
        );
        let time = format!(
            "{} / {}",
            clock(screen.seconds()),
            clock(screen.scene().duration())
        );
        let (rect, _) = ui.allocate_exact_size(vec2(96.0, 20.0), Sense::hover());
        let (font, muted) = (FontId::proportional(style::SMALL), Palette::of(ui).muted);
        ui.painter()
            .text(rect.right_center(), Align2::RIGHT_CENTER, time, font, muted);
        if !playback.is_presenting() {
            let button = icon_ui(ui, Icon::Loop, "Loop", playback.is_looping);
            session.on_click(button, Transport::Loop(!playback.is_looping));
        }
    });
}

fn scrubber_ui(ui: &mut Ui, width: f32, session: &mut Session) {
    let (scene, palette) = (session.screen.scene(), Palette::of(ui));
    let (now, end) = (session.screen.seconds(), scene.duration());
    let (rect, response) = ui.allocate_exact_size(vec2(width, 44.0), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::slider(true, now, "Time"));
    let track = rect.x_range().shrink(8.0);
    let x_of = |seconds: f64| egui::lerp(track, (seconds / end) as f32);
    let mut chapters = scene.chapters();

    if let Some(fraction) = widgets::requested_fraction(ui, &response, track, now / end) {
        let seconds = fraction * end;
        let marks = transport::stops(scene)
            .into_iter()
            .chain(chapters.iter().map(|c| c.0));
        let mut near = marks.filter(|&mark| (x_of(mark) - x_of(seconds)).abs() < 4.0);
        session.ask(Transport::Seek(near.next().unwrap_or(seconds)));
    }

    let y = rect.center().y + if chapters.is_empty() { 0.0 } else { 8.0 };
    if chapters.first().is_none_or(|first| first.0 > 0.0) {
        chapters.insert(0, (0.0, String::new()));
    }
    let painter = ui.painter();
    let lit = |is_lit, color| if is_lit { color } else { palette.muted };
    let mut hovered_title = String::new();
    for (i, (start, title)) in chapters.iter().enumerate() {
        let stop = chapters.get(i + 1).map_or(end, |next| next.0);
        let gap = if i + 1 < chapters.len() { 3.0 } else { 0.0 };
        let stretch = Rangef::new(x_of(*start), (x_of(stop) - gap).max(x_of(*start)));
        let bar = |to: f32| Rect::from_x_y_ranges(stretch.min..=to, y - 2.0..=y + 2.0);
        painter.rect_filled(bar(stretch.max), 2, palette.hovered);
        if now > *start {
            painter.rect_filled(bar(x_of(now).min(stretch.max)), 2, palette.accent);
        }
        let title = wording::plain(title);
        let is_current = now >= *start && (now < stop || stop == end);
        let ink = lit(is_current, palette.ink);
        let mut job = LayoutJob::simple_singleline(title.clone(), FontId::proportional(11.5), ink);
        job.wrap = TextWrapping::truncate_at_width(stretch.span() - 4.0);
        let galley = painter.layout_job(job);
        let is_cut = galley.elided;
        if stretch.span() > 28.0 {
            painter.galley(pos2(stretch.min, y - 23.0), galley, ink);
        }
        if is_cut
            && response
                .hover_pos()
                .is_some_and(|at| stretch.contains(at.x))
        {
            hovered_title = title;
        }
    }
    for pause in scene.pauses() {
        let pen = Stroke::new(1.5, lit(pause <= now, palette.accent));
        painter.circle(pos2(x_of(pause), y), 3.0, palette.panel, pen);
    }
    let radius = if response.hovered() || response.has_focus() {
        8.0
    } else {
        6.5
    };
    painter.circle(
        pos2(x_of(now), y),
        radius,
        palette.accent,
        Stroke::new(2.0, palette.panel),
    );
    let response = response.on_hover_cursor(CursorIcon::PointingHand);
    if !hovered_title.is_empty() {
        response.on_hover_text_at_pointer(hovered_title);
    }
}
