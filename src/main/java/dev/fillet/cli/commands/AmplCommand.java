package dev.fillet.cli.commands;

import dev.fillet.Fillet;
import dev.fillet.Options;
import dev.fillet.Status;
import dev.fillet.cli.arguments.AmplOptions;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.arguments.SolverFlags;
import dev.fillet.cli.subjects.NlSubject;
import dev.fillet.cli.subjects.Runner;
import dev.fillet.cli.subjects.SubjectOutcome;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.ProgressDisplay;
import dev.fillet.internal.files.AtomicFile;
import dev.fillet.internal.formats.nl.NlSystem;
import dev.fillet.internal.formats.nl.SolFile;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** {@code fillet STUB -AMPL}, the way in which AMPL, Pyomo and JuMP run a solver. */
public final class AmplCommand {
    private static final List<String> OPTION_VARIABLES = List.of("path_options", "fillet_options");
    private static final List<String> WRITES_ANSWER = List.of("-AMPL", "-s");

    private AmplCommand() {}

    public static boolean isMeant(String[] args) {
        return args[0].equals("-=") || Arrays.stream(args).limit(2).anyMatch(WRITES_ANSWER::contains);
    }

    /** Ends with 0 whenever STUB.sol was written: the callers take any other code for a crash, and do not read it. */
    public static int run(String[] args, Console console) throws IOException {
        if (args[0].equals("-=")) {
            console.print(AmplOptions.listing());
            return ExitCode.SOLVED;
        }
        List<String> words = Arrays.stream(args)
                .filter(word -> !WRITES_ANSWER.contains(word))
                .toList();
        if (words.isEmpty()) {
            throw new IllegalArgumentException(args[0] + " needs the name of a .nl file");
        }
        List<String> texts = new ArrayList<>();
        OPTION_VARIABLES.forEach(name -> texts.add(Objects.requireNonNullElse(System.getenv(name), "")));
        texts.add(String.join(" ", words.subList(1, words.size())));
        Arguments arguments = AmplOptions.parse(texts, console::warn);
        Options options = SolverFlags.apply(arguments, Options.defaults());

        String stub = words.get(0).replaceFirst("\\.nl$", "");
        Path answer = Path.of(stub + ".sol");
        NlSystem system = NlSystem.read(Path.of(stub + ".nl"));
        AtomicFile.checkWritable(answer);
        NlSubject subject = NlSubject.of(stub, system, system.start(), List.of(system.size()));
        SubjectOutcome outcome;
        try (ProgressDisplay progress =
                ProgressDisplay.open(console, arguments.has(Flag.QUIET), arguments.has(Flag.VERBOSE))) {
            outcome = new Runner(arguments, console, progress)
                    .run("solving", subject, options)
                    .outcome();
        }
        String message = Text.printable("Fillet " + Fillet.version() + ": " + outcome.message() + " Iterations "
                + outcome.work().count("iterations") + ", residual "
                + Numbers.scientific(outcome.solution().residual(), 2) + ".");
        // Pyomo shows nothing of a solver's output but this message.
        String whole = outcome.warning() == null ? message : message + " Warning: " + Text.printable(outcome.warning());
        int result = result(outcome.status(), system.isFromAmpl());
        console.interruption().write(answer, path -> SolFile.write(path, system, whole, outcome.z(), result));
        if (!arguments.has(Flag.QUIET)) {
            console.print(message);
        }
        return ExitCode.SOLVED;
    }

    /** AMPL reads 0 to 99 as solved, the 200s as infeasible, the 400s as a limit and the 500s as a failure.
     * At a failure Pyomo raises an error without the message or the iterate, so only AMPL is told of one. */
    private static int result(Status status, boolean forAmpl) {
        return switch (status) {
            case SOLVED -> 0;
            case INFEASIBLE -> 201;
            case ITERATION_LIMIT -> 400;
            case TIME_LIMIT -> 402;
            case CANCELLED -> 403;
            case STALLED -> forAmpl ? 500 : 410;
            case NUMERICAL_FAILURE -> forAmpl ? 501 : 411;
        };
    }
}
