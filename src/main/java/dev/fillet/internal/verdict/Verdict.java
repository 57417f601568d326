package dev.fillet.internal.verdict;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.BoundStatus;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether z solves a problem. Each wᵢ is measured against the load that its row carries, which neither the unit
 * of a row or an unknown nor a drifting z can change, and is allowed the rounding error of its terms. Where that
 * allowance is needed and is not small beside the load, the judgement comes with a {@link Doubt}.
 */
public final class Verdict {
    /** What w may lose to the rounding of z, relative to the terms of its row. */
    static final double ROUNDING = 8 * Math.ulp(1.0);

    /** An error of this share of the load raises no doubt, even if the tolerance is tighter. */
    static final double UNDOUBTED = 1e-8;

    /** A small row or unknown is measured against its part, but at most against this many times itself. */
    static final double SMALL_ROW = 1e3;

    /** A load below this share of its row's terms is what rounding left of a zero. */
    static final double NO_LOAD = 1e-13;

    /** The share of its load up to which a group passes its rounding errors on, so that drift cannot lend any. */
    private static final double MOST_NOISE = 1e-12;

    private final Instance problem;
    private final double[] z;
    private final double tolerance;
    private final double undoubted;
    private final Workers workers;
    private final RowSums sums;
    private final double[] w;
    private final double[] gap;
    private final double[] bound;
    private final MapReach mapReach;
    private final byte[] contacts;

    /** Each row's relative residual. */
    private final double[] residuals;

    private Verdict(Instance problem, double data, double[] z, double tolerance, Workers workers) {
        this.problem = problem;
        this.z = z;
        this.tolerance = tolerance;
        this.workers = workers;
        undoubted = Math.max(tolerance, UNDOUBTED);
        sums = new RowSums(problem, z, workers);
        w = sums.w;
        gap = new double[z.length];
        bound = problem.measureGaps(z, gap, workers);
        problem.sharpenGaps(z, bound, gap, workers);
        mapReach = MapReach.of(problem, z, data);
        contacts = new byte[z.length];
        residuals = new double[z.length];
    }

    /**
     * Judges z.
     *
     * @param groups those of the problem's matrix; they are not asked for if q alone accounts for z
     * @param data the natural residual at z = 0, which only a coupled map needs
     */
    public static Judgement of(
            Instance problem, Supplier<Groups> groups, double data, double[] z, double tolerance, Workers workers) {
        Verdict verdict = new Verdict(problem, data, z, tolerance, workers);
        if (problem.coupled == null && workers.max(z.length, verdict::measureAgainstQ) <= tolerance) {
            return verdict.judgement(null);
        }
        return verdict.new Scales(groups.get()).judge();
    }

    /** The strictest measure, and the cheapest. Returns early at a row that fails it. */
    private double measureAgainstQ(int from, int to) {
        for (int i = from; i < to; i++) {
            double load = Math.abs(problem.q[i]);
            double error = ROUNDING * sums.terms[i];
            double doubtful = error > tolerance * load && !(Math.abs(w[i]) > error) ? Double.POSITIVE_INFINITY : 0;
            residuals[i] = measure(i, load, Math.abs(z[i]));
            if (!(residuals[i] + doubtful <= tolerance)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    /** Returns the natural residual mid(g, w, z − upper) of a row in these scales, and notes the bound it touches. */
    private double measure(int i, double rowScale, double unknownScale) {
        double length = unknownScale + Double.MIN_NORMAL;
        double slack = w[i] / (rowScale + Double.MIN_NORMAL);
        double below = gap[i] / length;
        double above = (z[i] - problem.upper[i]) / length;
        boolean atUpper = above >= -tolerance;
        boolean atLower = below <= tolerance && !(atUpper && slack < 0);
        contacts[i] = atLower ? BoundStatus.LOWER : (atUpper ? BoundStatus.UPPER : BoundStatus.FREE);
        double residual = Math.max(Math.abs(Math.min(below, Math.max(slack, above))), above);
        return Double.isNaN(residual + 0 * z[i] + 0 * sums.terms[i]) ? Double.POSITIVE_INFINITY : residual;
    }

    private Judgement judgement(@Nullable Doubt doubt) {
        int worst = Math.min(0, z.length - 1);
        for (int i = 1; i < z.length; i++) {
            worst = residuals[i] > residuals[worst] ? i : worst;
        }
        return new Judgement(worst < 0 ? 0 : residuals[worst], worst, w, bound, contacts, doubt);
    }

    /** The scales of all rows and unknowns at this z. */
    private final class Scales {
        private final Groups groups;

        /** The largest |zⱼ| of each group. */
        private final double[] size;

        /** Each row's terms, with every unknown taken at the size of its group. */
        private final double[] wide = new double[z.length];

        /** The rows whose w presses against a bound. The others are equations. */
        private final boolean[] pressed = new boolean[z.length];

        private final Loads loads;

        /** The change of a group's unknowns that is as large as the load of some row. */
        private final double[] reach;

        /** The allowance for rounding per unit of tolerance. */
        private final double rounding = Math.min(1, ROUNDING / tolerance);

        private @Nullable Leeway leeway;

        Scales(Groups groups) {
            this.groups = groups;
            size = new double[groups.count];
            for (int i = 0; i < z.length; i++) {
                if (Math.abs(z[i]) > size[groups.of[i]]) {
                    size[groups.of[i]] = Math.abs(z[i]);
                }
            }
            double[] known = residuals;
            double[] freeSize = new double[groups.count];
            workers.loop(z.length, (from, to) -> classify(known, freeSize, from, to));
            double[] own = new double[z.length];
            workers.loop(z.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    own[i] = pressed[i] && groups.count == 1 ? 0 : sums.load(i, known);
                }
            });
            loads = new Loads(groups, own, freeSize, wide, pressed);
            reach = findReach();
        }

        /** Threads may write the same element of {@code freeSize}, which is harmless: they write the same value. */
        private void classify(double[] known, double[] freeSize, int from, int to) {
            for (int i = from; i < to; i++) {
                wide[i] = groups.weights.rowTimes(i, size) + Math.abs(problem.q[i]);
                double room = w[i] > 0 ? gap[i] : problem.upper[i] - z[i];
                boolean rests = room <= tolerance * Math.abs(z[i]);
                double needed = (rests ? ROUNDING : Groups.STRONG) * wide[i];
                boolean pinned = problem.lower[i] == problem.upper[i];
                pressed[i] = pinned || (room < Double.POSITIVE_INFINITY && Math.abs(w[i]) > needed);
                boolean held = (pressed[i] && rests) || z[i] == Vectors.clamp(0, problem.lower[i], problem.upper[i]);
                known[i] = held ? Math.min(Math.abs(z[i]), mapReach.farthest()) : 0;
                if (!held && freeSize[groups.of[i]] == 0) {
                    freeSize[groups.of[i]] = size[groups.of[i]];
                }
            }
        }

        /** Returns the scale that a row has by its load, without any allowance. */
        private double byLoad(int i) {
            double own = loads.own[i] > NO_LOAD * sums.terms[i] && !pressed[i] ? loads.own[i] : sums.terms[i];
            return Math.min(loads.carried(i, wide[i]), SMALL_ROW * own);
        }

        private double[] findReach() {
            Csr weights = groups.weights;
            double[] least = Vectors.filled(groups.count, Double.POSITIVE_INFINITY);
            boolean[] inEquation = new boolean[groups.count];
            for (int i = 0; i < z.length; i++) {
                double load = loads.carried(i, wide[i]);
                for (int k = weights.start[i], end = weights.start[i + 1]; load > 0 && k < end; k++) {
                    inEquation[weights.index[k]] |= !pressed[i];
                    if (load < least[weights.index[k]] * weights.value[k]) {
                        least[weights.index[k]] = load / weights.value[k];
                    }
                }
            }
            // Pressed rows alone may be far from holding with equality, as with a huge bound that stands for none.
            Arrays.setAll(least, group -> inEquation[group] ? least[group] : 0);
            return least;
        }

        Judgement judge() {
            workers.loop(z.length, (from, to) -> {
                for (int i = from; i < to; i++) {
                    if (!pressed[i] && ROUNDING * sums.terms[i] > undoubted * loads.carried(i, wide[i])) {
                        sums.sharpen(i);
                    }
                }
            });
            if (passes() && findDoubt() == null) {
                return judgement(null);
            }
            leeway = findLeeway();
            return judgement(passes() ? findDoubt() : null);
        }

        private boolean passes() {
            return workers.max(z.length, this::measureRows) <= tolerance;
        }

        private double measureRows(int from, int to) {
            for (int i = from; i < to; i++) {
                double scale = byLoad(i) + rounding * wide[i] + borrowed(i);
                residuals[i] = measure(i, scale, unknownScale(i)) + mapReach.unseen(z[i], gap[i]);
            }
            double largest = 0;
            for (int i = from; i < to; i++) {
                largest = residuals[i] > largest ? residuals[i] : largest;
            }
            return largest;
        }

        private double borrowed(int i) {
            return leeway == null ? 0 : leeway.of(i);
        }

        private double unknownScale(int i) {
            int group = groups.of[i];
            double own = Math.min(SMALL_ROW * Math.abs(z[i]), size[group]) + reach[group];
            return Math.min(own, mapReach.farthest())
                    + rounding * mapReach.terms(size[group])
                    + (leeway == null ? 0 : leeway.ofGroup(group));
        }

        private Leeway findLeeway() {
            double[] noise = new double[groups.count];
            Arrays.setAll(noise, g -> size[g] * Math.min(rounding, MOST_NOISE / tolerance * loads.ownRatio(g)));
            double[] own = new double[z.length];
            Arrays.setAll(own, i -> Math.max(loads.own[i], Math.abs(problem.q[i])));
            // The terms of a pressed row grow with a drifting z, so its load counts, or else its w.
            double[] scale = new double[z.length];
            Arrays.setAll(scale, i -> !pressed[i] ? byLoad(i) : (own[i] > 0 ? own[i] : Math.abs(w[i])));
            double[] firmness = new double[groups.count];
            Arrays.setAll(firmness, g -> loads.ownRatio(g) > 0 ? loads.ownRatio(g) : 1);
            return new Leeway(groups, size, own, scale, pressed, noise, firmness);
        }

        private @Nullable Doubt findDoubt() {
            boolean[] doubtful = new boolean[groups.count];
            double largest = undoubted;
            int worst = -1;
            for (int i = 0; i < z.length; i++) {
                double load = loads.carried(i, wide[i]) + borrowed(i) * tolerance / undoubted + Double.MIN_NORMAL;
                boolean rests = contacts[i] == (w[i] > 0 ? BoundStatus.LOWER : BoundStatus.UPPER) || pressed[i];
                if (!rests && Math.abs(w[i]) > undoubted * load && loads.partOfRow(i) >= 0) {
                    doubtful[loads.partOfRow(i)] = true;
                    if (Math.abs(w[i]) / load >= largest) {
                        largest = Math.abs(w[i]) / load;
                        worst = i;
                    }
                }
            }
            return worst < 0 ? null : doubt(doubtful, largest, worst);
        }

        private Doubt doubt(boolean[] doubtful, double residual, int worst) {
            int n = z.length;
            double[] exact = new double[n];
            double[] pushed = new double[n];
            double[] lower = new double[n];
            double[] upper = new double[n];
            double[] sizes = new double[n];
            // Uneven weights, so that no null vector is orthogonal to the push.
            SplittableRandom weights = new SplittableRandom(0);
            for (int i = 0; i < n; i++) {
                boolean rowInDoubt = loads.partOfRow(i) >= 0 && doubtful[loads.partOfRow(i)];
                if (rowInDoubt) {
                    sums.sharpen(i);
                }
                exact[i] = rowInDoubt || pressed[i] ? w[i] : 0;
                boolean isPushed = rowInDoubt || doubtful[loads.partOfGroup(groups.of[i])];
                double push = isPushed ? weights.nextDouble(0.5, 1) * Math.ulp(1.0) * wide[i] : 0;
                pushed[i] = exact[i] - Math.copySign(push, z[i]);
                lower[i] = contacts[i] == BoundStatus.LOWER ? 0 : Math.min(0, -gap[i]);
                upper[i] = contacts[i] == BoundStatus.UPPER ? 0 : Math.max(0, problem.upper[i] - z[i]);
                sizes[i] = size[groups.of[i]] + unknownScale(i);
            }
            Instance correction = Instance.box(problem.matrix, exact, lower, upper);
            return new Doubt(
                    residual, worst, correction, Instance.box(problem.matrix, pushed, lower, upper), sizes, undoubted);
        }
    }
}
