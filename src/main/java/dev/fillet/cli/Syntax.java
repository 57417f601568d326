package dev.fillet.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Parsing and help, by picocli. Only the command in use is described to it, and without annotations, because their
 * reflection takes longer than many a solve.
 */
final class Syntax {
    private static final int HELP_WIDTH = 100;
    private static final String EXIT_CODES = "Exit code: 0 solved, 1 not solved, 2 bad input or usage.";

    private Syntax() {}

    static Arguments parse(Command command, String[] args) {
        ParseResult result;
        try {
            result = parser(command).parseArgs(args);
        } catch (ParameterException e) {
            throw new IllegalArgumentException(explain(e) + "; see 'fillet " + command + " --help'", e);
        }
        Map<Flag, List<String>> values = new EnumMap<>(Flag.class);
        for (Flag flag : command.flags()) {
            OptionSpec option = result.matchedOption(flag.toString());
            if (option != null) {
                values.put(flag, flag.takesValue() ? checkValues(flag, option, result.commandSpec()) : List.of());
            }
        }
        PositionalParamSpec name = result.matchedPositional(0);
        return new Arguments(name == null ? null : name.getValue(), values);
    }

    private static List<String> checkValues(Flag flag, OptionSpec option, CommandSpec spec) {
        for (String value : option.stringValues()) {
            if (value.isBlank() || spec.optionsMap().containsKey(value)) {
                throw new IllegalArgumentException(
                        flag + " needs a value, " + flag.valueLabel() + ", but is followed by '" + value + "'");
            }
        }
        return option.stringValues();
    }

    private static String explain(ParameterException e) {
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String first = unmatched.getUnmatched().get(0);
            if (!unmatched.isUnknownOption()) {
                return "unexpected argument '" + first + "'";
            }
            for (Flag flag : Flag.values()) {
                if (List.of(flag.names()).contains(first)) {
                    return first + " does not apply to this command";
                }
            }
            List<String> similar = unmatched.getSuggestions();
            return "unknown option '" + first + "'"
                    + (similar.isEmpty() ? "" : " (similar: " + String.join(", ", similar) + ")");
        }
        if (e instanceof MissingParameterException missing
                && missing.getMissing().get(0) instanceof OptionSpec option) {
            return option.longestName() + " needs a value, " + option.paramLabel();
        }
        return String.valueOf(e.getMessage());
    }

    private static CommandLine parser(Command command) {
        CommandSpec spec = CommandSpec.create().name("fillet " + command).interpolateVariables(false);
        // Values such as -inf and -cos(z) must not be taken for flags, nor a file named @m.mtx for a list of them.
        spec.parser()
                .allowOptionsAsOptionParameters(true)
                .posixClusteredShortOptionsAllowed(false)
                .expandAtFiles(false);
        for (Flag flag : command.flags()) {
            OptionSpec.Builder option = OptionSpec.builder(flag.names()).description(flag.description());
            if (flag.takesValue()) {
                option.paramLabel(flag.valueLabel()).type(flag.repeats() ? String[].class : String.class);
            } else {
                option.arity("0");
            }
            spec.addOption(option.build());
        }
        if (command.takesName()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .index("0")
                    .arity("0..1")
                    .type(String.class)
                    .hidden(true)
                    .build());
        }
        return new CommandLine(spec);
    }

    static String help(Command command) {
        List<String> description = new ArrayList<>(List.of("", command.description(), ""));
        if (command == Command.PAPER) {
            description.addAll(List.of("NAME picks the table of one example, paper-4.1 to paper-4.4.", ""));
        } else if (command.takesName()) {
            Table examples = new Table("<NAME", ">Default P", "<Model");
            for (Example example : Example.values()) {
                examples.add(example.toString(), Integer.toString(example.defaultGrid()), example.description());
            }
            description.add(examples.text().indent(2));
        }
        CommandLine parser = parser(command).setSeparator(" ");
        parser.getCommandSpec()
                .usageMessage()
                .width(HELP_WIDTH)
                .longOptionsMaxWidth(26)
                .sortOptions(false)
                .customSynopsis("fillet " + command + " " + command.synopsis())
                .description(description.toArray(String[]::new))
                .footer("", EXIT_CODES);
        return parser.getUsageMessage(Ansi.OFF);
    }

    static String overview() {
        Table commands = new Table("<Commands:", "<");
        for (Command command : Command.values()) {
            commands.add("  " + command, command.description());
        }
        return """
                Usage: fillet COMMAND [OPTIONS]

                Finds z with  z - m(z) >= 0,  w = Mz + q >= 0  and  (z - m(z))'w = 0.

                """ + commands.text() + "\nTry 'fillet example obstacle', or 'fillet COMMAND --help'.\n" + EXIT_CODES;
    }
}
