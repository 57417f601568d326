package dev.fillet.internal.sets;

/** Whether a row is free or at one of its bounds. These are bytes because there is one for each of millions of rows. */
public final class BoundStatus {
    public static final byte FREE = 0;
    public static final byte LOWER = 1;
    public static final byte UPPER = 2;

    private BoundStatus() {}

    /** Returns the status of this value's projection. */
    public static byte of(double value, double lower, double upper) {
        if (value < lower || lower == upper) {
            return LOWER;
        }
        return value > upper ? UPPER : FREE;
    }

    /** Sets a row's status, and returns 1 if that has changed it, or else 0. */
    public static int set(byte[] face, int row, byte status) {
        int change = face[row] == status ? 0 : 1;
        face[row] = status;
        return change;
    }

    public static int differences(byte[] first, byte[] second) {
        int count = 0;
        for (int i = 0; i < first.length; i++) {
            count += first[i] == second[i] ? 0 : 1;
        }
        return count;
    }
}
