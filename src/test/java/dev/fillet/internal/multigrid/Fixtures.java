package dev.fillet.internal.multigrid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fillet.Problem;
import dev.fillet.internal.kernels.Twins;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.krylov.PreconditionedSystem;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Small matrices for the tests of the parts, and checks that hold for every kind of level. */
public final class Fixtures {
    public static final Workers SERIAL = new Workers(1);

    private Fixtures() {}

    public static Csr matrixOf(Problem problem) {
        SparseMatrix m = problem.matrix();
        return new Csr(problem.size(), problem.size(), m.rowStarts(), m.columnIndices(), m.values());
    }

    /** Returns column j of PᵀAP for the columns of P, as the definition has it. */
    public static double[] galerkinColumn(Csr a, double[][] columnsOfP, int j) {
        double[] image = new double[a.rows];
        a.multiply(columnsOfP[j], image);
        return Arrays.stream(columnsOfP)
                .mapToDouble(column -> Vectors.dot(column, image))
                .toArray();
    }

    /** The preconditioner must be symmetric and positive, leave the fixed rows alone, and know its own image. */
    public static void assertSuitsConjugateGradients(
            PreconditionedSystem system, int size, IntPredicate isFixed, double tolerance) {
        Random random = new Random(1);
        double[][] r = new double[2][size];
        double[][] p = new double[2][size];
        double[] energies = new double[2];
        for (int k = 0; k < 2; k++) {
            Arrays.setAll(r[k], i -> isFixed.test(i) ? 0 : random.nextGaussian());
            energies[k] = system.precondition(r[k], system.measure(r[k], 0, size));
            double[] image = Vectors.filled(size, Double.NaN);
            system.mixWithImage(0, p[k], image);
            double[] product = new double[size];
            system.multiply(p[k], product);
            assertArrayEquals(product, image, 1e-12 * Vectors.maxNorm(product));
            assertEquals(Vectors.dot(r[k], p[k]), energies[k], 1e-12 * energies[k]);
        }
        assertEquals(
                Vectors.dot(r[0], p[1]), Vectors.dot(r[1], p[0]), tolerance * Math.sqrt(energies[0] * energies[1]));
        assertTrue(IntStream.range(0, size).filter(isFixed).allMatch(i -> p[0][i] == 0));
    }

    /** Calls every form of a level's product, on a range that begins within a vector. */
    public static void applyInEveryWay(ScalarLevel level, ExactRows exact, Random random, List<Object> results) {
        int n = level.size;
        float[] x = Twins.floats(random, n);
        double[] z = Twins.doubles(random, n);
        float[] mask = Twins.mask(random, n);
        float[] upper = Twins.mask(random, n);
        results.add(level.wholeInverse);
        for (int form = 0; form < 4; form++) {
            float[] out = new float[n];
            double[] exactOut = new double[n];
            float[] inverse = form == 0 ? null : mask;
            float weight = form < 2 ? 0 : 1.5f;
            boolean bounded = form == 3;
            level.apply(
                    x,
                    form == 1 ? null : upper,
                    inverse,
                    weight,
                    bounded ? new float[n] : null,
                    bounded ? upper : null,
                    out,
                    n / 5,
                    n);
            exact.apply(
                    z,
                    form == 1 ? null : z,
                    inverse,
                    weight,
                    bounded ? new double[n] : null,
                    bounded ? Vectors.filled(n, 0.5) : null,
                    exactOut,
                    n / 5,
                    n);
            results.addAll(List.of(out, exactOut));
        }
    }
}
