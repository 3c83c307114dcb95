"""The cases of a study: every point of the grid, with the same sample at each."""

import math
import random
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from itertools import islice
from typing import Any

from ...description.fields import suggestion
from ...description.files import with_values
from ...errors import InputError, Problem
from ...model import Model, _plain, naming_file
from ...struts.catalogue import STRENGTHS, WIDTHS
from .limits import MAX_CASES, check_key_count
from .sampling import Sample
from .values import check_keys, key_path, read_values

_METHODS: dict[tuple[str, ...], Iterable[str]] = {("struts", "width"): WIDTHS, ("struts", "strength"): STRENGTHS}
_TRIAL_CASES = 200


@dataclass(frozen=True)
class StudyPlan:
    """Cases are made from their index when they are needed, so that a large study takes no more memory."""

    model: Model
    grid: dict[str, list[Any]]
    sample: Sample | None

    @property
    def keys(self) -> list[str]:
        return [*self.grid, *(self.sample.distributions if self.sample else ())]

    @property
    def draws(self) -> int:
        return self.sample.size if self.sample else 1

    @property
    def size(self) -> int:
        return math.prod(map(len, self.grid.values())) * self.draws

    def changes(self, index: int) -> dict[str, Any]:
        """The last key of the grid changes fastest, and the sample faster still."""
        point, draw = divmod(index, self.draws)
        changes = self.sample.values(draw) if self.sample else {}
        for key, values in reversed(self.grid.items()):
            point, place = divmod(point, len(values))
            changes[key] = values[place]
        return {key: changes[key] for key in self.keys}

    def values(self, index: int) -> dict[str, Any]:
        """The whole input of one case. Raises InputError."""
        # A table is set before the keys inside it, which it would otherwise undo.
        ordered = sorted(self.changes(index).items(), key=lambda change: change[0].count("."))
        return with_values(self.model._values, dict(ordered))


def make_plan(model: Model, vary: Mapping[str, Any] | None, sample: Sample | None) -> StudyPlan:
    """Raises InputError, before anything has run."""
    if vary is not None and not isinstance(vary, Mapping):
        raise InputError(Problem("vary", "is not a dict", 'Write, for example, {"infills.0.fm": [3, 4, 6]}.'))
    keys = [*(vary or ()), *(sample.distributions if sample else ())]
    if not keys:
        raise InputError(Problem("", "nothing is varied", "Give `vary`, keys with their values, or `sample`."))
    check_key_count(len(keys))
    check_keys(keys)
    plan = StudyPlan(model, {key: _levels(key, given) for key, given in (vary or {}).items()}, sample)
    if plan.size > MAX_CASES:
        remedy = "Give fewer values, or sample the keys instead of taking every combination."
        raise InputError(Problem("", f"{plan.size:,} cases exceed the limit of {MAX_CASES:,}", remedy))
    with naming_file(model):
        _check_section_names(plan)
        _check_some_case_is_valid(plan)
    return plan


def _levels(key: str, given: Any) -> list[Any]:
    if isinstance(given, str):
        given = read_values(given, key)
    if isinstance(given, Mapping | Set | bytes) or not isinstance(given, Iterable) or getattr(given, "ndim", 1) == 0:
        raise InputError(Problem(key, f"expected a list of values, found {given!r:.60}", "Put them in a list."))
    levels = [_plain(value) for value in islice(given, MAX_CASES + 1)]
    if not levels:
        raise InputError(Problem(key, "has no values", "Give at least one."))
    if len(levels) > MAX_CASES:
        raise InputError(Problem(key, f"its values exceed the limit of {MAX_CASES:,} cases", "Give fewer."))
    if methods := _METHODS.get(key_path(key)):
        return [name for level in levels for name in (methods if str(level).strip().lower() == "all" else [level])]
    return levels


def _check_section_names(plan: StudyPlan) -> None:
    """Setting a key of a misspelt section would start a new one, and be reported as that one's missing kind."""
    known = next(table for name, table in plan.model._values.items() if key_path(name) == ("sections",))
    paths = {key_path(key): key for key in plan.keys}
    for path, key in paths.items():
        if path[0] != "sections" or len(path) < 3 or path[:1] in paths or path[:2] in paths:
            continue
        if path[1:2] not in map(key_path, known):
            raise InputError(Problem(key, f"no section is named {path[1]!r:.80}", suggestion(path[1], known)))


def _check_some_case_is_valid(plan: StudyPlan) -> None:
    """Refuses at once a mistake that every case shares, such as a misspelt key."""
    found = []
    for index in sorted(random.Random(0).sample(range(plan.size), min(plan.size, _TRIAL_CASES))):
        try:
            Model(plan.values(index))
        except InputError as error:
            found.append(error.problems)
        else:
            return
    shared = [problem for problem in found[0] if all(problem in problems for problems in found)]
    # A misspelt table is read as the one that it resembles, and what follows from that would mislead.
    typed = [p for p in shared if any(key_path(key)[: len(key_path(p.key))] == key_path(p.key) for key in plan.keys)]
    if shared or plan.size <= _TRIAL_CASES:
        raise InputError(typed or shared or found[0])
