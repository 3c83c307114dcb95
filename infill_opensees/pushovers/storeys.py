"""Storey by storey: stiffness, strength, shares of the shear, drift profiles, the mechanism and member forces."""

import math
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from ..builder.mesh import Member, Mesh
from ..curves.irregularity import is_weak, softer_than_above
from ..curves.metrics import at_row, peak_row
from ..files.records import OPTIONAL
from .events import Damage
from .history import History


@dataclass(frozen=True)
class Storey:
    storey: int
    height: float
    mass: float | None
    force_share: float
    stiffness: float
    strength: float | None
    soft: bool
    weak: bool | None
    shear_at_peak: float
    wall_shear_at_peak: float
    frame_shear_at_peak: float
    drift_at_peak: float
    greatest_drift: float

    @property
    def irregularities(self) -> list[str]:
        return [name for name, flagged in (("soft", self.soft), ("weak", self.weak)) if flagged]


@dataclass(frozen=True)
class Mechanism:
    kind: str
    critical_storey: int
    share_of_sway: float
    description: str


@dataclass(frozen=True)
class MemberForces:
    member: str
    storey: int
    number: int
    compression: float
    tension: float
    shear: float
    moment: float
    frame: str | None = field(default=None, metadata=OPTIONAL)


def describe_storeys(history: History) -> list[Storey]:
    program = history.program
    structure, peak = program.mesh.structure, peak_row(history.shear)
    strengths = _strengths(history)
    table = []
    for storey, height in enumerate(structure.grid.heights):
        shear, walls = history.storey_shears[peak, storey], history.wall_shears[peak, storey]
        table.append(
            Storey(
                storey=storey + 1,
                height=height,
                mass=structure.masses[storey] if structure.masses else None,
                force_share=program.pattern[storey],
                stiffness=program.storey_stiffnesses[storey] / 1000,
                strength=strengths[storey],
                soft=softer_than_above(program.storey_stiffnesses, storey) is not None,
                weak=is_weak(strengths, storey),
                shear_at_peak=float(shear),
                wall_shear_at_peak=float(walls),
                frame_shear_at_peak=float(shear - walls),
                drift_at_peak=float(history.drifts[peak, storey]),
                greatest_drift=float(abs(history.drifts[:, storey]).max()),
            )
        )
    return table


def _strengths(history: History) -> list[float | None]:
    """The estimates, all scaled so that the storey nearest its own has the greatest shear that it carried.

    Beams yield, walls peak before columns do and gravity leans on the storey, none of which an estimate knows.
    """
    carried = history.storey_shears.max(axis=0)
    estimates = [_estimate(history.program.mesh, storey) for storey in range(len(carried))]
    used = max((shear / estimate for shear, estimate in zip(carried, estimates, strict=True) if estimate), default=1.0)
    # A push that has not levelled off, or whose failing storey has no estimate, can only raise them.
    scale = float(max(used, 1.0) if not (_has_levelled(history) and all(estimates) and used) else used)
    return [None if estimate is None else scale * estimate for estimate in estimates]


def _has_levelled(history: History) -> bool:
    """Whether the load has peaked, or ends on a slope under a quarter of its secant, as hardening steel does."""
    roof, load = history.roof, history.shear
    if peak_row(load) < len(load) - 1:
        return True
    return len(load) > 1 and bool((load[-1] - load[-2]) * roof[-1] < (roof[-1] - roof[-2]) * load[-1] / 4)


def _estimate(mesh: Mesh, storey: int) -> float | None:
    """An upper estimate in kN: the walls' peaks, and the columns hinged at both ends or failing in shear."""
    resisting = (strut for strut in mesh.struts if mesh.structure.sign in strut.signs)
    total = sum(strut.panel.plane.count * strut.forces[1] for strut in resisting if strut.panel.storey == storey)
    for column in mesh.columns(storey):
        if (moment := column.section.plastic_moment(column.setting.axial)) is None:
            return None
        laws = [hinge.shear for hinge in mesh.hinges if hinge.member is column and column.setting.follows_shear]
        in_bending = _hinges_to_sway(column) * moment / column.setting.length
        total += column.plane.count * min(in_bending, *(law.forces[1] for law in laws if law), math.inf)
    return total / 1000


def _hinges_to_sway(column: Member) -> int:
    return 1 if column.plane.is_pinned(column.storey) else 2


def drift_profiles(history: History) -> dict[str, list[float] | None]:
    """Storey drifts at the peak, when the worst storey first reaches each NBCC limit, and at the end."""
    rows = {"peak": float(peak_row(history.shear)), **history.drift_rows, "end": len(history.roof) - 1.0}
    return {name: None if row is None else [at_row(d, row) for d in history.drifts.T] for name, row in rows.items()}


def mechanism(history: History, damage: Damage) -> Mechanism:
    """What had formed by the end of the push."""
    mesh = history.program.mesh
    storey = int(abs(history.drifts[-1]).argmax())
    movements = abs(history.drifts[-1]) * mesh.structure.grid.heights
    share = float(movements[storey] / movements.sum()) if movements.any() else 0.0
    formed = Counter(
        (hinge.member.kind, hinge.member.storey, hinge.member.index)
        for hinge, yielded, crushed in zip(mesh.hinges, damage.yielded, damage.crushed, strict=True)
        if yielded is not None or crushed is not None
    )
    crushed = [(row, h.member) for h, row in zip(mesh.hinges, damage.crushed, strict=True) if row is not None]
    crushed = [(row, member) for row, member in crushed if member.kind == "column"]
    sheared = {
        hinge.member.label
        for hinge, slips in zip(mesh.hinges, history.hinges[:, :, 2].T, strict=True)
        if hinge.shear and hinge.member.setting.follows_shear and abs(slips).max() >= hinge.shear.slips[1]
    }
    if sheared:
        kind, text = "shear", f"shear failure in {_count(len(sheared), 'column')}"
    elif all(formed["column", storey, column.index] >= _hinges_to_sway(column) for column in mesh.columns(storey)):
        kind, text = "storey", f"a sway mechanism in the columns of storey {storey + 1}"
    elif beams := sum(kind == "beam" for kind, _, _ in formed):
        kind, text = "mixed", f"yielding in {_count(beams, 'beam')} and {_count(len(formed) - beams, 'column')}"
    elif formed:
        kind, text = "columns", f"yielding in {_count(len(formed), 'column')}, short of a full storey mechanism"
    elif any(rows[1] is not None for rows in damage.walls.values()):
        kind, text = "walls", "walls past their peak in a frame that has not yielded"
    else:
        kind, text = "none", "no yielding"
    if crushed:
        text += f"; the core crushes first in {min(crushed, key=lambda entry: entry[0])[1].label}"
    return Mechanism(kind, storey + 1, share, text)


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def member_envelopes(history: History) -> list[MemberForces]:
    """The greatest forces between each member's end hinges, over the whole push: kN and kN m."""
    mesh = history.program.mesh
    forces = history.segments / 1000
    peaks = np.array(
        [
            forces[:, :, 0].max(axis=0),
            (-forces[:, :, 0]).max(axis=0),
            abs(forces[:, :, 1::3]).max(axis=(0, 2)),
            abs(forces[:, :, 2::3]).max(axis=(0, 2)) / 1000,
        ]
    ).T
    for index, segment in enumerate(mesh.segments):
        if load := segment.member.load:  # the sagging moment peaks where the shear is nil
            _, shear, moment = history.segments[:, index, :3].T
            reach = np.clip(shear / load, 0, segment.span[1] - segment.span[0])
            peaks[index, 3] = max(peaks[index, 3], abs(shear * reach - load * reach**2 / 2 - moment).max() / 1e6)
    greatest = {key: np.zeros(4) for key in mesh.members}
    for segment, peak in zip(mesh.segments, peaks, strict=True):
        if not segment.in_joint:
            key = segment.member.kind, segment.member.storey, segment.member.index
            greatest[key] = np.maximum(greatest[key], peak)
    envelopes = []
    for key, member in mesh.members.items():
        compression, tension, shear, moment = greatest[key].tolist()
        place = member.kind, member.storey + 1, member.plane.number(member.index)
        envelopes.append(MemberForces(*place, compression, tension, shear, moment, member.plane.name or None))
    return envelopes
