#!/usr/bin/env python3
"""Times the Python package: later simulations beside a cold command, and one live frame. Needs NumPy."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
TANK = HERE / "cases" / "tank.toml"

# Each Python starts its own eit, so that a second call really is the second.
SESSION = """
import sys, time, eitplugin
def seconds(**tables):
    start = time.perf_counter()
    eitplugin.simulate(sys.argv[1], **tables)
    return time.perf_counter() - start
moved = [dict(centre=[0.05, 0.04], radius=0.025, conductivity=2), dict(centre=[-0.05, -0.03], radius=0.035, conductivity=0.0002)]
print(seconds(), seconds(target=dict(conductivity=0.03)), seconds(target=dict(inclusions=moved)))
"""

FRAMES = """
import sys, time, eitplugin
empty, full = (eitplugin.simulate(sys.argv[1], **tables).voltages for tables in (dict(target=dict(inclusions=None)), {}))
imager = eitplugin.imager(sys.argv[1], data=dict(voltages=empty))
for _ in range(2000):
    start = time.perf_counter()
    imager(0.9 * empty + 0.1 * full)
    print(time.perf_counter() - start)
"""


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def printed(code: str, eit: str) -> list[float]:
    environment = {**os.environ, "EIT_PROGRAM": eit, "PYTHONPATH": str(HERE.parent / "bindings" / "python")}
    return [float(word) for word in subprocess.check_output([sys.executable, "-c", code, TANK], env=environment).split()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eit", help="a published eit")
    parser.add_argument("--runs", type=int, default=7)
    arguments = parser.parse_args()
    eit = os.path.abspath(arguments.eit)

    with tempfile.TemporaryDirectory() as folder:
        def cold() -> None:
            subprocess.run([eit, "simulate", TANK, "--output", folder], check=True, capture_output=True)
        times = np.median([[seconds(cold), *printed(SESSION, eit)] for _ in range(arguments.runs)], axis=0)
    print("| Simulation | Seconds | Share |\n|---|---|---|")
    for name, taken in zip(["`eit simulate`", "the first call", "the second, with another conductivity", "the third, with moved rods"], times):
        print(f"| {name} | {taken:.2f} | {taken / times[0]:.2f} |")
    frames = 1000 * np.array(printed(FRAMES, eit))
    print(f"\nA live frame takes {np.median(frames):.2f} ms (99th percentile {np.percentile(frames, 99):.2f} ms; the first {frames[0]:.0f} ms).")


if __name__ == "__main__":
    main()
