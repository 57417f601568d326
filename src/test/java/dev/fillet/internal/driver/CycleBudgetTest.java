package dev.fillet.internal.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

/** A cycle costs 1 and an analysis 8. */
class CycleBudgetTest {
    private static int cyclesAllowed(CycleBudget budget, double factor, int most) {
        int cycles = 1;
        while (cycles < most && budget.test(factor)) {
            cycles++;
        }
        return cycles;
    }

    private static CycleBudget against(double directSolve) {
        return new CycleBudget(1, 8, () -> directSolve, () -> 0);
    }

    @Test
    void fastCyclesNeedNoEstimate() {
        DoubleSupplier forbidden = () -> {
            throw new AssertionError("an analysis was made");
        };
        assertEquals(45, cyclesAllowed(new CycleBudget(1, 8, forbidden, () -> 0), 0.5, 45));
    }

    @Test
    void slowCyclesGoOnOnlyWhereFactorsCostMore() {
        assertTrue(cyclesAllowed(against(100), 0.9, 250) <= 15);
        assertEquals(250, cyclesAllowed(against(1000), 0.9, 250));
    }

    @Test
    void cyclesThatGainNothingCostASmallShareOfTheFactors() {
        CycleBudget budget = against(1000);
        assertTrue(cyclesAllowed(budget, 1.01, 1000) <= 125);
        assertFalse(budget.cameNear());
        assertEquals(1, cyclesAllowed(against(1000), Double.NaN, 1000));
    }

    @Test
    void aPausePastHalfwayDoesNotEndTheCycles() {
        CycleBudget budget = against(150);
        assertEquals(16, cyclesAllowed(budget, 0.4, 16));
        assertEquals(25, cyclesAllowed(budget, 1, 25));
    }

    @Test
    void goodCyclesOnACrawlingActiveSetEndByTheirCost() {
        int[] steps = {0};
        CycleBudget budget = new CycleBudget(1, 8, () -> 100, () -> steps[0]);
        while (steps[0] < 1000 && budget.test(1) && budget.test(0.2)) {
            steps[0]++;
        }
        assertEquals(300, budget.spentOnCycles(), 4);
        assertTrue(budget.cameNear());
    }
}
