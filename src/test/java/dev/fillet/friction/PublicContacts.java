package dev.fillet.friction;

import dev.fillet.Fillet;
import dev.fillet.Friction;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.io.MatrixFiles;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * A problem of FCLIB's kind from a .npz file, which holds dim, mu, and either W and q or M, H, f and w. It measures an
 * answer without the solver's own verdict.
 */
public final class PublicContacts {
    public final Problem problem;
    public final int dimension;
    public final double[] mu;

    /** The rows in front of the forces, which are the velocities of the global form. */
    private final int velocities;

    public PublicContacts(SparseMatrix matrix, double[] q, int dimension, double[] mu) {
        this.dimension = dimension;
        this.mu = mu;
        velocities = q.length - dimension * mu.length;
        int[] normal = IntStream.range(-velocities, q.length - velocities)
                .map(i -> i < 0 || i % dimension == 0 ? -1 : velocities + i - i % dimension)
                .toArray();
        double[] lower = new double[q.length];
        Arrays.fill(lower, 0, velocities, Double.NEGATIVE_INFINITY);
        problem = Problem.of(matrix, q).withLower(lower).withFriction(Friction.cone(normal, mu));
    }

    public static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".npz"))
                    .sorted()
                    .toList();
        }
    }

    public static PublicContacts read(Path file) throws IOException {
        int dimension = (int) MatrixFiles.readVector(file, "dim")[0];
        double[] mu = MatrixFiles.readVector(file, "mu");
        try (ZipFile archive = new ZipFile(file.toFile())) {
            if (archive.getEntry("q.npy") != null) {
                return new PublicContacts(matrix(file, "W"), MatrixFiles.readVector(file, "q"), dimension, mu);
            }
        }
        SparseMatrix h = matrix(file, "H");
        int n = h.rows();
        SparseMatrix.Builder whole = SparseMatrix.builder(n + h.columns(), n + h.columns());
        forEach(matrix(file, "M"), whole::add);
        forEach(h, (i, j, value) -> whole.add(i, n + j, -value).add(n + j, i, value));
        double[] q = DoubleStream.concat(
                        Arrays.stream(MatrixFiles.readVector(file, "f")).map(f -> -f),
                        Arrays.stream(MatrixFiles.readVector(file, "w")))
                .toArray();
        return new PublicContacts(whole.build(), q, dimension, mu);
    }

    private interface EntryAction {
        void accept(int row, int column, double value);
    }

    private static void forEach(SparseMatrix m, EntryAction action) {
        int[] starts = m.rowStarts();
        int[] columns = m.columnIndices();
        double[] values = m.values();
        for (int i = 0; i < m.rows(); i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                action.accept(i, columns[k], values[k]);
            }
        }
    }

    private static SparseMatrix matrix(Path file, String name) throws IOException {
        int[] shape = integers(file, name + "_shape");
        return SparseMatrix.fromCsr(
                shape[0],
                shape[1],
                integers(file, name + "_indptr"),
                integers(file, name + "_indices"),
                MatrixFiles.readVector(file, name + "_data"));
    }

    private static int[] integers(Path file, String name) throws IOException {
        return Arrays.stream(MatrixFiles.readVector(file, name))
                .mapToInt(x -> (int) x)
                .toArray();
    }

    /** Returns the larger of FCLIB's error, as a share of ‖q‖, and the same with each force turned into a velocity. */
    public double error(double[] z) {
        double[] r = Arrays.copyOfRange(z, velocities, z.length);
        double[] u = slips(r);
        double[] masses = new double[z.length];
        double[] compliances = new double[mu.length];
        Arrays.setAll(masses, i -> problem.matrix().get(i, i));
        forEach(problem.matrix(), (i, j, value) -> {
            if (i >= velocities && (j == i || j < velocities)) {
                compliances[(i - velocities) / dimension] += (j == i ? value : value * value / masses[j]) / dimension;
            }
        });
        double plain = 0;
        double unitFree = 0;
        for (int c = 0; c < mu.length; c++) {
            plain += squaredError(r, u, c, 1);
            unitFree += squaredError(r, u, c, compliances[c] > 0 ? compliances[c] : 1);
        }
        double load = Arrays.stream(slips(new double[r.length])).map(x -> x * x).sum();
        return Math.sqrt(Math.max(plain, unitFree) / (load > 0 ? load : 1));
    }

    /** The velocities come from the equations with the forces held, and not from the answer. */
    private double[] slips(double[] r) {
        double[] lower = new double[problem.size()];
        double[] upper = new double[lower.length];
        Arrays.setAll(lower, i -> i < velocities ? Double.NEGATIVE_INFINITY : r[i - velocities]);
        Arrays.setAll(upper, i -> i < velocities ? Double.POSITIVE_INFINITY : lower[i]);
        double[] z = velocities == 0
                ? r
                : Fillet.solve(
                                Problem.of(problem.matrix(), problem.q()).withBounds(lower, upper),
                                Options.defaults().withTolerance(1e-13))
                        .z();
        double[] product = problem.matrix().multiply(z);
        double[] q = problem.q();
        return IntStream.range(velocities, q.length)
                .mapToDouble(i -> product[i] + q[i])
                .toArray();
    }

    /** Returns |r − Proj(r − û)|² for one contact, with De Saxcé's û and the projection on Coulomb's cone. */
    private double squaredError(double[] forces, double[] u, int contact, double unit) {
        int n = contact * dimension;
        double[] r = {unit * forces[n], unit * forces[n + 1], dimension == 3 ? unit * forces[n + 2] : 0};
        double across = dimension == 3 ? u[n + 2] : 0;
        double friction = mu[contact];
        double[] x = {r[0] - u[n] - friction * Math.hypot(u[n + 1], across), r[1] - u[n + 1], r[2] - across};
        double length = Math.hypot(x[1], x[2]);
        if (length > friction * x[0] || x[0] < 0) {
            double rim = Math.max(x[0] + friction * length, 0) / (1 + friction * friction);
            double share = length > 0 ? friction * rim / length : 0;
            x = new double[] {rim, share * x[1], share * x[2]};
        }
        return Math.pow(r[0] - x[0], 2) + Math.pow(r[1] - x[1], 2) + Math.pow(r[2] - x[2], 2);
    }
}
