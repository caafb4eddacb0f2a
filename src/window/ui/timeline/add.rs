//! The menu of the steps that can be added at the present time.

use bevy_egui::egui::{Button, ScrollArea, Ui};

use crate::draw::mark::kinds::Arrow;
use crate::kind::Kinds;
use crate::scene::{Action, CurveId, MarkId, ParamId, Step, Sweep, Target};
use crate::session::gesture::Tool;
use crate::session::gesture::marks::Stamp;
use crate::session::intent::Intent;
use crate::session::{record, wording};
use crate::window::ui::{Session, names, widgets};

/// More sweeps than this go in a menu of their own.
const MOST_SWEEPS: usize = 3;

type Choice = (String, Step);

pub fn menu_ui(ui: &mut Ui, session: &mut Session) {
    let screen = session.screen;
    let sweeps = sweeps(session);
    if sweeps.is_empty() {
        let why = "A sweep moves a slider. Type a formula with a letter in it, or press Sweep beside a setting.";
        ui.add_enabled(false, Button::new("Sweep"))
            .on_disabled_hover_text(why);
    } else if sweeps.len() > MOST_SWEEPS {
        choices_ui(ui, "Sweep", sweeps, session);
    } else {
        for (name, step) in sweeps {
            item_ui(ui, (format!("Sweep {name}"), step), session);
        }
    }
    if ui
        .button("Arrow")
        .on_hover_text("Click on the picture, and an arrow is drawn on there")
        .clicked()
    {
        session.take_up(Tool::Mark(Stamp::of(Arrow::default()), None));
        session.state.pointer.draws_on = true;
    }
    ui.separator();

    for kind in Action::all() {
        let choices = on_each_thing(&kind, session);
        choices_ui(ui, kind.about().label, choices, session);
    }
    let is_single = |id: &CurveId| screen.spec(*id).family.is_none();
    if let Some(from) = screen.focus.curve.filter(is_single) {
        let others = screen
            .scene()
            .curve_ids()
            .filter(|id| *id != from && is_single(id));
        let name = |id| screen.spec(id).name.clone();
        let morphs = others.map(|to| (name(to), Action::Morph { from, to }.into()));
        let title = format!("Turn {} into", name(from));
        choices_ui(ui, &title, morphs.collect(), session);
    }
    choices_ui(ui, "Rewrite", rewrites(session), session);
    let panel = screen.main_panel();
    if let Some(frame) = screen.frame(panel) {
        let about = "Pan and zoom first. The lesson then glides to what you see.";
        if ui
            .button("Move to this view")
            .on_hover_text(about)
            .clicked()
        {
            let camera = record::camera(panel, [frame.view.x, frame.view.y]);
            session
                .intents
                .extend([Intent::AddStep(camera.into()), Intent::FitToView]);
        }
    }
    ui.separator();
    for (name, step) in [
        ("Wait", Action::Wait.into()),
        ("Pause for the presenter", Step::Pause),
        ("Chapter", Step::Chapter("Chapter".to_owned())),
    ] {
        item_ui(ui, (name.to_owned(), step), session);
    }
}

/// For each curve, mark and panel that an action of this kind can name, the step that names it.
fn on_each_thing(kind: &Action, session: &Session) -> Vec<Choice> {
    let scene = session.screen.scene();
    let takes_panels =
        matches!(kind, Action::FadeIn(_) | Action::FadeOut(_)) && scene.panels.len() > 1;
    let things = scene
        .targets()
        .filter(|thing| takes_panels || !matches!(thing, Target::Panel(_)));
    let choice = |thing: Target| {
        let mut action = kind.clone();
        action.targets_mut()?.push(thing);
        if let (Action::Draw(_), Target::Curve(id)) = (kind, thing)
            && scene.curves[id.0].family.is_some()
        {
            action = Action::Grow(vec![id]);
        }
        Some((names::of_target(scene, thing), action.into()))
    };
    let mut choices: Vec<_> = things.filter_map(choice).collect();
    if matches!(kind, Action::Focus(_)) && !choices.is_empty() {
        choices.push(("Dim nothing any more".to_owned(), kind.clone().into()));
    }
    choices
}

/// For each parameter, a sweep to the top of its range, or if it is near that, to the bottom.
fn sweeps(session: &Session) -> Vec<Choice> {
    let screen = session.screen;
    let params = (0..).map(ParamId).zip(&screen.scene().params);
    let sweep = |(id, param): (ParamId, &crate::scene::Param)| {
        let is_low = param.fraction_of(screen.live.param(id)) < 0.75;
        let to = param.snapped(if is_low { param.range.1 } else { param.range.0 });
        (
            wording::plain(&param.title()),
            Action::Sweep(Sweep::to(id, to)).into(),
        )
    };
    params.map(sweep).collect()
}

/// For each equation, a step that rewrites it, so far as what it says now.
fn rewrites(session: &Session) -> Vec<Choice> {
    let (scene, moment) = (
        session.screen.scene(),
        &session.screen.live.entities().moment,
    );
    let marks = (0..).map(MarkId).zip(scene.marks.iter().zip(&moment.marks));
    let equations = marks.filter(|(_, (mark, _))| mark.is_equation());
    let rewrite = equations.filter_map(|(id, (mark, now))| {
        let text = now.text.clone().or(mark.text.clone())?;
        Some((
            names::of_target(scene, Target::Mark(id)),
            Action::Rewrite(id, text).into(),
        ))
    });
    rewrite.collect()
}

fn item_ui(ui: &mut Ui, (name, step): Choice, session: &mut Session) {
    if ui.button(name).clicked() {
        session.drop_tool_and_ask(Intent::AddStep(step));
    }
}

fn choices_ui(ui: &mut Ui, title: &str, choices: Vec<Choice>, session: &mut Session) {
    if !choices.is_empty() {
        ui.menu_button(title, |ui| {
            widgets::as_menu(ui, 200.0);
            ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
                choices
                    .into_iter()
                    .for_each(|choice| item_ui(ui, choice, session));
            });
        });
    }
}
