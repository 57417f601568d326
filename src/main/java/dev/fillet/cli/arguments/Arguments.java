package dev.fillet.cli.arguments;

import dev.fillet.internal.text.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A parsed command line. Whatever is wrong with a value is reported together with its flag. */
public final class Arguments {
    private final @Nullable String name;
    private final Map<Flag, List<String>> values;

    Arguments(@Nullable String name, Map<Flag, List<String>> values) {
        this.name = name;
        this.values = values;
    }

    /** Returns the example's name, the only argument that has no flag. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    public boolean has(Flag flag) {
        return values.containsKey(flag);
    }

    public List<String> all(Flag flag) {
        return values.getOrDefault(flag, List.of());
    }

    /** Returns the values of a flag that takes NAME=VALUE, by name. */
    public Map<String, String> named(Flag flag) {
        Map<String, String> named = new LinkedHashMap<>();
        for (String text : all(flag)) {
            String[] parts = text.split("=", 2);
            if (parts.length < 2 || parts[1].isBlank()) {
                throw new IllegalArgumentException(flag + " needs " + flag.valueLabel() + ", not '" + text + "'");
            }
            if (named.put(parts[0].strip(), parts[1]) != null) {
                throw new IllegalArgumentException(flag + " " + parts[0] + " is given twice");
            }
        }
        return named;
    }

    public String text(Flag flag) {
        if (!has(flag)) {
            throw new IllegalArgumentException(flag + " " + flag.valueLabel() + " is required");
        }
        return all(flag).get(0);
    }

    public double number(Flag flag) {
        return number(flag, text(flag));
    }

    public static double number(Flag flag, String text) {
        OptionalDouble number = Numbers.parse(text);
        if (number.isEmpty() || Double.isNaN(number.getAsDouble())) {
            throw new IllegalArgumentException(flag + " needs a number such as 0.5 or 1e-9, not '" + text + "'");
        }
        return number.getAsDouble();
    }

    public int count(Flag flag, int least) {
        return count(flag, text(flag), least);
    }

    public static int count(Flag flag, String text, int least) {
        double value = Numbers.parse(text).orElse(Double.NaN);
        if (value > Integer.MAX_VALUE) {
            throw new IllegalArgumentException(flag + " " + text + " is too large");
        }
        if (!(value >= least) || value != Math.rint(value)) {
            throw new IllegalArgumentException(
                    flag + " needs a whole number of at least " + least + ", not '" + text + "'");
        }
        return (int) value;
    }

    /** Runs a step that hands the flag's value to the library, and adds the flag to the library's complaint. */
    public static <T> T blame(Flag flag, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(flag + ": " + e.getMessage(), e);
        }
    }

    public void refuseTogether(Flag one, Flag other) {
        if (has(one) && has(other)) {
            throw new IllegalArgumentException(one + " and " + other + " cannot be used together");
        }
    }

    public void refuse(Set<Flag> flags, String subject) {
        for (Flag flag : flags) {
            if (has(flag)) {
                throw new IllegalArgumentException(flag + " does not apply to " + subject);
            }
        }
    }
}
