"""Walls across their plane: strengths and the codes' demands by hand, and what the verdict says."""

import numpy as np
import pytest
from frames import concrete, plan, portal
from pytest import approx
from struts.test_tek_14_23 import PSF, store
from struts.walls import bay, member

import infill_opensees as io
from infill_opensees.assessment.falling_walls import soonest_of
from infill_opensees.model import building_of
from infill_opensees.struts.out_of_plane import across_wall, arching_pressure

WALL = {"unit": "clay", "thickness": 100, "fm": 3, "unit_weight": 10}
EUROCODE = {"ag": 0.25, "ground": "B"}  # ag S = 0.3


def summary_of(spectrum=EUROCODE, worst=False, changes=None, **wall):
    values = {"infills": [WALL | wall], "loads.mass": 10, "spectrum": spectrum, "frame.joint_hoops": True}
    return io.pushover(portal(concrete(), changes=values | (changes or {})), worst=worst).summary


def first(spectrum=EUROCODE, changes=None, **wall):
    return summary_of(spectrum, changes=changes, **wall)["verdict"]["falling_walls"]["walls"][0]


def test_the_tek_s_wall_arches_as_printed():
    assert 1000 * arching_pressure(building_of(store()).panels[0]) / PSF == approx(41.4, rel=0.03)


def test_fema_356_serves_where_the_frame_s_stiffness_across_is_not_known():
    model = bay({"height": 3000, "length": 4000, "thickness": 200, "fm": 5}, member(200_000, 1e8, depth=0))
    assert arching_pressure(building_of(model).panels[0]) == approx(7.93e-3, rel=0.001)


def test_drift_takes_the_strength_by_near_collapse():
    wall = across_wall(building_of(store()).panels[0])
    assert wall.kept(np.array([0.001, 0.0103, 0.0188, 0.03])) == approx([1, 0.5, 0, 0])


@pytest.mark.parametrize(
    ("spectrum", "demand"),
    [
        (EUROCODE, 0.3 * (3 * (1 + 0.2) - 0.5)),
        ({"code": "nbcc-2020", "accelerations": [1.1, 1.0, 0.6, 0.35, 0.1, 0.04]}, 0.3 * 1.1 * (1 + 2 * 0.2)),
        ({"code": "asce-7", "SDS": 1.0, "SD1": 0.6, "TL": 8}, 0.4 * 2.5 * (1 + 2 * 0.2) / 1.5),
    ],
)
def test_a_parapet_tips_over_under_each_code_s_force(spectrum, demand):
    wall = first(spectrum, height=1200)
    assert not wall["arches"] and wall["strength"] == approx(100 / 1200)
    assert (wall["demand"], wall["multiple"]) == approx((demand, 100 / 1200 / demand), rel=0.001)


def test_a_pass_with_falling_walls_says_so_first():
    summary = summary_of(height=1200)
    verdict = summary["verdict"]
    assert verdict["passes"] and verdict["falling_walls"]["place"] == "storey 1, bay 1"
    assert "would fall out" in summary["findings"][0].split(". ")[0]


def test_gaps_openings_and_thin_leaves_each_bring_a_wall_down_sooner():
    solid = first()
    for change in ({"gap": 5}, {"side_gap": 5}, {"opening": {"width": 1200, "height": 1100}}, {"thickness": 80}):
        assert first(**change)["strength"] < 0.9 * solid["strength"], change
    assert solid["arches"] and solid["multiple"] < solid["strength"] / solid["demand"] and solid["drift"] < 0.0188


def test_a_wall_falls_at_the_same_multiple_whatever_the_push():
    short, mirrored = (
        first(changes={f"pushover.{key}": v}) for key, v in (("target_drift", 0.002), ("direction", "-"))
    )
    assert [short["multiple"], mirrored["multiple"]] == approx([first()["multiple"]] * 2, rel=0.02)


@pytest.mark.parametrize(("direction", "falls"), [("+y", True), ("+x", False)])
def test_an_earthquake_throws_a_parapet_across_its_plane_only(direction, falls):
    model = plan({"infills": [WALL | {"lines": ["A", "B"], "height": 1200}], "pushover.direction": direction})
    slow = io.Motion("slow", 0.05, 0.12 * np.sin(np.linspace(0, np.pi, 81)))
    fallen = io.shake(model, slow).summary.get("falling_walls")
    assert [wall["time"] for wall in fallen] == approx([4 / np.pi * np.arcsin(100 / 1200 / 0.12)] * 2 * falls, abs=0.05)


@pytest.mark.parametrize(("size", "gap"), [({"height": 2760}, {"gap": 40}), ({"length": 4560}, {"side_gap": 20})])
def test_a_wall_typed_short_arches_no_better_than_one_with_that_gap(size, gap):
    assert first(**size)["strength"] == approx(first(**gap)["strength"], rel=0.05)


def test_the_worst_of_several_pushes_lists_each_wall_at_its_soonest():
    model = plan({"infills": [WALL], "spectrum": EUROCODE, "plan.joint_hoops": True, "pushover.target_drift": 0.002})
    along = [io.pushover(model.with_values({"pushover.direction": way})) for way in ("+x", "+y")]
    pushes = [result._record.summary.verdict.falling_walls for result in along]
    merged = {wall.place: wall.multiple for wall in soonest_of(pushes).walls}
    for push in pushes:
        assert all(merged[wall.place] <= wall.multiple for wall in push.walls)
        assert any(merged[wall.place] < 0.9 * wall.multiple for wall in push.walls)


def test_walls_on_connectors_are_said_to_be_unchecked():
    summary = summary_of(participating=False, connector_spacing=1200)
    assert summary["verdict"]["falling_walls"]["unchecked"] == ["storey 1, bay 1"]
    assert any("not checked out of their plane" in finding for finding in summary["findings"])
