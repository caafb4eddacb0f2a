//! Linear equations that elimination can solve without choosing pivots.

/// Solves equations whose rows are `[left, diagonal, right, value]`, in time proportional to their
/// number. The diagonal must dominate. The first `left` and the last `right` are not used.
pub fn solve_tridiagonal(rows: impl Iterator<Item = [f64; 4]>) -> Vec<f64> {
    let count = rows.size_hint().0;
    let (mut unknowns, mut uppers) = (Vec::with_capacity(count), Vec::with_capacity(count));
    let (mut unknown, mut upper) = (0.0, 0.0);
    for [left, diagonal, right, value] in rows {
        let pivot = diagonal - left * upper;
        (unknown, upper) = ((value - left * unknown) / pivot, right / pivot);
        unknowns.push(unknown);
        uppers.push(upper);
    }
    for i in (1..unknowns.len()).rev() {
        unknowns[i - 1] -= uppers[i - 1] * unknowns[i];
    }
    unknowns
}

/// Solves equations whose matrix is symmetric and positive definite. Only its upper triangle is read.
pub fn solve_positive_definite(mut matrix: Vec<Vec<f64>>, mut values: Vec<f64>) -> Vec<f64> {
    let count = values.len();
    for pivot in 0..count {
        let (done, rest) = matrix.split_at_mut(pivot + 1);
        for (i, row) in (pivot + 1..).zip(rest) {
            let factor = done[pivot][i] / done[pivot][pivot];
            for (entry, above) in row[i..].iter_mut().zip(&done[pivot][i..]) {
                *entry -= factor * above;
            }
            values[i] -= factor * values[pivot];
        }
    }
    for i in (0..count).rev() {
        let known: f64 = (i + 1..count).map(|j| matrix[i][j] * values[j]).sum();
        values[i] = (values[i] - known) / matrix[i][i];
    }
    values
}
