package dev.fillet.internal.formats.nl;

import dev.fillet.internal.files.Causes;
import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.matrix.Csr;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The square system lower ≤ z ≤ upper ⟂ F(z) that a .nl file states. Its unknowns z are those of the file's variables x
 * that were not substituted out, in the file's order.
 */
public final class NlSystem implements SquareSystem {
    /** AMPL's words in the third line of a file. Pyomo abbreviates them, and JuMP leaves them out. */
    private static final String AMPL_COMMENT = "# nonlinear constraints, objectives";

    private static final int HEAD_BYTES = 1000;

    private final NlModel model;
    private final Pairing pairing;
    private final BodyFunction function;
    private final BodyFunction substitutes;
    private final Leftovers leftovers;
    private final boolean fromAmpl;

    /** The variable of each unknown. */
    private final int[] kept;

    private final int[] unknownOf;

    private NlSystem(byte[] content, Path file) throws BadFile {
        model = new NlModel(content, file);
        fromAmpl = new String(content, 0, Math.min(content.length, HEAD_BYTES), StandardCharsets.ISO_8859_1)
                .contains(AMPL_COMMENT);
        pairing = new Pairing(model);
        function = new BodyFunction(model, new ArrayList<>(pairing.functions.values()));
        substitutes = new BodyFunction(model, new ArrayList<>(pairing.substitutes.values()));
        kept = pairing.functions.keySet().stream().mapToInt(Integer::intValue).toArray();
        unknownOf = new int[variables()];
        Arrays.fill(unknownOf, -1);
        for (int i = 0; i < kept.length; i++) {
            unknownOf[kept[i]] = i;
        }
        leftovers = new Leftovers(this, model, pairing.surplus);
    }

    /** Throws with the file's name and the cause if it is no .nl file, or its model is no complementarity problem. */
    public static NlSystem read(Path file) throws IOException {
        try {
            if (Files.size(file) > Limits.MAX_ENTRIES) {
                throw new BadFile("it is longer than the limit of " + Limits.MAX_ENTRIES + " bytes");
            }
            Limits.checkHeap(0, Files.size(file));
            return new NlSystem(Files.readAllBytes(file), file);
        } catch (BadFile e) {
            throw new IOException(e.describe(file), e);
        } catch (IOException e) {
            throw new IOException("cannot read " + file + ": " + Causes.of(e), e);
        }
    }

    NlHeader header() {
        return model.header;
    }

    /** Returns the length of x. */
    public int variables() {
        return model.header.variables();
    }

    @Override
    public int size() {
        return kept.length;
    }

    @Override
    public boolean isAffine() {
        return function.isAffine();
    }

    @Override
    public double[] lower() {
        return unknownsOf(pairing.lower);
    }

    @Override
    public double[] upper() {
        return unknownsOf(pairing.upper);
    }

    public double[] start() {
        return unknownsOf(model.start);
    }

    @Override
    public boolean isEquation(int row) {
        return pairing.withEquation.get(kept[row]);
    }

    public Leftovers leftovers() {
        return leftovers;
    }

    public boolean isFromAmpl() {
        return fromAmpl;
    }

    /** Returns the name of each unknown's variable from STUB.col, or none. */
    public List<String> unknownNames() {
        List<String> names = model.names.variables();
        return names.isEmpty()
                ? names
                : Arrays.stream(kept).mapToObj(names::get).toList();
    }

    /** Returns the name of the constraint that gives each row of F, from STUB.row, or none. Some may be empty. */
    public List<String> rowNames() {
        List<String> names = model.names.constraints();
        return names.isEmpty()
                ? names
                : Arrays.stream(kept)
                        .map(j -> pairing.constraintOf[j])
                        .mapToObj(row -> row < 0 ? "" : names.get(row))
                        .toList();
    }

    /** Returns "variable 3", or the name in place of the number. */
    public String describeUnknown(int unknown) {
        return model.names.variable(kept[unknown]);
    }

    List<Body> bodies() {
        return List.copyOf(pairing.functions.values());
    }

    /** Returns −1 for a variable that was substituted out. */
    int unknownOf(int variable) {
        return unknownOf[variable];
    }

    /** Returns the index in x of an unknown. */
    public int variableOf(int unknown) {
        return kept[unknown];
    }

    @Override
    public double[] values(double[] z) {
        return function.values(spread(z));
    }

    @Override
    public Csr jacobian(double[] z) {
        return byUnknowns(function, z);
    }

    Csr byUnknowns(BodyFunction rows, double[] z) {
        Csr byVariables = rows.jacobian(spread(z));
        int[] columns = new int[byVariables.index.length];
        Arrays.setAll(columns, k -> unknownOf[byVariables.index[k]]);
        return new Csr(byVariables.rows, size(), byVariables.start, columns, byVariables.value);
    }

    public double[] unknownsOf(double[] x) {
        return Arrays.stream(kept).mapToDouble(j -> x[j]).toArray();
    }

    /** Returns a vector as long as x, with 0 for the variables that were substituted out. */
    public double[] spread(double[] z) {
        double[] x = new double[variables()];
        for (int i = 0; i < kept.length; i++) {
            x[kept[i]] = z[i];
        }
        return x;
    }

    public double[] variablesOf(double[] z) {
        double[] x = spread(z);
        double[] values = substitutes.values(x);
        int next = 0;
        for (int j : pairing.substitutes.keySet()) {
            // Rounding may leave the value just outside the variable's own bounds.
            x[j] = Math.max(model.lower[j], Math.min(values[next++], model.upper[j])) + 0.0;
        }
        return x;
    }
}
