"""One degree of freedom under many motions at once: a frame's spring beside its walls', by central differences."""

import math
from dataclasses import dataclass

import numpy as np

from ...curves.metrics import Array
from ...description.units import GRAVITY
from ...motions.motion import Motion

_STEPS_A_PERIOD = 30
_LONGEST_STEP = 0.02  # s
_PINCHING = np.array([1.0, 2.5])  # of the frame and the walls: reloading follows this power of the way to the last peak


@dataclass(frozen=True)
class Oscillator:
    """Forces are per unit of mass, mm/s². The backbones leave out gravity, which takes `leaning` times the sway."""

    sways: Array  # mm, rising from 0 to where it collapses
    backbones: Array  # by spring (frame, walls), point
    leaning: float
    period: float
    bare_period: float
    damping: float

    def peaks(self, motions: list[Motion], scales: Array) -> Array:
        """The greatest sway under each motion (rows) at each of its scales (columns)."""
        dt = min(self.period / _STEPS_A_PERIOD, _LONGEST_STEP)
        order = sorted(range(len(motions)), key=lambda number: -motions[number].duration)
        pushes = [_mean_accelerations(motions[number], dt, self.bare_period) for number in order]
        table = np.zeros((len(pushes[0]), len(pushes), 1))
        for column, push in enumerate(pushes):
            table[: len(push), column, 0] = push
        springs, factors = _Springs(self, scales.shape), scales[order]
        sway, velocity, peaks = (np.zeros(scales.shape) for _ in range(3))
        omega, end, live = 2 * math.pi / self.period, self.sways[-1], len(pushes)
        viscosity = np.full(scales.shape, 2 * self.damping * omega)
        force = np.zeros(scales.shape)
        for step, ground in enumerate(table):
            while len(pushes[live - 1]) <= step:  # the shorter motions drop out
                live -= 1
            half = viscosity[:live] * dt / 2
            velocity = (velocity[:live] * (1 - half) - dt * (force[:live] + factors[:live] * ground[:live])) / (
                1 + half
            )
            moved = np.clip(sway[:live] + dt * velocity, -end, end)
            force = springs.move(moved, moved - sway[:live]) - self.leaning * moved
            sway, size = moved, np.abs(moved)
            if (further := size > peaks[:live]).any():
                peaks[:live][further] = size[further]
                secant = np.sqrt(np.maximum(force[further] / moved[further], 0.0))
                viscosity[:live][further] = 2 * self.damping * np.clip(secant, 2 * math.pi / self.bare_period, omega)
        return np.asarray(peaks[np.argsort(order)])


class _Springs:
    """Each unloads at its first stiffness, and reloads from where it lost its force towards its peak that way."""

    def __init__(self, oscillator: Oscillator, shape: tuple[int, ...]) -> None:
        self.sways, self.backbones = oscillator.sways, oscillator.backbones
        secants = self.backbones[:, 1:] / self.sways[1:]
        self.stiffness = secants.max(axis=1)[:, None, None]
        self.force, self.start = np.zeros((2, *shape)), np.zeros((2, *shape))
        self.reach = np.full((2, *shape), self.sways[1])  # by direction
        self.pinching = _PINCHING[:, None, None]

    def backbone(self, sway: Array) -> Array:
        return np.array([np.interp(sway, self.sways, forces) for forces in self.backbones])

    def move(self, sway: Array, change: Array) -> Array:
        live = len(sway)
        force, start, reach = self.force[:, :live], self.start[:, :live], self.reach[:, :live]
        trial = force + self.stiffness * change
        np.copyto(start, sway - trial / np.maximum(self.stiffness, 1e-12), where=trial * force <= 0)
        np.maximum(reach[0], sway, out=reach[0])
        np.maximum(reach[1], -sway, out=reach[1])
        sign = np.where(change >= 0, 1.0, -1.0)
        target = np.where(change >= 0, reach[0], reach[1])
        strength = self.backbone(target)
        way = np.clip((sign * (sway - start)) / np.maximum(target - sign * start, 1e-9), 0.0, 1.0)
        damaged = np.clip(2 - 2 * strength / np.maximum(self.stiffness * target, 1e-12), 0.0, 1.0)
        bound = np.maximum(strength * way ** (1 + (self.pinching - 1) * damaged), np.where(way < 1, sign * force, 0.0))
        force[:] = sign * np.minimum(sign * trial, bound)
        return np.asarray(force.sum(axis=0))


def _mean_accelerations(motion: Motion, dt: float, after: float) -> Array:
    """Over each step, mm/s², so that no impulse falls between them."""
    samples = motion.accelerations * GRAVITY
    velocities = np.append(0.0, np.cumsum(samples[1:] + samples[:-1]) * motion.dt / 2)
    edges = np.arange(-dt / 2, motion.duration + after, dt)
    return np.asarray(np.diff(np.interp(edges, motion.dt * np.arange(len(samples)), velocities)) / dt)
