package dev.fillet;

import dev.fillet.internal.sensitivity.Linearization;
import java.lang.ref.Cleaner;
import java.util.function.BooleanSupplier;

/**
 * How a solution moves with q. Each call solves one linearized problem of the same size. If that has no solution, the
 * call throws an {@link ArithmeticException}; if it is {@linkplain Fillet#sensitivity(Problem, Solution) cancelled},
 * or the thread is interrupted, a {@link java.util.concurrent.CancellationException}.
 *
 * <p>Equal calls give equal bits. Where a system has to be factored, they share the factors. Calls from several threads take turns.
 */
public final class Sensitivity implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Linearization linearization;
    private final BooleanSupplier cancelsDerivative;
    private final BooleanSupplier cancelsAdjoint;

    Sensitivity(Linearization linearization, BooleanSupplier cancelsDerivative, BooleanSupplier cancelsAdjoint) {
        this.cancelsDerivative = cancelsDerivative;
        this.cancelsAdjoint = cancelsAdjoint;
        this.linearization = linearization;
        CLEANER.register(this, linearization::close);
    }

    /** Returns the limit of (z(q + t·direction) − z(q))/t as t falls to 0, also where rows are degenerate. */
    public double[] derivative(double[] direction) {
        return linearization.derivative(
                Checks.finite("the direction", direction, linearization.size()), cancelsDerivative);
    }

    /**
     * Returns the gradient of weightsᵀz with respect to q. If {@link #isOneSided()}, it holds only for those changes of q
     * that keep the degenerate rows on their bounds.
     */
    public double[] adjoint(double[] weights) {
        return linearization.adjoint(Checks.finite("the weights", weights, linearization.size()), cancelsAdjoint);
    }

    /** Tells whether some row is degenerate, so that opposite directions need not have opposite derivatives. */
    public boolean isOneSided() {
        return degenerateRows().length > 0;
    }

    /** Returns the rows, counted from 0, that touch a bound with w = 0 or touch two pieces of a maximum. */
    public int[] degenerateRows() {
        return linearization.degenerateRows();
    }

    /** Frees the factors now, rather than when this object is collected. It stays usable. */
    @Override
    public void close() {
        linearization.close();
    }
}
