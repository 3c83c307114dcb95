"""The size of the largest study."""

from numbers import Integral
from typing import Any

from ...errors import InputError, Problem

MAX_CASES = 100_000
MAX_KEYS = 100
MAX_WORKERS = 512


def whole_number(value: Any, key: str, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        raise InputError(
            Problem(key, f"{value!r:.40} is outside the limits", f"Give a whole number from {least} to {most:,}.")
        )
    return int(value)


def check_key_count(count: int) -> None:
    if count > MAX_KEYS:
        raise InputError(Problem("", f"{count} varied keys exceed the limit of {MAX_KEYS}", "Vary fewer."))
