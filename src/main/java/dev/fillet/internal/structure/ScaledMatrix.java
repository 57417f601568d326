package dev.fillet.internal.structure;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowSurvey;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A = RM with a positive diagonal R, which changes no solution. R makes A symmetric if it can, and otherwise gives each
 * row the norm 1. The pattern of A is symmetric and holds the diagonal.
 */
public final class ScaledMatrix {
    /** Mirrored entries may differ by this share: rounding builds up along the paths that fix R. */
    private static final double ASYMMETRY = 1e-11;

    /** An entry of this share of its row may be what rounding left of terms that cancel. */
    private static final double NOISE = 1e-14;

    /** Drift can often be scaled away too, but only by an R that grows exponentially, which helps no solver. */
    private static final double WIDEST_SPREAD = 1e10;

    private static final int BALANCING_ROUNDS = 10;

    public final Csr matrix;
    public final boolean symmetric;

    /** The diagonal of R, or null for the identity. */
    private final double @Nullable [] rowScale;

    private final Workers workers;
    private double @Nullable [] norms;
    private boolean mirrored;

    private ScaledMatrix(Csr pattern, double @Nullable [] rowScale, boolean symmetric, Workers workers) {
        this.workers = workers;
        this.rowScale = rowScale;
        this.symmetric = symmetric;
        matrix = rowScale == null ? pattern : pattern.withValues(scaledValues(pattern, rowScale));
    }

    public static ScaledMatrix of(RowSurvey survey) {
        double asymmetry = survey.asymmetry();
        Csr a = survey.storesDiagonal() && !Double.isNaN(asymmetry)
                ? survey.matrix
                : survey.matrix.withSymmetricPattern();
        if (asymmetry <= 0) {
            ScaledMatrix same = new ScaledMatrix(a, null, true, survey.workers);
            same.mirrored = true;
            return same;
        }
        double[] mirrored = survey.mirror(a);
        if (agreesTo(NOISE, a, mirrored)) {
            return new ScaledMatrix(a, null, true, survey.workers);
        }
        double[] unit = survey.inverseNorms.clone();
        for (int i = 0; i < unit.length; i++) {
            unit[i] = unit[i] == 0 ? 1 : unit[i];
        }
        double[] scale = symmetrizer(a, mirrored, unit);
        if (scale != null) {
            ScaledMatrix scaled = new ScaledMatrix(a, scale, true, survey.workers);
            // The scale was spread without a look at the entries that might be noise.
            if (agreesTo(2 * ASYMMETRY, scaled.matrix, survey.mirror(scaled.matrix))) {
                return scaled;
            }
        }
        return new ScaledMatrix(a, unit, false, survey.workers);
    }

    /** Assembly leaves noise where terms cancel. It is small beside the diagonal, though not beside its mirror image. */
    private static boolean agreesTo(double share, Csr a, double[] mirrored) {
        double[] roots = new double[a.rows];
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                double difference = Math.abs(a.value[k] - mirrored[k]);
                if (difference > share * Math.abs(a.value[k])
                        && difference > share * (rootOfDiagonal(a, i, roots) * rootOfDiagonal(a, a.index[k], roots))) {
                    return false;
                }
            }
        }
        return true;
    }

    private static double rootOfDiagonal(Csr a, int i, double[] known) {
        if (known[i] == 0) {
            known[i] = Math.sqrt(Math.abs(a.value[a.find(i, i)]));
        }
        return known[i];
    }

    /** Returns a matrix whose values differ from these on the diagonal alone. It has no row scale of its own. */
    public ScaledMatrix withDiagonal(double[] values) {
        ScaledMatrix shifted = new ScaledMatrix(matrix.withValues(values), null, symmetric, workers);
        shifted.mirrored = mirrored;
        return shifted;
    }

    /** Tells whether A is symmetric to the last bit. */
    public boolean isMirrored() {
        return mirrored;
    }

    private static double[] scaledValues(Csr a, double[] scale) {
        double[] values = new double[a.entries()];
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                values[k] = a.value[k] * scale[i];
            }
        }
        return values;
    }

    /** Spreads rⱼ = rᵢ·aᵢⱼ/aⱼᵢ through the graph, and returns null at the first contradiction. */
    private static double @Nullable [] symmetrizer(Csr a, double[] mirrored, double[] unit) {
        double[] scale = new double[a.rows];
        int[] queue = new int[a.rows];
        int queued = 0;
        for (int next = 0, seed = 0; next < a.rows; next++) {
            if (next == queued) {
                while (scale[seed] != 0) {
                    seed++;
                }
                scale[seed] = unit[seed];
                queue[queued++] = seed;
            }
            int i = queue[next];
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                int j = a.index[k];
                if (Math.abs(a.value[k]) * unit[i] <= NOISE && Math.abs(mirrored[k]) * unit[j] <= NOISE) {
                    continue;
                }
                double wanted = scale[i] * (a.value[k] / mirrored[k]);
                double norm = wanted / unit[j];
                if (!(norm > 1 / WIDEST_SPREAD && norm < WIDEST_SPREAD)) {
                    return null;
                }
                if (scale[j] == 0) {
                    scale[j] = wanted;
                    queue[queued++] = j;
                } else if (Math.abs(scale[j] - wanted) > ASYMMETRY * wanted) {
                    return null;
                }
            }
        }
        return scale;
    }

    public static double[] rowNorms(Csr a) {
        double[] norms = new double[a.rows];
        for (int i = 0; i < a.rows; i++) {
            norms[i] = a.rowNorm(i);
        }
        return norms;
    }

    /** Returns the rows' 1-norms, with 1 for an empty row. */
    public double[] norms() {
        if (norms == null) {
            norms = rowNorms(matrix);
            for (int i = 0; i < norms.length; i++) {
                norms[i] = norms[i] == 0 ? 1 : norms[i];
            }
        }
        return norms;
    }

    /** Returns |A|·x, with 1 for an empty row. */
    public double[] magnitudeTimes(double[] x) {
        return magnitudeTimes(matrix, x);
    }

    private static double[] magnitudeTimes(Csr a, double[] x) {
        double[] product = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                product[i] += Math.abs(a.value[k]) * x[a.index[k]];
            }
            product[i] = product[i] == 0 ? 1 : product[i];
        }
        return product;
    }

    /** Guesses the unit of each unknown, near 1 on average, by balancing rows and columns in turn. */
    public double[] columnUnits() {
        Csr transpose = matrix.transpose();
        double[] units = Vectors.filled(matrix.rows, 1);
        for (int round = 0; round < BALANCING_ROUNDS; round++) {
            double[] rows = magnitudeTimes(matrix, units);
            Arrays.setAll(rows, i -> 1 / rows[i]);
            double[] columns = magnitudeTimes(transpose, rows);
            Arrays.setAll(units, j -> 1 / columns[j]);
        }
        return units;
    }

    /** Returns Rx for a caller that will not change it, which may be x itself. */
    public double[] scaleToRead(double[] x) {
        return rowScale == null ? x : scale(x);
    }

    /** Returns Rx in a new array. */
    public double[] scale(double[] x) {
        double[] scaled = x.clone();
        if (rowScale != null) {
            for (int i = 0; i < x.length; i++) {
                scaled[i] *= rowScale[i];
            }
        }
        return scaled;
    }

    /** Returns Az + b in a new array. */
    public double[] residual(double[] z, double[] b) {
        double[] w = new double[z.length];
        matrix.multiplyAdd(z, b, w, workers);
        return w;
    }

    /** Returns the diagonal of A, with the row's norm where that is not positive. */
    public double[] positiveDiagonal() {
        double[] weights = norms().clone();
        for (int i = 0; i < weights.length; i++) {
            double diagonal = matrix.value[matrix.find(i, i)];
            weights[i] = diagonal > 0 ? diagonal : weights[i];
        }
        return weights;
    }
}
