package dev.fillet.models;

import dev.fillet.Problem;
import dev.fillet.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Models whose map couples the unknowns through pieces Bz + c. */
final class AffineModels {
    private static final int MODES = 3;
    private static final double SWITCHING_COST = 0.002;
    private static final double COMPLIANCE = 0.15;

    private AffineModels() {}

    /** Mode a has wᵃ = (T + h²I)zᵃ − h²fᵃ, and is worth at least the best other mode less the cost of switching. */
    static Model switching(int p) {
        Rows.checkSize(5, p, p, MODES);
        double[] axis = Grid.interior(p, 0, 1);
        Grid grid = new Grid(axis, axis, new double[] {1, 2, 3});
        double hh = 1.0 / ((p + 1.0) * (p + 1.0));
        double[][] profits = {
            grid.sample((x, y) -> Math.sin(2 * Math.PI * x) * Math.sin(Math.PI * y)),
            grid.sample((x, y) -> Math.sin(Math.PI * x) * Math.sin(2 * Math.PI * y)),
            grid.sample((x, y) -> x - y)
        };
        int nodes = p * p;
        double[] q = new double[MODES * nodes];
        for (int row = 0; row < q.length; row++) {
            q[row] = -hh * profits[row / nodes][row % nodes];
        }
        return new Model(Problem.of(grid.fivePoint(-1, 4 + hh, -1), q), grid, Measures::sum)
                .withMap(List.of(switchAhead(1, nodes), switchAhead(2, nodes)));
    }

    private static Map.Entry<SparseMatrix, double[]> switchAhead(int modes, int nodes) {
        int n = MODES * nodes;
        Rows rows = new Rows(n, n);
        for (int row = 0; row < n; row++) {
            rows.add((row + modes * nodes) % n - row, 1);
            rows.endRow();
        }
        double[] offset = new double[n];
        Arrays.fill(offset, -SWITCHING_COST);
        return Map.entry(rows.build(), offset);
    }

    /** M = T, q = h² and m(z) = ψ + 0.15(4I − T)z. */
    static Model compliantObstacle(int p) {
        Grid grid = Grid.square(p, 0, 1);
        double[] q = new double[p * p];
        Arrays.fill(q, 1.0 / ((p + 1.0) * (p + 1.0)));
        double[] dome = grid.sample((x, y) -> 0.1 - (x - 0.5) * (x - 0.5) - (y - 0.5) * (y - 0.5));
        return new Model(Problem.of(grid.laplacian(), q), grid, Measures::sum)
                .withMap(List.of(Map.entry(grid.fivePoint(COMPLIANCE, 0, COMPLIANCE), dome)));
    }
}
