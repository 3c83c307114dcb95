"""Pushes and an earthquake beside those of another checkout, in turn. Run it on a quiet machine.

python scripts/benchmark_releases.py CHECKOUT    # needs psutil and the `records` extra
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

import infill_opensees as io
from infill_opensees.analyses.time_history.run import prepare
from infill_opensees.engine.jobs import ShakeJob
from infill_opensees.engine.loading import load_opensees
from infill_opensees.motions.sets import read_set
from infill_opensees.response.recording import make_job, program_of

ROOT = Path(__file__).resolve().parents[1]
PUSHED = {
    "the school": "models/school.toml",
    "the shop front": "models/old-shop-front.toml",
    "five storeys": "tests/cases/solver-five-storeys.toml",
    "ten storeys": "models/steel-ten-storey.toml",
}
REPEATS, LONG = 5, 10.0  # the least time counts; a run of over this many seconds is steadier, and is made twice
# The target is stated, so that both go as far. Starting the worker and loading libraries are not timed.
MEASURE = """
import json, sys, psutil, scipy.sparse.linalg
import infill_opensees as io
try:
    from infill_opensees.motions.sets import read_set
except ImportError:  # an earlier release
    from infill_opensees.motions.reading import read_set

def used():
    own = psutil.Process()
    return sum(sum(each.cpu_times()[:4]) for each in (own, *own.children()))

root, path, shakes = sys.argv[1:]
io.pushover(f"{root}/models/rc-bay.toml")
model = io.load(f"{root}/{path}", {"pushover.target_drift": 0.03})
motion = read_set("fema-p695", None, None)[0][3] if shakes else None
start = used()
result = io.shake(model, motion) if shakes else io.pushover(model)
found = max(result.summary["peak_storey_drifts"]) if shakes else result.metrics.ultimate_load
print(json.dumps([used() - start, found]))
"""


class Run(NamedTuple):
    seconds: float  # of the processor
    peak: float  # load or drift


def measure(checkout: Path, path: str, shakes: bool) -> Run:
    arguments = [sys.executable, "-P", "-c", MEASURE, str(ROOT), path, "yes" * shakes]
    # One thread, as the commands have: idle ones would spin, and count as work.
    settings = {"PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1"}
    ran = subprocess.run(arguments, env=os.environ | settings, check=True, capture_output=True)
    return Run(*json.loads(ran.stdout))


class TimedEngine:
    """Counts the seconds in steps that converge: what no loop around the engine can save."""

    def __init__(self) -> None:
        self.ops, self.seconds = load_opensees(), 0.0

    def __getattr__(self, name: str) -> Any:
        return getattr(self.ops, name)

    def analyze(self, *arguments: float) -> int:
        start = time.process_time()
        failed = self.ops.analyze(*arguments)
        self.seconds += 0 if failed else time.process_time() - start
        return failed


def engine_alone(path: str, shakes: bool) -> float:
    model, engine = io.load(ROOT / path, {"pushover.target_drift": 0.03}), TimedEngine()
    if shakes:
        (program, dynamics), motion = prepare(model), read_set("fema-p695", None, None)[0][3]
        job = ShakeJob(
            **vars(make_job(program)),
            dynamics=dynamics,
            dt=motion.dt,
            accelerations=motion.accelerations.tolist(),
            scale=1.0,
        )
    else:
        job = make_job(program_of(model))
    job.run(engine, lambda row: None)
    return engine.seconds


def ratio(other: Path, name: str, path: str, shakes: bool = False) -> float:
    theirs, ours = [], []
    for repeat in range(1, REPEATS + 1):
        theirs.append(measure(other, path, shakes))
        ours.append(measure(ROOT, path, shakes))
        if repeat > 1 and min(theirs).seconds > LONG:
            break
    (before, was), (after, now) = min(theirs), min(ours)
    print(
        f"{name}: {before:.2f} s, now {after:.2f} s: {before / after:.1f} times; peak {now / was - 1:+.1%}", flush=True
    )
    alone = engine_alone(path, shakes)
    print(f"  the engine's converged steps alone: {alone:.2f} s, or {before / alone:.1f} times", flush=True)
    return before / after


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    ratios = [ratio(Path(sys.argv[1]), name, path) for name, path in PUSHED.items()]
    print(f"In the geometric mean: {geometric_mean(ratios):.1f} times")
    ratio(Path(sys.argv[1]), "the school, shaken", PUSHED["the school"], shakes=True)
