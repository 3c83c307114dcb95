"""The loop that serves a push, cycles and an earthquake, with its guards. Exported scripts carry a copy of this."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar

from .fallbacks import JUMPS
from .plan import Plan, used
from .relaxing import SETTLING, Relaxation
from .solving import Algorithm, unbalances
from .stopping import Stop, no_equilibrium, out_of_time

Report = TypeVar("Report")
MOST_SETTLING, AIM = 3, 0.5  # steps of no length, and the part of the allowed forces that each aims to leave


class Attempt(NamedTuple):
    step: float  # mm or s
    method: Algorithm
    sway: int | None = None  # of the plan's, which a static step prescribes; otherwise the roof's
    allowance: float = 1.0  # a part of the usual tolerance


class Stepper(ABC, Generic[Report]):
    """A driver says what to try next, what to report, and when it has finished."""

    most_steps = 100_000
    unbalance = 0.0005  # of the greatest base shear so far: the norm of the forces that may be left at the nodes
    lever = 100.0  # mm: that of the moments may be this many times as great

    def __init__(self, ops: Any, plan: Plan) -> None:
        self.ops, self.plan = ops, plan
        self.links = [tag for tag in ops.getEleTags() if ops.eleType(tag) in ("Truss", "ZeroLengthSection")]
        self.relaxation = Relaxation(ops, plan.braces)
        self.greatest_shear = 0.0  # kN
        self.nodes = ops.getNodeTags()
        self.force_equations: list[int] = []
        self.deadline = time.monotonic() + plan.time_limit

    def run(self, on_step: Callable[[Report], None]) -> Stop:
        """Go to the end, reporting each converged step."""
        on_step(self.report())
        for _ in range(self.most_steps):
            for attempt in self.attempts():
                if time.monotonic() > self.deadline:
                    return out_of_time(self.plan.time_limit)
                if self.relax(attempt) if attempt.method.relaxed else self.step_along(attempt):
                    break
            else:
                return self.stalled()
            if stop := self.accept(attempt):
                return stop
            failure = self.axial_failure()
            if not (failure and failure.is_early):
                on_step(self.report())
            if stop := failure or self.finished():
                return stop
        return no_equilibrium(f"The limit of {self.most_steps} steps was reached.")

    @property
    def tolerance(self) -> float:
        """For OpenSees, which takes one norm of the forces in N and the moments in N mm."""
        return max(self.plan.tolerance, self.lever * self.unbalance * 1000 * self.greatest_shear)

    def step_along(self, attempt: Attempt) -> bool:
        """A step cannot be taken back, so one that will not settle is relaxed where it stands."""
        in_place = Attempt(SETTLING * attempt.step, JUMPS[0][1])
        return self.solve(attempt) and (self.settle(attempt) or self.relax(in_place))

    def settle(self, attempt: Attempt) -> bool:
        """After a step that converged. The one norm would pass forces as great as the moments: take those out."""
        allowed = max(self.plan.tolerance, self.tolerance / self.lever)
        for tries in range(MOST_SETTLING + 1):
            norm = unbalances(self.ops, attempt.method)[-1]
            if norm <= allowed or (forces := self.unbalanced_forces()) <= allowed:
                return True
            stricter = attempt._replace(allowance=AIM * allowed / forces * norm / self.tolerance)
            if tries == MOST_SETTLING or not self.relaxing_round(stricter, 0.0):
                break
        return False

    def unbalanced_forces(self) -> float:
        """Only just after a step: once an element has been removed, this would crash the engine."""
        if not self.force_equations:
            self.force_equations = list({at for node in self.nodes for at in self.ops.nodeDOFs(node)[:2]} - {-1})
        left = self.ops.printB("-ret")
        return math.hypot(*(left[at] for at in self.force_equations))

    def deformations(self) -> dict[int, list[float]]:
        return {tag: self.ops.basicDeformation(tag) for tag in self.links}

    def edge_drifts(self) -> list[float]:
        """Since before gravity."""
        moved, heights = self.ops.nodeDisp, self.plan.storey_heights
        return [(moved(top, 1) - moved(foot, 1)) / heights[storey] for foot, top, storey in self.plan.edges]

    def relax(self, attempt: Attempt) -> bool:
        def has_fallen() -> bool:
            return any(used(self.ops.basicDeformation(tag)[at], at, limit) >= 1 for tag, at, limit, _ in limits)

        def one_round(part: float, is_held: bool) -> bool:
            return self.relaxing_round(attempt, part) and (is_held or self.settle(attempt))

        limits = self.plan.axial_limits
        return self.relaxation.run(one_round, has_fallen)

    def stalled(self) -> Stop:
        return no_equilibrium()

    @abstractmethod
    def attempts(self) -> Iterator[Attempt]:
        """Ways to take the next step, cheapest first."""

    @abstractmethod
    def solve(self, attempt: Attempt) -> bool: ...

    @abstractmethod
    def relaxing_round(self, attempt: Attempt, part: float) -> bool: ...

    @abstractmethod
    def accept(self, attempt: Attempt) -> Stop | None:
        """Takes in the step that converged, unless it must not be reported."""

    @abstractmethod
    def axial_failure(self) -> Stop | None: ...

    @abstractmethod
    def report(self) -> Report: ...

    @abstractmethod
    def finished(self) -> Stop | None: ...
