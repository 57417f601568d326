package dev.fillet.bench;

import dev.fillet.Fillet;
import dev.fillet.Method;
import dev.fillet.Options;
import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.models.Models;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The paper's Example 4.3 at n = 42,025 by SM(m+1), beside the factorizations and triangular solves within it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 1)
public class OverheadBenchmark {
    private final Problem problem = Models.paper(3, 205).problem();
    private final Options options = Options.defaults().withMethod(Method.SM);

    /** JMH reports the totals of these fields. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Totals {
        public long solves;
        public long linearNanos;
    }

    @Benchmark
    public Solution solve(Totals totals) {
        Solution solution = Fillet.solve(problem, options);
        if (!solution.isSolved()) {
            throw new IllegalStateException(solution.message());
        }
        Map<String, Duration> phases = solution.phaseTimes();
        totals.solves++;
        totals.linearNanos += phases.getOrDefault("factorization", Duration.ZERO)
                .plus(phases.getOrDefault("triangular solves", Duration.ZERO))
                .toNanos();
        return solution;
    }
}
