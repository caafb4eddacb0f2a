//! A line of maths as a person types it, such as `y = a*sin(x)`, made into a part of the scene.

use std::f64::consts::TAU;

use super::part::Part;
use super::refusal::Refusal;
use super::rewrite::{Description, GONE};
use crate::curve::own::HERMITE_VARIABLES;
use crate::curve::{Method, methods};
use crate::formula::Definitions;
use crate::scene::write::{Entry, Form};
use crate::scene::{CurveFormula, CurveId, OwnKind, PanelId, Scene, words};

/// The cubic through a span's two values and slopes.
const CUBIC_SPAN: &str = "y0 + (y1 - y0)*t^2*(3 - 2*t) + h*t*(1 - t)*(m0*(1 - t) - m1*t)";
/// The uniform quadratic B-spline.
const QUADRATIC_BASIS: [&str; 3] = ["(1 - t)^2/2", "1/2 + t*(1 - t)", "t^2/2"];

/// Which method of the scene's own a curve is to have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OwnChoice {
    Existing(usize),
    /// A new graph, which starts as the cubic.
    Hermite,
    /// A new plane curve, which starts as the quadratic B-spline.
    Blend,
}

/// What stands left of a line's equals sign, if it has one, and what stands right.
fn sides(line: &str) -> (&str, &str) {
    let is_alone = |&(at, _): &(usize, &str)| {
        !line[..at].ends_with(['<', '>', '!', '=']) && !line[at + 1..].starts_with('=')
    };
    let is_outside = |at: usize| line[..at].matches('(').count() == line[..at].matches(')').count();
    match line.match_indices('=').find(is_alone) {
        Some((at, _)) if is_outside(at) => (line[..at].trim(), line[at + 1..].trim()),
        _ => ("", line.trim()),
    }
}

/// The key of the curve whose line has this left side, if it is a curve's.
fn key_of(head: &str, is_pair: bool) -> Option<&'static str> {
    match head.replace(' ', "").replace(['′', '’'], "'").as_str() {
        "" if is_pair => Some("xy"),
        "" | "y" => Some("y"),
        "r" => Some("r"),
        "(x,y)" => Some("xy"),
        "y'" | "dy/dx" => Some("slope"),
        "(x',y')" | "(x,y)'" => Some("velocity"),
        _ => None,
    }
}

fn words_of(source: &str) -> impl Iterator<Item = &str> {
    let words = source.split(|c: char| !c.is_alphabetic() && c != '_');
    words.filter(|word| !word.is_empty())
}

impl Scene {
    /// The line that stands for a formula's curve, a definition or a method of the scene's own.
    pub fn typed_line(&self, part: Part) -> Option<String> {
        match part {
            Part::Curve(id) => {
                let formula = self.curves.get(id.0)?.formula()?;
                let head = match formula.key() {
                    "y" => "y = ",
                    "r" => "r = ",
                    "xy" if formula.formulas.len() == 1 => "(x, y) = ",
                    _ => "",
                };
                Some(format!("{head}{}", formula.source()))
            }
            Part::Definition(index) => {
                let (head, body) = self.definitions.written().get(index)?;
                Some(format!("{head} = {body}"))
            }
            Part::Method(index) => {
                let method = self.methods.get(index)?;
                let sources: Vec<_> = method.formulas.iter().map(|f| f.source()).collect();
                Some(match method.kind {
                    OwnKind::Hermite { .. } => format!("y = {}", sources[0]),
                    OwnKind::Blend { .. } => sources.join("; "),
                })
            }
            _ => None,
        }
    }

    /// Makes a line the new value of a part, or with [`Part::Scene`], a new part. A new graph runs
    /// `over` that range of x.
    pub(super) fn with_line(
        &self,
        part: Part,
        line: &str,
        over: (f64, f64),
    ) -> Result<Self, Refusal> {
        let (head, body) = sides(line);
        if body.is_empty() {
            return Err("The formula is missing.".into());
        }
        let read = |body: &str| {
            self.rewritten(|description| self.describe_line(description, part, head, body, over))
        };
        let arguments: Vec<_> = words_of(head).skip(1).collect();
        let mut of_method = [HERMITE_VARIABLES.fixed, HERMITE_VARIABLES.yielding].concat();
        of_method.extend(self.methods.iter().flat_map(|own| own.description.keys()));
        let variables = match (part, head) {
            (Part::Method(_), _) => &of_method[..],
            (_, "" | "y" | "r") => &["x", "t"],
            _ if key_of(head, false)
                .and_then(CurveFormula::start_key)
                .is_some() =>
            {
                &["x", "y", "t"]
            }
            _ => &arguments,
        };
        let angle_as_t = body.replace("theta", "t").replace('θ', "t");
        let by_hand = if head == "r" { &angle_as_t } else { body };
        // A recurrence calls itself, so its own name must already count as a function's.
        let mut names = self.names();
        let stand_in = [(head.to_owned(), "0".to_owned())];
        let own = Definitions::new(&[names.definitions.written(), &stand_in].concat(), &names);
        if let Some(own) = own.ok().filter(|_| head.contains('(')) {
            names.definitions = own.into();
        }
        let spelt_out = names.with_products(by_hand, variables);
        let mut edited = match read(body) {
            Err(_) if spelt_out != body => read(&spelt_out),
            outcome => outcome,
        }?;
        if edited.curves.len() > self.curves.len() {
            // A first graph runs from edge to edge of the view, and need not keep equal units.
            let is_graph = edited.curves[0].formula().is_some_and(|f| f.is_graph());
            if self.is_empty() && is_graph {
                edited.panels[0].equal = None;
            }
            edited.show_last_curve(None);
        }
        Ok(edited)
    }

    fn describe_line(
        &self,
        description: &mut Description<'_>,
        part: Part,
        head: &str,
        body: &str,
        over: (f64, f64),
    ) -> Result<(), Refusal> {
        let typed = Form::typed(body);
        let is_pair = matches!(typed, Form::Group(_));
        let key = key_of(head, is_pair);
        if matches!(head, "x" | "t") {
            return Err(NOT_A_CURVE.into());
        }
        let formula = if is_pair && matches!(key, Some("xy" | "velocity")) {
            typed.clone()
        } else {
            body.into()
        };
        let is_graph = matches!(key, Some("y" | "slope"));
        let usual_range = Form::from(match key {
            _ if is_graph => over,
            Some("velocity") => (0.0, 20.0),
            _ => (0.0, TAU),
        });
        let usual_start = Form::from((0_f64.clamp(over.0, over.1), 1.0));
        match (part, key) {
            (Part::Scene, Some("xy"))
                if is_pair
                    && !words_of(body).any(|word| word.ends_with('t') && word.len() <= 2) =>
            {
                let dot = Form::of("Dot", [("at", typed)]);
                description.list("marks")?.push(Entry::new("", dot));
            }
            (Part::Scene, Some(key)) => {
                let start = CurveFormula::start_key(key).map(|key| (key, usual_start));
                let keys = [(key, formula)].into_iter().chain(start);
                description.add_formula(&self.unused_letter(), keys, usual_range)?;
            }
            (Part::Scene, None) => match body.parse::<f64>() {
                Ok(value) if value.is_finite() && head.chars().all(char::is_alphanumeric) => {
                    description.add_slider(head, value)?;
                }
                _ => {
                    description.list("define")?.push(Entry::named(head, body));
                    if let Some(name) = head.strip_suffix("(x)") {
                        let name = words::unique(name, |name| self.target_named(name).is_some());
                        description.add_formula(&name, [("y", head.into())], over.into())?;
                    }
                }
            },
            (Part::Curve(id), Some(key)) => {
                let old = self.curves.get(id.0).and_then(|curve| curve.formula());
                let old = old.ok_or(GONE)?;
                for part in self.with_its_fans(id) {
                    if old.is_graph() != is_graph {
                        description.set(part, "over", usual_range.clone())?;
                    }
                    if old.key() != key {
                        description.set(part, old.key(), Form::Absent)?;
                        for (key, start) in [(old.key(), &Form::Absent), (key, &usual_start)] {
                            let set = |key| description.set(part, key, start.clone());
                            CurveFormula::start_key(key).map(set).transpose()?;
                        }
                    }
                    description.set(part, key, formula.clone())?;
                }
            }
            (Part::Definition(_), _) if head.is_empty() => {
                return Err("A definition needs a name, as in m = 2*a or f(x) = x^2.".into());
            }
            (Part::Definition(index), _) => {
                *description.list("define")?.get_mut(index).ok_or(GONE)? = Entry::named(head, body);
            }
            (Part::Method(index), _) => match self.methods.get(index).ok_or(GONE)?.kind {
                OwnKind::Hermite { .. } => description.set(part, "y", body.into())?,
                OwnKind::Blend { .. } => {
                    let basis = body.split(';').map(|function| function.trim());
                    description.set(part, "basis", Form::list(basis))?;
                }
            },
            _ => return Err(NOT_A_CURVE.into()),
        }
        Ok(())
    }

    /// A formula's curve, and the families of the same formula, which change with it.
    pub(super) fn with_its_fans(&self, id: CurveId) -> Vec<Part> {
        let formula = self.curves.get(id.0).and_then(|curve| curve.formula());
        let follows = |other: &CurveId| {
            let curve = &self.curves[other.0];
            *other == id
                || curve.family.is_some() && formula.is_some() && curve.formula() == formula
        };
        self.curve_ids().filter(follows).map(Part::Curve).collect()
    }

    /// Whether it has nothing to draw.
    pub fn is_empty(&self) -> bool {
        self.curves.is_empty() && self.marks.is_empty()
    }

    /// A short name for a new formula's curve.
    fn unused_letter(&self) -> String {
        let is_taken = |name: &str| self.target_named(name).is_some();
        let free = ["f", "g", "h", "p", "q"]
            .into_iter()
            .find(|name| !is_taken(name));
        free.map_or_else(|| words::unique("f", is_taken), str::to_owned)
    }

    /// Lists the newest curve in a panel, or else in the first panel of curves, if no panel shows it.
    pub(super) fn show_last_curve(&mut self, panel: Option<PanelId>) {
        let id = CurveId(self.curves.len() - 1);
        let panel = panel.or(self.first_panel_of_curves());
        let panel = panel.and_then(|id| self.panels.get_mut(id.0));
        if let Some(panel) = panel.filter(|panel| !panel.shows(id)) {
            panel.curves.get_or_insert_default().push(id);
        }
    }

    /// Gives a curve a method of the scene's own.
    pub(super) fn with_own_method(&self, id: CurveId, choice: OwnChoice) -> Result<Self, Refusal> {
        let existing = |index: usize| self.methods.get(index).ok_or(GONE);
        let is_graph = match choice {
            OwnChoice::Existing(index) => matches!(existing(index)?.kind, OwnKind::Hermite { .. }),
            _ => choice == OwnChoice::Hermite,
        };
        // A plain method of the same kind clears away what belonged to the old one.
        let plain: &Method = if is_graph {
            &methods::LINEAR
        } else {
            &methods::QUARTIC
        };
        let mut scene = self.clone();
        scene.set_method(id, plain)?;
        scene.curves[id.0].settings.clear();
        scene.rewritten(|description| {
            let is_taken = |name: &str| self.methods.iter().any(|method| method.name == name);
            let mut name = words::unique("mine", is_taken);
            let new = match choice {
                OwnChoice::Existing(index) => {
                    name.clone_from(&existing(index)?.name);
                    None
                }
                OwnChoice::Hermite => Some(Form::of("Hermite", [("y", CUBIC_SPAN.into())])),
                OwnChoice::Blend => {
                    Some(Form::of("Blend", [("basis", Form::list(QUADRATIC_BASIS))]))
                }
            };
            description
                .list("methods")?
                .extend(new.map(|method| Entry::named(&name, method)));
            description.set(Part::Curve(id), "method", name.as_str().into())
        })
    }
}

const NOT_A_CURVE: &str = "Write a curve as y = x^2, as r = 1 + cos(t), as (cos(t), sin(t)), as y' = x - y, or as (x', y') = (y, -x).";
