"""A plan's centres, how far it twists while elastic, and whether a code calls it torsionally sensitive.

Every rule is known second-hand. Lengths are in mm.
"""

import copy
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from ..builder.linear import Array, LinearFrame
from ..builder.program import Program
from ..builder.twist import ElasticPlan
from ..description.building import Building
from ..description.floor_plan import AXES
from ..places import line_name

_USUAL_CODE = "nbcc-2020"  # without a spectrum, as for the drift limits
_GREATEST = 99.0  # stands for a ratio to a displacement that is nil, or backwards
# By code: the accidental eccentricity, as a share of the floor's width.
ACCIDENTAL = {"nbcc-2020": 0.10, "asce-7": 0.05, "is-1893": 0.05, "eurocode-8": 0.05}
EDGE_LIMITS = {"nbcc-2020": 1.7, "asce-7": 1.2, "is-1893": 1.5}  # on the ratios of `by_edges`


@dataclass(frozen=True)
class FloorCentres:
    """Each is x and y."""

    floor: int
    mass: list[float]
    stiffness: list[float]
    bare_stiffness: list[float]


@dataclass(frozen=True)
class Sensitivity:
    """A rule, where the building comes nearest to breaking it or breaks it most."""

    rule: str
    value: float
    limit: float
    floor: int
    direction: str  # of the forces


@dataclass(frozen=True)
class Torsion:
    edge_ratio: float  # under the push's forces: the greater edge's roof displacement over the mean of the two
    edge: str  # its line
    period: float | None  # with the masses acting along the push alone
    centres: list[FloorCentres]
    code: str
    sensitive: bool
    checks: list[Sensitivity]


def code_of(building: Building) -> str:
    return building.spectrum.code if building.spectrum else _USUAL_CODE


def every_way(building: Building) -> list[dict[str, Any]]:
    """The keys of [pushover] that load it both ways.

    A plan is loaded along both axes, with its forces moved to either side by the accidental eccentricity, or by a
    greater one that the model gives.
    """
    if not building.plan:
        return [{"direction": side} for side in building.senses(0)]
    moved = max(ACCIDENTAL[code_of(building)], abs(building.pushover.eccentricity))
    sides = building.senses(0) + building.senses(1)
    return [{"direction": side, "eccentricity": sign * moved} for side in sides for sign in (1, -1)]


def describe_torsion(program: Program) -> Torsion | None:
    """None without a plan."""
    building, plan = program.building, program.building.plan
    if plan is None:
        return None
    without_walls = copy.copy(program.mesh)
    without_walls.trusses = []
    elastic = ElasticPlan(plan, program.flexibility)
    bare = ElasticPlan(plan, LinearFrame(without_walls, cracked=True).flexibility)
    centres = [
        FloorCentres(floor + 1, list(centre), *(list(each.centre_of_stiffness(floor)) for each in (elastic, bare)))
        for floor, centre in enumerate(plan.centres)
    ]
    roof, axis, code = len(centres) - 1, building.axis, code_of(building)
    motions = elastic.under(np.array(program.pattern), axis, building.pushover.eccentricity)
    edges = {line: float(elastic.along(motions, roof, line)) for line in plan.sides(roof, axis)}
    edge = line_name(axis, plan.grid[1 - axis].index(max(edges, key=edges.__getitem__).position))
    found = list(_by_centres(elastic) if code == "eurocode-8" else by_edges(elastic, _static_forces(building), code))
    rules = dict.fromkeys(each.rule for each in found)
    checks = [max((each for each in found if each.rule == rule), key=lambda each: each.value) for rule in rules]
    sensitive, period = any(c.value > c.limit for c in checks), program.modes[0].period if program.modes else None
    return Torsion(_over_mean(*edges.values()), edge, period, centres, code, sensitive, checks)


def _static_forces(building: Building) -> Array:
    """Mass times height."""
    return np.asarray(np.multiply(building.masses or 1.0, building.floors.levels[1:]))


def _ratio(greater: float, other: float) -> float:
    return greater / max(other, greater / _GREATEST) if greater > 0 else 1.0


def _over_mean(first: float, second: float) -> float:
    return _ratio(max(abs(first), abs(second)), abs(first + second) / 2)


def by_edges(elastic: ElasticPlan, forces: Array, code: str) -> Iterator[Sensitivity]:
    """With the static forces moved either way by the accidental eccentricity."""
    limit = EDGE_LIMITS[code]
    for axis, side in product((0, 1), (1, -1)):
        motions = elastic.under(forces, axis, side * ACCIDENTAL[code])
        for floor in range(elastic.floors):
            lines, place = elastic.plan.sides(floor, axis), (floor + 1, AXES[axis])
            moved, below = ([float(elastic.along(motions, at, line)) for line in lines] for at in (floor, floor - 1))
            if code == "asce-7":
                drifts = (top - foot for top, foot in zip(moved, below, strict=True))
                yield Sensitivity("an edge's drift over the mean of the two", _over_mean(*drifts), limit, *place)
            elif code == "is-1893":
                yield Sensitivity(
                    "one edge's displacement over the other's", _ratio(max(moved), min(moved)), limit, *place
                )
            else:
                yield Sensitivity(
                    "B, an edge's displacement over the mean of the two", _over_mean(*moved), limit, *place
                )


def _by_centres(elastic: ElasticPlan) -> Iterator[Sensitivity]:
    plan = elastic.plan
    for floor, axis in product(range(elastic.floors), (0, 1)):
        radius, place = elastic.torsional_radius(floor, axis), (floor + 1, AXES[axis])
        eccentricity = abs(elastic.centre_of_stiffness(floor)[1 - axis] - plan.centres[floor][1 - axis])
        yield Sensitivity("the eccentricity over the torsional radius", eccentricity / radius, 0.3, *place)
        yield Sensitivity(
            "the radius of gyration over the torsional radius", plan.gyrations[floor] / radius, 1.0, *place
        )
