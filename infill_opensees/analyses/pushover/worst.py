"""Both directions with two patterns of load, and which of those pushes is the worst."""

from dataclasses import replace
from typing import Any

from ...description import schema
from ...description.building import Building
from .findings import findings
from .record import Case, Push


def variations(building: Building) -> list[dict[str, Any]]:
    """The model's own pattern and a uniform one, as EN 1998-1 asks. One storey has only one pattern."""
    own = building.pushover.pattern
    patterns = [own] if len(building.floors.heights) == 1 else ["triangular" if own == "uniform" else own, "uniform"]
    return [{"pushover.direction": side, "pushover.pattern": pattern} for pattern in patterns for side in "+-"]


def mark_worst(cases: list[Case]) -> list[Case]:
    """A push that stopped too early to be ranked may be the worst, so it is taken as such."""
    by_multiple = all(case.multiple is not None for case in cases)

    def rank(case: Case) -> tuple[bool, float]:
        figure = case.multiple if by_multiple else case.ultimate_load
        return case.complete, float(f"{figure or 0:.4g}")  # mirror images tie, and the first is kept

    worst = min(cases, key=rank)
    return [replace(case, worst=case is worst) for case in cases]


def worst_of(records: list[Push], settings: list[schema.Pushover]) -> Push:
    """The worst of several pushes of one building, with a line on each of them."""
    cases = []
    for record, push in zip(records, settings, strict=True):
        summary, verdict = record.summary, record.summary.verdict
        ranked = bool(verdict.governing) or not summary.stopped_early if verdict else not summary.missed_peak
        pattern = push.pattern if isinstance(push.pattern, str) else "given"
        multiple = verdict.multiple if verdict else None
        cases.append(Case(push.direction, pattern, summary.stop, ranked, summary.metrics.ultimate_load, multiple))
    cases = mark_worst(cases)
    worst = next(record for record, case in zip(records, cases, strict=True) if case.worst)
    summary = replace(worst.summary, cases=cases)
    return replace(worst, summary=replace(summary, findings=findings(summary, worst.curve.still_rising)))
