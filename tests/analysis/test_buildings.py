"""Masses, modes, patterns, storey results and column shear."""

import math

import numpy as np
import pytest
from frames import HEIGHT, RIGID, SPAN, WALL, concrete, example, given, portal
from pytest import approx

import infill_opensees as io
from infill_opensees.members.fit import fit_with
from infill_opensees.members.shear import shear_capacity

G = 9.80665
GOLDEN = (math.sqrt(5) - 1) / 2
STOREY_STIFFNESS = 24 * 200_000 * 1e8 / HEIGHT**3  # N/mm


def shear_building(changes=None):
    """Two equal storeys with rigid floors of 40 tonnes."""
    values = {"frame.storey_heights": [HEIGHT, HEIGHT], "loads.mass": 40, **(changes or {})}
    return portal(given(area=1e8, plastic_moment=150), RIGID, values)


def column(summary, key):
    return [storey[key] for storey in summary["storeys"]]


def test_periods_and_shapes_of_a_shear_building():
    modes = io.pushover(shear_building()).summary["modes"]
    base = 2 * math.pi * math.sqrt(40 / STOREY_STIFFNESS)
    assert [mode["period"] for mode in modes] == approx([base / GOLDEN, base * GOLDEN], rel=0.002)
    assert modes[0]["shape"] == approx([GOLDEN, 1], rel=0.002)


def test_the_period_is_that_of_the_engines_own_eigenvalues():
    from infill_opensees.engine.loading import load_opensees

    model = example("school", {"infills": None, "pushover.p_delta": False})
    steel = model.with_values(
        {f"sections.{name}": given(4e8, plastic_moment=900) for name in ("lower", "upper", "beam")}
    )
    ops = load_opensees()
    io.build(steel)
    period = 2 * math.pi / math.sqrt(ops.eigen(1)[0])
    ops.wipe()
    assert io.pushover(steel).summary["modes"][0]["period"] == approx(period, rel=0.005)


def test_mass_comes_from_the_loads_the_walls_and_the_user():
    wall = {**WALL, "unit_weight": "18 kN/m^3", "height": 2700, "length": 4700}
    model = shear_building({"loads.column": 100, "loads.beam": 20, "infills": [{**wall, "storeys": [2]}]})
    floor, half_wall = 40 + (2 * 100 + 20 * 5) / G, 18 * 2.7 * 4.7 * 0.15 / 2 / G
    assert column(io.pushover(model).summary, "mass") == approx([floor + half_wall] * 2, rel=1e-4)


@pytest.mark.parametrize(
    ("pattern", "top"), [("uniform", 1 / 2), ("triangular", 2 / 3), ("modal", 1 / (1 + GOLDEN)), ([3, 1], 1 / 4)]
)
def test_patterns(pattern, top):
    result = io.pushover(shear_building({"pushover.pattern": pattern}))
    assert column(result.summary, "force_share") == approx([1 - top, top], rel=0.002)
    assert result.metrics.initial_stiffness == approx(STOREY_STIFFNESS / 1000 / (1 + top), rel=0.005)


def test_a_storey_mechanism_and_its_drift_profile():
    result = io.pushover(shear_building({"pushover.pattern": "uniform", "pushover.target_drift": 0.05}))
    summary, strength = result.summary, 4 * 150e3 / HEIGHT
    assert result.stop == "storey-drift"
    assert result.curve["max_storey_drift"].iloc[-1] == approx(0.06, rel=0.003)
    assert (summary["mechanism"]["kind"], summary["mechanism"]["critical_storey"]) == ("storey", 1)
    assert summary["drift_profiles"]["2%"] == approx([0.02, strength * 500 / STOREY_STIFFNESS / HEIGHT], rel=0.005)
    assert [(event["event"], event["storey"]) for event in summary["events"]] == [("hinge-forms", 1)] * 4
    first = summary["members"][0]
    assert (first["shear"], first["moment"]) == approx((strength / 2, 150), rel=0.003)
    assert summary["bilinear"]["yield_load"] == approx(strength, rel=0.003)
    assert summary["bilinear"]["overstrength"] == approx(1, rel=0.003)


def test_strength_loss_stops_the_push():
    changes = {"infills": [WALL], "struts.residual_ratio": 0, "pushover.stop_at_strength": 0.3}
    result = io.pushover(portal(given(1e3, 1e8), changes=changes))
    assert result.stop == "strength-loss"
    assert 0.2 < result.curve["base_shear_kN"].iloc[-1] / result.metrics.ultimate_load <= 0.3


def test_a_snap_lands_on_its_closed_form():
    """Two walls in series: the lower softens steeply while the upper, under the same shear, unloads."""
    shape = {"cracking_ratio": 0.9, "peak_drift": 0.004, "residual_ratio": 0.3, "residual_drift": 0.0045}
    walls = [{**WALL, "storeys": [1], "fm": 0.4}, {**WALL, "storeys": [2], "fm": 0.5, "E": 400}]
    changes = {"frame.storey_heights": [HEIGHT] * 2, "infills": walls, "pushover.pattern": [0, 1]}
    struts = {"width": 2500, "strength": "strut-area", **shape}
    result = io.pushover(portal(given(1e3, 1e8), changes={**changes, "struts": struts}))
    upper = 400 * 2500 * 150 * SPAN**2 / math.hypot(SPAN, HEIGHT) ** 3 / 1000
    roof, shear = result.curve["roof_displacement_mm"], result.curve["base_shear_kN"]
    peak = result.summary["struts"][0]["strength"]
    top = shear.idxmax()
    assert (roof[top], shear[top]) == approx((0.004 * HEIGHT + peak / upper, peak), rel=0.002)
    # The roof is held, so the lower wall takes up what the upper gives back.
    assert (roof[top + 1], shear[top + 1]) == approx((roof[top], 0.3 * peak), rel=0.005)
    assert result.curve["max_storey_drift"][top + 1] == approx((roof[top + 1] - 0.3 * peak / upper) / HEIGHT, rel=0.005)
    assert result.stop != "not-converged"


@pytest.fixture(scope="module")
def open_school():
    return io.compare(example("school-open-ground"))


def test_the_open_ground_storey_is_soft_and_fails(open_school):
    summary = open_school.infilled.summary
    assert column(summary, "soft") == [True, False, False, False]
    assert summary["storeys"][0]["weak"]
    assert (summary["mechanism"]["kind"], summary["mechanism"]["critical_storey"]) == ("storey", 1)
    assert summary["mechanism"]["share_of_sway"] > 0.8
    assert any("soft" in finding for finding in summary["findings"])
    assert open_school.bare.summary["mechanism"]["share_of_sway"] < 0.6
    assert open_school.ratios["period"] < 1


def test_the_frames_share_is_the_sum_of_its_columns_shears():
    from infill_opensees.response.recording import push

    response = push(example("school", {"pushover.p_delta": False}))
    for storey in range(4):
        own = [each for at, each in response.members.items() if (at.kind, at.storey) == ("column", storey)]
        columns = sum(column.segments[-1].forces[:, 1] for column in own) / 1000
        # The struts' slopes are taken as drawn, but gravity shortens the columns under them by about 0.05%.
        frame = response.storey_shears[:, storey] - response.wall_shears[:, storey]
        assert columns == approx(frame, abs=0.0005 * response.wall_shears[:, storey].max())


def test_a_wall_cracks_then_peaks_then_fails():
    events = io.pushover(example("rc-bay", {"pushover.target_drift": 0.05})).summary["events"]
    assert [e["event"] for e in events if e["event"].startswith("wall")] == ["wall-cracks", "wall-peaks", "wall-fails"]
    assert [event["step"] for event in events] == sorted(event["step"] for event in events)


def test_column_shear_capacity_by_hand():
    """Sezen and Moehle at a / d = 2, with 400 kN: 0.5 √30 / 2 × √(1 + 400e3 / (2.739 × 160e3)) × 128e3 = 242.4 kN."""
    section = portal(concrete())._building.frames[0].columns[0][0]
    ties = 2 * math.pi * 25 * 400 * 320 / 100
    bars = (6 * math.pi * 100 / 160e3 / 0.02) ** (1 / 3)
    capacity = shear_capacity(section, np.array([400e3]), 100, fit_with({"shear": 1.0}))
    assert capacity == approx([bars * 242_400 + ties], rel=0.001)


@pytest.mark.parametrize("layout", ["single", "three"])
def test_a_strong_wall_shears_a_weak_column(layout):
    weak = concrete(
        depth=250, width=250, fc=18, ties={"diameter": 6, "spacing": 250}, bars={"top": "2x14", "bottom": "2x14"}
    )
    wall = {"unit": "clay", "thickness": 250, "fm": 12}
    both = io.compare(portal(weak, concrete(), {"infills": [wall], "struts.layout": layout, "loads.column": 150}))
    assert all(failure["after_yield"] for failure in both.bare.summary["column_shear"]["failures"])
    first = both.infilled.summary["column_shear"]["failures"][0]
    assert 0 < first["storey_drift"] < 0.01
    assert both.infilled.metrics.untrusted_beyond_displacement == approx(first["storey_drift"] * HEIGHT)
    assert any("shear" in finding for finding in both.infilled.summary["findings"])


def test_a_partial_wall_makes_a_captive_column():
    """Between the wall's top and the beam, the column's shear tends to 2 Mp over that height."""
    wall = {"unit": "clay", "thickness": 300, "fm": 20, "height": 2000}
    model = portal(given(plastic_moment=150), RIGID, {"infills": [wall], "struts.strength": 2000})
    summary = io.pushover(model).summary
    assert summary["column_shear"]["greatest_demand"] >= 2 * 150e3 / 1000 * 0.99
    assert summary["members"][0]["shear"] == approx(2 * 150e3 / 1000, rel=0.01)
    assert any("captive" in warning for warning in summary["warnings"])


def test_a_wall_under_a_beam_of_unstated_depth_is_not_taken_for_a_partial_one():
    member = {key: value for key, value in given().items() if key != "depth"}
    summary = io.pushover(portal(member, changes={"infills": [{**WALL, "height": 2700}]})).summary
    assert not any("captive" in warning for warning in summary["warnings"])
