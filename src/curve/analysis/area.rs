//! The area under a span.

use crate::curve::geometry::span::SpanFormula;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::numeric::bernstein;
use crate::curve::numeric::quadrature::gauss;
use crate::curve::numeric::rounded::Rounded;
use crate::curve::wording::Short;
use crate::curve::{Error, Kind, Span};

/// An area is refused if waves that are too fine leave it in doubt by this share of its size.
const MOST_DOUBT: f64 = 1e-4;

impl Span {
    /// The integral of y by x between two places, each a t and its x, in rising order of t.
    pub(crate) fn area(&self, start: (f64, f64), end: (f64, f64)) -> Result<Rounded, Error> {
        let (from, to) = (start.0, end.0);
        let above_start: f64 = match &self.form {
            SpanFormula::Beziers(pieces) => pieces
                .iter()
                .map(|piece| {
                    let mut heights = bernstein::Coefficients::from_elem(piece.offset.y, 1);
                    for leg in &piece.legs {
                        heights.push(heights[heights.len() - 1] + leg.y);
                    }
                    let degree = piece.legs.len() as f64;
                    let runs: Vec<f64> = piece.legs.iter().map(|leg| leg.x * degree).collect();
                    let integrand = bernstein::product(&heights, &runs);
                    let [from, to] =
                        [from, to].map(|t| ((t - piece.from) / piece.width).clamp(0.0, 1.0));
                    bernstein::integral(&integrand, to) - bernstein::integral(&integrand, from)
                })
                .sum(),
            SpanFormula::Trig(trig) => {
                let pole = trig.pole();
                if let Some(pole) = pole.filter(|pole| (from..=to).contains(pole)) {
                    return Err(Error::Pole { x: self.x_at(pole) });
                }
                // Steps shrink towards a pole, so that each is short beside its distance from it.
                let mut cuts = trig.graded_grid(4.0, 4.0);
                if let Some(pole) = pole {
                    let gaps = (0..200).map(|step| 0.8_f64.powi(step));
                    cuts.extend(gaps.flat_map(|gap| [pole - gap, pole + gap]));
                }
                cuts.retain(|t| from < *t && *t < to);
                cuts.extend([from, to]);
                cuts.sort_by(f64::total_cmp);
                let parts = cuts
                    .windows(2)
                    .map(|cut| gauss(cut[0], cut[1], |t| self.offset(t).y).value);
                self.duration * parts.sum::<f64>()
            }
            SpanFormula::Analytic(curve) => {
                self.refuse_break_within(from, to)?;
                let integrand = |variable: f64| {
                    let t = curve.curve.t_of(variable);
                    let run = match self.kind {
                        Kind::Graph => self.duration,
                        Kind::Plane => self.derivative(t).x,
                    };
                    curve.height(variable, t) * (run / curve.curve.width())
                };
                let [low, high] = [start, end].map(|(t, x)| self.own_variable(x, t));
                let area = curve.area(low, high, &integrand);
                if curve.survey().unresolved.is_some() && area.error > MOST_DOUBT * area.size {
                    return Err(Error::query(
                        "the curve has too many waves for its area to be found",
                    ));
                }
                return Ok(Rounded::result(area.value, area.error));
            }
        };
        let run = self.offset(to).x - self.offset(from).x;
        let size = (self.start.y.abs() + self.extent().y) * self.extent().x;
        Ok(Rounded::result(
            above_start + self.start.y * run,
            4.0 * f64::EPSILON * size,
        ))
    }

    /// The t at which it first has a value, which for √x is where x is 0.
    pub(in crate::curve) fn first_t(&self) -> f64 {
        let first = self.singularities().first();
        first
            .filter(|gap| gap.kind == SingularityKind::Gap && gap.from == 0.0)
            .map_or(0.0, |gap| gap.to)
    }

    /// An error if a formula has a pole, or has no value, anywhere between two values of t.
    pub(in crate::curve) fn refuse_break_within(&self, from: f64, to: f64) -> Result<(), Error> {
        let SpanFormula::Analytic(curve) = &self.form else {
            return Ok(());
        };
        for singularity in self.singularities() {
            let (start, end) = (singularity.from, singularity.to);
            // The edge of a gap is found only to within rounding, and may itself have a value.
            let edge = 2.0 * curve.curve.resolution(end);
            match singularity.kind {
                SingularityKind::Pole if start <= to && from <= end => {
                    let x = self.variable_at(singularity.place());
                    return Err(Error::Pole { x });
                }
                SingularityKind::Gap if start + edge < to && from < end - edge => {
                    let x = Short(self.variable_at(from.max(start)));
                    return Err(Error::query(format!("the curve has no value at x = {x}")));
                }
                _ => {}
            }
        }
        Ok(())
    }
}
