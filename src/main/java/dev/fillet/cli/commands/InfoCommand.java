package dev.fillet.cli.commands;

import dev.fillet.Fillet;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Json;
import dev.fillet.internal.text.DisplayTable;
import java.util.Map;

/** {@code fillet info}. */
final class InfoCommand {
    private InfoCommand() {}

    static int run(Arguments arguments, Console console) {
        Map<String, String> environment = Fillet.environment();
        DisplayTable table = DisplayTable.ofFacts();
        environment.forEach((name, value) -> table.add(name, value));
        console.print(arguments.has(Flag.JSON) ? Json.of(environment) : table.text());
        return ExitCode.SOLVED;
    }
}
