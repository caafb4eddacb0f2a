//! No run of gestures may panic or corrupt a scene, and undo takes them all back.

use fastrand::Rng;
use kurbo::Vec2;

use super::*;
use crate::curve::{Kind, Method};
use crate::scene::PointId;
use crate::scene::{self, Overlay, PanelId, ParamId, Plot};
use crate::scene::{Edit, Knob};
use crate::window::gesture::{Pointer, PointerEvent, Target, handles, points, shaping};
use crate::window::session::transport::Transport;

const LESSON: &str = r#"Scene(version: 1,
    params: {"a": (value: 1, range: (0.01, 100), scale: Log)},
    data: {"d": (points: [(0, 0), (1, 0.5), (2, 3), (3, 3.5)])},
    curves: [
        (name: "fan", data: "d", method: RationalTrig(alpha: "a"), family: (over: "a", count: 3)),
        (name: "p", data: "d", method: RationalTrig(alpha: "a"), show: [Band, Inflections]),
    ],
    timeline: [Sweep(param: "a", to: 10), Pause, Move(data: "d", point: 2, to: (1.5, 2)), Say("@{a}")],
)"#;

const LOOP: &str = r#"Scene(version: 1,
    data: {"d": (points: [(0, 0), (2, 0), (3, 2), (1, 3), (-1, 2)])},
    curves: [(name: "q", data: "d", method: Quartic(closed: true), show: [Comb])],
)"#;

const FORMULA: &str = r#"Scene(version: 1,
    data: {"d": (function: "sin(x)", over: (0, 6), count: 5)},
    curves: [(name: "c", data: "d", method: AlphaSpline(alpha: [0.2, 0.4, 0.6, 0.8]))],
)"#;

struct Monkey {
    app: App,
    rng: Rng,
    pointer: Pointer,
}

impl Monkey {
    fn act(&mut self, choose: impl FnOnce(&OnScreen, &mut Rng, &mut Pointer, &mut Vec<Intent>)) {
        let mut intents = Vec::new();
        with_screen(self.app.world_mut(), |screen| {
            choose(screen, &mut self.rng, &mut self.pointer, &mut intents)
        });
        self.app
            .world_mut()
            .resource_mut::<Intents>()
            .0
            .extend(intents);
        self.app.update();
    }

    fn gesture(&mut self) {
        match self.rng.u8(0..10) {
            0..=3 => self.drag(),
            4 => self.act(|screen, rng, pointer, intents| {
                let factor = [1e6, 1e-6, 2.0, 0.5][rng.usize(0..4)];
                let zoom = PointerEvent::Zoom {
                    about: somewhere(screen, rng),
                    factor: Vec2::new(factor, factor),
                };
                pointer.handle(zoom, screen, intents);
            }),
            5 => self.act(|screen, rng, pointer, intents| {
                pointer.handle(
                    PointerEvent::DoubleClick(somewhere(screen, rng)),
                    screen,
                    intents,
                );
            }),
            _ => self.act(|screen, rng, _, intents| command(screen, rng, intents)),
        }
        self.act(|_, _, _, intents| intents.push(Intent::Commit));
    }

    /// Other commands cut in, as keys do while a button is down.
    fn drag(&mut self) {
        self.act(|screen, rng, pointer, intents| {
            pointer.handle(PointerEvent::Press(somewhere(screen, rng)), screen, intents);
        });
        for _ in 0..self.rng.u8(0..3) {
            self.act(|screen, rng, pointer, intents| {
                let event = PointerEvent::Move {
                    to: somewhere(screen, rng),
                    is_straight: rng.u8(0..4) == 0,
                };
                pointer.handle(event, screen, intents);
                if rng.u8(0..6) == 0 {
                    command(screen, rng, intents);
                }
            });
        }
        self.act(|screen, _, pointer, intents| {
            pointer.handle(PointerEvent::Release, screen, intents)
        });
    }

    fn scene(&self) -> Scene {
        self.app.world().scene().clone()
    }
}

fn some_point(screen: &OnScreen, rng: &mut Rng) -> Option<PointId> {
    let data = screen.data()?;
    Some(PointId {
        data,
        index: rng.choice(0..screen.live.point_count(data))?,
    })
}

/// Mostly exactly on something, so that points land on their neighbours.
fn somewhere(screen: &OnScreen, rng: &mut Rng) -> kurbo::Point {
    let anywhere = kurbo::Point::new(rng.f64() * 1400.0 - 200.0, rng.f64() * 1000.0 - 200.0);
    let mut aimed = || {
        let frame = screen.frame(PanelId(0))?;
        match rng.u8(0..6) {
            0..=2 => Target::Point(some_point(screen, rng)?).place(screen, &frame),
            3 => rng
                .choice(handles::of_selection(screen))?
                .place(screen, &frame),
            4 => {
                let span = screen.span(screen.fit_of(screen.focus.curve?), rng.usize(0..3))?;
                let t = rng.choice(span.inflections()).filter(|_| rng.bool());
                frame.place(span.point(t.unwrap_or(rng.f64())))
            }
            _ => None,
        }
    };
    aimed().unwrap_or(anywhere)
}

fn command(screen: &OnScreen, rng: &mut Rng, intents: &mut Vec<Intent>) {
    let Some(curve) = rng.choice(screen.curves()) else {
        return;
    };
    let method = Method::all()[rng.usize(0..Method::all().len())];
    let number = [0.0, 0.3, 0.5, 1.0, -2.0, 1e-9, 1e300][rng.usize(0..7)];
    let key = rng
        .choice(screen.spec(curve).method.parameters())
        .map(|p| p.key());
    let param = rng.choice(0..screen.scene().params.len()).map(ParamId);
    let knob = param
        .map(Knob::Param)
        .filter(|_| rng.bool())
        .or(key.map(|key| Knob::Key(curve, key, 0.5)));
    let point = some_point(screen, rng);
    let edit = |edit: Option<Edit>| edit.map(Intent::Edit);
    let intent = match rng.u8(0..21) {
        0 | 1 => edit(point.map(Edit::RemovePoint)),
        2 => {
            let all = point.into_iter().flat_map(|id| {
                (0..screen.live.point_count(id.data))
                    .map(move |_| Edit::RemovePoint(PointId { index: 0, ..id }))
            });
            return intents.extend(all.map(Intent::Edit));
        }
        3 | 4 => {
            return intents.extend(
                screen
                    .data()
                    .into_iter()
                    .flat_map(|data| points::append(screen, data)),
            );
        }
        5 => {
            return point
                .into_iter()
                .for_each(|id| points::nudge(screen, id, Vec2::new(20.0, 2.0), intents));
        }
        6 => {
            return intents.extend(
                point
                    .into_iter()
                    .flat_map(|id| points::retype(screen, id, (number, number).into())),
            );
        }
        7 => edit(Some(Edit::SetMethod(curve, method))),
        8 => edit(Some(Edit::Compare(curve, method)).filter(|_| screen.scene().curves.len() < 4)),
        9 => edit(Some(Edit::RemoveCurve(curve)).filter(|_| screen.scene().curves.len() > 1)),
        10 => edit(key.map(|key| Edit::SetKey(curve, key, Some(number.into())))),
        11 => key.map(|key| {
            shaping::set_in_span(screen, screen.fit_of(curve), key, rng.usize(0..3), number)
        }),
        12 => edit(param.map(|param| Edit::SetParam(param, number))),
        13 => edit(knob.map(Edit::Sweep)),
        14 => edit(knob.map(|knob| Edit::SetFan(knob, rng.bool()))),
        15 => edit(Some(Edit::SetPlot(
            if rng.bool() {
                Plot::Slope
            } else {
                Plot::Curvature
            },
            rng.bool(),
        ))),
        16 => {
            let overlays = [
                Overlay::Comb,
                Overlay::Breaks,
                Overlay::Inflections,
                Overlay::ControlPolygon,
            ];
            edit(
                rng.choice(overlays)
                    .map(|overlay| Edit::SetOverlay(curve, overlay, rng.bool())),
            )
        }
        17 => Some(Intent::Transport(Transport::Seek(
            rng.f64() * screen.scene().duration(),
        ))),
        18 => Some(if rng.bool() {
            Intent::Undo
        } else {
            Intent::Redo
        }),
        _ => Some(Intent::FitToView),
    };
    intents.extend(intent);
}

/// Its points are finite, a graph's do not go back, and it saves as a file that opens with them.
fn assert_sound(scene: &Scene, original: Option<&Document>) {
    for curve in &scene.curves {
        let points = &scene.data_of(curve).points;
        assert!(points.iter().all(|point| point.position().is_finite()));
        assert!(curve.method.kind() != Kind::Graph || points.xs().is_sorted());
    }
    let text = scene::text_for(original, scene, Path::new("test.ron")).unwrap();
    let reopened =
        Document::parse("saved", &text, Path::new("")).unwrap_or_else(|e| panic!("{e}\n{text}"));
    assert_eq!(reopened.scene.curves, scene.curves, "{text}");
    assert_eq!(reopened.scene.data, scene.data, "{text}");
}

fn play(text: &str) {
    let seeds = std::env::var("FAIRLINE_SEEDS").map_or(2, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        println!("seed {seed}");
        let input = parse(text);
        let (start, document) = (input.scene.clone(), input.document.clone());
        let mut monkey = Monkey {
            app: headless_app(),
            rng: Rng::with_seed(seed),
            pointer: Pointer::default(),
        };
        crate::window::files::show(monkey.app.world_mut(), input, None);
        monkey.app.update();
        for _ in 0..40 {
            monkey.gesture();
            assert_sound(&monkey.scene(), Some(&document));
        }
        assert!(monkey.app.world().resource::<History>().can_undo());
        while monkey.app.world().resource::<History>().can_undo() {
            monkey.act(|_, _, _, intents| intents.push(Intent::Undo));
        }
        assert_eq!(monkey.scene(), start);
        assert!(!monkey.app.world().resource::<History>().has_unsaved_edits());
    }
}

#[test]
fn on_a_lesson() {
    play(LESSON);
}

#[test]
fn on_a_closed_curve() {
    play(LOOP);
}

#[test]
fn on_a_formula() {
    play(FORMULA);
}
