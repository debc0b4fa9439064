"""Turns the tables of a case into JSON, and the arrays in them into the bytes of files."""
from __future__ import annotations

import io
import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

# Even one line of these is a table, and not a list of settings.
READINGS = {"data.voltages", "data.imaginary", "data.reference", "data.reference_imaginary"}

MOST_BYTES = 2**31 - 1024


def numbers(value: object, key: str) -> NDArray[Any]:
    """Real or complex doubles, with NaN for what is masked."""
    try:
        array = np.ma.asarray(value)
        if array.dtype.kind not in "biufc":
            raise TypeError
    except (TypeError, ValueError):
        raise InputError(f"{key}: numbers in rows of one length are needed, and this {type(value).__name__} is not that.") from None
    if array.size * (16 if array.dtype.kind == "c" else 8) > MOST_BYTES:
        raise InputError(f"{key}: the array is over 2 GB. Pass it in parts.")
    return np.asarray(array.astype(complex if array.dtype.kind == "c" else float).filled(np.nan), order="C")


class Encoder:
    def __init__(self) -> None:
        self.attachments: list[bytes] = []

    def table(self, table: Mapping[Any, Any], prefix: str = "") -> dict[str, Any]:
        return {str(key): self._plain(value, f"{prefix}{key}") for key, value in table.items()}

    def _plain(self, value: Any, key: str) -> Any:
        if value is None or isinstance(value, (str, bool, int)):
            return value
        if isinstance(value, float):
            return value if math.isfinite(value) else str(value)
        if isinstance(value, os.PathLike):
            return os.fsdecode(value)
        if isinstance(value, Mapping):
            return self._attach(_mesh_file(value)) if key == "geometry.mesh" else self.table(value, f"{key}.")
        if isinstance(value, (list, tuple)) and key not in READINGS and not any(getattr(item, "ndim", 0) > 1 for item in value):
            return [self._plain(item, f"{key}[{index + 1}]") for index, item in enumerate(value)]
        # The names of a data frame's columns say what they hold, as a file's header does.
        if hasattr(value, "to_csv") and any(isinstance(name, str) for name in getattr(value, "columns", [])):
            return self._attach(value.to_csv(index=False).encode())
        return self._array(value, key)

    def _array(self, value: Any, key: str) -> Any:
        if isinstance(value, (np.ndarray, np.generic)) and value.ndim < 2 and value.dtype.kind in "biuU" and key not in READINGS:
            return value.tolist()
        array = numbers(value, key)
        if array.ndim < 2 and key not in READINGS:
            if np.iscomplexobj(array):
                raise InputError(f"{key}: it cannot be complex. Give a permittivity or a phase under its own key.")
            return self._plain(array.tolist(), key)
        file = io.BytesIO()
        np.save(file, array)
        return self._attach(file.getvalue())

    def _attach(self, contents: bytes) -> dict[str, int]:
        self.attachments.append(contents)
        return {"$attached": len(self.attachments) - 1}


def _mesh_file(mesh: Mapping[str, Any]) -> bytes:
    """Triangles or tetrahedra in Medit's format, whose corners count from 1 and whose rows end in a group."""
    if not {"nodes", "cells"} <= set(mesh) <= {"nodes", "cells", "regions"}:
        raise InputError(f"geometry.mesh: it needs nodes and cells, and may have regions, but it has: {', '.join(map(str, mesh))}.")
    nodes, cells = numbers(mesh["nodes"], "geometry.mesh.nodes"), numbers(mesh["cells"], "geometry.mesh.cells")
    if (nodes.shape[1:], cells.shape[1:]) not in [((2,), (3,)), ((3,), (3,)), ((3,), (4,))]:
        raise InputError(f"geometry.mesh: nodes of shape {nodes.shape} and cells of shape {cells.shape} are neither triangles "
                         "nor tetrahedra. Each needs a row.")
    if not np.isin(cells, np.arange(len(nodes))).all():
        raise InputError(f"geometry.mesh.cells: the corners must count from 0 to {len(nodes) - 1}.")
    regions = numbers(mesh.get("regions", np.zeros(len(cells))), "geometry.mesh.regions")
    if regions.shape != (len(cells),) or (regions % 1 != 0).any() or (regions < 0).any():
        raise InputError("geometry.mesh.regions: each cell needs a whole number, from 0 on.")
    file = io.BytesIO()
    file.write(f"MeshVersionFormatted 2\nDimension {nodes.shape[1]}\nVertices\n{len(nodes)}\n".encode())
    np.savetxt(file, np.column_stack([nodes, np.zeros(len(nodes))]), "%.17g")
    file.write(f"{'Triangles' if cells.shape[1] == 3 else 'Tetrahedra'}\n{len(cells)}\n".encode())
    np.savetxt(file, np.column_stack([cells + 1, regions]), "%d")
    return file.getvalue()
