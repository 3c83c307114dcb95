"""Everything that is kept of a fragility analysis. Intensities are Sa in g, at 5% damping and the summary's period."""

from dataclasses import dataclass, field

from ..record import Details, Record, Summary
from ..study.record import CaseRecord


@dataclass(frozen=True)
class Run:
    sa: float
    scale: float
    stop: str
    reason: str
    drift: float  # the peak of any storey, as far as the run got
    wall_drift: float  # likewise, of the storeys with walls


@dataclass(frozen=True)
class IdaCase(CaseRecord):
    """One record's runs, which are one case of a study."""

    runs: list[Run] = field(default_factory=list)


@dataclass(frozen=True)
class Capacity:
    sa: float
    reached: bool  # if not, the limit lies somewhere above


@dataclass(frozen=True)
class Fragility:
    """Of one limit. The bounds are at 90% confidence, for the choice of records alone."""

    name: str
    drift: float
    median: float | None
    dispersion: float | None
    median_low: float | None
    median_high: float | None
    dispersion_low: float | None
    dispersion_high: float | None
    reached: int  # records
    censored: int


@dataclass(frozen=True, kw_only=True)
class FragilitySummary(Summary):
    analysis: str
    quick: bool
    period: float
    records: int
    limits: list[Fragility]
    bare: list[Fragility] | None
    runs: int
    failed_runs: int
    doubts: list[str]  # why a quick analysis cannot be trusted here
    method: list[str]


@dataclass(frozen=True)
class IdaCurve:
    """One frame under one record."""

    frame: str  # "model" or "bare"
    record: str
    runs: list[Run]
    capacities: dict[str, Capacity]  # by limit; a record that never ran has none


@dataclass(frozen=True)
class FragilityDetails(Details):
    ladders: list[IdaCurve]  # the file's key for the IDA curves


Fragilities = Record[FragilitySummary, FragilityDetails]
