package dev.fillet.cli.arguments;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns the options that a modelling system passes to PATH, or to Fillet by its own names, into flags. */
public final class AmplOptions {
    /** KEY=VALUE, or KEY VALUE as AMPL also allows. A key followed by another KEY= has no value. */
    private static final Pattern OPTION =
            Pattern.compile("([^\\s=]+)(?:(?:\\s*=\\s*|\\s+(?![^\\s=]+\\s*=))(\"[^\"]*\"|'[^']*'|\\S+))?");

    /** PATH reads only this many letters of each word of a name. */
    private static final int SIGNIFICANT_LETTERS = 3;

    private static final Map<String, Flag> PATH_NAMES = Map.of(
            "convergence_tolerance", Flag.TOL,
            "major_iteration_limit", Flag.MAX_ITERATIONS,
            "time_limit", Flag.TIME_LIMIT,
            "output", Flag.QUIET,
            "output_major_iterations", Flag.VERBOSE);

    private AmplOptions() {}

    /** A later option replaces an earlier one. Each that Fillet does not have gets a warning. */
    public static Arguments parse(List<String> texts, Consumer<String> warn) {
        Map<Flag, List<String>> values = new EnumMap<>(Flag.class);
        List<String> ignored = new ArrayList<>();
        for (String text : texts) {
            for (Matcher option = OPTION.matcher(text); option.find(); ) {
                String key = option.group(1);
                String value = option.group(2) == null ? "" : option.group(2).replaceAll("^[\"']|[\"']$", "");
                Optional<Flag> flag = flagOf(key.toLowerCase(Locale.ROOT));
                if (flag.isPresent()) {
                    set(flag.get(), key, value, values);
                } else if (!ignored.contains(key)) {
                    ignored.add(key);
                    warn.accept("the option " + key + " has no meaning for Fillet, and is ignored");
                }
            }
        }
        if (values.containsKey(Flag.QUIET)) {
            values.remove(Flag.VERBOSE);
        }
        return new Arguments(null, values);
    }

    private static Optional<Flag> flagOf(String key) {
        // These two belong to AMPL's other solvers, and are no abbreviations of "output".
        if (!key.equals("outlev") && !key.equals("outfile")) {
            for (Map.Entry<String, Flag> name : PATH_NAMES.entrySet()) {
                if (abbreviated(name.getKey()).equals(abbreviated(key))) {
                    return Optional.of(name.getValue());
                }
            }
        }
        return SolverFlags.flags().stream()
                .filter(flag -> flag.toString().equals("--" + key.replace('_', '-')))
                .findFirst();
    }

    private static String abbreviated(String key) {
        return key.replaceAll("([^_]{" + SIGNIFICANT_LETTERS + "})[^_]+", "$1");
    }

    /** Returns a line for each option, as AMPL's solvers print for -=. */
    public static String listing() {
        Map<String, Flag> options = new TreeMap<>(PATH_NAMES);
        SolverFlags.flags()
                .forEach(flag -> options.put(flag.toString().substring(2).replace('-', '_'), flag));
        return options.entrySet().stream()
                .map(option -> String.format(
                        "%-24s %s",
                        option.getKey(),
                        option.getValue() == Flag.QUIET
                                ? "With no, print nothing but warnings."
                                : option.getValue().description()))
                .collect(Collectors.joining("\n"));
    }

    private static void set(Flag flag, String key, String value, Map<Flag, List<String>> values) {
        if (flag.takesValue()) {
            values.put(flag, List.of(value));
        } else if (isYes(key, value) != (flag == Flag.QUIET)) {
            values.put(flag, List.of());
        } else {
            values.remove(flag);
        }
    }

    private static boolean isYes(String key, String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "yes", "true", "1", "" -> true;
            case "no", "false", "0" -> false;
            default -> throw new IllegalArgumentException(key + " needs yes or no, not '" + value + "'");
        };
    }
}
