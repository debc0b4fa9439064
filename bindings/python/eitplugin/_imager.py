from __future__ import annotations

import warnings

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import EitWarning
from ._files import numbers
from ._pipes import Message
from ._server import Handle


class Imager:
    """Images frames as they come, as the change from a reference. `eitplugin.imager` makes one."""

    nodes: NDArray[np.float64]
    """A row of x and y for each node, and z in a solid."""
    cells: NDArray[np.int64]
    """A row for each triangle or tetrahedron, of nodes that count from 0."""

    def __init__(self, handle: Handle, reply: Message) -> None:
        self._handle = handle
        self.nodes, self.cells = reply["arrays"]["nodes"], reply["arrays"]["cells"].astype(np.int64)

    def __call__(self, frames: ArrayLike) -> NDArray[np.float64]:
        """σ / σ of the reference − 1, as frames × nodes, for one frame or several, laid out as the case's voltages are."""
        array = numbers(frames, "frames")
        reply = self._handle.call({"call": "change", "shape": array.shape}, [array.real.tobytes()])
        for text in reply["warnings"]:
            warnings.warn(text, EitWarning, stacklevel=2)
        return np.asarray(reply["arrays"]["change"])
