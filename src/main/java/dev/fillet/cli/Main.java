package dev.fillet.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.fillet.Fillet;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.cli.commands.AmplCommand;
import dev.fillet.cli.commands.Command;
import dev.fillet.cli.commands.ExitCode;
import dev.fillet.cli.commands.Help;
import dev.fillet.cli.terminal.Console;
import dev.fillet.cli.terminal.Shell;
import dev.fillet.cli.terminal.ShutdownHook;
import dev.fillet.internal.files.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;

/** The entry point of the {@code fillet} command. */
public final class Main {
    private Main() {}

    /** Runs a command and ends the process with 0 if it solved, 1 if it did not, and 2 on bad input or usage. */
    public static void main(String[] args) {
        // Every value is parsed as text, so picocli need not load the classes of its optional converters.
        System.setProperty("picocli.converters.excludes", ".*");
        Console console = new Console(System.out, System.err, Console::stderrIsTerminal);
        ShutdownHook hook = ShutdownHook.install(console);
        int code = run(args, console);
        hook.exit(code);
    }

    static int run(String[] args, Console console) {
        try {
            int code = dispatch(args, console);
            console.checkOutput();
            return code;
        } catch (InvalidPathException e) {
            console.warn("cannot use the file name " + e.getInput() + ": " + e.getReason() + adviceOn(e.getInput()));
        } catch (IOException | UncheckedIOException | IllegalArgumentException | IllegalStateException e) {
            console.warn(e.getMessage() == null ? e.toString() : e.getMessage());
        } catch (OutOfMemoryError e) {
            console.warn("out of memory: Java may use " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB. Raise that with -Xmx in JAVA_OPTS, or make the problem smaller");
        } catch (NoClassDefFoundError e) {
            console.warn("this command " + Causes.of(e));
        } catch (RuntimeException | Error e) {
            // Left alone, the JVM would exit with 1, which scripts read as "not solved".
            StackTraceElement[] trace = e.getStackTrace();
            console.warn("internal error: " + e + (trace.length == 0 ? "" : " in " + trace[0]));
        }
        return ExitCode.BAD_INPUT;
    }

    private static String adviceOn(String fileName) {
        boolean needsLocale =
                Shell.ofThisSystem() == Shell.POSIX && !US_ASCII.newEncoder().canEncode(fileName);
        return needsLocale ? ". A name that is not ASCII needs an installed locale, such as LC_ALL=C.UTF-8" : "";
    }

    private static int dispatch(String[] args, Console console) throws IOException {
        if (args.length == 0) {
            console.printError(Help.overview());
            return ExitCode.BAD_INPUT;
        }
        if (AmplCommand.isMeant(args)) {
            return AmplCommand.run(args, console);
        }
        switch (args[0]) {
            case "-v", "-V", "--version" -> console.print("fillet " + Fillet.version());
            case "-h", "--help", "help" ->
                console.print(args.length > 1 ? Help.of(Command.named(args[1])) : Help.overview());
            default -> {
                Command command = Command.named(args[0]);
                String[] rest = Arrays.copyOfRange(args, 1, args.length);
                Arguments arguments = command.syntax().parse(rest);
                if (!arguments.has(Flag.HELP)) {
                    return command.run(arguments, console);
                }
                console.print(Help.of(command));
            }
        }
        return ExitCode.SOLVED;
    }
}
