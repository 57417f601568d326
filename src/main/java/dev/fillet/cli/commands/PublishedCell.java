package dev.fillet.cli.commands;

import dev.fillet.Method;
import dev.fillet.cli.arguments.SolverFlags;
import dev.fillet.cli.subjects.Example;
import dev.fillet.internal.text.Resources;
import dev.fillet.internal.text.Text;
import java.util.List;

/** One method at one size in Tables 2 to 5 of doi 10.4236/ajcm.2022.122011, with the figures printed there. */
record PublishedCell(Example example, int n, Method method, int iterations, double seconds, double res) {
    static List<PublishedCell> all() {
        return Resources.text(PublishedCell.class, "/dev/fillet/cli/published.csv")
                .lines()
                .skip(1)
                .map(PublishedCell::parse)
                .toList();
    }

    private static PublishedCell parse(String line) {
        String[] fields = line.split(",", -1);
        return new PublishedCell(
                Text.choose("example", fields[0], Example.values()),
                Integer.parseInt(fields[1]),
                SolverFlags.method(fields[2]),
                Integer.parseInt(fields[3]),
                Double.parseDouble(fields[4]),
                Double.parseDouble(fields[5]));
    }

    int grid() {
        return (int) Math.round(Math.sqrt(n));
    }
}
