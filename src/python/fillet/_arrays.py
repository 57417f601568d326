"""Copies vectors and matrices between NumPy and the JVM."""

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

import jpype.nio  # type: ignore[import]
import numpy as np
import scipy.sparse
import scipy.sparse.linalg
from numpy.typing import ArrayLike, NDArray

from fillet._jvm import Callback, Java, java

Vector = NDArray[np.float64]

MatrixLike = Any
"""A sparse matrix or array of SciPy, or what NumPy takes for a 2-D array."""

_MOST_ENTRIES = np.iinfo(np.int32).max
_CHUNK = 2**26
"""Elements for one copy. A Java buffer holds less than 2 GiB."""


def is_operator(given: object) -> bool:
    return isinstance(given, scipy.sparse.linalg.LinearOperator)


def real(values: ArrayLike, name: str) -> Vector:
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise ValueError(f"{name} has masked entries")
    if is_operator(values):
        raise TypeError(f"{name} is a LinearOperator, but Fillet needs the entries: pass a sparse matrix or an array")
    if scipy.sparse.issparse(values):
        raise TypeError(f"{name} must be dense, but is a sparse matrix: pass its toarray()")
    array = np.asarray(values)
    if array.dtype == object and array.ndim == 0:
        if callable(values) and name in ("lower", "upper"):
            raise TypeError(f"{name} must hold numbers, but is a function: a bound that depends on z is a map")
        raise TypeError(f"{name} must be an array of real numbers, not a {type(values).__name__}")
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return array.astype(np.float64, copy=False)


def java_vector(values: ArrayLike, name: str) -> Java:
    """Takes a 1-D array, or a single row or column."""
    array = real(values, name)
    if array.ndim != 1 and not (array.ndim == 2 and 1 in array.shape):
        raise ValueError(f"{name} must be a vector, but has the shape {array.shape}")
    return _copy_in(array.ravel(), np.float64)


def java_matrix(matrix: MatrixLike, name: str) -> Java:
    if not scipy.sparse.issparse(matrix):
        matrix = real(matrix, name)
    if matrix.ndim != 2:
        raise ValueError(f"{name} must be a matrix, but has the shape {matrix.shape}")
    compressed = matrix.tocsr() if scipy.sparse.issparse(matrix) else scipy.sparse.csr_matrix(matrix)
    entries = int(compressed.indptr[-1])
    if max(entries, *compressed.shape) >= _MOST_ENTRIES:
        raise ValueError(f"{name} must have fewer than 2**31 rows, columns and entries")
    arguments = (
        *map(java("java.lang.Integer"), map(int, compressed.shape)),
        _copy_in(compressed.indptr, np.int32),
        _copy_in(compressed.indices[:entries], np.int32),
        _copy_in(real(compressed.data[:entries], name), np.float64),
    )
    try:
        return _adopt_csr().invoke(None, *arguments)
    except java("java.lang.reflect.InvocationTargetException") as error:
        raise error.getCause() from None


@cache
def _adopt_csr() -> Java:
    """The public factories would copy the arrays a second time."""
    methods = java("dev.fillet.sparse.SparseMatrix").class_.getDeclaredMethods()
    method = next(method for method in methods if method.getName() == "adoptCsr")
    method.setAccessible(True)
    return method


def _copy_in(values: NDArray[Any], kind: type) -> Java:
    """Goes through a buffer, since JPype's own conversion takes one element at a time."""
    source = np.require(values, kind, ["C", "A"])
    target = jpype.JArray(jpype.JInt if kind is np.int32 else jpype.JDouble)(source.size)
    for start in range(0, source.size, _CHUNK):
        chunk = source[start:start + _CHUNK]
        # Java holds what it is given until some later collection. This view, unlike the chunk, does not hold the array.
        view = (ctypes.c_char * chunk.nbytes).from_address(chunk.ctypes.data)
        buffer = jpype.nio.convertToDirectBuffer(view).order(java("java.nio.ByteOrder").nativeOrder())
        (buffer.asIntBuffer() if kind is np.int32 else buffer.asDoubleBuffer()).get(target, start, chunk.size)
    return target


def from_java(array: Java) -> NDArray[Any]:
    """Returns a writable copy of a Java array."""
    return np.array(memoryview(array))


def vector_function(function: Callable[[Vector], ArrayLike], name: str) -> Callback:
    return _function("UnaryOperator", function, java_vector, name)


def matrix_function(function: Callable[[Vector], MatrixLike], name: str) -> Callback:
    return _function("Function", function, java_matrix, name)


def _function(kind: str, function: Callable[[Vector], Any], convert: Callable[[Any, str], Java], name: str) -> Callback:
    require_callable(function, name)
    value = f"the value of {name}"
    return Callback(f"java.util.function.{kind}", "apply", lambda z: convert(function(from_java(z)), value))


def require_callable(function: object, name: str) -> None:
    if not callable(function):
        raise TypeError(f"{name} must be callable, not {type(function).__name__}")
