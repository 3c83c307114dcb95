"""The cyclic loop: a push from each turning point to the next. Exported scripts carry a copy of this."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product
from typing import Any

from .fallbacks import FIRST_STEP, ROBUST
from .push import Attempt, Pusher
from .stepping import Plan, State
from .stopping import Cause, Status, Stop, no_equilibrium, out_of_time

LEAST_STEPS_A_LEG = 30
MOST_STEPS_A_LEG = 5000
OUT_OF_REACH = 3  # times the greatest load is taken for the peak, so that no leg slows down for it
REVERSALS = (0.01, 0.001, 0.05)  # first steps to try, as parts of the leg


class Cycler(Pusher):
    """`path` holds the roof's turning points, mm. Within a leg, states are measured from its start, along it."""

    def __init__(self, ops: Any, plan: Plan, path: list[float], collapse_drift: float) -> None:
        self.whole, self.path, self.collapse_drift = plan, path, collapse_drift
        self.start_shear = 0.0
        super().__init__(ops, plan)
        self.rest, self.signed = self.origin, self.now

    def run(self, on_state: Callable[[State], None]) -> Stop:
        """Reports each state from the frame at rest, with its sign."""
        on_state(self.signed)
        for turn in self.path:
            if not math.isclose(turn, self.signed.roof) and (stop := self.leg(turn, on_state)):
                return stop
        return Stop(Status.END, Cause.FINISHED, "The roof reached the end of its path.")

    def leg(self, turn: float, on_state: Callable[[State], None]) -> Stop | None:
        self.reverse(turn - self.signed.roof)
        length, limit = self.plan.target, self.collapse_drift
        attempts: Iterator[Attempt] = (
            Attempt(self.roof, part * length, method) for part, method in product(REVERSALS, FIRST_STEP + ROBUST)
        )
        for _ in range(MOST_STEPS_A_LEG):
            for attempt in attempts:
                if time.monotonic() > self.deadline:
                    return out_of_time(self.plan.time_limit)
                if self.solve(attempt):
                    break
            else:
                break
            self.before, self.now = self.now, self.read()
            if self.leapt(attempt, length, self.peak / OUT_OF_REACH):
                return Stop(
                    Status.NOT_CONVERGED,
                    Cause.SNAP,
                    "The frame snapped: the next equilibrium lay far ahead and much lower.",
                )
            self.signed, self.furthest = self.from_rest(), max(self.furthest, self.now.roof)
            self.peak = max(self.peak, OUT_OF_REACH * abs(self.signed.shear))
            ending = self.plan.axial_failure(self.now.deformations, self.signed.drifts)
            if not (ending and ending.is_early):
                on_state(self.signed)
            if ending:
                return ending
            if self.signed.drift > limit * (1 + 1e-6):
                why = f"A storey passed the drift that counts as collapse, {limit:.1%}."
                return Stop(Status.COLLAPSE, Cause.DRIFT, why)
            if self.now.roof >= length * (1 - 1e-9):
                return None
            attempts = self.attempts()
        return no_equilibrium()

    def reverse(self, move: float) -> None:
        direction = self.whole.direction * (1 if move > 0 else -1)
        self.plan = replace(
            self.whole,
            direction=direction,
            target_drift=abs(move) / sum(self.whole.storey_heights),
            max_storey_drift=math.inf,
            least_steps=LEAST_STEPS_A_LEG * self.whole.refinement,
        )
        self.roof = self.roof._replace(along=(direction, 0.0))
        self.storeys = [storey._replace(along=(direction, 0.0)) for storey in self.storeys]
        self.origin = [self.ops.nodeDisp(node, 1) for node in self.plan.floor_nodes]
        self.start_shear = self.signed.shear
        self.now = self.before = self.read()
        self.stride, self.cracked, self.furthest = math.inf, True, 0.0

    def read(self) -> State:
        state = super().read()
        return state._replace(shear=(state.shear - self.start_shear) * self.plan.direction * self.whole.direction)

    def from_rest(self) -> State:
        plan = self.whole
        floors = zip(plan.floor_nodes, self.rest, strict=True)
        moved = [plan.direction * (self.ops.nodeDisp(node, 1) - rest) for node, rest in floors]
        drifts = [(moved[n + 1] - moved[n]) / height for n, height in enumerate(plan.storey_heights)]
        return State(moved[-1], self.ops.getTime(), drifts, self.now.deformations)
