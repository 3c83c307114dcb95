"""Each member's greatest forces, and its rotation and shear against their capacities. Radians, kN and kN m."""

from dataclasses import dataclass, field

import numpy as np

from ..curves.metrics import Array, at_row
from ..files.records import OPTIONAL
from ..members.hinges import FibreLaw
from ..places import Kind, Place
from ..response.parts import MemberResponse, SegmentResponse
from ..response.response import Response
from .assessment import Assessment
from .column_shear import ShearZone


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
    shear_ratio: float | None

    @property
    def worst_ratio(self) -> float:
        return max(self.rotation_ratio or 0.0, self.shear_ratio or 0.0)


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


def _worst_row(series: Array, row: float) -> float:
    before = int(series[: int(row) + 1].argmax())
    return row if at_row(series, row) >= series[before] else before


def check_members(assessment: Assessment, row: float) -> list[MemberCheck]:
    """Up to a row."""
    shears = {place: [_zone_shear(zone, row) for zone in zones] for place, zones in assessment.column_zones.items()}
    for beam in assessment.beam_demands:
        shears[beam.place] = [(at_row(beam.shear, _worst_row(beam.shear, row)), beam.capacity)]
    checks = []
    for place, member in assessment.response.members.items():
        rotation, capacity = max(_rotations(member, row), key=lambda p: (p[0] / p[1], p[0]), default=(0, np.inf))
        limited = (capacity, rotation / capacity) if capacity < np.inf else (None, None)
        shear = max(shears.get(place, ()), key=lambda pair: pair[0] / pair[1], default=None)
        sheared = (*shear, shear[0] / shear[1]) if shear else (None, None, None)
        checks.append(MemberCheck(place, place.storey + 1, rotation, *limited, *sheared))
    return checks


def _rotations(member: MemberResponse, row: float) -> list[tuple[float, float]]:
    """Each hinge's demand and capacity."""
    found = []
    for each in member.hinges:
        if not each.hinge.is_pin:
            law, turned = each.hinge.law, each.plastic_rotation
            capacity = law.rotations.peak if isinstance(law, FibreLaw) and law.rotations else np.inf
            found.append((at_row(turned, _worst_row(turned, row)), capacity))
    return found


def _zone_shear(zone: ShearZone, row: float) -> tuple[float, float]:
    worst = _worst_row(zone.ratio, row)
    demand, capacity = at_row(zone.own + zone.wall, worst), at_row(zone.capacity, worst)
    failed = zone.strength_loss is not None and zone.strength_loss <= row
    return demand, min(demand, capacity) if failed and demand else capacity


def member_envelopes(response: Response) -> list[MemberForces]:
    """The greatest forces between each member's end hinges, over the whole response."""
    envelopes = []
    for place, member in response.members.items():
        compression, tension, shear, moment = np.max(
            [_greatest(each) for each in member.clear_segments], axis=0
        ).tolist()
        numbers = place.storey + 1, place.index + 1
        envelopes.append(MemberForces(place.kind, *numbers, compression, tension, shear, moment, place.frame or None))
    return envelopes


def _greatest(each: SegmentResponse) -> Array:
    (axial, shear, moment), moments = each.forces.T[:3], [*each.forces.T[2::3]]
    if load := each.segment.member.load:  # the sagging moment peaks where the shear is nil
        reach = np.clip(shear / load, 0, each.segment.length)
        moments.append(shear * reach - load * reach**2 / 2 - moment)
    greatest = axial.max(), -axial.min(), abs(each.forces[:, 1::3]).max(), np.abs(moments).max() / 1000
    return np.maximum(0.0, greatest) / 1000
