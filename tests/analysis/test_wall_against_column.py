"""A wall's thrust on its windward column."""

import numpy as np
import pytest
from evidence import akan
from frames import ROOT, concrete, portal
from pinned import error
from pytest import approx

import infill_opensees as io
from infill_opensees.builder.program import make_program
from infill_opensees.model import building_of

WEAK = concrete(
    depth=250, width=250, fc=20, bars={"top": "3x16", "bottom": "3x16"}, ties={"diameter": 6, "spacing": 200}
)
STRONG_WALL = {"unit": "clay", "thickness": 300, "fm": 20}
PINNED_AKAN = {
    # the worst ratios of the peak load and of the displacement there
    "G33_MS": (1.06, 0.97),
    "G33_SS": (0.97, 1.02),
    "G63_MS": (1.04, 1.18),
    "G63_SS": (1.01, 1.40),
}


def push(changes):
    return io.pushover(portal(WEAK, concrete(), {"infills": [STRONG_WALL], "loads.column": 200, **changes}))


def load_at(result, drift):
    return np.interp(drift, result.curve["max_storey_drift"], result.curve["base_shear_kN"], right=0)


@pytest.mark.parametrize("layout", ["single", "three"])
@pytest.mark.parametrize(("direction", "windward"), [("+", 1), ("-", 2)])
def test_a_strong_wall_shears_a_weak_column_and_the_push_follows(layout, direction, windward):
    changes = {"struts.layout": layout, "pushover.direction": direction}
    followed, detected = push(changes), push({**changes, "frame.shear_failure": "detect"})
    first = followed.summary["column_shear"]["failures"][0]
    assert (first["place"], first["followed"]) == (f"column {windward} of storey 1", True)
    assert first["storey_drift"] < 0.01
    assert followed.stop != "not-converged"
    assert load_at(followed, 0.02) < 0.85 * load_at(detected, 0.02)


def test_it_is_worded_as_a_risk_with_the_measured_rate():
    summary = push({}).summary
    tested, said = summary["column_shear"]["tested"], " ".join(summary["findings"])
    assert "risk that column 1 of storey 1 fails in shear" in said
    assert (
        f"found {tested['found']} of {tested['failed']}" in said and f"{tested['false']} of {tested['stood']}" in said
    )


def test_a_column_that_the_wall_cannot_shear_keeps_one_truss_to_a_diagonal():
    stout = portal(concrete(), changes={"infills": [{"thickness": 100, "fm": 2}]})
    assert len(make_program(building_of(stout)).mesh.trusses) == 2


@pytest.mark.parametrize("layout", ["single", "three"])
def test_bergami_s_columns_hinge_and_do_not_fail_in_shear(layout):
    result = io.pushover(io.load(ROOT / "tests" / "cases" / "walls-false-column-shear.toml", {"struts.layout": layout}))
    assert result.summary["column_shear"]["failures"] == []
    assert result.stop == "target"
    assert result.metrics.ultimate_load == approx((186 + 197) / 2, rel=0.2)


@pytest.mark.parametrize("name", akan.BUILDINGS)
def test_akan_2022_buildings_with_bertoldi_s_struts(name):
    result, theirs = io.pushover(akan.model_of(name)), akan.BUILDINGS[name]
    assert result.metrics.ultimate_load == approx(theirs.peak_load, rel=0.12)
    assert result.summary["mechanism"]["critical_storey"] == theirs.failing_storey
    load, displacement = PINNED_AKAN[name]
    assert error(result.metrics.ultimate_load / theirs.peak_load) <= error(load)
    assert error(result.metrics.ultimate_displacement / theirs.peak_displacement) <= error(displacement)
