"""An answer with its figures, as the files of a folder."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from . import style
from .pages import answer_page
from .terminal import Answer


class Shown(NamedTuple):
    file: str  # without its suffix
    words: str  # for a reader who cannot see it
    figure: Figure


def answer_files(
    kind: str,
    answer: Answer,
    figures: list[Shown],
    formats: list[str],
    versions: Mapping[str, Any],
    model: Mapping[str, Any],
    **more: Any,
) -> dict[str, str | bytes]:
    files = style.figure_files({shown.file: shown.figure for shown in figures}, formats)
    images = {shown.words: files[f"{shown.file}.png"] for shown in figures}
    return {**files, "report.html": answer_page(kind, answer, images, versions, model, **more)}
