package dev.fillet.cli.commands;

import dev.fillet.cli.subjects.Example;
import dev.fillet.internal.text.DisplayTable;
import java.util.ArrayList;
import java.util.List;

/** The texts of {@code --help}. */
public final class Help {
    private static final String EXIT_CODES = "Exit code: 0 solved, 1 not solved, 2 bad input or usage.";

    private Help() {}

    public static String of(Command command) {
        List<String> description = new ArrayList<>(List.of("", command.description(), ""));
        if (command == Command.PAPER) {
            description.addAll(List.of("NAME picks the table of one example, paper-4.1 to paper-4.4.", ""));
        } else if (command == Command.EXAMPLE || command == Command.COMPARE) {
            DisplayTable examples = new DisplayTable("<NAME", ">Default P", "<Model");
            for (Example example : Example.values()) {
                examples.add(example.toString(), Integer.toString(example.defaultGrid()), example.description());
            }
            description.add(examples.text().indent(2));
        }
        return command.syntax().usage(command.synopsis(), description, EXIT_CODES);
    }

    public static String overview() {
        DisplayTable commands = new DisplayTable("<Commands:", "<");
        for (Command command : Command.values()) {
            commands.add("  " + command, command.description());
        }
        return """
                Usage: fillet COMMAND [OPTIONS]
                       fillet STUB[.nl] -AMPL [KEY=VALUE...]

                Finds z with  z - m(z) >= 0,  w = Mz + q >= 0  and  (z - m(z))'w = 0,  also with w = F(z).

                """ + commands.text() + "\nTry 'fillet example obstacle', or 'fillet COMMAND --help'.\n" + EXIT_CODES;
    }
}
