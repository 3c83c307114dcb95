"""The earthquake as users call it."""

import math
from numbers import Integral, Real
from os import PathLike
from typing import Any

from ...assessment.lateral_system import wall_limits
from ...builder.assumptions import note_loops
from ...builder.dynamics import at_rest, make_dynamics
from ...builder.program import Program, make_program
from ...description.site import site_spectrum
from ...engine.shaking import DynamicPlan
from ...errors import quoted, refusal
from ...model import Model, ModelOrPath, as_model, building_of, naming_file
from ...motions.artificial import matched_motion
from ...motions.motion import Motion
from ...motions.reading import read_motion
from ...response import recording
from ...response.recording import Progress
from .result import ShakeResult
from .script import earthquake_script
from .summary import record_earthquake

PEAKS = (1e-7, 20.0)  # g, after scaling
_SHORT_PUSH = 0.002  # of the roof, before it goes on to the drift limit


def prepare(model: Model) -> tuple[Program, DynamicPlan]:
    with naming_file(model):
        program = at_rest(make_program(building_of(model)))
        note_loops(program.mesh, program.notes)
        return program, make_dynamics(program)


def wall_limits_of(model: Model) -> dict[int, float]:
    """Whether walls are a storey's lateral system is told by a push."""
    if not building_of(model).panels:
        return {}
    return wall_limits(recording.push(model.with_values({"pushover.target_drift": _SHORT_PUSH}), to_drift_limit=True))


def shake(
    model: ModelOrPath,
    motion: Motion | str | PathLike[str],
    scale: float = 1.0,
    *,
    pga: float | None = None,
    sa: float | None = None,
    progress: Progress | None = None,
) -> ShakeResult:
    """Run one ground motion through the model. Raises InputError.

    The motion is multiplied by `scale` (a negative one turns it round), or brought to a peak of `pga`, or to `sa` at
    the first period and 5% damping, both in g. A run that collapses or does not converge keeps its history so far.
    """
    model, motion = as_model(model), as_motion(motion)
    program, dynamics = prepare(model)
    factor = _factor(motion, dynamics.period, scale, pga, sa)
    with naming_file(model):
        response = recording.shake(program, dynamics, motion, factor, progress)
    script = earthquake_script(program, dynamics, motion, factor)
    return ShakeResult(record_earthquake(model, response, dynamics, motion, factor, script, wall_limits_of(model)))


def artificial_motion(model: ModelOrPath, seed: int = 0) -> Motion:
    """Twenty seconds of shaped noise, matched to the model's [spectrum]. The same seed gives the same motion."""
    model = as_model(model)
    building = building_of(model)
    if isinstance(seed, bool) or not isinstance(seed, Integral) or seed < 0:
        raise refusal("`seed`", f"{quoted(seed)} is not a seed", "Give a whole number from 0.")
    with naming_file(model):
        if building.spectrum is None:
            remedy = 'Add a [spectrum] table, such as ag = 0.25 and ground = "C".'
            raise refusal(
                "spectrum", "an artificial motion is matched to the model's spectrum, and it has none", remedy
            )
        return matched_motion(site_spectrum(building.spectrum, building.notes.copy()).acceleration, int(seed))


def as_motion(motion: Motion | str | PathLike[str]) -> Motion:
    if isinstance(motion, str | PathLike):
        return read_motion(motion)
    if not isinstance(motion, Motion):
        raise TypeError(f"expected a Motion or its file's path, not {type(motion).__name__}. Use Motion(name, dt, g).")
    return motion


def _factor(motion: Motion, period: float, scale: float, pga: float | None, sa: float | None) -> float:
    given = {"scale": None if scale == 1 else scale, "pga": pga, "sa": sa}
    asked = {key: _number(key, value) for key, value in given.items() if value is not None}
    if len(asked) > 1:
        raise refusal(" and ".join(f"`{key}`" for key in asked), "each sets the motion's size", "Give one of them.")
    key, value = next(iter(asked.items()), ("scale", 1.0))
    factor = value / {"scale": 1.0, "pga": motion.pga, "sa": float(motion.spectrum(period))}[key]
    if not PEAKS[0] <= abs(factor) * motion.pga <= PEAKS[1]:
        cause = f"the scaled motion would peak at {abs(factor) * motion.pga:.3g} g"
        raise refusal(f"`{key}`", cause, f"The limits are {PEAKS[0]:g} and {PEAKS[1]:g} g.")
    return factor


def _number(key: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise refusal(f"`{key}`", f"{quoted(value)} is not a number", "Give a factor, or an acceleration in g.")
    if key != "scale" and value <= 0:
        raise refusal(f"`{key}`", f"{value} is not above zero", "Give an acceleration in g.")
    return float(value)
