"""Each parallel frame's part of the base shear."""

from dataclasses import dataclass

from ..curves.metrics import Array, peak_row
from ..response.response import Response


@dataclass(frozen=True)
class FrameShare:
    """Of all `count` frames together, in kN."""

    name: str
    count: int
    weight: float  # the gravity load on their columns
    initial_share: float | None
    shear_at_peak: float
    share_at_peak: float | None


def frame_shares(response: Response) -> list[FrameShare] | None:
    """None for a model without [[frames]]."""
    frames = response.building.frames
    if not frames[0].name:
        return None
    peak, first = peak_row(response.shear), min(1, len(response.shear) - 1)

    def share(shears: Array, row: int) -> float | None:
        return float(shears[row] / response.shear[row]) if response.shear[row] > 0 else None

    return [
        FrameShare(
            name=frame.name,
            count=frame.count,
            weight=frame.count * sum(frame.column_gravity(0, line) for line in range(len(frame.lines))) / 1000,
            initial_share=share(shears, first),
            shear_at_peak=float(shears[peak]),
            share_at_peak=share(shears, peak),
        )
        for frame, shears in zip(frames, response.frame_shears.T, strict=True)
    ]
