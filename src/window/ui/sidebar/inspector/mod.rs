//! The foot of the sidebar: the keys of whatever is selected, or how to use the tool in hand.

mod axes;
mod controls;

use bevy_egui::egui::{Align, Label, Layout, RichText, Ui, vec2};

use crate::scene::{Edit, Form, Part, Spot, Step, StepEdit, StepId, Target};
use crate::session::gesture::Tool;
use crate::session::gesture::marks::Stamp;
use crate::session::intent::Intent;
use crate::session::wording;
use crate::window::ui::style::bold;
use crate::window::ui::widgets::{self, Icon, chip_ui, flat, from_right_ui, icon_ui};
use crate::window::ui::{Session, names};
pub use controls::range_end;
use controls::{Control, Key, key_ui, row_ui};

const COLOR: Key = ("color", "Colour", Control::Color);
const LINE: Key = (
    "line",
    "Line",
    Control::Choice(&["Solid", "Dashed", "Dotted"]),
);

const PARAM: &[Key] = &[
    ("range", "Range", Control::Range),
    ("step", "Step", Control::Number("any")),
    ("scale", "Scale", Control::Choice(&["Linear", "Log"])),
    ("label", "Label", Control::Words(r"such as $\alpha$")),
];
const CURVE: &[Key] = &[
    ("name", "Name", Control::Words("")),
    ("label", "Legend", Control::Words("chosen from the curve")),
    ("over", "Over", Control::Range),
    COLOR,
    LINE,
    ("width", "Width", Control::Number("1")),
];
const MARK: &[Key] = &[
    ("text", "Text", Control::Words("")),
    ("label", "Label", Control::Words("none")),
    ("at", "At", Control::Formula),
    ("from", "From", Control::Formula),
    ("to", "To", Control::Formula),
    ("over", "Over", Control::Range),
    ("x", "x", Control::Range),
    ("y", "y", Control::Range),
    COLOR,
];
const EQUATION: &[Key] = &[("text", "Text", Control::Words("")), COLOR];
const MARK_WITH_LINES: &[Key] = &[LINE, ("extend", "Extend it both ways", Control::Flag)];
const SIDE: Key = (
    "side",
    "Side",
    Control::Choice(&["", "Right", "Left", "Above", "Below", "Center"]),
);
const STEP: &[Key] = &[
    ("text", "Text", Control::Words("")),
    ("title", "Title", Control::Words("")),
    ("to", "To", Control::Formula),
    ("x", "x", Control::Range),
    ("y", "y", Control::Range),
    ("back", "And back again", Control::Flag),
    ("seconds", "Seconds", Control::Number("")),
    (
        "ease",
        "Pace",
        Control::Choice(&["Smooth", "Linear", "In", "Out"]),
    ),
];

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
        let written = scene.written(part);
        let mut keys_ui = |part: Part, keys: &[Key], written: &Form| {
            for &key in keys.iter().filter(|key| written.get(key.0).is_some()) {
                key_ui(ui, part, key, written, session);
            }
        };
        match part {
            Part::Param(_) => keys_ui(part, PARAM, &written),
            Part::Curve(id) => {
                keys_ui(part, CURVE, &written);
                if screen.spec(id).data.is_some() {
                    keys_ui(
                        part,
                        &[("dots", "Show its points", Control::Flag)],
                        &written,
                    );
                }
                let family = scene.written(Part::Family(id));
                if family
                    .get("count")
                    .is_some_and(|count| *count != Form::Absent)
                {
                    keys_ui(
                        Part::Family(id),
                        &[("count", "Members", Control::Number(""))],
                        &family,
                    );
                }
            }
            Part::Mark(id) => {
                let mark = &scene.marks[id.0];
                keys_ui(
                    part,
                    if mark.is_equation() { EQUATION } else { MARK },
                    &written,
                );
                if ["line", "arrow", "brace"].contains(&mark.geometry.kind.noun()) {
                    keys_ui(part, MARK_WITH_LINES, &written);
                }
                if mark.text.is_some() && !mark.is_equation() {
                    keys_ui(part, &[SIDE], &written);
                }
            }
            Part::Step(id) => {
                // The `to` of a step that turns one curve into another is a name, and no formula.
                let is_morph = written.get("from").is_some() && written.get("param").is_none();
                keys_ui(part, if is_morph { &STEP[6..] } else { STEP }, &written);
                if written.get("steps").is_some() {
                    keys_ui(part, &[("times", "Times", Control::Number(""))], &written);
                }
                arrange_ui(ui, id, session);
            }
            Part::Axis(panel, index) => axes::axis_ui(ui, panel, index, session),
            _ => {}
        }
    });
}

fn heading_ui(ui: &mut Ui, part: Part, session: &mut Session) {
    let (scene, focus) = (session.screen.scene(), *session.screen.focus);
    let title = match part {
        Part::Param(id) => format!("Slider {}", wording::plain(&scene.params[id.0].title())),
        Part::Curve(id) => format!("Curve {}", scene.curves[id.0].name),
        Part::Mark(id) => names::capitalised(scene.marks[id.0].geometry.kind.noun()),
        Part::Step(id) => match names::of_step(scene, scene.timeline.placed()[id.0].step) {
            (kind @ ("Caption" | "Chapter" | "Rewrite"), _) => kind.to_owned(),
            (kind, about) => format!("{kind} {about}"),
        },
        _ => String::new(),
    };
    from_right_ui(ui, |ui| {
        if icon_ui(ui, Icon::Close, "Close", false).clicked() {
            session.intents.push(Intent::Focus(focus.cleared()));
        }
        if !matches!(part, Part::Axis(..)) && ui.add(flat("Delete").small()).clicked() {
            session.edit(Edit::Remove(part));
        }
        if let Part::Mark(id) = part
            && !scene.is_brought_in(Target::Mark(id))
        {
            let about = "Hide it until now, and draw it on as a step of the timeline";
            if chip_ui(ui, true, "Add to timeline")
                .on_hover_text(about)
                .clicked()
            {
                session.intents.push(Intent::AddStep(
                    crate::scene::Action::Draw(vec![Target::Mark(id)]).into(),
                ));
            }
        }
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| match part {
            Part::Axis(panel, now) => {
                for (index, name) in ["x axis", "y axis"].into_iter().enumerate() {
                    if chip_ui(ui, index == now, name).clicked() {
                        session
                            .intents
                            .push(Intent::Focus(focus.with_part(Part::Axis(panel, index))));
                    }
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
    let (group, earlier, later) = (
        at(within),
        sibling(own.checked_sub(1)),
        sibling(Some(own + 1)),
    );
    let is_in_turn = group.is_none_or(|group| !matches!(group.step, Step::Together(_)));
    let can_share = |step: &Step| !matches!(step, Step::Pause | Step::Chapter(_));
    let partner =
        earlier.filter(|earlier| is_in_turn && can_share(step) && can_share(earlier.step));
    let moves = [
        (
            "Earlier",
            earlier
                .filter(|_| is_in_turn)
                .map(|other| StepEdit::Move(id, Spot::Before(other.id))),
        ),
        (
            "Later",
            later
                .filter(|_| is_in_turn)
                .map(|other| StepEdit::Move(id, Spot::After(other.id))),
        ),
        (
            "With previous",
            partner.map(|other| StepEdit::Move(id, Spot::With(other.id))),
        ),
        (
            "Out of the group",
            group.map(|group| StepEdit::Move(id, Spot::After(group.id))),
        ),
        (
            "Ungroup",
            (!step.children().is_empty()).then_some(StepEdit::Ungroup(id)),
        ),
    ];
    let moves: Vec<_> = moves
        .into_iter()
        .filter_map(|(name, edit)| Some((name, edit?)))
        .collect();
    if !moves.is_empty() {
        row_ui(ui, "Order", |ui| {
            ui.spacing_mut().button_padding.x = 7.0;
            ui.horizontal_wrapped(|ui| {
                for (name, edit) in moves {
                    if ui.button(RichText::new(name).small()).clicked() {
                        session.edit(Edit::Steps(edit));
                    }
                }
                if let Some(group) = group
                    && ui
                        .button(RichText::new("Select the group").small())
                        .clicked()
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
        if ui
            .button(if matches!(tool, Tool::Mark(..)) {
                "Cancel"
            } else {
                "Done"
            })
            .clicked()
        {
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
        Tool::Mark(stamp, _) if stamp != Stamp::Inset => {
            widgets::note_ui(ui, "It snaps to a point or a curve, and then follows it.")
        }
        _ => {}
    }
}
