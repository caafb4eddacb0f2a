//! The functions that a curve has, as in `p.slope(1)`.

pub struct CurveFunction {
    pub name: &'static str,
    /// What its arguments are called. Those of `inflection` come by key, and are not listed.
    pub takes: &'static [&'static str],
    pub gives_point: bool,
}

pub static CURVE_FUNCTIONS: [CurveFunction; 12] = [
    CurveFunction::new("y", &["x"], false),
    CurveFunction::new("extrapolate", &["x"], false),
    CurveFunction::new("x", &["y"], false),
    CurveFunction::new("slope", &["x"], false),
    CurveFunction::new("curvature", &["x"], false),
    CurveFunction::new("area", &["a", "b"], false),
    CurveFunction::new("at", &["u"], true),
    CurveFunction::new("velocity", &["u"], true),
    CurveFunction::new("at_length", &["s"], true),
    CurveFunction::new("at_knot", &["u"], true),
    CurveFunction::new("at_time", &["u"], true),
    CurveFunction::new("inflection", &[], true),
];

impl CurveFunction {
    const fn new(name: &'static str, takes: &'static [&'static str], gives_point: bool) -> Self {
        Self {
            name,
            takes,
            gives_point,
        }
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        CURVE_FUNCTIONS
            .iter()
            .find(|function| function.name == name)
    }
}
