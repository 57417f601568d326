package dev.fillet.cli.arguments;

import dev.fillet.Backend;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.internal.text.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Turns the solver's flags into {@link Options}. */
public final class SolverFlags {
    private SolverFlags() {}

    public static Options apply(Arguments arguments, Options defaults) {
        arguments.refuseTogether(Flag.CONTINUATION, Flag.NO_CONTINUATION);
        arguments.refuseTogether(Flag.FROZEN_MAP, Flag.LAGGED_MAP);
        Options options = defaults;
        for (Flag flag : flags()) {
            if (arguments.has(flag)) {
                options = apply(flag, arguments, options);
            }
        }
        return options;
    }

    /** Returns the solver's flags as they were given. */
    public static List<String> words(Arguments arguments) {
        List<String> words = new ArrayList<>();
        for (Flag flag : flags()) {
            if (arguments.has(flag)) {
                words.add(flag.toString());
                words.addAll(arguments.all(flag));
            }
        }
        return words;
    }

    public static Method method(String name) {
        return Text.choose("method", name, Method.values());
    }

    static Set<Flag> flags() {
        Set<Flag> flags = Flag.ofSolver();
        flags.add(Flag.METHOD);
        return flags;
    }

    private static Options apply(Flag flag, Arguments arguments, Options options) {
        return switch (flag) {
            case METHOD -> options.withMethod(method(arguments.text(flag)));
            case BACKEND -> options.withBackend(Text.choose("backend", arguments.text(flag), Backend.values()));
            case CONTINUATION, NO_CONTINUATION -> options.withContinuation(flag == Flag.CONTINUATION);
            case FROZEN_MAP, LAGGED_MAP -> options.withFrozenMap(flag == Flag.FROZEN_MAP);
            case MAX_ITERATIONS, THREADS, EXTRA_STEPS -> {
                int count = arguments.count(flag, flag == Flag.THREADS ? 1 : 0);
                yield Arguments.blame(flag, () -> withCount(flag, count, options));
            }
            default -> {
                double number = arguments.number(flag);
                yield Arguments.blame(flag, () -> withNumber(flag, number, options));
            }
        };
    }

    private static Options withCount(Flag flag, int count, Options options) {
        return switch (flag) {
            case MAX_ITERATIONS -> options.withMaxIterations(count);
            case THREADS -> options.withThreads(count);
            case EXTRA_STEPS -> options.withExtraSteps(count);
            default -> throw new AssertionError(flag);
        };
    }

    private static Options withNumber(Flag flag, double number, Options options) {
        return switch (flag) {
            case TOL -> options.withTolerance(number);
            case TIME_LIMIT -> options.withTimeLimit(timeLimit(number));
            case ALPHA -> options.withAlpha(number);
            case BETA -> options.withBeta(number);
            case SMOOTHING -> options.withSmoothing(number);
            case XI1 -> options.withXi1(number);
            case XI2 -> options.withXi2(number);
            case RELAXATION -> options.withRelaxation(number);
            default -> throw new AssertionError(flag);
        };
    }

    private static Duration timeLimit(double seconds) {
        if (seconds <= 0) {
            throw new IllegalArgumentException("the time limit is " + seconds + " seconds but must be positive");
        }
        return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
    }
}
