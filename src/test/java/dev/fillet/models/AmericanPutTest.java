package dev.fillet.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Status;
import dev.fillet.sparse.SparseMatrix;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmericanPutTest {
    private static final AmericanPut SMALL = Models.hestonPut().withGrid(20).withSteps(32);

    @ParameterizedTest
    @CsvSource({"0.05, 9.569445", "0.075, 8.584936"})
    void matchesAndersenLakeAndOffengenden(double rate, double price) {
        assertEquals(
                price,
                Models.americanPut().withRate(rate).price(Options.defaults()).at(100),
                1e-4);
    }

    @Test
    void matchesIkonenAndToivanen() {
        PutPrices prices = Models.hestonPut().price(Options.defaults());
        double[] published = {2.00000, 1.10763, 0.520038, 0.213681, 0.082046};
        for (int k = 0; k < published.length; k++) {
            assertEquals(published[k], prices.at(8 + k), 1e-3);
        }
        assertTrue(prices.exerciseBoundary() >= 8 && prices.exerciseBoundary() < 9);
    }

    @Test
    void withoutInterestThePutIsEuropean() {
        PutPrices prices = Models.americanPut().withRate(0).withDividendYield(0).price(Options.defaults());
        // At the money the Black–Scholes formula is then K·erf(σ√T/√8).
        assertEquals(9.9476449660, prices.at(100), 1e-4);
        assertEquals(0, prices.exerciseBoundary());
    }

    @Test
    void aLongPutApproachesThePerpetualOne() {
        // With γ = 2r/σ² = 5 the boundary is Kγ/(1 + γ), and the price (K − boundary)(boundary/S)^γ.
        PutPrices prices = Models.americanPut()
                .withRate(0.1)
                .withDividendYield(0)
                .withVolatility(0.2)
                .withMaturity(60)
                .withSteps(60)
                .price(Options.defaults());
        assertEquals(250.0 / 3, prices.exerciseBoundary(), 0.4);
        assertEquals(50.0 / 3 * Math.pow(5.0 / 6, 5), prices.at(100), 2e-3);
    }

    @Test
    void stepsFromScratchAgreeWithThePreparedSolverAndShareTheirMatrices() {
        Set<SparseMatrix> matrices = Collections.newSetFromMap(new IdentityHashMap<>());
        PutPrices scratch = SMALL.priceWith(problem -> {
            matrices.add(problem.matrix());
            return Fillet.solve(problem);
        });
        assertEquals(scratch.at(10), SMALL.price(Options.defaults()).at(10), 1e-7);
        assertEquals(32, scratch.steps());
        assertTrue(matrices.size() <= 6, matrices.size() + " matrices");
    }

    @Test
    void stopsAtAStepThatIsNotSolvedAndGivesNoPrice() {
        AtomicInteger calls = new AtomicInteger();
        Options cancelled = Options.defaults().withCancellation(() -> true);
        PutPrices prices = SMALL.priceWith(
                problem -> Fillet.solve(problem, calls.incrementAndGet() == 3 ? cancelled : Options.defaults()));
        assertFalse(prices.isSolved());
        assertEquals(3, prices.steps());
        assertEquals(Status.CANCELLED, prices.lastSolution().status());
        assertThrows(IllegalStateException.class, () -> prices.at(10));
    }

    @Test
    void refusesTermsThatMakeNoSense() {
        assertThrows(IllegalArgumentException.class, () -> SMALL.withVolatility(-0.1));
        assertThrows(IllegalArgumentException.class, () -> SMALL.withRate(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> SMALL.withSteps(0));
        assertThrows(IllegalArgumentException.class, () -> SMALL.withHeston(5, 0.16, 0.9, 1.5));
        assertThrows(IllegalArgumentException.class, () -> SMALL.withGrid(100_000));
    }
}
