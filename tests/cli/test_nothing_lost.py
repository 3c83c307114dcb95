"""A folder holds one whole run or another, and never loses a file that is not ours."""

import json
import os
from pathlib import Path
from types import SimpleNamespace

import pytest

import infill_opensees as io
from infill_opensees.files import storage
from infill_opensees.files.staging import staging_folder
from infill_opensees.files.storage import MANIFEST, write_folder

FIRST = {"a.csv": "first a", "b.png": b"first b", "side/c.json": "first c", "only-first.svg": "first"}
SECOND = {"a.csv": "second a", "b.png": b"second b", "side/c.json": "second c", "only-second.pdf": "second"}


def held(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def as_text(files):
    return {name: text if isinstance(text, str) else text.decode() for name, text in files.items()}


@pytest.fixture
def folder(tmp_path):
    write_folder(tmp_path / "out", FIRST, "run")
    return tmp_path / "out"


def test_a_new_run_replaces_its_own_files_and_no_others(folder):
    (folder / "notes.txt").write_text("mine")
    write_folder(folder, {"check.json": "another command's"}, "check")
    assert write_folder(folder, SECOND, "run") == []
    assert held(folder) == {**as_text(SECOND), "notes.txt": "mine", "check.json": "another command's"}


@pytest.mark.parametrize("name", ["a.csv", "only-first.svg"])
def test_a_file_of_ours_that_was_edited_is_set_aside(folder, name):
    (folder / name).write_text("my work")
    [said] = write_folder(folder, SECOND, "run")
    kept = name.replace(".", "-edited.")
    assert kept in said
    assert held(folder) == {**as_text(SECOND), kept: "my work"}


def test_a_name_that_someone_else_holds_is_refused(folder):
    (folder / "only-second.pdf").write_text("mine")
    before = held(folder)
    with pytest.raises(io.InputError, match=r"only-second\.pdf.*did not write"):
        write_folder(folder, SECOND, "run")
    assert held(folder) == before


def test_run_refuses_the_user_s_own_model_py(command):
    Path("model.py").write_text("mine")
    ran = command("run", "models/rc-bay.toml", "-o", ".")
    assert ran.status == 2 and "model.py" in ran.err
    assert sorted(os.listdir()) == ["model.py", "models"]
    assert Path("model.py").read_text() == "mine"


def failing(function, call, error):
    calls = iter(range(1000))

    def replacement(*arguments):
        if next(calls) == call:
            raise error
        return function(*arguments)

    return replacement


@pytest.mark.parametrize("call", range(9))
@pytest.mark.parametrize("error", [PermissionError(13, "in use"), KeyboardInterrupt()], ids=["locked", "Ctrl-C"])
def test_a_failure_at_any_move_leaves_the_earlier_run_whole(folder, monkeypatch, call, error):
    (folder / "a.csv").write_text("my work")
    before = held(folder)
    with monkeypatch.context() as patch, pytest.raises((io.InputError, KeyboardInterrupt)):
        patch.setattr(os, "replace", failing(os.replace, call, error))
        write_folder(folder, SECOND, "run")
    assert held(folder) == before
    write_folder(folder, SECOND, "run")
    assert held(folder) == {**as_text(SECOND), "a-edited.csv": "my work"}


@pytest.mark.parametrize("call", range(5))
def test_a_full_disk_leaves_the_earlier_run_whole(folder, monkeypatch, call):
    monkeypatch.setattr(os, "fsync", failing(os.fsync, call, OSError(28, "No space left on device")))
    with pytest.raises(io.InputError, match="No space left"):
        write_folder(folder, SECOND, "run")
    assert held(folder) == as_text(FIRST)


def test_no_moment_shows_a_mixture_of_two_runs(folder, monkeypatch):
    """So a kill, which allows no tidying up, cannot leave one either."""
    replace, seen = os.replace, []

    def watch(source, target):
        replace(source, target)
        seen.append({text.split()[0] for name, text in held(folder).items() if not name.startswith(".")})

    monkeypatch.setattr(os, "replace", watch)
    write_folder(folder, SECOND, "run")
    assert {"first"} in seen and {"second"} in seen and {"first", "second"} not in seen


def test_a_manifest_cannot_claim_a_file_outside_its_folder(folder):
    outside = folder.parent / "thesis.txt"
    outside.write_text("first")
    manifest = json.loads((folder / MANIFEST).read_text())
    entry = manifest["files"]["only-first.svg"]
    manifest["files"].update({"../thesis.txt": entry, str(outside): entry})
    (folder / MANIFEST).write_text(json.dumps(manifest))
    write_folder(folder, SECOND, "run")
    assert outside.read_text() == "first"


def test_one_file_is_replaced_whole_or_not_at_all(tmp_path, monkeypatch):
    storage.write_file(tmp_path / "frame.py", "first")
    monkeypatch.setattr(os, "fsync", failing(os.fsync, 0, OSError(28, "No space left on device")))
    with pytest.raises(io.InputError):
        storage.write_file(tmp_path / "frame.py", "second")
    assert held(tmp_path) == {"frame.py": "first"}


def test_names_cannot_steer_the_output_folder(command, tmp_path):
    Path("...toml").write_bytes(Path("models", "rc-bay.toml").read_bytes())
    assert command("run", "...toml", "--set", "name=../../escaped").status == 0
    assert sorted(os.listdir()) == ["...toml", "models", "runs"]
    assert os.listdir("runs") == ["model"]
    assert not list(tmp_path.parent.glob("escaped*"))


@pytest.mark.parametrize(("first", "second"), [("run", "compare"), ("compare", "run")])
def test_run_and_compare_keep_each_other_s_report_and_data(command, first, second):
    folder = Path("runs", "rc-bay")
    command(first, "models/rc-bay.toml")
    report = (folder / "report.html").read_bytes()
    assert f"report-{first}.html" in command(second, "models/rc-bay.toml").err
    assert (folder / f"report-{first}.html").read_bytes() == report != (folder / "report.html").read_bytes()
    assert io.load_result(folder).metrics == io.load_result(folder / "infilled").metrics
    command(first, "models/rc-bay.toml")
    assert {path.name for path in folder.glob("*.html")} == {"report.html", f"report-{second}.html"}


def test_another_command_s_data_files_move_together(folder):
    [said] = write_folder(folder, {"a.csv": "shaken"}, "shake")
    assert "earlier-run" in said
    kept = {f"earlier-run/{name}": text for name, text in as_text(FIRST).items()}
    assert held(folder) == {"a.csv": "shaken", **kept}
    write_folder(folder, SECOND, "run")
    assert held(folder) == {"earlier-shake/a.csv": "shaken", **kept, **as_text(SECOND)}


def test_what_a_killed_save_left_is_cleared_but_not_a_save_in_progress(folder):
    dead, mine = folder / ".writing-abcd1234", folder / ".writing-my_notes"
    for leftover, name in ((dead, "0"), (mine, "chapter.txt")):
        leftover.mkdir()
        (leftover / name).write_text("half")
        if os.name == "nt":
            os.utime(leftover, (0, 0))
    with staging_folder(folder) as in_progress:
        assert not dead.exists() and mine.exists()
        write_folder(folder, SECOND, "run")
        assert Path(in_progress).is_dir()


@pytest.mark.parametrize("name", ["run", "compare"])
def test_an_unwritable_folder_is_refused_before_the_analysis(command, monkeypatch, name):
    def refuse(**_):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(storage, "tempfile", SimpleNamespace(TemporaryFile=refuse))
    monkeypatch.setattr("infill_opensees.response.recording.run_job", lambda *_: pytest.fail("it was analysed"))
    ran = command(name, "models/rc-bay.toml", "-o", "locked/out")
    assert ran.status == 2 and "cannot be written (Permission denied)" in ran.err and "with -o" in ran.err
