package dev.fillet.internal.formats.nl;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.matrix.Csr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Gives each variable the function that it complements. Pyomo puts a variable and an equation of its own in place of
 * either side of a pair. These are substituted out, since they hide the structure that the fast routes need.
 */
final class Pairing {
    /**
     * A condition lower ≤ body ≤ upper that no variable is left to complement.
     *
     * @param constraint where the file states it
     * @param ofFixedPair whether it is what remains of a pair with a constant side, as after Pyomo's fix()
     */
    record SurplusRow(int constraint, Body body, double lower, double upper, boolean ofFixedPair) {
        boolean isEquation() {
            return lower == upper;
        }
    }

    /** The function of each variable that stays. */
    final SortedMap<Integer, Body> functions = new TreeMap<>();

    /** The value of each variable that was substituted out, in terms of those that stay. */
    final SortedMap<Integer, Body> substitutes = new TreeMap<>();

    /** The variables that were paired with a plain equation, which must hold even if they rest on a bound. */
    final BitSet withEquation = new BitSet();

    /** The constraint that gives each variable its function, or −1. */
    final int[] constraintOf;

    final List<SurplusRow> surplus = new ArrayList<>();

    final double[] lower;
    final double[] upper;

    private final NlModel model;
    private final BitSet openEquations = new BitSet();

    /** The equations that are left of pairs with a constant side. */
    private final List<SurplusRow> remnants = new ArrayList<>();

    /** In how many linear terms each variable stands; more than two if it stands anywhere else. */
    private final int[] uses;

    /** An equation in which each variable has a linear term, or −1. */
    private final int[] equationOf;

    Pairing(NlModel model) throws BadFile {
        this.model = model;
        lower = model.lower.clone();
        upper = model.upper.clone();
        uses = new int[lower.length];
        equationOf = new int[lower.length];
        Arrays.fill(equationOf, -1);
        constraintOf = equationOf.clone();
        sortConstraints();
        List<Integer> paired = new ArrayList<>(functions.keySet());
        paired.forEach(this::substituteFunction);
        paired.forEach(this::substituteVariable);
        if (openEquations.cardinality() > leftOver().length) {
            paired.forEach(this::dissolve);
        }
        pairEquations();
    }

    private void sortConstraints() throws BadFile {
        for (int row = 0; row < model.bodies.length; row++) {
            int partner = model.partners[row];
            Body body = model.bodies[row];
            if (partner >= 0 && functions.put(partner, body) != null) {
                throw new BadFile(
                        "the system is not square: two constraints complement " + model.names.variable(partner));
            }
            if (partner >= 0) {
                constraintOf[partner] = row;
            }
            openEquations.set(row, partner == NlModel.EQUATION);
            for (int column : body.columns) {
                uses[column] = Math.min(uses[column] + 1, 3);
                equationOf[column] = partner == NlModel.EQUATION ? row : equationOf[column];
            }
        }
        model.inequalities.forEach((row, range) ->
                surplus.add(new SurplusRow(row, model.bodies[row], range.lower(), range.upper(), false)));
        model.tape.forEachVariable(0, model.tape.size(), this::pin);
        model.definitions.values().forEach(body -> Arrays.stream(body.columns).forEach(this::pin));
    }

    private void pin(int index) {
        if (index < uses.length) {
            uses[index] = 3;
        }
    }

    private boolean isLeftOver(int column) {
        return column >= 0 && !functions.containsKey(column) && !substitutes.containsKey(column);
    }

    private boolean isFree(int column) {
        return Double.isInfinite(lower[column]) && Double.isInfinite(upper[column]);
    }

    private boolean hasOpenEquation(int column) {
        return equationOf[column] >= 0 && openEquations.get(equationOf[column]);
    }

    private Body valueOf(int column) {
        return model.bodies[equationOf[column]].solvedFor(column);
    }

    private void substitute(int column, Body value) {
        substitutes.put(column, value);
        functions.remove(column);
        openEquations.clear(equationOf[column]);
    }

    /** x ⟂ v with v = f becomes x ⟂ f. */
    private void substituteFunction(int x) {
        Body function = functions.getOrDefault(x, Body.ZERO);
        int v = function.onlyColumn();
        if (isLeftOver(v) && isFree(v) && uses[v] == 2 && hasOpenEquation(v)) {
            Body value = valueOf(v);
            substitute(v, value);
            functions.put(x, value.times(function.coefficients[0], function.constant));
        }
    }

    /** v ⟂ f with v = g becomes x ⟂ f if g is a multiple of one variable x plus a constant, or x ⟂ g if f is. */
    private void substituteVariable(int v) {
        if (uses[v] != 1 || !hasOpenEquation(v)) {
            return;
        }
        Body function = functions.getOrDefault(v, Body.ZERO);
        Body value = valueOf(v);
        boolean moved = bind(value, lower[v], upper[v], function, constraintOf[v]);
        if (!moved && Double.isFinite(lower[v]) && Double.isInfinite(upper[v])) {
            moved = bind(function, 0, Double.POSITIVE_INFINITY, value.times(1, -lower[v]), constraintOf[v]);
        }
        if (moved) {
            substitute(v, value);
        }
    }

    /** States "from ≤ ax + b ≤ to ⟂ function" as bounds on x, unless x has tighter ones or a function already. */
    private boolean bind(Body side, double from, double to, Body function, int constraint) {
        int x = side.onlyColumn();
        if (!isLeftOver(x)) {
            return false;
        }
        double a = side.coefficients[0];
        double least = ((a > 0 ? from : to) - side.constant) / a;
        double most = ((a > 0 ? to : from) - side.constant) / a;
        if (!(least >= lower[x] && most <= upper[x] && least <= Double.MAX_VALUE && most >= -Double.MAX_VALUE)) {
            return false;
        }
        lower[x] = least;
        upper[x] = most;
        constraintOf[x] = constraint;
        functions.put(x, function.times(Math.signum(a), 0));
        return true;
    }

    /**
     * Where a pair's variable was fixed, Pyomo writes v ⟂ f with v = g, and f or g is a constant. That leaves no choice
     * to v, and only a condition on the other side.
     */
    private void dissolve(int v) {
        if (!functions.containsKey(v) || uses[v] != 1 || !hasOpenEquation(v)) {
            return;
        }
        Body function = functions.getOrDefault(v, Body.ZERO);
        Body value = valueOf(v);
        if (value.isConstant()) {
            keep(equationOf[v], value, lower[v], upper[v]);
            double least = value.constant >= upper[v] ? Double.NEGATIVE_INFINITY : 0;
            double most = value.constant <= lower[v] ? Double.POSITIVE_INFINITY : 0;
            keep(constraintOf[v], function, least, most);
            substitute(v, value);
        } else if (function.isConstant()) {
            double least = function.constant < 0 ? upper[v] : lower[v];
            double most = function.constant > 0 ? lower[v] : upper[v];
            keep(equationOf[v], value, least, most);
            substitute(v, value);
        }
    }

    private void keep(int constraint, Body body, double least, double most) {
        if (least == most && Double.isFinite(least)) {
            remnants.add(new SurplusRow(constraint, body.times(1, -least), 0, 0, true));
        } else {
            surplus.add(new SurplusRow(constraint, body, least, most, true));
        }
    }

    private int[] leftOver() {
        return IntStream.range(0, lower.length).filter(this::isLeftOver).toArray();
    }

    private void pairEquations() throws BadFile {
        int[] leftOver = leftOver();
        int[] movable = Arrays.stream(leftOver).filter(j -> lower[j] < upper[j]).toArray();
        List<SurplusRow> equations = new ArrayList<>();
        openEquations.stream().forEach(row -> equations.add(new SurplusRow(row, model.bodies[row], 0, 0, false)));
        // By Walras's law, the market of a numeraire clears if the others do.
        for (SurplusRow remnant : remnants) {
            (equations.size() < movable.length ? equations : surplus).add(remnant);
        }
        if (equations.size() < movable.length) {
            throw tooFew(equations.size(), movable);
        }
        List<SurplusRow> unmatched = pairByLargestSlope(equations);
        int[] fixed = Arrays.stream(leftOver).filter(j -> lower[j] == upper[j]).toArray();
        int next = 0;
        for (int j :
                IntStream.concat(Arrays.stream(movable), Arrays.stream(fixed)).toArray()) {
            if (isLeftOver(j)) {
                constraintOf[j] = next < unmatched.size() ? unmatched.get(next).constraint() : -1;
                withEquation.set(j, next < unmatched.size());
                functions.put(j, next < unmatched.size() ? unmatched.get(next++).body() : Body.ZERO);
            }
        }
        surplus.addAll(unmatched.subList(next, unmatched.size()));
    }

    /** Of a pair that Pyomo drops, there remain a variable with two bounds, and a free one that only its equation has. */
    private BadFile tooFew(int equations, int[] movable) {
        String count = "the system is not square: besides its complementary pairs it has "
                + BadFile.count(equations, "equation") + " for " + BadFile.count(movable.length, "variable");
        int[] boxed = Arrays.stream(movable)
                .filter(j -> Double.isFinite(upper[j] - lower[j]))
                .toArray();
        if (boxed.length == 0 || Arrays.stream(movable).noneMatch(j -> isFree(j) && uses[j] == 1)) {
            return new BadFile(count);
        }
        return new BadFile(
                count + ". Pyomo drops a pair with two bounds, perhaps that of " + model.names.variable(boxed[0])
                        + ". Add a variable mu, and write complements(x >= lo, F + mu >= 0) and complements(mu >= 0, hi - x >= 0)");
    }

    /**
     * Any pairing has the same solutions, but a large positive diagonal suits the methods. Returns what is left, and last
     * those equations that have only paired variables, and so are the least likely to be needed for the others.
     */
    private List<SurplusRow> pairByLargestSlope(List<SurplusRow> equations) throws BadFile {
        Csr slopes =
                new BodyFunction(model, equations.stream().map(SurplusRow::body).toList()).jacobian(model.start);
        List<Integer> unmatched = new ArrayList<>();
        for (int i = 0; i < slopes.rows; i++) {
            int best = -1;
            double slope = 0;
            for (int k = slopes.start[i]; k < slopes.start[i + 1]; k++) {
                int j = slopes.index[k];
                if (Math.abs(slopes.value[k]) > Math.abs(slope) && lower[j] < upper[j] && isLeftOver(j)) {
                    best = j;
                    slope = slopes.value[k];
                }
            }
            if (best < 0) {
                unmatched.add(i);
            } else {
                constraintOf[best] = equations.get(i).constraint();
                withEquation.set(best);
                functions.put(best, equations.get(i).body().times(Math.signum(slope), 0));
            }
        }
        if (unmatched.size() > leftOver().length) {
            unmatched.sort(Comparator.comparing(i -> Arrays.stream(slopes.index, slopes.start[i], slopes.start[i + 1])
                    .noneMatch(j -> isLeftOver(j) || withEquation.get(j))));
        }
        return unmatched.stream().map(equations::get).toList();
    }
}
