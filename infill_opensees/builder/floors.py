"""The commands that tie each floor's joints together, and that carry the gravity of the leaning columns."""

from collections.abc import Callable
from itertools import pairwise

from .commands import Block, Tag
from .mesh import Mesh, Node

_LEANING = (1e5, 2e5, 1e-3)  # A, E, I: stiff along its length, and with no bending to speak of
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
