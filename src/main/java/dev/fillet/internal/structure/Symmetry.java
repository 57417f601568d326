package dev.fillet.internal.structure;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowKernels;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The one test for symmetry. It compares Ax with Aᵀx for a random x, which reads A once and in order, as a search for
 * each entry's mirror image does not. See R. Freivalds, Probabilistic machines can use less running time, Proc. IFIP
 * Congress (1977), 839–842.
 *
 * @param asymmetry the largest difference of a row from its column, as a share of the row's terms; 0 for a matrix that
 *     equals its transpose, since the two sums then round alike
 * @param hasSymmetricPattern whether every stored entry has a stored mirror image
 */
public record Symmetry(double asymmetry, boolean hasSymmetricPattern) {
    /** Rounding builds up along the paths that fix a scale of the rows, and is far less in an assembly. */
    static final double ROUNDING = 1e-11;

    /** Single precision and files with six digits leave this much. */
    private static final double SHORT_DIGITS = 1e-6;

    /** A skew part acts like a drift. Beyond this share it outweighs the symmetric part on smooth vectors of any mesh. */
    private static final double SLIGHT = 0.05;

    public static Symmetry of(Csr a, Workers workers) {
        double[] inverseNorms = new double[a.rows];
        RowKernels.suiting(a, workers).invertNorms(a.start, a.index, a.value, inverseNorms, 0, a.rows);
        return of(a, inverseNorms, workers);
    }

    static Symmetry of(Csr a, double[] inverseNorms, Workers workers) {
        double[] x = workers.borrow(a.rows);
        double[] product = workers.borrow(a.rows);
        double[] terms = workers.borrow(a.rows);
        double[] transposed = workers.borrow(a.rows);
        workers.loop(a.rows, (from, to) -> {
            SplittableRandom random = new SplittableRandom(from);
            for (int i = from; i < to; i++) {
                // Never near 0, and in the units of the column, so that no entry hides behind another.
                x[i] = (1 + random.nextDouble()) * (inverseNorms[i] > 0 ? Math.sqrt(inverseNorms[i]) : 1);
                transposed[i] = 0;
            }
        });
        boolean patternsAgree = RowKernels.suiting(a, workers)
                .multiplyBothWays(a.start, a.index, a.value, x, product, terms, transposed, a.rows);
        double asymmetry = workers.max(a.rows, (from, to) -> {
            long largest = 0;
            for (int i = from; i < to; i++) {
                double difference = product[i] - transposed[i];
                largest = ArrayKernels.larger(largest, difference == 0 ? 0 : difference / terms[i]);
            }
            return Double.longBitsToDouble(largest);
        });
        List.of(x, product, terms, transposed).forEach(workers::giveBack);
        return new Symmetry(asymmetry, patternsAgree);
    }

    /** Tells whether a solver for symmetric matrices gives this one's answer. */
    public boolean holdsToRounding() {
        return asymmetry <= ROUNDING;
    }

    /** Tells whether a solve with the symmetric part may still lower the residual. */
    boolean holdsRoughly() {
        return asymmetry <= SLIGHT;
    }

    /** Tells whether it gives a good step, for a method that starts each step from the true residual. */
    public boolean holdsNearly() {
        return asymmetry <= SHORT_DIGITS;
    }
}
