"""Draw twelve labelled level curves at 1920x1080: the peer for `fairline render contours.ron`.

    python matplotlib_contour.py out.png
"""
import sys

import matplotlib.pyplot as plt
import numpy as np

LEVELS: list[int] = [2, 10, 25, 50, 80, 120, 160, 220, 320, 480, 700, 1000]

x, y = np.meshgrid(np.linspace(-6, 6, 400), np.linspace(-6, 6, 400))
plt.figure(figsize=(19.2, 10.8), dpi=100)
plt.clabel(plt.contour(x, y, (x**2 + y - 11) ** 2 + (x + y**2 - 7) ** 2, levels=LEVELS, colors="black"))
plt.savefig(sys.argv[1])
