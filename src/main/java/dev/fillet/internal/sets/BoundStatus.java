package dev.fillet.internal.sets;

/** Where a row rests. These are bytes because there is one for each of millions of rows. */
public final class BoundStatus {
    public static final byte FREE = 0;
    public static final byte LOWER = 1;
    public static final byte UPPER = 2;

    private BoundStatus() {}

    /** Returns the side onto which this value is projected. */
    public static byte of(double value, double lower, double upper) {
        if (value < lower || lower == upper) {
            return LOWER;
        }
        return value > upper ? UPPER : FREE;
    }

    public static int differences(byte[] first, byte[] second) {
        int count = 0;
        for (int i = 0; i < first.length; i++) {
            count += first[i] == second[i] ? 0 : 1;
        }
        return count;
    }
}
