"""The strut's material, driven along strain paths in OpenSees itself."""

import numpy as np
import pytest
from frames import ROOT
from pinned import error
from pytest import approx

import infill_opensees as io
from infill_opensees.builder.commands import Block, Tags
from infill_opensees.builder.strut_laws import StrutLaw, define_law
from infill_opensees.curves.cycles import find_cycles, turning_rows
from infill_opensees.engine.loading import load_opensees
from infill_opensees.measured.curve import history_of

PAVIA = ROOT.parent / "shared" / "curves" / "pavia-infill.csv"


def material(law):
    """The engine, with that law under test."""
    ops, block = load_opensees(), Block("", "")
    tag = define_law(law, "wall", block, Tags())
    ops.wipe()
    for command in block.commands:
        ops.uniaxialMaterial(*command.plain()[1:])
    ops.testUniaxialMaterial(tag.number)
    return ops


@pytest.fixture
def squeeze():
    """Moves to a compressive strain in small steps; returns the compressive stress at each."""
    ops = material(StrutLaw([0.001, 0.003, 0.013], [4.0, 6.0, 1.0]))

    def to(strain):
        stresses = []
        for step in np.linspace(-ops.getStrain(), strain, 101):
            ops.setStrain(-step)
            stresses.append(-ops.getStress())
        return stresses

    yield to
    ops.wipe()


def test_it_cracks_peaks_softens_and_keeps_its_residual(squeeze):
    reached = [squeeze(strain)[-1] for strain in (0.0005, 0.001, 0.003, 0.008, 0.013, 0.2)]
    assert reached == approx([2, 4, 6, 3.5, 1, 1], rel=1e-5)


def test_a_repeated_cycle_is_pinched_and_weaker_and_the_backbone_is_regained_further_on(squeeze):
    squeeze(0.008)
    assert squeeze(0.0)[-1] == approx(0, abs=1e-6)
    assert squeeze(-0.008) == approx([0] * 101, abs=1e-6)
    regained = 6 - 5 * (1.12 * 0.008 - 0.003) / 0.010  # the backbone, 12% further on
    assert squeeze(0.05 * 1.12 * 0.008)[-1] < 0.06 * regained
    assert 0.7 * 3.5 < squeeze(0.008)[-1] < 0.85 * 3.5
    assert squeeze(1.12 * 0.008)[-1] == approx(regained, rel=1e-4)
    assert squeeze(0.013)[-1] == approx(1)


@pytest.mark.parametrize("strain", [0.003, 0.005, 0.008, 0.013])
def test_the_first_unloading_gives_back_what_one_to_three_times_the_secant_would(squeeze, strain):
    stress = squeeze(strain)[-1]
    given_back = np.mean(squeeze(0.0)) * strain
    assert 1 <= stress * strain / 2 / given_back <= 3


def test_a_level_stretch_of_the_backbone_stays_level():
    ops = material(StrutLaw([0.001, 0.003, 0.013], [4.0, 4.0, 4.0]))
    assert [ops.setStrain(-strain) or -ops.getStress() for strain in (0.002, 0.008, 0.1)] == approx([4] * 3, rel=1e-5)
    ops.wipe()


def test_tension_first_does_it_no_harm(squeeze):
    assert squeeze(-0.02) + squeeze(0) == approx([0] * 202, abs=1e-6)
    assert [squeeze(0.0005)[-1], squeeze(0.003)[-1]] == approx([2, 6], rel=1e-4)


@pytest.mark.parametrize("slack", [0.0, 0.002])
def test_on_any_path_it_never_pulls_nor_passes_its_backbone_nor_gives_energy_back(slack):
    law, random = StrutLaw([0.001, 0.003, 0.013], [4.0, 6.0, 1.0], slack), np.random.default_rng(1)
    for _ in range(20):
        ops = material(law)
        turns = random.uniform(-1, 1, 30) * np.linspace(0.001, 0.02, 30)
        strains = np.interp(np.arange(0, 29, 0.1), np.arange(30), turns)
        stresses = np.array([ops.setStrain(-strain) or -ops.getStress() for strain in strains])
        backbone = np.interp(strains, [slack, *law.corners], [0, *law.stresses])
        assert stresses.min() > -1e-6
        rubbing = 0.0 if slack else 0.045 * 6
        assert (stresses <= backbone + rubbing + 1e-4).all()
        earlier = np.maximum.accumulate(np.append(0, np.maximum(turns, 0)))[np.arange(0, 29, 0.1).astype(int) + 1]
        beyond = strains > 1.12 * earlier
        assert stresses[beyond] == approx(backbone[beyond], abs=1e-4)
        assert (stresses[1:] + stresses[:-1]) @ np.diff(strains) > 0
    ops.wipe()


@pytest.mark.skipif(not PAVIA.exists(), reason="needs the Pavia wall's record in ../shared/curves")
def test_two_struts_with_a_tested_wall_s_envelope_have_its_pinching_and_energy():
    history = history_of(io.read_curve(PAVIA))
    x = history.displacement[::10]
    tested = history.load[::10] - 1.68 * x  # less its elastic frame
    struts = np.zeros(len(x))
    for sign in (1, -1):
        ops = material(StrutLaw([2.2, 11.3, 24.0], [112.0, 142.0, 20.0]))
        struts += [ops.setStrain(-sign * float(at)) or -sign * ops.getStress() for at in x]
    ops.wipe()
    turns = turning_rows(x)
    ours, theirs = (np.array([c.energy for c in find_cycles(x, load, turns)]) for load in (struts, tested))
    assert ours.sum() == approx(theirs.sum(), rel=0.1)
    repeats = [row for row in range(9, 21) if row % 3]  # once it has cracked
    assert ours[repeats].sum() == approx(theirs[repeats].sum(), rel=0.1)
    crossings = [row for row in np.flatnonzero(x[1:] * x[:-1] < 0) if row > turns[12]]
    pinching = np.abs(struts[crossings]).mean() / np.abs(tested[crossings]).mean()
    assert 0.4 < pinching < 0.6  # half, by choice
    # Pinned ceilings.
    assert error(ours.sum() / theirs.sum()) <= error(1.09)
    assert error(ours[repeats].sum() / theirs[repeats].sum()) <= error(1.06)
    assert error(ours[7:9].sum() / theirs[7:9].sum()) <= error(0.8)  # the repeats just after cracking
    assert pinching >= 0.45
