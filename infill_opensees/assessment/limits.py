"""Every point at which a push reaches each limit state."""

from ..curves.metrics import first_reach
from ..engine.stopping import Status
from ..places import Place
from .assessment import Assessment
from .damage import WALL_EVENTS, EventKind
from .lateral_system import losses_by_frame

LOSS_OF_WALLS = "loss of the walls"
_WALL_LIMITS = ("wall cracks", "wall peaks", "wall fails")
DESCRIBING = {*_WALL_LIMITS, "member yields"}  # they describe damage; the others decide the verdict

Reached = tuple[float, Place]  # the row, and where


def limits_reached(assessment: Assessment) -> dict[str, list[Reached]]:
    response, has_walls = assessment.response, bool(assessment.damage.walls)
    storeys = range(response.drifts.shape[1])

    def events(*kinds: EventKind) -> list[Reached]:
        return [(event.step, event.place) for event in assessment.events if event.event in kinds]

    drifting = [
        (first_reach(abs(drifts[:, storey]), response.building.drift_limit), Place("storey", storey, frame=frame))
        for frame, drifts in response.frame_drifts.items()
        for storey in storeys
    ]
    fallen = float(response.last_row), Place("storey", int(abs(response.drifts[-1]).argmax()))
    limits = {name: events(kind) for name, kind in zip(_WALL_LIMITS, WALL_EVENTS, strict=True) if has_walls} | {
        "member yields": events(EventKind.HINGE_FORMS),
        "drift limit": [(row, place) for row, place in drifting if row is not None],
        "rotation capacity": events(EventKind.HINGE_WEAKENS, EventKind.CORE_CRUSHES),
        "shear failure": events(EventKind.COLUMN_SHEAR, EventKind.BEAM_SHEAR, EventKind.JOINT_SHEAR),
        "collapse": events(EventKind.AXIAL_FAILURE) or [fallen] * (response.stop.status is Status.STRENGTH_LOSS),
    }
    if has_walls:
        limits[LOSS_OF_WALLS] = [loss for storey in storeys for loss in losses_by_frame(response, storey)]
    return limits
