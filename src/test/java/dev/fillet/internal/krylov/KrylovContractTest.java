package dev.fillet.internal.krylov;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every Krylov method must do, on a tridiagonal system with a planted solution and Jacobi's preconditioner. */
class KrylovContractTest {
    private static final int SIZE = 40;
    private static final Workers SERIAL = new Workers(1);

    private static final class Tridiagonal implements PreconditionedSystem {
        private final double drift;
        private final double[] kept = new double[SIZE];

        Tridiagonal(double drift) {
            this.drift = drift;
        }

        @Override
        public double multiply(double[] x, double[] y) {
            Arrays.setAll(
                    y, i -> (2.0 + i) * x[i] - (i > 0 ? (1 + drift) * x[i - 1] : 0) - (i + 1 < SIZE ? x[i + 1] : 0));
            return Vectors.dot(x, y);
        }

        @Override
        public double measure(double[] r, int from, int to) {
            return IntStream.range(from, to)
                    .mapToDouble(i -> Math.abs(r[i]) / (2 + i))
                    .max()
                    .orElse(0);
        }

        @Override
        public double precondition(double[] r, double size) {
            Arrays.setAll(kept, i -> r[i] / (2 + i));
            return Vectors.dot(r, kept);
        }

        @Override
        public void mixInto(double share, double[] direction) {
            Arrays.setAll(direction, i -> kept[i] + (share == 0 ? 0 : share * direction[i]));
        }
    }

    private enum Method {
        CG,
        BICGSTAB,
        GMRES;

        Tridiagonal system() {
            return new Tridiagonal(this == CG ? 0 : 0.7);
        }

        /** Returns the solution after at most so many applications of the preconditioner, or null after a breakdown. */
        double[] solve(double[] b, double reduction, int mostCycles) {
            Tridiagonal system = system();
            if (this == GMRES) {
                double[] x = b.clone();
                Consumer<double[]> precondition = v -> {
                    system.precondition(v, 1);
                    system.mixInto(0, v);
                };
                return Double.isNaN(
                                new Gmres(SIZE).solve(x, system::multiply, precondition, reduction, SIZE, mostCycles))
                        ? null
                        : x;
            }
            KrylovMethod method = KrylovMethod.suiting(system, SIZE, this == CG, SERIAL);
            Vectors.copy(b, method.residual());
            double[] x = new double[SIZE];
            int[] cycles = {0};
            double start = method.begin();
            return Double.isNaN(method.solve(
                            x, reduction * start, Double.POSITIVE_INFINITY, factor -> ++cycles[0] < mostCycles))
                    ? null
                    : x;
        }
    }

    private static double error(Method method, double unit, int mostCycles) {
        double[] planted = new Random(1).doubles(SIZE, -1, 1).map(v -> v * unit).toArray();
        double[] b = new double[SIZE];
        method.system().multiply(planted, b);
        return SERIAL.distance(planted, method.solve(b, 1e-13, mostCycles)) / unit;
    }

    @ParameterizedTest
    @EnumSource
    void itConvergesInAnyUnit(Method method) {
        for (double unit : new double[] {1, 1e-200, 1e200}) {
            assertEquals(0, error(method, unit, 25), 1e-11);
        }
    }

    @ParameterizedTest
    @EnumSource
    void itStopsWhenToldAndKeepsWhatItHasGained(Method method) {
        double error = error(method, 1, 4);
        assertTrue(error > 1e-6 && error < 0.2, "error " + error);
    }

    @ParameterizedTest
    @EnumSource
    void aZeroRightSideGivesZeroAndNanIsReported(Method method) {
        assertArrayEquals(new double[SIZE], method.solve(new double[SIZE], 1e-13, 25));
        assertNull(method.solve(Vectors.filled(SIZE, Double.NaN), 1e-13, 25));
    }

    @Test
    void theDecreasesOfConjugateGradientsAddUpToTheEnergy() {
        KrylovMethod method = KrylovMethod.suiting(new Tridiagonal(0), SIZE, true, SERIAL);
        double[] b = Vectors.filled(SIZE, 1);
        double[] x = new double[SIZE];
        double[] sum = {0};
        Vectors.copy(b, method.residual());
        method.begin();
        method.solve(x, 1e-13, Double.POSITIVE_INFINITY, factor -> (sum[0] += method.energyDecrease()) > 0);
        assertEquals(Vectors.dot(b, x), sum[0], 1e-12);
    }
}
