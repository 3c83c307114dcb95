"""The rows that the engine recorded, as arrays by step. A push, cycles and an earthquake all give this."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple, Self

import numpy as np

from ..builder.program import Program
from ..curves.metrics import Array, at_row, earliest, first_reach
from ..description.building import Building, Direction
from ..description.units import GRAVITY
from ..engine.plan import used
from ..engine.stopping import Stop
from ..places import Place
from .parts import FrameResponse, HingeResponse, MemberResponse, SegmentResponse, StrutResponse

ENERGIES = ("input", "kinetic", "damped", "absorbed")


class Point(NamedTuple):
    step: float
    roof_displacement: float
    base_shear: float
    storey_drift: float


class Shaking(NamedTuple):
    """What only an earthquake has. Accelerations are absolute, in g, and energies in kN mm."""

    time: Array
    ground: Array
    accelerations: Array  # by step, floor
    energies: dict[str, Array]

    @property
    def energy_error(self) -> float:
        """The greatest imbalance, over the greatest input."""
        put_in, *taken = self.energies.values()
        return float(np.abs(put_in - sum(taken)).max() / max(put_in.max(), 1e-300))


class _Columns(NamedTuple):
    overall: Array
    drifts: Array
    nodes: Array
    struts: Array
    hinges: Array
    segments: Array
    shaking: Array


@dataclass(frozen=True)
class Response:
    """Displacements (mm) and shears (kN) start after gravity, and are positive in the first of `directions`."""

    program: Program
    directions: tuple[Direction, ...]  # in which it was loaded
    table: Array  # a row for each step, as `engine.jobs` lays it out
    stop: Stop
    log: str
    engine_version: str | None

    @property
    def building(self) -> Building:
        return self.program.building

    @property
    def last_row(self) -> int:
        return len(self.table) - 1

    def at_rows(self, rows: Sequence[int]) -> Self:
        return replace(self, table=self.table[rows])

    @cached_property
    def _columns(self) -> _Columns:
        mesh = self.program.mesh
        sizes = 2 * len(mesh.drawn_nodes), 2 * len(mesh.trusses), 3 * len(mesh.hinges), 6 * len(mesh.clear_segments)
        return _Columns(*np.split(self.table, np.cumsum([2, len(self.program.pattern), *sizes]), axis=1))

    @cached_property
    def roof(self) -> Array:
        return self._columns.overall[:, 0] + 0.0  # which clears negative zeros

    @cached_property
    def shear(self) -> Array:
        return self._columns.overall[:, 1] + 0.0

    @cached_property
    def drifts(self) -> Array:
        """By step and storey."""
        return self._columns.drifts + 0.0

    @cached_property
    def worst_drift(self) -> Array:
        return np.asarray(np.abs(self.drifts).max(axis=1))

    @property
    def peak_drifts(self) -> Array:
        return np.asarray(np.abs(self.drifts).max(axis=0))

    @property
    def movements(self) -> Array:
        """By step: x and y of each drawn node in turn."""
        return self._columns.nodes

    @property
    def reverses(self) -> bool:
        return len(self.directions) > 1

    @property
    def is_earthquake(self) -> bool:
        return bool(self._columns.shaking.size)

    @cached_property
    def shaking(self) -> Shaking:
        accelerations, rest = np.split(self._columns.shaking + 0.0, [len(self.program.pattern)], axis=1)
        *energies, ground, time = rest.T
        return Shaking(time, ground, accelerations, dict(zip(ENERGIES, energies, strict=True)))

    @cached_property
    def members(self) -> dict[Place, MemberResponse]:
        """Storey by storey, columns before beams."""
        mesh, columns = self.program.mesh, self._columns
        members = {place: MemberResponse(member, [], []) for place, member in mesh.members.items()}
        for n, segment in enumerate(mesh.clear_segments):
            forces = columns.segments[:, 6 * n : 6 * n + 6] / segment.frame.count + segment.part.missing_forces
            members[segment.part.member.place].segments.append(SegmentResponse(segment.part, forces))
        for n, hinge in enumerate(mesh.hinges):
            members[hinge.part.member.place].hinges.append(
                HingeResponse(hinge.part, *columns.hinges.T[3 * n : 3 * n + 3])
            )
        return members

    @cached_property
    def struts(self) -> list[StrutResponse]:
        values, trusses = (
            self._columns.struts.T,
            zip(self.program.mesh.trusses, self.program.strut_strains, strict=True),
        )
        return [
            StrutResponse(truss, corners, values[2 * n], values[2 * n + 1] / truss.frame.count)
            for n, (truss, corners) in enumerate(trusses)
        ]

    @cached_property
    def frames(self) -> dict[str, FrameResponse]:
        frames = {frame.name: FrameResponse(frame, [], []) for frame in self.building.frames}
        for place, member in self.members.items():
            frames[place.frame].members.append(member)
        for strut in self.struts:
            frames[strut.place.frame].struts.append(strut)
        return frames

    def _by_frame(self, shear: Callable[[FrameResponse], Array | float]) -> Array:
        """By step and frame, for all of its equal frames together."""
        steps, positive = np.zeros(len(self.table)), self.directions[0]
        return np.transpose([steps + positive * each.frame.count * shear(each) for each in self.frames.values()])

    def _by_storey(self, shear: Callable[..., Array | float]) -> Array:
        """By step and storey, for all frames together."""
        storeys = range(len(self.program.pattern))
        return np.transpose([self._by_frame(partial(shear, storey=storey)).sum(axis=1) for storey in storeys])

    @cached_property
    def wall_shears(self) -> Array:
        """By step and storey: the horizontal force in the struts."""
        return self._by_storey(FrameResponse.wall_shear)

    @cached_property
    def wall_base_shear(self) -> Array:
        """The walls' part of the base shear of a push: their part of each storey's, weighted by the sway there."""
        sways = np.abs(self.drifts) * self.building.floors.heights
        shares = np.cumsum(self.program.pattern[::-1])[::-1]
        return np.asarray((self.wall_shears * sways).sum(axis=1) / np.maximum(sways @ shares, 1e-300))

    @cached_property
    def frame_shears(self) -> Array:
        """By step and frame: the base shear, shared as the frames resist at their feet. P-Delta acts on all alike."""
        resisted = self._by_frame(FrameResponse.base_shear)
        resisted = resisted - resisted[0]
        total = resisted.sum(axis=1, keepdims=True)
        return np.asarray(resisted * self.shear[:, None] / np.where(total == 0, 1.0, total))

    @cached_property
    def storey_shears(self) -> Array:
        """By step and storey. In an earthquake, what columns and walls resist, less P-Delta: damping is no strength."""
        if not self.is_earthquake:
            return np.outer(self.shear, np.cumsum(self.program.pattern[::-1])[::-1])
        above = np.cumsum(np.array(self.building.masses)[::-1])[::-1] * GRAVITY / 1000
        columns = self._by_storey(FrameResponse.column_shear)
        return np.asarray(columns - columns[0] + self.wall_shears - above * self.drifts)

    @cached_property
    def axial_failure(self) -> tuple[Place, float] | None:
        """The column whose axial failure ended the analysis, and the row at which the first did fail."""
        if not self.stop.passed:
            return None
        hinges = {hinge.tag: (n, hinge.part) for n, hinge in enumerate(self.program.mesh.hinges)}
        rows = []
        for tag, component, limit, _ in self.stop.passed:
            deformations = self._columns.hinges[:, 3 * hinges[tag][0] + component]
            rows.append(first_reach(np.array([used(value, component, limit) for value in deformations]), 1.0))
        return hinges[self.stop.passed[0][0]][1].member.place, earliest(rows) or float(self.last_row)

    def point(self, row: float, storey: int) -> Point:
        """Where on the curve a fractional row lies."""
        return Point(row, at_row(self.roof, row), at_row(self.shear, row), at_row(self.drifts[:, storey], row))
