//! The curves of a scene at one moment, fitted one at a time.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::args::Selection;
use super::input;
use super::logarithms::raise_x;
use super::look::Look;
use super::output::{Failure, warn};
use crate::curve::{
    Curve, Doubt, Extrapolation, Kind, RangeSource, Short, SingularityKind, Span, nearest,
};
use crate::measure::{self, KnownCurve};
use crate::scene::{CurveId, CurveSpec, DataSet, Logarithms, Moment, Override, Scene};
use crate::table::{XKind, date_text};
use crate::work::in_parallel;

/// The curves that a command was asked about.
pub struct Curves {
    pub scene: Scene,
    /// How each curve goes on beyond its ends, if it does.
    pub extrapolation: Option<Extrapolation>,
    /// The x that are asked about, if nothing else is. A graph with no range reaches to them.
    pub places: Vec<f64>,
    moment: Moment,
    /// Each curve, and its place in its family if it has one.
    chosen: Vec<(CurveId, Option<usize>)>,
}

/// One curve, or one member of a family.
pub struct Member<'a> {
    id: CurveId,
    pub name: String,
    pub curve: Curve,
    pub data: &'a DataSet,
    /// The coordinates of `curve` that are logarithms of the data's.
    pub logarithms: Logarithms,
    pub spec: &'a CurveSpec,
    /// The moment, with this member's own value of its family's parameter.
    pub moment: Moment,
    /// The curve that its points were taken from, if any.
    pub known: Option<KnownCurve>,
    /// The parameter that its family varies, and its value.
    pub varied: Option<(&'a str, f64)>,
}

impl Member<'_> {
    /// Where the curve is not even continuous, as the place of each of this kind of fault. It is x on a
    /// graph, and t on a plane curve.
    pub fn faults(&self, kind: SingularityKind) -> Vec<[f64; 2]> {
        let of_span = |span: Span| -> Vec<_> {
            let all = span.singularities();
            let faults = all.iter().filter(|fault| fault.kind == kind);
            // A gap that touches a pole ends at the pole's own place.
            let edge = |t: f64| {
                let near = all[all.partition_point(|near| near.to < t)..]
                    .iter()
                    .take(2);
                let mut poles = near.filter(|near| near.kind == SingularityKind::Pole);
                poles
                    .find(|pole| pole.from <= t)
                    .map_or(t, |pole| pole.place())
            };
            let ends = faults.map(|fault| match kind {
                SingularityKind::Gap => [fault.from, fault.to].map(edge),
                _ => [fault.place(); 2],
            });
            ends.map(|ends| ends.map(|t| span.variable_at(t))).collect()
        };
        self.formula_spans().flat_map(of_span).collect()
    }

    /// Where the survey of a curve that is made from formulas first gave up.
    pub fn doubt_of_survey(&self) -> Option<Doubt> {
        self.formula_spans().find_map(|span| span.doubt_of_survey())
    }

    /// Warnings of where a search gave up, but for one that is among the curve's notes already.
    pub fn doubts(&self, of: impl Fn(&Span) -> Vec<Doubt>) -> Vec<String> {
        const MOST: usize = 4;
        let noted = self.spec.formula().and_then(|_| self.doubt_of_survey());
        let doubts = self.formula_spans().flat_map(|span| of(&span));
        let fresh = doubts.filter(|doubt| Some(doubt) != noted.as_ref());
        fresh.take(MOST).map(|doubt| doubt.to_string()).collect()
    }

    /// Its spans, if they are made from formulas. No others have faults, and looking would build them all.
    pub fn formula_spans(&self) -> impl Iterator<Item = Span> {
        self.curve.spans().take_while(|_| self.spec.rule.is_some())
    }

    /// Such as "x = 2", for a place that [`Self::faults`] gives.
    pub fn fault_text(&self, at: f64) -> String {
        match self.curve.method().kind() {
            Kind::Graph => format!("x = {}", self.x_text(at)),
            Kind::Plane => format!("t = {}", Short(at)),
        }
    }

    /// An x for people to read, as a date if it is one.
    pub fn x_text(&self, x: f64) -> String {
        match self.data.x_kind {
            XKind::DateTime => date_text(x),
            _ => Short(raise_x(self.logarithms, x)).to_string(),
        }
    }
}

impl Curves {
    pub fn load(selection: &Selection) -> Result<Self, Failure> {
        let Selection {
            input,
            curve,
            time,
            reading,
        } = selection;
        let how = if time.is_some() {
            Override::Start
        } else {
            Override::Hold
        };
        let scene = input::Input::new(input, reading, &Look::default())?.scene(how)?;
        super::progress::begin("measuring");
        let members = |(id, spec): (CurveId, &CurveSpec)| match &spec.family {
            Some(family) => (0..family.values.len()).map(|m| (id, Some(m))).collect(),
            None => vec![(id, None)],
        };
        let specs = scene.curves_by_id();
        let mut curves = Self {
            moment: scene.moment(input::still_time(&scene, *time)),
            extrapolation: None,
            places: Vec::new(),
            chosen: specs.flat_map(members).collect(),
            scene,
        };
        if curves.chosen.is_empty() {
            return Err(format!("{} has no curves", input.display()).into());
        }
        let specs = &curves.scene.curves;
        if !curve.is_empty() {
            let named: Result<Vec<_>, _> = curve.iter().map(|name| curves.named(name)).collect();
            curves.chosen = named?.concat();
        } else if !specs.iter().all(|spec| spec.is_auxiliary()) {
            curves.chosen.retain(|(id, _)| !specs[id.0].is_auxiliary());
        }
        Ok(curves)
    }

    /// The coordinates in whose logarithms any of them is fitted.
    pub fn logarithms(&self) -> Logarithms {
        let is_fitted = |&(id, _): &(CurveId, _)| self.scene.curves[id.0].data.is_some();
        match self.chosen.iter().any(is_fitted) {
            true => self.scene.fit_log,
            false => Logarithms::default(),
        }
    }

    pub fn are_several(&self) -> bool {
        self.chosen.len() > 1
    }

    /// Fits each in turn, and passes on what the methods have to say.
    pub fn fit(&self) -> impl Iterator<Item = Result<Member<'_>, Failure>> {
        let mut last_noted = None;
        self.fit_quietly().inspect(move |member| {
            let Ok(member) = member else { return };
            let notes = member.curve.notes();
            // The rest of a family would mostly say the same.
            if !notes.is_empty() && last_noted.replace(member.id) != Some(member.id) {
                for note in notes {
                    warn(self.about(&member.name, note));
                }
            }
        })
    }

    /// Fits each in turn, so that a large family is never in memory at once.
    pub fn fit_quietly(&self) -> impl Iterator<Item = Result<Member<'_>, Failure>> {
        self.chosen.iter().map(|&chosen| self.fit_one(chosen))
    }

    /// Fits and checks them on all cores, and gives the failure of the first that has one.
    pub fn check_each(
        &self,
        check: impl Fn(&Member) -> Result<(), Failure> + Sync,
    ) -> Result<(), Failure> {
        let first_failed = AtomicUsize::new(usize::MAX);
        let checked = in_parallel(self.chosen.len(), |index| {
            match index < first_failed.load(Relaxed) {
                true => (self
                    .fit_one(self.chosen[index])
                    .and_then(|member| check(&member)))
                .inspect_err(|_| _ = first_failed.fetch_min(index, Relaxed)),
                false => Ok(()),
            }
        });
        checked.into_iter().collect()
    }

    fn fit_one(&self, (id, member): (CurveId, Option<usize>)) -> Result<Member<'_>, Failure> {
        let spec = &self.scene.curves[id.0];
        let _account = spec.account().open();
        let name = self.name(id, member);
        let mut moment = self.moment.clone();
        let varied = spec.family.as_ref().zip(member).map(|(family, member)| {
            let (param, value) = (family.over.0, family.values[member]);
            moment.params[param] = value;
            (self.scene.params[param].name.as_str(), value)
        });
        let (curve, known) = self
            .scene
            .fit(id, &moment)
            .map_err(|failure| match failure {
                measure::Failure::Method(error) => self.scene.explain(id, &error),
                measure::Failure::Formula(fault) => self.about(&name, fault),
            })?;
        let curve = match curve.course().filter(|own| own.source != RangeSource::Own) {
            Some(own) if !self.places.is_empty() => {
                let hold = |(from, to): (f64, f64), &x: &f64| (from.min(x), to.max(x));
                (curve.across(self.places.iter().fold(own.over, hold))).unwrap_or(curve)
            }
            Some(own) if own.source == RangeSource::Guess => {
                return Err(self.about(&name, measure::NO_RANGE).into());
            }
            _ => curve,
        };
        Ok(Member {
            id,
            name,
            logarithms: self.scene.fit_log.of_curve(&curve),
            curve: curve.with_extrapolation(self.extrapolation),
            data: self.scene.data_of(spec),
            spec,
            moment,
            known,
            varied,
        })
    }

    /// A message that names its curve, if there could be doubt.
    pub fn about(&self, name: &str, message: impl std::fmt::Display) -> String {
        match self.are_several() {
            true => format!("curve `{name}`: {message}"),
            false => message.to_string(),
        }
    }

    fn name(&self, id: CurveId, member: Option<usize>) -> String {
        let name = &self.scene.curves[id.0].name;
        member.map_or_else(|| name.clone(), |member| format!("{name}[{}]", member + 1))
    }

    fn named(&self, name: &str) -> Result<Vec<(CurveId, Option<usize>)>, String> {
        let answers = |&(id, member): &(CurveId, Option<usize>)| {
            self.scene.curves[id.0].name == name || self.name(id, member) == name
        };
        let found: Vec<_> = self.chosen.iter().copied().filter(answers).collect();
        if !found.is_empty() {
            return Ok(found);
        }
        let names = self.scene.curve_names();
        let stem = name.rsplit_once('[').map_or(name, |(stem, _)| stem);
        let family =
            (self.scene.curve_named(stem)).and_then(|id| self.scene.curves[id.0].family.as_ref());
        let fix = match (family, nearest(stem, names.iter().copied())) {
            (Some(family), _) => {
                format!(
                    "the members are `{stem}[1]` to `{stem}[{}]`",
                    family.values.len()
                )
            }
            (None, Some(near)) => format!("did you mean `{near}`?"),
            (None, None) => format!("the curves are `{}`", names.join("`, `")),
        };
        Err(format!("there is no curve `{name}`; {fix}"))
    }
}
