package dev.fillet.internal.methods;

import dev.fillet.internal.problem.Instance;
import dev.fillet.internal.problem.Side;
import java.util.Arrays;

/** Tries every active set of a tiny problem, which finds the solutions that no path leads to. */
final class Enumeration {
    private static final int MOST_SETS = 1 << 14;

    private Enumeration() {}

    static boolean isAffordable(Instance problem) {
        double sets = problem.size();
        for (int i = 0; i < problem.size(); i++) {
            sets *= choices(problem, i).length;
        }
        return sets <= 14.0 * MOST_SETS;
    }

    private static byte[] choices(Instance problem, int i) {
        if (problem.lower[i] == problem.upper[i]) {
            return new byte[] {Side.LOWER};
        }
        byte[] sides = {Side.FREE, Side.FREE, Side.FREE};
        int count = 1;
        if (Double.isFinite(problem.lower[i])) {
            sides[count++] = Side.LOWER;
        }
        if (Double.isFinite(problem.upper[i])) {
            sides[count++] = Side.UPPER;
        }
        return Arrays.copyOf(sides, count);
    }

    static boolean solve(Task task, double[] z) {
        task.beginStep("enumeration");
        ActiveSet activeSet = new ActiveSet(task);
        byte[] sides = new byte[z.length];
        for (int set = 0; ; set++) {
            int rest = set;
            for (int i = 0; i < z.length; i++) {
                byte[] choices = choices(task.problem, i);
                sides[i] = choices[rest % choices.length];
                rest /= choices.length;
            }
            if (rest > 0) {
                return false;
            }
            Arrays.fill(z, 0);
            activeSet.with(sides).solveFreeRows(z, 0);
            task.problem.clamp(z);
            if (task.judge(z)) {
                return task.offer(z);
            }
        }
    }
}
