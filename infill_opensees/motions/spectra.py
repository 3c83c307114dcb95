"""Elastic response to a ground motion that is straight between its samples, integrated exactly."""

import math

import numpy as np

from ..curves.metrics import Array

_FEWEST_SAMPLES_A_CYCLE = 6  # with fewer, the record's own steps miss the peak
_REFINED_SAMPLES_A_CYCLE = 20
_MOST_REFINEMENT = 20


def pseudo_acceleration(accelerations: Array, dt: float, period: float, damping: float) -> float:
    """The peak displacement times ω², in the record's unit, read at the record's steps as spectra usually are."""
    if period * _MOST_REFINEMENT < dt:  # rigid
        return float(np.abs(accelerations).max())
    if period < _FEWEST_SAMPLES_A_CYCLE * dt * (1 - 1e-9):
        parts = min(math.ceil(_REFINED_SAMPLES_A_CYCLE * dt / period), _MOST_REFINEMENT)
        samples = np.arange(len(accelerations))
        accelerations, dt = np.interp(np.arange(parts * samples[-1] + 1) / parts, samples, accelerations), dt / parts
    return float(np.abs(displacements(accelerations, dt, period, damping)).max() * (2 * math.pi / period) ** 2)


def displacements(accelerations: Array, dt: float, period: float, damping: float) -> Array:
    """Of an oscillator that starts at rest, relative to the ground: Duhamel's integral as a complex recurrence."""
    omega = 2 * math.pi / period
    pole = complex(-damping * omega, omega * math.sqrt(1 - damping**2))
    growth = np.expm1(pole * dt)
    of_end = (growth / (pole * dt) - 1) / pole
    state = (growth / pole - of_end) * accelerations[:-1] + of_end * accelerations[1:]  # from each step by itself
    # Each pass doubles the steps remembered. scipy.signal would do this too, but takes over a second to import.
    for lag in (2**power for power in range(len(state).bit_length())):
        state[lag:] += np.exp(pole * dt * lag) * state[:-lag]
    return np.asarray(np.append(0.0, -state.imag / pole.imag))
