"""A response step by step, as curve.csv and history.csv hold it."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..curves.metrics import Array, still_rising
from .response import Response


@dataclass(frozen=True)
class Line:
    """A curve that is kept only to be drawn."""

    displacement: list[float]
    load: list[float]


@dataclass(frozen=True)
class Curve:
    columns: Mapping[str, Array]

    @property
    def roof(self) -> Array:
        return self.columns["roof_displacement_mm"]

    @property
    def shear(self) -> Array:
        return self.columns["base_shear_kN"]

    @property
    def worst_drift(self) -> Array:
        return self.columns["max_storey_drift"]

    @property
    def still_rising(self) -> bool:
        return still_rising(self.shear)

    def to_csv(self) -> str:
        rows = (",".join(map(repr, row)) for row in np.column_stack(list(self.columns.values())).tolist())
        return "\n".join([",".join(self.columns), *rows, ""])

    @classmethod
    def from_csv(cls, text: str) -> "Curve":
        header, *rows = csv.reader(text.splitlines())
        return cls(dict(zip(header, np.array(rows, dtype=float).T, strict=True)))


def curve_of(response: Response) -> Curve:
    columns = {
        "roof_displacement_mm": response.roof,
        "base_shear_kN": response.shear,
        "max_storey_drift": _worst_drift(response),
        "wall_shear_kN": response.wall_shears[:, 0],
        "frame_shear_kN": response.shear - response.wall_shears[:, 0],
    }
    for storey in range(response.drifts.shape[1]):
        columns[f"storey_{storey + 1}_drift"] = response.drifts[:, storey]
        columns[f"storey_{storey + 1}_shear_kN"] = response.storey_shears[:, storey]
        columns[f"storey_{storey + 1}_wall_shear_kN"] = response.wall_shears[:, storey]
    if response.building.frames[0].name:
        columns |= {
            f"frame_{number}_shear_kN": shears for number, shears in enumerate(response.frame_shears.T, start=1)
        }
    return Curve(columns)


def history_of(response: Response) -> Curve:
    """Of an earthquake."""
    shaking = response.shaking
    columns = {
        "time_s": shaking.time,
        "ground_acceleration_g": shaking.ground,
        "roof_displacement_mm": response.roof,
        "base_shear_kN": response.shear,
        "max_storey_drift": _worst_drift(response),
    }
    columns |= {f"storey_{n}_drift": series for n, series in enumerate(response.drifts.T, 1)}
    columns |= {f"floor_{n}_acceleration_g": series for n, series in enumerate(shaking.accelerations.T, 1)}
    return Curve(columns | {f"{name}_energy_kNmm": series for name, series in shaking.energies.items()})


def _worst_drift(response: Response) -> Array:
    """With its sign, where the load reverses."""
    drifts = response.drifts
    if len(response.directions) == 1:
        return response.worst_drift
    return np.asarray(drifts[np.arange(len(drifts)), np.abs(drifts).argmax(axis=1)])
