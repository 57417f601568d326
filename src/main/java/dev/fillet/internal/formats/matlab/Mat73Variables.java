package dev.fillet.internal.formats.matlab;

import dev.fillet.internal.formats.BadFile;
import dev.fillet.internal.formats.Block;
import dev.fillet.internal.formats.Choice;
import dev.fillet.internal.formats.DenseBlock;
import dev.fillet.internal.formats.Limits;
import dev.fillet.internal.formats.SparseBlock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Walks the variables of a MATLAB file of version 7.3, which is HDF5 after a title, and the fields of its structs. */
public final class Mat73Variables {
    private static final Pattern NUMERIC = Pattern.compile("double|single|logical|u?int(8|16|32|64)");
    private final Choice choice;
    private final HdfNumbers numbers;
    private final Set<Long> structsSeen = new HashSet<>();

    private Mat73Variables(Choice choice, HdfNumbers numbers) {
        this.choice = choice;
        this.numbers = numbers;
    }

    public static Block read(Path file, @Nullable String variable) throws IOException {

        Choice choice = new Choice(variable);
        return HdfNumbers.withFile(file, (root, numbers) -> {
                    new Mat73Variables(choice, numbers).visitChildren("", root, 0);
                    return choice;
                })
                .result();
    }

    private void visitChildren(String prefix, Group group, int depth) throws IOException {
        for (Node child : group) {
            // MATLAB keeps the insides of cells and objects under #refs# and #subsystem#. A link may lead to any file.
            if (!child.getName().startsWith("#") && !child.isLink()) {
                visit(prefix + child.getName(), child, depth);
            }
        }
    }

    private void visit(String name, Node node, int depth) throws IOException {
        String type = attribute(node, "MATLAB_class") instanceof String text ? text : "";
        boolean numeric = NUMERIC.matcher(type).matches();
        if (numeric && node instanceof Dataset dataset) {
            long[] sizes = sizes(dataset);
            String shape = Arrays.stream(sizes).mapToObj(String::valueOf).collect(Collectors.joining(" x "));
            choice.offer(name, shape, () -> dense(dataset, sizes, shape));
        } else if (numeric && node instanceof Group parts && attribute(node, "MATLAB_sparse") instanceof Number rows) {
            long columns = part(parts, "jc").getSize() - 1;
            choice.offer(
                    name,
                    Choice.describe(rows.longValue(), columns, true),
                    () -> sparse(parts, rows.longValue(), columns));
        } else if (!type.equals("struct") || !(node instanceof Group fields)) {
            // The fields of an array of structs have no class.
            choice.pass(name, type.equals("char") ? "text" : type.matches("cell|struct") ? type : "object");
        } else if (choice.enters(name, depth) && structsSeen.add(node.getAddress())) {
            visitChildren(name + ".", fields, depth + 1);
        }
    }

    /** HDF5 lists the fastest dimension last. An empty array holds its sizes in place of values. */
    private long[] sizes(Dataset dataset) throws BadFile {
        long[] stored = dataset.getDimensionsAsLong();
        if (attribute(dataset, "MATLAB_empty") instanceof Number empty && empty.intValue() != 0) {
            long[] sizes = Arrays.stream(numbers.read(dataset))
                    .mapToLong(size -> (long) size)
                    .toArray();
            if (sizes.length > Mat5Array.MAX_DIMENSIONS || Arrays.stream(sizes).noneMatch(size -> size == 0)) {
                throw Mat5Array.damaged("an empty array has no size of 0");
            }
            return sizes;
        }
        return IntStream.range(0, stored.length)
                .mapToLong(d -> stored[stored.length - 1 - d])
                .toArray();
    }

    private Block dense(Dataset dataset, long[] sizes, String shape) throws BadFile {
        if (sizes.length > 2) {
            throw BadFile.dimensions(shape);
        }
        long rows = sizes.length > 0 ? sizes[0] : 1;
        long columns = sizes.length > 1 ? sizes[1] : 1;
        Limits.checkDense(0, rows, columns);
        double[] values = rows * columns == 0 ? new double[0] : numbers.read(dataset);
        return new DenseBlock((int) rows, (int) columns, DenseBlock.Order.BY_COLUMN, values);
    }

    /** A matrix of zeros has only its column starts. */
    private Block sparse(Group parts, long rows, long columns) throws BadFile {
        Limits.checkSparse(0, rows, columns, 0);
        double[] starts = numbers.read(part(parts, "jc"));
        long count = (long) starts[(int) columns];
        Limits.checkSparse(0, rows, columns, count);
        double[] values = count == 0 ? new double[0] : numbers.read(part(parts, "data"));
        double[] rowOf = count == 0 ? new double[0] : numbers.read(part(parts, "ir"));
        if (starts[0] != 0 || count > Math.min(values.length, rowOf.length)) {
            throw Mat5Array.damaged("a sparse matrix has fewer values than it claims");
        }
        SparseBlock block = SparseBlock.of(rows, columns, (int) count);
        for (int column = 0; column < columns; column++) {
            if (!(starts[column] <= starts[column + 1] && starts[column + 1] <= count)) {
                throw Mat5Array.damaged("a sparse matrix's column starts do not ascend");
            }
            for (int k = (int) starts[column]; k < starts[column + 1]; k++) {
                block.add(rowOf[k], column, values[k]);
            }
        }
        return block;
    }

    private static Dataset part(Group sparse, String name) throws BadFile {
        if (sparse.getChild(name) instanceof Dataset dataset) {
            return dataset;
        }
        throw Mat5Array.damaged("a sparse matrix lacks its part " + name);
    }

    private static @Nullable Object attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        return attribute != null && attribute.isScalar() ? attribute.getData() : null;
    }
}
