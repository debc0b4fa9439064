from __future__ import annotations

import html
import operator
import os
from typing import TYPE_CHECKING, Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _plot
from ._errors import InputError
from ._pipes import Message
from ._server import Handle

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Path = Union[str, "os.PathLike[str]"]


class Result:
    """What a reconstruction, a simulation or a meshing gives. Units are SI."""

    nodes: NDArray[np.float64]
    """A row of x and y for each node, and z in a solid."""
    cells: NDArray[np.int64]
    """A row for each triangle or tetrahedron, of nodes that count from 0."""
    conductivity: NDArray[np.float64]
    """At the nodes."""
    arrays: dict[str, NDArray[Any]]
    """Every array by its name, such as "change", "uncertainty" and "jacobian"."""
    summary: dict[str, Any]
    """All that summary.json holds."""

    def __init__(self, handle: Handle, reply: Message) -> None:
        self._handle, self._main = handle, str(reply["main"])
        self.arrays, self.summary = reply["arrays"], reply["summary"]
        self.nodes, self.cells = self.arrays.pop("nodes"), self.arrays.pop("cells").astype(np.int64)
        self.conductivity = self.arrays["conductivity"]

    @property
    def voltages(self) -> NDArray[Any]:
        """The model's readings in volts: patterns × measurements, or one for each row of a list. A stack of targets comes first."""
        if "voltages" not in self.arrays:
            raise AttributeError("A mesh has no voltages. Simulate the case.")
        return self.arrays["voltages"]

    def pixels(self, side: int, array: str | None = None) -> NDArray[np.float64]:
        """The main array, or a named one, over the bounding square: top row first, and NaN outside the body.

        A solid gives voxels, bottom slice first.
        """
        if not 0 <= operator.index(side) < 2**31:
            raise InputError(f"An image cannot have {side} pixels a side.")
        reply = self._handle.call({"call": "pixels", "side": operator.index(side), "array": array})
        return np.asarray(reply["arrays"]["pixels"])

    def plot(self, array: str | None = None, *, ax: Axes | None = None, level: float | None = None, **style: Any) -> Axes:
        """Draws the main array, or a named one, and the electrodes. `style` goes to matplotlib, as cmap and vmin do.

        A solid is cut at the height `level`, by default that of its electrodes.
        """
        return _plot.draw(self, array or self._main, ax, level, style)

    def save(self, folder: Path) -> None:
        """Writes the files and the report, as the command does."""
        self._handle.call({"call": "save", "save": os.path.abspath(folder) if os.fspath(folder) else ""})

    def _repr_html_(self) -> str | None:
        if not self._handle.is_held:
            return None
        page = html.escape(self._handle.call({"call": "report"})["page"])
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts allow-downloads" style="width:100%;height:800px;border:0"></iframe>'

    def __repr__(self) -> str:
        status = f", {self.summary['status']}" if "status" in self.summary else ""
        return f"<eitplugin.Result of {self.summary['command']}{status}: {len(self.nodes)} nodes; {', '.join(self.arrays)}>"
