package dev.fillet.io;

import java.util.Arrays;

/** Numbers that grow toward a claimed count as they arrive, so that a false claim costs nothing. */
final class Values {
    private final int claimed;
    private double[] values = new double[0];
    private int size;

    Values(int claimed) {
        this.claimed = claimed;
    }

    int size() {
        return size;
    }

    void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, Limits.grown(size + 1, claimed));
        }
        values[size++] = value;
    }

    double[] toArray() {
        return size == values.length ? values : Arrays.copyOf(values, size);
    }
}
