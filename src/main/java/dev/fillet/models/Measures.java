package dev.fillet.models;

import dev.fillet.FrictionState;
import dev.fillet.Problem;
import dev.fillet.Solution;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Quantities that several models report. */
final class Measures {
    private Measures() {}

    static void sum(Solution solution, Map<String, Double> into) {
        double sum = 0;
        for (double value : solution.z()) {
            sum += value;
        }
        into.put("sum_z", sum);
    }

    /** Reports zᵀMz/2 + qᵀz, which equals zᵀ(w + q)/2. */
    static Model.Quantities objective(Problem problem) {
        return (solution, into) -> {
            double[] z = solution.z();
            double[] w = solution.w();
            double[] q = problem.q();
            double sum = 0;
            for (int i = 0; i < z.length; i++) {
                sum += z[i] * (w[i] + q[i]);
            }
            into.put("objective", sum / 2);
        };
    }

    /** Reports the integral of a pressure, and the area on which it is positive. Points count line by line. */
    static void contact(double[][] pressure, IntToDoubleFunction areaOfPoint, Map<String, Double> into) {
        double force = 0;
        double area = 0;
        int point = 0;
        for (double[] line : pressure) {
            for (double value : line) {
                double share = areaOfPoint.applyAsDouble(point++);
                force += value * share;
                area += value > 0 ? share : 0;
            }
        }
        into.put("total_force", force);
        into.put("contact_area", area);
    }

    /** Reports the sum of the friction along the first axis, and the area that sticks.  */
    static void friction(
            Solution solution,
            int points,
            IntUnaryOperator rowOfPoint,
            IntToDoubleFunction forceOfPoint,
            IntToDoubleFunction areaOfPoint,
            Map<String, Double> into) {
        into.put(
                "friction_force",
                IntStream.range(0, points).mapToDouble(forceOfPoint).sum());
        into.put(
                "stick_area",
                IntStream.range(0, points)
                        .filter(point -> solution.frictionState(rowOfPoint.applyAsInt(point)) == FrictionState.STICKING)
                        .mapToDouble(areaOfPoint)
                        .sum());
    }

    static void checkShift(double shift) {
        if (!Double.isFinite(shift)) {
            throw new IllegalArgumentException("the shift is " + shift + " but must be finite");
        }
    }

    static void maxError(double[] z, double[] exact, Map<String, Double> into) {
        double error = 0;
        for (int i = 0; i < z.length; i++) {
            error = Math.max(error, Math.abs(z[i] - exact[i]));
        }
        into.put("max_error", error);
    }
}
