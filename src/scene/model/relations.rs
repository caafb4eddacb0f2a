//! Which parts of a scene show, or depend on, which others.

use crate::curve::Kind;
use crate::scene::{
    Action, CurveId, DataId, DataSet, Formula, Input, LiveValue, Number, Panel, Param, ParamId,
    Scene, Source, Target, Text,
};

impl Scene {
    /// The curves that a panel shows, in the scene's order.
    pub fn curves_in<'a>(&self, panel: &'a Panel) -> impl Iterator<Item = CurveId> + use<'a> {
        (0..self.curves.len())
            .map(CurveId)
            .filter(|&curve| panel.shows(curve))
    }

    /// Whether a data set must stay in order of x.
    pub fn is_graph(&self, data: DataId) -> bool {
        let mut curves = self.curves.iter();
        curves.any(|curve| curve.data == Some(data) && curve.method.kind() == Kind::Graph)
    }

    /// The formulas of its data sets, methods, curves and steps: those that it cannot do without.
    pub fn working_formulas(&self) -> Vec<&Formula> {
        let mut all = Vec::new();
        for set in &self.data {
            match &set.source {
                Source::Function(function) => all.extend(
                    function
                        .curve
                        .all_formulas()
                        .chain(function.count.formula()),
                ),
                Source::Formulas(points) => {
                    all.extend(points.iter().flat_map(|point| point.formulas()))
                }
                Source::Points | Source::File(_) => {}
            }
        }
        all.extend(self.methods.iter().flat_map(|method| &method.formulas));
        for curve in &self.curves {
            all.extend(
                curve
                    .formula()
                    .into_iter()
                    .flat_map(|formula| formula.all_formulas()),
            );
            all.extend(
                curve
                    .settings
                    .iter()
                    .flat_map(|(_, setting)| setting.formulas()),
            );
            all.extend(
                curve
                    .show
                    .iter()
                    .filter_map(|overlay| overlay.place()?.formula()),
            );
        }
        all.extend(
            self.timeline
                .actions()
                .into_iter()
                .flat_map(|action| action.formulas()),
        );
        all
    }

    /// The same, and those of its marks and texts.
    pub fn formulas(&self) -> Vec<&Formula> {
        let mut all = self.working_formulas();
        all.extend(self.marks.iter().flat_map(|mark| mark.geometry.formulas()));
        let live = self.texts().into_iter().flat_map(Text::live_values);
        all.extend(live.filter_map(|value| match value {
            LiveValue::Formula(formula, _) => Some(formula),
            _ => None,
        }));
        all
    }

    /// Whether any formula or definition reads this.
    pub fn is_read(&self, input: &Input) -> bool {
        let of_formulas = self.formulas().into_iter().flat_map(Formula::inputs);
        let mut edges = self.marks.iter().flat_map(|mark| mark.geometry.edges());
        of_formulas
            .chain(self.definitions.inputs())
            .any(|read| read == input)
            || edges.any(|edge| *input == Input::Curve(edge.clone()))
    }

    /// Whether a step draws a thing on or fades it in.
    pub fn is_brought_in(&self, target: Target) -> bool {
        self.timeline.actions().into_iter().any(|action| {
            matches!(action, Action::Draw(targets) | Action::FadeIn(targets) if targets.contains(&target))
        })
    }

    /// Whether a step of the timeline changes a parameter.
    pub fn drives(&self, param: ParamId) -> bool {
        (self.timeline.actions().iter()).any(|action| action.param() == Some(param))
    }

    /// Whether a parameter is the number of points taken from a formula, and so a whole number.
    pub fn counts_points(&self, param: ParamId) -> bool {
        let mut functions = self.data.iter().filter_map(DataSet::function);
        functions.any(|function| function.count == Number::Param(param))
    }
}

/// Whether a name spells a Greek letter that is in common use for a parameter.
pub fn is_greek_letter(name: &str) -> bool {
    const GREEK: &str =
        "alpha beta gamma delta epsilon theta kappa lambda mu rho sigma tau phi omega";
    GREEK.split(' ').any(|letter| letter == name)
}

impl Panel {
    pub fn shows(&self, curve: CurveId) -> bool {
        (self.curves.as_ref()).is_none_or(|curves| curves.contains(&curve))
    }
}

impl Param {
    /// What it is called in a picture, as text with `$maths$`. A name that is a letter is set as one.
    pub fn title(&self) -> String {
        match (&self.label, self.name.as_str()) {
            (Some(label), _) => label.clone(),
            (_, name) if is_greek_letter(name) => format!(r"$\{name}$"),
            (_, name) if name.len() == 1 && name.chars().all(char::is_alphabetic) => {
                format!("${name}$")
            }
            (_, name) => Text::plain(name).to_string(),
        }
    }
}
