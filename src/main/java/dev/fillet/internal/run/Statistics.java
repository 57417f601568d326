package dev.fillet.internal.run;

import dev.fillet.internal.access.Transport;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one solve has done. */
@SuppressWarnings("serial") // The collections are of serializable classes.
public final class Statistics implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    public final List<Step> history = new ArrayList<>();
    public final Map<String, Long> phaseNanos = new LinkedHashMap<>();

    /** The stages taken, each with its reason. */
    public final Set<String> route = new LinkedHashSet<>();

    public String backend = "none";
    public @Nullable String fallbackReason;
    public int iterations;
    public int finishSteps;
    public int factorizations;
    public int analyses;
    public int linearSolves;
    public int krylovIterations;
    public long elapsedNanos;

    /** Returns a copy of what describes the method, before the verdict solves for its correction. */
    public Statistics ofTheMethod() {
        Statistics copy = new Statistics();
        copy.route.addAll(route);
        copy.restore(this, true);
        return copy;
    }

    /** Goes back to the route, the back end and the cycles of that copy, and if asked to its counts of direct solves too. */
    public void restore(Statistics copy, boolean withCounts) {
        route.retainAll(copy.route);
        backend = copy.backend.equals("none") && !withCounts ? backend : copy.backend;
        if (withCounts) {
            factorizations = copy.factorizations;
            analyses = copy.analyses;
            linearSolves = copy.linearSolves;
        }
        krylovIterations = copy.krylovIterations;
    }
}
