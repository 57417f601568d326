package dev.fillet.internal.kernels;

import java.util.List;
import java.util.Optional;

/** The C kernels of native/kernels, which are loaded once, on first use. */
public final class KernelLibrary {
    /** From the oldest to the widest, as in dispatch.h. */
    public static final List<String> INSTRUCTION_SETS =
            "aarch64".equals(System.getProperty("os.arch")) ? List.of("NEON") : List.of("SSE2", "AVX2", "AVX-512");

    private static final Optional<String> FAILURE = PlatformJar.loadKernels();
    private static final int WIDEST = FAILURE.isPresent() ? -1 : select(INSTRUCTION_SETS.size() - 1);

    private KernelLibrary() {}

    public static boolean isLoaded() {
        return WIDEST >= 0;
    }

    /** Says what the sparse kernels run on, and why if that is Java. */
    static String describe() {
        return isLoaded() ? "C with " + INSTRUCTION_SETS.get(WIDEST) : "Java (" + FAILURE.orElse("") + ")";
    }

    /** Takes the widest instruction set up to the given one that the processor has, and returns it. */
    public static native int select(int widest);
}
