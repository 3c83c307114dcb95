"""Carries a frame through a snap, as a little viscosity would. Exported scripts carry a copy of this."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

SPRING_TAGS = 20_000_000
ROUNDS = 36
MAGNIFIED = 2.0**23
# The springs' stiffness, as a part of the hinges' own.
FIRST_SPRINGS, LEAST_SPRINGS, MOST_SPRINGS = 0.03, 0.001, 10.0


@contextmanager
def magnified_loads(ops: Any) -> Iterator[None]:
    """The same lateral loads, from a far greater pattern at a far smaller load factor.

    DisplacementControl takes the unbalance that it starts from for a part of the pattern. What the springs leave behind
    would swamp one of 1 kN, and Newton would not converge.
    """
    lateral = max(ops.getPatterns())
    nodes, forces = ops.getNodeLoadTags(lateral), ops.getNodeLoadData(lateral)
    ops.wipeAnalysis()
    ops.timeSeries("Linear", SPRING_TAGS, "-factor", MAGNIFIED - 1)
    ops.pattern("Plain", SPRING_TAGS, SPRING_TAGS)
    for n, node in enumerate(nodes):
        ops.load(node, *forces[3 * n : 3 * n + 3])
    ops.setTime(ops.getTime() / MAGNIFIED)
    yield
    ops.wipeAnalysis()
    ops.remove("loadPattern", SPRING_TAGS)
    ops.remove("timeSeries", SPRING_TAGS)
    ops.setTime(ops.getTime() * MAGNIFIED)


class Relaxation:
    """A hinge that softens faster than its member unloads has no equilibrium close by, and Newton circles it.

    A spring beside each hinge, unloaded where the hinge now stands, makes the frame stable. Each round lets the frame
    settle, and renews the springs: weaker after a success, and stiffer after a failure. The last round has none, so the
    state that is reached is a true equilibrium.
    """

    def __init__(self, ops: Any, hinges: list[int]) -> None:
        self.ops = ops
        self.stiffnesses = {tag: ops.basicStiffness(tag)[::4] for tag in hinges}  # axial, bending and shear
        self.materials: set[int] = set()
        self.first = FIRST_SPRINGS  # a little weaker than those that the last jump needed

    def run(self, step: Callable[[float], bool]) -> bool:
        """`step` defines the analysis anew, and takes that part of the step."""
        ratio, part = self.first, 1.0
        for _ in range(ROUNDS):
            held = ratio >= LEAST_SPRINGS or part == 1
            self.ops.wipeAnalysis()  # adding elements under a live analysis corrupts some solvers
            springs = self.add_springs(ratio) if held else []
            converged = step(part)
            if converged and not held:
                return True
            if converged and part == 1:
                self.first = max(FIRST_SPRINGS, ratio / 1.5)
            self.ops.wipeAnalysis()
            for spring in springs:
                self.ops.remove("element", spring)
            ratio, part = (ratio / 3, 0.001) if converged else (4 * max(ratio, LEAST_SPRINGS), part)
            if ratio > MOST_SPRINGS:
                break
        return False

    def add_springs(self, ratio: float) -> list[int]:
        ops = self.ops
        for hinge, stiffnesses in self.stiffnesses.items():
            materials = [self.material(ratio * stiffness) for stiffness in stiffnesses]
            x, y = ops.eleResponse(hinge, "xaxis")[:2]
            axes = ("-dir", 1, 3, 2, "-orient", x, y, 0, -y, x, 0)
            ops.element("zeroLength", SPRING_TAGS + hinge, *ops.eleNodes(hinge), "-mat", *materials, *axes)
        return [SPRING_TAGS + hinge for hinge in self.stiffnesses]

    def material(self, stiffness: float) -> int:
        """The nearest power of two, since a material cannot be removed."""
        power = round(math.log2(max(stiffness, 1.0)))
        if power not in self.materials:
            self.materials.add(power)
            self.ops.uniaxialMaterial("Elastic", SPRING_TAGS + power, 2.0**power)
        return SPRING_TAGS + power
