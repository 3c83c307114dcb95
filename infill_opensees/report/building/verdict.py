"""The verdict in sentences."""

from ...assessment.demand import INFILLED, Doubt, N2Demand
from ...assessment.verdict import WALL_STATES, LimitState, Verdict
from ...curves.coefficient_method import CoefficientTarget
from ...curves.n2 import LEAST_RESIDUAL, MOST_PLATEAU
from ...description.units import LENGTH

NO_COMPLIANCE = "This is not a statement of compliance with any code."


def verdict_sentences(
    verdict: Verdict, n2: N2Demand, other: CoefficientTarget | None, sheared_at: float | None, system: str
) -> list[str]:
    """`sheared_at` is the roof's displacement at a column's first shear failure."""
    return [
        f"{_outcome(verdict)} {NO_COMPLIANCE}",
        _target(n2, other, sheared_at, system),
        *[_at_target(verdict)] * n2.reached,
    ]


def doubt_of_target(doubt: Doubt, n2: N2Demand) -> str:
    if doubt is Doubt.BEYOND_SPECTRUM:
        return f"The N2 period, {n2.period:.2f} s, is beyond the end of the spectrum."
    if doubt is Doubt.FALLING_BRANCH:
        return "The N2 target lies on the falling branch. N2 assumes no loss of strength, so it errs low."
    return (
        f"The target displacement is an extrapolation: {INFILLED} fitted curves that keep at least "
        f"{LEAST_RESIDUAL:.0%} of their peak and fall by a ductility of {MOST_PLATEAU:g}. This one keeps "
        f"{n2.residual_ratio:.0%}, and falls at {n2.plateau_ductility:.1f}."
    )


def reaching(limit: LimitState, verdict: Verdict) -> str:
    verbs = {
        "drift limit": f"reaches the drift limit of {100 * verdict.drift_limit:g}%",
        "shear failure": "fails in shear",
        "rotation capacity": "reaches its rotation capacity",
        "collapse": "collapses",
    }
    return f"{limit.place and limit.place.whole} {verbs[limit.name]}"


def rounded_multiple(multiple: float) -> str:
    """Never rounded up to 1 from below."""
    return f"{min(multiple, 0.99) if multiple < 1 else multiple:.2f}"


def _outcome(verdict: Verdict) -> str:
    times = f"{rounded_multiple(verdict.multiple)} times the spectrum"
    if limit := verdict.governing_limit:
        opening = "passes these checks: first," if verdict.passes else "does not pass:"
        return f"The building {opening} {reaching(limit, verdict)} at {times}."
    if verdict.passes:
        return f"The building passes these checks: it reaches no limit in this push, which covers {times}."
    return f"There is no verdict: the push ends at {times}, before any limit. Push further."


def _target(n2: N2Demand, other: CoefficientTarget | None, sheared_at: float | None, system: str) -> str:
    method = f"{INFILLED}'s N2, since the walls' failure drops the curve" if n2.method == INFILLED else "N2"
    said = f"The target displacement is {LENGTH.show(n2.target_displacement, system, 3)} by {method}"
    if not n2.reached:
        said += ", beyond the end of the push"
    elif n2.target_displacement > (sheared_at or n2.target_displacement):
        said += ", beyond the first shear failure of a column"
    if other:
        said += f"; ASCE 41's coefficient method gives {LENGTH.show(other.target_displacement, system, 3)}"
    return f"{said}."


def _at_target(verdict: Verdict) -> str:
    worst = max(verdict.storeys, key=lambda storey: storey.drift)
    said = f"At the target, storey {worst.storey} drifts {worst.drift:.2%}, against {100 * verdict.drift_limit:g}%"
    states = [wall.state for wall in verdict.walls]
    if counts := [f"{state}, {states.count(state)}" for state in reversed(WALL_STATES) if state in states]:
        said += f". Walls: {'; '.join(counts)}"
    return f"{said}."
