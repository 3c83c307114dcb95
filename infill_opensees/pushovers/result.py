"""Results of pushovers, and their folders. Plotting and pandas load only when they are asked for."""

import json
from collections.abc import Iterable
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..curves.metrics import Metrics
from ..errors import InputError, Problem
from ..files.records import FORMAT, plain
from ..files.storage import to_json, write_folder
from ..model import Model
from ..report.tables import assumption_table
from . import tables
from .comparison import Pair, pair_up
from .findings import closing_remarks
from .record import DATA_FILES, Pushover, from_files, to_files

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

    from ..measured import MeasuredCurve


class Result:
    """One pushover, in kN and mm. Made by `pushover` and `load_result`."""

    def __init__(self, record: Pushover) -> None:
        self._record, self.script = record, record.script
        self.summary: dict[str, Any] = plain(record.summary)

    @property
    def metrics(self) -> Metrics:
        return self._record.summary.metrics

    @property
    def stop(self) -> str:
        """Why the push ended: "target", "strength-loss", "storey-drift" or "not-converged"."""
        return self._record.summary.stop

    @cached_property
    def curve(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(dict(self._record.curve.columns))

    @property
    def model(self) -> Model:
        return Model(self._record.details.input)

    def to_dict(self) -> dict[str, Any]:
        return self.summary

    def plot(
        self,
        ax: "Axes | None" = None,
        *,
        measured: "MeasuredCurve | None" = None,
        label: str | None = None,
        color: str | None = None,
    ) -> "Axes":
        """The curve with its cracking point, peak, 80% points and the NBCC drift limits."""
        from ..report import style
        from . import plots

        return plots.plot_curve(style.axes(ax), self._record, measured, label, color)

    def plot_frame(self, ax: "Axes | None" = None, *, label: str | None = None, color: str | None = None) -> "Axes":
        """The frame to scale, with its walls and struts."""
        from ..report import style
        from . import frames

        return frames.plot_frame(style.axes(ax), self._record, label, color)

    def plot_damage(self, ax: "Axes | None" = None, *, label: str | None = None, color: str | None = None) -> "Axes":
        """The deformed frame at the end of the push, coloured by damage."""
        from ..report import style
        from . import frames

        return frames.plot_damage(style.axes(ax), self._record, label, color)

    def plot_drifts(self, ax: "Axes | None" = None, *, label: str | None = None, color: str | None = None) -> "Axes":
        """Storey drifts at the peak and at each NBCC limit."""
        from ..report import style
        from . import plots

        return plots.plot_drifts(style.axes(ax), self._record, label, color)

    def plot_demand(self, ax: "Axes | None" = None, *, label: str | None = None, color: str | None = None) -> "Axes":
        """Capacity against the spectrum, with the target and each limit state. Raises InputError without a spectrum."""
        from ..report import style
        from .verdict_plot import plot_demand

        if self._record.summary.verdict is None:
            raise InputError(
                Problem("spectrum", "this result has no verdict", "Give [spectrum] and [loads], and push.")
            )
        return plot_demand(style.axes(ax), self._record, label, color)

    def save(
        self,
        folder: str | PathLike[str],
        *,
        formats: Iterable[str] = (),
        measured: "MeasuredCurve | None" = None,
        figures: bool = True,
    ) -> list[str]:
        """Write the data, the figures (PNG, and "svg" or "pdf" if in `formats`), the script and report.html.

        Without `figures`, only the data and the script are written.
        Returns sentences on any earlier file that was set aside rather than replaced.
        """
        files: dict[str, str | bytes] = {**_data_files(self)}
        if figures:
            from .page import run_files

            files |= run_files(self._record, formats, measured)
        return write_folder(Path(folder), files, "run", keep_earlier=self._record.summary.stopped_early)

    def __repr__(self) -> str:
        summary = self._record.summary
        heading = f"<Result {summary.name!r}: stopped at {summary.stop}>"
        return "\n".join([heading, *summary.findings, *(f"Warning: {warning}" for warning in summary.warnings)])

    def _repr_html_(self) -> str:
        from ..report.pages import fragment

        summary = self._record.summary
        shown = [*tables.run_tables(self._record), assumption_table(summary.assumptions)]
        return fragment([*summary.findings, *closing_remarks(summary)], shown, summary.warnings)


class Comparison:
    """One frame, bare and infilled. `ratios` holds infilled / bare."""

    def __init__(self, bare: Result, infilled: Result) -> None:
        self.bare, self.infilled = bare, infilled
        self._pair = pair_up(record_of(bare), record_of(infilled))
        self.ratios = self._pair.ratios.to_dict()

    def __getitem__(self, key: str) -> Any:
        return {"bare": self.bare, "infilled": self.infilled, "ratios": self.ratios}[key]

    def to_dict(self) -> dict[str, Any]:
        sides = {"bare": self.bare.summary, "infilled": self.infilled.summary}
        return {"format": FORMAT, **sides, "ratios": self.ratios, "findings": self._pair.findings}

    def plot(self, ax: "Axes | None" = None, *, label: str | None = None, color: str | None = None) -> "Axes":
        """Both curves on one pair of axes."""
        from ..report import style
        from . import plots

        return plots.plot_comparison(style.axes(ax), self._pair, label, color)

    def save(self, folder: str | PathLike[str], *, formats: Iterable[str] = (), figures: bool = True) -> list[str]:
        """Write compare.json, compare.png, report.html, and each side's data in bare/ and infilled/."""
        files: dict[str, str | bytes] = {}
        if figures:
            from .page import comparison_files

            files |= comparison_files(self._pair, formats)
        for side, result in (("bare", self.bare), ("infilled", self.infilled)):
            files.update({f"{side}/{name}": text for name, text in _data_files(result).items()})
        files["compare.json"] = to_json(self.to_dict())
        stopped = self._pair.bare.summary.stopped_early or self._pair.infilled.summary.stopped_early
        return write_folder(Path(folder), files, "compare", keep_earlier=stopped)

    def __repr__(self) -> str:
        return "\n".join([f"<Comparison {self._pair.infilled.summary.name!r}>", *self._pair.findings])

    def _repr_html_(self) -> str:
        from ..report.pages import fragment

        pair, summary = self._pair, self._pair.infilled.summary
        shown = [tables.comparison_table(pair), assumption_table(summary.assumptions)]
        return fragment([*pair.findings, *closing_remarks(summary)], shown, pair.warnings)


def record_of(result: Result) -> Pushover:
    """The typed record, for the package's own use."""
    return result._record


def pair_of(comparison: Comparison) -> Pair:
    """The typed record, for the package's own use."""
    return comparison._pair


def _data_files(result: Result) -> dict[str, str]:
    """The summary is saved as its holder sees it, with any keys that they or a later release have added."""
    return {**to_files(record_of(result)), "summary.json": to_json(result.summary)}


def load_result(folder: str | PathLike[str]) -> Result:
    """A run saved by `run` or `Result.save`, or the bare/ or infilled/ folder of a comparison. Raises InputError."""
    try:
        texts = {name: Path(folder, name).read_text(encoding="utf-8-sig") for name in DATA_FILES}
        summary = json.loads(texts["summary.json"])
        if summary["format"] > FORMAT:
            raise InputError(Problem("format", "written by a later release", "Upgrade infill-opensees."), str(folder))
        result = Result(from_files(texts))
        result.summary = summary  # whole, with any keys that the records do not know
        return result
    except InputError:
        raise
    except (OSError, ValueError, LookupError, TypeError) as error:
        remedy = "Name a folder written by `run`, or the bare or infilled folder written by `compare`."
        raise InputError(Problem("", f"is not a whole result folder ({error})", remedy), str(folder)) from None
