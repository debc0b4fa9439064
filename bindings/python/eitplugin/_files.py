"""Arrays as the bytes of the files that they stand for."""
from __future__ import annotations

import io
import struct
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

MOST_BYTES = 2**31 - 1024


def numbers(value: object, key: str) -> NDArray[Any]:
    """Real or complex doubles, with NaN for what is masked."""
    masked: Any = np.ma  # Older NumPy has no types for it.
    try:
        array = masked.asarray(value)
        if array.dtype.kind not in "biufc":
            raise TypeError
    except (TypeError, ValueError):
        raise InputError(f"{key}: numbers in rows of one length are needed, and this {type(value).__name__} is not that.") from None
    if array.size * (16 if array.dtype.kind == "c" else 8) > MOST_BYTES:
        raise InputError(f"{key}: the array is over 2 GB. Pass it in parts.")
    doubles = array.astype(complex if array.dtype.kind == "c" else float, copy=False)
    return np.asarray(doubles.filled(np.nan), order="C")


def table(array: NDArray[Any]) -> bytes:
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def mask(array: NDArray[Any]) -> bytes:
    """A grey PNG, whose rows each start with their filter, 0."""
    def chunk(contents: bytes) -> bytes:
        return struct.pack(">I", len(contents) - 4) + contents + struct.pack(">I", zlib.crc32(contents))
    rows = np.pad(255 * (array != 0), [(0, 0), (1, 0)]).astype(np.uint8)
    header = struct.pack(">2I5B", array.shape[1], array.shape[0], 8, 0, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + header) + chunk(b"IDAT" + zlib.compress(rows.tobytes())) + chunk(b"IEND")


def mesh(mesh: Mapping[str, Any]) -> bytes:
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
