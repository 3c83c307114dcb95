"""Everything that is kept of one earthquake. kN, mm, s and g; positive is to the right."""

from dataclasses import dataclass

from ...report.building.geometry import Replay
from ...response.curve import Line
from ..record import Details, Record, ReversalSummary


@dataclass(frozen=True)
class ScaledMotion:
    """The motion, with its peak and its spectral acceleration (5% damping, first period) after scaling."""

    name: str
    dt: float
    duration: float
    scale: float
    pga: float
    sa: float
    notes: list[str]


@dataclass(frozen=True)
class Damping:
    ratio: float
    on_mass: float  # 1/s, before any wall has softened
    on_stiffness: float  # s, of the members' elastic parts


@dataclass(frozen=True)
class Energy:
    """At the end, kN mm."""

    input: float
    kinetic: float
    damped: float
    absorbed: float


@dataclass(frozen=True, kw_only=True)
class EarthquakeSummary(ReversalSummary):
    """Lists run from the ground storey up."""

    analysis: str
    motion: ScaledMotion
    period: float
    damping: Damping
    time: float  # that was reached
    steps: int
    peak_roof_displacement: float
    peak_base_shear: float
    peak_storey_drifts: list[float]
    residual_storey_drifts: list[float] | None  # None unless it stood to the end
    peak_floor_accelerations: list[float | None]  # absolute; None for a floor without mass
    energy: Energy
    energy_error: float  # the greatest imbalance, over the greatest input


@dataclass(frozen=True)
class EarthquakeDetails(Details):
    replay: Replay
    pushover: Line | None = None  # pushed when it is first drawn


Earthquake = Record[EarthquakeSummary, EarthquakeDetails]
