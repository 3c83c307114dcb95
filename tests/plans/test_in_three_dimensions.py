"""An eccentric building beside a plain `ndm=3` model of it, and three of another group's."""

from itertools import product

import numpy as np
import pytest
from evidence import nafeh
from frames import ROOT
from pytest import approx

import infill_opensees as io
from infill_opensees.engine.loading import load_opensees

XS, YS, ZS = [0, 5000, 10_000], [0, 4000, 8000], [0, 3500, 6500]
FLOOR, E, FY = 8e-3, 200_000, 300
BOX, WALL = (250, 10), (150, 2500, 500)  # side and wall; thickness, modulus and strut width
BEAM = {"depth": 330, "flange_width": 160, "flange_thickness": 12, "web_thickness": 8}
STRUT = {"strength": 200, "cracking_ratio": 0.7, "peak_drift": 0.008, "residual_ratio": 0.5, "residual_drift": 0.04}
MODEL = {
    "sections": {
        "box": {"kind": "steel", "depth": BOX[0], "width": BOX[0], "thickness": BOX[1], "corner_radius": 0, "fy": FY},
        "beam": {"kind": "steel", **BEAM, "fy": FY},
    },
    "plan": {
        "storey_heights": [3500, 3000],
        "x_bays": [5000] * 2,
        "y_bays": [4000] * 2,
        "columns": "box",
        "beams": "beam",
    },
    "loads": {"floor": 1000 * FLOOR, "includes_walls": True},
    "infills": [{"lines": ["C", "3"], "thickness": WALL[0], "E": WALL[1], "fm": 5}],
    "struts": {"width": WALL[2], **STRUT},
    "pushover": {"target_drift": 0.015, "eccentricity": -0.05},
}
NAFEH = ROOT.parent / "shared" / "frames" / "nafeh"


def joint(i, j, k):
    return 100 * k + 10 * j + i + 1


def build_in_space(ops, compression_only):
    """Fibres with both bendings and the axial force together, true torsion, and OpenSees' own rigid diaphragms."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for i, j, k in product(range(3), repeat=3):
        ops.node(joint(i, j, k), XS[i], YS[j], ZS[k])
    ops.fixZ(0, 1, 1, 1, 1, 1, 1)
    mass = FLOOR * XS[-1] * YS[-1] / 9806.65
    for k in (1, 2):
        ops.node(1000 + k, XS[-1] / 2, YS[-1] / 2, ZS[k], "-mass", mass, mass, 0, 0, 0, mass * (1e4**2 + 8e3**2) / 12)
        ops.fix(1000 + k, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, 1000 + k, *(joint(i, j, k) for i, j in product(range(3), repeat=2)))

    ops.uniaxialMaterial("Steel01", 1, FY, E, 0.01)
    outer, inner = BOX[0] / 2, BOX[0] / 2 - BOX[1]
    half, flange, web = BEAM["depth"] / 2, BEAM["flange_width"] / 2, BEAM["web_thickness"] / 2
    soffit = half - BEAM["flange_thickness"]
    box = [(-outer, -outer, outer, -inner), (-outer, inner, outer, outer), (-outer, -inner, -inner, inner)]
    box += [(inner, -inner, outer, inner)]
    beam = [(-flange, -half, flange, -soffit), (-flange, soffit, flange, half), (-web, -soffit, web, soffit)]
    for tag, plates, torsion in ((1, box, (BOX[0] - BOX[1]) ** 3 * BOX[1]), (2, beam, 2.4e5)):
        ops.section("Fiber", tag, "-GJ", E / 2.6 * torsion)
        for y1, z1, y2, z2 in plates:
            ops.patch("rect", 1, 1 + (y2 - y1 > 50) * 5, 1 + (z2 - z1 > 50) * 5, y1, z1, y2, z2)
        ops.beamIntegration("Lobatto", tag, tag, 4)
    ops.geomTransf("PDelta", 1, 1, 0, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)
    tags = iter(range(10, 1000))
    for i, j, k in product(range(3), range(3), (1, 2)):
        ops.element("forceBeamColumn", next(tags), joint(i, j, k - 1), joint(i, j, k), 1, 1)
        for di, dj in ((1, 0), (0, 1)):
            if i + di < 3 and j + dj < 3:
                ops.element("forceBeamColumn", next(tags), joint(i, j, k), joint(i + di, j + dj, k), 2, 2)

    for n, k, (di, dj) in product(range(2), (1, 2), ((1, 0), (0, 1))):
        first, last = ((n, 2), (n + 1, 2)) if di else ((2, n), (2, n + 1))
        bay, height, area = 5000 * di + 4000 * dj, ZS[k] - ZS[k - 1], WALL[0] * WALL[2]
        length = np.hypot(bay, height)
        peak, material = 1000 * STRUT["strength"] * length / bay / area, next(tags)
        strains = [drift * height * bay / length**2 for drift in (1, STRUT["residual_drift"], STRUT["peak_drift"])]
        law = ["-strain", *np.negative([*strains, 0.7 * peak / WALL[1]]), 0.0, 1.0]
        law += ["-stress", *(-peak * part for part in (0.5, 0.5, 1, 0.7)), 0.0, 0.0]
        ops.uniaxialMaterial(
            *(("ElasticMultiLinear", material, *law) if compression_only else ("Elastic", material, WALL[1] / 2))
        )
        for foot, top in ((first, last), (last, first)):
            ops.element("Truss", next(tags), joint(*foot, k - 1), joint(*top, k), area, material)
    ops.constraints("Transformation")
    ops.system("BandGeneral")
    ops.numberer("RCM")


def push_in_space(ops):
    """By step: the roof's displacement at its centre, the first storey's drift on line A, and the shear."""
    build_in_space(ops, compression_only=True)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for i, j, k in product(range(3), range(3), (1, 2)):
        ops.load(joint(i, j, k), 0, 0, -FLOOR * 2500 * 2000 * (1 + (i == 1)) * (1 + (j == 1)), 0, 0, 0)
    ops.test("NormDispIncr", 1e-5, 100)
    ops.algorithm("KrylovNewton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    for k in (1, 2):
        force = 1000 * ZS[k] / sum(ZS)
        ops.load(1000 + k, force, 0, 0, 0, 0, force * 0.05 * YS[-1])
    ops.integrator("DisplacementControl", 1002, 1, 0.015 * ZS[-1] / 60)
    rows = []
    for _ in range(60):
        assert ops.analyze(1) == 0
        rows.append([ops.nodeDisp(1002, 1), ops.nodeDisp(joint(0, 0, 1), 1) / ZS[1], ops.getTime()])
    return np.transpose(rows)


def test_an_eccentric_building_agrees_with_a_model_in_space():
    result, ops = io.pushover(io.Model(MODEL)), load_opensees()
    build_in_space(ops, compression_only=False)
    periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", 3))
    roof, edge_drift, shear = push_in_space(ops)
    ops.wipe()
    curve = result.curve
    ours = np.interp(roof, curve["roof_displacement_mm"], curve["storey_1_drift"])
    assert result.summary["torsion"]["edge_ratio"] > 1.2
    assert [mode["period"] for mode in result.summary["modes"][:3]] == approx(periods, rel=0.05)
    assert result.metrics.ultimate_load == approx(shear.max(), rel=0.1)
    assert ours[5:] == approx(edge_drift[5:], rel=0.1)


@pytest.mark.skipif(not NAFEH.exists(), reason="needs Nafeh and O'Reilly's buildings in ../shared/frames")
@pytest.mark.parametrize(
    ("storeys", "axis"),
    [pytest.param(*case, marks=[pytest.mark.slow] * (case != (2, 1))) for case in product(nafeh.BUILDINGS, (0, 1))],
)
def test_another_group_s_buildings(storeys, axis):
    summary, theirs = nafeh.pushed(NAFEH, storeys, f"+{'xy'[axis]}"), nafeh.BUILDINGS[storeys]
    assert nafeh.peak_over_weight(summary) == approx(theirs.peaks[axis], rel=0.2)
    ratios = nafeh.period_ratios([mode["period"] for mode in summary["modes"]])
    assert ratios == approx(nafeh.period_ratios(list(theirs.periods)), rel=0.1)
