//! The cost of one step of a drag or a slider, from the intent to the finished meshes, with no GPU.

use std::path::Path;
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::time::TimePlugin;
use bevy_prototype_lyon::prelude::{Shape, ShapePlugin, tess};

use super::files::{self, Input};
use super::{launch, platform};
use crate::curve::DataPoint;
use crate::draw::{Layer, Paint};
use crate::mesh;
use crate::scene::{DataId, Document, Edit, ParamId, PointId};
use crate::session::figure::FigureAccess;
use crate::session::focus::Focus;
use crate::session::intent::{Intent, Intents};
use crate::stage::{Drawing, Stratum};

const STEPS: u32 = 200;

/// One rational trigonometric curve, as a method and as its formula, so that both draw the same picture.
const BUILT_IN_MEMBER: &str = r#"data: "d", method: RationalTrig(alpha: "a*b")"#;
const TYPED_MEMBER: &str = r#"y: "P(sin(pi*x/2), cos(pi*x/2))", over: (0, 1)"#;
const PAPER_FORMULA: &str = r#""U(S)": "4 - 1.5/pi * S/(1 + S)", "V(C)": "1 + 0.5/pi * C/(1 + C)",
    "P(S, C)": "(a*b*C^2*U(S) + S^2*V(C)) / (a*b*C^2 + S^2)""#;

/// Two marks that read the area under a curve, each with its name in the results.
const REGION: (&str, &str) = (
    "a region",
    r#"Region(between: ("p", 0), over: (0.01, "a/11.5"), label: "@{p.area(0.01, a/11.5):.4}")"#,
);
const AREA_IN_A_LABEL: (&str, &str) = (
    "an area in a label",
    r#"Dot(at: (0.2, 0.8), label: "@{p.area(0.01, 0.6 + a/30):.4}")"#,
);

/// Prints each time beside its peer. The two take their steps in turn, so that a change in the
/// machine's speed falls on both alike.
pub fn run() {
    for method in ["ShapeCubic", "RationalTrig"] {
        let [mut large, mut small] = [100_000, 1_000].map(|count| Rig::of_points(method, count));
        compare(
            &format!("{method}: a drag on 100,000 points, against 1,000"),
            |step| [large.drag(step), small.drag(step)],
        );
    }

    for area in [REGION, AREA_IN_A_LABEL] {
        let [mut large, mut small] = [100_000, 1_000].map(|count| Rig::of_readers(area.1, count));
        let what = format!(
            "on 100,000 points, against 1,000, with 20 marks and {}",
            area.0
        );
        compare(&format!("a slider {what}"), |step| {
            [large.slide(step), small.slide(step)]
        });
        compare(&format!("a drag {what}"), |step| {
            [large.drag(step), small.drag(step)]
        });
    }

    let [mut many, mut few] = [1_000, 100].map(Rig::of_curves);
    compare("a slider on 1,000 curves, against 100", |step| {
        [many.slide(step), few.slide(step)]
    });

    let [mut beside, mut alone] = [100_000, 0].map(Rig::of_slider);
    // The long curve is dragged once, so that its points and segments are entities.
    beside.drag(1);
    beside.0.insert_resource(Focus::default());
    compare(
        "a slider beside 100,000 points, against the slider alone",
        |step| [beside.slide(step), alone.slide(step)],
    );

    let [mut typed, mut built_in] = [TYPED_MEMBER, BUILT_IN_MEMBER].map(Rig::of_steered_family);
    compare(
        "a slider on 100 formula curves, against 100 of `rational-trig`",
        |step| [typed.slide(step), built_in.slide(step)],
    );

    let (mut family, mut shapes) = (Rig::of_family(), shape_app());
    compare("a drag on 1,000 members, against lyon alone", |step| {
        [family.drag(step), lyon_alone(&family.strokes())]
    });
    compare("meshing those members, against a `Shape` for each", |_| {
        [
            as_drawings(&family.members()),
            as_shapes(&mut shapes, family.strokes()),
        ]
    });
}

fn compare(what: &str, step: impl FnMut(u32) -> [Duration; 2]) {
    let times: Vec<_> = (1..=STEPS).map(step).collect();
    let [ours, peer] = [0, 1].map(|side| {
        let mut times: Vec<_> = times.iter().map(|pair| pair[side]).collect();
        times.sort();
        times[times.len() / 2].as_secs_f64() * 1e3
    });
    println!(
        "{what}: {ours:.3} ms, {peer:.3} ms, ratio {:.2}",
        ours / peer
    );
}

fn app_with_meshes() -> App {
    let mut app = App::new();
    app.add_plugins((platform::task_pools(), TimePlugin, AssetPlugin::default()))
        .init_asset::<Mesh>();
    app
}

/// The window without its panels.
struct Rig(App);

impl Rig {
    fn new(input: Input) -> Self {
        let mut app = app_with_meshes();
        app.add_plugins(launch::plugin);
        files::show(app.world_mut(), input);
        app.update();
        Self(app)
    }

    /// A scene whose first set becomes a rising curve with ripples, if `count` is above 0.
    fn parse(text: &str, count: u32) -> Self {
        let mut input: Input = Document::parse("bench", text, Path::new(""))
            .expect("the scene is valid")
            .into();
        if count > 0 {
            let xs = (0..count).map(|i| f64::from(i) / f64::from(count));
            *input.scene.data[0].points_mut() =
                xs.map(|x| (x, x + (40.0 * x).sin() / 50.0)).collect();
        }
        Self::new(input)
    }

    fn of_points(method: &str, count: u32) -> Self {
        let text = format!(
            r#"Scene(data: {{"d": [(0, 0), (1, 1)]}}, curves: [(data: "d", method: {method})])"#
        );
        Self::parse(&text, count)
    }

    /// A short curve that follows a parameter, beside a curve of `count` points that does not.
    fn of_slider(count: u32) -> Self {
        let other = if count > 0 {
            r#"(name: "b", data: "long", method: ShapeCubic)"#
        } else {
            ""
        };
        let text = format!(
            r#"Scene(params: {{"a": (value: 1, range: (0.01, 100), scale: Log)}},
            data: {{"long": [(0, 0), (1, 1)], "short": [(0, 0), (0.2, 0.6), (0.5, 0.7), (0.7, 0.2), (1, 1)]}},
            curves: [(name: "a", data: "short", method: RationalTrig(alpha: "a")), {other}])"#
        );
        Self::parse(&text, count)
    }

    /// A curve with 20 labelled dots on it and one more mark, all of which the parameter moves.
    fn of_readers(mark: &str, count: u32) -> Self {
        let dot =
            |k| format!(r#"Dot(at: "on({k}/21 + a/250)", label: "@{{on({k}/21 + a/250).y:.2}}"),"#);
        let dots: String = (0..20).map(dot).collect();
        let text = format!(
            r#"Scene(params: {{"a": (value: 1, range: (1, 11))}}, define: {{"on(x)": "(x, p.y(x))"}},
            data: {{"d": [(0, 0), (1, 1)]}}, curves: [(name: "p", data: "d", method: ShapeCubic)],
            marks: [{dots} {mark}])"#
        );
        Self::parse(&text, count)
    }

    /// Curves that each have their own points and their own entry in the legend, and follow one parameter.
    fn of_curves(count: u32) -> Self {
        let set = |k| format!(r#""d{k}": [(0, {k}), (1, 0), (2, {k}), (3, {count})],"#);
        let curve =
            |k| format!(r#"(name: "c{k}", data: "d{k}", method: RationalTrig(alpha: "a")),"#);
        let (sets, curves): (String, String) = (0..count).map(|k| (set(k), curve(k))).unzip();
        let text = format!(
            r#"Scene(params: {{"a": (value: 1, range: (1, 11))}}, data: {{{sets}}}, curves: [{curves}])"#
        );
        Self::parse(&text, 0)
    }

    fn of_family() -> Self {
        Self::parse(
            r#"Scene(params: {"a": (value: 1, range: (0.01, 100), scale: Log)},
            data: {"d": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])},
            curves: [(data: "d", method: RationalTrig(alpha: "a"), family: (over: "a", count: 1000))])"#,
            0,
        )
    }

    /// A hundred members over `a`, all of which the first parameter moves, in a view that stays still.
    fn of_steered_family(member: &str) -> Self {
        let text = format!(
            r#"Scene(params: {{"b": (value: 1, range: (1, 11)), "a": (value: 1, range: (0.01, 100), scale: Log)}},
            define: {{{PAPER_FORMULA}}},
            data: {{"d": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])}},
            x_axis: (0, 1), y_axis: (0.5, 4.5),
            curves: [({member}, family: (over: "a", count: 100))])"#
        );
        Self::parse(&text, 0)
    }

    /// The time of a frame in which the middle point is selected, and moves up or down a little.
    fn drag(&mut self, step: u32) -> Duration {
        let points = &self.0.world().scene().data[0].points;
        let id = PointId {
            data: DataId(0),
            index: points.len() / 2,
        };
        let from = points.at(id.index);
        let rise = if step % 100 < 50 { 0.0025 } else { -0.0025 };
        self.0.insert_resource(Focus {
            point: Some(id),
            ..default()
        });
        self.time(Edit::MovePoint(
            id,
            DataPoint {
                y: from.y + rise,
                ..from
            },
        ))
    }

    fn slide(&mut self, step: u32) -> Duration {
        self.time(Edit::SetParam(ParamId(0), 1.0 + f64::from(step) / 20.0))
    }

    fn time(&mut self, edit: Edit) -> Duration {
        let world = self.0.world_mut();
        world.resource_mut::<Intents>().0.push(Intent::Edit(edit));
        let before = world.increment_change_tick();
        let began = Instant::now();
        self.0.update();
        let time = began.elapsed();

        let world = self.0.world_mut();
        let (now, mut meshes) = (world.change_tick(), world.query::<Ref<Mesh2d>>());
        assert!(
            meshes
                .iter(world)
                .any(|mesh| mesh.last_changed().is_newer_than(before, now))
        );
        time
    }

    /// The drawings of a family's members.
    fn members(&mut self) -> Vec<Layer> {
        let world = self.0.world_mut();
        let mut drawings = world.query::<&Drawing>();
        let of_members = drawings
            .iter(world)
            .filter(|drawing| drawing.depth.stratum == Stratum::Families);
        of_members.map(|drawing| drawing.paths.clone()).collect()
    }

    /// The lines of the members, as lyon's own paths.
    fn strokes(&mut self) -> Vec<Stroke> {
        let strokes: Vec<_> = (self.members().iter().flat_map(|layer| layer.iter()))
            .filter_map(|painted| match painted.paint {
                Paint::Stroke { width } => Some((
                    mesh::trace(&painted.path, tess::path::Path::builder()),
                    mesh::stroke_options(width, mesh::TOLERANCE),
                )),
                Paint::Fill => None,
            })
            .collect();
        assert_eq!(strokes.len(), 1000);
        strokes
    }
}

type Stroke = (tess::path::Path, tess::StrokeOptions);

/// The time that lyon takes over some strokes on one thread, into buffers that hold only positions.
fn lyon_alone(strokes: &[Stroke]) -> Duration {
    let began = Instant::now();
    let mut tessellator = tess::StrokeTessellator::new();
    let mut buffers = tess::VertexBuffers::<tess::math::Point, u32>::new();
    for (path, options) in strokes {
        let mut output = tess::BuffersBuilder::new(&mut buffers, tess::geometry_builder::Positions);
        tessellator
            .tessellate_path(path, options, &mut output)
            .expect("the path is finite");
    }
    std::hint::black_box(&buffers);
    began.elapsed()
}

/// The time that it takes to make a mesh of each drawing.
fn as_drawings(layers: &[Layer]) -> Duration {
    let began = Instant::now();
    let triangles = mesh::tessellate_all(&Vec::from_iter(layers), mesh::TOLERANCE, default());
    std::hint::black_box(Vec::from_iter(
        triangles.into_iter().map(|triangles| triangles.into_mesh()),
    ));
    began.elapsed()
}

fn shape_app() -> App {
    let mut app = app_with_meshes();
    app.init_asset::<ColorMaterial>().add_plugins(ShapePlugin);
    app.world_mut()
        .spawn_batch((0..1000).map(|_| Shape::default()));
    app
}

/// The time of a frame in which `bevy_prototype_lyon` meshes these strokes, one entity each.
fn as_shapes(app: &mut App, strokes: Vec<Stroke>) -> Duration {
    let world = app.world_mut();
    for (mut shape, (path, options)) in world.query::<&mut Shape>().iter_mut(world).zip(strokes) {
        shape.path = path;
        shape.stroke = Some(bevy_prototype_lyon::draw::Stroke {
            options,
            color: Color::BLACK,
        });
    }
    let began = Instant::now();
    app.update();
    began.elapsed()
}
