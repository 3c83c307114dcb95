"""A recorded push as the summary that is saved. kN, mm, tonnes and seconds."""

import platform
from dataclasses import dataclass, field, replace

from .._version import __version__
from ..builder.linear import Mode
from ..builder.uncracked import Uncracked, uncracked
from ..curves.coefficient_method import CoefficientTarget
from ..curves.metrics import Metrics, at_row, curve_metrics, still_rising
from ..description.notes import Assumption, Notes
from ..engine.client import Outcome
from ..files.records import FORMAT, OPTIONAL
from ..report.ranges import Ranges
from ..struts.summary import StrutSummary, describe_struts
from .column_shear import OVERLOAD, ColumnShear, ShearFailure, check_columns
from .demand import Demand, Idealisation, coefficient_method, idealise, n2_method, target_displacement
from .events import COLLAPSE, Damage, Event, list_events
from .frame_shear import ShearCheck, check_beams, check_joints
from .history import History
from .reliability import LoadRange, reliability
from .shares import FrameShare, frame_shares
from .storeys import Mechanism, MemberForces, Storey, describe_storeys, drift_profiles, mechanism, member_envelopes
from .verdict import Verdict, judge
from .worst import Case


@dataclass(frozen=True)
class Summary:
    """What summary.json holds, key for key."""

    format: int
    name: str
    units: str
    stop: str
    stop_reason: str
    metrics: Metrics
    ultimate_load_range: LoadRange | None
    basis: str
    height: float
    modes: list[Mode]
    mechanism: Mechanism
    column_shear: ColumnShear
    bilinear: Idealisation | None
    n2: Demand | None
    storeys: list[Storey]
    drift_profiles: dict[str, list[float] | None]
    struts: list[StrutSummary]
    events: list[Event]
    members: list[MemberForces]
    assumptions: list[Assumption]
    warnings: list[str]
    versions: dict[str, str | None]
    findings: list[str]
    measured: dict[str, Metrics] | None = field(default=None, metadata=OPTIONAL)
    beam_shear: ShearCheck | None = field(default=None, metadata=OPTIONAL)
    joint_shear: ShearCheck | None = field(default=None, metadata=OPTIONAL)
    coefficient_method: CoefficientTarget | None = field(default=None, metadata=OPTIONAL)
    verdict: Verdict | None = field(default=None, metadata=OPTIONAL)
    frames: list[FrameShare] | None = field(default=None, metadata=OPTIONAL)
    cases: list[Case] | None = field(default=None, metadata=OPTIONAL)
    ranges: Ranges | None = field(default=None, metadata=OPTIONAL)
    range_notes: list[str] | None = field(default=None, metadata=OPTIONAL)
    uncracked: Uncracked | None = field(default=None, metadata=OPTIONAL)

    @property
    def stopped_early(self) -> bool:
        return self.stop == "not-converged"

    @property
    def missed_peak(self) -> bool:
        """Whether the ultimate load is unknown: the analysis stopped early, before the load had fallen to 80%.

        A smaller fall proves no peak, since the load dips as each wall cracks, and may then rise higher.
        """
        return self.metrics.ultimate_load is None or (self.stopped_early and self.metrics.drop_displacement is None)

    @property
    def collapsed(self) -> bool:
        return any(event.event == COLLAPSE for event in self.events)

    @property
    def unfollowed(self) -> ShearFailure | None:
        """The first shear failure, of a column, a beam or a joint, for which the curve loses no strength."""
        failures = [failure for failure in self.column_shear.failures if not failure.followed]
        for check in filter(None, (self.beam_shear, self.joint_shear)):
            failures += [failure for failure in check.failures if failure.greatest_ratio > OVERLOAD]
        return min(failures, key=lambda failure: failure.step, default=None)

    @property
    def period(self) -> float | None:
        return self.modes[0].period if self.modes else None


def summarise(history: History, damage: Damage, outcome: Outcome) -> Summary:
    """All but the findings, which are then written from it."""
    program = history.program
    structure, notes = program.mesh.structure, program.notes
    column_shear = check_columns(history, notes)
    events = [*list_events(history, damage), *(failure.as_event() for failure in column_shear.failures)]
    beam_shear, joint_shear = check_beams(history), check_joints(history, notes)
    for name, check in (("beam-fails-in-shear", beam_shear), ("joint-fails-in-shear", joint_shear)):
        events += [failure.as_event(name) for failure in (check.failures if check else [])]
    events.sort(key=lambda event: event.step)
    crack = next(((e.roof_displacement, e.base_shear) for e in events if e.event == "wall-cracks"), None)
    metrics = curve_metrics(
        history.roof, history.shear, history.worst_drift, cracking=crack, collapses=bool(history.collapsed)
    )
    drift_loads = {
        name: None if row is None else at_row(history.shear, row) for name, row in history.drift_rows.items()
    }
    metrics = replace(metrics, drift_loads=drift_loads)
    if column_shear.failures:
        metrics = replace(metrics, untrusted_beyond_displacement=column_shear.failures[0].roof_displacement)
    pushed = metrics.ultimate_load is not None
    _warn(history, events, notes)
    unknown = not pushed or (outcome.stop == "not-converged" and metrics.drop_displacement is None)
    trust = reliability(history, metrics, peaked=not (unknown or still_rising(history.shear)))
    n2 = n2_method(history, damage, notes) if pushed else None
    return Summary(
        format=FORMAT,
        name=structure.name,
        units=structure.units,
        stop=outcome.stop,
        stop_reason=outcome.reason,
        metrics=metrics,
        ultimate_load_range=trust.load_range,
        basis=trust.basis,
        ranges=trust.ranges,
        range_notes=trust.notes,
        uncracked=uncracked(program.mesh, program.pattern),
        height=structure.grid.levels[-1],
        modes=program.modes,
        mechanism=mechanism(history, damage),
        column_shear=column_shear,
        beam_shear=beam_shear,
        joint_shear=joint_shear,
        bilinear=idealise(history, events) if pushed else None,
        n2=target_displacement(history, n2, notes) if n2 else None,
        coefficient_method=coefficient_method(history, n2, notes) if n2 else None,
        verdict=judge(history, damage, events, n2, outcome.stop) if n2 else None,
        frames=frame_shares(history),
        storeys=describe_storeys(history),
        drift_profiles=drift_profiles(history),
        struts=describe_struts(program.mesh.struts, structure.sign),
        events=events,
        members=member_envelopes(history),
        assumptions=notes.assumed(),
        warnings=notes.warned(),
        versions={
            "infill-opensees": __version__,
            "opensees": outcome.engine_version,
            "python": platform.python_version(),
        },
        findings=[],
    )


def _warn(history: History, events: list[Event], notes: Notes) -> None:
    if (history.roof[1:] < history.roof[:-1]).any():
        notes.warn(
            "The curve snaps back: the roof moves backwards while one part fails and the rest unloads. A real "
            "building would lose that strength at once. Ductility is read at the furthest displacement reached."
        )
    if still_rising(history.shear) and not history.collapsed:
        notes.warn("The load was still rising at the end: the ultimate load is the last point, not a true peak.")
    for event in events:
        if event.step == 0:
            happening = event.event.replace("-", " ")
            notes.warn(f"gravity alone is enough for this: {happening}. Check the loads.", event.place)
