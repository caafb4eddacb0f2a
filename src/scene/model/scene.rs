//! The parts of a scene.

use std::path::PathBuf;
use std::sync::Arc;

use crate::curve::{Data, Method};
use crate::formula::Definitions;
use crate::measure::Fits;
use crate::scene::{
    AxesStyle, ColorSpec, Corner, CurveId, DataId, Family, Function, Geometry, LineStyle,
    Logarithms, NumberKind, Overlay, OwnMethod, PanelId, ParamId, Plot, PointFormula, Rule, Scale,
    Setting, Side, Text, ThemeName, Timeline,
};
use crate::table::{self, XKind};

/// A whole scene. Clones share their points, so a clone is cheap.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub title: Option<Text>,
    pub theme: ThemeName,
    pub params: Vec<Param>,
    pub definitions: Arc<Definitions>,
    pub data: Vec<DataSet>,
    pub methods: Vec<Arc<OwnMethod>>,
    pub curves: Vec<CurveSpec>,
    /// The coordinates whose logarithms the curves are fitted to. The scene holds plain numbers.
    pub fit_log: Logarithms,
    /// A scene that names no panel gets one that shows every curve.
    pub panels: Vec<Panel>,
    /// How many panels stand in a row; chosen from their number if absent.
    pub columns: Option<usize>,
    /// The plain labels come first.
    pub marks: Vec<Mark>,
    pub timeline: Timeline,
    /// Its curves as they have lately been fitted, which its clones share.
    pub fits: Fits,
}

/// A number that sliders, sweeps and families vary.
#[derive(Clone, Debug, PartialEq)]
pub struct Param {
    pub name: String,
    /// Its value before any step of the timeline.
    pub value: f64,
    pub range: (f64, f64),
    pub scale: Scale,
    /// If it is given, the values are whole steps from the start of the range.
    pub step: Option<f64>,
    /// What pictures call it, as text with `$maths$`. If absent, they use its name.
    pub label: Option<String>,
}

/// Named points. A set that any graph method uses is sorted by x.
#[derive(Clone, Debug, PartialEq)]
pub struct DataSet {
    pub name: String,
    /// The points before any step of the timeline.
    pub points: Arc<Data>,
    pub source: Source,
    /// Text with `$maths$`, for an axis that has no label of its own.
    pub x_label: Option<String>,
    pub y_label: Option<String>,
    pub x_kind: XKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    /// Written out in the scene, or edited by hand.
    Points,
    File(Arc<TableSource>),
    /// Sampled from a formula, which may use parameters.
    Function(Arc<Function>),
    /// Written out in the scene, with formulas for some of the numbers.
    Formulas(Arc<Vec<PointFormula>>),
}

/// The column of a table that a data set was read from.
#[derive(Clone, Debug, PartialEq)]
pub struct TableSource {
    /// Absent for a table that was piped or pasted in.
    pub path: Option<PathBuf>,
    pub options: table::Options,
    /// For each point, its line in the file.
    pub rows: Vec<u32>,
}

/// A method applied to a data set, or a formula: one curve, or a family of them.
#[derive(Clone, Debug, PartialEq)]
pub struct CurveSpec {
    pub name: String,
    /// Absent for a curve that is its formula.
    pub data: Option<DataId>,
    pub method: &'static Method,
    /// The formulas that its method is made from, if it is.
    pub rule: Option<Rule>,
    pub settings: Vec<(&'static str, Setting)>,
    pub family: Option<Family>,
    pub show: Vec<Overlay>,
    /// Its entry in the legend. An empty text leaves it out.
    pub label: Option<Text>,
    pub color: Option<ColorSpec>,
    /// The width of its line, as a multiple of the usual one.
    pub width: Option<f64>,
    pub line: LineStyle,
    /// Whether the data points are drawn.
    pub dots: bool,
    /// Whether it only helps to explain, so that commands pass over it unless it is named.
    pub auxiliary: bool,
}

/// One pair of axes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Panel {
    pub name: Option<String>,
    pub title: Option<Text>,
    pub plot: Plot,
    /// The curves that it shows. If absent, it shows them all.
    pub curves: Option<Vec<CurveId>>,
    pub x: Axis,
    pub y: Axis,
    /// Whether a unit is as long in x as in y; chosen from the data if absent.
    pub equal: Option<bool>,
    pub axes: AxesStyle,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    /// If absent, the range is fitted to all that the timeline shows. One that falls reverses the axis.
    pub range: Option<(f64, f64)>,
    /// Text with `$maths$`.
    pub label: Option<String>,
    /// If absent, the scale is chosen to suit the plot.
    pub scale: Option<Scale>,
    /// If absent, the ticks are round numbers, or the dates or times that the data has.
    pub ticks: Option<NumberKind>,
}

/// Something that points or explains: a label, a dot, an arrow, an area or an equation.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub name: Option<String>,
    pub geometry: Arc<Geometry>,
    pub panel: PanelId,
    /// Its label, or what an equation says at first.
    pub text: Option<Text>,
    /// Where the label lies, seen from the mark. If absent, it goes wherever there is room.
    pub side: Option<Side>,
    pub color: Option<ColorSpec>,
    /// The width of its lines, as a multiple of the usual one.
    pub width: Option<f64>,
    pub line: LineStyle,
    /// The parameter that dragging a dot moves.
    pub drag: Option<ParamId>,
    /// Where an inset stands. If absent, it takes the corner that has least in it.
    pub corner: Option<Corner>,
}
