"""The N2 target displacement, for plain and for infilled frames. Units: kN, mm, tonnes, s, g.

EN 1998-1 Annex B, and Dolšek and Fajfar (2004), both known second-hand. Each is solved backwards: a roof displacement
gives the multiple of the spectrum that demands it, and the target is where that multiple first reaches 1. This is the
point on which Annex B's iteration settles.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .bilinear import energy_to
from .metrics import Array, at_row, first_reach
from .roots import crossing
from .spectra import ElasticSpectrum

GRAVITY = 9806.65  # mm/s²
# Dolšek and Fajfar's relation was fitted within these.
LEAST_RESIDUAL, MOST_PLATEAU = 0.25, 2.5


class Drop(NamedTuple):
    """The rows of the peak before the walls fail, and of the trough after it."""

    peak: int
    trough: int


@dataclass(frozen=True)
class EquivalentOscillator:
    """The equivalent single oscillator: elastic, then level up to a ductility of `plateau`, then falling."""

    mass: float
    yield_load: float
    yield_displacement: float
    plateau: float | None = None  # μs
    residual: float | None = None  # ru, the trough's load over the peak's

    @property
    def period(self) -> float:
        return 2 * math.pi * math.sqrt(self.mass * self.yield_displacement / (1000 * self.yield_load))

    @property
    def yield_acceleration(self) -> float:
        return 1000 * self.yield_load / (self.mass * GRAVITY)

    def ductility(self, ratio: float, spectrum: ElasticSpectrum) -> float:
        """μ for a strength ratio R = Sae / Say."""
        return _along(ratio, [(r, mu) for mu, r in self._relation(spectrum)])

    def strength_ratio(self, ductility: float, spectrum: ElasticSpectrum) -> float:
        return _along(ductility, self._relation(spectrum))

    def _relation(self, spectrum: ElasticSpectrum) -> list[tuple[float, float]]:
        """The corners (μ, R) of the R-μ-T relation, whose last slope goes on without end."""
        relative = self.period / spectrum.corner_period
        elastic = [(0.0, 0.0), (1.0, 1.0)]
        if self.plateau is None or self.residual is None:
            return [*elastic, (2.0, 1 + min(1.0, relative))]
        root = math.sqrt(self.residual)
        if relative <= 1:
            before, after = 0.7 * relative, 0.7 * root * relative ** (1 / root)
        else:
            long_period = spectrum.long_period * math.sqrt(2 - self.residual)
            along = min(1.0, (self.period - spectrum.corner_period) / (long_period - spectrum.corner_period))
            before, after = 0.7 + 0.3 * along, 0.7 * root * (1 - along) + along
        at_fall = 1 + before * (self.plateau - 1)
        return [*elastic, (self.plateau, at_fall), (self.plateau + 1, at_fall + max(after, 1e-6))]


def _along(x: float, corners: list[tuple[float, float]]) -> float:
    (x0, y0), (x1, y1) = corners[-2:]
    if x > x0:
        return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return float(np.interp(x, [x for x, _ in corners], [y for _, y in corners]))


@dataclass(frozen=True)
class Target:
    """All but the first and the last are those of the equivalent single oscillator."""

    participation: float
    mass: float
    yield_load: float
    yield_displacement: float
    period: float
    corner_period: float
    acceleration: float
    strength_ratio: float
    target_displacement: float  # of the roof


class N2:
    """`shape` is 1 at the roof. With a `drop` the method is Dolšek and Fajfar's."""

    def __init__(
        self, roof: Array, load: Array, masses: Array, shape: Array, spectrum: ElasticSpectrum, drop: Drop | None = None
    ) -> None:
        # A real frame jumps across a snap-back.
        self.roof, self.load, self.spectrum = np.maximum.accumulate(roof), load, spectrum
        self.mass = float(masses @ shape)
        self.participation = self.mass / float(masses @ shape**2)
        self.infilled = self._with_drop(drop) if drop else None

    def oscillator(self, row: float) -> EquivalentOscillator:
        """With the curve's energy up to a row, and the greatest load so far."""
        if self.infilled:
            return self.infilled
        return self._level(row)

    def _level(self, row: float) -> EquivalentOscillator:
        strength = max(float(self.load[: int(row) + 1].max()), at_row(self.load, row))
        at_yield = 2 * (at_row(self.roof, row) - energy_to(self.roof, self.load, row) / strength)
        return EquivalentOscillator(self.mass, strength / self.participation, at_yield / self.participation)

    def _with_drop(self, drop: Drop) -> EquivalentOscillator:
        level = self._level(drop.peak)
        (near, far), (high, low) = self.roof[list(drop)], self.load[list(drop)]
        between = energy_to(self.roof, self.load, drop.trough) - energy_to(self.roof, self.load, drop.peak)
        falls_at = 2 * (between + high * near - (high + low) * far / 2) / (high - low)
        plateau = max(1.0, float(falls_at) / self.participation / level.yield_displacement)
        return EquivalentOscillator(
            self.mass, level.yield_load, level.yield_displacement, plateau, max(float(low / high), 0.01)
        )

    def _multiple_at(self, row: float) -> float:
        displacement = at_row(self.roof, row) / self.participation
        if displacement <= 0 or (at_row(self.load, row) <= 0 and self.load[: int(row) + 1].max() <= 0):
            return 0.0
        oscillator = self.oscillator(row)
        ratio = oscillator.strength_ratio(displacement / oscillator.yield_displacement, self.spectrum)
        return ratio * oscillator.yield_acceleration / self.spectrum.acceleration(oscillator.period)

    @cached_property
    def multiples(self) -> Array:
        """By row, the least multiple of the spectrum that pushes the roof so far."""
        return np.maximum.accumulate([self._multiple_at(row) for row in range(len(self.roof))])

    def multiple(self, row: float) -> float:
        return max(float(self.multiples[int(row)]), self._multiple_at(row))

    @cached_property
    def target_row(self) -> float | None:
        """None if the target lies beyond the curve."""
        near = first_reach(self.multiples, 1.0)
        if near is None:
            return None
        return crossing(lambda row: self._multiple_at(row) - 1, math.ceil(near) - 1, math.ceil(near))

    def target(self) -> Target:
        oscillator = self.oscillator(len(self.roof) - 1 if self.target_row is None else self.target_row)
        acceleration = self.spectrum.acceleration(oscillator.period)
        ratio = acceleration / oscillator.yield_acceleration
        displacement = oscillator.ductility(ratio, self.spectrum) * oscillator.yield_displacement
        return Target(
            participation=self.participation,
            mass=self.mass,
            yield_load=oscillator.yield_load,
            yield_displacement=oscillator.yield_displacement,
            period=oscillator.period,
            corner_period=self.spectrum.corner_period,
            acceleration=acceleration,
            strength_ratio=ratio,
            target_displacement=self.participation * displacement,
        )
