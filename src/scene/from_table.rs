//! Builds a scene for a table that is opened by itself.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::check::Problem;
use super::{
    Axis, CurveId, CurveSpec, DataId, DataSet, Error, Logarithms, Panel, PanelId, Scene, Setting,
    Source, TableSource, Text, escape_maths, limits,
};
use crate::curve::{self, Data, Kind, Method, Settings, listed, methods};
use crate::table::{Disorder, Series, Table, Wording, first_turn};

static GRAPH_METHOD: &Method = &methods::SHAPE_CUBIC;
static PLANE_METHOD: &Method = &methods::QUARTIC;
/// It uses slopes only at its ends, and only if those are clamped.
const CUBIC_SPLINE: &str = "cubic-spline";

/// How to show a table.
#[derive(Clone, Debug, Default)]
pub struct TableScene {
    /// Where it was read from, unless it was piped or pasted in.
    pub path: Option<PathBuf>,
    /// `None` chooses a graph or a plane curve from the order of x.
    pub method: Option<&'static Method>,
    pub settings: Settings,
    pub fit_log: Logarithms,
    /// `None` takes the table's own title.
    pub title: Option<Text>,
    pub x: Axis,
    pub y: Axis,
    /// Whether notes should suggest flags, scene keys or buttons.
    pub wording: Wording,
}

impl Scene {
    /// A curve for each of the table's y columns, and notes on what was chosen for the user.
    /// Nothing is fitted.
    pub fn from_table(mut table: Table, how: TableScene) -> Result<(Self, Vec<String>), Error> {
        let file = how
            .path
            .as_ref()
            .map_or(String::new(), |p| p.display().to_string());
        if table.series.len() > limits::ITEMS {
            let text = format!("a scene has at most {} curves", limits::ITEMS);
            let help = match how.wording {
                Wording::Buttons => "choose fewer columns of y",
                _ => "choose columns with `--y`",
            };
            return Err(Error::new(&file, text).help(help));
        }
        let plain_error = |error: curve::Error| Error::new("", error.to_string());
        let usual = || default_method(table.series.iter().map(|series| &series.data));
        let method = how.method.unwrap_or_else(usual);
        let mut unchosen = table.series.iter().filter(|_| how.method.is_none());
        let note = unchosen.find_map(|one| plane_note(one, table.disorder.as_ref()?, how.wording));
        method
            .validate(&how.settings)
            .map_err(|error| match how.method {
                Some(_) => plain_error(error),
                None => plain_error(error).help(forgotten_method(method, &how.settings)),
            })?;
        let settings: Vec<_> = (method.parameters().iter())
            .filter_map(|p| Some((p.key(), Setting::Fixed(how.settings.get(p.key())?.clone()))))
            .collect();

        let mut scene = Self {
            title: how.title.or(table.title.as_deref().map(Text::plain)),
            fit_log: how.fit_log,
            panels: vec![Panel {
                x: how.x,
                y: how.y,
                ..Panel::default()
            }],
            ..Self::default()
        };
        let several = table.series.len() > 1;
        for (index, series) in std::mem::take(&mut table.series).into_iter().enumerate() {
            let label = several.then(|| Text::plain(&series.label));
            let mut set = DataSet::from_series(series, &table, how.path.as_deref());
            if method.kind() == Kind::Graph {
                set.sort_by_x();
            }
            scene.curves.push(CurveSpec {
                settings: settings.clone(),
                label,
                ..CurveSpec::new(&set.name, DataId(index), method)
            });
            scene.data.push(set);
        }
        if let Err(Problem { text, help, .. }) = scene.check_logarithms() {
            return Err(Error {
                help,
                ..Error::new(&file, text)
            });
        }
        if let Some(text) = scene.unfit_for_axes(PanelId(0)) {
            return Err(Error::new(&file, text));
        }
        let notes = note
            .into_iter()
            .chain(scene.unread_columns(how.wording))
            .collect();
        Ok((scene, notes))
    }

    /// A note on the first table with slopes, tangents or curvatures that none of its curves uses.
    pub(super) fn unread_columns(&self, wording: Wording) -> Option<String> {
        let mut tables =
            (self.data.iter().enumerate()).filter(|(_, set)| matches!(set.source, Source::File(_)));
        tables.find_map(|(index, set)| {
            let notes: Option<Vec<String>> = self
                .curves_through(DataId(index))
                .map(|curve| unread_columns(curve, &set.points, wording))
                .collect();
            notes?.into_iter().next()
        })
    }

    /// Describes a curve's failure to fit, with the file and lines of the points at fault.
    pub fn explain(&self, id: CurveId, error: &curve::Error) -> String {
        let curve = &self.curves[id.0];
        let set = self.data_of(curve);
        let place: Vec<_> = (set
            .file()
            .map(|path| path.display().to_string())
            .into_iter())
        .chain(set.lines_of(error.points()))
        .chain((self.curves.len() > 1).then(|| format!("curve `{}`", curve.name)))
        .collect();
        if place.is_empty() {
            error.to_string()
        } else {
            format!("{}: {error}", place.join(", "))
        }
    }
}

/// A note on the slopes, tangents or curvatures of a table, if its curve has no use for them.
fn unread_columns(curve: &CurveSpec, data: &Data, wording: Wording) -> Option<String> {
    let method = curve.method;
    let user = |uses: fn(&Method) -> bool| {
        let other =
            (Method::all().iter()).find(|other| uses(other) && other.name() != CUBIC_SPLINE)?;
        Some(method_option(other.name(), wording))
    };
    if method.name() == CUBIC_SPLINE && data.has_slopes() {
        let other = user(Method::uses_slopes)?;
        let clamped = Setting::Fixed("clamped".parse().ok()?);
        if !curve.settings.contains(&("ends", clamped)) {
            let option = match wording {
                Wording::Flags => "`--set ends=clamped`",
                Wording::SceneKeys | Wording::Buttons => "`ends: Clamped`",
            };
            return Some(format!(
                "`{method}` does not use the table's slopes; {other} does, and {option} takes those at the two ends"
            ));
        }
        if (1..data.len().saturating_sub(1)).any(|index| data.at(index).slope.is_some()) {
            return Some(format!(
                "`{method}` does not use the table's slopes between its two ends; {other} does"
            ));
        }
    }
    let columns: [(_, _, fn(&Method) -> bool); 3] = [
        ("slopes", data.has_slopes(), Method::uses_slopes),
        ("tangents", data.has_tangents(), Method::uses_tangents),
        ("curvatures", data.has_curvatures(), Method::uses_curvatures),
    ];
    let (what, _, uses) = columns
        .into_iter()
        .find(|(_, given, uses)| *given && !uses(method))?;
    Some(format!(
        "`{method}` does not use the table's {what}; {} does",
        user(uses)?
    ))
}

fn method_option(name: &str, wording: Wording) -> String {
    match wording {
        Wording::Flags => format!("`--method {name}`"),
        Wording::SceneKeys | Wording::Buttons => format!("the method `{name}`"),
    }
}

/// Advice for settings that the default method refuses, since the user may have left out
/// `--method`.
fn forgotten_method(default: &Method, settings: &Settings) -> String {
    let other = Method::all()
        .iter()
        .find(|method| method.validate(settings).is_ok());
    let offer = other.map(|other| format!(", but `--method {other}` takes this"));
    format!(
        "without `--method` this table gets `{default}`{}",
        offer.unwrap_or_default()
    )
}

/// The method for data that names none.
pub(super) fn default_method<'a>(sets: impl IntoIterator<Item = &'a Data>) -> &'static Method {
    let is_graph = sets.into_iter().all(|data| first_turn(data.xs()).is_none());
    if is_graph { GRAPH_METHOD } else { PLANE_METHOD }
}

/// Why a series gets a plane curve by default, if it does.
fn plane_note(series: &Series, disorder: &Disorder, wording: Wording) -> Option<String> {
    let (index, xs) = (first_turn(series.data.xs())?, series.data.xs());
    let how = if xs[index] == xs[index - 1] {
        "repeats"
    } else {
        "turns back"
    };
    // A graph through the points would refuse a repeated x, but one that passes near them does not.
    let (aim, method) = match disorder.has_repeats {
        true => ("for a smooth trend among them", "smoothing-spline"),
        false => ("to have them sorted by x into a graph", GRAPH_METHOD.name()),
    };
    let alternative = format!("{aim}, use {}", method_option(method, wording));
    let note = format!(
        "x {how} at line {}, so `{PLANE_METHOD}` joins the rows in their order, as a plane curve",
        series.rows.get(index)?
    );
    let advice = disorder
        .advice
        .help(wording)
        .map(|help| format!("if a graph is meant, {help}"));
    let parts = [Some(note), advice, Some(alternative)];
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join("; "))
}

impl DataSet {
    pub(super) fn from_series(series: Series, table: &Table, path: Option<&Path>) -> Self {
        Self {
            source: Source::File(Arc::new(TableSource {
                path: path.map(Path::to_owned),
                options: series.options,
                rows: series.rows,
            })),
            x_label: table.x_label.as_deref().map(escape_maths),
            y_label: table.y_label.as_deref().map(escape_maths),
            x_kind: table.x_kind,
            ..Self::new(series.name, series.data)
        }
    }

    /// Sorts the points, and their lines with them. Returns their former places, if any moved.
    pub(super) fn sort_by_x(&mut self) -> Option<Vec<usize>> {
        let order = Arc::make_mut(&mut self.points).sort_by_x()?;
        if let Source::File(table) = &mut self.source {
            let rows = &mut Arc::make_mut(table).rows;
            *rows = order
                .iter()
                .filter_map(|&index| rows.get(index).copied())
                .collect();
        }
        Some(order)
    }

    /// Names a point by its line in the table, or else by its number.
    pub(super) fn place_of(&self, point: usize) -> String {
        self.lines_of(&[point])
            .unwrap_or(format!("point {}", point + 1))
    }

    /// Names the table's lines that these points came from, as in "lines 4 and 5".
    pub(super) fn lines_of(&self, points: &[usize]) -> Option<String> {
        let Source::File(table) = &self.source else {
            return None;
        };
        let line = |&index: &usize| Some(table.rows.get(index)?.to_string());
        let lines = points.iter().map(line).collect::<Option<Vec<_>>>()?;
        let noun = if lines.len() == 1 { "line" } else { "lines" };
        (!lines.is_empty()).then(|| format!("{noun} {}", listed(lines, "and")))
    }
}
