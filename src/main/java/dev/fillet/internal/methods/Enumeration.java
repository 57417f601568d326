package dev.fillet.internal.methods;

import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Tries every active set of a tiny problem, which finds the solutions that no path leads to. */
public final class Enumeration {
    /** The sets times their size: all those of 14 rows with one bound each. */
    private static final int MOST_ROWS = 14 << 14;

    /** The second pass costs some twenty factorizations for each set. */
    private static final int MOST_SETS_SEARCHED = 512;

    private Enumeration() {}

    public static boolean isAffordable(Instance problem) {
        return sets(problem) * problem.size() <= MOST_ROWS;
    }

    private static double sets(Instance problem) {
        double sets = 1;
        for (int i = 0; i < problem.size(); i++) {
            sets *= choices(problem, i).length;
        }
        return sets;
    }

    private static byte[] choices(Instance problem, int i) {
        if (problem.lower[i] == problem.upper[i]) {
            return new byte[] {BoundStatus.LOWER};
        }
        byte[] face = {BoundStatus.FREE, BoundStatus.FREE, BoundStatus.FREE};
        int count = 1;
        if (Double.isFinite(problem.lower[i])) {
            face[count++] = BoundStatus.LOWER;
        }
        if (Double.isFinite(problem.upper[i])) {
            face[count++] = BoundStatus.UPPER;
        }
        return Arrays.copyOf(face, count);
    }

    /** {@code stands} gives a second opinion on the z that the subproblem has just accepted. */
    public static boolean solve(Subproblem subproblem, double[] z, BooleanSupplier stands) {
        subproblem.beginStep("enumeration");
        ActiveSet activeSet = new ActiveSet(subproblem);
        Consumer<byte[]> solveBlock = face -> {
            Arrays.fill(z, 0);
            activeSet.with(face).solveFreeRows(z, 0);
        };
        if (tryEach(subproblem, z, stands, solveBlock)) {
            return true;
        }
        if (sets(subproblem.problem) > MOST_SETS_SEARCHED) {
            return false;
        }
        try (LeastViolation violation = new LeastViolation(subproblem)) {
            return tryEach(subproblem, z, stands, face -> search(subproblem.problem, violation, face, z));
        }
    }

    private static boolean tryEach(Subproblem subproblem, double[] z, BooleanSupplier stands, Consumer<byte[]> setZ) {
        byte[] face = new byte[z.length];
        for (int set = (int) sets(subproblem.problem) - 1; set >= 0; set--) {
            int rest = set;
            for (int i = 0; i < z.length; i++) {
                byte[] choices = choices(subproblem.problem, i);
                face[i] = choices[rest % choices.length];
                rest /= choices.length;
            }
            setZ.accept(face);
            subproblem.problem.clamp(z);
            if (subproblem.judge(z) && subproblem.offer(z) && stands.getAsBoolean()) {
                return true;
            }
        }
        return false;
    }

    /** Where the free block is singular, the signs of the other rows must choose among its solutions. */
    private static void search(Instance problem, LeastViolation violation, byte[] face, double[] z) {
        int n = z.length;
        double[] lower = new double[2 * n];
        double[] upper = new double[2 * n];
        for (int i = 0; i < n; i++) {
            lower[i] = face[i] == BoundStatus.UPPER ? problem.upper[i] : problem.lower[i];
            upper[i] = face[i] == BoundStatus.LOWER ? problem.lower[i] : problem.upper[i];
            lower[n + i] = face[i] == BoundStatus.LOWER ? 0 : Double.NEGATIVE_INFINITY;
            upper[n + i] = lower[i] == problem.upper[i] ? 0 : Double.POSITIVE_INFINITY;
        }
        System.arraycopy(violation.solve(lower, upper, () -> {}), 0, z, 0, n);
    }
}
