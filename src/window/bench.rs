//! The cost of one step of a drag, from the intent to the finished meshes, with no GPU.

use std::path::Path;
use std::time::{Duration, Instant};

use bevy::prelude::*;
use bevy::time::TimePlugin;
use bevy_prototype_lyon::prelude::tess;

use super::edit::Edit;
use super::files::{self, Input};
use super::focus::{Focus, PointId};
use super::intent::{Intent, Intents};
use super::mesh;
use crate::curve::DataPoint;
use crate::draw::{Layer, Paint};
use crate::scene::{DataId, Document};
use crate::stage::{Drawing, Redrawn, Script};

const STEPS: usize = 60;

/// Prints each time beside its peer.
pub fn run() {
    for method in ["ShapeCubic", "RationalTrig"] {
        let [small, large] =
            [1_000, 100_000].map(|count| Rig::of_points(method, count).drag(|_| ()));
        println!(
            "{method}: a step on 1,000 points {:.3} ms, on 100,000 {:.3} ms, ratio {:.2}",
            milliseconds(small),
            milliseconds(large),
            large.div_duration_f64(small),
        );
    }
    let mut alone = Vec::new();
    let ours = Rig::of_family().drag(|world| alone.push(lyon_alone(world)));
    let alone = median(alone);
    println!(
        "a step on 1,000 members {:.2} ms, lyon alone on one thread {:.2} ms, ratio {:.2}",
        milliseconds(ours),
        milliseconds(alone),
        ours.div_duration_f64(alone),
    );
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

struct Rig(App);

impl Rig {
    fn new(input: Input) -> Self {
        let mut app = App::new();
        app.add_plugins((mesh::task_pools(), TimePlugin, AssetPlugin::default()))
            .init_asset::<Mesh>()
            .add_plugins((super::session, mesh::plugin));
        files::show(app.world_mut(), input, None);
        app.update();
        Self(app)
    }

    fn parse(text: &str) -> Input {
        Document::parse("bench", text, Path::new(""))
            .expect("the scene is valid")
            .into()
    }

    /// A rising curve with ripples, all of it in view.
    fn of_points(method: &str, count: u32) -> Self {
        let mut input = Self::parse(&format!(
            r#"Scene(version: 1, data: {{"d": (points: [(0, 0), (1, 1)])}},
                curves: [(name: "c", data: "d", method: {method})])"#
        ));
        let xs = (0..count).map(|i| f64::from(i) / f64::from(count));
        *input.scene.data[0].points_mut() = xs.map(|x| (x, x + (40.0 * x).sin() / 50.0)).collect();
        Self::new(input)
    }

    fn of_family() -> Self {
        Self::new(Self::parse(
            r#"Scene(version: 1,
                params: {"a": (value: 1, range: (0.01, 100), scale: Log)},
                data: {"d": (points: [(0, 4), (1, 1)], slopes: [-0.75, -0.25])},
                curves: [(name: "fan", data: "d", method: RationalTrig(alpha: "a"),
                    family: (over: "a", count: 1000))])"#,
        ))
    }

    /// The median time of a frame in which the middle point is selected and moves.
    fn drag(mut self, mut after_each: impl FnMut(&mut World)) -> Duration {
        let points = &self.0.world().resource::<Script>().0.data[0].points;
        let id = PointId {
            data: DataId(0),
            index: points.len() / 2,
        };
        let start = points.at(id.index);
        self.0.insert_resource(Focus {
            point: Some(id),
            ..default()
        });
        let time_step = |step: usize| {
            let point = DataPoint {
                y: start.y + step as f64 / 400.0,
                ..start
            };
            let edit = Intent::Edit(Edit::MovePoint(id, point));
            self.0.world_mut().resource_mut::<Intents>().0.push(edit);
            let began = Instant::now();
            self.0.update();
            let time = began.elapsed();
            assert!(!self.0.world().resource::<Redrawn>().0.is_empty());
            after_each(self.0.world_mut());
            time
        };
        median((1..=STEPS).map(time_step).collect())
    }
}

/// The time that lyon takes over the strokes just redrawn, given as its own paths, into buffers
/// that hold only positions.
fn lyon_alone(world: &mut World) -> Duration {
    let redrawn = world.resource::<Redrawn>().0.iter();
    let layers: Vec<Layer> = redrawn
        .filter_map(|&e| Some(world.get::<Drawing>(e)?.0.clone()))
        .collect();
    let strokes: Vec<_> = (layers.iter().flat_map(|layer| layer.iter()))
        .filter_map(|mark| match mark.paint {
            Paint::Stroke { width } => {
                let path = mesh::trace(&mark.path, tess::path::Path::builder());
                Some((path, mesh::stroke_options(width, mesh::TOLERANCE)))
            }
            Paint::Fill => None,
        })
        .collect();
    assert!(strokes.len() >= 1000);

    let began = Instant::now();
    let mut tessellator = tess::StrokeTessellator::new();
    let mut buffers = tess::VertexBuffers::<tess::math::Point, u32>::new();
    for (path, options) in &strokes {
        let mut output = tess::BuffersBuilder::new(&mut buffers, tess::geometry_builder::Positions);
        tessellator
            .tessellate_path(path, options, &mut output)
            .expect("the path is finite");
    }
    std::hint::black_box(&buffers);
    began.elapsed()
}
