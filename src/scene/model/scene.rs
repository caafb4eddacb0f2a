//! The parts of a scene.

use std::path::PathBuf;
use std::sync::Arc;

use crate::curve::{Data, Method, methods};
use crate::draw::styling::Styled;
use crate::formula::Definitions;
use crate::kind::keys;
use crate::measure::{Fits, Scope};
use crate::scene::spellings::{EitherWay, Listed, Maths, NewName, Ordinal, Share};
use crate::scene::{
    AxesStyle, CurveId, DataId, Family, Geometry, LineStyle, Logarithms, NumberKind, Overlay,
    OwnMethod, PanelId, Plot, PointRule, Rule, Scale, Setting, Side, Styling, Text, ThemeName,
    Timeline,
};
use crate::table::{self, XKind};
use crate::work::Recent;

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
    /// What the stylings of its curves have lately come to.
    pub styles: Recent<(StyleSource, Arc<[Styled]>)>,
}

/// All that decides how a curve, or each member of a family, is styled.
type StyleSource = (Styling, Option<Family>, Scope);

keys! {
    /// A number that sliders, sweeps and families vary.
    pub struct Param {
        /// The parameter has this value before any step.
        value: f64, "" or "the start of `range`";
        /// Its slider has these ends. `value`, sweeps and `--set` must keep within them.
        range: (f64, f64), "Range" or "see below";
        /// Its slider, sweeps and families run evenly on this scale.
        scale: Scale = Scale::Linear, "Scale";
        /// Its values lie this far apart, counted from the start of `range`. Its slider, sweeps,
        /// families and `--set` keep to them.
        step: Option<f64> = None, "Step" or "any";
        /// Its slider and its colour bar show this text, which may have maths.
        label: Option<String> as Maths = None, "Label" or "its name";
    } and {
        name: String;
    }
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
    /// Sampled from a formula, or written out with formulas for some of the numbers.
    Rule(PointRule),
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

keys! {
    /// A method applied to a data set, or a formula: one curve, or a family of them.
    pub struct CurveSpec {
        /// Steps, panels, formulas and `--curve` call it this.
        name: String, "Name" or "the method's, such as `pchip`, then `pchip2`; or `formula`";
        /// It is drawn for many values of a parameter; see [Families](#families).
        family: Option<Family> = None, "" or "one curve";
        /// These [overlays](#overlays) are drawn with it.
        show: Vec<Overlay> as Listed = Vec::new();
        /// The legend shows this [text](#text) for it. `""` leaves it out.
        label: Option<Text> = None, "Legend" or "chosen from the curve";

        /// Its line has this style. In the `Print` theme, solid curves [take dashes in turn](export.md#figures-for-a-paper).
        line: LineStyle = LineStyle::Solid, "Line";
        /// Whether its data points are drawn.
        dots: bool = true, "Show its points";
        /// Whether it only helps to explain, so that `sample`, `check` and `pieces` pass over it unless
        /// `--curve` names it.
        auxiliary: bool = false;
        /// Whether it is only there for formulas and marks to read. It is then auxiliary, and in no picture.
        hidden: bool = false, "Keep it out of the picture";
    } and {
        styling: Box<Styling>;
        /// A curve that is its formula has no data.
        data: Option<DataId>;
        method: &'static Method = &methods::LINEAR;
        /// The formulas that its method is made from, if it is.
        rule: Option<Rule>;
        settings: Vec<(&'static str, Setting)>;
    }

    /// One pair of axes.
    pub struct Panel {
        /// Marks and steps call it this. Their `panel` may also give its number.
        name: Option<String> = None;
        /// This [text](#text) stands above it.
        title: Option<Text> = None;
        /// It shows this plot; see below.
        plot: Plot = Plot::Curves;
        /// It shows the curves of this list.
        curves: Option<Vec<CurveId>> = None, "" or "all";
        /// It shows only the member of this number, from 1, of each family.
        member: Option<usize> as Ordinal = None, "" or "all";
        /// Its x axis has the keys below. A range alone, or a name alone, may stand for them.
        x("x_axis"): Axis = Axis::default();
        /// Its y axis is given in the same way.
        y("y_axis"): Axis = Axis::default();
        /// Whether a unit is as long in x as in y.
        equal: Option<bool> = None, "" or "chosen from the data and the axes";
        /// `false` leaves out the grid, the ticks and the axes' names. `Origin` draws two arrows that
        /// cross at the origin.
        axes: AxesStyle = AxesStyle::Edges;
        /// It takes this share of its row's width, or of the height if the panels stand in one column.
        size: Option<f64> as Share = None, "Panel size" or "1, or in a grid that of the panel above";
    }

    /// The x or the y axis of a panel.
    pub struct Axis {
        /// The axis has these ends. A range that falls, such as `(4000, 500)`, reverses it.
        range: Option<(f64, f64)> as EitherWay = None, "" or "fitted to all that the timeline shows";
        /// This text names the axis. It may have maths.
        label: Option<String> as Maths = None, "Name" or "chosen from the data";
        /// The axis has this scale.
        scale: Option<Scale> = None, "" or "chosen to suit the plot";
        /// `Pi` counts in multiples of π, and `Bare` has no ticks and no grid.
        ticks: Option<NumberKind> = None, "" or "round numbers, or the data's dates or times";
    }

    /// Something that points or explains. These are the keys that every kind of mark shares.
    pub struct Mark {
        /// Steps and colours call it this.
        name: Option<String> as NewName = None;
        /// It says this text, which may have maths and live values.
        text("label"): Option<Text> = None, "Label" or "none";
        /// Its text lies on this side.
        side: Option<Side> = None, "Side" or "wherever there is room";
        /// It stands in the panel of this name or number.
        panel: PanelId = PanelId(0);

        /// Its lines have this style.
        line: LineStyle = LineStyle::Solid, "Line";
        /// A table has these [texts](#text) above its columns.
        headers: Vec<Text> = Vec::new(), "Headers" or "none";
        /// Each row of a table has these texts, one for each column.
        columns: Vec<Text> = Vec::new(), "Columns" or "none";
    } and {
        geometry: Arc<Geometry>;
        /// Whether the reader has made it, to draw the plot of its panel. Such marks come last, and are not written.
        is_implied: bool;
    }
}
