import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from numpy.testing import assert_allclose

import eitplugin
from support import InScratch

DOCS = Path(__file__).resolve().parents[3] / "docs"


def follow(page):
    names = {"print": lambda _: None}
    for block in re.findall(r"```python\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL):
        exec(block, names)
    return SimpleNamespace(**names)


def potentials(mesh, source, sink):
    """By linear elements, with a current of 1 between two nodes."""
    stiffness = np.zeros((len(mesh.node), len(mesh.node)))
    for corners, sigma in zip(mesh.element, mesh.perm):
        affine = np.column_stack([np.ones(3), mesh.node[corners, :2]])
        gradients = np.linalg.inv(affine)[1:]
        stiffness[np.ix_(corners, corners)] += sigma * abs(np.linalg.det(affine)) / 2 * gradients.T @ gradients
    return np.linalg.pinv(stiffness)[:, [source, sink]] @ [1, -1]


class Manual(InScratch):
    def test_the_page_of_python(self):
        page = follow("python.md")
        assert_allclose(page.result.nodes[page.result.conductivity.argmin()], [0.06, 0.03], atol=0.015)
        assert_allclose(page.imager.nodes[page.change.argmin()], [0.06, 0.03], atol=0.015)
        self.assertTrue(Path("result/report.html").exists())

    def test_the_page_for_people_from_pyeit(self):
        page = follow("from-pyeit-and-eidors.md")
        assert_allclose(page.imager.nodes[page.ds.argmax()], [0.4, 0.4], atol=0.1)
        self.assertTrue((page.v0 > 0).all())

        ring = np.arange(8)
        node = np.vstack([np.column_stack([np.cos(ring * np.pi / 4), np.sin(ring * np.pi / 4), 0 * ring]), [0.1, 0.2, 0]])
        mesh = SimpleNamespace(node=node, element=np.column_stack([ring, (ring + 1) % 8, 0 * ring + 8]), el_pos=ring[::-1], perm=1.0 + ring % 3)
        protocol = SimpleNamespace(ex_mat=np.array([[0, 4], [1, 2]]), meas_mat=np.array([[2, 1, 0], [6, 5, 0], [7, 3, 1]]))
        fields = [potentials(mesh, *mesh.el_pos[pair])[mesh.el_pos] for pair in protocol.ex_mat]
        expected = [fields[drive][n] - fields[drive][m] for n, m, drive in protocol.meas_mat]
        assert_allclose(eitplugin.simulate(page.case_of(mesh, protocol)).voltages, expected, rtol=1e-9)
