package dev.fillet.internal.face;

import dev.fillet.internal.dense.BoxMinimizer;
import dev.fillet.internal.dense.WorkBudget;
import dev.fillet.internal.direct.Blas;
import dev.fillet.internal.direct.FactorCost;
import dev.fillet.internal.run.Monitor;
import java.util.Optional;

/** Counts the work of the dense methods, and holds them to a solve's limits. */
public final class DenseWorkBudget implements WorkBudget {
    /** A plain loop's time for one multiplication. */
    private static final double SECONDS_PER_WORK = 6e-10;

    /** The interior-point method, which comes next, takes about as long as this many factorizations of the whole matrix. */
    private static final int MOST_FACTORIZATIONS = 50;

    private final Monitor monitor;

    /** Whether the factorizations are M's own, and so go into the solve's statistics. */
    private final boolean reported;

    private double work;

    public DenseWorkBudget(Monitor monitor, boolean reported) {
        this.monitor = monitor;
        this.reported = reported;
    }

    public boolean isSpentOn(BoxMinimizer minimizer) {
        return work >= MOST_FACTORIZATIONS * minimizer.factoringWork(this);
    }

    @Override
    public Optional<Blas> blas() {
        return monitor.lapack();
    }

    @Override
    public void spend(double more) {
        monitor.checkpoint();
        work += more;
    }

    @Override
    public void beginFactorization(double more, boolean byLapack) {
        monitor.permit(new FactorCost(0, 2 * more, more * SECONDS_PER_WORK));
        work += more;
        if (reported) {
            monitor.statistics.factorizations++;
            monitor.statistics.backend = byLapack ? "lapack" : "java";
        }
    }
}
