"""One floor of a plan: its gravity on the beams and columns, by tributary area, and how its mass lies. N and mm."""

import math
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from .floor_plan import Grid, GridEdge, GridPoint
from .plan_layout import StoreyLayout, run_of


class Weight(NamedTuple):
    """Spread evenly over a rectangle, which may be a line or a point."""

    force: float
    first: tuple[float, float]  # two opposite corners
    last: tuple[float, float]


class FloorGravity:
    def __init__(self, grid: Grid, layout: StoreyLayout) -> None:
        self.grid, self.layout = grid, layout
        self.on_edges: dict[GridEdge, float] = defaultdict(float)  # whole forces
        self.on_columns: dict[GridPoint, float] = defaultdict(float)
        for cell, load in layout.slabs.items():
            for edge, area in zip(cell.edges, self._areas(cell), strict=True):
                self.load_edge(edge, load * area)

    def _areas(self, cell: GridPoint) -> list[float]:
        """By lines at 45 degrees from its corners; or all one way, where only one pair of its sides has beams."""
        edges = cell.edges
        lengths, has_beam = [self.grid.length(edge) for edge in edges], [edge in self.layout.beams for edge in edges]
        if has_beam in ([True, True, False, False], [False, False, True, True]):
            return [lengths[0] * lengths[2] / 2 * carries for carries in has_beam]
        return [min(lengths) / 2 * (length - min(lengths) / 2) for length in lengths]

    def load_edge(self, edge: GridEdge, force: float) -> None:
        if edge in self.layout.beams:
            self.on_edges[edge] += force
        else:
            for point in edge.ends:
                self.load_point(point, force / 2)

    def load_point(self, point: GridPoint, force: float) -> None:
        """On the nearest columns."""
        distances = {at: math.dist(self.grid.at(at), self.grid.at(point)) for at in self.layout.columns}
        nearest = [point] if point in distances else _least(distances)
        for column in nearest:
            self.on_columns[column] += force / len(nearest)

    def beams(self) -> Iterable[tuple[list[GridEdge], float]]:
        """Each beam's bays, and its whole load, which is taken as even."""
        beams, columns = self.layout.beams, self.layout.columns
        for run in (run_of(edge, beams, columns) for edge in beams if edge.start in columns):
            yield run, sum(self.on_edges[edge] for edge in run)

    def beside(self, axis: int) -> dict[GridPoint, float]:
        """What reaches each column by any way but the beams along an axis."""
        loads = defaultdict(float, self.on_columns)
        for run, force in self.beams():
            if run[0].axis != axis:
                loads[run[0].start] += force / 2
                loads[run[-1].ends[1]] += force / 2
        return loads


def _least(distances: dict[GridPoint, float]) -> list[GridPoint]:
    least = min(distances.values())
    return [point for point, distance in distances.items() if math.isclose(distance, least)]


def over(grid: Grid, force: float, first: GridPoint, last: GridPoint) -> Weight:
    return Weight(force, grid.at(first), grid.at(last))


def centre_and_gyration(weights: list[Weight]) -> tuple[tuple[float, float], float]:
    total = sum(weight.force for weight in weights)
    middles = [[(a + b) / 2 for a, b in zip(weight.first, weight.last, strict=True)] for weight in weights]
    x, y = (sum(w.force * middle[axis] for w, middle in zip(weights, middles, strict=True)) / total for axis in (0, 1))
    inertia = sum(
        weight.force * (math.dist(weight.first, weight.last) ** 2 / 12 + math.dist(middle, (x, y)) ** 2)
        for weight, middle in zip(weights, middles, strict=True)
    )
    return (x, y), math.sqrt(inertia / total)
