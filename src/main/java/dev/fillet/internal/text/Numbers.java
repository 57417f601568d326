package dev.fillet.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as text, the same in every locale and without the start-up cost of {@link String#format}. */
public final class Numbers {
    private Numbers() {}

    /** Reads a decimal number, an infinity or NaN. Java's own "1d" and "0x1p3" could be file names, and do not count. */
    public static OptionalDouble parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        return switch (word) {
            case "inf", "+inf", "infinity", "+infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            case "nan" -> OptionalDouble.of(Double.NaN);
            default -> {
                try {
                    yield OptionalDouble.of(new BigDecimal(word).doubleValue());
                } catch (NumberFormatException e) {
                    yield OptionalDouble.empty();
                }
            }
        };
    }

    /** Returns the form 1.25e-07. */
    public static String scientific(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return special(value);
        }
        BigDecimal rounded = round(value, digits);
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).setScale(digits - 1).toPlainString()
                + (exponent < 0 ? "e-" : "e+")
                + (Math.abs(exponent) < 10 ? "0" : "")
                + Math.abs(exponent);
    }

    /** Returns the plain form where it is short, and the scientific one elsewhere. */
    public static String significant(double value, int digits) {
        return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9
                ? round(value, digits).stripTrailingZeros().toPlainString()
                : scientific(value, digits);
    }

    public static String fixed(double finite, int decimals) {
        return new BigDecimal(finite).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    public static String duration(double seconds) {
        return seconds < 1 ? significant(seconds * 1000, 3) + " ms" : significant(seconds, 3) + " s";
    }

    /** Returns the form 42,025. */
    public static String grouped(long count) {
        StringBuilder text = new StringBuilder(Long.toString(count));
        for (int at = text.length() - 3; at > 0; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }

    private static BigDecimal round(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits));
    }

    private static String special(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf" : "-inf";
        }
        return value == 0 ? "0" : "nan";
    }
}
