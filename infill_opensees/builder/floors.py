"""The commands that tie each floor's joints together, and that carry the gravity of the leaning columns."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from .commands import Block, Tag
from .mesh import Mesh, Node

_LEANING = (1e5, 2e5, 1e-3)  # A, E, I: stiff along its length, and with no bending to speak of
_RIGID = 1e4  # an arm's stiffness, over that of the stiffest storey along its frame
Name = Callable[[Node], Tag | int]


def diaphragms(mesh: Mesh, name: Name) -> Block:
    block = Block(
        "define_floors",
        "A rigid slab: the joints of a floor sway together. A concrete beam has an axially soft segment at\n"
        "mid-span, so that it can still lengthen as it cracks, and takes no false compression.",
    )
    for lead, joints in zip(mesh.floor_nodes[1:], mesh.floors[1:], strict=True):
        for joint in joints.values():
            if joint != lead:
                block.add("equalDOF", name(lead), name(joint), 1)
    return block


def twisting_floors(mesh: Mesh, name: Name, transform: Tag, stiffnesses: Sequence[float]) -> Block:
    """`stiffnesses` are those of the stiffest storey along x and along y."""
    block = Block(
        "define_floors",
        "Rigid floors. Their nodes lie in plan, where the three freedoms are x, y and twist. Stiff arms run from each\n"
        "centre of mass to every frame's line, and the frame's joints follow the arm's end along that line.",
    )
    for centre in mesh.centres:
        block.add("node", name(centre), centre.x, centre.y)
    for tag, (frame, floor, end) in enumerate(mesh.arms, start=mesh.next_element()):
        centre, stiffness = mesh.centres[floor], _RIGID * stiffnesses[frame.axis]
        length = math.hypot(end.x - centre.x, end.y - centre.y)
        block.remark(f"Floor {floor + 1}, frame {frame.name}")
        block.add("node", end.tag, end.x, end.y)
        block.add(
            "element", "elasticBeamColumn", tag, name(centre), end.tag, length, stiffness, length**3 / 3, transform
        )
        for place, joint in mesh.floors[floor + 1].items():
            if place.frame == frame.name:
                block.add("equalDOF_Mixed", end.tag, name(joint), 1, frame.axis + 1, 1)
    return block


def leaning_column(mesh: Mesh, name: Name, transform: Tag) -> Block:
    block = Block("define_leaning_column", "The columns outside the frames, as one: it adds P-Delta and no strength.")
    for level, (node, lead) in enumerate(zip(mesh.leaning, mesh.floor_nodes, strict=True)):
        block.add("node", node.tag, node.x, node.y)
        block.add("fix", node.tag, int(not level), int(not level), 1)
        if level:
            block.add("equalDOF", name(lead), node.tag, 1)
    for tag, (foot, top) in enumerate(pairwise(mesh.leaning), start=mesh.next_element()):
        block.add("element", "elasticBeamColumn", tag, foot.tag, top.tag, *_LEANING, transform)
    return block
