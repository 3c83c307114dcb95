"""What to try, in order, until a step converges. Exported scripts carry a copy of this."""

from enum import Enum, auto
from typing import NamedTuple


class Algorithm(NamedTuple):
    """An OpenSees algorithm, and the iterations that it is allowed."""

    algorithm: tuple[str | float, ...]
    iterations: int
    relaxed: bool = False  # in rounds against springs: see Relaxation


NEWTON = Algorithm(("Newton",), 12)
NEWTON_ON_A_PART = Algorithm(("Newton",), 15)
KRYLOV = Algorithm(("KrylovNewton",), 25)
LINE_SEARCH = Algorithm(("NewtonLineSearch", "-type", "InitialInterpolated"), 12)  # where Newton circles round a corner
FIRST_STEP = tuple(Algorithm((name,), 100) for name in ("Newton", "KrylovNewton", "NewtonLineSearch"))
# "-hall" mixes some of the initial stiffness into the tangent. The more of it, the surer and slower the iterations.
ROBUST = (
    Algorithm(("KrylovNewton", "-maxDim", 20), 100),
    Algorithm(("NewtonLineSearch", "-type", "Bisection"), 15),
    Algorithm(("Newton", "-hall", 0.003, 0.997), 80),
)
PATIENT = (Algorithm(("Newton", "-hall", 0.01, 0.99), 1000), Algorithm(("Newton", "-hall", 0.03, 0.97), 5000))


class Drive(Enum):
    """What a static step prescribes, and so what its size is a part of. A step in time has only the first."""

    PLANNED = auto()  # what the loop chose, by a part of the step that it chose
    OTHER_STOREYS = auto()  # those that were swaying most, by a part of their own step
    SOFTENING = auto()  # the struts and hinges that are losing strength, by a part of their deformation
    ROOF = auto()  # from here on, by a part of the drift so far
    ROOF_OR_STOREY = auto()  # the roof, and the storey that was swaying most


class Fallback(NamedTuple):
    name: str
    drives: Drive
    parts: tuple[float, ...]
    methods: tuple[Algorithm, ...]


FALLBACKS = (
    Fallback("the planned step", Drive.PLANNED, (1,), (NEWTON,)),
    Fallback("a shorter step", Drive.PLANNED, (0.25,), (NEWTON, LINE_SEARCH, KRYLOV)),
    Fallback("another storey takes over", Drive.OTHER_STOREYS, (0.25,), (NEWTON,)),
    Fallback("a jump against springs", Drive.ROOF_OR_STOREY, (0.02,), (LINE_SEARCH._replace(relaxed=True),)),
    Fallback("a snap-back", Drive.SOFTENING, (0.03, 0.005), (NEWTON_ON_A_PART,)),
    Fallback("a very short step", Drive.PLANNED, (0.05,), (NEWTON,)),
    # A small part can snap with no equilibrium close by. As in a test, the frame then jumps to the next one.
    Fallback("a shorter jump against springs", Drive.ROOF_OR_STOREY, (0.005,), (KRYLOV._replace(relaxed=True),)),
    Fallback("a short jump", Drive.ROOF_OR_STOREY, (0.005, 0.02, 0.001, 0.05), ROBUST),
    Fallback("a short jump, patiently", Drive.ROOF, (0.005,), PATIENT),
    Fallback("a long jump", Drive.ROOF_OR_STOREY, (0.15, 0.01, 0.03), ROBUST),
    Fallback("a long jump, patiently", Drive.ROOF_OR_STOREY, (0.03,), PATIENT),
)
