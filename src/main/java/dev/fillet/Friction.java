package dev.fillet;

import dev.fillet.internal.access.Transport;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.sets.Contacts;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Coulomb's law on some rows of a {@link Problem}. A contact has a normal row, which keeps its bounds, and one or more
 * tangent rows, whose bounds the law replaces. With r for the forces and u for the slips, |rₜ| ≤ μ|rₙ|, and wherever uₜ is
 * not 0 the friction has that largest size and opposes it. The forces are z and the slips w, unless {@link #onW()} is
 * called. A solution need not exist, and need not be unique.
 *
 * <p>It is immutable, and arrays are copied. Bad input raises an {@link IllegalArgumentException} that names the row,
 * counted from 1.
 */
public final class Friction implements Serializable {
    private static final long serialVersionUID = Transport.VERSION;

    private final int[] normal;
    private final double[] mu;
    private final boolean isCone;
    private final boolean isOnW;

    private Friction(int[] normal, double[] mu, boolean isCone, boolean isOnW) {
        this.normal = normal;
        this.mu = mu;
        this.isCone = isCone;
        this.isOnW = isOnW;
    }

    /**
     * Bounds the tangent rows of each contact together: by a disc if there are two, and by an interval if there is one.
     *
     * @param normal for each row of the problem, the row that presses on it, counted from 0, or −1 if it is no tangent row
     */
    public static Friction cone(int[] normal, double mu) {
        return cone(normal, uniform(normal, mu));
    }

    /** The same with a μ for each contact, in the order of the normal rows; or for each row, read in the tangent rows. */
    public static Friction cone(int[] normal, double[] mu) {
        return of(normal.clone(), mu, true);
    }

    /** Bounds each tangent row by itself, as ODE, Bullet and DART do. {@code normal} is what they call findex. */
    public static Friction box(int[] normal, double mu) {
        return box(normal, uniform(normal, mu));
    }

    /** The same with a μ for each contact, or for each row. */
    public static Friction box(int[] normal, double[] mu) {
        return of(normal.clone(), mu, false);
    }

    /** Returns {@code normal} for a problem whose rows are one contact after another, each with its normal row first. */
    public static int[] successive(int rows, int rowsPerContact) {
        if (rowsPerContact < 2) {
            throw new IllegalArgumentException("a contact needs at least 2 rows, not " + rowsPerContact);
        } else if (rows < 0 || rows % rowsPerContact != 0) {
            throw new IllegalArgumentException(
                    rows + " rows cannot be split into contacts of " + rowsPerContact + " rows");
        }
        return IntStream.range(0, rows)
                .map(i -> i % rowsPerContact == 0 ? -1 : i - i % rowsPerContact)
                .toArray();
    }

    /** Makes w the forces and z the slips, as in an elastic body whose unknowns are its displacements. */
    public Friction onW() {
        return new Friction(normal, mu, isCone, true);
    }

    private static double[] uniform(int[] normal, double mu) {
        checkCoefficient(mu, "");
        return Vectors.filled(normal.length, mu);
    }

    private static void checkCoefficient(double mu, String where) {
        if (!(mu >= 0 && mu < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("mu is " + mu + where + " but must be finite and not negative");
        }
    }

    private static Friction of(int[] normal, double[] given, boolean isCone) {
        checkLayout(normal);
        double[] mu = byRows(normal, given);
        int[] firstTangent = new int[normal.length];
        for (int i = normal.length - 1; i >= 0; i--) {
            if (normal[i] >= 0) {
                firstTangent[normal[i]] = i;
            }
        }
        for (int i = 0; i < normal.length; i++) {
            if (!(mu[i] >= 0 && mu[i] < Double.POSITIVE_INFINITY)) {
                checkCoefficient(mu[i], " in row " + (i + 1));
            } else if (isCone && normal[i] >= 0 && mu[i] != mu[firstTangent[normal[i]]]) {
                throw new IllegalArgumentException("rows " + (firstTangent[normal[i]] + 1) + " and " + (i + 1)
                        + " form one cone, but differ in mu: give them the same, or use a box");
            }
        }
        return new Friction(normal, mu, isCone, false);
    }

    private static void checkLayout(int[] normal) {
        for (int i = 0; i < normal.length; i++) {
            if (normal[i] < -1 || normal[i] >= normal.length) {
                throw new IllegalArgumentException("the normal row of row " + (i + 1) + " is given as " + normal[i]
                        + " but must be -1, or an index from 0 to " + (normal.length - 1));
            } else if (normal[i] >= 0 && normal[normal[i]] >= 0) {
                throw new IllegalArgumentException("row " + (normal[i] + 1) + " is the normal row of row " + (i + 1)
                        + ", so it cannot be a tangent row too");
            }
        }
    }

    private static double[] byRows(int[] normal, double[] given) {
        int[] contact = new int[normal.length];
        for (int row : normal) {
            if (row >= 0) {
                contact[row] = 1;
            }
        }
        int contacts = 0;
        for (int i = 0; i < contact.length; i++) {
            contact[i] = contact[i] == 0 ? -1 : contacts++;
        }
        if (given.length != normal.length && given.length != contacts) {
            throw new IllegalArgumentException("mu has " + given.length + " values but needs " + contacts
                    + ", one for each contact, or " + normal.length + ", one for each row");
        }
        double[] mu = new double[normal.length];
        Arrays.setAll(mu, i -> normal[i] < 0 ? 0 : given[given.length == normal.length ? i : contact[normal[i]]]);
        return mu;
    }

    /** Returns a copy of each row's normal row, or −1. */
    public int[] normal() {
        return normal.clone();
    }

    /** Returns the μ of each row, which is 0 outside the tangent rows. */
    public double[] mu() {
        return mu.clone();
    }

    /** Tells whether it is a cone, and not a box. */
    public boolean isCone() {
        return isCone;
    }

    /** Tells whether the forces are w. */
    public boolean isOnW() {
        return isOnW;
    }

    Contacts contacts() {
        return new Contacts(normal, mu, isCone, isOnW);
    }

    boolean isTangent(int row) {
        return normal[row] >= 0;
    }

    int size() {
        return normal.length;
    }

    @Override
    public String toString() {
        return (isCone ? "cone" : "box") + " friction on " + (isOnW ? "w" : "z");
    }
}
