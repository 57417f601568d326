package dev.fillet.internal.krylov;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import java.util.function.DoublePredicate;

/** What the methods with a single search direction share: their vectors, and the step along it. */
abstract class ShortRecurrence implements KrylovMethod {
    /** A residual that is further from 1, by this power of two, could put the products of vectors out of range. */
    private static final int WIDEST_EXPONENT = 100;

    final PreconditionedSystem system;
    final Workers workers;
    final double[] residual;

    // Borrowed for each solve.
    double[] direction = new double[0];
    double[] image = direction;

    /** What the system measures of the residual. */
    double size;

    /** What the residual and the directions are counted in. */
    double unit = 1;

    ShortRecurrence(PreconditionedSystem system, int rows, Workers workers) {
        this.system = system;
        this.workers = workers;
        residual = new double[rows];
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public double residualAt(int row) {
        return unit * residual[row];
    }

    @Override
    public double begin() {
        unit = 1;
        size = workers.max(residual.length, (from, to) -> system.measure(residual, from, to));
        return size;
    }

    @Override
    public double solve(double[] x, double target, double stepTarget, DoublePredicate goesOn) {
        chooseUnit();
        direction = workers.borrow(x.length);
        image = workers.borrow(x.length);
        double reached = iterate(x, target, stepTarget, goesOn);
        workers.giveBack(direction);
        workers.giveBack(image);
        return reached;
    }

    private double iterate(double[] x, double target, double stepTarget, DoublePredicate goesOn) {
        for (int cycle = 0; size > Double.MIN_NORMAL; cycle++) {
            double before = size;
            double moved = takeCycle(cycle, x);
            double distance = unit * Math.max(size, moved * (target / stepTarget));
            if (!goesOn.test(size / before) || !(distance > target)) {
                return distance;
            }
        }
        return unit * size;
    }

    private void chooseUnit() {
        int exponent = Math.getExponent(size);
        unit = size == 0 || Math.abs(exponent) < WIDEST_EXPONENT ? 1 : Math.scalb(1.0, exponent);
        size /= unit;
        for (int i = 0; unit != 1 && i < residual.length; i++) {
            residual[i] /= unit;
        }
    }

    /** Takes a solve's step of this number, which costs one cycle, and returns what {@link #advance} does. */
    abstract double takeCycle(int number, double[] x);

    /** Sets x += step·p, r −= step·Ap and the size, and returns the largest change of x. NaN means a breakdown. */
    double advance(double step, double[] p, double[] imageOfP, double[] x) {
        if (!Double.isFinite(step)) {
            size = Double.NaN;
            return Double.NaN;
        }
        ArrayKernels kernels = workers.kernels(x.length);
        double longest = workers.max(x.length, (from, to) -> {
            kernels.addScaled(x, step * unit, p, x, from, to);
            return kernels.maxNorm(p, from, to);
        });
        size = workers.max(x.length, (from, to) -> {
            kernels.addScaled(residual, -step, imageOfP, residual, from, to);
            return system.measure(residual, from, to);
        });
        return Math.abs(step) * longest;
    }
}
