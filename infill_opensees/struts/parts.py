"""The ways in which a wall carries a push, each of which gets a strut. These rules are ours, and no test checks them.

A whole wall is one strut between the joints. One that stops short of the beam, or that openings cut through, bears on
the column lower down instead. Each way gives place to the next by degrees, so that no result jumps with a size.
"""

from collections import defaultdict
from dataclasses import replace

from ..description.building import Panel
from ..description.outline import Hole, below, covered_width
from .symbols import FRICTION

_BEARING = 0.125  # of the wall's size: a pier or lintel this big bears in full, and an opening this big parts the wall
_LOWEST = 0.05  # of the clear height: the column hardly moves against a wall that is lower
_EASING = 0.6  # the first shares change little, since the column holds them; this spreads the later ones out
_LEAST_FRACTION = 1e-3


def parts(panel: Panel, sign: int) -> list[Panel]:
    """The panel once for each strut that resists a push in this direction, with that strut's share of the wall."""
    holes = _from_windward(panel, sign)
    upper = 1.0
    lower: dict[float, float] = defaultdict(float)  # shares by the level at which they bear on the column
    for cut, sill in (_slot(panel, holes), _corner(panel, holes)):
        lower[sill] += upper * cut
        upper *= 1 - cut
    whole = replace(panel, position=position_factor(panel, sign))
    on_column = panel.detached**_EASING
    found = [
        replace(whole, fraction=upper * (1 - on_column), free_height=0.0),
        replace(whole, fraction=upper * on_column),
    ]
    for sill, share in lower.items():
        if sill > _LOWEST * panel.clear_height:
            free = (panel.free_height or 0.0) + panel.height - sill
            part = replace(panel, fraction=share, height=sill, holes=below(panel.holes, sill), free_height=free)
            found.append(replace(part, position=position_factor(part, sign)))
    return [part for part in found if part.fraction >= _LEAST_FRACTION]


def position_factor(panel: Panel, sign: int) -> float:
    """How much of the compressed diagonal the openings take, against the same ones in the middle of the wall."""
    if not panel.holes:
        return 1.0
    weighted = 0.0
    for hole in _from_windward(panel, sign):
        centred = hole._replace(left=(panel.length - hole.width) / 2, foot=(panel.height - hole.height) / 2)
        weighted += hole.area * _nearness(panel, hole) / _nearness(panel, centred)
    return round(weighted / panel.open_area, 9)  # so that a symmetric wall is the same both ways


def _nearness(panel: Panel, hole: Hole) -> float:
    """The opening's mean of a weight that is 1 on the diagonal and 0 in the two unloaded corners."""
    steps = [(index + 0.5) / 8 for index in range(8)]
    across = [(hole.left + step * hole.width) / panel.length for step in steps]
    up = [(hole.foot + step * hole.height) / panel.height for step in steps]
    return sum(1 - abs(x + y - 1) for x in across for y in up) / len(steps) ** 2


def _from_windward(panel: Panel, sign: int) -> list[Hole]:
    return [hole if sign > 0 else hole._replace(left=panel.length - hole.right) for hole in panel.holes]


def _counts(size: float, whole: float) -> float:
    return min(max(round(size / (_BEARING * whole), 9), 0.0), 1.0)


def _slot(panel: Panel, holes: list[Hole]) -> tuple[float, float]:
    """How far a row of openings cuts the wall across, for want of two piers, and the level of its sill."""
    cuts = [(0.0, 0.0)]
    for sill in {hole.foot for hole in holes}:
        for head in {hole.head for hole in holes if hole.head > sill}:
            row = [hole for hole in holes if hole.foot <= sill and hole.head >= head]
            piers = _counts((panel.length - covered_width(row)) / 2, panel.length)
            cuts.append(((1 - piers) * _counts(head - sill, panel.height), sill))
    return max(cuts)


def _corner(panel: Panel, holes: list[Hole]) -> tuple[float, float]:
    """How far an opening keeps the windward column off the top of the wall, and the level of its sill.

    The beam still drags the wall along, by friction on the strut's upward thrust.
    """
    dragged = min((panel.wall.friction or FRICTION) * panel.height / panel.length, 1.0) * (1 - panel.detached)
    cuts = [(0.0, 0.0)]
    for hole in holes:
        in_corner = (1 - _counts(hole.left, panel.length)) * (1 - _counts(panel.height - hole.head, panel.height))
        large = _counts(hole.width, panel.length) * _counts(hole.height, panel.height)
        cuts.append((in_corner * large * (1 - dragged), hole.foot))
    return max(cuts)
