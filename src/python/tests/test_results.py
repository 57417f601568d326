"""What can be done with a result. The expected values are closed forms, or come from SciPy and meshio."""

import importlib.metadata
import os
import pickle
import tempfile
import unittest
from pathlib import Path

import numpy as np
import scipy.optimize
import scipy.sparse
import scipy.sparse.linalg
from numpy.testing import assert_allclose, assert_array_equal

import fillet

try:
    import meshio
except ImportError:
    if "FILLET_REQUIRE_TOOLS" in os.environ:
        raise
    meshio = None

M = np.array([[4.0, -1], [-1, 4]])


class Results(unittest.TestCase):
    def test_a_failure_gives_its_cause_as_data_and_as_text(self):
        result = fillet.solve([[1, 0], [0, 0]], [1, -1], names=["a", "<b>"])
        (fault,) = result.diagnosis
        self.assertEqual(("empty_row", [1], None, 1), (fault.kind, list(fault.rows), fault.column, result.worst_row))
        self.assertIn("row 2 (<b>)", repr(result))
        self.assertIn("row 2 (&lt;b&gt;)", result._repr_html_())
        self.assertEqual(repr(result), repr(pickle.loads(pickle.dumps(result))))

    def test_the_summary_shows_the_error(self):
        self.assertIn("error: about", repr(fillet.solve(M, [-9, 1])))

    def test_crossed_bounds_name_the_default(self):
        with self.assertRaisesRegex(ValueError, "0 unless you set it"):
            fillet.solve(M, [1, 1], upper=-1)

    def test_the_history_is_what_a_callback_hears(self):
        heard = []
        result = fillet.solve(M, [-9, 1], map="sqrt(z)", callback=heard.append)
        self.assertTrue(heard)
        self.assertEqual((heard, []), (result.history, result.diagnosis))

    def test_the_version_is_the_wheels(self):
        self.assertEqual(importlib.metadata.version("fillet-solver"), fillet.__version__)

    def test_derivatives_are_checked(self):
        problem = fillet.Problem(lambda z: z**2, jac=lambda z: np.diag([2 * z[0], 3 * z[1]]), x0=[1, 1])
        check = problem.check_derivative([1, 2])
        self.assertEqual((False, 1, 1, 6), (check.success, check.row, check.column, check.given))
        self.assertAlmostEqual(4, check.estimated, 5)
        self.assertTrue(fillet.maps.coupled(np.sin, lambda z: np.diag(np.cos(z))).check_derivative([1, 2]).success)

    def test_refusals_give_the_true_reason(self):
        operator = scipy.sparse.linalg.aslinearoperator(M)
        for reason, arguments, keywords in [
            ("M is a LinearOperator", (operator, [1, 1]), {}),
            ("jac is a LinearOperator", (np.exp, [-2, -2]), {"x0": [1, 1], "jac": lambda z: operator}),
            ("is a map", (M, [1, 1]), {"lower": np.sqrt}),
            ("q must be dense", (M, scipy.sparse.csr_matrix([[1, 1]])), {}),
            ("not a dict", ({}, [1, 1]), {}),
            ("single text", (M, [1, 1]), {"names": "ab"}),
        ]:
            with self.subTest(reason), self.assertRaisesRegex(TypeError, reason):
                fillet.solve(*arguments, **keywords)
        self.assertTrue(fillet.solve(operator, [-3, -3], x0=[0, 0], jac=lambda z: M).success)


class Sensitivities(unittest.TestCase):
    def test_derivatives_of_a_small_problem(self):
        problem = fillet.Problem(M, [-4, 9])
        result = fillet.solve(problem)
        with fillet.sensitivity(problem, result) as sensitivity:
            assert_allclose(sensitivity.derivative([1, 1]), [-0.25, 0])
            assert_allclose(sensitivity.adjoint([2, 5]), [-0.5, 0])
            self.assertEqual(0, sensitivity.degenerate_rows.size)
        with self.assertRaisesRegex(ValueError, "pickled"):
            fillet.sensitivity(problem, pickle.loads(pickle.dumps(result)))
        with self.assertRaisesRegex(ValueError, "does not solve"):
            fillet.sensitivity(problem.replace(q=[-8, 9]), result)

    def test_a_volatility_is_fitted_to_the_prices_of_perpetual_puts(self):
        rate, true_volatility, n = 0.1, 0.3, 800
        x, h = np.linspace(-1.5, 6.5, n, retstep=True)
        spots = np.exp(x)
        first = scipy.sparse.diags([-1, 1], [-1, 1], shape=(n, n)) / (2 * h)
        second = scipy.sparse.diags([1, -2, 1], [-1, 0, 1], shape=(n, n)) / h**2
        diffusion = (first - second) / 2
        rest = rate * (scipy.sparse.identity(n) - first)
        quoted = np.searchsorted(spots, [0.8, 0.9, 1.0, 1.2, 1.5])
        # Merton's closed form, for the strike 1.
        power = 2 * rate / true_volatility**2
        boundary = power / (1 + power)
        prices = (1 - boundary) * (spots[quoted] / boundary) ** -power

        def misfit(parameters):
            volatility = parameters[0]
            problem = fillet.Problem(volatility**2 * diffusion + rest, np.zeros(n), lower=np.maximum(1 - spots, 0))
            result = fillet.solve(problem)
            weights = np.zeros(n)
            weights[quoted] = result.x[quoted] - prices
            gradient = fillet.sensitivity(problem, result).adjoint(weights) @ (2 * volatility * diffusion @ result.x)
            return weights @ weights / 2, [gradient]

        difference = (misfit([0.4 + 1e-6])[0] - misfit([0.4 - 1e-6])[0]) / 2e-6
        assert_allclose(misfit([0.4])[1], difference, rtol=1e-5)
        fit = scipy.optimize.minimize(misfit, [0.5], jac=True, bounds=[(0.1, 1)], options={"gtol": 1e-9})
        self.assertAlmostEqual(true_volatility, fit.x[0], 3)
        self.assertLess(fit.nfev, 25)


@unittest.skipIf(meshio is None, "meshio is missing")
class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def written(self, problem, **keywords):
        result = fillet.solve(problem)
        fillet.write_report(self.folder / "a.html", problem, result, title="<x>", **keywords)
        self.assertIn("<h1>&lt;x&gt;</h1>", (self.folder / "a.html").read_text(encoding="utf-8"))
        fillet.write_vtk(self.folder / "a.vtu", problem, result, **keywords)
        return meshio.read(self.folder / "a.vtu")

    @staticmethod
    def clipping(target, **parts):
        return fillet.Problem(scipy.sparse.identity(len(target)), -np.asarray(target), **parts)

    def test_grids_keep_every_value_in_its_place(self):
        for shape, kind, first_cell in [
            (None, "line", [0, 1]),
            ((100, 90), "quad", [0, 1, 101, 100]),
            ((100, 1, 90), "quad", [0, 1, 101, 100]),
            ((30, 20, 15), "hexahedron", [0, 1, 31, 30, 600, 601, 631, 630]),
        ]:
            target = np.random.default_rng(1).normal(size=9000)
            mesh = self.written(self.clipping(target, lower=-1, upper=0.5), shape=shape)
            z = np.clip(target, -1, 0.5)
            self.assertEqual((kind, first_cell), (mesh.cells[0].type, list(mesh.cells[0].data[0])))
            self.assertEqual(8999, mesh.cells[0].data.max())
            assert_array_equal(mesh.points[-1][:len(shape or [0])], np.array(shape or [9000]) - 1)
            assert_allclose(mesh.point_data["z"], z)
            assert_allclose(mesh.point_data["w"], z - target, atol=1e-15)
            assert_allclose(mesh.point_data["gap"], np.minimum(z + 1, 0.5 - z))
            assert_array_equal(mesh.point_data["contact"], np.sign(target - z))

    def test_every_kind_of_cell(self):
        plane = {2: "line", 3: "triangle", 4: "quad", 6: "triangle6", 8: "quad8", 9: "quad9"}
        space = {3: "triangle", 4: "tetra", 5: "pyramid", 6: "wedge", 8: "hexahedron", 10: "tetra10"}
        for dimension, kinds in [(2, plane), (3, {**space, 20: "hexahedron20", 27: "hexahedron27"})]:
            points = np.random.default_rng(2).random((28, dimension))
            for nodes, kind in kinds.items():
                cells = np.arange(nodes) + [[0], [1]]
                mesh = self.written(self.clipping(points[:, 0] - 0.5), coordinates=points, cells=cells)
                self.assertEqual(kind, mesh.cells[0].type)
                # meshio renumbers a wedge's nodes.
                assert_array_equal(np.sort(mesh.cells[0].data) if kind == "wedge" else mesh.cells[0].data, cells)
                assert_array_equal(mesh.points[:, :dimension], points)

    def test_a_body_has_vectors_however_its_points_are_given(self):
        nodes = np.array([[0.0, 0], [1, 0], [0, 1]])
        lower = [-np.inf, 0, -np.inf, 0, -np.inf, -np.inf]
        for points in (nodes, np.repeat(nodes, 2, axis=0)):
            mesh = self.written(self.clipping([1, -2, 3, 4, 5, 6], lower=lower, coordinates=points))
            self.assertEqual("vertex", mesh.cells[0].type)
            assert_allclose(mesh.point_data["z"], [[1, 0, 0], [3, 4, 0], [5, 6, 0]])
            assert_allclose(mesh.point_data["gap"], [0, 4, np.nan])
            assert_array_equal(mesh.point_data["contact"], [-1, 0, 0])

    def test_a_multiplier_marks_the_point_that_it_holds(self):
        problem = fillet.Problem([[1, 0, 0], [0, 1, -1], [0, 1, 0]], [1, 1, 0], lower=[-np.inf, -np.inf, 0])
        mesh = self.written(problem, coordinates=[0.0, 1.0])
        assert_array_equal(mesh.point_data["contact"], [0, -1])

    def test_a_failure_adds_its_certificate(self):
        mesh = self.written(fillet.Problem([[1, 0], [0, 0]], [-1, -1]))
        assert_array_equal(mesh.point_data["certificate"] > 0, [False, True])

    def test_what_does_not_fit_is_refused(self):
        problem = self.clipping([1, 2, 3])
        points = np.eye(3)
        for error, reason, keywords in [
            (ValueError, "does not fit", {"shape": (2, 2)}),
            (ValueError, "2 points for 3 rows", {"coordinates": points[:2]}),
            (ValueError, "after the last", {"coordinates": points, "cells": [[1, 2, 3]]}),
            (ValueError, "has 7 nodes", {"coordinates": points, "cells": [[0] * 7]}),
            (TypeError, "integers", {"coordinates": points, "cells": [[0.0, 1, 2]]}),
        ]:
            with self.subTest(reason), self.assertRaisesRegex(error, reason):
                self.written(problem, **keywords)
        with self.assertRaises(OSError):
            fillet.write_vtk(self.folder / "missing" / "a.vtu", problem, fillet.solve(problem))
