"""What DisplacementControl needs added to the model. Exported scripts carry a copy of this."""

from typing import Any

GAUGE_TAGS = 10_000_000
GAUGE_STIFFNESS = 1e-6  # too soft to load the frame
MAGNIFIED = 2.0**23


def magnify_lateral_pattern(ops: Any) -> None:
    """The load factor is from then on the base shear in kN over MAGNIFIED.

    DisplacementControl takes the unbalance that it starts from for a part of the pattern. That would swamp one of 1 kN,
    and Newton would converge slowly or not at all.
    """
    lateral = max(ops.getPatterns())
    nodes, forces = ops.getNodeLoadTags(lateral), ops.getNodeLoadData(lateral)
    ops.timeSeries("Linear", GAUGE_TAGS, "-factor", MAGNIFIED - 1)
    ops.pattern("Plain", GAUGE_TAGS, GAUGE_TAGS)
    for n, node in enumerate(nodes):
        ops.load(node, *forces[3 * n : 3 * n + 3])


def add_gauge(ops: Any, number: int, foot: int, top: int) -> int:
    """A node that moves by a storey's sway, since DisplacementControl drives one node.

    Three springs of stiffness k, -k and k tie it to the storey's top, its foot and the ground.
    """
    node = GAUGE_TAGS + 3 * number
    for tag, is_fixed in ((node, 0), (node + 1, 1)):
        ops.node(tag, *ops.nodeCoord(top))
        ops.fix(tag, is_fixed, 1, 1)
    for tag, (other, sign) in enumerate(((top, 1), (foot, -1), (node + 1, 1)), start=node):
        ops.uniaxialMaterial("Elastic", tag, sign * GAUGE_STIFFNESS)
        ops.element("zeroLength", tag, other, node, "-mat", tag, "-dir", 1)
    return node
