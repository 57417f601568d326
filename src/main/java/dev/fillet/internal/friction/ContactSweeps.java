package dev.fillet.internal.friction;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.CoulombSet;
import java.util.Arrays;

/**
 * Projected Gauss–Seidel sweeps for forces in z: each normal row, and then its tangent rows within the disc of its new
 * force. See Jourdan, Alart and Jean, A Gauss–Seidel like algorithm to solve frictional contact problems, Comput. Methods
 * Appl. Mech. Eng. 155 (1998).
 */
final class ContactSweeps {
    /** The rate is measured over this many sweeps, which then cost about as much as judging them. */
    private static final int WINDOW = 5;

    /** So many sweeps cost about as much as the few factorizations that would finish instead, if M is sparse. */
    private static final int BUDGET = 60;

    private final Part part;
    private final CoulombSet set;
    private final int[] rows;

    /** One over each row's diagonal, or in a disc over a bound on the eigenvalues of its block. */
    private final double[] lengths;

    private final double[] moves;

    private ContactSweeps(Part part) {
        this.part = part;
        set = part.set;
        rows = set.contacts.rows;
        moves = new double[set.contacts.blockSize];
        lengths = new double[part.size()];
        Arrays.setAll(lengths, i -> 1 / entry(i, i));
        for (int first = 0; first < set.contacts.count * moves.length; first += moves.length) {
            for (int from = first + 1, to; set.contacts.hasTangent(first, from); from = to) {
                to = set.contacts.endOfDisc(from);
                shareLength(from, to);
            }
        }
    }

    private double entry(int i, int j) {
        int k = part.matrix.find(i, j);
        return k < 0 ? 0 : Math.abs(part.matrix.value[k]);
    }

    private void shareLength(int from, int to) {
        double largest = 0;
        for (int a = from; a < to; a++) {
            double sum = 0;
            for (int b = from; b < to; b++) {
                sum += entry(rows[a], rows[b]);
            }
            largest = Math.max(largest, sum);
        }
        for (int a = from; a < to; a++) {
            lengths[rows[a]] = 1 / largest;
        }
    }

    /** Sweeps for as long as the rate promises to finish within the budget. M must have a positive diagonal. */
    static boolean solve(ContactSearch search, double[] z) {
        ContactSweeps sweeps = new ContactSweeps(search.part);
        // A dense factorization costs about a sweep for each entry of a row.
        int budget = Math.max(BUDGET, search.part.matrix.entries() / z.length);
        search.beginStep("sweeps");
        for (int done = WINDOW; ; done += WINDOW) {
            double before = search.residual();
            for (int k = 0; k < WINDOW; k++) {
                search.monitor.checkpoint();
                sweeps.sweep(z);
            }
            if (search.offer(z)) {
                return true;
            }
            double gain = Math.log(before / search.residual());
            double needed = WINDOW * Math.log(search.residual() / search.monitor.settings.tolerance) / gain;
            // The first window only smooths, and shows nothing of the rate.
            if (done > WINDOW && !(needed > 0 && gain > 0 && done + needed <= budget)) {
                return false;
            }
        }
    }

    private void sweep(double[] z) {
        int size = moves.length;
        for (int first = 0; first < set.contacts.count * size; first += size) {
            relax(rows[first], z);
            for (int from = first + 1, to; set.contacts.hasTangent(first, from); from = to) {
                to = set.contacts.endOfDisc(from);
                double radius = set.contacts.mu[rows[from]] * Math.abs(z[rows[first]]);
                for (int slot = from; slot < to; slot++) {
                    moves[slot - from] = radius == 0 ? z[rows[slot]] : move(rows[slot], z);
                }
                for (int slot = from; slot < to; slot++) {
                    z[rows[slot]] -= moves[slot - from];
                }
                set.shrink(z, from, to, radius);
            }
        }
        for (int slot = set.contacts.count * size; slot < rows.length && rows[slot] >= 0; slot++) {
            relax(rows[slot], z);
        }
    }

    private double move(int i, double[] z) {
        return lengths[i] * (part.matrix.rowTimes(i, z) + part.q[i]);
    }

    private void relax(int i, double[] z) {
        z[i] = Vectors.clamp(z[i] - move(i, z), set.box.lower[i], set.box.upper[i]);
    }
}
