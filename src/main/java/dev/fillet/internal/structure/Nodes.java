package dev.fillet.internal.structure;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowSurvey;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a matrix are the components of which node, found from its entries. A row's slot is its node's number
 * times the block size, plus its component. A node may lack components; a multiplier's row has no slot.
 */
public final class Nodes {

    /** A sum that is this small beside its terms has cancelled, even in a file with six digits. */
    private static final double CANCELLED = 1e-5;

    /** This share of the rows must look like a system's: those next to a clamped face do not. */
    private static final double QUORUM = 0.25;

    public final int blockSize;
    public final int count;

    /** Each row's slot, or −1. */
    public final int[] slot;

    /** Each node's position, if it is known. */
    public final double @Nullable [] points;

    private Nodes(int blockSize, int count, int[] slot, double @Nullable [] points) {
        this.blockSize = blockSize;
        this.count = count;
        this.slot = slot;
        this.points = points;
    }

    /**
     * Is empty unless the matrix looks like a system with two or three unknowns at each node. Only a sample of the rows
     * is read to find that it does not. Rows that merely share a pattern, as those of cubic or discontinuous elements
     * do, are no such system: a translation along one axis must make no force along another.
     */
    public static Optional<Nodes> find(Csr a, int[] multipliers, @Nullable Coordinates coordinates) {
        return evenLayout(a, multipliers)
                .or(() -> runsOfRows(a, multipliers, coordinates)
                        .filter(nodes -> isCommon(
                                a.rows, row -> ignoresTranslations(a, row, nodes.blockSize, i -> nodes.slot[i]))))
                .map(nodes -> coordinates == null ? nodes : nodes.at(coordinates));
    }

    /** Returns the rows whose diagonal is not positive. */
    public static int[] multipliers(Csr a) {
        return IntStream.range(0, a.rows).filter(i -> a.get(i, i) <= 0).toArray();
    }

    /** Tries the rows node by node, and component by component. */
    private static Optional<Nodes> evenLayout(Csr a, int[] multipliers) {
        int displacements = a.rows - multipliers.length;
        for (int size : new int[] {3, 2}) {
            int count = displacements / size;
            if (count == 0 || count * size != displacements) {
                continue;
            }
            for (IntUnaryOperator layout : List.<IntUnaryOperator>of(k -> k, k -> k % count * size + k / count)) {
                IntUnaryOperator slotOf = row -> {
                    int found = Arrays.binarySearch(multipliers, row);
                    return found >= 0 ? -1 : layout.applyAsInt(row + found + 1);
                };
                if (isCommon(a.rows, row -> ignoresTranslations(a, row, size, slotOf))) {
                    int[] slots = new int[a.rows];
                    Arrays.setAll(slots, slotOf);
                    return Optional.of(new Nodes(size, count, slots, null));
                }
            }
        }
        return Optional.empty();
    }

    private static int[] unassigned(int rows) {
        int[] slots = new int[rows];
        Arrays.fill(slots, -1);
        return slots;
    }

    private static boolean isCommon(int rows, IntPredicate property) {
        int[] sample = RowSurvey.sample(rows);
        return IntStream.of(sample).filter(property).count() >= QUORUM * sample.length;
    }

    /** A shift of the whole body along one axis makes no force along another, by M or else by its symmetric part. */
    private static boolean ignoresTranslations(Csr a, int row, int size, IntUnaryOperator slotOf) {
        int own = slotOf.applyAsInt(row) % size;
        double[] sums = new double[size];
        double[] mirroredSums = new double[size];
        double[] terms = new double[size];
        for (int k = a.start[row]; own >= 0 && k < a.start[row + 1]; k++) {
            int component = slotOf.applyAsInt(a.index[k]) % size;
            if (component >= 0 && component != own) {
                sums[component] += a.value[k];
                mirroredSums[component] += a.get(a.index[k], row);
                terms[component] += Math.abs(a.value[k]);
            }
        }
        return IntStream.range(0, size)
                .allMatch(c -> c == own
                        || Math.min(Math.abs(sums[c]), Math.abs(sums[c] + mirroredSums[c]) / 2) < CANCELLED * terms[c]);
    }

    /** Takes successive rows with one pattern, or one position, for a node. Supports may have removed some rows. */
    private static Optional<Nodes> runsOfRows(Csr a, int[] multipliers, @Nullable Coordinates coordinates) {
        Twins twins = coordinates != null && coordinates.byRow && coordinates.count() == a.rows
                ? coordinates::coincide
                : (i, j) -> samePattern(a, i, j);
        if (a.rows < 2 || !isCommon(a.rows - 1, row -> twins.test(row, row + 1))) {
            return Optional.empty();
        }
        int[] rows = IntStream.range(0, a.rows)
                .filter(row -> Arrays.binarySearch(multipliers, row) < 0)
                .toArray();
        int[] first = IntStream.rangeClosed(0, rows.length)
                .filter(k -> k == 0 || k == rows.length || !twins.test(rows[k - 1], rows[k]))
                .toArray();
        for (int size = 3; size >= 2; size--) {
            long whole = 0;
            for (int run = 0; run + 1 < first.length; run++) {
                whole += first[run + 1] - first[run] == size ? size : 0;
            }
            if (2 * whole > rows.length) {
                return Optional.of(ofRuns(a, rows, first, size));
            }
        }
        return Optional.empty();
    }

    private interface Twins {
        boolean test(int row, int other);
    }

    private static boolean samePattern(Csr a, int i, int j) {
        return Arrays.equals(a.index, a.start[i], a.start[i + 1], a.index, a.start[j], a.start[j + 1]);
    }

    private static Nodes ofRuns(Csr a, int[] rows, int[] first, int size) {
        // Neighbours in a thin layer can share a pattern, so a long run is several nodes.
        int[] begin = IntStream.range(0, first.length)
                .flatMap(run -> IntStream.iterate(
                        first[run],
                        k -> k == first[run] || (run + 1 < first.length && k < first[run + 1]),
                        k -> k + size))
                .toArray();
        Nodes nodes = new Nodes(size, begin.length - 1, unassigned(a.rows), null);
        for (int node = 0; node < nodes.count; node++) {
            if (begin[node + 1] - begin[node] == size) {
                nodes.assign(node, rows, begin[node], (1 << size) - 1);
            }
        }
        for (int node = 0; node < nodes.count; node++) {
            if (begin[node + 1] - begin[node] < size) {
                nodes.assign(node, rows, begin[node], nodes.likeliestComponents(a, rows, begin[node], begin[node + 1]));
            }
        }
        return nodes;
    }

    private void assign(int node, int[] rows, int from, int components) {
        for (int component = 0, k = from; component < blockSize; component++) {
            if (((components >> component) & 1) != 0) {
                slot[rows[k++]] = node * blockSize + component;
            }
        }
    }

    /** A row is pulled most by its own component of the nodes around it. Returns a set of components as bits. */
    private int likeliestComponents(Csr a, int[] rows, int from, int to) {
        int best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int components = 1; components < 1 << blockSize; components++) {
            if (Integer.bitCount(components) == to - from) {
                double pull = 0;
                for (int k = from, rest = components; k < to; k++, rest &= rest - 1) {
                    pull += sumOver(a, rows[k], Integer.numberOfTrailingZeros(rest));
                }
                best = best == 0 || pull < lowest ? components : best;
                lowest = Math.min(lowest, pull);
            }
        }
        return best;
    }

    private double sumOver(Csr a, int row, int component) {
        double sum = 0;
        for (int k = a.start[row]; k < a.start[row + 1]; k++) {
            sum += slot[a.index[k]] % blockSize == component ? a.value[k] : 0;
        }
        return sum;
    }

    /** Coordinates that do not fit these nodes are of no use, and of no harm. */
    private Nodes at(Coordinates coordinates) {
        if (coordinates.dimension != blockSize || coordinates.count() != (coordinates.byRow ? slot.length : count)) {
            return this;
        }
        double[] positions = new double[count * blockSize];
        for (int row = 0; row < slot.length; row++) {
            if (slot[row] >= 0) {
                int node = slot[row] / blockSize;
                coordinates.copy(coordinates.byRow ? row : node, positions, node);
            }
        }
        return new Nodes(blockSize, count, slot, positions);
    }

    /** Returns the same nodes under other numbers. */
    public Nodes renumbered(int[] newNumber) {
        int[] slots = new int[slot.length];
        Arrays.setAll(slots, i -> slot[i] < 0 ? -1 : newNumber[slot[i] / blockSize] * blockSize + slot[i] % blockSize);
        double[] positions = null;
        if (points != null) {
            positions = new double[points.length];
            for (int node = 0; node < count; node++) {
                System.arraycopy(points, node * blockSize, positions, newNumber[node] * blockSize, blockSize);
            }
        }
        return new Nodes(blockSize, count, slots, positions);
    }

    /** Returns each slot's row, or −1. */
    public int[] rows() {
        int[] rows = unassigned(count * blockSize);
        for (int row = 0; row < slot.length; row++) {
            if (slot[row] >= 0) {
                rows[slot[row]] = row;
            }
        }
        return rows;
    }
}
