"""Solves large sparse implicit complementarity problems.

Find z with z - m(z) >= 0, w = M z + q >= 0 and (z - m(z)) . w = 0:

    result = fillet.solve(M, q, lower=obstacle)
    if result.success:
        z = result.x

The solver runs in a JVM inside this process, which starts on first use.
"""

from fillet import maps
from fillet._friction import Friction
from fillet._jvm import environment
from fillet._options import Progress
from fillet._problem import Problem
from fillet._solver import Solver, solve

__all__ = ["Friction", "Problem", "Progress", "Solver", "environment", "maps", "solve"]
