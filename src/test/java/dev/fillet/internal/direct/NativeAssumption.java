package dev.fillet.internal.direct;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.fillet.Backend;

/** For tests that need the native libraries. */
public final class NativeAssumption {
    private NativeAssumption() {}

    /** Skips the test where they are missing, or fails it if the property fillet.requireNative is true. */
    public static void assumeNatives() {
        try {
            new DirectSolver(Backend.SUITESPARSE).close();
        } catch (IllegalStateException missing) {
            if (Boolean.getBoolean("fillet.requireNative")) {
                fail(missing);
            }
            abort(missing.getMessage());
        }
    }
}
