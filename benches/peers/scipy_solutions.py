"""Solve the family of benches/solutions.ron with SciPy's solve_ivp, and evaluate each member at 201 places.

It is given the error that Fairline made. Each method gets the tightest tolerance at which its own error is
no less, so it is never asked to be the more accurate. It prints the fastest method, that method's time
for the calls alone, and its error: first with a call for each member, and then with one call for them all.
"""
import math
import sys
import timeit
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

Values: TypeAlias = NDArray[np.float64]
Solver = Callable[[str, float], Values]

STARTS = np.linspace(0.1, 0.8, 100)
PLACES = np.linspace(0, 20, 201)
TRUTH = 1 / (1 / STARTS[:, None] - np.sin(PLACES))


def solve(slope: Callable[[float, Values], object], starts: Values, method: str, tolerance: float) -> Values:
    return solve_ivp(slope, (0, 20), starts, method, t_eval=PLACES, rtol=tolerance, atol=0).y


def one_by_one(method: str, tolerance: float) -> Values:
    # Plain floats are much quicker than arrays of one number.
    return np.vstack([solve(lambda x, y: [y.item() ** 2 * math.cos(x)], start, method, tolerance) for start in STARTS[:, None]])


def as_one_system(method: str, tolerance: float) -> Values:
    return solve(lambda x, y: y * y * math.cos(x), STARTS, method, tolerance)


def trial(solver: Solver, method: str, least_error: float) -> tuple[float, str, float]:
    """The time of a method, its name and its error."""
    chosen, chosen_error = math.nan, math.nan
    for tolerance in 10 ** -np.arange(7, 13.5, 0.5):
        error = float(np.abs(solver(method, tolerance) - TRUTH).max())
        if error < least_error:
            break
        chosen, chosen_error = tolerance, error
    return min(timeit.repeat(lambda: solver(method, chosen), number=1, repeat=3)), method, chosen_error


for solver in (one_by_one, as_one_system):
    print(*min(trial(solver, method, float(sys.argv[1])) for method in ("DOP853", "LSODA", "RK45")))
