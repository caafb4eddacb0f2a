//! The Curves tab: the scene's sliders, then each curve with its method, settings and overlays.

use std::mem::discriminant;

use bevy_egui::egui::{
    self, Align, Button, Label, Layout, Popup, Response, RichText, Sense, Stroke, Ui, UiBuilder,
    vec2,
};

use super::heading::heading_ui;
use super::{axes, check, parameters, settings};
use crate::curve::{Kind, Method, methods};
use crate::formula;
use crate::scene::Edit;
use crate::scene::{CurveId, Number, Overlay, Plot};
use crate::window::intent::Intent;
use crate::window::session::focus::Focus;
use crate::window::ui::Session;
use crate::window::ui::style::{Palette, bold};
use crate::window::ui::widgets::{self, Icon, chip_ui, icon_ui, note_ui, section_ui};

const OVERLAYS: [(Overlay, &str, &str); 21] = [
    (
        Overlay::Breaks,
        "Shape breaks",
        "Stretches that go against the data’s shape, in the warning colour.",
    ),
    (
        Overlay::Band,
        "Band",
        "The region that the members of the family fill.",
    ),
    (
        Overlay::Inflections,
        "Inflections",
        "Where the curve stops bending one way and starts to bend the other.",
    ),
    (Overlay::Extremes, "Extremes", "The peaks and the troughs."),
    (
        Overlay::Pinches,
        "Pinches",
        "Points that every member passes through, whatever its parameter.",
    ),
    (
        Overlay::Asymptotes,
        "Asymptotes",
        "The poles that a negative parameter brings.",
    ),
    (
        Overlay::ControlPolygon,
        "Control polygon",
        "The Bézier control points. The curve stays within their hull.",
    ),
    (
        Overlay::Knots,
        "Knots",
        "The joins between the pieces of a span.",
    ),
    (
        Overlay::BSpline,
        "B-spline",
        "The smooth curve that the method blends with a polygon.",
    ),
    (
        Overlay::SingularPolygon,
        "Singular polygon",
        "The polygon that pulls the B-spline on to the points.",
    ),
    (
        Overlay::Tube,
        "Tolerance tube",
        "How far each span may stray from its chord, once a tolerance is set.",
    ),
    (
        Overlay::Tangents,
        "Tangents",
        "The curve’s direction at each point.",
    ),
    (
        Overlay::Comb,
        "Curvature comb",
        "Teeth as long as the curvature. A step in the comb is a jump in it.",
    ),
    (
        Overlay::Circle(Number::Fixed(0.4)),
        "Osculating circle",
        "The circle that fits the curve best at one place.",
    ),
    (Overlay::Corners, "Corners", "Where the direction jumps."),
    (
        Overlay::Polygon,
        "Data polygon",
        "The points joined by straight lines.",
    ),
    (
        Overlay::Cursor(Number::Fixed(0.4)),
        "Cursor",
        "One place on the curve, and the same on its slope and its curvature.",
    ),
    (Overlay::Numbers, "Numbers", "The number of each point."),
    (
        Overlay::Casteljau(Number::Fixed(0.4)),
        "Construction",
        "How cutting the polygon’s corners, again and again, finds one point of the curve.",
    ),
    (
        Overlay::Residuals,
        "Residuals",
        "How far each point lies above or below the curve.",
    ),
    (
        Overlay::Function,
        "Formula",
        "The function that the points were taken from.",
    ),
];

pub fn curves_ui(ui: &mut Ui, session: &mut Session) {
    let screen = session.screen;
    if !screen.scene().params.is_empty() {
        section_ui(ui, "Parameters");
        parameters::parameters_ui(ui, session);
    }
    section_ui(ui, "Curves");
    let mut curves: Vec<_> = screen.curves().collect();
    curves.sort_by_key(|&curve| !screen.live.is_visible(curve));
    for curve in curves {
        ui.push_id(curve.0, |ui| card_ui(ui, curve, session));
    }
    if let Some(curve) = screen
        .focus
        .curve
        .filter(|&curve| screen.spec(curve).data.is_some())
    {
        let button = ui.add_sized(
            [ui.available_width(), 28.0],
            Button::new("Compare with another method…"),
        );
        if let Some(method) = method_menu_ui(&button, None) {
            session.edit(Edit::Compare(curve, method));
        }
    }
    section_ui(ui, "Linked plots");
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(5.0, 5.0);
        let has_formula = screen
            .curves()
            .all(|c| screen.scene().data_of(screen.spec(c)).function().is_some());
        let error = has_formula.then_some((Plot::Error, "Error"));
        for (plot, name) in [(Plot::Slope, "Slope"), (Plot::Curvature, "Curvature")]
            .into_iter()
            .chain(error)
        {
            let is_on = screen.scene().panels.iter().any(|panel| panel.plot == plot);
            if chip_ui(ui, is_on, name).clicked() {
                session.edit(Edit::SetPlot(plot, !is_on));
            }
        }
    });
    ui.add_space(6.0);
    ui.checkbox(
        &mut session.state.flashes_refits,
        "Flash spans as they are refitted",
    )
    .on_hover_text("Drag a point to see how far its influence goes.");
    axes::axes_ui(ui, session);
}

fn card_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let (screen, palette) = (session.screen, Palette::of(ui));
    let spec = screen.spec(curve);
    let (is_open, is_alone) = (
        screen.focus.curve == Some(curve),
        screen.scene().curves.len() == 1,
    );
    let mut card = widgets::card(ui).inner_margin(egui::Margin {
        left: 10,
        right: 10,
        top: 4,
        bottom: 7,
    });
    if is_open && !is_alone {
        card = card.stroke(Stroke::new(1.0, palette.accent));
    }
    let sense = if is_open {
        Sense::hover()
    } else {
        Sense::click()
    };
    let whole = ui.scope_builder(UiBuilder::new().sense(sense), |ui| {
        card.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 4.0;
            widgets::from_right_ui(ui, |ui| {
                if !is_alone && icon_ui(ui, Icon::Close, "Remove this curve", false).clicked() {
                    session.edit(Edit::RemoveCurve(curve));
                }
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    heading_ui(ui, screen, curve);
                    let about = match &spec.family {
                        _ if !screen.live.is_visible(curve) => "hidden at this time".to_owned(),
                        Some(family) => format!("{} members", family.values.len()),
                        None if is_open || spec.name == spec.method_name() => return,
                        None => spec.method_name().to_owned(),
                    };
                    if ui.available_width() > 40.0 {
                        ui.add(Label::new(RichText::new(about).small().weak()).truncate());
                    }
                });
            });
            if spec.family.is_none() && screen.live.is_visible(curve) {
                check::summary_ui(ui, session.verdicts.of(curve));
                fairer_method_ui(ui, curve, session);
            }
            if is_open {
                details_ui(ui, curve, session);
            }
        });
    });
    if whole.response.clicked() {
        session.intents.push(Intent::Focus(Focus::on(Some(curve))));
    }
}

/// Offers `fair-cubic`, if it would bend far less than the method that the curve got by default.
fn fairer_method_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    if session
        .verdicts
        .of(curve)
        .is_some_and(|verdict| verdict.has_fairer_method)
    {
        note_ui(
            ui,
            "fair-cubic keeps the same shape, and bends far less on this data.",
        );
        if ui.button("Use fair-cubic").clicked() {
            session.edit(Edit::SetMethod(curve, &methods::FAIR_CUBIC));
        }
    }
}

fn details_ui(ui: &mut Ui, curve: CurveId, session: &mut Session) {
    let (screen, spec) = (session.screen, session.screen.spec(curve));
    ui.add_space(4.0);
    if let Some(formula) = spec.formula() {
        let subject = match formula.formulas[0].kind() {
            _ if formula.is_graph() => "y",
            formula::Kind::Radius => "r",
            _ => "(x, y)",
        };
        ui.label(RichText::new(format!("{subject} = {}", formula.source())).monospace());
    } else {
        let button =
            Button::new(spec.method_name()).right_text(RichText::new("change").small().weak());
        let button = ui.add(button.min_size(vec2(ui.available_width(), 28.0)));
        if let Some(method) = method_menu_ui(&button, Some(spec.method)) {
            session.edit(Edit::SetMethod(curve, method));
        }
        note_ui(ui, &widgets::sentence(spec.method.summary()));
    }
    settings::settings_ui(ui, curve, session);
    for note in session
        .verdicts
        .of(curve)
        .iter()
        .flat_map(|verdict| &verdict.notes)
    {
        widgets::warning_ui(ui, &widgets::sentence(note));
    }

    section_ui(ui, "Show why");
    let moment = screen.scene().moment(screen.seconds());
    let shown = |kind: &Overlay| {
        let mut overlays = moment.curves[curve.0].overlays.iter();
        overlays
            .find(|(o, opacity)| discriminant(o) == discriminant(kind) && *opacity > 0.0)
            .map(|o| &o.0)
    };
    let data = screen.scene().data_of(spec);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        ui.spacing_mut().button_padding.x = 8.0;
        ui.spacing_mut().interact_size.y = 23.0;
        for (overlay, name, about) in OVERLAYS {
            let is_on = shown(&overlay).is_some();
            if (is_on || overlay.applies_to(spec.method, data))
                && chip_ui(ui, is_on, name).on_hover_text(about).clicked()
            {
                session.edit(Edit::SetOverlay(curve, overlay, !is_on));
            }
        }
    });
    for (kind, what) in [
        (Overlay::Circle(Number::Fixed(0.0)), "circle"),
        (Overlay::Casteljau(Number::Fixed(0.0)), "construction"),
        (Overlay::Cursor(Number::Fixed(0.0)), "cursor"),
    ] {
        let Some(at) = shown(&kind).and_then(|overlay| overlay.place()?.fixed()) else {
            continue;
        };
        ui.add_space(4.0);
        note_ui(ui, &format!("The {what}’s place along the curve"));
        let slider = widgets::Slider {
            label: &format!("Place of the {what}"),
            at,
            safe: None,
        };
        if let Some((at, step)) = slider.ui(ui) {
            let moved = kind.map(|_| Number::Fixed(crate::window::numbers::tidy(at, step)));
            session.edit(Edit::SetOverlay(curve, moved, true));
        }
    }
}

/// Drops a list of the methods from a button. Returns the one chosen.
fn method_menu_ui(button: &Response, current: Option<&'static Method>) -> Option<&'static Method> {
    let mut chosen = None;
    Popup::menu(button).show(|ui| {
        widgets::as_menu(ui, button.rect.width() - 12.0);
        ui.spacing_mut().interact_size.y = 22.0;
        ui.spacing_mut().button_padding.y = 2.0;
        let area = egui::ScrollArea::vertical().max_height(ui.content_rect().height() - 60.0);
        area.show(ui, |ui| {
            for (kind, title) in [
                (Kind::Graph, "Graphs of a function"),
                (Kind::Plane, "Curves in the plane"),
            ] {
                ui.add_space(4.0);
                ui.label(bold(title).small().weak());
                for &method in Method::all().iter().filter(|method| method.kind() == kind) {
                    let promises = method.promises();
                    let keeps = if promises.monotone || promises.convex {
                        "keeps shape · "
                    } else {
                        ""
                    };
                    let brief = RichText::new(format!(
                        "{keeps}{}",
                        check::continuity_name(promises.continuity)
                    ));
                    let item = Button::new(method.name()).selected(current == Some(method));
                    let about = format!("{}\n{promises}.", widgets::sentence(method.summary()));
                    if ui
                        .add(item.right_text(brief.small().weak()))
                        .on_hover_text(about)
                        .clicked()
                    {
                        chosen = Some(method);
                    }
                }
            }
        });
    });
    chosen.filter(|&method| current != Some(method))
}
