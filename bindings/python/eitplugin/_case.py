"""Turns the tables of a case into JSON, with its arrays as attachments."""
from __future__ import annotations

import math
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _files
from ._errors import InputError

# Even one line of these is a table, and not a list of settings.
READINGS = {"data.voltages", "data.imaginary", "data.reference", "data.reference_imaginary"}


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
            return self._attach(_files.mesh(value)) if key == "geometry.mesh" else self.table(value, f"{key}.")
        if isinstance(value, (list, tuple)) and key not in READINGS and not any(getattr(item, "ndim", 0) > 1 for item in value):
            return [self._plain(item, f"{key}[{index + 1}]") for index, item in enumerate(value)]
        # The names of a data frame's columns say what they hold, as a file's header does.
        if hasattr(value, "to_csv") and any(isinstance(name, str) for name in getattr(value, "columns", [])):
            return self._attach(value.to_csv(index=False).encode())
        return self._array(value, key)

    def _array(self, value: Any, key: str) -> Any:
        if isinstance(value, (np.ndarray, np.generic)) and value.ndim < 2 and value.dtype.kind in "biuU" and key not in READINGS:
            return value.tolist()
        array = _files.numbers(value, key)
        if array.ndim < 2 and key not in READINGS:
            if np.iscomplexobj(array):
                raise InputError(f"{key}: it cannot be complex. Give a permittivity or a phase under its own key.")
            return self._plain(array.tolist(), key)
        is_mask = key == "geometry.points" and array.ndim == 2 and min(array.shape) > 3 and np.isin(array, [0, 1, 255]).all()
        return self._attach(_files.mask(array) if is_mask else _files.table(array))

    def _attach(self, contents: bytes) -> dict[str, int]:
        self.attachments.append(contents)
        return {"$attached": len(self.attachments) - 1}
