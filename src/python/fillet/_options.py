"""Turns keywords into the JVM's options."""

import operator
from collections.abc import Callable
from typing import NamedTuple, Optional

from fillet._arrays import require_callable
from fillet._jvm import Callback, Java, java, signal_poll

_LONGEST_NANOS = 2**63 - 1
_PAPER = {
    "alpha": "withAlpha",
    "beta": "withBeta",
    "smoothing": "withSmoothing",
    "continuation": "withContinuation",
    "xi1": "withXi1",
    "xi2": "withXi2",
    "extra_steps": "withExtraSteps",
    "relaxation": "withRelaxation",
    "frozen_map": "withFrozenMap",
}


class Progress(NamedTuple):
    """One judged iterate, as a callback hears of it."""

    step: int
    phase: str
    residual: float
    elapsed: float
    """Seconds since the solve began."""


def java_options(
    *,
    method: str = "auto",
    backend: str = "auto",
    tol: Optional[float] = None,
    maxiter: Optional[int] = None,
    time_limit: Optional[float] = None,
    threads: Optional[int] = None,
    **paper: float,
) -> Java:
    options = java("dev.fillet.Options").defaults()
    options = options.withMethod(_constant("Method", method)).withBackend(_constant("Backend", backend))
    if tol is not None:
        options = options.withTolerance(float(tol))
    if maxiter is not None:
        options = options.withMaxIterations(operator.index(maxiter))
    if time_limit is not None:
        nanos = int(min(time_limit * 1e9, _LONGEST_NANOS))
        options = options.withTimeLimit(java("java.time.Duration").ofNanos(nanos))
    if threads is not None:
        options = options.withThreads(operator.index(threads))
    for name, value in paper.items():
        if name not in _PAPER:
            raise TypeError(f"there is no option '{name}'")
        options = getattr(options, _PAPER[name])(value)
    return options.withCancellation(signal_poll())


def _constant(enum: str, name: str) -> Java:
    constants = {str(constant.name()).lower(): constant for constant in java(f"dev.fillet.{enum}").values()}
    if name not in constants:
        raise ValueError(f"the {enum.lower()} is {name!r} but must be one of {', '.join(constants)}")
    return constants[name]


def listener(callback: Callable[[Progress], object]) -> Callback:
    def accept(event: Java) -> None:
        callback(progress(event))

    require_callable(callback, "callback")
    return Callback("java.util.function.Consumer", "accept", accept)


def progress(event: Java) -> Progress:
    return Progress(int(event.step()), str(event.phase()), float(event.residual()), seconds(event.elapsed()))


def seconds(duration: Java) -> float:
    return int(duration.toNanos()) / 1e9
