"""One case, from its input to the record that a worker sends back."""

from dataclasses import replace
from typing import Any

from ...assessment.assessment import assess
from ...errors import EngineError, InputError
from ...model import Model
from ...response.recording import push
from ..pushover.summary import summarise
from .record import CRASHED, CaseRecord, failure, invalid

_UNKNOWN_WITHOUT_A_PEAK: dict[str, Any] = dict.fromkeys(
    ["ultimate_load", "ultimate_displacement", "ultimate_stiffness", "yield_displacement", "ductility"]
)


def run_case(values: dict[str, Any]) -> CaseRecord:
    try:
        response = push(Model(values))
        summary = summarise(assess(response))
    except InputError as error:
        return invalid(error)
    except EngineError as error:
        return failure(CRASHED, str(error))
    except Exception as error:  # a defect met by one case must not cost the others
        return failure(CRASHED, f"{type(error).__name__}: {error}")
    metrics = summary.metrics
    unfinished = response.stop.is_early and metrics.drop_displacement is None
    if unfinished:
        # The highest load so far would pass for the strength in any average of the column.
        metrics = replace(metrics, **_UNKNOWN_WITHOUT_A_PEAK)
    failures = filter(None, [*summary.column_shear.failures, summary.unfollowed])
    if doubt := min(failures, key=lambda each: each.step, default=None):
        metrics = replace(metrics, untrusted_beyond_displacement=doubt.roof_displacement)
    return CaseRecord(
        stop=response.stop.status.value,
        reason=response.stop.reason,
        final=response.stop.is_final,
        metrics=metrics,
        mechanism=None if unfinished else summary.mechanism.kind,
        warnings=summary.warnings,
        assumptions=summary.assumptions,
        opensees=response.engine_version,
        roof=response.roof.tolist(),
        shear=response.shear.tolist(),
        untrusted_step=float(doubt.step) if doubt else None,
    )
