package dev.fillet.internal.friction;

import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.friction.systems.FactoredSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.sets.Contacts;
import dev.fillet.internal.sets.CoulombSet;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem that cannot be split any further, while it is being solved. Its unknowns are divided by a power of 2 that
 * brings them near 1. Vectors in units of z are measured by the norm √(Σdᵢxᵢ²), in which light and heavy bodies count by
 * their energy.
 */
final class Part {
    final Monitor monitor;
    final Csr matrix;
    final double[] q;
    final CoulombSet set;
    final boolean hasPositiveDiagonal;

    /** What z has been divided by. */
    final double unit;

    /** The point of the set that is nearest to 0. */
    final double[] origin;

    /** The largest √dᵢ|Fᵢ| there, which is the scale of the solution. */
    final double scale;

    private final double[] originW;
    private final double[] originResidual;
    private final double largestWeight;
    private final DirectSolver pivoting;
    private @Nullable FactoredSystem factored;

    Part(ContactProblem problem, DirectSolver pivoting, Monitor monitor) {
        this.monitor = monitor;
        this.pivoting = pivoting;
        Instance data = problem.data();
        matrix = data.matrix;
        double[] weights = diagonal(matrix);
        hasPositiveDiagonal = Arrays.stream(weights).allMatch(entry -> entry > 0);
        completeWeights(weights, problem.contacts());
        double[] nearest = new double[data.size()];
        data.clamp(nearest);
        double[] w = new double[nearest.length];
        matrix.multiplyAdd(nearest, data.q, w, monitor.workers);
        unit = unit(data, nearest, w, weights);
        q = divided(data.q);
        set = new CoulombSet(problem.contacts(), divided(data.lower), divided(data.upper), weights);
        origin = divided(nearest);
        originW = divided(w);
        double[] f = residual(origin, originW);
        originResidual = f;
        largestWeight = Vectors.maxNorm(weights);
        double largest = 0;
        for (int i = 0; i < f.length; i++) {
            largest = Math.max(largest, Math.sqrt(weights[i]) * Math.abs(f[i]));
        }
        scale = largest;
    }

    private static double[] diagonal(Csr m) {
        double[] diagonal = new double[m.rows];
        for (int i = 0; i < m.rows; i++) {
            int k = m.find(i, i);
            diagonal[i] = k < 0 ? 0 : m.value[k];
        }
        return diagonal;
    }

    /** A row without a diagonal gets that of its Schur complement, and the rows of a contact get their mean. */
    private void completeWeights(double[] weights, Contacts contacts) {
        double[] diagonal = weights.clone();
        Arrays.setAll(weights, i -> diagonal[i] != 0 ? Math.abs(diagonal[i]) : schurDiagonal(i, diagonal));
        for (int first = 0; first < contacts.count * contacts.blockSize; first += contacts.blockSize) {
            int end = first;
            double sum = 0;
            for (; contacts.hasTangent(first, end); end++) {
                sum += weights[contacts.rows[end]];
            }
            for (int slot = first; slot < end; slot++) {
                weights[contacts.rows[slot]] = sum / (end - first);
            }
        }
        Arrays.setAll(weights, i -> weights[i] >= Double.MIN_NORMAL ? weights[i] : 1);
    }

    private double schurDiagonal(int i, double[] diagonal) {
        double sum = 0;
        for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
            int j = matrix.index[k];
            int mirror = matrix.find(j, i);
            sum += mirror < 0 || diagonal[j] == 0 ? 0 : Math.abs(matrix.value[k] / diagonal[j] * matrix.value[mirror]);
        }
        return sum;
    }

    private static double unit(Instance data, double[] nearest, double[] w, double[] weights) {
        double largest = 0;
        for (int i = 0; i < w.length; i++) {
            largest = Math.max(
                    largest, Math.abs(Vectors.clamp(nearest[i] - w[i] / weights[i], data.lower[i], data.upper[i])));
        }
        return largest >= Double.MIN_NORMAL && Double.isFinite(largest)
                ? Math.scalb(1.0, Math.getExponent(largest))
                : 1;
    }

    double[] divided(double[] x) {
        double[] scaled = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            scaled[i] = x[i] / unit;
        }
        return scaled;
    }

    int size() {
        return q.length;
    }

    FactoredSystem factored() {
        if (factored == null) {
            monitor.enter("analysis");
            factored = new FactoredSystem(matrix, set, hasPositiveDiagonal, pivoting, monitor);
        }
        return factored;
    }

    double[] w(double[] z) {
        double[] w = new double[z.length];
        matrix.multiplyAdd(z, q, w, monitor.workers);
        return w;
    }

    /** Returns F on the face that z points to. */
    double[] residual(double[] z, double[] w) {
        byte[] face = new byte[z.length];
        set.updateFace(z, w, face);
        return set.onFace(z, w, face).residual();
    }

    double norm(double[] x) {
        double squares = 0;
        for (int i = 0; i < x.length; i++) {
            squares += set.weights[i] * x[i] * x[i];
        }
        return Math.sqrt(squares);
    }

    /** The norms of F, of the load and of z. */
    record Sizes(double residual, double load, double z) {}

    /**
     * The load is what drives z: F at the origin, and w there in the rows that z has moved, so a wide gap is none. Besides
     * the part's own norm there is the plain one in units of w, in which a light body counts as much as a heavy one.
     */
    Sizes sizes(double[] z, double[] f, boolean inUnitsOfW) {
        double residual = 0;
        double load = 0;
        double size = 0;
        for (int i = 0; i < z.length; i++) {
            double d = set.weights[i];
            double weight = inUnitsOfW ? d / largestWeight * d : d;
            double driving = z[i] == origin[i] ? 0 : originW[i] / d;
            residual += weight * f[i] * f[i];
            load += weight * (originResidual[i] * originResidual[i] + driving * driving);
            size += weight * z[i] * z[i];
        }
        return new Sizes(Math.sqrt(residual), Math.sqrt(load), Math.sqrt(size));
    }
}
