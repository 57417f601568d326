package dev.fillet;

import dev.fillet.internal.diagnosis.UserCode;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.nonlinear.FiniteDifferences;
import dev.fillet.internal.nonlinear.NonlinearProblem;
import dev.fillet.internal.sets.Instance;
import dev.fillet.sparse.SparseMatrix;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** F as the user gave it: with a Jacobian, or with the pattern on which differences stand in for one. */
record UserFunction(
        UnaryOperator<double[]> values,
        @Nullable Function<double[], SparseMatrix> jacobian,
        @Nullable SparseMatrix pattern)
        implements Serializable {
    /** The frame holds q, the bounds and the maps. */
    NonlinearProblem within(Instance frame) {
        return new NonlinearProblem(frame, callback(), pattern == null ? null : differences(pattern));
    }

    DerivativeCheck check(double[] z) {
        double[] lower = Vectors.filled(z.length, Double.NEGATIVE_INFINITY);
        double[] upper = Vectors.filled(z.length, Double.POSITIVE_INFINITY);
        return DerivativeCheck.of("F", withJacobian(lower, upper).function(), z);
    }

    /** Differences stay within the bounds. */
    UserCode withJacobian(double[] lower, double[] upper) {
        CoupledMap function = callback();
        if (pattern == null) {
            return new UserCode("F", function, false);
        }
        FiniteDifferences differences = differences(pattern);
        Function<double[], Csr> slopes =
                at -> differences.jacobian(function::values, at, function.values(at), lower, upper);
        return new UserCode("F", new CoupledMap.Callback("F", values, slopes), true);
    }

    private static FiniteDifferences differences(SparseMatrix pattern) {
        return new FiniteDifferences(Shared.CSR.of(pattern));
    }

    CoupledMap callback() {
        Function<double[], SparseMatrix> given = jacobian;
        return new CoupledMap.Callback(
                "F",
                values,
                given == null
                        ? null
                        : z -> Shared.CSR.of(Objects.requireNonNull(given.apply(z), "F's Jacobian is null")));
    }
}
