"""The slope of a curve's first linear part."""

import math
from dataclasses import dataclass

import numpy as np

from .metrics import Array, at_row
from .noise import Noise

# Shares of the peak load.
_SEATING_ENDS_BY = 0.15
_SHORTEST_LINE = 0.1
_AT_REST = 0.03

_SEATING_SOFTNESS = 1.25  # seating is at least this many times as flexible as what follows
_SIGNIFICANCE = 10.0  # variances of the noise that a knee must explain
_MOST_KNEES = 120


@dataclass(frozen=True)
class FittedLine:
    """A slope in kN/mm, its standard error as a share of it, and the seating slack before it in mm."""

    slope: float
    error: float = 0.0
    slack: float = 0.0


def secant(x: Array, y: Array, row: float) -> float:
    """From the origin to a fractional row."""
    moved = at_row(x, row)
    return at_row(y, row) / moved if moved > 0 else math.inf


def first_segment(x: Array, y: Array, peak: float) -> FittedLine | None:
    """The first side of a polyline, after any seating."""
    rising = [row for row in range(len(x) - 1) if x[row + 1] > x[row] and y[row + 1] > y[row]]
    slopes = [float((y[row + 1] - y[row]) / (x[row + 1] - x[row])) for row in rising]
    for order, (row, slope) in enumerate(zip(rising, slopes, strict=True)):
        is_stiffening = order + 1 < len(slopes) and slopes[order + 1] > _SEATING_SOFTNESS * slope
        if y[row + 1] > (_SEATING_ENDS_BY if is_stiffening else _AT_REST) * peak:
            return FittedLine(slope, slack=float(x[row] - y[row] / slope))
    return None


def fitted_line(x: Array, y: Array, peak: float, noise: Noise) -> FittedLine | None:
    """A line through the rising readings, cut back at each knee until none is left.

    Displacement is fitted to load: at this stage its noise is by far the greater share of the reading.
    """
    loaded = y > max(3 * noise.load, 1e-6 * peak)
    x, y = x[loaded], y[loaded]
    if len(y) < 2 or np.ptp(y) < 1e-6 * peak:
        return None
    while (inside := _cut_at_knee(x, y, peak, noise)) is not None:
        x, y = x[inside], y[inside]
    flexibility, slack = _fit(x, y)
    if flexibility <= 0:
        return None
    scatter = np.hypot(noise.displacement, noise.load * flexibility) * np.sqrt(noise.rows)
    return FittedLine(1 / flexibility, float(scatter / (np.std(y) * np.sqrt(len(y)) * flexibility)), slack)


def _fit(x: Array, y: Array) -> tuple[float, float]:
    flexibility = float(np.dot(y - y.mean(), x) / np.sum((y - y.mean()) ** 2))
    return flexibility, float(x.mean() - flexibility * y.mean())


def _cut_at_knee(x: Array, y: Array, peak: float, noise: Noise) -> np.ndarray | None:
    """The readings on the near side of the clearest knee, or beyond it if it ends the seating."""
    flexibility, slack = _fit(x, y)
    misfit = x - slack - flexibility * y
    variance = (noise.displacement**2 + (noise.load * flexibility) ** 2) * (2 * noise.rows - 1)
    best, inside = _SIGNIFICANCE * variance + len(x) * (1e-3 * np.ptp(x)) ** 2, None
    levels = np.unique(y)[1:-1]
    for knee in levels[:: max(1, len(levels) // _MOST_KNEES)]:
        hinge = np.maximum(y - knee, 0)
        along, offset = _fit(hinge, y)
        hinge -= offset + along * y
        if (size := np.dot(hinge, hinge)) <= 0:
            continue
        change = np.dot(hinge, misfit) / size
        below = flexibility - change * along
        is_seating = knee <= _SEATING_ENDS_BY * peak and below > _SEATING_SOFTNESS * (below + change) > 0
        side = y >= knee if is_seating else y <= knee
        if change**2 * size > best and np.ptp(y[side]) >= _SHORTEST_LINE * peak:
            best, inside = change**2 * size, side
    return inside
