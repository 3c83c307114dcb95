"""Everything that the engine needs for one pushover: the commands, and the plan of the push."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from ..description.notes import Notes
from ..description.structure import Structure
from ..errors import InputError, Problem
from ..struts.strut import size_struts
from .assumptions import note_members
from .commands import Block, Tag, Tags, as_printed
from .floors import floor_ties, leaning_column
from .landmarks import hinge_kinks, load_limits
from .linear import Array, LinearFrame, Mode
from .materials import HingeSections
from .mesh import Mesh, Node, Segment, Stiffest
from .strut_laws import define_law, strut_law

PATTERN_TOTAL = 1000.0  # N, so that the load factor is the base shear in kN


@dataclass(frozen=True)
class Program:
    mesh: Mesh
    before_gravity: list[Block]
    after_gravity: list[Block]
    tags: Tags
    plan: dict[str, Any]  # the arguments of engine.stepping.Plan
    pattern: list[float]  # each floor's share of the base shear
    modes: list[Mode]
    storey_stiffnesses: list[float]
    strut_strains: list[list[float]]  # by truss: at cracking, at the peak, where softening ends
    notes: Notes

    def commands(self) -> tuple[list[tuple[Any, ...]], ...]:
        return tuple(
            [command.plain() for block in blocks for command in block.commands if command.name]
            for blocks in (self.before_gravity, self.after_gravity)
        )


def lateral_pattern(structure: Structure, frame: LinearFrame) -> list[float]:
    """Mass times a shape: 1 (uniform), height (triangular) or the first mode. Floors without mass count equally."""
    pattern, grid = structure.pushover.pattern, structure.grid
    masses = structure.masses if structure.masses and all(structure.masses) else [1.0] * len(grid.heights)
    if isinstance(pattern, list):
        forces = np.array(pattern)
    elif pattern == "modal":
        forces = np.multiply(masses, frame.modes(masses, 1)[0].shape)
    else:
        forces = np.multiply(masses, grid.levels[1:] if pattern == "triangular" else 1.0)
    return [float(share) for share in forces / forces.sum()]


def make_program(structure: Structure, constants: Mapping[str, float] | None = None) -> Program:
    notes = structure.notes.copy()
    mesh = Mesh(structure, size_struts(structure, notes, constants), constants)
    _refuse_a_mechanism(mesh)
    frame = LinearFrame(mesh, cracked=True)
    pattern = lateral_pattern(structure, frame)
    stiffness = 1 / frame.floor_displacements(np.array(pattern))[-1]
    if any(member.section.kind == "elastic" for member in mesh.members.values()):
        # Rounding in a member made rigid by large numbers would exceed the tolerance. These limits move no result.
        heights = structure.grid.heights
        stiffest = Stiffest(1e6 * stiffness, 1e3 * stiffness * sum(heights) * max(heights), 1e8 * stiffness)
        mesh = Mesh(structure, mesh.struts, constants, stiffest)
    note_members(mesh, notes)
    if len(pattern) > 1 and not (structure.masses and all(structure.masses)):
        notes.assume("loads.mass", "equal floors", "for the lateral pattern, since not every floor has a mass")

    writer = _Writer(mesh)
    before = [writer.nodes(), writer.sections, writer.members()]
    before += [floor_ties(mesh, writer.name)] if structure.floors.tied else []
    before += [leaning_column(mesh, writer.name, writer.transforms["column"])] if mesh.leaning else []
    before.append(writer.gravity())
    after = [*([writer.struts()] if mesh.trusses else []), writer.pattern(pattern)]
    modes = frame.modes(structure.masses) if structure.masses else []
    plan = _plan(mesh, writer.strains, stiffness)
    return Program(
        mesh, before, after, writer.tags, plan, pattern, modes, frame.storey_stiffnesses(), writer.strains, notes
    )


def _refuse_a_mechanism(mesh: Mesh) -> None:
    beams = [member.section for member in mesh.members.values() if member.kind == "beam"]
    pinned = all(plane.is_pinned(0) for plane in mesh.structure.grid.planes)
    if pinned and all(beam.pinned for beam in beams) and not mesh.struts:
        cause = "with pinned bases, pinned beams and no wall that bears, the frame is a mechanism"
        remedy = (
            "Fix the bases or a beam. A frame that only its walls brace can be run, but has no bare frame to compare."
        )
        raise InputError(Problem("frame.base", cause, remedy))


def _plan(mesh: Mesh, strains: list[list[float]], stiffness: float) -> dict[str, Any]:
    structure = mesh.structure
    push, grid = structure.pushover, structure.grid
    kinks = [
        (truss.tag, 0, *(as_printed(-strain * truss.length) for strain in points[:2]))
        for truss, points in zip(mesh.trusses, strains, strict=True)
        if truss.sign == structure.sign
    ]
    return {
        "floor_nodes": [node.tag for node in mesh.floor_nodes],
        "storey_heights": [as_printed(height) for height in grid.heights],
        "direction": structure.sign,
        "target_drift": push.target_drift,
        "max_storey_drift": push.max_storey_drift,
        "stop_at_strength": push.stop_at_strength,
        "least_steps": push.steps or 1,
        "refinement": push.refinement,
        "time_limit": push.time_limit,
        # A millionth of the force that would sway the elastic frame by 0.5%, which is about its strength.
        "tolerance": float(f"{1e-6 * stiffness * 0.005 * grid.levels[-1]:.2g}"),
        "first_peak_drift": float(f"{min([0.002, *(strut.drifts[1] for strut in mesh.struts)]):.3g}"),
        "kinks": [*kinks, *hinge_kinks(mesh)],
        "limits": load_limits(mesh),
    }


class _Writer:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.structure = mesh, mesh.structure
        self.tags = Tags()
        joints = [(0, column, column.ends[0]) for column in mesh.columns(0)]
        joints += [(m.storey + 1, m, m.ends[1]) for m in mesh.members.values() if m.kind == "column"]
        self.joints = {
            node.tag: self.tags.new(
                "joint", f"F{floor} C{column.plane.number(column.index)} {column.plane.name}", node.tag
            )
            for floor, column, node in joints
        }
        self.transforms = {kind: self.tags.new("transf", kind) for kind in ("column", "beam")}
        self.sections = Block(
            "define_hinge_sections",
            "Hinge sections. Their materials relate stress (MPa) to deformation (mm): strain times a hinge length.\n"
            "A Hysteretic law lists three (stress, deformation) pairs in tension, three in compression, and pinching.",
        )
        self.strains: list[list[float]] = []

    def name(self, node: Node) -> Tag | int:
        return self.joints.get(node.tag, node.tag)

    def nodes(self) -> Block:
        block = Block("define_joints", "Beam-column joints on the centreline grid, and the supports.")
        block.add("wipe")
        block.add("model", "basic", "-ndm", 2, "-ndf", 3)
        for node in (node for row in self.mesh.joints for node in row):
            block.add("node", self.name(node), float(node.x), float(node.y))
        for column in self.mesh.columns(0):
            block.add("fix", self.name(column.ends[0]), 1, 1, int(not column.plane.is_pinned(0)))
        for node in self.mesh.anchors:
            block.add("node", node.tag, node.x, node.y, comment="a strut lands on the foundation here")
            block.add("fix", node.tag, 1, 1, 1)
        return block

    def members(self) -> Block:
        block = Block(
            "define_members",
            "Elastic segments between zero-length hinges. ModElasticBeam2d takes A, E, I and three stiffness\n"
            "coefficients (4, 4, 2 in a plain beam), raised to cancel the elastic flexibility of the hinges.",
        )
        transforms, planes = self.transforms, self.structure.grid.planes
        for plane in (plane for plane in planes if plane.count > 1):
            block.remark(
                f"Frame {plane.name} stands for {plane.count}: its stiffnesses, strengths and loads are multiplied."
            )
        block.add("geomTransf", "PDelta" if self.structure.pushover.p_delta else "Linear", transforms["column"])
        block.add("geomTransf", "Linear", transforms["beam"])
        hinge_sections = {plane.count: HingeSections(self.sections, self.tags, plane.count) for plane in planes}
        defined = set(self.joints)
        parts: list[Any] = sorted([*self.mesh.segments, *self.mesh.hinges], key=lambda part: part.tag)
        for label, group in groupby(parts, key=lambda part: part.member.label):
            elements = list(group)
            member = elements[0].member
            block.remark(f"{label.capitalize()}: {member.section.name!a}")
            for node in (node for part in elements for node in part.nodes):
                if node.tag not in defined:
                    defined.add(node.tag)
                    block.add("node", node.tag, float(node.x), float(node.y))
            axes = (0, 1, 0, -1, 0, 0) if member.kind == "column" else (1, 0, 0, 0, 1, 0)
            for part in elements:
                ends = [self.name(node) for node in part.nodes]
                if isinstance(part, Segment):
                    kind, properties = _segment_element(part, self.mesh.stiffest)
                    note = "within the joint" if part.in_joint else "free to lengthen" * part.released
                    block.add("element", kind, part.tag, *ends, *properties, transforms[member.kind], comment=note)
                else:
                    block.add(
                        "element",
                        "zeroLengthSection",
                        part.tag,
                        *ends,
                        hinge_sections[member.plane.count].tag(part),
                        "-orient",
                        *axes,
                    )
        return block

    def gravity(self) -> Block:
        block = Block(
            "define_gravity",
            "Gravity loads (N, N/mm), and the floors' lateral masses (tonnes). ModElasticBeam2d takes a plain beam's\n"
            "fixed-end forces; the loads after each eleLoad make up the rest, which its own forces leave out.",
        )
        pattern = self.tags.new("pattern", "gravity")
        block.add("timeSeries", "Linear", pattern)
        block.add("pattern", "Plain", pattern, pattern)
        grid, masses = self.structure.grid, self.structure.masses
        for storey, leaning in enumerate(self.structure.floors.leaning):
            for column in self.mesh.columns(storey):
                if load := column.plane.count * grid.on_columns[storey][column.index]:
                    block.add("load", self.name(column.ends[1]), 0.0, -load, 0.0)
            if leaning and self.mesh.leaning:
                block.add("load", self.mesh.leaning[storey + 1].tag, 0.0, -leaning, 0.0, comment="the leaning column")
            for node, share in self.mesh.loaded_joints(storey) if masses else ():
                block.add("mass", self.name(node), masses[storey] * share if masses else 0.0, 0.0, 0.0)
        for label, group in groupby((s for s in self.mesh.segments if s.member.load), key=lambda s: s.member.label):
            segments = list(group)
            tags, count = [segment.tag for segment in segments], segments[0].member.plane.count
            block.add(
                "eleLoad", "-ele", *tags, "-type", "-beamUniform", -count * segments[0].member.load, comment=label
            )
            missing: dict[Node, Array] = defaultdict(lambda: np.zeros(3))
            for segment in segments:
                for node, forces in zip(segment.nodes, np.reshape(segment.missing_forces, (2, 3)), strict=True):
                    missing[node] -= count * forces
            for node, forces in missing.items():
                if forces.any():
                    block.add("load", self.name(node), *forces.tolist())
        return block

    def struts(self) -> Block:
        block = Block(
            "define_struts",
            "Compression-only struts. Walls are built once the frame carries its load, so they come after gravity.\n"
            "Each law lists (stress, strain) pairs: four negligible in tension and one in compression, then cracking,\n"
            "peak and residual. The rest shapes its loops.",
        )
        for strut, group in groupby(self.mesh.trusses, key=lambda truss: truss.strut):
            trusses = list(group)
            block.remark(
                f"Wall in {strut.panel.place}: width {strut.width:.0f} mm ({strut.origins['stiffness']}), "
                f"lateral strength {strut.forces[1] / 1000:.1f} kN ({strut.strength_method})"
            )
            for sign in strut.signs:
                side = "right" if sign > 0 else "left"
                diagonal = [truss for truss in trusses if truss.sign == sign]
                law = strut_law(diagonal)
                tag = define_law(law, f"wall {strut.panel.short_place} {side}", block, self.tags)
                for truss in diagonal:
                    ends = [self.name(node) for node in truss.nodes]
                    comment = f"resists a push to the {side}"
                    area = truss.count * strut.area * truss.share
                    block.add("element", "Truss", truss.tag, *ends, area, tag, comment=comment)
                    self.strains.append(law.corners)
        return block

    def pattern(self, shares: list[float]) -> Block:
        block = Block(
            "define_lateral_pattern", "Floor forces that sum to 1 kN: the load factor is the base shear in kN."
        )
        pattern = self.tags.new("pattern", "lateral")
        block.add("timeSeries", "Linear", pattern)
        block.add("pattern", "Plain", pattern, pattern)
        for storey, share in enumerate(shares):
            for node, part in self.mesh.pushed_joints(storey):
                block.add("load", self.name(node), self.structure.sign * PATTERN_TOTAL * share * part, 0.0, 0.0)
        return block


def _segment_element(segment: Segment, stiffest: Stiffest) -> tuple[str, tuple[float, ...]]:
    section, length = segment.member.section, segment.span[1] - segment.span[0]
    modulus = segment.member.plane.count * section.E
    if not any(segment.shares):
        most = stiffest.in_joint * length**2 / section.E if segment.in_joint and section.kind == "elastic" else math.inf
        return "elasticBeamColumn", (segment.area, modulus, min(segment.inertia, most))
    area = segment.area * length / (length - sum(segment.shares))
    return "ModElasticBeam2d", (area, modulus, segment.inertia, *segment.coefficients)
