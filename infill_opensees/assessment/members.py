"""Each member's greatest forces, and its rotation and shear against their capacities. Radians, kN and kN m."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from ..curves.metrics import Array, at_row
from ..files.records import OPTIONAL
from ..places import Kind, Place
from ..response.parts import SegmentResponse
from ..response.response import Response
from .assessment import Assessment
from .code_limits import CodeCheck, code_check
from .column_shear import ShearZone
from .rotations import RotationDemand, rotation_demands


@dataclass(frozen=True)
class MemberCheck:
    """The worst so far. A capacity and its ratio are None where the member's law has none."""

    place: Place
    storey: int
    rotation: float  # plastic, of the hinge nearest its capacity
    rotation_capacity: float | None  # where that hinge starts to lose strength
    rotation_ratio: float | None
    shear: float | None
    shear_capacity: float | None
    shear_ratio: float | None  # in a column, over its worn capacity
    code: CodeCheck | None = field(default=None, metadata=OPTIONAL)  # with verdict.capacities

    @property
    def worst_ratio(self) -> float:
        return max(self.rotation_ratio or 0.0, self.shear_ratio or 0.0, self.code.ratio if self.code else 0.0)


@dataclass(frozen=True)
class MemberForces:
    member: Kind
    storey: int
    number: int
    compression: float
    tension: float
    shear: float
    moment: float
    frame: str | None = field(default=None, metadata=OPTIONAL)
    place: Place | None = field(default=None, metadata=OPTIONAL)  # in a plan


def _worst_row(series: Array, row: float) -> float:
    before = int(series[: int(row) + 1].argmax())
    return row if at_row(series, row) >= series[before] else before


def check_members(assessment: Assessment, rows: Mapping[str, float]) -> list[MemberCheck]:
    """Up to a row of each frame."""
    response, columns = assessment.response, assessment.column_zones.items()
    shears = {place: [_zone_shear(zone, rows[place.frame]) for zone in zones] for place, zones in columns}
    for beam in assessment.beam_demands:
        greatest = at_row(beam.shear, _worst_row(beam.shear, rows[beam.place.frame]))
        shears[beam.place] = [(greatest, beam.capacity, greatest / beam.capacity)]
    checks = []
    for place, member in response.members.items():
        turned = [_rotation(each, rows[place.frame]) for each in rotation_demands(member, response.crossing(place))]
        ratio, rotation, capacity = max(turned, key=lambda each: each[:2], default=(0.0, 0, None))
        shear, held, used = max(shears.get(place, ()), key=lambda each: each[2], default=(None, None, None))
        turning = rotation, capacity or None, ratio if capacity else None
        code = code_check(response, place, rows[place.frame])
        checks.append(MemberCheck(place, place.storey + 1, *turning, shear, held, used, code))
    return checks


def _rotation(demand: RotationDemand, row: float) -> tuple[float, float, float | None]:
    """The ratio, the rotation and the capacity."""
    worst = _worst_row(demand.ratio if demand.capacity else demand.rotation, row)
    return at_row(demand.ratio, worst), at_row(demand.rotation, worst), demand.capacity


def _zone_shear(zone: ShearZone, row: float) -> tuple[float, float, float]:
    """The shear, the capacity, and the shear over what is left of that."""
    worst = _worst_row(zone.ratio, row)
    ratio = max(at_row(zone.ratio, worst), float(zone.failure is not None and zone.failure <= row))
    return at_row(zone.own + zone.wall, worst), zone.capacity, ratio


def member_envelopes(response: Response) -> list[MemberForces]:
    """The greatest forces between each member's end hinges, over the whole response.

    A column of a plan has the axial force of both its frames.
    """
    envelopes = []
    for place, member in response.members.items():
        added = crossing.added_compression if (crossing := response.crossing(place)) else 0.0
        compression, tension, shear, moment = np.max([_greatest(each, added) for each in member.segments], 0).tolist()
        numbers = place.storey + 1, place.index + 1
        where = place.frame or None, place if place.in_plan else None
        envelopes.append(MemberForces(place.kind, *numbers, compression, tension, shear, moment, *where))
    return envelopes


def _greatest(each: SegmentResponse, added: Array | float) -> Array:
    (axial, shear, moment), moments = each.forces.T[:3], [*each.forces.T[2::3]]
    if load := each.segment.member.load:  # the sagging moment peaks where the shear is nil
        reach = np.clip(shear / load, 0, each.segment.length)
        moments.append(shear * reach - load * reach**2 / 2 - moment)
    greatest = (
        (axial + added).max(),
        -(axial + added).min(),
        abs(each.forces[:, 1::3]).max(),
        np.abs(moments).max() / 1000,
    )
    return np.maximum(0.0, greatest) / 1000
