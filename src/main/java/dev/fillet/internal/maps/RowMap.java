package dev.fillet.internal.maps;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;

/** A map whose row i depends on zᵢ alone. It is NaN outside its domain. */
public interface RowMap {
    /** Returns one row's function. */
    ScalarMap row(int row);

    /** Returns m(z) in a new array. */
    default double[] values(double[] z) {
        double[] values = new double[z.length];
        Arrays.setAll(values, i -> row(i).value(z[i]));
        return values;
    }

    /** The same on these threads, where the map is a formula. A user's function is called from one thread. */
    default double[] values(double[] z, Workers workers) {
        return values(z);
    }

    /** Tells whether m is known not to depend on z. */
    default boolean isConstant() {
        return false;
    }

    /** Returns y → −m(−y). */
    default RowMap reflected() {
        RowMap map = this;
        return new RowMap() {
            @Override
            public ScalarMap row(int row) {
                return map.row(row).reflected();
            }

            @Override
            public double[] values(double[] y) {
                return Vectors.negated(map.values(Vectors.negated(y)));
            }

            @Override
            public boolean isConstant() {
                return map.isConstant();
            }
        };
    }

    /** Returns the row by row maximum. */
    static RowMap larger(RowMap first, RowMap second) {
        if (first instanceof ScalarMap one && second instanceof ScalarMap other) {
            return new ScalarMap.Larger(one, other);
        }
        return row -> new ScalarMap.Larger(first.row(row), second.row(row));
    }
}
