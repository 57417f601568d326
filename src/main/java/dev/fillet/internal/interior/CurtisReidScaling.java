package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import java.util.Arrays;

/**
 * Least squares for equations x_a ± x_b = c, as Curtis and Reid use it to bring the logarithms of a matrix's entries near
 * zero. Unlike balancing by norms, its result does not depend on the units that the matrix came in. See Curtis
 * and Reid, On the automatic scaling of matrices for Gaussian elimination, J. Inst. Math. Appl. 10 (1972).
 */
final class CurtisReidScaling {
    private static final int MOST_STEPS = 100;

    /** A binary digit more or less does no harm. */
    private static final double CLOSE = 0.02;

    /** An equation that misses by more binary digits than this is noise, or a weak tie, and loses its weight. */
    private static final double OUTLIER = 4;

    private static final int REWEIGHTINGS = 3;

    private final int size;
    private final Triplets equations;
    private final double[] right;
    private final double[] weights;
    private int count;

    CurtisReidScaling(int size, int mostEquations) {
        this.size = size;
        equations = new Triplets(mostEquations);
        right = new double[mostEquations];
        weights = new double[mostEquations];
    }

    /** Asks that 2^(x_a + sign·x_b) times the magnitude be 1. */
    void add(int a, int sign, int b, double magnitude, double weight) {
        equations.add(count, a, 1);
        equations.add(count, b, sign);
        right[count] = -Math.log(magnitude) / Math.log(2);
        weights[count++] = weight;
    }

    double[] solve(Runnable checkpoint) {
        checkpoint.run();
        Csr e = equations.toCsr(count, size);
        checkpoint.run();
        Csr transpose = e.transpose();
        double[] x = new double[size];
        double[] robust = Arrays.copyOf(weights, count);
        for (int round = 0; round <= REWEIGHTINGS; round++) {
            checkpoint.run();
            improve(x, e, transpose, robust, checkpoint);
            boolean anyOutlier = false;
            for (int k = 0; k < count; k++) {
                double miss = Math.max(1, Math.abs(right[k] - e.rowTimes(k, x)) / OUTLIER);
                robust[k] = weights[k] / (miss * miss);
                anyOutlier |= miss > 1;
            }
            if (!anyOutlier) {
                break;
            }
        }
        return x;
    }

    /** Conjugate gradients on the normal equations. */
    private void improve(double[] x, Csr e, Csr transpose, double[] weight, Runnable checkpoint) {
        double[] between = new double[count];
        Arrays.setAll(between, k -> weight[k] * (right[k] - e.rowTimes(k, x)));
        double[] r = new double[size];
        transpose.multiply(between, r);
        double[] diagonal = new double[size];
        Arrays.setAll(diagonal, i -> transpose.rowMagnitudes(i, weight));
        double[] scaled = new double[size];
        double[] direction = new double[size];
        double[] image = new double[size];
        double previous = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MOST_STEPS; step++) {
            checkpoint.run();
            Arrays.setAll(scaled, i -> diagonal[i] > 0 ? r[i] / diagonal[i] : 0);
            if (Vectors.maxNorm(scaled) <= CLOSE) {
                break;
            }
            double energy = Vectors.dot(r, scaled);
            Vectors.addScaled(scaled, energy / previous, direction, direction);
            previous = energy;
            for (int k = 0; k < count; k++) {
                between[k] = weight[k] * e.rowTimes(k, direction);
            }
            transpose.multiply(between, image);
            double length = energy / Vectors.dot(direction, image);
            Vectors.addScaled(x, length, direction, x);
            Vectors.addScaled(r, -length, image, r);
        }
    }
}
