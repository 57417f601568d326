package dev.fillet.cli.subjects;

import dev.fillet.Friction;
import dev.fillet.Problem;
import dev.fillet.cli.arguments.Arguments;
import dev.fillet.cli.arguments.Flag;
import dev.fillet.internal.formats.fclib.FclibFile;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.text.Numbers;
import dev.fillet.internal.text.Text;
import dev.fillet.sparse.SparseMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads friction from the flags, and a problem that has it from a file of FCLIB's. */
final class FrictionFlags {
    private enum Law {
        CONE,
        BOX
    }

    private enum Forces {
        Z,
        W
    }

    private final Arguments arguments;
    private final RowFiles files;

    FrictionFlags(Arguments arguments, RowFiles files) {
        this.arguments = arguments;
        this.files = files;
    }

    static boolean namesFclib(String name) {
        return name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(hdf5|h5)");
    }

    /** The flags may replace the file's coefficients and its cones. */
    Problem readFclib(String name) throws IOException {
        Set<Flag> foreign = Flag.ofFiles();
        foreign.removeAll(List.of(Flag.FRICTION, Flag.FRICTION_LAW));
        arguments.refuse(foreign, "a problem in FCLIB's format");
        FclibFile file = FclibFile.read(Path.of(name));
        Csr m = file.matrix();
        double[] mu = arguments.has(Flag.FRICTION) ? coefficients(m.rows) : file.mu();
        try {
            return Problem.of(SparseMatrix.fromCsr(m.rows, m.columns, m.start, m.index, m.value), file.q())
                    .withLower(file.lower())
                    .withFriction(law(file.normal(), mu));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }

    /** Refuses flags that do not go together, before any long file is read. */
    void checkFlags() {
        arguments.refuseTogether(Flag.CONTACT_ROWS, Flag.NORMAL_ROWS);
        if (!arguments.has(Flag.FRICTION)) {
            arguments.refuse(EnumSet.range(Flag.CONTACT_ROWS, Flag.FORCES), "a problem without " + Flag.FRICTION);
        } else if (!arguments.has(Flag.CONTACT_ROWS) && !arguments.has(Flag.NORMAL_ROWS)) {
            throw new IllegalArgumentException(
                    Flag.FRICTION + " needs " + Flag.CONTACT_ROWS + " 2 or 3, or " + Flag.NORMAL_ROWS + " VECTOR");
        }
    }

    Problem addTo(Problem problem) throws IOException {
        if (!arguments.has(Flag.FRICTION)) {
            return problem;
        }
        int[] normal = normal(problem.size());
        double[] mu = coefficients(problem.size());
        Friction friction = law(normal, mu);
        boolean isOnW = arguments.has(Flag.FORCES) && choice(Flag.FORCES, Forces.values()) == Forces.W;
        return problem.withFriction(isOnW ? friction.onW() : friction);
    }

    private <T extends Enum<T>> T choice(Flag flag, T[] values) {
        return Text.choose(flag.toString(), arguments.text(flag), values);
    }

    private Friction law(int[] normal, double[] mu) {
        boolean isBox = arguments.has(Flag.FRICTION_LAW) && choice(Flag.FRICTION_LAW, Law.values()) == Law.BOX;
        return isBox ? Friction.box(normal, mu) : Friction.cone(normal, mu);
    }

    private double[] coefficients(int n) throws IOException {
        String text = arguments.text(Flag.FRICTION);
        return Numbers.parse(text).isPresent()
                ? Vectors.filled(n, arguments.number(Flag.FRICTION))
                : files.vectorOfAnyLength(Flag.FRICTION, text, n);
    }

    /** A normal row has no normal row itself, so every file holds its mark for none, and that shows how it counts. */
    private int[] normal(int n) throws IOException {
        if (arguments.has(Flag.CONTACT_ROWS)) {
            int rows = arguments.count(Flag.CONTACT_ROWS, 2);
            return Arguments.blame(Flag.CONTACT_ROWS, () -> Friction.successive(n, rows));
        }
        String name = arguments.text(Flag.NORMAL_ROWS);
        double[] given = files.vector(Flag.NORMAL_ROWS, name, n);
        int first = Arrays.stream(given).anyMatch(row -> row == -1) ? 0 : 1;
        int[] normal = new int[n];
        for (int i = 0; i < n; i++) {
            normal[i] = (int) given[i] - first;
            if (normal[i] != given[i] - first || normal[i] < -1 || normal[i] >= n) {
                throw new IllegalArgumentException(Flag.NORMAL_ROWS + " " + name + ": row " + (i + 1) + " holds "
                        + Numbers.significant(given[i], 10) + " but needs a whole number from " + (first - 1) + " to "
                        + (n - 1 + first));
            }
        }
        return normal;
    }
}
