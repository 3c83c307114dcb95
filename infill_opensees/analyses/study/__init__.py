"""Studies: one model pushed many times, over a grid of values or a random sample of them."""

from .api import sweep

__all__ = ["sweep"]
