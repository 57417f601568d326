"""Coulomb's law on some rows of a problem."""

from typing import Any

import jpype  # type: ignore[import]
import numpy as np
from numpy.typing import ArrayLike, NDArray

from fillet._arrays import from_java, java_vector, real
from fillet._jvm import Java, calling_java, java

_FRICTION = "dev.fillet.Friction"


class Friction:
    """The value of the keyword `friction`. Make one with `cone` or `box`.

    A contact has a normal row, which keeps its bounds, and tangent rows, whose bounds the law replaces. The friction is
    at most mu times the normal force, and opposes any slip with that size. The forces are x, unless `on_w` is called.
    """

    def __init__(self, made: Java) -> None:
        self._java = made

    @staticmethod
    def cone(normal: ArrayLike, mu: ArrayLike) -> "Friction":
        """Bounds the tangent rows of each contact together: by a disc if there are two, and else by an interval.

        Parameters
        ----------
        normal : vector of integers
            For each row, the row that presses on it, counted from 0, or -1 if it is no tangent row.
        mu : number or vector
            One coefficient, or one for each contact in the order of the normal rows, or one for each row.
        """
        with calling_java():
            return Friction(java(_FRICTION).cone(_rows(normal), _coefficients(mu)))

    @staticmethod
    def box(normal: ArrayLike, mu: ArrayLike) -> "Friction":
        """As `cone`, but bounds each tangent row by itself, as ODE, Bullet and DART do. They call `normal` findex."""
        with calling_java():
            return Friction(java(_FRICTION).box(_rows(normal), _coefficients(mu)))

    @staticmethod
    def successive(rows: int, rows_per_contact: int) -> NDArray[Any]:
        """Returns `normal` for a problem whose rows are one contact after another, each with its normal row first."""
        with calling_java():
            return from_java(java(_FRICTION).successive(int(rows), int(rows_per_contact)))

    def on_w(self) -> "Friction":
        """Makes w the forces and x the slips, as in an elastic body whose unknowns are its displacements."""
        with calling_java():
            return Friction(self._java.onW())

    def __repr__(self) -> str:
        with calling_java():
            return f"<fillet {self._java}>"


def _rows(normal: ArrayLike) -> Java:
    values = real(normal, "normal")
    if values.ndim != 1 or not np.all((values == np.round(values)) & (np.abs(values) < 2**31)):
        raise ValueError("normal must be a vector of whole numbers: a row's index, or -1")
    return jpype.JArray.of(values.astype(np.int32))


def _coefficients(mu: ArrayLike) -> Java:
    values = real(mu, "mu")
    return float(values) if values.ndim == 0 else java_vector(values, "mu")


def friction_states(solution: Java, size: int) -> NDArray[Any]:
    """Returns 'open', 'sticking' or 'slipping' for each row of a contact, and 'none' for the others."""
    states = np.full(size, "none", dtype="U8")
    for state in list(java("dev.fillet.FrictionState").values())[1:]:
        states[from_java(solution.frictionRows(state))] = str(state.name()).lower()
    return states
