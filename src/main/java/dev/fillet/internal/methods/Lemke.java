package dev.fillet.internal.methods;

import dev.fillet.internal.face.DirectFaceSolver;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.methods.ActiveSet.Effort;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.Random;

/**
 * Lemke's complementary pivoting (Management Science 11, 1965) on a dense tableau, for small problems that nothing else
 * solved. Ties are broken lexicographically, so it cannot cycle. A row with two bounds, or none, takes two unknowns of
 * the standard form.
 *
 * <p>On a bimatrix game every such path ends on a ray at once. There one of the problem's own unknowns takes the place
 * of the artificial one, which is the method of Lemke and Howson (SIAM J. Appl. Math. 12, 1964).
 */
public final class Lemke {
    /** The tableau of this many rows takes up to 64 MB. */
    public static final int LARGEST = 1000;

    /** Each covering vector gives another path, and a path may end on a ray although there is a solution. */
    private static final int COVERING_VECTORS = 8;

    /** What many pivots leave of rounding, as a share: smaller pivots count as zero, and closer ratios as a tie. */
    private static final double NOISE = 1e-12;

    private final Subproblem subproblem;
    private final Instance problem;

    /** z is the origin plus each unknown times its sign. The sign is 0 for the multiplier of a second bound. */
    private final double[] origin;

    private final int[] rowOf;
    private final int[] sign;
    private int size;

    /** Columns: the slacks, the unknowns, the artificial unknown, the right-hand side. */
    private double[][] tableau = new double[0][];

    private int[] basis = new int[0];

    public Lemke(Subproblem subproblem) {
        this.subproblem = subproblem;
        problem = subproblem.problem;
        int n = subproblem.size();
        origin = new double[n];
        rowOf = new int[2 * n];
        sign = new int[2 * n];
        size = n;
        for (int i = 0; i < n; i++) {
            boolean hasLower = Double.isFinite(problem.lower[i]);
            boolean hasUpper = Double.isFinite(problem.upper[i]);
            origin[i] = hasLower ? problem.lower[i] : (hasUpper ? problem.upper[i] : 0);
            rowOf[i] = i;
            sign[i] = hasLower || !hasUpper ? 1 : -1;
            if (hasLower == hasUpper) {
                rowOf[size] = i;
                sign[size++] = hasLower ? 0 : -1;
            }
        }
    }

    public boolean solve(double[] z) {
        Random random = new Random(0);
        double[] covering = Vectors.filled(size, 1);
        int paths = Math.min(COVERING_VECTORS, 1 + LARGEST / size);
        for (int path = 0; path < paths; path++) {
            if (solvesFrom(2 * size, covering, z)) {
                return true;
            }
            Arrays.setAll(covering, k -> Math.exp(2 * random.nextGaussian()));
        }
        for (int label : Vectors.sample(size, COVERING_VECTORS)) {
            if (solvesFrom(size + label, covering, z)) {
                return true;
            }
        }
        return false;
    }

    private boolean solvesFrom(int driving, double[] covering, double[] z) {
        subproblem.beginStep("pivoting");
        fill(covering);
        if (!follow(driving)) {
            return false;
        }
        read(z);
        return polish(z, 0) || polish(z, DirectFaceSolver.PROXIMAL) || subproblem.offerClamped(z);
    }

    private boolean polish(double[] z, double regularization) {
        return new ActiveSet(subproblem).guess(z).finishFrom(z, Effort.TRY, regularization);
    }

    private void fill(double[] covering) {
        ScaledMatrix scaled = subproblem.operator.scaled();
        Csr a = scaled.matrix;
        double[] w = scaled.residual(origin, subproblem.scaledQ());
        tableau = new double[size][2 * size + 2];
        basis = new int[size];
        double[] dense = new double[a.rows];
        for (int r = 0; r < size; r++) {
            int i = rowOf[r];
            double factor = sign[r] / scaled.norms()[i];
            Arrays.fill(dense, 0);
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                dense[a.index[k]] = a.value[k];
            }
            for (int c = 0; c < size; c++) {
                tableau[r][size + c] = -factor * dense[rowOf[c]] * sign[c];
            }
            tableau[r][2 * size + 1] = factor * w[i];
            if (sign[r] == 0) {
                tableau[r][2 * size + 1] = problem.upper[i] - problem.lower[i];
                tableau[r][size + i] = 1;
                tableau[i][size + r] = -1;
            }
            tableau[r][r] = 1;
            tableau[r][2 * size] = -covering[r];
            basis[r] = r;
        }
    }

    /** Follows the path on which this column enters first, and tells whether it or its complement left again. */
    private boolean follow(int driving) {
        if (isFeasible()) {
            return true;
        }
        int entering = enterRay(driving);
        for (int pivots = 0; entering >= 0 && pivots < 1000 + 3 * size; pivots++) {
            if (entering == driving || entering == complement(driving)) {
                return true;
            }
            subproblem.monitor.checkpoint();
            int row = blockingRow(entering);
            entering = row < 0 ? -1 : complement(pivot(row, entering));
        }
        // Rounding can hide the last tie, and then the path runs on with the artificial unknown at zero.
        return driving == 2 * size && isArtificialNegligible();
    }

    /**
     * Makes the basis feasible, which takes one pivot with the artificial unknown, and in a game one for each player.
     * Returns the column that enters next, or −1 if it fails.
     */
    private int enterRay(int driving) {
        int entering = driving;
        for (int pivots = driving == 2 * size ? 1 : 2; pivots > 0; pivots--) {
            int row = lastRowRaised(entering);
            if (row < 0) {
                return -1;
            }
            entering = complement(pivot(row, entering));
        }
        return driving == 2 * size || isFeasible() ? entering : -1;
    }

    /** The artificial unknown counts as its own complement. */
    private int complement(int column) {
        return column == 2 * size ? column : (column + size) % (2 * size);
    }

    private boolean isFeasible() {
        return Arrays.stream(tableau).allMatch(line -> line[2 * size + 1] >= 0);
    }

    /** Returns the infeasible row that this column must rise furthest to mend, or −1 if it mends none. */
    private int lastRowRaised(int column) {
        int row = -1;
        for (int r = 0; r < size; r++) {
            if (tableau[r][column] < 0 && tableau[r][2 * size + 1] < 0 && (row < 0 || precedes(r, row, column))) {
                row = r;
            }
        }
        return row;
    }

    private boolean isArtificialNegligible() {
        double largest = 0;
        double artificial = 0;
        for (int r = 0; r < size; r++) {
            largest = Math.max(largest, Math.abs(tableau[r][2 * size + 1]));
            artificial = basis[r] == 2 * size ? tableau[r][2 * size + 1] : artificial;
        }
        return artificial <= 1e-8 * largest;
    }

    private int blockingRow(int column) {
        double largest = 0;
        for (double[] line : tableau) {
            largest = Math.max(largest, Math.abs(line[column]));
        }
        int best = -1;
        for (int r = 0; r < size; r++) {
            if (tableau[r][column] > NOISE * largest && (best < 0 || precedes(r, best, column))) {
                best = r;
            }
        }
        return best;
    }

    /** Compares the ratios of the right-hand side, then of the basis's inverse. The artificial row wins a tie. */
    private boolean precedes(int first, int second, int column) {
        for (int k = -1; k < size; k++) {
            int c = k < 0 ? 2 * size + 1 : k;
            double a = tableau[first][c] / Math.abs(tableau[first][column]);
            double b = tableau[second][c] / Math.abs(tableau[second][column]);
            if (Math.abs(a - b) > NOISE * (Math.abs(a) + Math.abs(b))) {
                return a < b;
            }
            if (basis[first] == 2 * size || basis[second] == 2 * size) {
                return basis[first] == 2 * size;
            }
        }
        return false;
    }

    /** Returns the column that leaves the basis. */
    private int pivot(int row, int column) {
        double[] pivotRow = tableau[row];
        double pivot = pivotRow[column];
        Arrays.setAll(pivotRow, c -> pivotRow[c] / pivot);
        for (double[] line : tableau) {
            double factor = line[column];
            if (line != pivotRow && factor != 0) {
                for (int c = 0; c < line.length; c++) {
                    double next = line[c] - factor * pivotRow[c];
                    // What has cancelled must be exactly zero, or ties go unseen.
                    line[c] = Math.abs(next) <= 1e-14 * Math.abs(line[c]) ? 0 : next;
                }
            }
        }
        int leaving = basis[row];
        basis[row] = column;
        return leaving;
    }

    private void read(double[] z) {
        Vectors.copy(origin, z);
        for (int r = 0; r < size; r++) {
            int unknown = basis[r] - size;
            if (unknown >= 0 && unknown < size) {
                z[rowOf[unknown]] += sign[unknown] * tableau[r][2 * size + 1];
            }
        }
    }
}
