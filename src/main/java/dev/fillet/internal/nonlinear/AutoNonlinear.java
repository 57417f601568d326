package dev.fillet.internal.nonlinear;

import static dev.fillet.internal.nonlinear.DampedNewton.FAR_PATIENCE;
import static dev.fillet.internal.nonlinear.DampedNewton.NEAR_PATIENCE;

import dev.fillet.internal.run.Stage;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The default method for a nonlinear problem. Its stages run from the fastest to the surest, until one succeeds. */
final class AutoNonlinear {
    /** Up to this size, solving each linearization to the end costs next to nothing. */
    private static final int SMALL = 100;

    /**
     * What the search may spend, in factorizations times entries^1.5, which is how their cost grows in the plane. It is
     * about a second's work, so a small problem is searched at length.
     */
    private static final double WORK = 1e8;

    /** However large the problem, the interior-point steps must fit from each of their starts. */
    private static final int LEAST_FACTORIZATIONS = 200;

    /** A mesh that has a solution costs about one factorization, so one that has none is given up sooner. */
    private static final int LEAST_ON_A_MESH = 40;

    /** More starts than this rarely find what these have not. */
    private static final int RESTARTS = 10;

    private AutoNonlinear() {}

    static boolean solve(Search search, boolean warm) {
        Evaluation start = search.start;
        boolean fixedBounds = !search.problem.frame.hasMap();
        boolean large = search.problem.size() > SMALL;
        boolean elliptic = large && ViscousNewton.isElliptic(start.jacobian());
        int budget = (int) Math.max(
                WORK / Math.pow(start.jacobian().entries() + 1, 1.5),
                elliptic ? LEAST_ON_A_MESH : LEAST_FACTORIZATIONS);
        if (elliptic) {
            search.monitor.explain("Newton steps with a fading viscosity, as F's Jacobian is elliptic");
            if (ViscousNewton.solve(search, warm, budget)) {
                return true;
            }
        }
        search.allow(budget);
        List<Stage> stages = List.of(
                new Stage(
                        "projected Newton steps, with one factorization each",
                        fixedBounds,
                        () -> DampedNewton.projected(search, elliptic ? search.best() : start, NEAR_PATIENCE)),
                new Stage("interior-point steps on F", fixedBounds && large, () -> fromDeepInside(search)),
                new Stage(
                        "Newton steps on the linearized problem",
                        true,
                        () -> DampedNewton.josephy(search, elliptic ? search.best() : start, FAR_PATIENCE)),
                new Stage(
                        "interior-point steps on F, from near the start",
                        fixedBounds,
                        () -> new InteriorNewton(search).solve(1, 2 * FAR_PATIENCE)),
                new Stage("a homotopy from the start", fixedBounds, () -> new Homotopy(search, start).solve()),
                new Stage("other starts", true, () -> fromOtherStarts(search)));
        Stream<Stage> withinBudget = stages.stream()
                .map(stage -> new Stage(
                        stage.reason(),
                        () -> search.hasBudget() && stage.applies().getAsBoolean(),
                        stage.run()));
        // The search gives each point its verdict as it goes.
        return Stage.runInTurn(withinBudget.toList(), search.monitor, () -> true);
    }

    /** Interior-point steps are long only from a start that is larger than the solution, whose size is not known. */
    private static boolean fromDeepInside(Search search) {
        InteriorNewton interior = new InteriorNewton(search);
        return DoubleStream.of(10, 100, 1000).anyMatch(depth -> interior.solve(depth, 2 * NEAR_PATIENCE));
    }

    private static boolean fromOtherStarts(Search search) {
        SplittableRandom random = new SplittableRandom(0);
        for (int round = 0; round < RESTARTS && search.hasBudget(); round++) {
            Optional<Evaluation> other = search.at(otherStart(search, round, random));
            boolean withHomotopy = round % 2 == 0 && !search.problem.frame.hasMap();
            if (other.isPresent()
                    && (DampedNewton.josephy(search, other.get(), FAR_PATIENCE)
                            || (withHomotopy && new Homotopy(search, other.get()).solve()))) {
                return true;
            }
        }
        return false;
    }

    /** Returns all ones at first, then points at random that lie ever further from the start. */
    private static double[] otherStart(Search search, int round, SplittableRandom random) {
        double[] z = search.start.z.clone();
        double[] units = Merit.unitsOf(z);
        for (int i = 0; i < z.length; i++) {
            double lower = search.problem.frame.lower[i];
            double upper = search.problem.frame.upper[i];
            double distance = round == 0 ? 1 : units[i] * Math.pow(2, round * random.nextDouble(-1, 1));
            if (Double.isFinite(upper - lower)) {
                z[i] = lower + (upper - lower) * (round == 0 ? 0.5 : random.nextDouble());
            } else if (Double.isFinite(lower) || Double.isFinite(upper)) {
                z[i] = Double.isFinite(lower) ? lower + distance : upper - distance;
            } else {
                z[i] = round == 0 ? 1 : z[i] + (random.nextBoolean() ? distance : -distance);
            }
        }
        return z;
    }
}
