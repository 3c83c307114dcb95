"""Smooth bars, splices and open hooks, each against its rule worked by hand."""

import math

import pytest
from frames import HEIGHT, concrete, given, portal
from pytest import approx
from random_buildings import old_building

import infill_opensees as io

LOAD = 960  # 0.2 fc Ag
YIELDING_LAP = 0.3 * 20 * 400 / math.sqrt(30)


def pushed(load=LOAD, **section):
    frame = {"frame.bay_widths": [50_000], "frame.joints": "faces", "loads.column": load}
    changes = {**frame, "loads.mass": 100, "spectrum": {"ag": 0.3, "ground": "B"}}
    return io.pushover(portal(concrete(**section), given(1e15, 1e9, depth=0), changes))


def capacity(result):
    return result.summary["verdict"]["members"][0]["rotation_capacity"]


@pytest.fixture(scope="module")
def modern():
    return pushed()


def test_smooth_bars_have_o_reilly_and_sullivan_s_rotation_and_slip_more():
    at_yield = 2.1 * 0.002 / 400 * (0.08 * 1500 + 0.022 * 400 * 20)
    at_peak = 22.651 - 47.348 * 0.2 - 0.2 * 1.077 / (0.1437 * 0.2 + 0.0034)
    ties = {"diameter": 12, "spacing": 75, "legs": 4}
    ribbed, smooth = pushed(ties=ties), pushed(smooth_bars=True, ties=ties)
    assert capacity(smooth) == approx((at_peak - 1) * at_yield, rel=0.001)
    assert smooth.metrics.initial_stiffness < 0.95 * ribbed.metrics.initial_stiffness


def test_smooth_bars_never_add_to_a_rotation_capacity():
    ties = {"diameter": 6, "spacing": 200}
    assert capacity(pushed(smooth_bars=True, ties=ties)) <= capacity(pushed(ties=ties))


def test_half_a_lap_halves_the_moment_at_the_foot():
    whole, half = (pushed(0, fu=400, **lap).metrics.ultimate_load for lap in ({}, {"lap": YIELDING_LAP / 2}))
    assert whole == approx(4 * 942.5 * 400 * 0.33 / HEIGHT, rel=0.06)
    assert half == approx(0.75 * whole, rel=0.03)


def test_a_lap_that_only_just_yields_has_asce_41_s_rotation():
    result = pushed(0, lap=YIELDING_LAP, ties={"diameter": 6, "spacing": 200})
    assert capacity(result) == approx(56.55 / 80e3 / (8 * 1885 / 160e3), rel=0.001)


def test_a_shorter_lap_never_raises_the_multiple_and_a_tiny_one_warns():
    summaries = [pushed(lap=lap).summary for lap in (60, 200, 400, 900)]
    multiples = [summary["verdict"]["multiple"] for summary in summaries]
    assert multiples == sorted(multiples) and "only 3 bar diameters" in " ".join(summaries[0]["warnings"])


def test_a_long_lap_changes_nothing(modern):
    long = pushed(lap=1500)
    assert long.summary["verdict"]["multiple"] == approx(modern.summary["verdict"]["multiple"], rel=0.002)


def test_open_hooks_lose_their_confinement_and_a_sixth_of_the_rest(modern):
    assert capacity(pushed(ties={"diameter": 10, "spacing": 100, "hooks": 90})) < capacity(modern) / 1.2


@pytest.mark.parametrize(
    ("section", "warns"),
    [
        ({}, False),
        ({"fy": 250}, True),
        ({"fc": 15}, True),
        ({"ties": {"diameter": 6, "spacing": 250}}, True),
        ({"fy": 250, "smooth_bars": False, "lap": 900, "ties": {"diameter": 8, "spacing": 99, "hooks": 135}}, False),
    ],
)
def test_old_materials_warn_of_what_is_supposed(section, warns):
    warnings = io.check(portal(concrete(**section), changes={"infills": [{"thickness": 150, "fm": 5}]}))["warnings"]
    assert any("suggest an old building" in warning for warning in warnings) == warns


@pytest.mark.parametrize(("key", "value"), [("ties.hooks", 45), ("lap", 5), ("smooth_bars", "perhaps")])
def test_a_slip_in_a_detail_names_its_key(key, value):
    with pytest.raises(io.InputError, match=f"sections.column.{key}"):
        portal(concrete(), changes={f"sections.column.{key}": value})


@pytest.mark.parametrize("seed", [0, 1, 2, 3])
def test_a_random_old_building_finishes(seed):
    result = io.pushover(io.Model(old_building(seed)))
    assert result.stop != "not-converged" and result.summary["verdict"]["multiple"] > 0
