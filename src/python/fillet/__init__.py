"""Solves large sparse implicit complementarity problems.

Find z with z - m(z) >= 0, w = M z + q >= 0 and (z - m(z)) . w = 0:

    result = fillet.solve(M, q, lower=obstacle)
    if result.success:
        z = result.x

The solver runs in a JVM inside this process, which starts on first use.
"""

from fillet import _jvm, maps
from fillet._friction import Friction
from fillet._jvm import environment
from fillet._options import Progress
from fillet._problem import Problem
from fillet._report import write_report, write_vtk
from fillet._result import Fault, Result
from fillet._sensitivity import Sensitivity, sensitivity
from fillet._solver import Solver, solve

__version__ = _jvm.version()

__all__ = [
    "Fault",
    "Friction",
    "Problem",
    "Progress",
    "Result",
    "Sensitivity",
    "Solver",
    "environment",
    "maps",
    "sensitivity",
    "solve",
    "write_report",
    "write_vtk",
]
