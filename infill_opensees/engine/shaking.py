"""The earthquake loop: Newmark's average acceleration, with steps that adapt. Exported scripts carry a copy of this."""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

from .fallbacks import FALLBACKS, Algorithm, Drive
from .ground import G, Ground
from .push import configure, converge_to
from .relaxing import Relaxation
from .stepping import Plan
from .stopping import Cause, Status, Stop, no_equilibrium, out_of_time

SHAKE_TAG = 9_000_000
NEWMARK = ("Newmark", 0.5, 0.25)
# Steps, as the angle in radians through which the first mode turns.
SHORTEST_ANGLE, ACTIVE_ANGLE, LONGEST_ANGLE = 0.05, 0.45, 1.5
STEP_ERROR = 5e-4  # of a storey's peak drift, in one step, at the usual damping
USUAL_DAMPING, LEAST_DAMPING = 0.05, 0.01
REMEMBERED = 0.25  # the periods for which an error lives on, times the damping
STRONG = 0.75  # steps lengthen while the record brings less than this part of its peak response
GROWTH = 1.3
STABLE = 0.03  # P-Delta's part of the base shear, beyond which steps shorten in proportion
MOST_FINER = 8.0
FORGETTING = 0.5  # of the error estimate, in each radian
UNBALANCE = 0.004  # of the greatest base shear so far, in N and N mm: the next step makes it good
JUMP = 3.0  # radians, for each part of its drift that a push would jump by
STILL = 0.05  # of the drift at a wall's peak: in a smaller sway nothing has softened, and the secant is mere noise
SHORTEST_STEP = 1e-6  # s


@dataclass(frozen=True)
class DynamicPlan:
    floors: list[list[tuple[int, float]]]  # each floor's joints, with their fractions of its mass
    masses: list[float]  # tonnes
    leaning: list[int]  # the leaning column's joints, above the ground
    segments: list[int]  # the elastic elements, which alone take damping in proportion to stiffness
    period: float  # the first, s
    bare_period: float  # the same without the walls' stiffness
    damping: float  # of critical, in the first mode
    mass_damping: float  # 1/s
    stiffness_damping: float  # s
    collapse_drift: float
    free_vibration: float  # s, after the record
    refinement: int  # divides every step


class Instant(NamedTuple):
    """From the state after gravity, positive to the right. kN, mm and s; accelerations are absolute, in g."""

    time: float
    ground: float
    roof: float
    shear: float
    input_energy: float
    kinetic_energy: float
    damped_energy: float  # by the damping on the masses
    absorbed_energy: float  # by members and walls, with the members' damping, less the work of gravity
    drifts: list[float]
    accelerations: list[float]


class Joint(NamedTuple):
    displacement: float
    velocity: float
    acceleration: float  # absolute
    damping_force: float
    resisting_force: float


class Shaker:
    def __init__(self, ops: Any, plan: Plan, dynamics: DynamicPlan, ground: Ground) -> None:
        self.ops, self.plan, self.dynamics, self.ground = ops, plan, dynamics, ground
        floors = zip(dynamics.floors, dynamics.masses, strict=True)
        self.masses = {node: mass * fraction for joints, mass in floors for node, fraction in joints}
        # A leaning column's joints have no mass, but resist (by less than nothing), and reactions do not cross a tie.
        self.masses |= dict.fromkeys(dynamics.leaning, 0.0)
        self.rest = {node: ops.nodeDisp(node, 1) for node in self.masses}
        self.supports = [node for node in ops.getFixedNodes() if ops.nodeCoord(node, 2) == 0]
        self.relaxation = Relaxation(ops, [tag for tag in ops.getEleTags() if ops.eleType(tag) == "ZeroLengthSection"])
        self.watched = {tag for tag, *_ in plan.axial_limits}
        self.omega = 2 * math.pi / dynamics.period
        self.joints = dict.fromkeys(self.masses, Joint(0.0, 0.0, 0.0, 0.0, 0.0))
        still = [0.0] * len(dynamics.floors)
        self.now = Instant(0.0, ground.acceleration(0.0) / G, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, still, still)
        self.before = self.now
        self.peaks = [0.3 * ground.sway / sum(plan.storey_heights)] * len(dynamics.floors)  # until they are known
        self.step = SHORTEST_ANGLE / self.omega / dynamics.refinement
        self.applied = self.jerk = self.greatest_shear = self.greatest_drift = self.mass_damping = 0.0
        self.greatest_sway = sum(dynamics.masses) * (STILL * plan.first_peak_drift * plan.storey_heights[0]) ** 2
        self.tolerance = plan.tolerance
        self.deadline = time.monotonic() + plan.time_limit

        configure(ops, plan.tolerance, NEWMARK, "Transient")
        ops.timeSeries("Constant", SHAKE_TAG)
        ops.pattern("UniformExcitation", SHAKE_TAG, 1, "-accel", SHAKE_TAG)
        ops.parameter(SHAKE_TAG, "loadPattern", SHAKE_TAG, "factor")
        self.damp(dynamics.mass_damping)
        ops.reactions()
        self.held = {node: ops.nodeReaction(node, 1) for node in self.masses}  # through the floors' ties, at rest

    def run(self, on_instant: Callable[[Instant], None]) -> Stop:
        """Shake to the end, reporting each converged step."""
        end, limit = self.ground.duration + self.dynamics.free_vibration, self.dynamics.collapse_drift
        on_instant(self.now)
        while self.now.time < end:
            for step, method in self.attempts():
                if time.monotonic() > self.deadline:
                    return out_of_time(self.plan.time_limit)
                if self.relax(step, method) if method.relaxed else self.solve(step, method):
                    break
            else:
                when = f"{self.now.time:.2f} s"
                return no_equilibrium(f"No equilibrium was found after {when}, with any step or algorithm.")
            ending = self.plan.axial_failure(
                {tag: self.ops.basicDeformation(tag) for tag in self.watched}, self.now.drifts
            )
            if not (ending and ending.is_early):
                on_instant(self.now)
            if ending:
                return ending
            for storey, drift in enumerate(self.now.drifts):
                if abs(drift) >= limit:
                    why = f"Storey {storey + 1} passed the drift that counts as collapse, {limit:.1%}."
                    return Stop(Status.COLLAPSE, Cause.DRIFT, why)
                self.peaks[storey] = max(self.peaks[storey], abs(drift))
            self.greatest_drift = max(self.greatest_drift, *map(abs, self.now.drifts))
            self.greatest_shear = max(self.greatest_shear, abs(self.now.shear))
            self.tolerance = max(self.tolerance, UNBALANCE * 1000 * self.greatest_shear)
            self.follow_the_walls()
            self.step = self.next_step(self.before, self.now.time - self.before.time)
        return Stop(Status.END, Cause.FINISHED, "The building stood to the end of the record.")

    def attempts(self) -> Iterator[tuple[float, Algorithm]]:
        for _name, drives, parts, methods in FALLBACKS:
            if drives is Drive.PLANNED:
                for part, method in product(parts, methods):
                    yield max(part * self.step, SHORTEST_STEP), method
            elif drives in (Drive.ROOF_OR_STOREY, Drive.ROOF):  # a jump, which ever shorter steps would not make
                for part, method in product(parts, methods):
                    yield JUMP * part / self.omega, method

    def relax(self, step: float, method: Algorithm) -> bool:
        """Its rounds are steps in time too, of which the last alone is reported."""

        def one_round(_: float) -> bool:
            configure(self.ops, self.plan.tolerance, NEWMARK, "Transient")
            return self.solve(step / 10, method)

        settled = self.relaxation.run(one_round)
        configure(self.ops, self.plan.tolerance, NEWMARK, "Transient")
        return settled

    def solve(self, step: float, method: Algorithm) -> bool:
        """The method feels only the mean of the ground's acceleration at a step's two ends, so that is made exact.

        A step may then span several samples and miss no impulse. Only relative accelerations show the device.
        """
        gained = self.ground.velocity(self.now.time + step) - self.ground.velocity(self.now.time)
        applied = 2 * gained / step - self.applied
        self.ops.updateParameter(SHAKE_TAG, applied)
        converge_to(self.ops, self.plan, self.tolerance, method.iterations)
        self.ops.algorithm(*method.algorithm)
        if self.ops.analyze(1, step) == 0:
            self.applied = applied
            self.before, self.now = self.now, self.read(step)
            return True
        # Hysteretic keeps the tangent of a failed step. A tiny elastic one, made to fail too, leaves sound ones.
        self.ops.test("NormUnbalance", 0.0, 1)
        self.ops.algorithm("ModifiedNewton", "-initial")
        self.ops.analyze(1, step / 100)
        return False

    def read(self, step: float) -> Instant:
        ops, was, ground = self.ops, self.now, self.ground
        ops.reactions("-dynamic")  # at a free joint, what the elements' own forces leave unbalanced
        mean = (ground.velocity(was.time + step) - ground.velocity(was.time)) / step
        put_in = kinetic = damped = absorbed = 0.0
        for node, mass in self.masses.items():
            velocity, acceleration = ops.nodeVel(node, 1), ops.nodeAccel(node, 1) + self.applied
            damping = self.mass_damping * mass * velocity
            resisting = ops.nodeReaction(node, 1) - self.held[node] - mass * acceleration - damping
            joint = Joint(ops.nodeDisp(node, 1) - self.rest[node], velocity, acceleration, damping, resisting)
            earlier, self.joints[node] = self.joints[node], joint
            moved = (joint.displacement - earlier.displacement) / 1000  # so that newtons give kN mm
            put_in -= mass * mean * moved
            kinetic += mass * velocity**2 / 2000
            damped += (earlier.damping_force + damping) / 2 * moved
            absorbed += (earlier.resisting_force + resisting) / 2 * moved
        floors = self.dynamics.floors
        sways = [0.0, *(sum(fraction * self.joints[node].displacement for node, fraction in floor) for floor in floors)]
        return Instant(
            time=was.time + step,
            ground=ground.acceleration(was.time + step) / G,
            roof=sways[-1],
            shear=-sum(ops.nodeReaction(node, 1) for node in self.supports) / 1000,
            input_energy=was.input_energy + put_in,
            kinetic_energy=kinetic,
            damped_energy=was.damped_energy + damped,
            absorbed_energy=was.absorbed_energy + absorbed,
            drifts=[(sways[n + 1] - sways[n]) / height for n, height in enumerate(self.plan.storey_heights)],
            accelerations=[self.floor_acceleration(floor) for floor in floors],
        )

    def floor_acceleration(self, floor: list[tuple[int, float]]) -> float:
        """A floor without mass has none that can be told."""
        return sum(fraction * self.joints[node].acceleration for node, fraction in floor if self.masses[node]) / G

    def next_step(self, before: Instant, taken: float) -> float:
        """From the last step's error, dt² Δa / 12, and from how hard the ground is about to shake.

        OpenSees cannot take back a converged step, so the ground is read ahead.
        """
        dynamics, at = self.dynamics, self.now.time
        changes = [0.0, *(G * (a - b) for a, b in zip(self.now.accelerations, before.accelerations, strict=True))]
        jerk = max(
            abs(changes[n + 1] - changes[n]) / taken / (height * self.peaks[n])
            for n, height in enumerate(self.plan.storey_heights)
        )
        # It is nil at every turn, which is no place for a long step, so it is remembered for a while.
        self.jerk = max(jerk, self.jerk * math.exp(-FORGETTING * self.omega * taken), 1e-12)
        # An error in phase lives on until it is damped out. It matters only if strong shaking comes in that time.
        finer, damping = dynamics.refinement * self.instability(), max(dynamics.damping, LEAST_DAMPING)
        coming = self.ground.soon(at, REMEMBERED / damping * dynamics.period)
        easing = max(1.0, STRONG / max(coming, 0.1)) ** 2
        care = min(1.0, math.sqrt(damping / USUAL_DAMPING))
        by_error = easing * care * (12 * STEP_ERROR / self.jerk) ** (1 / 3) / finer
        active = ACTIVE_ANGLE * easing / math.sqrt(max(self.ground.soon(at, dynamics.period), 1e-3))
        by_ground = min(active, LONGEST_ANGLE) / self.omega / finer
        shortest = SHORTEST_ANGLE / self.omega / finer
        recovering = 2 * taken if taken < 0.99 * self.step else GROWTH * taken
        return min(max(by_error, shortest), by_ground, recovering)

    def instability(self) -> float:
        """How much finer the steps must be. Where gravity takes much of the strength, an error grows."""
        lost = G * sum(self.dynamics.masses) / 1000 * self.greatest_drift / max(self.greatest_shear, 1e-9)
        return min(max(1.0, lost / STABLE), MOST_FINER)

    def follow_the_walls(self) -> None:
        """A fixed damping on the masses would be a growing ratio as the walls soften, and make the building safer.

        So it falls with the secant frequency at the greatest sway, as far as that of the bare frame.
        """
        sway = sum(self.masses[node] * joint.displacement**2 for node, joint in self.joints.items())
        if sway > self.greatest_sway:
            self.greatest_sway = sway
            work = sum(joint.resisting_force * joint.displacement for joint in self.joints.values())
            softened = math.sqrt(max(work, 0.0) / sway) / self.omega
            lowest = self.dynamics.period / self.dynamics.bare_period
            if (wanted := max(softened, lowest) * self.dynamics.mass_damping) < 0.98 * self.mass_damping:
                self.damp(wanted)

    def damp(self, on_masses: float) -> None:
        self.mass_damping = on_masses
        self.ops.rayleigh(on_masses, 0.0, 0.0, 0.0)
        for tag in self.dynamics.segments:
            self.ops.setElementRayleighDampingFactors(tag, 0.0, 0.0, self.dynamics.stiffness_damping, 0.0)
