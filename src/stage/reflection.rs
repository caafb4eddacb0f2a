//! What Bevy's tools need of the public components: fields to inspect, and entities to map.
//!
//! The layers before the stage know nothing of Bevy, so their types are reflected here.

use std::sync::Arc;

use bevy::ecs::entity::{EntityMapper, MapEntities};
use bevy::prelude::*;
use bevy::reflect::{impl_reflect, impl_reflect_opaque};

use super::{FairlineSystems, FairlineUpdate, Links, Readout, drawing, figure, fit};
use crate::curve::{DataPoint, Method, Value};
use crate::draw::axis::AxesStyle;
use crate::draw::label::{Template, TemplatePart};
use crate::draw::mark::{Corner, Side};
use crate::draw::{LineStyle, ThemeName};
use crate::measure::{AxisChoice, Number, Plot, Position, Rule, Scale, Setting, Swept, Tuning};

pub fn plugin(app: &mut App) {
    app.register_type::<DataPoint>()
        .register_type::<fit::PointSet>()
        .register_type::<fit::PointOf>()
        .register_type::<fit::Points>()
        .register_type::<fit::ShapeParameter>()
        .register_type::<fit::Sweep>()
        .register_type::<fit::Spline>()
        .register_type::<fit::Through>()
        .register_type::<fit::FitError>()
        .register_type::<fit::Family>()
        .register_type::<fit::Member>()
        .register_type::<fit::MemberOf>()
        .register_type::<fit::Members>()
        .register_type::<fit::Segment>()
        .register_type::<fit::SegmentOf>()
        .register_type::<fit::Segments>()
        .register_type::<figure::Figure>()
        .register_type::<figure::InFigure>()
        .register_type::<figure::FigureParts>()
        .register_type::<figure::Panel>()
        .register_type::<figure::Stroke>()
        .register_type::<drawing::DrawingOf>()
        .register_type::<drawing::Drawings>()
        .add_systems(
            FairlineUpdate,
            (despawn_copied_drawings, mend_sizes).before(FairlineSystems::Refit),
        );
}

/// A copy of a spline is drawn afresh, so any copies of its drawings would stay behind as ghosts.
fn despawn_copied_drawings(
    copies: Query<Entity, (With<drawing::DrawingOf>, Without<drawing::Drawing>)>,
    mut commands: Commands,
) {
    for copy in &copies {
        commands.entity(copy).try_despawn();
    }
}

/// An inspector can give a figure a size that [`Figure::sized`](figure::Figure::sized) would not.
fn mend_sizes(mut figures: Query<&mut figure::Figure, Changed<figure::Figure>>) {
    for mut figure in &mut figures {
        let size = figure.size();
        if !(size.is_finite() && size.min_element() >= 1.0) {
            figure.size = figure::Figure::sized(size.x, size.y).size;
        }
    }
}

/// Reflects types of other layers field by field. Each is written out as it is declared.
macro_rules! reflect_fields {
    ($($keyword:ident $name:ident $fields:tt)*) => {$(
        impl_reflect!(#[reflect(Clone, Debug, PartialEq)] #[type_path = "fairline::stage"] $keyword $name $fields);
    )*};
}

reflect_fields! {
    enum ThemeName { Light, Dark, Print, Gray }
    enum LineStyle { Solid, Dashed, Dotted }
    enum AxesStyle { Edges, Origin, Hidden }
    enum Side { Right, Left, Above, Below, Center }
    enum Corner { TopLeft, TopRight, BottomLeft, BottomRight }
    enum Scale { Linear, Log }
    struct AxisChoice { range: Option<(f64, f64)>, scale: Option<Scale> }
    struct Tuning { method: MethodRef, settings: Vec<(String, Setting)>, rule: Option<Rule> }
    enum Setting { Fixed(Value), Number(Number), List(Vec<Number>), Point(Position), Points(Vec<Position>) }
    enum Value { Number(f64), List(Vec<f64>), Flag(bool), Word(String), Pair(f64, f64), Pairs(Vec<(f64, f64)>) }
}

type MethodRef = &'static Method;
type PanelPlot = Plot<Swept<Entity>>;
type LiveText = Template<Readout>;

// A change to a part of one of these could break it, so each is reflected as a whole.
impl_reflect_opaque!((in fairline::stage) MethodRef(Clone, Debug, PartialEq));
impl_reflect_opaque!((in fairline::stage) PanelPlot(Clone, Debug, PartialEq));
impl_reflect_opaque!((in fairline::stage) LiveText(Clone, Debug, PartialEq));
impl_reflect_opaque!((in fairline::stage) Links(Clone, Debug, PartialEq));
impl_reflect_opaque!((in fairline::stage) Number(Clone, Debug, PartialEq));
impl_reflect_opaque!((in fairline::stage) Position(Clone, Debug, PartialEq));
impl_reflect_opaque!((in fairline::stage) Rule(Clone, Debug, PartialEq));

fn map_links(links: &mut Arc<Links>, mapper: &mut impl EntityMapper) {
    let links = Arc::make_mut(links);
    links.params.map_entities(mapper);
    for entity in links.sets.values_mut().chain(links.curves.values_mut()) {
        entity.map_entities(mapper);
    }
}

impl MapEntities for fit::Spline {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        map_links(&mut self.links, mapper);
    }
}

impl MapEntities for figure::Panel {
    fn map_entities<M: EntityMapper>(&mut self, mapper: &mut M) {
        self.splines.map_entities(mapper);
        self.plot = (self.plot).map(|swept| swept.map(|parameter| mapper.get_mapped(parameter)));
        for part in self.title.iter_mut().flat_map(|title| &mut title.0) {
            match part {
                TemplatePart::Literal(_) => {}
                TemplatePart::Field(Readout::Formula(formula, _), _) => {
                    map_links(&mut formula.links, mapper)
                }
                TemplatePart::Field(
                    Readout::Parameter(entity) | Readout::Measure(entity, _),
                    _,
                ) => entity.map_entities(mapper),
            }
        }
    }
}
