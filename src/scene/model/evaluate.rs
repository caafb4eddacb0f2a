//! What a scene's formulas read, and what they come to at a moment.

use std::sync::LazyLock;

use crate::curve::{Curve, Data, Point};
use crate::formula::{Fault, Names, Values};
use crate::measure::{
    Common, CurveRecipe, Failure, KnownCurve, Named, PointRecipe, Recipe, Scope, Tuning, reach,
};
use crate::scene::{
    CurveId, CurveSpec, DataId, DataSet, Input, Moment, Param, ParamId, PointRule, Scene,
};

impl Scene {
    /// All that a new formula may name.
    pub fn names(&self) -> Names {
        Names {
            params: self.params.iter().map(|param| param.name.clone()).collect(),
            sets: self.data.iter().map(|set| set.name.clone()).collect(),
            curves: self.curves.iter().map(|curve| curve.name.clone()).collect(),
            definitions: self.definitions.clone(),
            may_hide: false,
        }
    }

    /// The moment before any step of the timeline, as far as formulas can tell.
    pub fn start(&self) -> Moment {
        Moment::of_params(self.param_values())
    }

    /// A curve's data set, which for a curve that is its formula has no points.
    pub fn data_of(&self, curve: &CurveSpec) -> &DataSet {
        static NONE: LazyLock<DataSet> = LazyLock::new(|| DataSet::new("", Data::new()));
        curve.data.map_or(&NONE, |id| &self.data[id.0])
    }

    pub fn set_named(&self, name: &str) -> Option<DataId> {
        self.data
            .iter()
            .position(|set| set.name == name)
            .map(DataId)
    }

    /// What a curve reads directly: its own points, and what its formulas name.
    fn curve_inputs(&self, curve: &CurveSpec) -> Vec<Input> {
        let points = curve
            .data
            .map(|id| Input::Data(self.data[id.0].name.as_str().into()));
        (curve
            .settings
            .iter()
            .flat_map(|(_, setting)| setting.inputs()))
        .chain(curve.rule.iter().flat_map(|rule| rule.inputs()))
        .chain(points)
        .collect()
    }

    /// What a data set or a curve reads directly.
    pub(in crate::scene) fn read_by(&self, reader: &Input) -> Vec<Input> {
        match reader {
            Input::Param(_) | Input::Varied(_) => None,
            Input::Data(name) => self.set_named(name).map(|id| self.data[id.0].inputs()),
            Input::Curve(name) => {
                (self.curve_named(name)).map(|id| self.curve_inputs(&self.curves[id.0]))
            }
        }
        .unwrap_or_default()
    }

    /// All that some inputs lead to, themselves included.
    pub fn reach(&self, inputs: Vec<Input>) -> Vec<Input> {
        reach(inputs, |input| self.read_by(input))
    }

    /// Whether a curve's shape depends on something, through its method, its formulas or its data.
    pub fn depends_on(&self, curve: &CurveSpec, input: &Input) -> bool {
        self.reach(self.curve_inputs(curve)).contains(input)
    }

    /// Whether a parameter changes a curve's shape.
    pub fn steers(&self, param: ParamId, curve: &CurveSpec) -> bool {
        self.depends_on(curve, &Input::Param(param))
    }

    /// Whether a parameter changes the points of a data set.
    pub fn moves(&self, param: ParamId, set: &DataSet) -> bool {
        self.reach(set.inputs()).contains(&Input::Param(param))
    }

    /// A set's points at a moment, as a method is given them: in logarithms, if the scene is so fitted.
    pub fn point_recipe(&self, id: DataId, moment: &Moment) -> PointRecipe {
        let set = &self.data[id.0];
        PointRecipe {
            given: self.fits.logarithms(&set.points, self.fit_log),
            rule: set.rule(),
            logarithms: self.fit_log,
            moved: (moment.moved_in(id))
                .map(|(index, to)| (index, self.fit_log.take(to)))
                .collect(),
        }
    }

    /// A curve's method and settings. A graph with no range takes that of the first panel that shows it over x.
    pub fn tuning(&self, curve: &CurveSpec) -> Tuning {
        let mut tuning = curve.tuning();
        if let Some(rule) = tuning.rule.as_mut().filter(|rule| rule.fills_the_view())
            && let Some(id) = self.curve_named(&curve.name)
            && let Some(range) = (self.panels.iter())
                .filter(|panel| panel.plot.follows_the_curve() && panel.shows(id))
                .find_map(|panel| panel.x.range)
        {
            rule.set_axis(range);
        }
        tuning
    }

    fn curve_recipe(&self, curve: &CurveSpec, moment: &Moment) -> CurveRecipe {
        CurveRecipe {
            tuning: self.tuning(curve),
            points: curve
                .data
                .map_or_else(PointRecipe::default, |id| self.point_recipe(id, moment)),
        }
    }

    pub fn common(&self) -> Common {
        let whole = |(id, param): (ParamId, &Param)| Some((id, param.whole_steps()?));
        Common {
            fits: self.fits.clone(),
            logarithms: self.fit_log,
            whole_steps: (0..)
                .map(ParamId)
                .zip(&self.params)
                .filter_map(whole)
                .collect(),
        }
    }

    pub(in crate::scene) fn scope(&self, inputs: Vec<Input>, moment: &Moment) -> Scope {
        let find = |input: &Input| match input {
            Input::Param(_) | Input::Varied(_) => None,
            Input::Data(name) => Some(Named::Set(
                name.clone(),
                self.point_recipe(self.set_named(name)?, moment),
            )),
            Input::Curve(name) => {
                let curve = &self.curves[self.curve_named(name)?.0];
                Some(Named::Curve(name.clone(), self.curve_recipe(curve, moment)))
            }
        };
        Scope::gather(inputs, self.common(), find).with_params(moment.params.clone())
    }

    /// The values at a moment of the parameters, and of any sets and curves among `inputs`.
    pub fn values(&self, inputs: Vec<Input>, moment: &Moment) -> Values {
        self.scope(inputs, moment).values()
    }

    /// The same where the parameters have these values, and no point has been moved.
    pub fn values_with(&self, inputs: Vec<Input>, params: &[f64]) -> Values {
        self.values(inputs, &Moment::of_params(params.to_vec()))
    }

    /// All that it takes to fit a curve at a moment.
    pub fn recipe(&self, curve: CurveId, moment: &Moment) -> Recipe {
        let spec = &self.curves[curve.0];
        let curve = self.curve_recipe(spec, moment);
        Recipe {
            scope: self.scope(curve.inputs(), moment),
            family: spec.family.clone(),
            curve,
        }
    }

    /// A copy of a curve at a moment, and the one that its points were taken from, if any.
    pub fn fit(
        &self,
        curve: CurveId,
        moment: &Moment,
    ) -> Result<(Curve, Option<KnownCurve>), Failure> {
        let fitted = self.recipe(curve, moment).fit()?;
        Ok((Curve::clone(&fitted), fitted.known.clone()))
    }

    /// Where a point is at a moment, unless a step has moved it.
    pub(in crate::scene) fn home_of(
        &self,
        id: DataId,
        index: usize,
        moment: &Moment,
    ) -> Option<Point> {
        let set = &self.data[id.0];
        let Some(rule) = set.rule().filter(|rule| !rule.inputs().is_empty()) else {
            return Some(set.points.get(index)?.position());
        };
        let values = self.values(rule.inputs(), moment);
        match &rule {
            PointRule::Sample(function) => function.position(index, &values),
            _ => Some(
                rule.points(&set.points, &values)
                    .ok()?
                    .get(index)?
                    .position(),
            ),
        }
    }

    /// The points that formulas give a set where the parameters have these values.
    pub fn points_at(&self, id: DataId, params: &[f64]) -> Result<Data, Fault> {
        let set = &self.data[id.0];
        let recipe = PointRecipe {
            given: Data::clone(&set.points),
            rule: set.rule(),
            ..PointRecipe::default()
        };
        recipe.data(&self.values_with(recipe.inputs(), params))
    }
}
