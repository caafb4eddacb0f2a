//! How each type of value is read from a scene, written to one, and edited.
//!
//! A key of a type that is not here yet needs one more row in the table below.

use super::read::{Fields, Parsed, Reader};
use super::syntax::Node;
use super::write::{Describer, Form, Held};
use super::{
    AxesStyle, Axis, ColorSpec, Coloring, Condition, Corner, CurveId, DataId, Each, Ease, Family,
    LineStyle, MarkId, Number, NumberKind, Overlay, PanelId, ParamId, Plot, Position, Quantity,
    Scale, Scene, Side, Step, Target, Text, limits, spellings as of, words,
};
use crate::draw::SymbolShape;
use crate::draw::inputs::Corners;
use crate::draw::mark::kinds::{Edge, Mapped};
use crate::draw::mark::{OfCondition, OfVector, OnCurve};
use crate::draw::plot::overlay::{Along, FirstNumber, Letter, Multiple};
use crate::draw::styling::{BarName, Opacity, Width};
use crate::formula::{Bivariate, Followed, Kind, Name};
use crate::kind::Plain;
use crate::measure::{Levels, RegionNames};

/// What a key holds, as far as its control and the clicks that fill it need to know.
#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Flag,
    Number,
    /// A number that may be a formula.
    Formula,
    /// A formula in x and y.
    Bivariate,
    Range,
    Point,
    Points,
    /// A place on a curve.
    Place,
    /// The name of a single curve.
    Curve,
    /// The two edges of an area.
    Edges,
    /// Text, which may have maths.
    Words,
    /// A list of texts.
    Texts,
    /// One of these words, of which the first is the default. An empty one leaves the key out.
    Choice(Vec<&'static str>),
    Color,
    /// The window has no general control for it.
    Other,
}

/// One way in which values of the type `T` are written in a scene.
pub trait Spelling<T> {
    fn value_type() -> Type;

    /// `fields` is the record that holds the value, for a value that depends on another key.
    fn read(reader: &mut Reader, node: &Node, fields: &Fields) -> Parsed<T>;

    fn write(describer: &Describer, value: &T) -> Form;

    /// Whether a tidy text leaves out a value that is its key's default.
    fn may_be_implied(_scene: &Scene) -> bool {
        true
    }
}

impl<T, S: Spelling<T>> Spelling<Option<T>> for S {
    fn value_type() -> Type {
        match <S as Spelling<T>>::value_type() {
            Type::Choice(words) => Type::Choice([vec![""], words].concat()),
            other => other,
        }
    }

    fn read(reader: &mut Reader, node: &Node, fields: &Fields) -> Parsed<Option<T>> {
        <S as Spelling<T>>::read(reader, node, fields).map(Some)
    }

    fn write(describer: &Describer, value: &Option<T>) -> Form {
        let write = |value| <S as Spelling<T>>::write(describer, value);
        value.as_ref().map(write).into()
    }
}

type Read<T> = fn(&mut Reader, &Node, &Fields) -> Parsed<T>;
type Write<T> = fn(&Describer, &T) -> Form;

/// Each row gives a type with its spelling, its control, its reader and its writer. `implied` then says
/// when a default may be left out, if that is not always.
macro_rules! spellings {
    ($($type:ty as $spelling:ty: $control:expr, $read:expr, $write:expr $(, implied $when:expr)?;)+) => {$(
        impl Spelling<$type> for $spelling {
            fn value_type() -> Type {
                $control
            }

            fn read(reader: &mut Reader, node: &Node, fields: &Fields) -> Parsed<$type> {
                const READ: Read<$type> = $read;
                READ(reader, node, fields)
            }

            fn write(describer: &Describer, value: &$type) -> Form {
                const WRITE: Write<$type> = $write;
                WRITE(describer, value)
            }

            $(fn may_be_implied(scene: &Scene) -> bool {
                const WHEN: fn(&Scene) -> bool = $when;
                WHEN(scene)
            })?
        }
    )+};
}

/// Each row gives an enum, what an error calls it, and its words.
macro_rules! choices {
    ($($type:ty: $noun:literal, $words:expr;)+) => {
        spellings! {$(
            $type as Plain: Type::Choice(words::names($words)),
                |_, node, _| node.word($noun, $words),
                |_, value| Form::word(words::word_for($words, value));
        )+}
    };
}

const NEVER: fn(&Scene) -> bool = |_| false;

choices! {
    Corner: "corner", words::CORNERS;
    Ease: "ease", words::EASES;
    LineStyle: "line", words::LINES;
    NumberKind: "kind of ticks", words::TICKS;
    Scale: "scale", words::SCALES;
    Side: "side", words::SIDES;
    SymbolShape: "symbol", words::SYMBOLS;
}

spellings! {
    // These values never change.
    bool as Plain: Type::Flag, |_, node, _| node.flag(), |_, &flag| flag.into();
    f64 as Plain: Type::Number, |r, node, _| r.constant(node), |_, &number| number.into();

    f64 as of::Seconds: Type::Number, |r, node, _| r.seconds(node), |_, &time| time.into();
    usize as of::Times: Type::Number,
        |r, node, _| node.whole_number(&r.names, "`times`", 1, limits::STEPS),
        |_, &times| times.into();
    usize as FirstNumber: Type::Number, |r, node, _| node.whole_number(&r.names, "`from`", 0, 1_000_000),
        |_, &first| first.into();
    usize as of::Ordinal: Type::Number,
        |r, node, _| node.whole_number(&r.names, "`member`", 1, limits::MEMBERS).map(|nth| nth - 1),
        |_, &index| (index + 1).into();
    f64 as of::Share: Type::Number, |r, node, _| r.share(node), |_, &share| share.into();
    Vec<usize> as Plain: Type::Other,
        |r, node, _| r.counts(node),
        |_, counts| Form::list(counts.iter().copied()), implied NEVER;
    (f64, f64) as Plain: Type::Range, |r, node, _| node.range(&r.names), |d, &ends| d.range(ends);
    (f64, f64) as of::EitherWay: Type::Range,
        |r, node, fields| r.axis_range(node, fields.get("scale")), |d, &ends| d.range(ends);

    ColorSpec as Plain: Type::Color, |_, node, _| node.color(), |_, &color| color.into();
    AxesStyle as Plain: Type::Other, |_, node, _| node.axes_style(), |_, &axes| axes.into();

    // These are words.
    String as Plain: Type::Words, |_, node, _| node.owned_string(), |_, text| text.as_str().into();
    String as of::NewName: Type::Words, |r, node, _| r.new_name(node), |_, name| name.as_str().into();
    String as of::Maths: Type::Words, |_, node, _| node.owned_string(), |_, text| Form::maths(text);
    String as Letter: Type::Words, |_, node, _| Ok(node.string()?.trim_matches(['$', ' ']).to_owned()),
        |_, letter| Form::holding(letter, Held::Maths(format!("${letter} $")));
    Text as Plain: Type::Words, |r, node, _| r.text(node), |d, text| d.text(text), implied NEVER;

    String as BarName: Type::Words, |_, node, _| node.owned_string(), |_, text| Form::maths(text);
    Vec<Text> as Plain: Type::Texts,
        |r, node, _| node.short_list("columns", limits::COLUMNS)?.into_iter().map(|node| r.text(node)).collect(),
        |d, texts| Form::list(texts.iter().map(|text| d.text(text)));

    // These may be formulas.
    Condition as Plain: Type::Formula, |r, node, _| r.condition(node), |_, when| (&when.0).into();
    Coloring as Plain: Type::Color, |r, node, _| r.coloring(node), |d, color| d.coloring(color);
    Number as Width: Type::Formula, |r, node, _| r.width(node), |d, width| d.number(width);
    Number as Opacity: Type::Formula, |r, node, _| r.opacity(node), |d, opacity| d.number(opacity);
    Number as Plain: Type::Formula, |r, node, _| r.mark_number(node), |d, at| d.number(at);
    Number as OnCurve: Type::Place, |r, node, _| r.mark_number(node), |d, at| d.number(at);
    Number as Along: Type::Place, |r, node, _| r.place_along(node), |d, at| d.number(at);
    Number as Multiple: Type::Formula, |r, node, _| r.multiple(node), |d, scale| d.number(scale);
    Number as of::ParamValue: Type::Formula,
        |r, node, fields| r.value_of(r.param(fields.required("param")?)?, node),
        |d, value| d.number(value), implied NEVER;
    [Number; 2] as Plain: Type::Range, |r, node, _| r.mark_range(node), |d, ends| d.pair(ends);
    [Number; 2] as of::ViewOfX: Type::Range,
        |r, node, fields| r.camera_range(node, fields, 0), |d, ends| d.pair(ends);
    [Number; 2] as of::ViewOfY: Type::Range,
        |r, node, fields| r.camera_range(node, fields, 1), |d, ends| d.pair(ends);
    Position as Plain: Type::Point, |r, node, _| r.mark_position(node), |d, at| d.position(at);
    Position as of::Destination: Type::Point,
        |r, node, _| r.position(node, [Reader::date_constant_or_number, Reader::constant_or_number]),
        |d, to| d.position(to);
    Corners as Plain: Type::Points, |r, node, _| r.corners(node), |d, corners| d.corners(corners);
    Each as Plain: Type::Formula, |r, node, _| r.each(node), |d, each| d.each(each);
    Bivariate as Plain: Type::Bivariate,
        |r, node, _| r.bivariate(node, Kind::Number), |_, own| (&own.formula).into();
    Bivariate as OfVector: Type::Bivariate,
        |r, node, _| r.bivariate(node, Kind::Point), |_, own| (&own.formula).into();
    Bivariate as OfCondition: Type::Bivariate,
        |r, node, _| r.bivariate(node, Kind::Test), |_, own| (&own.formula).into();
    Followed as Plain: Type::Formula,
        |r, node, fields| r.followed(node, fields), |_, own| (&own.formula).into();
    Mapped as Plain: Type::Bivariate, |r, node, fields| r.mapped(node, fields), |_, mapped| match mapped {
        Mapped::OverPlane(Bivariate { formula, .. }) | Mapped::OverParameters(Followed { formula, .. }) => formula.into(),
    };
    RegionNames as Plain: Type::Other, |r, node, _| r.region_names(node), |d, names| d.region_names(names);
    Levels as Plain: Type::Number, |r, node, _| r.levels(node), |d, levels| match levels {
        Levels::About(count) => (*count).into(),
        Levels::At(levels) => Form::list(levels.iter().map(|level| d.number(level))),
    };

    // These name other parts of the scene.
    ParamId as Plain: Type::Other, |r, node, _| r.param(node), |d, &id| d.param_name(id);
    Vec<ParamId> as Plain: Type::Other, |r, node, _| r.dragged_params(node),
        |d, ids| Form::one_or_more(ids.iter().map(|&id| d.param_name(id)));
    DataId as Plain: Type::Other,
        |r, node, _| r.data(Some(node), node),
        |d, &id| d.data_name(id), implied |scene| scene.data.len() == 1;
    usize as of::PointNumber: Type::Other,
        |r, node, fields| r.point_number(node, fields), |_, index| (index + 1).into();
    CurveId as Plain: Type::Other, |r, node, _| r.curve(node), |d, &id| d.name(id.into());
    CurveId as of::Morphing: Type::Other, |r, node, _| r.morphing(node), |d, &id| d.name(id.into());
    Vec<CurveId> as Plain: Type::Other,
        |r, node, _| node.one_or_more(|node| r.curve(node)),
        |d, ids| Form::list(ids.iter().map(|&id| d.name(id.into())));
    Vec<CurveId> as of::Families: Type::Other,
        |r, node, _| node.one_or_more(|node| r.family_curve(node)),
        |d, ids| Form::one_or_more(ids.iter().map(|&id| d.name(id.into())));
    Name as Plain: Type::Curve,
        |r, node, _| r.single_curve(node),
        |_, name| Form::holding(name, Held::Curve(name.clone()));
    [Edge; 2] as Plain: Type::Edges,
        |r, node, _| r.edges(node), |d, [a, b]| Form::pair(d.edge(a), d.edge(b));
    MarkId as Plain: Type::Other, |r, node, _| r.equation(node), |d, &id| d.name(Target::Mark(id));
    PanelId as Plain: Type::Other, |r, node, _| r.panel(node), |d, &id| d.name(Target::Panel(id));
    Vec<Target> as Plain: Type::Other,
        |r, node, _| r.targets(node, false), |d, all| d.targets(all), implied NEVER;
    Vec<Target> as of::OrPanels: Type::Other,
        |r, node, _| r.targets(node, true), |d, all| d.targets(all);

    // These have keys of their own.
    Axis as Plain: Type::Other, |r, node, _| r.axis(node), |d, axis| d.axis(axis);
    Family as Plain: Type::Other, |r, node, _| r.family(node), |d, family| d.family(family);
    Plot as Plain: Type::Other,
        |r, node, _| r.read_kind(node, "plot"), |d, plot| d.kind(plot, 0), implied NEVER;
    Quantity as Plain: Type::Other, |r, node, fields| r.quantity(node, fields), |_, quantity| quantity.into();
    Vec<Overlay> as Plain: Type::Other,
        |r, node, _| node.one_or_more(|node| r.read_kind(node, "overlay")),
        |d, all| Form::one_or_more(all.iter().map(|overlay| d.kind(overlay, 1)));
    Vec<Overlay> as of::Listed: Type::Other,
        |r, node, _| node.one_or_more(|node| r.read_kind(node, "overlay")),
        |d, all| Form::list(all.iter().map(|overlay| d.kind(overlay, 1)));
    Vec<Step> as Plain: Type::Other,
        |r, node, _| r.steps(node), |d, steps| Form::list(steps.iter().map(|step| d.step(step)));
}
