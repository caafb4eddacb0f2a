//! How a panel or an equation comes onto a page, and leaves it.

use kurbo::Rect;

/// The others make room first, so that the newcomer is not drawn over them.
#[derive(Clone, Copy)]
pub struct Entrance {
    /// How far they have made room, from 0 to 1.
    pub room: f64,
    pub opacity: f64,
}

impl Entrance {
    /// `presence` runs from 0, when it is absent, to 1.
    pub fn at(presence: f64) -> Self {
        let hurried = (presence / 0.85).min(1.0);
        Self {
            room: hurried * (2.0 - hurried),
            opacity: (2.0 * presence - 1.0).max(0.0),
        }
    }
}

/// The box that is a fraction `t` of the way from one to another. It is exact at both ends.
pub fn between(from: Rect, to: Rect, t: f64) -> Rect {
    let mix = |from: f64, to: f64| from * (1.0 - t) + to * t;
    Rect::new(
        mix(from.x0, to.x0),
        mix(from.y0, to.y0),
        mix(from.x1, to.x1),
        mix(from.y1, to.y1),
    )
}
