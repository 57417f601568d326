package dev.fillet.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A short cut past {@link Syntax} for the usual line, in which each flag and each value is a word of its own. Setting
 * up picocli would take a tenth of a short run.
 */
final class PlainSyntax {
    private PlainSyntax() {}

    /** Returns nothing for any other line, right or wrong. */
    static Optional<Arguments> parse(Command command, String[] args) {
        Map<String, Flag> flags = new HashMap<>();
        for (Flag flag : command.flags()) {
            for (String name : flag.names()) {
                flags.put(name, flag);
            }
        }
        boolean named = command.takesName() && args.length > 0 && !args[0].startsWith("-");
        Map<Flag, List<String>> values = new EnumMap<>(Flag.class);
        int next = named ? 1 : 0;
        while (next < args.length) {
            Flag flag = flags.get(args[next++]);
            if (flag == null || (values.containsKey(flag) && !flag.repeats())) {
                return Optional.empty();
            }
            List<String> given = values.getOrDefault(flag, new ArrayList<>());
            if (flag.takesValue()) {
                if (next == args.length || !isPlain(args[next]) || flags.containsKey(args[next])) {
                    return Optional.empty();
                }
                given.add(args[next++]);
            }
            values.put(flag, given);
        }
        return Optional.of(new Arguments(named ? args[0] : null, values));
    }

    private static boolean isPlain(String value) {
        return !value.isBlank() && !value.startsWith("--");
    }
}
