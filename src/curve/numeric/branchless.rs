//! Choices made without a branch, for loops that the compiler should vectorise.

/// `if condition { a } else { b }`, for a condition that a branch would mispredict half of the time.
#[inline]
pub fn select(condition: bool, a: f64, b: f64) -> f64 {
    std::hint::select_unpredictable(condition, a, b)
}

/// The number nearest `value` between the other two, which may come in either order.
#[inline]
pub fn clamp_between(value: f64, a: f64, b: f64) -> f64 {
    lesser(greater(a, b), greater(lesser(a, b), value))
}

/// The smaller of two numbers. Unlike `f64::min` it takes no care of NaN, and so is one instruction.
#[inline]
pub fn lesser(a: f64, b: f64) -> f64 {
    select(a < b, a, b)
}

/// The larger of two numbers, in the same way.
#[inline]
pub fn greater(a: f64, b: f64) -> f64 {
    select(a > b, a, b)
}

/// Whether both are positive or both negative. Their product could overflow or underflow.
#[inline]
pub fn same_sign(a: f64, b: f64) -> bool {
    (a > 0.0) & (b > 0.0) | (a < 0.0) & (b < 0.0)
}
