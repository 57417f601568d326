package dev.fillet.internal.formats.triplets;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Block;
import dev.fillet.internal.formats.SparseBlock;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Makes a matrix of the numbers in a list of entries, which states neither its size nor how it counts. */
public final class EntryList {
    /** Row, column and value. */
    public static final int TRIPLET = 3;

    /** The row's node and degree of freedom, the column's, and the value. */
    public static final int NODAL = 5;

    /** Abaqus numbers a node's degrees of freedom with two digits. */
    private static final int FREEDOMS = 100;

    /** What a header states. */
    public record Sizes(long rows, long columns, long entries, boolean symmetric) {}

    private final double[] numbers;
    private final int width;
    private final int count;
    private final long firstLine;

    /** Takes the entries one after another; each of their indices must pass {@link #isIndex}. */
    public EntryList(double[] numbers, int width, long firstLine) {
        this.numbers = numbers;
        this.width = width;
        this.firstLine = firstLine;
        count = numbers.length / width;
    }

    /** Tells whether a number may stand at this place before the value. Abaqus's internal nodes are negative. */
    public static boolean isIndex(double number, int place, int width) {
        if (number != (int) number) {
            return false;
        }
        return width == TRIPLET ? number >= 0 : place % 2 == 0 || (number >= 1 && number < FREEDOMS);
    }

    /** Says in words what {@link #isIndex} asks. */
    public static String indexRule(int place, int width) {
        if (width == TRIPLET) {
            return (place == 0 ? "a row" : "a column") + " number, whole and at least 0";
        }
        return place % 2 == 0 ? "a node's number" : "a degree of freedom from 1 to " + (FREEDOMS - 1);
    }

    public Block toBlock(boolean square) throws BadFile {
        return (width == TRIPLET ? triplets(square) : nodal()).leavingUnsaid(triangle -> true);
    }

    /** Makes a matrix of triplets whose header is on the given line. */
    public Block toBlock(Sizes sizes, long line) throws BadFile {
        if (sizes.entries != count) {
            throw new BadFile(
                    line,
                    "this row has 4 values, so it is read as CHOLMOD's header, but " + count
                            + " entries follow and not " + sizes.entries);
        }
        SparseBlock block = filled(SparseBlock.of(sizes.rows, sizes.columns, count), 0);
        if (sizes.symmetric) {
            if (sizes.rows != sizes.columns || (hasEntryOnSide(1) && hasEntryOnSide(-1))) {
                throw new BadFile(
                        line, "the header says that one triangle of a symmetric matrix follows, but none does");
            }
            block.mirror(1);
        }
        return block;
    }

    private boolean hasEntryOnSide(int side) {
        return IntStream.range(0, count).anyMatch(k -> side * (numbers[TRIPLET * k] - numbers[TRIPLET * k + 1]) > 0);
    }

    /** Tells whether the first row reads as Matrix Market's line of rows, columns and entries. */
    public boolean startsWithSizes() {
        return width == TRIPLET && numbers[2] == count - 1 && count > 1 && firstBoundsTheRest();
    }

    private SparseBlock triplets(boolean square) throws BadFile {
        int base = base();
        double rows = 0;
        double columns = 0;
        int first = hasSizeLine(base) ? 1 : 0;
        for (int k = 0; k < count; k++) {
            int beyond = k < first ? 0 : 1 - base;
            rows = Math.max(rows, numbers[TRIPLET * k] + beyond);
            columns = Math.max(columns, numbers[TRIPLET * k + 1] + beyond);
        }
        long side = (long) Math.max(rows, columns);
        return filled(SparseBlock.of(square ? side : (long) rows, square ? side : (long) columns, count), first);
    }

    private int base() {
        return IntStream.range(0, count).anyMatch(k -> numbers[TRIPLET * k] == 0 || numbers[TRIPLET * k + 1] == 0)
                ? 0
                : 1;
    }

    private SparseBlock filled(SparseBlock block, int first) throws BadFile {
        int base = base();
        for (int k = TRIPLET * first; k < numbers.length; k += TRIPLET) {
            // A zero may be there only to give the size, as spconvert has it.
            if (numbers[k + 2] != 0) {
                block.add(numbers[k] - base, numbers[k + 1] - base, numbers[k + 2]);
            }
        }
        return block;
    }

    /** Sizes read like an entry in the last corner. They are taken as sizes if they count the rest, that corner too. */
    private boolean hasSizeLine(int base) throws BadFile {
        if (count == 1 || !firstBoundsTheRest()) {
            return false;
        }
        boolean cornerFollows = false;
        for (int k = TRIPLET; k < numbers.length; k += TRIPLET) {
            cornerFollows |= numbers[k] - base == numbers[0] - 1 && numbers[k + 1] - base == numbers[1] - 1;
        }
        boolean counts = startsWithSizes();
        boolean mayCount = cornerFollows && numbers[2] == Math.rint(numbers[2]) && numbers[2] >= numbers[0];
        if (counts ? !cornerFollows : mayCount) {
            throw new BadFile(
                    firstLine,
                    "this row is ambiguous: it may be an entry, or the sizes and count of the " + (count - 1)
                            + " entries after it; move an entry further down, or put a Matrix Market banner above sizes");
        }
        return counts;
    }

    private boolean firstBoundsTheRest() {
        return IntStream.range(1, count)
                .allMatch(k -> numbers[TRIPLET * k] <= numbers[0] && numbers[TRIPLET * k + 1] <= numbers[1]);
    }

    /** The rows are the pairs of node and degree of freedom that occur, in ascending order. */
    private SparseBlock nodal() throws BadFile {
        long[] keys = new long[2 * count];
        Arrays.setAll(keys, k -> key(NODAL * (k / 2) + 2 * (k % 2)));
        Arrays.sort(keys);
        int size = 0;
        for (long key : keys) {
            if (size == 0 || key != keys[size - 1]) {
                keys[size++] = key;
            }
        }
        SparseBlock block = SparseBlock.of(size, size, count);
        for (int k = 0; k < numbers.length; k += NODAL) {
            block.add(
                    Arrays.binarySearch(keys, 0, size, key(k)),
                    Arrays.binarySearch(keys, 0, size, key(k + 2)),
                    numbers[k + 4]);
        }
        return block;
    }

    /** Internal nodes come last, as −1, −2 and so on, and so leave the rows of the user's own where they are expected. */
    private long key(int at) {
        long node = (long) numbers[at];
        return (node < 0 ? Integer.MAX_VALUE - node : node) * FREEDOMS + (long) numbers[at + 1];
    }
}
