//! The scenes that come with the program.

/// A scene that opens by name.
#[derive(Clone, Copy, Debug)]
pub struct BuiltIn {
    /// The heading that the gallery lists it under. Scenes on one subject stand together.
    pub subject: &'static str,
    pub name: &'static str,
    pub summary: &'static str,
    pub text: &'static str,
}

/// Embeds the file in `scenes/` that has each name.
macro_rules! scenes {
    ($($subject:literal => { $($name:literal: $summary:literal,)* })*) => {
        &[$($(BuiltIn {
            subject: $subject,
            name: $name,
            summary: $summary,
            text: include_str!(concat!("../../scenes/", $name, ".ron")),
        },)*)*]
    };
}

pub static BUILT_IN: &[BuiltIn] = scenes! {
    "Keeping the shape" => {
        "trig-family": "One parameter fills a band with curves that never cross",
        "why-splines-overshoot": "Lesson: the cubic spline on Akima's data, and the cure",
        "compare-methods": "Six methods on one step, with the overshoot of each",
        "basis-functions": "How much of a curve moves with one point",
    }
    "Interpolation and fitting" => {
        "runge": "Runge's phenomenon, and how Chebyshev points cure it",
        "end-conditions": "The four ways to end a cubic spline",
        "catmull-rom": "The uniform, centripetal and chordal Catmull-Rom splines",
        "overfitting": "Least squares of rising degree, from too stiff to too loose",
    }
    "Bézier curves, B-splines and subdivision" => {
        "casteljau": "De Casteljau's construction of a Bézier curve",
        "bernstein": "The Bernstein polynomials, which weigh a Bézier curve's points",
        "local-control": "One control point of a B-spline moves only the spans near it",
        "sliding-knot": "A knot slides under the B-spline basis, until it is double",
        "knot-insertion": "Boehm's knot insertion gives the same curve a finer polygon",
        "nurbs-circle": "A NURBS curve is exactly a circle at one weight",
        "chaikin": "Chaikin's corner cutting, round by round",
    }
    "Calculus and mechanics" => {
        "secant": "The secant becomes the tangent, as the run shrinks",
        "riemann": "Riemann's strips close in on the area under a graph",
        "area-between": "The area between two graphs, swept out from left to right",
        "unrolled-sine": "The sine, unrolled from a point that goes round a circle",
        "taylor": "The Taylor series of the sine, term by term",
        "projectile": "A family of throws, and the parabola that bounds them",
        "epicycloid": "A rolling wheel draws an epicycloid",
        "level-curves": "The gradient stands at right angles to the level curves",
        "pendulum": "A pendulum with friction, and its path among angles and speeds",
    }
    "Numerical methods" => {
        "newton": "Newton's method slides down each tangent to a root",
        "euler": "Euler's method follows a slope field, and its error falls with the step",
        "cobweb": "A cobweb of the logistic map, from a fixed point to chaos",
        "stability-regions": "Where the Runge-Kutta methods of orders 1 to 4 are stable",
    }
    "Studying a family" => {
        "fritsch-carlson": "A map of the end slopes that keep a cubic monotone",
        "stone-derose": "Arch, inflections or loop: a map for a cubic's last control point",
        "least-energy": "The energy of each member of a family, and the one that bends least",
        "alpha-region": "The map of a monotone α-B-spline has the paper's bounds as its edges",
        "trig-inflection-map": "A map of the inflections of the rational trigonometric spline",
    }
    "Methods of your own" => {
        "tension": "A method typed in as a formula: the rational cubic with tension",
        "own-basis": "A method typed in as a basis: a trigonometric B-spline",
    }
    "Lessons on the four papers" => {
        "trig-lesson": "Lesson: the rational trigonometric spline of Liu, Wei, Liu and Yang",
        "alpha-lesson": "Lesson: the monotone α-B-spline of Pan and Wang",
        "shape-lesson": "Lesson: the shape-preserving splines of Fang and Fu",
        "quartic-lesson": "Lesson: the convex quartic of Liu, with continuous curvature",
        "trig-pinch": "Lesson: the pinch points, where a whole family meets",
    }
    "The papers' figures" => {
        "trig-bands": "Liu et al., figure 1: the band for two choices of end slopes",
        "trig-poles": "Liu et al., figure 2: negative α, with its asymptotes",
        "trig-values": "Liu et al., figure 3: the member through a chosen point",
        "trig-inflections": "Liu et al., figure 4: the inflections against α",
        "trig-inflection-choice": "Liu et al., figure 5: choosing among a member's inflections",
        "alpha-singular-polygon": "Pan and Wang, figure 1: the singular polygon comes apart",
        "alpha-bounds": "Pan and Wang, figure 2: two values of α that fail, and the bounds",
        "shape-constructions": "Fang and Fu, figures 1 to 3: the construction for each kind of span",
        "quartic-circle": "Liu, table 1: the error on a circle, and its order",
        "quartic-zero-curvature": "Liu, example 7: curvatures that no convex cubic has",
        "quartic-exact": "Liu, example 8: one span that is exactly x⁴/4",
        "quartic-tube": "Liu, theorem 5: a curve kept within a tolerance of its polygon",
    }
};
