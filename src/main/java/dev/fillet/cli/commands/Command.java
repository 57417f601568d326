package dev.fillet.cli.commands;

import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.arguments.Syntax;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.text.Text;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The subcommands and the flags that each takes. */
public enum Command {
    SOLVE("(--matrix FILE --q VECTOR | MODEL.nl | FCLIB.hdf5) [OPTIONS]", "Solve a problem given in files."),
    EXAMPLE("NAME [OPTIONS]", "Solve or export a built-in model."),
    COMPARE(
            "(NAME | --matrix FILE --q VECTOR | MODEL.nl | FCLIB.hdf5) [OPTIONS]",
            "Run several methods on one problem or example."),
    CHECK(
            "(--matrix FILE --q VECTOR | MODEL.nl | FCLIB.hdf5) --z VECTOR [OPTIONS]",
            "Tell whether a z from any source is a solution."),
    PAPER("[NAME] [OPTIONS]", "Run the paper's Tables 2 to 5 beside the published figures."),
    INFO("[--json]", "Show the version, and which kernels and libraries are in use.");

    private final String synopsis;
    private final String description;

    Command(String synopsis, String description) {
        this.synopsis = synopsis;
        this.description = description;
    }

    public static Command named(String name) {
        return Text.choose("command", name, values());
    }

    String synopsis() {
        return synopsis;
    }

    public String description() {
        return description;
    }

    boolean takesName() {
        return this != INFO;
    }

    public Syntax syntax() {
        return new Syntax(toString(), flags(), takesName());
    }

    private Set<Flag> flags() {
        Set<Flag> flags = EnumSet.of(Flag.JSON, Flag.HELP);
        if (this == CHECK) {
            Collections.addAll(flags, Flag.Z, Flag.TOL, Flag.BACKEND, Flag.THREADS, Flag.TIME_LIMIT, Flag.QUIET);
        } else if (this != INFO) {
            flags.addAll(Flag.ofSolver());
            Collections.addAll(flags, Flag.REPEAT, Flag.QUIET, Flag.VERBOSE);
        }
        if (this == SOLVE || this == COMPARE || this == CHECK) {
            flags.addAll(Flag.ofFiles());
        }
        if (this == EXAMPLE || this == COMPARE) {
            flags.addAll(Flag.ofExamples());
        }
        if (this == SOLVE || this == EXAMPLE) {
            Collections.addAll(flags, Flag.START, Flag.METHOD, Flag.OUT, Flag.OUT_W, Flag.REPORT, Flag.VTK);
        }
        if (this == EXAMPLE) {
            Collections.addAll(flags, Flag.EXPORT, Flag.NO_SOLVE);
        }
        if (this == COMPARE) {
            Collections.addAll(flags, Flag.START, Flag.METHODS, Flag.CSV, Flag.REPORT);
        }
        return flags;
    }

    public int run(Arguments arguments, Console console) throws IOException {
        arguments.refuseTogether(Flag.QUIET, Flag.VERBOSE);
        try (ProgressDisplay progress =
                ProgressDisplay.open(console, arguments.has(Flag.QUIET), arguments.has(Flag.VERBOSE))) {
            return switch (this) {
                case SOLVE -> new SolveCommand(arguments, console, progress).runFiles();
                case EXAMPLE -> new SolveCommand(arguments, console, progress).runExample();
                case COMPARE -> new CompareCommand(arguments, console, progress).run();
                case CHECK -> CheckCommand.run(arguments, console, progress);
                case PAPER -> new PaperCommand(arguments, console, progress).run();
                case INFO -> InfoCommand.run(arguments, console);
            };
        }
    }

    @Override
    public String toString() {
        return Text.lowerCase(this);
    }
}
