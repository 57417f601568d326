package dev.fillet.meshes;

import dev.fillet.Problem;
import dev.fillet.sparse.SparseMatrix;

/** Complementarity problems as finite-element codes assemble them, on unstructured and graded meshes. */
public final class FiniteElements {
    private static final LagrangeSpace.Form PLAIN = (x, volume, c) -> LagrangeSpace.isotropic(c, 1);

    private FiniteElements() {}

    /** Returns a problem with about so many unknowns, on the mesh that the seed chooses. */
    public static Problem named(String kind, int size, long seed) {
        return switch (kind) {
            case "p1" -> ScalarProblems.membrane(size, seed, 2, 1, 0.1, PLAIN);
            case "p1-sheared" -> ScalarProblems.membrane(size, seed, 2, 1, 0.25, PLAIN);
            case "p2" -> ScalarProblems.membrane(size, seed, 2, 2, 0.1, PLAIN);
            case "p3" -> ScalarProblems.membrane(size, seed, 2, 3, 0.2, PLAIN);
            case "tet-p1" -> ScalarProblems.membrane(size, seed, 3, 1, 0.07, PLAIN);
            case "tet-p2" -> ScalarProblems.membrane(size, seed, 3, 2, 0.07, PLAIN);
            case "tet-p2-rough" -> ScalarProblems.membrane(size, seed, 3, 2, 0.16, PLAIN);
            case "jumps" -> ScalarProblems.membrane(size, seed, 2, 1, 0.25, ScalarProblems.inclusions(seed, 2));
            case "jumps-tet" -> ScalarProblems.membrane(size, seed, 3, 1, 0.12, ScalarProblems.inclusions(seed, 3));
            case "anisotropic" -> ScalarProblems.membrane(size, seed, 2, 1, 0.25, ScalarProblems::fibres);
            case "dam" -> ScalarProblems.dam(size, seed);
            case "phase-field" -> ScalarProblems.phaseField(size, seed);
            case "supg" -> ScalarProblems.supg(size, seed);
            case "dg" -> ScalarProblems.discontinuous(size, seed);
            case "cavitation" -> ScalarProblems.cavitation(size, seed);
            case "signorini-p1" -> ElasticProblems.signorini(size, seed, 2, 1, Assembly.Supports.IDENTITY_ROWS);
            case "signorini-p2" -> ElasticProblems.signorini(size, seed, 2, 2, Assembly.Supports.PENALTY);
            case "signorini-tet-p1" -> ElasticProblems.signorini(size, seed, 3, 1, Assembly.Supports.REMOVED);
            case "signorini-tet-p2" -> ElasticProblems.signorini(size, seed, 3, 2, Assembly.Supports.REMOVED);
            case "rotated" -> ElasticProblems.rotatedNormals(size, seed, 2);
            case "rotated-tet" -> ElasticProblems.rotatedNormals(size, seed, 3);
            case "mortar" -> ElasticProblems.mortar(size, seed, 2);
            case "mortar-tet" -> ElasticProblems.mortar(size, seed, 3);
            case "beam" -> ElasticProblems.cantilever(size, seed, 2);
            case "sheet" -> ElasticProblems.cantilever(size, seed, 3);
            case "morley" -> ElasticProblems.morley(size, seed);
            case "mindlin" -> ElasticProblems.mindlin(size, seed);
            case "skew-tet" -> skewed(named("signorini-tet-p1", size, seed), 1e-3);
            default -> throw new IllegalArgumentException("no kind is called " + kind);
        };
    }

    /** Raises the entries above the diagonal by a share, and lowers those below it. */
    public static Problem skewed(Problem problem, double share) {
        SparseMatrix m = problem.matrix();
        int[] start = m.rowStarts();
        int[] columns = m.columnIndices();
        double[] values = m.values();
        for (int i = 0; i < problem.size(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                values[k] *= 1 + share * Integer.signum(columns[k] - i);
            }
        }
        return problem.withMatrix(m.withValues(values));
    }
}
