package dev.fillet.internal.iteration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class IterationTest {
    private static int stepsUntilStalled(int patience, IntToDoubleFunction merit) {
        ConvergenceMonitor monitor = new ConvergenceMonitor(patience);
        int steps = 0;
        while (!monitor.isStalled() && steps < 100) {
            monitor.record(merit.applyAsDouble(steps++));
        }
        return steps;
    }

    @Test
    void smallGainsAddUpToProgress() {
        // 0.9⁷ < 1/2 < 0.9⁶
        assertEquals(100, stepsUntilStalled(7, k -> Math.pow(0.9, k)));
        assertEquals(7, stepsUntilStalled(6, k -> Math.pow(0.9, k)));
    }

    @Test
    void aCycleAndUndefinedMeritsStall() {
        assertEquals(7, stepsUntilStalled(5, k -> k % 2 == 0 ? 10 : 1));
        assertEquals(5, stepsUntilStalled(5, k -> Double.NaN));
        assertEquals(5, stepsUntilStalled(5, k -> Double.POSITIVE_INFINITY));
    }

    @Test
    void backtrackingTamesNewtonsMethodOnTheArctangent() {
        // From 3 the step is −12.49, so a quarter of it is the first that ends within (−3, 3).
        DoubleFunction<Optional<Double>> along = length -> Optional.of(3 - length * 10 * Math.atan(3));
        assertEquals(
                0.25,
                LineSearch.onNorm(along, x -> Math.abs(Math.atan(x)), Math.atan(3), 1e-3)
                        .orElseThrow()
                        .length());
        assertTrue(LineSearch.onNorm(along, x -> Math.abs(Math.atan(x)), Math.atan(3), 0.5)
                .isEmpty());
    }

    @Test
    void halvingsOutsideTheDomainAreFree() {
        DoubleFunction<Optional<Double>> along = length -> Optional.of(length).filter(x -> x < 1e-6);
        assertEquals(0x1p-20, LineSearch.withinDomain(along).orElseThrow().length());
        assertEquals(
                0x1p-20,
                LineSearch.onNorm(along, x -> 1 - x, 1, 0.5).orElseThrow().length());
        assertTrue(LineSearch.withinDomain(length -> Optional.empty()).isEmpty());
    }

    @Test
    void theSearchOnAnEnergyEndsNearItsMinimum() {
        for (double minimum : new double[] {1e-9, 0.01, 0.4, 0.9}) {
            double length = LineSearch.onEnergy(Optional::of, x -> x - minimum, -minimum)
                    .orElseThrow()
                    .length();
            assertTrue(length >= 0.8 * minimum && length <= 1.02 * minimum, () -> length + " for " + minimum);
        }
        assertTrue(
                LineSearch.onEnergy(Optional::of, x -> x - 5, -5).orElseThrow().isFullStep());
        assertTrue(
                LineSearch.onEnergy(Optional::of, x -> x + 1, 1).orElseThrow().isFullStep());
        assertEquals(
                0.5,
                LineSearch.onEnergy(Optional::of, x -> x < 0.5 ? -1 : 1, -1)
                        .orElseThrow()
                        .length(),
                0.02);
        assertTrue(LineSearch.onEnergy(length -> Optional.empty(), x -> 0, -1).isEmpty());
    }

    @Test
    void refinementGoesOnJustWhileItHalvesTheResidual() {
        double[] x = {0};
        assertTrue(IterativeRefinement.refine(() -> Math.abs(3 * x[0] - 6), () -> {
            x[0] += (6 - 3 * x[0]) / 3.1;
            return true;
        }));
        assertEquals(2, x[0], 1e-15);
        int[] solves = {0};
        assertFalse(IterativeRefinement.refine(() -> Math.pow(0.6, solves[0]), () -> ++solves[0] > 0));
        assertEquals(2, solves[0]);
    }
}
