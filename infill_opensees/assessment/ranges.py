"""A push's ranges: its metrics times the scatter measured on tests."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from ..curves.metrics import Metrics, peak_row
from ..description.building import Panel
from ..files.records import OPTIONAL
from ..members import fit
from ..members.sections import Concrete
from ..response.response import Response
from ..struts.calibrated import NAME, calibration
from ..struts.framing import is_best_estimate

BARE = "bare frames"


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    tests: int


@dataclass(frozen=True)
class Ranges:
    """Named as the metrics are. One that has no range is left out."""

    initial_stiffness: Range | None = field(default=None, metadata=OPTIONAL)
    cracking_stiffness: Range | None = field(default=None, metadata=OPTIONAL)
    ultimate_load: Range | None = field(default=None, metadata=OPTIONAL)
    drift_loads: dict[str, Range] | None = field(default=None, metadata=OPTIONAL)
    ductility: Range | None = field(default=None, metadata=OPTIONAL)

    def end(self, side: str) -> Metrics:
        """Each metric at the "low" or the "high" end of its range."""
        return Metrics(
            initial_stiffness=getattr(self.initial_stiffness, side, None),
            cracking_stiffness=getattr(self.cracking_stiffness, side, None),
            ultimate_load=getattr(self.ultimate_load, side, None),
            drift_loads={limit: getattr(band, side) for limit, band in (self.drift_loads or {}).items()},
            ductility=getattr(self.ductility, side, None),
        )


@dataclass(frozen=True)
class Evidence:
    """What tests stand behind a push."""

    group: str | None  # the set that it resembles, if it is a best estimate
    methods: list[str]  # of the walls' strengths
    fitted_frame: bool
    storey: int  # that drifts most at the peak
    walls: list[Panel]  # of that storey


def find_evidence(response: Response) -> Evidence:
    mesh = response.program.mesh
    methods = list(dict.fromkeys(strut.strength_method for strut in mesh.struts))
    fitted = is_best_estimate(mesh.building) and any(isinstance(m.section, Concrete) for m in mesh.members.values())
    storey = int(np.argmax(abs(response.drifts[peak_row(response.shear)])))
    walls = [strut.panel for strut in mesh.struts if strut.panel.storey == storey]
    pierced = 2 * sum(bool(panel.holes or panel.free_height) for panel in walls) > len(walls)
    group = "walls with openings" if pierced else "solid walls" if walls else BARE
    return Evidence(group if methods == [NAME] or (fitted and not methods) else None, methods, fitted, storey, walls)


def scatter_of(group: str) -> Mapping[str, Mapping[str, float]]:
    """Factors on each kind of result. A bare frame takes the columns', which are many and free of the frames' rigs."""
    scatter = dict(calibration()["ranges"][group])
    if group == BARE:
        columns = fit.calibration()["scatter"]["all"]
        for kind, figure in (("ultimate_load", "peak"), ("stiffness", "stiffness")):
            ratios = columns[figure]  # predicted / measured
            scatter[kind] = {"n": ratios["n"], "low": 1 / ratios["high"], "high": 1 / ratios["low"]}
        # Ductility is the drift capacity over a displacement that follows the stiffness.
        spread = math.exp(1.645 * math.hypot(columns["capacity"]["log"], columns["stiffness"]["log"]))
        scatter["ductility"] = {"n": columns["capacity"]["n"], "low": 1 / spread, "high": spread}
    return scatter


def metric_ranges(metrics: Metrics, group: str | None, peaked: bool) -> Ranges:
    """`group` is the set of tests that the model resembles, if there is one."""
    if group is None:
        return Ranges()
    scatter = scatter_of(group)

    def band(kind: str, value: float | None, least: float = 0.0) -> Range | None:
        if kind not in scatter or value is None or value <= 0:
            return None
        factors = scatter[kind]
        return Range(max(value * factors["low"], min(least, value)), value * factors["high"], int(factors["n"]))

    loads = {limit: band("drift_loads", load) for limit, load in (metrics.drift_loads or {}).items()}
    ultimate = band("ultimate_load", metrics.ultimate_load) if peaked else None
    most = ultimate.high if ultimate else math.inf
    capped = {limit: replace(found, high=min(found.high, most)) for limit, found in loads.items() if found}
    return Ranges(
        initial_stiffness=band("stiffness", metrics.initial_stiffness),
        cracking_stiffness=band("stiffness", metrics.cracking_stiffness),
        ultimate_load=ultimate,
        drift_loads=capped or None,
        ductility=band("ductility", metrics.ductility, least=1.0) if peaked else None,
    )
