package dev.fillet.internal.friction;

import dev.fillet.Backend;
import dev.fillet.Method;
import dev.fillet.internal.friction.systems.MultigridSystem;
import dev.fillet.internal.iteration.ConvergenceMonitor;
import dev.fillet.internal.kernels.Precision;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.paper.MultiStepNewton;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/** The methods for one part of a problem with friction, from the cheapest to the surest. */
final class ContactStages {
    /** Below this size a body is factored in less time than its hierarchy is built. */
    private static final int MULTIGRID_SIZE = 1000;

    /**
     * How Newton's method follows each stage: the nearer that has come, the smaller the first proximal term, and the
     * more a further stage costs, the more steps are worth trying.
     */
    private enum Finish {
        AFTER_SWEEPS(0.1, 16),
        AFTER_INTERIOR_POINT(1e-5, 40),
        AFTER_SPLITTING(1e-3, 60);

        final double proximal;
        final int steps;

        Finish(double proximal, int steps) {
            this.proximal = proximal;
            this.steps = steps;
        }
    }

    /** The splitting's penalty for one restart after another. No single one serves every stack. */
    private static final double[] PENALTIES = {0.02, 0.004, 0.1};

    /** Restarts that may fail to halve the best residual. */
    private static final int PATIENCE = 15;

    private final ContactSearch search;
    private final Part part;
    private final Monitor monitor;
    private final double[] z;

    private ContactStages(ContactSearch search) {
        this.search = search;
        part = search.part;
        monitor = part.monitor;
        z = search.best.clone();
    }

    /** Starts from the search's best iterate. {@code body} gives the hierarchy of an elastic body, if M is one. */
    static void solve(ContactSearch search, Supplier<Optional<MultigridSystem>> body) {
        ContactStages stages = new ContactStages(search);
        Settings settings = search.monitor.settings;
        if (settings.method != Method.AUTO) {
            stages.smoothing(settings);
        } else if (search.part.set.contacts.isOnW) {
            stages.forForcesInW(body);
        } else {
            stages.forForcesInZ();
        }
    }

    static boolean wantsMultigrid(Part part) {
        return part.set.contacts.isOnW
                && part.set.contacts.blockSize <= 3
                && part.size() > MULTIGRID_SIZE
                && part.monitor.settings.backend != Backend.SUITESPARSE;
    }

    private boolean smoothing(Settings settings) {
        monitor.explain("Newton steps on the smoothed equation of Alart and Curnier, and an exact finish");
        double last = Math.max(Math.exp(-settings.smoothing / 2), Precision.ROUNDING);
        return search.offer(z)
                || unloaded()
                || SmoothedContact.solve(
                        search, MultiStepNewton.of(settings), z, settings.continuation ? 1 : last, last);
    }

    private boolean forForcesInZ() {
        return search.offer(z)
                || sweeps()
                || newton(Finish.AFTER_SWEEPS)
                || unloaded()
                || interiorPoint()
                || restarts()
                || continuation();
    }

    private boolean forForcesInW(Supplier<Optional<MultigridSystem>> body) {
        if (unloaded()) {
            return true;
        }
        Optional<MultigridSystem> multigrid = body.get();
        if (multigrid.isPresent()) {
            try (MultigridSystem system = multigrid.get()) {
                monitor.explain("Newton steps by GMRES and smoothed aggregation, as M is an elastic body");
                search.system = () -> system;
                if (search.offer(z) || PlainNewton.solve(search, system, z, isCold() && system.floats())) {
                    return true;
                }
            }
            search.system = part::factored;
            Vectors.copy(search.best, z);
        }
        monitor.explain("Newton steps with factorizations");
        return search.offer(z)
                || PlainNewton.solve(search, part.factored(), z, isCold())
                || continuation()
                || restarts();
    }

    /** Without a load the origin is a solution, and the other stages would have no scale. */
    private boolean unloaded() {
        return part.scale == 0 && search.offer(part.origin);
    }

    private boolean isCold() {
        return Arrays.equals(z, part.origin);
    }

    private boolean sweeps() {
        if (!part.hasPositiveDiagonal) {
            return false;
        }
        monitor.explain("projected sweeps, while they converge fast");
        if (ContactSweeps.solve(search, z)) {
            return true;
        }
        Vectors.copy(search.best, z);
        return false;
    }

    private boolean newton(Finish finish) {
        monitor.explain("proximal Newton steps on the equation of Alart and Curnier");
        return ProximalNewton.solve(search, z, finish.proximal, finish.steps);
    }

    private boolean interiorPoint() {
        monitor.explain("interior-point steps, as those did not settle");
        return ContactInteriorPoint.solve(search, z) || newton(Finish.AFTER_INTERIOR_POINT);
    }

    private boolean continuation() {
        monitor.explain("smoothing continuation");
        Vectors.copy(part.origin, z);
        return SmoothedContact.solve(search, MultiStepNewton.reusingFactors(), z, 1, Precision.HALF_DIGITS);
    }

    private boolean restarts() {
        monitor.explain("operator splitting, to leave a dead end");
        ConvergenceMonitor convergence = new ConvergenceMonitor(PATIENCE);
        for (int round = 0; !convergence.isStalled(); round++) {
            // What has run far off, or overflowed, is no start.
            if (!(ContactVerdict.residual(part, z, part.residual(z, part.w(z))) <= 1)) {
                Vectors.copy(search.best, z);
            }
            if (OperatorSplitting.solve(search, z, PENALTIES[round % PENALTIES.length])
                    || newton(Finish.AFTER_SPLITTING)) {
                return true;
            }
            convergence.record(search.bestResidual());
        }
        return false;
    }
}
