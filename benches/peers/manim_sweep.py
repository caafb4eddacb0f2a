"""The sweep benchmark in Manim Community, the peer for `fairline render`.

Four seconds at 1920x1080 and 60 frames a second. Axes, two data points, 25 fixed members of the
rational trigonometric family, and one thick member whose alpha runs from 0.01 to 100 on a log
scale. There is no text, so that Manim needs no LaTeX and pays nothing for labels.

    pip install manim    # needs libcairo2-dev, libpango1.0-dev and pkg-config
    manim render -qh --disable_caching manim_sweep.py Sweep
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from manim import (
    BLUE,
    UP,
    YELLOW,
    Axes,
    Dot,
    ManimColor,
    ParametricFunction,
    Scene,
    ValueTracker,
    always_redraw,
    linear,
)
from numpy.typing import NDArray

Values: TypeAlias = NDArray[np.float64]


def member(alpha: float) -> Callable[[Values], Values]:
    def height(x: Values) -> Values:
        s, c = np.sin(np.pi * x / 2), np.cos(np.pi * x / 2)
        top = alpha * (4 * c * c - 1.5 * s * (1 - s) / np.pi) + s * s + 0.5 * c * (1 - c) / np.pi
        y: Values = top / (alpha * c * c + s * s)
        return y

    return height


class Sweep(Scene):  # type: ignore[misc, unused-ignore]  # untyped where Manim is not installed
    def construct(self) -> None:
        axes = Axes(x_range=(0, 1, 0.2), y_range=(0, 4.5, 1), tips=False).shift(0.1 * UP)

        def plot(alpha: float, color: ManimColor, width: float) -> ParametricFunction:
            return axes.plot(
                member(alpha),  # type: ignore[arg-type, unused-ignore]  # arrays, as it is vectorized
                x_range=(0, 1, 0.01),
                use_vectorized=True,
                color=color,
                stroke_width=width,
            )

        power = ValueTracker(-2)
        self.add(axes, *(plot(a, BLUE, 2) for a in np.logspace(-2, 2, 25)))
        self.add(Dot(axes.c2p(0, 4)), Dot(axes.c2p(1, 1)))
        self.add(always_redraw(lambda: plot(10 ** power.get_value(), YELLOW, 6)))
        self.play(power.animate.set_value(2), run_time=4, rate_func=linear)
