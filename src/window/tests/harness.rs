//! Runs the window's frames with no display, and finds its widgets as a screen reader would.

use std::cell::RefCell;
use std::fmt;

use bevy::prelude::App;
use bevy_egui::egui::accesskit::{Action, ActionRequest, TreeUpdate};
use bevy_egui::egui::{self, Event, Key, Modifiers, Pos2, Rect};
use kittest::{AccessKitNode, NodeT, Queryable};

use crate::window::ui::window_ui;

const SECONDS_PER_FRAME: f32 = 0.02;

pub struct Harness {
    pub ctx: egui::Context,
    app: App,
    input: egui::RawInput,
    output: egui::FullOutput,
    widgets: kittest::State,
    /// Each of these events will get a frame of its own.
    queue: RefCell<Vec<Event>>,
}

impl Harness {
    pub fn new(mut app: App, size: egui::Vec2) -> Self {
        let ctx = egui::Context::default();
        ctx.set_os(egui::os::OperatingSystem::Nix);
        ctx.enable_accesskit();
        // Nothing moves by itself, so a window that is left alone asks for no more frames.
        ctx.all_styles_mut(|style| {
            style.visuals.text_cursor.blink = false;
            style.scroll_animation = egui::style::ScrollAnimation::none();
            style.animation_time = 0.0;
        });
        let mut input = egui::RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, size)),
            predicted_dt: SECONDS_PER_FRAME,
            ..Default::default()
        };
        let (output, widgets) = run_frame(&ctx, &mut input, &mut app);
        let mut harness = Self {
            ctx,
            app,
            input,
            output,
            widgets: kittest::State::new(widgets),
            queue: RefCell::default(),
        };
        // The fonts take a frame to load, and the panels some more to find their sizes.
        harness.run_steps(4);
        harness
    }

    /// Runs a frame for each event that waits, or one frame if none does.
    pub fn step(&mut self) {
        let mut events = self.queue.take().into_iter();
        for _ in 0..events.len().max(1) {
            self.input.events.extend(events.next());
            let (output, widgets) = run_frame(&self.ctx, &mut self.input, &mut self.app);
            self.output = output;
            self.widgets.update(widgets);
        }
    }

    pub fn run_steps(&mut self, steps: usize) {
        (0..steps).for_each(|_| self.step());
    }

    pub fn state(&self) -> &App {
        &self.app
    }

    pub fn state_mut(&mut self) -> &mut App {
        &mut self.app
    }

    /// The next frame's input, for events that must arrive together.
    pub fn input_mut(&mut self) -> &mut egui::RawInput {
        &mut self.input
    }

    pub fn output(&self) -> &egui::FullOutput {
        &self.output
    }

    pub fn event(&self, event: Event) {
        self.queue.borrow_mut().push(event);
    }

    pub fn hover_at(&self, place: Pos2) {
        self.event(Event::PointerMoved(place));
    }

    pub fn key_press_modifiers(&self, modifiers: Modifiers, key: Key) {
        self.event(Event::ModifiersChanged(modifiers));
        for pressed in [true, false] {
            self.event(Event::Key {
                key,
                physical_key: None,
                pressed,
                repeat: false,
                modifiers,
            });
        }
        self.event(Event::ModifiersChanged(Modifiers::NONE));
    }
}

fn run_frame(
    ctx: &egui::Context,
    input: &mut egui::RawInput,
    app: &mut App,
) -> (egui::FullOutput, TreeUpdate) {
    let mut output = ctx.run_ui(input.take(), |ui| {
        app.update();
        window_ui(ui, app.world_mut());
    });
    // egui insists that its changes to textures are dealt with, and there is no GPU to take them.
    output.textures_delta.clear();
    let widgets = output.platform_output.accesskit_update.take();
    (output, widgets.expect("AccessKit is on"))
}

impl<'tree, 'harness: 'tree> Queryable<'tree, 'harness, Widget<'tree>> for Harness {
    fn queryable_node(&'harness self) -> Widget<'tree> {
        Widget {
            node: self.widgets.root(),
            queue: &self.queue,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Widget<'tree> {
    node: AccessKitNode<'tree>,
    queue: &'tree RefCell<Vec<Event>>,
}

impl Widget<'_> {
    /// Clicks as a screen reader does, which also reaches a widget that is scrolled out of sight.
    pub fn click_accesskit(&self) {
        self.request(Action::Click);
    }

    pub fn focus(&self) {
        self.request(Action::Focus);
    }

    pub fn value(&self) -> Option<String> {
        self.node.value()
    }

    pub fn rect(&self) -> Rect {
        let bounds = self.node.bounding_box().expect("every widget has a place");
        let corner = |x, y| Pos2::new(x as f32, y as f32);
        Rect::from_min_max(corner(bounds.x0, bounds.y0), corner(bounds.x1, bounds.y1))
    }

    fn request(&self, action: Action) {
        let (target_node, target_tree) = self.node.locate();
        let request = ActionRequest {
            action,
            target_tree,
            target_node,
            data: None,
        };
        let event = Event::AccessKitActionRequest(request);
        self.queue.borrow_mut().push(event);
    }
}

impl<'tree> NodeT<'tree> for Widget<'tree> {
    fn accesskit_node(&self) -> AccessKitNode<'tree> {
        self.node
    }

    fn new_related(&self, node: AccessKitNode<'tree>) -> Self {
        Self { node, ..*self }
    }
}

impl fmt::Debug for Widget<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        kittest::debug_fmt_node(self, f)
    }
}
