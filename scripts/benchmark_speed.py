"""Times one bay, ten storeys beside other loops, and twenty storeys. It counts processor time, and needs psutil.

    python scripts/benchmark_speed.py [bay] [ten] [twenty] [corner] [peers]

opstool and opseestools are measured where they are installed (they need Python 3.12).
"""

import importlib.util
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import Any

import psutil
from other_loops import STEPS
from random_buildings import random_whole_building

import infill_opensees as io

SCRIPTS = Path(__file__).resolve().parent
MODELS = SCRIPTS.parent / "models"
TEN = MODELS / "steel-ten-storey.toml"
COMMAND = [sys.executable, "-m", "infill_opensees"]
PEERS = [name for name in ("opstool", "opseestools") if importlib.util.find_spec(name)]
PEER_BUILDINGS, PEER_SECONDS = 16, 40
QUIET: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}


def processor_time() -> float:
    """Of this process and its workers, those that have ended too. Other work on the machine barely moves it."""
    own = psutil.Process()
    return sum(sum(process.cpu_times()[:4]) for process in (own, *own.children()))


def timed(work: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """The median time, and the last result."""
    times = []
    for _ in range(repeats):
        start = processor_time()
        result = work()
        times.append(processor_time() - start)
    return median(times), result


def other_loop(name: str, result: io.Result, limit: float) -> dict[str, float]:
    """Pushes the same model as far as we did. Its time leaves out start-up and imports."""
    with tempfile.TemporaryDirectory() as folder:
        model, found = Path(folder, "model.py"), Path(folder, "found.json")
        model.write_text(result.script, encoding="utf-8")
        roof = result.curve["roof_displacement_mm"].max()
        arguments = [sys.executable, SCRIPTS / "other_loops.py", name, model, str(roof), found]
        threads = {"MPLBACKEND": "agg", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        try:
            subprocess.run(arguments, timeout=limit, cwd=folder, env=os.environ | threads, check=True, **QUIET)
        except subprocess.TimeoutExpired:
            return {"seconds": limit, "steps": 0, "peak": 0.0}
        except subprocess.CalledProcessError as error:
            print(f"  {name} ended with status {error.returncode} on {result.model.name}")
            return {"seconds": 0.0, "steps": 0, "peak": 0.0}
        return json.loads(found.read_text(encoding="utf-8"))


def bay() -> None:
    for layout in ("single", "three"):
        model = io.load(MODELS / "rc-bay.toml", {"struts.layout": layout})
        io.pushover(model)
        print(f"One concrete bay, {layout}: {timed(lambda m=model: io.pushover(m), 9)[0]:.3f} s")
    print(f"--help: {timed(lambda: subprocess.run([*COMMAND, '--help'], check=True, **QUIET), 5)[0]:.2f} s")


def ten() -> None:
    with tempfile.TemporaryDirectory() as folder:
        whole, _ = timed(lambda: subprocess.run([*COMMAND, "run", TEN, "-o", folder], check=True, **QUIET), 3)
    model = io.load(TEN)
    alone, result = timed(lambda: io.pushover(model), 3)
    print(f"Ten storeys: `run` {whole:.1f} s, the pushover alone {alone:.1f} s, {len(result.curve) - 1} steps")
    for name in ("plain", *PEERS):
        found = other_loop(name, result, 600)
        print(
            f"  {name}: {found['steps']} of {STEPS} steps in {found['seconds']:.1f} s "
            f"({found['seconds'] / whole:.1f} x `run`, {found['seconds'] / alone:.1f} x the pushover); "
            f"peak {found['peak'] / result.metrics.ultimate_load - 1:+.2%} from ours"
        )


def twenty() -> None:
    """Concrete, with walls in every panel, beside the school, which has a tenth of its panels."""
    small = io.load(MODELS / "school.toml")
    bars = {"top": ["5x28"], "middle": ["6x28"], "bottom": ["5x28"]}
    large = small.with_values(
        {
            **{f"sections.lower.{key}": value for key, value in {"depth": 750, "width": 750, "bars": bars}.items()},
            **{f"sections.upper.{key}": 600 for key in ("depth", "width")},
            "frame.storey_heights": [3600] + [3200] * 19,
            "frame.bay_widths": [5000] * 6,
            "frame.columns": ["lower"] * 10 + ["upper"] * 10,
            "loads.beam": 32,
        }
    )
    for model in (small, large):
        seconds, result = timed(lambda m=model: io.pushover(m))
        print(
            f"{len(result.summary['storeys'])} storeys: {result.stop}, {seconds:.1f} s, {len(result.curve) - 1} steps"
        )
    memory(large)


def corner() -> None:
    model = io.load(MODELS / "corner-block.toml")
    seconds, result = timed(lambda: io.pushover(model))
    print(f"The corner block: {result.stop}, {seconds:.1f} s, {len(result.curve) - 1} steps")
    memory(model)


def memory(model: io.Model) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.json")
        path.write_text(json.dumps(model.to_dict()), encoding="utf-8")
        command, most = psutil.Popen([*COMMAND, "run", path, "-o", Path(folder, "out")], **QUIET), 0
        while command.poll() is None:
            with suppress(psutil.Error):
                most = max(most, sum(process.memory_info().rss for process in (command, *command.children())))
            time.sleep(0.05)
    print(f"`run` and its worker peak at {most / 1e6:.0f} MB")


def peers() -> None:
    """A peer only pushes a model that is built for it, so its time stands beside our loop's as well as the whole's."""
    finished, ratios = 0, {name: [] for name in PEERS}
    for seed in range(PEER_BUILDINGS):
        model = io.Model(random_whole_building(seed))
        whole, result = timed(lambda m=model: io.pushover(m))
        finished += result.stop != "not-converged"
        loop = other_loop("own", result, 600)["seconds"]
        print(f"{seed}: `pushover` {whole:.2f} s, its loop {loop:.2f} s")
        for name, found in ratios.items():
            peer = other_loop(name, result, PEER_SECONDS)
            print(f"  {name}: {peer['steps']} of {STEPS} steps in {peer['seconds']:.2f} s", flush=True)
            if peer["steps"] == STEPS:
                found.append((peer["seconds"] / loop, peer["seconds"] / whole))
    print(f"Ours finishes {finished} of {PEER_BUILDINGS}")
    for name, found in ratios.items():
        to_loop, to_whole = map(median, zip(*found, strict=True))
        print(f"{name} finishes {len(found)}, in a median {to_loop:.1f} x our loop and {to_whole:.1f} x `pushover`")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (bay, ten, twenty, corner, peers)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for chosen in sys.argv[1:] or parts:
        parts[chosen]()
