package dev.fillet.internal.structure;

import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowSurvey;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the entries of a square matrix reveal. Each part is found once, when it is first needed. */
public final class Structure {
    public final RowSurvey survey;
    private final Lazy<Symmetry> symmetry = new Lazy<>();
    private final Lazy<ScaledMatrix> scaled = new Lazy<>();
    private final Lazy<int[]> multipliers = new Lazy<>();
    private final Lazy<Optional<Saddle>> saddle = new Lazy<>();
    private final Lazy<Optional<int[]>> partners = new Lazy<>();
    private final Lazy<Boolean> hasNoFill = new Lazy<>();

    /** Refuses a row whose norm is beyond doubles. */
    public Structure(Csr matrix, Workers workers) {
        survey = new RowSurvey(matrix, workers);
    }

    /** Returns the structure of a matrix that may be this one. */
    Structure of(Csr matrix) {
        return matrix == survey.matrix ? this : new Structure(matrix, survey.workers);
    }

    public Symmetry symmetry() {
        return symmetry.get(() -> Symmetry.of(survey.matrix, survey.inverseNorms, survey.workers));
    }

    public ScaledMatrix scaled() {
        return scaled.get(() -> ScaledMatrix.of(survey, symmetry()));
    }

    /** Returns the rows whose diagonal is not positive. */
    public int[] multipliers() {
        return multipliers.get(() -> survey.hasPositiveDiagonal ? new int[0] : Nodes.multipliers(survey.matrix));
    }

    /** Returns the matrix as the symmetric one of a minimization, with or without multipliers, if it is one. */
    public Optional<Saddle> saddle() {
        return saddle.get(() -> Saddle.of(this));
    }

    /** Returns for each multiplier the one column of its row, and −1 for the other rows, if each has a column of its own. */
    public Optional<int[]> partners() {
        return partners.get(this::findPartners);
    }

    private Optional<int[]> findPartners() {
        if (survey.hasPositiveDiagonal) {
            return Optional.empty();
        }
        Csr a = survey.matrix;
        int[] found = new int[a.rows];
        Arrays.fill(found, -1);
        BitSet taken = new BitSet();
        for (int i : multipliers()) {
            int[] columns = IntStream.range(a.start[i], a.start[i + 1])
                    .filter(k -> a.value[k] != 0)
                    .map(k -> a.index[k])
                    .toArray();
            if (columns.length != 1 || !(a.get(columns[0], columns[0]) > 0) || taken.get(columns[0])) {
                return Optional.empty();
            }
            found[i] = columns[0];
            taken.set(columns[0]);
        }
        return Optional.of(found);
    }

    /** Tells whether factoring costs no more than about one multigrid cycle. */
    public boolean hasNoFill() {
        return hasNoFill.get(() -> Fill.isNegligible(survey.matrix));
    }
}
