"""The engine runs apart from the caller, and its failures are ordinary ones."""

import subprocess
import sys
from dataclasses import replace

import pytest
from frames import ROOT, example, plates, portal

import infill_opensees as io
from infill_opensees.builder.program import make_program
from infill_opensees.engine import client
from infill_opensees.engine.loading import load_opensees
from infill_opensees.response.recording import make_job


def run_script(folder, text):
    (folder / "script.py").write_text(text)
    return subprocess.run([sys.executable, "script.py"], cwd=folder, capture_output=True, text=True, timeout=120)


def test_a_plain_script_needs_no_main_guard_and_hears_no_chatter(tmp_path):
    model = str(ROOT / "models" / "rc-bay.toml")
    done = run_script(tmp_path, f"import infill_opensees as io\nprint(io.pushover(io.load({model!r})).stop)")
    assert (done.returncode, done.stdout, done.stderr) == (0, "target\n", "")


def test_the_callers_own_model_is_untouched():
    ops = load_opensees()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(77, 1.0, 2.0)
    assert io.pushover(example("rc-bay")).stop == "target"
    assert ops.getNodeTags() == [77]
    ops.wipe()


def test_an_engine_exit_is_an_error_and_the_next_push_works():
    job = make_job(make_program(example("rc-bay")._building))
    out_of_order = (
        "uniaxialMaterial",
        "Hysteretic",
        999,
        1.0,
        0.2,
        2.0,
        0.1,
        -1.0,
        -0.2,
        -2.0,
        -0.1,
        1.0,
        1.0,
        0.0,
        0.0,
    )
    with pytest.raises(io.EngineError, match=r"ended unexpectedly.*backbone"):
        client.run_job(replace(job, after_gravity=[out_of_order]))
    assert client.run_job(job).stop.status == "target"


def test_an_engine_that_dies_part_way_leaves_the_curve_so_far():
    client.close_workers()
    io.pushover(example("rc-bay"))
    [[worker]] = client._idle.values()
    model = example("school", {"pushover.steps": 5000})
    result = io.pushover(model, progress=lambda done: done > 0.01 and worker.process.kill())
    assert result.stop == "not-converged"
    assert "ended unexpectedly" in result.summary["stop_reason"]
    assert len(result.curve) >= 50


def test_the_time_limit_stops_the_push_and_says_so():
    result = io.pushover(example("school", {"pushover.steps": 20_000, "pushover.time_limit": 0.3}))
    assert result.stop == "not-converged"
    assert "time limit" in result.summary["stop_reason"]
    assert result.curve["roof_displacement_mm"].iloc[0] == 0


def test_an_engine_that_cannot_load_says_why_and_what_to_do(tmp_path):
    (tmp_path / "openseespy.py").write_text("raise OSError('libblas.so.3: cannot open shared object file')")
    model = str(ROOT / "models" / "rc-bay.toml")
    done = run_script(
        tmp_path, f"import sys\nfrom infill_opensees.cli import main\nsys.argv[1:] = 'run', {model!r}\nmain()"
    )
    said = " ".join(done.stderr.split())
    assert done.returncode == 1
    assert "libblas.so.3" in said and "pip install" in said and "Traceback" not in said


@pytest.mark.parametrize("load", [2500, 5000], ids=["sways", "squashes"])
def test_a_frame_that_fails_under_gravity_is_refused(load):
    changes = {"loads.column": load, "pushover.p_delta": True, "frame.base": "pinned"}
    with pytest.raises(io.InputError, match="gravity"):
        io.pushover(portal(plates(axis="minor"), changes=changes))
