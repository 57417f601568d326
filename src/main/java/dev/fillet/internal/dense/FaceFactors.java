package dev.fillet.internal.dense;

import dev.fillet.internal.direct.Blas;
import dev.fillet.internal.direct.Lapack;
import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;
import java.util.Optional;

/**
 * RᵀR = A + εD on a changing set of rows, the face. A few rows are added or dropped by updates (Gill, Golub, Murray and
 * Saunders, Methods for modifying matrix factorizations, Math. Comp. 28, 1974); for many, R is computed anew.
 * R is stored by rows, which LAPACK reads as L. A dropped row stays behind as a row of the identity.
 */
final class FaceFactors {
    /** The shifts ε to try: for the rounding of a singular face, and that of entries in double or single precision. */
    private static final double[] SHIFTS = {1e-13, 1e-9, 1e-5};

    /** The ratio of the BLAS's 30 Gflop/s to the 2 of the loops here, which run at the speed of the memory. */
    private static final double LAPACK_SPEED = 15;

    /** A smaller face takes less time here than the loading of LAPACK would. */
    private static final int LAPACK_SIZE = 150;

    /** Room for rows to be added, as a share of the face. More rows would cost more by updates than by LAPACK anew. */
    private static final double SPARE = 0.125;

    private final Csr a;

    /** Each row's place in R, or −1, and the row at each place, or −1. */
    private final int[] place;

    private final int[] rowAt;
    private final double[] vector;
    private double[] r = new double[0];
    private int stride;
    private int size;
    private double shift;

    FaceFactors(Csr a) {
        this.a = a;
        place = new int[a.rows];
        rowAt = new int[a.rows];
        vector = new double[a.rows];
        Arrays.fill(place, -1);
    }

    /** Returns the time that factoring a face anew takes, in multiplications of a plain loop. */
    static double factoringWork(int rows, WorkBudget budget) {
        return (double) rows * rows * (1 + rows / (6 * (blasFor(rows, budget).isPresent() ? LAPACK_SPEED : 1)));
    }

    private static Optional<Blas> blasFor(int rows, WorkBudget budget) {
        return rows < LAPACK_SIZE ? Optional.empty() : budget.blas();
    }

    /** Makes these rows, which ascend, the face. Returns false if A is not semidefinite on them. */
    boolean moveTo(int[] face, WorkBudget budget) {
        int[] added = Arrays.stream(face).filter(row -> place[row] < 0).toArray();
        int[] dropped = Arrays.stream(rowAt, 0, size)
                .filter(row -> row >= 0 && Arrays.binarySearch(face, row) < 0)
                .toArray();
        double updates = (added.length / 2.0 + dropped.length) * size * size;
        if (size + added.length <= stride && updates < factoringWork(face.length, budget)) {
            budget.spend(updates);
            for (int row : dropped) {
                budget.spend(0);
                drop(row);
            }
            if (appendAll(added, budget)) {
                return true;
            }
        }
        for (double tried : SHIFTS) {
            shift = tried;
            if (factor(face, budget)) {
                return true;
            }
        }
        return false;
    }

    private void clear() {
        Arrays.fill(place, -1);
        size = 0;
    }

    private boolean factor(int[] face, WorkBudget budget) {
        clear();
        Optional<Blas> blas = blasFor(face.length, budget);
        budget.beginFactorization(factoringWork(face.length, budget), blas.isPresent());
        // An odd stride keeps the rows out of each other's cache sets.
        int wanted = Math.min(a.rows, (int) (face.length * (1 + SPARE) + 8) | 1);
        r = r.length < wanted * wanted ? new double[wanted * wanted] : r;
        stride = wanted;
        if (blas.isEmpty()) {
            return appendAll(face, budget);
        }
        for (int row : face) {
            rowAt[size] = row;
            place[row] = size++;
        }
        for (int i = 0; i < size; i++) {
            gather(face[i], i, r, i * stride);
            r[i * stride + i] *= 1 + shift;
        }
        boolean factored = false;
        try {
            factored = Lapack.cholesky(blas.get(), size, r, stride, () -> budget.spend(0))
                    && Double.isFinite(r[(size - 1) * (stride + 1)]);
            return factored;
        } finally {
            if (!factored) {
                clear();
            }
        }
    }

    /** Between two rows the factors are whole, so the solve may stop there. */
    private boolean appendAll(int[] rows, WorkBudget budget) {
        for (int row : rows) {
            budget.spend(0);
            if (!append(row)) {
                clear();
                return false;
            }
        }
        return true;
    }

    /** Copies a row of A, at the places from {@code from} on. */
    private void gather(int row, int from, double[] into, int at) {
        int first = a.start[row];
        if (a.start[row + 1] - first == a.rows) {
            for (int j = from; j < size; j++) {
                into[at + j] = rowAt[j] < 0 ? 0 : a.value[first + rowAt[j]];
            }
            return;
        }
        Arrays.fill(into, at + from, at + size, 0);
        for (int k = first; k < a.start[row + 1]; k++) {
            if (place[a.index[k]] >= from) {
                into[at + place[a.index[k]]] = a.value[k];
            }
        }
    }

    private boolean append(int row) {
        gather(row, 0, vector, 0);
        solveTransposed();
        double pivot = a.value[a.find(row, row)] * (1 + shift);
        for (int i = 0; i < size; i++) {
            r[i * stride + size] = vector[i];
            pivot -= vector[i] * vector[i];
        }
        r[size * stride + size] = Math.sqrt(pivot);
        rowAt[size] = row;
        place[row] = size++;
        return pivot > 0;
    }

    /** Rotates the row's part of R into the rows below it. */
    private void drop(int row) {
        int gone = place[row];
        System.arraycopy(r, gone * stride, vector, 0, size);
        Arrays.fill(r, gone * stride + gone, gone * stride + size, 0);
        for (int i = 0; i <= gone; i++) {
            r[i * stride + gone] = i == gone ? 1 : 0;
        }
        for (int i = gone + 1; i < size; i++) {
            if (vector[i] != 0) {
                rotate(i);
            }
        }
        rowAt[gone] = -1;
        place[row] = -1;
    }

    private void rotate(int i) {
        int at = i * stride;
        double length = Math.sqrt(r[at + i] * r[at + i] + vector[i] * vector[i]);
        double cosine = r[at + i] / length;
        double sine = vector[i] / length;
        for (int j = i; j < size; j++) {
            double old = r[at + j];
            r[at + j] = cosine * old + sine * vector[j];
            vector[j] = cosine * vector[j] - sine * old;
        }
    }

    /** Returns the work of one triangular solve or product. */
    double passWork() {
        return 0.5 * size * size;
    }

    /** Overwrites the face's part of x with (RᵀR)⁻¹x. */
    void solve(double[] x) {
        load(x);
        solveTransposed();
        for (int i = size - 1; i >= 0; i--) {
            vector[i] = (vector[i] - rowTimesVector(i, i + 1)) / r[i * stride + i];
        }
        store(x);
    }

    /** Sets the face's part of y to RᵀRx. */
    void multiply(double[] x, double[] y) {
        load(x);
        for (int i = 0; i < size; i++) {
            vector[i] = rowTimesVector(i, i);
        }
        for (int i = size - 1; i >= 0; i--) {
            addRowToVector(i, vector[i]);
            vector[i] *= r[i * stride + i];
        }
        store(y);
    }

    /** Returns the inverse, by rows, of a face that is all of A and was factored anew. It destroys the factors. */
    double[] invert(WorkBudget budget) {
        int n = size;
        double[] inverse = new double[n * n];
        Optional<Blas> blas = blasFor(n, budget);
        blas.ifPresent(lapack -> Lapack.invert(lapack, n, r, stride, () -> budget.spend(0)));
        double[] column = new double[n];
        for (int i = 0; i < n; i++) {
            if (blas.isPresent()) {
                System.arraycopy(r, i * stride, column, 0, n);
            } else {
                budget.spend(2 * passWork());
                Arrays.fill(column, 0);
                column[i] = 1;
                solve(column);
            }
            for (int j = i; j < n; j++) {
                inverse[i * n + j] = column[j];
                inverse[j * n + i] = column[j];
            }
        }
        clear();
        return inverse;
    }

    private void load(double[] x) {
        for (int i = 0; i < size; i++) {
            vector[i] = rowAt[i] < 0 ? 0 : x[rowAt[i]];
        }
    }

    private void store(double[] x) {
        for (int i = 0; i < size; i++) {
            if (rowAt[i] >= 0) {
                x[rowAt[i]] = vector[i];
            }
        }
    }

    private void solveTransposed() {
        for (int i = 0; i < size; i++) {
            vector[i] /= r[i * stride + i];
            addRowToVector(i, -vector[i]);
        }
    }

    /** Leaves out the diagonal. */
    private void addRowToVector(int i, double factor) {
        for (int j = i + 1, at = i * stride; j < size; j++) {
            vector[j] += factor * r[at + j];
        }
    }

    private double rowTimesVector(int i, int from) {
        // Two sums, so that one addition need not wait for the last.
        double even = 0;
        double odd = 0;
        int at = i * stride;
        int j = from;
        for (; j + 1 < size; j += 2) {
            even += r[at + j] * vector[j];
            odd += r[at + j + 1] * vector[j + 1];
        }
        return even + odd + (j < size ? r[at + j] * vector[j] : 0);
    }
}
