package dev.fillet;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Problems with exact data and one solution, which is known as {@code offset + rise} without any solver. */
@SuppressWarnings("ArrayRecordComponent")
record Known(Problem problem, double offset, double[] rise) {
    double[] solution() {
        return Arrays.stream(rise).map(x -> offset + x).toArray();
    }

    /** Returns z − z*, which is exact but for the rounding of the rise. */
    double[] error(double[] z) {
        return IntStream.range(0, rise.length)
                .mapToDouble(i -> (z[i] - offset) - rise[i])
                .toArray();
    }

    /** Returns the differences of second order on a line or a square of this many nodes a side, or their square. */
    static SparseMatrix differences(int side, int dimension, int order) {
        int n = dimension == 1 ? side : side * side;
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        for (int i = 0; i < n; i++) {
            for (int j : stencil(i, side, dimension)) {
                double first = j == i ? 2 * dimension : -1;
                for (int k : order == 2 ? new int[] {j} : stencil(j, side, dimension)) {
                    matrix.add(i, k, order == 2 ? first : first * (k == j ? 2 * dimension : -1));
                }
            }
        }
        return matrix.build();
    }

    private static int[] stencil(int i, int side, int dimension) {
        int n = dimension == 1 ? side : side * side;
        return IntStream.of(i, i % side > 0 ? i - 1 : -1, (i + 1) % side > 0 ? i + 1 : -1, i - side, i + side)
                .filter(j -> j >= 0 && j < n)
                .toArray();
    }

    /**
     * A string or a beam that an even load lifts off a floor at this height. The load may be far below the rounding of
     * the floor's terms, so the rows at the ends, whose q could not hold it, go without.
     */
    static Known lifted(int n, int order, double height) {
        SparseMatrix matrix = differences(n, 1, order);
        double[] q = matrix.multiply(Vectors.filled(n, -height));
        int exponent = order * (Math.getExponent(n + 1.0) + 1) - 4;
        BigInteger[] rise = new BigInteger[n];
        for (int i = 0; i < n; i++) {
            boolean isLoaded = i >= order / 2 && i < n - order / 2;
            rise[i] = isLoaded ? BigInteger.ONE : BigInteger.ZERO;
            q[i] -= isLoaded ? Math.scalb(1.0, -exponent) : 0;
        }
        for (int k = 0; k < order / 2; k++) {
            rise = sag(rise);
        }
        double divisor = Math.scalb(Math.pow(n + 1, order / 2.0), exponent);
        return new Known(
                Problem.of(matrix, q).withLower(height),
                height,
                Arrays.stream(rise).mapToDouble(x -> x.doubleValue() / divisor).toArray());
    }

    /** Returns n + 1 times the x with −xᵢ₋₁ + 2xᵢ − xᵢ₊₁ = loadᵢ and 0 beyond the ends, by summing twice. */
    private static BigInteger[] sag(BigInteger[] load) {
        int n = load.length;
        BigInteger[] bent = new BigInteger[n + 1];
        BigInteger slope = BigInteger.ZERO;
        bent[0] = BigInteger.ZERO;
        for (int i = 0; i < n; i++) {
            slope = slope.subtract(load[i]);
            bent[i + 1] = bent[i].add(slope);
        }
        BigInteger[] x = new BigInteger[n];
        Arrays.setAll(
                x,
                i -> bent[i].multiply(BigInteger.valueOf(n + 1L))
                        .subtract(bent[n].multiply(BigInteger.valueOf(i + 1L))));
        return x;
    }

    /** A smooth shape of whole numbers that touches an obstacle in a patch, in a unit that keeps q exact. */
    static Known overAnObstacle(int side, int dimension, int order, double height, Random random) {
        SparseMatrix matrix = differences(side, dimension, order);
        int n = matrix.rows();
        double unit = Math.max(Math.ulp(128 * height), Math.scalb(1.0, -2 * dimension * Math.getExponent(side + 1.0)));
        double radius = random.nextDouble(0.3) * side;
        double[] rise = new double[n];
        double[] lower = new double[n];
        double[] w = new double[n];
        for (int i = 0; i < n; i++) {
            int x = i % side;
            int y = dimension == 1 ? side / 2 : i / side;
            rise[i] = unit * (x + 1.0) * (side - x) * (dimension == 1 ? 1 : (y + 1.0) * (side - y));
            double beyond = Math.hypot(x - side / 2.0, y - side / 2.0) - radius;
            lower[i] =
                    height + rise[i] - unit * Math.ceil(Math.pow(Math.max(0, beyond), 2) * (dimension == 1 ? 1 : side));
            w[i] = beyond <= 0 ? unit * random.nextInt(1, 9) : 0;
        }
        return planted(matrix, height, rise, w, lower);
    }

    /** A diagonal of small whole numbers, and a few constraints with this weight, which is a whole number too. */
    static Known weighted(int n, double weight, Random random) {
        SparseMatrix.Builder matrix = SparseMatrix.builder(n, n);
        for (int constraints = random.nextInt(1, 2 + Math.min(3, n / 2)); constraints > 0; constraints--) {
            int[] row = random.ints(n, -1, 2).toArray();
            for (int k = 0; k < n * n; k++) {
                matrix.add(k / n, k % n, weight * row[k / n] * row[k % n]);
            }
        }
        double[] z = new double[n];
        double[] w = new double[n];
        for (int i = 0; i < n; i++) {
            matrix.add(i, i, random.nextInt(1, 5));
            (i == 0 || random.nextInt(3) > 0 ? z : w)[i] = random.nextInt(i == 0 ? 1 : 0, 4);
        }
        return planted(matrix.build(), 0, z, w, new double[n]);
    }

    /** Fails if the q that makes this z a solution with this w is not a double. */
    static Known planted(SparseMatrix matrix, double offset, double[] rise, double[] w, double[] lower) {
        double[] z = Arrays.stream(rise).map(x -> offset + x).toArray();
        BigDecimal[] product = Answers.exactW(Problem.of(matrix, new double[z.length]), z);
        double[] q = new double[z.length];
        for (int i = 0; i < q.length; i++) {
            BigDecimal exact = new BigDecimal(w[i]).subtract(product[i]);
            q[i] = exact.doubleValue();
            if (new BigDecimal(q[i]).compareTo(exact) != 0 || z[i] - offset != rise[i]) {
                throw new IllegalArgumentException("row " + i + " is not exact");
            }
        }
        return new Known(Problem.of(matrix, q).withLower(lower), offset, rise);
    }

    /** Puts blocks of two unknowns each behind a problem with lower bounds. Their solution is 1 and 2 in their own units. */
    static Problem besideBlocks(Problem problem, int blocks, Random random) {
        int n = problem.size();
        int size = n + 2 * blocks;
        SparseMatrix.Builder matrix = SparseMatrix.builder(size, size);
        int[] starts = problem.matrix().rowStarts();
        int[] columns = problem.matrix().columnIndices();
        double[] values = problem.matrix().values();
        for (int i = 0; i < n; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                matrix.add(i, columns[k], values[k]);
            }
        }
        double[] q = Arrays.copyOf(problem.q(), size);
        for (int i = n; i < size; i += 2) {
            double[] scale =
                    random.ints(4, -20, 21).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
            matrix.add(i, i, 8 * scale[0] * scale[2]).add(i, i + 1, -scale[0] * scale[3]);
            matrix.add(i + 1, i, -scale[1] * scale[2]).add(i + 1, i + 1, 8 * scale[1] * scale[3]);
            q[i] = -6 * scale[0];
            q[i + 1] = -15 * scale[1];
        }
        return Problem.of(matrix.build(), q)
                .withLower(Arrays.copyOf(problem.lower().orElse(new double[n]), size));
    }

    /** Returns the same linear problem as one with a function F. */
    static Problem asFunction(Problem problem) {
        double[] q = problem.q();
        Problem nonlinear = Problem.nonlinear(
                q.length,
                z -> {
                    double[] w = problem.matrix().multiply(z);
                    Arrays.setAll(w, i -> w[i] + q[i]);
                    return w;
                },
                z -> problem.matrix());
        return problem.lower().map(nonlinear::withLower).orElse(nonlinear);
    }
}
