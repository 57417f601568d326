"""Runs against the installed wheel. The expected values are closed forms, or come from SciPy."""

import concurrent.futures
import math
import pickle
import traceback
import unittest

import numpy as np
import scipy.optimize
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

import fillet
from fillet import maps

M = np.array([[4, -1], [-1, 4]])


def laplacian(side):
    line = scipy.sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(side, side))
    return scipy.sparse.kronsum(line, line, format="csr")


class Linear(unittest.TestCase):
    def test_agrees_with_bounded_least_squares(self):
        random = np.random.default_rng(1)
        a, b = random.normal(size=(60, 40)), 3 * random.normal(size=60)
        expected = scipy.optimize.lsq_linear(a, b, bounds=(-0.2, 0.3), method="bvls")
        result = fillet.solve(a.T @ a, -a.T @ b, lower=-0.2, upper=np.full(40, 0.3))
        self.assertEqual((True, "solved"), (result.success, result.status))
        assert_allclose(result.x, expected.x, atol=1e-8)
        assert_allclose(result.w, a.T @ (a @ expected.x - b), atol=1e-6)
        assert_array_equal(result.active_mask, expected.active_mask)
        assert_array_equal(pickle.loads(pickle.dumps(result)).x, result.x)

    def test_takes_every_layout(self):
        skew = np.array([[4, -2], [-1, 4]])
        unsorted = scipy.sparse.csr_matrix(([-2.0, 1, 3, -1, 4], [1, 0, 0, 0, 1], [0, 3, 5]))
        unsorted.indices, unsorted.indptr = unsorted.indices.astype(np.int64), unsorted.indptr.astype(np.int64)
        matrices = [scipy.sparse.coo_matrix(skew).asformat(name) for name in "coo csr csc dia lil dok bsr".split()]
        matrices += [unsorted, scipy.sparse.csr_array(skew), skew.tolist(), np.asfortranarray(skew), skew.astype("f4")]
        q = np.array([0.0, -7])
        vectors = [q.tolist(), q[:, None], q.astype(">f8"), q[::-1].copy()[::-1], np.frombuffer(q.tobytes())]
        for matrix in matrices:
            assert_allclose(fillet.solve(matrix, q).x, [1, 2])
        for vector in vectors:
            assert_allclose(fillet.solve(skew, vector).x, [1, 2])
        assert_array_equal(unsorted.indices, [1, 0, 0, 0, 1])
        assert_allclose(fillet.solve(skew, q, coordinates=[[0, 1]]).x, [1, 2])
        self.assertEqual(0, fillet.solve(np.zeros((0, 0)), []).x.size)

    def test_uses_the_native_libraries(self):
        result = fillet.solve(laplacian(60), np.sin(np.arange(3600)), method="sm", extra_steps=2, continuation=True)
        self.assertEqual((True, "cholmod", None), (result.success, result.backend, result.fallback_reason))
        self.assertIn("OpenBLAS", fillet.environment()["lapack"])

    def test_a_failure_is_a_status(self):
        result = fillet.solve([[0]], [-1])
        self.assertEqual((False, "infeasible"), (result.success, result.status))
        self.assertGreater(result.certificate[0], 0)
        q = np.sin(np.arange(900))
        self.assertEqual("iteration_limit", fillet.solve(laplacian(30), q, method="amsor", maxiter=2).status)
        self.assertEqual("time_limit", fillet.solve(laplacian(30), q, time_limit=1e-6).status)

    def test_a_solver_takes_changed_problems(self):
        problem = fillet.Problem(M, [-9, 3], lower=0, upper=1)
        with fillet.Solver(time_limit=math.inf) as solver:
            assert_allclose(solver.solve(problem).x, [1, 0])
            assert_allclose(solver.solve(problem, lower=2, upper=9).x, [2.75, 2])
            assert_allclose(solver.solve(problem, [-2, 3]).x, [0.5, 0])
            assert_allclose(solver.solve(problem.replace(M=10 * M)).x, [0.225, 0])
        self.assertRaisesRegex(RuntimeError, "closed", solver.solve, problem)

    def test_checks_an_answer_from_elsewhere(self):
        problem = fillet.Problem(M, [-9, 3])
        self.assertTrue(problem.check([2.25, 0]).success)
        wrong = problem.check([2.2501, 0])
        self.assertEqual((False, 0), (wrong.success, wrong.worst_row))
        self.assertTrue(problem.check([2.2501, 0], tol=1e-2).success)

    def test_threads_solve_at_once(self):
        with concurrent.futures.ThreadPoolExecutor(4) as threads:
            results = threads.map(lambda k: fillet.solve(M, [-k, 3], map=lambda z: 0 * z).x[0], range(12))
            assert_allclose(list(results), np.arange(12) / 4, atol=1e-9)

    def test_the_callback_hears_each_step(self):
        heard = []
        result = fillet.solve(laplacian(30), np.sin(np.arange(900)), method="smn", callback=heard.append)
        self.assertEqual(list(range(len(heard))), [progress.step for progress in heard])
        self.assertGreaterEqual(len(heard), result.nit)
        self.assertLess(heard[-1].residual, heard[0].residual)


class Functions(unittest.TestCase):
    def test_pointwise_maps(self):
        def root(z):
            return math.sqrt(z) if z >= 0 else math.nan

        for given in ("sqrt(z)", maps.pointwise(root), maps.per_row(lambda row, z: root(z))):
            assert_allclose(fillet.solve(M, [-9, 1], map=given).x, [2.5, 1])

    def test_maps_that_differ_by_row(self):
        a = [1, 2]
        for given in (
            maps.formula("a + z/2", a=a),
            maps.per_row(lambda row, z: a[row] + z / 2, lambda row, z: 0.5),
            maps.affine(np.eye(2) / 2, a),
            maps.coupled(lambda z: a + z / 2, lambda z: scipy.sparse.eye(2) / 2),
            maps.maximum("z/2 + 1", lambda z: [0, 4]),
        ):
            assert_allclose(given([2, 4]), [2, 4])
            assert_allclose(fillet.solve(M, [9, 9], map=given).x, [2, 4], rtol=1e-8)

    def test_upper_maps(self):
        for given in ("z/2 + 1", maps.affine(np.eye(2) / 2, [1, 1]), maps.minimum("7", lambda z: 1 + z[::-1] / 2)):
            result = fillet.solve(M, [-9, -9], map="z/2", upper_map=given)
            assert_allclose(result.x, [2, 2], rtol=1e-8)
            self.assertEqual(list(result.active_mask), [1, 1])

    def test_a_nonlinear_problem(self):
        def cubic(z):
            return z**3 - [8, -1, 27]

        for derivative in ({"jac": lambda z: np.diag(3 * z**2)}, {"jac_sparsity": np.eye(3)}):
            result = fillet.solve(cubic, x0=np.ones(3), upper=2.5, **derivative)
            self.assertTrue(result.success, result.message)
            assert_allclose(result.x, [2, 0, 2.5], atol=1e-8)

    def test_an_infinite_slope_is_no_error(self):
        with np.errstate(divide="ignore", invalid="ignore"):
            result = fillet.solve(lambda z: np.sqrt(z) - 2, x0=[0], jac=lambda z: np.diag(0.5 / np.sqrt(z)))
        assert_allclose(result.x, [4], rtol=1e-8)


class Errors(unittest.TestCase):
    def test_bad_input_raises_pythons_own(self):
        q = [1, 1]
        for kind, words, arguments, keywords in (
            (ValueError, "q is NaN in row 2", (M, [0, np.nan]), {}),
            (ValueError, "q has 3 rows", (M, [1, 2, 3]), {}),
            (ValueError, "q must be a vector", (M, M), {}),
            (ValueError, "masked", (M, np.ma.array(q, mask=[0, 1])), {}),
            (ValueError, "M must be a matrix", (q, q), {}),
            (ValueError, r"entry \(0, 0\).* NaN", (M * np.nan, q), {}),
            (ValueError, "a row for each node", (M, q), {"coordinates": q}),
            (ValueError, "point", (M, q), {"coordinates": np.ones((5, 2))}),
            (ValueError, "square", (np.ones((2, 3)), q), {}),
            (ValueError, "bound", (M, q), {"lower": 2, "upper": 1}),
            (ValueError, "one of auto, smn", (M, q), {"method": "fast"}),
            (ValueError, "tolerance", (M, q), {"tol": 0}),
            (ValueError, "at character 4", (M, q), {"map": "z +"}),
            (ValueError, "3", (M, q), {"map": lambda z: np.zeros(3)}),
            (TypeError, "real numbers, not complex", (scipy.sparse.csr_matrix(M * 1j), q), {}),
            (TypeError, "real numbers", (M, ["1", "2"]), {}),
            (TypeError, "the value of the map", (M, q), {"map": lambda z: None}),
            (TypeError, "callable", (M, q), {"map": 3}),
            (TypeError, "no option 'lowr'", (M, q), {"lowr": 0}),
            (TypeError, "needs q", (M,), {}),
            (TypeError, "needs x0", (np.exp,), {}),
        ):
            with self.subTest(words), self.assertRaisesRegex(kind, words) as caught:
                fillet.solve(*arguments, **keywords)
            self.assertIs(kind, type(caught.exception))

    def test_what_a_function_raises_arrives_whole(self):
        error = KeyError("mine")

        def broken(*arguments):
            raise error

        for call in (
            lambda: fillet.solve(M, [1, 1], map=broken),
            lambda: fillet.solve(M, [1, 1], map=maps.pointwise(broken)),
            lambda: fillet.solve(M, [-1, 1], callback=broken),
            lambda: fillet.solve(np.negative, x0=[1], lower=-9, jac=broken),
        ):
            error.__traceback__ = None
            try:
                call()
                self.fail("nothing was raised")
            except KeyError as caught:
                self.assertIs(error, caught)
                self.assertIn("raise error", traceback.format_exc())
