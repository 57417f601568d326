package dev.fillet.internal.report;

import dev.fillet.Problem;
import dev.fillet.Solution;
import dev.fillet.internal.access.HiddenField;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.mesh.Geometry;
import dev.fillet.internal.mesh.Placement;
import dev.fillet.internal.mesh.VtuFile;
import dev.fillet.internal.structure.Coordinates;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A solution with all that is needed to draw it.
 *
 * @param pressure on the face of a built-in contact model, which is then drawn in place of z
 */
public record Scene(
        Problem problem,
        Solution solution,
        Placement placement,
        @Nullable PressurePicture pressure) {
    private static final HiddenField<SparseMatrix, Csr> CSR =
            new HiddenField<>(MethodHandles.lookup(), SparseMatrix.class, "csr");
    private static final HiddenField<Problem, @Nullable Coordinates> COORDINATES =
            new HiddenField<>(MethodHandles.lookup(), Problem.class, "coordinates");

    /** Returns the problem's own coordinates, if it has any. */
    public static Placement placementOf(Problem problem) {
        Coordinates coordinates = COORDINATES.of(problem);
        return coordinates == null ? Placement.UNKNOWN : Placement.UNKNOWN.withPoints(coordinates::points);
    }

    /** Throws if the placement does not fit the problem. */
    public static Geometry geometry(Problem problem, Placement placement) {
        return new Geometry(placement, problem.size(), matrixOf(problem));
    }

    static @Nullable Csr matrixOf(Problem problem) {
        return problem.isLinear() ? CSR.of(problem.matrix()) : null;
    }

    /** A solve that failed adds where the failure lies. */
    public void writeVtk(Path path) throws IOException {
        Map<String, double[]> further = FailureSite.of(this)
                .map(site -> Map.of(site.name(), site.values()))
                .orElse(Map.of());
        VtuFile.write(path, geometry(problem, placement), problem, solution, further);
    }

    /** Returns what draws the rows in their places. */
    Canvas canvas() {
        double nodes = placement.grid.stream().mapToDouble(side -> side).reduce(1, (a, b) -> a * b);
        if (placement.grid.size() > 1 && nodes == problem.size() && (placement.isEven || !placement.hasPoints())) {
            return new FieldPicture(this);
        }
        if (!placement.hasPoints() && !placement.hasCells() && (placement.grid.isEmpty() || nodes == problem.size())) {
            return new SolutionCurve(this, null);
        }
        Geometry geometry = geometry(problem, placement);
        return geometry.dimension > 1
                ? new MeshPicture(this, geometry)
                : new SolutionCurve(this, placement.hasPoints() ? geometry : null);
    }
}
