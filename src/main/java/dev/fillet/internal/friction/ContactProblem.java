package dev.fillet.internal.friction;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.DisjointSets;
import dev.fillet.internal.sets.Contacts;
import dev.fillet.internal.sets.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A problem with fixed bounds and friction, over shared arrays. Its tangent rows have infinite bounds. */
public record ContactProblem(Instance data, Contacts contacts) {
    /** Drops the bounds of the tangent rows, in whose place the friction stands. */
    public static ContactProblem of(Instance given, Contacts contacts) {
        if (given.hasMap()) {
            throw new IllegalArgumentException("friction needs fixed bounds, so it cannot be combined with a map");
        }
        double[] lower = given.lower.clone();
        double[] upper = given.upper.clone();
        for (int i = 0; i < lower.length; i++) {
            if (contacts.normal[i] < 0) {
                continue;
            } else if (lower[i] == upper[i] && (contacts.isOnW || contacts.mu[i] > 0 || lower[i] != 0)) {
                throw new IllegalArgumentException("row " + (i + 1)
                        + " is fixed by equal bounds, so it cannot have friction too: give it -1 as its normal row");
            }
            lower[i] = Double.NEGATIVE_INFINITY;
            upper[i] = Double.POSITIVE_INFINITY;
        }
        return new ContactProblem(Instance.box(given.matrix, given.q, lower, upper), contacts);
    }

    int size() {
        return data.size();
    }

    /** Returns the problem in some rows, which hold whole contacts, with another matrix and load. */
    ContactProblem among(int[] kept, int[] newNumber, Csr matrix, double[] q) {
        return new ContactProblem(
                Instance.box(matrix, q, pick(data.lower, kept), pick(data.upper, kept)),
                contacts.among(kept, newNumber));
    }

    static double[] pick(double[] x, int[] rows) {
        double[] picked = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            picked[k] = x[rows[k]];
        }
        return picked;
    }

    /** Returns the groups of rows that neither M nor a contact joins to each other, each in order, the largest first. */
    List<int[]> independentRows() {
        Csr m = data.matrix;
        DisjointSets sets = new DisjointSets(size());
        for (int i = 0; i < size(); i++) {
            sets.join(i, contacts.normal[i] < 0 ? i : contacts.normal[i]);
            for (int k = m.start[i], root = sets.find(i); k < m.start[i + 1]; k++) {
                if (m.value[k] != 0 && sets.find(m.index[k]) != root) {
                    sets.join(i, m.index[k]);
                    root = sets.find(i);
                }
            }
        }
        List<int[]> groups = members(sets, size());
        groups.sort(Comparator.comparingInt(group -> -group.length));
        return groups;
    }

    static List<int[]> members(DisjointSets sets, int size) {
        int[] number = new int[size];
        int[] sizes = new int[sets.number(number)];
        for (int set : number) {
            sizes[set]++;
        }
        List<int[]> groups = new ArrayList<>();
        for (int length : sizes) {
            groups.add(new int[length]);
        }
        for (int i = size - 1; i >= 0; i--) {
            groups.get(number[i])[--sizes[number[i]]] = i;
        }
        return groups;
    }

    /** Returns the problem of one such group. {@code newNumber} is scratch, with an element for each row. */
    ContactProblem restrictedTo(int[] group, int[] newNumber) {
        if (group.length == size()) {
            return this;
        }
        Csr m = data.matrix;
        int[] start = new int[group.length + 1];
        int most = 0;
        for (int k = 0; k < group.length; k++) {
            newNumber[group[k]] = k;
            most += m.start[group[k] + 1] - m.start[group[k]];
        }
        int[] index = new int[most];
        double[] value = new double[most];
        int count = 0;
        for (int i = 0; i < group.length; i++) {
            for (int k = m.start[group[i]]; k < m.start[group[i] + 1]; k++) {
                int j = newNumber[m.index[k]];
                // A stored zero may lead to another group.
                if (j < group.length && group[j] == m.index[k]) {
                    index[count] = j;
                    value[count++] = m.value[k];
                }
            }
            start[i + 1] = count;
        }
        Csr block = count == most
                ? new Csr(group.length, group.length, start, index, value)
                : new Csr(group.length, group.length, start, Arrays.copyOf(index, count), Arrays.copyOf(value, count));
        return among(group, newNumber, block, pick(data.q, group));
    }
}
