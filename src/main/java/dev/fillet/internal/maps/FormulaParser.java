package dev.fillet.internal.maps;

import dev.fillet.internal.maps.Formula.Instruction;
import dev.fillet.internal.maps.Formula.Operation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a formula by recursive descent. A power binds tighter than a sign, and groups to the right. */
final class FormulaParser {
    /** Far beyond any real formula, and far within the smallest thread stack. */
    private static final int MAX_DEPTH = 100;

    private static final int QUOTED_LENGTH = 200;

    private final String original;
    private final String text;
    private final List<Instruction> program = new ArrayList<>();
    private int position;
    private int depth;

    FormulaParser(String original) {
        this.original = original;
        // Formulas are often pasted from typeset text.
        this.text = original.replace('−', '-').replace('·', '*').replace('×', '*');
    }

    Formula parse() {
        sum();
        if (hasMore()) {
            throw error("expected an operator (+ - * / ^) but found '" + text.charAt(position) + "'");
        }
        return new Formula(program);
    }

    private void sum() {
        product();
        while (peek() == '+' || peek() == '-') {
            Operation operation = text.charAt(position++) == '+' ? Operation.ADD : Operation.SUBTRACT;
            product();
            emit(operation);
        }
    }

    private void product() {
        signed();
        while (peek() == '*' || peek() == '/') {
            Operation operation = text.charAt(position++) == '*' ? Operation.MULTIPLY : Operation.DIVIDE;
            signed();
            emit(operation);
        }
    }

    private void signed() {
        if (++depth > MAX_DEPTH) {
            throw error("it nests more than " + MAX_DEPTH + " levels deep");
        }
        if (accept("-")) {
            signed();
            emit(Operation.NEGATE);
        } else if (accept("+")) {
            signed();
        } else {
            operand();
            if (accept("^") || accept("**")) {
                signed();
                emit(Operation.POWER);
            }
        }
        depth--;
    }

    private void operand() {
        if (accept("(")) {
            sum();
            expect(")");
        } else if (isDigit(peek()) || peek() == '.') {
            number();
        } else if (Character.isLetter(peek())) {
            name();
        } else {
            throw error("expected a number, z or a function but found " + found());
        }
    }

    private void number() {
        int start = position;
        while (isDigit(at(position)) || at(position) == '.') {
            position++;
        }
        int exponentDigits = position + (at(position + 1) == '-' || at(position + 1) == '+' ? 2 : 1);
        if (Character.toLowerCase(at(position)) == 'e' && isDigit(at(exponentDigits))) {
            position = exponentDigits;
            while (isDigit(at(position))) {
                position++;
            }
        }
        String digits = text.substring(start, position);
        double value = parseOrNaN(digits);
        if (!Double.isFinite(value)) {
            position = start;
            throw error("'" + digits + "' is not a finite number");
        }
        program.add(new Instruction(Operation.NUMBER, value));
    }

    private static double parseOrNaN(String digits) {
        try {
            return Double.parseDouble(digits);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private void name() {
        int start = position;
        while (Character.isLetterOrDigit(at(position))) {
            position++;
        }
        String name = text.substring(start, position);
        switch (name.toLowerCase(Locale.ROOT)) {
            case "z" -> emit(Operation.Z);
            case "pi" -> program.add(new Instruction(Operation.NUMBER, Math.PI));
            case "sqrt" -> call(Operation.SQRT);
            case "exp" -> call(Operation.EXP);
            case "log" -> call(Operation.LOG);
            case "sin" -> call(Operation.SIN);
            case "cos" -> call(Operation.COS);
            case "tanh" -> call(Operation.TANH);
            case "atan", "arctan" -> call(Operation.ATAN);
            case "abs" -> call(Operation.ABS);
            case "min" -> call(Operation.MIN);
            case "max" -> call(Operation.MAX);
            default -> {
                position = start;
                throw error("unknown name '" + name
                        + "'; the names are z, pi, sqrt, exp, log, sin, cos, tanh, atan, abs, min and max");
            }
        }
    }

    private void call(Operation function) {
        expect("(");
        sum();
        if (function.operands == 1) {
            emit(function);
        } else {
            expect(",");
            do {
                sum();
                emit(function);
            } while (accept(","));
        }
        expect(")");
    }

    private void emit(Operation operation) {
        program.add(new Instruction(operation, 0));
    }

    private boolean hasMore() {
        while (Character.isWhitespace(at(position)) || Character.isSpaceChar(at(position))) {
            position++;
        }
        return position < text.length();
    }

    private char peek() {
        return hasMore() ? text.charAt(position) : '\0';
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }

    private boolean accept(String symbol) {
        boolean present = hasMore() && text.startsWith(symbol, position);
        position += present ? symbol.length() : 0;
        return present;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw error("expected '" + symbol + "' but found " + found());
        }
    }

    private String found() {
        return hasMore() ? "'" + text.charAt(position) + "'" : "the end";
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private IllegalArgumentException error(String cause) {
        String quoted = original.length() > QUOTED_LENGTH ? original.substring(0, QUOTED_LENGTH) + "..." : original;
        return new IllegalArgumentException(
                "bad formula \"" + quoted + "\" at character " + (position + 1) + ": " + cause);
    }
}
