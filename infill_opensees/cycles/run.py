"""The cyclic test as users call it."""

import math
import struct
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from ..builder.program import Program, make_program
from ..builder.script import Analysis, list_constant, write_script
from ..engine import cycling
from ..engine.client import Outcome, run_job
from ..engine.jobs import CycleJob
from ..errors import refusal
from ..measured import MeasuredCurve
from ..model import ModelOrPath, as_model, naming_file, structure_of
from ..pushovers.history import History, make_job
from ..pushovers.replay import may_try_again, warn_of_loops
from ..pushovers.run import Progress, fails_under_gravity, push
from . import paths
from .result import CycleResult
from .summary import record_cycles

_TRIES = (1, 2, 3)
_MAIN = """def main() -> int:
    build()
    with open("curve.csv", "w", encoding="utf-8") as curve:
        print("roof_displacement_mm,base_shear_kN,max_storey_drift", file=curve)

        def write_row(state: State) -> None:
            drift = max(state.drifts, key=abs)
            print(f"{state.roof + 0:.10g},{state.shear + 0:.10g},{drift + 0:.10g}", file=curve, flush=True)

        stop, reason = Cycler(ops, PLAN, PATH, COLLAPSE_DRIFT).run(write_row)
    print(f"Stopped ({stop}): {reason}")
    return 3 if stop == "not-converged" else 0"""


def cycle(
    model: ModelOrPath,
    drifts: Iterable[Any] | None = None,
    cycles: int = 2,
    *,
    path: Iterable[Any] | None = None,
    measured: MeasuredCurve | None = None,
    progress: Progress | None = None,
) -> CycleResult:
    """Drive the roof back and forth under the push's lateral pattern. Raises InputError.

    Give roof `drifts` (0.01 or "1%"), each taken both ways `cycles` times; or a `path` of the roof's turning points in
    mm; or a `measured` curve from `read_curve`, whose reversals are followed.
    """
    model = as_model(model)
    if sum(way is not None for way in (drifts, path, measured)) > 1:
        raise refusal("", "the roof is given more than one path", "Give `drifts` or `measured` or a path, not two.")
    if not isinstance(measured, MeasuredCurve | None):
        raise TypeError(f"`measured` takes a curve, not {type(measured).__name__}. Use read_curve(path).")
    if structure_of(model).pushover.load_at == "windward":  # which changes sides at every turn
        model = model.with_values({"pushover.load_at": "floor"})
    with naming_file(model):
        program = make_program(structure_of(model))
    height, settings = structure_of(model).grid.levels[-1], structure_of(model).dynamics
    if "collapse_drift" not in settings.model_fields_set:
        program.notes.assume("dynamics.collapse_drift", settings.collapse_drift)
    if measured:
        turns = paths.followed(measured, height)
    else:
        turns = paths.protocol(drifts, cycles, height, program.notes) if path is None else paths.checked(path, height)
    pushed, _ = push(model.with_values({"pushover.target_drift": max(1.25 * max(map(abs, turns)) / height, 0.001)}))
    warn_of_loops(program)
    with naming_file(model):
        history, outcome = follow(program, turns, progress)
    text = list_constant("PATH", turns, "the roof's turning points, mm")
    text += f"\nCOLLAPSE_DRIFT = {settings.collapse_drift!r}\n\n\n{_MAIN}"
    script = write_script(
        history.program, Analysis("Cyclic test", "cycle the frame and write curve.csv", (cycling,), text)
    )
    return CycleResult(record_cycles(model, history, outcome, turns, pushed, measured, script))


def follow(program: Program, path: list[float], progress: Progress | None = None) -> tuple[History, Outcome]:
    """The recorded loops alone. Other steps often pass where these did not, so a failure is tried again."""
    tries = []
    for finer in _TRIES:
        plan = {**program.plan, "refinement": finer * program.plan["refinement"]}
        tries.append(_follow_once(replace(program, plan=plan), path, progress))
        history, outcome = tries[-1]
        if not may_try_again(outcome):
            return history, outcome
    return max(tries, key=lambda entry: np.abs(np.diff(entry[0].roof)).sum())


def _follow_once(program: Program, path: list[float], progress: Progress | None) -> tuple[History, Outcome]:
    length, travelled, last = math.fsum(abs(b - a) for a, b in pairwise([0.0, *path])), 0.0, 0.0

    def on_row(row: bytes) -> None:
        nonlocal travelled, last
        (roof,) = struct.unpack_from("d", row)
        travelled, last = travelled + abs(roof - last), roof
        if progress:
            progress(min(1.0, travelled / length))

    limit = program.mesh.structure.dynamics.collapse_drift
    outcome = run_job(CycleJob(**vars(make_job(program)), path=path, collapse_drift=limit), on_row)
    if outcome.stop == "gravity":
        raise fails_under_gravity(outcome.reason)
    return History.from_rows(program, outcome.rows), outcome
