"""Running commands side by side, and comparing a video with the frames it was made from."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    """What one run of a command took, with the processes that it started."""

    seconds: float
    cpu_seconds: float
    peak_megabytes: float
    """The resident memory of the largest single process."""


@dataclass(frozen=True)
class Fidelity:
    """How near the luma of a video's worst frame is to the lossless frame."""

    psnr_decibels: float
    ssim: float


def cost_of(command: Command, folder: Path) -> Cost:
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            log.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{log.read().decode(errors='replace')}")
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * bytes_per_unit / 1e6)


def race(commands: Sequence[Command], folder: Path, rounds: int) -> list[Cost]:
    """The best of each command. They take turns, so that other load falls on all of them alike."""
    runs = [[cost_of(command, folder) for command in commands] for _ in range(rounds)]
    return [
        Cost(
            min(cost.seconds for cost in costs),
            min(cost.cpu_seconds for cost in costs),
            max(cost.peak_megabytes for cost in costs),
        )
        for costs in zip(*runs)
    ]


def output_of(command: Command, folder: Path) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def fidelity_of(video: Path, frames: Path, matrix: str) -> Fidelity:
    """`frames` is a pattern of 60 PNG files a second, and `matrix` the video's colour matrix."""

    def worst(metric: str, key: str) -> float:
        graph = (
            "[0]settb=1/60,setpts=N[video];"
            f"[1]settb=1/60,setpts=N,scale=out_color_matrix={matrix}:flags=accurate_rnd,format=yuv420p[frames];"
            f"[video][frames]{metric}=stats_file=-"
        )
        inputs: Command = ["-i", video, "-framerate", "60", "-i", frames]
        stats = output_of(["ffmpeg", "-v", "error", *inputs, "-lavfi", graph, "-f", "null", "-"], video.parent)
        return min(float(value) for value in re.findall(rf"\b{key}:(\S+)", stats))

    return Fidelity(worst("psnr", "psnr_y"), worst("ssim", "Y"))
