"""The comparison with published tests, and the accuracy that results quote from it."""

import json
import subprocess
import sys
from collections import Counter
from dataclasses import asdict

import pandas as pd
import pytest
from frames import ROOT
from pytest import approx

import infill_opensees as io
from infill_opensees.struts.calibrated import calibration
from infill_opensees.validation.comparison import describe_ratios, methods, unseen_constants
from infill_opensees.validation.failures import COLUMN_SHEAR
from infill_opensees.validation.fresco import model_file_of, read_rows
from infill_opensees.validation.published import published_specimens
from infill_opensees.validation.validate import validate

FRESCO = ROOT.parent / "shared" / "fresco" / "fresco_v1_part.csv"
needs_fresco = pytest.mark.skipif(not FRESCO.exists(), reason="the FRESCO database is not distributed with the project")


def test_statistics_by_hand():
    assert asdict(describe_ratios([0.8, 1.0, 1.5])) == approx(
        {"n": 3, "mean": 1.1, "cov": 0.13**0.5 / 1.1, "median": 1.0, "median_absolute_error": 0.2}
    )


def test_the_three_sources_ship_whole():
    counts = Counter(specimen.taken_from for specimen in published_specimens())
    assert counts == {"Soon (2011)": 10, "All-masonry thesis": 8, "Nazief and Korany": 18}


def test_each_specimen_is_predicted_without_its_own_publication():
    for specimen in published_specimens():
        assert unseen_constants(specimen) == calibration()["folds"][specimen.publication]


def test_the_command_on_the_shipped_tests(tmp_path):
    command = [sys.executable, "-m", "infill_opensees", "validate", "--method", "calibrated,TMS-402-16", "--json"]
    done = subprocess.run([*command, "-o", tmp_path], check=True, capture_output=True, timeout=300)
    peak = json.loads(done.stdout)["statistics"]["calibrated"]["steel and masonry"]["peak_load"]
    assert peak["n"] == 26
    assert 0.85 <= peak["mean"] <= 1.15
    assert peak["cov"] <= 0.30
    rows = pd.read_csv(tmp_path / "specimens.csv")
    assert len(rows) == 36 + 33  # bare frames once
    assert not set(rows["stop"]) & {"not-converged", "not-run"}
    assert (tmp_path / "peak-load.png").stat().st_size > 10_000


def test_every_method_gives_a_model_or_names_what_it_needs():
    model, refused = io.Model(next(s for s in published_specimens() if s.name == "P1NA").model), {}
    for name, struts in methods().items():
        try:
            assert io.pushover(model.with_values({"struts": struts})).stop != "not-converged", name
        except io.InputError as error:
            refused[name] = str(error)
    assert len(refused) < len(methods()) / 5
    assert all("needs" in message for message in refused.values())


@pytest.fixture(scope="module")
def with_fresco():
    return validate(FRESCO, ["calibrated"])


MISSED = pytest.mark.xfail(reason="not reached: see docs/validation.md")


@needs_fresco
@pytest.mark.parametrize(
    ("group", "quantity", "centre", "bias"),
    [
        ("rc", "peak_load", "mean", 0.08),
        ("steel and masonry", "peak_load", "mean", 0.08),
        ("rc", "last_share", "median", 0.1),
        pytest.param("openings", "peak_load", "mean", 0.08, marks=MISSED),
        pytest.param("rc", "load_at_peak_drift", "mean", 0.1, marks=MISSED),
        pytest.param("bare", "peak_load", "mean", 0.1, marks=MISSED),
    ],
)
def test_cross_validated_centres(with_fresco, group, quantity, centre, bias):
    assert getattr(with_fresco.statistics["calibrated"][group][quantity], centre) == approx(1, abs=bias)


@needs_fresco
@pytest.mark.parametrize(
    ("group", "quantity", "cov"),
    [
        ("solid", "peak_load", 0.28),
        ("steel and masonry", "peak_load", 0.27),
        pytest.param("rc", "peak_load", 0.25, marks=MISSED),
        pytest.param("openings", "peak_load", 0.30, marks=MISSED),
        pytest.param("bare", "peak_load", 0.22, marks=MISSED),
        pytest.param("rc", "load_at_peak_drift", 0.30, marks=MISSED),
        pytest.param("rc", "last_share", 0.28, marks=MISSED),
    ],
)
def test_cross_validated_scatter(with_fresco, group, quantity, cov):
    assert with_fresco.statistics["calibrated"][group][quantity].cov <= cov


@needs_fresco
def test_the_quoted_rate_of_column_shear_is_the_measured_one(with_fresco):
    # A test or two lie on the edge, where another machine's rounding can decide.
    assert asdict(with_fresco.column_shear) == approx(calibration()["column_shear"], abs=2)
    assert with_fresco.column_shear.failed + with_fresco.column_shear.stood == len(COLUMN_SHEAR) - 1  # 71 is left out


@needs_fresco
def test_the_quoted_range_holds_nine_tests_in_ten(with_fresco):
    band = calibration()["ranges"]["solid walls"]["ultimate_load"]
    solid = [row for row in with_fresco.rows if row.group in ("rc", "steel", "masonry")]
    inside = [band["low"] <= 1 / row.peak_load.ratio <= band["high"] for row in solid]
    assert band["n"] == len(inside)
    assert sum(inside) / len(inside) == approx(0.9, abs=0.05)


@needs_fresco
def test_every_row_is_used_or_listed_and_becomes_a_model_file(with_fresco):
    entries = [row["entry_id"] for row in read_rows(FRESCO)]
    used = [s.specimen.rpartition("[")[2][:-1] for s in with_fresco.specimens if "FRESCO" in s.taken_from]
    assert sorted(entries) == sorted(used + [e.entry_id for e in with_fresco.left_out if e.entry_id])
    assert all("[frame]" in model_file_of(FRESCO, entry) for entry in entries)
