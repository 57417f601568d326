"""Compares an output with the one shown, apart from what depends on the machine or on the solver's tuning."""

import math
import re

_VARYING = re.compile(r"^ *(time|work|route|backend|residual|error)(: |  ).*\n( {8}.*\n)*", re.MULTILINE)
"""A labelled line, with the indented ones that continue it."""
_NUMBER = re.compile(r"(-?\d+\.\d+(?:e[-+]?\d+)?)")


def _parts(output: str) -> list[str]:
    """Returns text and decimal numbers in turn."""
    return _NUMBER.split(" ".join(_VARYING.sub(r"\1\n", output).split()))


def agree(shown: str, printed: str) -> bool:
    ours, theirs = _parts(shown), _parts(printed)
    return ours[::2] == theirs[::2] and all(
        math.isclose(float(a), float(b), rel_tol=1e-6, abs_tol=1e-8) for a, b in zip(ours[1::2], theirs[1::2])
    )
