"""Predicted / measured, with each author's series pushed on constants that were fitted without it."""

import numpy as np
import pytest
from evidence import calvi
from evidence.column_figures import measure, predict, scatter
from evidence.columns import ColumnTest, read_columns
from frames import ROOT
from pinned import error
from pytest import approx

import infill_opensees as io
from infill_opensees.members.fit import calibration

FOLDER = ROOT.parent / "shared" / "columns"
BANDS = LIGHT, MIDDLING, HEAVY = ("axial load under 0.1 fc Ag", "0.1 to 0.3", "0.3 and over")
FLEXURE, SHEAR = "failed in flexure", "failed in shear, before or after yield"
WIDER = pytest.mark.xfail(raises=AssertionError, reason="the scatter is wider: see docs/validation-members.md")
GATHERS = pytest.mark.xfail(raises=AssertionError, reason="the drift gathers below: see docs/validation-members.md")
CENTRE_AND_SCATTER = {"peak": ("mean", "cov"), "stiffness": ("median", "cov"), "capacity": ("median", "log")}
PINNED = [
    # columns, quantity, tests, worst centre, greatest scatter
    ("all", "peak", 269, 1.01, 0.11),
    (LIGHT, "peak", 98, 1.03, 0.12),
    (MIDDLING, "peak", 118, 0.97, 0.11),
    (HEAVY, "peak", 53, 1.02, 0.10),
    (FLEXURE, "peak", 197, 0.99, 0.11),
    (SHEAR, "peak", 72, 1.03, 0.13),
    ("rectangular", "peak", 154, 1.02, 0.10),
    ("round", "peak", 115, 0.97, 0.13),
    ("all", "stiffness", 269, 1.02, 0.31),
    (LIGHT, "stiffness", 98, 1.06, 0.35),
    (MIDDLING, "stiffness", 118, 1.02, 0.29),
    (HEAVY, "stiffness", 53, 0.95, 0.27),
    (FLEXURE, "stiffness", 197, 0.97, 0.28),
    (SHEAR, "stiffness", 72, 1.14, 0.35),
    ("rectangular", "stiffness", 154, 0.99, 0.25),
    ("round", "stiffness", 115, 1.07, 0.36),
    ("all", "capacity", 196, 0.96, 0.36),
    (LIGHT, "capacity", 65, 0.99, 0.36),
    (MIDDLING, "capacity", 90, 0.94, 0.29),
    (HEAVY, "capacity", 41, 0.97, 0.45),
    (FLEXURE, "capacity", 141, 0.94, 0.33),
    (SHEAR, "capacity", 55, 1.06, 0.40),
    ("rectangular", "capacity", 116, 0.94, 0.36),
    ("round", "capacity", 80, 1.05, 0.35),
]


@pytest.fixture(scope="module")
def found():
    if not FOLDER.is_dir():
        pytest.skip("needs the PEER database's records in ../shared/columns")
    tests, _ = read_columns(FOLDER)
    folds = calibration()["folds"]
    return scatter(tests, [predict(test, folds[test.series], {"pushover.stop_at_strength": 0.6})[0] for test in tests])


def test_a_record_is_read_by_its_envelopes():
    x = np.array([0, 10, 20, 0, -10, -20, 0, 15, 30, 40, 0, -30, -40], dtype=float)
    y = np.array([0, 70, 100, -20, -45, -90, 10, 95, 90, 70, -5, -80, -76], dtype=float)
    figures = measure(ColumnTest(0, "", "", "flexure", 1000, 0, 0, 1, {}, x, y))
    assert (figures.peak, figures.capacity) == approx((100, 35))
    assert figures.stiffness == approx((7 + 63 / 14) / 2)


@pytest.mark.parametrize(("group", "quantity", "tests", "centre", "spread"), PINNED)
def test_the_pinned_accuracy(found, group, quantity, tests, centre, spread):
    figures = found[group][quantity]
    found_centre, found_spread = (figures[name] for name in CENTRE_AND_SCATTER[quantity])
    assert figures["n"] >= tests
    assert error(found_centre) <= error(centre)
    assert found_spread <= spread


def test_the_pinned_range_of_nine_drift_capacities_in_ten(found):
    assert found["all"]["capacity"]["low"] >= 0.60
    assert found["all"]["capacity"]["high"] <= 1.80


def test_the_pinned_rates_of_shear_failure(found):
    assert found[SHEAR]["in_shear"] >= 0.81
    assert found[FLEXURE]["in_shear"] <= 0.19


def test_the_peak(found):
    assert found["all"]["peak"]["mean"] == approx(1, abs=0.05)
    assert found["all"]["peak"]["cov"] <= 0.12
    assert [found[band]["peak"]["mean"] for band in BANDS] == approx([1] * 3, abs=0.08)


def test_the_stiffness_is_centred_at_every_axial_load(found):
    assert [found[group]["stiffness"]["median"] for group in ("all", *BANDS)] == approx([1] * 4, abs=0.1)


@WIDER
def test_the_stiffness_s_scatter(found):
    assert found["all"]["stiffness"]["cov"] <= 0.27


@pytest.mark.parametrize("group", [FLEXURE, SHEAR])
def test_the_drift_capacity(found, group):
    assert found[group]["capacity"]["median"] == approx(1, abs=0.15)


@pytest.mark.parametrize("group", [FLEXURE, SHEAR])
def test_the_drift_capacity_s_scatter(found, group):
    assert found[group]["capacity"]["log"] <= 0.40


def test_the_mode(found):
    assert found[SHEAR]["in_shear"] >= 0.8
    assert found[FLEXURE]["in_shear"] <= 0.2


def test_the_shipped_scatter_is_today_s(found):
    for group, figures in calibration()["scatter"].items():
        for name in ("peak", "stiffness", "capacity"):
            assert found[group][name] == approx(figures[name], rel=0.03), "run scripts/calibrate_members.py"


@pytest.fixture(scope="module")
def three_storeys():
    return io.pushover(io.Model(calvi.model_values()))


def test_a_tested_three_storey_frame(three_storeys):
    assert three_storeys.metrics.ultimate_load == approx(calvi.PEAK, rel=0.12)


def test_the_three_storey_frame_s_pinned_accuracy(three_storeys):
    assert error(three_storeys.metrics.ultimate_load / calvi.PEAK) <= error(1.01)
    assert three_storeys.summary["joint_shear"]["greatest_ratio"] >= 0.95  # the test's joints cracked


def test_the_three_storey_frame_holds_its_load_as_it_did_in_the_test(three_storeys):
    assert three_storeys.curve.base_shear_kN.iloc[-1] == approx(calvi.LAST_LOAD, rel=0.05)


@pytest.mark.parametrize("roof", [72, pytest.param(96, marks=GATHERS)])
def test_the_three_storey_frame_spreads_its_drift_as_it_did_in_the_test(three_storeys, roof):
    assert calvi.floors_at(three_storeys, roof) == approx(calvi.PROFILES[roof], rel=0.25)
