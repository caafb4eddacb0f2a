//! One reader's time with one scene.

use bevy::ecs::system::SystemState;
use bevy::prelude::*;
use kurbo::{Point, Vec2};

use super::content::{Content, StoredView};
use super::reply::{Description, Status};
use super::request::Request;
use super::sliders::Slider;
use crate::draw::Typography;
use crate::draw::{Layer, Theme, ThemeName};
use crate::measure::View;
use crate::playback::{self, ScenePlayer};
use crate::scene::{self, Action, Document, Edit, Scene};
use crate::session::feedback::Feedback;
use crate::session::figure::FigureAccess;
use crate::session::focus::Focus;
use crate::session::gesture::{Pointer, PointerEvent, Target, shaping};
use crate::session::history::{self, History};
use crate::session::intent::{Intent, Intents};
use crate::session::notice::Notice;
use crate::session::screen::{OnScreen, PointerKind};
use crate::session::transport::Playback;
use crate::session::{self, dispatch, edit, numbers, wording};
use crate::stage::{self, FairlineUpdate, Figure, Hurry, Layers};

pub struct Sitting {
    app: App,
    screen: SystemState<OnScreen<'static, 'static>>,
    /// The scene before the reader changed anything.
    original: Scene,
    first_views: Vec<View>,
    typography: Typography,
    sliders: Vec<Slider>,
    theme: ThemeName,
    pointer: Pointer,
    /// The pointer's place, while it is over the picture.
    place: Option<Point>,
    cues: Layer,
    /// A description is given once, after it has been asked for.
    description: Option<Description>,
}

impl Sitting {
    /// Opens a scene at the end of its timeline, and draws nothing until the first request.
    pub fn open(content: &Content) -> Result<Self, scene::Error> {
        let original = Document::parse("the page's scene", &content.scene, "".as_ref())?.scene;
        let mut app = App::new();
        app.add_plugins((stage::plugin, playback::plugin, session::plugin))
            .insert_resource(Playback::for_a_reader());
        let mut sitting = Self {
            screen: SystemState::new(app.world_mut()),
            app,
            sliders: (content.sliders.iter())
                .filter_map(|name| Slider::named(&original, name))
                .collect(),
            typography: content.typography(),
            first_views: content.views.iter().map_while(StoredView::read).collect(),
            theme: original.theme,
            original,
            pointer: Pointer::default(),
            place: None,
            cues: Layer::default(),
            description: None,
        };
        sitting.start_afresh(f64::INFINITY);
        Ok(sitting)
    }

    /// Carries out a request, and redraws what that reaches.
    pub fn handle(&mut self, request: Request) {
        match request {
            Request::Canvas {
                width,
                height,
                is_dark,
            } => self.set_canvas(width, height, is_dark),
            Request::Seek(seconds) => self.seek(seconds),
            Request::Tick(seconds) => {
                self.place = None;
                self.world().player_mut().seek(seconds);
            }
            Request::Slide { slider, at, pixel } => {
                self.set_slider(slider, |slider| {
                    numbers::on_slider(&slider.range, at, pixel)
                });
            }
            Request::Nudge { slider, steps } => {
                let now = self.place_of(slider);
                self.set_slider(slider, |slider| {
                    numbers::on_slider(&slider.range, slider.nudge_from(now, steps), 0.002)
                });
            }
            Request::Set { slider, value } => self.set_slider(slider, |_| value),
            Request::Press { at, is_finger } => {
                self.world().insert_resource(if is_finger {
                    PointerKind::Finger
                } else {
                    PointerKind::Mouse
                });
                self.place = Some(at.into());
                self.point(PointerEvent::Press(at.into()));
            }
            Request::Move { to, is_straight } => {
                self.place = Some(to.into());
                self.point(PointerEvent::Move {
                    to: to.into(),
                    is_straight,
                });
            }
            Request::Release => {
                self.point(PointerEvent::Release);
                self.intend([Intent::Commit]);
            }
            Request::Leave => {
                self.lift_pointer();
                self.world().insert_resource(PointerKind::Mouse);
                self.intend([Intent::Commit]);
            }
            Request::DoubleClick(at) => self.point(PointerEvent::DoubleClick(at.into())),
            Request::Zoom { about, factor } => {
                let screen = self.screen();
                let middle = screen
                    .frame(screen.main_panel())
                    .map(|frame| frame.rect.center());
                if let Some(about) = about.map(Point::from).or(middle) {
                    self.point(PointerEvent::Zoom {
                        about,
                        factor: Vec2::new(factor, factor),
                    });
                }
            }
            Request::Pinch { about, by, factor } => {
                let look = self
                    .screen()
                    .panel_at(about.into())
                    .map(|(panel, mut frame)| {
                        frame.view = frame.panned(by.into());
                        Intent::Look(panel, frame.zoomed(about.into(), Vec2::new(factor, factor)))
                    });
                self.intend(look);
            }
            Request::Reset => {
                let seconds = self.world().player().seconds();
                self.start_afresh(seconds);
            }
            Request::Sharpen => {}
            Request::Describe => {
                self.description = Some(Description {
                    words: words_in(&self.layers()),
                    has_effect: (0..self.sliders.len())
                        .map(|slider| self.has_effect(slider))
                        .collect(),
                });
            }
        }
        self.redraw();
    }

    /// The picture from back to front, with the cues that the last [`Self::status`] found.
    pub fn picture(&mut self) -> Vec<Layer> {
        let mut layers = self.layers();
        layers.push(self.cues.clone());
        layers
    }

    pub fn status(&mut self) -> Status {
        let world = self.app.world();
        let screen = self.screen.get(world).expect(ONE_FIGURE);
        let drag = self.pointer.drag().copied();
        let Feedback { target, cues, card } =
            Feedback::new(&screen, Theme::named(self.theme), drag, self.place);
        if *self.cues != *cues.paths {
            self.cues = cues.paths.into();
        }
        // A family may fill the picture, and would leave a finger nowhere to scroll by.
        let can_move = |target: Target| match target {
            Target::Curve(on) => on.fit.member.is_none() && shaping::can_pull(&screen, on.fit),
            other => other.is_small(),
        };
        let refusal = match world.resource::<Notice>() {
            Notice::Refusal(reason) => Some(reason.clone()),
            _ => None,
        };
        let problem = || Some(screen.live.problems().into_iter().next()?.1);
        let player = screen.live.player();
        Status {
            sliders: self
                .sliders
                .iter()
                .map(|slider| slider.state(&screen, &self.original))
                .collect(),
            cursor: match target {
                _ if drag.is_some_and(|drag| drag.has_moved) => "grabbing",
                Some(target) if can_move(target) => "grab",
                Some(Target::Curve(_)) => "crosshair",
                _ => "default",
            },
            is_holding: drag.is_some_and(|drag| can_move(drag.target)),
            is_changed: !player.overrides.params.is_empty()
                || player.views.iter().any(Option::is_some)
                || *player.scene() != self.original,
            is_rough: world
                .get::<Hurry>(world.figure())
                .is_some_and(|hurry| hurry.is_rough),
            card: card.filter(|card| !card.rows.is_empty()),
            warning: refusal
                .or_else(problem)
                .map(|text| wording::sentence(&text)),
            description: self.description.take(),
        }
    }

    /// Whether moving a slider would change the picture now. It is tried, and taken back.
    fn has_effect(&mut self, slider: usize) -> bool {
        let (before, at) = (self.layers(), self.place_of(slider));
        let world = self.app.world_mut();
        let (overrides, focus) = (world.player().overrides.clone(), *world.resource::<Focus>());
        let notice = world.resource::<Notice>().clone();
        let real = std::mem::take(&mut *world.resource_mut::<History>());
        self.set_slider(slider, |slider| {
            slider.range.other_than(slider.range.at_fraction(at))
        });
        self.redraw();
        let has_effect = self.layers() != before;
        let world = self.world();
        if world.resource::<History>().has_unsaved_edits() {
            history::undo(world);
        }
        world.player_mut().overrides = overrides;
        world.insert_resource(real);
        world.insert_resource(focus);
        world.insert_resource(notice);
        self.redraw();
        has_effect
    }

    /// A slider's place along its track.
    fn place_of(&mut self, slider: usize) -> f64 {
        let screen = self.screen.get(self.app.world()).expect(ONE_FIGURE);
        (self.sliders.get(slider)).map_or(0.0, |slider| slider.state(&screen, &self.original).at)
    }

    fn world(&mut self) -> &mut World {
        self.app.world_mut()
    }

    fn screen(&mut self) -> OnScreen<'_, '_> {
        self.screen.get(self.app.world()).expect(ONE_FIGURE)
    }

    fn layers(&self) -> Vec<Layer> {
        let world = self.app.world();
        world
            .get::<Layers>(world.figure())
            .map_or_else(Vec::new, Layers::paths)
    }

    fn redraw(&mut self) {
        self.world().run_schedule(FairlineUpdate);
        self.world().clear_trackers();
    }

    fn intend(&mut self, intents: impl IntoIterator<Item = Intent>) {
        self.world().resource_mut::<Intents>().0.extend(intents);
        dispatch::carry_out(self.world(), make);
    }

    fn point(&mut self, event: PointerEvent) {
        let mut intents = Vec::new();
        let screen = self.screen.get(self.app.world()).expect(ONE_FIGURE);
        self.pointer.handle(event, &screen, &mut intents);
        self.intend(intents);
    }

    /// Lets go of whatever is held, and stops reading out what was under the pointer.
    fn lift_pointer(&mut self) {
        self.pointer.let_go();
        self.place = None;
    }

    fn set_slider(&mut self, index: usize, value: impl FnOnce(&Slider) -> f64) {
        if let Some(slider) = self.sliders.get(index) {
            let edits = slider.edits(&self.original, value(slider));
            self.intend(edits.into_iter().map(Intent::Edit));
        }
    }

    fn set_canvas(&mut self, width: f32, height: f32, is_dark: bool) {
        self.theme = if is_dark {
            ThemeName::Dark
        } else {
            self.original.theme
        };
        let figure = Figure {
            stays_legible: true,
            typography: self.typography,
            ..Figure::sized(width, height).theme(self.theme).transparent()
        };
        self.lift_pointer();
        let world = self.world();
        world.entity_mut(world.figure()).insert(figure);
    }

    fn seek(&mut self, seconds: f64) {
        self.lift_pointer();
        let focus = self.world().resource::<Focus>().cleared();
        self.intend([Intent::Commit, Intent::Focus(focus)]);
        let (scene, player) = (&self.original, self.app.world_mut().player_mut());
        player.overrides.points.clear();
        player.overrides.params.retain(|&id, _| !scene.drives(id));
        if (scene.timeline.actions().iter()).any(|action| matches!(action, Action::Camera { .. })) {
            player.views.clear();
        }
        player.seek(seconds);
    }

    fn start_afresh(&mut self, seconds: f64) {
        self.lift_pointer();
        let mut player = ScenePlayer::paused_at_start(self.original.clone());
        player.first_views.clone_from(&self.first_views);
        player.seek(seconds);
        let world = self.world();
        *world.player_mut() = player;
        world.insert_resource(History::default());
        world.insert_resource(Focus::default());
        world.insert_resource(Notice::None);
    }
}

const ONE_FIGURE: &str = "a session has one figure";

fn make(world: &mut World, wanted: Edit) {
    if let Err(refusal) = edit::apply(world, wanted) {
        world.insert_resource(Notice::Refusal(refusal.reason));
    }
}

fn words_in(layers: &[Layer]) -> Vec<String> {
    let showing = layers
        .iter()
        .flat_map(|layer| layer.iter())
        .filter(|painted| painted.color.a > 0);
    let mut words: Vec<_> = showing
        .filter_map(|painted| Some(painted.text.as_deref()?.trim().to_owned()))
        .collect();
    words.retain(|text| !text.is_empty());
    words.dedup();
    words
}
