"""Runs each benchmark beside its peer, and prints the results as Markdown.

    pip install "manim>=0.22" matplotlib pandas scipy
    python benches/run.py                 # everything
    python benches/run.py video still     # some of it

The peers run under the Python that runs this script. It needs ffmpeg, and Linux or macOS.
It exits 1 if a target is missed. See docs/speed.md.
"""

import argparse
import math
import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from importlib.metadata import version
from itertools import combinations
from pathlib import Path

from measure import Command, Cost, cost_of, fidelity_of, output_of, race

BENCHES = Path(__file__).resolve().parent
PEERS = BENCHES / "peers"
SWEEP = BENCHES / "sweep.ron"
LESSON = BENCHES.parent / "scenes" / "why-splines-overshoot.ron"
FFMPEG: Command = ["ffmpeg", "-v", "error", "-y"]
MANIM: Command = [sys.executable, "-m", "manim", "render", "-qh", "--disable_caching"]
MANIM_SWEEP: Command = [PEERS / "manim_sweep.py", "Sweep"]
FIT: Command = ["cargo", "bench", "--quiet", "--no-default-features", "--bench", "fit", "--"]
SCIPY_FIT: Command = [sys.executable, PEERS / "scipy_fit.py"]


@dataclass(frozen=True)
class Row:
    """One line of the report. A row with no target is there for information."""

    work: str
    ours: str
    theirs: str
    ratio: str
    target: str = ""
    met: bool = True

    def markdown(self) -> str:
        verdict = self.target if self.met else f"{self.target}: **missed**"
        return f"| {self.work} | {self.ours} | {self.theirs} | {self.ratio} | {verdict} |"


@dataclass(frozen=True)
class Bench:
    fairline: Path
    folder: Path
    rounds: int

    def render(self, source: Path, output: str, *options: str) -> Command:
        return [self.fairline, "render", source, "-o", output, *options]

    def race(self, *commands: Command) -> list[Cost]:
        return race(commands, self.folder, self.rounds)

    def find(self, pattern: str) -> Path:
        return min(self.folder.glob(pattern))

    def table(self, rows: int) -> Path:
        """A seeded random walk, at uneven steps in x."""
        path = self.folder / f"{rows}.csv"
        if not path.exists():
            generator = random.Random(0)
            x = y = 0.0
            with path.open("w") as file:
                file.write("x,y\n")
                for _ in range(rows):
                    x += generator.uniform(0.1, 1)
                    y += generator.uniform(-1, 1)
                    file.write(f"{x:.6f},{y:.6f}\n")
        return path


def faster(work: str, ours: float, theirs: float, factor: float | None = None) -> Row:
    """Compares two times in seconds."""
    ours_text, theirs_text = (f"{t:.2f} s" if t >= 1 else f"{1000 * t:.3g} ms" for t in (ours, theirs))
    ratio = f"{theirs / ours:.1f}× faster"
    if factor is None:
        return Row(work, ours_text, theirs_text, ratio)
    return Row(work, ours_text, theirs_text, ratio, f"{factor:g}×", theirs / ours >= factor)


def costs(work: str, ours: Cost, theirs: Cost, factor: float, megabytes: int | None = None) -> Iterator[Row]:
    yield faster(work, ours.seconds, theirs.seconds, factor)
    yield faster("… processor time", ours.cpu_seconds, theirs.cpu_seconds)
    yield Row(
        "… peak memory",
        f"{ours.peak_megabytes:.0f} MB",
        f"{theirs.peak_megabytes:.0f} MB",
        f"{ours.peak_megabytes / theirs.peak_megabytes:.2f}×",
        f"under {megabytes} MB" if megabytes else "",
        megabytes is None or ours.peak_megabytes < megabytes,
    )


def video(bench: Bench) -> Iterator[Row]:
    ours, theirs = bench.race(bench.render(SWEEP, "sweep.mp4"), [*MANIM, *MANIM_SWEEP])
    yield from costs("sweep to 1080p60 MP4, against Manim", ours, theirs, 4)

    our_file, their_file = bench.find("sweep.mp4"), bench.find("media/videos/*/*/Sweep.mp4")
    our_size, their_size = (file.stat().st_size / 1000 for file in (our_file, their_file))
    ratio = our_size / their_size
    yield Row("… file size", f"{our_size:.0f} kB", f"{their_size:.0f} kB", f"{ratio:.2f}×", "at most 1.5×", ratio <= 1.5)

    cost_of(bench.render(SWEEP, "sweep%04d.png"), bench.folder)
    cost_of([*MANIM, "--format", "png-sequence", *MANIM_SWEEP], bench.folder)
    their_frames = bench.find("media/images/*/Sweep") / "%04d.png"
    our_loss = fidelity_of(our_file, bench.folder / "sweep%04d.png", "bt709")
    their_loss = fidelity_of(their_file, their_frames, "bt601")
    yield Row(
        "… PSNR of the worst frame",
        f"{our_loss.psnr_decibels:.1f} dB",
        f"{their_loss.psnr_decibels:.1f} dB",
        "",
        "no lower",
        our_loss.psnr_decibels >= their_loss.psnr_decibels,
    )
    yield Row("… SSIM of the worst frame", f"{our_loss.ssim:.4f}", f"{their_loss.ssim:.4f}", "")


def lesson(bench: Bench) -> Iterator[Row]:
    """Times a whole lesson against the encoder alone, which is given the same frames ready in its own format."""
    cost_of(bench.render(LESSON, "lesson%05d.png", "--fps", "60", "--size", "1920x1080"), bench.folder)
    seconds = len(list(bench.folder.glob("lesson*.png"))) / 60
    cost_of([*FFMPEG, "-framerate", "60", "-i", "lesson%05d.png", "-pix_fmt", "yuv420p", "frames.y4m"], bench.folder)
    alone: Command = [*FFMPEG, "-i", "frames.y4m", "-c:v", "libx264", "-preset", "veryfast", "alone.mp4"]
    ours, theirs = bench.race(bench.render(LESSON, "lesson.mp4"), alone)
    (bench.folder / "frames.y4m").unlink()
    ratio = ours.seconds / theirs.seconds
    work = f"a lesson of {seconds:.0f} s to 1080p60 MP4, against x264 `veryfast` alone"
    yield Row(work, f"{ours.seconds:.1f} s", f"{theirs.seconds:.1f} s", f"{ratio:.2f}×", "at most 1.25×", ratio <= 1.25)


def still(bench: Bench) -> Iterator[Row]:
    ours, theirs = bench.race(bench.render(SWEEP, "sweep.png"), [*MANIM, "-s", *MANIM_SWEEP])
    yield from costs("one frame of the sweep to PNG, against Manim", ours, theirs, 10)


def contours(bench: Bench) -> Iterator[Row]:
    peer: Command = [sys.executable, PEERS / "matplotlib_contour.py", "peer.png"]
    ours, theirs = bench.race(bench.render(BENCHES / "contours.ron", "contours.png"), peer)
    yield from costs("twelve level curves to PNG, against Matplotlib's `contour`", ours, theirs, 15)


def printed_seconds(command: Command) -> dict[str, float]:
    """The times that a command prints, by name."""
    lines = re.findall(r"^(.+?) +([\d.]+) ms", output_of(command, BENCHES), re.MULTILINE)
    return {" ".join(name.split()): float(milliseconds) / 1000 for name, milliseconds in lines}


def fit(bench: Bench) -> Iterator[Row]:
    # In turn, since a shared machine's speed drifts for seconds at a time.
    rounds = [printed_seconds(FIT) | printed_seconds(SCIPY_FIT) for _ in range(5)]
    best = {name: min(times[name] for times in rounds) for name in rounds[0]}
    for method, factors in (("pchip", (3, 3)), ("fair-cubic", (4, 2.5)), ("shape-cubic", (1, 2))):
        for step, factor in zip(("fit", "evaluate"), factors):
            work = f"`{method}`: {step} a million points, against SciPy's PCHIP"
            yield faster(work, best[f"{method} {step}"], best[step], factor)


def splines(bench: Bench) -> Iterator[Row]:
    ours, longer = (printed_seconds([*FIT, "splines", str(count)]) for count in (10**5, 10**6))
    theirs = printed_seconds([*SCIPY_FIT, "splines"])
    for name, method, peer in (
        ("cubic", "`cubic-spline`", "`CubicSpline`"),
        ("given", "`smoothing-spline` with a given λ", "`make_smoothing_spline`"),
        ("auto", "`smoothing-spline` with `lambda=auto`", "`make_smoothing_spline`"),
    ):
        yield faster(f"{method}: fit 100,000 points, against SciPy's {peer}", ours[name], theirs[name], 1)
        more, fewer = (f"{1000 * seconds[name]:.4g} ms" for seconds in (longer, ours))
        ratio = longer[name] / ours[name]
        yield Row("… a million points, against 100,000", more, fewer, f"{ratio:.1f}×", "at most 20×", ratio <= 20)


def solutions(bench: Bench) -> Iterator[Row]:
    """Times both without their start-up, and measures both against the closed form."""
    command: Command = [bench.fairline, "sample", BENCHES / "solutions.ron", "--per-span", "200", "--columns", "y"]
    found = map(float, output_of(command, bench.folder).split()[1:])
    truth = (1 / (1 / (0.1 + 0.7 * member / 99) - math.sin(place / 10)) for member in range(100) for place in range(201))
    error = max(abs(y - true) for y, true in zip(found, truth, strict=True))
    peer: Command = [sys.executable, PEERS / "scipy_solutions.py", str(error)]
    start_up: Command = [bench.fairline, "--version"]
    before, lines, after = bench.race(command, start_up), output_of(peer, bench.folder).splitlines(), bench.race(command, start_up)
    whole, idle = (min(first.seconds, second.seconds) for first, second in zip(before, after))
    works = ("a family of 100 solutions, against SciPy's `solve_ivp`", "… against one call with 100 unknowns")
    for line, work, factor in zip(lines, works, (20, None)):
        seconds, method, their_error = line.split()
        yield faster(f"{work}, by {method}", whole - idle, float(seconds), factor)
        yield Row("… largest error", f"{error:.1e}", f"{float(their_error):.1e}", "", "no larger", error <= float(their_error))


def study(bench: Bench) -> Iterator[Row]:
    cubic = BENCHES.parent / "tests" / "scenes" / "fritsch-carlson.ron"
    command: Command = [bench.fairline, "study", cubic, "--vary", "a=-1..5:200", "--vary", "b=-1..5:200", "--show", "p.monotone"]
    peer: Command = [sys.executable, PEERS / "scipy_study.py"]
    ours, theirs = bench.race(command, peer)
    yield from costs("a cubic's monotonicity on a grid of 200 by 200, against a loop in SciPy", ours, theirs, 30)
    verdicts = ([line[-1] for line in output_of(own, bench.folder).split()] for own in (command, peer))
    differences = sum(own != other for own, other in zip(*verdicts, strict=True))
    yield Row("… verdicts that differ", str(differences), "", "", "none", differences == 0)

    typed, energy = BENCHES / "typed-map.ron", bench.folder / "energy.ron"
    energy.write_text(typed.read_text().replace("p.monotone", "p.energy"))
    for work, scene, most in (
        ("its map to PNG, against that loop", cubic, 0.3),
        ("… the map of `stone-derose`", BENCHES.parent / "scenes" / "stone-derose.ron", 0.3),
        ("… the map of `alpha-region`", BENCHES.parent / "scenes" / "alpha-region.ron", 0.3),
        ("… the map of `trig-inflection-map`", BENCHES.parent / "scenes" / "trig-inflection-map.ron", 0.3),
        ("… the map of a typed method's monotonicity, on five spans", typed, 2),
        ("… the map of its energy", energy, 2),
    ):
        (still,) = bench.race(bench.render(scene, "map.png"))
        yield replace(faster(work, still.seconds, theirs.seconds), target=f"under {most} s", met=still.seconds < most)


def table(bench: Bench) -> Iterator[Row]:
    rows = bench.table(1_000_000)
    peer: Command = [sys.executable, PEERS / "matplotlib_table.py", rows, "peer.png"]
    ours, theirs = bench.race(bench.render(rows, "table.png"), peer)
    yield from costs("a million-row CSV to PNG, against pandas, SciPy and Matplotlib", ours, theirs, 9, 500)


def sizes(bench: Bench) -> Iterator[Row]:
    """Looks for a table that takes longer than a larger one, on both sides of each size at which the code changes course."""
    counts = (100, 490, 510, 1_990, 2_010, 19_900, 20_100, 100_000, 249_000, 260_000)
    costs = bench.race(*(bench.render(bench.table(rows), "table.png") for rows in counts))
    times = {rows: cost.seconds for rows, cost in zip(counts, costs)}
    small, large = max(combinations(counts, 2), key=lambda pair: times[pair[0]] / times[pair[1]])
    ratio = times[small] / times[large]
    yield Row(
        f"the table that is slowest for its size, {small:,} rows against {large:,}",
        f"{times[small] * 1000:.0f} ms",
        f"{times[large] * 1000:.0f} ms",
        f"{ratio:.2f}×",
        "at most 1.5×",
        ratio <= 1.5,
    )


def growth(work: str, small: Cost, large: Cost, memory_factor: float) -> Iterator[Row]:
    """Compares a run with one of ten times the input."""
    time, memory = large.seconds / small.seconds, large.peak_megabytes / small.peak_megabytes
    yield Row(work, f"{large.seconds:.2f} s", f"{small.seconds:.2f} s", f"{time:.1f}×", "at most 13×", time <= 13)
    yield Row(
        "… peak memory",
        f"{large.peak_megabytes:.0f} MB",
        f"{small.peak_megabytes:.0f} MB",
        f"{memory:.2f}×",
        f"at most {memory_factor:g}×",
        memory <= memory_factor,
    )


def scaling(bench: Bench) -> Iterator[Row]:
    small, large = bench.race(*(bench.render(bench.table(rows), "table.png") for rows in (10**6, 10**7)))
    yield from growth("ten million rows to PNG, against one million", small, large, 13)

    longer = bench.folder / "longer.ron"
    longer.write_text(SWEEP.read_text().replace("seconds: 4", "seconds: 40"))
    for extension in ("mp4", "gif"):
        small, large = bench.race(*(bench.render(scene, f"length.{extension}") for scene in (SWEEP, longer)))
        yield from growth(f"40 seconds of {extension.upper()}, against 4", small, large, 1.1)


BENCHMARKS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    run.__name__: run for run in (video, lesson, still, contours, fit, splines, solutions, study, table, sizes, scaling)
}


def release_binary() -> Path:
    subprocess.run(["cargo", "build", "--release"], cwd=BENCHES, check=True)
    return Path(os.environ.get("CARGO_TARGET_DIR", BENCHES.parent / "target")) / "release" / "fairline"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of {', '.join(BENCHMARKS)}")
    parser.add_argument("--fairline", type=Path, help="a binary to measure, in place of building one")
    parser.add_argument("--rounds", type=int, default=3, help="how often each command runs (3)")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(BENCHMARKS):
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}; choose from {', '.join(BENCHMARKS)}")

    fairline = (arguments.fairline or release_binary()).resolve()
    peers = ", ".join(f"{name} {version(name)}" for name in ("manim", "scipy", "pandas", "matplotlib"))
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f} at the start; {peers}\n")
    print("| work | Fairline | against | ratio | target |\n|---|--:|--:|--:|---|")
    all_met = True
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(fairline, Path(folder), arguments.rounds)
        for name in arguments.names or BENCHMARKS:
            for row in BENCHMARKS[name](bench):
                print(row.markdown(), flush=True)
                all_met &= row.met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
