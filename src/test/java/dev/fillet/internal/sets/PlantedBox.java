package dev.fillet.internal.sets;

import dev.fillet.Backend;
import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.subproblem.Subproblem;
import dev.fillet.sparse.SparseMatrix;
import java.util.Random;

/** A problem with fixed bounds that is made from its solution, in which no row is degenerate. */
public final class PlantedBox {
    public final Instance problem;
    public final double[] z;
    public final byte[] face;

    /** A quarter of the rows each are at a lower bound, at an upper one, between two, and without any. */
    public PlantedBox(Csr m, long seed) {
        Random random = new Random(seed);
        z = random.doubles(m.rows, -1, 1).toArray();
        face = new byte[m.rows];
        double[] q = new double[m.rows];
        double[] lower = new double[m.rows];
        double[] upper = new double[m.rows];
        for (int i = 0; i < m.rows; i++) {
            int kind = random.nextInt(4);
            double room = kind == 3 ? Double.POSITIVE_INFINITY : random.nextDouble(0.5, 1);
            face[i] = kind == 3 ? BoundStatus.FREE : (byte) kind;
            lower[i] = z[i] - (face[i] == BoundStatus.LOWER ? 0 : room);
            upper[i] = z[i] + (face[i] == BoundStatus.UPPER ? 0 : room);
            double sign = face[i] == BoundStatus.LOWER ? 1 : (face[i] == BoundStatus.UPPER ? -1 : 0);
            q[i] = sign * random.nextDouble(0.5, 1) * m.rowNorm(i) - m.rowTimes(i, z);
        }
        problem = Instance.box(m, q, lower, upper);
    }

    /** Returns the point within the bounds that is nearest to 0. */
    public double[] start() {
        double[] start = new double[z.length];
        problem.clamp(start);
        return start;
    }

    public static Subproblem subproblem(Instance problem) {
        Workers workers = new Workers(1);
        MatrixCache cache = new MatrixCache(Backend.JAVA);
        cache.use(problem.matrix, workers);
        return new Subproblem(new Monitor(new Settings(), workers, System.nanoTime()), cache, problem, 1e-9, false);
    }

    public static Csr csr(double[][] dense) {
        return csr(SparseMatrix.fromDense(dense));
    }

    public static Csr csr(SparseMatrix m) {
        return new Csr(m.rows(), m.columns(), m.rowStarts(), m.columnIndices(), m.values());
    }
}
