package dev.fillet.internal.nonlinear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.sets.Instance;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NonlinearPartsTest {
    private static Csr tridiagonal(double before, IntToDoubleFunction diagonal, double after) {
        int n = 2000;
        Triplets entries = new Triplets(3 * n);
        for (int i = 0; i < n; i++) {
            entries.add(i, i, diagonal.applyAsDouble(i));
            if (i > 0) {
                entries.add(i, i - 1, before);
                entries.add(i - 1, i, after);
            }
        }
        return entries.toCsr(n, n);
    }

    @Test
    void diffusionAndUpwindConvectionAreElliptic() {
        assertTrue(ViscousNewton.isElliptic(tridiagonal(-1, i -> 2, -1)));
        assertTrue(ViscousNewton.isElliptic(tridiagonal(-1001, i -> 1002, -1)));
        assertTrue(ViscousNewton.isElliptic(tridiagonal(-1, i -> i % 100 == 0 ? 0 : 2, -1)));
    }

    @Test
    void aSaddlePointIsNotEllipticHoweverLargeItsDiagonal() {
        assertFalse(ViscousNewton.isElliptic(tridiagonal(-1, i -> i % 2 == 0 ? 0 : 1e9, 1)));
    }

    @ParameterizedTest
    @CsvSource({"-5, 0, 2", "0.1, 0, 2", "1.9, 0, 2", "7, 0, 2", "-3, -Infinity, 1", "0, -Infinity, Infinity"})
    void theSmoothProjectionStaysInsideAndKnowsItsSlope(double x, double lower, double upper) {
        Instance box =
                Instance.box(new Triplets(1).toCsr(1, 1), new double[1], new double[] {lower}, new double[] {upper});
        double[] unit = {1};
        SmoothProjection here = new SmoothProjection(box, new double[] {x}, 0.3, unit);
        double after = new SmoothProjection(box, new double[] {x + 1e-5}, 0.3, unit).z[0];
        double before = new SmoothProjection(box, new double[] {x - 1e-5}, 0.3, unit).z[0];
        assertTrue(lower < here.z[0] && here.z[0] < upper);
        assertEquals((after - before) / 2e-5, here.slopes[0], 1e-8);
        assertEquals(Math.max(lower, Math.min(x, upper)), new SmoothProjection(box, new double[] {x}, 0, unit).z[0]);
    }
}
