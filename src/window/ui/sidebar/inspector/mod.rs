//! The foot of the sidebar: the keys of whatever is selected, or how to use the tool in hand.

mod axes;
mod controls;

use bevy_egui::egui::{Align, Label, Layout, RichText, Ui, vec2};

use crate::kind::Key;
use crate::scene::{
    Action, Edit, Form, MarkKind, Part, Row, Scene, Spot, Step, StepEdit, StepId, Target, Type,
};
use crate::session::gesture::Tool;
use crate::session::gesture::marks::Stamp;
use crate::session::intent::Intent;
use crate::session::wording;
use crate::window::ui::style::bold;
use crate::window::ui::widgets::{self, Icon, chip_ui, flat, from_right_ui, icon_ui};
use crate::window::ui::{Session, names};
pub use controls::range_end;
use controls::{key_ui, row_ui};

/// Whether there is anything to show.
pub fn is_wanted(session: &Session) -> bool {
    session.state.pointer.tool != Tool::Select
        || !matches!(
            session.screen.focus.part,
            None | Some(Part::Scene | Part::Panel(_))
        )
}

pub fn inspector_ui(ui: &mut Ui, session: &mut Session) {
    ui.spacing_mut().item_spacing = vec2(5.0, 4.0);
    let (screen, scene) = (session.screen, session.screen.scene());
    let Some(part) = screen
        .focus
        .part
        .filter(|_| session.state.pointer.tool == Tool::Select)
    else {
        return tool_ui(ui, session);
    };
    ui.push_id(part, |ui| {
        heading_ui(ui, part, session);
        if let Part::Axis(panel, index) = part {
            return axes::axis_ui(ui, panel, index, session);
        }
        let written = scene.written(part);
        for row in rows_shown(scene, part)
            .iter()
            .filter(|row| written.get(row.key.name).is_some())
        {
            key_ui(ui, part, row, &written, session);
        }
        match part {
            Part::Curve(id) => {
                let family = scene.written(Part::Family(id));
                if !matches!(family.get("count"), None | Some(Form::Absent)) {
                    let row = extra_row("count", "Members", Type::Number);
                    key_ui(ui, Part::Family(id), &row, &family, session);
                }
                for overlay in (0..scene.curves[id.0].show.len()).map(|nth| Part::Overlay(id, nth))
                {
                    for row in rows_shown(scene, overlay) {
                        key_ui(ui, overlay, &row, &scene.written(overlay), session);
                    }
                }
            }
            Part::Step(id) => arrange_ui(ui, id, session),
            _ => {}
        }
    });
}

/// The row of a key that the reader takes by hand, and that therefore has no declaration.
fn extra_row(name: &'static str, label: &'static str, value_type: Type) -> Row {
    let key = Key {
        name,
        label,
        otherwise: "",
        help: "",
    };
    Row {
        key,
        value_type,
        is_required: false,
    }
}

/// The keys of a part that have a control and make a difference to it, with its words first.
fn rows_shown(scene: &Scene, part: Part) -> Vec<Row> {
    let mut rows = scene.rows(part);
    if let Part::Curve(_) = part {
        let making = [
            extra_row("through", "Through", Type::Point),
            extra_row("from", "From", Type::Point),
            extra_row("over", "Over", Type::Range),
        ];
        rows.splice(1..1, making);
    }
    rows.retain(|row| match (part, row.key.name) {
        _ if row.key.label.is_empty() => false,
        (Part::Curve(id), "dots") => {
            (scene.curves[id.0].formula()).is_none_or(|own| own.start.is_some())
        }
        (Part::Mark(id), "line") => scene.marks[id.0].role().has_lines,
        (Part::Mark(id), "side") => scene.marks[id.0].text.is_some(),
        _ => true,
    });
    rows.sort_by_key(|row| row.value_type != Type::Words || matches!(part, Part::Param(_)));
    rows
}

fn heading_ui(ui: &mut Ui, part: Part, session: &mut Session) {
    let (scene, focus) = (session.screen.scene(), *session.screen.focus);
    let title = match part {
        Part::Param(id) => format!("Slider {}", wording::plain(&scene.params[id.0].title())),
        Part::Curve(id) => format!("Curve {}", scene.curves[id.0].name),
        Part::Mark(id) => names::capitalised(scene.marks[id.0].role().noun),
        Part::Step(id) => match names::of_step(scene, scene.timeline.placed()[id.0].step) {
            (kind @ ("Caption" | "Chapter" | "Rewrite"), _) => kind.to_owned(),
            (kind, about) => format!("{kind} {about}"),
        },
        _ => String::new(),
    };
    from_right_ui(ui, |ui| {
        session.on_click(icon_ui(ui, Icon::Close, "Close", false), focus.cleared());
        if !matches!(part, Part::Axis(..)) && ui.add(flat("Delete").small()).clicked() {
            session.ask(Edit::Remove(part));
        }
        if let Part::Mark(id) = part
            && !scene.is_brought_in(Target::Mark(id))
        {
            let about = "Hide it until now, and draw it on as a step of the timeline";
            let chip = chip_ui(ui, true, "Add to timeline").on_hover_text(about);
            let step = Action::Draw(vec![Target::Mark(id)]).into();
            session.on_click(chip, Intent::AddStep(step));
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| match part {
            Part::Axis(panel, now) => {
                for (index, name) in ["x axis", "y axis"].into_iter().enumerate() {
                    let axis = focus.with_part(Part::Axis(panel, index));
                    session.on_click(chip_ui(ui, index == now, name), axis);
                }
            }
            _ => _ = ui.add(Label::new(bold(title)).truncate()),
        });
    });
}

/// Buttons that do what dragging a step's block does.
fn arrange_ui(ui: &mut Ui, id: StepId, session: &mut Session) {
    let placed = session.screen.scene().timeline.placed();
    let (step, indices) = (placed[id.0].step, &placed[id.0].indices);
    let (within, own) = (&indices[..indices.len() - 1], indices[indices.len() - 1]);
    let at = |indices: &[usize]| placed.iter().find(|other| other.indices == indices);
    let sibling = |index: Option<usize>| at(&[within, &[index?]].concat());
    let group = at(within);
    let is_in_turn = !placed[id.0].is_together;
    let earlier = sibling(own.checked_sub(1)).filter(|_| is_in_turn);
    let later = sibling(Some(own + 1)).filter(|_| is_in_turn);
    let can_share = |step: &Step| !matches!(step, Step::Pause | Step::Chapter(_));
    let partner = earlier.filter(|earlier| can_share(step) && can_share(earlier.step));
    let spots = [
        ("Earlier", earlier.map(|other| Spot::Before(other.id))),
        ("Later", later.map(|other| Spot::After(other.id))),
        ("With previous", partner.map(|other| Spot::With(other.id))),
        ("Out of the group", group.map(|group| Spot::After(group.id))),
    ];
    let moves = spots
        .into_iter()
        .filter_map(|(name, spot)| Some((name, StepEdit::Move(id, spot?))));
    let ungroup = (!step.children().is_empty()).then_some(("Ungroup", StepEdit::Ungroup(id)));
    let moves: Vec<_> = moves.chain(ungroup).collect();
    if !moves.is_empty() {
        row_ui(ui, "Order", |ui| {
            ui.spacing_mut().button_padding.x = 7.0;
            ui.horizontal_wrapped(|ui| {
                let mut button = |name| ui.button(RichText::new(name).small());
                for (name, edit) in moves {
                    session.on_click(button(name), Edit::Steps(edit));
                }
                if let Some(group) = group
                    && button("Select the group").clicked()
                {
                    session.inspect(Part::Step(group.id));
                }
            });
        });
    }
}

fn tool_ui(ui: &mut Ui, session: &mut Session) {
    let tool = session.state.pointer.tool.clone();
    let Some((name, instructions)) = tool.words() else {
        return;
    };
    from_right_ui(ui, |ui| {
        let is_marking = matches!(tool, Tool::Mark(..));
        let leave = if is_marking { "Cancel" } else { "Done" };
        if ui.button(leave).clicked() {
            session.take_up(Tool::Select);
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            ui.label(bold(name))
        });
    });
    widgets::note_ui(ui, instructions);
    match tool {
        Tool::Points { is_outline, .. } if tool.curve(session.screen).is_some() => {
            let another = ui.link("Start another curve");
            if another.clicked() {
                session.state.pointer.tool = Tool::Points {
                    is_outline,
                    starts_afresh: true,
                };
            }
        }
        Tool::Points {
            is_outline: false, ..
        } if ui.link("Trace an outline instead").clicked() => {
            session.take_up(Tool::points(true));
        }
        Tool::Mark(stamp, _) if !matches!(stamp, Stamp::Kind(MarkKind::Inset(_))) => {
            widgets::note_ui(ui, "It snaps to a point or a curve, and then follows it.")
        }
        _ => {}
    }
}
