"""A place in a building, and how results spell it."""

import re
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

Kind = Literal["column", "beam", "joint", "wall", "storey"]
_SPELLINGS: dict[Kind, str] = {
    "column": "column {number} of storey {storey}",
    "beam": "beam {number} of storey {storey}",
    "joint": "the joint above column {number} of storey {storey}",
    "wall": "storey {storey}, bay {number}",
    "storey": "storey {storey}",
}
_PARTS = r"foot|top|left end|right end|\d+% along|pushed \w+(?:, bearing on the column)?|bearing on the column"


@dataclass(frozen=True)
class Place:
    """Indices start at 0, and are spelt from 1. A beam or a joint belongs to the storey below it."""

    kind: Kind
    storey: int  # -1 is the foundation
    index: int = 0  # the column line or the bay, in its own frame
    frame: str = ""  # its name, if the file has [[frames]]
    part: str = ""  # of the member or the wall

    @property
    def whole(self) -> Self:
        return replace(self, part="")

    def __str__(self) -> str:
        text = _SPELLINGS[self.kind].format(number=self.index + 1, storey=self.storey + 1)
        return text + f" in frame {self.frame}" * bool(self.frame) + f", {self.part}" * bool(self.part)

    @classmethod
    def from_saved(cls, saved: object) -> Self:
        """The inverse of `str`, for the files of a result folder alone. Raises ValueError."""
        for kind, spelling in _SPELLINGS.items():
            pattern = spelling.format(number=r"(?P<number>\d+)", storey=r"(?P<storey>\d+)")
            if match := re.fullmatch(rf"{pattern}(?: in frame (?P<frame>.+?))?(?:, (?P<part>{_PARTS}))?", str(saved)):
                found = match.groupdict("")
                return cls(
                    kind, int(found["storey"]) - 1, int(found.get("number", 1)) - 1, found["frame"], found["part"]
                )
        raise ValueError("is not a place in a building")

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: object) -> Any:
        from pydantic_core import core_schema

        return core_schema.no_info_plain_validator_function(cls.from_saved)
