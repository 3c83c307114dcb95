"""Where walls are a storey's lateral system, the point of a push at which they are lost."""

import numpy as np

from ..curves.metrics import DUCTILITY_LEVEL, Array, at_row, first_reach
from ..engine.stopping import Status
from ..response.parts import StrutResponse
from ..response.response import Response

# The frame's own strength over the storey's. Up to the first, the walls' failure is the storey's. From the second,
# only the frame's limits count. In between, the limit moves from the one drift to the other, so that it does not jump.
WALLS_ALONE, FRAME_SUFFICES = 0.25, 0.35


def wall_limits(pushed: Response) -> dict[int, float]:
    """By storey, the drift at which it loses them. A short push has not shown what the frame keeps."""
    if pushed.stop.status is Status.TARGET and pushed.worst_drift.max() < pushed.building.drift_limit:
        return {}
    rows = {storey: loss_of_walls(pushed, storey) for storey in range(pushed.drifts.shape[1])}
    return {storey: at_row(abs(pushed.drifts[:, storey]), row) for storey, row in rows.items() if row is not None}


def loss_of_walls(response: Response, storey: int) -> float | None:
    """Its row, unless the frame keeps enough. Nothing beyond the drift limit is read, so a longer push is the same."""
    failed, drift_limit = first_reach(_progress(response, storey), 1.0), response.building.drift_limit
    ends = first_reach(response.worst_drift, drift_limit) or float(response.last_row)
    if failed is None or failed > ends:
        return None
    whole = response.storey_shears[:, storey]
    frame, strength = (
        max(x[: int(ends) + 1].max(), at_row(x, ends)) for x in (whole - response.wall_shears[:, storey], whole)
    )
    reprieve = (frame / strength - WALLS_ALONE) / (FRAME_SUFFICES - WALLS_ALONE)
    if reprieve <= 0 or reprieve >= 1:
        return failed if reprieve <= 0 else None
    drifts = np.maximum.accumulate(response.worst_drift)
    return first_reach(drifts, (1 - reprieve) * at_row(drifts, failed) + reprieve * drift_limit)


def _progress(response: Response, storey: int) -> Array:
    """How far the storey's walls are on their way to 80% of their peak, after it, weighted by their strengths."""
    struts = [each for each in response.struts if each.place.storey == storey and each.truss.resists_push]
    if not struts:
        return np.zeros_like(response.roof)
    weights = [each.truss.frame.count * each.truss.part.forces[1] * each.truss.line.fraction for each in struts]
    return np.asarray(np.average([-e.elongation / e.truss.length / _spent(e) for e in struts], axis=0, weights=weights))


def _spent(strut: StrutResponse) -> float:
    """Its strain at that loss, or at the end of its softening if it never loses so much."""
    (_, peaks, ends), (_, peak, residual) = strut.corners, strut.truss.part.forces
    loss = (1 - DUCTILITY_LEVEL) * peak
    return peaks + (ends - peaks) * loss / max(peak - residual, loss)
