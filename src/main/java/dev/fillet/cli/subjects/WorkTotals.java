package dev.fillet.cli.subjects;

import dev.fillet.Solution;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** The counts and times of one solve, or their sums over the time steps of one run. The clock starts with it. */
public final class WorkTotals {
    private final long started = System.nanoTime();
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final Map<String, Double> phases = new LinkedHashMap<>();
    private double seconds = Double.NaN;
    private double residual;
    private double errorEstimate;
    private int solves;

    Solution add(Solution solution) {
        count("iterations", solution.iterations());
        count("finish_steps", solution.finishSteps());
        count("factorizations", solution.factorizations());
        count("analyses", solution.analyses());
        count("linear_solves", solution.linearSolves());
        count("krylov_iterations", solution.krylovIterations());
        for (Map.Entry<String, Duration> phase : solution.phaseTimes().entrySet()) {
            phases.put(
                    phase.getKey(),
                    phases.getOrDefault(phase.getKey(), 0.0) + phase.getValue().toNanos() / 1e9);
        }
        residual = Math.max(residual, solution.residual());
        errorEstimate = Math.max(errorEstimate, solution.errorEstimate());
        solves++;
        return solution;
    }

    private void count(String name, long amount) {
        counts.put(name, count(name) + amount);
    }

    public long count(String name) {
        return counts.getOrDefault(name, 0L);
    }

    /** Lets the residual be that of the solve whose answer stands, where others were only tried. */
    void endWith(Solution solution) {
        residual = solution.residual();
        errorEstimate = solution.errorEstimate();
    }

    void stopClock() {
        seconds = seconds();
    }

    double seconds() {
        return Double.isNaN(seconds) ? (System.nanoTime() - started) / 1e9 : seconds;
    }

    /** Returns the counts under their JSON keys. */
    Map<String, Long> counts() {
        return counts;
    }

    /** Returns the seconds of each phase. */
    public Map<String, Double> phases() {
        return phases;
    }

    /** Returns the largest final residual of any solve. */
    public double residual() {
        return residual;
    }

    /** Returns the largest estimate of the error of any solve. */
    public double errorEstimate() {
        return errorEstimate;
    }

    public int solves() {
        return solves;
    }
}
