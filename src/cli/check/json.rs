//! The report as JSON, one curve to a line. Scripts rely on these keys: add, but never rename.
//!
//! JSON has no infinity, so an amount at a pole is `null`.

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::measured::Measured;
use crate::curve::{Axis, Curve, Point, SingularityKind, Span};

#[derive(serde::Serialize)]
struct CurveJson<'a> {
    name: &'a str,
    method: &'a str,
    monotone: bool,
    convex: bool,
    continuity: &'static str,
    overshoot: f64,
    overshoot_at: Option<[f64; 2]>,
    reversals: Vec<ReversalJson>,
    extremes: Vec<[f64; 2]>,
    inflections: Vec<[f64; 2]>,
    corners: Vec<[f64; 2]>,
    cusps: Vec<[f64; 2]>,
    crossings: Vec<[f64; 2]>,
    pinches: Vec<[f64; 2]>,
    poles: &'a [f64],
    /// Only a curve that is made from formulas has these two.
    #[serde(skip_serializing_if = "Option::is_none")]
    jumps: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gaps: Option<Vec<[f64; 2]>>,
    /// The stretches on which a search gave up, if any did.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unsure: Vec<[f64; 2]>,
    #[serde(flatten)]
    error: Option<ErrorJson>,
    #[serde(serialize_with = "write_spans")]
    spans: &'a Curve,
}

#[derive(serde::Serialize)]
struct ReversalJson {
    axis: &'static str,
    from: [f64; 2],
    to: [f64; 2],
    amount: f64,
}

#[derive(serde::Serialize)]
struct ErrorJson {
    error: f64,
    error_at: [f64; 2],
}

/// The spans are written one by one, since there may be millions.
fn write_spans<S: Serializer>(curve: &Curve, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(curve.spans().map(SpanJson))
}

struct SpanJson(Span);

impl Serialize for SpanJson {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        for (name, value) in self.0.parameters() {
            map.serialize_entry(name, value)?;
        }
        map.serialize_entry("monotone", &self.0.is_monotone())?;
        map.end()
    }
}

pub(super) fn write(out: &mut dyn Write, measured: &Measured, first: bool) -> io::Result<()> {
    let Measured { member, report, .. } = measured;
    let pair = |point: Point| [point.x, point.y];
    let pairs = |points: &[Point]| points.iter().copied().map(pair).collect();
    let reversals = report.reversals.iter().map(|reversal| ReversalJson {
        axis: if reversal.axis == Axis::X { "x" } else { "y" },
        from: pair(reversal.from),
        to: pair(reversal.to),
        amount: reversal.amount,
    });
    let faults = |kind| member.spec.rule.is_some().then(|| member.faults(kind));
    let curve = CurveJson {
        name: &member.name,
        method: member.spec.method_name(),
        monotone: report.is_monotone(),
        convex: report.is_convex(),
        continuity: report.continuity().name(),
        overshoot: report.overshoot.map_or(0.0, |worst| worst.amount),
        overshoot_at: report.overshoot.map(|worst| pair(worst.at)),
        reversals: reversals.collect(),
        extremes: pairs(&report.extremes),
        inflections: pairs(&report.inflections),
        corners: report
            .corners
            .iter()
            .map(|corner| pair(corner.at))
            .collect(),
        cusps: pairs(&measured.cusps),
        crossings: pairs(&measured.crossings.places),
        pinches: pairs(&report.pinches),
        poles: &report.poles,
        jumps: faults(SingularityKind::Jump)
            .map(|jumps| jumps.iter().map(|jump| jump[0]).collect()),
        gaps: faults(SingularityKind::Gap),
        unsure: (member
            .formula_spans()
            .flat_map(|span| span.doubts_of_shape()))
        .map(|doubt| [doubt.from, doubt.to])
        .collect(),
        error: measured.error.as_ref().map(|(_, error)| ErrorJson {
            error: error.amount,
            error_at: pair(error.at),
        }),
        spans: &member.curve,
    };
    out.write_all(if first { b"{\"curves\": [\n" } else { b",\n" })?;
    Ok(serde_json::to_writer(out, &curve)?)
}

pub(super) fn finish(out: &mut dyn Write) -> io::Result<()> {
    out.write_all(b"\n]}\n")
}
