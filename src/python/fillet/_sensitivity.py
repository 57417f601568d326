"""Derivatives of a solution."""

from typing import Any

from numpy.typing import ArrayLike, NDArray

from fillet._arrays import Vector, from_java, java_vector
from fillet._jvm import calling_java, java, signal_poll
from fillet._problem import Problem, java_problem
from fillet._result import Result, java_solution


class Sensitivity:
    """How a solution moves with q; see `fillet.sensitivity`. A `with` statement frees its factors at once."""

    def __init__(self, problem: Problem, result: Result) -> None:
        self._problem = problem  # It keeps alive the functions that Java may call.
        with calling_java():
            made = java_problem(problem)
            self._java = java("dev.fillet.Fillet").sensitivity(made, java_solution(result), signal_poll())

    def derivative(self, direction: ArrayLike) -> Vector:
        """Returns the rate at which z changes as q moves along the direction, also where rows are degenerate."""
        with calling_java():
            return from_java(self._java.derivative(java_vector(direction, "the direction")))

    def adjoint(self, weights: ArrayLike) -> Vector:
        """Returns the gradient of weights . z with respect to q.

        For a parameter p of M or F, multiply it by the derivative of w with respect to p at fixed z.
        """
        with calling_java():
            return from_java(self._java.adjoint(java_vector(weights, "the weights")))

    @property
    def degenerate_rows(self) -> NDArray[Any]:
        """The rows, from 0, that touch a bound with w = 0. The adjoint takes them to stay there."""
        with calling_java():
            return from_java(self._java.degenerateRows())

    def close(self) -> None:
        """Frees the factors. The object stays usable."""
        with calling_java():
            self._java.close()

    def __enter__(self) -> "Sensitivity":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def sensitivity(problem: Problem, result: Result) -> Sensitivity:
    """Returns the derivatives with respect to q of the result of solving this problem.

    Raises
    ------
    ValueError
        If the result does not solve the problem. A call raises ArithmeticError where z has no derivative.
    """
    return Sensitivity(problem, result)
