package dev.fillet.internal.nonlinear;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.maps.CoupledMap;
import dev.fillet.internal.matrix.BadRow;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.sets.Instance;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The problem with w = F(z) + q. */
public final class NonlinearProblem {
    /** Holds q, the bounds and the maps. Its matrix is not used. */
    final Instance frame;

    private final CoupledMap function;
    private final @Nullable FiniteDifferences differences;

    /** Hears true before each call of the user's functions, and false after it. */
    private Consumer<Boolean> onCall = begins -> {};

    /** The differences stand in for a function that has no Jacobian. */
    public NonlinearProblem(Instance frame, CoupledMap function, @Nullable FiniteDifferences differences) {
        this.frame = frame;
        this.function = function;
        this.differences = differences;
    }

    void reportCallsTo(Consumer<Boolean> listener) {
        onCall = listener;
    }

    private <T> T call(Supplier<T> usersFunction) {
        onCall.accept(true);
        T result = usersFunction.get();
        onCall.accept(false);
        return result;
    }

    boolean isByDifferences() {
        return differences != null;
    }

    int size() {
        return frame.size();
    }

    /** Returns w, which is not finite outside the domain of F. */
    public double[] values(double[] z) {
        double[] w = call(() -> function.values(z));
        Vectors.addScaled(w, 1, frame.q, w);
        return w;
    }

    /** Returns F′ at z, or beside z where F has no finite slope. It is empty if F has none there either. */
    public Csr jacobian(double[] z, double[] w) {
        Csr jacobian = differences != null
                ? differences.jacobian(this::values, z, w, frame.lower, frame.upper)
                : call(() -> function.finiteJacobian(z, frame.lower, frame.upper));
        return Matrices.withinRange(jacobian);
    }

    /** Returns the linear problem that has the given matrix, and the given w at z. */
    Instance linearized(Csr matrix, double[] z, double[] w, Workers workers) {
        double[] q = new double[z.length];
        matrix.multiplyAdd(z, q, q, workers);
        workers.addScaled(w, -1, q, q);
        return frame.withSystem(matrix, q);
    }

    /**
     * Returns the linear problem whose verdict on z is the verdict of this one.
     *
     * @throws IllegalArgumentException if F is undefined at z
     */
    public Instance tangentAt(double[] z) {
        Evaluation point = at(z).orElseThrow(() -> undefined(z, "z"));
        return linearized(SlopeCheck.confirmed(this, point), z, point.w, new Workers(1, false));
    }

    /** Keeps the array. Returns nothing outside the domain of F or of a coupled map. */
    Optional<Evaluation> at(double[] z) {
        if (!(Vectors.maxNorm(z) < Matrices.LARGEST)) {
            return Optional.empty();
        }
        double[] w = values(z);
        boolean defined = Vectors.maxNorm(w) < Matrices.LARGEST && frame.isDefinedAt(z);
        return defined ? Optional.of(new Evaluation(this, z, w)) : Optional.empty();
    }

    IllegalArgumentException undefined(double[] z, String place) {
        frame.checkDomain(z);
        double[] w = values(z);
        int row = 0;
        while (row + 1 < w.length && Math.abs(w[row]) < Matrices.LARGEST) {
            row++;
        }
        return new BadRow("F returned " + w[row] + " in row " + (row + 1) + " at " + place
                + ": mend F, or give a point inside its domain");
    }
}
