package dev.fillet.internal.formats.nl;

/** The operations of an expression, with their numbers in a .nl file. Truth is 1 or 0, and NaN spreads. */
enum Opcode {
    NUMBER(-1, 0),
    VARIABLE(-1, 0),
    PLUS(0, 2),
    MINUS(1, 2),
    TIMES(2, 2),
    DIVIDE(3, 2),
    REMAINDER(4, 2),
    POWER(5, 2),
    EXCESS(6, 2),
    MIN(11, 2),
    MAX(12, 2),
    FLOOR(13, 1),
    CEIL(14, 1),
    ABS(15, 1),
    NEGATE(16, 1),
    OR(20, 2),
    AND(21, 2),
    BELOW(22, 2),
    AT_MOST(23, 2),
    EQUAL(24, 2),
    AT_LEAST(28, 2),
    ABOVE(29, 2),
    UNEQUAL(30, 2),
    NOT(34, 1),
    IF(35, 3),
    TANH(37, 1),
    TAN(38, 1),
    SQRT(39, 1),
    SINH(40, 1),
    SIN(41, 1),
    LOG10(42, 1),
    LOG(43, 1),
    EXP(44, 1),
    COSH(45, 1),
    COS(46, 1),
    ATANH(47, 1),
    ATAN2(48, 2),
    ATAN(49, 1),
    ASINH(50, 1),
    ASIN(51, 1),
    ACOSH(52, 1),
    ACOS(53, 1),
    QUOTIENT(55, 2),
    SQUARE(77, 1),
    LOGISTIC(79, 1),
    SIGNED_POWER(80, 2);

    /** Beyond this size a² + 1 is a² in doubles. */
    private static final double HUGE = 1e9;

    final int code;
    final int operands;

    Opcode(int code, int operands) {
        this.code = code;
        this.operands = operands;
    }

    /** Operands that the operation does not have are ignored. */
    double apply(double a, double b, double c) {
        return switch (this) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            case POWER -> b == 2 ? a * a : Math.pow(a, b);
            case NEGATE -> -a;
            case SQUARE -> a * a;
            case IF -> choose(a, b, c);
            case SQRT -> Math.sqrt(a);
            case LOG -> Math.log(a);
            case EXP -> Math.exp(a);
            case LOG10 -> Math.log10(a);
            default -> piecewise(a, b);
        };
    }

    private double piecewise(double a, double b) {
        return switch (this) {
            case REMAINDER -> a % b;
            case QUOTIENT -> Math.rint((a - a % b) / b);
            case EXCESS -> Math.max(a - b, 0);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case ABS -> Math.abs(a);
            case SIGNED_POWER -> Math.copySign(Math.pow(Math.abs(a), b), a);
            default -> logical(a, b);
        };
    }

    private double logical(double a, double b) {
        return switch (this) {
            case OR -> choose(a, 1, choose(b, 1, 0));
            case AND -> choose(a, choose(b, 1, 0), 0);
            case NOT -> choose(a, 0, 1);
            case BELOW -> truth(a < b, a, b);
            case AT_MOST -> truth(a <= b, a, b);
            case EQUAL -> truth(a == b, a, b);
            case AT_LEAST -> truth(a >= b, a, b);
            case ABOVE -> truth(a > b, a, b);
            case UNEQUAL -> truth(a != b, a, b);
            default -> transcendental(a, b);
        };
    }

    private double transcendental(double a, double b) {
        return switch (this) {
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Math.copySign(asinh(Math.abs(a)), a);
            case ACOSH -> Math.log1p(a - 1 + Math.sqrt(a - 1) * Math.sqrt(a + 1));
            case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
            case LOGISTIC -> 1 / (1 + Math.exp(-a));
            default -> throw new AssertionError(this);
        };
    }

    /** Returns the derivative by the first operand, given the result. At a kink it is that of one side. */
    double byFirst(double a, double b, double result) {
        return switch (this) {
            case PLUS, MINUS, REMAINDER -> 1;
            case TIMES -> b;
            case DIVIDE -> 1 / b;
            case POWER -> b == 0 ? 0 : b * (b == 2 ? a : Math.pow(a, b - 1));
            case NEGATE -> -1;
            case SQUARE -> 2 * a;
            case SQRT -> 0.5 / result;
            case LOG -> 1 / a;
            case EXP -> result;
            case LOG10 -> 1 / (a * Math.log(10));
            default -> piecewiseSlope(a, b, result);
        };
    }

    private double piecewiseSlope(double a, double b, double result) {
        return switch (this) {
            case EXCESS, MAX -> a >= b ? 1 : 0;
            case MIN -> a <= b ? 1 : 0;
            case ABS -> a < 0 ? -1 : 1;
            case SIGNED_POWER -> b == 0 ? 0 : b * Math.pow(Math.abs(a), b - 1);
            default -> transcendentalSlope(a, b, result);
        };
    }

    private double transcendentalSlope(double a, double b, double result) {
        return switch (this) {
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 + result * result;
            case ASIN -> 1 / Math.sqrt(1 - a * a);
            case ACOS -> -1 / Math.sqrt(1 - a * a);
            case ATAN -> 1 / (1 + a * a);
            case ATAN2 -> b / (a * a + b * b);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> 1 / (Math.cosh(a) * Math.cosh(a));
            case ASINH -> 1 / Math.hypot(a, 1);
            case ACOSH -> 1 / Math.sqrt(a * a - 1);
            case ATANH -> 1 / (1 - a * a);
            case LOGISTIC -> result / (1 + Math.exp(a));
            default -> 0;
        };
    }

    double bySecond(double a, double b, double result) {
        return switch (this) {
            case PLUS -> 1;
            case MINUS -> -1;
            case TIMES -> a;
            case DIVIDE -> -result / b;
            case REMAINDER -> (result - a) / b;
            case POWER, SIGNED_POWER -> result == 0 ? 0 : result * Math.log(this == POWER ? a : Math.abs(a));
            case EXCESS -> -byFirst(a, b, result);
            case MAX, MIN -> 1 - byFirst(a, b, result);
            case ATAN2 -> -a / (a * a + b * b);
            default -> 0;
        };
    }

    private static double choose(double condition, double ifTrue, double ifFalse) {
        if (Double.isNaN(condition)) {
            return Double.NaN;
        }
        return condition != 0 ? ifTrue : ifFalse;
    }

    private static double truth(boolean holds, double a, double b) {
        if (Double.isNaN(a) || Double.isNaN(b)) {
            return Double.NaN;
        }
        return holds ? 1 : 0;
    }

    private static double asinh(double a) {
        return a > HUGE ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a)));
    }
}
