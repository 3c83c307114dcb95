"""What an earthquake asks of a push: the bilinear curve, and the target displacement by two methods."""

import math
from dataclasses import asdict, dataclass, field
from enum import Enum, auto

import numpy as np

from ..curves import bilinear
from ..curves.coefficient_method import CoefficientTarget, coefficient_target
from ..curves.metrics import DUCTILITY_LEVEL, at_row
from ..curves.n2 import LEAST_RESIDUAL, MOST_PLATEAU, N2, Drop, Target
from ..curves.spectra import ElasticSpectrum
from ..files.records import OPTIONAL
from ..response.response import Response
from .damage import Damage, Event

PLAIN, INFILLED = "Eurocode 8 Annex B", "Dolšek and Fajfar"


class Doubt(Enum):
    """Why a target displacement is less sure than usual."""

    BEYOND_SPECTRUM = auto()
    FALLING_BRANCH = auto()
    EXTRAPOLATION = auto()


@dataclass(frozen=True)
class Idealisation(bilinear.Bilinear):
    first_damage_load: float | None
    overstrength: float | None


@dataclass(frozen=True)
class N2Demand(Target):
    reached: bool
    base_shear: float | None
    max_storey_drift: float | None
    method: str | None = field(default=None, metadata=OPTIONAL)
    plateau_ductility: float | None = field(default=None, metadata=OPTIONAL)
    residual_ratio: float | None = field(default=None, metadata=OPTIONAL)


def idealise(response: Response, events: list[Event]) -> Idealisation:
    """Overstrength is the bilinear yield load over the base shear at the first damage: a crack or a hinge."""
    curve = bilinear.equal_energy(response.roof, response.shear)
    first = next((event.base_shear for event in events if event.base_shear > 0), None)
    return Idealisation(**asdict(curve), first_damage_load=first, overstrength=first and curve.yield_load / first)


def n2_method(response: Response, damage: Damage, spectrum: ElasticSpectrum) -> N2:
    """Every floor has a mass, and the roof a force."""
    masses = np.array(response.building.masses)
    shape = np.array(response.program.pattern) / masses
    return N2(response.roof, response.shear, masses, shape / shape[-1], spectrum, _walls_drop(response, damage))


def _walls_drop(response: Response, damage: Damage) -> Drop | None:
    """The first fall to 80%, if walls lose at least half of it; it ends where that storey's walls have all failed."""
    load = response.shear
    fallen = np.flatnonzero(load < DUCTILITY_LEVEL * np.maximum.accumulate(load))
    if not fallen.size:
        return None
    fall = int(fallen[0])
    peak = int(load[:fall].argmax())
    storey = int((response.drifts[fall] - response.drifts[peak]).argmax())
    walls, whole = response.wall_shears[:, storey], response.storey_shears[:, storey]
    failed = [wall.fails for place, wall in damage.walls.items() if place.storey == storey]
    if not failed or walls[:fall].max() - walls[fall] < (whole[peak] - whole[fall]) / 2:
        return None
    end = max(len(load) - 1 if row is None else math.ceil(row) for row in failed)
    return Drop(peak, fall + int(load[fall : max(fall, end) + 1].argmin()))


def target_displacement(response: Response, n2: N2) -> N2Demand:
    row, infilled = n2.target_row, n2.infilled
    return N2Demand(
        **asdict(n2.target()),
        reached=row is not None,
        base_shear=None if row is None else at_row(response.shear, row),
        max_storey_drift=None if row is None else at_row(response.worst_drift, row),
        method=INFILLED if infilled else PLAIN,
        plateau_ductility=infilled.plateau if infilled else None,
        residual_ratio=infilled.residual if infilled else None,
    )


def doubts(n2: N2, demand: N2Demand) -> list[Doubt]:
    found, row = [Doubt.BEYOND_SPECTRUM] * (demand.period > n2.spectrum.last_period), n2.target_row
    if n2.infilled is None:
        fallen = row is not None and at_row(n2.load, row) < 0.9 * n2.load[: int(row) + 1].max()
        return found + [Doubt.FALLING_BRANCH] * bool(fallen)
    plateau, residual = n2.infilled.plateau or 1.0, n2.infilled.residual or 0.0
    past_plateau = demand.target_displacement > plateau * demand.participation * demand.yield_displacement
    unfitted = (plateau > MOST_PLATEAU and demand.strength_ratio > 1) or (residual < LEAST_RESIDUAL and past_plateau)
    return found + [Doubt.EXTRAPOLATION] * bool(unfitted)


def coefficient_method(response: Response, spectrum: ElasticSpectrum, site: str) -> CoefficientTarget:
    masses, mode = np.array(response.building.masses), response.program.modes[0]
    return coefficient_target(response.roof, response.shear, masses, np.array(mode.shape), mode.period, spectrum, site)
