"""What to try, in order, until a step converges. Exported scripts carry a copy of this."""

from .solving import Algorithm

_LINE_SEARCH = ("NewtonLineSearch", "-type", "InitialInterpolated")

# Along the path, by a part of the planned step. The line search stops Newton from circling round a corner.
NEWTON, SEARCHING = Algorithm(("Newton",), 8), Algorithm(_LINE_SEARCH, 8)
SHORTER = 0.25
STEPS = ((1.0, NEWTON), (SHORTER, SEARCHING))
# A hinge can snap with no equilibrium close by. As in a test, the frame then jumps to the next one: by a part of the
# drift so far, in rounds against springs.
IN_ROUNDS = Algorithm(_LINE_SEARCH, 12, relaxed=True)
JUMPS = ((0.02, IN_ROUNDS), (0.005, Algorithm(("KrylovNewton",), 25, relaxed=True)))
# From rest or from a reversal, the tangent is no guide.
FIRST_STEP = (Algorithm(("Newton",), 30), Algorithm(("KrylovNewton",), 100), Algorithm(("NewtonLineSearch",), 30))
