"""The forces for which MSJC 2011 B.3.5 (as given in TEK 14-23) has the bounding frame designed."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...assessment.torsion import every_way
from ...builder.linear import LinearFrame
from ...builder.mesh import Mesh
from ...builder.program import lateral_pattern
from ...description.building import Building, Direction
from ...description.notes import Notes
from ...places import Place
from ...struts.calculator import opening_rule
from ...struts.strut import size_struts
from ...struts.tms import FRAME_FACTOR
from .record import DesignForces, FrameForces

CODE = "msjc-2011"
_TITLES = {"csa-s304-04": "CSA S304.1-04", "tms-402-16": "TMS 402-16", "csa-s304-14": "CSA S304-14"}

Peaks = dict[Place, NDArray[np.float64]]


def title(code: str) -> str:
    return _TITLES.get(code) or (code.upper().replace("-", " ") if code.count("-") == 1 else code)


def frame_forces(
    building: Building, design_strengths: dict[Place, float], notes: Notes, code: str = CODE
) -> dict[Place, FrameForces]:
    """By panel, in kN and kN m: the worst of the directions, with the code's single struts and no gravity.

    `design_strengths` are the walls' factored strengths in kN.
    """
    settings = {"layout": "single", "width": code, "strength": "strut-area", "peak_drift": None, "residual_drift": None}
    settings["openings"] = opening_rule(building.struts)  # the rule that the design strengths took
    braced = replace(building, struts=building.struts.model_copy(update=settings))
    struts = size_struts(braced, Notes())
    if not struts:
        return {}
    ways = every_way(building)
    frames = [LinearFrame(Mesh(braced.pushed(**way), struts)) for way in ways]
    if moved := ways[0].get("eccentricity"):
        notes.assume("loads.lateral", f"moved by {moved:.0%} of the plan", "either way, along each axis in turn")
    loads = np.array(building.floors.lateral or lateral_pattern(building, frames[0]))
    if not building.floors.lateral:
        loads /= max(force / design_strengths[place] for place, force in _envelope(frames, loads)[1].items())
        notes.assume(
            "loads.lateral", f"the first wall at its design strength by {title(code)}", "for the frame's design forces"
        )
    members, thrusts = _envelope(frames, loads)

    table = {}
    for panel in {strut.panel.place: strut.panel for strut in struts}.values():
        place = panel.place
        horizontal, vertical = thrusts[place], thrusts[place] * panel.strut_rise / panel.bay_width
        utilisation = horizontal / design_strengths[place]
        if building.floors.lateral and utilisation > 1:
            notes.fail(f"the wall FAILS {title(code)}'s in-plane check under loads.lateral.", place)
        beams = [
            members[panel.frame.place("beam", level, panel.bay)]
            for level in (panel.storey - 1, panel.storey)
            if level >= 0 and panel.frame.beams[level][panel.bay]
        ]
        if building.floors.diaphragm:  # the slab takes the thrust in the analysis, but the beam must collect it
            beams.append(np.array([horizontal, 0.0, 0.0]))
        table[place] = FrameForces(
            load_given=bool(building.floors.lateral),
            base_shear=float(loads.sum()) / 1000,
            strut_horizontal=horizontal,
            strut_vertical=vertical,
            utilisation=utilisation,
            column=_design([members[panel.column_place(way)] for way in Direction], horizontal),
            beam=_design(beams, vertical),
        )
    return table


def _envelope(frames: list[LinearFrame], loads: NDArray[np.float64]) -> tuple[Peaks, dict[Place, float]]:
    """Each member's greatest axial force, shear and moment, and each strut's greatest horizontal force."""
    members: Peaks = {}
    struts: dict[Place, float] = {}
    for frame in frames:
        forces, thrusts = frame.member_forces(loads)
        for segment, (axial, first, second) in zip(frame.mesh.segments, forces, strict=True):
            key = segment.part.member.place
            shear = (first + second) / segment.part.length
            found = np.abs([axial / 1e3, shear / 1e3, max(abs(first), abs(second)) / 1e6])
            members[key] = np.maximum(members.get(key, 0.0), found)
        walls: dict[Place, float] = {}
        for truss, thrust in zip(frame.trusses, thrusts, strict=True):
            place = truss.part.panel.place
            walls[place] = walls.get(place, 0.0) + abs(thrust) * truss.cosine / 1000
        struts |= {place: max(struts.get(place, 0.0), force) for place, force in walls.items()}
    return members, struts


def _design(members: list[NDArray[np.float64]], added_shear: float) -> DesignForces:
    axial, shear, moment = np.max(members, axis=0).tolist()
    return DesignForces(axial, shear, moment, FRAME_FACTOR * shear + added_shear, FRAME_FACTOR * moment)
