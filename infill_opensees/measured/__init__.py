"""Measured load-displacement curves: read what a laboratory produced, and give its metrics."""

from ..curves.envelope import Envelope
from .curve import MeasuredCurve, read_curve
from .record import RawRecord

__all__ = ["Envelope", "MeasuredCurve", "RawRecord", "read_curve"]
