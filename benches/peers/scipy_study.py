"""Prints whether a cubic is monotone, for each of 200 by 200 pairs of end slopes, as `fairline study` does."""

import numpy as np
from scipy.interpolate import CubicHermiteSpline


def is_monotone(first: float, last: float) -> bool:
    """The least slope is at an end or where the second derivative is 0."""
    slope = CubicHermiteSpline([0, 1], [0, 1], [first, last]).derivative()
    turns = slope.derivative().roots(extrapolate=False)
    return bool(slope([0, 1, *turns[np.isfinite(turns)]]).min() >= 0)


SLOPES = [float(slope) for slope in np.linspace(-1, 5, 200)]
print("a,b,p.monotone")
print("\n".join(f"{a},{b},{is_monotone(a, b):d}" for a in SLOPES for b in SLOPES))
