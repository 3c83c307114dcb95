"""Elastic spectra at 5% damping, in g and seconds. Every standard here is known second-hand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

# EN 1998-1 Tables 3.2 and 3.3: S, TB, TC, TD by spectrum type and ground type.
EUROCODE_GROUNDS = {
    1: {"A": (1.0, 0.15, 0.4, 2.0), "B": (1.2, 0.15, 0.5, 2.0), "C": (1.15, 0.2, 0.6, 2.0),
        "D": (1.35, 0.2, 0.8, 2.0), "E": (1.4, 0.15, 0.5, 2.0)},
    2: {"A": (1.0, 0.05, 0.25, 1.2), "B": (1.35, 0.05, 0.25, 1.2), "C": (1.5, 0.1, 0.25, 1.2),
        "D": (1.8, 0.1, 0.3, 1.2), "E": (1.6, 0.05, 0.25, 1.2)},
}  # fmt: skip
# IS 1893-1:2016: where the plateau ends, Sa T / g after it, and Sa / g beyond 4 s.
INDIAN_GROUNDS = {"rock": (0.40, 1.00, 0.25), "medium": (0.55, 1.36, 0.34), "soft": (0.67, 1.67, 0.42)}
NBCC_PERIODS = (0.2, 0.5, 1.0, 2.0, 5.0, 10.0)
USUAL_TC, USUAL_TD = 0.5, 2.0  # Eurocode 8's, for a spectrum given by points


@dataclass(frozen=True)
class ElasticSpectrum:
    acceleration: Callable[[float], float]  # at a period
    corner_period: float  # TC, where constant acceleration ends
    long_period: float  # TD, where constant velocity ends
    last_period: float  # up to which the spectrum is stated


def eurocode(ag: float, soil: float, tb: float, tc: float, td: float) -> ElasticSpectrum:
    """EN 1998-1 eqs. 3.2 to 3.5."""

    def acceleration(period: float) -> float:
        if period < tb:
            return ag * soil * (1 + 1.5 * period / tb)
        return 2.5 * ag * soil * min(1.0, tc / period, tc * td / period**2)

    return ElasticSpectrum(acceleration, tc, td, 4.0)


def asce_7(sds: float, sd1: float, tl: float) -> ElasticSpectrum:
    """The two-period design spectrum of ASCE 7."""
    ts = sd1 / sds

    def acceleration(period: float) -> float:
        if period < 0.2 * ts:
            return sds * (0.4 + 0.6 * period / (0.2 * ts))
        return min(sds, sd1 / period, sd1 * tl / period**2)

    return ElasticSpectrum(acceleration, ts, tl, np.inf)


def is_1893(zone_factor: float, ground: str) -> ElasticSpectrum:
    """IS 1893-1:2016 for static analysis: the design earthquake, Z/2, with neither I nor R."""
    corner, velocity, tail = INDIAN_GROUNDS[ground]

    def acceleration(period: float) -> float:
        return zone_factor / 2 * (2.5 if period <= corner else velocity / period if period <= 4 else tail)

    return ElasticSpectrum(acceleration, corner, 4.0, 6.0)


def nbcc_2020(
    accelerations: Sequence[float], tc: float | None = None, td: float | None = None, own: float = 0.0
) -> ElasticSpectrum:
    """From the site's Sa at NBCC_PERIODS: the greater of the first two up to 0.2 s, log-log between, level beyond."""
    values = [max(accelerations[:2]), *accelerations[1:]]

    def acceleration(period: float) -> float:
        return float(np.exp(np.interp(np.log(max(period, NBCC_PERIODS[0])), np.log(NBCC_PERIODS), np.log(values))))

    return ElasticSpectrum(acceleration, *_corners(NBCC_PERIODS, acceleration, tc, td, own), NBCC_PERIODS[-1])


def tabulated(
    periods: Sequence[float],
    accelerations: Sequence[float],
    tc: float | None = None,
    td: float | None = None,
    own: float = 0.0,
) -> ElasticSpectrum:
    """Straight between the points, and level beyond."""

    def acceleration(period: float) -> float:
        return float(np.interp(period, periods, accelerations))

    return ElasticSpectrum(acceleration, *_corners(periods, acceleration, tc, td, own), periods[-1])


def _corners(
    periods: Sequence[float], acceleration: Callable[[float], float], tc: float | None, td: float | None, own: float
) -> tuple[float, float]:
    """TC defaults to the greatest Sa T up to 2 s over the greatest Sa.

    A peak at a shorter period than the building's `own` does not count: it would lower TC, and with it the demand.
    """
    if tc is None:
        velocity = max(acceleration(t) * t for t in periods if t <= max(USUAL_TD, periods[1]))
        tc = velocity / max(acceleration(max(t, min(own, USUAL_TC))) for t in periods)
    return tc, max(tc, td or USUAL_TD)
