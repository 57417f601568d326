package dev.fillet.internal.kernels;

/** Opens a {@link Handle}. It stands apart so that public types do not inherit the method. */
public final class Handles {
    private Handles() {}

    /** Returns the shared content, which the caller must not change. */
    public static <T> T open(Handle<T> handle) {
        return handle.content;
    }
}
