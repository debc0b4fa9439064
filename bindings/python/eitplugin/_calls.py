from __future__ import annotations

import os
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, Optional, Union

from ._case import Encoder
from ._errors import EitWarning, InputError, Interrupted
from ._imager import Imager
from ._pipes import Message
from ._result import Path, Result
from ._server import Handle, Listener, Stopped, current

Table = Optional[Mapping[str, Any]]
Case = Union[Path, Mapping[str, Any], None]


def reconstruct(case: Case = None, *, progress: Listener = None, plugins: Sequence[Path] = (), **tables: Table) -> Result:
    """Estimates the conductivity from the case's voltages. Ctrl-C raises Interrupted, with the best iterate."""
    return Result(*_run("reconstruct", case, tables, progress, plugins))


def simulate(case: Case = None, *, progress: Listener = None, plugins: Sequence[Path] = (), **tables: Table) -> Result:
    """Computes the voltages of the case's target."""
    return Result(*_run("simulate", case, tables, progress, plugins))


def mesh(case: Case = None, *, progress: Listener = None, plugins: Sequence[Path] = (), **tables: Table) -> Result:
    """Makes the mesh with its electrodes, to look at before a run."""
    return Result(*_run("mesh", case, tables, progress, plugins))


def imager(case: Case = None, *, progress: Listener = None, plugins: Sequence[Path] = (), **tables: Table) -> Imager:
    """Prepares to image new frames as the change from the case's reference, or from its voltages if it has none."""
    return Imager(*_run("imager", case, tables, progress, plugins))


def _run(call: str, case: Case, tables: Mapping[str, Table], progress: Listener, plugins: Sequence[Path]) -> tuple[Handle, Message]:
    if not isinstance(case, (str, os.PathLike, Mapping, type(None))):
        raise InputError(f"A case is a path or a dict of tables, and not a {type(case).__name__}.")
    encoder = Encoder()
    fields = {
        "call": call,
        "folder": os.getcwd(),
        "path": os.fspath(case) if isinstance(case, (str, os.PathLike)) else None,
        "tables": encoder.table(_overlaid(case, tables) if isinstance(case, Mapping) else tables),
        "plugins": [os.fspath(folder) for folder in ([plugins] if isinstance(plugins, (str, os.PathLike)) else plugins)],
    }
    handle = Handle(current())
    try:
        reply = handle.call(fields, encoder.attachments, progress)
    except Stopped as stopped:
        interrupted = Interrupted("The best iterate is this exception's result.")
        interrupted.result = Result(handle, stopped.reply)
        raise interrupted from None
    for text in reply["warnings"]:
        warnings.warn(text, EitWarning, stacklevel=3)
    return handle, reply


def _overlaid(below: Mapping[str, Any], above: Mapping[str, Any]) -> dict[str, Any]:
    both = dict(below)
    for key, value in above.items():
        joins = isinstance(value, Mapping) and isinstance(below.get(key), Mapping)
        both[key] = _overlaid(below[key], value) if joins else value
    return both
