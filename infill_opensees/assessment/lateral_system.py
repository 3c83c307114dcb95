"""Where walls are a storey's lateral system, the point at which they are lost."""

import math

import numpy as np

from ..curves.metrics import DUCTILITY_LEVEL, Array, at_row, first_reach
from ..engine.stopping import Status
from ..response.parts import StrutResponse
from ..response.response import Response

# The frame's own strength over the storey's. Up to the first, the walls' failure is the storey's. From the second,
# only the frame's limits count. In between, the limit moves from the one drift to the other, so that it does not jump.
WALLS_ALONE, FRAME_SUFFICES = 0.25, 0.35


def wall_limits(pushed: Response) -> dict[int, float]:
    """For each storey whose walls the push has spent, the drift at which that fails it: inf if the frame keeps enough.

    A short push has not shown what the frame keeps.
    """
    if pushed.stop.status is Status.TARGET and pushed.worst_drift.max() < pushed.building.drift_limit:
        return {}
    spent = [storey for storey in range(pushed.drifts.shape[1]) if _progress(pushed, storey).max() >= 1]
    rows = {storey: loss_of_walls(pushed, storey) for storey in spent}
    return {n: math.inf if row is None else at_row(abs(pushed.drifts_along[:, n]), row) for n, row in rows.items()}


def loss_of_walls(response: Response, storey: int) -> float | None:
    """Its row, unless the frame keeps enough. Nothing beyond the drift limit is read, so a longer push is the same."""
    failed, drift_limit = first_reach(_progress(response, storey), 1.0), response.building.drift_limit
    drifts = np.maximum.accumulate(abs(response.drifts_along[:, storey]) if response.reverses else response.worst_drift)
    ends = first_reach(drifts, drift_limit) or float(response.last_row)
    if failed is None or failed > ends:
        return None
    whole = response.storey_shears[:, storey]
    shears = whole - response.wall_shears[:, storey], whole
    frame, strength = (
        max(x[: int(ends) + 1].max(), at_row(x, ends)) for x in np.sign(response.centre_drifts[:, storey]) * shears
    )
    reprieve = (frame / strength - WALLS_ALONE) / (FRAME_SUFFICES - WALLS_ALONE)
    if reprieve <= 0 or reprieve >= 1:
        return failed if reprieve <= 0 else None
    return first_reach(drifts, (1 - reprieve) * at_row(drifts, failed) + reprieve * drift_limit)


def _progress(response: Response, storey: int) -> Array:
    """How far the storey's walls are on their way to 80% of their peak, after it, whichever way they are further.

    Each is weighted by the most that it has carried, so one that has not closed its gap hides nothing.
    """
    progress = np.zeros_like(response.roof)
    along = [each for each in response.struts if (each.place.storey, each.truss.frame.axis) == (storey, response.axis)]
    for direction in response.directions:
        struts = [each for each in along if each.truss.line.direction == direction]
        weights = np.array([each.truss.frame.count * np.maximum.accumulate(each.thrust) for each in struts])
        ways = np.array([-each.elongation / each.truss.length / _spent(each) for each in struts])
        progress = np.maximum(progress, (weights * ways).sum(axis=0) / np.maximum(weights.sum(axis=0), 1e-300))
    return progress


def _spent(strut: StrutResponse) -> float:
    """Its strain at that loss, or at the end of its softening if it never loses so much."""
    (_, peaks, ends), (_, peak, residual) = strut.corners, strut.truss.part.forces
    loss = (1 - DUCTILITY_LEVEL) * peak
    return peaks + (ends - peaks) * loss / max(peak - residual, loss)
