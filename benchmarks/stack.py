#!/usr/bin/env python3
"""Times `eit simulate` on stacks of targets beside single ones, and compares their voltages. Needs NumPy."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

SIDE, ALONE = 64, 10

CASE = """
geometry = { script = "disk", radius = 0.1, height = 0.05 }
electrodes = { count = 16, width = 0.01, contact = 0.01 }
data = { currents = "adjacent", measure = "adjacent", amplitude = 0.001 }
target = { conductivity = "sigma.npy" }
"""


def sample(number: int) -> NDArray[np.float32]:
    """Three disks, each up to ten times more or less conductive than the background."""
    random = np.random.default_rng(number)
    x, y = np.meshgrid(np.linspace(-1, 1, SIDE), np.linspace(1, -1, SIDE))
    sigma = np.full((SIDE, SIDE), 0.2, np.float32)
    for u, v in random.uniform(-0.55, 0.55, (3, 2)):
        sigma[np.hypot(x - u, y - v) < random.uniform(0.1, 0.3)] = 0.2 * 10 ** random.uniform(-1, 1)
    return sigma


def write_stack(path: Path, count: int) -> None:
    """A sample at a time, since a child's peak memory starts at its parent's."""
    header = {"descr": "<f4", "fortran_order": False, "shape": (count, SIDE, SIDE)}
    with path.open("wb") as file:
        file.write(b"\x93NUMPY\x01\x00\x76\x00" + f"{header!r:117}\n".encode())
        for number in range(count):
            file.write(sample(number).tobytes())


def simulate(eit: str, work: Path) -> tuple[float, float, float]:
    """The seconds on the clock and on the processor, and the peak memory in megabytes."""
    command = [eit, "simulate", str(work / "case.toml"), "--output", str(work / "result")]
    start = time.perf_counter()
    with (work / "log.txt").open("w+") as log:
        _, status, usage = os.wait4(subprocess.Popen(command, stdout=log, stderr=log).pid, 0)
        if status != 0:
            log.seek(0)
            sys.exit(log.read())
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eit")
    parser.add_argument("--samples", type=int, nargs="+", default=[200, 1000])
    arguments = parser.parse_args()

    print("| Run | Seconds a sample | Processor seconds a sample | Peak memory, MB |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        (work / "case.toml").write_text(CASE)
        costs, alone = [], []
        for number in range(ALONE):
            np.save(work / "sigma.npy", sample(number))
            costs.append(simulate(arguments.eit, work))
            alone.append(np.loadtxt(work / "result" / "voltages.csv", delimiter=","))
        print("| one target, median of {} | {:.2f} | {:.2f} | {:.0f} |".format(ALONE, *np.median(costs, axis=0)), flush=True)
        for count in arguments.samples:
            write_stack(work / "sigma.npy", count)
            seconds, processor, memory = simulate(arguments.eit, work)
            print(f"| a stack of {count:,} | {seconds / count:.3f} | {processor / count:.3f} | {memory:.0f} |", flush=True)
        stacked = np.load(work / "result" / "voltages.npy")[:ALONE]

    gap = (np.arange(16)[:, None] - np.arange(16)) % 16
    for name, chosen in ("All readings", gap >= 0), ("Those off the driven electrodes", (gap > 1) & (gap < 15)):
        errors = [100 * np.linalg.norm((one - own)[chosen]) / np.linalg.norm(own[chosen]) for one, own in zip(stacked, alone)]
        print(f"\n{name} differ from those of single runs by {np.median(errors):.3f} % in the median, and {max(errors):.3f} % at most.")


if __name__ == "__main__":
    main()
