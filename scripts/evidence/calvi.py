"""The bare three-storey frame of Calvi, Magenes and Pampanin (2002). Nothing is fitted to it.

Strengths, tie spacings and loads are second-hand, from O'Reilly's model of the test.
"""

from typing import Any

import numpy as np

import infill_opensees as io

PEAK = 52.0  # kN, in both directions
GREATEST_DISPLACEMENT = 96.0  # mm at the roof
LAST_LOAD = 50.8
PROFILES = {72: (31.0, 60.0), 96: (38.5, 78.0)}  # the first and second floors, by the roof

_COLUMN_STRENGTHS, _BEAM_STRENGTHS = (17.1, 13.2, 13.5), (13.3, 13.8, 12.7)
_THICK_BARS = ((2, 2), (3, 0), (2, 1))  # of 12 mm, at the top and the bottom of each bay; all have two of 8 mm there
_JOINT_LOADS = [[15.9, 22.95, 20.6, 13.55]] * 2 + [[11.2, 15.9, 15.9, 11.2]]


def model_values() -> dict[str, Any]:
    sections = {}
    for storey, (column, beam) in enumerate(zip(_COLUMN_STRENGTHS, _BEAM_STRENGTHS, strict=True)):
        sections[f"c{storey}"] = _section(200, column, 135, 346, ["3x8"], ["3x8"])
        for bay, thick in enumerate(_THICK_BARS):
            top, bottom = (["2x8", *[f"{count}x12"] * bool(count)] for count in thick)
            sections[f"b{storey}{bay}"] = _section(330, beam, 115, 346, top, bottom)
    return {
        "name": "Calvi, Magenes and Pampanin (2002)",
        "sections": sections,
        "frame": {
            "storey_heights": [2000] * 3,
            "bay_widths": [3000, 1330, 2330],
            "columns": ["c0", "c1", "c2"],
            "beams": [[f"b{storey}{bay}" for bay in range(3)] for storey in range(3)],
            "joint_hoops": False,
        },
        "loads": {"column": _JOINT_LOADS},
        "pushover": {"pattern": [0.45, 0.9, 1], "target_drift": GREATEST_DISPLACEMENT / 6000},
    }


def floors_at(result: io.Result, roof: float) -> list[float]:
    curve = result.curve
    drifts = [np.interp(roof, curve.roof_displacement_mm, curve[f"storey_{storey}_drift"]) for storey in (1, 2)]
    return (2000 * np.cumsum(drifts)).tolist()


def _section(depth: float, fc: float, spacing: float, fy: float, top: list[str], bottom: list[str]) -> dict[str, Any]:
    ties = {"diameter": 4, "spacing": spacing, "fy": 386}
    bars = {"top": top, "bottom": bottom}
    return {
        "kind": "rc",
        "depth": depth,
        "width": 200,
        "fc": fc,
        "fy": fy,
        "fu": 459,
        "smooth_bars": True,
        "cover": 20,
        "bars": bars,
        "ties": ties,
    }
