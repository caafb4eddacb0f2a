//! Why an edit was not made, and what would let it through.

use crate::formula::FaultKind;

use crate::scene::error::Fault;

#[derive(Clone, Debug, PartialEq)]
pub struct Refusal {
    pub reason: String,
    /// The stretch of a formula that is at fault.
    pub culprit: Option<String>,
    pub kind: FaultKind,
    pub remedy: Option<Remedy>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Remedy {
    /// A formula uses these names, and lacks only a parameter for each.
    Sliders(Vec<String>),
    /// The edit would take something else with it, so the user must agree first.
    Consent,
}

impl Refusal {
    /// The name that a formula could not look up, if that is the fault.
    pub(super) fn unknown_name(&self) -> Option<&str> {
        let is_unknown = self.kind == FaultKind::UnknownName;
        self.culprit.as_deref().filter(|_| is_unknown)
    }
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Self {
            reason,
            culprit: None,
            kind: FaultKind::Other,
            remedy: None,
        }
    }
}

impl From<&str> for Refusal {
    fn from(reason: &str) -> Self {
        reason.to_owned().into()
    }
}

impl<Place> From<Fault<Place>> for Refusal {
    fn from(fault: Fault<Place>) -> Self {
        let culprit = (fault.formula).and_then(|(source, span)| Some(source.get(span)?.to_owned()));
        let reason = match fault.help {
            Some(help) => format!("{}; {help}", fault.text),
            None => fault.text,
        };
        Self {
            culprit: culprit.filter(|culprit| !culprit.is_empty()),
            kind: fault.kind,
            ..reason.into()
        }
    }
}
