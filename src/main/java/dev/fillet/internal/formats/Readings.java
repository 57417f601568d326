package dev.fillet.internal.formats;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The ways to understand a file, the likeliest first. Only a table can have several.
 *
 * @param fault why the likeliest way of all failed, if it did
 */
public record Readings(List<Reading> all, @Nullable BadFile fault) {
    public static Readings of(Block block) {
        return new Readings(List.of(new Reading(block, List.of(), List.of(), List.of(), false)), null);
    }

    /** Returns the first of that size, or else the first that needs no size to vouch for it. */
    public Reading nearest(Wanted wanted, int size) throws BadFile {
        return all.stream()
                .filter(reading -> reading.size(wanted) == size)
                .findFirst()
                .or(() -> all.stream().filter(reading -> !reading.needsSize()).findFirst())
                .orElseThrow(() -> Objects.requireNonNull(fault));
    }
}
