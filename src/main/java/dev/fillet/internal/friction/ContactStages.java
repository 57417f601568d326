package dev.fillet.internal.friction;

import dev.fillet.Backend;
import dev.fillet.Method;
import dev.fillet.internal.friction.systems.MultigridSystem;
import dev.fillet.internal.iteration.ConvergenceMonitor;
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

    private static final int LEAST_SWEEPS = 10;
    private static final int SWEEPS = 100;
    private static final double FIRST_PROXIMAL = 0.1;
    private static final int FIRST_STEPS = 16;
    private static final int AFTER_STEPS = 40;
    private static final int LATE_STEPS = 60;
    private static final int WINDOWS = 20;
    private static final int USE_IP = 1;
    private static final int USE_SM = 0;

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
        double last = Math.max(Math.exp(-settings.smoothing / 2), ContactVerdict.ROUNDING);
        return search.offer(z)
                || (part.scale == 0 && search.offer(part.origin))
                || SmoothedContact.solve(
                        search, MultiStepNewton.of(settings), z, settings.continuation ? 1 : last, last);
    }

    private boolean forForcesInZ() {
        return search.offer(z)
                || sweeps()
                || newton(FIRST_PROXIMAL, FIRST_STEPS)
                || (part.scale == 0 && search.offer(part.origin))
                || (USE_IP > 0 && interiorPoint())
                || (USE_SM > 0 && continuation())
                || restarts();
    }

    private boolean forForcesInW(Supplier<Optional<MultigridSystem>> body) {
        Optional<MultigridSystem> multigrid = body.get();
        if (multigrid.isPresent()) {
            try (MultigridSystem system = multigrid.get()) {
                monitor.explain("Newton steps by GMRES and smoothed aggregation, as M is an elastic body");
                search.system = () -> system;
                if (search.offer(z)
                        || PlainNewton.solve(
                                search, system, z, slopes -> system.prepare(slopes, 0) && system.floats())) {
                    return true;
                }
            }
            search.system = part::factored;
        }
        monitor.explain("Newton steps with factorizations");
        return search.offer(z)
                || PlainNewton.solve(search, part.factored(), z, slopes -> Arrays.equals(z, part.origin))
                || continuation()
                || restarts();
    }

    private boolean sweeps() {
        if (!part.hasPositiveDiagonal || SWEEPS == 0) {
            return false;
        }
        monitor.explain("projected sweeps, while they converge fast");
        if (ContactSweeps.solve(search, z, LEAST_SWEEPS, SWEEPS)) {
            return true;
        }
        Vectors.copy(search.best, z);
        return false;
    }

    private boolean newton(double proximal, int steps) {
        monitor.explain("proximal Newton steps on the equation of Alart and Curnier");
        return ProximalNewton.solve(search, z, proximal, steps);
    }

    private boolean interiorPoint() {
        monitor.explain("interior-point steps, as those did not settle");
        return ContactInteriorPoint.solve(search, z) || newton(1e-5, AFTER_STEPS);
    }

    private boolean continuation() {
        monitor.explain("smoothing continuation");
        Vectors.copy(part.origin, z);
        return SmoothedContact.solve(
                search, MultiStepNewton.reusingFactors(), z, 1, Math.sqrt(ContactVerdict.ROUNDING));
    }

    private boolean restarts() {
        monitor.explain("operator splitting, to leave a dead end");
        ConvergenceMonitor convergence = new ConvergenceMonitor(PATIENCE);
        for (int round = 0; !convergence.isStalled(); round++) {
            // What has run far off, or overflowed, is no start.
            if (!(part.norm(part.residual(z, part.w(z))) <= part.load(z))) {
                Vectors.copy(search.best, z);
            }
            if (OperatorSplitting.solve(search, z, PENALTIES[round % PENALTIES.length], WINDOWS)
                    || newton(1e-3, LATE_STEPS)) {
                return true;
            }
            convergence.record(search.bestResidual());
        }
        return false;
    }
}
