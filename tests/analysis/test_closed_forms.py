"""One bay against mechanics that can be done by hand."""

import math

import numpy as np
import pytest
from frames import HEIGHT, RIGID, SPAN, WALL, concrete, example, given, plates, portal
from pytest import approx

import infill_opensees as io
from infill_opensees.engine.loading import load_opensees
from infill_opensees.places import Place
from infill_opensees.response.recording import push

LAYOUTS = ["single", "three"]
PLATES_MP = 300 * (200 * 15 * 285 + 10 * 270**2 / 4)  # N mm
WIDE = {"frame.bay_widths": [50_000]}  # so that overturning puts no axial force into the columns


def peak(model):
    return io.pushover(model).metrics.ultimate_load


def test_portal_stiffness_by_slope_deflection():
    rho = (2e8 / SPAN) / (2 * 1e8 / HEIGHT)
    exact = 24 * 200_000 * 1e8 / HEIGHT**3 * (12 * rho + 1) / (12 * rho + 4) / 1000
    for moment in ({}, {"plastic_moment": 200}):  # hinges must add no flexibility
        model = portal(given(area=1e7, **moment), given(2e8, area=1e7, **moment))
        assert io.pushover(model).metrics.initial_stiffness == approx(exact, rel=0.005)
        assert io.check(model).elastic_stiffness == approx(exact, rel=0.001)


@pytest.mark.parametrize(("base", "hinges"), [("fixed", 4), ("pinned", 2)])
def test_bare_portal_reaches_its_mechanism_load(base, hinges):
    model = portal(given(plastic_moment=150), changes={"frame.base": base, "pushover.target_drift": 0.05})
    assert peak(model) == approx(hinges * 150e3 / HEIGHT, rel=0.002)


@pytest.mark.parametrize(
    ("axis", "moment"), [("major", PLATES_MP), ("minor", 300 * (2 * 15 * 200**2 / 4 + 270 * 10**2 / 4))]
)
def test_steel_portal_reaches_four_mp_over_h(axis, moment):
    far = {"pushover.target_drift": 0.1, "pushover.max_storey_drift": 0.1}  # the minor axis keeps an elastic core long
    model = portal(plates(axis=axis), RIGID, {**WIDE, **far})
    assert peak(model) == approx(4 * moment / HEIGHT / 1000, rel=0.005)


def test_axial_force_reduces_the_plastic_moment():
    axial = 600e3  # carried by a band of the web, which costs N² / (4 tw fy)
    model = portal(plates(), RIGID, {**WIDE, "loads.column": axial / 1000, "pushover.target_drift": 0.05})
    assert peak(model) == approx(4 * (PLATES_MP - axial**2 / (4 * 10 * 300)) / HEIGHT / 1000, rel=0.01)


def test_p_delta_takes_the_gravity_load_times_the_drift():
    model = portal(given(plastic_moment=150), RIGID, {"loads.column": 500, "pushover.p_delta": True})
    assert io.pushover(model).metrics.drift_loads["2%"] == approx(4 * 150e3 / HEIGHT - 2 * 500 * 0.02, rel=0.003)


def test_gravity_hinges_a_beam_within_its_span():
    """The combined mechanism: hinges at both feet, the leeward corner, and 2 √(Mp / w) from it."""
    moment, load = 100e6, 40.0
    beam, column = given(plastic_moment=100), given(1e9, plastic_moment=300)
    reach = 2 * math.sqrt(moment / load)
    work = 2 * 300e6 + 2 * moment * SPAN / reach - load * SPAN * (SPAN - reach) / 2
    model = portal(column, beam, {"loads.beam": load, "pushover.target_drift": 0.05})
    assert peak(model) == approx(work / HEIGHT / 1000, rel=0.005)


def test_concrete_portal_reaches_its_stress_block_moment():
    """Equal bars on both faces and no axial force: within a few percent, Mn = As fy (d - a / 2)."""
    tension, depth = 3 * math.pi * 100 * 400, 400 - 30 - 10 - 10
    moment = tension * (depth - tension / (0.85 * 30 * 400) / 2)
    model = portal(concrete(fu=400), RIGID, {**WIDE, "frame.joints": "faces"})
    assert peak(model) == approx(4 * moment / (HEIGHT - 150) / 1000, rel=0.05)


def test_single_strut_stiffness():
    model = portal(given(1e3, 1e8), changes={"infills": [WALL], "struts.width": 600})
    exact = 3000 * 600 * 150 * SPAN**2 / math.hypot(SPAN, HEIGHT) ** 3 / 1000
    assert io.pushover(model).metrics.initial_stiffness == approx(exact, rel=0.002)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("span", [2000, 7000])
def test_a_panel_delivers_its_lateral_strength(layout, span):
    """Deep members, so that the strut's slope is far from the wall's."""
    changes = {"infills": [WALL], "frame.bay_widths": [span], "struts": {"layout": layout, "strength": 200}}
    member = given(1e9, 1e6, depth=700, plastic_moment=2000)
    response = push(portal(member, changes={**changes, "pushover.refinement": 10}))
    assert sum(strut.thrust.max() for strut in response.struts if strut.truss.resists_push) == approx(200, rel=0.005)
    # Three struts peak at different drifts. When the middle one does, the others have at least cracked, at 0.7.
    assert 200 * (0.5 + 0.5 * 0.7 if layout == "three" else 0.995) < response.wall_shears.max() <= 200.001


def test_a_given_strength_is_not_reduced_and_says_so():
    changes = {"infills": [{**WALL, "gap": 2}], "struts.strength": 200}
    summary = io.pushover(portal(given(), changes=changes)).summary
    assert summary["struts"][0]["strength"] == 200
    assert any("taken as given" in warning for warning in summary["warnings"])


def test_the_backbone_is_the_one_given():
    shape = {"cracking_ratio": 0.5, "peak_drift": 0.005, "residual_ratio": 0.25, "residual_drift": 0.02}
    model = portal(given(1e3, 1e8), changes={"infills": [WALL], "struts": {"width": 900, "strength": 200, **shape}})
    metrics = io.pushover(model).metrics
    assert (metrics.cracking_load, metrics.ultimate_load) == approx((100, 200), rel=0.003)
    assert metrics.ultimate_displacement == approx(0.005 * HEIGHT, rel=0.003)
    assert metrics.drift_loads == approx({"1%": 150, "2%": 50, "2.5%": 50}, rel=0.005)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_no_strut_ever_carries_tension(layout):
    response = push(example("school", {"struts.layout": layout}))
    forces = np.array([strut.force for strut in response.struts])
    assert forces.min() < -50_000
    assert forces.max() < 1e-3  # N


@pytest.mark.parametrize("layout", LAYOUTS)
def test_base_reactions_balance_the_loads(layout):
    ops = load_opensees()
    tags = io.build(example("rc-bay", {"struts.layout": layout}))
    ops.test("NormUnbalance", 0.01, 50)
    ops.integrator("DisplacementControl", tags["CONTROL_NODE"], 1, 0.25)
    ops.analysis("Static", "-noWarnings")
    assert ops.analyze(40) == 0
    ops.reactions()
    across, up = (sum(ops.nodeReaction(node, dof) for node in ops.getFixedNodes()) / 1000 for dof in (1, 2))
    assert ops.getTime() > 200
    assert across == approx(-ops.getTime(), rel=1e-6)
    assert up == approx(2 * 200 + 25 * 5, rel=1e-6)
    ops.wipe()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_symmetric_frame_gives_one_curve_in_both_directions(layout):
    right, left = (
        io.pushover(example("rc-bay", {"struts.layout": layout, "pushover.direction": way})).curve for way in "+-"
    )
    mirrored = np.interp(right["roof_displacement_mm"], left["roof_displacement_mm"], left["base_shear_kN"])
    assert mirrored == approx(right["base_shear_kN"], abs=0.001 * right["base_shear_kN"].max())


@pytest.mark.parametrize("layout", LAYOUTS)
def test_gravity_does_not_stiffen_the_struts(layout):
    model = portal(plates(), changes={"infills": [WALL], "struts.layout": layout})
    light, heavy = (io.pushover(model.with_values({"loads.column": load})) for load in (0, 800))
    # The shortened columns flatten the struts a little; precompressed diagonals would be far stiffer.
    assert 0.995 < heavy.metrics.initial_stiffness / light.metrics.initial_stiffness < 1.001
    assert heavy.curve["wall_shear_kN"][0] == approx(0, abs=1e-6)


def test_si_and_us_files_of_one_frame_agree():
    def frame(units, inch, psi, kip, kip_per_foot):
        wall = {"unit": "concrete", "thickness": 7.625 * inch, "net_thickness": 2.5 * inch, "fm": 2000 * psi}
        return io.Model(
            units=units,
            sections={"member": {"kind": "steel", "shape": "W10x39", "fy": 50_000 * psi}},
            frame={"storey_heights": [120 * inch], "bay_widths": [192 * inch], "columns": "member", "beams": "member"},
            loads={"column": 30 * kip, "beam": 1.5 * kip_per_foot},
            infills=[wall],
        )

    us, si = io.pushover(frame("US", 1, 1, 1, 1)), io.pushover(frame("SI", 25.4, 0.006894757, 4.448222, 14.593903))
    for key in ("initial_stiffness", "cracking_load", "ultimate_load", "drift_loads", "ductility"):
        assert us.metrics[key] == approx(si.metrics[key], rel=1e-4)


def test_three_struts_load_the_column_between_its_ends_and_one_does_not():
    def change_of_shear(layout):
        response = push(example("rc-bay", {"struts.layout": layout}))
        column = response.members[Place("column", 0, 0)]
        row = response.wall_shears[:, 0].argmax()
        return np.ptp([each.forces[row, 1] for each in column.segments]) / 1000 / response.wall_shears[row, 0]

    assert change_of_shear("single") < 0.02  # P-Delta alone
    assert change_of_shear("three") == approx(0.25, abs=0.04)
