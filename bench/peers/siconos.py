"""Times Siconos's solvers on the friction problems with over 100 contact rows.

Arguments: the folder of .npz files, a folder for their local forms u = W r + q, and the cap in seconds. Both sides are
timed on the local form. Siconos's solvers for 3-D take a 2-D problem with an idle third row in each contact. They stop
by their own error, which is looser than Fillet's.
"""

import ctypes
import json
import multiprocessing
import os
import signal
import sys
import time
from multiprocessing.connection import Connection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Optional

import numpy as np
import scipy.sparse as sp
import scipy.sparse.linalg
from numpy.typing import NDArray

_TOLERANCE = 1e-8
_MOST_ITERATIONS = 10**7
_SOLVERS = {"PROX": 502, "NSGS": 500, "NSN-AC": 504, "ADMM": 523}
_NSGS_2D = 400
_REPEAT_SECONDS = 0.1
_LEAST_ROWS = 100

Vector = NDArray[np.float64]


class _Options(ctypes.Structure):
    _fields_ = [
        ("solver", ctypes.c_int),
        ("is_set", ctypes.c_bool),
        ("integer_count", ctypes.c_int),
        ("integers", ctypes.POINTER(ctypes.c_int)),
        ("double_count", ctypes.c_int),
        ("doubles", ctypes.POINTER(ctypes.c_double)),
    ]


class _Local:
    def __init__(self, w: Any, q: Vector, mu: Vector) -> None:
        self.w, self.q, self.mu = sp.csr_matrix(w), q, mu
        self.dimension = len(q) // len(mu)

    @staticmethod
    def read(path: Path) -> "_Local":
        with np.load(path) as arrays:

            def matrix(name: str) -> Any:
                parts = tuple(arrays[f"{name}_{part}"] for part in ("data", "indices", "indptr"))
                return sp.csr_matrix(parts, shape=tuple(arrays[f"{name}_shape"]))

            if "q" in arrays:
                return _Local(matrix("W"), arrays["q"], arrays["mu"])
            masses, h = matrix("M"), matrix("H")
            is_diagonal = masses.nnz == masses.shape[0]
            inverse = sp.diags(1 / masses.diagonal()) if is_diagonal else scipy.sparse.linalg.inv(masses.tocsc())
            return _Local(h.T @ inverse @ h, h.T @ (inverse @ arrays["f"]) + arrays["w"], arrays["mu"])

    def in_space(self) -> "_Local":
        if self.dimension == 3:
            return self
        contacts = sp.identity(len(self.mu))
        spread = sp.kron(contacts, np.eye(3, 2), format="csr")
        idle = sp.kron(sp.diags(self.w.diagonal()[1::2]), np.diag([0, 0, 1.0]))
        return _Local(spread @ self.w @ spread.T + idle, spread @ self.q, self.mu)

    def save(self, path: Path) -> None:
        parts = {f"W_{part}": getattr(self.w, part) for part in ("data", "indices", "indptr", "shape")}
        np.savez(path, dim=self.dimension, mu=self.mu, q=self.q, **parts)

    def write(self, path: Path) -> None:
        blocks = sp.bsr_matrix(self.w, blocksize=(self.dimension, self.dimension))
        blocks.sort_indices()
        contacts, n, count = len(self.mu), len(self.q), len(blocks.indices)
        ends = range(self.dimension, n + 1, self.dimension)
        words = [self.dimension, contacts, 1, n, n, count, contacts, contacts, *ends, *ends, contacts + 1, count]
        words += [*blocks.indptr, *blocks.indices]
        for number, block in enumerate(blocks.data):
            words += [number, *block.T.ravel().tolist()]
        path.write_text("\n".join(map(str, [*words, *self.q.tolist(), *self.mu.tolist()])) + "\n")

    def error(self, forces: Vector) -> float:
        """FCLIB's residual, over the largest of the norms of q, r and u as Siconos has it."""
        slips = self.w @ forces + self.q
        r, u = forces.reshape(len(self.mu), -1), slips.reshape(len(self.mu), -1)
        x = r - u
        x[:, 0] -= self.mu * np.linalg.norm(u[:, 1:], axis=1)
        length = np.linalg.norm(x[:, 1:], axis=1)
        rim = np.maximum(x[:, 0] + self.mu * length, 0) / (1 + self.mu**2)
        outside = np.column_stack([rim, x[:, 1:] * (self.mu * rim / np.maximum(length, 1e-300))[:, None]])
        projected = np.where((length <= self.mu * x[:, 0])[:, None], x, outside)
        return float(np.linalg.norm(r - projected) / max(np.linalg.norm(v) for v in (self.q, forces, slips)))


def _solve(problem: _Local, file: Path, solver: int, cap: float, answer: Connection) -> None:
    """Runs in a child, which a timer of processor time ends. It sends the shortest time of a right answer."""
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    library = ctypes.CDLL("libsiconos_numerics.so")
    library.frictionContact_new_from_filename.restype = ctypes.c_void_p
    library.solver_options_create.restype = ctypes.POINTER(_Options)
    driver = library.fc3d_driver if problem.dimension == 3 else library.fc2d_driver
    seconds: list[float] = []
    while len(seconds) < 5 and sum(seconds) < _REPEAT_SECONDS:
        loaded = ctypes.c_void_p(library.frictionContact_new_from_filename(bytes(file)))
        options = library.solver_options_create(solver)
        options.contents.integers[0], options.contents.doubles[0] = _MOST_ITERATIONS, _TOLERANCE
        r, u = np.zeros(len(problem.q)), np.zeros(len(problem.q))
        signal.setitimer(signal.ITIMER_PROF, cap)
        began = time.thread_time()
        driver(loaded, ctypes.c_void_p(r.ctypes.data), ctypes.c_void_p(u.ctypes.data), options)
        seconds.append(time.thread_time() - began)
        signal.setitimer(signal.ITIMER_PROF, 0)
        if not problem.error(r) <= 2 * _TOLERANCE:
            return
    answer.send(min(seconds))


def _time(problem: _Local, file: Path, solver: int, cap: float) -> Optional[float]:
    ours, theirs = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=_solve, args=(problem, file, solver, cap, theirs))
    child.start()
    child.join()
    return float(ours.recv()) if ours.poll() else None


def _race(given: _Local, cap: float) -> dict[str, Optional[float]]:
    """PROX gets the whole cap. The others get only what they would need to be the fastest."""
    spatial = given.in_space()
    times: dict[str, Optional[float]] = {}
    with TemporaryDirectory() as folder:
        files = Path(folder, "space.dat"), Path(folder, "plane.dat")
        spatial.write(files[0])
        runs = [(name, spatial, files[0], solver) for name, solver in _SOLVERS.items()]
        if given.dimension == 2:
            given.write(files[1])
            runs.insert(1, ("NSGS in 2-D", given, files[1], _NSGS_2D))
        for name, problem, file, solver in runs:
            limit = min([cap, *(1.2 * seconds + 0.02 for seconds in times.values() if seconds)])
            times[name] = _time(problem, file, solver, limit)
    return times


def _main(folder: Path, local: Path, cap: float) -> None:
    times = {}
    for path in sorted(folder.glob("*.npz")):
        problem = _Local.read(path)
        if len(problem.q) > _LEAST_ROWS:
            problem.save(local / path.name)
            times[path.name] = _race(problem, cap)
    print(json.dumps(times))


if __name__ == "__main__":
    _main(Path(sys.argv[1]), Path(sys.argv[2]), float(sys.argv[3]))
