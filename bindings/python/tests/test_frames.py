import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import eitplugin
from support import MEASUREMENTS, PATTERNS, TANK, InScratch, voltages


def rotating(frame):
    return frame[PATTERNS, MEASUREMENTS]


class Frames(InScratch):
    def imager(self, lay_out, **data):
        return eitplugin.imager(TANK, data=dict(voltages=lay_out(voltages(False)), driven=False, **data))

    def test_frames_come_as_the_voltages_of_the_case_do(self):
        full = voltages(True)
        whole = self.imager(lambda frame: frame)
        expected = whole(full)
        self.assertEqual(expected.shape, (1, len(whole.nodes)))
        self.assert_at_rod(whole.nodes, expected[0])
        self.assertAlmostEqual(expected.min(), -0.2, delta=0.1)

        layouts = {
            "16 × 13": rotating,
            "13 × 16": lambda frame: rotating(frame).T,
            "208": lambda frame: rotating(frame).ravel(),
            "16 × 16, rotating": lambda frame: frame[PATTERNS, (PATTERNS + np.arange(16)) % 16],
        }
        for name, lay_out in layouts.items():
            with self.subTest(name):
                imager = self.imager(lay_out)
                assert_allclose(imager(lay_out(full)), expected, atol=1e-6)
                assert_allclose(imager([lay_out(voltages(False)), lay_out(full)]), [0 * expected[0], expected[0]], atol=1e-6)
                if name == "208":
                    assert_allclose(imager(np.tile(lay_out(full)[:, None], 3)), np.tile(expected, (3, 1)), atol=1e-6)

    def test_frames_that_would_mislead_are_named(self):
        imager = self.imager(rotating)
        frame = rotating(voltages(True))
        with self.assertWarnsRegex(eitplugin.EitWarning, "1 of 2 frames are over 50 % away"):
            imager([frame, np.roll(frame, 1, axis=1)])
        with self.assertWarnsRegex(eitplugin.EitWarning, "1 of 1 frames have no image"):
            assert_array_equal(imager(np.ma.masked_equal(frame, frame[3, 3])), np.nan)
        for shape in (13, 16), (208, 13), ():
            with self.assertRaisesRegex(eitplugin.InputError, "a frame of this case is 16 × 13, or 208 numbers, or 16 × 16"):
                imager(np.ones(shape))
        self.assertEqual(imager(np.ones((0, 208))).shape, (0, len(imager.nodes)))
