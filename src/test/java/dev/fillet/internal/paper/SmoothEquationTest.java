package dev.fillet.internal.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fillet.Backend;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.maps.Formula;
import dev.fillet.internal.maps.Roots;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.paper.SmoothEquation.Point;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothEquationTest {
    private static final int N = 6;
    private static final double ALPHA = 1.5;
    private static final double BETA = 0.5;
    private static final double[] Q = {-1, 1, -2, 0.5, -0.3, 1};
    private static final double[] UNBOUNDED = Vectors.filled(N, Double.POSITIVE_INFINITY);

    private static Csr band(double below, double diagonal, double above) {
        Triplets entries = new Triplets(3 * N);
        for (int i = 0; i < N; i++) {
            entries.add(i, (i + N - 1) % N, below);
            entries.add(i, i, diagonal);
            entries.add(i, (i + 1) % N, above);
        }
        return entries.toCsr(N, N);
    }

    private static Subproblem subproblem(Instance problem) {
        Settings settings = new Settings();
        settings.alpha = ALPHA;
        settings.beta = BETA;
        MatrixCache operator = new MatrixCache(Backend.JAVA);
        operator.use(problem.matrix, new Workers(1));
        return new Subproblem(new Monitor(settings, new Workers(1), System.nanoTime()), operator, problem, 1e-9, false);
    }

    private static SmoothEquation modulus(String formula, double root, double epsilon) {
        Subproblem subproblem = subproblem(Instance.box(band(-1.5, 4, -0.5), Q, Vectors.filled(N, root), UNBOUNDED));
        subproblem.reducedFrom = formula.isEmpty() ? null : new Roots(Formula.parse(formula));
        return new ModulusEquation(
                subproblem, subproblem.operator.modulusWeights(subproblem.monitor.settings), epsilon);
    }

    /** J⁻¹ must turn the difference quotient along each axis back into that axis. */
    private static void assertJacobian(SmoothEquation equation) {
        double[] x = new Random(3).doubles(N, -0.2, 0.2).toArray();
        UnaryOperator<double[]> inverse = equation.at(x).inverseJacobian.get().orElseThrow();
        for (int j = 0; j < N; j++) {
            double[] axis = new double[N];
            axis[j] = 1;
            double[] difference = moved(equation, x, 1e-5, axis).f;
            Vectors.addScaled(difference, -1, moved(equation, x, -1e-5, axis).f, difference);
            axis[j] = 2e-5;
            assertArrayEquals(axis, inverse.apply(difference), 1e-10);
        }
    }

    private static Point moved(SmoothEquation equation, double[] x, double length, double[] direction) {
        double[] result = new double[N];
        Vectors.addScaled(x, length, direction, result);
        return equation.at(result);
    }

    @ParameterizedTest
    @CsvSource({"'',0.3", "sqrt(z),1", "atan(z),0", "z^3,0"})
    void theJacobianOfThePapersEquationAgreesWithFiniteDifferences(String formula, double root) {
        assertJacobian(modulus(formula, root, 0.02));
    }

    @Test
    void theEquationIsThePapers() {
        double[] x = new Random(3).doubles(N, -1, 1).toArray();
        Point point = modulus("sqrt(z)", 1, 0.02).at(x);
        Csr m = band(-1.5, 4, -0.5);
        double[] s = new double[N];
        double[] map = new double[N];
        for (int i = 0; i < N; i++) {
            s[i] = Math.sqrt(x[i] * x[i] + 0.02);
            // z − √z = g has √z = (1 + √(1 + 4g))/2.
            map[i] = (1 + Math.sqrt(1 + 4 * BETA * (s[i] + x[i]))) / 2;
        }
        for (int i = 0; i < N; i++) {
            double f = ALPHA * x[i]
                    + BETA * m.rowTimes(i, x)
                    - ALPHA * s[i]
                    + BETA * m.rowTimes(i, s)
                    + m.rowTimes(i, map)
                    + Q[i];
            assertEquals(f / 6, point.f[i], 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theJacobianWithTwoBoundsOrACoupledMapAgreesWithFiniteDifferences(boolean coupled) {
        double none = Double.POSITIVE_INFINITY;
        double[] lower = {-0.1, -none, -none, 0, -0.5, -none};
        double[] upper = {0.1, 0.2, none, none, 0.3, none};
        CoupledMap map = new CoupledMap.Affine(band(0.3, 0.1, 0.2), new double[] {0, -0.1, 0.1, -1, 0, -none});
        Subproblem subproblem =
                subproblem(new Instance(band(-1.5, 4, -0.5), Q, lower, upper, null, coupled ? map : null));
        assertJacobian(new SmoothedMinimum(subproblem, Vectors.filled(N, 0.7), 0.02));
    }

    /** One step from the distances d and d/2 leaves errors whose ratio is 2 to the order. */
    @ParameterizedTest
    @CsvSource({"1,1,2", "2,1,3", "2,-1,3", "3,1,4", "4,1,5", "4,-1,5", "5,1,6"})
    void theLocalOrderIsOneMoreThanTheSolves(int solves, double xi1, int order) {
        SmoothEquation equation = modulus("sqrt(z)", 1, Math.exp(-1));
        Point root = equation.at(new double[N]);
        for (int step = 0; step < 30; step++) {
            root = new MultiStepNewton(1, 1, 1).step(equation, root).orElse(root);
        }
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            Point start = moved(equation, root.x, 0.04 / (k + 1), new double[] {1, 0.8, -0.5, 1, 0.3, -1});
            double[] x =
                    new MultiStepNewton(solves, xi1, 1).step(equation, start).orElseThrow().x;
            Vectors.addScaled(x, -1, root.x, x);
            errors[k] = Vectors.maxNorm(x);
        }
        assertEquals(order, Math.log(errors[0] / errors[1]) / Math.log(2), 0.2);
    }
}
