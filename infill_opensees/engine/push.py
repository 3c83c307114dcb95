"""The pushover loop. It uses the standard library alone, because exported scripts carry a copy of it."""

import math
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise, product
from typing import Any, NamedTuple

from .fallbacks import FALLBACKS, FIRST_STEP, Algorithm, Drive
from .relaxing import Relaxation, magnified_loads
from .stepping import Plan, State, next_scale
from .stopping import Cause, Status, Stop, no_equilibrium, out_of_time

MAX_ROWS = 100_000
GAUGE_TAGS = 10_000_000
SHORTEST = 0.001  # of the drift so far
SNAPPED_UNBALANCE = 0.001  # of the greatest base shear, in N and N mm: allowed from the first snap of a hinge on
SPENT = 0.7  # of the peak: below it no metric is decided, and jumps are longer
LEAP_ADVANCE, LEAP_FALL = 0.05, 0.1  # of the furthest roof displacement, and of the peak
RUNS_AHEAD = 1.5  # times a driven storey's jump: the roof is then held instead
ALONE = 0.8  # of the sway that all the storeys gained in a step
DIVERGED = 10  # times the first unbalance
ROOF_LEADS = 0.6  # the roof is driven while it moves this part of what the fastest storey does


class Control(NamedTuple):
    """What a step prescribes: `first` less `second`, along a unit vector or, without one, in rotation."""

    first: int
    second: int
    along: tuple[float, float] | None


class Attempt(NamedTuple):
    control: Control
    step: float
    method: Algorithm


def linear_solver(ops: Any) -> str:
    if len(ops.getNodeTags()) < 80:
        return "BandGeneral"
    # SparseSYM and SparseGeneral are about as fast as Mumps, but corrupt memory when the analysis is redefined.
    return "Mumps" if sys.platform == "linux" else "UmfPack"


def configure(
    ops: Any, tolerance: float, integrator: tuple[Any, ...] = ("LoadControl", 0.0), kind: str = "Static"
) -> None:
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system(linear_solver(ops))
    ops.test("NormUnbalance", tolerance, 30)
    ops.algorithm("Newton")
    ops.integrator(*integrator)
    ops.analysis(kind)


def converge_to(ops: Any, plan: Plan, tolerance: float, iterations: int) -> None:
    """A column that has failed in shear is nearly in balance anywhere, so the last move must be short too."""
    ops.test("NormDispAndUnbalance", min(plan.storey_heights), tolerance, iterations, 0, 2)


def apply_gravity(ops: Any, tolerance: float) -> float:
    """Apply the gravity pattern and hold it. Returns the fraction that the frame carried: 1 unless it failed."""
    configure(ops, tolerance)
    carried, step = 0.0, 0.25
    while carried < 1 and step > 1e-4:
        ops.integrator("LoadControl", min(step, 1 - carried))
        for algorithm in (("Newton",), ("KrylovNewton",), ("NewtonLineSearch",)):
            ops.algorithm(*algorithm)
            if ops.analyze(1) == 0:
                carried = min(1.0, carried + step)
                break
        else:
            step /= 4
    ops.loadConst("-time", 0.0)
    ops.wipeAnalysis()  # adding elements under a live analysis corrupts some solvers
    return carried


class Pusher:
    """Follows the equilibrium path. The roof is driven while it can be; through a snap-back, whatever is failing."""

    def __init__(self, ops: Any, plan: Plan) -> None:
        self.ops, self.plan = ops, plan
        self.origin = [ops.nodeDisp(node, 1) for node in plan.floor_nodes]
        self.roof = Control(plan.floor_nodes[-1], plan.floor_nodes[0], (plan.direction, 0.0))
        self.storeys = [Control(top, foot, (plan.direction, 0.0)) for foot, top in pairwise(plan.floor_nodes)]
        self.links = [tag for tag in ops.getEleTags() if ops.eleType(tag) in ("Truss", "ZeroLengthSection")]
        self.gauges: dict[Control, int] = {}
        self.driven: tuple[Control, float] | None = None
        self.now = self.before = self.read()
        self.relaxation = Relaxation(ops, [tag for tag in self.links if len(self.now.deformations[tag]) == 3])
        self.peak = self.furthest = 0.0
        self.tolerance = plan.tolerance
        self.cracked = self.past_target = self.has_fallen = False
        self.stride = math.inf  # of storey drift: short after a hard step, then growing again
        self.deadline = time.monotonic() + plan.time_limit
        configure(ops, plan.tolerance)

    def run(self, on_state: Callable[[State], None]) -> Stop:
        """Push to the end, reporting each converged state."""
        plan = self.plan
        on_state(self.now)
        first = min(
            0.005 * plan.first_peak_drift * sum(plan.storey_heights), self.plan.target / max(plan.least_steps, 10)
        )
        attempts: Iterator[Attempt] = (Attempt(self.roof, first, method) for method in FIRST_STEP)
        for row in range(MAX_ROWS):
            for attempt in attempts:
                if time.monotonic() > self.deadline:
                    return out_of_time(plan.time_limit, " (pushover.time_limit)")
                if self.solve(attempt):
                    break
            else:
                return no_equilibrium()
            self.before, self.now = self.now, self.read()
            if row == 0 and self.now.shear <= 0:
                return Stop(Status.GRAVITY, Cause.LOAD_FELL, "it sways over under its own gravity load (P-Delta)")
            if self.leapt(attempt, self.furthest, self.peak):
                left = self.before.shear / self.peak
                why = f"At {left:.0%} of its peak the frame snapped: the next equilibrium lay far ahead and much lower."
                return Stop(Status.STRENGTH_LOSS if left < SPENT else Status.NOT_CONVERGED, Cause.SNAP, why)
            self.peak, self.furthest = max(self.peak, self.now.shear), max(self.furthest, self.now.roof)
            self.cracked = self.cracked or any(
                self.now.deformations[tag][at] / corner >= 1 for tag, at, corner, _ in plan.corners
            )
            ending = plan.axial_failure(self.now.deformations, self.now.drifts)
            if ending and ending.is_early:
                return ending
            on_state(self.now)
            if ending:
                return replace(ending, status=Status.STRENGTH_LOSS)
            if finished := self.finished():
                return finished
            if self.now.drift >= plan.max_storey_drift * (1 - 1e-9):
                why = f"A storey reached the greatest drift allowed, {plan.max_storey_drift:.1%}."
                return Stop(Status.STOREY_DRIFT, Cause.DRIFT, why)
            if plan.stop_at_strength and self.now.shear <= plan.stop_at_strength * self.peak:
                why = f"The base shear fell to {plan.stop_at_strength:.0%} of its peak."
                return Stop(Status.STRENGTH_LOSS, Cause.LOAD_FELL, why)
            attempts = self.attempts()
        return no_equilibrium(f"The limit of {MAX_ROWS} steps was reached.")

    @property
    def to_target(self) -> float:
        return math.inf if self.past_target else self.plan.target - self.now.roof

    def finished(self) -> Stop | None:
        """At the target, or beyond it once the push has shown what else is asked of it."""
        plan, now, went_on = self.plan, self.now, self.past_target
        self.past_target = went_on or now.roof >= plan.target * (1 - 1e-9)
        # A fall within a snap-back counts only if it is still there when the roof has caught up again.
        falls = plan.until_strength == 1 or (now.shear <= plan.until_strength * self.peak and now.roof >= self.furthest)
        had_fallen, self.has_fallen = self.has_fallen, falls or (self.has_fallen and now.shear < self.peak)
        if not (self.past_target and self.has_fallen and now.drift >= plan.until_storey_drift):
            return None
        why = "The roof reached its target drift."
        if went_on and had_fallen:
            why = "The push went on past its target drift, to the drift limit of the verdict."
        elif went_on:
            why = f"The load fell to {plan.until_strength:.0%} of its peak."
        return Stop(Status.TARGET, Cause.FINISHED, why)

    def leapt(self, attempt: Attempt, reach: float, peak: float) -> bool:
        """Whether the roof ran on by itself as the load fell. The chord of such a step would pass for ductility."""
        asked = attempt.step if attempt.control in (self.roof, *self.storeys) else 0.0
        advance, fall = self.now.roof - self.furthest - asked, self.before.shear - self.now.shear
        return advance > LEAP_ADVANCE * reach and fall > LEAP_FALL * peak

    def read(self) -> State:
        ops, plan = self.ops, self.plan
        floors = zip(plan.floor_nodes, self.origin, strict=True)
        moved = [plan.direction * (ops.nodeDisp(node, 1) - origin) for node, origin in floors]
        drifts = [(top - foot) / h for (foot, top), h in zip(pairwise(moved), plan.storey_heights, strict=True)]
        return State(moved[-1], ops.getTime(), drifts, {tag: ops.basicDeformation(tag) for tag in self.links})

    def attempts(self) -> Iterator[Attempt]:
        """Ways to take the next step, cheapest first. Each drives the roof, a storey or a softening part onwards.

        Driving a part that is unloading would converge too, down the elastic line, and pass for a loss of strength.
        """
        plan, stride = self.plan, self.stride
        drift_step = self.now.drift_since(self.before)
        reach = max(self.now.drift, plan.first_peak_drift)
        storeys = self.advancing_storeys()
        to_target = self.to_target
        planned, step, scale = self.planned_step(storeys)
        along_the_path = {
            Drive.PLANNED: [(planned, step)],
            Drive.OTHER_STOREYS: [(storey, size) for storey, size in storeys[:2] if storey != planned],
        }
        failing = [storey for storey, _ in storeys[:1]]
        # While one storey is driven, another can run away with the roof. So it goes first only if it sways alone.
        alone = storeys and storeys[0][1] > ALONE * sum(size for _, size in storeys)
        jumping = {
            Drive.ROOF: [self.roof],
            Drive.ROOF_OR_STOREY: [*failing, self.roof] if alone else [self.roof, *failing],
        }
        heights = dict(zip(self.storeys, plan.storey_heights, strict=True))
        for _name, drives, parts, methods in FALLBACKS:
            if drives in along_the_path:
                for (control, last), part, method in product(along_the_path[drives], parts, methods):
                    # Ever shorter steps would only creep up to a corner of the path, never round it.
                    if part == 1 or scale * part * drift_step > SHORTEST * reach / plan.refinement:
                        self.stride = 2 * scale * part * drift_step if part < 1 else 2 * stride
                        size = last * scale * part
                        yield Attempt(control, min(size, to_target) if control == self.roof else size, method)
            elif drives in jumping:
                for part, method, control in product(parts, methods, jumping[drives]):
                    if method.relaxed and self.now.shear < SPENT * self.peak:
                        part *= 4
                    self.stride = 2 * part * reach
                    size = part * reach * heights.get(control, plan.storey_heights[0])
                    yield Attempt(control, min(size, to_target), method)
            else:
                self.stride = 4 * SHORTEST * reach
                for (link, _, deformation), part, method in product(self.softening_links(), parts, methods):
                    yield Attempt(link, part * deformation, method)

    def planned_step(self, storeys: list[tuple[Control, float]]) -> tuple[Control, float, float]:
        """What to drive next, how far it moved in the last step, and the multiple of that to take."""
        roof_step, to_target = self.now.roof - self.before.roof, self.to_target
        scale = next_scale(self.plan, self.before, self.now, self.peak, self.cracked)
        scale = min(scale, self.stride / self.now.drift_since(self.before))
        if roof_step * scale >= 0.999 * to_target:
            return self.roof, roof_step, to_target / roof_step
        if roof_step > ROOF_LEADS * (storeys[0][1] if storeys else 0.0):
            return self.roof, roof_step, scale
        if storeys and self.now.drift > self.before.drift:
            return *storeys[0], scale
        softening = [(link, size) for link, size, _ in self.softening_links()]
        return *(*softening, *storeys, (self.roof, abs(roof_step)))[0], scale

    def advancing_storeys(self) -> list[tuple[Control, float]]:
        """The storeys whose sway grew in the last step, and by how much, the greatest first."""
        changes = zip(self.storeys, self.now.drifts, self.before.drifts, self.plan.storey_heights, strict=True)
        steps = [(storey, (now - before) * height) for storey, now, before, height in changes if now > before]
        return sorted(steps, key=lambda entry: -entry[1])

    def softening_links(self) -> list[tuple[Control, float, float]]:
        """The most active struts and hinges whose stiffness is negative, with their last step and their deformation."""
        ranked = []
        for tag in self.links:
            steps = [
                now - then for now, then in zip(self.now.deformations[tag], self.before.deformations[tag], strict=True)
            ]
            if len(steps) == 1:
                if steps[0] < 0 and self.ops.eleResponse(tag, "material", "tangent")[0] < 0:
                    ranked.append((abs(steps[0]) / 5, tag, 0, steps[0]))  # a long strut's millimetre counts for less
                continue
            k = self.ops.basicStiffness(tag)
            if k[0] < 0 or k[0] * k[4] < k[1] * k[3]:
                ranked.append(max((-steps[0], tag, 0, steps[0]), (200 * abs(steps[1]), tag, 1, steps[1])))
            if k[8] < 0:
                ranked.append((abs(steps[2]), tag, 2, steps[2]))
        controls = []
        for _, tag, component, step in sorted(ranked, reverse=True)[:2]:
            first, second = self.ops.eleNodes(tag)
            (x1, y1), (x2, y2) = self.ops.nodeCoord(first), self.ops.nodeCoord(second)
            length = math.hypot(x2 - x1, y2 - y1)
            x, y = ((x2 - x1) / length, (y2 - y1) / length) if length else self.ops.eleResponse(tag, "xaxis")[:2]
            deformation = self.now.deformations[tag][component]
            if step * deformation > 0:
                controls.append((Control(second, first, ((x, y), None, (-y, x))[component]), step, deformation))
        return controls

    def solve(self, attempt: Attempt) -> bool:
        """One step. OpenSees returns to the last converged state if it fails."""
        if attempt.method.relaxed:
            return self.relax(attempt)
        ops, control = self.ops, attempt.control
        if self.driven != (control, attempt.step):
            x, y = control.along or (0.0, 0.0)
            dof, factor = (3, 1.0) if not control.along else (1, x) if abs(x) >= abs(y) else (2, y)
            node = control.first if control == self.roof else self.gauge(control, dof)
            ops.integrator("DisplacementControl", node, dof, attempt.step / factor)
            self.driven = control, attempt.step
        converge_to(ops, self.plan, self.tolerance, attempt.method.iterations)
        ops.algorithm(*attempt.method.algorithm)
        if ops.analyze(1) == 0:
            return True
        norms = [norm for norm in ops.testNorm()[attempt.method.iterations :] if norm]  # the moves' come first
        if not (norms and norms[-1] <= DIVERGED * norms[0]):
            self.refresh()
        return False

    def relax(self, attempt: Attempt) -> bool:
        def step(part: float) -> bool:
            configure(self.ops, self.plan.tolerance)
            self.driven = None
            runs_ahead = self.read().roof - self.now.roof > RUNS_AHEAD * attempt.step
            control = self.roof if runs_ahead else attempt.control
            return self.solve(Attempt(control, part * attempt.step, attempt.method._replace(relaxed=False)))

        self.tolerance = max(self.tolerance, SNAPPED_UNBALANCE * 1000 * self.peak)
        with magnified_loads(self.ops):
            settled = self.relaxation.run(step)
        configure(self.ops, self.plan.tolerance)
        self.driven = None
        return settled

    def refresh(self) -> None:
        """Hysteretic keeps the tangent of a diverged step. A tiny elastic one, made to fail too, leaves sound ones."""
        ops = self.ops
        ops.integrator("LoadControl", 1e-4 * (abs(ops.getTime()) or 0.001))
        ops.test("NormUnbalance", 0.0, 1)
        ops.algorithm("ModifiedNewton", "-initial")
        ops.analyze(1)
        self.driven = None

    def gauge(self, control: Control, dof: int) -> int:
        """A node that moves by the control's relative displacement, since DisplacementControl drives one node.

        Three springs of stiffness k, -k and k tie it to the two nodes and the ground. They are too soft to load them.
        """
        if control not in self.gauges:
            ops = self.ops
            ops.wipeAnalysis()
            node = GAUGE_TAGS + 3 * len(self.gauges)
            if not self.gauges:
                ops.uniaxialMaterial("Elastic", GAUGE_TAGS, 1e-6)
                ops.uniaxialMaterial("Elastic", GAUGE_TAGS + 1, -1e-6)
            ops.node(node, *ops.nodeCoord(control.first))
            ops.fix(node, int(dof != 1), int(dof != 2), int(dof != 3))
            x, y = control.along or (1.0, 0.0)
            axes = ("-dir", 1 if control.along else 3, "-orient", x, y, 0, -y, x, 0)
            ops.node(node + 1, *ops.nodeCoord(control.first))
            ops.fix(node + 1, 1, 1, 1)
            for offset, other in enumerate((control.first, control.second, node + 1)):
                ops.element("zeroLength", node + offset, other, node, "-mat", GAUGE_TAGS + (offset == 1), *axes)
            self.gauges[control] = node
            configure(ops, self.plan.tolerance)
        return self.gauges[control]
