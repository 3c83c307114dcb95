"""The small models in tests/cases/members-*. Each file's comment gives its right answer."""

import pytest
from frames import ROOT, concrete, portal
from pytest import approx

import infill_opensees as io
from infill_opensees.places import Place
from infill_opensees.response.recording import push


def case(name, changes=None):
    return io.load(ROOT / "tests" / "cases" / f"members-{name}.toml", changes)


def beam_moments(response):
    """Under gravity, sagging positive, by position in the first beam; kN m."""
    moments = {}
    for each in response.members[Place("beam", 0, 0)].segments:
        segment, forces = each.segment, each.forces[0]
        moments[round(segment.span[0])], moments[round(segment.span[1])] = -forces[2] / 1e6, forces[5] / 1e6
    return moments


@pytest.mark.parametrize("mesh", [1, 2, 3])
def test_a_fixed_beam_has_the_closed_form_s_moments_everywhere(mesh):
    moments = beam_moments(push(case("fixed-beam", {"frame.mesh": mesh})))
    assert len(moments) == mesh + 1  # it cannot yield in its span, and gets no hinge there
    for position, moment in moments.items():
        assert moment == approx(-90 + 30 * position * (6000 - position) / 2e6, abs=0.3)


def test_a_heavily_loaded_column_has_no_surplus():
    assert io.pushover(case("heavy-column")).metrics.ultimate_load == approx(624, rel=0.08)
    nominal = case("heavy-column", {"frame.joints": "faces", "pushover.p_delta": False})
    assert io.pushover(nominal).metrics.ultimate_load == approx(610, rel=0.08)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"sections.beam.ends": "pinned", "sections.beam.plastic_moment": None},
        {"sections.beam": {"kind": "steel", "shape": "W360x45", "fy": 350, "ends": "pinned"}},
    ],
    ids=["a tiny plastic moment", "elastic", "steel"],
)
def test_a_pinned_beam_spans_simply_and_leaves_the_push_to_the_wall(changes):
    result = io.pushover(case("pinned-beam", {"pushover.p_delta": False, **changes}))
    assert result.summary["members"][-1]["moment"] == approx(15 * 6**2 / 8, rel=0.002)
    assert abs(result.curve.frame_shear_kN).max() < 1e-3 * result.metrics.ultimate_load
    assert result.stop != "not-converged"
    assert any("taken as pinned" in warning for warning in result.summary["warnings"]) == (not changes)


def test_a_pinned_frame_without_walls_is_refused_as_a_mechanism():
    with pytest.raises(io.InputError, match="is a mechanism"):
        io.pushover(case("pinned-beam").bare())


@pytest.mark.parametrize(("area", "inertia"), [(1e7, 1e14), (1e10, 1e18)])
def test_a_beam_made_rigid_by_any_large_numbers_gives_one_answer(area, inertia):
    moderate = io.pushover(case("rigid-beam", {"sections.beam.area": 1e6, "sections.beam.inertia": 1e12}))
    result = io.pushover(case("rigid-beam", {"sections.beam.area": area, "sections.beam.inertia": inertia}))
    assert result.stop == "target"
    assert result.metrics.ultimate_load == approx(moderate.metrics.ultimate_load, rel=0.002)
    assert result.metrics.ultimate_load == approx(188, rel=0.05)


def test_bars_in_the_span_keep_gravity_from_hinging_it():
    def hinged_by_gravity(changes):
        events = io.pushover(case("span-bars", {"pushover.target_drift": 1e-4, **changes})).summary["events"]
        return [event["place"] for event in events if event["event"] == "hinge-forms" and event["step"] == 0]

    assert any("50% along" in place for place in hinged_by_gravity({}))
    assert hinged_by_gravity({"sections.beam.span_bars": {"top": ["2x12"], "bottom": ["4x16"]}}) == []


def test_light_bottom_bars_yield_before_the_span_s_heavier_ones_begin_as_a_finer_mesh_finds():
    bars, span_bars = {"top": ["4x16"], "bottom": ["2x14"]}, {"top": ["2x12"], "bottom": ["4x16"]}
    beam = concrete(depth=450, width=250, bars=bars, span_bars=span_bars)
    model = portal(concrete(), beam, {"loads.beam": 30, "frame.bay_widths": [6000], "frame.joint_hoops": True})
    usual, finer = (io.pushover(model.with_values({"frame.mesh": mesh})).metrics.ultimate_load for mesh in (1, 4))
    assert usual == approx(finer, rel=0.03)


def test_ties_further_apart_than_the_effective_depth_add_nothing():
    def check(changes):
        return io.pushover(case("wide-ties", changes)).summary["column_shear"]

    wide, stouter = check({}), check({"sections.c.ties.legs": 6})
    assert wide["failures"]
    assert stouter["failures"][0]["capacity"] == approx(wide["failures"][0]["capacity"], rel=0.01)
    # Wide ties also raise the column's share of the thrust to 0.5; close ones hold even that.
    assert not check({"sections.c.ties.spacing": 100, "struts.column_share": 0.5})["failures"]
    # Only a column that keeps its strength can show how far the demand would pass it.
    assert check({"frame.shear_failure": "detect"})["greatest_ratio"] > 1.1


def test_wide_ties_fail_beside_the_wall_by_default():
    assert io.pushover(case("wide-ties")).summary["column_shear"]["failures"]
    assert not io.pushover(case("wide-ties", {"sections.c.ties.spacing": 150})).summary["column_shear"]["failures"]


@pytest.mark.parametrize("load", [20, 24])
def test_a_beam_between_weak_columns_has_the_hinge_in_its_span_that_a_finer_mesh_finds(load):
    usual, finer = (io.pushover(case("weak-ends", {"loads.beam": load, "frame.mesh": mesh})) for mesh in (1, 2))
    assert usual.metrics.ultimate_load < 1.03 * finer.metrics.ultimate_load
    assert usual.summary["verdict"]["multiple"] < 1.1 * finer.summary["verdict"]["multiple"]
    assert "beam 1 of storey 1, 50% along" in [event["place"] for event in usual.summary["events"]]
