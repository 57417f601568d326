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

    /** Rows with w = 0 on a root where g falls. They are free to move down, and cannot move up. */
    private final boolean[] atBranchEnd;

    /** The derivatives of the bounds from below, with the offset 0 where they touch z and −∞ elsewhere. */
    private final List<Piece> pieces = new ArrayList<>();

    private final int[] touching;

    /** That of the call at work. */
    private BooleanSupplier cancellation = () -> false;

    private @Nullable RepeatedProblem forward;
    private @Nullable RepeatedProblem backward;

    private static final class Piece {
        final Csr derivative;
        final double[] offset;

        Piece(Csr derivative, double[] offset) {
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
        BackwardError error =
                new BackwardError(problem, null, z, tolerance, () -> new Blocks(problem.matrix), new Workers(1));
        if (!error.passes()) {
            throw new IllegalArgumentException(
                    "the solution does not solve this problem: see row " + (error.worstRow() + 1));
        }
        int n = z.length;
        sides = error.contacts;
        weak = new boolean[n];
        atBranchEnd = new boolean[n];
        touching = new int[n];
        double[] fixed = problem.lower.clone();
        double[] gaps = Vectors.filled(n, INFINITY);
        if (problem.pointwise != null) {
            problem.pointwise.limitGaps(z, problem.pointwise.map().values(z), gaps, new Workers(1));
        }
        for (int i = 0; i < n; i++) {
            weak[i] = sides[i] != BoundStatus.FREE && estimate.isBalanced(i) && problem.lower[i] < problem.upper[i];
            // A row on a root of a pointwise map cannot move without leaving it, as on a fixed bound.
            if (problem.pointwise != null) {
                fixed[i] = Math.max(fixed[i], z[i] - gaps[i]);
                double near = estimate.nearness(z[i]);
                atBranchEnd[i] = weak[i] && z[i] - problem.pointwise.inRow(i).fallingBelow(z[i] + near) <= near;
            }
            if (atBranchEnd[i]) {
                weak[i] = false;
                sides[i] = BoundStatus.FREE;
            }
        }
        addPiece(new Triplets(0).toCsr(n, n), fixed, z, estimate);
        if (problem.coupled != null) {
            for (CoupledMap map : problem.coupled.pieces()) {
                addPiece(map.finiteJacobian(z, problem.lower, problem.upper), map.values(z), z, estimate);
            }
        }
    }

    private void addPiece(Csr derivative, double[] values, double[] z, ResidualEstimate estimate) {
        double[] offset = Vectors.filled(z.length, -INFINITY);
        for (int i = 0; i < z.length; i++) {
            if (sides[i] == BoundStatus.LOWER && z[i] - values[i] <= 2 * estimate.nearness(z[i])) {
                offset[i] = 0;
                touching[i]++;
            }
        }
        pieces.add(new Piece(derivative, offset));
    }

    public int size() {
        return sides.length;
    }

    private boolean isDegenerate(int row) {
        return weak[row] || atBranchEnd[row] || touching[row] > 1;
    }

    public int[] degenerateRows() {
        return IntStream.range(0, size()).filter(this::isDegenerate).toArray();
    }

    /** Returns dz for the change dq. */
    public synchronized double[] derivative(double[] dq, BooleanSupplier isCancelled) {
        cancellation = isCancelled;
        double[] q = dq.clone();
        for (int i = 0; problem.coupled != null && i < q.length; i++) {
            if (sides[i] != BoundStatus.FREE && !weak[i]) {
                // A tie gets an empty row with a positive q, which holds dz on the largest of its pieces.
                q[i] = isDegenerate(i) ? 1 : 0;
            }
        }
        double[] dz = forward().solve(q);
        double noise = settings.tolerance * Vectors.maxNorm(dz);
        for (int i = 0; i < dz.length; i++) {
            if (atBranchEnd[i] && dz[i] > noise) {
                throw new ArithmeticException(
                        "z has no derivative in this direction: row " + (i + 1) + " would pass the end of its branch");
            }
        }
        return dz;
    }

    private RepeatedProblem forward() {
        if (forward == null) {
            forward = problem.coupled == null ? withFixedBounds() : withMap();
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
        return new RepeatedProblem(problem.matrix, lower, upper, null, settings);
    }

    private RepeatedProblem withMap() {
        int n = size();
        double[] lower = Vectors.filled(n, -INFINITY);
        double[] upper = new double[n];
        List<CoupledMap> bounds = new ArrayList<>();
        for (Piece piece : pieces) {
            double[] offset = piece.offset.clone();
            for (int i = 0; i < n; i++) {
                offset[i] = isDegenerate(i) ? offset[i] : -INFINITY;
            }
            bounds.add(new CoupledMap.Affine(piece.derivative, offset));
        }
        for (int i = 0; i < n; i++) {
            upper[i] = weak[i] && sides[i] == BoundStatus.UPPER ? 0 : INFINITY;
        }
        CoupledMap map = degenerateRows().length == 0 ? null : new CoupledMap.Maximum(bounds);
        return new RepeatedProblem(finalSystem(true), lower, upper, map, settings);
    }

    /** Returns the gradient of weightsᵀz with respect to q, holding each degenerate row on its first bound. */
    public synchronized double[] adjoint(double[] weights, BooleanSupplier isCancelled) {
        cancellation = isCancelled;
        if (backward == null) {
            boolean selfAdjoint =
                    problem.coupled == null && degenerateRows().length == 0 && problem.matrix.isSymmetric();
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
            upper[i] = problem.coupled != null || sides[i] == BoundStatus.FREE ? INFINITY : 0;
            lower[i] = -upper[i];
        }
        Csr system = problem.coupled == null ? problem.matrix : finalSystem(false);
        return new RepeatedProblem(system.transpose(), lower, upper, null, settings);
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
