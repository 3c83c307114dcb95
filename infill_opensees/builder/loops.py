"""How the members' laws reload. The backbones are not touched, and none is lowered by cycles.

The concrete's were chosen on the energy of the PEER columns; see docs/cycles.md.
"""

from typing import NamedTuple

from ..members.sections import Concrete


class Loops(NamedTuple):
    """Hysteretic reloads through these parts of the way to its furthest point, and of the force there."""

    way: float
    force: float


BARS = Loops(0.5, 0.6)  # a little fuller than straight, for the Bauschinger effect
SHEAR = Loops(0.85, 0.1)  # diagonal cracks slide
STEEL = Loops(0.1, 0.8)  # assumed: nearly the full loops of steel that cannot buckle
BEARING, MOST_BEARING = 0.5, 0.25  # of the core's stress, for each unit of the axial load ratio, and at most


def core_loops(section: Concrete, axial: float) -> Loops:
    """Under axial load, cracked concrete bears before it has closed.

    Without this, each reversal would shorten a loaded column, and crush it long before a push does.
    """
    force = min(BEARING * max(axial, 0.0) / (section.fc * section.area), MOST_BEARING)
    return Loops(1 - 2 * force, force)
