//! `fairline study`: any formulas over any parameters, as a table or as the best of its rows.

use std::io::Write;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::args::Study;
use super::input::{self, Input};
use super::look::Look;
use super::output::{Failure, tell, warn};
use super::tabulate::Row;
use super::varied;
use crate::curve::{Short, counted, listed};
use crate::formula::{Fault, Formula, Grid, Kind, Values, Variation};
use crate::scene::{Override, ParamId, Scene};
use crate::work::in_parallel;

/// The most parameters that a search takes.
const MOST_SEARCHED: usize = 8;

/// What a command asks about some parameters.
struct Question<'a> {
    scene: &'a Scene,
    params: Vec<ParamId>,
    grid: Grid,
    variation: Variation,
    conditions: Vec<Formula>,
    /// In a search, the first is the one that it makes best.
    columns: Vec<Formula>,
    /// How many places have been tried.
    tried: AtomicUsize,
    /// It is set once any of them has met every condition.
    has_allowed: OnceLock<()>,
}

pub fn run(args: &Study, out: &mut dyn Write) -> Result<(), Failure> {
    let goal = (args
        .minimize
        .as_ref()
        .map(|formula| ("--minimize", formula)))
    .or(args
        .maximize
        .as_ref()
        .map(|formula| ("--maximize", formula)));
    if goal.is_none() && args.show.is_empty() {
        return Err(Failure::of(
            "say what to measure, as in `--show p.energy` or `--minimize p.energy`",
        ));
    }
    if goal.is_some() && !(1..=MOST_SEARCHED).contains(&args.vary.len()) {
        return Err(format!(
            "a search takes from 1 to {MOST_SEARCHED} parameters, each given as in `--vary r`"
        )
        .into());
    }
    if args.heading.len() > args.show.len() + usize::from(goal.is_some()) {
        return Err(Failure::of(
            "there are more headings than formulas; each `--heading` names the next formula's column",
        ));
    }
    let input = Input::new(&args.input, &args.reading, &Look::default())?;
    let mut scene = input.scene(if args.time.is_some() {
        Override::Start
    } else {
        Override::Hold
    })?;
    if !input.is_scene() {
        scene.name_for_study(args.vary.iter().map(|varied| &*varied.name))?;
    }
    let (params, grid) = varied::grid(&args.vary, &scene, goal.is_some())?;
    super::progress::begin("studying");

    let (names, moment) = (
        scene.names(),
        scene.moment(input::still_time(&scene, args.time)),
    );
    let read = |flag: &str, source: &String| {
        let formula = match flag {
            "--where" => Formula::parse(source, Kind::Test, &[], &names),
            _ => Formula::number_or_test(source, &names),
        };
        // Most mistakes show at any values, and so need not wait for the whole grid.
        let tried = formula.and_then(|own| {
            let values = scene.values(own.inputs().to_vec(), &moment);
            let is_lasting = |fault: &Fault| {
                let open = Variation::new(&values, own.inputs(), &params);
                [0, grid.size() - 1]
                    .map(|nth| open.at(&grid.place(nth)))
                    .iter()
                    .all(|other| own.number(other).as_ref() == Err(fault))
            };
            own.number(&values)
                .err()
                .filter(is_lasting)
                .map_or(Ok(own.clone()), Err)
        });
        tried.map_err(|fault| format!("in `{flag} {source}`, {fault}"))
    };
    let shown = goal
        .into_iter()
        .chain(args.show.iter().map(|source| ("--show", source)));
    let columns = shown
        .map(|(flag, source)| read(flag, source))
        .collect::<Result<Vec<_>, _>>()?;
    let conditions = (args.conditions.iter().map(|source| read("--where", source)))
        .collect::<Result<Vec<_>, _>>()?;
    let inputs = Vec::from_iter(
        columns
            .iter()
            .chain(&conditions)
            .flat_map(Formula::inputs)
            .cloned(),
    );
    let variation = Variation::new(&scene.values(inputs.clone(), &moment), &inputs, &params);
    let reached = scene.reach(inputs);
    for &id in params
        .iter()
        .filter(|&&id| !reached.contains(&crate::scene::Input::Param(id)))
    {
        warn(format_args!(
            "nothing that is asked for depends on `{}`",
            scene.params[id.0].name
        ));
    }
    let question = Question {
        scene: &scene,
        params,
        grid,
        variation,
        conditions,
        columns,
        tried: AtomicUsize::new(0),
        has_allowed: OnceLock::new(),
    };
    let rows = match goal {
        Some(_) => vec![question.best_row(args.maximize.is_some())?],
        None => question.rows()?,
    };
    question.warn_of_gaps(&rows);
    let names = question
        .params
        .iter()
        .map(|id| args.format.header_of(&scene.params[id.0]));
    let mut headers = Vec::from_iter(
        names.chain(
            question
                .columns
                .iter()
                .map(|own| args.format.header(own.source())),
        ),
    );
    for (header, heading) in headers[question.params.len()..]
        .iter_mut()
        .zip(&args.heading)
    {
        *header = args.format.heading(heading);
    }
    Ok(args.format.write(out, headers, &rows, args.digits)?)
}

impl Question<'_> {
    /// The values at a place, if that meets every condition.
    fn allowed(&self, place: &[f64]) -> Option<Values> {
        let (done, total) = (self.tried.fetch_add(1, Relaxed), self.grid.size());
        if done % 64 == 0 {
            super::progress::count(done as u64, total as u64);
        }
        let values = self.variation.at(place);
        let holds = |condition: &Formula| condition.measured(&values) == Ok(1.0);
        self.conditions.iter().all(holds).then_some(())?;
        self.has_allowed.get_or_init(|| ());
        Some(values)
    }

    /// The parameters and then the columns, with NaN for no value.
    fn row(&self, place: Vec<f64>) -> Option<Row> {
        let values = self.allowed(&place)?;
        let cell = |column: &Formula| column.measured(&values).unwrap_or(f64::NAN);
        Some(
            place
                .into_iter()
                .chain(self.columns.iter().map(cell))
                .collect(),
        )
    }

    fn rows(&self) -> Result<Vec<Row>, Failure> {
        let rows = in_parallel(self.grid.size(), |nth| self.row(self.grid.place(nth)));
        let rows = Vec::from_iter(rows.into_iter().flatten());
        let has_values = |row: &Row| row[self.params.len()..].iter().any(|cell| !cell.is_nan());
        match rows.iter().any(has_values) {
            true => Ok(rows),
            false => Err(self.why_nothing()),
        }
    }

    fn best_row(&self, is_greatest: bool) -> Result<Row, Failure> {
        let sign = if is_greatest { -1.0 } else { 1.0 };
        let cost = |place: &[f64]| {
            let value =
                (self.allowed(place)).and_then(|values| self.columns[0].measured(&values).ok());
            sign * value.unwrap_or(f64::NAN)
        };
        let (mut place, _) = self.grid.least(&cost).ok_or_else(|| self.why_nothing())?;
        for (nth, (value, axis)) in place.iter_mut().zip(&self.grid.0).enumerate() {
            *value = self.variation.snapped(nth, *value);
            if axis.is_free && [axis.values.first(), axis.values.last()].contains(&Some(value)) {
                let name = &self.scene.params[self.params[nth].0].name;
                tell(
                    "note",
                    format_args!(
                        "the best `{name}` is at an end of its range, so a better one may lie beyond"
                    ),
                );
            }
        }
        self.row(place).ok_or_else(|| self.why_nothing())
    }

    /// Says why no combination has a value: either none meets the conditions, or the formula has none.
    fn why_nothing(&self) -> Failure {
        let tried = counted(self.grid.size(), "combination");
        let mut places = (0..self.grid.size()).map(|nth| self.grid.place(nth));
        if self.has_allowed.get().is_some()
            && let Some(place) = places.find(|place| self.allowed(place).is_some())
        {
            let cause = self.cause_of_gap(0, &place);
            return format!("there is no value to show, in {tried}: {cause}").into();
        }
        let conditions = self
            .conditions
            .iter()
            .map(|own| format!("`{}`", own.source()));
        tell(
            "failed",
            format_args!(
                "nothing meets {}, in {tried}; a narrow region needs more values or a shorter range, as in `--vary r=2..3:1001`",
                listed(conditions.collect::<Vec<_>>(), "and")
            ),
        );
        Failure::Unmet
    }

    fn cause_of_gap(&self, column: usize, place: &[f64]) -> String {
        let named = |(id, &value): (&ParamId, &f64)| {
            format!("at {} = {}, ", self.scene.params[id.0].name, Short(value))
        };
        let fault = self.columns[column]
            .measured(&self.variation.at(place))
            .err();
        let place = String::from_iter(self.params.iter().zip(place).map(named));
        place.replace(", at ", ", ") + &fault.map(String::from).unwrap_or_default()
    }

    fn warn_of_gaps(&self, rows: &[Row]) {
        for (column, formula) in self.columns.iter().enumerate() {
            let mut gaps = rows
                .iter()
                .filter(|row| row[self.params.len() + column].is_nan());
            if let Some(first) = gaps.next() {
                let (cells, cause) = (
                    counted(1 + gaps.count(), "cell"),
                    self.cause_of_gap(column, first),
                );
                warn(format_args!(
                    "the column `{}` is empty in {cells}; {cause}",
                    formula.source()
                ));
            }
        }
    }
}
