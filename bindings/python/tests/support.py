"""A coarse tank that the tests share. They run eit from EIT_PROGRAM."""
import functools
import os
import tempfile
import unittest
from pathlib import Path

import numpy as np

import eitplugin

ROD = dict(centre=[0.4, 0.2], radius=0.25, conductivity=0.8)
TANK = dict(
    geometry=dict(script="disk", radius=1),
    electrodes=dict(count=16, width=0.15, contact=0.05),
    data=dict(currents="adjacent", measure="adjacent"),
    mesh=dict(size=0.2, edge_size=0.3, growth=0.8, image_size=0.12),
    estimate=dict(electrodes=False),
)
FINER = dict(size=0.15, edge_size=0.25, growth=0.7)

# For each pattern, the measurements off the driven electrodes, starting after the drive.
PATTERNS, MEASUREMENTS = np.arange(16)[:, None], (np.arange(16)[:, None] + np.arange(2, 15)) % 16


@functools.cache
def voltages(with_rod):
    return eitplugin.simulate(TANK, mesh=FINER, target=dict(inclusions=[ROD] if with_rod else [])).voltages


def bar(**tables):
    """Two triangles of 2 × 1 m, whose corners are point electrodes."""
    nodes = np.array([[0, 0], [2, 0], [2, 1], [0, 1]])
    return dict(geometry=dict(mesh=dict(nodes=nodes, cells=[[0, 1, 2], [0, 2, 3]])), forward=dict(order=1),
                electrodes=dict(positions=nodes, width=0), data=dict(currents=np.array([[1, 2, 4, 3]] * 2)), **tables)


class InScratch(unittest.TestCase):
    """Works in an empty folder, whose name needs quoting."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="eit 'ö' ")
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        self.folder = Path(scratch.name)
        os.chdir(self.folder)

    def assert_at_rod(self, nodes, values):
        self.assertLess(np.linalg.norm(nodes[np.argmin(values)] - ROD["centre"]), 0.15)
