//! No run of gestures may panic or corrupt a scene, and undo takes them all back.

use std::collections::BTreeSet;

use fastrand::Rng;
use kurbo::Vec2;

use super::*;
use crate::curve::{Kind, Method};
use crate::scene::PointId;
use crate::scene::{self, Overlay, PanelId, ParamId, Plot};
use crate::scene::{
    Action, Edit, Form, Knob, MarkId, OwnChoice, Part, Spot, Step, StepEdit, StepId, Sweep, Text,
};
use crate::session::gesture::Tool;
use crate::session::gesture::marks::Stamp;
use crate::session::gesture::{Pointer, PointerEvent, Target, handles, points, shaping};
use crate::session::transport::Transport;
use crate::window::files::Dialog;

const LESSON: &str = r#"// A lesson.
Scene(version: 1,
    params: {"a": (value: 1, range: (0.01, 100), scale: Log)},
    data: {"d": (points: [(0, 0), (1, 0.5), (2, 3), (3, 3.5)])},
    curves: [
        (name: "fan", data: "d", method: RationalTrig(alpha: "a"), family: (over: "a", count: 3)),
        (name: "p", data: "d", method: RationalTrig(alpha: "a"), show: [Band, Inflections]),
    ],
    define: {"m": "2*a"},
    marks: [Arrow(to: "d[3]", label: "here"), /* on the curve */ Dot(at: "p.at(0.3)")],
    timeline: [
        Sweep(param: "a", to: 10), // up
        Pause,
        // Then the point.
        Together([Move(data: "d", point: 2, to: (1.5, 2)), Say("@{a}")]),
    ],
)"#;

const LOOP: &str = r#"Scene(version: 1,
    data: {"d": (points: [(0, 0), (2, 0), (3, 2), (1, 3), (-1, 2)])},
    curves: [(name: "q", data: "d", method: Quartic(closed: true), show: [Comb])],
)"#;

const FORMULA: &str = r#"Scene(version: 1,
    data: {"d": (function: "sin(x)", over: (0, 6), count: 5)},
    curves: [(name: "c", data: "d", method: AlphaSpline(alpha: [0.2, 0.4, 0.6, 0.8]))],
)"#;

/// Each formula here has a number over 900 of its own, by which it is known after any edit.
const READERS: &str = r#"Scene(version: 1,
    title: r"$\textcolor{p}{p}$ gains @{gain + 0*901}, from @{d[2].y + 0*902}",
    params: {"a": (value: 1, range: (0, 3))},
    define: {"gain": "d[5].y - d[3].y + 0*900"},
    data: {
        "d": (points: [(0, 0.3), (1, 0.5), (2, 3), (3, 3.5), (4, 1.2), (5, 4.1)]),
        "e": (points: [(0, 4), (2.5, "d[4].y + 0*903"), (5, 2)]),
    },
    curves: [
        (name: "p", data: "d", method: Pchip, label: "ends at @{d[6].y + 0*904}"),
        (name: "q", data: "e", method: Linear),
        (name: "f", y: "a*x/4", over: (0, "d[5].x + 0*905")),
    ],
    marks: [
        Dot(at: "d[4] + (0*906, 0)", label: "@{d[4].y + 0*907}"),
        Line(from: ("d[2].x + 0*908", 0), to: "e[2] + (0*909, 0)"),
        Dot(each: ("k", 1, 2), at: "d[3] + (0*910, 0.2)"),
        Dot(at: ("a", "q.y(a) + f.y(0.5) + 0*911")),
    ],
    timeline: [Say("It is @{p.y(1.5) + 0*912}."), Camera(x: (0, "d[6].x + 0*913"))],
)"#;

const BLANK: &str = "// Nothing yet.\nScene(x_axis: (-5, 5), y_axis: (-3, 3), equal: true)";

struct Monkey {
    app: App,
    rng: Rng,
    pointer: Pointer,
    /// The kinds of request that have changed the scene or its text.
    effective: BTreeSet<String>,
}

impl Monkey {
    fn act(&mut self, choose: impl FnOnce(&OnScreen, &mut Rng, &mut Pointer, &mut Vec<Intent>)) {
        let mut intents = Vec::new();
        with_screen(self.app.world_mut(), |screen| {
            choose(screen, &mut self.rng, &mut self.pointer, &mut intents)
        });
        let kinds: Vec<_> = intents.iter().filter_map(kind_of).collect();
        let state = |world: &World| {
            (
                world.scene().clone(),
                world.resource::<History>().text().clone(),
            )
        };
        let before = state(self.app.world());
        self.app
            .world_mut()
            .resource_mut::<Intents>()
            .0
            .extend(intents);
        self.app.update();
        if state(self.app.world()) != before {
            self.effective.extend(kinds);
            if assert_formulas_keep_their_values(&before.0, self.app.world().scene()) > 0 {
                self.effective.insert(RENUMBERED.to_owned());
            }
        }
    }

    fn gesture(&mut self) {
        match self.rng.u8(0..22) {
            10..=12 => self.use_a_tool(),
            13..=20 => self.act(|screen, rng, _, intents| intents.extend(authoring(screen, rng))),
            21 => self.retype(),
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
        let asked = self.app.world_mut().resource_mut::<Files>().dialog.take();
        if let Some(Dialog::Consent(_, edit)) = asked.filter(|_| self.rng.u8(0..4) > 0) {
            self.act(|_, _, _, intents| intents.push(Intent::Edit(edit.agreed())));
        }
        self.act(|_, _, _, intents| intents.push(Intent::Commit));
    }

    fn use_a_tool(&mut self) {
        self.pointer.tool = match self.rng.bool() {
            true => Tool::points(self.rng.bool()),
            false => Tool::Mark(self.rng.choice(Stamp::all()).unwrap(), None),
        };
        for _ in 0..self.rng.u8(1..5) {
            self.drag();
        }
        self.pointer.tool = Tool::Select;
    }

    /// Types a comment in the text, or spoils it and then mends it.
    fn retype(&mut self) {
        let text = saved_text(self.app.world());
        let spoilt = self.rng.bool().then(|| text.replacen('(', "", 1));
        for typed in spoilt.into_iter().chain([format!("// Typed.\n{text}")]) {
            self.act(|_, _, _, intents| intents.push(Intent::Retype(typed, "test.ron".into())));
        }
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

fn kind_of(intent: &Intent) -> Option<String> {
    let name = |debug: String| debug.split(['(', ' ']).next().map(str::to_owned);
    match intent {
        Intent::Edit(Edit::Steps(edit)) => name(format!("{edit:?}")),
        Intent::Edit(edit) => name(format!("{edit:?}")),
        Intent::AddStep(_) => name("AddStep".into()),
        Intent::Retype(..) => name("Retype".into()),
        // Only a recorded gesture changes the scene as it ends.
        Intent::Commit => name("Record".into()),
        _ => None,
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
        match rng.u8(0..8) {
            6 => Target::MarkEnd(MarkId(rng.choice(0..screen.scene().marks.len())?), 0)
                .place(screen, &frame),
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
    let Some(curve) = rng.choice(screen.scene().curve_ids()) else {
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
    let intent = match rng.u8(0..22) {
        21 => {
            let knobs = crate::window::studies::knobs(screen, curve);
            let measure = rng.choice(["monotone", "inflections", "length"]).unwrap();
            let quantity = format!("{}.{measure}", screen.spec(curve).name);
            let knobs = Vec::from_iter(knobs.into_iter().take(rng.usize(1..3)));
            edit((!knobs.is_empty()).then(|| Edit::Study(knobs, quantity, &[])))
        }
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
        6 | 19 => {
            return intents.extend(
                point
                    .into_iter()
                    .flat_map(|id| points::retype(screen, id, (number, number).into())),
            );
        }
        7 => edit(Some(Edit::SetMethod(curve, method))),
        8 => edit(Some(Edit::Compare(curve, method)).filter(|_| screen.scene().curves.len() < 4)),
        9 => {
            edit(Some(Edit::Remove(Part::Curve(curve))).filter(|_| screen.scene().curves.len() > 1))
        }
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
                Overlay::Comb(Default::default()),
                Overlay::Breaks(Default::default()),
                Overlay::Inflections(Default::default()),
                Overlay::ControlPolygon(Default::default()),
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

fn some_part(scene: &Scene, rng: &mut Rng) -> Part {
    let mut index = |count: usize| rng.usize(0..count.max(1));
    let parts = [
        Part::Scene,
        Part::Param(ParamId(index(scene.params.len()))),
        Part::Definition(0),
        Part::Method(0),
        Part::Curve(CurveId(index(scene.curves.len()))),
        Part::Family(CurveId(index(scene.curves.len()))),
        Part::Panel(PanelId(0)),
        Part::Axis(PanelId(0), index(2)),
        Part::Mark(MarkId(index(scene.marks.len()))),
        Part::Step(StepId(index(scene.timeline.placed().len()))),
    ];
    let there = parts.into_iter().filter(|&part| scene.has(part));
    rng.choice(Vec::from_iter(there)).unwrap()
}

/// Each key that a panel can set, with values that suit it and values that do not.
fn some_key(scene: &Scene, part: Part, rng: &mut Rng) -> Option<(&'static str, Form)> {
    let words = [
        "",
        "plain",
        r"$\alpha$ is @{a}",
        r"$\oops",
        "a \"quote\"\nand 中文",
    ]
    .map(Form::from)
    .to_vec();
    let typed = |texts: &[&str]| texts.iter().map(|text| Form::typed(text)).collect();
    let named = |names: &[&str]| names.iter().map(|name| Form::word(name)).collect();
    let ranges: Vec<_> = typed(&["", "(0.5, 2)", "(-pi, 2*pi)", "(3, 1)", "(1, 1)"]);
    let keys: [(_, Vec<Form>); 20] = [
        ("title", words.clone()),
        ("label", words.clone()),
        ("text", words),
        ("name", ["f", "p", "my curve", "2"].map(Form::from).into()),
        ("range", ranges.clone()),
        ("over", ranges.clone()),
        ("x", ranges),
        ("step", typed(&["", "0.5", "1000"])),
        ("scale", named(&["Log", "Linear"])),
        ("ticks", named(&["Pi"])),
        ("color", named(&["Red", "Sky"])),
        ("line", named(&["Dashed"])),
        ("side", named(&["Above"])),
        ("ease", named(&["In"])),
        ("axes", named(&["Origin", "false"])),
        ("width", typed(&["2", "0"])),
        ("count", typed(&["4", "1"])),
        ("seconds", typed(&["0", "2.5", "-1"])),
        ("at", typed(&["(1, a)", "d[1]"])),
        ("to", typed(&["2", "(1, 1)"])),
    ];
    let written = scene.written(part);
    let is_named_here = |key| key != "name" || matches!(part, Part::Curve(_));
    let fitting = keys.into_iter().filter(|(key, _)| {
        is_named_here(*key) && (written.get(key).is_some() || written == Form::Absent)
    });
    let (key, values) = rng.choice(Vec::from_iter(fitting))?;
    Some((key, rng.choice(values)?))
}

/// One of the things that the boxes, the inspector and the row of steps ask for.
fn authoring(screen: &OnScreen, rng: &mut Rng) -> Option<Intent> {
    const LINES: [&str; 10] = [
        "a*sin(b*x)",
        "x^2",
        "r = 1 + cos(t)",
        "(cos(t), sin(2t))",
        "k = 2",
        "g(x) = x/2",
        "m = 3",
        "(1, 2)",
        "y0 + (y1 - y0)*t",
        "1/(",
    ];
    let scene = screen.scene();
    let part = some_part(scene, rng);
    let steps = scene.timeline.placed().len().max(1);
    let (step, other) = (StepId(rng.usize(0..steps)), StepId(rng.usize(0..steps)));
    let edit = match rng.u8(0..21) {
        0..=4 => some_key(scene, part, rng).map(|(key, value)| Edit::Set(part, key, value))?,
        5 | 6 => Edit::Type(
            if rng.bool() { part } else { Part::Scene },
            rng.choice(LINES)?.into(),
            (-1.0, 4.0),
        ),
        7 => Edit::AddSliders(vec![rng.choice(["a", "b"])?.into()]),
        8 => Edit::SetOwnMethod(
            rng.choice(screen.scene().curve_ids())?,
            rng.choice([OwnChoice::Hermite, OwnChoice::Blend, OwnChoice::Existing(0)])?,
        ),
        9 | 10 => Edit::Remove(part),
        11 => Edit::Steps(StepEdit::Move(
            step,
            rng.choice([Spot::Before, Spot::After])?(other),
        )),
        12 => Edit::Steps(StepEdit::Move(step, Spot::With(other))),
        13 => Edit::Steps(StepEdit::Stretch(step, 0.7)),
        20 => {
            let mut groups = scene.timeline.placed();
            groups.retain(|placed| !placed.step.children().is_empty());
            Edit::Steps(StepEdit::Ungroup(rng.choice(groups)?.id))
        }
        14 => return Some(Intent::Transport(Transport::Record(!screen.recorder.is_on))),
        15 => return Some(Intent::Focus(screen.focus.with_part(part))),
        16 => Edit::AddMark(Form::of("Equation", [("text", "$x$".into())]), None),
        _ => {
            let about_it = match part {
                Part::Param(id) => Action::Sweep(Sweep::to(id, scene.params[id.0].range.0)),
                Part::Curve(id) => Action::FadeOut(vec![scene::Target::Curve(id)]),
                Part::Mark(id) => Action::Draw(vec![scene::Target::Mark(id)]),
                _ => Action::Say(Text::plain("Look")),
            };
            let choices = [
                about_it.clone().into(),
                about_it.into(),
                Step::Pause,
                Step::Chapter("Next".into()),
            ];
            return rng.choice(choices).map(Intent::AddStep);
        }
    };
    Some(Intent::Edit(edit))
}

/// Stands among the kinds of request for an edit that rewrote a formula to keep its value.
const RENUMBERED: &str = "a formula was renumbered";

/// Each formula of `READERS` that is still there has the value that it had, unless something that it
/// read has changed. Gives how many of those that kept their value are now written differently.
fn assert_formulas_keep_their_values(old: &Scene, new: &Scene) -> usize {
    let tagged = |formulas: &[scene::Formula], tag: u32| {
        let mut all = formulas.iter();
        all.find(|formula| formula.source().contains(&format!("0*{tag}")))
            .cloned()
    };
    let definition = |scene: &Scene| {
        let mut bodies = scene
            .definitions
            .written()
            .iter()
            .map(|(_, body)| body.clone());
        bodies.find(|body| body.contains("0*900"))
    };
    let points = |scene: &Scene, name: &str| {
        let id = scene.data.iter().position(|set| set.name == name)?;
        let points = scene
            .points_at(scene::DataId(id), &scene.param_values())
            .ok()?;
        Some(Vec::from_iter(points.iter().map(|point| point.position())))
    };
    // The points that a text names are found here by hand, and may have any number in the new scene.
    let keeps_its_points = |source: &str| {
        ["d", "e"].into_iter().all(|name| {
            source.split(&format!("{name}[")).skip(1).all(|rest| {
                let number: usize = rest.split(']').next().unwrap().parse().unwrap();
                let was = points(old, name).unwrap()[number - 1];
                points(new, name).is_some_and(|now| now.contains(&was))
            })
        })
    };
    let is_kept = |input: &scene::Input| match input {
        scene::Input::Param(id) => (new.param_named(&old.params[id.0].name))
            .is_some_and(|now| new.params[now.0].value == old.params[id.0].value),
        scene::Input::Data(_) | scene::Input::Varied(_) => true,
        scene::Input::Curve(name) => {
            let shape = |scene: &Scene, id: CurveId| {
                let curve = scene.fit(id, &scene.start()).ok()?.0;
                Some((
                    curve.data().clone(),
                    Vec::from_iter(curve.spans().map(|span| span.point(0.37))),
                ))
            };
            // A curve may have been renamed, but it keeps its place unless another comes or goes.
            let id = old.curve_named(name).unwrap();
            let now = new.curve_named(name).unwrap_or(id);
            now.0 < new.curves.len() && shape(old, id) == shape(new, now)
        }
    };
    let value = |scene: &Scene, formula: &scene::Formula| {
        let values = scene.values(formula.inputs().to_vec(), &scene.start());
        crate::formula::Evaluator::new(&values)
            .coordinates(formula, &[1.0])
            .ok()
            .map(|xy| xy.map(f64::to_bits))
    };
    let (before, after, mut rewritten) = (old.formulas(), new.formulas(), 0);
    for tag in 901..=913 {
        let Some((was, is)) = tagged(&before, tag).zip(tagged(&after, tag)) else {
            continue;
        };
        let keeps_its_definition = !was.uses_definitions()
            || definition(new).is_some()
                && definition(old).is_some_and(|body| keeps_its_points(&body));
        if keeps_its_definition
            && keeps_its_points(was.source())
            && was.inputs().iter().all(is_kept)
        {
            assert_eq!(
                value(old, &was),
                value(new, &is),
                "`{}` became `{}`",
                was.source(),
                is.source()
            );
            rewritten += usize::from(was.source() != is.source());
        }
    }
    rewritten
}

/// Its points are finite, a graph's do not go back, and it saves as a file that opens as the same scene.
fn assert_sound(world: &World) {
    let scene = world.scene();
    for curve in &scene.curves {
        let points = &scene.data_of(curve).points;
        assert!(points.iter().all(|point| point.position().is_finite()));
        assert!(curve.method.kind() != Kind::Graph || points.xs().is_sorted());
    }
    let text = saved_text(world);
    let reopened =
        Document::parse("saved", &text, Path::new("")).unwrap_or_else(|e| panic!("{e}\n{text}"));
    let differences = scene::Change::between(scene, &reopened.scene);
    assert!(differences.is_empty(), "{differences:?}\n{scene:?}\n{text}");
}

/// Gives the kinds of request that took effect.
fn play(text: &str, least_seeds: u64) -> BTreeSet<String> {
    let seeds = std::env::var("FAIRLINE_SEEDS")
        .map_or(0, |seeds| seeds.parse().unwrap())
        .max(least_seeds);
    let mut effective = BTreeSet::new();
    for seed in 0..seeds {
        println!("seed {seed}");
        let input = parse(text);
        let start = input.scene.clone();
        let mut monkey = Monkey {
            app: headless_app(),
            rng: Rng::with_seed(seed),
            pointer: Pointer::default(),
            effective,
        };
        crate::window::files::show(monkey.app.world_mut(), input);
        monkey.app.update();
        for _ in 0..80 {
            monkey.gesture();
            assert_sound(monkey.app.world());
        }
        assert!(monkey.app.world().resource::<History>().can_undo());
        while monkey.app.world().resource::<History>().can_undo() {
            monkey.act(|_, _, _, intents| intents.push(Intent::Undo));
        }
        assert_eq!(monkey.scene(), start);
        assert_eq!(saved_text(monkey.app.world()), text);
        assert!(!monkey.app.world().resource::<History>().has_unsaved_edits());
        effective = monkey.effective;
    }
    effective
}

#[test]
fn on_a_lesson() {
    let effective = play(LESSON, 8);
    let kinds = "AddMark AddSliders AddStep Agreed Move Record Remove ReorderPoint Retype Set SetOwnMethod StartCurve \
                 Stretch Type Ungroup";
    let untried: Vec<_> = kinds
        .split(' ')
        .filter(|kind| !effective.contains(*kind))
        .collect();
    assert_eq!(untried, [""; 0]);
}

#[test]
fn on_a_closed_curve() {
    play(LOOP, 2);
}

#[test]
fn on_a_formula() {
    play(FORMULA, 2);
}

#[test]
fn on_an_empty_canvas() {
    play(BLANK, 2);
}

#[test]
fn random_gestures_leave_each_formula_its_value() {
    assert!(play(READERS, 4).contains(RENUMBERED));
}
