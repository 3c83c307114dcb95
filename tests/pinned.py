"""Tables named PINNED hold the program's own measured accuracy, rounded outward, and no independent answer.

A change may improve on them, and should then tighten them. It may not pass them.
"""

import math


def error(ratio):
    """How far predicted / measured lies from 1, so that half is as bad as double."""
    return abs(math.log(ratio))
