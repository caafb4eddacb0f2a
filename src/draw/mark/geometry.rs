//! Where a mark is, as formulas, and the places that those come to.

use crate::curve::{Point, Short};
use crate::formula::{Fault, Formula, Input, Name, Values};
use crate::measure::{Number, Position};

/// How often one mark may repeat.
const MOST_INSTANCES: usize = 2_000;
/// The points of all its repeats together.
const MOST_POINTS: usize = 40_000;

/// Each kind says what its [`Geometry`] holds.
#[derive(Clone, Debug, PartialEq)]
pub enum MarkKind {
    /// A text beside one point.
    Label { has_dot: bool },
    /// One point.
    Dot,
    /// Two points.
    Line { is_extended: bool },
    /// Its tail and its tip, or only its tip, at which it then points from its label.
    Arrow,
    /// Two points. It stands on the right of the way from the first to the second.
    Brace,
    /// One point, with a line to each axis.
    Guides,
    /// Its corners.
    Shape,
    /// Four numbers: the levels of the edges that are no curves, and a range of x.
    Region { curves: [Option<Name>; 2] },
    /// Four numbers: a range of x, and one of y.
    Inset,
    /// Nothing, since it stands beside the picture.
    Equation,
}

impl MarkKind {
    /// What one is called, in a word.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Label { .. } => "label",
            Self::Dot => "dot",
            Self::Line { .. } => "line",
            Self::Arrow => "arrow",
            Self::Brace => "brace",
            Self::Guides => "guides",
            Self::Shape => "shape",
            Self::Region { .. } => "area",
            Self::Inset => "inset",
            Self::Equation => "equation",
        }
    }
}

/// The whole numbers for which a mark is repeated. Its formulas have that number as their variable.
#[derive(Clone, Debug, PartialEq)]
pub struct Each {
    pub name: String,
    pub range: [Number; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Geometry {
    pub kind: MarkKind,
    pub points: Vec<Position>,
    pub numbers: Vec<Number>,
    pub each: Option<Each>,
}

/// One repeat of a mark, worked out.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instance {
    /// The whole number that it is for, or 0 if the mark does not repeat.
    pub index: f64,
    pub points: Vec<Point>,
    pub numbers: Vec<f64>,
}

impl Geometry {
    fn all_numbers(&self) -> impl Iterator<Item = &Number> {
        (self.numbers.iter()).chain(self.each.iter().flat_map(|each| &each.range))
    }

    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        let of_points = self.points.iter().flat_map(Position::formulas);
        of_points.chain(self.all_numbers().filter_map(Number::formula))
    }

    /// What its formulas read.
    pub fn inputs(&self) -> Vec<Input> {
        let of_points = self.points.iter().flat_map(Position::inputs);
        of_points
            .chain(self.all_numbers().flat_map(Number::inputs))
            .collect()
    }

    /// The curves that a region lies between.
    pub fn edges(&self) -> impl Iterator<Item = &Name> {
        let curves: &[_] = match &self.kind {
            MarkKind::Region { curves } => curves,
            _ => &[],
        };
        curves.iter().flatten()
    }

    /// Each repeat, but for those in which something has no value.
    pub fn at(&self, values: &Values) -> Result<Vec<Instance>, Fault> {
        let indices = self.indices(values)?;
        let mut instances: Vec<_> = (indices.iter())
            .map(|&index| Instance {
                index,
                ..Instance::default()
            })
            .collect();
        if indices.is_empty() {
            return Ok(instances);
        }
        let of_formula = |formula: &Formula| formula.coordinates_at_each(&indices, values);
        let of_number = |number: &Number| match number {
            Number::Formula(formula) => of_formula(formula),
            _ => Ok(vec![[number.at(values)?; 2]; indices.len()]),
        };
        for position in &self.points {
            let places = match position {
                Position::Formula(formula) => of_formula(formula)?,
                Position::Pair([x, y]) => of_number(x)?
                    .iter()
                    .zip(of_number(y)?)
                    .map(|(x, y)| [x[0], y[0]])
                    .collect(),
            };
            for (instance, [x, y]) in instances.iter_mut().zip(places) {
                instance.points.push(Point::new(x, y));
            }
        }
        for number in &self.numbers {
            for (instance, [value, _]) in instances.iter_mut().zip(of_number(number)?) {
                instance.numbers.push(value);
            }
        }
        instances.retain(|instance| {
            instance.points.iter().all(|point| point.is_finite())
                && !instance.numbers.iter().any(|n| n.is_nan())
        });
        Ok(instances)
    }

    fn indices(&self, values: &Values) -> Result<Vec<f64>, Fault> {
        let Some(Each { range, .. }) = &self.each else {
            return Ok(vec![0.0]);
        };
        let (first, last) = (
            (range[0].at(values)? - 1e-9).ceil(),
            (range[1].at(values)? + 1e-9).floor(),
        );
        let (count, most) = (
            last - first + 1.0,
            MOST_INSTANCES.min(MOST_POINTS / self.points.len().max(1)),
        );
        if count > most as f64 {
            return Err(Fault::new(
                &(0..0),
                format!(
                    "this mark repeats {} times, and the most is {most}",
                    Short(count)
                ),
            ));
        }
        Ok((0..count as u32)
            .map(|step| first + f64::from(step))
            .collect())
    }
}
