"""One plane frame: its own grid, members and gravity loads."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from ..members.sections import Section
from ..places import Kind, Place


@dataclass(frozen=True, eq=False)
class PlaneFrame:
    """Indices start at 0. A member that is not there is None.

    It stands for `count` equal frames, and has the loads of one.
    """

    name: str  # "" if the file has no [[frames]]
    count: int
    base: str
    origin: float  # of its first column line. Parallel frames are analysed and drawn side by side
    heights: list[float]
    widths: list[float]
    columns: list[list[Section | None]]  # by storey, then column line
    beams: list[list[Section | None]]  # by storey (the beam above it), then bay
    on_columns: list[list[float]]  # gravity loads, laid out as the members are
    on_beams: list[list[float]]

    @cached_property
    def lines(self) -> list[float]:
        """Of its columns, in the building."""
        return list(accumulate(self.widths, initial=self.origin))

    def place(self, kind: Kind, storey: int, index: int) -> Place:
        return Place(kind, storey, index, self.name)

    def is_pinned(self, storey: int) -> bool:
        """At the feet of that storey's columns."""
        return storey == 0 and self.base == "pinned"

    def column(self, storey: int, line: int) -> Section:
        section = self.columns[storey][line]
        assert section is not None
        return section

    def beam(self, storey: int, bay: int) -> Section:
        section = self.beams[storey][bay]
        assert section is not None
        return section

    def each_column(self) -> Iterator[tuple[int, int, Section]]:
        return _each(self.columns)

    def each_beam(self) -> Iterator[tuple[int, int, Section]]:
        return _each(self.beams)

    def bays_at(self, storey: int, line: int) -> list[int]:
        """Those whose beams meet the top of a column. There are none at storey -1, the foundation."""
        beside = range(max(0, line - 1), min(line + 1, len(self.widths)))
        return [bay for bay in beside if storey >= 0 and self.beams[storey][bay]]

    def joint_depth(self, storey: int, line: int) -> float:
        """Of the deepest beam at the top of a column."""
        return max((self.beam(storey, bay).depth for bay in self.bays_at(storey, line)), default=0.0)

    def is_framed(self, storey: int, bay: int) -> bool:
        """Whether a panel has a beam above it, and a beam or the foundation below."""
        return all(self.beams[level][bay] for level in (storey - 1, storey) if level >= 0)

    def beam_depths(self, storey: int, bay: int) -> tuple[float, float]:
        """Half depths of the beams below and above a panel."""
        return self.beam(storey - 1, bay).depth / 2 if storey else 0.0, self.beam(storey, bay).depth / 2

    def clear_height(self, storey: int, bay: int) -> float:
        return self.heights[storey] - sum(self.beam_depths(storey, bay))

    def clear_length(self, storey: int, bay: int) -> float:
        return self.widths[bay] - (self.column(storey, bay).depth + self.column(storey, bay + 1).depth) / 2

    def joint_load(self, storey: int, line: int) -> float:
        """What a floor puts on one column, by tributary widths."""
        beams = (self.on_beams[storey][bay] * self.widths[bay] / 2 for bay in self.bays_at(storey, line))
        return self.on_columns[storey][line] + sum(beams)

    def column_gravity(self, storey: int, line: int) -> float:
        return sum(self.joint_load(floor, line) for floor in range(storey, len(self.heights)))

    def floor_weight(self, storey: int) -> float:
        return sum(self.joint_load(storey, line) for line in range(len(self.lines)))


def _each(members: list[list[Section | None]]) -> Iterator[tuple[int, int, Section]]:
    for storey, row in enumerate(members):
        yield from ((storey, index, section) for index, section in enumerate(row) if section)


def in_frame(name: str, words: str) -> str:
    return f"{words} in frame {name}" if name else words
