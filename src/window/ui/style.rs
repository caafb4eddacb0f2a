//! The panels' fonts, colours and spacing, which follow the scene's theme.

use std::sync::Arc;

use bevy_egui::egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
use bevy_egui::egui::epaint::{ClippedShape, Shadow};
use bevy_egui::egui::{
    self, Color32, Context, CornerRadius, FontData, FontFamily, FontId, Margin, RichText, Stroke,
    TextStyle, Ui, vec2,
};

use crate::draw::text::{self, Weight};
use crate::draw::{Color, Theme};
use crate::scene::ThemeName;

pub const BODY: f32 = 13.5;
pub const SMALL: f32 = 12.0;

#[derive(Clone, Copy)]
pub struct Palette {
    /// The background of the canvas, of cards and of text fields.
    pub paper: Color32,
    pub panel: Color32,
    pub button: Color32,
    pub hovered: Color32,
    pub line: Color32,
    pub ink: Color32,
    pub muted: Color32,
    pub accent: Color32,
    /// The background of what is selected.
    pub tint: Color32,
    pub good: Color32,
    pub warning: Color32,
    pub warning_tint: Color32,
}

impl Palette {
    pub fn new(name: ThemeName) -> Self {
        let theme = Theme::named(name);
        let is_dark = name == ThemeName::Dark;
        let shade = |amount| color(theme.background.mix(theme.ink, amount));
        let accent = theme.accent;
        Self {
            paper: color(theme.background),
            panel: shade(0.04),
            button: shade(0.095),
            hovered: shade(0.15),
            line: shade(0.14),
            ink: color(theme.ink),
            muted: shade(0.68),
            accent: color(accent),
            tint: color(theme.background.mix(accent, 0.16)),
            good: color(Color::hex(if is_dark { 0x4fcf9f } else { 0x0b8560 })),
            warning: color(theme.warning),
            warning_tint: color(theme.background.mix(theme.warning, 0.12)),
        }
    }

    /// The palette that [`apply`] set last.
    pub fn of(ui: &Ui) -> Self {
        Self::new(applied(ui.ctx()).unwrap_or_default())
    }
}

pub fn color(c: Color) -> Color32 {
    Color32::from_rgba_unmultiplied(c.r, c.g, c.b, c.a)
}

pub fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(bold_family())
}

pub fn faint(text: impl Into<String>) -> RichText {
    RichText::new(text).small().weak()
}

fn applied(ctx: &Context) -> Option<ThemeName> {
    ctx.data(|data| data.get_temp(egui::Id::new("theme")))
}

/// Sets the style for a theme. Returns false if nothing may be drawn yet, as fonts take a frame to
/// arrive.
pub fn apply(ctx: &Context, theme: ThemeName) -> bool {
    let before = applied(ctx);
    if before.is_none() {
        ctx.set_fonts(fonts());
        ctx.options_mut(|options| {
            options.input_options.surrender_focus_on = egui::SurrenderFocusOn::Presses;
            // The renderer does not follow egui's own zoom, and would be asked to draw outside the window.
            options.zoom_with_keyboard = false;
            // A slow frame between press and release must not turn a click into nothing.
            options.input_options.max_click_duration = 5.0;
        });
    }
    if before != Some(theme) {
        ctx.data_mut(|data| data.insert_temp(egui::Id::new("theme"), theme));
        ctx.all_styles_mut(|style| {
            style.visuals = visuals(theme);
            set_sizes(style);
        });
        ctx.request_repaint();
    }
    let is_ready = ctx.fonts(|fonts| fonts.families().contains(&bold_family()));
    if !is_ready {
        ctx.request_repaint();
    }
    is_ready
}

fn fonts() -> egui::FontDefinitions {
    let mut fonts = egui::FontDefinitions::default();
    let mut fallbacks = fonts.families[&FontFamily::Proportional].clone();
    for file in text::symbol_fonts() {
        let data = Arc::new(FontData::from_static(file.bytes));
        fonts.font_data.insert(file.name.to_owned(), data);
        fallbacks.push(file.name.to_owned());
    }
    for (name, weight, family) in [
        ("Inter", Weight::Regular, FontFamily::Proportional),
        ("Inter Bold", Weight::Bold, bold_family()),
    ] {
        let data = FontData::from_static(text::embedded_font(weight).bytes);
        fonts.font_data.insert(name.to_owned(), Arc::new(data));
        let names = std::iter::once(name.to_owned()).chain(fallbacks.clone());
        fonts.families.insert(family, names.collect());
    }
    if let Some(monospace) = fonts.families.get_mut(&FontFamily::Monospace) {
        monospace.push("Inter".to_owned());
    }
    fonts
}

/// The texts that have been painted so far in this frame.
fn painted_texts(ctx: &Context) -> Vec<Arc<egui::Galley>> {
    let layers: Vec<_> = ctx.memory(|memory| memory.layer_ids().collect());
    ctx.graphics(|graphics| {
        let lists = layers.iter().filter_map(|&layer| graphics.get(layer));
        let text_of = |painted: &ClippedShape| match &painted.shape {
            egui::Shape::Text(text) => Some(text.galley.clone()),
            _ => None,
        };
        (lists
            .flat_map(|list| list.all_entries())
            .filter_map(text_of))
        .collect()
    })
}

/// Adds a font of the system if a text of this frame has a letter that ours lack.
pub fn load_missing_fonts(ctx: &Context) {
    let font = FontId::proportional(BODY);
    let is_missing = |&c: &char| c >= '\u{530}' && !ctx.fonts_mut(|f| f.has_glyph(&font, c));
    let texts = painted_texts(ctx);
    // Searching is slow, so it is done at most once in each frame and once for each letter. The font
    // that is found is likely to have the text's other letters too.
    let mut missing = texts
        .iter()
        .filter_map(|text| text.chars().find(is_missing));
    let is_new = |&letter: &char| {
        let id = egui::Id::new(("font", letter));
        ctx.data_mut(|data| !std::mem::replace(data.get_temp_mut_or(id, false), true))
    };
    let Some(letter) = missing.find(is_new) else {
        return;
    };
    ctx.request_repaint();
    if let Some(file) = text::system_font(letter) {
        let mut data = FontData::from_static(file.bytes);
        data.index = file.index;
        // The default weight of a variable font is often a hairline.
        data.tweak.coords.push("wght", 400.0);
        let families = [
            FontFamily::Proportional,
            FontFamily::Monospace,
            bold_family(),
        ];
        let families = families.map(|family| InsertFontFamily {
            family,
            priority: FontPriority::Lowest,
        });
        ctx.add_font(FontInsert::new(file.name, data, families.into()));
    }
}

fn set_sizes(style: &mut egui::Style) {
    style.text_styles = [
        (TextStyle::Small, FontId::proportional(SMALL)),
        (TextStyle::Body, FontId::proportional(BODY)),
        (TextStyle::Button, FontId::proportional(BODY)),
        (TextStyle::Heading, FontId::proportional(18.0)),
        (TextStyle::Monospace, FontId::monospace(SMALL)),
    ]
    .into();
    style.animation_time = 0.0;
    style.scroll_animation = egui::style::ScrollAnimation::none();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 6.0);
    spacing.button_padding = vec2(10.0, 4.0);
    spacing.interact_size = vec2(24.0, 26.0);
    spacing.menu_margin = Margin::same(6);
    spacing.window_margin = Margin::same(20);
    spacing.tooltip_width = 300.0;
    spacing.combo_height = 480.0;
    spacing.icon_width = 16.0;
    spacing.scroll = egui::style::ScrollStyle::thin();
    spacing.scroll.floating_allocated_width = 0.0;
    spacing.scroll.bar_width = 7.0;
    spacing.scroll.floating_width = 4.0;
    spacing.scroll.dormant_handle_opacity = 1.0;
    spacing.scroll.dormant_background_opacity = 0.0;
}

fn visuals(theme: ThemeName) -> egui::Visuals {
    let palette = Palette::new(theme);
    let is_dark = theme == ThemeName::Dark;
    let mut visuals = match is_dark {
        true => egui::Visuals::dark(),
        false => egui::Visuals::light(),
    };
    let widgets = &mut visuals.widgets;
    for (state, fill) in [
        (&mut widgets.noninteractive, palette.panel),
        (&mut widgets.inactive, palette.button),
        (&mut widgets.hovered, palette.hovered),
        (&mut widgets.active, palette.hovered),
        (&mut widgets.open, palette.hovered),
    ] {
        state.bg_fill = fill;
        state.weak_bg_fill = fill;
        state.bg_stroke = Stroke::NONE;
        state.fg_stroke = Stroke::new(1.5, palette.ink);
        state.corner_radius = CornerRadius::same(6);
        state.expansion = 0.0;
    }
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.line);
    let shadow = Shadow {
        offset: [0, 4],
        blur: 18,
        spread: 0,
        color: Color32::from_black_alpha(if is_dark { 110 } else { 30 }),
    };
    visuals.weak_text_color = Some(palette.muted);
    visuals.selection.bg_fill = palette.tint;
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.warning;
    visuals.panel_fill = palette.panel;
    visuals.extreme_bg_color = palette.paper;
    visuals.window_fill = palette.paper;
    visuals.window_stroke = Stroke::new(1.0, palette.line);
    visuals.window_corner_radius = CornerRadius::same(12);
    visuals.menu_corner_radius = CornerRadius::same(8);
    visuals.window_shadow = shadow;
    visuals.popup_shadow = shadow;
    visuals.text_cursor.stroke = Stroke::new(1.5, palette.accent);
    // A blinking cursor would keep the window awake.
    visuals.text_cursor.blink = false;
    visuals
}
