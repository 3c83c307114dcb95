"""Shear in concrete beams and joints. The analysis does not follow their failure. kN and mm."""

from dataclasses import dataclass, replace

import numpy as np

from ..curves.metrics import Array, first_reach
from ..members.sections import Concrete
from ..members.shear import beam_capacity, effective_depth, joint_capacity
from ..places import Place
from ..response.parts import MemberResponse
from ..response.response import Response
from .column_shear import ShearFailure

_ROUNDING = 1e-9  # mm: in a very short beam, both faces' reaches meet at its middle
_LEVER = 7 / 8  # of the effective depth, between a beam's chords


@dataclass(frozen=True)
class ShearCheck:
    source: str
    greatest_ratio: float
    place: Place  # of that ratio
    failures: list[ShearFailure]  # the earliest first


@dataclass(frozen=True)
class ShearDemand:
    place: Place
    shear: Array  # by step
    capacity: float

    @property
    def greatest_ratio(self) -> float:
        return float(self.shear.max()) / self.capacity


def beam_demands(response: Response) -> list[ShearDemand]:
    """Of each concrete beam, where it comes closest to its capacity."""
    beams = ((each, each.member.section) for each in response.members.values() if not each.member.is_column)
    return [_beam_demand(beam, section) for beam, section in beams if isinstance(section, Concrete)]


def _beam_demand(response: MemberResponse, section: Concrete) -> ShearDemand:
    """At an end, or where the ties widen. The load within the effective depth of a face goes to the support."""
    beam, (left, right), demands = response.member, response.member.faces, []
    near = min(effective_depth(section), (right - left) / 2)
    widens = max(near, section.end_length + 1)
    for each in response.segments:
        start, end = each.segment.span
        for position in (start, end, left + near, right - near, left + widens, right - widens):
            if max(start, left + near) - _ROUNDING <= position <= min(end, right - near) + _ROUNDING:
                shear = abs(each.forces[:, 1] - beam.load * (position - start)) / 1000
                here = section.at(min(position - left, right - position), right - left)
                demands.append(ShearDemand(beam.place, shear, beam_capacity(here) / 1000))
    return max(demands, key=lambda demand: demand.greatest_ratio)


def joint_demands(response: Response) -> list[ShearDemand]:
    """The forces in the concrete beams' chords, less the shear of the column above."""
    members, given, demands = response.members, response.building.modelling.joint_hoops, []
    for place, below in members.items():
        if not (below.member.is_column and isinstance(section := below.member.section, Concrete)):
            continue
        beams = []
        for bay in response.frames[place.frame].frame.bays_at(place.storey, place.index):
            beam, moment = members[replace(place, kind="beam", index=bay)], 5 if bay < place.index else 2
            if isinstance(own := beam.member.section, Concrete) and not own.pinned:
                beams.append((own, beam.segments[-(bay < place.index)].forces[:, moment]))
        if not beams:
            continue
        above = members.get(replace(place, storey=place.storey + 1))
        hoops = section.tie_spacing <= section.depth / 2 if given is None else given
        chords = sum(moments / (_LEVER * effective_depth(beam)) for beam, moments in beams)
        # In sway the beams' end moments and the shear at the column's foot have opposite signs.
        shear = np.abs(chords + (above.segments[0].forces[:, 1] if above else 0.0)) / 1000
        capacity = joint_capacity(section, max(beam.width for beam, _ in beams), hoops, len(beams), above is None)
        demands.append(ShearDemand(replace(place, kind="joint"), shear, capacity / 1000))
    return demands


def check_shear(response: Response, source: str, demands: list[ShearDemand]) -> ShearCheck | None:
    if not demands:
        return None
    failures = []
    for demand in demands:
        if (row := first_reach(demand.shear, demand.capacity)) is not None:
            place, point = demand.place, response.point(row, demand.place)
            failures.append(
                ShearFailure(place, place.storey + 1, demand.greatest_ratio, demand.capacity, *point, False)
            )
    worst = max(demands, key=lambda demand: demand.greatest_ratio)
    return ShearCheck(source, worst.greatest_ratio, worst.place, sorted(failures, key=lambda failure: failure.step))
