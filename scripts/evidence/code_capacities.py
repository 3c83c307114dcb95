"""Each set of rotation capacities, as a drift, over that at which the tested columns had lost a fifth of their load."""

import numpy as np

import infill_opensees as io
from infill_opensees.builder.program import make_program
from infill_opensees.members.rotations import concrete_rotations
from infill_opensees.model import building_of
from infill_opensees.struts.code_rotations import member_rotations

from .column_figures import measure
from .columns import ColumnTest

ROWS = (
    "by tests: the start of the loss of strength",
    "EN 1998-3: significant damage",
    "EN 1998-3: near collapse",
    "ASCE 41: life safety",
    "ASCE 41: collapse prevention",
)


def capacity_ratios(test: ColumnTest) -> list[float] | None:
    """In the order of ROWS; None for a round column, and for one that kept its load to the end.

    A plastic rotation is added to the test's own drift at yield: its peak over its secant stiffness.
    """
    measured = measure(test)
    if measured.capacity is None or "diameter" in test.section:
        return None
    column = next(iter(make_program(building_of(io.Model(**test.values(0.1)))).mesh.members.values()))
    eurocode, asce = (member_rotations(code, column).capacities[1:] for code in ("en-1998-3", "asce-41"))
    at_yield = measured.peak / measured.stiffness / test.length
    ours = concrete_rotations(column.section, column.conditions).peak
    drifts = [at_yield + ours, *eurocode, *(at_yield + plastic for plastic in asce)]
    return [drift * test.length / measured.capacity for drift in drifts]


def records(tests: list[ColumnTest]) -> dict[str, np.ndarray]:
    """By way of failing: a row for each column."""
    found = [(test.mode == "flexure", ratios) for test in tests if (ratios := capacity_ratios(test))]
    groups = {"in flexure": True, "in shear": False}
    return {name: np.array([row for bent, row in found if bent == own]) for name, own in groups.items()}
