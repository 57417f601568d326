package dev.fillet.models;

import dev.fillet.ImplicitMap;
import dev.fillet.Problem;
import dev.fillet.sparse.SparseMatrix;

/** Examples 4.1 to 4.4 of doi 10.4236/ajcm.2022.122011. */
final class PaperExamples {
    private PaperExamples() {}

    static Model build(int example, int p) {
        ImplicitMap map = switch (example) {
            case 1 -> ImplicitMap.sqrt();
            case 2 -> ImplicitMap.atan();
            case 3, 4 -> ImplicitMap.cube();
            default -> throw new IllegalArgumentException("the paper has examples 1 to 4, not " + example);
        };
        Grid grid = Grid.square(p, 0, 1);
        SparseMatrix matrix = example % 2 == 1 ? grid.laplacian() : grid.fivePoint(-1.5, 4, -0.5);
        double[] q = new double[p * p];
        for (int i = 0; i < q.length; i++) {
            q[i] = i % 2 == 0 ? -1 : 1;
        }
        return new Model(Problem.of(matrix, q).withMap(map), grid, (solution, into) -> {
            Measures.sum(solution, into);
            into.put("first_z", solution.z()[0]);
        });
    }
}
