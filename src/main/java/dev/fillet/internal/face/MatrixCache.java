package dev.fillet.internal.face;

import dev.fillet.Backend;
import dev.fillet.internal.direct.DirectSolver;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowSurvey;
import dev.fillet.internal.run.Monitor;
import dev.fillet.internal.run.Settings;
import dev.fillet.internal.sets.Instance;
import dev.fillet.internal.structure.Blocks;
import dev.fillet.internal.structure.Coordinates;
import dev.fillet.internal.structure.Lazy;
import dev.fillet.internal.structure.Nodes;
import dev.fillet.internal.structure.Saddle;
import dev.fillet.internal.structure.ScaledMatrix;
import dev.fillet.internal.structure.Structure;
import dev.fillet.internal.verdict.CorrectionSolver;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Everything that is derived from M alone, built when first needed and kept from one solve to the next. */
public final class MatrixCache implements AutoCloseable {

    static final Csr NO_MATRIX = new Csr(0, 0, new int[1], new int[0], new double[0]);

    /** Factors matrices with the pattern of {@link #scaled()}. */
    public final DirectSolver samePattern;

    /** Factors matrices that also hold a coupled map's Jacobian. */
    public final DirectSolver anyPattern;

    /** One over each row's 1-norm, or 0 for an empty row. */
    public double[] inverseNorms = new double[0];

    public final HierarchyCache hierarchies = new HierarchyCache();

    /** Solves for a change of z with the factors or the hierarchy of this solve's last step, if they are still there. For F they belong to an earlier tangent, which is near enough. */
    public @Nullable CorrectionSolver lastSolver;

    private Csr matrix = NO_MATRIX;
    private Structure structure = new Structure(matrix, new Workers(1));
    private @Nullable Coordinates coordinates;
    private Backoff backoff = new Backoff();
    private Derived derived = new Derived();

    /** What holds for the current values of M alone. */
    private static final class Derived {

        final Lazy<Blocks> blocks = new Lazy<>();
        final Lazy<ShiftedSystem> shifted = new Lazy<>();

        final Lazy<Optional<Nodes>> nodes = new Lazy<>();
        final Lazy<ElasticSystem> elastic = new Lazy<>();
        final Lazy<DenseSystem> dense = new Lazy<>();

        @Nullable
        Condensation condensation;
    }

    public MatrixCache(Backend allowed) {
        samePattern = new DirectSolver(allowed);
        anyPattern = new DirectSolver(allowed);
    }

    /** Takes the next matrix, and keeps what still holds. */
    public void use(Csr next, Workers workers) {

        if (!next.samePattern(matrix)) {
            backoff = new Backoff();
        } else if (Arrays.equals(next.value, matrix.value)) {
            return;
        }
        backoff.noteNewValues();
        derived = new Derived();
        // If this matrix is refused, the next must not be taken for the last.
        matrix = NO_MATRIX;
        structure = new Structure(next, workers);
        inverseNorms = structure.survey.inverseNorms;
        matrix = next;
    }

    /** Takes the positions of the nodes, if the problem has any. */
    public void useCoordinates(@Nullable Coordinates next) {
        if (!Objects.equals(next, coordinates)) {
            coordinates = next;
            derived.nodes.forget();
            derived.elastic.forget();
        }
    }

    public static double[] inverseNorms(Csr m) {
        return new RowSurvey(m, new Workers(1)).inverseNorms;
    }

    public boolean hasPositiveDiagonal() {
        return structure.survey.hasPositiveDiagonal;
    }

    public Blocks blocks(Workers workers) {
        return derived.blocks.get(() -> new Blocks(matrix, workers));
    }

    public ScaledMatrix scaled() {
        return structure.scaled();
    }

    /** Returns the modulus methods' α/β in the scale of the rows; by default, the diagonal. */
    public double[] modulusWeights(Settings settings) {
        return Double.isNaN(settings.alpha)
                ? scaled().positiveDiagonal()
                : scaled().scale(Vectors.filled(matrix.rows, settings.alpha / settings.beta));
    }

    public ShiftedSystem shifted() {
        return derived.shifted.get(() -> new ShiftedSystem(structure, samePattern));
    }

    /** Returns the rows whose diagonal is not positive. */
    public int[] multipliers() {
        return structure.multipliers();
    }

    /** Returns M as the symmetric matrix of a minimization, with or without multipliers, if it is one. */
    public Optional<Saddle> saddle(Workers workers) {
        return structure.saddle();
    }

    /** Tells whether each row without a positive diagonal only gives one other unknown, and so can be eliminated. */
    public boolean hasPairedRows() {
        return structure.partners().isPresent();
    }

    /** Returns the nodes of M, if it is a system with two or three unknowns at each. */
    public Optional<Nodes> nodes() {
        return derived.nodes.get(() -> Nodes.find(matrix, multipliers(), coordinates));
    }

    /** M must have both {@link #nodes()} and a {@link #saddle}. */
    public ElasticSystem elastic(Monitor monitor) {
        return derived.elastic.get(
                () -> new ElasticSystem(saddle(monitor.workers).orElseThrow(), nodes().orElseThrow(), monitor));
    }

    /** M must have a {@link #saddle}. */
    public DenseSystem dense(Workers workers) {
        return derived.dense.get(() -> new DenseSystem(saddle(workers).orElseThrow()));
    }

    /** Tells whether M has been condensed onto the rows in which this problem has its bounds. */
    public boolean isCondensedFor(Instance problem) {
        return derived.condensation != null && derived.condensation.fits(scaled(), problem);
    }

    /** The scaled M must be symmetric. Is empty if it is not semidefinite. */
    public Optional<Condensation> condensation(Instance problem, Monitor monitor) {
        if (!isCondensedFor(problem)) {
            derived.condensation =
                    Condensation.of(scaled(), shifted(), problem, monitor).orElse(null);
        }
        return Optional.ofNullable(derived.condensation);
    }

    public void giveUpCondensation() {
        derived.condensation = null;
        backoff.noteNewValues();
    }

    /** Tells whether factoring M costs no more than about one multigrid cycle. */
    public boolean hasNoFill() {
        return structure.hasNoFill();
    }

    /** Tells whether an earlier solve has needed factors. */
    public boolean hasFactored() {
        return samePattern.factorizations() > 0;
    }

    public Backoff backoff() {
        return backoff;
    }

    /** Frees the hierarchies for the sake of the factors, and books the seconds that were lost. */
    public void giveUpMultigrid(double lost) {
        backoff.noteFailure(lost);
        lastSolver = null;
        hierarchies.forget();
        derived.elastic.forget();
    }

    @Override
    public void close() {
        samePattern.close();
        anyPattern.close();
    }
}
