#!/usr/bin/env python3
"""Times eit on large mesh files: a cube with a resistive shell, as a head has, and 32 electrodes. Needs NumPy and meshio."""

import argparse
import itertools
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import meshio
import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int64]

BODY = """
geometry.mesh = "cube.msh"
electrodes.contact = 0.05
forward.order = 1
[data]
currents = "adjacent"
measure = "adjacent"
"""
SIMULATION = BODY + "[target]\nregions = { shell = 0.02 }\n"
CHANGE = BODY + 'voltages = "after/voltages.csv"\nreference = "before/voltages.csv"\n[estimate]\nchange = true\n'
TISSUE, SHELL, BLEED, FIRST_ELECTRODE = 1, 2, 3, 11


def simplices(numbers: Indices) -> Indices:
    """Cuts each box of a grid of node numbers about its diagonal: a simplex for each order in which the axes can be walked."""
    def corner(walked: tuple[int, ...]) -> Indices:
        return numbers[tuple(slice(1, None) if axis in walked else slice(-1) for axis in range(numbers.ndim))].ravel()
    walks = itertools.permutations(range(numbers.ndim))
    return np.concatenate([np.column_stack([corner(walk[:steps]) for steps in range(numbers.ndim + 1)]) for walk in walks])


def write_cube(path: Path, boxes: int) -> None:
    """The nodes are numbered at random, and the inner ones are a little out of place, as a mesher's would be."""
    random = np.random.default_rng(1)
    numbers = random.permutation((boxes + 1) ** 3).reshape(3 * [boxes + 1])
    places = np.stack(np.meshgrid(*3 * [np.linspace(0, 1, boxes + 1)], indexing="ij"), axis=-1)
    places[1:-1, 1:-1, 1:-1] += random.uniform(-0.15, 0.15, (*3 * [boxes - 1], 3)) / boxes
    nodes = np.empty((numbers.size, 3))
    nodes[numbers] = places

    cells = simplices(numbers)
    centres = sum(nodes[corners] for corners in cells.T) / 4
    in_shell = abs(abs(centres - 0.5).max(axis=1) - 0.42) < 0.03
    in_bleed = np.linalg.norm(centres - [0.35, 0.6, 0.5], axis=1) < 0.12
    blocks = [("tetra", cells[chosen], tag) for tag, chosen in [(TISSUE, ~in_shell & ~in_bleed), (SHELL, in_shell), (BLEED, in_bleed)]]
    names = {"tissue": [TISSUE, 3], "shell": [SHELL, 3], "bleed": [BLEED, 3]}

    def around(share: float) -> slice:
        return slice(round((share - 0.04) * boxes), round((share + 0.04) * boxes) + 1)
    out, back = [0.2, 0.4, 0.6, 0.8], [0.8, 0.6, 0.4, 0.2]
    walls = [(numbers[:, 0], out), (numbers[-1], out), (numbers[:, -1], back), (numbers[0], back)]
    belt = [(wall, along) for wall, way in walls for along in way]
    for k, (level, (wall, along)) in enumerate(itertools.product([0.3, 0.7], belt)):
        blocks.append(("triangle", simplices(wall[around(along), around(level)]), FIRST_ELECTRODE + k))
        names[f"electrode_{k + 1}"] = [FIRST_ELECTRODE + k, 2]
    tags = [np.full(len(corners), tag) for _, corners, tag in blocks]
    data = {"gmsh:physical": tags, "gmsh:geometrical": tags}
    meshio.write(path, meshio.Mesh(nodes, [block[:2] for block in blocks], cell_data=data, field_data=names), "gmsh22", binary=True)


def run(eit: str, folder: Path, command: str, case: str, output: str, *settings: str) -> tuple[float, float]:
    """The seconds of the whole process, and its peak memory in gigabytes."""
    (folder / "case.toml").write_text(case)
    words = [eit, command, "case.toml", "--output", output, *(word for setting in settings for word in ("--set", setting))]
    with (folder / "log.txt").open("w+") as log:
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen(words, cwd=folder, stderr=log).pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            log.seek(0)
            sys.exit(log.read())
    return seconds, usage.ru_maxrss * 1024 / 1e9


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eit")
    parser.add_argument("--boxes", type=int, default=100, help="along each side of the larger cube")
    arguments = parser.parse_args()
    eit, boxes = os.path.abspath(arguments.eit), arguments.boxes

    with tempfile.TemporaryDirectory() as temporary:
        folder, rows = Path(temporary), {}
        for side in (boxes // 2, boxes):
            # A child's peak memory starts at its parent's, so another process makes the mesh.
            with multiprocessing.Pool(1) as pool:
                pool.apply(write_cube, (folder / "cube.msh", side))
            simulated = rows[f"simulation, {(side + 1) ** 3:,} nodes"] = run(eit, folder, "simulate", SIMULATION, "before")
        run(eit, folder, "simulate", SIMULATION, "after", "target.regions.bleed=2")
        rows["change image on those, in one step"] = run(eit, folder, "reconstruct", CHANGE, "image", "solver.plugin=one-step")
        rows["the same, iterated, with the shell known"] = run(eit, folder, "reconstruct", CHANGE, "image", "estimate.known.shell=0.02")
    print("| Work | Whole run | Over the large simulation | Peak memory |\n|---|---|---|---|")
    for name, (seconds, memory) in rows.items():
        print(f"| {name} | {seconds:.3g} s | {seconds / simulated[0]:.2f} | {memory:.1f} GB |")


if __name__ == "__main__":
    main()
