"""The result of a solve."""

import html
from typing import Any, NamedTuple, Optional

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import OptimizeResult

from fillet._arrays import from_java
from fillet._jvm import Java


class Fault(NamedTuple):
    """Something that is wrong with a problem, as it was found after a failure."""

    kind: str
    """'not_finite', 'wrong_jacobian', 'empty_row', 'empty_column', 'negative_diagonal', 'negated', 'bad_scaling',
    'floating_part' or 'contradiction'. Later releases may add kinds."""
    rows: NDArray[np.int32]
    """They count from 0. The message names the first."""
    column: Optional[int]
    message: str


def fault(made: Java) -> Fault:
    column = int(made.column())
    kind = str(made.kind().name()).lower()
    return Fault(kind, from_java(made.rows()), None if column < 0 else column, str(made.message()))


class Result(OptimizeResult):  # type: ignore[misc]
    """SciPy's result, with a short summary. Unless it is a copy, it also keeps the solution in the JVM."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (dict(self),)

    def _summary(self) -> list[tuple[str, str]]:
        mask = self.active_mask
        return [
            ("status", self.status),
            ("message", self.message),
            ("x", np.array2string(self.x, precision=6, threshold=6, max_line_width=1000)),
            ("rows", f"{mask.size:,}: {np.sum(mask < 0):,} on the lower bound, {np.sum(mask > 0):,} on the upper"),
            ("residual", f"{self.residual:.1e}"),
            ("error", f"about {self.error_estimate:.0e} in x" if np.isfinite(self.error_estimate) else "not measured"),
            ("work", f"iterations {self.nit:,}; factorizations {self.factorizations:,}; {self.elapsed:.3g} s"),
            ("route", self.route),
            ("fields", ", ".join(self)),
        ]

    def __repr__(self) -> str:
        return "\n".join(f"{name:>8}: {text}" for name, text in self._summary())

    def _repr_html_(self) -> str:
        # The class keeps MathJax from reading a $ in a row's name.
        cell = "<td class='tex2jax_ignore mathjax_ignore' style='text-align:left'>"
        rows = (f"<tr><th>{name}</th>{cell}{html.escape(text)}</td></tr>" for name, text in self._summary())
        return f"<table>{''.join(rows)}</table>"


def attach(result: Result, solution: Java) -> Result:
    """An ordinary attribute would become one of the result's fields."""
    object.__setattr__(result, "_java", solution)
    return result


def java_solution(result: Result) -> Java:
    if not isinstance(result, OptimizeResult):
        raise TypeError(f"the result must come from a solve, but is a {type(result).__name__}")
    if "_java" not in vars(result):
        raise ValueError("this result is a copy, or was pickled: solve again with x0=result.x, and pass that result")
    return vars(result)["_java"]
