"""What check.json holds, key for key: mm, kN, kN m and kPa, with storeys and bays counted from 1."""

from dataclasses import dataclass, field

from ...description.notes import Assumption
from ...files.records import OPTIONAL
from ...struts.summary import StrutSummary


@dataclass(frozen=True)
class Governing:
    """A code's weakest mode."""

    mode: str
    nominal: float
    resistance_factor: float | None
    factored_mode: str | None
    factored: float | None
    excludes_walls: str | None

    @property
    def design(self) -> float:
        """The nominal strength stands in where the code's resistance factor is not known."""
        return self.nominal if self.factored is None else self.factored


@dataclass(frozen=True)
class Spread:
    least: float
    median: float
    greatest: float
    ratio: float


@dataclass(frozen=True)
class Spreads:
    widths: Spread | None
    strengths: Spread | None
    modes: dict[str, Spread | None]


@dataclass(frozen=True)
class Cautions:
    """By method: "out of range", "in doubt", or both."""

    widths: dict[str, list[str]]
    strengths: dict[str, list[str]]


@dataclass(frozen=True)
class Unavailable:
    """By method: why it has no value."""

    widths: dict[str, str]
    strengths: dict[str, str]


@dataclass(frozen=True)
class OutOfPlane:
    nominal: float | None
    factored: float | None
    load: float | None
    passes: bool | None
    reason: str | None


@dataclass(frozen=True)
class Detailing:
    slenderness: float
    slenderness_passes: bool | None
    gap_factor: float
    connector_spacing: float | None
    connector_spacing_limit: float
    connector_spacing_passes: bool | None


@dataclass(frozen=True)
class DesignForces:
    axial: float
    analysis_shear: float
    analysis_moment: float
    shear: float
    moment: float


@dataclass(frozen=True)
class FrameForces:
    load_given: bool
    base_shear: float
    strut_horizontal: float
    strut_vertical: float
    utilisation: float
    column: DesignForces
    beam: DesignForces


@dataclass(frozen=True)
class PanelSummary:
    storey: int
    bay: int
    participating: bool
    widths: dict[str, float]
    strengths: dict[str, float]
    codes: dict[str, dict[str, float]]  # nominal strengths, by code and mode
    factored: dict[str, dict[str, float]]
    governing: dict[str, Governing]
    spread: Spreads
    cautions: Cautions
    unavailable: Unavailable
    inclined_strength: float
    out_of_plane: OutOfPlane
    detailing: Detailing
    frame_forces: FrameForces | None
    frame: str | None = field(default=None, metadata=OPTIONAL)


@dataclass(frozen=True)
class CheckSummary:
    format: int
    name: str
    units: str
    elastic_stiffness: float
    panels: list[PanelSummary]
    struts: list[StrutSummary]
    assumptions: list[Assumption]
    warnings: list[str]
    versions: dict[str, str]
    code: str | None = field(default=None, metadata=OPTIONAL)  # the one code that was asked for
