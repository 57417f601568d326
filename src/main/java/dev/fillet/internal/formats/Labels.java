package dev.fillet.internal.formats;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Matches rows by their names. */
public final class Labels {
    private Labels() {}

    public static boolean areDistinct(List<String> names) {
        return new HashSet<>(names).size() == names.size();
    }

    /** Returns where each wanted name stands among the given ones; null unless both hold the same names, once each. */
    public static int @Nullable [] sources(List<String> given, List<String> wanted) {
        if (given.isEmpty() || given.size() != wanted.size()) {
            return null;
        }
        Map<String, Integer> places = new HashMap<>();
        for (int row = 0; row < given.size(); row++) {
            places.put(given.get(row), row);
        }
        int[] sources = new int[wanted.size()];
        for (int row = 0; row < sources.length; row++) {
            Integer source = places.remove(wanted.get(row));
            if (source == null) {
                return null;
            }
            sources[row] = source;
        }
        return sources;
    }

    /** Returns the rows, of so many values each, in the order of their sources. */
    public static double[] arrange(double[] values, int width, int[] sources) {
        double[] arranged = new double[values.length];
        for (int row = 0; row < sources.length; row++) {
            System.arraycopy(values, sources[row] * width, arranged, row * width, width);
        }
        return arranged;
    }
}
