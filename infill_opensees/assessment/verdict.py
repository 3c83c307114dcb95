"""The building at its target displacement, and the multiple of the spectrum that brings each limit state."""

from dataclasses import dataclass, field

import numpy as np

from ..curves.metrics import at_row, first_reach
from ..curves.n2 import N2
from ..engine.stopping import Status
from ..files.records import OPTIONAL
from ..places import Place
from ..response.response import Response
from .assessment import Assessment
from .damage import WALL_EVENTS, EventKind
from .lateral_system import loss_of_walls
from .members import MemberCheck, check_members

WALL_STATES = ("uncracked", "cracked", "past its peak", "failed")
_WALL_LIMITS = ("wall cracks", "wall peaks", "wall fails")
LOSS_OF_WALLS = "loss of the walls"
_LEAST_LOADED = 0.8  # leaves room for equal forces on floors of unequal mass
_SPECTRUM_PERIODS = np.geomspace(0.02, 10, 100)

First = tuple[float, Place] | None  # the row at which a limit is first reached, and where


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

    @property
    def governing_limit(self) -> LimitState | None:
        return next((limit for limit in self.limits if limit.name == self.governing), None)


def judge(assessment: Assessment, n2: N2) -> Verdict:
    response, damage = assessment.response, assessment.damage
    table = response.building.spectrum
    assert table  # n2 exists
    drift_limit, last = response.building.drift_limit, len(response.roof) - 1.0
    drifts = abs(response.drifts).T

    def first(*kinds: EventKind) -> First:
        return (event.step, event.place) if (event := assessment.first(*kinds)) else None

    describing = {name: first(kind) for name, kind in zip(_WALL_LIMITS, WALL_EVENTS, strict=True) if damage.walls}
    describing["member yields"] = first(EventKind.HINGE_FORMS)
    fallen = (
        (last, Place("storey", int(drifts[:, -1].argmax()))) if response.stop.status is Status.STRENGTH_LOSS else None
    )
    deciding = {
        "drift limit": _first([(first_reach(d, drift_limit), Place("storey", n)) for n, d in enumerate(drifts)]),
        "rotation capacity": first(EventKind.HINGE_WEAKENS, EventKind.CORE_CRUSHES),
        "shear failure": first(EventKind.COLUMN_SHEAR, EventKind.BEAM_SHEAR, EventKind.JOINT_SHEAR),
        "collapse": first(EventKind.AXIAL_FAILURE) or fallen,
    }
    if damage.walls:
        storeys = range(len(drifts))
        deciding[LOSS_OF_WALLS] = _first([(loss_of_walls(response, n), Place("storey", n)) for n in storeys])
    in_order = sorted({**describing, **deciding}.items(), key=lambda item: item[1][0] if item[1] else np.inf)
    limits = [_limit_state(response, n2, name, name in deciding, found) for name, found in in_order]
    governing = next((limit for limit in limits if limit.decides and limit.multiple is not None), None)
    multiple = n2.multiple(last) if governing is None else governing.multiple or 0.0

    row, push = n2.row, response.building.pushover
    underloaded = _underloaded_storey(response)
    passes = None if response.stop.is_early or underloaded else True  # either may have missed what fails
    at_target = [at_row(drift, row) for drift in drifts]
    return Verdict(
        passes=passes if multiple >= 1 else False if governing else None,
        multiple=multiple,
        governing=governing.name if governing else None,
        importance=table.importance,
        drift_limit=drift_limit,
        limits=limits,
        storeys=[StoreyCheck(number, drift, drift / drift_limit) for number, drift in enumerate(at_target, start=1)],
        walls=[
            WallCheck(place.storey + 1, place, at_target[place.storey], WALL_STATES[wall.stage(row)])
            for place, wall in damage.walls.items()
        ],
        members=check_members(assessment, row),
        spectrum=_points(n2),
        covers=[Covered(push.direction, push.pattern_name)],
        underloaded_storey=underloaded,
    )


def _underloaded_storey(response: Response) -> int | None:
    """The lowest whose part of the base shear is well below that of both a uniform pattern and the first mode."""
    masses, program = np.array(response.building.masses), response.program
    given, uniform, modal = (
        np.cumsum(forces[::-1])[::-1] / sum(forces)
        for forces in (program.pattern, masses, masses * program.modes[0].shape)
    )
    short = np.flatnonzero(given < _LEAST_LOADED * np.minimum(uniform, modal))
    return int(short[0]) + 1 if short.size else None


def _first(candidates: list[tuple[float | None, Place]]) -> First:
    return min(((row, place) for row, place in candidates if row is not None), key=lambda first: first[0], default=None)


def _limit_state(response: Response, n2: N2, name: str, decides: bool, first: First) -> LimitState:
    if first is None:
        return LimitState(name, decides, None, None, None, None)
    row, place = first
    return LimitState(name, decides, n2.multiple(row), place, at_row(response.roof, row), at_row(response.shear, row))


def _points(n2: N2) -> dict[str, list[float]]:
    spectrum = n2.spectrum
    periods = sorted({round(float(period), 3) for period in (*_SPECTRUM_PERIODS, spectrum.corner_period)})
    periods = [period for period in periods if 0 < period <= max(spectrum.last_period, 4.0)]
    return {"periods": periods, "accelerations": [float(f"{spectrum.acceleration(period):.4g}") for period in periods]}
