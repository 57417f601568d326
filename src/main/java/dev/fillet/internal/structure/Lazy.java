package dev.fillet.internal.structure;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made when it is first needed. */
public final class Lazy<T> {
    private @Nullable T value;

    public T get(Supplier<T> maker) {
        if (value == null) {
            value = maker.get();
        }
        return value;
    }

    public void forget() {
        value = null;
    }
}
