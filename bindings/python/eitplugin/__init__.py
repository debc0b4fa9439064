"""Electrical impedance tomography: cases and NumPy arrays in, results and NumPy arrays out.

A case is the path of a case file, or a dict of its tables, in which an array may stand wherever a file may.
Tables that are given by name are laid over it, key by key, and None takes a key away:

    result = eitplugin.reconstruct("tank.toml", data=dict(voltages=volts), progress=print)
"""
from ._calls import imager, mesh, reconstruct, simulate
from ._errors import EitError, EitWarning, InputError, Interrupted
from ._imager import Imager
from ._result import Result
from ._server import Progress

__all__ = [
    "EitError", "EitWarning", "Imager", "InputError", "Interrupted", "Progress", "Result",
    "imager", "mesh", "reconstruct", "simulate",
]

# Tracebacks and pickles then have the names that last.
for _name in __all__:
    globals()[_name].__module__ = __name__
