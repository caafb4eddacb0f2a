//! All that it takes to fit one curve, but for the values that its formulas read.

use super::{PointRecipe, Rule, Setting};
use crate::curve::{self, Method, Settings};
use crate::formula::{Fault, Input, Values};

/// Why a curve cannot be made.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Formula(#[from] Fault),
    #[error(transparent)]
    Method(#[from] curve::Error),
}

/// A method, with its settings and any formulas that it is made from.
#[derive(Clone, Debug, PartialEq)]
pub struct Tuning {
    pub method: &'static Method,
    pub settings: Vec<(String, Setting)>,
    pub rule: Option<Rule>,
}

impl Tuning {
    pub fn inputs(&self) -> Vec<Input> {
        let of_settings = self
            .settings
            .iter()
            .flat_map(|(_, setting)| setting.inputs());
        of_settings
            .chain(self.rule.iter().flat_map(Rule::inputs))
            .collect()
    }

    pub fn settings(&self, values: &Values) -> Result<Settings, Fault> {
        Fault::if_stopped()?;
        let each = (self.settings.iter()).map(|(key, setting)| Ok((key, setting.at(values)?)));
        let rule = self.rule.as_ref().map(|rule| rule.at(values)).transpose()?;
        Ok(each.collect::<Result<Settings, Fault>>()?.with_rule(rule))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct CurveRecipe {
    pub tuning: Tuning,
    pub points: PointRecipe,
}

impl CurveRecipe {
    pub fn inputs(&self) -> Vec<Input> {
        [self.tuning.inputs(), self.points.inputs()].concat()
    }
}
