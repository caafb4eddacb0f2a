//! Choices made without a branch, for loops that the compiler should vectorise.

/// `if condition { a } else { b }`, for a condition that a branch would mispredict half of the time.
#[inline]
pub fn select(condition: bool, a: f64, b: f64) -> f64 {
    std::hint::select_unpredictable(condition, a, b)
}

/// Undoes any rounding that took `value` outside the range of the other two.
#[inline]
pub fn clamp_between(value: f64, a: f64, b: f64) -> f64 {
    let (low, high) = (select(a < b, a, b), select(a > b, a, b));
    let value = select(value < low, low, value);
    select(value > high, high, value)
}
