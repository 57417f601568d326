package dev.fillet.internal.friction;

import dev.fillet.internal.friction.systems.SmallMatrices;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.DisjointSets;
import dev.fillet.internal.matrix.Triplets;
import dev.fillet.internal.sets.Contacts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Eliminates the velocities of rigid bodies from a problem in global form, Mv = Hr + f and u = Hᵀv + w, which leaves
 * W = HᵀM⁻¹H. A body is a small group of equation rows that is joined to no other, and touches few contacts.
 */
final class FreeBodies {
    /** Enough for a rigid body or a small mechanism. A mesh stays, as its inverse is full. */
    private static final int LARGEST_BODY = 24;

    /** W gets a full block for the rows that one body touches, so a body with more entries in them stays too. */
    private static final int MOST_ENTRIES = 1000;

    final ContactProblem reduced;

    /** The row of the whole problem for each of the reduced one. */
    final int[] kept;

    // The whole z is expansion·(the reduced z) + offset.
    private final Csr expansion;
    private final double[] offset;

    /** The root of the diagonal of each row that is eliminated, and 0 in the others. */
    private final double[] rootMasses;

    private FreeBodies(ContactProblem whole, boolean[] isEliminated, Csr negatedInverse) {
        Csr m = whole.data().matrix;
        int n = m.rows;
        kept = IntStream.range(0, n).filter(i -> !isEliminated[i]).toArray();
        int[] newNumber = new int[n];
        Triplets ones = new Triplets(kept.length);
        for (int k = 0; k < kept.length; k++) {
            newNumber[kept[k]] = k;
            ones.add(kept[k], k, 1);
        }
        Csr injection = ones.toCsr(n, kept.length);
        Csr response = product(negatedInverse, product(m, injection));
        for (int i = 0; i < n; i++) {
            ones.addRow(response, i, 1);
        }
        expansion = ones.toCsr(n, kept.length);
        rootMasses = new double[n];
        Arrays.setAll(rootMasses, i -> isEliminated[i] ? Math.sqrt(Math.abs(m.value[m.find(i, i)])) : 0);
        offset = new double[n];
        negatedInverse.multiply(whole.data().q, offset);
        double[] q = new double[kept.length];
        Arrays.setAll(q, k -> m.rowTimesCompensated(kept[k], offset, whole.data().q[kept[k]]));
        reduced = whole.among(kept, newNumber, product(product(injection.transpose(), m), expansion), q);
    }

    /** Is empty unless a contact's force lacks a diagonal entry, as in the global form, and there are such bodies. */
    static Optional<FreeBodies> of(ContactProblem problem) {
        Csr m = problem.data().matrix;
        Contacts contacts = problem.contacts();
        if (contacts.isOnW || Arrays.stream(contacts.normal).allMatch(n -> n < 0 || hasDiagonal(m, n))) {
            return Optional.empty();
        }
        boolean[] isVelocity = new boolean[m.rows];
        for (int slot = contacts.count * contacts.blockSize;
                slot < contacts.rows.length && contacts.rows[slot] >= 0;
                slot++) {
            int i = contacts.rows[slot];
            isVelocity[i] = Double.isInfinite(problem.data().lower[i])
                    && Double.isInfinite(problem.data().upper[i])
                    && hasDiagonal(m, i);
        }
        boolean[] isEliminated = new boolean[m.rows];
        Triplets inverse = new Triplets(m.rows);
        boolean hasAny = false;
        for (int[] body : bodies(m, isVelocity)) {
            if (isVelocity[body[0]] && invert(m, body, inverse)) {
                hasAny = true;
                Arrays.stream(body).forEach(i -> isEliminated[i] = true);
            }
        }
        return hasAny
                ? Optional.of(new FreeBodies(problem, isEliminated, inverse.toCsr(m.rows, m.rows)))
                : Optional.empty();
    }

    private static boolean hasDiagonal(Csr m, int i) {
        int k = m.find(i, i);
        return k >= 0 && m.value[k] != 0;
    }

    private static List<int[]> bodies(Csr m, boolean[] isVelocity) {
        DisjointSets sets = new DisjointSets(m.rows);
        for (int i = 0; i < m.rows; i++) {
            for (int k = m.start[i]; k < m.start[i + 1] && isVelocity[i]; k++) {
                if (isVelocity[m.index[k]] && m.value[k] != 0) {
                    sets.join(i, m.index[k]);
                }
            }
        }
        return ContactProblem.members(sets, m.rows);
    }

    /** Adds the negated inverse of a body's block, unless the body is too large or the block is nearly singular. */
    private static boolean invert(Csr m, int[] body, Triplets inverse) {
        int size = body.length;
        int entries = 0;
        for (int i : body) {
            entries += m.start[i + 1] - m.start[i];
        }
        if (size > LARGEST_BODY || entries > MOST_ENTRIES) {
            return false;
        }
        double[] block = new double[size * size];
        for (int e = 0; e < block.length; e++) {
            int k = m.find(body[e / size], body[e % size]);
            block[e] = k < 0 ? 0 : m.value[k];
        }
        double[] result = new double[block.length];
        boolean isRegular = SmallMatrices.invertAndNegate(size, block.clone(), result, 0);
        for (int e = 0; e < block.length; e += size + 1) {
            // The inverse loses the digits of this product, and the verdict would not see it.
            isRegular &= Math.abs(block[e] * result[e]) < 1e4;
        }
        for (int e = 0; e < block.length && isRegular; e++) {
            inverse.add(body[e / size], body[e % size], result[e]);
        }
        return isRegular;
    }

    private static Csr product(Csr a, Csr b) {
        Triplets entries = new Triplets(a.entries());
        double[] sums = new double[b.columns];
        int[] seenIn = new int[b.columns];
        int[] columns = new int[b.columns];
        for (int i = 0; i < a.rows; i++) {
            int count = 0;
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                for (int l = b.start[a.index[k]]; l < b.start[a.index[k] + 1]; l++) {
                    int j = b.index[l];
                    if (seenIn[j] != i + 1) {
                        seenIn[j] = i + 1;
                        sums[j] = 0;
                        columns[count++] = j;
                    }
                    sums[j] += a.value[k] * b.value[l];
                }
            }
            for (int c = 0; c < count; c++) {
                entries.add(i, columns[c], sums[columns[c]]);
            }
        }
        return entries.toCsr(a.rows, b.columns);
    }

    /** Returns the whole z. */
    double[] expand(double[] z) {
        double[] whole = new double[offset.length];
        expansion.multiplyAdd(z, offset, whole, 0, whole.length);
        return whole;
    }

    /** Returns the change of the whole z for one of the reduced z. */
    double[] expandChange(double[] change) {
        double[] whole = new double[offset.length];
        expansion.multiply(change, whole);
        return whole;
    }

    /** Returns for each velocity the size at which it holds as much energy as the terms of any other. */
    double[] velocityScales(double[] z) {
        double largest = 0;
        for (int i = 0; i < offset.length; i++) {
            largest = Math.max(largest, rootMasses[i] * (expansion.rowMagnitudes(i, z) + Math.abs(offset[i])));
        }
        double energy = largest;
        return Arrays.stream(rootMasses).map(root -> energy / root).toArray();
    }
}
