"""The energy that a tested column dissipates, and the model's along the same reversals."""

from collections.abc import Mapping
from dataclasses import dataclass

from infill_opensees.curves.cycles import turning_rows, work
from infill_opensees.model import Model
from infill_opensees.response.recording import cycle, program_of

from .columns import ColumnTest

FEWEST_TURNS = 4


@dataclass(frozen=True)
class Energies:
    """kN mm. A model that stops early is still set against the whole test."""

    measured: float
    predicted: float
    stop: str


def energies(test: ColumnTest, constants: Mapping[str, float] | None = None) -> Energies | None:
    """None for a record without cycles."""
    x, turns = test.displacements, turning_rows(test.displacements)
    if len(turns) < FEWEST_TURNS:
        return None
    model = Model(**test.values(0.25), dynamics={"collapse_drift": 0.5})
    response = cycle(program_of(model, constants), (2 * x[[*turns, -1]]).tolist())
    predicted = work(response.roof / 2, response.shear / 2)[-1]
    return Energies(float(work(x, test.forces)[-1]), float(predicted), response.stop.status.value)
