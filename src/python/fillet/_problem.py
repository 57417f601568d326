"""A problem, copied into the JVM."""

import copy
from collections.abc import Callable, Iterable
from typing import Any, Optional

import jpype  # type: ignore[import]
import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult

from fillet._arrays import (
    MatrixLike,
    Vector,
    is_operator,
    java_matrix,
    java_vector,
    matrix_function,
    real,
    vector_function,
)
from fillet._friction import Friction
from fillet._jvm import Callback, Java, calling_java, java
from fillet._options import java_options
from fillet.maps import Map, MapLike, _as_map, _derivative_check

_PROBLEM = "dev.fillet.Problem"


class Problem:
    """An immutable problem. Its arrays are copied once, and shared with the problems that `replace` makes.

    Parameters
    ----------
    M : sparse matrix, 2-D array or function
        With a matrix, w = M z + q. With a function F, w = F(z) + q; it needs `x0`, and `jac` or `jac_sparsity`.
    q : vector
        Optional with a function.
    jac : function
        Returns the Jacobian of F at z.
    jac_sparsity : matrix
        Stores an entry wherever the Jacobian can have one. Finite differences then find the values.
    **parts
        `lower`, `upper`, `map`, `upper_map`, `x0`, `coordinates`, `friction` and `names`, as in `replace`.
    """

    def __init__(
        self,
        M: MatrixLike,
        q: Optional[ArrayLike] = None,
        *,
        jac: Optional[Callable[[Vector], MatrixLike]] = None,
        jac_sparsity: Optional[MatrixLike] = None,
        **parts: Any,
    ) -> None:
        self._functions: list[Callback] = []
        self._map: Optional[Map] = None
        self._upper_map: Optional[Map] = None
        with calling_java():
            if callable(M) and not (is_operator(M) and jac is None and jac_sparsity is None):
                self._java, self._functions = _nonlinear(M, jac, jac_sparsity, parts.get("x0"))
                parts["q"] = q
            elif q is None or jac is not None or jac_sparsity is not None:
                raise TypeError("a matrix M needs q, and takes neither jac nor jac_sparsity")
            else:
                self._java = java(_PROBLEM).of(java_matrix(M, "M"), java_vector(q, "q"))
            vars(self).update(vars(self.replace(**parts)))

    def replace(
        self,
        *,
        M: Optional[MatrixLike] = None,
        q: Optional[ArrayLike] = None,
        lower: Optional[ArrayLike] = None,
        upper: Optional[ArrayLike] = None,
        map: Optional[MapLike] = None,
        upper_map: Optional[MapLike] = None,
        x0: Optional[ArrayLike] = None,
        coordinates: Optional[ArrayLike] = None,
        friction: Optional[Friction] = None,
        names: Optional[Iterable[object]] = None,
    ) -> "Problem":
        """Returns a problem with the given parts in place of this one's.

        Parameters
        ----------
        lower, upper : number or vector
            Fixed bounds, which may be infinite. With neither `lower` nor `map`, z >= 0.
        map, upper_map : Map, text or function
            The bounds m(z) from below and u(z) from above; see `fillet.maps`.
        x0 : vector
            The first iterate. It also picks the branch of a pointwise map.
        coordinates : 2-D array
            The position of each node of an elastic body, in 2 or 3 columns. They speed up the solve, and reports draw
            them.
        names : sequence
            A name for each row, which messages show beside its number.
        friction : Friction
            Coulomb's law, in place of the bounds of its tangent rows.
        """
        changed = copy.copy(self)
        with calling_java():
            made = _with_bounds(self._java, lower, upper)
            if M is not None:
                made = made.withMatrix(java_matrix(M, "M"))
            if q is not None:
                made = made.withQ(java_vector(q, "q"))
            if map is not None:
                changed._map = _as_map(map)
                made = made.withMap(changed._map._java)
            if upper_map is not None:
                changed._upper_map = _as_map(upper_map)
                made = made.withUpperMap(changed._upper_map._java)
            if x0 is not None:
                made = made.withStart(java_vector(x0, "x0"))
            if coordinates is not None:
                made = made.withCoordinates(_points(coordinates))
            if friction is not None:
                made = made.withFriction(_law(friction))
            if names is not None:
                made = made.withRowNames(_names(names))
        changed._java = made
        return changed

    def check(self, x: ArrayLike, tol: Optional[float] = None) -> OptimizeResult:
        """Judges an answer from anywhere, as a solve judges its own.

        The result has `success`, `message`, `residual`, `error_estimate` and `worst_row`, which counts from 0.
        """
        with calling_java():
            verdict = java("dev.fillet.Fillet").check(self._java, java_vector(x, "x"), java_options(tol=tol))
            return OptimizeResult(
                success=bool(verdict.isSolved()),
                message=str(verdict.message()),
                residual=float(verdict.residual()),
                error_estimate=float(verdict.errorEstimate()),
                worst_row=int(verdict.worstRow()),
            )

    def check_derivative(self, x: ArrayLike) -> OptimizeResult:
        """Compares the Jacobian of F at x with finite differences. That calls F twice for each unknown.

        The result has `success`, `message`, and the worst entry's `row`, `column`, `given` and `estimated`.
        """
        return _derivative_check(self._java, x)

    def __repr__(self) -> str:
        with calling_java():
            return f"<fillet {self._java}>"


def java_problem(problem: Problem) -> Java:
    if not isinstance(problem, Problem):
        raise TypeError(f"the problem must be a fillet.Problem, not a {type(problem).__name__}")
    return problem._java


def _names(names: Iterable[object]) -> Java:
    if isinstance(names, (str, bytes)):
        raise TypeError("names must have a name for each row, but is a single text")
    return java("java.util.Arrays").asList(jpype.JArray(jpype.JString)([str(name) for name in names]))


def _nonlinear(
    function: Callable[[Vector], ArrayLike],
    jac: Optional[Callable[[Vector], MatrixLike]],
    sparsity: Optional[MatrixLike],
    x0: Optional[ArrayLike],
) -> tuple[Java, list[Callback]]:
    if x0 is None or (jac is None) == (sparsity is None):
        raise TypeError("a function F needs x0, and either jac or jac_sparsity")
    values = vector_function(function, "F")
    if jac is None:
        return java(_PROBLEM).nonlinear(values.java, java_matrix(sparsity, "jac_sparsity")), [values]
    slopes = matrix_function(jac, "jac")
    return java(_PROBLEM).nonlinear(int(np.size(x0)), values.java, slopes.java), [values, slopes]


def _law(friction: object) -> Java:
    if not isinstance(friction, Friction):
        raise TypeError("friction must come from Friction.cone(normal, mu) or Friction.box(normal, mu)")
    return friction._java


def _points(coordinates: ArrayLike) -> Java:
    points = real(coordinates, "coordinates")
    if points.ndim != 2:
        raise ValueError(f"coordinates must have a row for each node, but have the shape {points.shape}")
    return jpype.JArray.of(np.ascontiguousarray(points))


def _with_bounds(problem: Java, lower: Optional[ArrayLike], upper: Optional[ArrayLike]) -> Java:
    def vector(bound: ArrayLike, name: str) -> Java:
        values = real(bound, name)
        return java_vector(np.full(int(problem.size()), values) if values.ndim == 0 else values, name)

    if lower is None:
        return problem if upper is None else problem.withUpper(vector(upper, "upper"))
    if upper is None:
        return problem.withLower(vector(lower, "lower"))
    return problem.withBounds(vector(lower, "lower"), vector(upper, "upper"))
