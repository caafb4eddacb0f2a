//! The buttons in the top bar that add something to the picture.

use bevy_egui::egui::{Button, Ui};

use super::Session;
use super::widgets::{drop_down_ui, flat};
use crate::draw::mark::kinds::Label;
use crate::scene::{Action, Edit, Form, Part, Text};
use crate::session::gesture::Tool;
use crate::session::gesture::marks::Stamp;
use crate::session::intent::Intent;

pub fn add_ui(ui: &mut Ui, session: &mut Session) {
    for (is_outline, name, about) in [
        (false, "+ Points", "Click to place the points of a graph"),
        (true, "+ Outline", "Click round a shape, open or closed"),
    ] {
        let is_on = matches!(session.state.pointer.tool, Tool::Points { is_outline: other, .. } if other == is_outline);
        if ui
            .add(tool_button(name, is_on))
            .on_hover_text(about)
            .clicked()
        {
            // On an empty canvas the first is on from the start, and a click on it must not turn it off.
            let turns_off = is_on && !session.screen.scene().is_empty();
            session.take_up(if turns_off {
                Tool::Select
            } else {
                Tool::points(is_outline)
            });
        }
    }
    let is_marking = matches!(session.state.pointer.tool, Tool::Mark(..));
    let button = ui.add(tool_button("+ Mark", is_marking));
    drop_down_ui(&button, 190.0, |ui| {
        for stamp in Stamp::all() {
            if ui.button(stamp.words().0).clicked() {
                session.take_up(Tool::Mark(stamp, None));
            }
        }
    });
    drop_down_ui(&ui.add(flat("+ Text")), 190.0, |ui| text_ui(ui, session));
}

fn tool_button(name: &str, is_on: bool) -> Button<'_> {
    Button::new(name).selected(is_on).frame_when_inactive(is_on)
}

pub fn add_caption(session: &mut Session) {
    session.drop_tool_and_ask(Intent::AddStep(Action::Say(Text::plain("Caption")).into()));
}

fn text_ui(ui: &mut Ui, session: &mut Session) {
    let panel = session.screen.main_panel();
    for (name, part) in [
        ("Title", Part::Scene),
        ("Name of the x axis", Part::Axis(panel, 0)),
        ("Name of the y axis", Part::Axis(panel, 1)),
    ] {
        if ui.button(name).clicked() {
            session.drop_tool_and_ask(session.screen.focus.writing(part));
        }
    }
    ui.separator();
    let caption = "Words under the picture, as a step of the timeline";
    if ui.button("Caption").on_hover_text(caption).clicked() {
        add_caption(session);
    }
    if ui.button("Label").clicked() {
        session.take_up(Tool::Mark(Stamp::of(Label::default()), None));
    }
    let equation = vec![("text", "$y = x^2$".into())];
    let table = vec![
        ("each", Form::typed("(row, 1, 5)")),
        ("headers", Form::list(["row", "its square"])),
        ("columns", Form::list(["@{row}", "@{row^2}"])),
    ];
    for (word, about, keys) in [
        (
            "Equation",
            "A formula set large, beside the picture",
            equation,
        ),
        ("Table", "Rows of values, beside the picture", table),
    ] {
        if ui.button(word).on_hover_text(about).clicked() {
            session.drop_tool_and_ask(Edit::AddMark(Form::of(word, keys), None));
        }
    }
}
