"""A page about a solve, and its fields for ParaView."""

import operator
import os
from collections.abc import Sequence
from typing import Optional, Union

import jpype  # type: ignore[import]
import numpy as np
from numpy.typing import ArrayLike

from fillet._jvm import Java, calling_java, java
from fillet._problem import Problem, _points, java_problem
from fillet._result import Result, java_solution

PathLike = Union[str, "os.PathLike[str]"]


def write_report(
    path: PathLike,
    problem: Problem,
    result: Result,
    *,
    coordinates: Optional[ArrayLike] = None,
    cells: Optional[ArrayLike] = None,
    shape: Optional[Sequence[int]] = None,
    title: Optional[str] = None,
) -> None:
    """Writes a self-contained HTML page about the result of solving this problem, whatever its status.

    Parameters
    ----------
    coordinates : 2-D array
        A row of 1 to 3 numbers for each point; by default the problem's. Each point has the same number of rows.
    cells : 2-D array of integers
        A row for each cell, with its points counted from 0 in VTK's order.
    shape : one to three sizes
        The grid on which the points lie, the index that runs fastest first. That is NumPy's shape reversed.
    """
    with calling_java():
        report = _report(problem, result, coordinates, cells, shape)
        (report if title is None else report.withTitle(title)).writeHtml(_path(path))


def write_vtk(
    path: PathLike,
    problem: Problem,
    result: Result,
    *,
    coordinates: Optional[ArrayLike] = None,
    cells: Optional[ArrayLike] = None,
    shape: Optional[Sequence[int]] = None,
) -> None:
    """Writes z, w, the gap and the contact state to a .vtu file. The keywords are those of `write_report`."""
    with calling_java():
        _report(problem, result, coordinates, cells, shape).writeVtk(_path(path))


def _report(
    problem: Problem,
    result: Result,
    coordinates: Optional[ArrayLike],
    cells: Optional[ArrayLike],
    shape: Optional[Sequence[int]],
) -> Java:
    report = java("dev.fillet.report.Report").of(java_problem(problem), java_solution(result))
    if coordinates is not None:
        points = np.reshape(coordinates, (-1, 1)) if np.ndim(coordinates) == 1 else coordinates
        report = report.withPoints(_points(points))
    if cells is not None:
        report = report.withCells(_cells(cells))
    if shape is not None:
        report = report.withGrid(*map(operator.index, shape))
    return report


def _cells(cells: ArrayLike) -> Java:
    nodes = np.asarray(cells)
    if nodes.dtype.kind not in "iu":
        raise TypeError(f"cells must hold integers, not {nodes.dtype}")
    if nodes.ndim != 2 or nodes.size == 0:
        raise ValueError(f"cells must have a row for each cell, but have the shape {nodes.shape}")
    narrow = np.ascontiguousarray(nodes, dtype=np.int32)
    if not np.array_equal(narrow, nodes):
        raise ValueError("cells must name points below 2**31")
    return jpype.JArray.of(narrow)


def _path(path: PathLike) -> Java:
    return java("java.io.File")(os.path.abspath(os.fspath(path))).toPath()
