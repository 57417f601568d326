package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One matrix of a hierarchy, scaled to about 1 and in single precision, with the vectors for Ax + b = 0. A subclass
 * stores the entries.
 *
 * <p>Products take the form sᵢxᵢ + Σ aᵢⱼ(xⱼ − xᵢ) with the row sums s. The usual form would lose a smooth x to
 * cancellation, once the condition number nears 10⁷.
 *
 * <p>The smoother takes two Jacobi steps with Chebyshev's weights over each row's 1-norm. Unlike those of Gauss–Seidel,
 * its rows do not wait for each other, and so fill vectors. See A. H. Baker, R. D. Falgout, Tz. V. Kolev and U. M. Yang,
 * Multigrid smoothers for ultraparallel computing, SIAM J. Sci. Comput. 33 (2011), 2864–2887.
 */
public abstract class ScalarLevel implements Level {
    /** Smoothing alone solves a row whose couplings add up to less than this share of its diagonal. */
    public static final double DOMINATED = 0.5;

    // Their inverses are Chebyshev's nodes for [1/4, 1], where the eigenvalues of rough errors lie.
    private static final float SHORT_STEP = 1.12f;
    private static final float LONG_STEP = 2.78f;

    /** Drift moves the eigenvalues into a disc, on whose rim a longer step would amplify. */
    private static final float LONG_STEP_WITH_DRIFT = 2.2f;

    public final int size;
    public final boolean symmetric;

    /** One over each row's 1-norm, which keeps the eigenvalues that the smoother sees below 1; 0 for a dead row. */
    public final float[] wholeInverse;

    public final float[] x;
    public final float[] scratch;

    final float[] b;
    private final int entries;
    public final ElementKernels elements;

    private final float[] freeInverse;
    private final Workers workers;
    private float[] inverse;

    protected ScalarLevel(int size, int entries, boolean symmetric, boolean inC, Workers workers) {
        this.symmetric = symmetric;
        this.size = size;
        this.entries = entries;
        this.workers = workers;
        elements = ElementKernels.of(inC);
        wholeInverse = new float[size];
        freeInverse = new float[size];
        inverse = wholeInverse;
        b = new float[size];
        x = new float[size];
        scratch = new float[size];
    }

    /**
     * With a weight, sets out = v − weight·scales·(Av + rightSide), within the bounds if there are any. With the weight
     * 0, sets out = Av + rightSide, but to 0 where the scales are. The output is none of the inputs.
     */
    protected abstract void apply(
            float[] v,
            float @Nullable [] rightSide,
            float @Nullable [] scales,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
            float[] out,
            int from,
            int to);

    /** Returns {@link #wholeInverse}, or on the top of a cycle the same with zeros in the rows that are off. */
    public float[] inverse() {
        return inverse;
    }

    /** Makes this level the top, and returns the array in which its rows are switched. */
    float[] becomeTop() {
        inverse = freeInverse;
        return freeInverse;
    }

    public void switchAllOn() {
        inverse = wholeInverse;
    }

    /** Sets out = Av + rightSide in the rows that are on, and to 0 in the others. */
    public void multiplyAdd(float[] v, float @Nullable [] rightSide, float[] out) {
        applyToAll(v, rightSide, inverse, 0, null, null, out);
    }

    /** Takes a Jacobi step from v. */
    public void relax(float[] v, float weight, float[] out) {
        applyToAll(v, b, inverse, weight, null, null, out);
    }

    @Override
    public long entries() {
        return entries;
    }

    @Override
    public void presmooth(boolean fromZero) {
        if (fromZero) {
            eachRow((from, to) -> elements.multiplyElements(-SHORT_STEP, inverse, b, scratch, from, to));
        } else {
            relax(x, SHORT_STEP, scratch);
        }
        relax(scratch, symmetric ? LONG_STEP : LONG_STEP_WITH_DRIFT, x);
    }

    @Override
    public void postsmooth() {
        relax(x, symmetric ? LONG_STEP : LONG_STEP_WITH_DRIFT, scratch);
        relax(scratch, SHORT_STEP, x);
    }

    void applyToAll(
            float[] v,
            float @Nullable [] rightSide,
            float @Nullable [] scales,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
            float[] out) {
        eachRow((from, to) -> apply(v, rightSide, scales, weight, lower, upper, out, from, to));
    }

    /** Shares the rows among threads in the same way for every loop, so that each keeps its rows in its cache. */
    public void eachRow(Workers.Loop body) {
        // A row of a light loop costs as much as the five entries of a plane grid's.
        workers.loop(size, entries / 5, body);
    }
}
