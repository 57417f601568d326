"""The maps m that bound z from below, as `map`, or from above, as `upper_map`.

Outside its domain a function should return NaN, as NumPy's do. What it raises reaches the caller of the solve.
"""

from collections.abc import Callable
from typing import Optional, Union

from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult

from fillet._arrays import (
    MatrixLike,
    Vector,
    from_java,
    java_matrix,
    java_vector,
    matrix_function,
    require_callable,
    vector_function,
)
from fillet._jvm import Callback, Java, calling_java, java

__all__ = ["Map", "MapLike", "affine", "coupled", "formula", "maximum", "minimum", "per_row", "pointwise"]

_MAPS = "dev.fillet.ImplicitMap"


class Map:
    """A map, as the functions of this module make it. Calling it gives m(z)."""

    def __init__(self, made: Java, *parts: object) -> None:
        """The parts are the callbacks and the maps that it needs to stay alive."""
        self._java = made
        self._parts = parts

    def __call__(self, z: ArrayLike) -> Vector:
        with calling_java():
            return from_java(self._java.apply(java_vector(z, "z")))

    def check_derivative(self, z: ArrayLike) -> OptimizeResult:
        """Compares the Jacobian at z with finite differences, as `Problem.check_derivative` does for F."""
        return _derivative_check(self._java, z)

    def __repr__(self) -> str:
        with calling_java():
            return f"<fillet map: {self._java}>"


MapLike = Union[Map, str, Callable[[Vector], ArrayLike]]
"""A text stands for formula(text), and a function for coupled(function)."""


def formula(text: str, /, **parameters: ArrayLike) -> Map:
    """A pointwise map such as 'a + sqrt(z)', where each parameter has a value for every row. It never calls Python."""
    with calling_java():
        values = java("java.util.HashMap")({name: java_vector(value, name) for name, value in parameters.items()})
        return Map(java(_MAPS).formula(text, values) if parameters else java(_MAPS).formula(text))


def pointwise(function: Callable[[float], float], derivative: Optional[Callable[[float], float]] = None) -> Map:
    """m[i] = function(z[i]), called with one number at a time. The derivative defaults to finite differences."""
    def wrap(given: Callable[[float], float]) -> Callback:
        require_callable(given, "a pointwise map")
        return Callback("java.util.function.DoubleUnaryOperator", "applyAsDouble", lambda z: float(given(float(z))))

    with calling_java():
        return _calling("pointwise", wrap(function), None if derivative is None else wrap(derivative))


def per_row(
    function: Callable[[int, float], float], derivative: Optional[Callable[[int, float], float]] = None
) -> Map:
    """m[i] = function(i, z[i]), called with one row at a time. The derivative defaults to finite differences."""
    def wrap(given: Callable[[int, float], float]) -> Callback:
        require_callable(given, "a map for each row")
        return Callback(f"{_MAPS}$RowFunction", "apply", lambda row, z: float(given(int(row), float(z))))

    with calling_java():
        return _calling("perRow", wrap(function), None if derivative is None else wrap(derivative))


def affine(B: MatrixLike, c: ArrayLike) -> Map:
    """m = B z + c. An offset of -inf leaves its row unbounded from below, and one of inf from above."""
    with calling_java():
        return Map(java(_MAPS).affine(java_matrix(B, "B"), java_vector(c, "c")))


def coupled(function: Callable[[Vector], ArrayLike], jac: Optional[Callable[[Vector], MatrixLike]] = None) -> Map:
    """m = function(z), whose rows may depend on all of z. Without its Jacobian, differences stand in."""
    with calling_java():
        values = vector_function(function, "the map")
        if jac is None:
            return _calling("fromValues", values, None)
        return _calling("coupled", values, matrix_function(jac, "the map's Jacobian"))


def maximum(*maps: MapLike) -> Map:
    """The largest of the maps, row by row."""
    with calling_java():
        pieces = [_as_map(given) for given in maps]
        return Map(java(_MAPS).max(*(piece._java for piece in pieces)), *pieces)


def minimum(*maps: MapLike) -> Map:
    """The smallest of the maps, row by row."""
    with calling_java():
        pieces = [_as_map(given) for given in maps]
        return Map(java(_MAPS).min(*(piece._java for piece in pieces)), *pieces)


def _calling(factory: str, values: Callback, slopes: Optional[Callback]) -> Map:
    callbacks = [values] if slopes is None else [values, slopes]
    return Map(getattr(java(_MAPS), factory)(*(callback.java for callback in callbacks)), *callbacks)


def _derivative_check(owner: Java, z: ArrayLike) -> OptimizeResult:
    with calling_java():
        check = owner.checkDerivative(java_vector(z, "z"))
        return OptimizeResult(
            success=bool(check.isConsistent()),
            message=str(check),
            row=int(check.row()),
            column=int(check.column()),
            given=float(check.given()),
            estimated=float(check.estimated()),
        )


def _as_map(given: MapLike) -> Map:
    if isinstance(given, Map):
        return given
    return formula(given) if isinstance(given, str) else coupled(given)
