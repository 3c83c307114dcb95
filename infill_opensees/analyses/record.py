"""What every analysis keeps: the keys that all summaries share, and the record behind a result folder."""

import platform
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from .._version import __version__
from ..builder.program import Program
from ..description.notes import Assumption
from ..engine.stopping import Status
from ..files.records import FORMAT, LAST
from ..response.curve import Curve
from ..response.response import Response


@dataclass(frozen=True, kw_only=True)
class Summary:
    """What summary.json holds, key for key, once an analysis has added its own."""

    format: int
    name: str
    units: str
    assumptions: list[Assumption] = field(metadata=LAST)
    warnings: list[str] = field(metadata=LAST)
    versions: dict[str, str | None] = field(metadata=LAST)
    findings: list[str] = field(metadata=LAST)


@dataclass(frozen=True, kw_only=True)
class ResponseSummary(Summary):
    """Of an analysis with one response."""

    stop: Status
    stop_reason: str

    @property
    def stopped_early(self) -> bool:
        return self.stop is Status.NOT_CONVERGED


@dataclass(frozen=True)
class Details:
    """Likewise, for details.json."""

    input: dict[str, Any]


SummaryT = TypeVar("SummaryT", bound=Summary)
DetailsT = TypeVar("DetailsT", bound=Details)


@dataclass(frozen=True)
class Record(Generic[SummaryT, DetailsT]):
    summary: SummaryT
    details: DetailsT
    texts: dict[str, str]  # the scripts, and any log or records, by file name
    curve: Curve = field(default_factory=lambda: Curve({}))


def shared_keys(program: Program, engine_version: str | None, warnings: list[str] | None = None) -> dict[str, Any]:
    """Those of `Summary`, with the notes as they now stand. The findings are written later, from the whole."""
    return {
        "format": FORMAT,
        "name": program.building.name,
        "units": program.building.units,
        "assumptions": program.notes.assumed(),
        "warnings": program.notes.warned() if warnings is None else warnings,
        "versions": {"infill-opensees": __version__, "opensees": engine_version, "python": platform.python_version()},
        "findings": [],
    }


def response_keys(response: Response, warnings: list[str] | None = None) -> dict[str, Any]:
    """Those of `ResponseSummary`."""
    keys = shared_keys(response.program, response.engine_version, warnings)
    return keys | {"stop": response.stop.status, "stop_reason": response.stop.reason}
