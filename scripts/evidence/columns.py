"""Cyclic tests of concrete columns from the PEER Structural Performance Database, each as a model and a record."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from infill_opensees.curves.metrics import Array

# The share of P-Delta in the force that was reported. Where the ram leans, it lies between the two clear cases.
_P_DELTA = {"Shear provided": 1.0, "Feff provided": 0.0, "Feff computed": 0.0}
_SPELLINGS = {"Mugumura": "Muguruma", "Petrovski": "Petrovsky"}


@dataclass(frozen=True)
class ColumnTest:
    """A cantilever, in mm and kN."""

    number: int
    name: str
    series: str  # the leading author
    mode: str  # "flexure", "flexure-shear" or "shear"
    length: float
    axial: float
    axial_ratio: float
    p_delta: float
    section: dict[str, Any]
    displacements: Array
    forces: Array

    def values(self, drift: float) -> dict[str, Any]:
        """Two columns of twice the length under a long, rigid beam: halve the base shear and the displacement."""
        return {
            "name": self.name,
            "sections": {"column": self.section, "beam": {"kind": "elastic", "E": 2e5, "area": 1e9, "inertia": 1e18}},
            "frame": {
                "storey_heights": [2 * self.length],
                "bay_widths": [50_000],
                "columns": "column",
                "beams": "beam",
            },
            "loads": {"column": self.axial},
            "pushover": {"target_drift": drift, "max_storey_drift": 1, "p_delta": self.p_delta == 1, "time_limit": 60},
        }


def read_columns(folder: Path) -> tuple[list[ColumnTest], dict[int, str]]:
    """The tests that can be used, and why each other one is left out."""
    tests, left_out = [], {}
    for path in sorted(folder.glob("test_*.json")):
        entry, number = json.loads(path.read_bytes()), int(path.stem[5:])
        if reason := _objection(entry):
            left_out[number] = reason
        else:
            tests.append(_test(number, entry))
    return tests, left_out


def _objection(entry: dict[str, Any]) -> str | None:
    if abs(entry["L_Measured"] / entry["L_Inflection"] - 1) > 0.01:
        return "the displacement was not read at the point of inflection"
    if entry["Name"].startswith("Kowalsky et al. 1996"):
        return "lightweight concrete"
    if not (entry.get("dsp") or entry.get("dtb_rcs")):
        return "no ties are given"
    return None


def _test(number: int, entry: dict[str, Any]) -> ColumnTest:
    section = {"kind": "rc", "fc": entry["fpc"], "fy": entry["fyl"], **_shape(entry)}
    if entry["fsul"] > entry["fyl"]:
        section["fu"] = entry["fsul"]
    if entry["fyt"]:
        section["ties"]["fy"] = entry["fyt"]
    area = np.pi / 4 * entry["Diameter"] ** 2 if "diameter" in section else entry["Depth"] * entry["Width"]
    author = re.split(r"[\s,]", entry["Name"])[0]
    return ColumnTest(
        number=number,
        name=entry["Name"].strip(),
        series=_SPELLINGS.get(author, author),
        mode=entry["FailureType"].lower(),
        length=entry["L_Inflection"],
        axial=entry["AxLoad"],
        axial_ratio=1000 * entry["AxLoad"] / (area * entry["fpc"]),
        p_delta=_P_DELTA.get(entry["P_Delta"], 0.5),
        section=section,
        displacements=np.array(entry["data"]["disp"], dtype=float),
        forces=np.array(entry["data"]["force"], dtype=float),
    )


def _shape(entry: dict[str, Any]) -> dict[str, Any]:
    if entry["Type"] == "Spiral":
        return {
            "diameter": entry["Diameter"],
            "cover": entry["cc"],
            "bars": {"ring": [f"{entry['nlb']:.0f}x{entry['dlb']}"]},
            "ties": {"diameter": entry["dsp"], "spacing": entry["s"], "spiral": True},
        }
    across, along = round(entry["nib_per"]), 2 * round(entry["nib_par"])
    face = [f"2x{entry['dlb_c'] or entry['dlb']}", *[f"{across}x{entry['dlb']}"] * (across > 0)]
    return {
        "depth": entry["Depth"],
        "width": entry["Width"],
        "cover": entry["cc_per"],
        "bars": {"top": face, "middle": [f"{along}x{entry['dlb']}"] * (along > 0), "bottom": face},
        "ties": {"diameter": entry["dtb_rcs"], "spacing": entry["s_rcs"], "legs": round(entry["nsl"])},
    }
