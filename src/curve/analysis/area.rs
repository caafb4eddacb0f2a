//! The area under a span.

use crate::curve::geometry::span::Form;
use crate::curve::numeric::bernstein;
use crate::curve::numeric::quadrature::gauss;
use crate::curve::{Error, Span};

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
        };
        Ok(above_start + self.start.y * (self.offset(to).x - self.offset(from).x))
    }
}
