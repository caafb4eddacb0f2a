//! The area under a span.

use crate::curve::geometry::span::Form;
use crate::curve::geometry::survey::SingularityKind;
use crate::curve::numeric::bernstein;
use crate::curve::numeric::quadrature::gauss;
use crate::curve::wording::Short;
use crate::curve::{Error, Kind, Span};

impl Span {
    /// The integral of y by x between two values of t, in rising order.
    pub(in crate::curve) fn area(&self, from: f64, to: f64) -> Result<f64, Error> {
        let above_start: f64 = match &self.form {
            Form::Beziers(pieces) => pieces
                .iter()
                .map(|piece| {
                    let mut heights = bernstein::Coefficients::from_elem(piece.offset.y, 1);
                    for leg in &piece.legs {
                        heights.push(heights[heights.len() - 1] + leg.y);
                    }
                    let runs: Vec<f64> = piece
                        .legs
                        .iter()
                        .map(|leg| leg.x * piece.legs.len() as f64)
                        .collect();
                    let integrand = bernstein::product(&heights, &runs);
                    let [from, to] =
                        [from, to].map(|t| ((t - piece.from) / piece.width).clamp(0.0, 1.0));
                    bernstein::integral(&integrand, to) - bernstein::integral(&integrand, from)
                })
                .sum(),
            Form::Trig(trig) => {
                let pole = trig.pole();
                if let Some(pole) = pole.filter(|pole| (from..=to).contains(pole)) {
                    return Err(Error::Pole { x: self.x_at(pole) });
                }
                // Steps shrink towards a pole, so that each is short beside its distance from it.
                let mut cuts = trig.graded_grid(4.0, 4.0);
                let near_pole = (0..200)
                    .map(|step| 0.8_f64.powi(step))
                    .flat_map(|gap| [-gap, gap]);
                cuts.extend(
                    pole.into_iter()
                        .flat_map(|pole| near_pole.clone().map(move |gap| pole + gap)),
                );
                cuts.retain(|t| from < *t && *t < to);
                cuts.extend([from, to]);
                cuts.sort_by(f64::total_cmp);
                let parts = cuts
                    .windows(2)
                    .map(|cut| gauss(cut[0], cut[1], |t| self.offset(t).y));
                self.duration * parts.sum::<f64>()
            }
            Form::Analytic(curve) => {
                self.refuse_break_within(from, to)?;
                let size = self.extent().x * (self.extent().y + self.start.y.abs().min(1e3));
                let height = |t: f64| self.point(t).y;
                return Ok(match self.kind {
                    Kind::Graph => {
                        self.duration * curve.area(from, to, size / self.duration, &height)
                    }
                    Kind::Plane => {
                        curve.area(from, to, size, &|t| height(t) * self.derivative(t).x)
                    }
                });
            }
        };
        Ok(above_start + self.start.y * (self.offset(to).x - self.offset(from).x))
    }

    /// An error if a formula has a pole, or has no value, anywhere between two values of t.
    pub(in crate::curve) fn refuse_break_within(&self, from: f64, to: f64) -> Result<(), Error> {
        // The edge of a gap is found only to within rounding, and may itself have a value.
        const EDGE: f64 = 1e-13;
        for singularity in self.singularities() {
            let (start, end) = (singularity.from, singularity.to);
            match singularity.kind {
                SingularityKind::Pole if start <= to && from <= end => {
                    let x = self.variable_at(singularity.place());
                    return Err(Error::Pole { x });
                }
                SingularityKind::Gap if start + EDGE < to && from < end - EDGE => {
                    let x = Short(self.variable_at(from.max(start)));
                    return Err(Error::query(format!("the curve has no value at x = {x}")));
                }
                _ => {}
            }
        }
        Ok(())
    }
}
