"""Turns the tables of a case into JSON, with its arrays as attachments."""
from __future__ import annotations

import math
import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _files
from ._errors import InputError

# Numbers under these keys stand for a file, even as a list or in one line.
TABLES = re.compile(r"data\.(voltages|imaginary|reference|reference_imaginary|currents|measure)|electrodes\.positions|estimate\.tape"
                    r"|target\.conductivity|(geometry|target\.inclusions.*)\.points")


def _is_table(array: NDArray[Any], key: str) -> bool:
    if key.startswith("geometry."):
        # A script's constant may be a list or a table, whatever its name.
        return array.squeeze().ndim > 1 or (key == "geometry.points" and np.iscomplexobj(array))
    return array.ndim > 0 and TABLES.fullmatch(key) is not None


class Encoder:
    def __init__(self) -> None:
        self.attachments: list[bytes] = []

    def table(self, table: Mapping[Any, Any], prefix: str = "") -> dict[str, Any]:
        return {str(key): self._plain(value, f"{prefix}{key}") for key, value in table.items()}

    def _plain(self, value: Any, key: str) -> Any:
        if value is None or isinstance(value, (str, bool, int)):
            return value
        if isinstance(value, float):
            if math.isnan(value):
                raise InputError(f"{key}: it is NaN, and a number is needed.")
            return value if math.isfinite(value) else str(value)
        if isinstance(value, os.PathLike):
            return os.fsdecode(value)
        if isinstance(value, Mapping):
            return self._attach(_files.mesh(value)) if key == "geometry.mesh" else self.table(value, f"{key}.")
        if isinstance(value, (list, tuple)) and not TABLES.fullmatch(key):
            return [self._plain(item, f"{key}[{index + 1}]") for index, item in enumerate(value)]
        # The names of a data frame's columns say what they hold, as a file's header does.
        if hasattr(value, "to_csv") and any(isinstance(name, str) for name in getattr(value, "columns", [])):
            return self._attach(value.to_csv(index=False).encode())
        return self._array(value, key)

    def _array(self, value: Any, key: str) -> Any:
        if isinstance(value, (np.ndarray, np.generic)) and value.ndim < 2 and value.dtype.kind in "biuU" and not _is_table(np.asarray(value), key):
            return value.tolist()
        array = _files.numbers(value, key)
        if key == "data.currents" and array.shape in [(2,), (4,)]:
            array = array[None]  # One pair, or one A, B, M, N. A line would be read as a column.
        if _is_table(array, key):
            is_mask = key == "geometry.points" and array.ndim == 2 and min(array.shape) > 3 and np.isin(array, [0, 1, 255]).all()
            return self._attach(_files.mask(array) if is_mask else _files.table(array))
        if np.iscomplexobj(array):
            raise InputError(f"{key}: it cannot be complex. Give a permittivity or a phase under its own key.")
        if array.squeeze().ndim > 1:
            raise InputError(f"{key}: it takes no table, and this array is {' × '.join(map(str, array.shape))}.")
        if array.ndim == 0:
            return self._plain(array.item(), key)
        return [self._plain(item, f"{key}[{index + 1}]") for index, item in enumerate(array.ravel().tolist())]

    def _attach(self, contents: bytes) -> dict[str, int]:
        self.attachments.append(contents)
        return {"$attached": len(self.attachments) - 1}
