"""Solves problems, and reports as SciPy does."""

import weakref
from typing import Any, Optional

import numpy as np
from numpy.typing import ArrayLike

from fillet._arrays import MatrixLike, from_java
from fillet._friction import friction_states
from fillet._jvm import Java, calling_java, java
from fillet._options import java_options, listener, progress, seconds
from fillet._problem import Problem
from fillet._result import Result, attach, fault

_PARTS = ("lower", "upper", "map", "upper_map", "x0", "coordinates", "friction", "names", "jac", "jac_sparsity")


def solve(M: MatrixLike, q: Optional[ArrayLike] = None, **keywords: Any) -> Result:
    """Finds z with z - m(z) >= 0, w = M z + q >= 0 and (z - m(z)) . w = 0.

    Parameters
    ----------
    M, q, lower, upper, map, upper_map, x0, coordinates, friction, names, jac, jac_sparsity
        As for `Problem`. M may also be a `Problem`, whose parts the others then replace.
    method, backend, tol, maxiter, time_limit, threads, callback
        As for `Solver`.

    Returns
    -------
    Result
        Ask `success` first: without it, `x` is only the best iterate, and `status` and `message` say why.
        Also `w`, `residual`, `active_mask`, `certificate`, `nit`, `factorizations`, `backend`, `fallback_reason`,
        `route`, `elapsed`, `worst_row`, `diagnosis`, `history`, and `error_estimate` for the largest error of `x`.
        With friction, `friction_state` tells what the contact of each row does.

    Raises
    ------
    ValueError, TypeError
        For bad input. A problem that is not solved raises nothing.
    """
    parts = {name: keywords.pop(name) for name in _PARTS if name in keywords}
    with Solver(**keywords) as solver:
        return solver.solve(M, q, **parts)


class Solver:
    """Solves a sequence of problems. It keeps what still holds, and starts from the last solution unless given `x0`.

    Close it, or use it in a `with` statement, to free its memory and threads at once.

    Parameters
    ----------
    method : 'auto', 'smn', 'msmn', 'sm', 'modulus' or 'amsor'
    backend : 'auto', 'suitesparse' or 'java'
    tol : float
        The largest relative residual and error that count as solved; by default 1e-9.
    maxiter : int
        The most outer steps; by default 10,000.
    time_limit : float
        Seconds for each solve.
    threads : int
        By default one for each processor.
    callback : function
        Is called with a `Progress` after each step. What it raises ends the solve.
    alpha, beta, smoothing, continuation, xi1, xi2, extra_steps, relaxation, frozen_map
        The options of the methods other than 'auto'.
    """

    def __init__(self, **options: Any) -> None:
        callback = options.pop("callback", None)
        with calling_java():
            made = java_options(**options)
            self._listener = None if callback is None else listener(callback)
            if self._listener is not None:
                made = made.withListener(self._listener.java)
            self._java = java("dev.fillet.Fillet").prepare(made)
        self._finalizer = weakref.finalize(self, self._java.close)
        self._finalizer.atexit = False

    def solve(self, M: MatrixLike, q: Optional[ArrayLike] = None, **parts: Any) -> Result:
        """Solves the next problem, which is given as for `fillet.solve`."""
        problem = M.replace(q=q, **parts) if isinstance(M, Problem) else Problem(M, q, **parts)
        with calling_java():
            return _result(self._java.solve(problem._java), bool(problem._java.friction().isPresent()))

    def close(self) -> None:
        """Frees all that the solver holds. Its results stay valid."""
        with calling_java():
            self._java.close()
        self._finalizer.detach()
        self._listener = None

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _result(solution: Java, has_friction: bool) -> Result:
    x = from_java(solution.z())
    active = np.zeros(x.size, dtype=np.int8)
    contact = java("dev.fillet.Contact")
    active[from_java(solution.rows(contact.LOWER))] = -1
    active[from_java(solution.rows(contact.UPPER))] = 1
    certificate, fallback = solution.certificate(), solution.fallbackReason()
    result = Result(
        x=x,
        w=from_java(solution.w()),
        success=bool(solution.isSolved()),
        status=str(solution.status().name()).lower(),
        message=str(solution.message()),
        residual=float(solution.residual()),
        error_estimate=float(solution.errorEstimate()),
        worst_row=int(solution.worstRow()),
        diagnosis=[fault(made) for made in solution.diagnosis()],
        history=[progress(event) for event in solution.history()],
        active_mask=active,
        friction_state=friction_states(solution, x.size) if has_friction else None,
        certificate=from_java(certificate.get()) if certificate.isPresent() else None,
        nit=int(solution.iterations()),
        factorizations=int(solution.factorizations()),
        backend=str(solution.backend()),
        fallback_reason=str(fallback.get()) if fallback.isPresent() else None,
        route=str(solution.route()),
        elapsed=seconds(solution.elapsed()),
    )
    return attach(result, solution)
