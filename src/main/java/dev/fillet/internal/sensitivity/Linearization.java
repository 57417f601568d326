package dev.fillet.internal.sensitivity;

import dev.fillet.internal.face.MatrixCache;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Blocks;
import dev.fillet.internal.subproblem.ResidualEstimate;
import dev.fillet.internal.verdict.BackwardError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The problem that the derivative dz solves. A free row keeps dw = 0, and a strongly active row follows its bound. A
 * degenerate row, with g = w = 0 or with two bounds that tie, keeps its complementarity. Without such rows this is the
 * final Newton system.
 */
public final class Linearization implements AutoCloseable {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Settings settings = new Settings();
    private final Instance problem;
    private final byte[] sides;

    /** Rows that touch a bound with w = 0. */
    private final boolean[] weak;

    /** Rows with w = 0 on a root where g falls. They cannot move this way, which is +1 for a map from below. */
    private final byte[] branchEnd;

    /** The derivatives of the bounds, those from above reflected, with the offset 0 where they touch z and −∞ elsewhere. */
    private final List<Piece> pieces = new ArrayList<>();

    private final int[] touching;

    /** That of the call at work. */
    private BooleanSupplier cancellation = () -> false;

    private @Nullable RepeatedProblem forward;
    private @Nullable RepeatedProblem backward;

    private static final class Piece {
        final byte side;
        final Csr derivative;
        final double[] offset;

        Piece(byte side, Csr derivative, double[] offset) {
            this.side = side;
            this.derivative = derivative;
            this.offset = offset;
        }
    }

    /** Refuses a z that does not solve the problem to the tolerance, and a map without a Jacobian. */
    public Linearization(Instance problem, double[] z, Settings solvedWith) {
        double tolerance = solvedWith.tolerance;
        settings.backend = solvedWith.backend;
        settings.threads = solvedWith.threads;
        settings.cancellation = () -> cancellation.getAsBoolean();
        this.problem = problem;
        ResidualEstimate estimate =
                new ResidualEstimate(problem, MatrixCache.inverseNorms(problem.matrix), tolerance, new Workers(1));
        estimate.measure(z);
        BackwardError error = new BackwardError(
                problem, null, z, tolerance, () -> new Blocks(problem.matrix, new Workers(1)), new Workers(1));
        if (!error.passes()) {
            throw new IllegalArgumentException(
                    "the solution does not solve this problem: see row " + (error.worstRow() + 1));
        }
        int n = z.length;
        sides = error.contacts;
        weak = new boolean[n];
        branchEnd = new byte[n];
        touching = new int[n];
        for (int i = 0; i < n; i++) {
            weak[i] = sides[i] != BoundStatus.FREE && estimate.isBalanced(i) && problem.lower[i] < problem.upper[i];
        }
        addSide(BoundStatus.LOWER, problem, z, estimate);
        addSide(BoundStatus.UPPER, problem.reflected(), Vectors.negated(z), estimate);
    }

    /** The side's bounds are those from below of this problem and point. */
    private void addSide(byte side, Instance bounds, double[] z, ResidualEstimate estimate) {
        int n = z.length;
        double[] fixed = bounds.lower.clone();
        if (bounds.pointwise != null) {
            double[] gaps = Vectors.filled(n, INFINITY);
            bounds.pointwise.limitGaps(z, bounds.pointwise.map().values(z), gaps, new Workers(1));
            for (int i = 0; i < n; i++) {
                // A row on a root of a pointwise map cannot move without leaving it, as on a fixed bound.
                fixed[i] = Math.max(fixed[i], z[i] - gaps[i]);
                double near = estimate.nearness(z[i]);
                if (weak[i] && z[i] - bounds.pointwise.inRow(i).fallingBelow(z[i] + near) <= near) {
                    branchEnd[i] = (byte) (side == BoundStatus.LOWER ? 1 : -1);
                    weak[i] = false;
                    sides[i] = BoundStatus.FREE;
                }
            }
        }
        addPiece(side, new Triplets(0).toCsr(n, n), fixed, z, estimate);
        if (bounds.coupled != null) {
            for (CoupledMap map : bounds.coupled.pieces()) {
                addPiece(side, map.finiteJacobian(z, bounds.lower, bounds.upper), map.values(z), z, estimate);
            }
        }
    }

    private void addPiece(byte side, Csr derivative, double[] values, double[] z, ResidualEstimate estimate) {
        double[] offset = Vectors.filled(z.length, -INFINITY);
        for (int i = 0; i < z.length; i++) {
            if (sides[i] == side && z[i] - values[i] <= 2 * estimate.nearness(z[i])) {
                offset[i] = 0;
                touching[i]++;
            }
        }
        pieces.add(new Piece(side, derivative, offset));
    }

    public int size() {
        return sides.length;
    }

    private boolean isDegenerate(int row) {
        return weak[row] || branchEnd[row] != 0 || touching[row] > 1;
    }

    public int[] degenerateRows() {
        return IntStream.range(0, size()).filter(this::isDegenerate).toArray();
    }

    /** Returns dz for the change dq. */
    public synchronized double[] derivative(double[] dq, BooleanSupplier isCancelled) {
        cancellation = isCancelled;
        double[] q = dq.clone();
        for (int i = 0; problem.isCoupled() && i < q.length; i++) {
            if (sides[i] != BoundStatus.FREE && !weak[i]) {
                // A tie gets an empty row whose q presses dz on the tightest of its pieces.
                q[i] = isDegenerate(i) ? (sides[i] == BoundStatus.LOWER ? 1 : -1) : 0;
            }
        }
        double[] dz = forward().solve(q);
        double noise = settings.tolerance * Vectors.maxNorm(dz);
        for (int i = 0; i < dz.length; i++) {
            if (branchEnd[i] * dz[i] > noise) {
                throw new ArithmeticException(
                        "z has no derivative in this direction: row " + (i + 1) + " would pass the end of its branch");
            }
        }
        return dz;
    }

    private RepeatedProblem forward() {
        if (forward == null) {
            forward = !problem.isCoupled() ? withFixedBounds() : withMap();
        }
        return forward;
    }

    private RepeatedProblem withFixedBounds() {
        double[] lower = new double[size()];
        double[] upper = new double[size()];
        for (int i = 0; i < size(); i++) {
            lower[i] = sides[i] == BoundStatus.FREE || (weak[i] && sides[i] == BoundStatus.UPPER) ? -INFINITY : 0;
            upper[i] = sides[i] == BoundStatus.FREE || (weak[i] && sides[i] == BoundStatus.LOWER) ? INFINITY : 0;
        }
        return new RepeatedProblem(Instance.box(problem.matrix, new double[size()], lower, upper), settings);
    }

    private RepeatedProblem withMap() {
        int n = size();
        Instance bounds = new Instance(
                finalSystem(true),
                new double[n],
                Vectors.filled(n, -INFINITY),
                Vectors.filled(n, INFINITY),
                null,
                degeneratePieces(BoundStatus.LOWER));
        return new RepeatedProblem(bounds.withUpperMap(degeneratePieces(BoundStatus.UPPER)), settings);
    }

    private @Nullable CoupledMap degeneratePieces(byte side) {
        if (Arrays.stream(degenerateRows()).noneMatch(i -> sides[i] == side)) {
            return null;
        }
        List<CoupledMap> bounds = new ArrayList<>();
        for (Piece piece : pieces) {
            double[] offset = new double[size()];
            Arrays.setAll(offset, i -> isDegenerate(i) ? piece.offset[i] : -INFINITY);
            if (piece.side == side) {
                bounds.add(new CoupledMap.Affine(piece.derivative, offset));
            }
        }
        return new CoupledMap.Maximum(bounds);
    }

    /** Returns the gradient of weightsᵀz with respect to q, holding each degenerate row on its first bound. */
    public synchronized double[] adjoint(double[] weights, BooleanSupplier isCancelled) {
        cancellation = isCancelled;
        if (backward == null) {
            boolean selfAdjoint = !problem.isCoupled() && degenerateRows().length == 0 && problem.matrix.isSymmetric();
            backward = selfAdjoint ? forward() : adjointProblem();
        }
        double[] gradient = backward.solve(weights);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] = sides[i] == BoundStatus.FREE ? gradient[i] : 0;
        }
        return gradient;
    }

    private RepeatedProblem adjointProblem() {
        int n = size();
        double[] lower = new double[n];
        double[] upper = new double[n];
        for (int i = 0; i < n; i++) {
            upper[i] = problem.isCoupled() || sides[i] == BoundStatus.FREE ? INFINITY : 0;
            lower[i] = -upper[i];
        }
        Csr system = !problem.isCoupled() ? problem.matrix : finalSystem(false);
        return new RepeatedProblem(Instance.box(system.transpose(), new double[n], lower, upper), settings);
    }

    /** Has the rows of M where z is free, and those of I − m′ where it is in contact. */
    private Csr finalSystem(boolean keepDegenerate) {
        Triplets entries = new Triplets(problem.matrix.entries());
        for (int i = 0; i < size(); i++) {
            if (sides[i] == BoundStatus.FREE || (keepDegenerate && weak[i])) {
                entries.addRow(problem.matrix, i, 1);
            } else if (!(keepDegenerate && isDegenerate(i))) {
                entries.add(i, i, 1);
                for (Piece piece : pieces) {
                    if (piece.offset[i] == 0) {
                        entries.addRow(piece.derivative, i, -1);
                        break;
                    }
                }
            }
        }
        return entries.toCsr(size(), size());
    }

    @Override
    public synchronized void close() {
        if (forward != null) {
            forward.close();
        }
        if (backward != null) {
            backward.close();
        }
    }
}
