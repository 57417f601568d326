"""Finds a peer's fastest setting, and the fewest steps it needs with it."""

from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter
from typing import Optional, Protocol

from peers.problem import ACCURACY, Vector, relative_error

Stop = Callable[[int, Vector], bool]
"""Given the steps taken and the iterate, says whether to end the solve."""

CUT_OFF = 1.2
"""A setting is abandoned once it has taken this many times the best so far."""

NOISY_SECONDS = 0.1
"""One trial shorter than this is too noisy to rank settings by."""


class Peer(Protocol):
    def solve(self, setting: str, stop: Stop) -> Vector:
        """Solves from scratch, set-up included."""


@dataclass(frozen=True)
class Trial:
    setting: str
    steps: int
    seconds: float
    accurate: bool


def race(peer: Peer, settings: list[str], reference: Vector, cap: float) -> list[Trial]:
    """Tries every setting, none for much longer than `cap` seconds."""
    # Otherwise the first setting alone would pay for the process's first use of memory.
    timed_solve(peer, settings[0], steps=1)
    trials = []
    for setting in settings:
        trial = _try(peer, setting, reference, cap)
        if trial.seconds < NOISY_SECONDS:
            again = [_try(peer, setting, reference, cap) for _ in range(2)]
            trial = min(trial, *again, key=lambda t: (not t.accurate, t.seconds))
        if trial.accurate:
            cap = min(cap, CUT_OFF * trial.seconds)
        trials.append(trial)
    return trials


def winner(trials: list[Trial]) -> Optional[Trial]:
    accurate = [trial for trial in trials if trial.accurate]
    return min(accurate, key=lambda trial: trial.seconds) if accurate else None


def timed_solve(peer: Peer, setting: str, steps: int) -> tuple[float, Vector]:
    began = perf_counter()
    z = peer.solve(setting, lambda taken, _: taken >= steps)
    return perf_counter() - began, z


def _try(peer: Peer, setting: str, reference: Vector, cap: float) -> Trial:
    steps, checking = 0, 0.0

    def stop(taken: int, z: Vector) -> bool:
        nonlocal steps, checking
        now = perf_counter()
        steps = taken
        late = now - began - checking > cap
        done = late or relative_error(z, reference) <= ACCURACY
        checking += perf_counter() - now
        return done

    began = perf_counter()
    z = peer.solve(setting, stop)
    seconds = perf_counter() - began - checking
    return Trial(setting, steps, seconds, relative_error(z, reference) <= ACCURACY)
