"""Each hinge's plastic rotation against its capacity, step by step."""

from dataclasses import dataclass

import numpy as np

from ..curves.metrics import Array
from ..members.division import Hinge
from ..members.hinges import FibreLaw
from ..response.parts import HingeResponse, MemberResponse


@dataclass(frozen=True)
class RotationDemand:
    hinge: Hinge
    rotation: Array
    capacity: float | None

    @property
    def ratio(self) -> Array:
        return self.rotation / (self.capacity or np.inf)


def rotation_demands(member: MemberResponse) -> list[RotationDemand]:
    """At its ends and at struts, each hinge alone.

    A finer mesh shares the span's yield among more hinges, so those that turn one way count together, as the one that
    turns most.
    """
    hinges = [each for each in member.hinges if not each.hinge.is_pin]
    in_span = [each for each in hinges if isinstance(each.hinge.law, FibreLaw) and not each.hinge.law.rotations]
    alone = (each for each in hinges if all(each is not other for other in in_span))
    demands = [RotationDemand(each.hinge, each.plastic_rotation, each.hinge.rotation_capacity) for each in alone]
    return demands + [_together(in_span, sense) for sense in (1, -1) if in_span]


def _together(hinges: list[HingeResponse], sense: int) -> RotationDemand:
    capacities = np.array([each.hinge.rotation_capacity for each in hinges], dtype=float)
    ratios = np.array([each.plastic_rotation * (sense * each.rotation > 0) for each in hinges]) / capacities[:, None]
    leader = int(ratios.max(axis=1).argmax())
    return RotationDemand(hinges[leader].hinge, ratios.sum(axis=0) * capacities[leader], float(capacities[leader]))
