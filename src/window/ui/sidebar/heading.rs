//! The heading of a curve's card, which the Curves and Check tabs share.

use bevy_egui::egui::{Label, Response, Sense, Stroke, Ui, vec2};

use crate::draw::Theme;
use crate::scene::CurveId;
use crate::session::screen::OnScreen;
use crate::session::wording;
use crate::window::ui::style::{self, Palette, bold};

/// A curve's colour and its name.
pub fn heading_ui(ui: &mut Ui, screen: &OnScreen, curve: CurveId) -> Response {
    let (spec, theme) = (screen.spec(curve), Theme::named(screen.scene().theme));
    let (rect, _) = ui.allocate_exact_size(vec2(16.0, 16.0), Sense::hover());
    let line = |down: f32, width: f32, color| {
        let pen = Stroke::new(width, style::color(color));
        ui.painter()
            .hline(rect.x_range(), rect.center().y + down, pen);
    };
    let drawn = screen.scene().curve_style(curve);
    let strand = |y: f32| match drawn.has_ramp() {
        true => theme.nth_ramp(drawn.series, 0.5 + f64::from(y) / 9.0),
        false => drawn.color(theme),
    };
    match spec.family {
        Some(_) => [-4.0, 0.0, 4.0]
            .into_iter()
            .for_each(|y| line(y, 2.0, strand(y))),
        None => line(0.0, 4.0, drawn.color(theme)),
    }
    let label = spec
        .label
        .as_ref()
        .map(|label| wording::plain(&label.to_string()));
    // A label is cut before its first live value: `quartic, γ = …` is `quartic`.
    let stem = |label: String| match label.split_once('…') {
        Some((before, _)) => before
            .split_once([',', ':'])
            .map(|(stem, _)| stem.to_owned()),
        None => Some(label),
    };
    let name = label.and_then(stem).filter(|label| !label.is_empty());
    let name = name.unwrap_or_else(|| spec.name.clone());
    let Palette { ink, muted, .. } = Palette::of(ui);
    let is_shown = screen.live.is_visible(curve);
    ui.add(Label::new(bold(name).color(if is_shown { ink } else { muted })).truncate())
}
