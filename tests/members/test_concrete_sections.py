"""Round and flanged sections, end ties and a given stiffness, against hand calculations."""

import math

import numpy as np
import pytest
from frames import HEIGHT, RIGID, SPAN, concrete, given, portal
from pytest import approx
from scipy.optimize import brentq

import infill_opensees as io

ROUND = {
    "kind": "rc",
    "diameter": 450,
    "fc": 30,
    "fy": 400,
    "fu": 400,
    "cover": 30,
    "bars": {"ring": ["8x20"]},
    "ties": {"diameter": 10, "spacing": 80, "spiral": True},
}
FLANGE = {"width": 1200, "thickness": 150, "bars": ["6x10"]}
POINT = {**RIGID, "depth": 0}


def round_moment(axial, stress=25.5, block=0.836, rigid_bars=False):
    """The stress block on a grid of points, with a bar at the extreme."""
    y, z = np.meshgrid(*[np.arange(-224.5, 225)] * 2)
    heights, bars = y[np.hypot(y, z) <= 225], 175 * np.cos(np.arange(8) * np.pi / 4)

    def forces(neutral):
        pressed = heights[heights > 225 - block * neutral]
        steel = math.pi * 100 * np.clip((1e5 if rigid_bars else 600) * (1 - (225 - bars) / neutral), -400, 400)
        return stress * len(pressed) + steel.sum(), stress * pressed.sum() + steel @ bars

    return forces(brentq(lambda neutral: forces(neutral)[0] - axial, 10, 500))[1]


@pytest.mark.parametrize("load", [0, 800])
def test_a_round_column_reaches_its_nominal_moment(load):
    model = portal(ROUND, POINT, {"frame.joints": "faces", "frame.bay_widths": [40_000], "loads.column": load})
    section, moment = model._building.frames[0].columns[0][0], round_moment(1000 * load)
    assert (section.area, section.inertia) == approx((math.pi * 450**2 / 4, math.pi * 450**4 / 64))
    assert section.plastic_moment(1000 * load) == approx(moment, rel=0.005)
    # No fibre can exceed fc and the spiral's 1.6 MPa, and no bar its yield strength.
    upper = round_moment(1000 * load, 31.6, 1.0, rigid_bars=True)
    assert 0.98 * moment < io.pushover(model).metrics.ultimate_load * HEIGHT * 1000 / 4 < upper


def test_a_flange_stiffens_a_beam_and_its_bars_resist_hogging():
    beam = concrete(depth=500, width=300, fu=400, flange=FLANGE)
    model = portal(given(1e13, 1e8, depth=0), beam, {"frame.base": "pinned", "frame.joints": "faces"})
    section = model._building.frames[0].beams[0][0]
    centroid = 135e3 * 175 / 285e3
    assert section.inertia == approx(300 * 500**3 / 12 + 900 * 150**3 / 12 + 135e3 * 175**2 - 285e3 * centroid**2)
    # Hogging: 942 mm² at 450 and 471 mm² at 425 from the soffit, with a lever to about 42 mm above it.
    hogging = 400 * (942.5 * 450 + 471.2 * 425 - 1413.7 * 42)
    assert section.moment_capacity(0, -1) == approx(hogging, rel=0.03)
    # Sagging: a block 26 mm deep in the flange balances the bottom bars, the slab's, and the top ones at 365 MPa.
    sagging = 400 * (942.5 * 437 + 471.2 * 62) + 942.5 * 365 * 37
    assert section.moment_capacity(0, 1) == approx(sagging, rel=0.03)
    assert io.pushover(model).metrics.ultimate_load == approx((hogging + sagging) / HEIGHT / 1000, rel=0.06)


@pytest.mark.parametrize(("factor", "load"), [(0.35, 0), (0.7, 0), (0.7, 1500), (1.0, 1500)])
def test_a_given_stiffness_factor_is_the_whole_stiffness(factor, load):
    changes = {"loads.column": load, "frame.bay_widths": [40_000], "pushover.target_drift": 1e-4}
    result = io.pushover(
        portal(concrete(stiffness_factor=factor, E=25_000), given(1e16, 1e9, depth=0), changes).with_values(
            {"frame.joints": "faces"}
        )
    )
    assert result.metrics.initial_stiffness == approx(24 * 25 * factor * 400**4 / 12 / HEIGHT**3, rel=0.04)


def test_axial_load_stiffens_a_column():
    def secant(load):
        curve = io.pushover(portal(concrete(), RIGID, {"loads.column": load, "pushover.target_drift": 0.003})).curve
        return curve.base_shear_kN.iloc[-1]

    assert secant(0) < 0.75 * secant(1000) < 0.75 * secant(2000)


def test_end_ties_confine_the_hinge_and_the_span_s_ties_carry_the_shear():
    def pushed(**ties):
        changes = {"loads.column": 1200, "pushover.target_drift": 0.06, "frame.bay_widths": [40_000]}
        result = io.pushover(portal(concrete(ties={"diameter": 10, **ties}), RIGID, changes))
        metrics = result.metrics
        return metrics.drop_displacement - metrics.yield_displacement, result.summary["column_shear"]["columns"][0][
            "capacity"
        ]

    close, mixed = pushed(spacing=80), pushed(spacing=200, end_spacing=80)
    assert mixed[0] >= close[0], "the same hinges, and a little more slip between them"
    assert pushed(spacing=200)[0] < 0.8 * close[0]
    assert close[1] - mixed[1] == approx(2 * math.pi * 25 * 400 * 320 * (1 / 80 - 1 / 200) / 1000, rel=0.01)


def test_a_code_s_strut_gets_the_nominal_frame_unless_the_file_says_otherwise():
    def peak(changes):
        return io.pushover(portal(concrete(), changes={"loads.column": 500, **changes})).metrics.ultimate_load

    best, nominal = peak({}), peak({"frame.joints": "faces"})
    assert nominal < best < 1.2 * nominal
    assert peak({"struts.width": "tms-402-16"}) == nominal
    assert peak({"struts.width": "tms-402-16", "frame.joints": "auto"}) == best


def test_a_pinned_concrete_beam_leaves_its_columns_as_cantilevers():
    column = given(plastic_moment=100)
    result = io.pushover(portal(column, concrete(ends="pinned"), {"loads.beam": 20}))
    assert result.metrics.ultimate_load == approx(2 * 100 / 3, rel=0.005)
    assert result.summary["members"][-1]["moment"] == approx(20 * SPAN**2 / 8e6, rel=0.005)


@pytest.mark.parametrize(
    ("section", "key", "words"),
    [
        ({**ROUND, "depth": 400}, "depth", "not for a round section"),
        ({**ROUND, "bars": {"top": ["3x20"], "bottom": ["3x20"]}}, "bars.ring", "missing"),
        ({**ROUND, "bars": {"ring": ["80x20"]}}, "bars", "outside the section"),
        ({**ROUND, "bars": {"ring": ["2x20"]}}, "bars.ring", "fewer than 4"),
        (concrete(bars={"ring": ["8x20"]}), "bars.ring", "for a round section"),
        (concrete(ties={"diameter": 8, "spacing": 100, "spiral": True}), "ties.spiral", "for a round section"),
        (concrete(ties={"diameter": 8, "spacing": 100, "end_length": 600}), "ties.end_length", "no end_spacing"),
        (concrete(ties={"diameter": 8, "spacing": 200, "end_spacing": 0.1}), "ties.end_spacing", "plausible"),
        (concrete(flange={"width": 300, "thickness": 100}), "flange.width", "no wider"),
        (concrete(flange={"width": 900, "thickness": 400}), "flange.thickness", "whole depth"),
        (concrete(flange={"width": 900, "thickness": 100, "bar": []}), "flange.bar", "unknown key"),
        (concrete(flange=FLANGE), "flange", "for beams"),
        (concrete(ends="pinned"), "ends", "for beams"),
        (concrete(span_bars={"top": ["30x20"], "bottom": ["2x20"]}), "span_bars", "outside the section"),
    ],
)
def test_a_section_that_cannot_exist_is_refused_by_its_key(section, key, words):
    with pytest.raises(io.InputError, match=rf"sections\.column\.{key}: .*{words}"):
        portal(section, concrete())
