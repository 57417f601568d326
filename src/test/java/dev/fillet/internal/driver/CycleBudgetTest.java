package dev.fillet.internal.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

/** A cycle costs 1 and an analysis 20. */
class CycleBudgetTest {
    private static double unmeasured() {
        return Double.POSITIVE_INFINITY;
    }

    private static int cyclesAllowed(CycleBudget pace, double factor, int most) {
        int cycles = 1;
        while (cycles < most && pace.test(factor)) {
            cycles++;
        }
        return cycles;
    }

    @Test
    void fastCyclesNeedNoEstimate() {
        DoubleSupplier forbidden = () -> {
            throw new AssertionError("an analysis was made");
        };
        assertEquals(45, cyclesAllowed(new CycleBudget(1, 20, forbidden, CycleBudgetTest::unmeasured), 0.5, 45));
    }

    @Test
    void slowCyclesGoOnOnlyWhereFactorsCostMore() {
        assertTrue(cyclesAllowed(new CycleBudget(1, 20, () -> 100, CycleBudgetTest::unmeasured), 0.9, 250) <= 15);
        assertEquals(250, cyclesAllowed(new CycleBudget(1, 20, () -> 1000, CycleBudgetTest::unmeasured), 0.9, 250));
    }

    @Test
    void cyclesThatGainNothingCostASmallShareOfTheFactors() {
        assertTrue(cyclesAllowed(new CycleBudget(1, 20, () -> 1000, CycleBudgetTest::unmeasured), 1.01, 1000) <= 125);
        assertEquals(
                1, cyclesAllowed(new CycleBudget(1, 20, () -> 1000, CycleBudgetTest::unmeasured), Double.NaN, 1000));
    }

    @Test
    void gainsThatTheActiveSetTakesBackDoNotCount() {
        int[] calls = {0};
        CycleBudget pace = new CycleBudget(1, 20, () -> 100, () -> 1 - 0.01 * Math.floorDiv(calls[0]++, 5));
        assertTrue(cyclesAllowed(pace, 0.5, 1000) <= 40);
        assertTrue(pace.sawCrawl());
        assertFalse(pace.cameNear());
    }
}
