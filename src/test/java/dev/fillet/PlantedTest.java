package dev.fillet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.fillet.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded problems with a planted solution: coupled maps, boxes, equation rows and degenerate rows. */
class PlantedTest {
    private static final int CASES = Integer.getInteger("fillet.cases", 400) / 16;

    enum Coupling {
        NONE,
        AFFINE,
        MAXIMUM,
        NONLINEAR,
        VALUES_ALONE
    }

    /** M is diagonally dominant and the maps are contractions, so the planted solution is the only one. */
    private static final class Planted {
        final double[] z;
        final Problem problem;
        final List<Integer> degenerate = new ArrayList<>();

        Planted(Coupling coupling, boolean withDegenerateRows, Random random) {
            int n = random.nextInt(8) == 0 ? random.nextInt(100, 300) : random.nextInt(1, 30);
            z = random.doubles(n, -2, 2).toArray();
            double[] w = new double[n];
            double[] lower = new double[n];
            double[] upper = new double[n];
            double[][] gaps = new double[2][n];
            for (int i = 0; i < n; i++) {
                boolean isEquation = random.nextInt(4) == 0;
                lower[i] = isEquation || random.nextBoolean() ? Double.NEGATIVE_INFINITY : z[i] - size(random);
                upper[i] = isEquation || random.nextBoolean() ? Double.POSITIVE_INFINITY : z[i] + size(random);
                gaps[0][i] = isEquation ? Double.POSITIVE_INFINITY : size(random);
                gaps[1][i] = isEquation ? Double.POSITIVE_INFINITY : size(random);
                int contact = isEquation ? 4 : random.nextInt(5);
                boolean weak = withDegenerateRows && contact < 4 && random.nextInt(3) == 0;
                w[i] = weak || contact == 4 ? 0 : size(random) * (contact == 3 ? -1 : 1);
                if (weak) {
                    degenerate.add(i);
                }
                if (contact == 3) {
                    upper[i] = z[i];
                } else if (contact == 2 || (contact < 2 && coupling == Coupling.NONE)) {
                    lower[i] = z[i];
                } else if (contact < 2) {
                    gaps[coupling == Coupling.MAXIMUM ? contact : 0][i] = 0;
                }
            }
            SparseMatrix m = sparse(n, 1, random);
            Problem box =
                    Problem.of(m, minus(w, m.multiply(z))).withLower(lower).withUpper(upper);
            problem = switch (coupling) {
                case NONE -> box;
                case AFFINE -> box.withMap(affine(gaps[0], random));
                case MAXIMUM -> box.withMap(ImplicitMap.max(affine(gaps[0], random), affine(gaps[1], random)));
                case NONLINEAR -> box.withMap(nonlinear(gaps[0]));
                case VALUES_ALONE -> box.withMap(ImplicitMap.fromValues(nonlinear(gaps[0])::apply));
            };
        }

        private static double size(Random random) {
            return random.nextDouble(0.1, 1);
        }

        /** Three entries in each row that add up to at most 0.9, and the given diagonal. */
        private static SparseMatrix sparse(int n, double diagonal, Random random) {
            SparseMatrix.Builder builder = SparseMatrix.builder(n, n);
            for (int i = 0; i < n; i++) {
                builder.add(i, i, diagonal);
                for (int k = 0; k < 3; k++) {
                    builder.add(i, random.nextInt(n), random.nextDouble(-0.3, 0.3));
                }
            }
            return builder.build();
        }

        private ImplicitMap affine(double[] gap, Random random) {
            SparseMatrix b = sparse(z.length, 0, random);
            return ImplicitMap.affine(b, minus(minus(z, gap), b.multiply(z)));
        }

        private ImplicitMap nonlinear(double[] gap) {
            int n = z.length;
            return ImplicitMap.coupled(
                    x -> IntStream.range(0, n)
                            .mapToDouble(i -> z[i] - gap[i] + 0.8 * Math.sin(x[(i + 1) % n] - z[(i + 1) % n]))
                            .toArray(),
                    x -> {
                        SparseMatrix.Builder jacobian = SparseMatrix.builder(n, n);
                        for (int i = 0; i < n; i++) {
                            jacobian.add(i, (i + 1) % n, 0.8 * Math.cos(x[(i + 1) % n] - z[(i + 1) % n]));
                        }
                        return jacobian.build();
                    });
        }
    }

    private static double[] minus(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] - y[i]).toArray();
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodRecoversTheSolution(Coupling coupling) {
        for (Method method : List.of(Method.AUTO, Method.SMN, Method.MSMN, Method.SM)) {
            RandomLcpTest.forSeeds(CASES, random -> {
                Planted planted = new Planted(coupling, true, random);
                Solution solution =
                        Answers.solved(planted.problem, Options.defaults().withMethod(method));
                assertArrayEquals(planted.z, solution.z(), 2e-8, method.name());
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"NONE,false", "NONE,true", "AFFINE,false", "MAXIMUM,false", "MAXIMUM,true", "NONLINEAR,true"})
    void derivativesAgreeWithFiniteDifferences(Coupling coupling, boolean withDegenerateRows) {
        RandomLcpTest.forSeeds(CASES, random -> {
            Planted planted = new Planted(coupling, withDegenerateRows, random);
            Problem problem = planted.problem;
            Options exact = Options.defaults().withTolerance(1e-13);
            Sensitivity sensitivity = Fillet.sensitivity(problem, Answers.solved(problem));
            assertEquals(
                    planted.degenerate,
                    IntStream.of(sensitivity.degenerateRows()).boxed().toList());
            double step = 1e-6;
            double[] change = random.doubles(problem.size(), -step, step).toArray();
            double[] moved = Answers.solved(problem.withQ(minus(problem.q(), change)), exact)
                    .z();
            double[] direction = minus(new double[change.length], change);
            assertArrayEquals(minus(moved, planted.z), sensitivity.derivative(direction), 1e-4 * step);
            if (!withDegenerateRows) {
                assertFalse(sensitivity.isOneSided());
                double[] weights = random.doubles(problem.size()).toArray();
                assertEquals(
                        dot(weights, minus(moved, planted.z)),
                        dot(sensitivity.adjoint(weights), direction),
                        1e-4 * step);
            }
        });
    }

    private static double dot(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
    }
}
