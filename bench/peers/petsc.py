"""PETSc's reduced-space Newton method, and its plain linear solve."""

import numpy as np
from petsc4py import PETSc

from peers.problem import Problem, Vector
from peers.race import Stop

_HYPRE = "-pc_type hypre -pc_hypre_boomeramg_"
_HMIS = (
    f"{_HYPRE}coarsen_type HMIS {_HYPRE}interp_type ext+i {_HYPRE}P_max 4"
    f" {_HYPRE}relax_type_down SOR/Jacobi {_HYPRE}relax_type_up backward-SOR/Jacobi"
)
_FACTOR = "-pc_factor_mat_solver_type"

# A setting is a phrase of these words, such as "cg hypre 1e-2"; a number is the
# Krylov method's relative tolerance.
_OPTIONS = {
    "cg": "-ksp_type cg",
    "gmres": "-ksp_type gmres",
    "bcgs": "-ksp_type bcgs",
    "jacobi": "-pc_type jacobi",
    "none": "-pc_type none",
    **{f"ssor({w})": f"-pc_type eisenstat -pc_eisenstat_omega {w}" for w in (1, 1.5, 1.6, 1.7, 1.8, 1.9, 1.95)},
    "hypre": "-pc_type hypre",
    "hypre-hmis": _HMIS,
    "hypre-aggressive": f"{_HMIS} {_HYPRE}agg_nl 1",
    **{f"icc({k})": f"-pc_type icc -pc_factor_levels {k}" for k in range(5)},
    **{f"ilu({k})": f"-pc_type ilu -pc_factor_levels {k}" for k in range(5)},
    "rcm": "-pc_factor_mat_ordering_type rcm",
    "cholmod": f"-ksp_type preonly -pc_type cholesky {_FACTOR} cholmod",
    "umfpack": f"-ksp_type preonly -pc_type lu {_FACTOR} umfpack",
    "mumps": f"-ksp_type preonly -pc_type lu {_FACTOR} mumps",
    "lu": "-ksp_type preonly -pc_type lu",
    "defaults": "-snes_linesearch_type bt",
}

# Full steps measured faster than the default line search. The default zero
# tolerance, 1e-8, would pin rows that are that close to a bound.
_NEWTON = (
    "-snes_type vinewtonrsls -snes_linesearch_type basic -snes_max_it 100000"
    " -snes_max_funcs 1000000 -snes_vi_zero_tolerance 1e-14 -ksp_max_it 1000"
)


class _Petsc:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.matrix = PETSc.Mat().createAIJ(
            size=problem.size,
            csr=(problem.row_starts, problem.columns, problem.values),
        )
        self.matrix.setOption(PETSc.Mat.Option.SYMMETRIC, problem.symmetric)

    @staticmethod
    def configure(solver: PETSc.Object, setting: str, fixed: str) -> None:
        options = PETSc.Options()
        for name in options.getAll():
            options.delValue(name)
        words = [_OPTIONS.get(word, f"-ksp_rtol {word}") for word in setting.split()]
        options.insertString(" ".join([fixed, *words]))
        solver.setFromOptions()


class ReducedSpaceNewton(_Petsc):
    def solve(self, setting: str, stop: Stop) -> Vector:
        problem, reasons = self.problem, PETSc.SNES.ConvergedReason
        z, q = _vector(problem.start()), _vector(problem.q)

        def converged(_: PETSc.SNES, steps: int, __: object) -> object:
            done = stop(steps, z.array_r)
            return reasons.CONVERGED_ITS if done else reasons.CONVERGED_ITERATING

        snes = PETSc.SNES().create()
        snes.setFunction(lambda _, x, w: self.matrix.multAdd(x, q, w), z.duplicate())
        snes.setJacobian(lambda *_: None, self.matrix)
        self.configure(snes, setting, _NEWTON)
        snes.setVariableBounds(_bound(problem.lower), _bound(problem.upper))
        snes.setConvergenceTest(converged)
        snes.solve(None, z)
        snes.destroy()
        return np.array(z.array_r)


class LinearSolve(_Petsc):
    """Solves Mz + q = 0, without bounds, to a relative residual of 1e-10."""

    def solve(self, setting: str, stop: Stop = lambda *_: True) -> Vector:
        ksp = PETSc.KSP().create()
        ksp.setOperators(self.matrix)
        self.configure(ksp, setting, "-ksp_rtol 1e-10")
        z = np.zeros(self.problem.size)
        ksp.solve(_vector(-self.problem.q), _vector(z))
        reason = ksp.getConvergedReason()
        ksp.destroy()
        if reason < 0:
            raise ArithmeticError(f"PETSc's {setting} ended with reason {reason}")
        return z


def _vector(values: Vector) -> PETSc.Vec:
    return PETSc.Vec().createWithArray(values)


def _bound(values: Vector) -> PETSc.Vec:
    return _vector(np.clip(values, PETSc.NINFINITY, PETSc.INFINITY))
