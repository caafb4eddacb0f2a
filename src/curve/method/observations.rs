//! Measurements gathered by their x, for the graphs that take several at one x.

use super::arrangement::Arrangement;
use crate::curve::wording::Short;
use crate::curve::{Data, Error};

/// Each distinct x of the data, of which there are at least two, with the mean of its y. A fit by
/// least squares to these means, weighted by their counts, is the fit to the points themselves.
pub struct Observations {
    pub xs: Vec<f64>,
    pub means: Vec<f64>,
    pub counts: Vec<f64>,
    /// One span between each two neighbouring x, which belongs to the points at both.
    pub arrangement: Arrangement,
}

impl Observations {
    /// Gathers points that are in order of x.
    ///
    /// # Errors
    /// If they all have the same x.
    pub fn gather(data: &Data) -> Result<Self, Error> {
        let (mut xs, mut means, mut counts) = (Vec::new(), Vec::new(), Vec::new());
        let mut starts = vec![0];
        for same in data.xs().chunk_by(|a, b| a == b) {
            let (start, count) = (starts[xs.len()], same.len() as f64);
            let ys = &data.ys()[start..start + same.len()];
            xs.push(same[0]);
            means.push(ys[0] + ys.iter().map(|y| (y - ys[0]) / count).sum::<f64>());
            counts.push(count);
            starts.push(start + same.len());
        }
        if let [x] = xs[..] {
            return Err(Error::Unfit {
                points: vec![0, data.len() - 1],
                reason: format!(
                    "they have x = {}, as every point does, but a graph needs two different x",
                    Short(x)
                ),
                alternative: Some("catmull-rom"),
            });
        }
        let arrangement = if xs.len() == data.len() {
            Arrangement::Neighbours
        } else {
            Arrangement::Listed(starts.windows(3).map(|three| three[0]..three[2]).collect())
        };
        Ok(Self {
            xs,
            means,
            counts,
            arrangement,
        })
    }

    /// From the first x to the last.
    pub fn width(&self) -> f64 {
        self.xs[self.xs.len() - 1] - self.xs[0]
    }
}
