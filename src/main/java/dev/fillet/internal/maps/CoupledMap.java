package dev.fillet.internal.maps;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.NonFiniteEntry;
import dev.fillet.internal.matrix.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A map whose rows may depend on all of z. A row is NaN outside the map's domain and −∞ where it sets no bound. */
public sealed interface CoupledMap {
    /** A relative move that rounding resolves to eight digits, and that changes a smooth slope as little. */
    double BESIDE = 1e-8;

    /** The relative move of a difference that is solved with. It leaves ten digits, so a solve can converge on it. */
    double DIFFERENCE = 1e-6;

    /** Returns m(z) in a new array. */
    double[] values(double[] z);

    /** The same on these threads, where the map is one of the library's own. */
    default double[] values(double[] z, Workers workers) {
        return values(z);
    }

    boolean hasJacobian();

    /** Returns an element of the generalized Jacobian; only if {@link #hasJacobian()}. */
    Csr jacobian(double[] z);

    /** Returns y → −m(−y). */
    default CoupledMap reflected() {
        return new Callback(
                "the map",
                y -> Vectors.negated(values(Vectors.negated(y))),
                hasJacobian() ? y -> jacobian(Vectors.negated(y)) : null);
    }

    /** Returns the maps of which this is the maximum. */
    default List<CoupledMap> pieces() {
        return List.of(this);
    }

    /**
     * Returns the Jacobian at z. Where a slope is infinite, as that of √z at 0, it returns the one beside z and within
     * the bounds, or zero if that has none either.
     */
    default Csr finiteJacobian(double[] z, double[] lower, double[] upper) {
        double[] point = z;
        for (int side : new int[] {1, -1, 0}) {
            try {
                Csr jacobian = jacobian(point);
                if (Double.isFinite(Vectors.maxNorm(jacobian.value))) {
                    return jacobian;
                }
            } catch (NonFiniteEntry e) {
                // A SparseMatrix cannot hold the slope, so the user's function could not return it.
            }
            point = beside(z, side, lower, upper);
        }
        return new Triplets(0).toCsr(z.length, z.length);
    }

    /** Tells whether this is a maximum of affine maps, whose values are exact but for the rounding of a sum. */
    default boolean isPiecewiseAffine() {
        return pieces().stream().allMatch(Affine.class::isInstance);
    }

    /** Returns roughly |m′||z| + |m(z)|, of which the rounding of m(z) is a share. It is 0 where m is not finite. */
    default double[] terms(double[] z, double[] lower, double[] upper) {
        double[] terms = values(z);
        double[] moved = z.clone();
        double[] near = beside(z, 1, lower, upper);
        Arrays.setAll(moved, i -> z[i] == 0 ? 0 : near[i]);
        double[] beside = values(moved);
        for (int i = 0; i < z.length; i++) {
            double sum = Math.abs(beside[i] - terms[i]) / BESIDE + Math.abs(terms[i]);
            terms[i] = Double.isFinite(sum) ? sum : 0;
        }
        return terms;
    }

    /**
     * Returns δ → m(z + δ) − z, in a form that keeps the digits of a δ that is lost in the rounding of z. Without a
     * Jacobian it stretches δ until that moves some unknown by {@link #DIFFERENCE} of its length.
     */
    default CoupledMap around(double[] z, double[] lengths, double[] lower, double[] upper) {
        double[] here = values(z);
        double[] offset = new double[z.length];
        Vectors.addScaled(here, -1, z, offset);
        if (hasJacobian()) {
            return new Affine(finiteJacobian(z, lower, upper), offset);
        }
        UnaryOperator<double[]> differences = step -> {
            double move = 0;
            for (int i = 0; i < z.length; i++) {
                move = Math.max(move, step[i] == 0 ? 0 : Math.abs(step[i]) / lengths[i]);
            }
            if (move == 0) {
                return offset.clone();
            }
            double stretch = Math.max(1, DIFFERENCE / move);
            Vectors.addScaled(z, stretch, step, step);
            double[] there = values(step);
            Arrays.setAll(there, i -> offset[i] + (there[i] == here[i] ? 0 : (there[i] - here[i]) / stretch));
            return there;
        };
        return new Callback("the map", differences, null);
    }

    /** Returns z → m(z) + amounts. */
    default CoupledMap raisedBy(double[] amounts) {
        UnaryOperator<double[]> raised = z -> {
            double[] values = values(z);
            Vectors.addScaled(values, 1, amounts, values);
            return values;
        };
        return new Callback("the map", raised, hasJacobian() ? this::jacobian : null);
    }

    /** The moves differ from row to row, so that a singular zᵢ − zⱼ is left too. */
    private static double[] beside(double[] z, int side, double[] lower, double[] upper) {
        double norm = Vectors.maxNorm(z);
        SplittableRandom random = new SplittableRandom(0);
        double[] moved = new double[z.length];
        for (int i = 0; i < z.length; i++) {
            double move = side * BESIDE * random.nextDouble(1, 2) * (z[i] != 0 ? Math.abs(z[i]) : norm > 0 ? norm : 1);
            boolean fits = z[i] + move >= lower[i] && z[i] + move <= upper[i];
            moved[i] = fits ? z[i] + move : z[i] - move;
        }
        return moved;
    }

    /** Bz + c. */
    final class Affine implements CoupledMap {
        private final Csr matrix;
        private final double[] offset;

        public Affine(Csr matrix, double[] offset) {
            this.matrix = matrix;
            this.offset = offset;
        }

        @Override
        public CoupledMap reflected() {
            return new Affine(matrix, Vectors.negated(offset));
        }

        int firstInfiniteOffset() {
            return IntStream.range(0, offset.length)
                    .filter(i -> offset[i] == Double.POSITIVE_INFINITY)
                    .findFirst()
                    .orElse(-1);
        }

        @Override
        public double[] values(double[] z) {
            return values(z, new Workers(1, false));
        }

        @Override
        public double[] values(double[] z, Workers workers) {
            double[] values = new double[z.length];
            matrix.multiplyAdd(z, offset, values, workers);
            return values;
        }

        @Override
        public boolean hasJacobian() {
            return true;
        }

        @Override
        public Csr jacobian(double[] z) {
            return matrix;
        }

        @Override
        public CoupledMap around(double[] z, double[] lengths, double[] lower, double[] upper) {
            double[] moved = offset.clone();
            for (int i = 0; i < z.length; i++) {
                if (Double.isFinite(offset[i])) {
                    moved[i] = matrix.rowTimesCompensated(i, z, offset[i] - z[i]) + Vectors.lostInSum(offset[i], -z[i]);
                }
            }
            return new Affine(matrix, moved);
        }
    }

    /** A user's callbacks for a map or for F. They see and return copies, so they may keep or change either. */
    record Callback(
            String name,
            UnaryOperator<double[]> function,
            @Nullable Function<double[], Csr> derivative) implements CoupledMap {
        @Override
        public double[] values(double[] z) {
            double[] values = function.apply(z.clone());
            if (values == null) {
                throw new IllegalArgumentException(name + " returned null in place of " + z.length + " values");
            }
            if (values.length != z.length) {
                throw new IllegalArgumentException(name + " returned " + values.length + " values for " + z.length
                        + " rows: row " + (Math.min(values.length, z.length) + 1)
                        + (values.length < z.length ? " is missing" : " does not exist"));
            }
            return values.clone();
        }

        @Override
        public boolean hasJacobian() {
            return derivative != null;
        }

        @Override
        public Csr jacobian(double[] z) {
            if (derivative == null) {
                throw new IllegalArgumentException("a map given by values alone has no Jacobian");
            }
            Csr jacobian = derivative.apply(z.clone());
            if (jacobian.rows != z.length || jacobian.columns != z.length) {
                throw new IllegalArgumentException(name + "'s Jacobian is " + jacobian.rows + " x " + jacobian.columns
                        + " but z has " + z.length + " rows");
            }
            return jacobian;
        }
    }

    /** A pointwise map, seen as a coupled one with a diagonal Jacobian. */
    record Diagonal(RowMap map) implements CoupledMap {
        @Override
        public double[] values(double[] z) {
            return map.values(z);
        }

        @Override
        public boolean hasJacobian() {
            return true;
        }

        @Override
        public Csr jacobian(double[] z) {
            Triplets entries = new Triplets(z.length);
            for (int i = 0; i < z.length; i++) {
                entries.add(i, i, map.row(i).slope(z[i]));
            }
            return entries.toCsr(z.length, z.length);
        }
    }

    /** The row by row maximum. Each row of its Jacobian is the winning piece's. */
    record Maximum(List<CoupledMap> pieces) implements CoupledMap {
        @Override
        public double[] values(double[] z) {
            return values(z, new int[z.length]);
        }

        @Override
        public double[] values(double[] z, Workers workers) {
            double[] largest = pieces.get(0).values(z, workers);
            for (CoupledMap piece : pieces.subList(1, pieces.size())) {
                workers.raise(largest, piece.values(z, workers));
            }
            return largest;
        }

        @Override
        public CoupledMap around(double[] z, double[] lengths, double[] lower, double[] upper) {
            return new Maximum(pieces.stream()
                    .map(piece -> piece.around(z, lengths, lower, upper))
                    .toList());
        }

        private double[] values(double[] z, int[] winners) {
            double[] largest = Vectors.filled(z.length, Double.NEGATIVE_INFINITY);
            for (int piece = 0; piece < pieces.size(); piece++) {
                double[] values = pieces.get(piece).values(z);
                for (int i = 0; i < z.length; i++) {
                    if (values[i] > largest[i] || Double.isNaN(values[i])) {
                        largest[i] = values[i];
                        winners[i] = piece;
                    }
                }
            }
            return largest;
        }

        @Override
        public boolean hasJacobian() {
            return pieces.stream().allMatch(CoupledMap::hasJacobian);
        }

        @Override
        public Csr jacobian(double[] z) {
            int[] winners = new int[z.length];
            values(z, winners);
            List<Csr> jacobians =
                    pieces.stream().map(piece -> piece.jacobian(z)).toList();
            Triplets entries = new Triplets(z.length);
            for (int i = 0; i < z.length; i++) {
                entries.addRow(jacobians.get(winners[i]), i, 1);
            }
            return entries.toCsr(z.length, z.length);
        }
    }
}
