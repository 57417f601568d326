package dev.fillet.internal.structure;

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

    /** Drift can often be scaled away too, but only by an R that grows exponentially, which helps no solver. */
    private static final double WIDEST_SPREAD = 1e10;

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
        matrix = rowScale == null ? pattern : pattern.withRowsScaled(rowScale);
    }

    public static ScaledMatrix of(RowSurvey survey, Symmetry symmetry) {
        Csr a = survey.storesDiagonal() && symmetry.hasSymmetricPattern()
                ? survey.matrix
                : survey.matrix.withSymmetricPattern();
        if (symmetry.holdsToRounding()) {
            ScaledMatrix same = new ScaledMatrix(a, null, true, survey.workers);
            same.mirrored = symmetry.asymmetry() == 0;
            return same;
        }
        double[] unit = new double[a.rows];
        Arrays.setAll(unit, i -> survey.inverseNorms[i] == 0 ? 1 : survey.inverseNorms[i]);
        double[] scale = symmetrizer(a, unit);
        ScaledMatrix scaled = scale == null ? null : new ScaledMatrix(a, scale, true, survey.workers);
        // The scale was spread without a look at the entries that might be noise.
        return scaled != null && Symmetry.of(scaled.matrix, survey.workers).holdsToRounding()
                ? scaled
                : new ScaledMatrix(a, unit, false, survey.workers);
    }

    /** Returns a matrix whose values differ from these on the diagonal alone. It has no row scale of its own. */
    public ScaledMatrix withDiagonal(double[] values) {
        ScaledMatrix shifted = new ScaledMatrix(matrix.withValues(values), null, symmetric, workers);
        shifted.mirrored = mirrored;
        return shifted;
    }

    /** Tells whether A is so exactly symmetric that half of it can stand for the whole. */
    public boolean isMirrored() {
        return mirrored;
    }

    /** Spreads rⱼ = rᵢ·aᵢⱼ/aⱼᵢ through the graph, and returns null at the first contradiction. */
    private static double @Nullable [] symmetrizer(Csr a, double[] unit) {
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
                double mirrored = a.get(j, i);
                // So small an entry may be what rounding left of terms that cancel.
                if (Math.max(Math.abs(a.value[k]) * unit[i], Math.abs(mirrored) * unit[j]) <= Symmetry.ROUNDING) {
                    continue;
                }
                double wanted = scale[i] * (a.value[k] / mirrored);
                double norm = wanted / unit[j];
                if (!(norm > 1 / WIDEST_SPREAD && norm < WIDEST_SPREAD)) {
                    return null;
                }
                if (scale[j] == 0) {
                    scale[j] = wanted;
                    queue[queued++] = j;
                } else if (Math.abs(scale[j] - wanted) > Symmetry.ROUNDING * wanted) {
                    return null;
                }
            }
        }
        return scale;
    }

    /** Returns the rows' 1-norms, with 1 for an empty row. */
    public double[] norms() {
        if (norms == null) {
            norms = new double[matrix.rows];
            Arrays.setAll(norms, matrix::rowNorm);
            for (int i = 0; i < norms.length; i++) {
                norms[i] = norms[i] == 0 ? 1 : norms[i];
            }
        }
        return norms;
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
