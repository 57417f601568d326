package dev.fillet;

import dev.fillet.internal.access.Transport;
import dev.fillet.internal.run.Settings;
import java.io.Serializable;
import java.time.Duration;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Immutable settings for a solve. Each {@code with} method returns a copy, and raises an {@link
 * IllegalArgumentException} for a value out of range. The letters are those of doi 10.4236/ajcm.2022.122011; {@link
 * Method#AUTO} ignores the options that have one.
 *
 * <p>When options are serialized, the listener and the cancellation stay behind.
 */
public final class Options implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private static final double FINEST_TOLERANCE = 1e-15;
    private static final int MOST_THREADS = 1024;

    /** Beyond this, e⁻ᶜ times a small number underflows. */
    private static final double LARGEST_SMOOTHING = 600;

    private final Settings settings;

    private Options(Settings settings) {
        this.settings = settings;
    }

    /** Returns the defaults, which each {@code with} method names. */
    public static Options defaults() {
        return new Options(new Settings());
    }

    private Options with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Options(copy);
    }

    private static void require(boolean holds, String name, Object value, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(name + " is " + value + " but must be " + rule);
        }
    }

    private static void requirePositive(String name, double value) {
        require(value > 0 && Double.isFinite(value), name, value, "positive and finite");
    }

    /** Sets the method; by default {@link Method#AUTO}. */
    public Options withMethod(Method method) {
        return with(s -> s.method = Objects.requireNonNull(method, "method"));
    }

    /** Sets the back end; by default {@link Backend#AUTO}. */
    public Options withBackend(Backend backend) {
        return with(s -> s.backend = Objects.requireNonNull(backend, "backend"));
    }

    /** Sets the largest relative residual and error that count as solved; by default 1e-9. */
    public Options withTolerance(double tolerance) {
        require(
                tolerance >= FINEST_TOLERANCE && tolerance < 1,
                "the tolerance",
                tolerance,
                "at least 1e-15 and below 1");
        return with(s -> s.tolerance = tolerance);
    }

    /** Limits the outer steps; by default to 10,000. */
    public Options withMaxIterations(int steps) {
        require(steps >= 0, "the iteration limit", steps, "at least 0");
        return with(s -> s.maxIterations = steps);
    }

    /** Limits the time of each solve; by default there is no limit. It holds to within about a second. */
    public Options withTimeLimit(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), "the time limit", limit, "positive");
        boolean endless = limit.compareTo(Duration.ofNanos(Long.MAX_VALUE)) >= 0;
        return with(s -> s.timeLimitNanos = endless ? Long.MAX_VALUE : limit.toNanos());
    }

    /** Sets the most threads that one solve uses; by default one for each processor. The result does not depend on it. */
    public Options withThreads(int threads) {
        require(threads >= 1 && threads <= MOST_THREADS, "the number of threads", threads, "from 1 to " + MOST_THREADS);
        return with(s -> s.threads = threads);
    }

    /** Sets α in w = α(|x| − x); by default each row has β times its diagonal entry. */
    public Options withAlpha(double alpha) {
        requirePositive("alpha", alpha);
        return with(s -> s.alpha = alpha);
    }

    /** Sets β in z − m(z) = β(|x| + x); by default 1. */
    public Options withBeta(double beta) {
        requirePositive("beta", beta);
        return with(s -> s.beta = beta);
    }

    /** Sets c, with which |x| becomes √(x² + e⁻ᶜ); by default 30. */
    public Options withSmoothing(double c) {
        require(c > 0 && c <= LARGEST_SMOOTHING, "the smoothing parameter c", c, "above 0 and at most 600");
        return with(s -> s.smoothing = c);
    }

    /** Sets whether the Newton methods turn to continuation in c when steps at the given c crawl; by default they do. */
    public Options withContinuation(boolean continuation) {
        return with(s -> s.continuation = continuation);
    }

    /** Sets ξ₁ in y = x − ξ₁J⁻¹F(x), for MSMN and SM(m+1); by default 1. The paper's other sign is −1. */
    public Options withXi1(double xi1) {
        require(xi1 != 0 && Double.isFinite(xi1), "xi1", xi1, "finite and not 0");
        return with(s -> s.xi1 = xi1);
    }

    /** Sets ξ₂ in x⁺ = y − ξ₂J⁻¹F(y), for MSMN and SM(m+1); by default 1. */
    public Options withXi2(double xi2) {
        require(Double.isFinite(xi2), "xi2", xi2, "finite");
        return with(s -> s.xi2 = xi2);
    }

    /** Sets the m of SM(m+1): the further solves with each factorization; by default 3. */
    public Options withExtraSteps(int m) {
        require(m >= 0, "the number of extra steps", m, "at least 0");
        return with(s -> s.extraSteps = m);
    }

    /** Sets AMSOR's ω; by default 1.6. */
    public Options withRelaxation(double omega) {
        requirePositive("the relaxation", omega);
        return with(s -> s.relaxation = omega);
    }

    /**
     * Sets whether MODULUS and AMSOR hold a pointwise map at the root of its branch, as by default, or use its value at
     * the last iterate, as the paper does. They always lag a coupled map.
     */
    public Options withFrozenMap(boolean frozen) {
        return with(s -> s.frozenMap = frozen);
    }

    /** Sets who hears of each step, on the thread that solves. What the listener throws reaches the solve's caller. */
    public Options withListener(Consumer<? super Progress> listener) {
        Objects.requireNonNull(listener, "listener");
        return with(s -> s.listener = step -> listener.accept(new Progress(step)));
    }

    /** Sets a test that is asked often, on the thread that solves; once it is true the solve ends as cancelled. */
    public Options withCancellation(BooleanSupplier isCancelled) {
        Objects.requireNonNull(isCancelled, "isCancelled");
        return with(s -> s.cancellation = isCancelled);
    }

    /** Returns the method. */
    public Method method() {
        return settings.method;
    }

    /** Returns the back end that was asked for. */
    public Backend backend() {
        return settings.backend;
    }

    /** Returns the largest relative residual and error that count as solved. */
    public double tolerance() {
        return settings.tolerance;
    }

    /** Returns the most threads that one solve uses. */
    public int threads() {
        return settings.threads;
    }

    /** Names the method, the back end, the tolerance and the threads, and whatever else differs from its default. */
    @Override
    public String toString() {
        Settings usual = new Settings();
        StringJoiner text = new StringJoiner(", ")
                .add("method " + method())
                .add("back end " + backend())
                .add("tolerance " + tolerance())
                .add("threads " + threads());
        addIfChanged(text, "iteration limit", settings.maxIterations, usual.maxIterations);
        addIfChanged(text, "time limit", settings.timeLimitNanos / 1e9 + " s", usual.timeLimitNanos / 1e9 + " s");
        addIfChanged(text, "alpha", settings.alpha, usual.alpha);
        addIfChanged(text, "beta", settings.beta, usual.beta);
        addIfChanged(text, "smoothing", settings.smoothing, usual.smoothing);
        addIfChanged(text, "continuation", settings.continuation, usual.continuation);
        addIfChanged(text, "xi1", settings.xi1, usual.xi1);
        addIfChanged(text, "xi2", settings.xi2, usual.xi2);
        addIfChanged(text, "extra steps", settings.extraSteps, usual.extraSteps);
        addIfChanged(text, "relaxation", settings.relaxation, usual.relaxation);
        addIfChanged(text, "frozen map", settings.frozenMap, usual.frozenMap);
        if (!settings.listener.equals(usual.listener)) {
            text.add("a listener");
        }
        if (!settings.cancellation.equals(usual.cancellation)) {
            text.add("a cancellation");
        }
        return text.toString();
    }

    private static void addIfChanged(StringJoiner text, String name, Object value, Object usual) {
        if (!value.equals(usual)) {
            text.add(name + " " + value);
        }
    }

    Settings settings() {
        return settings;
    }
}
