"""How a concrete hinge's fibres unload and reload, each driven alone."""

from itertools import pairwise

import numpy as np
import pytest
from frames import RIGID, concrete, portal
from pytest import approx

import infill_opensees as io
from infill_opensees.builder.program import make_program
from infill_opensees.curves.cycles import work
from infill_opensees.engine.loading import load_opensees
from infill_opensees.model import building_of

TIES = {"diameter": 12, "spacing": 60, "legs": 4}
SQUASH = 30 * 400**2 / 1000  # kN, fc Ag


def fibres(ratio=0.0, **section):
    """The law of a column's foot, and the materials of its core and its bars."""
    program = make_program(building_of(portal(concrete(**section), RIGID, {"loads.column": ratio * SQUASH})))
    found = [each[1:] for each in program.commands()[0] if each[:2] == ("uniaxialMaterial", "Hysteretic")]
    law = program.mesh.hinges[0].part.law
    core = next(each for each in found if each[8] == approx(-law.section.fc))
    return law, core, next(each for each in found if each[2] == approx(law.section.fy))


def drive(material, turns, steps):
    path = np.concatenate([np.linspace(a, b, steps + 1)[1:] for a, b in pairwise([0.0, *turns])])
    ops, stresses = load_opensees(), []
    ops.wipe()
    ops.uniaxialMaterial(*material)
    ops.testUniaxialMaterial(material[1])
    for deformation in path.tolist():
        ops.setStrain(deformation)
        stresses.append(ops.getStress())
    ops.wipe()
    return path, np.array(stresses)


def test_a_core_springs_back_from_its_peak():
    law, core, _ = fibres(0.4, ties=TIES)
    peak = law.core.deformations[1]
    path, stress = drive(core, [-peak, 0.0], 400)
    assert stress.min() == approx(-law.core.stresses[1])
    assert path[400:][stress[400:] > -1e-6][0] == approx(-0.275 * peak, rel=0.02)


@pytest.mark.parametrize("ratio", [0.0, 0.4])
def test_an_opening_crack_keeps_no_compression_however_coarse_the_steps(ratio):
    law, core, _ = fibres(ratio, ties=TIES)
    peak = law.core.deformations[1]
    path, stress = drive(core, [-peak, 50.0, -2 * peak, 20.0], 3)
    opening = (np.diff(path, prepend=0.0) > 0) & (path > 0)
    assert stress[opening] == approx(0, abs=1e-5)


@pytest.mark.parametrize("ratio", [0.0, 0.2, 0.7])
def test_a_core_gives_back_no_more_work_than_it_took(ratio):
    law, core, _ = fibres(ratio, ties=TIES)
    turns = np.random.default_rng(0).uniform(-1, 0.5, 60) * np.linspace(0.05, 1.2, 60) * law.core.deformations[2]
    path, stress = drive(core, turns, 200)
    taken, free = work(path, stress), stress > -1e-6
    assert np.diff(taken[free]).min() > -1e-3 * taken.max()


def test_mild_bars_have_fuller_loops_unless_the_hinge_ends_in_shear():
    def way(**section):
        return fibres(**section)[2][14]

    assert way(fy=220, ties=TIES) == way(fy=300, ties=TIES) < way(fy=450, ties=TIES) < way(fy=550, ties=TIES)
    few = {"diameter": 6, "spacing": 350}
    assert way(fy=400, fc=12, ties=few) == way(fy=450, ties=TIES)


def test_repeated_cycles_do_not_ratchet_a_heavily_loaded_column_to_its_crushing():
    model = portal(concrete(ties=TIES), RIGID, {"loads.column": 0.6 * SQUASH})
    result = io.cycle(model, drifts=[0.015], cycles=8)
    assert result.stop == "end"
    loads = [cycle["load_at_greatest"] for cycle in result.summary["cycles"]]
    assert loads[-1] > 0.85 * loads[1]
