package dev.fillet.internal.formats.nl;

import dev.fillet.internal.formats.BadFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A model as its .nl file states it, read segment by segment. Messages count constraints and variables from 1. */
final class NlModel {
    // The roles of a constraint that complements no variable.
    static final int EQUATION = -1;
    static final int UNCONSTRAINED = -2;
    static final int INEQUALITY = -3;

    // The bits by which a pair says which bounds of its variable it states.
    static final int STATES_LOWER = 1;
    static final int STATES_UPPER = 2;

    private static final int REAL_SUFFIX = 4;

    final NlHeader header;
    final NlNames names;
    final Tape tape = new Tape();

    /** The named subexpressions by their indices, each before those that use it. */
    final Map<Integer, Body> definitions = new LinkedHashMap<>();

    /** An equation's body has its right side subtracted. */
    final Body[] bodies;

    /** For each constraint the variable that it complements, or else its role. */
    final int[] partners;

    final int[] statedBounds;

    /** The inequalities that complement no variable, by their rows. */
    final Map<Integer, Interval> inequalities = new LinkedHashMap<>();

    final double[] lower;
    final double[] upper;
    final double[] start;

    private final NlTokens in;
    private final ExpressionReader expressions;
    private final Body[] linearParts;
    private final double[] rightSides;
    private final BitSet withExpression = new BitSet();
    private final List<Character> boundSegments = new ArrayList<>();
    private long linearTerms;

    record Interval(double lower, double upper) {}

    NlModel(byte[] content, Path file) throws BadFile {
        in = new NlTokens(content);
        header = NlHeader.read(in);
        names = NlNames.beside(file, header);
        expressions = new ExpressionReader(in, tape, header);
        bodies = new Body[header.constraints()];
        linearParts = new Body[bodies.length];
        Arrays.fill(linearParts, Body.ZERO);
        partners = new int[bodies.length];
        statedBounds = new int[bodies.length];
        rightSides = new double[bodies.length];
        lower = new double[header.variables()];
        upper = new double[lower.length];
        start = new double[lower.length];
        while (in.hasMore()) {
            segment(in.letter());
        }
        checkComplete();
        for (int i = 0; i < bodies.length; i++) {
            bodies[i] = bodies[i].withTermsOf(linearParts[i]).times(1, -rightSides[i]);
        }
    }

    private void segment(char letter) throws BadFile {
        switch (letter) {
            case 'C' -> constraint();
            case 'V' -> definition();
            case 'J' -> linearPart();
            case 'O' -> {
                in.index("objective", header.objectives());
                in.integer();
                in.endLine();
                requireConstant(expressions.read());
            }
            case 'G' -> {
                in.index("objective", header.objectives());
                requireConstant(terms(countLine(), false));
            }
            case 'r' -> constraintBounds();
            case 'b' -> variableBounds();
            case 'x' -> values("variable", start);
            case 'd' -> values("constraint", new double[bodies.length]);
            case 'k', 'K' -> {
                for (int k = countLine(); k > 0; k--) {
                    in.integer();
                    in.endLine();
                }
            }
            case 'S' -> skipSuffix();
            default -> throw in.fault("no segment starts with " + BadFile.quote(String.valueOf(letter)));
        }
    }

    private int countLine() throws BadFile {
        int count = in.count();
        in.endLine();
        return count;
    }

    private void constraint() throws BadFile {
        int row = in.index("constraint", bodies.length);
        if (withExpression.get(row)) {
            throw in.fault("constraint " + (row + 1) + " has a second C segment");
        }
        withExpression.set(row);
        in.endLine();
        bodies[row] = expressions.read();
    }

    private void definition() throws BadFile {
        int index = in.index("variable", header.variables() + header.defined());
        int count = in.count();
        in.integer();
        in.endLine();
        Body linear = terms(count, true);
        Body body = expressions.read().withTermsOf(linear);
        expressions.define(index, body);
        definitions.put(index, body);
    }

    private void linearPart() throws BadFile {
        int row = in.index("constraint", bodies.length);
        if (!linearParts[row].isConstant()) {
            throw in.fault("constraint " + (row + 1) + " has a second J segment");
        }
        int count = countLine();
        linearTerms += count;
        linearParts[row] = terms(count, false);
    }

    /** Drops the zeros, which only say that a variable stands in the expression. */
    private Body terms(int count, boolean mayUseDefined) throws BadFile {
        int[] columns = new int[count];
        double[] coefficients = new double[count];
        int kept = 0;
        for (int k = 0; k < count; k++) {
            columns[kept] = mayUseDefined ? expressions.reference() : in.index("variable", lower.length);
            coefficients[kept] = in.number();
            kept += coefficients[kept] == 0 ? 0 : 1;
            in.endLine();
        }
        return new Body(0, Arrays.copyOf(columns, kept), Arrays.copyOf(coefficients, kept), 0, 0, 0);
    }

    private static void requireConstant(Body objective) throws BadFile {
        if (!objective.isConstant()) {
            throw new BadFile("the model has an objective that is not constant. Fillet solves complementarity problems:"
                    + " drop the objective, or state its optimality conditions");
        }
    }

    private void constraintBounds() throws BadFile {
        boundSegments.add('r');
        in.endLine();
        for (int row = 0; row < bodies.length; row++) {
            char kind = in.letter();
            if (kind == '5') {
                statedBounds[row] = in.integer();
                partners[row] = in.integer() - 1;
                if (partners[row] < 0 || partners[row] >= lower.length) {
                    throw in.fault("constraint " + (row + 1) + " complements a variable that does not exist");
                }
            } else {
                partners[row] = role(row, interval(kind));
            }
            in.endLine();
        }
    }

    private int role(int row, Interval range) {
        if (range.lower() == range.upper()) {
            rightSides[row] = range.lower();
            return EQUATION;
        }
        if (Double.isFinite(range.lower()) || Double.isFinite(range.upper())) {
            inequalities.put(row, range);
            return INEQUALITY;
        }
        return UNCONSTRAINED;
    }

    private void variableBounds() throws BadFile {
        boundSegments.add('b');
        in.endLine();
        for (int j = 0; j < lower.length; j++) {
            Interval range = interval(in.letter());
            lower[j] = range.lower();
            upper[j] = range.upper();
            in.endLine();
        }
    }

    private Interval interval(char kind) throws BadFile {
        if (kind < '0' || kind > '4') {
            throw in.fault("expected a kind of bound but found " + BadFile.quote(String.valueOf(kind)));
        }
        double from = kind == '1' || kind == '3' ? Double.NEGATIVE_INFINITY : in.bound();
        double to = switch (kind) {
            case '0', '1' -> in.bound();
            case '4' -> from;
            default -> Double.POSITIVE_INFINITY;
        };
        if (from > to || (from == to && Double.isInfinite(from))) {
            throw in.fault("no number lies between the bounds " + from + " and " + to);
        }
        return new Interval(from, to);
    }

    private void values(String owner, double[] into) throws BadFile {
        for (int k = countLine(); k > 0; k--) {
            int index = in.index(owner, into.length);
            into[index] = in.number();
            in.endLine();
        }
    }

    private void skipSuffix() throws BadFile {
        boolean real = (in.integer() & REAL_SUFFIX) != 0;
        int count = in.count();
        in.skipName();
        in.endLine();
        for (int k = 0; k < count; k++) {
            in.integer();
            if (real) {
                in.bound();
            } else {
                in.integer();
            }
            in.endLine();
        }
    }

    /** A file that ends between two segments would otherwise read as another model. */
    private void checkComplete() throws BadFile {
        String lack = null;
        if (withExpression.cardinality() < bodies.length) {
            lack = "constraint " + (withExpression.nextClearBit(0) + 1) + " has no C segment";
        } else if (bodies.length > 0 && !boundSegments.contains('r')) {
            lack = "it has no r segment";
        } else if (lower.length > 0 && !boundSegments.contains('b')) {
            lack = "it has no b segment";
        } else if (linearTerms < header.linearTerms()) {
            lack = "its J segments hold " + linearTerms + " of " + header.linearTerms() + " entries";
        }
        if (lack != null) {
            throw new BadFile(lack + "; is it cut short?");
        }
    }
}
