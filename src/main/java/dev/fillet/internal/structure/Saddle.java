package dev.fillet.internal.structure;

import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * M with its rows scaled and negated so that it reads [K Gᵀ; G 0], with a symmetric K whose diagonal is positive. The
 * rows of G, which may stand anywhere or be missing, belong to multipliers. A solver for K can take them in by the
 * augmented Lagrangian method, whose step with the augmentation ρ is (K + ρGᵀG)δu = −w − ρGᵀg and δλ = ρ(g + Gδu). The
 * matrix need only be near M, since every step starts from M's own residual. See M. R. Hestenes, Multiplier and gradient
 * methods, J. Optim. Theory Appl. 4 (1969), 303–320.
 */
public final class Saddle {

    public final Csr matrix;
    public final int[] multipliers;

    /** Whether a skew part of M was left out, so that a solve with this matrix gains only a digit or so. */
    public final boolean lacksSkewPart;

    private final UnaryOperator<double[]> rowScale;

    /** For each multiplier, −1 if its row was negated. */
    private final double[] signs;

    private Saddle(
            Csr matrix, UnaryOperator<double[]> rowScale, int[] multipliers, double[] signs, boolean lacksSkewPart) {
        this.lacksSkewPart = lacksSkewPart;
        this.matrix = matrix;
        this.rowScale = rowScale;
        this.multipliers = multipliers;
        this.signs = signs;
    }

    /** Is empty if M has no such form. The pattern of the result need not be symmetric. */
    static Optional<Saddle> of(Structure structure) {
        Csr m = structure.survey.matrix;
        int[] multipliers = structure.multipliers();
        double[] signs = new double[multipliers.length];
        Csr signed = multipliers.length == 0 ? m : m.withValues(m.value.clone());
        for (int c = 0; c < multipliers.length; c++) {
            signs[c] = sign(m, multipliers[c]);
            if (signs[c] == 0) {
                return Optional.empty();
            }
            for (int k = m.start[multipliers[c]]; k < m.start[multipliers[c] + 1]; k++) {
                signed.value[k] *= signs[c];
            }
        }
        Structure form = structure.of(signed);
        if (!form.symmetry().holdsNearly()) {
            form = form.of(withoutColumnsOfSupports(signed));
        }
        if (form.symmetry().holdsNearly()) {
            return Optional.of(new Saddle(form.survey.matrix, double[]::clone, multipliers, signs, false));
        }
        ScaledMatrix scaled = form.scaled();
        if (scaled.symmetric) {
            return Optional.of(new Saddle(scaled.matrix, scaled::scale, multipliers, signs, false));
        }
        return form.symmetry().holdsRoughly()
                ? Optional.of(new Saddle(symmetricPart(form), double[]::clone, multipliers, signs, true))
                : Optional.empty();
    }

    private static Csr symmetricPart(Structure form) {
        Csr a = form.symmetry().hasSymmetricPattern() ? form.survey.matrix : form.survey.matrix.withSymmetricPattern();
        double[] values = a.transpose().value;
        Arrays.setAll(values, k -> (values[k] + a.value[k]) / 2);
        return a.withValues(values);
    }

    /** Many programs impose a support by clearing its row alone. Its unknown is right after one step, and then rests. */
    private static Csr withoutColumnsOfSupports(Csr a) {
        BitSet supports = new BitSet(a.rows);
        for (int i = 0; i < a.rows; i++) {
            int k = a.start[i];
            while (k < a.start[i + 1] && (a.index[k] == i || a.value[k] == 0)) {
                k++;
            }
            supports.set(i, k == a.start[i + 1]);
        }
        if (supports.isEmpty()) {
            return a;
        }
        double[] values = a.value.clone();
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                values[k] = a.index[k] != i && supports.get(a.index[k]) ? 0 : values[k];
            }
        }
        return a.withValues(values);
    }

    /** Returns the sign that makes a row agree with its column, or 0 if it is no multiplier's. */
    private static double sign(Csr m, int row) {
        double sign = 0;
        for (int k = m.start[row]; k < m.start[row + 1]; k++) {
            int j = m.index[k];
            if (m.value[k] != 0) {
                if (!(m.get(j, j) > 0)) {
                    return 0;
                }
                sign = Math.signum(m.value[k]) * Math.signum(m.get(j, row));
            }
        }
        return sign;
    }

    /** Takes a vector such as q or w to the rows of {@link #matrix}, in a new array. */
    public double[] scale(double[] x) {
        double[] result = rowScale.apply(x);
        for (int c = 0; c < multipliers.length; c++) {
            result[multipliers[c]] *= signs[c];
        }
        return result;
    }

    /** Tells whether the problem is a minimization over u: only a negated row's multiplier may have a bound. */
    public boolean isConvex(double[] lower, double[] upper) {
        return IntStream.range(0, multipliers.length).allMatch(c -> signs[c] < 0 || isEquation(c, lower, upper));
    }

    /** Tells whether no multiplier has a bound. */
    public boolean hasOnlyEquations(double[] lower, double[] upper) {
        return IntStream.range(0, multipliers.length).allMatch(c -> isEquation(c, lower, upper));
    }

    private boolean isEquation(int c, double[] lower, double[] upper) {
        return Double.isInfinite(lower[multipliers[c]]) && Double.isInfinite(upper[multipliers[c]]);
    }

    /** Returns gⱼ²/Kⱼⱼ for the entries of a multiplier's row. */
    public DoubleStream compliances(int row) {
        return IntStream.range(matrix.start[row], matrix.start[row + 1])
                .filter(k -> matrix.value[k] != 0)
                .mapToDouble(k -> matrix.value[k] * matrix.value[k] / matrix.get(matrix.index[k], matrix.index[k]));
    }

    /** Returns w + ρGᵀg in a new array, where g is the multipliers' part of w, and ρ is 0 for those left out. */
    public double[] augmentedResidual(double[] w, double[] stiffness) {
        double[] load = w.clone();
        for (int c = 0; c < multipliers.length; c++) {
            addRow(multipliers[c], stiffness[c] * w[multipliers[c]], load, 0);
        }
        return load;
    }

    /** Adds a multiple of a row to the vector that begins at {@code at}. */
    public void addRow(int row, double factor, double[] into, int at) {
        for (int k = matrix.start[row], end = matrix.start[row + 1]; k < end; k++) {
            into[at + matrix.index[k]] += factor * matrix.value[k];
        }
    }

    /** Counts the entries of GᵀG, at most. */
    public double augmentationEntries() {
        return IntStream.of(multipliers)
                .mapToDouble(row -> Math.pow(matrix.start[row + 1] - matrix.start[row], 2))
                .sum();
    }
}
