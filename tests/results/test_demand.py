"""Spectra and target displacements against hand calculations."""

import math

import numpy as np
import pytest
from pytest import approx

from infill_opensees.curves import spectra
from infill_opensees.curves.coefficient_method import coefficient_target
from infill_opensees.curves.n2 import N2, Drop, EquivalentOscillator

G = 9806.65
GROUND_B = spectra.eurocode(0.2, 1.2, 0.15, 0.5, 2.0)
ONE_FLOOR = np.array([100.0]), np.array([1.0])


@pytest.mark.parametrize(
    ("spectrum", "expected"),
    [
        (GROUND_B, {0: 0.24, 0.075: 0.42, 0.3: 0.6, 1: 0.3, 4: 0.0375}),
        (spectra.asce_7(1.0, 0.6, 4), {0: 0.4, 0.06: 0.7, 0.3: 1.0, 1.2: 0.5, 8: 0.0375}),
        (spectra.is_1893(0.36, "medium"), {0.05: 0.45, 0.55: 0.45, 2: 0.1224, 5: 0.0612}),
        (spectra.is_1893(0.24, "soft"), {0.6: 0.3, 1: 0.2004}),
        (spectra.nbcc_2020([0.9, 1, 0.64, 0.16, 0.1, 0.05]), {0: 1, 0.3: 1, 1: 0.64, 2**0.5: 0.32, 12: 0.05}),
    ],
)
def test_each_branch_of_a_spectrum(spectrum, expected):
    assert {period: spectrum.acceleration(period) for period in expected} == approx(expected)


def test_n2_of_a_flexible_building_is_the_equal_displacement_rule():
    """Two floors of 100 t with a straight shape: m* = 150 t and Γ = 1.2."""
    curve = np.array([0.0, 60, 300]), np.array([0.0, 360, 360])
    n2 = N2(*curve, np.array([100.0, 100]), np.array([0.5, 1]), GROUND_B)
    period = 2 * math.pi * math.sqrt(150 / 6000)
    expected = 1.2 * 0.3 / period * G * 150 / 6000
    target = n2.target()
    assert (target.participation, target.mass, target.period) == approx((1.2, 150, period))
    assert target.target_displacement == approx(expected)
    assert n2.multiple(2) == approx(300 / expected)


@pytest.mark.parametrize("end", [60, 500])
def test_n2_is_where_annex_b_s_iteration_settles(end):
    """A curve that yields at 10 mm and 200 kN, and hardens by 1 kN/mm."""
    target = 400.0
    for _ in range(100):
        strength = 190 + target
        at_yield = 2 * (target - (1000 + (200 + strength) / 2 * (target - 10)) / strength)
        period = 2 * math.pi * math.sqrt(100 * at_yield / (1000 * strength))
        ratio = GROUND_B.acceleration(period) * G * 100 / (1000 * strength)
        target = at_yield * (1 + (ratio - 1) * max(1, 0.5 / period))
    n2 = N2(np.array([0.0, 10, end]), np.array([0.0, 200, 190 + end]), *ONE_FLOOR, GROUND_B)
    assert n2.target().target_displacement == approx(target)


@pytest.mark.parametrize(
    ("period", "ratio", "ductility"),
    [(0.3, 2, 4.413), (0.8, 3, 4.189), (0.3, 1.21, 1.5), (0.3, 0.5, 0.5), (3, 4, 4)],
)
def test_dolsek_and_fajfar_s_ductility(period, ratio, ductility):
    """By hand, for TC = 0.5 s, TD = 2 s, ru = 0.5 and μs = 2."""
    oscillator = EquivalentOscillator(100, 500, 5000 * (period / 2 / math.pi) ** 2, plateau=2, residual=0.5)
    assert oscillator.ductility(ratio, GROUND_B) == approx(ductility, abs=1e-3)
    assert oscillator.strength_ratio(ductility, GROUND_B) == approx(ratio, abs=1e-3)


def test_a_curve_of_dolsek_and_fajfar_s_shape_is_its_own_idealisation():
    strength = 0.6 * G * 100 / 1000 / 2  # R = 2
    at_yield = 10 * strength * (0.3 / 2 / math.pi) ** 2  # T = 0.3 s
    curve = at_yield * np.array([0.0, 1, 2, 4, 9]), strength * np.array([0.0, 1, 1, 0.5, 0.5])
    n2 = N2(*curve, *ONE_FLOOR, GROUND_B, Drop(peak=1, trough=3))
    assert (n2.infilled.plateau, n2.infilled.residual) == approx((2, 0.5))
    assert n2.target().target_displacement == approx(4.413 * at_yield, rel=2e-4)
    assert n2.multiple(2) == approx(1.42 / 2)


@pytest.mark.parametrize(("site", "factor"), [("B", 130), ("C", 90), ("D", 60)])
def test_the_coefficient_method(site, factor):
    """Three floors of 100 t with a straight mode of 0.4 s, yielding at 20 mm and 600 kN, and hardening."""
    curve = np.array([0.0, 20, 200]), np.array([0.0, 600, 700])
    target = coefficient_target(*curve, np.full(3, 100.0), np.array([1, 2, 3]) / 3, 0.4, GROUND_B, site)
    ratio = 0.6 * 0.9 / (600 / (0.3 * G))
    c1, c2 = 1 + (ratio - 1) / (factor * 0.16), 1 + ((ratio - 1) / 0.4) ** 2 / 800
    assert (target.period, target.yield_load, target.C0, target.C1, target.C2) == approx((0.4, 600, 9 / 7, c1, c2))
    assert target.target_displacement == approx(9 / 7 * c1 * c2 * 0.6 * G * 0.16 / (4 * math.pi**2))


def test_the_coefficient_method_lengthens_the_period_of_a_curve_that_cracks():
    roof, load = np.array([0.0, 1, 11, 12]), np.array([0.0, 100, 200, 200])
    target = coefficient_target(roof, load, *ONE_FLOOR, 0.2, GROUND_B, "D")
    secant = 0.6 * target.yield_load / np.interp(0.6 * target.yield_load, load[:3], roof[:3])
    at_yield = target.yield_load / secant
    assert target.yield_load * at_yield / 2 + (target.yield_load + 200) / 2 * (11 - at_yield) == approx(1550)
    assert target.period == approx(0.2 * math.sqrt(100 / secant))
