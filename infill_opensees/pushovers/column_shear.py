"""Each concrete or masonry column's shear against its capacity, and where it fails. kN and mm."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ..builder.mesh import Hinge, Member
from ..curves.metrics import Array, at_row, first_reach
from ..description.notes import Notes
from ..files.records import OPTIONAL
from ..members.hinges import FibreLaw
from ..members.shear import SOURCE, shear_capacity
from ..struts.calibrated import ShearRates, calibration
from ..struts.strut import BEARING_STRESS, CAUTIOUS_SHARE, COLUMN_SHARE
from .events import Event, earliest
from .history import History

OVERLOAD = 1.1  # a member that the push lets carry more than this times its capacity is not being followed


@dataclass(frozen=True)
class ShearFailure:
    place: str
    storey: int
    greatest_ratio: float
    capacity: float
    step: float
    roof_displacement: float
    base_shear: float
    storey_drift: float
    followed: bool | None = field(default=None, metadata=OPTIONAL)  # whether the curve loses its strength
    after_yield: bool | None = field(default=None, metadata=OPTIONAL)

    def as_event(self, name: str = "column-fails-in-shear") -> Event:
        return Event(
            name, self.place, self.storey, self.step, self.roof_displacement, self.base_shear, self.storey_drift
        )


@dataclass(frozen=True)
class ColumnCheck:
    """When the column fails, or else when it comes closest."""

    place: str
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
class Stretch:
    """A length of column with one shear, step by step."""

    own: Array
    wall: Array
    capacity: Array
    breaks: float | None = None  # the row at which it reaches its strength in the push
    wears_out: float | None = None  # the row at which a hinge at its end fails in shear

    @property
    def ratio(self) -> Array:
        return (self.own + self.wall) / self.capacity


def check_columns(history: History, notes: Notes) -> ColumnShear:
    """The greatest demand on any column; for concrete and masonry, the worst demand / capacity and each failure."""
    mesh = history.program.mesh
    bearing = _bearing_thrusts(history)
    if mesh.struts and mesh.structure.struts.column_share is None:
        rule = f"{COLUMN_SHARE}, or what crushes the wall at {BEARING_STRESS} fm; {CAUTIOUS_SHARE} with ties d apart"
        notes.assume("struts.column_share", rule, "of a wall's thrust bears on the top of the windward column")
    greatest = 0.0
    for label, indices in _clear_segments(history).items():
        shears = abs(history.segments[:, indices, 1]) / 1000
        at_top = shears[:, -1] + bearing.get(label, 0.0)
        greatest = max(greatest, float(shears.max()), float(at_top.max()))
    columns = {member.label: member for member in mesh.members.values()}
    checked = [_check(history, columns[label], parts) for label, parts in stretches(history).items()]
    failures = sorted((failure for _, failure in checked if failure), key=lambda failure: failure.step)
    ratios = [failure.greatest_ratio if failure else check.ratio for check, failure in checked]
    tested = ShearRates(**calibration()["column_shear"]) if mesh.struts and checked else None
    return ColumnShear(SOURCE, greatest, max(ratios, default=None), failures, [check for check, _ in checked], tested)


def stretches(history: History) -> dict[str, list[Stretch]]:
    """Of each concrete or masonry column, by its label."""
    mesh, bearing = history.program.mesh, _bearing_thrusts(history)
    segments, nothing = _clear_segments(history), np.zeros_like(history.roof)
    hinges: dict[str, list[tuple[int, Hinge]]] = defaultdict(list)
    for index, hinge in enumerate(mesh.hinges):
        if hinge.member.kind == "column" and hinge.law.lengths.sides:
            hinges[hinge.member.label].append((index, hinge))

    found = defaultdict(list)
    for label, own in hinges.items():
        for (index, hinge), (next_index, next_hinge) in pairwise(own):
            if not (law := hinge.shear):
                continue
            setting = hinge.member.setting
            first = next(i for i in segments[label] if mesh.segments[i].span[0] >= hinge.position)
            shear = abs(history.segments[:, first, 1]) / 1000
            # The push takes the strength under gravity. Less compression lowers it; more is not counted on.
            axial = np.minimum(history.segments[:, first, 0], setting.axial)
            capacity = shear_capacity(law.section, axial, law.shear_span, setting.fit) / 1000
            if len(own) > 2 and setting.follows_shear:  # its spring allows for the wall's uplift already
                capacity = np.full_like(shear, law.forces[1] / 1000)
            # A hinge that will fail in shear uses up the margin as it turns.
            worn = np.maximum(_wear(history, index, hinge), _wear(history, next_index, next_hinge))
            capacity = capacity - np.minimum(worn, 1) * np.maximum(capacity - shear, 0) + 1e-12
            breaks = first_reach(abs(history.hinges[:, index, 2]), law.slips[1]) if setting.follows_shear else None
            found[label].append(Stretch(shear, nothing, capacity, breaks, first_reach(worn, 1.0)))
            if next_hinge.position == hinge.member.faces[1] and label in bearing:
                # Where a wall bears, the span is short: the formula then takes 2 d.
                short = shear_capacity(law.section, axial, 0.0, setting.fit) / 1000
                found[label].append(Stretch(shear, bearing[label], short))
    return found


def _wear(history: History, index: int, hinge: Hinge) -> Array:
    """The part that a hinge has used of the rotation at which it fails in shear."""
    law = hinge.law
    limit = law.rotations and law.rotations.shear_failure if isinstance(law, FibreLaw) else None
    return np.maximum.accumulate(law.plastic_rotation(history.hinges[:, index, 1])) / (limit or np.inf)


def _clear_segments(history: History) -> dict[str, list[int]]:
    """Each column's segments between its joints, from the foot up."""
    segments = defaultdict(list)
    for index, segment in enumerate(history.program.mesh.segments):
        if segment.member.kind == "column" and not segment.in_joint:
            segments[segment.member.label].append(index)
    return segments


def _bearing_thrusts(history: History) -> dict[str, Array]:
    """What the joint-to-joint struts would put into each column's top, had they their real width."""
    mesh = history.program.mesh
    led_through = {truss.strut for truss in mesh.trusses if truss.role == "bearing"}
    bearing: dict[str, Array] = {}
    for truss, thrust in zip(mesh.trusses, history.thrusts.T, strict=True):
        panel = truss.strut.panel
        if truss.role == "diagonal" and truss.sign == mesh.structure.sign and truss.strut not in led_through:
            label = mesh.members["column", panel.storey, panel.bay + (truss.sign < 0)].label
            bearing[label] = bearing.get(label, 0.0) + truss.strut.column_share * thrust
    return bearing


def _check(history: History, column: Member, parts: list[Stretch]) -> tuple[ColumnCheck, ShearFailure | None]:
    rows = [earliest([first_reach(part.ratio, 1.0), part.breaks, part.wears_out]) for part in parts]
    first = earliest(rows)
    if first is None:
        part = max(parts, key=lambda part: float(part.ratio.max()))
        row = float(part.ratio.argmax())
    else:
        part, row = parts[rows.index(first)], first
    own, wall, capacity = (at_row(series, row) for series in (part.own, part.wall, part.capacity))
    if first is None:
        return ColumnCheck(column.label, column.storey + 1, own, wall, capacity, (own + wall) / capacity), None

    if row > 0:  # between two steps, the straight line cuts the corner
        capacity = own + wall
    ratios = np.max([part.ratio for part in parts], axis=0)
    lost = earliest([row for part in parts for row in (part.breaks, part.wears_out)])
    followed = column.setting.follows_shear and lost is not None and bool(ratios[: int(lost) + 1].max() <= OVERLOAD)
    hinges = zip(history.program.mesh.hinges, history.hinges[: int(np.ceil(row)) + 1].transpose(1, 0, 2), strict=True)
    after_yield = any(h.law.plastic_rotation(turns[:, 1]).any() for h, turns in hinges if h.member is column)
    greatest = max(1.0, float(ratios.max()))
    failure = ShearFailure(
        column.label, column.storey + 1, greatest, capacity, *history.point(row, column.storey), followed, after_yield
    )
    return ColumnCheck(column.label, column.storey + 1, own, wall, capacity, (own + wall) / capacity), failure
