"""The rows that the engine recorded, as arrays by step."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..builder.mesh import Mesh, Node
from ..builder.program import Program
from ..curves.metrics import DRIFT_LIMITS, Array, at_row, first_reach
from ..engine.session import Job
from ..engine.stepping import used


def drawn_nodes(mesh: Mesh) -> list[Node]:
    stations = (node for member in mesh.members.values() for node in member.stations.values())
    return list(dict.fromkeys([*(node for row in mesh.joints for node in row), *stations, *mesh.anchors]))


def make_job(program: Program) -> Job:
    mesh = program.mesh
    before, after = program.commands()
    groups: tuple[list[Any], ...] = drawn_nodes(mesh), mesh.trusses, mesh.hinges, mesh.segments
    return Job(before, after, program.plan, *([part.tag for part in group] for group in groups))


class Point(NamedTuple):
    step: float
    roof_displacement: float
    base_shear: float
    storey_drift: float


@dataclass(frozen=True)
class History:
    program: Program
    roof: Array  # mm
    shear: Array  # kN
    drifts: Array  # by step, storey
    movements: Array  # by step, drawn node, (x, y)
    struts: Array  # by step, truss, (elongation, axial force)
    hinges: Array  # by step, hinge, (elongation, rotation, slip)
    segments: Array  # by step, segment, (N, V, M at each end)

    @classmethod
    def from_rows(cls, program: Program, rows: list[bytes]) -> "History":
        mesh = program.mesh
        table = np.frombuffer(b"".join(rows)).reshape(len(rows), -1)
        shapes = [(len(drawn_nodes(mesh)), 2), (len(mesh.trusses), 2), (len(mesh.hinges), 3), (len(mesh.segments), 6)]
        sizes = [2, len(program.pattern), *(count * width for count, width in shapes)]
        head, drifts, *rest = np.split(table, np.cumsum(sizes)[:-1], axis=1)
        parts = [part.reshape(len(rows), *shape) for part, shape in zip(rest, shapes, strict=True)]
        # An element stands for those of several equal frames. The forces kept are those of one.
        parts[1] = parts[1] / np.reshape([(1, truss.count) for truss in mesh.trusses], (-1, 2))
        parts[-1] = parts[-1] / [[segment.member.plane.count] for segment in mesh.segments]
        parts[-1] += [segment.missing_forces for segment in mesh.segments]
        return cls(program, head[:, 0] + 0.0, head[:, 1] + 0.0, drifts + 0.0, *parts)  # + 0.0 clears negative zeros

    @cached_property
    def worst_drift(self) -> Array:
        return np.asarray(np.abs(self.drifts).max(axis=1))

    @cached_property
    def storey_shears(self) -> Array:
        return np.outer(self.shear, np.cumsum(self.program.pattern[::-1])[::-1])

    @cached_property
    def thrusts(self) -> Array:
        """Each strut's horizontal force, kN, positive in compression."""
        cosines = np.array([truss.cosine for truss in self.program.mesh.trusses])
        return np.asarray(np.maximum(-self.struts[:, :, 1], 0) * cosines / 1000)

    @cached_property
    def wall_shears(self) -> Array:
        """The horizontal force in each storey's struts, kN."""
        mesh, shears = self.program.mesh, np.zeros_like(self.drifts)
        for truss, thrust in zip(mesh.trusses, self.thrusts.T, strict=True):
            shears[:, truss.strut.panel.storey] += truss.sign * mesh.structure.sign * truss.count * thrust
        return shears

    @cached_property
    def _lost_columns(self) -> list[tuple[str, float | None]]:
        """Those that end past a limit of their gravity load, each with the fractional row at which it reached it."""
        index = {hinge.tag: n for n, hinge in enumerate(self.program.mesh.hinges)}
        lost = []
        for tag, at, limit, column in self.program.plan["limits"]:
            values = self.hinges[:, index[tag], at]
            if used(values[-1], at, limit) >= 1:
                lost.append((column, first_reach(np.array([used(value, at, limit) for value in values]), 1.0)))
        return lost

    @property
    def collapsed(self) -> str | None:
        """The column whose loss of its gravity load ended the push."""
        return next((column for column, _ in self._lost_columns), None)

    @cached_property
    def drift_rows(self) -> dict[str, float | None]:
        """Where the worst storey reaches each drift limit. The last step can jump past one after a column is lost."""
        stands = min((row for _, row in self._lost_columns if row), default=math.inf)
        rows = {name: first_reach(self.worst_drift, limit) for name, limit in DRIFT_LIMITS.items()}
        return {name: row if row is not None and row <= stands else None for name, row in rows.items()}

    def point(self, row: float, storey: int) -> Point:
        """Where on the curve a fractional row lies."""
        return Point(row, at_row(self.roof, row), at_row(self.shear, row), at_row(self.drifts[:, storey], row))
