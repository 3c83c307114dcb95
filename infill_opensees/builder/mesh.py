"""The frame as elastic segments between zero-length hinges, with the struts that land on it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from ..description.grid import Plane
from ..description.structure import Structure
from ..members import stiffness
from ..members.fit import fit_with
from ..members.hinges import HingeLaw, Lengths, hinge_law, hinge_length
from ..members.sections import Concrete, Section
from ..members.setting import Setting
from ..members.sliding import ShearLaw, shear_law
from ..struts.catalogue import names_a_code
from ..struts.layouts import Landing, strut_lines
from ..struts.strut import Strut
from .bearing import can_shear
from .pulls import beam_pull, column_pull
from .spacing import hardening_lengths, hinge_positions, landing_positions

# A hinge's elastic flexibility stands for this part of each segment beside it, which is stiffened to match.
_HINGE_SHARE = 1 / 12
# Cracked fibres would soften a member whose stiffness the user gave, so they stand for only this part of it.
_GIVEN_SHARE = 1 / 400
_GREATEST_INSET = 0.08  # of the clear length, about the most among the tested columns
# Of a concrete beam's axial stiffness, at mid-span under a tied floor. Cracks then lengthen it against about 1 kN.
_RELEASED = 1e-4


class Stiffest(NamedTuple):
    """The most that a member known by its properties is given: EA / L in N/mm, EI / L in N mm, and in its joints."""

    axial: float = math.inf
    bending: float = math.inf
    in_joint: float = math.inf  # EI / L² in N, of the short segments there


class Node(NamedTuple):
    tag: int
    x: float
    y: float


@dataclass
class Member:
    kind: str  # "column" or "beam"
    storey: int
    index: int  # column line or bay, in the whole grid
    plane: Plane
    section: Section
    ends: tuple[Node, Node]
    faces: tuple[float, float]  # where the end hinges sit, from the first end
    setting: Setting
    load: float = 0.0
    inset: float = 0.0  # of those hinges from the joints' true faces
    uplift: float = 0.0  # on a column, from the wall that pushes on its top
    landings: list[float] = field(default_factory=list)
    stations: dict[float, Node] = field(default_factory=dict)

    @property
    def label(self) -> str:
        return self.plane.within(f"{self.kind} {self.plane.number(self.index)} of storey {self.storey + 1}")

    @property
    def length(self) -> float:
        return math.dist(self.ends[0][1:], self.ends[1][1:])

    @property
    def hinge_length(self) -> float:
        return hinge_length(self.section, (self.faces[1] - self.faces[0]) / 2)

    def setting_at(self, position: float) -> Setting:
        """A captive column's foot is not in its short, free part."""
        half = self.setting.length / 2
        is_captive_foot = position == self.faces[0] and self.setting.shear_span < half
        return replace(self.setting, shear_span=half) if is_captive_foot else self.setting

    def station(self, position: float) -> Node:
        return self.stations[min(self.stations, key=lambda known: abs(known - position))]


@dataclass(frozen=True)
class Segment:
    tag: int
    member: Member
    nodes: tuple[Node, Node]
    span: tuple[float, float]
    in_joint: bool
    shares: tuple[float, float]  # lengths whose flexibility the hinges at its ends provide
    released: bool = False  # free to lengthen

    @property
    def area(self) -> float:
        return self.member.section.area * (_RELEASED if self.released else 1.0)

    @property
    def inertia(self) -> float:
        member = self.member
        return member.section.inertia * (
            1 if self.in_joint else stiffness.bending_factor(member.section, member.setting)
        )

    @property
    def coefficients(self) -> tuple[float, float, float]:
        """Its stiffness in units of EI / L (4, 4 and 2 in a plain beam), raised to cancel the hinges' flexibility."""
        first, second = (1 / 3 - share / (self.span[1] - self.span[0]) for share in self.shares)
        determinant = first * second - 1 / 36
        return second / determinant, first / determinant, 1 / 6 / determinant

    @property
    def missing_forces(self) -> tuple[float, ...]:
        """N, V and M at each end that OpenSees leaves out: it takes w L² / 12, whatever the coefficients."""
        first, second, across = self.coefficients
        length = self.span[1] - self.span[0]
        unit = self.member.load * length**2 / 24 * any(self.shares)
        start, end = (first - across - 2) * unit, -(second - across - 2) * unit
        return 0.0, (start + end) / length, start, 0.0, -(start + end) / length, end


@dataclass(frozen=True)
class Hinge:
    tag: int
    member: Member
    nodes: tuple[Node, Node]
    position: float
    law: HingeLaw
    slips: bool  # its flexibility adds to the member's: cracking and bar slip at a joint
    shear_flexibility: float  # mm/N, of the length of member that it stands for; 0 if it is rigid
    shear: ShearLaw | None  # of the length of concrete column above it, up to the next strut or joint

    @property
    def is_pin(self) -> bool:
        return self.member.section.pinned and self.position in self.member.faces


@dataclass(frozen=True)
class Truss:
    tag: int
    strut: Strut
    nodes: tuple[Node, Node]
    sign: int  # the direction of push that compresses it
    share: float
    role: str  # as in StrutLine

    @property
    def count(self) -> int:
        """The equal frames that it stands for."""
        return self.strut.panel.plane.count

    @property
    def length(self) -> float:
        return math.dist(self.nodes[0][1:], self.nodes[1][1:])

    @property
    def cosine(self) -> float:
        return abs(self.nodes[1].x - self.nodes[0].x) / self.length


class Mesh:
    def __init__(
        self,
        structure: Structure,
        struts: list[Strut],
        constants: Mapping[str, float] | None = None,
        stiffest: Stiffest | None = None,
    ) -> None:
        self.structure, self.struts = structure, struts
        self.fit, self.stiffest = fit_with(constants), stiffest or Stiffest()
        # A code's strut gets the nominal frame, unless the file says otherwise.
        by_a_code = names_a_code(structure.struts) and "joints" not in structure.frame.model_fields_set
        self.best_estimate = structure.frame.joints == "auto" and not by_a_code
        grid = structure.grid
        self.nodes: list[Node] = []
        self._joints = {
            (level, line): self._node(x, y)
            for level, y in enumerate(grid.levels)
            for line, x in enumerate(grid.lines)
            if grid.columns[max(0, level - 1)][line]
        }
        self.joints: list[list[Node]] = [[] for _ in grid.levels]  # by level, those that are there
        for (level, _), joint in self._joints.items():
            self.joints[level].append(joint)
        self.anchors: list[Node] = []  # where struts land on the foundation
        self.segments: list[Segment] = []
        self.hinges: list[Hinge] = []
        self.trusses: list[Truss] = []
        self.members: dict[tuple[str, int, int], Member] = {}
        for storey in range(len(grid.heights)):
            for line in range(len(grid.lines)):
                if grid.columns[storey][line]:
                    self._add_column(storey, line)
            for bay in range(len(grid.widths)):
                if grid.beams[storey][bay]:
                    self._add_beam(storey, bay)

        paths = [(strut, path) for strut in struts for path in strut_lines(strut, self._shears_columns(strut))]
        for _, path in paths:
            for landing in path.ends:
                if member := self._carrier(landing):
                    member.landings.append(self._position(member, landing))
        for member in self.members.values():
            self._divide(member)
        for strut, path in paths:
            ends = self._land(path.ends[0]), self._land(path.ends[1])
            self.trusses.append(Truss(self.next_element(), strut, ends, path.sign, path.share, path.role))
        leans = structure.pushover.p_delta and any(structure.floors.leaning)
        self.leaning = [self._node(grid.lines[-1] + grid.widths[-1] / 2, y) for y in grid.levels] if leans else []

    def joint(self, level: int, line: int) -> Node:
        """Level 0 is the foundation."""
        return self._joints[level, line]

    def columns(self, storey: int) -> list[Member]:
        lines = range(len(self.structure.grid.lines))
        return [column for line in lines if (column := self.members.get(("column", storey, line)))]

    @property
    def floor_nodes(self) -> list[Node]:
        """The windward joint of the foundation and of each floor, where displacements are read."""
        return [row[0 if self.structure.sign > 0 else -1] for row in self.joints]

    def loaded_joints(self, storey: int) -> list[tuple[Node, float]]:
        """The joints share a floor's force and mass by their tributary widths."""
        grid, widths = self.structure.grid, {}
        for column in self.columns(storey):
            width = sum(grid.widths[bay] for bay in grid.bays_at(storey, column.index))
            widths[column.ends[1]] = column.plane.count * (width or 1.0)
        total = sum(widths.values())
        return [(joint, width / total) for joint, width in widths.items()]

    def pushed_joints(self, storey: int) -> list[tuple[Node, float]]:
        if self.structure.pushover.load_at == "windward":
            return [(self.floor_nodes[storey + 1], 1.0)]
        return self.loaded_joints(storey)

    def _node(self, x: float, y: float) -> Node:
        self.nodes.append(Node(len(self.nodes) + 1, x, y))
        return self.nodes[-1]

    def next_element(self) -> int:
        return len(self.segments) + len(self.hinges) + len(self.trusses) + 1

    def _at_faces(self, section: Section) -> bool:
        joints = self.structure.frame.joints
        return not section.pinned and (joints == "faces" or (joints == "auto" and isinstance(section, Concrete)))

    def _add_column(self, storey: int, line: int) -> None:
        grid = self.structure.grid
        section, plane, bays = grid.column(storey, line), grid.plane(line), grid.bays_at(storey, line)
        below, above = (grid.joint_depth(level, line) / 2 * self._at_faces(section) for level in (storey - 1, storey))
        ends = self.joint(storey, line), self.joint(storey + 1, line)
        faces = below, grid.heights[storey] - above
        struts = [strut for strut in self.struts if strut.panel.storey == storey and strut.panel.bay in bays]
        beside = [strut.panel for strut in struts]
        pinned = plane.is_pinned(storey)
        # Half the height that is free to bend; all of it on a pinned base.
        spans = [(faces[1] - faces[0]) / (1 if pinned else 2), *(p.free_height / 2 for p in beside if p.free_height)]
        gravity = grid.column_gravity(storey, line)
        setting = self._setting(True, gravity, faces, min(spans), column_pull(self.struts, storey, line, gravity))
        uplift = max((s.forces[1] * s.panel.strut_rise / s.panel.bay_width for s in struts), default=0.0)
        self._add(Member("column", storey, line, plane, section, ends, faces, setting, uplift=uplift))

    def _add_beam(self, storey: int, bay: int) -> None:
        grid = self.structure.grid
        section = grid.beam(storey, bay)
        left, right = (grid.column(storey, line).depth / 2 * self._at_faces(section) for line in (bay, bay + 1))
        ends = self.joint(storey + 1, bay), self.joint(storey + 1, bay + 1)
        faces = left, grid.widths[bay] - right
        pull = 0.0 if self.structure.floors.tied else beam_pull(self.struts, storey, bay)
        setting = self._setting(False, 0.0, faces, (faces[1] - faces[0]) / 2, pull)
        self._add(
            Member("beam", storey, bay, grid.plane(bay), section, ends, faces, setting, grid.on_beams[storey][bay])
        )

    def _setting(self, is_column: bool, axial: float, faces: tuple[float, float], span: float, pull: float) -> Setting:
        follows = self.structure.frame.shear_failure == "follow"
        return Setting(is_column, axial, faces[1] - faces[0], span, self.best_estimate, follows, self.fit, pull)

    def _add(self, member: Member) -> None:
        section = member.section
        if section.kind == "elastic":
            most_area, most_inertia = (most * member.length / section.E for most in self.stiffest[:2])
            member.section = replace(
                section, area=min(section.area, most_area), inertia=min(section.inertia, most_inertia)
            )
        if self.best_estimate and isinstance(section, Concrete) and self._at_faces(section):
            # A joint or footing confines the concrete beside it, which moves the hinge by the fitted `inset` depths.
            member.inset = min(self.fit.inset * section.depth, _GREATEST_INSET * member.setting.length)
            member.faces = member.faces[0] + member.inset, member.faces[1] - member.inset
        self.members[member.kind, member.storey, member.index] = member

    def _shears_columns(self, strut: Strut) -> bool:
        columns = (self.members["column", strut.panel.storey, strut.panel.bay + side] for side in (0, 1))
        return any(can_shear(strut, column.section, column.setting) for column in columns)

    def _carrier(self, landing: Landing) -> Member | None:
        return self.members.get((landing.on, landing.storey, landing.number))

    def _position(self, member: Member, landing: Landing) -> float:
        if landing.origin == "joint":
            return landing.distance
        reach = landing.distance - member.inset
        return member.faces[0] + reach if landing.origin == "start" else member.faces[1] - reach

    def _land(self, landing: Landing) -> Node:
        if landing.on == "joint":
            return self.joint(landing.storey + 1, landing.number)
        if member := self._carrier(landing):
            return member.station(self._position(member, landing))
        above = self.members["beam", 0, landing.number]
        self.anchors.append(self._node(above.ends[0].x + self._position(above, landing), 0.0))
        return self.anchors[-1]

    def _divide(self, member: Member) -> None:
        section, faces = member.section, member.faces
        fixed = [faces[0], *landing_positions(faces, member.landings), faces[1]]
        points = hinge_positions(section, member.load, fixed, self.structure.frame.mesh)
        hinged = [section.plastic_moment() is not None or (section.pinned and point in faces) for point in points]
        slips = [stiffness.is_estimated(section) and not section.pinned and point in faces for point in points]
        given = isinstance(section, Concrete) and not stiffness.is_estimated(section)
        longest = _GIVEN_SHARE * member.length if given else member.hinge_length / 2
        pieces = [min(_HINGE_SHARE * (end - start), longest) for start, end in pairwise(points)]
        hardening = hardening_lengths(points, member.hinge_length)
        (first, last), length = member.ends, member.length
        lengthens = member.kind == "beam" and isinstance(section, Concrete) and self.structure.floors.tied
        releases = _middle(points, fixed) if lengthens else (0.0, 0.0)

        def node_at(position: float, is_end: bool) -> Node:
            along = position / length
            return (
                last
                if is_end
                else self._node(first.x + along * (last.x - first.x), first.y + along * (last.y - first.y))
            )

        def segment(nodes: tuple[Node, Node], span: tuple[float, float], shares: tuple[float, float] | None) -> None:
            released = bool(shares) and releases[0] <= span[0] < releases[1]
            tag = self.next_element()
            self.segments.append(Segment(tag, member, nodes, span, not shares, shares or (0.0, 0.0), released))

        current, reached = first, 0.0
        for number, point in enumerate(points):
            at_end = math.isclose(point, length)
            if point > reached:
                node = node_at(point, at_end and not hinged[number])
                before, after = (pieces[number - 1] * (hinged[n] and not slips[n]) for n in (number - 1, number))
                segment((current, node), (reached, point), (before, after) if number else None)
                current, reached = node, point
            member.stations[point] = current
            if hinged[number]:
                nodes = current, node_at(point, at_end)
                elastic = sum(pieces[max(0, number - 1) : number + 1])
                if slips[number] and isinstance(section, Concrete):
                    elastic = stiffness.slip_length(section, member.setting)
                lengths = Lengths(elastic, hardening[number], 1 if point in faces else 2 if point in fixed else 0)
                here = section.at(min(point - faces[0], faces[1] - point), faces[1] - faces[0])
                law = hinge_law(here, member.setting_at(point), lengths)
                shear = _shear(member, fixed, point)
                self.hinges.append(Hinge(self.next_element(), member, nodes, point, law, slips[number], *shear))
                current = nodes[1]
        if current is not last:
            segment((current, last), (reached, length), None)


def _middle(points: list[float], fixed: list[float]) -> tuple[float, float]:
    """The segment at mid-span, or the two that meet there. Every strut's landing stays held to a joint."""
    middle = (points[0] + points[-1]) / 2
    near = 1e-6 * middle
    before = [point for point in points if point < middle - near or (point in fixed and point < middle + near)]
    return before[-1], next(point for point in points if point > middle + near)


def pin_stiffness(member: Member) -> float:
    """Next to nothing, in N mm: without it, a frame that only walls brace is singular until they are built."""
    return 1e-6 * member.section.E * member.section.inertia / member.length


def _shear(member: Member, fixed: list[float], point: float) -> tuple[float, ShearLaw | None]:
    """A beam's end hinges take half of its shear flexibility each. In a column, shear is constant between struts."""
    section, (foot, top) = member.section, member.faces
    per_length = stiffness.shear_flexibility(section, member.setting)
    if member.kind == "beam":
        return per_length * (top - foot) / 2 * (point in member.faces), None
    if not isinstance(section, Concrete) or point not in fixed[:-1]:
        return 0.0, None
    end = fixed[fixed.index(point) + 1]
    weakest = section.at(min(end - foot, top - point, (top - foot) / 2), top - foot)
    flexibility = per_length * (end - point)
    law = shear_law(weakest, member.setting, end - point, flexibility)
    if point != foot and end == top:  # the strut that shears this length also lifts the column
        lifted = replace(member.setting, axial=max(member.setting.axial - member.uplift, 0.0))
        law = replace(law, forces=shear_law(weakest, lifted, end - point, flexibility).forces)
    return flexibility, law
