package dev.fillet.internal.formats.nl;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Looks for degrees δ such that multiplying each zⱼ by t^δⱼ only multiplies each row of F by some power of t. By Euler's
 * theorem that power is (J(z)(δ∘z))ᵢ / Fᵢ(z) at every z, so each two points give a linear equation in δ for each row.
 */
final class Degrees {
    private static final int POINTS = 4;

    /** CGLS ends when it has reduced the equations by this factor, or δ to this size. */
    private static final double ACCURACY = 1e-14;

    private static final double VANISHED = 1e-6;

    /** Bounds the cost for a large model; economies take a few hundred. */
    private static final int MOST_STEPS = 3000;

    private final NlSystem system;
    private final int skipped;

    /** Unknowns that must have the same degree form a tree. That of the last entry has degree 0. */
    private final int[] parents;

    private Degrees(NlSystem system, int skipped) {
        this.system = system;
        this.skipped = skipped;
        parents = new int[system.size() + 1];
        Arrays.setAll(parents, j -> j);
    }

    /** Returns a candidate for δ, of any scale, or null if there is none. One row, or −1, is left out. */
    static double @Nullable [] estimate(NlSystem system, int skipped, double[] start) {
        Degrees degrees = new Degrees(system, skipped);
        int[] classes = degrees.classes();
        int count = Arrays.stream(classes).max().orElse(-1) + 1;
        double[] ofClasses = count == 0 ? null : nullVector(degrees.equations(classes, count, start));
        return ofClasses == null
                ? null
                : Arrays.stream(classes)
                        .mapToDouble(at -> at < 0 ? 0 : ofClasses[at])
                        .toArray();
    }

    /** Returns a point near the start, and within its domain for all we know, at which nothing cancels by chance. */
    static double[] genericPoint(NlSystem system, double[] start, Random random) {
        double[] lower = system.lower();
        double[] upper = system.upper();
        double[] point = new double[start.length];
        for (int j = 0; j < point.length; j++) {
            double base = Vectors.clamp(start[j], lower[j], upper[j]);
            point[j] = (base != 0 ? base : upper[j] > 0 ? 1 : -1) * (0.9 + 0.2 * random.nextDouble());
        }
        return point;
    }

    /** The linear terms of a row share a degree, which a constant makes 0. That leaves little of most models. */
    private int[] classes() {
        int ground = system.size();
        double[] lower = system.lower();
        double[] upper = system.upper();
        List<Body> rows = system.bodies();
        for (int row = 0; row < ground; row++) {
            Body body = row == skipped ? Body.ZERO : rows.get(row);
            for (int column : body.columns) {
                join(system.unknownOf(column), body.constant != 0 ? ground : system.unknownOf(body.columns[0]));
            }
            join(row, lower[row] == upper[row] ? ground : row);
        }
        int[] classes = new int[ground];
        int count = 0;
        for (int j = ground - 1; j >= 0; j--) {
            int root = root(j);
            classes[j] = root == ground ? -1 : root == j ? count++ : classes[root];
        }
        return classes;
    }

    private void join(int one, int other) {
        int first = root(one);
        int second = root(other);
        parents[Math.min(first, second)] = Math.max(first, second);
    }

    private int root(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** A class may stand several times in a row, which products do not mind. */
    private Csr equations(int[] classes, int count, double[] start) {
        Random random = new Random(0);
        int n = system.size();
        double[] z = genericPoint(system, start, random);
        double[] f = system.values(z);
        Csr slopes = system.jacobian(z);
        int[] starts = new int[(POINTS - 1) * n + 1];
        int[] columns = new int[Math.multiplyExact(POINTS - 1, slopes.entries())];
        double[] values = new double[columns.length];
        int at = 0;
        for (int point = 0; point < POINTS - 1; point++) {
            double[] y = genericPoint(system, start, random);
            double[] g = system.values(y);
            Csr others = system.jacobian(y);
            for (int row = 0; row < n; row++) {
                double size = Math.abs(g[row]) * slopes.rowMagnitudes(row, z)
                        + Math.abs(f[row]) * others.rowMagnitudes(row, y);
                // A row that is not defined here says nothing.
                boolean counts = row != skipped && size > 0 && Double.isFinite(size);
                for (int k = slopes.start[row]; k < slopes.start[row + 1] && counts; k++) {
                    int j = slopes.index[k];
                    columns[at] = classes[j];
                    values[at] = (g[row] * slopes.value[k] * z[j] - f[row] * others.value[k] * y[j]) / size;
                    at += classes[j] < 0 ? 0 : 1;
                }
                starts[point * n + row + 1] = at;
            }
        }
        return new Csr(starts.length - 1, count, starts, Arrays.copyOf(columns, at), Arrays.copyOf(values, at));
    }

    /** Projects a vector of ones on the null space, by conjugate gradients on the normal equations. */
    private static double @Nullable [] nullVector(Csr equations) {
        Csr transposed = equations.transpose();
        double[] degrees = new double[equations.columns];
        Arrays.fill(degrees, 1);
        double[] residual = new double[equations.rows];
        double[] image = new double[residual.length];
        double[] gradient = new double[degrees.length];
        double[] direction = new double[degrees.length];
        equations.multiply(degrees, residual);
        double previous = 1;
        for (int step = 0; step < MOST_STEPS && Vectors.maxNorm(degrees) > VANISHED; step++) {
            if (Vectors.maxNorm(residual) <= ACCURACY * Vectors.maxNorm(degrees)) {
                return degrees;
            }
            transposed.multiply(residual, gradient);
            double squared = squaredNorm(gradient);
            double beta = squared / previous;
            Arrays.setAll(direction, j -> beta * direction[j] - gradient[j]);
            equations.multiply(direction, image);
            double alpha = squared / squaredNorm(image);
            Arrays.setAll(degrees, j -> degrees[j] + alpha * direction[j]);
            Arrays.setAll(residual, i -> residual[i] + alpha * image[i]);
            previous = squared;
        }
        return null;
    }

    private static double squaredNorm(double[] vector) {
        double sum = 0;
        for (double value : vector) {
            sum += value * value;
        }
        return sum;
    }
}
