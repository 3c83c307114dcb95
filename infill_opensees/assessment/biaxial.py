"""A column of a plan stands in two frames. Its two demands, each over its capacity, add as squares."""

import numpy as np

from ..curves.metrics import Array, at_row, first_reach


def across_if_leading(own: Array, across: Array) -> Array:
    """The ratio to add to its own in one frame. It is nil if the other has the greater part, and speaks for both."""
    both = np.hypot(own, across)
    row = first_reach(both, 1.0)
    row = float(both.argmax()) if row is None else row
    return across * (at_row(own, row) >= at_row(across, row))
