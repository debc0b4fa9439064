"""Pictures with matplotlib, which is imported only for them."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._result import Result

UNITS = {"conductivity": " (S/m)", "phase": " (°)"}

# Odd, so that a slice runs through the middle.
VOXELS = 127


def draw(result: Result, name: str, ax: Axes | None, level: float | None, style: dict[str, Any]) -> Axes:
    try:
        from matplotlib import pyplot
    except ImportError as missing:
        raise ImportError("Plots need matplotlib. Install it with: pip install matplotlib") from missing
    at_nodes = [key for key, values in result.arrays.items() if values.shape == result.conductivity.shape]
    if name not in at_nodes:
        raise InputError(f"The result has no array {name!r} at its nodes. It has: {', '.join(at_nodes)}.")
    if ax is None:
        _, ax = pyplot.subplots()
    if not {"norm", "vmin", "vmax"} & style.keys():
        style = {**_colours(name, result.arrays[name], result.summary["background"]), **style}

    centres = np.array([electrode["centre"] for electrode in result.summary["electrodes"]])
    if result.nodes.shape[1] == 2:
        image, shown = _flat(result, name, ax, style), np.full(len(centres), True)
    else:
        level = float(centres[:, 2].mean()) if level is None else level
        distances = np.abs(centres[:, 2] - level)
        image, shown = _slice(result, name, ax, level, style), distances <= distances.min() + 0.05 * np.ptp(result.nodes[:, 2])
    for number in np.flatnonzero(shown):
        ax.text(*centres[number, :2], str(number + 1), ha="center", va="center", size="x-small",
                bbox={"boxstyle": "round", "facecolor": "white", "linewidth": 0.5})
    ax.set(aspect="equal", xlabel="x (m)", ylabel="y (m)")
    ax.use_sticky_edges = False
    ax.margins(0.06)
    beyond = result.arrays[name].min() < image.norm.vmin, result.arrays[name].max() > image.norm.vmax
    ends = ["neither", "min", "max", "both"][int(beyond[0]) + 2 * int(beyond[1])]
    ax.figure.colorbar(image, ax=ax, label=name + UNITS.get(name, ""), extend=ends)
    return ax


def _colours(name: str, values: Any, background: float) -> dict[str, Any]:
    from matplotlib.colors import LogNorm
    if name in ("change", "tidal"):
        reach = np.nanmax(np.abs(values)) or 1
        return {"cmap": "RdBu_r", "vmin": -reach, "vmax": reach}
    if name != "conductivity" or values.max() < 10 * values.min():
        return {}
    # A perfect conductor or insulator would leave no colour for the rest.
    low, high = max(values.min(), background / 1000), min(values.max(), background * 1000)
    return {"norm": LogNorm(low, high)} if low < high else {}


def _flat(result: Result, name: str, ax: Axes, style: dict[str, Any]) -> Any:
    # Values at the nodes would blur the edges that the cells follow.
    if name == "conductivity" and "cell_conductivity" in result.arrays:
        return ax.tripcolor(*result.nodes.T, result.cells, facecolors=result.arrays["cell_conductivity"], **style)
    return ax.tripcolor(*result.nodes.T, result.cells, result.arrays[name], **{"shading": "gouraud", **style})


def _slice(result: Result, name: str, ax: Axes, level: float, style: dict[str, Any]) -> Any:
    low, high = result.nodes.min(axis=0), result.nodes.max(axis=0)
    if not low[2] - 1e-9 <= level <= high[2] + 1e-9:
        raise InputError(f"The level {level:g} m is outside the body, which runs from {low[2]:g} to {high[2]:g} m.")
    side = (high - low).max()
    x, y, z = (low + high - side) / 2
    heights = z + side * (np.arange(VOXELS) + 0.5) / VOXELS
    nearest = np.argmin(np.where((low[2] < heights) & (heights < high[2]), np.abs(heights - level), np.inf))
    ax.set_title(f"z = {round(heights[nearest], 9):.3g} m")
    return ax.imshow(result.pixels(VOXELS, name)[nearest], extent=(x, x + side, y, y + side), **style)
