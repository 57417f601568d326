package dev.fillet;

import dev.fillet.internal.access.Transport;
import dev.fillet.internal.diagnosis.Defect;
import dev.fillet.internal.diagnosis.Diagnosis;
import dev.fillet.internal.diagnosis.UserCode;
import dev.fillet.internal.driver.Outcome;
import dev.fillet.internal.friction.ContactProblem;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.MapParts;
import dev.fillet.internal.matrix.BadRow;
import dev.fillet.internal.nonlinear.NonlinearProblem;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Coordinates;
import dev.fillet.internal.text.RowNames;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable complementarity problem: find z with z − m(z) ≥ 0, w = Mz + q ≥ 0 and (z − m(z))ᵀw = 0.
 * In a {@linkplain #nonlinear(int, UnaryOperator, Function) nonlinear} one, F(z) takes the place of Mz.
 *
 * <p>The bound from below is the larger of the map and the lower bound, and 0 if neither is given. The bound from
 * above is the smaller of the upper map and the upper bound, and where z rests on it, w ≤ 0.
 * A row without a finite bound is the equation wᵢ = 0.
 *
 * <p>Arrays are copied. Bad input raises an {@link IllegalArgumentException} that names the row, counted from 1. A
 * problem can be serialized, for the same version of Fillet, if the functions that it was given can.
 */
public final class Problem implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    /** Has no entries if there is a function. */
    private final SparseMatrix matrix;

    private final @Nullable UserFunction function;
    private final double[] q;
    private final @Nullable ImplicitMap map;
    private final @Nullable ImplicitMap upperMap;
    private final double @Nullable [] lower;
    private final double @Nullable [] upper;
    private final double @Nullable [] start;
    private final @Nullable Coordinates coordinates;
    private final RowNames names;
    private final @Nullable Friction friction;

    private Problem(
            SparseMatrix matrix,
            @Nullable UserFunction function,
            double[] q,
            @Nullable ImplicitMap map,
            @Nullable ImplicitMap upperMap,
            double @Nullable [] lower,
            double @Nullable [] upper,
            double @Nullable [] start,
            @Nullable Coordinates coordinates,
            RowNames names,
            @Nullable Friction friction) {
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(
                    "M is " + matrix.rows() + " x " + matrix.columns() + " but must be square");
        }
        Checks.length("q", q, matrix.rows());
        this.matrix = matrix;
        this.function = function;
        this.q = q;
        this.map = map;
        this.upperMap = upperMap;
        this.lower = lower;
        this.upper = upper;
        this.start = start;
        this.coordinates = coordinates;
        this.names = names;
        this.friction = friction;
    }

    /** Returns the linear complementarity problem, with z ≥ 0. */
    public static Problem of(SparseMatrix matrix, double[] q) {
        return new Problem(
                matrix, null, Checks.finite("q", q, q.length), null, null, null, null, null, null, RowNames.NONE, null);
    }

    /**
     * Returns the problem with w = F(z) + q and z ≥ 0, where q is 0 until it is set. F returns NaN or an infinity outside
     * its domain, where a step is shortened. Your functions are called on the thread that solves, with a copy of z, and
     * during one solve must give the same result for the same z. What they throw reaches the caller of the solve.
     *
     * @param jacobian gives F′(z); its pattern may change with z, but solves are faster if it keeps its zeros
     */
    public static Problem nonlinear(int size, UnaryOperator<double[]> f, Function<double[], SparseMatrix> jacobian) {
        Objects.requireNonNull(jacobian, "jacobian");
        return nonlinear(size, new UserFunction(Objects.requireNonNull(f, "f"), jacobian, null));
    }

    /**
     * Returns the same problem with a Jacobian from finite differences. Columns that share no row are moved together, so
     * a mesh costs about ten evaluations of F for each Jacobian.
     *
     * @param pattern has an entry, of any value, wherever F′ may have one
     */
    public static Problem nonlinear(UnaryOperator<double[]> f, SparseMatrix pattern) {
        if (pattern.rows() != pattern.columns()) {
            throw new IllegalArgumentException(
                    "the pattern is " + pattern.rows() + " x " + pattern.columns() + " but must be square");
        }
        return nonlinear(pattern.rows(), new UserFunction(Objects.requireNonNull(f, "f"), null, pattern));
    }

    private static Problem nonlinear(int size, UserFunction function) {
        return new Problem(
                SparseMatrix.builder(size, size).build(),
                function,
                new double[size],
                null,
                null,
                null,
                null,
                null,
                null,
                RowNames.NONE,
                null);
    }

    /** Bounds z from below by m(z), in place of any earlier map. */
    public Problem withMap(ImplicitMap m) {
        checkFits(m.parts(), Double.NEGATIVE_INFINITY);
        return new Problem(matrix, function, q, m, upperMap, lower, upper, start, coordinates, names, friction);
    }

    /**
     * Bounds z from above by u(z), in place of any earlier upper map. As with {@link #withUpper(double)}, z ≥ 0 still holds
     * unless a lower bound or a map is set.
     */
    public Problem withUpperMap(ImplicitMap u) {
        checkFits(u.reflectedParts(), Double.POSITIVE_INFINITY);
        return new Problem(matrix, function, q, map, u, lower, upper, start, coordinates, names, friction);
    }

    private void checkFits(MapParts parts, double noBound) {
        parts.checkSize(size(), "M");
        int row = parts.firstInfiniteOffset();
        if (row >= 0) {
            throw new IllegalArgumentException(
                    "the map's offset is " + -noBound + " in row " + (row + 1) + " but must be finite or " + noBound);
        }
    }

    /** Bounds every row from below by one number, which may be −∞. */
    public Problem withLower(double bound) {
        return withLower(Vectors.filled(size(), bound));
    }

    /** Bounds z from below; −∞ leaves a row unbounded. It must not lie above an upper bound that is set. */
    public Problem withLower(double[] bounds) {
        double[] copy = Checks.finiteOr(Double.NEGATIVE_INFINITY, "the lower bound", bounds, size());
        return new Problem(matrix, function, q, map, upperMap, copy, upper, start, coordinates, names, friction)
                .checkOrder();
    }

    /** Bounds every row from above by one number, which may be +∞. */
    public Problem withUpper(double bound) {
        return withUpper(Vectors.filled(size(), bound));
    }

    /** Bounds z from above; +∞ leaves a row unbounded. It must not lie below a lower bound that is set. */
    public Problem withUpper(double[] bounds) {
        double[] copy = Checks.finiteOr(Double.POSITIVE_INFINITY, "the upper bound", bounds, size());
        return new Problem(matrix, function, q, map, upperMap, lower, copy, start, coordinates, names, friction)
                .checkOrder();
    }

    /** Replaces both bounds, each by one number for every row. */
    public Problem withBounds(double newLower, double newUpper) {
        return withBounds(Vectors.filled(size(), newLower), Vectors.filled(size(), newUpper));
    }

    /** Replaces both bounds at once, so that neither is checked against the other's old value. */
    public Problem withBounds(double[] newLower, double[] newUpper) {
        return new Problem(matrix, function, q, map, upperMap, null, null, start, coordinates, names, friction)
                .withLower(newLower)
                .withUpper(newUpper);
    }

    /** Sets the first iterate, which is otherwise 0. It also picks the branch of a pointwise map. */
    public Problem withStart(double[] z) {
        return new Problem(
                matrix,
                function,
                q,
                map,
                upperMap,
                lower,
                upper,
                Checks.finite("the start", z, size()),
                coordinates,
                names,
                friction);
    }

    /**
     * Gives the positions of the nodes of an elastic body, from which multigrid learns its rotations. They change the
     * speed and the report, never the solution. Each point has 2 or 3 numbers. There is one for each node, if the rows run node by node
     * (rows with a zero diagonal, such as multipliers, are passed over), or else one for each row.
     *
     * @throws IllegalStateException if the problem is nonlinear
     */
    public Problem withCoordinates(double[][] points) {
        if (!isLinear()) {
            throw new IllegalStateException(
                    "a nonlinear solve uses no coordinates: to draw its result, give them to the report");
        }
        return new Problem(
                matrix,
                function,
                q,
                map,
                upperMap,
                lower,
                upper,
                start,
                Coordinates.of(Shared.CSR.of(matrix), points),
                names,
                friction);
    }

    /** Gives each row a name, which messages and reports show beside its number. A name is any text; an empty one is none. */
    public Problem withRowNames(List<String> rowNames) {
        if (rowNames.size() != size()) {
            throw new IllegalArgumentException("there are " + rowNames.size() + " names for " + size() + " rows");
        }
        return new Problem(
                matrix, function, q, map, upperMap, lower, upper, start, coordinates, new RowNames(rowNames), friction);
    }

    /**
     * Puts Coulomb's law in the place of the bounds of some rows, and of any earlier friction. The other rows keep their
     * bounds. It cannot be solved together with a map.
     *
     * @throws IllegalStateException if the problem is nonlinear
     */
    public Problem withFriction(Friction law) {
        if (!isLinear()) {
            throw new IllegalStateException("friction needs a matrix M, so a nonlinear problem cannot have it");
        } else if (law.size() != size()) {
            throw new IllegalArgumentException("the friction has " + law.size() + " rows but needs " + size());
        }
        return new Problem(matrix, function, q, map, upperMap, lower, upper, start, coordinates, names, law);
    }

    /** Replaces q and keeps all else. */
    public Problem withQ(double[] newQ) {
        return new Problem(
                matrix,
                function,
                Checks.finite("q", newQ, size()),
                map,
                upperMap,
                lower,
                upper,
                start,
                coordinates,
                names,
                friction);
    }

    /**
     * Replaces M by one of the same size and keeps all else.
     *
     * @throws IllegalStateException if the problem is nonlinear
     */
    public Problem withMatrix(SparseMatrix newMatrix) {
        requireLinear();
        return new Problem(newMatrix, null, q, map, upperMap, lower, upper, start, coordinates, names, friction);
    }

    private Problem checkOrder() {
        if (lower != null && upper != null) {
            try {
                Instance.checkOrder(lower, upper);
            } catch (BadRow e) {
                throw named(e);
            }
        }
        return this;
    }

    /** Returns the number of unknowns. */
    public int size() {
        return q.length;
    }

    /** Tells whether w is Mz + q, rather than given by a function. */
    public boolean isLinear() {
        return function == null;
    }

    /**
     * Returns M.
     *
     * @throws IllegalStateException if the problem is nonlinear
     */
    public SparseMatrix matrix() {
        requireLinear();
        return matrix;
    }

    private void requireLinear() {
        if (!isLinear()) {
            throw new IllegalStateException("a nonlinear problem has no matrix M");
        }
    }

    /**
     * Compares F′ at z with finite differences, entry by entry; for a pattern, that shows an entry which it lacks. This
     * evaluates F twice for each unknown, so use a small instance.
     *
     * @throws IllegalArgumentException if F is undefined at z
     * @throws IllegalStateException if the problem is linear
     */
    public DerivativeCheck checkDerivative(double[] z) {
        if (function == null) {
            throw new IllegalStateException("a linear problem has no function to check");
        }
        return function.check(Checks.finite("z", z, size()));
    }

    /** Returns a copy of q. */
    public double[] q() {
        return q.clone();
    }

    /** Returns the map, if one is set. */
    public Optional<ImplicitMap> map() {
        return Optional.ofNullable(map);
    }

    /** Returns the friction, if any is set. */
    public Optional<Friction> friction() {
        return Optional.ofNullable(friction);
    }

    /** Returns the upper map, if one is set. */
    public Optional<ImplicitMap> upperMap() {
        return Optional.ofNullable(upperMap);
    }

    /** Returns a copy of the lower bound, if one is set. */
    public Optional<double[]> lower() {
        return Optional.ofNullable(lower).map(double[]::clone);
    }

    /** Returns a copy of the upper bound, if one is set. */
    public Optional<double[]> upper() {
        return Optional.ofNullable(upper).map(double[]::clone);
    }

    /** Returns the rows' names, or an empty list if none were given. */
    public List<String> rowNames() {
        return names.all();
    }

    /** Returns a copy of the start, if one is set. */
    public Optional<double[]> start() {
        return Optional.ofNullable(start).map(double[]::clone);
    }

    /** Returns the bound from below at z: the larger of the map and the lower bound, or 0 if there is neither. */
    public double[] boundAt(double[] z) {
        Checks.length("z", z, size());
        double[] fixed = fixedLower();
        double[] bound = map == null ? fixed.clone() : map.apply(z);
        for (int i = 0; i < bound.length; i++) {
            bound[i] =
                    friction != null && friction.isTangent(i) ? Double.NEGATIVE_INFINITY : Math.max(bound[i], fixed[i]);
        }
        return bound;
    }

    /** Returns the bound from above at z: the smaller of the upper map and the upper bound, or +∞ if there is neither. */
    public double[] upperBoundAt(double[] z) {
        Checks.length("z", z, size());
        double[] bound = upperMap == null ? Vectors.filled(size(), Double.POSITIVE_INFINITY) : upperMap.apply(z);
        for (int i = 0; upper != null && i < bound.length; i++) {
            bound[i] = Math.min(bound[i], upper[i]);
        }
        return bound;
    }

    private double[] fixedLower() {
        return lower != null ? lower : Vectors.filled(size(), map == null ? 0 : Double.NEGATIVE_INFINITY);
    }

    double @Nullable [] sharedStart() {
        return start;
    }

    @Nullable
    Coordinates coordinates() {
        return coordinates;
    }

    IllegalArgumentException named(BadRow refusal) {
        return new IllegalArgumentException(names.insertInto(String.valueOf(refusal.getMessage())));
    }

    RowNames names() {
        return names;
    }

    NonlinearProblem nonlinearProblem() {
        return Objects.requireNonNull(function).within(instance());
    }

    /** Returns the linear problem that has this one's w and slopes at z. */
    Instance tangentAt(double[] z) {
        return isLinear() ? instance() : nonlinearProblem().tangentAt(z);
    }

    ContactProblem contactProblem() {
        return ContactProblem.of(instance(), Objects.requireNonNull(friction).contacts());
    }

    List<Defect> diagnose(Outcome outcome, Settings settings) {
        if (outcome.status == Status.SOLVED || outcome.status == Status.CANCELLED) {
            return List.of();
        }
        Instance frame =
                friction == null ? instance() : withTangentsHeld(friction).instance();
        UserCode code = function == null ? null : function.withJacobian(frame.lower, frame.upper);
        List<UserCode> maps = new ArrayList<>();
        map().ifPresent(m -> maps.addAll(UserCode.piecesOf("the map", m.parts())));
        upperMap().ifPresent(u -> maps.addAll(UserCode.piecesOf("the upper map", u.parts())));
        return Diagnosis.run(frame, code, maps, start, names, outcome, settings);
    }

    /** Friction gives a tangent row's w either sign, as two bounds do. */
    private Problem withTangentsHeld(Friction law) {
        double[] below = fixedLower().clone();
        double[] above = upper().orElseGet(() -> Vectors.filled(size(), Double.POSITIVE_INFINITY));
        Arrays.setAll(below, i -> law.isTangent(i) ? -Double.MAX_VALUE : below[i]);
        Arrays.setAll(above, i -> law.isTangent(i) ? Double.MAX_VALUE : above[i]);
        return withBounds(below, above);
    }

    Instance instance() {
        return Instance.of(
                Shared.CSR.of(matrix),
                q,
                fixedLower(),
                Objects.requireNonNullElseGet(upper, () -> Vectors.filled(size(), Double.POSITIVE_INFINITY)),
                map == null ? MapParts.NONE : map.parts(),
                upperMap == null ? MapParts.NONE : upperMap.reflectedParts());
    }

    @Override
    public String toString() {
        return (isLinear() ? "" : "nonlinear ") + "problem with " + size() + " unknowns"
                + (friction == null ? "" : " and " + friction) + (map == null ? "" : " and m(z) = " + map)
                + (upperMap == null ? "" : " and u(z) = " + upperMap);
    }
}
