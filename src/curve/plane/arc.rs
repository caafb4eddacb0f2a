//! The triangle of one convex piece: figure 1 of Liu's paper.

use crate::curve::Point;

/// A convex piece from P₀ to P₁ whose end tangents meet ahead of it, at C.
///
/// Its ends are described by their *loads*, |PᵢC|³·|κᵢ|/S for the triangle's area S. A load is
/// curvature with the units taken out: 1 for a parabola, and 1/w² for a conic of weight w.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    /// P₀, from the span's first point.
    pub start: Point,
    /// C − P₀ and P₁ − C.
    pub sides: [Point; 2],
    /// The sine of the turn at C, positive to the left.
    pub sine: f64,
    pub loads: [f64; 2],
    /// How much of the span's parameter it takes.
    pub width: f64,
    /// Whether the data asks for the paper's own piece here, with nothing added for the sake of looks.
    pub exact: bool,
}

impl Arc {
    /// The two arcs of one span, of which the first takes `share` of its parameter.
    pub fn pair(
        sides: [[Point; 2]; 2],
        sines: [f64; 2],
        loads: [[f64; 2]; 2],
        share: f64,
    ) -> [Self; 2] {
        let arc = |half: usize, start: Point, width: f64| Self {
            start,
            sides: sides[half],
            sine: sines[half],
            loads: loads[half],
            width,
            exact: false,
        };
        let first = arc(0, Point::ZERO, share);
        [first, arc(1, first.chord(), 1.0 - share)]
    }

    fn load_per_curvature(&self, end: usize) -> f64 {
        let (own, other) = (self.sides[end].length(), self.sides[1 - end].length());
        2.0 * (own / other) * own / self.sine.abs()
    }

    /// The size of the curvature that gives `load` at an end.
    pub fn curvature_for(&self, end: usize, load: f64) -> f64 {
        load / self.load_per_curvature(end)
    }

    pub fn curvature(&self, end: usize) -> f64 {
        self.curvature_for(end, self.loads[end])
    }

    pub fn set_curvature(&mut self, end: usize, curvature: f64) {
        self.loads[end] = curvature.abs() * self.load_per_curvature(end);
    }

    pub fn is_computable(&self) -> bool {
        let has_length = |side: &Point| side.is_finite() && *side != Point::ZERO;
        self.sides.iter().all(has_length)
            && self.loads.iter().all(|load| *load < 1e300)
            && self.width > 0.0
    }

    pub fn chord(&self) -> Point {
        self.sides[0] + self.sides[1]
    }

    /// The distance d from C to the chord's line, (3.6).
    pub fn height(&self) -> f64 {
        self.sides[0].length() * self.sine.abs() * (self.sides[1].length() / self.chord().length())
    }

    /// The load at each end that keeps the quartic with γ = 1 within `tolerance` of its chord, (3.5).
    pub fn load_within(&self, tolerance: f64) -> f64 {
        let depth = self.height() / tolerance;
        (21.0 / 256.0 * (7.0 * depth - 8.0) * depth).max(0.0)
    }
}
