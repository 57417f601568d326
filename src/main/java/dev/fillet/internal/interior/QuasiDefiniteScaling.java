package dev.fillet.internal.interior;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Symmetry;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scaling of the rows under which a matrix looks semidefinite, whatever scale they came in. If possible it also finds
 * signs that make the matrix symmetric and quasi-definite, as negating the multipliers' rows does for a KKT system.
 * Unknowns that are fixed have no part in it.
 */
final class QuasiDefiniteScaling {
    /** An entry of this share of its diagonals may be the noise of an assembly. */
    private static final double NOISE = 1e-9;

    /** Beyond this the scale is that of a drift, which grows exponentially, rather than that of some units. */
    private static final double WIDEST_SPREAD = 1e100;

    /** What each row is multiplied by. It is negative where an equation has to be turned round. */
    final double[] scale;

    private final byte[] signs;
    private boolean quasiDefinite;
    private final Csr a;
    private final boolean[] fixed;
    private final double[] diagonal;

    private record WeakTie(int row, double scale) {}

    private QuasiDefiniteScaling(Csr a, boolean[] fixed) {
        this.a = a;
        this.fixed = fixed;
        scale = new double[a.rows];
        signs = new byte[a.rows];
        diagonal = new double[a.rows];
        Arrays.setAll(diagonal, i -> a.value[a.find(i, i)]);
    }

    /** Returns null if there is none. The pattern is symmetric and holds the diagonal. */
    static @Nullable QuasiDefiniteScaling find(Csr a, boolean[] fixed, Instance problem) {
        QuasiDefiniteScaling scaling = new QuasiDefiniteScaling(a, fixed);
        double[] mirrored = a.transpose().value;
        double[] scale = scaling.scale;
        boolean spread = scaling.spreadScale(mirrored);
        scaling.quasiDefinite = spread && scaling.spreadSigns(problem) && scaling.isSymmetric();
        if (scaling.quasiDefinite) {
            Arrays.setAll(scale, i -> scale[i] * scaling.signs[i]);
            return scaling.looksSemidefinite(mirrored) ? scaling : null;
        }
        Arrays.setAll(scale, i -> Math.abs(scale[i]));
        if (spread && scaling.looksSemidefinite(mirrored)) {
            return scaling;
        }
        Arrays.fill(scale, 1);
        return scaling.looksSemidefinite(mirrored) ? scaling : null;
    }

    /** Returns the signs that make the scaled rows symmetric, which are also those of the pivots, or null. */
    byte @Nullable [] signs() {
        return quasiDefinite ? signs : null;
    }

    /**
     * Spreads rⱼ = rᵢ·aᵢⱼ/aⱼᵢ through the graph. An entry that may be the noise of an assembly counts only where nothing
     * else leads to a part, since it may also be a weak tie between parts in different units.
     */
    private boolean spreadScale(double[] mirrored) {
        int[] queue = new int[a.rows];
        Deque<WeakTie> weakTies = new ArrayDeque<>();
        for (int next = 0, queued = 0, seed = 0; next < a.rows; next++) {
            while (next == queued) {
                WeakTie tie = weakTies.isEmpty() ? new WeakTie(seed++, 1) : weakTies.remove();
                if (scale[tie.row] == 0) {
                    scale[tie.row] = tie.scale;
                    queue[queued++] = tie.row;
                }
            }
            int i = queue[next];
            for (int k = a.start[i]; k < a.start[i + 1] && !fixed[i]; k++) {
                int j = a.index[k];
                double product = Math.abs(a.value[k] / diagonal[i] * (mirrored[k] / diagonal[j]));
                boolean isNoise = a.value[k] == 0 || mirrored[k] == 0 || product < NOISE * NOISE;
                if (scale[j] != 0 || fixed[j]) {
                    continue;
                }
                double wanted = scale[i] * (a.value[k] / mirrored[k]);
                boolean inRange = Math.abs(wanted) < WIDEST_SPREAD && Math.abs(wanted) > 1 / WIDEST_SPREAD;
                if (isNoise) {
                    if (inRange) {
                        weakTies.add(new WeakTie(j, Math.abs(wanted)));
                    }
                } else if (inRange) {
                    scale[j] = wanted;
                    queue[queued++] = j;
                } else {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * A bound or a diagonal entry dictates the sign of its pivot. An equation without either may be written with any
     * sign, and takes the one that is opposite to its neighbours'.
     */
    private boolean spreadSigns(Instance problem) {
        int[] queue = new int[a.rows];
        int queued = 0;
        for (int i = 0; i < a.rows; i++) {
            boolean bounded = Double.isFinite(problem.lower[i]) || Double.isFinite(problem.upper[i]);
            if (bounded && diagonal[i] < 0 && !fixed[i]) {
                return false;
            } else if (bounded || diagonal[i] != 0) {
                signs[i] = (byte) Math.signum(bounded ? scale[i] : scale[i] * diagonal[i]);
                queue[queued++] = i;
            }
        }
        alternateSigns(queue, queued);
        return true;
    }

    private void alternateSigns(int[] queue, int dictated) {
        for (int next = 0, queued = dictated, seed = 0; next < a.rows; next++) {
            if (next == queued) {
                while (signs[seed] != 0) {
                    seed++;
                }
                signs[seed] = (byte) Math.signum(scale[seed]);
                queue[queued++] = seed;
            }
            int i = queue[next];
            for (int k = a.start[i]; k < a.start[i + 1] && !fixed[i]; k++) {
                if (signs[a.index[k]] == 0 && a.value[k] != 0) {
                    signs[a.index[k]] = (byte) -signs[i];
                    queue[queued++] = a.index[k];
                }
            }
        }
    }

    private boolean isSymmetric() {
        Csr scaled = a.withRowsScaled(scale);
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                scaled.value[k] = fixed[i] || fixed[a.index[k]] ? 0 : scaled.value[k];
            }
        }
        return Symmetry.of(scaled, new Workers(1, false)).holdsToRounding();
    }

    /** Checks the 2 × 2 blocks, which is all that can be checked cheaply. */
    private boolean looksSemidefinite(double[] mirrored) {
        double[] roots = new double[a.rows];
        Arrays.setAll(roots, i -> Math.sqrt(Math.abs(scale[i] * diagonal[i])));
        for (int i = 0; i < a.rows; i++) {
            for (int k = a.start[i]; k < a.start[i + 1] && !fixed[i]; k++) {
                int j = a.index[k];
                double entry = scale[i] * a.value[k];
                double allowed = 2.01 * (roots[i] * roots[j]) + 2 * NOISE * Math.abs(entry);
                if (!fixed[j] && !(Math.abs(entry + scale[j] * mirrored[k]) <= allowed)) {
                    return false;
                }
            }
        }
        return IntStream.range(0, a.rows).allMatch(i -> fixed[i] || scale[i] * diagonal[i] >= 0);
    }
}
