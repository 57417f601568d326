package dev.fillet.internal.diagnosis;

import dev.fillet.Fault;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.DisjointSets;
import dev.fillet.internal.sets.Farkas;
import dev.fillet.internal.sets.Instance;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of a certificate, cut down to a part that is a proof by itself. */
final class Contradiction {
    /** Each try is a pass over M. */
    private static final int MOST_TRIES = 8;

    private Contradiction() {}

    /** A certificate that also weighs the pieces of a map is longer than z, and stays whole. */
    static Defect of(Failure failure, double[] certificate) {
        int n = failure.problem().size();
        if (certificate.length > n) {
            int[] rows = IntStream.range(0, certificate.length)
                    .filter(k -> certificate[k] != 0)
                    .map(k -> k % n)
                    .sorted()
                    .distinct()
                    .toArray();
            return describe(failure, rows, "the bounds and the map");
        }
        int[] support = failure.rows().filter(row -> certificate[row] != 0).toArray();
        int[] rows = smallestProof(failure, certificate, support).orElse(support);
        return FloatingPart.ofCertificate(failure, restricted(certificate, rows), rows)
                .orElseGet(() -> describe(failure, rows, "the bounds"));
    }

    /** Rows that share no unknown are separate contradictions. */
    private static Optional<int[]> smallestProof(Failure failure, double[] y, int[] support) {
        Instance problem = failure.problem();
        Csr m = problem.matrix;
        DisjointSets parts = new DisjointSets(2 * m.rows);
        for (int row : support) {
            for (int k = m.start[row]; k < m.start[row + 1]; k++) {
                parts.join(row, m.value[k] == 0 ? row : m.rows + m.index[k]);
            }
        }
        return Arrays.stream(support).boxed().collect(Collectors.groupingBy(parts::find)).values().stream()
                .sorted(Comparator.<List<Integer>>comparingInt(List::size).thenComparing(rows -> rows.get(0)))
                .limit(MOST_TRIES)
                .map(rows -> rows.stream().mapToInt(row -> row).toArray())
                .filter(rows -> Farkas.proves(restricted(y, rows), problem))
                .findFirst();
    }

    private static double[] restricted(double[] y, int[] rows) {
        double[] part = new double[y.length];
        Arrays.stream(rows).forEach(row -> part[row] = y[row]);
        return part;
    }

    private static Defect describe(Failure failure, int[] rows, String limits) {
        String named = "R" + failure.list(rows).substring(1);
        return new Defect(
                Fault.Kind.CONTRADICTION,
                rows,
                Defect.NO_COLUMN,
                rows.length == 1
                        ? named + " cannot hold for any z within " + limits + ". Check its signs, its q and the bounds."
                        : named + " contradict each other: no z within " + limits
                                + " satisfies them all. Check their signs, their q and the bounds.");
    }
}
