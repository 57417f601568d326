package dev.fillet.internal.driver;

import dev.fillet.Status;
import dev.fillet.internal.direct.FactorCost;
import dev.fillet.internal.direct.Supervisor;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * A linearized problem, whose bounds are 0 or infinite, for one q after another. A single solve leaves nothing behind.
 * Later ones share an engine, and a linear system is factored once they have taken as long as that will.
 */
final class RepeatedProblem implements AutoCloseable, Supervisor {
    /** Beyond this many entries of the factors for each of the matrix, solving with them is no faster than multigrid. */
    private static final double MOST_FILL = 40;

    private final Csr matrix;
    private final double[] lower;
    private final double[] upper;
    private final @Nullable CoupledMap map;
    private final Settings settings;

    private @Nullable Engine engine;
    private @Nullable KeptFactors factors;
    private Stage stage = Stage.UNUSED;
    private double engineSeconds;
    private boolean engineFactors;

    private enum Stage {
        UNUSED,
        WEIGHING,
        FACTORED,
        ENGINE_ALONE
    }

    RepeatedProblem(Csr matrix, double[] lower, double[] upper, @Nullable CoupledMap map, Settings settings) {
        this.matrix = matrix;
        this.lower = lower;
        this.upper = upper;
        this.map = map;
        this.settings = settings;
    }

    double[] solve(double[] q) {
        checkpoint();
        if (stage == Stage.WEIGHING) {
            weighFactoring();
        }
        if (stage == Stage.FACTORED && factors != null) {
            double[] x = factors.solve(q);
            if (x != null) {
                return x;
            }
            giveUpFactors();
        }
        try {
            return solveByEngine(q);
        } finally {
            if (stage == Stage.UNUSED) {
                closeEngine();
                stage = map == null && isEachRowFreeOrFixed() ? Stage.WEIGHING : Stage.ENGINE_ALONE;
            }
        }
    }

    boolean isFactored() {
        return stage == Stage.FACTORED;
    }

    private boolean isEachRowFreeOrFixed() {
        for (int i = 0; i < lower.length; i++) {
            if (lower[i] != -upper[i]) {
                return false;
            }
        }
        return true;
    }

    private void weighFactoring() {
        if (factors == null) {
            boolean[] free = new boolean[lower.length];
            for (int i = 0; i < free.length; i++) {
                free[i] = lower[i] < upper[i];
            }
            factors = new KeptFactors(matrix, free, settings);
        }
        FactorCost cost = factors.cost();
        if (!engineFactors && cost.entries() > MOST_FILL * matrix.entries()) {
            giveUpFactors();
        } else if (engineFactors || cost.seconds() <= engineSeconds) {
            closeEngine();
            stage = factors.factor(this) ? Stage.FACTORED : Stage.ENGINE_ALONE;
        }
    }

    private double[] solveByEngine(double[] q) {
        if (engine == null) {
            engine = new Engine(settings);
        }
        // A start of 0 keeps the answer from depending on the one before.
        Outcome outcome = engine.solve(() -> new Instance(matrix, q, lower, upper, null, map), new double[q.length]);
        engineSeconds += outcome.statistics.elapsedNanos / 1e9;
        engineFactors |= outcome.statistics.factorizations > 0;
        if (outcome.status == Status.CANCELLED) {
            throw cancellation();
        }
        if (outcome.status != Status.SOLVED) {
            throw new ArithmeticException(
                    "z has no derivative here: the final system is singular, see row " + (outcome.worstRow + 1));
        }
        return outcome.z;
    }

    @Override
    public void checkpoint() {
        if (Thread.currentThread().isInterrupted() || settings.cancellation.getAsBoolean()) {
            throw cancellation();
        }
    }

    private static CancellationException cancellation() {
        return new CancellationException("the options' cancellation fired, or the thread was interrupted");
    }

    private void giveUpFactors() {
        if (factors != null) {
            factors.close();
            factors = null;
        }
        stage = Stage.ENGINE_ALONE;
    }

    private void closeEngine() {
        if (engine != null) {
            engine.close();
            engine = null;
        }
    }

    /** Frees all that is kept. A later solve begins anew. */
    @Override
    public void close() {
        closeEngine();
        giveUpFactors();
        stage = Stage.UNUSED;
        engineSeconds = 0;
    }
}
