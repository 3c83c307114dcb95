"""A site's forces on the building, its amplified drifts, and where the static method does not serve."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...assessment.torsion import ACCIDENTAL, by_edges
from ...builder.linear import Array, LinearFrame
from ...builder.mesh import Mesh
from ...builder.twist import ElasticPlan
from ...curves.irregularity import is_weak, softer_than_above, softer_than_below
from ...description.building import Building
from ...description.floor_plan import AXES
from ...description.notes import Notes
from ...description.units import FORCE, LENGTH
from ...errors import InputError, Problem
from ...places import Place
from ...struts.static_forces import ASCE, NBCC, TITLES, WALLS, StaticForces, site_of, static_forces
from .loading import LoadCase
from .record import SeismicSummary

_ASCE_DRIFTS = {"low": 0.02, "normal": 0.02, "high": 0.015, "post-disaster": 0.01}
_ASCE_WALL_DRIFT = 0.007  # of masonry shear walls that are not cantilevers
_HEAVIER, _WIDER = 1.5, 1.3  # than the next storey, which makes it irregular
_LOW, _MODERATE = 0.2, 0.35  # IE S(0.2), at the ends of NBCC's two lowest bands


def site_forces(building: Building, notes: Notes) -> list[StaticForces]:
    """By axis; empty without [seismic]."""
    if not (table := building.seismic):
        return []
    if not (building.masses and sum(building.masses)):
        raise InputError(Problem("seismic", "needs the building's weight", "Give the floors' loads, in [loads]."))
    site = site_of(building)
    for key in ("Rd", "Ro") if site.code == NBCC else ():
        if key not in table.model_fields_set:
            notes.assume(f"seismic.{key}", 1, "that of unreinforced masonry")
    if site.code == ASCE and table.S1 is None:
        notes.assume("seismic.S1", "1.5 SD1", "for the least base shear")
    if table.IE is None:
        notes.assume("seismic.IE", site.importance, "by spectrum.importance")
    if table.period is None:
        notes.assume("seismic.period", "the code's formula")
    return [static_forces(building, axis) for axis in range(2 if building.plan else 1)]


def accidental_eccentricity(building: Building, frame: LinearFrame, static: list[StaticForces]) -> float:
    """Of a plan. ASCE 7 amplifies it by Ax, for which the greatest ratio of drifts stands in all floors."""
    assert building.plan and building.spectrum
    code, ratio = building.spectrum.code, _edge_ratio(building, frame, static)
    amplified = min(max((ratio / 1.2) ** 2, 1.0), 3.0) if code == ASCE else 1.0
    return max(ACCIDENTAL[code] * amplified, abs(building.pushover.eccentricity))


def _edge_ratio(building: Building, frame: LinearFrame, static: list[StaticForces]) -> float:
    if not building.plan:
        return 1.0
    elastic, code = ElasticPlan(building.plan, frame.flexibility), site_of(building).code
    checks = ((axis, check) for axis, own in enumerate(static) for check in by_edges(elastic, own.forces, code))
    return max(check.value for axis, check in checks if check.direction == AXES[axis])


def describe_seismic(
    building: Building, static: list[StaticForces], cases: list[LoadCase], walls: dict[Place, float], notes: Notes
) -> SeismicSummary:
    """`walls` has the nominal strength of each that bears, in kN."""
    along = [_along(building, static, axis, cases, walls, notes) for axis in range(len(static))]
    _note_masonry(building, notes)
    return replace(along[0], along_y=along[1] if building.plan else None)


def _along(
    building: Building,
    static: list[StaticForces],
    axis: int,
    cases: list[LoadCase],
    walls: dict[Place, float],
    notes: Notes,
) -> SeismicSummary:
    own, code = static[axis], site_of(building).code
    cases = [case for case in cases if case.frame.mesh.building.axis == axis]
    cracked = [LinearFrame(case.frame.mesh, cracked=True) for case in cases]
    elastic = np.max([_drifts(frame, case.loads) for frame, case in zip(cracked, cases, strict=True)], axis=0)
    drifts, limit, where = own["A"] * elastic, _drift_limit(building, own), f" along {AXES[axis]}" * bool(building.plan)
    for storey in np.flatnonzero(drifts > limit).tolist():
        notes.fail(f"the amplified drift{where} FAILS the limit of {100 * limit:g}%.", Place("storey", storey))
    _note_gaps(building, axis, drifts, notes)
    if (given := float(cases[0].loads.sum())) < 0.999 * own["V"]:
        shears = (FORCE.show(shear, building.units, 3) for shear in (given, own["V"]))
        notes.fail("loads.lateral, {}, is used, but is less than the code's base shear of {}.".format(*shears))
    period = cracked[0].modes(building.masses or [])[0].period
    if building.seismic and building.seismic.period and own["T"] > max(period, own["Ta"]):
        notes.warn(f"seismic.period is longer than this model's own{where}, {period:.2f} s. The forces may be too low.")
    edge_ratio = _edge_ratio(building, cases[0].frame, static)
    irregular = list(dict.fromkeys(_irregularities(building, cases, walls, edge_ratio)))
    if bar := _bar_to_static_method(building, own["T"], irregular):
        notes.fail(bar)
    elif irregular and code == ASCE:
        notes.warn(f"The building has {', '.join(irregular)}. ASCE 7's limits on such buildings are not checked.")
    return SeismicSummary(
        code=code,
        system=own.system,
        weight=own["W"] / 1000,
        period=own["T"],
        base_shear=own["V"] / 1000,
        forces=(cases[0].loads / 1000).tolist(),
        drifts=drifts.tolist(),
        drift_limit=limit,
        irregularities=irregular,
        static_method_allowed=not bar if code == NBCC else None,
        eccentricity=abs(cases[0].frame.mesh.building.pushover.eccentricity) if building.plan else None,
    )


def _drifts(frame: LinearFrame, loads: Array) -> Array:
    """Of each storey's worst frame."""
    building = frame.mesh.building
    if not building.plan:
        return np.asarray(abs(np.diff(frame.floor_displacements(loads), prepend=0.0)) / building.floors.heights)
    elastic = ElasticPlan(building.plan, frame.flexibility)
    motions = elastic.under(loads, building.axis, building.pushover.eccentricity)
    sways = [
        max(
            abs(float(elastic.along(motions, storey, one.line) - elastic.along(motions, storey - 1, one.line)))
            for one in building.frames
            if one.line and any(one.columns[storey])
        )
        for storey in range(len(loads))
    ]
    return np.asarray(np.divide(sways, building.floors.heights))


def _drift_limit(building: Building, forces: StaticForces) -> float:
    assert building.spectrum
    if building.spectrum.code == NBCC or building.criteria.drift_limit:
        return building.drift_limit
    return _ASCE_WALL_DRIFT if forces.system == WALLS else _ASCE_DRIFTS[building.spectrum.importance]


def _note_gaps(building: Building, axis: int, drifts: Array, notes: Notes) -> None:
    """A wall is either part of the structure, or never touched by it."""
    for panel in building.panels:
        needed = drifts[panel.storey] * panel.storey_height
        if panel.frame.axis == axis and not panel.participating and panel.spaces[1] < needed:
            gap = LENGTH.show(needed, building.units, 2)
            notes.fail(
                f"the wall is left out, but FAILS to clear the frame: it needs a side_gap of {gap}.", panel.place
            )


def _irregularities(
    building: Building, cases: list[LoadCase], walls: dict[Place, float], edges: float
) -> Iterator[str]:
    storeys, masses = range(len(building.floors.heights)), building.masses or []
    for frame in (case.frame for case in cases):
        axis, stiffnesses = frame.mesh.building.axis, frame.storey_stiffnesses()
        strengths = [_strength(frame.mesh, walls, storey) for storey in storeys]
        if any(softer_than_above(stiffnesses, n) or softer_than_below(stiffnesses, n) for n in storeys):
            yield "a soft storey"
        if any(is_weak(strengths, storey) for storey in storeys):
            yield "a weak storey"
        lengths = [
            max(
                sum(one.span(n, bay) for bay, _ in enumerate(one.widths) if one.beams[n][bay])
                for one in building.frames_along(axis)
            )
            for n in storeys
        ]
        if any(max(pair) > _WIDER * min(pair) for pair in pairwise(lengths)):
            yield "a setback"
    # A lighter roof does not count.
    pairs = [*pairwise(masses[:-1]), *(pair for pair in pairwise(masses[-2:]) if pair[1] > pair[0])]
    if any(max(pair) > _HEAVIER * min(pair) for pair in pairs):
        yield "a heavy floor"
    if edges > (1.7 if site_of(building).code == NBCC else 1.2):
        yield "torsional sensitivity"


def _strength(mesh: Mesh, walls: dict[Place, float], storey: int) -> float | None:
    """In N: the walls, and the columns hinged at each end that a beam or the foundation holds."""
    total = 0.0
    for frame in mesh.building.frames_along(mesh.building.axis):
        own = 1000 * sum(strength for at, strength in walls.items() if (at.frame, at.storey) == (frame.name, storey))
        for line, column in enumerate(frame.columns[storey]):
            ends = sum(
                any(not frame.beam(level, bay).pinned for bay in frame.bays_at(level, line))
                for level in (storey - 1, storey)
            )
            if column and (ends := ends + (storey == 0 and not frame.is_pinned(0))):
                if (moment := column.plastic_moment(frame.column_gravity(storey, line))) is None:
                    return None
                own += ends * moment / frame.heights[storey]
        total += frame.count * own
    return total


def _bar_to_static_method(building: Building, period: float, irregular: list[str]) -> str:
    site, height = site_of(building), building.height / 1000
    hazard = site.importance * site.acceleration(0.2)
    if site.code != NBCC or hazard < _LOW:
        return ""
    if "a weak storey" in irregular:
        return f"NBCC does not permit a weak storey where IE S(0.2) is {_LOW} or more. Here it is {hazard:.2f}."
    tallest, longest = (20, 0.5) if irregular else (60, 2)
    if hazard < _MODERATE or (height < tallest and period < longest and "torsional sensitivity" not in irregular):
        return ""
    why = (
        f"has {', '.join(irregular)}, " * bool(irregular) + f"is {height:.0f} m high and has a period of {period:.2f} s"
    )
    return f"NBCC asks for a dynamic analysis, not these static forces: the building {why}."


def _note_masonry(building: Building, notes: Notes) -> None:
    table, site = building.seismic, site_of(building)
    assert table
    hazard, name = site.importance * site.acceleration(0.2), TITLES[site.code]
    tallest = 30 if hazard < _LOW else 15 if hazard < _MODERATE else 0
    for panel in (panel for panel in building.panels if panel.participating):
        is_plain, at = not panel.steel_ratio, panel.place
        if site.code == ASCE:
            notes.warn(f"R and Cd must be those of masonry walls. Whether {name} permits such walls is not checked.")
        elif is_plain and building.height > 1000 * tallest:
            limit = f" above {tallest} m" * bool(tallest)
            notes.fail(f"NBCC does not permit unreinforced masonry{limit} where IE S(0.2) is {hazard:.2f}.", at)
        most, kind = (1.0, "unreinforced") if is_plain else (1.5, "conventional")
        if site.code == NBCC and max(table.Rd, table.Ro) > most:
            notes.fail(f"NBCC gives {kind} masonry an Rd and Ro of {most:g}, so these forces are too low.", at)
        elif site.code == NBCC and not is_plain:
            notes.warn("Reinforced walls also need vertical bars, and have limits on height. Neither is checked.")
