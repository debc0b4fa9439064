import json
import os
import subprocess
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import eitplugin
from support import FINER, ROD, TANK, InScratch, voltages


class Arrays(InScratch):
    def test_a_later_simulation_equals_the_command(self):
        voltages(True)
        Path("tank.toml").write_text("\n".join(
            f"{name}.{key} = {json.dumps(value)}" for name, table in {**TANK, "mesh": FINER}.items() for key, value in table.items()))
        moved = "target.inclusions=[{centre = [-0.3, 0.1], radius = 0.3, conductivity = inf}]"
        subprocess.run([os.environ["EIT_PROGRAM"], "simulate", "tank.toml", "-o", "cold", "--set", moved], check=True, capture_output=True)
        for _ in range(2):
            warm = eitplugin.simulate(Path("tank.toml"), target=dict(inclusions=[dict(centre=(-0.3, 0.1), radius=0.3, conductivity=np.inf)]))
            assert_array_equal(warm.voltages, np.loadtxt("cold/voltages.csv", delimiter=","))

    def test_a_script_and_what_it_includes_are_read_anew(self):
        def width(script, included):
            Path("body.geo").write_text(f'SetFactory("OpenCASCADE");\n{script}\nRectangle(1) = {{0, 0, 0, w, 1}};\n')
            Path("size.geo").write_text(f"w = {included};\n")
            # The sizes of the cells that are asked for stay the same.
            return eitplugin.mesh(TANK, geometry=dict(script="body.geo", radius=None), electrodes=dict(count=4)).nodes[:, 0].max()
        widths = [width("w = 2;", 1), width("w = 3;", 1), width('Include "size.geo";', 1), width('Include "size.geo";', 1.5)]
        assert_allclose(widths, [2, 3, 1, 1.5])

    def test_a_reconstruction_gives_its_arrays_files_and_report(self):
        heard = []
        result = eitplugin.reconstruct(TANK, data=dict(voltages=voltages(True)), output=dict(pixels=20, title='<b>"ö'), progress=heard.append)
        self.assert_at_rod(result.nodes, result.conductivity)
        self.assertEqual([news.misfit for news in heard if news.iteration is not None], [step["misfit"] for step in result.summary["history"]])
        self.assertEqual(result.summary["settings"]["data"]["voltages"], "data.voltages")

        edges = result.nodes[result.cells[:, 1:]] - result.nodes[result.cells[:, :1]]
        assert_allclose(np.linalg.det(edges).sum() / 2, np.pi, rtol=0.01)
        row, column = np.unravel_index(np.nanargmin(result.pixels(20)), (20, 20))
        assert_allclose([(column - 9.5) / 10, (9.5 - row) / 10], ROD["centre"], atol=0.15)

        result.save("saved")
        assert_array_equal(np.load("saved/pixels.npy"), result.arrays["pixels"])
        self.assertEqual(json.loads(Path("saved/summary.json").read_text()), result.summary)
        self.assertRegex(result._repr_html_(), r'^<iframe srcdoc="&lt;![^"<]{10000,}" sandbox')
        axes = result.plot("seen")
        assert_array_equal(axes.collections[0].get_array(), result.arrays["seen"])
        self.assertEqual([label.get_text() for label in axes.texts], [str(number) for number in range(1, 17)])

    def test_complex_arrays_pass_both_ways(self):
        # A uniform body whose contacts have its own phase reads as a real one does, over that admittivity.
        admittivity = 1 + 2j * np.pi * 1e6 * 8.8541878128e-12 * 5000
        phase = np.angle(admittivity, deg=True)
        contacts = dict(contact=0.05 / abs(admittivity), contact_phase=-phase)
        simulated = eitplugin.simulate(TANK, mesh=FINER, electrodes=contacts, data=dict(frequency=1e6), target=dict(permittivity=5000),
                                       output=dict(jacobian=True, potentials=True))
        assert_allclose(simulated.voltages, voltages(False) / admittivity, rtol=1e-7)
        self.assertTrue(all(np.iscomplexobj(simulated.arrays[name]) for name in ("jacobian", "potentials", "current_density")))

        result = eitplugin.reconstruct(TANK, data=dict(voltages=simulated.voltages), estimate=dict(permittivity=True, conductivity=False))
        assert_allclose(result.arrays["phase"], phase, atol=0.2)
        assert_allclose(result.voltages, simulated.voltages, rtol=0.05)

    def test_a_complex_series_has_the_phases_of_its_frames(self):
        # Readings that lag by an angle are those of a body with that phase.
        degrees = np.array([10, 12])
        frames = voltages(False) * np.exp(-1j * np.radians(degrees))[:, None, None]
        result = eitplugin.reconstruct(TANK, data=dict(voltages=frames, series=True), estimate=dict(permittivity=True))
        self.assertEqual(result.arrays["frames_phase"].shape, result.arrays["frames"].shape)
        assert_allclose(np.median(result.arrays["frames_phase"], axis=1), degrees, atol=0.3)

    def test_the_jacobian_the_fields_and_a_stack_have_their_axes_in_order(self):
        uniform = eitplugin.simulate(TANK, mesh=FINER, output=dict(jacobian=True, potentials=True))
        jacobian, potentials, density = (uniform.arrays[name] for name in ("jacobian", "potentials", "current_density"))
        # Voltages fall as 1 / σ, but for what the contacts take.
        assert_allclose(jacobian.sum(axis=1).reshape(16, 16)[0, 2:15], -uniform.voltages[0, 2:15], rtol=0.03)
        assert_allclose(uniform.nodes[potentials[4].argmax()], [0, 1], atol=0.1)
        areas = np.linalg.det(uniform.nodes[uniform.cells[:, 1:]] - uniform.nodes[uniform.cells[:, :1]]) / 2
        assert_allclose(areas @ density[0], [np.cos(np.pi / 8) - 1, np.sin(np.pi / 8), 0], atol=0.01)

        stack = eitplugin.simulate(TANK, target=dict(conductivity=[np.full((8, 8), sigma) for sigma in (1, 2, 4)])).voltages
        assert_allclose(stack[:, 0, 8], uniform.voltages[0, 8] / np.array([1, 2, 4]), rtol=0.02)

    def test_a_mask_has_its_top_row_first(self):
        rows, columns = np.mgrid[:40, :60]
        mask = (rows - 14.5) ** 2 + (columns - 39.5) ** 2 < 12 ** 2
        body = eitplugin.mesh(TANK, geometry=dict(script="outline", radius=None, points=mask, scale=0.1))
        assert_allclose((body.nodes.min(axis=0) + body.nodes.max(axis=0)) / 2, [4, 2.5], atol=0.05)

    def test_columns_nested_lists_and_complex_points_are_the_same_numbers(self):
        ring, contacts = np.exp(2j * np.pi * np.arange(16) / 16), np.linspace(0.05, 0.1, 16)
        rows, pixels = np.column_stack([ring.real, ring.imag]), np.ones((8, 8))
        pixels[0, 0], pixels[2, 5] = np.nan, 2

        def reading(points, contact, conductivity, currents):
            return eitplugin.simulate(TANK, geometry=dict(script="spline", radius=None, points=points),
                                      electrodes=dict(count=None, positions=points, contact=contact),
                                      data=dict(currents=currents, measure=None), target=dict(conductivity=conductivity)).voltages
        assert_array_equal(reading(ring, contacts[:, None], pixels.tolist(), [1, 2, 2, 3]),
                           reading(rows, contacts, pixels, np.array([[1, 2, 2, 3]])))
