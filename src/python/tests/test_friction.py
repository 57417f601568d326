"""Runs against the installed wheel. The expected values are closed forms."""

import unittest

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import fillet
from fillet import Friction


class Coulomb(unittest.TestCase):
    def test_a_particle_slips_or_sticks(self):
        normal = Friction.successive(6, 3)
        result = fillet.solve(np.eye(6), [-1, 3, 4, -2, 0.3, 0.4], friction=Friction.cone(normal, [0.5, 0.3]))
        self.assertTrue(result.success)
        assert_allclose(result.x, [1, -0.3, -0.4, 2, -0.3, -0.4])
        assert_array_equal(result.friction_state, 3 * ["slipping"] + 3 * ["sticking"])

    def test_boxes_and_forces_in_w(self):
        law = Friction.box([-1, 0, 0], 0.5).on_w()
        problem = fillet.Problem(np.eye(3), [1, 3, -4], friction=law)
        result = fillet.solve(problem)
        assert_allclose(result.w, [1, 0.5, -0.5])
        self.assertTrue(problem.check(result.x).success)
        self.assertFalse(problem.check(np.zeros(3)).success)
        self.assertIsNone(fillet.solve(np.eye(1), [1]).friction_state)

    def test_bad_input_is_named(self):
        with self.assertRaisesRegex(ValueError, "mu is -0.1"):
            Friction.cone([-1, 0], -0.1)
        with self.assertRaisesRegex(ValueError, "whole numbers"):
            Friction.cone([-1, 0.5], 0.1)
        with self.assertRaisesRegex(TypeError, "Friction.cone"):
            fillet.solve(np.eye(2), [1, 1], friction=0.3)
