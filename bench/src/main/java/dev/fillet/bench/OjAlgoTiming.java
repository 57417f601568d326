package dev.fillet.bench;

import dev.fillet.io.MatrixFiles;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/**
 * Times ojAlgo on a symmetric LCP, posed as: minimise zᵀMz/2 + qᵀz with z ≥ lower. Arguments: the setting, the seconds to spend, the files of
 * M, q and lower, and the file for z. Prints JSON.
 */
public final class OjAlgoTiming {
    private OjAlgoTiming() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("shut.up.ojAlgo", "true");
        SparseMatrix matrix = MatrixFiles.readMatrix(Path.of(args[2]));
        double[] q = MatrixFiles.readVector(Path.of(args[3]));
        double[] lower = MatrixFiles.readVector(Path.of(args[4]));
        double[] z = new double[q.length];
        List<Double> seconds = Stopwatch.repeat(Double.parseDouble(args[1]), () -> {
            ExpressionsBasedModel model = model(matrix, q, lower);
            configure(model.options.convex(), args[0]);
            Optimisation.Result result = model.minimise();
            Arrays.setAll(z, result::doubleValue);
        });
        MatrixFiles.writeVector(Path.of(args[5]), z);
        System.out.println("{\"seconds\": " + seconds + "}");
    }

    private static void configure(ConvexSolver.Configuration solver, String setting) {
        switch (setting) {
            case "active-set" -> solver.algorithm(ConvexSolver.Algorithm.ACTIVE_SET);
            case "admm" -> solver.algorithm(ConvexSolver.Algorithm.ADMM);
            case "admm-refined" -> solver.algorithm(ConvexSolver.Algorithm.ADMM).extendedPrecision(true);
            default -> throw new IllegalArgumentException("unknown setting " + setting);
        }
    }

    private static ExpressionsBasedModel model(SparseMatrix matrix, double[] q, double[] lower) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (double bound : lower) {
            model.addVariable().lower(bound);
        }
        Expression objective = model.addExpression().weight(1);
        int[] rowStarts = matrix.rowStarts();
        int[] columns = matrix.columnIndices();
        double[] values = matrix.values();
        for (int row = 0; row < q.length; row++) {
            objective.set(row, q[row]);
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                objective.set(row, columns[k], values[k] / 2);
            }
        }
        return model;
    }
}
