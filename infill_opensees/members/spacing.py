"""Where along a member its hinges go. Positions are in mm from its first joint."""

import math
from itertools import pairwise

from .sections import Concrete, Section

_APART = 0.04  # of the clear length: the least distance between two hinges


def landing_positions(faces: tuple[float, float], landings: list[float]) -> list[float]:
    """Landings that nearly coincide share a node at their mean, which keeps a symmetric frame symmetric."""
    start, end = faces
    apart = _APART * (end - start)
    groups: list[list[float]] = []
    for landing in sorted(min(max(point, start + apart), end - apart) for point in landings):
        if groups and landing - groups[-1][-1] < apart:
            groups[-1].append(landing)
        else:
            groups.append([landing])
    return [sum(group) / len(group) for group in groups]


def hinge_positions(section: Section, load: float, fixed: list[float], divisions: int) -> list[float]:
    """`fixed` are the faces and the landings. Adds where the bars change, the middle, and where a beam would sag."""
    start, end = fixed[0], fixed[-1]
    span = end - start
    insets = [span / 4] if isinstance(section, Concrete) and section.span_layers else []
    moment = section.plastic_moment()
    if moment and load and not section.pinned:
        # Hogging at one face and sagging at this distance from it is the span's sway mechanism.
        inset = span - math.sqrt(4 * moment / load)
        insets += [inset] if 0.08 * span < inset < 0.42 * span else []
    if moment and (load or len(fixed) == 2):
        # Walls stretch beams and windward columns, which then yield anywhere along their length.
        insets.append(span / 2)
    points = list(fixed)
    for inset in insets:
        wanted = {start + inset} if inset == span / 2 else {start + inset, end - inset}
        points += [point for point in wanted if all(abs(point - other) > 2 * _APART * span for other in points)]
    points.sort()
    return [*(a + (b - a) * part / divisions for a, b in pairwise(points) for part in range(divisions)), end]


def hardening_lengths(points: list[float], hinge_length: float) -> list[float]:
    """The hinge length at each end; the hinges between share the rest of the member by their spacing."""
    edges = [points[0], *((a + b) / 2 for a, b in pairwise(points[1:-1])), points[-1]]
    span = points[-1] - points[0]
    rest = max(1 - 2 * hinge_length / span, 0.25)
    return [hinge_length, *((b - a) * rest for a, b in pairwise(edges) if len(points) > 2), hinge_length]
