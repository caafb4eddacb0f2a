//! The whole window but its display: real egui input, real panels, and the real stage.

mod allowance;
mod files;
mod gestures;
mod harness;
mod losses;
mod panels;
mod parts;
mod random;
mod recovery;
mod steps;
mod studies;
mod tables;
mod timeline;
mod typing;
mod words;

use std::path::Path;
use std::time::{Duration, Instant};

use bevy::ecs::system::SystemState;
use bevy::prelude::*;
use bevy::time::{TimePlugin, TimeUpdateStrategy};
use bevy_egui::egui::{self, Key, Modifiers, Pos2};
use kittest::{NodeT, Queryable};

use super::files::{Files, Input, Origin, Request};
use super::ui::CanvasPlace;
use crate::curve::{Data, Point, Span};
use crate::draw::Frame;
use crate::playback::FitId;
use crate::scene::{CurveId, Document, Scene};
use crate::session::figure::FigureAccess;
use crate::session::focus::Focus;
use crate::session::history::History;
use crate::session::intent::{Intent, Intents};
use crate::session::notice::Notice;
use crate::session::screen::OnScreen;
use harness::Harness;

/// The two points and slopes of Liu et al.'s example 1.
const TRIG: &str = r#"Scene(version: 1,
    data: {"ends": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])},
    curves: [(name: "p", data: "ends", method: RationalTrig(alpha: 1), show: [Inflections])],
)"#;

const STEPS: &str = r#"Scene(version: 1,
    data: {"d": (points: [(0, 0), (1, 0.5), (2, 3), (3, 3.5), (4, 4)])},
    curves: [(name: "c", data: "d", method: ShapeCubic)],
)"#;

fn parse(text: &str) -> Input {
    Document::parse("test", text, Path::new("")).unwrap().into()
}

/// An app with no display, whose frames each last a tenth of a second.
fn headless_app() -> App {
    let mut app = App::new();
    app.add_plugins((TaskPoolPlugin::default(), TimePlugin, super::launch::plugin))
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(
            100,
        )));
    app.world_mut()
        .resource_mut::<Files>()
        .chooser
        .system_dialog = None;
    app
}

const TEXT_TAB: &str = "The scene’s text";

fn saved_text(world: &World) -> String {
    let text = world.resource::<History>().text();
    text.to_save(world.scene(), Path::new("test.ron")).unwrap()
}

fn with_screen<T>(world: &mut World, read: impl FnOnce(&OnScreen) -> T) -> T {
    read(&SystemState::<OnScreen>::new(world).get(world).unwrap())
}

/// Someone at a window of the smallest size that we promise to be usable.
struct User(Harness);

impl User {
    fn with_app(app: App) -> Self {
        let mut user = Self(Harness::new(app, egui::vec2(1024.0, 640.0)));
        user.settle();
        user
    }

    fn in_gallery() -> Self {
        Self::with_app(headless_app())
    }

    fn with(text: &str) -> Self {
        let mut app = headless_app();
        super::files::show(app.world_mut(), parse(text));
        Self::with_app(app)
    }

    fn with_a_new_scene() -> Self {
        let mut user = Self::with(STEPS);
        user.press(Modifiers::COMMAND, Key::N);
        user.wait_for(|user| user.get::<Files>().name() == Some("untitled"));
        user
    }

    fn opening(path: &Path) -> Self {
        let mut user = Self::with(STEPS);
        user.intend(Intent::from(Request::Open(Origin::File(path.to_owned()))));
        user.wait_for(|user| user.get::<Files>().name() != Some("test"));
        user
    }

    fn world(&mut self) -> &mut World {
        self.0.state_mut().world_mut()
    }

    fn get<R: Resource>(&self) -> &R {
        self.0.state().world().resource()
    }

    fn scene(&self) -> &Scene {
        self.0.state().world().scene()
    }

    fn points(&self) -> &Data {
        &self.scene().data[0].points
    }

    fn frame(&self) -> Frame {
        self.0.state().world().layout().panels[0].frame
    }

    fn span(&mut self, index: usize) -> Span {
        let fit = FitId {
            curve: CurveId(0),
            member: None,
        };
        with_screen(self.world(), |screen| screen.span(fit, index)).unwrap()
    }

    /// Runs the frames that it takes for an intent to reach the panels.
    fn settle(&mut self) {
        self.0.run_steps(3);
    }

    /// Runs frames until some work in the background has shown.
    fn wait_for(&mut self, is_done: impl Fn(&Self) -> bool) {
        let deadline = Instant::now() + Duration::from_secs(60);
        while !is_done(self) {
            assert!(Instant::now() < deadline, "waited in vain");
            std::thread::sleep(Duration::from_millis(10));
            self.0.step();
        }
        self.settle();
    }

    fn intend(&mut self, intent: Intent) {
        self.world().resource_mut::<Intents>().0.push(intent);
        self.settle();
    }

    fn in_window(&self, place: kurbo::Point) -> Pos2 {
        self.get::<CanvasPlace>().0.min + egui::vec2(place.x as f32, place.y as f32)
    }

    /// Where a point of the data's plane is in the window.
    fn at(&self, x: f64, y: f64) -> Pos2 {
        self.in_window(self.frame().canvas_from_data(Point::new(x, y)))
    }

    fn button(&mut self, pos: Pos2, pressed: bool) {
        let (button, modifiers) = (egui::PointerButton::Primary, Modifiers::NONE);
        self.0.event(egui::Event::PointerButton {
            pos,
            button,
            pressed,
            modifiers,
        });
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.0.hover_at(from);
        self.button(from, true);
        self.0.hover_at(from.lerp(to, 0.5));
        self.0.hover_at(to);
        self.button(to, false);
        self.settle();
    }

    fn click_at(&mut self, at: Pos2, times: usize) {
        self.0.hover_at(at);
        for _ in 0..times {
            self.button(at, true);
            self.button(at, false);
        }
        self.settle();
    }

    fn click(&mut self, label: &str) {
        let button = self.0.query_all_by_label(label).last();
        button
            .unwrap_or_else(|| panic!("nothing is called {label}"))
            .click_accesskit();
        self.settle();
    }

    fn sees(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// Types over what the focused box holds, and presses Enter.
    fn enter(&mut self, text: &str) {
        self.0.event(egui::Event::Text(text.to_owned()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn type_in(&mut self, label: &str, text: &str) {
        self.focus_on(label);
        self.enter(text);
    }

    /// Types one key in each frame.
    fn type_keys(&mut self, text: &str) {
        for letter in text.chars() {
            self.0.event(egui::Event::Text(letter.to_string()));
        }
        self.settle();
    }

    fn focus_on(&mut self, label: &str) {
        let field = self
            .0
            .query_all_by_label(label)
            .find(|node| node.accesskit_node().is_text_input());
        field
            .unwrap_or_else(|| panic!("no box is called {label}"))
            .focus();
        self.settle();
    }

    fn select_all_in(&mut self, label: &str) {
        self.focus_on(label);
        self.press(Modifiers::COMMAND, Key::A);
    }

    /// Types over the formula or the words in a box.
    fn retype(&mut self, label: &str, text: &str) {
        self.select_all_in(label);
        self.enter(text);
    }

    fn replace_text_in_tab(&mut self, text: &str) {
        self.select_all_in(TEXT_TAB);
        self.0.event(egui::Event::Paste(text.to_owned()));
        self.settle();
    }

    fn text_in_tab(&self) -> String {
        self.0.get_by_label(TEXT_TAB).value().unwrap()
    }

    /// The text that Save would write.
    fn text(&mut self) -> String {
        saved_text(self.world())
    }

    fn undo(&mut self) {
        self.press(Modifiers::COMMAND, Key::Z);
    }

    /// The first curve's y at an x.
    fn height_at(&mut self, x: f64) -> f64 {
        with_screen(self.world(), |screen| {
            let on = screen.place_over(screen.fit_of(CurveId(0)), x).unwrap();
            screen.span(on.fit, on.span).unwrap().point(on.t).y
        })
    }

    /// The text that an item of the Edit menu puts on the clipboard.
    fn copied(&mut self, item: &str) -> String {
        self.click("Edit");
        self.0.get_by_label_contains(item).click_accesskit();
        self.0.step();
        let commands = self.0.output().platform_output.commands.clone();
        self.settle();
        match &commands[..] {
            [egui::OutputCommand::CopyText(text)] => text.clone(),
            other => panic!("no text was copied: {other:?}"),
        }
    }

    fn refusal(&self) -> &str {
        match self.get::<Notice>() {
            Notice::Refusal(reason) => reason,
            other => panic!("nothing was refused: {other:?}"),
        }
    }
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

#[test]
fn the_order_of_the_windows_systems_is_never_ambiguous() {
    use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings, ScheduleLabel};
    let mut app = headless_app();
    for label in [Update.intern(), crate::stage::FairlineUpdate.intern()] {
        app.world_mut().schedule_scope(label, |world, schedule| {
            schedule.set_build_settings(ScheduleBuildSettings {
                ambiguity_detection: LogLevel::Error,
                ..default()
            });
            if let Err(error) = schedule.initialize(world) {
                panic!("{}", error.to_string(schedule.graph(), world));
            }
            assert!(schedule.systems_len() >= 4);
        });
    }
}
