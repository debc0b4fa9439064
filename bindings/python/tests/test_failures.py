import os
import pickle
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

import eitplugin
from support import TANK, InScratch, bar, voltages


def children(process):
    return [int(child) for path in Path(f"/proc/{process}/task").glob("*/children") for child in path.read_text().split()]


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rsplit(")", 1)[1].split()[0] != "Z"
    except OSError:
        return False


class Failures(InScratch):
    def test_bad_input_is_named(self):
        refusals = {
            r"\[prior\] lenght: is not a known key.*length": dict(prior=dict(lenght=0.2), data=dict(voltages=voltages(True))),
            "^data.voltages: the table is 15 × 16": dict(data=dict(voltages=voltages(True)[1:])),
            "data.voltages: numbers in rows of one length": dict(data=dict(voltages=[[1, 2], [3]])),
            "electrodes.width: it is NaN": dict(electrodes=dict(width=np.nan)),
            "electrodes.contact: it takes no table, and this array is 4 × 4": dict(electrodes=dict(contact=np.ones((4, 4)))),
            "electrodes.contact: it cannot be complex": dict(electrodes=dict(contact=1j)),
            r"inclusions\[1\]: a list may have no empty item": dict(target=dict(inclusions=[None])),
            "corners must count from 0 to 2": dict(geometry=dict(mesh=dict(nodes=np.eye(3), cells=[[1, 2, 3]]))),
        }
        for message, tables in refusals.items():
            with self.subTest(message), self.assertRaisesRegex(eitplugin.InputError, message):
                eitplugin.reconstruct(TANK, **tables)
        with self.assertRaisesRegex(eitplugin.InputError, "none.toml: there is no such file"):
            eitplugin.simulate("none.toml")

    def test_a_run_that_does_not_converge_warns(self):
        with self.assertWarnsRegex(eitplugin.EitWarning, "Stopped after 0 iterations"):
            eitplugin.reconstruct(TANK, data=dict(voltages=voltages(True)), solver=dict(iterations=0))

    def test_ctrl_c_keeps_the_best_iterate_and_the_process(self):
        def interrupt(news):
            if news.iteration == 0:
                os.kill(os.getpid(), signal.SIGINT)
        endless = dict(plugin="levenberg-marquardt", iterations=1000, tolerance=1e-300, damping=1e12)
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(eitplugin.Interrupted) as caught:
            eitplugin.reconstruct(TANK, data=dict(voltages=voltages(True)), mesh=None, estimate=None, solver=endless, progress=interrupt)
        self.assertEqual(caught.exception.result.summary["status"], "interrupted")
        self.assertAlmostEqual(np.nanmedian(caught.exception.result.pixels(8)), 1, delta=0.05)

    def test_a_callback_that_calls_back_is_refused(self):
        with self.assertRaisesRegex(eitplugin.EitError, "callback cannot call"):
            eitplugin.reconstruct(TANK, data=dict(voltages=voltages(True)), progress=lambda _: eitplugin.mesh(TANK))
        self.assertEqual(eitplugin.simulate(bar()).voltages.shape, (2,))

    def test_a_pickled_result_keeps_its_arrays(self):
        result = pickle.loads(pickle.dumps(eitplugin.simulate(bar())))
        self.assertEqual(result.cells.shape, (2, 3))
        with self.assertRaisesRegex(eitplugin.EitError, "Run the case again"):
            result.save("saved")

    def test_a_process_that_dies_is_replaced(self):
        earlier = eitplugin.simulate(bar())
        server, = [child for child in children(os.getpid()) if b"serve" in Path(f"/proc/{child}/cmdline").read_bytes()]
        os.kill(server, signal.SIGTERM)
        while is_running(server):
            time.sleep(0.01)
        with self.assertRaisesRegex(eitplugin.EitError, "eit ended unexpectedly, with the code 130"):
            earlier.pixels(4)
        self.assertEqual(eitplugin.simulate(bar()).pixels(4).shape, (4, 4))

    def test_the_process_ends_with_a_python_that_is_killed_though_its_fork_lives(self):
        code = "import os, sys, eitplugin, support\neitplugin.mesh(support.TANK)\nif os.fork() == 0: print(os.getpid(), flush=True)\nsys.stdin.read()"
        environment = {**os.environ, "TMPDIR": str(self.folder), "PYTHONPATH": os.pathsep.join(sys.path)}
        with subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment) as python:
            fork = int(python.stdout.readline())
            server, = set(children(python.pid)) - {fork}
            started = [server, *children(server)]
            self.assertEqual(len(started), 2)
            python.kill()
            deadline = time.monotonic() + 60
            while any(map(is_running, started)) and time.monotonic() < deadline:
                time.sleep(0.05)
            self.assertEqual([is_running(process) for process in (*started, fork)], [False, False, True])
        self.assertEqual(list(self.folder.glob("eit-*")), [])
