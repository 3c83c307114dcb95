"""Each concrete or masonry column's shear against its capacity, and where it fails. kN and mm."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ..curves.metrics import Array, at_row, earliest, first_reach
from ..files.records import OPTIONAL
from ..members.hinges import FibreLaw
from ..members.shear import SOURCE, shear_capacity
from ..places import Place
from ..response.parts import HingeResponse, MemberResponse
from ..response.response import Response
from ..struts.calibrated import ShearRates, calibration

OVERLOAD = 1.1  # a member that the push lets carry more than this times its capacity is not being followed


@dataclass(frozen=True)
class ShearFailure:
    place: Place
    storey: int
    greatest_ratio: float
    capacity: float
    step: float
    roof_displacement: float
    base_shear: float
    storey_drift: float
    followed: bool | None = field(default=None, metadata=OPTIONAL)  # whether the curve loses its strength
    after_yield: bool | None = field(default=None, metadata=OPTIONAL)


@dataclass(frozen=True)
class ColumnCheck:
    """When the column fails, or else when it comes closest."""

    place: Place
    storey: int
    own_shear: float
    wall_share: float  # of a wall's thrust, which its strut takes straight to the joint
    capacity: float
    ratio: float


@dataclass(frozen=True)
class ColumnShear:
    source: str
    greatest_demand: float  # with the wall's share
    greatest_ratio: float | None
    failures: list[ShearFailure]  # the earliest first
    columns: list[ColumnCheck] | None = field(default=None, metadata=OPTIONAL)
    tested: ShearRates | None = field(default=None, metadata=OPTIONAL)  # how often this is right in a frame with walls


@dataclass(frozen=True)
class ShearZone:
    """A length of column with one shear, step by step."""

    own: Array
    wall: Array
    capacity: Array
    brittle_failure: float | None = None  # the row at which its spring reaches its strength
    hinge_failure: float | None = None  # the row at which a hinge at its end fails in shear

    @property
    def ratio(self) -> Array:
        return (self.own + self.wall) / self.capacity

    @property
    def strength_loss(self) -> float | None:
        """The row at which the model itself starts to lose strength there."""
        return earliest([self.brittle_failure, self.hinge_failure])


def shear_zones(response: Response) -> dict[Place, list[ShearZone]]:
    """Of each concrete or masonry column."""
    bearing = _bearing_thrusts(response)
    zones = {place: _zones(column, bearing.get(place)) for place, column in response.members.items()}
    return {place: found for place, found in zones.items() if found}


def _zones(column: MemberResponse, bearing: Array | None) -> list[ShearZone]:
    conditions, zones = column.member.conditions, []
    hinges = [each for each in column.hinges if each.hinge.law.lengths.plastic_zones]
    for below, above in pairwise(hinges):
        if not (law := below.hinge.shear):
            continue
        first = next(each for each in column.clear_segments if each.segment.span[0] >= below.hinge.position)
        shear = first.shear
        # The model takes the strength under gravity. Less compression lowers it; more is not counted on.
        axial = np.minimum(first.forces[:, 0], conditions.axial)
        capacity = shear_capacity(law.section, axial, law.shear_span, conditions.fit) / 1000
        if len(hinges) > 2 and conditions.follows_shear:  # its spring allows for the wall's uplift already
            capacity = np.full_like(shear, law.forces[1] / 1000)
        # A hinge that will fail in shear uses up the margin as it turns.
        worn = np.maximum(_wear(below), _wear(above))
        capacity = capacity - np.minimum(worn, 1) * np.maximum(capacity - shear, 0) + 1e-12
        brittle = first_reach(abs(below.slip), law.deformations[1]) if conditions.follows_shear else None
        zones.append(ShearZone(shear, np.zeros_like(shear), capacity, brittle, first_reach(worn, 1.0)))
        if above is hinges[-1] and bearing is not None:
            # Where a wall bears, the span is short: the formula then takes 2 d.
            zones.append(ShearZone(shear, bearing, shear_capacity(law.section, axial, 0.0, conditions.fit) / 1000))
    return zones


def _wear(each: HingeResponse) -> Array:
    """The part that a hinge has used of the rotation at which it fails in shear."""
    law = each.hinge.law
    limit = law.rotations and law.rotations.shear_failure if isinstance(law, FibreLaw) else None
    return np.maximum.accumulate(each.plastic_rotation) / (limit or np.inf)


def _bearing_thrusts(response: Response) -> dict[Place, Array]:
    """What the joint-to-joint struts would put into each column's top, had they their real width."""
    led_through = {each.truss.part for each in response.struts if each.truss.line.role == "bearing"}
    bearing: dict[Place, Array] = {}
    for each in response.struts:
        strut, line = each.truss.part, each.truss.line
        if line.role == "diagonal" and line.direction in response.directions and strut not in led_through:
            place = strut.panel.column_place(line.direction)
            bearing[place] = bearing.get(place, 0.0) + strut.column_share * each.thrust
    return bearing


def check_columns(response: Response, zones: dict[Place, list[ShearZone]]) -> ColumnShear:
    """The greatest demand on any column; for concrete and masonry, the worst demand / capacity and each failure."""
    bearing, greatest = _bearing_thrusts(response), 0.0
    for place, column in response.members.items():
        if column.member.is_column:
            shears = [each.shear for each in column.clear_segments]
            greatest = max(greatest, float(np.max([*shears, shears[-1] + bearing.get(place, 0.0)])))
    checked = [_check(response, place, found) for place, found in zones.items()]
    failures = sorted((failure for _, failure in checked if failure), key=lambda failure: failure.step)
    ratios = [failure.greatest_ratio if failure else check.ratio for check, failure in checked]
    tested = ShearRates(**calibration()["column_shear"]) if response.struts and checked else None
    return ColumnShear(SOURCE, greatest, max(ratios, default=None), failures, [check for check, _ in checked], tested)


def _check(response: Response, place: Place, zones: list[ShearZone]) -> tuple[ColumnCheck, ShearFailure | None]:
    rows = [earliest([first_reach(zone.ratio, 1.0), zone.strength_loss]) for zone in zones]
    first, column = earliest(rows), response.members[place]
    zone = max(zones, key=lambda zone: float(zone.ratio.max())) if first is None else zones[rows.index(first)]
    row = float(zone.ratio.argmax()) if first is None else first
    own, wall, capacity = (at_row(series, row) for series in (zone.own, zone.wall, zone.capacity))
    if first:  # between two steps, the straight line cuts the corner
        capacity = own + wall
    check = ColumnCheck(place, place.storey + 1, own, wall, capacity, (own + wall) / capacity)
    if first is None:
        return check, None
    ratios, lost = np.max([zone.ratio for zone in zones], axis=0), earliest(zone.strength_loss for zone in zones)
    followed = (
        column.member.conditions.follows_shear and lost is not None and bool(ratios[: int(lost) + 1].max() <= OVERLOAD)
    )
    after_yield = any(each.plastic_rotation[: int(np.ceil(row)) + 1].any() for each in column.hinges)
    greatest, point = max(1.0, float(ratios.max())), response.point(row, place.storey)
    return check, ShearFailure(place, place.storey + 1, greatest, capacity, *point, followed, after_yield)
