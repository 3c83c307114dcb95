"""A column's peak, stiffness, drift capacity and mode, as tested and as predicted. mm and kN."""

from collections.abc import Callable, Mapping
from dataclasses import astuple, dataclass
from typing import Any

import numpy as np

from infill_opensees.assessment.assessment import assess
from infill_opensees.curves.metrics import DUCTILITY_LEVEL, Array, at_row, first_reach
from infill_opensees.model import Model
from infill_opensees.response.recording import push

from .columns import ColumnTest

SECANT_LEVEL = 0.7
_PUSHED_TO = 0.25  # drift
_GROUPS: dict[str, Callable[[ColumnTest], bool]] = {
    "all": lambda test: True,
    "axial load under 0.1 fc Ag": lambda test: test.axial_ratio < 0.1,
    "0.1 to 0.3": lambda test: 0.1 <= test.axial_ratio < 0.3,
    "0.3 and over": lambda test: test.axial_ratio >= 0.3,
    "failed in flexure": lambda test: test.mode == "flexure",
    "failed in shear, before or after yield": lambda test: test.mode != "flexure",
    "rectangular": lambda test: "depth" in test.section,
    "round": lambda test: "diameter" in test.section,
}


@dataclass(frozen=True)
class Figures:
    peak: float
    stiffness: float  # the secant at 70% of the peak
    capacity: float | None  # where the load falls below 80% of the peak for good
    fails_in_shear: bool


def envelopes(test: ColumnTest) -> list[tuple[Array, Array]]:
    """In each direction, the readings that go further than any before; both positive."""
    found = []
    for sign in (1, -1):
        x, y = sign * test.displacements, sign * test.forces
        further = x > np.maximum.accumulate(np.concatenate([[0.0], x[:-1]]))
        if further.sum() > 2 and y[further].max() > 0.5 * abs(y).max():
            found.append((np.concatenate([[0.0], x[further]]), np.concatenate([[0.0], y[further]])))
    return found


def measure(test: ColumnTest) -> Figures:
    sides = envelopes(test)
    capacities = [capacity for x, y in sides if (capacity := _capacity(x, y)) is not None]
    stiffness = float(np.mean([_secant(x, y, y.max()) for x, y in sides]))
    return Figures(
        max(float(y.max()) for _, y in sides), stiffness, min(capacities, default=None), test.mode != "flexure"
    )


def predict(
    test: ColumnTest, constants: Mapping[str, float] | None = None, changes: Mapping[str, object] | None = None
) -> tuple[Figures, Array, Array]:
    """With the curve. The peak and the mode are read up to the test's last displacement."""
    response = push(Model(**test.values(_PUSHED_TO)).with_values(changes or {}), constants=constants)
    x, y = np.maximum.accumulate(response.roof) / 2, response.shear / 2
    if 0 < test.p_delta < 1:
        y = y - test.p_delta * test.axial * x / test.length
    last = float(abs(test.displacements).max())
    peak = max(float(y[x <= last].max()), float(np.interp(last, x, y)))
    failures = assess(response).column_shear.failures
    in_shear = bool(failures) and failures[0].roof_displacement / 2 <= last
    capacity = _capacity(x, y) or (None if response.stop.is_early else float(x[-1]))
    return Figures(peak, _secant(x, y, peak), capacity, in_shear), x, y


def ratios(predicted: Figures, measured: Figures) -> list[float | None]:
    """Of peak, stiffness and drift capacity; None where either lacks it."""
    pairs = zip(astuple(predicted)[:3], astuple(measured)[:3], strict=True)
    return [ours / theirs if ours and theirs else None for ours, theirs in pairs]


def scatter(tests: list[ColumnTest], predictions: list[Figures]) -> dict[str, dict[str, Any]]:
    """Predicted / measured, by group of tests."""
    table = np.array([ratios(ours, measure(test)) for test, ours in zip(tests, predictions, strict=True)], dtype=float)
    in_shear = np.array([ours.fails_in_shear for ours in predictions])
    found = {}
    for group, belongs in _GROUPS.items():
        chosen = np.array([belongs(test) for test in tests])
        figures = {
            name: _spread(column)
            for name, column in zip(("peak", "stiffness", "capacity"), table[chosen].T, strict=True)
        }
        found[group] = {**figures, "in_shear": round(float(in_shear[chosen].mean()), 3)}
    return found


def _spread(values: Array) -> dict[str, float]:
    values = values[np.isfinite(values)]
    low, median, high = np.percentile(values, [5, 50, 95])
    figures = {"mean": values.mean(), "median": median, "cov": values.std(ddof=1) / values.mean()}
    figures |= {"log": np.log(values).std(ddof=1), "low": low, "high": high}
    return {"n": len(values), **{name: round(float(value), 3) for name, value in figures.items()}}


def _secant(x: Array, y: Array, peak: float) -> float:
    return SECANT_LEVEL * peak / at_row(x, first_reach(y, SECANT_LEVEL * peak) or 0.0)


def _capacity(x: Array, y: Array) -> float | None:
    level = DUCTILITY_LEVEL * y.max()
    last = int(np.flatnonzero(y >= level)[-1])
    return None if last == len(y) - 1 else float(np.interp(-level, -y[last : last + 2], x[last : last + 2]))
