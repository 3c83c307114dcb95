"""The files of a study's folder."""

from collections.abc import Callable, Iterable

from ...files.records import plain
from ...files.storage import to_csv, to_json
from .bands import Bands, percentile_bands
from .gather import Study
from .record import CaseRecord
from .statistics import PERCENTILES, has_peak

_FIGURES = ("curves", "sensitivity")


def file_names(formats: list[str]) -> list[str]:
    return [
        "results.csv",
        "bands.csv",
        "study.json",
        "report.html",
        *(f"{name}.{kind}" for name in _FIGURES for kind in formats),
    ]


def study_files(study: Study, record_of: Callable[[int], CaseRecord], formats: list[str]) -> dict[str, str | bytes]:
    from ...report import style
    from ...report.pages import answer_page
    from . import plots as studies
    from .words import answer

    bands = percentile_bands([index for index, row in enumerate(study.rows) if has_peak(row)], record_of)
    figures = studies.curves_figure(study, bands, record_of), studies.sensitivity_figure(study)
    band_columns = ["roof_displacement_mm", *(f"base_shear_p{p}_kN" for p in PERCENTILES), "cases", "untrusted_cases"]
    band_rows = [dict(zip(band_columns, row, strict=True)) for row in _band_rows(bands)] if bands else []
    drawn = style.figure_files(dict(zip(_FIGURES, figures, strict=True)), formats)
    images = {name: png for name, png in drawn.items() if name.endswith(".png")}
    return {
        **drawn,
        "report.html": answer_page("Study", answer(study), images, study.summary.versions, study.summary.input),
        "bands.csv": to_csv(band_rows, band_columns),
        "results.csv": to_csv(study.rows),
        "study.json": to_json(plain(study.summary)),
    }


def _band_rows(bands: Bands) -> Iterable[list[float]]:
    for point, station in enumerate(bands.displacement.tolist()):
        shears = (float(shear[point]) for shear in bands.shear.values())
        yield [station, *shears, len(bands.ends), int((bands.untrusted_beyond < station).sum())]
