//! Linear and logarithmic spacing.

/// Whether equal steps are equal differences or equal ratios.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scale {
    #[default]
    Linear,
    Log,
}

impl Scale {
    /// The value a part `t` of the way. A log scale that would reach zero is taken as linear.
    pub fn between(self, from: f64, to: f64, t: f64) -> f64 {
        if t == 0.0 || from == to {
            return from;
        }
        if t == 1.0 {
            return to;
        }
        let value = match self {
            Self::Log if from > 0.0 && to > 0.0 => {
                10_f64.powf((1.0 - t) * from.log10() + t * to.log10())
            }
            _ => (1.0 - t) * from + t * to,
        };
        // Rounding must not carry a value out of a method's range.
        value.max(from.min(to)).min(from.max(to))
    }

    /// `count` evenly spaced values, with both ends.
    pub fn spread(self, (from, to): (f64, f64), count: usize) -> Vec<f64> {
        let steps = count.saturating_sub(1).max(1) as f64;
        (0..count)
            .map(|i| self.between(from, to, i as f64 / steps))
            .collect()
    }
}
