package dev.fillet.internal.access;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/**
 * Reads a private field of an immutable public type without a copy. Only a class of Fillet can make a reader, and each
 * keeps its own, so a program has no way to the shared arrays short of reflection.
 *
 * @param <O> the public type
 * @param <C> what the field holds
 */
public final class HiddenField<O, C extends @Nullable Object> {
    private final Field field;

    /** The caller proves who it is with its own {@link MethodHandles#lookup()}. */
    public HiddenField(MethodHandles.Lookup caller, Class<O> owner, String name) {
        Class<?> asking = caller.lookupClass();
        if ((caller.lookupModes() & MethodHandles.Lookup.ORIGINAL) == 0
                || asking.getProtectionDomain() != owner.getProtectionDomain()
                || !asking.getName().startsWith("dev.fillet.")) {
            throw new IllegalCallerException(asking.getName() + " is not part of Fillet");
        }
        try {
            field = owner.getDeclaredField(name);
        } catch (NoSuchFieldException e) {
            throw new LinkageError(owner.getName() + " has no field " + name, e);
        }
        field.setAccessible(true);
    }

    /** Returns the shared content, which the caller must not change. */
    @SuppressWarnings("unchecked")
    public C of(O owner) {
        try {
            return (C) field.get(owner);
        } catch (IllegalAccessException e) {
            throw new LinkageError(field + " is closed", e);
        }
    }
}
