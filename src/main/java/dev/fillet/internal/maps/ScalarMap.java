package dev.fillet.internal.maps;

import dev.fillet.internal.kernels.KernelChoice;
import dev.fillet.internal.kernels.Kernels.Elementary;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A pointwise map: the same function of one number in every row. It is NaN outside its domain. */
public interface ScalarMap extends RowMap {
    double value(double z);

    double slope(double z);

    @Override
    default ScalarMap row(int row) {
        return this;
    }

    @Override
    default double[] values(double[] z) {
        double[] values = new double[z.length];
        evaluate(z, values, new double[z.length]);
        return values;
    }

    @Override
    default ScalarMap reflected() {
        return new Reflected(this);
    }

    /** Sets the values and slopes at every element of z. */
    default void evaluate(double[] z, double[] values, double[] slopes) {
        for (int i = 0; i < z.length; i++) {
            values[i] = value(z[i]);
            slopes[i] = slope(z[i]);
        }
    }

    /** A user's function and derivative. */
    record Lambda(DoubleUnaryOperator function, DoubleUnaryOperator derivative) implements ScalarMap {
        /** The cube root of the rounding unit balances truncation against rounding in a central difference. */
        private static final double STEP = 6e-6;

        public static Lambda withDifferences(DoubleUnaryOperator function) {
            return new Lambda(function, z -> {
                double step = STEP * (z == 0 ? STEP : Math.abs(z));
                double above = function.applyAsDouble(z + step);
                double below = function.applyAsDouble(z - step);
                if (Double.isFinite(above - below)) {
                    return (above - below) / (2 * step);
                }
                double here = function.applyAsDouble(z);
                return (Double.isFinite(above) ? above - here : here - below) / step;
            });
        }

        @Override
        public double value(double z) {
            return function.applyAsDouble(z);
        }

        @Override
        public double[] values(double[] z) {
            return Arrays.stream(z).map(function).toArray();
        }

        @Override
        public double slope(double z) {
            return derivative.applyAsDouble(z);
        }
    }

    /** A formula that also has a kernel for whole arrays. */
    record WithKernel(Formula formula, Elementary kernel) implements ScalarMap {
        @Override
        public double value(double z) {
            return formula.value(z);
        }

        @Override
        public double slope(double z) {
            return formula.slope(z);
        }

        @Override
        public double[] values(double[] z) {
            return formula.values(z);
        }

        @Override
        public double[] values(double[] z, Workers workers) {
            return formula.values(z, workers);
        }

        @Override
        public void evaluate(double[] z, double[] values, double[] slopes) {
            KernelChoice.forPass(z.length).map(kernel, z, values, slopes, 0, z.length);
        }
    }

    /** y → −m(−y). */
    record Reflected(ScalarMap map) implements ScalarMap {
        @Override
        public double value(double y) {
            return 0 - map.value(0 - y);
        }

        @Override
        public double slope(double y) {
            return map.slope(0 - y);
        }

        @Override
        public double[] values(double[] y) {
            return Vectors.negated(map.values(Vectors.negated(y)));
        }

        @Override
        public boolean isConstant() {
            return map.isConstant();
        }
    }

    /** The larger of two maps. */
    record Larger(ScalarMap first, ScalarMap second) implements ScalarMap {
        @Override
        public double value(double z) {
            return Math.max(first.value(z), second.value(z));
        }

        @Override
        public double slope(double z) {
            return (first.value(z) >= second.value(z) ? first : second).slope(z);
        }
    }
}
