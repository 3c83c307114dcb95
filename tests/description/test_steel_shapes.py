"""Steel shapes against published properties and closed forms."""

import csv
import math
import re
from pathlib import Path

import pytest
from frames import HEIGHT, RIGID, portal

import infill_opensees as io
from infill_opensees.description.shapes import find_shape

# AISC's and CISC's own figures; the package holds only sizes and areas. Credit: description/steel/NOTICE.
with Path(__file__).with_name("steel_properties.csv").open(encoding="utf-8", newline="") as table:
    PUBLISHED = {name: [float(value) for value in values] for name, *values in list(csv.reader(table))[1:]}


def properties(**keys):
    """Area, then inertia and plastic modulus about each axis, in mm."""
    steel = {"kind": "steel", "fy": 100, **keys}
    grid = portal(steel, {**steel, "axis": "minor"})._building.frames[0]
    major, minor = grid.columns[0][0], grid.beams[0][0]
    return major.area, major.inertia, major.plastic_moment() / 100, minor.inertia, minor.plastic_moment() / 100


@pytest.mark.parametrize("family", ["W", "M", "S", "HP", "HSS", "Pipe"])
def test_every_shape_has_its_published_properties(family):
    # AISC's areas of some large pipes are not those of its own walls: Pipe26XS has 36.1 in², its ring 37.3.
    within = 0.036 if family == "Pipe" else 0.025
    names = [name for name in PUBLISHED if re.match(rf"{family}\d", name)]
    assert len(names) > 30
    for name in names:
        assert properties(shape=name) == pytest.approx(PUBLISHED[name], rel=within), name


@pytest.mark.parametrize(
    ("metric", "twin"),
    [
        ("W100x19", "W4x13"),
        ("w250 x 58", "W10x39"),
        ("W200x46", "W8x31"),
        ("W250x33", "W10x22"),
        ("W410x54", "W16x36"),
        ("W610x125", "W24x84"),
        ("HSS203x203x13", "HSS8x8x1/2"),
    ],
)
def test_a_metric_shape_is_its_us_twin(metric, twin):
    assert properties(shape=metric) == pytest.approx(PUBLISHED[twin], rel=0.02)


# The European section tables (EN 10365 sizes): A, Iy, Wpl,y, Iz and Wpl,z, in cm.
@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("IPE300", (53.8, 8356, 628.4, 603.8, 125.2)),
        ("HEB200", (78.1, 5696, 642.5, 2003, 305.8)),
        ("HE 200 B", (78.1, 5696, 642.5, 2003, 305.8)),
        ("UB254x146x31", (39.7, 4413, 393, 448, 94.1)),
    ],
)
def test_european_shapes(name, published):
    in_mm = [value * 10**power for value, power in zip(published, (2, 4, 3, 4, 3), strict=True)]
    assert properties(shape=name) == pytest.approx(in_mm, rel=0.01)


def test_a_welded_box_by_its_sizes():
    def bending(depth, width):
        hole = (depth - 20, width - 20)
        return (width * depth**3 - hole[1] * hole[0] ** 3) / 12, (width * depth**2 - hole[1] * hole[0] ** 2) / 4

    expected = (300 * 200 - 280 * 180, *bending(300, 200), *bending(200, 300))
    assert properties(depth=300, width=200, thickness=10, corner_radius=0) == pytest.approx(expected)


@pytest.mark.parametrize("keys", [{"diameter": 200, "thickness": 20}, {"shape": "CHS 200 x 20"}])
def test_a_tube(keys):
    bending = (math.pi * (200**4 - 160**4) / 64, (200**3 - 160**3) / 6)
    assert properties(**keys) == pytest.approx((math.pi * 180 * 20, *bending, *bending), rel=0.005)


@pytest.mark.parametrize(("name", "outer", "inner"), [("SHS200x200x8", 12, 8), ("200x8 CFSHS", 20, 12)])
def test_corners_are_rounded_as_the_section_is_made(name, outer, inner):
    assert properties(shape=name)[0] == pytest.approx(200**2 - 184**2 - (4 - math.pi) * (outer**2 - inner**2))


def test_hollow_columns_sway_at_their_plastic_moments():
    column = {"kind": "steel", "shape": "HSS8x8x1/2", "fy": 300, "hardening": 0}
    result = io.pushover(portal(column, RIGID, {"frame.joints": "centreline"}))
    expected = 4 * 300 * PUBLISHED["HSS8x8x1/2"][2] / HEIGHT / 1000
    assert result.curve["base_shear_kN"].max() == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("W410x55", 'Did you mean "W410x54"'),
        ("IPE310", 'Did you mean "IPE300"'),
        ("W10x3", "Give a shape such as"),
        ("W410x540", "Give a shape such as"),
        ("HSS8x8x12", "not a hollow section"),
        ("HSS31/2x31/2x1/4", "not a hollow section"),
        ("RHS100x200x6", "longer side first"),
        ("Pipe7STD", "no pipe is named"),
    ],
)
def test_an_unknown_name_gets_only_advice_that_is_near(name, advice):
    with pytest.raises(ValueError, match=advice):
        find_shape(name)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"diameter": 200, "thickness": 100}, "no hollow"),
        ({"depth": 200, "width": 100, "thickness": 5, "corner_radius": 60}, "corners do not fit"),
        ({"depth": 200, "diameter": 200, "thickness": 5}, "not those of one section"),
    ],
)
def test_sizes_that_make_no_section_are_refused(keys, cause):
    with pytest.raises(io.InputError, match=cause):
        properties(**keys)
