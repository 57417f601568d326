package dev.fillet.internal.driver;

import dev.fillet.internal.face.ShiftedSystem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.Roots;
import dev.fillet.internal.maps.RowRoots;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.subproblem.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** A row may rest on any root of its pointwise map. This searches the choices that following a branch never makes. */
final class RootChoices {
    /** Each combination costs a tiny factorization. */
    private static final int MOST_COMBINATIONS = 20_000;

    private final Subproblem subproblem;
    private final Instance problem;
    private final RowRoots roots;
    private final SplittableRandom random = new SplittableRandom(0);

    /** New bounds for one row. */
    private record NewBounds(int row, double lower, double upper) {}

    RootChoices(Subproblem subproblem, RowRoots roots) {
        this.subproblem = subproblem;
        this.roots = roots;
        problem = subproblem.problem;
    }

    /** Tries every way to rest rows on roots or bounds, if there are few. Changes z only if one is a solution. */
    boolean enumerate(double[] z) {
        int n = z.length;
        List<double[]> rests = new ArrayList<>();
        long combinations = 1;
        for (int i = 0; i < n && combinations * n <= 16L * MOST_COMBINATIONS; i++) {
            rests.add(rests(i));
            combinations *= rests.get(i).length + 1;
        }
        if (problem.isCoupled() || rests.size() < n || combinations > MOST_COMBINATIONS) {
            return false;
        }
        subproblem.monitor.explain("every choice of roots, as the problem is tiny");
        subproblem.beginStep("enumeration");
        ShiftedSystem system = subproblem.operator.shifted();
        double[] b = subproblem.scaledQ();
        for (int combination = 0; combination < combinations; combination++) {
            double[] trial = new double[n];
            double[] shift = new double[n];
            for (int i = 0, digits = combination; i < n; i++) {
                int choice = digits % (rests.get(i).length + 1);
                digits /= rests.get(i).length + 1;
                shift[i] = choice == 0 ? 0 : ShiftedSystem.CUT_OUT;
                trial[i] = choice == 0 ? 0 : rests.get(i)[choice - 1];
            }
            if (!system.factor(subproblem.monitor, shift)) {
                continue;
            }
            double[] step = subproblem.operator.scaled().residual(trial, b);
            Arrays.setAll(step, i -> shift[i] == 0 ? step[i] : 0);
            system.solve(subproblem.monitor, step);
            Vectors.addScaled(trial, -1, step, trial);
            problem.clamp(trial);
            if (subproblem.judge(trial)) {
                Vectors.copy(trial, z);
                return subproblem.offer(z);
            }
        }
        return false;
    }

    private double[] rests(int row) {
        Roots own = roots.inRow(row);
        DoubleStream bounds = DoubleStream.of(problem.lower[row], problem.upper[row]);
        return DoubleStream.concat(
                        DoubleStream.concat(bounds, Arrays.stream(own.branches())), Arrays.stream(own.deadEnds()))
                .filter(point -> Double.isFinite(point) && point >= problem.lower[row] && point <= problem.upper[row])
                .distinct()
                .toArray();
    }

    /**
     * For each row that is held with a negative w, or lies where g is negative, gives it or a neighbour other bounds at
     * random. A change that raises that w is preferred. Tells whether there was any to make.
     */
    boolean trade(double[] z, double[] lower, double[] upper) {
        Csr m = problem.matrix;
        double[] gaps = new double[z.length];
        problem.measureGaps(z, gaps, subproblem.monitor.workers);
        boolean traded = false;
        for (int i = 0; i < z.length; i++) {
            boolean pushes = z[i] < problem.upper[i] && lower[i] == upper[i] && m.rowTimes(i, z) + problem.q[i] < 0;
            if (!pushes && gaps[i] >= -subproblem.tolerance * Math.abs(z[i])) {
                continue;
            }
            List<NewBounds> others = choices(i, lower, upper);
            List<NewBounds> helpful = new ArrayList<>();
            for (int k = m.start[i]; k < m.start[i + 1]; k++) {
                for (NewBounds choice : choices(m.index[k], lower, upper)) {
                    boolean raises = m.value[k] * (choice.lower() - z[choice.row()]) > 0;
                    (raises && choice.row() != i ? helpful : others).add(choice);
                }
            }
            List<NewBounds> pool =
                    helpful.isEmpty() || (!others.isEmpty() && random.nextInt(4) == 0) ? others : helpful;
            if (!pool.isEmpty()) {
                NewBounds choice = pool.get(random.nextInt(pool.size()));
                lower[choice.row()] = choice.lower();
                upper[choice.row()] = choice.upper();
                traded = true;
            }
        }
        return traded;
    }

    /** Returns the branches and dead ends that a row is not on now. */
    private List<NewBounds> choices(int row, double[] lower, double[] upper) {
        List<NewBounds> choices = new ArrayList<>();
        for (double root : roots.inRow(row).branches()) {
            choices.add(new NewBounds(row, Math.max(root, problem.lower[row]), problem.upper[row]));
        }
        for (double root : roots.inRow(row).deadEnds()) {
            choices.add(new NewBounds(row, root, root));
        }
        choices.removeIf(choice -> choice.lower() < problem.lower[row]
                || choice.lower() > problem.upper[row]
                || (choice.lower() == lower[row] && choice.upper() == upper[row]));
        return choices;
    }
}
