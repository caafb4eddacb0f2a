//! Data sets as forms.

use std::path::Path;

use super::{Describer, flag, word};
use crate::curve::{Data, DataPoint, Point};
use crate::scene::write::form::{Entry, Form};
use crate::scene::{
    DataSet, Function, Number, PointFormula, PointRule, Position, RepeatedPoint, Source,
    TableSource, words,
};
use crate::table::Key;

impl Describer<'_> {
    pub(super) fn data_set(&self, set: &DataSet) -> Form {
        let mut entries = match &set.source {
            Source::Points | Source::File(_) if self.abridges => {
                vec![Entry::new("points", Form::word(words::KEPT))]
            }
            Source::Points => self.points(&set.points, &[]),
            Source::Rule(PointRule::Each(formulas)) => self.points(&set.points, formulas),
            Source::File(table) => self.table(table),
            Source::Rule(PointRule::Sample(function)) => self.function(function),
            Source::Rule(PointRule::Repeat(point)) => self.computed(point),
        };
        entries.extend([
            Entry::new("x_label", set.x_label.as_deref().map(Form::maths)),
            Entry::new("y_label", set.y_label.as_deref().map(Form::maths)),
            word("x_is", words::X_KINDS, &set.x_kind),
        ]);
        Form::record(entries)
    }

    fn table(&self, table: &TableSource) -> Vec<Entry> {
        let options = &table.options;
        let path = table
            .path
            .as_deref()
            .map(|path| relative_path(path, self.folder));
        let option = |key: Key| match (key, &options.get(key)[..]) {
            (Key::Skip, _) => Entry::new("skip", options.skip).implied_if(options.skip == 0),
            (Key::Missing, values @ [_, _, ..]) => {
                Entry::new(key.name(), Form::list(values.iter().map(String::as_str)))
            }
            (_, values) => Entry::new(key.name(), values.first().map(String::as_str)),
        };
        [Entry::new("file", path.as_deref())]
            .into_iter()
            .chain(Key::ALL.map(option))
            .collect()
    }

    fn function(&self, function: &Function) -> Vec<Entry> {
        let others = [
            Entry::new("count", self.number(&function.count)),
            word("spacing", words::SPACINGS, &function.spacing),
            flag("derivatives", function.derivatives, true),
        ];
        let formula = self.curve_formula("function", &function.curve);
        formula.into_iter().chain(others).collect()
    }

    fn computed(&self, RepeatedPoint { each, when, point }: &RepeatedPoint) -> Vec<Entry> {
        let position = |at: &Option<Position>| at.as_ref().map(|at| self.position(at));
        let number = |number: &Option<Number>| number.as_ref().map(|number| self.number(number));
        vec![
            Entry::new("each", self.each(each)),
            Entry::new("point", position(&point.position)),
            Entry::new("slope", number(&point.slope)),
            Entry::new("tangent", position(&point.tangent)),
            Entry::new("curvature", number(&point.curvature)),
            Entry::new("when", when.as_ref().map(|when| Form::from(&when.0))),
        ]
    }

    fn points(&self, data: &Data, formulas: &[PointFormula]) -> Vec<Entry> {
        let none = PointFormula::default();
        let all = || {
            data.iter().enumerate().map(|(index, point)| {
                let found = formulas.binary_search_by_key(&index, |formula| formula.index);
                (point, found.map_or(&none, |at| &formulas[at]))
            })
        };
        // A list if every point has a value, and otherwise a map from the points that do.
        let column = |key: &str, value: &dyn Fn(DataPoint, &PointFormula) -> Option<Form>| {
            let given: Vec<_> = (1_usize..)
                .zip(all())
                .filter_map(|(number, (point, formula))| Some((number, value(point, formula)?)))
                .collect();
            let form = match given.len() {
                0 => Form::Absent,
                count if count == data.len() => Form::list(given.into_iter().map(|entry| entry.1)),
                _ => Form::map(
                    given
                        .into_iter()
                        .map(|(number, form)| Entry::new(&number.to_string(), form)),
                ),
            };
            Entry::new(key, form)
        };
        let number = |formula: &Option<Number>, fixed: Option<f64>| {
            formula
                .as_ref()
                .map(|number| self.number(number))
                .or(fixed.map(Form::from))
        };
        let position = |formula: &Option<Position>, fixed: Option<Point>| {
            let formula = formula.as_ref().map(|position| self.position(position));
            formula.or(fixed.map(|point| (point.x, point.y).into()))
        };
        let places = all()
            .filter_map(|(point, formula)| position(&formula.position, Some(point.position())));
        vec![
            Entry::new("points", Form::list(places)),
            column("slopes", &|point, formula| {
                number(&formula.slope, point.slope)
            }),
            column("tangents", &|point, formula| {
                position(&formula.tangent, point.tangent)
            }),
            column("curvatures", &|point, formula| {
                number(&formula.curvature, point.curvature)
            }),
        ]
    }
}

/// How a scene in `folder` names the file at `path`, with `/` on every system.
fn relative_path(path: &Path, folder: &Path) -> String {
    // The file's own name is kept, since it may be a link that the user means to follow.
    let real = |folder: &Path| {
        let folder = Path::new(".").join(folder);
        (folder.canonicalize())
            .or_else(|_| std::path::absolute(&folder))
            .unwrap_or(folder)
    };
    let from = real(folder);
    let to =
        real(path.parent().unwrap_or(Path::new(""))).join(path.file_name().unwrap_or_default());
    let shared = from
        .components()
        .zip(to.components())
        .take_while(|(a, b)| a == b)
        .count();
    if shared == 0 {
        return to.display().to_string();
    }
    let up = from.components().skip(shared).map(|_| "..".into());
    let down = to
        .components()
        .skip(shared)
        .map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}
