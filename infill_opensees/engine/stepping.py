"""What a push is asked to do, and how long its next step should be. Exported scripts carry a copy of this."""

from dataclasses import dataclass
from typing import NamedTuple

from .stopping import AxialLimit, Cause, Status, Stop, no_equilibrium

DRIFT_MARKS = (0.01, 0.02, 0.025)  # storey drifts at which a step should end


@dataclass(frozen=True)
class Plan:
    floor_nodes: list[int]  # on one column line, from the foundation to the roof
    storey_heights: list[float]
    direction: int
    target_drift: float  # of the roof
    until_strength: float  # past the target, go on until the load has fallen to this fraction of the peak; 1 does not
    until_storey_drift: float  # likewise, until a storey has drifted this far
    max_storey_drift: float
    stop_at_strength: float  # fraction of the peak; 0 never stops
    least_steps: int
    refinement: int  # divides every adaptive step
    time_limit: float  # seconds
    tolerance: float  # on the norm of the unbalanced forces (N and N mm), until a hinge snaps
    first_peak_drift: float  # sets the size of the first steps
    corners: list[tuple[int, int, float, float]]  # element, component, and two deformations at which its law turns
    axial_limits: list[AxialLimit]

    def axial_failure(self, deformations: dict[int, list[float]], drifts: list[float]) -> Stop | None:
        """Of a column, unless the iterations have only leapt to a false one.

        A failed column's end can kick out further than its storey sways, but only in a storey that has swayed far.
        """
        passed = tuple(one for one in self.axial_limits if used(deformations[one[0]][one[1]], one[1], one[2]) >= 1)
        if not passed:
            return None
        sway = max(abs(drift) * height for drift, height in zip(drifts, self.storey_heights, strict=True))
        slips = [(abs(deformations[tag][2]), limit) for tag, at, limit, _ in self.axial_limits if at == 2]
        if any(slip > limit > 1.5 * sway or slip > max(self.storey_heights) for slip, limit in slips):
            return no_equilibrium("The last step found a false equilibrium: a column slid further than any storey.")
        return Stop(Status.COLLAPSE, Cause.AXIAL_FAILURE, passed[0][-1], passed)

    @property
    def target(self) -> float:
        return self.target_drift * sum(self.storey_heights)


def used(deformation: float, component: int, limit: float) -> float:
    """The part of a limit that is used. Shortening has a sign; rotation and slip count either way."""
    return (abs(deformation) if component else deformation) / limit


class State(NamedTuple):
    """A point of equilibrium, measured from the state after gravity, positive in the direction of the push."""

    roof: float  # mm
    shear: float  # kN
    drifts: list[float]
    deformations: dict[int, list[float]]  # of each strut and hinge, by tag

    @property
    def drift(self) -> float:
        return max(map(abs, self.drifts))

    def drift_since(self, before: "State") -> float:
        return max(1e-15, *(abs(now - then) for now, then in zip(self.drifts, before.drifts, strict=True)))


def next_scale(plan: Plan, before: State, now: State, peak: float, cracked: bool) -> float:
    """The next step as a multiple of the last: short where the peak is decided, and ending on corners and drift marks.

    OpenSees cannot take back a converged step, so the length is predicted from the last step's rates.
    """
    drift_step, shear_step, roof_step = now.drift_since(before), now.shear - before.shear, now.roof - before.roof
    whole = max(now.drift, plan.first_peak_drift) / drift_step / plan.refinement
    limits = [0.15 * whole, 0.002 / drift_step / plan.refinement]
    at_top = now.shear > 0.99 * peak
    slope = shear_step * now.roof / (now.shear * abs(roof_step)) if roof_step and now.shear else 0.0  # tangent / secant
    if roof_step > 0:
        limits.append(plan.target / plan.least_steps / roof_step)
        if at_top:
            limits.append(
                (0.017 + 0.25 * min(abs(slope), 1.0) ** 1.6) * max(now.roof / roof_step / plan.refinement, whole / 4)
            )
    if shear_step < 0:
        limits.append(0.04 * peak / -shear_step / plan.refinement)

    # Far from the peak a corner moves no metric, except the very first crack. Near it, a strut's peak may be the
    # curve's, unless each storey has so many struts that one changes the slope little.
    many = sum(component == 0 for _, component, _, _ in plan.corners) > 6 * len(plan.storey_heights)
    steep = 0.1 * min(abs(slope), 1.0)
    shortest = (0.015 + steep, 0.008 + many * steep) if at_top else (0.08, 0.08)
    for tag, component, *corners in plan.corners:
        value = now.deformations[tag][component]
        if rate := value - before.deformations[tag][component]:
            for corner, least in zip(corners, shortest if cracked else (0.002, 0.002), strict=True):
                if (ahead := (corner - value) / rate) > 0:
                    limits.append(max(1.001 * ahead, least * whole))
    for tag, component, limit, _ in plan.axial_limits:
        part, earlier = (used(state.deformations[tag][component], component, limit) for state in (now, before))
        if part > earlier:
            limits.append(max(1.001 * (1 - part) / (part - earlier), 0.01 * whole))
    if now.drift > before.drift:
        for mark in (*DRIFT_MARKS, plan.max_storey_drift):
            if now.drift < mark * (1 - 1e-9):
                limits.append(max(1.0001 * (mark - now.drift) / (now.drift - before.drift), 0.002 * whole))
    return min(limits)
