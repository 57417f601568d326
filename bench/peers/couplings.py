"""The coupled maps. Both have the form m(z)ᵢ = max over j of zⱼ − cost(i, j)."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from peers.problem import Vector

Choice = tuple[NDArray[np.intp], Vector]
"""For each row, the best j and its cost."""


def impulse_control(z: Vector) -> Choice:
    """A jump from xᵢ to xⱼ on [−6, 6] costs 1 + |xᵢ − xⱼ| / 2."""
    slope = 0.5 * np.linspace(-6, 6, len(z))
    left = _running_argmax(z + slope)
    right = len(z) - 1 - _running_argmax((z - slope)[::-1])[::-1]
    left_cost, right_cost = 1 + slope - slope[left], 1 + slope[right] - slope
    go_left = z[left] - left_cost >= z[right] - right_cost
    return np.where(go_left, left, right), np.where(go_left, left_cost, right_cost)


def switching(z: Vector) -> Choice:
    """Three modes, stored one after another; a switch costs 0.002."""
    rows = np.arange(len(z))
    first, second = np.roll(rows, len(z) // 3), np.roll(rows, -(len(z) // 3))
    return np.where(z[first] >= z[second], first, second), np.full(len(z), 0.002)


def _running_argmax(values: Vector) -> NDArray[np.intp]:
    record = values == np.maximum.accumulate(values)
    return np.maximum.accumulate(np.where(record, np.arange(len(values)), 0))


COUPLINGS: dict[str, Callable[[Vector], Choice]] = {
    "impulse-control": impulse_control,
    "switching": switching,
}
