"""The reduced model: an oscillator fitted to a push, whose sway is turned back into that push's drifts."""

from dataclasses import dataclass

import numpy as np

from ...assessment.assessment import assess
from ...assessment.failures import Failure, list_failures
from ...assessment.lateral_system import wall_limits
from ...builder.program import Program
from ...builder.script import write_script
from ...curves.metrics import Array, at_row
from ...description.units import GRAVITY
from ...engine.shaking import DynamicPlan
from ...engine.stopping import Stop
from ...errors import EngineError
from ...model import Model
from ...motions.motion import Motion
from ...response.recording import push
from ...response.response import Response
from ..time_history.run import PEAKS
from .full import first_intensity
from .limits import COLLAPSE, failed_places, modal_drifts, walled_storeys
from .oscillator import Oscillator
from .record import IdaCase, Run

_STRIDE = 1.15
_LEVELS = 40
_BATCH = 50  # motions at a time
LEAST_MASS_SHARE = 0.7
MOST_STOREYS = 6


@dataclass(frozen=True)
class Reduced:
    oscillator: Oscillator
    drifts: Array  # by the oscillator's point, storey
    pushed: Response
    script: str
    doubts: list[str]
    failures: list[tuple[float, Failure]]  # of the push, each with the sway at which it comes


def reduce(model: Model, program: Program, dynamics: DynamicPlan) -> Reduced:
    """The sway is Σ m u² / Σ m u and the mass (Σ m u)² / Σ m u², so both follow the shape as it changes."""
    limit = dynamics.collapse_drift
    settings = {"pattern": "modal", "target_drift": limit, "max_storey_drift": limit, "stop_at_strength": 0.05}
    pushed = push(model.with_values({f"pushover.{key}": value for key, value in settings.items()}))
    if len(pushed.roof) < 3:
        raise EngineError(f"The push that the quick analysis is fitted to did not start. {pushed.stop.reason}")
    building, masses = program.mesh.building, np.array(dynamics.masses)
    moved = np.cumsum(pushed.drifts[1:] * building.floors.heights, axis=1)
    sways = (moved**2 @ masses) / (moved @ masses)
    per_mass = 1000 * sways / (moved @ masses)  # from kN
    # A push reads a drop as a snap-back; a moving frame crosses it.
    rising = np.flatnonzero(sways > np.append(0.0, np.maximum.accumulate(sways)[:-1]))
    total = (pushed.shear[1:] * per_mass)[rising]
    leaning = _leaning(pushed, masses) if building.pushover.p_delta else 0.0
    walls = (pushed.wall_base_shear[1:] * per_mass)[rising]
    frame = np.maximum(total + leaning * sways[rising] - walls, 0.0)
    backbones = np.pad([frame, total + leaning * sways[rising] - frame], ((0, 0), (1, 0)))
    points = np.append(0.0, sways[rising])
    periods = dynamics.period, dynamics.bare_period
    oscillator = Oscillator(points, np.maximum(backbones, 0.0), leaning, *periods, building.dynamics.damping)
    drifts = np.maximum.accumulate(np.abs(pushed.drifts), axis=0)[np.append(0, rising + 1)]
    furthest = np.append(0.0, np.maximum.accumulate(sways))
    failures = [
        (at_row(furthest, failure.step), failure) for failure in list_failures(assess(pushed), wall_limits(pushed))
    ]
    return Reduced(
        oscillator, drifts, pushed, write_script(pushed.program), _doubts(program, pushed.stop, drifts[-1]), failures
    )


def _leaning(pushed: Response, masses: Array) -> float:
    """Gravity's negative stiffness per unit of mass, in the last shape."""
    heights = np.array(pushed.program.mesh.building.floors.heights)
    sways = pushed.drifts[-1] * heights
    weights = GRAVITY * np.cumsum(masses[::-1])[::-1]
    return float((weights / heights) @ sways**2 / (masses @ np.cumsum(sways) ** 2))


def _doubts(program: Program, stop: Stop, last_drifts: Array) -> list[str]:
    doubts, share, storeys = [], program.modes[0].mass_share, len(program.pattern)
    if share < LEAST_MASS_SHARE:
        doubts.append(f"the first mode moves only {share:.0%} of the mass")
    if storeys > MOST_STOREYS:
        doubts.append(f"in {storeys} storeys, higher modes can make another storey fail than the push does")
    if (walled := walled_storeys(program)) and last_drifts.argmax() not in walled:
        doubts.append("a storey without walls fails, and the push then spares the walls more than an earthquake does")
    if stop.is_early:
        doubts.append("the push that it is fitted to did not finish")
    return doubts


def trace_records(reduced: Reduced, program: Program, motions: list[Motion], period: float) -> list[IdaCase]:
    traces = []
    for start in range(0, len(motions), _BATCH):
        batch = motions[start : start + _BATCH]
        unscaled = np.array([float(motion.spectrum(period)) for motion in batch])
        lowest = np.array([first_intensity(program, motion, period) for motion in batch]) / unscaled / 3
        scales = np.outer(lowest, _STRIDE ** np.arange(_LEVELS))
        peaks = reduced.oscillator.peaks(batch, scales)
        traces += [_trace(reduced, program, *each) for each in zip(batch, unscaled, scales, peaks, strict=True)]
    return traces


def _trace(reduced: Reduced, program: Program, motion: Motion, unscaled: float, scales: Array, peaks: Array) -> IdaCase:
    """The higher modes stay elastic, and their drifts join the push's as the root of the sum of squares."""
    sways, walled, ended = reduced.oscillator.sways, walled_storeys(program), reduced.pushed.stop
    damping, limit = reduced.oscillator.damping, program.mesh.building.dynamics.collapse_drift
    higher = sum(
        (modal_drifts(program, number) * motion.spectrum(mode.period, damping)) ** 2
        for number, mode in enumerate(program.modes)
        if number
    )
    runs: list[Run] = []
    for scale, peak in zip(scales.tolist(), peaks.tolist(), strict=True):
        if runs and (runs[-1].stop != "end" or scale * motion.pga > PEAKS[1]):
            break
        drifts = np.sqrt(np.array([np.interp(peak, sways, each) for each in reduced.drifts.T]) ** 2 + scale**2 * higher)
        stop, reason = "end", ""
        if peak >= sways[-1] or drifts.max() >= limit:
            stop = ended.status.value if ended.is_early and drifts.max() < limit else COLLAPSE
            reason = f"It passed the end of the push. {ended.reason}"
        peak_drifts = float(drifts.max()), float(drifts[walled].max(initial=0.0))
        runs.append(
            Run(
                scale * float(unscaled),
                scale,
                stop,
                reason,
                *peak_drifts,
                failed_places(failure for sway, failure in reduced.failures if sway <= peak),
            )
        )
    return IdaCase("end", "", True, opensees=reduced.pushed.engine_version, runs=runs)
