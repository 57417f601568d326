package dev.fillet.cli;

import dev.fillet.Fillet;
import java.util.Map;

/** {@code fillet info}. */
final class InfoCommand {
    private InfoCommand() {}

    static int run(Arguments arguments, Console console) {
        Map<String, String> environment = Fillet.environment();
        Table table = Table.ofFacts();
        environment.forEach((name, value) -> table.add(name, value));
        console.print(arguments.has(Flag.JSON) ? Json.of(environment) : table.text());
        return Main.SOLVED;
    }
}
