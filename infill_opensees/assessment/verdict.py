"""The building at its target displacement, and the multiple of the spectrum that brings each limit state."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from ..curves.metrics import at_row, first_reach
from ..curves.n2 import N2
from ..description.building import Building
from ..description.floor_plan import AXES
from ..engine.stopping import Status
from ..files.records import OPTIONAL
from ..places import Place
from ..response.response import Response
from .assessment import Assessment, assess
from .damage import WALL_EVENTS, EventKind
from .extended_n2 import TwistAllowance
from .lateral_system import loss_of_walls
from .members import MemberCheck, check_members

WALL_STATES = ("uncracked", "cracked", "past its peak", "failed")
_WALL_LIMITS = ("wall cracks", "wall peaks", "wall fails")
LOSS_OF_WALLS = "loss of the walls"
_MEMBER_LIMITS = {
    "rotation capacity": (EventKind.HINGE_WEAKENS, EventKind.CORE_CRUSHES),
    "shear failure": (EventKind.COLUMN_SHEAR, EventKind.BEAM_SHEAR, EventKind.JOINT_SHEAR),
    "collapse": (EventKind.AXIAL_FAILURE,),
}
_BEYOND = 1.1  # times what is demanded: how far the untwisted push goes
_LEAST_LOADED = 0.8  # leaves room for equal forces on floors of unequal mass
_SPECTRUM_PERIODS = np.geomspace(0.02, 10, 100)

Reached = tuple[float, Place]  # the row at which a limit is reached, and where
PushUntwisted = Callable[[float], Response]  # as far as a roof displacement


@dataclass(frozen=True)
class LimitState:
    """All but the first two are None if the push never reached it."""

    name: str
    decides: bool  # whether the building passes; the others describe damage
    multiple: float | None
    place: Place | None
    roof_displacement: float | None
    base_shear: float | None


@dataclass(frozen=True)
class StoreyCheck:
    storey: int
    drift: float
    ratio: float
    frame: str | None = field(default=None, metadata=OPTIONAL)  # of a plan: that which drifts most


@dataclass(frozen=True)
class WallCheck:
    storey: int
    place: Place
    drift: float
    state: str


@dataclass(frozen=True)
class Covered:
    """A push that the verdict rests on."""

    direction: str
    pattern: str
    eccentricity: float | None = field(default=None, metadata=OPTIONAL)  # in a plan


@dataclass(frozen=True)
class Verdict:
    """The checks are at the target, or at the end of the push if that comes first."""

    passes: bool | None  # None if the push did not finish, ended too soon to say, or underloads a storey
    multiple: float  # at the first deciding limit; if there is none, at the end of the push, and so a lower bound
    governing: str | None
    importance: str
    drift_limit: float
    limits: list[LimitState]
    storeys: list[StoreyCheck]
    walls: list[WallCheck]
    members: list[MemberCheck]
    spectrum: dict[str, list[float]]  # periods and accelerations
    covers: list[Covered] | None = field(default=None, metadata=OPTIONAL)
    underloaded_storey: int | None = field(default=None, metadata=OPTIONAL)  # which the pattern does not try
    twist_factors: dict[str, float] | None = field(default=None, metadata=OPTIONAL)  # on a plan's frames, at the target
    as_pushed: LimitState | None = field(default=None, metadata=OPTIONAL)  # a plan's first limit, with no such factor

    @property
    def governing_limit(self) -> LimitState | None:
        return next((limit for limit in self.limits if limit.name == self.governing), None)


def judge(assessment: Assessment, n2: N2, push_untwisted: PushUntwisted) -> Verdict:
    response, damage = assessment.response, assessment.damage
    building, last = response.building, float(response.last_row)
    assert building.spectrum  # n2 exists
    twist, finished = TwistAllowance(response, n2.spectrum), not response.stop.is_early
    describing = {
        name: _events(assessment, k) for name, k in zip(_WALL_LIMITS, WALL_EVENTS, strict=True) if damage.walls
    }
    describing["member yields"] = _events(assessment, EventKind.HINGE_FORMS)
    deciding = _deciding_limits(assessment)
    found = {name: [(twist.sooner(*each), each[1]) for each in own] for name, own in (describing | deciding).items()}
    first_row = min((row for name in deciding for row, _ in found[name]), default=last)
    if unseen := list(twist.unseen(first_row)):
        roof = max(twist.ratios[name] for name in unseen) * at_row(n2.roof, first_row)
        untwisted = push_untwisted(_BEYOND * roof)
        finished = finished and not untwisted.stop.is_early
        for name, reached in _unseen_limits(untwisted, twist, unseen):
            found[name].append(reached)
    firsts = sorted(((name, _first(own)) for name, own in found.items()), key=lambda item: (item[1] or [np.inf])[0])
    limits = [_limit_state(response, n2, name, name in deciding, first) for name, first in firsts]
    governing = next((limit for limit in limits if limit.decides and limit.multiple is not None), None)
    multiple = n2.multiple(last) if governing is None else governing.multiple or 0.0

    row, underloaded = n2.row, _underloaded_storey(response)
    passes = True if finished and not underloaded else None  # either may have missed what fails
    rows = {frame: twist.later(row, frame) for frame in response.frames}
    drifts = {
        frame: [twist.factor(row, frame) * at_row(abs(series), row) for series in own.T]
        for frame, own in response.frame_drifts.items()
    }
    worst = [max(drifts, key=lambda frame: drifts[frame][storey]) for storey in range(len(building.floors.heights))]
    as_pushed = [
        _limit_state(response, n2, name, True, first) for name, own in deciding.items() if (first := _first(own))
    ]
    return Verdict(
        passes=passes if multiple >= 1 else False if governing else None,
        multiple=multiple,
        governing=governing.name if governing else None,
        importance=building.spectrum.importance,
        drift_limit=building.drift_limit,
        limits=limits,
        storeys=[
            StoreyCheck(n + 1, drifts[frame][n], drifts[frame][n] / building.drift_limit, frame or None)
            for n, frame in enumerate(worst)
        ],
        walls=[
            WallCheck(
                at.storey + 1, at, drifts[at.frame * at.in_plan][at.storey], WALL_STATES[wall.stage(rows[at.frame])]
            )
            for at, wall in damage.walls.items()
        ],
        members=check_members(assessment, rows),
        spectrum=_points(n2),
        covers=[covered_by(building)],
        underloaded_storey=underloaded,
        twist_factors={frame: twist.factor(row, frame) for frame in twist.ratios} or None,
        as_pushed=min(as_pushed, key=lambda limit: limit.multiple or 0.0, default=None) if building.plan else None,
    )


def covered_by(building: Building) -> Covered:
    push = building.pushover
    if not building.plan:
        return Covered(push.direction[0], push.pattern_name)
    return Covered(push.direction[0] + AXES[building.axis], push.pattern_name, push.eccentricity)


def _events(assessment: Assessment, *kinds: EventKind) -> list[Reached]:
    return [(event.step, event.place) for event in assessment.events if event.event in kinds]


def _deciding_limits(assessment: Assessment) -> dict[str, list[Reached]]:
    """Wherever the push reached each."""
    response = assessment.response
    storeys = range(response.drifts.shape[1])
    drifting = [
        (first_reach(abs(drifts[:, storey]), response.building.drift_limit), Place("storey", storey, frame=frame))
        for frame, drifts in response.frame_drifts.items()
        for storey in storeys
    ]
    limits = {"drift limit": [(row, place) for row, place in drifting if row is not None]}
    limits |= {name: _events(assessment, *kinds) for name, kinds in _MEMBER_LIMITS.items()}
    if response.stop.status is Status.STRENGTH_LOSS and not limits["collapse"]:
        limits["collapse"] = [(float(response.last_row), Place("storey", int(abs(response.drifts[-1]).argmax())))]
    if assessment.damage.walls:
        lost = ((loss_of_walls(response, storey), Place("storey", storey)) for storey in storeys)
        limits[LOSS_OF_WALLS] = [(row, place) for row, place in lost if row is not None]
    return limits


def _unseen_limits(untwisted: Response, twist: TwistAllowance, frames: list[str]) -> Iterable[tuple[str, Reached]]:
    """The push left these frames short of their demand. One that keeps the floors from twisting shows the rest."""
    for name, found in _deciding_limits(assess(untwisted)).items():
        for (row, place), frame in product(found, frames):
            if place.frame in ("", frame):
                own = untwisted.frames[frame].frame
                moved = np.maximum.accumulate(untwisted.displacements(own)[:, own.storeys - 1])
                reached = max(at_row(moved, row), twist.moved[frame][-1])
                if place.storey < own.storeys:
                    yield name, (twist.row_demanding(frame, reached), replace(place, frame=frame))


def _underloaded_storey(response: Response) -> int | None:
    """The lowest whose part of the base shear is well below that of both a uniform pattern and the first mode."""
    masses, program = np.array(response.building.masses), response.program
    given, uniform, modal = (
        np.cumsum(forces[::-1])[::-1] / sum(forces)
        for forces in (program.pattern, masses, masses * program.modes[0].shape)
    )
    short = np.flatnonzero(given < _LEAST_LOADED * np.minimum(uniform, modal))
    return int(short[0]) + 1 if short.size else None


def _first(candidates: Iterable[Reached]) -> Reached | None:
    return min((each for each in candidates if each[0] < np.inf), key=lambda each: each[0], default=None)


def _limit_state(response: Response, n2: N2, name: str, decides: bool, first: Reached | None) -> LimitState:
    if first is None:
        return LimitState(name, decides, None, None, None, None)
    row, place = first
    return LimitState(name, decides, n2.multiple(row), place, at_row(response.roof, row), at_row(response.shear, row))


def _points(n2: N2) -> dict[str, list[float]]:
    spectrum = n2.spectrum
    periods = sorted({round(float(period), 3) for period in (*_SPECTRUM_PERIODS, spectrum.corner_period)})
    periods = [period for period in periods if 0 < period <= max(spectrum.last_period, 4.0)]
    return {"periods": periods, "accelerations": [float(f"{spectrum.acceleration(period):.4g}") for period in periods]}
