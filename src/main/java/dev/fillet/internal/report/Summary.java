package dev.fillet.internal.report;

import dev.fillet.Solution;
import dev.fillet.Status;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a report says of a solve, or of a run of time steps.
 *
 * @param phases the seconds of each phase
 * @param quantities what a model derives from the solution
 */
public record Summary(
        Status status,
        String message,
        double residual,
        double errorEstimate,
        double seconds,
        long iterations,
        long factorizations,
        Map<String, Double> phases,
        Map<String, Double> quantities) {
    public static Summary of(Solution solution) {
        Map<String, Double> phases = new LinkedHashMap<>();
        solution.phaseTimes().forEach((phase, time) -> phases.put(phase, time.toNanos() / 1e9));
        return new Summary(
                solution.status(),
                solution.message(),
                solution.residual(),
                solution.errorEstimate(),
                solution.elapsed().toNanos() / 1e9,
                solution.iterations(),
                solution.factorizations(),
                phases,
                Map.of());
    }
}
