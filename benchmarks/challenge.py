#!/usr/bin/python3
"""Scores a prior, by default total variation, on the training set of the Kuopio Tomography Challenge 2023. It needs SciPy.

usage: challenge.py PATH/TO/eit FOLDER [OPTION OF EIT...]     (the folder has ref.mat, data1.mat ... and true1.mat ...)
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.io import loadmat

SIDE, LEVELS = 256, (1, 4, 7)
CASE = """
geometry = {{ script = "disk", radius = 0.115 }}
electrodes = {{ count = 32, width = 0.01129, first = 90 }}
data = {{ voltages = {voltages}, reference = {reference}, current_unit = "mA", exclude = {exclude} }}
estimate.electrodes = false
prior.plugin = "total-variation"
output.segments = {side}
"""

# The challenge's window is a Gaussian of 80 pixels, cut off at twice that and scaled to the part inside the picture.
lags = np.subtract.outer(np.arange(SIDE), np.arange(SIDE)) / 80
WINDOW = np.exp(-lags**2 / 2) * (abs(lags) <= 2)
WINDOW /= WINDOW.sum(axis=1, keepdims=True)


def structural_similarity(first: NDArray[np.float64], second: NDArray[np.float64]) -> float:
    x, y, xx, yy, xy = (WINDOW @ image @ WINDOW.T for image in (first, second, first * first, second * second, first * second))
    brightness = (2 * x * y + 0.01**2) / (x * x + y * y + 0.01**2)
    structure = (2 * (xy - x * y) + 0.03**2) / (xx - x * x + yy - y * y + 0.03**2)
    return float((brightness * structure).mean())


def score(eit: str, folder: Path, target: int, level: int) -> float:
    def quoted(name: str) -> str:
        return json.dumps(str(folder / name), ensure_ascii=False)

    with tempfile.TemporaryDirectory() as scratch:
        case, output = Path(scratch, "case.toml"), Path(scratch, "out")
        missing = list(range(1, 2 * level - 1))
        case.write_text(CASE.format(voltages=quoted(f"data{target}.mat"), reference=quoted("ref.mat"), exclude=missing, side=SIDE), "utf-8")
        run = subprocess.run([eit, "reconstruct", case, "--output", output, *sys.argv[3:]], capture_output=True, text=True)
        if run.returncode != 0:
            sys.exit(run.stderr)
        found = np.loadtxt(output / "segments.csv", delimiter=",")
    truth = loadmat(folder / f"true{target}.mat")["truth"]
    return sum(structural_similarity(1.0 * (found == kind), 1.0 * (truth == kind)) for kind in (1, 2)) / 2


if len(sys.argv) < 3:
    sys.exit(__doc__)
rows = []
for level in LEVELS:
    rows.append([score(sys.argv[1], Path(sys.argv[2]).resolve(), target, level) for target in (1, 2, 3, 4)])
    print(f"| {level} | {2 * level - 2} |", *(f"{value:.2f} |" for value in rows[-1]), flush=True)
print(f"mean {np.mean(rows):.3f}")
